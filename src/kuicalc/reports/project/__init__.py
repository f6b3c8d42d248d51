"""A project's calculation report, chapter by chapter."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from datetime import date

from kuicalc.core.memory import without_collection
from kuicalc.core.text import Text
from kuicalc.design.results.chapters import Chapter
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import Appendix, Block, Document, Paragraph
from kuicalc.document.identity import facts
from kuicalc.reports.project import (
    appendices,
    bearing,
    check_tables,
    ground,
    lateral,
    parts,
    piles,
    plan,
    policy,
    pushover,
    verdict,
    vertical,
)
from kuicalc.reports.project.report import Report
from kuicalc.reports.project.springs import node_records
from kuicalc.reports.project.wording import Wording
from kuicalc.reports.settings import label_of

_WRITERS: dict[Chapter, Callable[[Report], Iterator[Block]]] = {
    Chapter.SUMMARY: verdict.blocks,
    Chapter.POLICY: policy.blocks,
    Chapter.GROUND: ground.blocks,
    Chapter.PILES: piles.blocks,
    Chapter.BEARING: bearing.blocks,
    Chapter.LATERAL: lateral.blocks,
    Chapter.BODIES: parts.body_blocks,
    Chapter.HEADS: parts.head_blocks,
    Chapter.CAPS: plan.blocks,
    Chapter.SETTLEMENT: vertical.blocks,
    Chapter.EARTHQUAKE: pushover.blocks,
    Chapter.APPENDICES: appendices.blocks,
}
_NOTHING = Paragraph(Text("該当する検討はない。", "Nothing in this project belongs here."))


@without_collection()
def project_document(outcome: Outcome, more: Iterable[Appendix] = (), detail: str = "standard") -> Document:
    """The report. `more` are appendices that were worked out apart, and `detail` is summary, standard or full."""
    report, day, options = Report(outcome, detail), date.today(), outcome.project.report
    blocks = list(_brief(report) if detail == "summary" else _chapters(report))
    for title, content in more:
        blocks += [report.section(title), *content]
    records = [check_tables.all_checks(outcome)]
    if detail != "summary":
        records += check_tables.records(outcome)
        records += [lateral.response_records(outcome), node_records(outcome)] if outcome.springs else []
        records += [pushover.event_records(outcome)] if outcome.pushovers else []
    job = [(label_of("job_number"), options.job_number)] if options.job_number else []
    wording = Wording(outcome.project)
    return Document(
        Text("杭基礎 構造計算書", "Pile foundation calculations"),
        outcome.project.title,
        day,
        [*job, *facts(day, outcome.project.files.values())],
        [*map(wording.block, blocks)],
        [*map(wording.records, records)],
        signatures=(options.firm, options.engineer),
        first_page=options.first_page,
    )


def _chapters(report: Report) -> Iterator[Block]:
    """The summary has its pages to itself. Later chapters run on, unless the report is full."""
    for index, (chapter, write) in enumerate(_WRITERS.items()):
        yield replace(report.outline.heading(1, chapter.value), begins_page=index < 2 or report.is_full)
        yield from list(write(report)) or [_NOTHING]


def _brief(report: Report) -> Iterator[Block]:
    yield replace(report.outline.heading(1, Chapter.SUMMARY.value), begins_page=True)
    yield from verdict.blocks(report)
    yield from policy.warnings(report)
    yield report.outline.heading(1, Chapter.PILES.value)
    yield from piles.lists(report)
