"""The document model. Builders make blocks in both languages; a writer picks one and a format.

Every string in a block is plain text, never markup.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from kuicalc.formula import numbers
from kuicalc.formula.notation import PLAIN, Notation
from kuicalc.formula.sheet import Line
from kuicalc.text import Language, Text, say

Words = Text | str

VERDICT_WORDS = {
    "ok": Text("OK", "OK"),
    "ng": Text("NG", "NG"),
    "out-of-scope": Text("適用範囲外", "out of scope"),
    "not-checked": Text("未検定", "not checked"),
    "incomplete": Text("未完了", "incomplete"),
}


class Symbol(NamedTuple):
    name: str


class Ratio(NamedTuple):
    value: float


class Fixed(NamedTuple):
    """A number with set decimals, so that a column lines up."""

    value: float
    decimals: int


class Mark(NamedTuple):
    verdict: str


Cell = Words | float | Symbol | Ratio | Fixed | Mark | None


@dataclass(frozen=True)
class Heading:
    level: int
    title: Words


@dataclass(frozen=True)
class Paragraph:
    text: Words
    tone: Literal["plain", "aside", "warning"] = "plain"


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Words]


@dataclass(frozen=True)
class Table:
    """With no headers it is a list of named values."""

    headers: Sequence[Words]
    rows: Sequence[Sequence[Cell]]


@dataclass(frozen=True)
class Equation:
    """A formula, its numbers and its result. A ratio carries its verdict."""

    line: Line
    verdict: str | None = None

    def parts(self, notation: Notation) -> list[str]:
        """The symbol, then each side of the equals signs that says something new."""
        formula = self.line.formula
        operands, result = formula.printed(self.line.arguments)
        last = notation.digits(f"{result:f}") if formula.is_ratio else notation.number(result)
        sides = [notation.expression(formula.tree), notation.expression(formula.tree, operands), last]
        return [notation.symbol(formula.symbol), *dict.fromkeys(sides)]

    @property
    def source(self) -> Text | None:
        return None if self.verdict else self.line.formula.citation.label


Block = Heading | Paragraph | Bullets | Table | Equation


def is_number(cell: Cell) -> bool:
    return isinstance(cell, int | float | Ratio | Fixed)


def numeric_columns(table: Table) -> list[bool]:
    return [any(map(is_number, column)) for column in zip(*table.rows, strict=True)] or [False] * len(
        table.headers
    )


def cell_text(cell: Cell, language: Language) -> str:
    match cell:
        case None:
            return "-"
        case Symbol(name):
            return PLAIN.symbol(name)
        case Ratio(value):
            return f"{numbers.rounded_ratio(value):f}"
        case Fixed(value, decimals):
            return f"{value:z.{decimals}f}"
        case Mark(verdict):
            return VERDICT_WORDS[verdict][language]
        case Text() | str():
            return say(cell, language)
    return numbers.number_text(cell)
