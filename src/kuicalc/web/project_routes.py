"""Open, edit and save the project."""

from typing import Any, Literal

from fastapi import APIRouter, Response
from fastapi.responses import JSONResponse
from pydantic import BaseModel

from kuicalc import __version__
from kuicalc.api.editing import previews, results, uploads
from kuicalc.api.editing.draft import Draft
from kuicalc.api.editing.forms import all_forms
from kuicalc.api.editing.starts import pile_presets
from kuicalc.api.editing.workspace import Outdated, Workspace
from kuicalc.api.messages import (
    Language,
)
from kuicalc.web.asking import Spoken, Upload, Values
from kuicalc.web.words import WORDS


class _Edit(BaseModel):
    data: Any
    loads: Any
    field: str
    tab: str
    number: int
    base: int


class _Save(BaseModel):
    revision: int
    name: str | None = None
    overwrite: bool = False


class _Text(BaseModel):
    text: str


class _PileInGround(BaseModel):
    name: str
    pile: dict[str, Any]
    boring: dict[str, Any] = {}


def _status(workspace: Workspace) -> dict[str, Any]:
    return {
        "revision": workspace.revision,
        "name": workspace.shown_name(workspace.path),
        "is_dirty": workspace.is_dirty,
        "new_name": workspace.suggested_name,
        "needs_name": workspace.needs_name,
        "can_undo": workspace.can_step(-1),
        "can_redo": workspace.can_step(1),
    }


def _state(workspace: Workspace) -> dict[str, Any]:
    with workspace.lock:
        return {"status": _status(workspace), "draft": vars(workspace.draft) if workspace.stored else None}


def _checked(workspace: Workspace, revision: int, language: Language) -> Response:
    """An edit that a later one has overtaken is kept all the same, and gets no result."""
    try:
        checked = workspace.checked(revision)
    except Outdated:
        return JSONResponse({"revision": revision})
    return JSONResponse(
        {
            "revision": revision,
            "status": _status(workspace),
            "problems": results.problem_records(checked.problems, workspace, language),
            "result": checked.outcome and results.verdicts(checked.outcome, language),
        }
    )


def project_routes(workspace: Workspace) -> APIRouter:
    routes = APIRouter()

    @routes.get("/setup")
    def setup(language: Spoken) -> Response:
        words = {key: text[language] for key, text in WORDS.items()}
        return JSONResponse(
            {
                "language": language,
                "version": __version__,
                "words": words,
                "presets": pile_presets(),
                **all_forms(language),
            }
        )

    @routes.get("/project")
    def project() -> Response:
        return JSONResponse(_state(workspace))

    @routes.get("/folder")
    def folder() -> dict[str, Any]:
        return {"folder": str(workspace.folder.root), "projects": workspace.folder.projects()}

    @routes.post("/start/{name}")
    def start(name: Literal["empty", "screw", "nodular"], language: Spoken) -> None:
        workspace.start(name, language)

    @routes.post("/open")
    def open_file(name: _Text) -> None:
        if name.text not in workspace.folder.projects():
            raise Outdated
        workspace.open(workspace.folder.root / name.text)

    @routes.post("/upload/project")
    def upload_project(upload: Upload) -> None:
        uploads.open_project(workspace, upload.files)

    @routes.post("/upload/borings")
    def upload_borings(upload: Upload, language: Spoken) -> dict[str, Any]:
        return uploads.add_borings(workspace, upload.files, language)

    @routes.put("/project")
    def edit(sent: _Edit, language: Spoken) -> Response:
        revision = workspace.edit(
            Draft.of(sent.data, sent.loads), sent.field, sent.tab, sent.number, sent.base
        )
        return _checked(workspace, revision, language)

    @routes.get("/check")
    def check(revision: int, language: Spoken) -> Response:
        workspace.require(revision)
        return _checked(workspace, revision, language)

    @routes.post("/history/{way}")
    def history(way: Literal["undo", "redo", "reload", "recheck"]) -> None:
        workspace.reload() if way == "reload" else workspace.step({"undo": -1, "redo": 1, "recheck": 0}[way])

    @routes.post("/save")
    def save(asked: _Save) -> dict[str, Any]:
        workspace.save(asked.revision, asked.name, asked.overwrite)
        written = workspace.stored.contents if workspace.stored else {}
        return {
            "status": _status(workspace),
            "files": [workspace.shown_name(path) for path in written],
        }

    @routes.get("/changes")
    def changes() -> dict[str, Any]:
        changed = workspace.stored.changed() if workspace.stored else []
        return {
            "revision": workspace.revision,
            "files": list(map(workspace.shown_name, changed)),
            "inputs": workspace.inputs_changed(),
        }

    @routes.post("/paste")
    def paste(pasted: _Text, language: Spoken) -> dict[str, Any]:
        return previews.pasted(workspace, pasted.text, language)

    @routes.post("/boring")
    def boring(sent: Values, language: Spoken) -> dict[str, Any]:
        return previews.boring(workspace, sent.values, language)

    @routes.post("/column")
    def column(sent: _PileInGround, language: Spoken) -> dict[str, str]:
        return {"svg": previews.pile_in_ground(workspace, sent.name, sent.pile, sent.boring, language)}

    @routes.post("/drawings")
    def drawings(sent: Values, language: Spoken) -> dict[str, str]:
        return {"html": previews.pile_details(workspace, sent.values).markup(language)}

    return routes
