"""What a check is, and what comes of one."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.formula.batch import taken
from kuicalc.core.formula.sheet import Comparison, Line
from kuicalc.core.text import Text
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.workings import Workings

Verdict = Literal["ok", "ng", "out-of-scope", "not-checked", "accepted"]
PASSING = ("ok", "accepted")
_RANKS = {"ng": 2, "ok": 0, "accepted": -1}


@dataclass(frozen=True, eq=False)
class Check:
    """One way in which a pile can fail.

    `work` returns a sheet with one or more comparisons, of which the highest ratio rules.
    `fails_as` ends the sentence that names it when it fails.
    It is written for one support in one case, and is run on batches of them: see `core/formula/batch.py`.
    `advice` says what to change, given the finding. A check `by_segment` puts its depth on the sheet as z.
    One `by_ground` is worked in the report for each boring and term, and not only once for a pile type.
    One `by_strength` must also hold when the joints that yield are stronger than they are meant to be.

    One that `is_dimension` judges a size and no load, so it governs a support only if it fails.
    One that `is_of_support` sees the mean of its piles. Any other is made for each pile whose forces differ.

    A check that arises only now and then says `why` it does, and has a `screen` for when it does not.
    """

    name: str
    title: Text
    applies: Callable[[Situation], bool]
    work: Callable[[Situation], Sheet]
    advice: Callable[[Situation, "Finding"], Text | None] | Text | None = None
    by_segment: bool = False
    by_ground: bool = False
    by_strength: Callable[[Situation], bool] | bool = False
    why: Callable[[Situation], Text | None] | None = None
    screen: "Screen | None" = None
    fails_as: Text | None = None
    is_dimension: bool = False
    is_of_support: bool = False


class Screen(NamedTuple):
    """Why a check did not arise. That cannot be told where the check that it `rests_on` has no result.

    One that `needs_layout` cannot be told until the piles have places, nor one that `needs_beams` without them.
    """

    reason: Text
    rests_on: str | None = None
    needs_layout: bool = False
    needs_beams: bool = False


@dataclass(frozen=True, eq=False, slots=True)
class Course:
    """The way through a check that some findings all took, so that they share their formulas and their notes.

    `sheet` is their batch's, with a lane for each. `advice` is that for a check with no result.
    """

    sheet: Sheet | None = None
    advice: Text | None = None
    member: int | None = None
    offset_sign: int = 0


@dataclass(eq=False, slots=True)
class Finding:
    """One verdict. A finding about the whole building has no support and no case.

    The numbers are those of the comparison that rules, whose ratio `formula` has its name. The `sheet`, the `situation`
    and the `advice` are made when they are read.
    """

    workings: Workings
    name: str
    title: Text
    verdict: Verdict
    reason: Text | None
    course: Course
    lane: int = 0
    check: Check | None = None
    support: str | None = None
    case: str | None = None
    pile: str | None = None
    segment: int | None = None
    depth_m: float | None = None
    ratio: float | None = None
    demand: float | None = None
    capacity: float | None = None
    unit: str | None = None
    formula: Formula | None = None
    _sheet: Sheet | None = field(default=None, repr=False)

    @property
    def comparison(self) -> Comparison | None:
        if self.formula is None:
            return None
        return Comparison(Line(self.formula, (self.demand, self.capacity), self.ratio), self.unit)  # type: ignore[arg-type]

    @property
    def sheet(self) -> Sheet | None:
        if self._sheet is None and self.course.sheet:
            self._sheet = self.course.sheet.lane(self.lane, self.workings.coefficients)
        return self._sheet

    def value(self, symbol: str) -> float | None:
        """What the sheet has for a symbol, without making the sheet."""
        return taken(self.course.sheet.values.get(symbol), self.lane) if self.course.sheet else None

    @property
    def situation(self) -> Situation | None:
        if self.support is None or self.case is None:
            return None
        return Situation(
            self.workings,
            self.workings.project.by_name[self.support],
            self.case,
            (self.segment or 1) - 1,
            member=self.course.member,
            offset_sign=self.course.offset_sign,
        )

    @property
    def advice(self) -> Text | None:
        if self.verdict != "ng" or self.check is None:
            return self.course.advice
        if not callable(advise := self.check.advice):
            return advise
        situation = self.situation
        assert situation is not None
        try:
            return advise(situation, self)
        except CalculationError:  # advice may rest on the very working that has no solution
            return None

    @property
    def severity(self) -> tuple[int, float]:
        """Sorts worse findings higher: a failure with no number is the worst."""
        rank = _RANKS.get(self.verdict, 1)
        if not rank and self.check and self.check.is_dimension:
            return rank, 0.0
        return rank, math.inf if self.ratio is None else self.ratio

    @property
    def excess(self) -> float:
        """The ratio to advise by, which is one where there is no number."""
        return 1.0 if self.ratio is None else self.ratio

    @property
    def subject(self) -> Text:
        if self.segment is None or self.pile is None:
            return self.title
        pile = self.workings.project.piles[self.pile]
        return self.title.aside(pile.segment_name(self.segment - 1)) if len(pile.segments) > 1 else self.title


def left_open(
    name: str, verdict: Verdict, reason: Text, accepted: Mapping[str, str]
) -> tuple[Verdict, Text, Text | None]:
    """The verdict, reason and advice of a check with no result, which the engineer may have accepted."""
    if name in accepted:
        return (
            "accepted",
            reason.then(Text("設計者の判断：", "The engineer accepts this: ") + accepted[name]),
            None,
        )
    advice = Text(
        f'別の方法で安全を確認した場合は、その理由を設計者の判断（[accepted] の {name} = "理由"）に記入します。',
        f'If you have confirmed it another way, accept it with your reason ([accepted] {name} = "your reason").',
    )
    return verdict, reason, advice
