"""Who may use the server: the names that it answers to, and its token."""

import ipaddress
import re
import secrets
import socket
from dataclasses import dataclass

LOOPBACK = ("127.0.0.1", "localhost", "::1")
_EVERY_ADDRESS = ("0.0.0.0", "::")
# No letter that looks like another, since the token may be typed on a phone. Twenty of them hold 99 bits.
_TOKEN_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"
_HOST_HEADER = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9._-]+))(?::\d{1,5})?")


@dataclass(frozen=True)
class Access:
    """`host` is where the server listens. `token` is None only on loopback."""

    host: str = LOOPBACK[0]
    token: str | None = None

    @classmethod
    def for_host(cls, host: str) -> "Access":
        """Any host but loopback gets a new token."""
        if (host := host.strip().strip("[]").lower()) in LOOPBACK:
            return cls(host)
        return cls(host, "-".join("".join(secrets.choice(_TOKEN_LETTERS) for _ in range(5)) for _ in range(4)))

    def answers_to(self, host_header: str) -> bool:
        """Refuse a name that is not ours: another site could point its own name at this machine."""
        if not (found := _HOST_HEADER.fullmatch(host_header.lower())):
            return False
        name = found[1] or found[2]
        if name in (*LOOPBACK, self.host):
            return True
        own = socket.gethostname().lower()
        return self.token is not None and (name in (own, f"{own.partition('.')[0]}.local") or _is_address(name))

    def accepts(self, token: str) -> bool:
        return self.token is None or secrets.compare_digest(token.strip().lower().encode(), self.token.encode())

    def address(self, port: int) -> str:
        """What to open in a browser."""
        host = socket.gethostname() if self.host in _EVERY_ADDRESS else self.host
        return f"http://{f'[{host}]' if ':' in host else host}:{port}/" + f"?token={self.token}" * bool(self.token)


def _is_address(name: str) -> bool:
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return False
    return True
