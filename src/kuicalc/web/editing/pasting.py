"""Cells pasted from a spreadsheet: plain cells, or a table whose headers say where its columns go."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from kuicalc.core.errors import InputError
from kuicalc.files.project.mapping import plain
from kuicalc.files.tables.cells import NO_VALUE, Grid, has_number, name_in
from kuicalc.files.tables.delimited import delimited
from kuicalc.files.tables.headers import HeaderFinder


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
