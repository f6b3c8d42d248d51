"""Parts of a draft on their own: a paste, a boring and a pile. Each is shown while the rest is unfinished."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from kuicalc.api.editing.workspace import Workspace
from kuicalc.api.view import View
from kuicalc.core.errors import InputError
from kuicalc.core.schema import Model, parse
from kuicalc.core.text import Language, Text
from kuicalc.document.formats.svg import svg_of
from kuicalc.files.borings.boring import read_boring
from kuicalc.files.project.catalog import Catalog
from kuicalc.files.project.load_rows import editable_rows, totals_of
from kuicalc.files.project.mapping import plain
from kuicalc.files.tables.cells import name_in
from kuicalc.files.tables.delimited import delimited
from kuicalc.files.tables.finder import table_on
from kuicalc.mechanics.axial.methods import AnyPile
from kuicalc.mechanics.ground.layer import LayerValues
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.reports.figures.column import column_on_screen
from kuicalc.reports.figures.head import head_figure
from kuicalc.reports.figures.outline import outline_of
from kuicalc.reports.figures.tip import tip_figure
from kuicalc.reports.readings import reading_blocks

_LAYER_KEYS = (
    "top_m",
    "bottom_m",
    "soil",
    "n_from_tests",
    *(key for key in LayerValues.key_names() if key != "note"),
)


class _OnePile(Model):
    pile: AnyPile


def pasted(workspace: Workspace, text: str, language: Language) -> dict[str, Any]:
    """What was pasted.

    A table of loads with its headers gives rows, in kN, and an account of them. Anything else gives its cells.
    """
    grid, names = delimited("sep=\t\n" + plain(text).replace("\r\n", "\n"), Path()), workspace.draft.names
    grid = grid._replace(rows=grid.rows[1:])
    try:
        table = table_on(grid, Path(), names.columns)
        if any(column.key == "support" for column in table.columns):
            rows = editable_rows(table.with_data(), names)
            reading = replace(table.reading, file="", supports=len(rows), totals_kn=totals_of(rows))
            return {"rows": rows, "account": View(reading_blocks([reading])).markup(language)}
    except InputError as error:
        raise InputError(replace(problem, file="") for problem in error.problems) from None
    return {"cells": [[name_in(cell) for cell in row] for row in grid.rows if any(row)]}


def _profile(workspace: Workspace, values: Any, warnings: list[Text]) -> Profile:
    files = workspace.folder.files(workspace.path, {"borings": {"": (values := plain(values))}})
    return read_boring(files, workspace.path, "", values, warnings)


def boring(workspace: Workspace, values: Mapping[str, Any], language: Language) -> dict[str, Any]:
    """A boring's layers as they are read, with its column."""
    profile = _profile(workspace, values, warnings := list[Text]())
    return {
        "water_depth_m": profile.water_depth_m,
        "layers": [{key: getattr(layer, key) for key in _LAYER_KEYS} for layer in profile.layers],
        "column": svg_of(column_on_screen(profile, {}, language)),
        "warnings": [warning[language].lstrip("：: ") for warning in warnings],
    }


def _with_products(workspace: Workspace, pile: Mapping[str, Any]) -> Any:
    """A pile's keys with what it takes from the draft's catalogue, or as they are if that cannot be read."""
    data: dict[str, Any] = {"catalog": workspace.draft.data.get("catalog"), "piles": {"": plain(pile)}}
    with suppress(InputError):
        data = Catalog.of(data, workspace.folder.files(workspace.path, data), workspace.path, []).with_piles(
            data
        )
    return data["piles"][""]


def pile_in_ground(
    workspace: Workspace, name: str, pile: Mapping[str, Any], boring: Mapping[str, Any], language: Language
) -> str:
    """A pile beside its boring as SVG, or alone while the boring cannot be read."""
    profile = None
    with suppress(InputError):
        profile = _profile(workspace, boring, [])
    return svg_of(
        column_on_screen(profile, {plain(name): outline_of(_with_products(workspace, pile))}, language)
    )


def pile_details(workspace: Workspace, values: Mapping[str, Any]) -> View:
    """The drawings of a pile's head and tip. The report's captions give a scale, which holds only on paper."""
    pile = parse(_OnePile, {"pile": _with_products(workspace, values)}).pile
    head = Text("杭頭の断面と平面（mm）", "Section and plan of the head, in mm")
    tip = Text("杭先端（mm）", "The tip, in mm")
    return View([replace(head_figure("", pile), caption=head), replace(tip_figure("", pile), caption=tip)])
