"""Read a pasted table of loads by the columns that the user has chosen. The file reader does the reading."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile
from pathlib import Path

from kuicalc.core.schema.glossary import unit_of
from kuicalc.core.schema.number import normalise
from kuicalc.design.input.reading import Reading
from kuicalc.files.project.load_rows import Row, editable_rows
from kuicalc.files.project.loads import CASE, Names
from kuicalc.files.tables.cells import Cell, Grid, letters_of
from kuicalc.files.tables.choice import NO_CHOICE, Choice
from kuicalc.files.tables.claims import is_statement
from kuicalc.files.tables.finder import table_on
from kuicalc.files.tables.headers import HeaderFinder, Known, Title, is_unit_row, split_unit
from kuicalc.files.tables.layout import is_total, layout_of
from kuicalc.files.tables.notes import NOTE_MARKS, units_in

# Wider than what can be read, so that a column of forces in a doubtful form is refused, and not left out.
_NUMBER_LIKE = re.compile(r"[-+−▲△(]?\s*[\d.][\d.,\s']*(e[-+]?\d+)?[-)]?\s*(kN|tf?)?", re.IGNORECASE)
_ROW_NUMBERS = re.compile(r"no\.?|#|番号|行", re.IGNORECASE)


class PastedColumns:
    """A paste's columns. `header` is the last row that names them, and -1 if none does."""

    def __init__(self, grid: Grid, names: Names, header: int | None = None) -> None:
        self._names, finder = names, HeaderFinder(names.columns)
        self.width = max(map(len, grid.rows), default=0)
        self.grid = grid._replace(rows=[row + [None] * (self.width - len(row)) for row in grid.rows])
        found = layout_of(self.grid, Path(), finder, NO_CHOICE)[0].header
        guess = max(found.row if found.score > 1 else -1, self._last_row_of_words())
        self.header = guess if header is None else min(header, len(grid.rows) - 1)
        self.titles = (
            found.titles
            if found.score and found.row == self.header
            else [finder.title(self._nearest_above(column)) for column in range(self.width)]
        )

    def _last_row_of_words(self) -> int:
        """Of the rows of words over the first number, the last that is neither one of units nor a note."""
        rows = list(takewhile(lambda row: not any(map(_is_number_like, row)), self.grid.rows))
        if len(rows) == len(self.grid.rows):
            return -1
        return max((at for at, row in enumerate(rows) if _may_be_headers(row)), default=-1)

    def _nearest_above(self, column: int) -> Cell:
        return next(filter(None, (self.grid.at(row, column) for row in range(self.header, -1, -1))), None)

    def _unit(self, column: int) -> str | None:
        """What the header has in brackets, if that is or holds a unit."""
        unit = self.titles[column].unit
        return unit if unit and units_in(unit) else None

    def name(self, column: int) -> str:
        """The header less its unit, or with no header the column's letter."""
        text = self.titles[column].text
        return (split_unit(text)[0] if self._unit(column) else text) or letters_of(column)

    def guesses(self) -> list[str]:
        """Each column's key, or "" to leave it out. Numbers under an unknown header are offered as a new case."""
        keys = [title.known.key if title.known else "" for title in self.titles]
        data = [
            row
            for row in self.grid.rows[self.header + 1 :]
            if any(row) and not is_total(row) and not is_unit_row(row)
        ]
        for column, title in enumerate(self.titles):
            cells = [row[column] for row in data if row[column] is not None]
            if title.known or not cells:
                continue
            if 2 * sum(map(_is_number_like, cells)) > len(cells):
                keys[column] = "" if _is_numbering(title) else CASE + self.name(column)
            elif "support" not in keys and len({*cells}) == len(cells):
                keys[column] = "support"
        return keys

    def read(self, keys: Sequence[str], unit: str) -> tuple[list[Row], Reading]:
        """The rows in kN, and their account. Each header is replaced by one that the reader takes as its key."""
        known, header = {}, list[Cell]()
        for column, key in enumerate(keys):
            name = f"{letters_of(column)}:" + re.sub(
                r"[()\[\]〔〕【】\s]", "", normalise(self.name(column))[:40]
            )
            title = self.titles[column]
            own = self._unit(column) or (
                title.unit if title.known and not unit else None
            )  # the reader refuses that
            header.append((f"{name} ({own})" if own else name) if key else None)
            known[name] = Known(key, "kN" if key.startswith(CASE) else unit_of(key))
        rows = [
            [cell if key else None for cell, key in zip(row, keys, strict=True)]
            if at > self.header and any(map(_is_number_like, row)) and not is_total(row)
            else row
            for at, row in enumerate(self.grid.rows)
        ]
        rows[max(self.header, 0) : self.header + 1] = [header]
        wanted = {name: column for name, column in known.items() if column.key}
        table = table_on(self.grid._replace(rows=rows), Path(), wanted, Choice(unit=unit or None))
        return editable_rows(table.with_data(), self._names), replace(table.reading, file="")


def _is_number_like(cell: Cell) -> bool:
    return bool(_NUMBER_LIKE.fullmatch(normalise(str(cell or ""))))


def _may_be_headers(row: list[Cell]) -> bool:
    """A lone text is a title or a note, unless it stands under another header as a case does under 軸力."""
    cells = [str(cell) for cell in row if cell]
    if not cells or is_unit_row(row) or cells[0].startswith(NOTE_MARKS):
        return False
    return len(cells) >= min(2, len(row)) or not (row[0] or is_statement(cells[0]))


def _is_numbering(title: Title) -> bool:
    return bool(_ROW_NUMBERS.fullmatch(normalise(title.text)))
