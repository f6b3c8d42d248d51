"""Findings as tables: by pile type, by support, and in every case."""

from collections.abc import Callable, Iterator, Sequence

from kuicalc.core.formula import numbers
from kuicalc.core.text import Text, Words
from kuicalc.design.results.finding import Finding
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import Block, Cell, Fixed, Heading, Mark, Ratio, Records, Table
from kuicalc.mechanics.catalog.terms import TERM_NAMES
from kuicalc.reports.layout import MOST_CASE_COLUMNS, chunks, fixed_if_any, folded, grouped, limit_name
from kuicalc.reports.project.summary import (
    CASE,
    CHECK,
    PILE,
    RATIO,
    SUPPORT,
    TERM,
    VERDICT,
    ratio_cell,
    worst_of,
)

# Up to this many cases have a row each. More are gathered into a row for each support.
_MOST_ROWS = 40
_MOST_COLUMNS = 9
_DEMAND = Text("応答値", "Demand")
_SEGMENT, _DEPTH = Text("部位", "Segment"), Text("深さ (m)", "Depth (m)")
_ITEM, _REASON = Text("決定した項目", "Governed by"), Text("理由", "Reason")


def by_pile_type(by_check: list[list[Finding]]) -> Iterator[Table]:
    """The worst finding of each check, for each pile type, segment and term."""
    rows: list[tuple[Cell, ...]] = []
    for findings in by_check:
        groups = grouped((f for f in findings if f.support), _place_in_table)
        for index, key in enumerate(sorted(groups)):
            f = worst_of(groups[key])
            part = f"{f.pile} " + f.part if f.part and f.subject != f.title else f.pile
            item = _item(f) if f.check.is_dimension else None
            rows.append(
                (
                    f.title.aside(item) if item else "" if index else f.title,
                    part,
                    f.term and TERM_NAMES[f.term],
                    f.support,
                    f.case,
                    *amount_cells(f, decimals_for([f])),
                    f.comparison.unit if f.comparison else "",
                    ratio_cell(f),
                    Mark(f.verdict),
                )
            )
    if rows:
        limit = _limit_name([finding for findings in by_check for finding in findings])
        yield Table(
            (CHECK, PILE, TERM, SUPPORT, CASE, _DEMAND, limit, Text("単位", "Unit"), RATIO, VERDICT), rows
        )


def _place_in_table(finding: Finding) -> tuple[str, int, str]:
    return finding.pile or "", finding.segment or 0, finding.term or ""


def by_support(by_check: list[list[Finding]]) -> Iterator[Block]:
    """Each support's largest ratio in each check."""
    columns = {
        findings[0].title: {
            support: worst_of(group) for support, group in grouped(findings, lambda f: f.support).items()
        }
        for findings in by_check
        if findings[0].support
    }
    supports = list(
        max(columns.values(), key=len, default={})
        | {name: None for column in columns.values() for name in column}
    )
    if len(supports) > 1:
        yield Heading(4, Text("支点ごとの最大検定比", "Each support's largest ratio"))
        rows = [
            (name, *(ratio_or_verdict(column.get(name)) for column in columns.values())) for name in supports
        ]
        yield folded(Table((SUPPORT, *columns), rows), max(1, _MOST_COLUMNS // (len(columns) + 1)))


def ratio_or_verdict(finding: Finding | None) -> Cell:
    if finding is None:
        return None
    return Mark(finding.verdict) if finding.ratio is None else Ratio(finding.ratio, is_marked=True)


def _limit_name(findings: Sequence[Finding]) -> Text:
    return limit_name(*{f.term for f in findings if f.term})


def decimals_for(findings: Sequence[Finding]) -> int:
    """Enough for four digits of the smallest capacity."""
    least = min((f.comparison.capacity for f in findings if f.comparison), default=1.0)
    return max(0, numbers.DIGITS - 1 - numbers.shown(least).adjusted())


def amount_cells(finding: Finding, decimals: int) -> tuple[Cell, Cell]:
    if not (comparison := finding.comparison):
        return None, None
    return quotient_cells(comparison.demand, comparison.capacity, decimals)


def quotient_cells(demand: float, capacity: float, decimals: int) -> tuple[Cell, Cell]:
    """Demand and capacity, with more decimals where their quotient would not be the printed ratio."""
    shown, ratio = decimals, numbers.rounded_ratio(demand / capacity) if capacity else None
    for shown in range(decimals, decimals + 12) if capacity else ():
        if (below := round(capacity, shown)) and numbers.rounded_ratio(round(demand, shown) / below) == ratio:
            break
    return Fixed(demand, shown), Fixed(capacity, shown)


def _item(finding: Finding) -> Text | None:
    return finding.comparison.line.formula.name if finding.comparison else None


def _depth(finding: Finding) -> Fixed | None:
    return fixed_if_any(finding.depth_m, 2)


def _by_unit(findings: list[Finding]) -> Iterator[tuple[list[Finding], tuple[Text, ...], int]]:
    """A check may judge some cases by one quantity and others by another. Each unit has its headers and decimals."""
    first_unit = next((f.comparison.unit for f in findings if f.comparison), "")
    for unit, group in grouped(findings, lambda f: f.comparison.unit if f.comparison else first_unit).items():
        stacked = _limit_name(group)
        limit = Text(stacked.ja.replace("\n", "・"), stacked.en)
        amounts = tuple(name + f" ({unit})" if unit else name for name in (_DEMAND, limit))
        yield group, amounts, decimals_for(group)


def all_cases(findings: list[Finding], cases: list[str]) -> Iterator[Block]:
    """One check of one pile type or segment, in every case."""
    first = findings[0]
    yield Heading(4, (Text("全ケースの結果 ", "All cases of ") + f"{first.pile} ") + first.subject)
    for group, amounts, decimals in _by_unit(findings):
        if len(group) <= _MOST_ROWS:
            yield _row_for_each_case(group, amounts, decimals)
            continue
        used = {finding.case for finding in group}
        for some in chunks([case for case in cases if case in used], MOST_CASE_COLUMNS):
            yield _row_for_each_support([f for f in group if f.case in some], some, amounts, decimals)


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
                *amount_cells(f, decimals),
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
    for support, group in grouped(findings, lambda f: f.support).items():
        ratios = {f.case: ratio_or_verdict(f) for f in group}
        worst = max(group, key=lambda f: f.severity)
        rows.append(
            (
                support,
                *map(ratios.get, cases),
                worst.case,
                *amount_cells(worst, decimals),
                Mark(worst.verdict),
            )
        )
    ratio_headers = (RATIO + f"\n{case}" for case in cases)
    return Table((SUPPORT, *ratio_headers, Text("最大のケース", "Worst case"), *amounts, VERDICT), rows)


def records(outcome: Outcome) -> Iterator[Records]:
    """Every case of each check, for a workbook."""
    for findings in grouped((f for f in outcome.findings if f.support), lambda f: f.name).values():
        yield from (_records(*of_unit) for of_unit in _by_unit(findings))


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
                *((f.part, _depth(f)) if f.segment else ()),
                *amount_cells(f, decimals),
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
                f.part,
                _depth(f),
                ratio_cell(f),
                Mark(f.verdict),
                f.reason,
                f.advice,
            )
            for f in outcome.findings
        ],
    )
