"""A chapter's checks: their results in tables, and then the working of each one's governing case.

Nothing here knows one check from another.
"""

from collections.abc import Collection, Hashable, Iterator

from kuicalc.core.text import Text, Words, listed
from kuicalc.design.checks import TITLES
from kuicalc.design.checks.check import Finding
from kuicalc.document.blocks import VERDICT_WORDS, Block, Bullets, Heading
from kuicalc.mechanics.catalog.terms import TERM_NAMES
from kuicalc.reports.layout import grouped
from kuicalc.reports.project import check_tables
from kuicalc.reports.project.report import Report
from kuicalc.reports.project.subjects import Chapter, chapter_of
from kuicalc.reports.project.summary import places, worst_of

_ORDER = {name: index for index, name in enumerate(TITLES)}


def of_chapter(report: Report, chapter: Chapter) -> list[list[Finding]]:
    """The findings of each of a chapter's checks."""
    names = sorted(report.by_check, key=lambda name: _ORDER.get(name, len(_ORDER)))
    return [report.by_check[name] for name in names if chapter_of(name) is chapter]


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
            for group in grouped(worked, _kind).values():
                yield from _governing(report, group)
            continue
        for group in grouped(findings, lambda f: (f.pile, f.segment)).values():
            for variant in grouped((f for f in group if f.comparison), _ground).values():
                yield from _governing(report, variant)
            yield from check_tables.all_cases(group, list(report.project.cases))


def _kind(finding: Finding) -> Hashable:
    """What gives a check other formulas: the kind of segment, or for the ground's resistance the pile's method."""
    if not (finding.check and finding.situation):
        return None
    if finding.check.by_segment:
        return finding.situation.segment.kind
    pile = finding.situation.pile
    return (pile.method, pile.rules) if finding.name in ("ground-bearing", "ground-uplift") else None


def _ground(finding: Finding) -> Hashable:
    if finding.check and finding.check.by_ground and finding.situation:
        situation = finding.situation
        return situation.support.boring, situation.term, situation.ground.liquefied
    return None


def _governing(report: Report, findings: list[Finding]) -> Iterator[Block]:
    worst = worst_of(findings)
    if (sheet := worst.sheet) is None or (situation := worst.situation) is None:
        return
    where = f"{situation.support.name} / {worst.case}"
    pile: Words = situation.support.pile
    if worst.segment:
        pile = (
            f"{pile} " + situation.pile.segment_name(worst.segment - 1) + f" {situation.segment.description}"
        )
    about = listed(
        [pile, TERM_NAMES[situation.term], Text("ボーリング ", "boring ") + situation.support.boring]
    )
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
