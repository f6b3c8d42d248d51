"""Published, calculated and tested values, side by side."""

from collections.abc import Iterator
from datetime import date

from kuicalc.core.text import Text, listed
from kuicalc.document.blocks import Block, Bullets, Cell, Document, Fixed, Heading, Paragraph, Table
from kuicalc.document.identity import INPUT_HASH, facts
from kuicalc.evidence.figures import Figure, Status, Study
from kuicalc.reports.evidence import evidence_blocks

STATUS_WORDS: dict[Status, Text] = {
    "agrees": Text("一致", "agrees"),
    "test-only": Text("実験との比較", "test only"),
    "source-mistake": Text("原典の誤り", "source mistake"),
    "explained": Text("理由のある差", "explained"),
    "unexplained": Text("原因不明の差", "unexplained"),
    "disagrees": Text("不一致", "DISAGREES"),
}
_HEADERS = (
    Text("行", "Row"),
    Text("項目", "Quantity"),
    Text("掲載値", "Printed"),
    Text("計算値", "Calculated"),
    Text("差 (%)", "Diff. (%)"),
    Text("実験値", "Tested"),
    Text("結果", "Status"),
)


def _row(figure: Figure) -> tuple[Cell, ...]:
    printed = (
        None
        if figure.printed is None
        else Fixed(float(figure.printed), len(figure.printed.partition(".")[2]))
    )
    difference = None if figure.difference is None else Fixed(100 * figure.difference, 2)
    return (
        figure.row,
        figure.quantity,
        printed,
        figure.calculated,
        difference,
        figure.tested,
        STATUS_WORDS[figure.status],
    )


def validation_blocks(results: dict[Study, list[Figure]]) -> Iterator[Block]:
    for study, figures in results.items():
        yield Heading(1, study.title.aside(study.name))
        if study.firmness:
            yield Paragraph(study.firmness, "aside")
        yield Table(_HEADERS, [_row(figure) for figure in figures])
        reasons = dict.fromkeys(
            STATUS_WORDS[f.status] + Text("：", ": ") + f.reason for f in figures if f.reason
        )
        yield Bullets(list(reasons))

    def counts(figures: list[Figure]) -> Text:
        statuses = [figure.status for figure in figures]
        return listed(
            words + f" {statuses.count(status)}"
            for status, words in STATUS_WORDS.items()
            if status in statuses
        )

    yield Heading(1, Text("まとめ", "Summary"))
    yield Table((), [(study.name, counts(figures)) for study, figures in results.items()])


def validation_document(results: dict[Study, list[Figure]]) -> Document:
    day = date.today()
    return Document(
        Text("検証報告", "Validation"),
        Text("各式と実験値・文献値の比較", "The formulas against tests and published figures"),
        day,
        [fact for fact in facts(day, ()) if fact[0] != INPUT_HASH],
        [*evidence_blocks(with_charts=True), *validation_blocks(results)],
        has_cover=False,
    )
