"""Refuse any request that is not from our own page, before it is read."""

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from kuicalc.api.messages import (
    Text,
)

TOKEN_HEADER, LANGUAGE_HEADER = "x-kuicalc-token", "x-kuicalc-language"
# An upload of 50 MB is a third larger as base64.
MOST_UPLOAD_BYTES, MOST_BYTES = 68 * 2**20, 8 * 2**20
_RESPONSE_HEADERS = {
    # The report's figures and tables carry inline styles.
    "content-security-policy": "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; font-src 'self' data:; "
    "img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "x-content-type-options": "nosniff",
    "referrer-policy": "no-referrer",
    "cross-origin-resource-policy": "same-origin",
    "cache-control": "no-cache",
}
_FOREIGN = Text("このページ以外からの要求は受け付けません。", "Only this program's own page may ask.")
_NO_TOKEN = Text(
    "kuicalc serve が表示したアドレスを、末尾まですべて開いてください。",
    "Open the whole address that kuicalc serve printed.",
)
_TOO_LARGE = Text(
    "送信されたデータが大きすぎます（ファイルは合計 50 MB まで）。必要なものだけにしてください。",
    "This is too large; files may total 50 MB. Send only what is needed.",
)


class Guard:
    def __init__(self, app: ASGIApp, port: int, token: str) -> None:
        self._app, self._token = app, token.encode()
        self._hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    def _refusal(self, path: str, headers: Headers) -> tuple[int, Text] | None:
        host = headers.get("host")
        if host not in self._hosts or headers.get("origin", f"http://{host}") != f"http://{host}":
            return 403, _FOREIGN
        is_public = path in ("/", "/fonts.css", "/font") or path.startswith("/static/")
        if not is_public and not secrets.compare_digest(headers.get(TOKEN_HEADER, "").encode(), self._token):
            return 401, _NO_TOKEN
        # With a length that is stated and bounded, the server reads no more than that.
        if "transfer-encoding" in headers:
            return 411, _TOO_LARGE
        most = MOST_UPLOAD_BYTES if path.startswith("/api/upload/") else MOST_BYTES
        return (413, _TOO_LARGE) if int(headers.get("content-length", 0)) > most else None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)

        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_RESPONSE_HEADERS)
            await send(message)

        headers, app = Headers(scope=scope), self._app
        if refusal := self._refusal(scope["path"], headers):
            status, reason = refusal
            app = JSONResponse(
                {"error": reason["ja" if headers.get(LANGUAGE_HEADER) == "ja" else "en"]}, status
            )
        await app(scope, receive, send_guarded)
