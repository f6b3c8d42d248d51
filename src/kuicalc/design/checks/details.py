"""Whether the head, and a cast-in-place pile's cage, can be built as the other checks take them to be."""

from kuicalc.core.errors import CalculationError, MissingData, OutOfScope
from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Message, Text, texts_from
from kuicalc.design.analysis.pile_type import PileAnalysis
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.sway import has_pushover
from kuicalc.design.checks.check import Check, Screen, Shortfall
from kuicalc.design.engine.scope import cached
from kuicalc.design.results.chapters import Chapter
from kuicalc.mechanics.body import rc_details
from kuicalc.mechanics.head import anchorage

# By the symbol of what is needed.
_ADVICE = texts_from("""
e_min | パイルキャップの幅（cap_width_mm）を大きくしてください。 | Widen the cap (cap_width_mm).
c_min | パイルキャップの幅（cap_width_mm）を大きくしてください。 | Widen the cap (cap_width_mm).
t_min | パイルキャップの高さ（cap_height_mm）を大きくしてください。 | Deepen the cap (cap_height_mm).
L_c | cap_height_mm を大きくするか、鉄筋を細くしてください。 | Raise cap_height_mm, or use thinner bars.
s_min | 鉄筋の本数を減らすか、鉄筋配置径を大きくしてください。 | Use fewer bars, or a larger circle.
D_k | 鉄筋かごの鉄筋配置径を小さくしてください。 | Put the cage on a smaller circle.
L_d | 中詰め（infill_length_mm）を長くしてください。 | Lengthen the infill (infill_length_mm).
L_w | 溶接（bar_weld_length_mm）を長くするか、鉄筋を細くしてください。 | Lengthen the welds (bar_weld_length_mm), or use thinner bars.
""")
_CAGE_ADVICE = texts_from("""
n_min | 主筋（bars）の本数を増やしてください。 | Use more bars.
p_gmin | 主筋（bars）の本数か径を増やしてください。 | Use more or larger bars.
F_min | コンクリート強度（fc_mpa）を上げてください。 | Raise fc_mpa.
c_min | 鉄筋配置径（bar_circle_mm）を小さくしてください。 | Put the bars on a smaller circle (bar_circle_mm).
s_min | 主筋を太くして本数を減らしてください。 | Use fewer and larger bars.
s | 帯筋（hoops）の間隔を詰めてください。 | Close up the hoops.
p_wmin | 帯筋（hoops）を太くするか、間隔を詰めてください。 | Use larger or closer hoops.
""")

# The field that each of those sentences names, where that is not a usual remedy.
_KEYS = {
    "t_min": "cap_height_mm",
    "L_c": "cap_height_mm",
    "L_d": "infill_length_mm",
    "L_w": "bar_weld_length_mm",
    "F_min": "fc_mpa",
}


def _advice_on(formula: Formula, table: dict[str, Text]) -> Message:
    needed = formula.inputs[0]
    return Message.of("dimension-too-small", table[needed], keys=[_KEYS[needed]] if needed in _KEYS else [])


@cached
def _measured(of_type: PileAnalysis) -> tuple[Sheet, CalculationError | None]:
    """Every dimension against its least, and what no dimension can tell."""
    pile, sheet = of_type.pile, of_type.sheet()
    head, top = pile.joint_head, pile.segments[0]
    doubt: CalculationError | None = None
    anchorage.compare_cap(sheet, head, top.diameter_mm, not pile.is_cast_in_place)
    for ring in head.rings:
        anchorage.compare_circle(sheet, head, ring)
        if pile.is_cast_in_place:  # the bars are the pile's own
            continue
        way = anchorage.way_of(ring, top.diameter_mm, top.wall)
        if way == "loose":
            doubt = OutOfScope(_stands_clear(ring.circle_mm, top.diameter_mm + ring.bars.size))
        elif way == "cage":
            anchorage.compare_cage(sheet, head, top.diameter_mm - 2 * top.wall)
            if head.infill_length_mm is None and top.bare_pipe:
                doubt = MissingData(_NO_INFILL)
            elif head.infill_length_mm is None:
                sheet.estimate(_USUAL_INFILL)
        elif (pipe := top.pipe) and (top.bare_pipe or ring.circle_mm >= top.diameter_mm):
            anchorage.compare_weld(sheet, head, ring, pipe.wall_mm, pipe.strength_mpa)
        else:
            sheet.estimate(_ON_THE_END_PLATE)
    return sheet, doubt


_NO_INFILL = Message(
    "cage-without-infill",
    "鋼管内の鉄筋かごを定着する中詰めがありません。infill_length_mm を入力してください。",
    "The cage inside the pipe has no infill to anchor it. Give infill_length_mm.",
    keys=("infill_length_mm",),
)
_USUAL_INFILL = Text(
    "中詰め長（infill_length_mm）が未入力のため、中詰めは鉄筋かごを定着できる長さとし、付着には杭径分の長さを見込んだ。",
    "With no infill_length_mm, the infill is taken to anchor the cage, and one diameter of it counts for bond.",
)
_ON_THE_END_PLATE = Text(
    "杭の肉厚上の定着鉄筋は、メーカーの標準仕様で端板に全強溶接されるものとした。",
    "Bars on the pile's wall are taken as welded to its end plate for their full strength, by the maker's detail.",
)


def _stands_clear(circle_mm: float, on_face_mm: float) -> Message:
    return Message(
        "bars-stand-clear",
        f"鉄筋配置径 {circle_mm:g} mm の鉄筋は杭から離れており、杭に力を伝える経路がありません。"
        f"杭に溶接する鉄筋の鉄筋配置径は {on_face_mm:g} mm です。",
        f"Bars on a {circle_mm:g} mm circle stand clear of the pile, and have no way into it. "
        f"Welded to its face, they are on {on_face_mm:g} mm.",
        circle_mm=circle_mm,
        on_face_mm=on_face_mm,
    )


def _details(situation: Situation) -> Sheet:
    sheet, doubt = _measured(situation.of_type)
    if doubt and sheet.worst.ratio <= 1:  # a failure comes first, as a doubt can be accepted
        raise type(doubt)(doubt.reason)
    return sheet


def _advice(shortfall: Shortfall) -> Text:
    if shortfall.formula:
        return _advice_on(shortfall.formula, _ADVICE)
    return Text(
        "パイルキャップの寸法と中詰め長を大きくしてください。", "Enlarge the cap, and lengthen the infill."
    )


@cached
def _cage(of_type: PileAnalysis, index: int, is_ultimate: bool) -> Sheet:
    pile, sheet = of_type.pile, of_type.section(index).branch()
    below_head_m = round(pile.edges_m[index] - pile.head_depth_m, 6)
    is_near_head = below_head_m < round(rc_details.HEAD_DIAMETERS * pile.segments[0].diameter_mm / 1e3, 6)
    pile.segments[index].compare_details(sheet, is_near_head, is_ultimate)
    return sheet


def _pinned(situation: Situation) -> Sheet:
    raise OutOfScope(
        Message(
            "head-taken-as-pinned",
            "杭頭をピンとしているため、実際の接合部に生じる曲げモーメントを検定していません。fixity を削除してください。",
            "The head is taken as pinned, so the moment that the real joint attracts is not checked. Remove fixity.",
        )
    )


DETAILS = Check(
    "head-details",
    Text("杭頭の納まり", "Head details"),
    lambda s: s.is_lead,
    _details,
    _advice,
    chapter=Chapter.HEADS,
    method="head_joint",
    remedies="head.cap_width_mm head.bars head.embedment_mm",
    fails_as=Text("を確保できていません。", " is more than this head has."),
    is_dimension=True,
)
CAGE = Check(
    "body-details",
    Text("場所打ち杭の配筋規定", "Rules for bars and hoops"),
    lambda s: s.is_lead and s.pile.is_cast_in_place,
    lambda s: _cage(s.of_type, s.index, s.by_case(has_pushover)),
    lambda shortfall: _advice_on(shortfall.formula, _CAGE_ADVICE) if shortfall.formula else None,
    chapter=Chapter.BODIES,
    method="body",
    remedies="segment.bars segment.hoops segment.bar_circle_mm",
    by_segment=True,
    fails_as=Text("を確保できていません。", " is more than this segment has."),
    is_dimension=True,
)
FIXITY = Check(
    "head-fixity",
    Text("杭頭ピンの仮定", "Pinned head"),
    lambda s: s.is_sheared and s.pile.restraint == "pinned",
    _pinned,
    chapter=Chapter.LATERAL,
    method="lateral_response",
    remedies="head.fixity",
    screen=Screen(
        Text("水平力を受ける杭に、杭頭をピンとしたものがない。", "No head under a shear is taken as pinned.")
    ),
)
