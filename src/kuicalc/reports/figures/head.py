"""A pile's head to scale, in section and in plan."""

import math

from kuicalc.core.text import Text
from kuicalc.document.blocks import Figure
from kuicalc.document.drafting import View, drawn_figure, scale_for
from kuicalc.document.drawing import CENTRE_LINE, DASHED, DOTTED, EM_MM, WIDTH_MM, Drawing, Point
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.catalog.steel import usual_ring_mm
from kuicalc.mechanics.head.joint import VIRTUAL_DIAMETER
from kuicalc.reports.figures.tip import body_fill

_VIEW_MM, _TALLEST_MM = 62.0, 80.0
_CENTRE_MM, _CALLOUTS_MM = 56.0, 103.0
_CONCRETE = "0.9"
_LONGEST_INFILL = 2.5  # diameters; a longer one runs out of the drawing


def head_figure(name: str, pile: Pile, with_plan: bool = True) -> Figure:
    head, diameter = pile.head, pile.segments[0].diameter_mm
    filled = min(head.filled_below_cap_mm, _LONGEST_INFILL * diameter)
    infill = head.embedment_mm + filled if filled else head.infill_length_mm or 0
    below = filled + 0.5 * diameter
    above = max(head.cap_height_mm, head.embedment_mm + (head.anchorage_length_mm or 0))
    scale = scale_for((head.cap_width_mm, _VIEW_MM), (above + below, _TALLEST_MM))
    section_mm = max((above + below) / scale + 22, 52)

    def draw(drawing: Drawing) -> None:
        section = View(drawing, (_CENTRE_MM, 11 + above / scale), scale)
        labels = _section(drawing, section, pile, infill, below)
        section.callouts(labels, _CALLOUTS_MM, 4, section_mm - 4)
        if not with_plan:
            return
        plan = View(drawing, (_CENTRE_MM, section_mm + 4 + max(head.cap_width_mm / scale, 16) / 2), scale)
        plan.callouts(_plan(drawing, plan, pile), _CALLOUTS_MM, section_mm + 4, drawing.height_mm - 2)

    views = Text("断面と平面", "Section and plan") if with_plan else Text("断面", "Section")
    caption = (Text(f"杭頭の{views.ja} ", f"{views.en} of the head of ") + name).aside(
        Text(f"縮尺 1/{scale}、単位 mm", f"1:{scale}, in mm")
        + (Text("。ずれ止めの位置は例示", "; the rings' positions are indicative") if head.has_rings else "")
    )
    return drawn_figure(caption, section_mm + with_plan * (max(head.cap_width_mm / scale, 16) + 7), draw)


def _lettered(drawing: Drawing, labels: list[tuple[Point, Text]]) -> list[tuple[Point, str]]:
    return [(point, drawing.say(text, (WIDTH_MM - _CALLOUTS_MM) / EM_MM)) for point, text in labels]


def _section(
    drawing: Drawing, view: View, pile: Pile, infill: float, below: float
) -> list[tuple[Point, str]]:
    """Draw the head in section, and give its labels.

    The origin is on the axis, at the cap's underside. `infill` is as drawn, from the pipe's end.
    """
    head, top = pile.head, pile.segments[0]
    half, radius, bore, end = (
        head.cap_width_mm / 2,
        top.diameter_mm / 2,
        top.diameter_mm / 2 - top.wall,
        -head.embedment_mm,
    )
    view.box(-half, -head.cap_height_mm, half, 0, _CONCRETE)
    view.box(-bore, end, bore, below, "white", colour="none")
    labels: list[tuple[Point, Text]] = [
        ((0.9 * half, -0.95 * head.cap_height_mm), Text("パイルキャップ ", "Cap, ") + f"Fc {head.fc_mpa:g}"),
        ((radius, 0.85 * below), Text("杭 ", "Pile, ") + top.description),
    ]
    if infill:
        view.box(-bore, end, bore, end + infill, _CONCRETE, colour="none")
        length = f"{head.infill_length_mm:g}"
        labels.append(((0.5 * bore, end + 0.8 * infill), Text("中詰めコンクリート ", "Infill, ") + length))
        if head.filled_below_cap_mm <= _LONGEST_INFILL * top.diameter_mm:
            view.line((-bore, end + infill), (bore, end + infill))
            view.height_dimension(
                end + infill - (head.infill_length_mm or 0),
                end + infill,
                -radius,
                -(half - radius) / view.scale - 17,
                length,
            )
    rise = min(head.cap_height_mm + end, half - radius)
    for side in (-1, 1):
        view.box(side * bore, end, side * radius, below, body_fill(top))
        view.line((side * radius, end), (side * (radius + rise), end - rise), width=0.7, dashes=DASHED)
    labels.append(
        ((radius + 0.6 * rise, end - 0.6 * rise), Text("支圧の広がり 45°", "Spread of bearing, 45°"))
    )
    view.line((0, -head.cap_height_mm), (0, below), dashes=CENTRE_LINE)
    view.width_dimension(-half, half, -head.cap_height_mm, -5, f"{head.cap_width_mm:g}")
    view.width_dimension(-radius, radius, below, 4, f"{top.diameter_mm:g}")
    view.height_dimension(-head.cap_height_mm, 0, -half, -5, f"{head.cap_height_mm:g}")
    view.height_dimension(end, 0, -half, -11, f"{head.embedment_mm:g}")
    return _lettered(drawing, [*labels, *_rings(view, pile, infill), *_bars(view, pile, below)])


def _rings(view: View, pile: Pile, infill: float) -> list[tuple[Point, Text]]:
    head, top = pile.head, pile.segments[0]
    thickness, width = head.ring_thickness(top.diameter_mm), usual_ring_mm(top.diameter_mm)[1]
    labels = []
    for count, face, room, name in (
        (
            head.inner_rings,
            top.diameter_mm / 2 - top.wall - thickness,
            min(infill, top.diameter_mm),
            Text("内面ずれ止め", "Inner rings,"),
        ),
        (
            head.outer_rings,
            top.diameter_mm / 2,
            head.outer_ring_offset_mm or head.embedment_mm / 2,
            Text("外面ずれ止め", "Outer rings,"),
        ),
    ):
        last = room * count / (count + 1) if face < top.diameter_mm / 2 else room
        levels = [last * (index + 1) / count - head.embedment_mm for index in range(count)]
        for level in levels:
            for side in (-1, 1):
                view.box(
                    side * face,
                    level - width / 2,
                    side * (face + thickness),
                    level + width / 2,
                    "black",
                    width=1.2,
                )
        if levels:
            weld = (
                Text(f"、脚長 {head.weld_leg_mm:g}", f", weld {head.weld_leg_mm:g}")
                if head.weld_leg_mm
                else ""
            )
            labels.append(
                (
                    (face, levels[-1]),
                    name + Text(f" {count} 段、厚さ {thickness:g}", f" {count} × {thickness:g} thick") + weld,
                )
            )
    return labels


def _bars(view: View, pile: Pile, below: float) -> list[tuple[Point, Text]]:
    head, labels = pile.joint_head, []
    length = head.anchorage_length_mm or head.cap_height_mm - head.embedment_mm
    for index, (bars, circle) in enumerate(head.rings):
        top = -head.embedment_mm - length
        is_cage = pile.is_cast_in_place or circle < pile.segments[0].diameter_mm - 2 * pile.segments[0].wall
        for side in (-1, 1):
            view.line((side * circle / 2, top), (side * circle / 2, 0.5 * below if is_cage else 0), width=1.3)
        text = Text("定着鉄筋 ", "Bars, ") + f"{bars.number}-D{bars.size} {head.bar_grade}"
        labels.append(
            (
                (circle / 2, top + (0.2 + 0.15 * index) * length),
                text + Text(f"、定着長さ {length:g}", f", {length:g} into the cap"),
            )
        )
    return labels


def _plan(drawing: Drawing, view: View, pile: Pile) -> list[tuple[Point, str]]:
    head, top = pile.joint_head, pile.segments[0]
    half, spread = head.cap_width_mm / 2, top.diameter_mm + 2 * (head.cap_height_mm - head.embedment_mm)

    def on_circle(diameter: float, angle: float) -> Point:
        return diameter / 2 * math.cos(angle), diameter / 2 * math.sin(angle)

    view.box(-half, -half, half, half)
    ring = (on_circle(spread, math.radians(angle)) for angle in range(0, 360, 2))
    within_cap = [(min(max(x, -half), half), min(max(y, -half), half)) for x, y in ring]
    view.shape(within_cap, _CONCRETE, dashes=DASHED, order=0.5)
    view.circle(top.diameter_mm, fill=body_fill(top), width=0.3)
    view.circle(
        top.diameter_mm - 2 * top.wall, fill=_CONCRETE if head.infill_length_mm else "white", width=0.3
    )
    view.height_dimension(-half, half, -half, -5, f"{head.cap_width_mm:g}")
    labels = [
        (on_circle(0.9 * min(spread, 2 * half), -0.8), Text("受圧面 A0（灰色）", "Spread area A0, shaded"))
    ]
    for index, (bars, circle) in enumerate(head.rings):
        for bar in range(bars.number):
            view.circle(bars.size, on_circle(circle, 2 * math.pi * bar / bars.number), "black")
        point = on_circle(circle, 2 * math.pi * index / bars.number)
        labels.append((point, Text("鉄筋配置径 ", "Circle of bars, ") + f"{circle:g}"))
    if head.rings:
        virtual = VIRTUAL_DIAMETER(D=top.diameter_mm)
        view.circle(virtual, dashes=DOTTED)
        labels.append(
            (on_circle(virtual, 0.8), Text("仮想 RC 円柱 ", "Virtual RC circle, ") + f"{virtual:g}")
        )
    return _lettered(drawing, labels)
