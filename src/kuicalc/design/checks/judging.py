"""Run the checks on batches of like supports and cases, and turn their sheets into findings."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kuicalc.core.errors import CalculationError, MissingData, NoSolution
from kuicalc.core.formula import Sheet
from kuicalc.core.formula.batch import in_step, lanes
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.situation import Situation, batches_of, members_of
from kuicalc.design.analysis.sway import OVERSTRENGTH, has_overstrong_forces, overstrong_sway, sway
from kuicalc.design.checks.check import Check, Shortfall, left_open
from kuicalc.design.engine.scope import cached
from kuicalc.design.foundation import PlacedSupport
from kuicalc.design.results.finding import Finding, Verdict

_EXCEEDS_ALLOWABLE = Text("が許容値を超えています。", " exceeds its limit.")
_EXCEEDS_ULTIMATE = Text("が限界値を超えています。", " exceeds its limit.")
Places = NDArray[np.int64]
_MOST_SEGMENTS = 2**16


def _worked(check: Check, situation: Situation) -> Sheet:
    sheet = check.work(situation)
    if situation.has_overstrong_forces:
        return _of_stronger_joints(sheet)
    if not check.by_strength or situation.term != "ultimate" or not situation.is_sheared:
        return sheet
    if callable(check.by_strength) and not check.by_strength(situation):
        return sheet
    if not situation.by_case(overstrong_sway):
        return sheet
    stronger = check.work(situation.overstrong)
    return sheet if stronger.ratio <= sheet.ratio else _of_stronger_joints(stronger)


def _of_stronger_joints(sheet: Sheet) -> Sheet:
    stronger, factor = sheet.branch(), sheet.coefficients[OVERSTRENGTH]
    stronger.remark(
        Text(
            f"降伏する杭頭接合部の耐力を {factor:g} 倍とした増分解析の値である。",
            f"These forces are from the pushover with the joints that yield {factor:g} times as strong.",
        )
    )
    return stronger


def _left_open(
    check: Check, situation: Situation, error: CalculationError
) -> list[tuple[Verdict, Text, Text | None]]:
    """Each lane's verdict, reason and advice, where a check has no result."""
    verdict: Verdict = "not-checked" if isinstance(error, MissingData) else "out-of-scope"
    accepted = situation.by_case(lambda analysis, _: analysis.foundation.accepted)
    at = partial(left_open, check.name, verdict, error.reason, accepted)
    if check.name not in accepted:
        return [at()] * situation.size
    return list(map(at, situation.names, lanes(situation.case_name, situation.size)))


def _findings(check: Check, situation: Situation) -> list[Finding]:
    """A finding for each lane, or none if the check does not apply."""
    if not check.applies(situation):
        return []
    size, support, pile = situation.size, situation.support, situation.pile
    sheet = reason = why = None
    left: list[tuple[Verdict, Text, Text | None]] = []
    try:
        sheet = _worked(check, situation).detached()
    except NoSolution as error:
        reason = error.reason
    except CalculationError as error:
        left = _left_open(check, situation, error)
    verdicts: list[Any]
    reasons: list[Any]
    advices: list[Any] = [None] * size
    numbers: list[list[Any]] = [[None] * size] * 5
    if left:
        verdicts, reasons, advices = map(list, zip(*left, strict=True))
    else:
        why = check.why(situation) if check.why else None
        verdicts, reasons = ["ng"] * size, [_after(why, reason)] * size
    if sheet:
        verdicts, reasons, *numbers = _compared(check, situation, sheet, why)
    supports = lanes(support, size)
    for lane in [lane for lane, one in enumerate(verdicts) if one == "ng"]:
        excess, formula = numbers[0][lane] or 1.0, numbers[-1][lane]
        has_cap = supports[lane].cap is not None
        shortfall = Shortfall(
            pile, situation.index, support.count, has_cap, why, excess, formula, sheet, lane
        )
        advices[lane] = check.advice(shortfall) if callable(check.advice) else check.advice
    subject, segment, part, depth = check.title, None, None, None
    if check.by_segment:
        segment, part, top = situation.index + 1, pile.segment_name(situation.index), situation.span_m[0]
        subject = subject.aside(part) if len(pile.segments) > 1 else subject
        depth = sheet.values.get("z", top) if sheet else top
    columns: list[Iterable[Any]] = [repeat(check.info), repeat(subject), verdicts, reasons, advices]
    columns += situation.names, lanes(situation.case_name, size), repeat(situation.term)
    columns += (
        repeat(support.pile),
        repeat(support.boring),
        repeat(situation.member),
        repeat(situation.offset_sign),
    )
    columns += lanes(situation.axial_kn, size), repeat(segment), repeat(part), lanes(depth, size)
    columns += repeat(sheet), range(size), *numbers
    # The columns are a finding's fields in order. Its own constructor would take three times as long.
    return list(map(partial(tuple.__new__, Finding), zip(*columns, strict=False)))


def _after(why: Text | None, reason: Text | None) -> Text | None:
    return why.then(reason) if why and reason else why or reason


def _compared(check: Check, situation: Situation, sheet: Sheet, why: Text | None) -> list[list[Any]]:
    """Each lane's verdict and reason, and the ratio, demand, capacity, unit and formula of its worst comparison."""
    size, comparisons = situation.size, sheet.comparisons
    numbers: list[list[list[Any]]] = [
        [
            *(lanes(value, size) for value in (one.ratio, one.demand, one.capacity)),
            [one.unit] * size,
            [one.line.formula] * size,
        ]
        for one in comparisons
    ]
    worst: list[Any] = numbers[0]
    if len(numbers) > 1:
        which = list(enumerate(np.argmax([columns[0] for columns in numbers], axis=0).tolist()))
        worst = [[column[at][lane] for lane, at in which] for column in zip(*numbers, strict=True)]
    ratios, formulas = worst[0], worst[-1]
    if max(ratios) < 1:
        return [["ok"] * size, [why] * size, *worst]
    exceeds = check.fails_as or (_EXCEEDS_ULTIMATE if situation.term == "ultimate" else _EXCEEDS_ALLOWABLE)
    failures = {
        formula: _after(why, Message.of("limit-exceeded", formula.name + exceeds, demand=formula.inputs[0]))
        for formula in set(formulas)
    }
    at_the_limit = _after(why, next(iter(sheet.notes("qualification")), None))
    reasons = [
        why if ratio < 1 else at_the_limit if ratio == 1 else failures[formula]
        for ratio, formula in zip(ratios, formulas, strict=True)
    ]
    return [["ok" if ratio <= 1 else "ng" for ratio in ratios], reasons, *worst]


def _judged(check: Check, batch: Situation) -> Iterator[Finding]:
    places = batch.of_segments if check.by_segment else (batch,)
    return chain.from_iterable(
        found for place in places for _, found in in_step(partial(_findings, check), place)
    )


def _batches(
    analysis: Analysis, pairs: list[tuple[PlacedSupport, str]], is_overstrong: bool
) -> tuple[list[Situation], list[Situation]]:
    """The batches of these supports and cases as wholes, and those of their piles."""
    whole = batches_of(analysis, ((*pair, None, 0) for pair in pairs), is_overstrong)
    members = [(*pair, *member) for pair in pairs for member in members_of(analysis, *pair, is_overstrong)]
    if not members:
        return whole, whole
    single = [batch for batch in whole if batch.support.count == 1]
    return whole, single + batches_of(analysis, members, is_overstrong)


@cached
def _judged_together(
    analysis: Analysis, checks: tuple[Check, ...], pile: str, cases: tuple[str, ...]
) -> tuple[Places, list[Finding]]:
    """The findings of one pile type in like cases, and their places in the order of all findings."""
    foundation = analysis.foundation
    pairs = [(s, case) for s in foundation.supports if s.pile == pile for case in cases]
    whole, of_piles = _batches(analysis, pairs, False)
    overstrong = {case for case in cases if has_overstrong_forces(analysis, case)}
    whole_again, of_piles_again = _batches(analysis, [pair for pair in pairs if pair[1] in overstrong], True)
    case_numbers = {name: at for at, name in enumerate(foundation.cases)}
    starts = {
        (s.name, case): (s.number * len(case_numbers) + case_numbers[case]) * len(checks) for s, case in pairs
    }
    found: dict[int, Finding] = {}
    for number, check in enumerate(checks):
        batches = whole if check.is_of_support or check.is_dimension else of_piles
        if not (check.by_strength or check.is_of_sway or check.is_dimension):
            batches = batches + (whole_again if check.is_of_support else of_piles_again)
        for batch in batches:
            for f in _judged(check, batch):
                place = (starts[f.support, f.case] + number) * _MOST_SEGMENTS + (f.segment or 0)  # type: ignore[index]
                if place not in found or _rank(f) > _rank(found[place]):
                    found[place] = f
    return np.array(list(found), dtype=np.int64), list(found.values())


def _rank(finding: Finding) -> tuple[object, ...]:
    """The worst of a support's piles stands for it. Of equals, that is the first with its allowance added.

    A doubt that is accepted for one pile is not made good by another's pass.
    """
    return (
        (0.5, 0.0) if finding.verdict == "accepted" else finding.severity,
        finding.offset_sign,
        -(finding.member or 0),
    )


def findings_of(
    analysis: Analysis,
    checks: tuple[Check, ...],
    piles: Iterable[str],
    cases: Iterable[str],
    between: Callable[[float], None] = lambda _: None,
) -> list[Finding]:
    """The findings of these pile types and cases: by support, then by case, check and segment.

    `between` gets the share that is done, and may raise to stop.
    """
    foundation, alike = analysis.foundation, dict[tuple[object, ...], list[str]]()
    jobs: list[Callable[[], object]] = []
    for name in cases:
        case = foundation.cases[name]
        is_apart = foundation.is_laid_out or name == foundation.lead_case
        alike.setdefault((case.term, case.is_lateral, is_apart and name), []).append(name)
        if case.is_lateral:
            jobs.append(partial(sway, analysis, name))
    places, findings = [np.zeros(0, np.int64)], list[Finding]()

    def judge(pile: str, names: list[str]) -> None:
        own_places, own = _judged_together(analysis, checks, pile, tuple(names))
        places.append(own_places)
        findings.extend(own)

    jobs += [partial(judge, pile, names) for pile in piles for names in alike.values()]
    for done, job in enumerate(jobs):
        between(done / len(jobs))
        job()
    return [findings[at] for at in np.concatenate(places).argsort().tolist()]
