"""Each boring: its column with the piles beside it, its layers, and liquefaction."""

from collections.abc import Iterator

from kuicalc.core.text import Text
from kuicalc.design.results.outcome import LIQUEFACTION, Outcome
from kuicalc.document.blocks import Block, Heading, Outline, Paragraph
from kuicalc.document.working import working
from kuicalc.reports.figures.column import column_figures
from kuicalc.reports.figures.liquefaction import liquefaction_figure
from kuicalc.reports.ground import layer_blocks


def blocks(outcome: Outcome, outline: Outline) -> Iterator[Block]:
    project = outcome.project
    for name, profile in project.borings.items():
        piles = {
            support.pile: project.piles[support.pile]
            for support in project.supports
            if support.boring == name
        }
        yield outline.heading(2, Text("ボーリング ", "Boring ") + name)
        if (level := project.plan.ground_level_m) is not None:
            collar = f"{level - profile.lowered_m:.2f}"
            yield Paragraph(
                Text(
                    f"孔口標高 {collar} m。深さは設計 GL（標高 {level:.2f} m）から測る。",
                    f"The collar is at {collar} m. Depths are from the design's ground level, at {level:.2f} m.",
                )
            )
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
