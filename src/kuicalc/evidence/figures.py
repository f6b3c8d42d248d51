"""A published figure beside our own, and the tables that ship with the package."""

import csv
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from importlib.resources import files
from typing import Literal

from kuicalc.core.text import Text
from kuicalc.design.calculators import calculator

Status = Literal["agrees", "source-mistake", "explained", "unexplained", "disagrees", "test-only"]
Row = dict[str, str]


@dataclass(frozen=True)
class Known:
    """A difference that is on record. `expected` pins our own value, where another route gives one."""

    status: Status
    reason: Text
    expected: tuple[float, float] | None = None


@dataclass(frozen=True)
class Figure:
    """One published figure, beside our own.

    `printed` keeps its digits, since half of the last one is always allowed beside `tolerance`.
    """

    row: str
    quantity: str
    printed: str | None
    calculated: float
    tolerance: float = 0.0
    tested: float | None = None
    known: Known | None = None

    @property
    def difference(self) -> float | None:
        return None if self.printed is None else self.calculated / float(self.printed) - 1

    @property
    def status(self) -> Status:
        if self.printed is None:
            return "test-only"
        last_digit = 10.0 ** int(Decimal(self.printed).as_tuple().exponent)
        if abs(self.calculated - float(self.printed)) <= max(
            self.tolerance * abs(float(self.printed)), last_digit / 2
        ):
            return "agrees"
        if self.known is None:
            return "disagrees"
        lowest, highest = self.known.expected or (self.calculated, self.calculated)
        return self.known.status if lowest <= self.calculated <= highest else "disagrees"

    @property
    def reason(self) -> Text | None:
        return self.known.reason if self.known and self.status == self.known.status else None


@dataclass(frozen=True)
class Study:
    """A published table. One that was not read in its source says how far it can be trusted, as its `firmness`."""

    name: str
    title: Text
    figures: Callable[[], Iterator[Figure]]
    firmness: Text | None = None


def rows_of(name: str) -> list[Row]:
    return list(
        csv.DictReader((files("kuicalc.evidence") / "data" / f"{name}.csv").read_text("utf-8").splitlines())
    )


def calculate(name: str, row: Mapping[str, object], **more: object) -> dict[str, float]:
    """Run a calculator on those of a row's columns that it takes."""
    method = calculator(name)
    inputs = {key: value for key, value in row.items() if key in method.input_keys and value != ""}
    return {key: value for key, value in method.run(inputs | more).outputs.items() if value is not None}


def tested(row: Row, key: str = "test_kn") -> float | None:
    return float(row[key]) if row[key] else None
