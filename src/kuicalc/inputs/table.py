"""Find a table in a sheet: its header, its units, and its rows of data."""

import re
from bisect import bisect
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from kuicalc.errors import InputError, Problem
from kuicalc.inputs import limits
from kuicalc.inputs.cells import Cell, Grid, Unusable, name_in
from kuicalc.inputs.files import Files, refusal
from kuicalc.inputs.grid import read_grids
from kuicalc.inputs.headers import Header, HeaderFinder, Known
from kuicalc.inputs.units import factor_to, fold, is_unit
from kuicalc.schema.number import normalise, read_number
from kuicalc.text import Text

NOTE_HEADERS = ("note", "notes", "remark", "remarks", "comment", "備考", "メモ")
_TOTALS = {"合計", "計", "総計", "小計", "total", "sum", "subtotal", "grandtotal"}
_STATED_UNIT = re.compile(
    r"(?:単位|units?)\s*[:=]?\s*[(\[]?([a-z][a-z/0-9]*)|[(\[](k?n|mn|tf?|ton|kgf)[)\]]", re.IGNORECASE
)
_AMBIGUOUS_NUMBER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_LEAST_NEWTONS = 30_000


class Column(NamedTuple):
    """`key` is None for a column that is not known."""

    position: int
    header: str
    key: str | None
    factor: float = 1.0
    says_n: bool = False


@dataclass(frozen=True)
class Table:
    path: Path
    grid: Grid
    header_row: int
    columns: tuple[Column, ...]
    data_rows: tuple[int, ...]

    def raw(self, row: int, column: Column) -> Cell:
        return self.grid.at(row, column.position)

    def with_data(self) -> "Table":
        if not self.data_rows:
            message = Text(
                "見出しの下にデータの行がありません。1 行以上入力してください。",
                "There is no data under the header. Give at least one row.",
            )
            raise refusal(self.path, message, self.grid.place(self.header_row))
        return self

    def values(self, row: int) -> dict[str, str | float]:
        """The row's known cells that are not empty, in our units."""
        values: dict[str, str | float] = {}
        for column in self.columns:
            if column.key and (cell := self.raw(row, column)) is not None:
                number = read_number(cell) if column.factor != 1 else None
                values[column.key] = cell if number is None else number * column.factor
        return values

    def problem(self, row: int, key: str | None, message: Text) -> Problem:
        column = next((column for column in self.columns if key and column.key == key), None)
        if column is None:
            return Problem(message, self.grid.place(row) + (f", {key}" if key else ""), str(self.path))
        return Problem(message, self.grid.place(row, column.position).aside(column.header), str(self.path))

    def header_problem(self, column: Column, message: Text) -> Problem:
        return Problem(message, self.grid.place(self.header_row, column.position), str(self.path))

    def row_problems(self, row: int, cells: list[Cell] | None = None) -> Iterator[Problem]:
        """Signs that a row's cells are not where, or not what, they seem."""
        keys = {column.position: column.key for column in self.columns}
        for position, cell in enumerate(cells or self.grid.rows[row]):
            message = None
            if isinstance(cell, Unusable) and keys.get(position) not in (None, "note"):
                message = cell.reason
            elif position not in keys and position > min(keys, default=0) and read_number(cell) is not None:
                message = Text(
                    f"見出しのない列に {cell} があります。桁区切りのカンマで列がずれていないか確認してください。",
                    f"{cell} stands in a column with no header. Check that no thousands comma has shifted the row.",
                )
            elif self.grid.has_decimal_commas and isinstance(cell, str) and _AMBIGUOUS_NUMBER.fullmatch(cell):
                message = Text(
                    f"セミコロン区切りのファイルでは {cell} の区切りが小数点か桁区切りか判別できません。"
                    "カンマ区切りか xlsx で保存してください。",
                    f"In a file with semicolons, {cell} could hold a decimal or a thousands mark. Save it with commas, or as xlsx.",
                )
            if message:
                yield Problem(message, self.grid.place(row, position), str(self.path))


def read_table(
    files: Files,
    path: Path,
    known: Mapping[str, Known],
    most: limits.TableSize = limits.TABLE,
    may_be_empty: bool = False,
) -> Table:
    """`known` maps each accepted header to its column. In a workbook, the table is the sheet that has most of them."""
    finder = HeaderFinder(known)
    candidates = [(header, grid) for grid in read_grids(files, path, most) if (header := finder.find(grid))]
    if not candidates:
        raise refusal(
            path,
            Text(
                "表が空です。見出しの行とデータを入力してください。",
                "The table is empty. Give a header row and data.",
            ),
        )
    best = max(header.score for header, _ in candidates)
    (header, grid), *rivals = (candidate for candidate in candidates if candidate[0].score == best)
    if rivals:
        sheets = ", ".join([grid.sheet, *(rival.sheet for _, rival in rivals)])
        raise refusal(
            path,
            Text(
                f"どのシートの表を使うか決められません（{sheets}）。使う表だけを残してください。",
                f"More than one sheet could be the table ({sheets}). Keep only the one to use.",
            ),
        )
    table = _table(path, grid, header)
    return table if may_be_empty else table.with_data()


def table_on(grid: Grid, path: Path, known: Mapping[str, Known]) -> Table:
    """The table of one sheet, which may be empty."""
    return _table(path, grid, HeaderFinder(known).find(grid) or Header(0, []))


def _table(path: Path, grid: Grid, header: Header) -> Table:
    header_rows = grid.rows[max(header.row - 1, 0) : header.row + 1]
    rows = [row for row in range(header.row + 1, len(grid.rows)) if is_data(grid.rows[row], header_rows)]
    unit_row = rows.pop(0) if rows and _is_unit_row(grid.rows[rows[0]]) else -1
    _fill_merged(grid, rows)
    force_unit = _unit_in_title(grid, header.row)
    columns: list[Column] = []
    problems = []
    for position, (text, known, unit) in enumerate(header.titles):
        factor, message = 1.0, None
        if known:
            unit = (
                unit or name_in(grid.at(unit_row, position)) or (force_unit if known.unit == "kN" else None)
            )
            factor = factor_to(known.unit, unit) or 0.0
            if not factor:
                message = Text(
                    f"{text} の単位 {unit} には対応していません。{known.unit} に直してください。",
                    f"{text} is in {unit}, which is not known. Use {known.unit}.",
                )
            elif any(column.key == known.key for column in columns):
                message = Text(
                    f"{text} の列が重複しています。1 つにしてください。",
                    f"There is a second column for {text}. Keep one.",
                )
        if message:
            problems.append(Problem(message, grid.place(header.row, position), str(path)))
        if text:
            columns.append(
                Column(
                    position,
                    text,
                    known.key if known else None,
                    factor,
                    fold(unit or "").strip("()[]") == "n",
                )
            )
    table = Table(path, grid, header.row, tuple(columns), tuple(rows))
    if problems := problems or list(_doubtful_newtons(table)):
        raise InputError(problems)
    return table


def _doubtful_newtons(table: Table) -> Iterator[Problem]:
    """N is also the symbol of an axial force. Read as the unit, it would make every load a thousand times too small."""
    columns = [column for column in table.columns if column.says_n and column.factor != 1]
    sizes = (abs(read_number(table.raw(row, column)) or 0.0) for column in columns for row in table.data_rows)
    if columns and max(sizes, default=0.0) < _LEAST_NEWTONS:
        message = Text(
            "N が単位（ニュートン）か軸力の記号か判別できません。値を kN にして、単位を kN と書いてください。",
            "N could be the unit, newtons, or the symbol of axial force. Give the values in kN, and write kN.",
        )
        yield table.header_problem(columns[0], message)


def _fill_merged(grid: Grid, rows: list[int]) -> None:
    """A cell merged down over rows of data holds for each of them."""
    for top, left, bottom, _ in grid.merges:
        if rows and top >= rows[0] and (value := grid.at(top, left)) is not None:
            for row in rows[bisect(rows, top) : bisect(rows, bottom)]:
                if left < len(grid.rows[row]):
                    grid.rows[row][left] = value


def is_data(cells: list[Cell], header_rows: list[list[Cell]]) -> bool:
    """Not empty, a total, a footnote or the header again."""
    filled = [cell for cell in cells if cell is not None]
    if not filled or cells in header_rows:
        return False
    if isinstance(filled[0], float) or (filled[0][-1].isdigit() and len(filled) > 1):
        return True
    first = normalise(filled[0])
    return fold(first) not in _TOTALS and not (len(filled) == 1 and first.startswith(("#", "※", "注", "*")))


def _is_unit_row(cells: list[Cell]) -> bool:
    words = [
        cell for cell in cells if cell is not None and fold(name_in(cell)) not in ("単位", "unit", "units")
    ]
    return bool(words) and all(isinstance(word, str) and is_unit(word) for word in words)


def _unit_in_title(grid: Grid, header_row: int) -> str | None:
    """A unit of force that a title or a footnote states for the whole table."""
    notes = [
        cells
        for row, cells in enumerate(grid.rows)
        if row < header_row or sum(cell is not None for cell in cells) == 1
    ]
    for cell in (cell for cells in notes for cell in cells if isinstance(cell, str)):
        for match in _STATED_UNIT.finditer(normalise(cell)):
            if is_unit(unit := match[1] or match[2], "kN"):
                return unit
    return None
