"""Cells pasted from a spreadsheet: plain cells, or a table whose headers say where its columns go."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from kuicalc.api.editing.forms import field_label
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema.glossary import unit_of
from kuicalc.core.schema.number import read_number
from kuicalc.core.text import Text
from kuicalc.files.project.mapping import plain
from kuicalc.files.tables.cells import NO_VALUE, Grid, has_number, name_in, some
from kuicalc.files.tables.delimited import delimited
from kuicalc.files.tables.finder import table_on
from kuicalc.files.tables.headers import HeaderFinder, Known, known_keys


def pasted_grid(text: str) -> Grid:
    """The cells, which a spreadsheet parts by tabs. Text from a CSV file is told by the commas among its headers."""
    text = plain(text).replace("\r\n", "\n").rstrip("\n")
    if "\t" not in text and "\n" in text:
        grid = delimited(text, Path())
        if (
            grid.rows
            and len(grid.rows[0]) > 1
            and not has_number(grid.rows[0])
            and any(map(has_number, grid.rows))
        ):
            return grid
    grid = delimited("sep=\t\n" + text, Path())
    return grid._replace(rows=grid.rows[1:])


@contextmanager
def without_a_file() -> Iterator[None]:
    """Tell the reader's refusals with no file's name, as a paste has none."""
    try:
        yield
    except InputError as error:
        raise InputError(replace(problem, file="") for problem in error.problems) from None


def has_headers(grid: Grid, finder: HeaderFinder) -> bool:
    """Whether a paste begins with headers: words over numbers, or names that the reader knows."""
    rows = [row for row in grid.rows if any(row)]
    if len(rows) < 2:
        return False
    is_words_over_numbers = not has_number(rows[0]) and any(map(has_number, rows))
    return (is_words_over_numbers and not {*rows[0]} <= {None, *NO_VALUE}) or finder.count(rows[0]) > 1


def cells_of(grid: Grid) -> list[list[str]]:
    """The cells as text. An empty row stays, so that the cells under it land in their own rows."""
    return [[name_in(cell) for cell in row] or [""] for row in grid.rows]


def pasted_list(text: str, table: str, keys: Sequence[str]) -> dict[str, Any]:
    """A paste into a list such as the layers: its `rows` by key if it has headers, and otherwise its `cells`."""
    known = known_keys(keys)
    for key in keys:
        if label := field_label(key, table):
            known |= dict.fromkeys((label.ja, label.en), Known(key, unit_of(key)))
    with without_a_file():
        grid = pasted_grid(text)
        if not has_headers(grid, HeaderFinder(known)):
            return {"cells": cells_of(grid)}
        found = table_on(grid, Path(), known)
        if unknown := [column.header for column in found.columns if not column.key]:
            names = some(unknown)
            message = Text(
                f"見出し {names.ja} がどの列か分かりません。この表と同じ見出しにするか、見出しを除いてコピーしてください。",
                f"No column is called {names.en}. Use this table's headers, or copy the cells without any.",
            )
            raise InputError([Problem(message)])
        if problems := [
            problem for row in found.with_data().data_rows for problem in found.row_problems(row)
        ]:
            raise InputError(problems)
    return {
        "rows": [
            {key: _shown(cell) for key, cell in found.values(row).items() if cell not in NO_VALUE}
            for row in found.data_rows
        ]
    }


def _shown(cell: str | float) -> str:
    return cell if isinstance(cell, str) else f"{read_number(cell):.12g}"
