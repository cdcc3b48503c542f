"""The checks that every request passes first, and the headers that every reply carries."""

import asyncio
from urllib.parse import quote, urlencode

from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from expert.web import limits
from expert.web.access import Access
from expert.web.replies import refusal

HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-cache",
}
_COOKIE_SECONDS = 90 * 24 * 3600


class Guard:
    """ASGI middleware that checks the host, the origin, the token and the length of the address."""

    def __init__(self, app: ASGIApp, access: Access) -> None:
        self.app, self.access = app, access

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                for name, value in HEADERS.items():
                    MutableHeaders(scope=message).setdefault(name, value)
            await send(message)

        return await (self._turned_away(Request(scope)) or self.app)(scope, receive, send_with_headers)

    def _turned_away(self, request: Request) -> Response | None:
        host = request.headers.get("host", "")
        if not self.access.answers_to(host):
            return refusal(request, 400, "host", "the server does not answer to this name; use the address it printed")
        if _from_another_site(request, host):
            return refusal(request, 403, "origin", "a page of another site cannot use this server")
        if len(request.scope["query_string"]) > limits.ADDRESS_BYTES:
            return refusal(request, 414, "address", f"the address is above the limit of {limits.ADDRESS_BYTES:,} bytes")
        if self.access.token and not request.scope["path"].startswith("/static/"):
            return self._without_token(request)
        return None

    def _without_token(self, request: Request) -> Response | None:
        """A token in the address becomes a cookie, so that a link that is sent to someone does not carry it."""
        # Cookies do not tell ports apart, and two servers on one machine have different tokens.
        cookie = f"expert-token-{(request.scope.get('server') or ('', ''))[1]}"
        typed = request.query_params.get("token")
        if request.method == "GET" and typed is not None and self.access.accepts(typed):
            rest = urlencode([pair for pair in request.query_params.multi_items() if pair[0] != "token"])
            path = "/" + quote(request.scope["path"].lstrip("/"))
            onward = RedirectResponse(f"{path}?{rest}".removesuffix("?"), 303)
            onward.set_cookie(cookie, self.access.token or "", _COOKIE_SECONDS, httponly=True, samesite="lax")
            return onward
        bearer = request.headers.get("authorization", "").partition(" ")[2]
        if self.access.accepts(bearer) or self.access.accepts(request.cookies.get(cookie, "")):
            return None
        cause = "give the token" if typed is None else "that is not the token"
        reply = refusal(request, 401, "token", f"{cause} that the server printed when it started")
        reply.headers["WWW-Authenticate"] = "Bearer"
        return reply


def _from_another_site(request: Request, host: str) -> bool:
    """A link on another site may open the page. Nothing else from there is answered."""
    headers = request.headers
    if "origin" in headers:
        return headers["origin"].lower() not in (f"http://{host.lower()}", f"https://{host.lower()}")
    opens_page = request.method == "GET" and headers.get("sec-fetch-dest") == "document"
    return headers.get("sec-fetch-site", "none") not in ("none", "same-origin") and not opens_page


async def read_body(request: Request, most_bytes: int = limits.BODY_BYTES) -> bytes:
    """The body of a request. One that is too large is refused before the rest of it is read."""
    too_large = HTTPException(413, f"this is above the limit of {most_bytes / limits.MEGABYTE:g} MB")
    stated = request.headers.get("content-length", "")
    if stated.isdecimal() and (len(stated) > 15 or int(stated) > most_bytes):
        raise too_large
    body = bytearray()
    try:
        async with asyncio.timeout(limits.BODY_SECONDS):
            async for chunk in request.stream():
                body += chunk
                if len(body) > most_bytes:
                    raise too_large
    except (TimeoutError, ClientDisconnect):
        raise HTTPException(408, f"the body did not arrive within {limits.BODY_SECONDS} s") from None
    return bytes(body)
