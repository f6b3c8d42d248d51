"""A sheet's cells, whatever file they came from."""

from typing import NamedTuple, Self

from kuicalc.text import Text

Cell = str | float | None
NO_VALUE = ("", "-", "－", "―", "ー")


class Unusable(str):
    """A cell that is not empty and has no value either. `reason` says why."""

    reason: Text

    def __new__(cls, shown: str, reason: Text) -> Self:
        cell = super().__new__(cls, shown)
        cell.reason = reason
        return cell


class Merge(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int


def cell_of(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return str(value).strip() or None


def name_in(cell: Cell) -> str:
    """A cell as a name. Excel stores the name 12 as 12.0."""
    return f"{cell:.15g}" if isinstance(cell, float) else cell or ""


class Grid(NamedTuple):
    """One sheet. `has_decimal_commas` marks a file whose 1,234 could be either of two numbers."""

    rows: list[list[Cell]]
    sheet: str = ""
    has_decimal_commas: bool = False
    merges: tuple[Merge, ...] = ()

    def at(self, row: int, column: int) -> Cell:
        return self.rows[row][column] if 0 <= row < len(self.rows) and column < len(self.rows[row]) else None

    def place(self, row: int, column: int | None = None) -> Text:
        """As a spreadsheet names it."""
        sheet = f"{self.sheet}!" if self.sheet else ""
        if column is None:
            return Text(f"{sheet}{row + 1} 行目", f"{sheet}row {row + 1}")
        letters = ""
        while column >= 0:
            letters, column = chr(ord("A") + column % 26) + letters, column // 26 - 1
        return Text(f"セル {sheet}{letters}{row + 1}", f"cell {sheet}{letters}{row + 1}")
