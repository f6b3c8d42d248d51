"""Run the checks on batches of like supports and cases, and turn their sheets into findings."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kuicalc.core.errors import CalculationError, MissingData, NoSolution
from kuicalc.core.formula import Sheet
from kuicalc.core.formula.batch import in_step, lanes
from kuicalc.core.text import Text
from kuicalc.design.analysis.batches import batches_of
from kuicalc.design.analysis.situation import Situation, members_of
from kuicalc.design.analysis.sway import OVERSTRENGTH, overstrong_sway, sway
from kuicalc.design.analysis.workings import Workings, once
from kuicalc.design.checks.check import Check, Course, Finding, Verdict, left_open

_EXCEEDS_ALLOWABLE = Text("が許容値を超えています。", " exceeds its limit.")
_EXCEEDS_ULTIMATE = Text("が限界値を超えています。", " exceeds its limit.")
# Some findings' fields after their workings, with a column for each field. They hold nothing of one project, and so
# can be kept for the next.
Columns = tuple[Iterable[Any], ...]
Places = NDArray[np.int64]
_MOST_SEGMENTS = 2**16


def _worked(check: Check, situation: Situation) -> Sheet:
    sheet = check.work(situation)
    if not check.by_strength or situation.term != "ultimate" or not situation.is_sheared:
        return sheet
    if callable(check.by_strength) and not check.by_strength(situation):
        return sheet
    if not situation.by_case(overstrong_sway):
        return sheet
    stronger = check.work(situation.overstrong)
    if stronger.ratio <= sheet.ratio:
        return sheet
    factor = situation.workings.coefficients[OVERSTRENGTH]
    stronger.remark(
        Text(
            f"降伏する杭頭接合部の耐力を {factor:g} 倍とした増分解析の値である。",
            f"These forces are from the pushover with the joints that yield {factor:g} times as strong.",
        )
    )
    return stronger


def _columns(check: Check, situation: Situation) -> Columns:
    """A finding for each lane, or nothing if the check does not apply."""
    if not check.applies(situation):
        return ()
    sheet = reason = advice = None
    verdict: Verdict = "ng"
    try:
        sheet = _worked(check, situation)
    except NoSolution as error:
        reason = error.reason
    except CalculationError as error:
        verdict = "not-checked" if isinstance(error, MissingData) else "out-of-scope"
        accepted = situation.workings.project.accepted
        verdict, reason, advice = left_open(check.name, verdict, error.reason, accepted)
    why = check.why(situation) if check.why and verdict == "ng" else None
    verdicts: Iterable[Verdict] = repeat(verdict)
    reasons: Iterable[Text | None] = repeat(_after(why, reason))
    numbers: Sequence[Iterable[Any]] = ()
    if sheet:
        verdicts, reasons, *numbers = _compared(check, situation, sheet, why)
    size, segment, depth = situation.size, None, None
    if check.by_segment:
        segment, top = situation.index + 1, situation.span_m[0]
        depth = sheet.values.get("z", top) if sheet else top
    return (
        repeat(check.name),
        repeat(check.title),
        verdicts,
        reasons,
        repeat(Course(sheet, advice, situation.member, situation.offset_sign)),
        range(size),
        repeat(check),
        situation.names,
        lanes(situation.case_name, size),
        repeat(situation.support.pile),
        repeat(segment),
        lanes(depth, size),
        *(numbers or [repeat(None)] * 5),
    )


def _after(why: Text | None, reason: Text | None) -> Text | None:
    return why.then(reason) if why and reason else why or reason


def _compared(check: Check, situation: Situation, sheet: Sheet, why: Text | None) -> list[Iterable[Any]]:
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
        return [repeat("ok"), repeat(why), *worst]
    exceeds = check.fails_as or (_EXCEEDS_ULTIMATE if situation.term == "ultimate" else _EXCEEDS_ALLOWABLE)
    failures = {formula: _after(why, formula.name + exceeds) for formula in set(formulas)}
    at_the_limit = _after(why, next(iter(sheet.notes("qualification")), None))
    reasons = [
        why if ratio < 1 else at_the_limit if ratio == 1 else failures[formula]
        for ratio, formula in zip(ratios, formulas, strict=True)
    ]
    return [["ok" if ratio <= 1 else "ng" for ratio in ratios], reasons, *worst]


def _judged(check: Check, batch: Situation) -> Iterator[tuple[Situation, Columns]]:
    for place in batch.of_segments if check.by_segment else (batch,):
        yield from ((part, found) for part, found in in_step(partial(_columns, check), place) if found)


def _findings(workings: Workings, blocks: Iterable[Columns]) -> list[Finding]:
    return list(chain.from_iterable(map(Finding, repeat(workings), *columns) for columns in blocks))


def run_check(check: Check, situation: Situation) -> list[Finding]:
    """A finding for the support, or for each of its segments, where the check applies."""
    return _findings(situation.workings, (columns for _, columns in _judged(check, situation)))


@once
def _judged_together(
    workings: Workings, checks: tuple[Check, ...], pile: str, cases: tuple[str, ...]
) -> tuple[Places, list[Columns]]:
    """The findings of one pile type in like cases, and their places in the order of all findings."""
    project = workings.project
    supports = [support for support in project.supports if support.pile == pile]
    whole = of_piles = batches_of(workings, ((s, case, None, 0) for s in supports for case in cases))
    if project.is_laid_out:
        of_piles = [batch for batch in whole if batch.support.count == 1] + batches_of(
            workings,
            (
                (s, case, *member)
                for s in supports
                for case in cases
                for member in members_of(workings, s, case)
            ),
        )
    case_numbers = {name: at for at, name in enumerate(project.cases)}
    numbers = {name: at * len(case_numbers) for at, name in enumerate(project.by_name)}
    places, blocks, worst = (
        list[int](),
        list[Columns](),
        dict[int, tuple[tuple[object, ...], tuple[Any, ...]]](),
    )
    for number, check in enumerate(checks):
        for batch in whole if check.is_of_support or check.is_dimension else of_piles:
            for part, columns in _judged(check, batch):
                own = [
                    ((numbers[name] + case_numbers[case]) * len(checks) + number) * _MOST_SEGMENTS
                    + part.index
                    for name, case in zip(part.names, lanes(part.case_name, part.size), strict=True)
                ]
                if part.member is None:
                    places += own
                    blocks.append(columns)
                    continue
                # The worst of a support's piles stands for it. Of equals, that is the first with its allowance added.
                for place, row in zip(own, zip(*columns, strict=False), strict=True):
                    rank = Finding(workings, *row).severity, part.offset_sign, -part.member
                    if place not in worst or rank > worst[place][0]:
                        worst[place] = rank, row
    if worst:
        blocks.append(tuple(zip(*(row for _, row in worst.values()), strict=True)))
    return np.array([*places, *worst], dtype=np.int64), blocks


def findings_of(
    workings: Workings,
    checks: tuple[Check, ...],
    piles: Iterable[str],
    cases: Iterable[str],
    between: Callable[[float], None] = lambda _: None,
) -> list[Finding]:
    """The findings of these pile types and cases: by support, then by case, check and segment.

    `between` gets the share that is done, and may raise to stop.
    """
    alike: dict[tuple[object, ...], list[str]] = {}
    jobs: list[Callable[[], object]] = []
    for name in cases:
        case = workings.project.cases[name]
        is_apart = workings.project.is_laid_out or name == workings.project.lead_case
        alike.setdefault((case.term, case.is_lateral, is_apart and name), []).append(name)
        if case.is_lateral:
            jobs.append(partial(sway, workings, name))
    places, blocks = [np.zeros(0, np.int64)], list[Columns]()

    def judge(pile: str, names: list[str]) -> None:
        own_places, own_blocks = _judged_together(workings, checks, pile, tuple(names))
        places.append(own_places)
        blocks.extend(own_blocks)

    jobs += [partial(judge, pile, names) for pile in piles for names in alike.values()]
    for done, job in enumerate(jobs):
        between(done / len(jobs))
        job()
    findings = _findings(workings, blocks)
    return [findings[at] for at in np.concatenate(places).argsort().tolist()]
