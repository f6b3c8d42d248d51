"""The document model. Builders make blocks in both languages; a writer picks one and a format.

Every string in a block is plain text, never markup.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING, Literal, NamedTuple

from kuicalc.core.formula import numbers
from kuicalc.core.formula.notation import PLAIN, Notation
from kuicalc.core.formula.sheet import Line
from kuicalc.core.text import Language, Text, Words, say

if TYPE_CHECKING:
    from kuicalc.document.canvas import Canvas
    from kuicalc.document.drawing import Drawing

VERDICT_WORDS = {
    "ok": Text("OK", "OK"),
    "ng": Text("NG", "NG"),
    "out-of-scope": Text("適用範囲外", "out of scope"),
    "not-checked": Text("未検定", "not checked"),
    "accepted": Text("設計者判断", "accepted"),
    "incomplete": Text("未完了", "incomplete"),
}


class Symbol(NamedTuple):
    name: str


class Ratio(NamedTuple):
    """A cell with a demand over its capacity.

    `is_marked` adds NG to a failing ratio, where no verdict stands beside it.
    """

    value: float
    is_marked: bool = False


class Fixed(NamedTuple):
    """A number with set decimals, so that a column lines up."""

    value: float
    decimals: int


class Mark(NamedTuple):
    verdict: str


Cell = Words | float | Symbol | Ratio | Fixed | Mark | None


@dataclass(frozen=True)
class Heading:
    """The title of a section. One with a `number` is listed in the contents. Level 1 then begins a chapter."""

    level: int
    title: Words
    number: str = ""
    begins_page: bool = False


class Outline:
    """Numbers headings as they are made, so that later text can refer to them. Each number begins with `prefix`."""

    def __init__(self, prefix: str = "") -> None:
        self.prefix = prefix
        self._counts: list[int] = []

    def heading(self, level: int, title: Words) -> Heading:
        self._counts = [*self._counts, 0][:level]
        self._counts[-1] += 1
        return Heading(level, title, self.prefix + ".".join(map(str, self._counts)))


@dataclass(frozen=True)
class Paragraph:
    text: Words
    tone: Literal["plain", "aside", "warning", "verdict"] = "plain"


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Words]


@dataclass(frozen=True)
class Table:
    """Rows of cells.

    With no headers it is a list of named values. `shares` fixes the columns' shares of the width.

    `records` is the same content with one fact to a row, which a workbook gives in its place.
    """

    headers: Sequence[Words]
    rows: Sequence[Sequence[Cell]]
    shares: Sequence[float] = ()
    records: "Records | None" = None


class Values(Table):
    """Rows of a name, a symbol, a value, a unit and a source. Paper sets them in two columns."""


@dataclass(frozen=True)
class Records:
    """Rows to sort and filter. Those of one `name` and the same headers share a worksheet."""

    name: Text
    headers: tuple[Words, ...]
    rows: Callable[[], Sequence[Sequence[Cell]]]


def filterable(name: Text, headers: Sequence[Words], rows: Sequence[Sequence[Cell]]) -> Table:
    return Table(headers, rows, records=Records(name, tuple(headers), lambda: rows))


@dataclass(frozen=True)
class Figure:
    """Drawn only when a writer asks, at its size on paper. One that is made of plain marks has their `draft` too."""

    caption: Words
    height_mm: float
    draw: Callable[["Canvas"], None]
    draft: Callable[["Drawing"], None] | None = None


@dataclass(frozen=True)
class Equation:
    """A formula, its numbers and its result. A ratio carries its verdict, and any other its `source`."""

    line: Line
    verdict: str | None = None
    source: Text | None = None

    def parts(self, notation: Notation) -> list[str]:
        """Each side of the equals signs that says something new. A check's ratio has no symbol."""
        formula = self.line.formula
        operands, result = formula.printed(self.line.arguments)
        last = notation.digits(f"{result:f}") if formula.is_ratio else notation.number(result)
        sides = [notation.expression(formula.tree), notation.expression(formula.tree, operands), last]
        return list(dict.fromkeys(sides if self.verdict else [notation.symbol(formula.symbol), *sides]))

    @property
    def name(self) -> Text:
        name = self.line.formula.name
        return Text("検定比：", "Ratio: ") + name if self.verdict else name

    @property
    def limit(self) -> str:
        return {None: "", "ok": "≦ 1.00"}.get(self.verdict, "> 1.00")


Block = Heading | Paragraph | Bullets | Table | Equation | Figure


class Appendix(NamedTuple):
    title: Text
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Document:
    """A whole report.

    `facts` identify the run. `records` are for the workbook alone: they repeat the blocks' content.
    `signatures` are the firm and the engineer, for whom paper leaves a box if they are not given.
    With a `first_page`, the report is part of a larger set, and does not state its own number of pages.
    """

    kind: Text
    title: Words
    day: date
    facts: Sequence[tuple[Text, Words]]
    blocks: Sequence[Block]
    records: Sequence[Records] = ()
    has_cover: bool = True
    signatures: tuple[str, str] = ("", "")
    first_page: int | None = None


def is_flagged(cell: Cell) -> bool:
    """Whether a cell tells of something that is not OK."""
    return (isinstance(cell, Mark) and cell.verdict not in ("ok", "accepted")) or (
        isinstance(cell, Ratio) and cell.value > 1
    )


def is_number(cell: Cell) -> bool:
    return isinstance(cell, int | float | Ratio | Fixed)


def typeset(cell: Cell, notation: Notation) -> str | None:
    """A cell that needs a subscript or a power of ten, in that notation."""
    if isinstance(cell, Symbol):
        return notation.symbol(cell.name)
    if (
        isinstance(cell, int | float)
        and not 1e-3 < abs(cell) < 1e6
        and numbers.split_exponent(shown := numbers.shown(cell))[1]
    ):
        return notation.number(shown)
    return None


def numeric_columns(table: Table) -> list[bool]:
    return [any(map(is_number, column)) for column in zip(*table.rows, strict=True)] or [False] * len(
        table.headers
    )


def as_words(cell: Cell) -> Text:
    return Text(cell_text(cell, "ja"), cell_text(cell, "en"))


def cell_text(cell: Cell, language: Language) -> str:
    match cell:
        case None:
            return "-"
        case Symbol(name):
            return PLAIN.symbol(name)
        case Ratio(value, is_marked):
            return f"{'NG ' * (is_marked and value > 1)}{numbers.rounded_ratio(value):f}"
        case Fixed(value, decimals):
            return f"{value:z.{decimals}f}"
        case Mark(verdict):
            return VERDICT_WORDS[verdict][language]
        case Text() | str():
            return say(cell, language)
    return numbers.number_text(cell)
