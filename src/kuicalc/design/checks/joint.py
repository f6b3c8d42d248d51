"""The joint between pile and cap, within allowable stresses."""

import math

from kuicalc.core.errors import OutOfScope
from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.checks.axial_alone import compare_with_moment
from kuicalc.design.checks.check import Check, Shortfall
from kuicalc.design.results.chapters import Chapter
from kuicalc.mechanics.catalog import bars, concrete
from kuicalc.mechanics.catalog.works import OURS
from kuicalc.mechanics.head import joint, joint_stress
from kuicalc.mechanics.head.push_in import FC

ROOM = Formula(
    "L_a = h - u",
    "mm",
    Text("パイルキャップ内で確保できる定着長さ", "Anchorage that the cap has room for"),
    OURS,
)
MORE_BARS = Text(
    "定着鉄筋の本数・径・強度、またはコンクリート強度（fc_mpa）を大きくするか、杭を増やしてください。",
    "Use more, larger or stronger bars, a higher fc_mpa, or more piles.",
)


def require_room(situation: Situation) -> None:
    width, needed = situation.pile.head.cap_width_mm, joint.VIRTUAL_DIAMETER(D=situation.segment.diameter_mm)
    if width < needed:
        raise OutOfScope(
            Message(
                "virtual-circle-too-wide",
                f"仮想 RC 円柱（直径 {needed:g} mm）が幅 {width:g} mm のパイルキャップに収まりません。cap_width_mm を大きくしてください。",
                f"The virtual RC circle of {needed:g} mm does not fit in a cap {width:g} mm wide. Raise cap_width_mm.",
                needed_mm=needed,
                width_mm=width,
                keys=("cap_width_mm",),
            )
        )


def _begin(situation: Situation) -> Sheet:
    sheet = situation.sheet()
    sheet.given("D", situation.segment.diameter_mm, "mm", Text("杭径", "Pile diameter"))
    sheet.given("F_c", situation.pile.head.fc_mpa, "N/mm²", FC)
    return sheet


def embedded_bearing(situation: Situation) -> Sheet:
    head, sheet = situation.pile.joint_head, _begin(situation)
    if reason := head.shallow_embedment(situation.segment.diameter_mm):
        raise OutOfScope(reason)
    sheet.given("u", head.embedment_mm, "mm", Text("埋込み長", "Embedment"))
    situation.enter_at_head(sheet, "M")
    situation.enter_at_head(sheet, "Q")
    sheet.calculate(joint_stress.EMBEDDED_BEARING)
    joint_stress.compare_concrete(sheet, situation.term)
    return sheet


def _stress(situation: Situation) -> Sheet:
    head = situation.pile.joint_head
    if head.bar_grade is None or not head.rings:
        return embedded_bearing(situation)
    require_room(situation)
    situation.of_type.joint().require_capacity(situation.axial_kn)
    sheet = situation.enter_axial(_begin(situation))
    return compare_with_moment(
        sheet, lambda: situation.enter_at_head(sheet, "M"), lambda: _compare_cracked(situation, sheet)
    )


def _compare_cracked(situation: Situation, sheet: Sheet) -> Sheet:
    head = situation.pile.joint_head
    assert head.bar_grade is not None
    sheet.calculate(joint.VIRTUAL_DIAMETER)
    joint_stress.cracked_stresses(
        sheet, head.rings, head.modular_ratio or concrete.modular_ratio(head.fc_mpa)
    )
    joint_stress.compare_concrete(sheet, situation.term)
    joint_stress.compare_bars(sheet, head.rings, head.bar_grade, situation.term)
    return sheet


def stress_ratio(situation: Situation, axial_kn: float, moment_knm: float) -> float:
    """The ratio that the check of a joint with bars would find under other forces."""
    sheet = _begin(situation)
    sheet.values |= {"N": axial_kn, "M": moment_knm}
    return _compare_cracked(situation, sheet).worst.ratio


def _stress_advice(shortfall: Shortfall) -> Text:
    if shortfall.pile.joint_head.rings:
        return MORE_BARS
    return Text(
        "埋込み長またはコンクリート強度（fc_mpa）を大きくしてください。",
        "Embed the pile deeper, or raise fc_mpa.",
    )


def _tension(situation: Situation) -> Sheet:
    head, sheet = situation.pile.joint_head, situation.sheet()
    assert head.bar_grade is not None
    joint_stress.bar_tension_kn(sheet, head.rings, head.bar_grade, situation.term)
    situation.enter_axial(sheet).compare("T_0", "T_a", "kN", Text("引抜き力", "The pull"))
    return sheet


def _anchorage(situation: Situation) -> Sheet:
    head, sheet = situation.pile.joint_head, situation.sheet()
    assert head.bar_grade is not None
    sheet.given("F_c", head.fc_mpa, "N/mm²", FC)
    sheet.given(
        "σ_y", bars.yield_mpa(head.bar_grade), "N/mm²", Text("鉄筋の降伏点", "Yield stress of the bars")
    )
    sheet.given(
        "d_b",
        max(ring.bars.size for ring in head.rings),
        "mm",
        Text("最も太い鉄筋の呼び径", "Nominal size of the largest bars"),
    )
    sheet.calculate(joint.BOND_STRENGTH, joint.BOND_LENGTH)
    if head.anchorage_length_mm is None:
        sheet.given("h", head.cap_height_mm, "mm", Text("パイルキャップの高さ", "Cap height"))
        sheet.given("u", head.embedment_mm, "mm", Text("埋込み長", "Embedment"))
        sheet.calculate(ROOM)
    else:
        sheet.given(
            "L_a", head.anchorage_length_mm, "mm", Text("鉄筋の定着長さ", "Anchorage length of the bars")
        )
    sheet.compare("L_d", "L_a", "mm", Text("必要な付着長さ", "The bond length"))
    return sheet


def _anchorage_advice(shortfall: Shortfall) -> Text:
    head = shortfall.pile.joint_head
    length = math.ceil(
        shortfall.excess * (head.anchorage_length_mm or head.cap_height_mm - head.embedment_mm)
    )
    return Text(
        f"杭頂から上に {length} mm 以上の定着長さをとるか、鉄筋を細くしてください。",
        f"Give the bars at least {length} mm above the pile's end, or use thinner bars.",
    )


def _has_bars(situation: Situation) -> bool:
    return situation.pile.joint_head.bars is not None


STRESS = Check(
    "joint-stress",
    Text("杭頭接合部の応力度", "Joint stress"),
    lambda s: s.term != "ultimate" if _has_bars(s) else s.is_sheared,
    _stress,
    _stress_advice,
    chapter=Chapter.HEADS,
    method="head_joint",
    remedies="head.bars head.bar_grade head.fc_mpa row.count",
    by_strength=True,
)
TENSION = Check(
    "joint-tension",
    Text("定着鉄筋の引張耐力", "Joint tension"),
    lambda s: s.term == "ultimate" and s.is_pulled and _has_bars(s),
    _tension,
    MORE_BARS,
    chapter=Chapter.HEADS,
    method="head_joint",
    remedies="head.bars head.bar_grade head.fc_mpa row.count",
)
ANCHORAGE = Check(
    "joint-anchorage",
    Text("定着鉄筋の定着長さ", "Bar anchorage"),
    _has_bars,
    _anchorage,
    _anchorage_advice,
    chapter=Chapter.HEADS,
    method="head_joint",
    remedies="head.anchorage_length_mm head.cap_height_mm head.bars",
)
