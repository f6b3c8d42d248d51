"""What a verdict covers, for the terminal, the report's first page and the browser."""

from collections.abc import Collection, Iterable, Iterator

from kuicalc.core.text import Text, listed
from kuicalc.design.input.acceptance import limits_in_words
from kuicalc.design.results.outcome import Coverage, Item
from kuicalc.document.blocks import Block, Bullets, Heading, Paragraph


def _with_limits(item: Item) -> Text:
    return item.title.aside(limits) if (limits := limits_in_words(item.supports, item.cases)) else item.title


def _with_reasons(items: Iterable[Item]) -> Bullets:
    return Bullets([_with_limits(item) + Text("：", ": ") + (item.reason or "") for item in items])


def coverage_blocks(coverage: Coverage, level: int, tabulated: Collection[str] = ()) -> Iterator[Block]:
    """What a verdict covers. `level` is that of the headings. Checks that are `tabulated` above are not named again."""
    if coverage.accepted:
        yield Heading(
            level,
            Text("設計者の判断によるもの（計算していない）", "Accepted by the engineer, and not calculated"),
        )
        yield _with_reasons(coverage.accepted)
    if checked := [item.title for item in coverage.checked if item.name not in tabulated]:
        yield Heading(
            level,
            Text("ほかに検討した項目", "Also checked") if tabulated else Text("検定した項目", "Checked"),
        )
        yield Paragraph(listed(checked))
    if coverage.screened:
        yield Heading(level, Text("該当しないことを確認した項目", "Screened out"))
        yield _with_reasons(coverage.screened)
    yield Heading(
        level, Text("本計算の範囲外（別途検討が必要）", "Outside this calculation, and left to the engineer")
    )
    titles = [item.title for item in coverage.outside]
    yield Paragraph(Text("／".join(title.ja for title in titles), "; ".join(title.en for title in titles)))
