"""Run the checks on batches of like supports and cases, and turn their sheets into findings."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import repeat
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
# A finding's fields after its workings. It holds nothing of one project, and so can be kept for the next.
Row = tuple[Any, ...]
Places = NDArray[np.int64]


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


def _rows(check: Check, situation: Situation) -> list[Row]:
    """A row for each lane, or none if the check does not apply."""
    if not check.applies(situation):
        return []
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
    return list(
        zip(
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
            *numbers,
        )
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


def _judged(check: Check, batch: Situation) -> Iterator[tuple[Situation, list[Row]]]:
    for place in batch.of_segments if check.by_segment else (batch,):
        yield from ((part, rows) for part, rows in in_step(partial(_rows, check), place) if rows)


def run_check(check: Check, situation: Situation) -> list[Finding]:
    """A finding for the support, or for each of its segments, where the check applies."""
    return [Finding(situation.workings, *row) for _, rows in _judged(check, situation) for row in rows]


@once
def _rows_of(
    workings: Workings, checks: tuple[Check, ...], pile: str, cases: tuple[str, ...]
) -> tuple[Places, list[Row]]:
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
    numbers = {name: at for at, name in enumerate(project.by_name)}
    case_numbers = {name: at for at, name in enumerate(project.cases)}
    found: dict[int, Row] = {}
    for number, check in enumerate(checks):
        for batch in whole if check.is_of_support or check.is_dimension else of_piles:
            for part, rows in _judged(check, batch):
                places = [
                    ((numbers[name] * len(case_numbers) + case_numbers[case]) * len(checks) + number) << 16
                    | part.index
                    for name, case in zip(part.names, lanes(part.case_name, part.size), strict=True)
                ]
                if part.member is None:
                    found.update(zip(places, rows, strict=True))
                    continue
                for place, row in zip(places, rows, strict=True):
                    if place not in found or _rank(workings, row) > _rank(workings, found[place]):
                        found[place] = row
    return np.fromiter(found, np.int64), list(found.values())


def _rank(workings: Workings, row: Row) -> tuple[object, ...]:
    """The worst of a support's piles stands for it. Of equals, that is the first, with its allowance added."""
    finding = Finding(workings, *row)
    return finding.severity, finding.course.offset_sign, -(finding.course.member or 0)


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
    places, rows = [np.zeros(0, np.int64)], list[Row]()

    def judge(pile: str, names: list[str]) -> None:
        own_places, own_rows = _rows_of(workings, checks, pile, tuple(names))
        places.append(own_places)
        rows.extend(own_rows)

    jobs += [partial(judge, pile, names) for pile in piles for names in alike.values()]
    for done, job in enumerate(jobs):
        between(done / len(jobs))
        job()
    return [Finding(workings, *rows[at]) for at in np.concatenate(places).argsort().tolist()]
