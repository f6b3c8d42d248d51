"""For each pile type and check: the governing case in full, then every case in a table.

Nothing here knows one check from another.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from operator import eq
from typing import TypeVar

from kuicalc.core.formula import numbers
from kuicalc.core.formula.sheet import Line, Step
from kuicalc.core.text import Text, Words, listed
from kuicalc.design.checks import CHECKS
from kuicalc.design.checks.check import Finding
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import (
    VERDICT_WORDS,
    Block,
    Bullets,
    Cell,
    Fixed,
    Heading,
    Mark,
    Outline,
    Paragraph,
    Ratio,
    Records,
    Table,
)
from kuicalc.document.working import working
from kuicalc.mechanics.catalog.terms import TERM_NAMES
from kuicalc.reports.evidence import evidence_lines
from kuicalc.reports.layout import MOST_CASE_COLUMNS, chunks, pile_title
from kuicalc.reports.project.summary import CASE, CHECK, PILE, RATIO, SUPPORT, VERDICT, ratio_cell
from kuicalc.reports.project.verdict import places

K = TypeVar("K", bound=Hashable)
# Up to this many cases have a row each. More are gathered into a row for each support.
_MOST_ROWS = 40
# A shared beginning shorter than this is quicker to read again than to look up.
_LEAST_SHARED_LINES = 3
_DEMAND, _CAPACITY = Text("応答値", "Demand"), Text("限界値", "Capacity")
_SEGMENT, _DEPTH = Text("杭体 No.", "Segment"), Text("深さ (m)", "Depth (m)")
_ITEM, _REASON = Text("決定した項目", "Governed by"), Text("理由", "Reason")


def blocks(outcome: Outcome, outline: Outline) -> Iterator[Block]:
    order = {check.name: index for index, check in enumerate(CHECKS)}
    for pile, findings in outcome.by_pile.items():
        yield outline.heading(2, pile_title(pile))
        printed = _Printed()
        groups = _grouped(findings, lambda f: (order.get(f.name, len(order)), f.name, f.segment or 0))
        for _, group in sorted(groups.items()):
            first = group[0]
            segment = f" {first.situation.segment.description}" if first.segment and first.situation else ""
            heading = outline.heading(3, first.subject + segment)
            yield heading
            for variant in _grouped(group, _variant).values():
                yield from _governing(variant, heading.number, printed)
            yield from evidence_lines(group)
            yield from _reasons(group)
            yield from _cases(group, list(outcome.project.cases))


def _grouped(findings: Sequence[Finding], key: Callable[[Finding], K]) -> dict[K, list[Finding]]:
    groups: dict[K, list[Finding]] = {}
    for finding in findings:
        groups.setdefault(key(finding), []).append(finding)
    return groups


def _variant(finding: Finding) -> Hashable:
    if finding.check and finding.check.by_ground and finding.situation:
        situation = finding.situation
        return situation.support.boring, situation.term, situation.ground.liquefied
    return None


class _Printed:
    """The sheets shown so far, so that a beginning that they share is printed once."""

    def __init__(self) -> None:
        self._sheets: list[tuple[Text, list[Step]]] = []

    def remainder(self, steps: list[Step], name: Text) -> Iterator[Block]:
        shared, where = max(
            ((self._shared(steps, earlier), where) for where, earlier in self._sheets),
            key=lambda pair: pair[0],
            default=(0, name),
        )
        self._sheets.append((name, steps))
        lines = [step for step in steps[:shared] if isinstance(step, Line)]
        if len(lines) < _LEAST_SHARED_LINES:
            yield from working(steps, 5)
            return
        last = lines[-1].formula.name
        yield Paragraph(
            Text(
                f"「{last.ja}」までの計算は {where.ja}と同じ。",
                f'Up to "{last.en}", the working is that of {where.en}.',
            ),
            "aside",
        )
        yield from working(steps[shared:], 5)

    @staticmethod
    def _shared(steps: list[Step], earlier: list[Step]) -> int:
        """The length of the common beginning, up to its last formula."""
        same = [*map(eq, steps, earlier), False].index(False)
        return max((index + 1 for index in range(same) if isinstance(steps[index], Line)), default=0)


def _governing(findings: list[Finding], section: str, printed: _Printed) -> Iterator[Block]:
    worst = max((finding for finding in findings if finding.sheet), key=lambda f: f.severity, default=None)
    if worst is None or worst.sheet is None or worst.situation is None:
        return
    support, term = worst.situation.support, TERM_NAMES[worst.situation.term]
    where = f"{support.name} / {worst.case}"
    yield Heading(
        4,
        (Text("最も厳しいケース：", "Governing case: ") + where).aside(
            listed([term, Text("ボーリング ", "boring ") + support.boring])
        ),
    )
    yield from printed.remainder(worst.sheet.steps, Text(f"{section} 項", f"section {section}").aside(where))


def _reasons(findings: list[Finding]) -> Iterator[Block]:
    """Why there is no number, wherever there is none."""
    groups = _grouped(
        [f for f in findings if not f.comparison], lambda f: (f.verdict, f.reason or Text("", ""))
    )
    if groups:
        yield Heading(4, Text("数値の得られなかったケース", "Cases with no result"))
        yield Bullets(
            [
                "[" + VERDICT_WORDS[verdict] + "] " + places(group) + Text("：", ": ") + reason
                for (verdict, reason), group in groups.items()
            ]
        )


def _decimals(findings: Sequence[Finding]) -> int:
    """Enough for four digits of the smallest capacity."""
    least = min((f.comparison.capacity for f in findings if f.comparison), default=1.0)
    return max(0, numbers.DIGITS - 1 - numbers.shown(least).adjusted())


def _numbers(finding: Finding, decimals: int) -> tuple[Cell, Cell]:
    """Demand and capacity, with more decimals where their quotient would not be the printed ratio."""
    if not (comparison := finding.comparison):
        return None, None
    ratio = numbers.rounded_ratio(comparison.ratio)
    for shown in range(decimals, decimals + 12):
        if (
            numbers.rounded_ratio(round(comparison.demand, shown) / round(comparison.capacity, shown))
            == ratio
        ):
            break
    return Fixed(comparison.demand, shown), Fixed(comparison.capacity, shown)


def _item(finding: Finding) -> Text | None:
    return finding.comparison.line.formula.name if finding.comparison else None


def _depth(finding: Finding) -> Fixed | None:
    return None if finding.depth_m is None else Fixed(finding.depth_m, 2)


def _cases(findings: list[Finding], cases: list[str]) -> Iterator[Block]:
    """The tables of a check in every case.

    A check may judge some cases by one quantity and others by another. Each unit has its table.
    """
    first_unit = next((f.comparison.unit for f in findings if f.comparison), "")
    yield Heading(4, Text("全ケースの結果", "All cases"))
    for unit, group in _grouped(
        findings, lambda f: f.comparison.unit if f.comparison else first_unit
    ).items():
        amounts = tuple(name + f" ({unit})" if unit else name for name in (_DEMAND, _CAPACITY))
        decimals = _decimals(group)
        records = _records(group, amounts, decimals)
        if len(group) <= _MOST_ROWS:
            yield replace(_row_for_each_case(group, amounts, decimals), records=records)
            continue
        used = {finding.case for finding in group}
        for index, some in enumerate(chunks([case for case in cases if case in used], MOST_CASE_COLUMNS)):
            table = _row_for_each_support([f for f in group if f.case in some], some, amounts, decimals)
            yield replace(table, records=replace(records, rows=list) if index else records)


def _row_for_each_case(findings: list[Finding], amounts: Sequence[Text], decimals: int) -> Table:
    extras: dict[Words, Callable[[Finding], Cell]] = {}
    if findings[0].segment:
        extras[_DEPTH] = _depth
    if len({_item(finding) for finding in findings} - {None}) > 1:
        extras[_ITEM] = _item
    return Table(
        (SUPPORT, CASE, *extras, *amounts, RATIO, VERDICT),
        [
            (
                f.support,
                f.case,
                *(cell(f) for cell in extras.values()),
                *_numbers(f, decimals),
                ratio_cell(f),
                Mark(f.verdict),
            )
            for f in findings
        ],
    )


def _row_for_each_support(
    findings: list[Finding], cases: Sequence[str], amounts: Sequence[Text], decimals: int
) -> Table:
    rows = []
    for support, group in _grouped(findings, lambda f: f.support).items():
        ratios = {
            f.case: Mark(f.verdict) if f.ratio is None else Ratio(f.ratio, is_marked=True) for f in group
        }
        worst = max(group, key=lambda f: f.severity)
        rows.append(
            (support, *map(ratios.get, cases), worst.case, *_numbers(worst, decimals), Mark(worst.verdict))
        )
    ratio_headers = (RATIO + f"\n{case}" for case in cases)
    return Table((SUPPORT, *ratio_headers, Text("最大のケース", "Worst case"), *amounts, VERDICT), rows)


def _records(findings: list[Finding], amounts: Sequence[Text], decimals: int) -> Records:
    first = findings[0]
    return Records(
        first.title,
        (
            SUPPORT,
            PILE,
            CASE,
            *((_SEGMENT, _DEPTH) if first.segment else ()),
            *amounts,
            RATIO,
            VERDICT,
            _ITEM,
            _REASON,
        ),
        lambda: [
            (
                f.support,
                f.pile,
                f.case,
                *((f.segment, _depth(f)) if f.segment else ()),
                *_numbers(f, decimals),
                ratio_cell(f),
                Mark(f.verdict),
                _item(f),
                f.reason,
            )
            for f in findings
        ],
    )


def all_checks(outcome: Outcome) -> Records:
    return Records(
        Text("全検定", "all checks"),
        (SUPPORT, PILE, CASE, CHECK, _SEGMENT, _DEPTH, RATIO, VERDICT, _REASON, Text("対処", "Remedy")),
        lambda: [
            (
                f.support,
                f.pile,
                f.case,
                f.title,
                f.segment,
                _depth(f),
                ratio_cell(f),
                Mark(f.verdict),
                f.reason,
                f.advice,
            )
            for f in outcome.findings
        ],
    )
