"""What a check is, and what comes of one."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

from kuicalc.design.situation import Situation
from kuicalc.errors import CalculationError, MissingData, NoSolution
from kuicalc.formula import Sheet
from kuicalc.formula.sheet import Comparison
from kuicalc.text import Text

Verdict = Literal["ok", "ng", "out-of-scope", "not-checked"]


@dataclass(frozen=True, eq=False)
class Check:
    """`work` returns a sheet with one or more comparisons, of which the highest ratio rules.

    `advice` says what to change, given that ratio. A check `by_segment` puts its depth on the sheet as z.
    One `by_ground` is worked in the report for each boring and term, and not only once for a pile type.
    """

    name: str
    title: Text
    applies: Callable[[Situation], bool]
    work: Callable[[Situation], Sheet]
    advice: Callable[[Situation, float], Text] | Text
    by_segment: bool = False
    by_ground: bool = False


@dataclass(frozen=True, eq=False)
class Finding:
    """One verdict. A finding about the whole building has no support and no case."""

    name: str
    title: Text
    verdict: Verdict
    support: str | None = None
    case: str | None = None
    pile: str | None = None
    segment: int | None = None
    depth_m: float | None = None
    comparison: Comparison | None = None
    sheet: Sheet | None = None
    reason: Text | None = None
    advice: Text | None = None
    check: Check | None = None
    situation: Situation | None = None

    @property
    def ratio(self) -> float | None:
        return self.comparison.ratio if self.comparison else None

    @property
    def severity(self) -> tuple[int, float]:
        """Sorts worse findings higher: a failure with no number is the worst."""
        rank = {"ng": 2, "ok": 0}.get(self.verdict, 1)
        return rank, float("inf") if self.ratio is None else self.ratio

    @property
    def subject(self) -> Text:
        if self.segment is None:
            return self.title
        return self.title.aside(Text(f"{self.segment} 本目", f"segment {self.segment}"))


def run_check(check: Check, situation: Situation) -> list[Finding]:
    """A finding for the support, or for each of its segments, where the check applies."""
    count = len(situation.pile.segments) if check.by_segment else 1
    places = [replace(situation, index=index) if index else situation for index in range(count)]
    return [_judge(check, place) for place in places if check.applies(place)]


def _judge(check: Check, situation: Situation) -> Finding:
    sheet = comparison = reason = None
    verdict: Verdict
    try:
        sheet = check.work(situation)
    except CalculationError as error:
        verdict = (
            "ng"
            if isinstance(error, NoSolution)
            else "not-checked"
            if isinstance(error, MissingData)
            else "out-of-scope"
        )
        reason = error.reason
    else:
        comparison = sheet.worst
        verdict = "ok" if comparison.ratio <= 1 else "ng"
        if verdict == "ng":
            reason = comparison.line.formula.name + Text("が限界値を超えています。", " exceeds its limit.")
        elif comparison.ratio == 1:
            reason = next(iter(sheet.notes("qualification")), None)
    advice = None
    if verdict == "ng" and isinstance(check.advice, Text):
        advice = check.advice
    elif verdict == "ng" and callable(check.advice):
        advice = check.advice(situation, comparison.ratio if comparison else 1.0)
    depth = None
    if check.by_segment:
        depth = sheet.values.get("z", situation.span_m[0]) if sheet else situation.span_m[0]
    support, segment = situation.support, situation.index + 1 if check.by_segment else None
    return Finding(
        check.name,
        check.title,
        verdict,
        support.name,
        situation.case_name,
        support.pile,
        segment,
        depth,
        comparison,
        sheet,
        reason,
        advice,
        check,
        situation,
    )
