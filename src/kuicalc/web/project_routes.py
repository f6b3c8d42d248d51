"""Open, edit and save the project."""

from typing import Any, Literal

from fastapi import APIRouter, Response
from fastapi.responses import JSONResponse
from pydantic import BaseModel

from kuicalc import __version__
from kuicalc.api.editing import intake, offers, uploads
from kuicalc.api.editing.forms import all_forms
from kuicalc.api.editing.tabs import joined_with_latest
from kuicalc.api.editing.workspace import Outdated, Workspace
from kuicalc.web.asking import Named, SentDraft, Spoken, Upload
from kuicalc.web.words import WORDS


class _Edit(SentDraft):
    field: str
    base: int


class _Behind(BaseModel):
    base: SentDraft
    mine: SentDraft
    opening: int


class _Save(BaseModel):
    revision: int
    name: str | None = None
    overwrite: bool = False


def _status(workspace: Workspace) -> dict[str, Any]:
    return {
        "revision": workspace.revision,
        "opening": workspace.opening,
        "name": workspace.shown_name(workspace.path),
        "is_dirty": workspace.is_dirty,
        "has_edits": workspace.has_edits,
        "is_unkept": workspace.keeper.has_failed,
        "new_name": workspace.suggested_name,
        "needs_name": workspace.needs_name,
        "can_undo": workspace.can_step(-1),
        "can_redo": workspace.can_step(1),
    }


def project_routes(workspace: Workspace) -> APIRouter:
    routes = APIRouter()

    @routes.get("/setup")
    def setup(language: Spoken) -> Response:
        words = {key: text[language] for key, text in WORDS.items()}
        own = {"language": language, "version": __version__, "words": words}
        return JSONResponse(own | all_forms(language))

    @routes.get("/project")
    def project() -> Response:
        with workspace.lock:
            draft = vars(workspace.draft) if workspace.stored else None
            return JSONResponse({"status": _status(workspace), "draft": draft})

    @routes.put("/project")
    def edit(sent: _Edit) -> dict[str, Any]:
        draft = sent.draft()
        with workspace.lock:
            workspace.edit(draft, sent.field, sent.base)
            return _status(workspace)

    @routes.post("/merge")
    def merge(sent: _Behind, language: Spoken) -> Response:
        with workspace.lock:
            joined = joined_with_latest(
                workspace, sent.base.draft(), sent.mine.draft(), sent.opening, language
            )
            return JSONResponse(joined | {"status": _status(workspace)})

    @routes.post("/history/{way}")
    def history(way: Literal["undo", "redo", "reload", "recheck"], revision: int) -> Response:
        with workspace.lock:
            workspace.require(revision)  # a tab must not undo an edit that it has never shown
            workspace.reload() if way == "reload" else workspace.step({"undo": -1, "redo": 1}.get(way, 0))
            return project()

    @routes.get("/folder")
    def folder() -> dict[str, Any]:
        return {"folder": str(workspace.folder.root), "projects": workspace.folder.projects()}

    @routes.post("/start/{name}")
    def start(name: Literal["empty", "screw", "nodular"], language: Spoken) -> None:
        workspace.start(name, language)

    @routes.post("/open")
    def open_file(sent: Named) -> None:
        if sent.name not in workspace.folder.projects():
            raise Outdated
        workspace.open(workspace.folder.root / sent.name)

    @routes.get("/unsaved")
    def unsaved(language: Spoken) -> list[dict[str, Any]]:
        return offers.on_offer(workspace, language)

    @routes.post("/unsaved/restore")
    def restore(sent: Named, language: Spoken) -> dict[str, Any]:
        return {"clashes": offers.restore(workspace, sent.name, language)}

    @routes.post("/unsaved/discard")
    def discard(sent: Named) -> None:
        offers.discard(workspace, sent.name)

    @routes.post("/upload/project")
    def upload_project(upload: Upload) -> None:
        uploads.open_project(workspace, upload.files)

    @routes.post("/upload/borings")
    def upload_borings(upload: Upload, language: Spoken) -> dict[str, Any]:
        return uploads.add_borings(workspace, upload.files, language)

    @routes.post("/upload/building")
    def upload_building(
        upload: Upload, revision: int, language: Spoken, as_new: bool = False, is_trial: bool = False
    ) -> dict[str, Any]:
        return intake.take_in(workspace, upload.files, revision, language, as_new=as_new, is_trial=is_trial)

    @routes.post("/save")
    def save(asked: _Save) -> dict[str, Any]:
        with workspace.lock:
            workspace.save(asked.revision, asked.name, asked.overwrite)
            written = workspace.stored.contents if workspace.stored else {}
            return {"status": _status(workspace), "files": [workspace.shown_name(path) for path in written]}

    @routes.get("/changes")
    def changes() -> dict[str, Any]:
        changed = workspace.stored.changed() if workspace.stored else []
        return {
            "revision": workspace.revision,
            "files": list(map(workspace.shown_name, changed)),
            "inputs": workspace.inputs_changed(),
        }

    return routes
