"""Listen on an address, and run the application there."""

import socket

import uvicorn
from fastapi import FastAPI

from expert.errors import InputError, quoted

_SHUTDOWN_SECONDS = 2


def listen(host: str, port: int) -> socket.socket:
    """Open the port, or say why it cannot be opened. Port 0 takes any free one."""
    try:
        family, *_, address = socket.getaddrinfo(host, port, socket.AF_INET6 if ":" in host else socket.AF_INET)[0]
    except (OSError, UnicodeError):
        raise InputError(f"{quoted(host)} is not an address or a known name", "host") from None
    try:
        listening = socket.create_server((address[0], port), family=family)
    except OSError as error:
        cause = (error.strerror or str(error)).partition(" (while")[0].lower()
        raise InputError(f"cannot listen on {host}, port {port}: {cause}; try another --port or --host") from None
    # Connections inherit this. Without it, each reply waits 40 ms between its headers and its body.
    listening.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listening


def http_server(app: FastAPI) -> uvicorn.Server:
    """It logs no requests, since an address may hold the token."""
    config = uvicorn.Config(
        app,
        log_level="warning",
        access_log=False,
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=_SHUTDOWN_SECONDS,
    )
    return uvicorn.Server(config)
