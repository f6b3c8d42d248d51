"""A sheet's cells, whatever file they came from."""

import re
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple, Self

from kuicalc.core.schema.number import read_number
from kuicalc.core.text import Message, Text, listed

Cell = str | float | None
NO_VALUE = ("", "-", "－", "―", "ー")
_SHOWN = 6
_MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_DATE = re.compile(
    rf"(\d{{4}}年)?\d\d?月\d\d?日|\d{{4}}年\d\d?月|(19|20)\d\d([-/])\d\d?\3\d\d?( [\d:]+)?|\d\d?-({_MONTH})|({_MONTH})-\d\d",
    re.IGNORECASE,
)


class Unusable(str):
    """A cell that is not empty and has no value either. `reason` says why."""

    reason: Text

    def __new__(cls, shown: str, reason: Text) -> Self:
        cell = super().__new__(cls, shown)
        cell.reason = reason
        return cell


class Date(Unusable):
    """A date, which is of use only in a remark."""

    def __new__(cls, shown: str) -> Self:
        return super().__new__(cls, shown, made_a_date(shown))


class Look(NamedTuple):
    """What a number format adds to a number: a unit, the 100 of a percentage, or leading zeros up to `digits`."""

    unit: str = ""
    scale: float = 1.0
    digits: int = 0


class Formatted(float):
    """A stored number whose format changes what the user sees."""

    look: Look

    def __new__(cls, stored: float, look: Look) -> Self:
        cell = super().__new__(cls, stored)
        cell.look = look
        return cell


class Area(NamedTuple):
    """A rectangle of cells, counted from zero, with both ends included."""

    top: int
    left: int
    bottom: int
    right: int

    @property
    def name(self) -> str:
        return f"{letters_of(self.left)}{self.top + 1}:{letters_of(self.right)}{self.bottom + 1}"


class Hidden(NamedTuple):
    """What a sheet does not show. `folded_rows` are those of `rows` that a filter or an outline hides."""

    rows: frozenset[int] = frozenset()
    folded_rows: frozenset[int] = frozenset()
    columns: frozenset[int] = frozenset()


class Grid(NamedTuple):
    """One sheet. `has_decimal_commas` marks a file whose 1,234 could be either of two numbers."""

    rows: list[list[Cell]]
    sheet: str = ""
    has_decimal_commas: bool = False
    merges: tuple[Area, ...] = ()
    hidden: Hidden = Hidden()

    def at(self, row: int, column: int) -> Cell:
        return self.rows[row][column] if 0 <= row < len(self.rows) and column < len(self.rows[row]) else None

    def place(self, row: int, column: int | None = None) -> Text:
        """A cell or a row, as a spreadsheet names it."""
        sheet = f"{self.sheet}!" if self.sheet else ""
        if column is None:
            return Text(f"{sheet}{row + 1} 行目", f"{sheet}row {row + 1}")
        cell = f"{sheet}{letters_of(column)}{row + 1}"
        return Text(f"セル {cell}", f"cell {cell}")


def letters_of(column: int) -> str:
    letters = ""
    while column >= 0:
        letters, column = chr(ord("A") + column % 26) + letters, column // 26 - 1
    return letters


def column_of(letters: str) -> int:
    column = 0
    for letter in letters.upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return column - 1


def some(items: Iterable[Text | str]) -> Text:
    """The first few of a list, and how many more there are."""
    every = list(items)
    rest = len(every) - _SHOWN
    return listed(every[:_SHOWN]) + (Text(f" ほか {rest:,}", f" and {rest:,} more") if rest > 0 else "")


def rows_named(rows: Iterable[int]) -> Text:
    """Rows by their numbers, such as "rows 3-5, 9"."""
    ordered, spans = sorted(rows), []
    for _, run in groupby(enumerate(ordered), lambda pair: pair[1] - pair[0]):
        first, *others = (row + 1 for _, row in run)
        spans.append(f"{first}-{others[-1]}" if others else str(first))
    names = some(spans)
    return Text(f"{names.ja} 行目", f"row{'s' * (len(ordered) > 1)} {names.en}")


def cell_of(value: object) -> Cell:
    if type(value) is float:
        return value
    if isinstance(value, str):
        return value.strip() or None
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return Date(str(value).removesuffix(" 00:00:00")) if hasattr(value, "year") else str(value)


def name_in(cell: Cell) -> str:
    """A cell as a name. Excel stores the name 12 as 12.0, and may store 001 as 1 with a format."""
    if isinstance(cell, Formatted) and cell.is_integer():
        return f"{cell:0{cell.look.digits}.0f}"
    return f"{cell:.15g}" if isinstance(cell, float) else cell or ""


def has_number(cells: Iterable[Cell]) -> bool:
    return any(cell is not None and read_number(cell) is not None for cell in cells)


def looks_like_a_date(name: str) -> bool:
    """Whether a name is spelt as Excel writes a date to CSV."""
    return bool(_DATE.fullmatch(name))


def made_a_date(shown: str) -> Text:
    return Message(
        "made-a-date",
        f"{shown} は日付です。Excel は 1-2 のような入力を日付に変えます。セルの書式を「文字列」にして入力し直してください。",
        f"{shown} is a date. Excel turns an entry such as 1-2 into one. Format the cell as text, and type it again.",
        value=shown,
    )
