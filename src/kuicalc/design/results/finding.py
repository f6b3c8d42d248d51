"""One verdict, and what any face may know of the check that gave it."""

import math
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, Literal, NamedTuple, TypeVar

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.formula.batch import taken
from kuicalc.core.formula.sheet import Comparison, Line
from kuicalc.core.frozen import is_same
from kuicalc.core.text import Text
from kuicalc.design.results.chapters import Chapter, Method
from kuicalc.mechanics.catalog.terms import Term

T = TypeVar("T")
Verdict = Literal["ok", "ng", "out-of-scope", "not-checked", "accepted"]
PASSING = ("ok", "accepted")
_RANKS = {"ng": 2, "ok": 0, "accepted": -1}


@dataclass(frozen=True)
class CheckInfo:
    """What a check declares of itself. `Check` says what each field means."""

    name: str
    title: Text
    chapter: Chapter
    method: Method
    remedies: tuple[str, ...]
    by_ground: bool = False
    by_method: bool = False
    is_dimension: bool = False
    says_why: bool = False


class PileInCase(NamedTuple):
    """Where a finding's forces are from. In a layout, `member` is one of the support's piles, with its allowance's sign."""

    support: str
    case: str
    member: int | None = None
    offset_sign: int = 0


class Finding(NamedTuple):
    """One verdict. A finding about the whole building has no support and no case.

    The numbers are those of the comparison that rules, whose ratio `formula` has its name. `axial_kn` is on the pile.
    A check of the body has its `segment`, 1 at the top, and that segment's name as its `part`.
    Findings that took one way through a check share a `batch` of sheets, in which each has its `lane`.
    """

    check: CheckInfo
    subject: Text
    verdict: Verdict
    reason: Text | None
    advice: Text | None
    support: str | None = None
    case: str | None = None
    term: Term | None = None
    pile: str | None = None
    boring: str | None = None
    member: int | None = None
    offset_sign: int = 0
    axial_kn: float = 0.0
    segment: int | None = None
    part: Text | None = None
    depth_m: float | None = None
    batch: Sheet | None = None
    lane: int = 0
    ratio: float | None = None
    demand: float | None = None
    capacity: float | None = None
    unit: str | None = None
    formula: Formula | None = None

    def __eq__(self, other: object) -> bool:
        return is_same(self, other)

    def __ne__(self, other: object) -> bool:
        return not is_same(self, other)

    def __hash__(self) -> int:
        return hash(self.key)

    @property
    def key(self) -> tuple[str, str | None, str | None, int | None]:
        """What it is a verdict on."""
        return self.check.name, self.support, self.case, self.segment

    @property
    def name(self) -> str:
        return self.check.name

    @property
    def title(self) -> Text:
        return self.check.title

    @property
    def place(self) -> PileInCase:
        return PileInCase(self.support or "", self.case or "", self.member, self.offset_sign)

    @property
    def is_pulled(self) -> bool:
        return self.axial_kn < 0

    @property
    def comparison(self) -> Comparison | None:
        if self.formula is None:
            return None
        return Comparison(Line(self.formula, (self.demand, self.capacity), self.ratio), self.unit)  # type: ignore[arg-type]

    @property
    def sheet(self) -> Sheet | None:
        """Its own sheet, which is cut from the batch's at each reading."""
        return self.batch and self.batch.lane(self.lane)

    def value(self, symbol: str) -> float | None:
        """What the sheet has for a symbol, without making the sheet."""
        return taken(self.batch.values.get(symbol), self.lane) if self.batch else None

    @property
    def severity(self) -> tuple[int, float]:
        """Sorts worse findings higher: a failure with no number is the worst."""
        rank = _RANKS.get(self.verdict, 1)
        if not rank and self.check.is_dimension:
            return rank, 0.0
        return rank, math.inf if self.ratio is None else self.ratio


def greatest(rows: Iterable[T], key: Callable[[T], Hashable], rank: Callable[[T], Any]) -> tuple[T, ...]:
    """The row of highest rank for each key, or of equals the first."""
    found: dict[Hashable, tuple[Any, T]] = {}
    for row in rows:
        name, own = key(row), rank(row)
        if name not in found or own > found[name][0]:
            found[name] = own, row
    return tuple(row for _, row in found.values())


def governing(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """The worst finding of each support, the worst support first."""
    severity = attrgetter("severity")
    return tuple(sorted(greatest(findings, attrgetter("support"), severity), key=severity, reverse=True))
