"""A data logger's file as arrays. It is read in pieces, so that a million rows never stand as cells at once."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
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
from kuicalc.inputs.grid import delimited_rows
from kuicalc.inputs.headers import Known
from kuicalc.inputs.table import Column, Table, is_data, read_table, table_on
from kuicalc.schema.number import read_number
from kuicalc.text import Text

_PIECE = 20_000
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
    table, pieces = _pieces(files, path, known)
    columns = [column for column in table.columns if column.key or also(column.header)]
    width = max((column.position + 1 for column in table.columns), default=0)
    rows: list[NDArray[np.intp]] = []
    parts: dict[Column, list[np.ndarray]] = {column: [] for column in columns}
    for piece in pieces:
        _require_straight(table, piece, width)
        rows.append(np.fromiter(piece, dtype=np.intp))
        for column, done in parts.items():
            at = column.position
            cells = [row[at] if at < len(row) else None for row in piece.values()]
            is_name = column.key in name_keys
            done.append(np.array([*map(name_in, cells)], str) if is_name else column.factor * _numbers(cells))
    whole = {column: np.concatenate(done) for column, done in parts.items()}
    return Record(
        table,
        np.concatenate(rows),
        {column: values for column, values in whole.items() if column.key not in name_keys},
        {str(column.key): values for column, values in whole.items() if column.key in name_keys},
    )


def _pieces(
    files: Files, path: Path, known: Mapping[str, Known]
) -> tuple[Table, Iterator[dict[int, list[Cell]]]]:
    content = files.read(path, limits.RECORD.file)
    rest: Iterator[list[Cell]] = iter(())
    if content.startswith((excel.XLSX_MARK, excel.XLS_MARK)):
        table = read_table(files, path, known, limits.RECORD_WORKBOOK)
    else:
        rest, delimiter = delimited_rows(decode(content, path), path, limits.RECORD)
        table = table_on(Grid(list(islice(rest, _PIECE)), has_decimal_commas=delimiter == ";"), path, known)
    grid = table.with_data().grid

    def pieces() -> Iterator[dict[int, list[Cell]]]:
        yield {row: grid.rows[row] for row in table.data_rows}
        numbered, header = enumerate(rest, len(grid.rows)), [grid.rows[table.header_row]]
        while piece := list(islice(numbered, _PIECE)):
            yield {row: cells for row, cells in piece if is_data(cells, header)}

    return table, pieces()


def _require_straight(table: Table, piece: dict[int, list[Cell]], width: int) -> None:
    """A row that a comma has shifted would put one channel's reading in another."""
    doubtful = {
        row: cells
        for row, cells in piece.items()
        if table.grid.has_decimal_commas or (len(cells) > width and any(cells[width:]))
    }
    if doubtful:
        shifted = replace(table, grid=table.grid._replace(rows=doubtful))  # type: ignore[arg-type]
        found = (problem for row in doubtful for problem in shifted.row_problems(row))
        if problems := list(islice(found, _MOST_PROBLEMS)):
            raise InputError(problems)


def _numbers(cells: list[Cell]) -> Array:
    try:
        numbers = np.array(cells, dtype=float)
    except ValueError:
        read = {cell: read_number(cell) for cell in set(cells)}
        numbers = np.array([read[cell] for cell in cells], dtype=float)
    # Loggers write such a number for a channel that is open or over its range.
    numbers[~(np.abs(numbers) < 1e9)] = np.nan
    return numbers
