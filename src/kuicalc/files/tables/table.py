"""A table that has been found: its columns with their units, and its rows of data."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from kuicalc.core.errors import Problem
from kuicalc.core.schema.number import read_number
from kuicalc.core.text import Message, Text
from kuicalc.design.input.reading import Reading
from kuicalc.files.reader import refusal
from kuicalc.files.tables.cells import Cell, Grid, Unusable, name_in
from kuicalc.files.tables.choice import NO_CHOICE, Choice
from kuicalc.files.tables.units import factor_to, in_our_unit, with_own_unit

NOTE_HEADERS = ("note", "notes", "remark", "remarks", "comment", "備考", "メモ")
THOUSANDS_OR_DECIMALS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_HIDDEN = Text("非表示の列", "a hidden column")


class Column(NamedTuple):
    """One column. `key` is None if it is not known. Its values are in `unit`, or if that is empty, in `wanted`."""

    position: int
    header: str
    key: str | None
    wanted: str = ""
    unit: str = ""
    factor: float = 1.0


@dataclass(frozen=True)
class Table:
    """A table that has been found.

    `notes` has the place and text of each title and note. `reading` is what the user is told of it.
    """

    path: Path
    grid: Grid
    header_row: int
    columns: tuple[Column, ...]
    data_rows: tuple[int, ...]
    choice: Choice = NO_CHOICE
    notes: tuple[tuple[int, int, str], ...] = ()
    reading: Reading = field(default_factory=Reading)

    @cached_property
    def _at(self) -> dict[int, Column]:
        return {column.position: column for column in self.columns}

    def raw(self, row: int, column: Column) -> Cell:
        return self.grid.at(row, column.position)

    def with_data(self) -> "Table":
        if not self.data_rows:
            message = Message(
                "no-data",
                "見出しの下にデータの行がありません。1 行以上入力してください。",
                "There is no data under the header. Give at least one row.",
            )
            raise refusal(self.path, message, self.grid.place(self.header_row))
        return self

    def values(self, row: int) -> dict[str, str | float]:
        """The row's known cells that are not empty, in our units."""
        return {
            column.key: str(cell)
            if column.key == "note" and isinstance(cell, str)
            else in_our_unit(cell, column.wanted, column.factor)
            for column in self.columns
            if column.key and (cell := self.raw(row, column)) is not None
        }

    def problem(self, row: int, key: str | None, message: Text) -> Problem:
        column = next((column for column in self.columns if key and column.key == key), None)
        if column is None:
            return Problem(message, self.grid.place(row) + (f", {key}" if key else ""), str(self.path))
        shown = name_in(self.raw(row, column))
        header = f"{column.header}: {shown} {column.unit}" if shown and column.factor != 1 else column.header
        return Problem(message, self.grid.place(row, column.position).aside(header), str(self.path), shown)

    def header_problem(self, column: Column, message: Text) -> Problem:
        place = self.grid.place(self.header_row, column.position)
        is_hidden = column.position in self.grid.hidden.columns
        return Problem(message, place.aside(_HIDDEN) if is_hidden else place, str(self.path), column.header)

    def row_problems(self, row: int, cells: list[Cell] | None = None) -> Iterator[Problem]:
        """Signs that a row's cells are not where, or not what, they seem."""
        is_shifted = False
        for position, cell in enumerate(cells or self.grid.rows[row]):
            if cell is None or (is_shifted and position not in self._at):
                continue  # one stray number tells of the row
            if message := self._cell_fault(cell, position):
                is_shifted |= position not in self._at
                yield Problem(message, self.grid.place(row, position), str(self.path), name_in(cell))

    def _cell_fault(self, cell: str | float, position: int) -> Text | None:
        column = self._at.get(position)
        if column is None:
            if self.columns and position > self.columns[0].position and read_number(cell) is not None:
                return Message(
                    "number-without-header",
                    f"見出しのない列に {name_in(cell)} があります。桁区切りのカンマで列がずれていないか確認してください。",
                    f"{name_in(cell)} stands in a column with no header. Check that no thousands comma has shifted the row.",
                    value=name_in(cell),
                )
            return None
        if column.key in (None, "note"):
            return None
        if isinstance(cell, Unusable):
            return cell.reason
        if self.grid.has_decimal_commas and isinstance(cell, str) and THOUSANDS_OR_DECIMALS.fullmatch(cell):
            return either_mark(cell)
        own = with_own_unit(cell) if column.wanted else None
        if own and (
            (factor := factor_to(column.wanted, own[1])) is None or (column.unit and factor != column.factor)
        ):
            unit = column.unit or column.wanted
            return Message(
                "unit-of-cell-differs",
                f"このセルは {own[0]:g} {own[1]} と表示されますが、列の単位は {unit} です。どちらかを直してください。",
                f"This cell shows {own[0]:g} {own[1]}, but its column is in {unit}. Correct one of them.",
                key=own[1],
                value=own[0],
                unit=unit,
            )
        return None


def either_mark(cell: str) -> Text:
    whole, decimal = re.sub("[.,]", "", cell), f"{float(cell.replace(',', '.')):g}"
    return Message(
        "decimal-or-thousands",
        f"{cell} は、区切りが小数点か桁区切りかにより {decimal} とも {whole} とも読めます。"
        "桁区切りを外し、小数点をピリオドにして、カンマ区切りの CSV か xlsx で保存してください。",
        f"{cell} could hold a decimal or a thousands mark, and be {decimal} or {whole}. Write numbers with a decimal "
        "point and no thousands mark, and save the table with commas between its cells, or as xlsx.",
        value=cell,
    )
