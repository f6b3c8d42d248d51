"""A pile type as an ST-Bridge section, in the spelling of 2.0 or of 2.1."""

from itertools import groupby
from typing import NamedTuple

from kuicalc.core.errors import OutOfScope
from kuicalc.core.text import Message, Text
from kuicalc.files.programs.st_bridge.markup import New
from kuicalc.mechanics.axial.methods.cast_in_place import CastInPlacePile
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.body.phc import PhcSegment
from kuicalc.mechanics.body.prc import PrcSegment
from kuicalc.mechanics.body.rc import RcSegment
from kuicalc.mechanics.body.sc import ScSegment
from kuicalc.mechanics.body.steel import SteelSegment
from kuicalc.mechanics.catalog.bars import Bars, Hoops

# The schema wants a figure's segments in this order. Their id_order is the pile's.
_SHAPES = ("_Straight", "_Rotational", "_PHC", "_SC", "_PRC", "Nodular_PHC", "Nodular_PRC")
_CAGES = {
    1: ("Same", (None,)),
    2: ("TopBottom", ("TOP", "BOTTOM")),
    3: ("TopCenterBottom", ("TOP", "CENTER", "BOTTOM")),
}
_KINDS = ("steel", "sc", "prc", "phc", "rc")


class PileSection(NamedTuple):
    """A section less its id and name, the attributes of each `StbPile` that has it, and what it could not hold."""

    element: New
    member: dict[str, object]
    losses: list[Text]


def section_for(pile: Pile, is_2_1: bool) -> PileSection:
    """Raises `OutOfScope` for a pile whose very shape ST-Bridge cannot hold."""
    if kind := next((segment.kind for segment in pile.segments if segment.kind not in _KINDS), None):
        raise OutOfScope(
            Message(
                "kind-not-writable",
                f'"{kind}" の杭体は ST-Bridge に書き出せません。',
                f'A "{kind}" segment cannot be written to ST-Bridge.',
                kind=kind,
            )
        )
    lengths = [
        round(1e3 * segment.length_m + pile.head.embedment_mm * (at == 0), 3)
        for at, segment in enumerate(pile.segments)
    ]
    return (_cast_in_place if pile.is_cast_in_place else _ready_made)(pile, lengths, is_2_1)


def _concrete(fc_mpa: float | None) -> str | None:
    return f"FC{fc_mpa:g}" if fc_mpa else None


def _ready_made(pile: Pile, lengths_mm: list[float], is_2_1: bool) -> PileSection:
    if len({segment.kind == "steel" for segment in pile.segments}) > 1:
        raise OutOfScope(
            Message(
                "mixed-pile-not-writable",
                "鋼管と既製コンクリート杭を継いだ杭は ST-Bridge で表せません。",
                "ST-Bridge has no pile of both steel pipe and precast segments.",
            )
        )
    is_steel, parts, losses = pile.segments[0].kind == "steel", [], []
    for order, (segment, length) in enumerate(zip(pile.segments, lengths_mm, strict=True), 1):
        values: dict[str, object] = {"id_order": order, "length_pile": length}
        own: dict[str, object]
        wider = pile.tip_diameter_mm if pile.has_wing and order == len(lengths_mm) else None
        if isinstance(segment, SteelSegment):
            shape, own = (
                "_Rotational" if wider else "_Straight",
                {"t": segment.wall, "strength": segment.grade},
            )
        elif isinstance(segment, ScSegment):
            shape, own, wider = (
                "_SC",
                {
                    "tc": segment.wall,
                    "ts": segment.steel_wall_mm,
                    "strength_concrete": _concrete(segment.fc_mpa),
                    "strength_pipe": segment.grade,
                },
                None,
            )
        else:
            assert isinstance(segment, PhcSegment | PrcSegment)
            wider, own = segment.node_diameter_mm, {"strength_concrete": _concrete(segment.fc_mpa)}
            shape = "Nodular" * bool(wider) + "_" + segment.kind.upper()
            if isinstance(segment, PhcSegment):
                own |= {"kind": segment.grade, "t": segment.wall}
            else:
                bars = Bars.named(segment.bars)
                own |= {
                    "tc": segment.wall,
                    "D_bar": f"D{bars.size}",
                    "N_bar": bars.number,
                    "strength_bar": segment.bar_grade,
                }
        if segment.node_diameter_mm and not shape.startswith("Nodular"):
            losses.append(Text(f"上から {order} 番目の杭体の節", f"the nodes of segment {order}"))
        values |= {"D1": segment.diameter_mm, "D2": wider} if wider else {"D": segment.diameter_mm}
        parts.append((shape, values | own))
    if pile.has_wide_tip and not (is_steel and pile.has_wing) and pile.tip_diameter_mm > pile.widest_shaft_mm:
        losses.append(Text("先端の根固めや羽根", "its base or wing"))
    tag = "StbSecPile_S" if is_steel else "StbSecPilePrecast" if is_2_1 else "StbSecPileProduct"
    parts.sort(key=lambda part: _SHAPES.index(part[0]))
    figure = New(
        tag.replace("StbSec", "StbSecFigure"), {}, [New(tag + shape, values) for shape, values in parts]
    )
    if is_2_1:
        method = {"driven": "DRIVING", "pre-bored": "BURIED", "inner-bored": "BURIED"}.get(pile.built_as)
        figure = New(tag + "_" * is_steel + "Conventional", {"construction_method": method}, [figure])
    return PileSection(
        New(tag, {}, [figure]),
        {"kind_structure": "S" if is_steel else "PC", "length_all": float(sum(lengths_mm))},
        losses,
    )


def _cast_in_place(pile: Pile, lengths_mm: list[float], is_2_1: bool) -> PileSection:
    segments = [
        (segment, length)
        for segment, length in zip(pile.segments, lengths_mm, strict=True)
        if isinstance(segment, RcSegment)
    ]
    shafts = [
        (size, sum(length for _, length in run))
        for size, run in groupby(segments, lambda pair: pair[0].diameter_mm)
    ]
    (top, head_mm), shaft = shafts[0], shafts[-1][0]
    if len(shafts) > 2 or top < shaft:
        raise OutOfScope(
            Message(
                "stepped-pile-not-writable",
                "拡頭以外で軸径が変わる場所打ち杭は ST-Bridge で表せません。",
                "ST-Bridge has no cast-in-place pile whose shaft changes, but for a wider head.",
            )
        )
    member: dict[str, object] = {"kind_structure": "RC", "length_all": float(sum(lengths_mm))}
    shape, sizes, losses = "", dict[str, object](D_axial=shaft), []
    if top > shaft:
        shape, member["length_head"] = "Top", float(head_mm)
        sizes |= {"D_extended_top": top, "angle_extended_top_taper": 0}
    if isinstance(pile, CastInPlacePile) and pile.bell_diameter_mm:
        shape, member["length_foot"] = shape + "Foot", round(1e3 * pile.frictionless_m, 1)
        sizes |= {
            "D_extended_foot": pile.bell_diameter_mm,
            "length_extended_foot": pile.bell_upright_mm,
            "angle_extended_foot_taper": pile.bell_slope_deg,
        }
    elif pile.has_wide_tip:
        losses.append(Text("拡底部", "its base"))
    kind = "_Conventional" * is_2_1
    figure = New(
        f"StbSecPile_RC{kind or '_'}{'Extended' + shape if shape else 'Straight'}",
        sizes if shape else {"D": shaft},
    )
    children = [New(f"StbSecFigurePile_RC{kind}", {}, [figure]), *_bars(segments, is_2_1, losses)]
    if len(strengths := {segment.fc_mpa for segment, _ in segments}) > 1:
        losses.append(Text("区間ごとの Fc（最大値を記入）", "each segment's Fc (the highest is written)"))
    concrete = {"strength_concrete": _concrete(max(strengths))}
    element = (
        New("StbSecPile_RC", {}, [New("StbSecPile_RC_Conventional", concrete, children)])
        if is_2_1
        else New("StbSecPile_RC", concrete, children)
    )
    return PileSection(element, member, losses)


def _bars(segments: list[tuple[RcSegment, float]], is_2_1: bool, losses: list[Text]) -> list[New]:
    runs = groupby(
        segments, lambda pair: (pair[0].bars, pair[0].bar_grade, pair[0].hoops, pair[0].hoop_grade)
    )
    cages = [(cage, float(sum(length for _, length in run))) for cage, run in runs]
    if len(cages) not in _CAGES:
        losses.append(Text("4 区間以上に分かれる配筋", "its bars, which change more than twice"))
        return []
    covers = {
        round((s.diameter_mm - s.bar_circle_mm - s.ring.bars.size) / 2 - Hoops.named(s.hoops).size, 1)
        for s, _ in segments
    }
    if len(covers) > 1:
        losses.append(
            Text("区間ごとのかぶり（杭頭の値を記入）", "each segment's cover (the head's is written)")
        )
    first = segments[0][0]
    cover = (first.diameter_mm - first.bar_circle_mm - first.ring.bars.size) / 2 - Hoops.named(
        first.hoops
    ).size
    (name, positions), main, elements = _CAGES[len(cages)], "main" if is_2_1 else "main_circumference_1st", []
    for position, ((bar_name, bar_grade, hoop_name, hoop_grade), length) in zip(
        positions, cages, strict=True
    ):
        bars, hoops = Bars.named(bar_name), Hoops.named(hoop_name)
        values = {
            "pos": position,
            f"D_{main}": f"D{bars.size}",
            f"N_{main}": bars.number,
            f"strength_{main}": bar_grade,
        }
        values |= {"D_band": f"D{hoops.size}", "pitch_band": hoops.spacing_mm, "strength_band": hoop_grade}
        elements.append(
            New(f"StbSecBarPile_RC_{name}", {**values, "length_bar": length if position else None})
        )
    return [
        New(
            "StbSecBarArrangementPile_RC" + "_Conventional" * is_2_1,
            {"depth_cover": cover if cover > 0 else None},
            elements,
        )
    ]
