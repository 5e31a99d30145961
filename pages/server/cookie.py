"""The cookie by which a browser is known again."""

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from analysis.study.keeping.bounds import DAY, ON_DISK
from analysis.study.keeping.workspaces import is_key, new_key

NAME = "halfwidth"


class GiveKey:
    """Sets or renews the cookie with each page. Not with its scripts, which shared caches may store."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request = HTTPConnection(scope) if scope.get("method") == "GET" else None
        if request is None or "text/html" not in request.headers.get("accept", ""):
            await self._app(scope, receive, send)
            return

        async def with_cookie(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.append("set-cookie", _cookie_for(request))
                headers["cache-control"] = "private, no-cache"
            await send(message)

        await self._app(scope, receive, with_cookie)


def _cookie_for(request: HTTPConnection) -> str:
    key = request.cookies.get(NAME)
    secure = "https" in (request.scope["scheme"], request.headers.get("x-forwarded-proto"))
    # Under SameSite=Strict, a link from another site would arrive without the key, and be given a new one.
    marks = f"Max-Age={ON_DISK.days * DAY:.0f}; Path=/; HttpOnly; SameSite=Lax"
    if secure:
        marks += "; Secure"
    return f"{NAME}={key if is_key(key) else new_key()}; {marks}"
