"""The page's server: its files, its routes, and how a refusal is told. The routes are the page's own, and not public."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse, JSONResponse
from starlette.exceptions import HTTPException

from kuicalc.api.messages import (
    CalculationError,
    InputError,
    Language,
    Problem,
    Text,
    grouped,
)
from kuicalc.files.project.stored import Conflict
from kuicalc.web.asking import language_of
from kuicalc.web.editing import documents
from kuicalc.web.editing.jobs import Job
from kuicalc.web.editing.places import problem_records
from kuicalc.web.editing.workspace import Outdated, Workspace
from kuicalc.web.guard import Guard
from kuicalc.web.job_routes import job_routes
from kuicalc.web.preview_routes import preview_routes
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


def build_app(workspace: Workspace, port: int, token: str, language: Language | None) -> Guard:
    jobs: dict[str, Job] = {}

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        yield
        for job in jobs.values():
            job.cancel()
            job.thread.join(2)

    app = FastAPI(openapi_url=None, lifespan=lifespan)
    app.state.language, app.state.workspace = language, workspace
    for routes in (project_routes, preview_routes, result_routes):
        app.include_router(routes(workspace), prefix="/api")
    app.include_router(job_routes(workspace, jobs), prefix="/api")
    static = {
        file.relative_to(_STATIC).as_posix(): file for file in _STATIC.rglob("*") if file.suffix in _TYPES
    }

    @app.get("/")
    @app.get("/static/{name:path}")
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
        records = problem_records(grouped(problems)[:20], workspace, spoken)
        text = "\n".join(
            ": ".join(filter(None, (one["file"], one["label"], one["message"]))) for one in records
        )
        return JSONResponse({"error": text, "problems": problem_records(problems, workspace, spoken)}, 422)

    for kind in (Outdated, Conflict, InputError, CalculationError, RequestValidationError):
        app.add_exception_handler(kind, refuse)
    return Guard(app, port, token)


def _font_faces() -> str:
    """The page's fonts. The bundled Japanese font is fetched only by a system that has none of its own."""
    return f'@font-face {{ font-family: "kuicalc"; src: url(/font); font-display: swap; }}\n{documents.math_font_face()}'
