"""The summary: the verdict, what is not OK, each check's largest ratio, and what the verdict covers.

Its length does not grow with the number of supports.
"""

from collections.abc import Iterator

from kuicalc.core.text import Text
from kuicalc.design.results.chapters import Chapter
from kuicalc.design.results.finding import Finding
from kuicalc.document.blocks import VERDICT_WORDS, Block, Cell, Heading, Mark, Paragraph, Table
from kuicalc.reports.layout import folded
from kuicalc.reports.project import checks, summary
from kuicalc.reports.project.coverage import coverage_blocks
from kuicalc.reports.project.report import Report

_MOST_FAILURES = 8
_RATIOS = Text(
    "検定比は応答値を許容値（終局時は限界値）で除した値で、小数第 3 位を切り上げて示す。1.00 以下を OK とする。",
    "A ratio is demand over capacity, rounded up to two decimals. Up to 1.00 is OK.",
)


def blocks(report: Report) -> Iterator[Block]:
    yield Paragraph(Text("総合判定：", "Verdict: ") + VERDICT_WORDS[report.outcome.verdict], "verdict")
    yield Paragraph(_counts(report))
    yield from _failures(report)
    yield Heading(4, Text("検定項目ごとの最大検定比", "The largest ratio of each check"))
    yield _largest_ratios(report)
    yield Paragraph(_RATIOS, "aside")
    yield from coverage_blocks(report.outcome.coverage, 4, tabulated=report.by_check)


def _counts(report: Report) -> Text:
    supports, warnings = report.project.supports, len(report.outcome.warnings)
    piles = sum(support.count for support in supports)
    text = Text(f"支点 {len(supports)} か所、杭 {piles} 本。", f"Supports: {len(supports)}. Piles: {piles}.")
    text = text.then(summary.tally(report.outcome) + Text("。", "."))
    if not warnings:
        return text
    where = Text("後述", "below") if report.detail == "summary" else report.chapter_name(Chapter.POLICY)
    return text.then(
        Text(f"注意事項が {warnings} 件ある", f"Warnings: {warnings}").aside(where) + Text("。", ".")
    )


def _failures(report: Report) -> Iterator[Block]:
    if not (groups := summary.failure_groups(report.outcome)):
        return
    # The chapters list the rest. A report that is only a summary has no chapters, and so shows all.
    shown = groups if report.detail == "summary" else groups[:_MOST_FAILURES]
    yield Heading(4, Text("OK でない検定", "Checks that are not OK"))
    headers = (
        summary.VERDICT,
        summary.PILE,
        summary.CHECK,
        summary.RATIO,
        Text("支点（ケース）", "Supports (cases)"),
        Text("理由と対処", "Reason and remedy"),
    )
    yield Table(headers, [_failure_row(group) for group in shown], shares=(9, 7, 16, 7, 16, 45))
    if rest := len(groups) - len(shown):
        yield Paragraph(
            Text(
                f"ほかに {rest} 項目が OK でない。各章の検定結果に示す。",
                f"{rest} more are not OK. Each chapter's results list them.",
            ),
            "warning",
        )


def _failure_row(group: list[Finding]) -> tuple[Cell, ...]:
    worst = group[0]
    reason = worst.reason or Text("", "")
    supports, cases = (
        summary.some_names(names) for names in ([f.support for f in group], [f.case for f in group])
    )
    return (
        Mark(worst.verdict),
        worst.pile,
        summary.some_names(dict.fromkeys(f.subject if f.comparison else f.title for f in group), 3),
        summary.ratio_cell(worst),
        supports.aside(cases) if worst.support else None,
        reason.then(worst.advice) if worst.advice else reason,
    )


def _largest_ratios(report: Report) -> Table:
    has_chapters = report.detail != "summary"
    rows = [
        (
            *[report.number_of(chapter)] * has_chapters,
            f.title,
            f.support,
            summary.ratio_cell(f),
            Mark(f.verdict),
        )
        for chapter in Chapter
        for f in map(summary.worst_of, checks.of_chapter(report, chapter))
    ]
    headers = (
        *[Text("章", "Ch.")] * has_chapters,
        summary.CHECK,
        summary.SUPPORT,
        summary.RATIO,
        summary.VERDICT,
    )
    return folded(Table(headers, rows))
