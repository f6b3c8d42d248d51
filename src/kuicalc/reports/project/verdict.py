"""The summary: the verdict, every check that is not OK, and each support's governing check."""

from collections.abc import Iterator
from dataclasses import replace

from kuicalc.core.text import Text, listed
from kuicalc.design.checks.check import Finding
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import (
    VERDICT_WORDS,
    Block,
    Cell,
    Heading,
    Mark,
    Outline,
    Paragraph,
    Records,
    Table,
)
from kuicalc.reports.project import summary
from kuicalc.reports.project.coverage import coverage_blocks

# With more supports than this, two stand side by side.
_ROWS_ON_A_PAGE = 34
_MOST_CASE_SETS = 6


def blocks(outcome: Outcome, outline: Outline) -> Iterator[Block]:
    yield Paragraph(Text("総合判定：", "Verdict: ") + VERDICT_WORDS[outcome.verdict], "verdict")
    count = len(outcome.warnings)
    warnings = Text(f"注意事項が {count} 件ある（第 2 章）。", f"Warnings: {count}, in chapter 2.")
    yield Paragraph(
        (summary.tally(outcome) + Text("。", ".")).then(warnings) if count else summary.tally(outcome)
    )
    if groups := summary.failure_groups(outcome):
        yield Heading(4, Text("OK でない検定", "Checks that are not OK"))
        yield Table(
            (
                summary.VERDICT,
                summary.PILE,
                summary.CHECK,
                summary.RATIO,
                Text("符号（ケース）", "Supports (cases)"),
                Text("理由と対処", "Reason and remedy"),
            ),
            [_failure_row(group) for group in groups],
            shares=(11, 7, 15, 8, 17, 42),
        )
    yield from coverage_blocks(outcome.coverage, 4)
    yield Heading(4, Text("各支点で最も厳しい検定", "The governing check of each support"))
    table = summary.governing_table(outcome.governing)
    records = Records(Text("支点別", "by support"), tuple(table.headers), lambda: table.rows)
    yield replace(_side_by_side(table) if len(table.rows) > _ROWS_ON_A_PAGE else table, records=records)
    yield Paragraph(
        Text(
            "検定比は応答値／限界値で、小数第 3 位を切り上げて示す。1.00 以下を OK とする。",
            "A ratio is demand over capacity, rounded up to two decimals. Up to 1.00 is OK.",
        ),
        "aside",
    )


def places(findings: list[Finding]) -> Text:
    """Every support and case. Supports with the same cases share their mention."""
    cases: dict[str, set[str]] = {}
    for finding in findings:
        if finding.support is not None and finding.case is not None:
            cases.setdefault(finding.support, set()).add(finding.case)
    supports: dict[tuple[str, ...], list[str]] = {}
    for support, names in cases.items():
        supports.setdefault(tuple(sorted(names)), []).append(support)
    if len(supports) > _MOST_CASE_SETS:
        return listed(cases).aside(Text("ケースは第 6 章の表に示す", "the cases are in chapter 6's tables"))
    return listed(listed(names).aside(listed(shared)) for shared, names in supports.items())


def _failure_row(group: list[Finding]) -> tuple[Cell, ...]:
    worst = group[0]
    reason = worst.reason or Text("", "")
    return (
        Mark(worst.verdict),
        worst.pile,
        listed(dict.fromkeys(f.subject if f.comparison else f.title for f in group)),
        summary.ratio_cell(worst),
        places(group),
        reason.then(worst.advice) if worst.advice else reason,
    )


def _side_by_side(table: Table) -> Table:
    def brief(cells: list[Cell]) -> list[Cell]:
        support, _pile, _case, *rest = cells
        return [support, *rest]

    rows = [brief(list(row)) for row in table.rows]
    rows += [[""] * 4] * (len(rows) % 2)
    headers = [table.headers[0], *table.headers[3:]]
    return Table(headers * 2, [left + right for left, right in zip(rows[::2], rows[1::2], strict=True)])
