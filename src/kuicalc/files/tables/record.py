"""A data logger's file as arrays. It is read in pieces, so that a million rows never stand as cells at once."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.memory import without_collection
from kuicalc.core.schema.messages import quoted
from kuicalc.core.schema.number import read_number
from kuicalc.core.text import Text
from kuicalc.design.input.reading import Reading, Skipped
from kuicalc.files import limits
from kuicalc.files.encoding import decode
from kuicalc.files.reader import Files
from kuicalc.files.tables.book import WORKBOOK_MARKS
from kuicalc.files.tables.cells import Area, Cell, Formatted, Grid, has_number, name_in, some
from kuicalc.files.tables.choice import Choice
from kuicalc.files.tables.delimited import delimited_lines, rows_in
from kuicalc.files.tables.finder import read_table, table_on
from kuicalc.files.tables.headers import Known
from kuicalc.files.tables.layout import TOTALS, is_total
from kuicalc.files.tables.table import Column, Table
from kuicalc.files.tables.units import factor_to, with_own_unit
from kuicalc.mechanics.ground.profile import Array

_PIECE = 5000
_NOT_PLAIN = re.compile(r'"|単位|^\s*[^\s\d+.,-]', re.MULTILINE)
_MOST_PROBLEMS = 20
_SUMMARIES = TOTALS | {"最大", "最小", "平均", "最大値", "最小値", "平均値", "max", "min", "mean", "average"}
NOT_A_KNOWN_COLUMN = Text("計算に使わない見出し", "its header is not one that is used")


@dataclass(frozen=True)
class Record:
    """A logger's readings as arrays.

    `numbers` are NaN where a cell has none. `rows` are the places of the readings in the file.
    """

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
    choice: Choice,
    name_keys: tuple[str, ...] = (),
    also: Callable[[str], object] = lambda _: False,
) -> Record:
    """Read a logger's file.

    `name_keys` are the columns that hold names. `also` picks more columns of numbers by their headers.
    """
    content, lines, delimiter = files.read(path, limits.RECORD.file), iter(list[str]()), ","
    area, start = choice.area(path), None
    if content.startswith(WORKBOOK_MARKS):
        table = read_table(files, path, known, choice, limits.RECORD_WORKBOOK, _SUMMARIES).with_data()
    else:
        lines, delimiter = delimited_lines(decode(content, path), path, limits.RECORD)
        lines = islice(lines, area.bottom + 1 if area else None)
        passed = sum(1 for _ in islice(lines, max(area.top - _PIECE // 2, 0) if area else 0))
        rows: list[list[Cell]] = [[]] * passed + list(islice(rows_in(lines, delimiter, path, passed), _PIECE))
        start = Grid(rows, has_decimal_commas=delimiter == ";")
        table = table_on(start, path, known, choice, _SUMMARIES).with_data()
    columns = [column for column in table.columns if column.key or also(column.header)]
    reader = _Reader(table, columns, name_keys, delimiter, area)
    pieces = [reader.of_cells({row: table.grid.rows[row] for row in table.data_rows})]
    first = len(table.grid.rows)
    while piece := list(islice(lines, _PIECE)):
        pieces.append(reader.of_lines(piece, first))
        first += len(piece)
    places, *values = (np.concatenate(parts) for parts in zip(*pieces, strict=True))
    if start and reader.odd:
        table = _with_later_rows(start, reader.odd, int(places[-1]), table, known)
        is_data = ~np.isin(places, list(reader.odd.keys() - set(table.data_rows)))
        places, values = places[is_data], [column[is_data] for column in values]
    files.readings.append(_reading(table, columns, places))
    whole = dict(zip((c for c in table.columns if c.key or also(c.header)), values, strict=True))
    return Record(
        table,
        places,
        {column: _scaled(values, column) for column, values in whole.items() if column.key not in name_keys},
        {str(column.key): values for column, values in whole.items() if column.key in name_keys},
    )


def _with_later_rows(
    start: Grid, odd: dict[int, list[Cell]], last: int, table: Table, known: Mapping[str, Known]
) -> Table:
    """The table read again with the notes, units and headers that came after its first piece."""
    rows = start.rows + [[]] * (max(last, *odd) + 1 - len(start.rows))
    for row in (last, *(row - 1 for row in odd)):  # any data will do, to mark where each run of data ends
        rows[row] = rows[row] or table.grid.rows[table.data_rows[-1]]
    for row, cells in odd.items():
        rows[row] = cells
    return table_on(start._replace(rows=rows), table.path, known, table.choice, _SUMMARIES)


def _reading(table: Table, used: list[Column], rows: NDArray[np.intp]) -> Reading:
    to_the_end = re.sub(r"\d+$", str(rows[-1] + 1), table.reading.range)
    reading = replace(table.reading, range=to_the_end, rows=len(rows))
    positions = {column.position for column in used}
    if others := [column.header for column in table.columns if column.position not in positions]:
        reading = reading.skipping(Skipped(Text("列 ", "column ") + some(others), NOT_A_KNOWN_COLUMN))
    return reading


@dataclass(frozen=True)
class _Reader:
    """Gives a piece's row numbers, and then each of its columns. `odd` collects the rows that may not be data."""

    table: Table
    columns: list[Column]
    name_keys: tuple[str, ...]
    delimiter: str
    area: Area | None
    odd: dict[int, list[Cell]] = field(default_factory=dict)

    @property
    def _width(self) -> int:
        return max((column.position + 1 for column in self.table.columns), default=0)

    def of_lines(self, lines: list[str], first: int) -> list[np.ndarray]:
        """NumPy reads plain numbers ten times as fast as they are read cell by cell."""
        text = "".join(lines)
        has_names = any(column.key in self.name_keys for column in self.columns)
        is_even = text.count(self.delimiter) == (self._width - 1) * len(lines) > 0
        if is_even and not has_names and self.delimiter != ";" and not _NOT_PLAIN.search(text):
            with suppress(ValueError):
                positions = [column.position for column in self.columns]
                numbers = np.loadtxt(
                    lines, delimiter=self.delimiter, usecols=positions, comments=None, ndmin=2
                )
                if len(numbers) == len(lines):
                    return [first + np.arange(len(lines)), *numbers.T]
        rows = dict(enumerate(rows_in(lines, self.delimiter, self.table.path, first), first))
        if area := self.area:
            rows = {
                row: [None] * area.left + cells[area.left : area.right + 1] for row, cells in rows.items()
            }
        rows = {row: cells for row, cells in rows.items() if any(cells)}
        self.odd.update(
            (row, cells)
            for row, cells in rows.items()
            if not has_number(cells)
            or is_total(cells, _SUMMARIES)
            or "単位" in lines[min(row - first, len(lines) - 1)]
        )
        limits.WORDS.require(len(self.odd) * self._width, self.table.path)
        return self.of_cells(rows)

    def of_cells(self, rows: dict[int, list[Cell]]) -> list[np.ndarray]:
        self._require_straight(rows)
        found: list[np.ndarray] = [np.fromiter(rows, dtype=np.intp)]
        for column in self.columns:
            cells = [row[column.position] if column.position < len(row) else None for row in rows.values()]
            is_name = column.key in self.name_keys
            found.append(np.array([*map(name_in, cells)], str) if is_name else _numbers(cells, column))
        return found

    def _require_straight(self, rows: dict[int, list[Cell]]) -> None:
        """A row that a comma has shifted would put one channel's reading in another."""
        grid, width = self.table.grid, self._width
        if doubtful := [row for row, cells in rows.items() if grid.has_decimal_commas or any(cells[width:])]:
            found = (problem for row in doubtful for problem in self.table.row_problems(row, rows[row]))
            if problems := list(islice(found, _MOST_PROBLEMS)):
                raise InputError(problems)


def _numbers(cells: list[Cell], column: Column) -> Array:
    """The numbers in the column's stated unit, into which a cell that shows its own is converted."""

    def number_in(cell: Cell) -> float | None:
        if cell is None or not (own := with_own_unit(cell)):
            return read_number(cell)
        return own[0] * factor / column.factor if (factor := factor_to(column.wanted, own[1])) else None

    if Formatted not in set(map(type, cells)):
        with suppress(ValueError):
            return np.array(cells, dtype=float)
    return np.array([*map(number_in, cells)], dtype=float)


def _scaled(numbers: Array, column: Column) -> Array:
    """Loggers write a huge number for a channel that is open or over its range."""
    return np.where(np.abs(numbers) < 1e9 / min(column.factor, 1), numbers, np.nan) * column.factor
