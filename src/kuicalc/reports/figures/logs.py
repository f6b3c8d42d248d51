"""The borings side by side on one datum, each with the piles that stand in it."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from kuicalc.core.text import Text
from kuicalc.design.foundation import Foundation
from kuicalc.document.blocks import Figure
from kuicalc.document.drafting import LINE_MM, View, drawn_figure
from kuicalc.document.drawing import WIDTH_MM, Drawing
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.reports.figures.column import FOOT_MM, HEADER_MM, Column, Layout
from kuicalc.reports.figures.outline import Outline, outline_of
from kuicalc.reports.layout import chunks

_MOST_BORINGS, _MOST_PILES = 2, 3
_SCALE_MM, _GAP_MM = 10.0, 2.0
_LOWEST_MM, _TALLEST_MM = 80.0, 200.0
# A log may go on far below the piles. It is cut off this far under the deepest tip.
_BELOW_THE_TIPS_M = 15.0


class _Panel(NamedTuple):
    name: str
    profile: Profile
    piles: Sequence[tuple[str, Outline]]


def logs_figures(foundation: Foundation, is_coloured: bool = False) -> Iterator[Figure]:
    """Two borings to a figure. All figures have the same range of depth and the same scale."""
    outlines = {name: outline_of(foundation.piles[name].model_dump()) for name, _ in foundation.placings}
    panels = []
    logs = foundation.site.datum.logs
    for name, profile in logs.items():
        piles = [(pile, outlines[pile]) for pile in foundation.piles_on[name]]
        panels += [_Panel(name, profile, some) for some in list(chunks(piles, _MOST_PILES)) or [()]]
    top = min(0.0, *(pile.head_m for pile in outlines.values()))
    deepest_tip = max(pile.tip_m for pile in outlines.values())
    deepest_log = max(profile.bottom_m for profile in logs.values())
    bottom = max(deepest_tip, min(deepest_log, deepest_tip + _BELOW_THE_TIPS_M))
    most_layers = max(sum(layer.top_m < bottom for layer in panel.profile.layers) for panel in panels)
    height = min(max(2 * (bottom - top), LINE_MM * (most_layers + 2), _LOWEST_MM), _TALLEST_MM)
    height += HEADER_MM + FOOT_MM
    for some in chunks(panels, _MOST_BORINGS):
        caption = (
            Text("柱状図と杭 ", "Logs and piles: ") + ", ".join(dict.fromkeys(p.name for p in some))
        ).aside(
            Text(
                "杭の幅は誇張して描く。杭符号の下は先端の深さ",
                "widths are exaggerated; under each mark is its tip's depth",
            )
        )
        draw = partial(_draw, some, (top, bottom), foundation.plan.ground_level_m, is_coloured)
        yield drawn_figure(caption, height, draw)


def _draw(
    panels: Sequence[_Panel],
    span_m: tuple[float, float],
    ground_level_m: float | None,
    is_coloured: bool,
    drawing: Drawing,
) -> None:
    view = View(drawing)
    scales: list[tuple[Text, float | None]] = [(Text("GL−", "Depth"), None)]
    if ground_level_m is not None:
        scales.insert(0, (Text("標高", "Elev."), ground_level_m))
    start = 1 + _SCALE_MM * len(scales)
    width = (WIDTH_MM - start + _GAP_MM - 1) / len(panels)
    for index, (name, profile, piles) in enumerate(panels):
        left, right = start + index * width, start + (index + 1) * width - _GAP_MM
        beside = min(8.0 * len(piles), 0.28 * width) if len(panels) > 1 else 16.0 * len(piles)
        names = left + min(0.09 * width, 13)
        blows = names + 0.62 * (right - beside - names)
        at = Layout(left, left, names, blows, right - beside, right, is_coloured)
        layers = [layer for layer in profile.layers if layer.top_m < span_m[1]]
        column = Column(profile, layers, 1, piles, *span_m, drawing.height_mm, at, name)
        column.draw(drawing)
    for index, (title, level) in enumerate(scales):
        edge = 1 + _SCALE_MM * (index + 1)
        view.box(edge - _SCALE_MM, 0.5, edge, column.level(span_m[1]))
        view.line((edge - _SCALE_MM, HEADER_MM), (edge, HEADER_MM), width=0.6)
        view.text(edge - _SCALE_MM / 2, 4, drawing.say(title))
        view.text(edge - _SCALE_MM / 2, 8.5, "(m)")
        column.ticks(view, edge, level)
