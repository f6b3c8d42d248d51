"""Open, edit and save the project."""

from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

from fastapi import APIRouter, Response
from fastapi.responses import JSONResponse
from pydantic import BaseModel

from kuicalc.api.editing import results, uploads
from kuicalc.api.editing.draft import Draft, plain
from kuicalc.api.editing.forms import all_forms
from kuicalc.api.editing.starts import pile_presets
from kuicalc.api.editing.workspace import Outdated, Workspace
from kuicalc.core.errors import InputError
from kuicalc.core.schema import Model, parse
from kuicalc.core.text import Language, Text
from kuicalc.core.version import __version__
from kuicalc.files.borings.boring import read_boring
from kuicalc.files.project.load_rows import editable_rows, totals_of
from kuicalc.files.tables.cells import name_in
from kuicalc.files.tables.delimited import delimited
from kuicalc.files.tables.finder import table_on
from kuicalc.mechanics.axial.methods import AnyPile
from kuicalc.mechanics.ground.layer import LayerValues
from kuicalc.reports.figures.head import head_figure
from kuicalc.reports.figures.tip import tip_figure
from kuicalc.reports.readings import reading_blocks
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


class _OnePile(Model):
    pile: AnyPile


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
        uploads.open_project(workspace, plain_names(upload))

    @routes.post("/upload/borings")
    def upload_borings(upload: Upload, language: Spoken) -> dict[str, Any]:
        return uploads.add_borings(workspace, plain_names(upload), language)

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
        workspace.save(asked.revision, plain(asked.name) if asked.name is not None else None, asked.overwrite)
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
        """A table of loads with its headers gives rows, in kN, and an account of them. Anything else gives its cells."""
        grid, names = (
            delimited("sep=\t\n" + plain(pasted.text).replace("\r\n", "\n"), Path()),
            workspace.draft.names,
        )
        grid = grid._replace(rows=grid.rows[1:])
        try:
            table = table_on(grid, Path(), names.columns)
            if any(column.key == "support" for column in table.columns):
                rows = editable_rows(table.with_data(), names)
                reading = replace(table.reading, file="", supports=len(rows), totals_kn=totals_of(rows))
                return {"rows": rows, "account": results.markup(reading_blocks([reading]), language)}
        except InputError as error:
            raise InputError(replace(problem, file="") for problem in error.problems) from None
        return {"cells": [[name_in(cell) for cell in row] for row in grid.rows if any(row)]}

    @routes.post("/boring")
    def boring(sent: Values, language: Spoken) -> dict[str, Any]:
        """One boring alone, so that it is drawn while the rest of the project is unfinished."""
        values, warnings = plain(sent.values), list[Text]()
        files = workspace.folder.files(workspace.path, {"borings": {"": values}})
        profile = read_boring(files, workspace.path, "", values, warnings)
        keys = (
            "top_m",
            "bottom_m",
            "soil",
            "n_from_tests",
            *(key for key in LayerValues.key_names() if key != "note"),
        )
        return {
            "water_depth_m": profile.water_depth_m,
            "layers": [{key: getattr(layer, key) for key in keys} for layer in profile.layers],
            "tests": [(test.middle_m, test.n) for test in profile.tests],
            "warnings": [warning[language].lstrip("：: ") for warning in warnings],
        }

    @routes.post("/drawings")
    def drawings(sent: Values, language: Spoken) -> dict[str, str]:
        pile = parse(_OnePile, {"pile": plain(sent.values)}).pile
        # The report's captions give a scale, which holds only on paper.
        figures = [
            replace(
                head_figure("", pile),
                caption=Text("杭頭の断面と平面（mm）", "Section and plan of the head, in mm"),
            ),
            replace(tip_figure("", pile), caption=Text("杭先端（mm）", "The tip, in mm")),
        ]
        return {"html": results.markup(figures, language)}

    return routes


def plain_names(upload: Upload) -> dict[str, bytes]:
    return {plain(name): content for name, content in upload.files.items()}
