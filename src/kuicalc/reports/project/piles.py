"""The list of piles, and each type's segments, details and drawings."""

from collections import Counter
from collections.abc import Iterator

from kuicalc.core.text import Text
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import Block, Fixed, Heading, Outline, Table, filterable
from kuicalc.reports.figures.head import head_figure
from kuicalc.reports.figures.tip import tip_figure
from kuicalc.reports.layout import pile_title
from kuicalc.reports.project.summary import PILE
from kuicalc.reports.settings import settings_of

_LENGTH = Text("長さ (m)", "Length (m)")


def blocks(outcome: Outcome, outline: Outline) -> Iterator[Block]:
    piles = {name: outcome.project.piles[name] for name in outcome.by_pile}
    counts: Counter[str] = Counter()
    for support in outcome.project.supports:
        counts[support.pile] += support.count
    yield outline.heading(2, Text("杭リスト", "List of piles"))
    yield filterable(
        Text("杭リスト", "piles"),
        (
            PILE,
            Text("工法", "Method"),
            Text("本数", "Piles"),
            Text("杭頭深さ (m)", "Head (m)"),
            Text("先端深さ (m)", "Tip (m)"),
            _LENGTH,
            Text("上杭", "Top segment"),
        ),
        [
            (
                name,
                pile.method_name,
                counts[name],
                *(Fixed(value, 2) for value in (pile.head_depth_m, pile.tip_depth_m, pile.length_m)),
                pile.segments[0].description,
            )
            for name, pile in piles.items()
        ],
    )
    for name, pile in piles.items():
        yield outline.heading(2, pile_title(name))
        yield Table(
            (
                "No.",
                Text("杭体", "Segment"),
                Text("厚さ (mm)", "Wall (mm)"),
                _LENGTH,
                Text("上端 (m)", "Top (m)"),
                Text("下端 (m)", "Bottom (m)"),
            ),
            [
                (
                    number,
                    segment.description,
                    None if segment.kind == "rc" else segment.wall,
                    *(Fixed(value, 2) for value in (segment.length_m, top, bottom)),
                )
                for number, (top, bottom, segment) in enumerate(pile.placed, 1)
            ],
        )
        yield head_figure(name, pile)
        yield tip_figure(name, pile)
        yield Heading(4, Text("入力した諸元", "Details as given"))
        shown_above = ("kind", "length_m", "diameter_mm", "wall_mm", "grade")
        yield Table(
            (Text("内容", "Meaning"), Text("項目名", "Key"), Text("値", "Value"), Text("単位", "Unit")),
            [
                (s.label, s.place, s.value, s.unit)
                for s in settings_of(pile)
                if not s.is_default
                and not (s.place.startswith("segments") and s.place.rpartition(".")[2] in shown_above)
            ],
        )
