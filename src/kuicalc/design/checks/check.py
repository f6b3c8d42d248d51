"""What a check is, and what comes of one."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from kuicalc.core.errors import CalculationError, MissingData, NoSolution
from kuicalc.core.formula import Sheet
from kuicalc.core.formula.sheet import Comparison
from kuicalc.core.text import Text
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.sway import OVERSTRENGTH, overstrong_sway

Verdict = Literal["ok", "ng", "out-of-scope", "not-checked", "accepted"]
PASSING = ("ok", "accepted")
_EXCEEDS_ALLOWABLE = Text("が許容値を超えています。", " exceeds its limit.")
_EXCEEDS_ULTIMATE = Text("が限界値を超えています。", " exceeds its limit.")


@dataclass(frozen=True, eq=False)
class Check:
    """One way in which a pile can fail.

    `work` returns a sheet with one or more comparisons, of which the highest ratio rules.
    `fails_as` ends the sentence that names it when it fails.
    `advice` says what to change, given that ratio. A check `by_segment` puts its depth on the sheet as z.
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
    advice: Callable[[Situation, float], Text] | Text | None = None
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
        rank = {"ng": 2, "ok": 0, "accepted": -1}.get(self.verdict, 1)
        if not rank and self.check and self.check.is_dimension:
            return rank, 0.0
        return rank, float("inf") if self.ratio is None else self.ratio

    @property
    def subject(self) -> Text:
        if self.segment is None or self.situation is None or len(self.situation.pile.segments) == 1:
            return self.title
        return self.title.aside(self.situation.pile.segment_name(self.segment - 1))


def run_check(check: Check, situation: Situation) -> list[Finding]:
    """A finding for the support, or for each of its segments, where the check applies."""
    if not check.by_segment:
        return [_judge(check, situation)] if check.applies(situation) else []
    places = [replace(situation, index=i) if i else situation for i in range(len(situation.pile.segments))]
    return [_judge(check, place) for place in places if check.applies(place)]


def run_on_piles(check: Check, whole: Situation, piles: Sequence[Situation]) -> list[Finding]:
    """A support's findings: for each segment, the worst of its piles."""
    if check.is_of_support or check.is_dimension or not piles:
        return run_check(check, whole)
    worst: dict[int | None, Finding] = {}
    for finding in (finding for pile in piles for finding in run_check(check, pile)):
        if finding.segment not in worst or finding.severity > worst[finding.segment].severity:
            worst[finding.segment] = finding
    return list(worst.values())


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


def _worked(check: Check, situation: Situation) -> Sheet:
    sheet = check.work(situation)
    if not check.by_strength or situation.term != "ultimate" or not situation.is_sheared:
        return sheet
    if callable(check.by_strength) and not check.by_strength(situation):
        return sheet
    if not overstrong_sway(situation.workings, situation.case_name):
        return sheet
    stronger = check.work(replace(situation, is_overstrong=True))
    if stronger.worst.ratio <= sheet.worst.ratio:
        return sheet
    factor = situation.workings.coefficients[OVERSTRENGTH]
    stronger.remark(
        Text(
            f"降伏する杭頭接合部の耐力を {factor:g} 倍とした増分解析の値である。",
            f"These forces are from the pushover with the joints that yield {factor:g} times as strong.",
        )
    )
    return stronger


def _judge(check: Check, situation: Situation) -> Finding:
    sheet = comparison = reason = advice = None
    verdict: Verdict
    try:
        sheet = _worked(check, situation)
    except NoSolution as error:
        verdict, reason = "ng", error.reason
    except CalculationError as error:
        verdict = "not-checked" if isinstance(error, MissingData) else "out-of-scope"
        verdict, reason, advice = left_open(
            check.name, verdict, error.reason, situation.workings.project.accepted
        )
    else:
        comparison = sheet.worst
        verdict = "ok" if comparison.ratio <= 1 else "ng"
        if verdict == "ng":
            exceeds = _EXCEEDS_ULTIMATE if situation.term == "ultimate" else _EXCEEDS_ALLOWABLE
            reason = comparison.line.formula.name + (check.fails_as or exceeds)
        elif comparison.ratio == 1:
            reason = next(iter(sheet.notes("qualification")), None)
    if check.why and (sheet or verdict == "ng") and (why := check.why(situation)):
        reason = why.then(reason) if reason else why
    if verdict == "ng" and isinstance(check.advice, Text):
        advice = check.advice
    elif verdict == "ng" and callable(check.advice):
        with suppress(CalculationError):  # advice may rest on the very working that has no solution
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
