"""What a reviewer looks up: coefficients, defaults, estimates, the formulas' evidence, and the inputs."""

from collections.abc import Hashable, Iterable, Iterator

from kuicalc.core.text import Text, code_of, listed, values_of
from kuicalc.core.version import __version__
from kuicalc.document.blocks import Block, Bullets, Heading, Paragraph, Table
from kuicalc.document.identity import INPUT_HASH, PROGRAM, input_hash
from kuicalc.mechanics.catalog.works import OURS, PRACTICE
from kuicalc.reports import readings
from kuicalc.reports.evidence import evidence_appendix
from kuicalc.reports.layout import NONE, grouped
from kuicalc.reports.project.defaults import defaults_table
from kuicalc.reports.project.report import Report
from kuicalc.reports.settings import label_of
from kuicalc.reports.sources import UNBACKED, coefficient_blocks

_SELF_EVIDENT = Text(
    "出典を「慣用法」「本プログラム」とした式と値は、文献で裏付けていない。そのほかに、文献名を示したが照合していないものを次に示す。",
    'No document backs a formula or value whose reference is "Practice" or "kuicalc". '
    "These name a work, but were not checked against it.",
)


def blocks(report: Report) -> Iterator[Block]:
    outcome, files = report.outcome, report.project.files
    yield report.section(Text("推定した値", "Estimates"))
    yield Bullets(_estimates(outcome.estimates)) if outcome.estimates else NONE
    yield report.section(Text("係数と既定値", "Coefficients and defaults"))
    yield from coefficient_blocks(outcome.coefficients)
    yield Heading(4, Text("未入力のため既定値とした項目", "What was left out, and took its default"))
    yield defaults_table(outcome)
    yield report.section(Text("文献で裏付けていない式と値", "Formulas and values that no document backs"))
    yield from _unbacked(report)
    yield report.section(Text("実験との対応", "The formulas against their tests"))
    yield from evidence_appendix(outcome.findings, outcome.foundation.piles)
    yield report.section(Text("プログラムと入力ファイル", "Program and input files"))
    yield Table(
        (), [(PROGRAM, f"kuicalc {__version__}"), (INPUT_HASH, input_hash(files.values()))], shares=(1, 4)
    )
    yield Table((Text("ファイル", "File"), "SHA-256"), list(files.items()), shares=(36, 64))
    if report.project.readings:
        yield Heading(4, readings.TITLE)
        yield from readings.reading_blocks(report.project.readings)


def _estimates(notes: Iterable[Text]) -> list[Text]:
    """The typical values of one section share a line."""

    def line_of(note: Text) -> Hashable:
        values = values_of(note)
        return (values["piles"], values["section"]) if code_of(note) == "typical-value" else note

    def together(own: list[Text]) -> Text:
        each = [*map(values_of, own)]
        amounts = listed(Text(*one["name"]) + f" {one['amount']}" for one in each)
        return listed(each[0]["piles"]) + Text(
            f"：{each[0]['section']} は次の標準値とした：{amounts.ja}。",
            f": {each[0]['section']} takes these typical values: {amounts.en}.",
        )

    return [together(own) if own[1:] else own[0] for own in grouped(notes, line_of).values()]


def _unbacked(report: Report) -> Iterator[Block]:
    """The standard report leaves out those whose reference, beside the working, says as much."""
    plain = () if report.is_full else (PRACTICE.name, OURS.name)
    if plain:
        yield Paragraph(_SELF_EVIDENT, "aside")
    rows = []
    for method, works in report.cited.items():
        columns = [
            {
                name: None
                for work in works
                if work.basis is basis and work.name not in plain
                for name in works[work]
            }
            for basis in UNBACKED
        ]
        if any(columns):
            rows.append((label_of(method), *(listed(names) if names else None for names in columns)))
    headers = (Text("計算方法", "Method"), *(basis.label.capitalised() for basis in UNBACKED))
    yield (
        Table(headers, rows, shares=(13, *(42 if any(row[i] for row in rows) else 8 for i in (1, 2))))
        if rows
        else NONE
    )
