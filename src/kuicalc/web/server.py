"""Listen on loopback, and serve until interrupted."""

import secrets
import socket
import sys

import uvicorn

from kuicalc.api.messages import (
    InputError,
    Language,
    Message,
    Problem,
)
from kuicalc.web.app import build_app
from kuicalc.web.editing.workspace import Workspace

_LOOPBACK = "127.0.0.1"


class Server:
    """The page's server.

    Port 0 takes any free one. The token stands after the address's #, which browsers send nowhere.
    With no `language`, the page follows the project, and then the browser.
    """

    def __init__(self, workspace: Workspace, port: int, language: Language | None) -> None:
        self._socket = socket.socket(socket.AF_INET, socket.SOCK_STREAM, socket.IPPROTO_TCP)
        # On Windows, reuse would let another program take the port from under us.
        option = getattr(socket, "SO_EXCLUSIVEADDRUSE" if sys.platform == "win32" else "SO_REUSEADDR")
        self._socket.setsockopt(socket.SOL_SOCKET, option, 1)
        try:
            self._socket.bind((_LOOPBACK, port))
            self._socket.listen()
        except OSError as error:
            self._socket.close()
            message = Message(
                "port-unusable",
                f"ポート {port} を使えません（{error.strerror}）。別の番号を指定するか、--port を外してください。",
                f"Port {port} cannot be used ({error.strerror}). Choose another, or leave --port out.",
                port=port,
            )
            raise InputError([Problem(message, "--port")]) from None
        self.port, self.token = self._socket.getsockname()[1], secrets.token_urlsafe(32)
        app = build_app(workspace, self.port, self.token, language)
        config = uvicorn.Config(
            app,
            log_level="warning",
            ws="none",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=2,
        )
        self._uvicorn = uvicorn.Server(config)

    @property
    def address(self) -> str:
        return f"http://{_LOOPBACK}:{self.port}/#token={self.token}"

    def run(self) -> None:
        with self._socket:
            self._uvicorn.run([self._socket])

    def stop(self) -> None:
        self._uvicorn.should_exit = True
