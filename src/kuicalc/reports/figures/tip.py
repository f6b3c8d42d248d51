"""A pile's tip to scale."""

import numpy as np

from kuicalc.core.text import Text
from kuicalc.document.blocks import Figure
from kuicalc.document.drafting import View, drawn_figure, scale_for
from kuicalc.document.drawing import CENTRE_LINE, DASHED, Drawing, Point
from kuicalc.mechanics.axial.methods.cast_in_place import CastInPlacePile
from kuicalc.mechanics.axial.methods.certified import CertifiedPile
from kuicalc.mechanics.axial.methods.nodular import BASE_LENGTH, NodularPile
from kuicalc.mechanics.axial.methods.screw import ScrewPile
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.body.segment import Segment

CAST_CONCRETE = "0.8"
_CENTRE_MM, _CALLOUTS_MM = 56.0, 103.0
_ATTACHMENTS = {
    "end-plate": Text("先端に溶接した円板", "end plate"),
    "helical": Text("側面に溶接したらせん翼", "helix on the pipe's side"),
    "slotted": Text("切込みに挿入した翼", "plate in a slot"),
}


def node_depths_m(top_m: float, bottom_m: float) -> list[float]:
    """The usual pitch of one metre. It is no input, and no result depends on it."""
    return [float(depth) for depth in np.arange(bottom_m - 0.5, top_m + 0.2, -1.0)]


def tip_figure(name: str, pile: Pile) -> Figure:
    diameter, note = pile.segments[-1].diameter_mm, Text("", "")
    width, shown, tallest = diameter, 1.2 * diameter, 30.0
    if isinstance(pile, ScrewPile):
        width = pile.wing.diameter_mm
    elif isinstance(pile, NodularPile):
        width, shown, tallest = pile.enlarged_diameter_mm, 1e3 * pile.enlarged_length_m + diameter, 75.0
        note = Text("。節の間隔は例示", "; the nodes' pitch is indicative")
    elif pile.widest_mm > pile.widest_shaft_mm:
        width, shown, tallest = (
            pile.widest_mm,
            1e3 * pile.frictionless_m + max(pile.widest_mm, 1.2 * diameter),
            60.0,
        )
    shown = min(shown, 1e3 * pile.length_m)
    scale = scale_for((width, 62), (shown, tallest))

    def draw(drawing: Drawing) -> None:
        view = View(drawing, (_CENTRE_MM, 10 + shown / scale), scale)
        labels = _base(view, pile) if isinstance(pile, NodularPile) else []
        if isinstance(pile, CertifiedPile) and pile.has_wide_tip:
            labels += _certified_tip(view, pile, shown)
        _shaft(view, pile, shown)
        if isinstance(pile, CastInPlacePile) and pile.bell_diameter_mm:
            labels += _bell(view, pile)
        if isinstance(pile, ScrewPile):
            labels += _wing(view, pile)
        last = pile.segments[-1]
        labels += [
            (
                (diameter / 2, -0.7 * min(shown, 1e3 * last.length_m)),
                Text("杭 ", "Pile, ") + last.description,
            ),
            (
                (diameter / 2, 0),
                Text(f"杭先端 GL-{pile.tip_depth_m:.2f} m", f"Tip, {pile.tip_depth_m:.2f} m deep"),
            ),
        ]
        view.callouts(
            [(point, drawing.say(text)) for point, text in labels], _CALLOUTS_MM, 4, drawing.height_mm - 3
        )

    caption = (Text("杭先端 ", "Tip of ") + name).aside(
        Text(f"縮尺 1/{scale}、単位 mm", f"1:{scale}, in mm") + note
    )
    return drawn_figure(caption, shown / scale + 22, draw)


def body_fill(segment: Segment) -> str:
    """The shade of a segment's wall where it is cut."""
    return "black" if segment.bare_pipe else CAST_CONCRETE if segment.is_cast_in_place else "0.55"


def _shaft(view: View, pile: Pile, shown: float) -> None:
    """Draw the lowest part of the shaft. The origin is on the axis, at the tip."""
    highest: Segment = pile.segments[-1]
    for top_m, bottom_m, segment in reversed(pile.placed):
        top, bottom = (1e3 * (depth - pile.tip_depth_m) for depth in (top_m, bottom_m))
        if bottom <= -shown:
            break
        highest, radius, top = segment, segment.diameter_mm / 2, max(top, -shown)
        view.box(-radius, top, radius, bottom, "white", colour="none")
        fill, node = body_fill(segment), (segment.node_diameter_mm or 0.0) / 2
        if not segment.is_hollow:
            view.box(-radius, top, radius, bottom, fill)
        for side in (-1, 1):
            if cage := segment.cage:
                view.line(
                    (side * cage.bar_circle_mm / 2, top),
                    (side * cage.bar_circle_mm / 2, bottom),
                    width=1.3,
                    order=3,
                )
            if not segment.is_hollow:
                continue
            view.box(side * (radius - segment.wall), top, side * radius, bottom, fill)
            for depth in node_depths_m(top_m, bottom_m) if node else ():
                if (y := 1e3 * (depth - pile.tip_depth_m)) - 150 > top:
                    outline = [(radius, y - 150), (node, y - 50), (node, y + 50), (radius, y + 150)]
                    view.shape([(side * x, level) for x, level in outline], fill)
        view.line((-radius, bottom), (radius, bottom))
    view.line((0, -shown), (0, 0), dashes=CENTRE_LINE)
    view.width_dimension(
        -highest.diameter_mm / 2, highest.diameter_mm / 2, -shown, -4, f"{highest.diameter_mm:g}"
    )


def _wing(view: View, pile: ScrewPile) -> list[tuple[Point, Text]]:
    wing, pipe = pile.wing, pile.segments[-1].diameter_mm / 2
    edge = wing.diameter_mm / 2
    for side in (-1, 1):
        view.box(side * pipe * (wing.attachment == "helical"), -wing.thickness_mm, side * edge, 0, "black")
    view.width_dimension(-edge, edge, 0, 5, f"{wing.diameter_mm:g}")
    view.height_dimension(-wing.thickness_mm, 0, -edge, -4, f"{wing.thickness_mm:g}")
    text = (Text("翼 ", "Wing, ") + wing.grade).aside(_ATTACHMENTS[wing.attachment])
    return [((0.9 * edge, -wing.thickness_mm), text)]


def _bell(view: View, pile: CastInPlacePile) -> list[tuple[Point, Text]]:
    half, shaft, height = pile.widest_mm / 2, pile.segments[-1].diameter_mm / 2, 1e3 * pile.frictionless_m
    side = [(shaft, -height), (half, -pile.bell_upright_mm), (half, 0)]
    view.shape([(way * x, y) for way in (1, -1) for x, y in side[::way]], CAST_CONCRETE)
    view.width_dimension(-half, half, 0, 5, f"{2 * half:g}")
    view.height_dimension(-height, 0, -half, -5, f"{height:.0f}")
    design = f"{pile.tip_diameter_mm:g}"
    return [((half, -pile.bell_upright_mm), Text(f"拡底部 有効径 {design}", f"Bell, {design} for design"))]


def _certified_tip(view: View, pile: CertifiedPile, shown: float) -> list[tuple[Point, Text]]:
    """A wing or base of which only the width is known."""
    half = pile.tip_diameter_mm / 2
    height = 0.08 * half if pile.has_wing else 0.7 * shown
    view.box(-half, -height, half, 0, "0.8", dashes=DASHED)
    view.width_dimension(-half, half, 0, 5, f"{2 * half:g}")
    part = Text("翼", "Wing") if pile.has_wing else Text("根固め部・拡底部", "Base")
    return [((half, -height), part.aside(Text("形状は認定による", "shaped as certified")))]


def _base(view: View, pile: NodularPile) -> list[tuple[Point, Text]]:
    half, length = pile.enlarged_diameter_mm / 2, 1e3 * min(pile.enlarged_length_m, pile.length_m)
    base = min(1e3 * BASE_LENGTH(D_e=pile.enlarged_diameter_mm), length)
    view.box(-half, -length, half, 0, "0.95", dashes=DASHED)
    view.box(-half, -base, half, 0, "0.8", dashes=DASHED)
    view.width_dimension(-half, half, 0, 5, f"{pile.enlarged_diameter_mm:g}")
    view.height_dimension(-base, 0, -half, -4, f"{base:g}")
    view.height_dimension(-length, 0, -half, -11, f"{length:g}")
    return [
        (
            (0.95 * half, -0.95 * length),
            Text("拡大掘削部 ", "Enlarged length, ") + f"ω = {pile.enlargement:.3f}",
        ),
        (
            (0.95 * half, -0.5 * base),
            Text("根固め部", "Base")
            + Text(f"、節部径 {pile.base_node_mm:g}", f"; nodes of {pile.base_node_mm:g}"),
        ),
    ]
