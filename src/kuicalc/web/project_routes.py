"""Open, edit and save the project."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import Any, Literal

from fastapi import APIRouter, Response
from fastapi.responses import JSONResponse
from pydantic import BaseModel

from kuicalc import __version__
from kuicalc.web.asking import Named, SentDraft, Spoken, Upload
from kuicalc.web.editing import intake, recovery, references, uploads
from kuicalc.web.editing.forms import all_forms
from kuicalc.web.editing.tabs import joined_with_latest
from kuicalc.web.editing.workspace import Outdated, Workspace
from kuicalc.web.words import WORDS


class _Edit(SentDraft):
    field: str
    base: int


class _Behind(BaseModel):
    base: SentDraft
    mine: SentDraft
    opening: int


class _Rename(Named):
    group: references.Group
    to: str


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

    @contextmanager
    def replacing(revision: int, discards: bool) -> Iterator[None]:
        """Let another project take this one's place, if the tab has seen its latest edit and `discards` the unsaved."""
        with workspace.lock:
            workspace.require(revision)
            if workspace.has_edits and not discards:
                raise Outdated
            yield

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
        """Take an edit. `followed` has the tables that were changed with it, as it renamed their supports."""
        draft = sent.draft()
        with workspace.lock:
            workspace.require(sent.base)
            whole = references.with_supports_followed(workspace, draft)
            workspace.edit(whole, sent.field, sent.base)
            followed = {key: value for key, value in whole.data.items() if value != draft.data[key]}
            return _status(workspace) | {
                "followed": followed,
                "files_left": references.files_left(draft, whole),
            }

    @routes.post("/rename")
    def rename(sent: _Rename, revision: int) -> dict[str, Any]:
        with workspace.lock:
            workspace.require(revision)
            old = workspace.draft
            workspace.change(references.renamed(workspace, sent.group, sent.name, sent.to))
            return {"files_left": references.files_left(old, workspace.draft)}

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
    def start(
        name: Literal["empty", "screw", "nodular"], revision: int, language: Spoken, discards: bool = False
    ) -> None:
        with replacing(revision, discards):
            workspace.start(name, language)

    @routes.post("/open")
    def open_file(sent: Named, revision: int, discards: bool = False) -> None:
        if sent.name not in workspace.folder.projects():
            raise Outdated
        with replacing(revision, discards):
            workspace.open(workspace.folder.root / sent.name)

    @routes.get("/unsaved")
    def unsaved(language: Spoken) -> list[dict[str, Any]]:
        return recovery.on_offer(workspace, language)

    @routes.post("/unsaved/restore")
    def restore(sent: Named, revision: int, language: Spoken, discards: bool = False) -> dict[str, Any]:
        with replacing(revision, discards):
            return {"clashes": recovery.restore(workspace, sent.name, language)}

    @routes.post("/unsaved/discard")
    def discard(sent: Named) -> None:
        recovery.discard(workspace, sent.name)

    @routes.post("/upload/project")
    def upload_project(upload: Upload, revision: int, discards: bool = False) -> None:
        with replacing(revision, discards):
            uploads.open_project(workspace, upload.files)

    @routes.post("/upload/borings")
    def upload_borings(upload: Upload, language: Spoken) -> dict[str, Any]:
        return uploads.add_borings(workspace, upload.files, language)

    @routes.post("/upload/building")
    def upload_building(
        upload: Upload,
        revision: int,
        language: Spoken,
        as_new: bool = False,
        is_trial: bool = False,
        discards: bool = False,
    ) -> dict[str, Any]:
        with replacing(revision, discards) if as_new else nullcontext():
            return intake.take_in(
                workspace, upload.files, revision, language, as_new=as_new, is_trial=is_trial
            )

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
