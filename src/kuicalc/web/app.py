"""The page's server: its files, its routes, and how a refusal is told. The routes are the page's own, and not public."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse, JSONResponse
from starlette.exceptions import HTTPException

from kuicalc.api.editing import documents
from kuicalc.api.editing.jobs import Job
from kuicalc.api.editing.results import problem_records
from kuicalc.api.editing.stored import Conflict
from kuicalc.api.editing.workspace import Outdated, Workspace
from kuicalc.api.messages import (
    CalculationError,
    InputError,
    Language,
    Problem,
    Text,
    lines_of,
)
from kuicalc.web.asking import language_of
from kuicalc.web.guard import Guard
from kuicalc.web.project_routes import project_routes
from kuicalc.web.result_routes import result_routes

_STATIC = Path(__file__).parent / "static"
# Windows takes these from its registry, where .js is often plain text.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".html": "text/html"}
_OUTDATED = Text("プロジェクトが先に変更されています。", "The project has changed in the meantime.")
_MALFORMED = Text(
    "要求の形が正しくありません。ページを再読み込みしてください。",
    "The request is malformed. Reload the page.",
)


def build_app(workspace: Workspace, port: int, token: str, language: Language) -> Guard:
    jobs: dict[str, Job] = {}

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        yield
        for job in jobs.values():
            job.cancel()
            job.thread.join(2)

    app = FastAPI(openapi_url=None, lifespan=lifespan)
    app.state.language = language
    app.include_router(project_routes(workspace), prefix="/api")
    app.include_router(result_routes(workspace, jobs), prefix="/api")
    static = {file.name: file for file in _STATIC.iterdir()}

    @app.get("/")
    @app.get("/static/{name}")
    def page(name: str = "index.html") -> Response:
        if name not in static:
            raise HTTPException(404)
        return FileResponse(static[name], media_type=_TYPES[static[name].suffix])

    @app.get("/font")
    def font() -> Response:
        return FileResponse(documents.FONT_FILE, media_type="font/otf")

    @app.get("/fonts.css")
    def font_faces() -> Response:
        return Response(_font_faces(), media_type="text/css")

    def refuse(request: Request, error: Exception) -> Response:
        spoken = language_of(request)
        if isinstance(error, Outdated):
            return JSONResponse({"error": _OUTDATED[spoken], "outdated": True}, 409)
        if isinstance(error, Conflict):
            return JSONResponse({"conflict": [workspace.shown_name(path) for path in error.paths]}, 409)
        problems = (
            error.problems
            if isinstance(error, InputError)
            else [Problem(error.reason if isinstance(error, CalculationError) else _MALFORMED)]
        )
        text = "\n".join(lines_of(InputError(problems), spoken)[:20])
        return JSONResponse({"error": text, "problems": problem_records(problems, workspace, spoken)}, 422)

    for kind in (Outdated, Conflict, InputError, CalculationError, RequestValidationError):
        app.add_exception_handler(kind, refuse)
    return Guard(app, port, token)


def _font_faces() -> str:
    """The page's fonts. The bundled Japanese font is fetched only by a system that has none of its own."""
    return f'@font-face {{ font-family: "kuicalc"; src: url(/font); font-display: swap; }}\n{documents.math_font_face()}'
