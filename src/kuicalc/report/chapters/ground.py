"""Each boring: its column with the piles beside it, its layers, and liquefaction."""

from collections.abc import Iterator

from kuicalc.design.outcome import LIQUEFACTION, Outcome
from kuicalc.report.document import Block, Heading, Outline, Paragraph
from kuicalc.report.figures.column import column_figures
from kuicalc.report.figures.liquefaction import liquefaction_figure
from kuicalc.report.ground import layer_blocks
from kuicalc.report.working import working
from kuicalc.text import Text


def blocks(outcome: Outcome, outline: Outline) -> Iterator[Block]:
    project = outcome.project
    for name, profile in project.borings.items():
        piles = {
            support.pile: project.piles[support.pile]
            for support in project.supports
            if support.boring == name
        }
        yield outline.heading(2, Text("ボーリング ", "Boring ") + name)
        yield from column_figures(name, profile, piles)
        yield from layer_blocks(profile)
        if profile.settling is not None:
            yield Paragraph(
                Text(
                    "設計者の入力：地盤は沈下している。", "The engineer states that this ground is settling."
                )
                if profile.settling
                else Text(
                    "設計者の入力：地盤は沈下していない。",
                    "The engineer states that this ground is not settling.",
                )
            )
        for liquefaction in outcome.liquefactions(name) if piles else ():
            yield Heading(4, LIQUEFACTION.aside(f"{liquefaction.sheet['α_max']:g} m/s²"))
            yield from working(liquefaction.sheet.steps, 5)
            if liquefaction.stretches:
                yield liquefaction_figure(name, liquefaction)
