"""Each segment of the pile's body."""

from contextlib import suppress

import numpy as np

from kuicalc.axial.resistance import TENSION_AT_DEPTH
from kuicalc.catalog.steel import next_stock_wall_mm
from kuicalc.catalog.works import OURS, PRACTICE
from kuicalc.design.check import Check
from kuicalc.design.situation import Situation
from kuicalc.errors import CalculationError
from kuicalc.formula import Formula, Sheet
from kuicalc.formula.sheet import Value
from kuicalc.ground.profile import Array
from kuicalc.text import Text

AXIAL_IN_TENSION = Formula("N = -T", "kN", Text("この杭体の軸力", "Axial force in this segment"), OURS)
CUSTOMARY = Formula(
    "r_0 = T_0 / T_a",
    "",
    Text(
        "参考：杭頭の引抜き力の全量で検定した場合の比（判定には用いない）",
        "For reference only: the ratio under the whole head force",
    ),
    PRACTICE,
    is_ratio=True,
)


def _begin(situation: Situation) -> Sheet:
    return situation.enter_axial(situation.workings.section(situation.support.pile, situation.index).branch())


def _enter_tension(situation: Situation, sheet: Sheet) -> None:
    """Enter T at the segment's top, where it is largest."""
    whole = Text("引張力（杭頭の引抜き力の全量）", "Tension, the whole head force")
    if situation.index == 0:
        sheet.given("T", sheet["T_0"], "kN", whole)
        return
    try:
        depths = np.array([situation.pile.head_depth_m, situation.span_m[0]])
        total, below = situation.resistance.below(depths).tolist()
    except CalculationError:  # ground-uplift gives the reason; with no shares known, take the safe side
        total = below = 0.0
    if total <= 0:
        sheet.given("T", sheet["T_0"], "kN", whole)
        return
    sheet.solved(
        Text(
            "極限引抜き抵抗（周面摩擦・自重・翼）を、この杭体の上端より下の分と全体について集計する。",
            "Add up the ultimate uplift resistance (friction, weight and wing) below this segment's top, and in all.",
        ),
        OURS,
        Value("R_z", below, "kN", Text("上端より下の引抜き抵抗", "Resistance below the segment's top")),
        Value("R_tu", total, "kN", Text("極限引抜き抵抗", "Whole ultimate resistance")),
    )
    sheet.calculate(TENSION_AT_DEPTH)


def tension_curves(situation: Situation, depth_m: Array) -> dict[Text, Array]:
    """The tension along the pile, from its head down, by each method that has an answer."""
    pull = -situation.axial_kn
    curves = {
        Text("杭頭の引抜き力の全量（慣用法）", "Whole head force (customary)"): np.full_like(depth_m, pull)
    }
    with suppress(CalculationError):
        if (below := situation.resistance.below(depth_m))[0] > 0:
            curves[Text("抵抗の分担比による", "By share of resistance")] = TENSION_AT_DEPTH(
                T_0=pull, R_z=below, R_tu=below[0]
            )
    return curves


def _begin_with_axial(situation: Situation) -> Sheet:
    """Compression stays whole along the pile. Tension is the segment's largest."""
    sheet = _begin(situation)
    if situation.is_pulled and situation.index:
        _enter_tension(situation, sheet)
        sheet.calculate(AXIAL_IN_TENSION)
    return sheet


def _stress(situation: Situation) -> Sheet:
    sheet = _begin_with_axial(situation)
    situation.enter_peak(sheet, "M", *situation.span_m)
    situation.segment.compare_stress(sheet, situation.term)
    return sheet


def stress_ratio(situation: Situation, axial_kn: float, moment_knm: float) -> float:
    """The ratio that the check would find under other forces."""
    sheet = situation.workings.section(situation.support.pile, situation.index).branch()
    sheet.values |= {"N": axial_kn, "M": moment_knm}
    situation.segment.compare_stress(sheet, situation.term)
    return sheet.worst.ratio


def _shear(situation: Situation) -> Sheet:
    sheet = _begin_with_axial(situation)
    situation.enter_peak(sheet, "Q", *situation.span_m)
    situation.segment.compare_shear(sheet, situation.term)
    return sheet


def _tension(situation: Situation) -> Sheet:
    sheet = _begin(situation)
    _enter_tension(situation, sheet)
    situation.segment.tension_capacity_kn(sheet, situation.term)
    sheet.compare("T", "T_a", "kN", Text("引張力", "The tension"))
    if situation.index:
        sheet.calculate(CUSTOMARY)
    return sheet


def _compression(situation: Situation) -> Sheet:
    sheet = _begin(situation)
    situation.segment.compression_capacity_kn(sheet)
    sheet.compare("N", "N_u", "kN", Text("圧縮力", "The compression"))
    return sheet


def _advice(situation: Situation, ratio: float) -> Text:
    segment, number = situation.segment, situation.index + 1
    if segment.kind != "steel":
        return Text(
            f"{number} 本目の種別を上げるか鋼管などに変更する、上の杭体を長くする、または杭径・本数を増やしてください。",
            f"Give segment {number} a stronger class or kind, lengthen the segment above, or use wider or more piles.",
        )
    thicker = Text(f"{number} 本目の板厚を増す", f"Thicken segment {number}")
    if wall := next_stock_wall_mm(segment.diameter_mm, segment.wall):
        thicker = thicker.aside(Text(f"次の標準板厚は {wall:g} mm", f"the next stock wall is {wall:g} mm"))
    return thicker + Text(
        "か、材質を上げる、または杭径・本数を増やしてください。",
        ", raise its grade, or use wider or more piles.",
    )


STRESS = Check(
    "body-stress",
    Text("杭体の応力度", "Body stress"),
    lambda s: s.term != "ultimate" or s.is_sheared,
    _stress,
    _advice,
    by_segment=True,
)
SHEAR = Check(
    "body-shear", Text("杭体のせん断", "Body shear"), lambda s: s.is_sheared, _shear, _advice, by_segment=True
)
TENSION = Check(
    "body-tension",
    Text("杭体の引張", "Body tension"),
    lambda s: s.is_pulled,
    _tension,
    _advice,
    by_segment=True,
)
COMPRESSION = Check(
    "body-compression",
    Text("杭体の終局圧縮", "Body compression"),
    lambda s: s.term == "ultimate" and not s.is_pulled,
    _compression,
    _advice,
    by_segment=True,
)
