"""Find a table in a sheet: its header, its units, and its rows of data."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from kuicalc.errors import InputError, Problem
from kuicalc.inputs.files import Files, refusal
from kuicalc.inputs.grid import Cell, Grid, read_grids
from kuicalc.schema.number import normalise, read_number
from kuicalc.text import Text

NOTE_HEADERS = ("note", "notes", "remark", "remarks", "comment", "備考", "メモ")
_HEADER_WITHIN_ROWS = 50
_TOTALS = {"合計", "計", "総計", "小計", "total", "sum", "subtotal", "grandtotal"}
_WITH_UNIT = re.compile(r"(.*?)\s*[(\[]\s*(.*?)\s*[)\]]", re.DOTALL)
_STATED_UNIT = re.compile(
    r"(?:単位|units?)\s*[:=]?\s*[(\[]?([a-z][a-z/0-9]*)|[(\[](k?n|mn|tf?|ton|kgf)[)\]]", re.IGNORECASE
)
_AMBIGUOUS_NUMBER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_GRAVITY = 9.80665
# For each unit of ours, the factor from the units that a table may state in its place.
_FACTORS: dict[str, dict[str, float]] = {
    "kN": {
        "kn": 1,
        "n": 1e-3,
        "mn": 1e3,
        "tf": _GRAVITY,
        "t": _GRAVITY,
        "ton": _GRAVITY,
        "kgf": _GRAVITY / 1e3,
    },
    "kN·m": {"knm": 1, "tfm": _GRAVITY},
    "m": {"m": 1, "glm": 1, "cm": 1e-2, "mm": 1e-3},
    "mm": {"mm": 1, "cm": 10, "m": 1e3},
    "N/mm²": {"n/mm2": 1, "mpa": 1},
    "kN/m²": {"kn/m2": 1, "kpa": 1, "n/mm2": 1e3, "mpa": 1e3, "tf/m2": _GRAVITY, "kgf/cm2": 10 * _GRAVITY},
    "kN/m³": {"kn/m3": 1, "tf/m3": _GRAVITY, "g/cm3": _GRAVITY},
    "°": {"°": 1, "deg": 1, "度": 1},
    "": {"": 1, "本": 1, "回": 1, "段": 1, "-": 1},
}
_UNITS = {unit for factors in _FACTORS.values() for unit in factors} | {"%", "rad", "mm2"}


def fold(name: str) -> str:
    """A header or unit, less the ways in which two spellings of it differ."""
    return re.sub(r"[\s_·・*.^]", "", normalise(name).lower().replace("−", "-"))


def _fold_unit(unit: str) -> str:
    return fold(unit).strip("()[]").replace("-", "") or "-"


class Known(NamedTuple):
    """A column that a reader understands: the key that it fills, and the unit that it wants."""

    key: str
    unit: str = ""


class Column(NamedTuple):
    """`key` is None for a column that is not known."""

    position: int
    header: str
    key: str | None
    factor: float = 1.0


@dataclass(frozen=True)
class Table:
    path: Path
    grid: Grid
    header_row: int
    columns: tuple[Column, ...]
    data_rows: tuple[int, ...]

    def raw(self, row: int, column: Column) -> Cell:
        cells = self.grid.rows[row]
        return cells[column.position] if column.position < len(cells) else None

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

    def row_problems(self, row: int) -> Iterator[Problem]:
        """Signs that a row's cells are not where, or not what, they seem."""
        headed = {column.position for column in self.columns}
        for position, cell in enumerate(self.grid.rows[row]):
            message = None
            if cell is not None and position > max(headed) and read_number(cell) is not None:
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


def name_in(cell: Cell) -> str:
    """A cell as a name. Excel stores the name 12 as 12.0."""
    return f"{cell:.15g}" if isinstance(cell, float) else cell or ""


def read_table(files: Files, path: Path, known: Mapping[str, Known]) -> Table:
    """`known` maps each accepted header to its column. The header is the row that has most of them."""
    folded = {fold(header): column for header, column in known.items()}

    def recognise(cell: Cell) -> tuple[Known | None, str | None]:
        """The column that a header names, and the unit that it states."""
        header = name_in(cell)
        if column := known.get(header) or folded.get(fold(header)):
            return column, None
        match = _WITH_UNIT.fullmatch(normalise(header))
        return (folded.get(fold(match[1])), match[2]) if match else (None, None)

    candidates = []
    for grid in read_grids(files, path):
        scores = [
            (sum(recognise(cell)[0] is not None for cell in cells), -row)
            for row, cells in enumerate(grid.rows[:_HEADER_WITHIN_ROWS])
            if any(cell is not None for cell in cells)
        ]
        if scores:
            candidates.append((max(scores)[0], -max(scores)[1], grid))
    if not candidates:
        raise refusal(
            path,
            Text(
                "表が空です。見出しの行とデータを入力してください。",
                "The table is empty. Give a header row and data.",
            ),
        )
    best = max(score for score, _, _ in candidates)
    (_, header_row, grid), *rivals = (candidate for candidate in candidates if candidate[0] == best)
    if rivals:
        sheets = ", ".join([grid.sheet, *(rival.sheet for _, _, rival in rivals)])
        raise refusal(
            path,
            Text(
                f"どのシートの表を使うか決められません（{sheets}）。使う表だけを残してください。",
                f"More than one sheet could be the table ({sheets}). Keep only the one to use.",
            ),
        )
    return _table(path, grid, header_row, [recognise(cell) for cell in grid.rows[header_row]])


def _table(
    path: Path, grid: Grid, header_row: int, headers: Sequence[tuple[Known | None, str | None]]
) -> Table:
    titles = grid.rows[header_row]
    rows = [row for row in range(header_row + 1, len(grid.rows)) if _is_data(grid.rows[row], titles)]
    units: list[Cell] = grid.rows[rows.pop(0)] if rows and _is_unit_row(grid.rows[rows[0]]) else []
    force_unit = _unit_in_title(grid, header_row)
    columns: list[Column] = []
    problems = []
    for position, (known, unit) in enumerate(headers):
        header, factor = name_in(titles[position]), 1.0
        if known:
            unit = (
                unit
                or name_in(units[position] if position < len(units) else None)
                or (force_unit if known.unit == "kN" else None)
            )
            factors = _FACTORS.get(known.unit, {_fold_unit(known.unit): 1.0})
            factor = (
                factors.get(_fold_unit(unit), 0.0) if unit and known.unit and _fold_unit(unit) != "-" else 1.0
            )
            message = None
            if not factor:
                message = Text(
                    f"{header} の単位 {unit} には対応していません。{known.unit} に直してください。",
                    f"{header} is in {unit}, which is not known. Use {known.unit}.",
                )
            elif any(column.key == known.key for column in columns):
                message = Text(
                    f"{header} の列が重複しています。1 つにしてください。",
                    f"There is a second column for {header}. Keep one.",
                )
            if message:
                problems.append(Problem(message, grid.place(header_row, position), str(path)))
        if header:
            columns.append(Column(position, header, known.key if known else None, factor))
    if not rows:
        message = Text(
            "見出しの下にデータの行がありません。1 行以上入力してください。",
            "There is no data under the header. Give at least one row.",
        )
        problems.append(Problem(message, grid.place(header_row), str(path)))
    if problems:
        raise InputError(problems)
    return Table(path, grid, header_row, tuple(columns), tuple(rows))


def _is_data(cells: list[Cell], header: list[Cell]) -> bool:
    """Not empty, a total, a footnote or the header again."""
    filled = [cell for cell in cells if cell is not None]
    if not filled or cells == header:
        return False
    first = normalise(name_in(filled[0]))
    return fold(first) not in _TOTALS and not (len(filled) == 1 and first.startswith(("#", "※", "注", "*")))


def _is_unit_row(cells: list[Cell]) -> bool:
    words = [
        cell for cell in cells if cell is not None and fold(name_in(cell)) not in ("単位", "unit", "units")
    ]
    return all(isinstance(word, str) and _fold_unit(word) in _UNITS for word in words)


def _unit_in_title(grid: Grid, header_row: int) -> str | None:
    """A unit of force that a title or a footnote states for the whole table."""
    notes = [
        cells
        for row, cells in enumerate(grid.rows)
        if row < header_row or sum(cell is not None for cell in cells) == 1
    ]
    for cell in (cell for cells in notes for cell in cells if isinstance(cell, str)):
        for match in _STATED_UNIT.finditer(normalise(cell)):
            if (unit := match[1] or match[2]).lower() in _FACTORS["kN"]:
                return unit
    return None
