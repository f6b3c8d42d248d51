"""The axial force's way from the cap into the pile."""

import math

from kuicalc.core.errors import MissingData, NoSolution, OutOfScope
from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.checks.check import Check, Shortfall
from kuicalc.design.results.chapters import Chapter
from kuicalc.mechanics.catalog.terms import STEEL_SAFETY, safety_name
from kuicalc.mechanics.catalog.works import OURS
from kuicalc.mechanics.head import anchorage, push_in
from kuicalc.mechanics.section.circle import BarRing

RING_PULL = Formula(
    "R_t = min(R_bi / a, R_wi)",
    "kN",
    Text("内面ずれ止めが伝達できる引抜き力", "Pull that the inner rings can pass on"),
    OURS,
)


def _bearing_sheet(situation: Situation) -> Sheet:
    if reason := situation.pile.head.shallow_embedment(situation.segment.diameter_mm):
        raise OutOfScope(
            reason.then(
                Text('埋込みを深くするか、"anchored" にしてください。', 'Embed it deeper, or use "anchored".')
            )
        )
    spacing_mm = round(1e3 * situation.group.spacing_m, 3)
    return situation.of_type.head_bearing(spacing_mm).branch()


def _enter_welds(situation: Situation, sheet: Sheet) -> None:
    push_in.enter_safety(sheet, situation.term)
    if push_in.weld_kn(sheet, situation.pile.head, situation.term) is None:
        raise MissingData(
            Message(
                "ring-welds-not-given",
                "ずれ止めの溶接が未入力です。杭頭に溶接脚長（weld_leg_mm）と溶接材の強度（weld_strength_mpa）を入力してください。",
                "The rings' welds are not described. Give the head's weld_leg_mm and weld_strength_mpa.",
                keys=("weld_leg_mm", "weld_strength_mpa"),
            )
        )


def _push_in(situation: Situation) -> Sheet:
    sheet = _bearing_sheet(situation)
    push_in.allowable_kn(sheet, situation.term)
    situation.enter_axial(sheet).compare("N", "R_a", "kN", Text("押込み力", "The push"))
    return sheet


def _weld(situation: Situation) -> Sheet:
    sheet = _bearing_sheet(situation)
    _enter_welds(situation, sheet)
    situation.enter_axial(sheet).calculate(push_in.RING_LOAD)
    sheet.compare("N_w", "R_w", "kN", Text("ずれ止めが負担する力", "The load on the rings"))
    return sheet


def _weld_advice(shortfall: Shortfall) -> Text:
    leg = math.ceil((shortfall.pile.head.weld_leg_mm or 0) * shortfall.excess)
    return Text(
        f"溶接脚長（weld_leg_mm）を {leg} mm 以上にするか、ずれ止めを増やしてください。",
        f"Make weld_leg_mm at least {leg}, or add a ring.",
    )


def _cages(situation: Situation) -> list[BarRing]:
    top = situation.segment
    return [
        ring
        for ring in situation.pile.head.rings
        if anchorage.way_of(ring, top.diameter_mm, top.wall) == "cage"
    ]


def _pull_out(situation: Situation) -> Sheet:
    """Each circle of bars carries its share of the pull. Welded bars pass theirs on directly, and a cage through the infill."""
    head, cages = situation.pile.head, _cages(situation)
    if not cages:
        raise OutOfScope(
            Message(
                "no-method-for-a-pull",
                "この杭頭には、引抜き力の伝達を検定できる方法がありません。杭に溶接した定着鉄筋、または鉄筋かごを設けてください。",
                "No method covers a pull on this head. Give it bars welded to the pile, or a cage of bars.",
            )
        )
    sheet = _held_by_rings(situation) if situation.segment.bare_pipe else _held_by_bond(situation)
    situation.enter_axial(sheet)
    for symbol, rings, name in (
        ("A_k", cages, Text("鉄筋かごの断面積", "Area of the cage's bars")),
        ("A_r", head.rings, Text("定着鉄筋の全断面積", "Area of all bars")),
    ):
        sheet.given(symbol, sum(bars.number * bars.area_mm2 for bars, _ in rings), "mm²", name)
    sheet.calculate(anchorage.CAGE_SHARE)
    sheet.compare("T_c", "R_t", "kN", Text("鉄筋かごの引抜き力", "The pull on the cage"))
    return sheet


def _held_by_rings(situation: Situation) -> Sheet:
    head = situation.pile.head
    if not head.infill_length_mm:
        raise NoSolution(
            Message(
                "nothing-holds-the-cage",
                "鋼管に中詰めもずれ止めもないため、鉄筋かごが負担する引抜き力を受けるものがありません。",
                "The pipe has no infill and no rings, so nothing holds the cage's share of the pull.",
            )
        )
    if not head.inner_rings:
        raise OutOfScope(
            Message(
                "cage-in-a-smooth-pipe",
                "平滑な鋼管と中詰めの付着では、鉄筋かごの引抜き力を検定できません。内面ずれ止め（inner_rings）を設けてください。",
                "The infill's bond on a smooth pipe is not counted on to hold a cage. Give it inner_rings.",
                keys=("inner_rings",),
            )
        )
    sheet = _bearing_sheet(situation)
    _enter_welds(situation, sheet)
    sheet.calculate(RING_PULL)
    return sheet


def _held_by_bond(situation: Situation) -> Sheet:
    head, top, sheet = situation.pile.head, situation.segment, situation.sheet()
    length = top.diameter_mm if head.infill_length_mm is None else head.filled_from_end_mm
    sheet.given("D_i", top.diameter_mm - 2 * top.wall, "mm", Text("杭の内径", "Bore of the pile"))
    sheet.given(
        "L_i",
        min(length, 1e3 * top.length_m),
        "mm",
        Text("杭頂からの中詰め長", "Infill, from the pile's end"),
    )
    sheet.coefficient("τ_b", anchorage.INFILL_BOND)
    sheet.given("S_f", STEEL_SAFETY[situation.term], "", safety_name(situation.term))
    sheet.calculate(anchorage.BOND_ON_WALL)
    return sheet


PUSH_IN = Check(
    "head-push-in",
    Text("杭頭の押込み耐力", "Head push-in"),
    lambda s: not s.is_pulled,
    _push_in,
    Text(
        "ずれ止めの段数・厚さ、パイルキャップの寸法、またはコンクリート強度（fc_mpa）を大きくしてください。",
        "Add or thicken rings, enlarge the cap, or raise fc_mpa.",
    ),
    chapter=Chapter.HEADS,
    method="head_push_in",
    remedies="head.inner_rings head.ring_thickness_mm head.cap_width_mm head.fc_mpa",
)
WELD = Check(
    "head-weld",
    Text("ずれ止めの溶接部", "Ring welds"),
    lambda s: not s.is_pulled and s.pile.head.has_rings,
    _weld,
    _weld_advice,
    chapter=Chapter.HEADS,
    method="head_push_in",
    remedies="head.weld_leg_mm head.inner_rings",
)
PULL_OUT = Check(
    "head-pull-out",
    Text("杭頭の引抜き力の伝達", "Head pull-out"),
    lambda s: s.is_pulled and not s.pile.is_cast_in_place and (not s.pile.head.rings or bool(_cages(s))),
    _pull_out,
    Text(
        "中詰め（infill_length_mm）を長くする、鋼管では内面ずれ止めと溶接を増やす、または鉄筋を杭に溶接してください。",
        "Lengthen the infill (infill_length_mm), in a pipe add inner rings and weld, or weld the bars to the pile.",
    ),
    chapter=Chapter.HEADS,
    method="head_push_in",
    remedies="head.infill_length_mm head.inner_rings head.bar_circle_mm",
)
