"""A chapter's checks: their results in tables, and then the working of each one's governing case.

Nothing here knows one check from another.
"""

from collections.abc import Collection, Hashable, Iterator
from functools import partial

from kuicalc.core.text import Text, Words, listed
from kuicalc.design.results.chapters import Chapter
from kuicalc.design.results.finding import Finding
from kuicalc.document.blocks import VERDICT_WORDS, Block, Bullets, Heading
from kuicalc.mechanics.catalog.terms import TERM_NAMES
from kuicalc.reports.layout import grouped
from kuicalc.reports.project import check_tables
from kuicalc.reports.project.report import Report
from kuicalc.reports.project.summary import places, worst_of


def of_chapter(report: Report, chapter: Chapter) -> list[list[Finding]]:
    """The findings of each of a chapter's checks."""
    return [findings for findings in report.by_check.values() if findings[0].check.chapter is chapter]


def blocks(report: Report, chapter: Chapter) -> Iterator[Block]:
    yield from results(report, chapter)
    yield from workings(report, chapter)


def results(report: Report, chapter: Chapter, tabulated: Collection[str] = ()) -> Iterator[Block]:
    """The tables. The chapter has its own table of each support for the checks that are `tabulated`."""
    if not (by_check := of_chapter(report, chapter)):
        return
    yield report.section(Text("検定結果", "Results"))
    yield from check_tables.by_pile_type(by_check)
    yield from check_tables.by_support([one for one in by_check if one[0].name not in tabulated])
    if lines := [line for findings in by_check for line in _not_ok(findings)]:
        yield Heading(4, Text("OK でない検定", "Checks that are not OK"))
        yield Bullets(lines)


def workings(report: Report, chapter: Chapter) -> Iterator[Block]:
    for findings in of_chapter(report, chapter):
        if not (worked := [finding for finding in findings if finding.comparison]):
            continue
        yield report.section(findings[0].title)
        if not report.is_full:
            for group in grouped(worked, partial(_kind, report)).values():
                yield from _governing(report, group)
            continue
        for group in grouped(findings, lambda f: (f.pile, f.segment)).values():
            for variant in grouped((f for f in group if f.comparison), partial(_ground, report)).values():
                yield from _governing(report, variant)
            yield from check_tables.all_cases(group, list(report.project.cases))


def _kind(report: Report, finding: Finding) -> Hashable:
    """What gives a check other formulas: the kind of segment, or the pile's method."""
    pile = report.foundation.piles[finding.pile or ""]
    if finding.segment:
        return pile.segments[finding.segment - 1].kind
    return (pile.method, pile.rules) if finding.check.by_method else None


def _ground(report: Report, finding: Finding) -> Hashable:
    if not (finding.check.by_ground and finding.boring and finding.case):
        return None
    judged = report.outcome.liquefaction[finding.boring][report.outcome.loads[finding.case].acceleration_m_s2]
    return finding.boring, finding.term, judged.liquefied


def _governing(report: Report, findings: list[Finding]) -> Iterator[Block]:
    worst = worst_of(findings)
    if not (worst.pile and worst.term and (sheet := worst.sheet)):
        return
    where = f"{worst.support} / {worst.case}"
    pile: Words = worst.pile
    if worst.segment and worst.part:
        pile = (
            f"{pile} "
            + worst.part
            + f" {report.foundation.piles[worst.pile].segments[worst.segment - 1].description}"
        )
    about = listed([pile, TERM_NAMES[worst.term], Text("ボーリング ", "boring ") + f"{worst.boring}"])
    yield Heading(4, (Text("最も厳しいケース：", "Governing case: ") + where).aside(about))
    yield from report.new_working(sheet.steps, where)


def _not_ok(findings: list[Finding]) -> Iterator[Text]:
    """Each reason once, with every support and case that it holds for."""
    others = (finding for finding in findings if finding.verdict != "ok")
    for group in grouped(
        others, lambda f: (f.pile, f.segment, f.verdict, None if f.comparison else f.reason)
    ).values():
        worst = worst_of(group)
        line = (
            "["
            + VERDICT_WORDS[worst.verdict]
            + "] "
            + (f"{worst.pile} " if worst.pile else "")
            + worst.subject
        )
        if worst.support:
            line += Text("　", " - ") + places(group)
        line += Text("：", ": ") + (worst.reason or "")
        yield line.then(worst.advice) if worst.advice else line
