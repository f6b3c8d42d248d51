"""The ground: the logs side by side with the piles, their layers, and liquefaction."""

import math
from collections.abc import Iterator

from kuicalc.core.formula.sheet import Line, Listing
from kuicalc.core.text import Text, listed
from kuicalc.design.results.chapters import LIQUEFACTION
from kuicalc.document.blocks import Block, Cell, Fixed, Heading, Paragraph, Table
from kuicalc.mechanics.ground.liquefaction import Liquefaction, degree_of, risk_of
from kuicalc.reports.figures.column import column_figures
from kuicalc.reports.figures.liquefaction import liquefaction_figure, safety_figures
from kuicalc.reports.figures.logs import logs_figures
from kuicalc.reports.ground import layer_blocks
from kuicalc.reports.layout import BORING
from kuicalc.reports.project import site
from kuicalc.reports.project.report import Report

_SETTLING = {
    True: Text("設計者の入力：地盤は沈下している。", "The engineer states that this ground is settling."),
    False: Text(
        "設計者の入力：地盤は沈下していない。", "The engineer states that this ground is not settling."
    ),
}
_NO_DATUM = Text(
    "設計 GL の標高が未入力のため、各ボーリングの孔口を GL とする。",
    "The ground level has no elevation, so each boring's collar is taken to be at it.",
)


def blocks(report: Report) -> Iterator[Block]:
    foundation, level = report.foundation, report.project.plan.ground_level_m
    logs, adrift = foundation.site.datum
    yield report.section(Text("柱状図と地層", "Logs and layers"))
    yield Paragraph(
        _NO_DATUM
        if level is None
        else Text(
            f"設計 GL は標高 {level:.2f} m で、深さはこれから測る。",
            f"Depths are from the design's ground level, at {level:.2f} m.",
        )
    )
    yield from logs_figures(report.foundation)
    for name, profile in logs.items():
        title = BORING + f" {name}"
        if level is not None and name not in adrift:
            title = title.aside(Text("孔口標高 ", "collar at ") + f"{level - profile.lowered_m:.2f} m")
        yield Heading(4, title)
        if report.is_full:
            yield from column_figures(
                name, profile, {pile: foundation.piles[pile] for pile in foundation.piles_on[name]}
            )
        yield from layer_blocks(profile, level)
        if profile.settling is not None:
            yield Paragraph(_SETTLING[profile.settling])
    yield from site.blocks(report)
    yield report.section(LIQUEFACTION.title)
    yield from _liquefaction(report)


def _liquefaction(report: Report) -> Iterator[Block]:
    """Each log that is used is worked. The grounds that are made from them have a row each."""
    judged, foundation = report.outcome.liquefaction, report.foundation
    by_boring = {name: [*judged[name].values()] for name, piles in foundation.piles_on.items() if piles}
    moved = [
        (name, one)
        for name in sorted(judged)
        if name not in foundation.piles_on
        for one in judged[name].values()
    ]
    every = [(name, one) for name, found in by_boring.items() for one in found]
    headers = (
        BORING,
        Text("地表面加速度 (m/s²)", "Acceleration (m/s²)"),
        Text("FL < 1 の深さ (m)", "Where FL < 1 (m)"),
        "PL",
        Text("危険度", "Risk"),
        "Dcy (cm)",
        Text("液状化の程度", "Degree"),
    )
    yield Table(headers, [_row(name, one) for name, one in (*every, *moved)])
    yield from safety_figures(by_boring)
    worst = min((one for _, one in every), key=lambda one: one.sheet.values.get("F_L", math.inf))
    for name, one in every:
        steps = one.sheet.steps
        yield Heading(4, (BORING + f" {name}").aside(f"{one.sheet['α_max']:g} m/s²"))
        if report.is_full or one is worst or not any(isinstance(step, Line) for step in steps):
            yield from report.working(steps)
        else:
            yield from report.working(step for step in steps if isinstance(step, Listing))
        if report.is_full and one.stretches:
            yield liquefaction_figure(name, one)


def _row(boring: str, one: Liquefaction) -> tuple[Cell, ...]:
    spans = [Text(f"{top:.2f}～{bottom:.2f}", f"{top:.2f}-{bottom:.2f}") for top, bottom in one.liquefied]
    where = listed(spans) if spans else Text("なし", "none")
    return (
        boring,
        Fixed(one.sheet["α_max"], 1),
        where.aside(Text("判定していない層あり", "some ground is not judged")) if one.unjudged else where,
        Fixed(one.potential, 1),
        risk_of(one.potential),
        Fixed(one.displacement_cm(), 1),
        degree_of(one.displacement_cm()),
    )
