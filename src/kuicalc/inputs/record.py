"""A data logger's file as arrays. It is read in pieces, so that a million rows never stand as cells at once."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from kuicalc.design.memory import without_collection
from kuicalc.errors import InputError, Problem
from kuicalc.ground.profile import Array
from kuicalc.inputs import excel, limits
from kuicalc.inputs.cells import Cell, Grid, name_in
from kuicalc.inputs.files import Files, decode
from kuicalc.inputs.grid import delimited_lines, rows_in
from kuicalc.inputs.headers import Known
from kuicalc.inputs.table import Column, Table, is_data, read_table, table_on
from kuicalc.schema.messages import quoted
from kuicalc.schema.number import read_number
from kuicalc.text import Text

_PIECE = 5000
_MOST_PROBLEMS = 20


@dataclass(frozen=True)
class Record:
    """`numbers` are NaN where a cell has none. `rows` are the places of the readings in the file."""

    table: Table
    rows: NDArray[np.intp]
    numbers: dict[Column, Array]
    names: dict[str, NDArray[np.str_]]

    def where(self, chosen: NDArray[np.bool_]) -> "Record":
        return Record(
            self.table,
            self.rows[chosen],
            {column: values[chosen] for column, values in self.numbers.items()},
            {key: values[chosen] for key, values in self.names.items()},
        )

    def refusal(self, message: Text, column: Column | None = None, reading: int | None = None) -> InputError:
        place: Text | str = ""
        if column:
            row = self.table.header_row if reading is None else int(self.rows[reading])
            place = self.table.grid.place(row, column.position).aside(column.header)
            if reading is not None and (cell := self.table.raw(row, column)) is not None:
                place += f" = {quoted(cell)}"
        return InputError([Problem(message, place, str(self.table.path))])


@without_collection()
def read_record(
    files: Files,
    path: Path,
    known: Mapping[str, Known],
    name_keys: tuple[str, ...] = (),
    also: Callable[[str], object] = lambda _: False,
) -> Record:
    """`name_keys` are the columns that hold names. `also` picks more columns of numbers by their headers."""
    content, lines, delimiter = files.read(path, limits.RECORD.file), iter(list[str]()), ","
    if content.startswith((excel.XLSX_MARK, excel.XLS_MARK)):
        table = read_table(files, path, known, limits.RECORD_WORKBOOK)
    else:
        lines, delimiter = delimited_lines(decode(content, path), path, limits.RECORD)
        start = Grid(
            list(islice(rows_in(lines, delimiter, path), _PIECE)), has_decimal_commas=delimiter == ";"
        )
        table = table_on(start, path, known).with_data()
    columns = [column for column in table.columns if column.key or also(column.header)]
    reader = _Reader(table, columns, name_keys, delimiter)
    pieces = [reader.of_cells({row: table.grid.rows[row] for row in table.data_rows})]
    first = len(table.grid.rows)
    while piece := list(islice(lines, _PIECE)):
        pieces.append(reader.of_lines(piece, first))
        first += len(piece)
    rows, *values = (np.concatenate(parts) for parts in zip(*pieces, strict=True))
    whole = dict(zip(columns, values, strict=True))
    return Record(
        table,
        rows,
        {column: _scaled(values, column) for column, values in whole.items() if column.key not in name_keys},
        {str(column.key): values for column, values in whole.items() if column.key in name_keys},
    )


@dataclass(frozen=True)
class _Reader:
    """Gives a piece's row numbers, and then each of its columns."""

    table: Table
    columns: list[Column]
    name_keys: tuple[str, ...]
    delimiter: str

    @property
    def _width(self) -> int:
        return max((column.position + 1 for column in self.table.columns), default=0)

    def of_lines(self, lines: list[str], first: int) -> list[np.ndarray]:
        """NumPy reads plain numbers ten times as fast as they are read cell by cell."""
        text = "".join(lines)
        has_names = any(column.key in self.name_keys for column in self.columns)
        is_even = text.count(self.delimiter) == (self._width - 1) * len(lines) > 0
        if is_even and not has_names and self.delimiter != ";" and '"' not in text:
            with suppress(ValueError):
                positions = [column.position for column in self.columns]
                numbers = np.loadtxt(
                    lines, delimiter=self.delimiter, usecols=positions, comments=None, ndmin=2
                )
                if len(numbers) == len(lines):
                    return [first + np.arange(len(lines)), *numbers.T]
        rows = enumerate(rows_in(lines, self.delimiter, self.table.path, first), first)
        header = [self.table.grid.rows[self.table.header_row]]
        return self.of_cells({row: cells for row, cells in rows if is_data(cells, header)})

    def of_cells(self, rows: dict[int, list[Cell]]) -> list[np.ndarray]:
        self._require_straight(rows)
        found: list[np.ndarray] = [np.fromiter(rows, dtype=np.intp)]
        for at, _, key, *_ in self.columns:
            cells = [row[at] if at < len(row) else None for row in rows.values()]
            found.append(np.array([*map(name_in, cells)], str) if key in self.name_keys else _numbers(cells))
        return found

    def _require_straight(self, rows: dict[int, list[Cell]]) -> None:
        """A row that a comma has shifted would put one channel's reading in another."""
        grid, width = self.table.grid, self._width
        if doubtful := [row for row, cells in rows.items() if grid.has_decimal_commas or any(cells[width:])]:
            found = (problem for row in doubtful for problem in self.table.row_problems(row, rows[row]))
            if problems := list(islice(found, _MOST_PROBLEMS)):
                raise InputError(problems)


def _numbers(cells: list[Cell]) -> Array:
    try:
        return np.array(cells, dtype=float)
    except ValueError:
        read = {cell: read_number(cell) for cell in set(cells)}
        return np.array([read[cell] for cell in cells], dtype=float)


def _scaled(numbers: Array, column: Column) -> Array:
    """Loggers write a huge number for a channel that is open or over its range."""
    return np.where(np.abs(numbers) < 1e9 / min(column.factor, 1), numbers, np.nan) * column.factor
