"""Each support's settlement in the long term, and the difference between supports."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kuicalc.core.errors import CalculationError, NoSolution
from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.formula.batch import each, plain
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Text
from kuicalc.design.analysis.settlement import (
    Settlement,
    every_settlement,
    least_settlement,
    low_yield_stresses_below,
    settled_places,
    settlements,
)
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.checks import consolidation
from kuicalc.design.checks.check import Check, Screen, Shortfall
from kuicalc.design.foundation import PlacedSupport
from kuicalc.design.foundation.footing import Footing
from kuicalc.design.results.chapters import Chapter
from kuicalc.mechanics.axial import settlement as transfer
from kuicalc.mechanics.catalog.works import AIJ_2019, OURS, PRACTICE


def _limit(key: str, default: float, ja: str, en: str) -> Coefficient:
    return Coefficient(f"settlement_{key}_mm", default, (1, 500), "mm", Text(ja, en), PRACTICE)


IMMEDIATE = _limit("immediate", 30, "即時沈下量の許容値", "Limit of immediate settlement")
TOTAL = _limit("total", 100, "圧密を含む総沈下量の許容値", "Limit of settlement with consolidation")
DIFFERENTIAL = _limit("differential", 30, "相対沈下量の許容値", "Limit of differential settlement")
MIXED = _limit(
    "mixed",
    15,
    "先端地盤の異なる杭の併用を認める相対沈下",
    "Differential settlement up to which different tips may be mixed",
)
STEEPEST = Coefficient(
    "settlement_angle_rad",
    0.002,
    (0.0001, 0.01),
    "rad",
    Text("不同沈下による変形角の許容値", "Limit of the angle between neighbours"),
    PRACTICE,
)
WIDE_TIP = Coefficient(
    "settlement_tip_share",
    0.015,
    (0, 0.1),
    "",
    Text("即時沈下量の許容値（先端径に対する比）", "Limit of immediate settlement, over the tip's diameter"),
    OURS,
)
ESTIMATE_FACTOR = Coefficient(
    "settlement_estimate_factor",
    2,
    (1, 10),
    "",
    Text(
        "圧密試験のない層の圧密沈下量に見込む誤差の倍率",
        "Factor of doubt on consolidation that rests on no test",
    ),
    OURS,
)
GROUP = Formula(
    "S_g = (1 - 1 / n_p) * S_r", "mm", Text("群杭による沈下の増分", "Settlement that the group adds"), OURS
)
AT_ONCE = Formula("S_i = S_0 + S_g", "mm", Text("即時沈下量", "Immediate settlement"), OURS)
AT_ONCE_ON_A_PLAN = Formula("S_i = S_0 + S_g + S_o", "mm", AT_ONCE.name, OURS)
# The pile's own shortening strains no ground, and a wide tip needs more movement to take its usual pressure.
AT_ONCE_LIMIT = Formula("S_ia = max(S_max, k_S * 1000 * D_p) + S_0 - S_p", "mm", IMMEDIATE.name, OURS)
IN_ALL = Formula("S = S_i + S_c + S_n", "mm", Text("総沈下量", "Total settlement"), OURS)
IN_ALL_LIMIT = Formula("S_a = max(S_tmax, S_ia)", "mm", TOTAL.name, OURS)
DIFFERENCE = Formula("ΔS = S - S_min", "mm", Text("相対沈下量", "Differential settlement"), OURS)
DIFFERENCE_LIMIT = Formula("ΔS_a = max(ΔS_max, k_S * 1000 * D_p)", "mm", DIFFERENTIAL.name, OURS)
_RAFT = Text(
    "摩擦力を先端から杭長の 1/3 上の面に、先端荷重を先端の面に等分布させ、先端から地盤データの下端までの圧縮量を Steinbrenner "
    "の式で求める。",
    "Spread the shafts' load on a plane a third of the length above the tips, and the tips' load at the tips. "
    "Steinbrenner's formula gives the shortening of the ground from the tips to the log's end.",
)
ANGLE = Formula(
    "θ = (S - S_j) / (1000 * max(l_j, 3))", "rad", Text("隣の支点との変形角", "Angle to a neighbour"), OURS
)
_OTHERS = Text(
    "他の支点の摩擦力と先端荷重を点荷重とし、Boussinesq の解で先端より下の圧縮量を求める。圧密の増加応力にも含める。",
    "With the other supports' shafts and tips as point loads, Boussinesq's solution gives the shortening below these tips. "
    "Their stress adds to the consolidation too.",
)
_DRAG = Text(
    "中立点より下の杭に P + PFN を与えた荷重伝達解析と、その上の杭の縮みによる。",
    "By load transfer of P + PFN below the neutral point, with the shortening of the pile above it.",
)
_NEIGHBOURS = Text("隣の支点の総沈下量", "Total settlement of that neighbour")
_BY_THE_BUILDING = Text(
    "杭を増やす、先端の径を大きくする、または圧密する層の下の硬い層まで杭を延ばしてください。",
    "Use more piles or a wider tip, or take the pile to firm ground below any clay that consolidates.",
)


def _settlement_of(situation: Situation) -> Settlement:
    def own(found: dict[str, Settlement | CalculationError], support: PlacedSupport) -> Settlement:
        if isinstance(settlement := found[support.name], CalculationError):
            raise settlement.again()
        return settlement

    return each(own, situation.by_case(every_settlement), situation.support)


def _total_name(sheet: Sheet) -> Text:
    """What a failure is called, so that it says when the ground sinks of itself."""
    if "S_cg" not in sheet.values:
        return IN_ALL.name
    return IN_ALL.name.aside(
        Text("新しい盛土による先端下の圧密を含む", "with what new fill does to the clay under the tips")
        if "H_f" in sheet.values
        else Text(
            "先端下の圧密未了の粘性土の沈下を含む", "with that of underconsolidated clay under the tips"
        )
    )


def _settlement(situation: Situation) -> Sheet:
    found, support = _settlement_of(situation), situation.support
    soil = situation.by_case(lambda analysis, _: analysis.ground_at_rest(support.boring))
    sheet = situation.enter_axial(situation.of_type.curve(soil)[0].branch())
    sheet.solved(transfer.METHOD, AIJ_2019, *transfer.values_of(found.pile_mm, found.tip_mm, found.tip_kn))
    if support.count == 1:
        sheet.given("S_g", 0.0, "mm", GROUP.name)
    else:
        for symbol, side in zip(("B_g", "L_g"), found.raft.size_m, strict=True):
            sheet.given(symbol, side, "m", Text("等価荷重面の辺長", "Side of the equivalent raft"))
        sheet.solved(
            _RAFT,
            AIJ_2019,
            Value("S_r", found.raft_mm, "mm", Text("等価荷重面の沈下量", "Settlement of the raft")),
        )
        sheet.calculate(GROUP)
    sheet.coefficient("S_max", IMMEDIATE)
    sheet.coefficient("k_S", WIDE_TIP)
    if has_plan := situation.has_plan:
        sheet.solved(
            _OTHERS,
            OURS,
            Value(
                "S_o",
                found.others_mm,
                "mm",
                Text("他の支点の荷重による沈下量", "Settlement that the other supports cause"),
            ),
        )
    sheet.calculate(AT_ONCE_ON_A_PLAN if has_plan else AT_ONCE, AT_ONCE_LIMIT)
    sheet.compare("S_i", "S_ia", "mm", AT_ONCE.name)
    if not found.consolidation_mm and not found.drag_mm:
        return sheet
    is_sound = sheet["S_i"] <= sheet["S_ia"]
    consolidation.note_low_yield_stresses(sheet, low_yield_stresses_below(situation.of_type, soil))
    consolidation.enter_consolidation(sheet, found)
    by_drag = Value(
        "S_n", found.drag_mm, "mm", Text("負の摩擦力による沈下量", "Settlement by negative friction")
    )
    sheet.solved(_DRAG, OURS, by_drag) if found.drag_mm else sheet.given(*by_drag)
    sheet.coefficient("S_tmax", TOTAL)
    limit = sheet.calculate(IN_ALL, IN_ALL_LIMIT)
    if (
        is_sound
        and found.estimated_mm
        and found.total_mm(0) <= limit < found.total_mm(sheet.coefficients[ESTIMATE_FACTOR])
    ):
        raise consolidation.lacks_tests(found)
    sheet.compare("S", "S_a", "mm", _total_name(sheet))
    return sheet


class _Neighbour(NamedTuple):
    """The support from which the angle down is largest. `name` is that of its settlement."""

    angle_rad: float
    support: str
    name: Text
    settlement_mm: float
    distance_m: float


def _steepest(situation: Situation, estimate_factor: float) -> _Neighbour:
    names, places, settled = situation.by_case(settled_places, estimate_factor)

    def neighbour(footing: Footing, own_mm: float) -> _Neighbour:
        distance = np.hypot(*(places - footing.column_m).T)
        at = int(np.argmax(angles := ANGLE(S=own_mm, S_j=settled, l_j=distance)))
        return _Neighbour(
            angles.item(at), names[at], _NEIGHBOURS.aside(names[at]), settled.item(at), distance.item(at)
        )

    return each(
        neighbour,
        situation.footing,
        _settlement_of(situation).total_mm(estimate_factor),
    )


def _most_estimated(situation: Situation, factors: Sequence[float]) -> Settlement:
    """Of the settlements that a support's is compared with, the one that rests most on an estimate."""
    found = situation.by_case(settlements)
    others = [found[situation.by_case(least_settlement, factor)[1]] for factor in factors]
    if situation.has_plan:
        others += [found[_steepest(situation, factor).support] for factor in factors]
    return max(others, key=lambda one: one.estimated_mm)


def _differential(situation: Situation) -> Sheet:
    sheet = situation.sheet()
    found, (least, name) = (
        _settlement_of(situation),
        situation.by_case(least_settlement, 1.0),
    )
    sheet.given("S", found.total_mm(), "mm", IN_ALL.name)
    sheet.given("S_min", least, "mm", Text("最も小さい総沈下量", "Least total settlement").aside(name))
    sheet.given(
        "D_p",
        situation.pile.tip_diameter_mm / 1e3,
        "m",
        Text("先端（翼・根固め部）の径", "Diameter of the tip, wing or base"),
    )
    sheet.coefficient("ΔS_max", DIFFERENTIAL)
    sheet.coefficient("k_S", WIDE_TIP)
    limit = sheet.calculate(DIFFERENCE, DIFFERENCE_LIMIT)
    sheet.compare("ΔS", "ΔS_a", "mm", DIFFERENCE.name)
    if has_plan := situation.has_plan:
        other = _steepest(situation, 1.0)
        sheet.given("S_j", other.settlement_mm, "mm", other.name)
        sheet.given("l_j", other.distance_m, "m", Text("その支点までの距離", "Distance to it"))
        sheet.coefficient("θ_a", STEEPEST)
        sheet.calculate(ANGLE)
        sheet.compare("θ", "θ_a", "rad", ANGLE.name)

    def fails(factor: float) -> bool:
        is_steep = has_plan and _steepest(situation, factor).angle_rad > sheet["θ_a"]
        return is_steep or found.total_mm(factor) - situation.by_case(least_settlement, factor)[0] > limit

    if any(one.estimated_mm for one in situation.by_case(settlements).values()):
        factors = 0.0, 1.0, sheet.coefficients[ESTIMATE_FACTOR]
        if len({*map(fails, factors)}) > 1:
            raise consolidation.lacks_tests(
                found if found.estimated_mm else _most_estimated(situation, factors)
            )
    return sheet


def _advice(short: Shortfall) -> Text:
    """More piles are no help where the ground under them sinks of itself."""
    values = sheet.values if (sheet := short.sheet) else {}
    if "S_cg" not in values or 2 * values["S_cg"] < values["S"]:
        return _BY_THE_BUILDING
    size = f"{values['S_cg']:.0f} mm"
    return Text(
        f"先端より下の粘性土が建物によらず {size} 沈下します。その下の硬い層まで杭を延ばしてください。",
        f"The clay under the tips settles by {size} with no building on it. Take the pile to firm ground below that clay.",
    ).then(consolidation.IF_THE_FILL_IS_OLD if "H_f" in values else consolidation.IF_DISTURBED)


def _is_compared(situation: Situation) -> bool:
    if situation.term != "long":
        return False
    plain(situation.case_name)  # supports are compared within one case
    every, has_pair = situation.by_case(every_settlement), len(situation.by_case(settlements)) > 1

    def arises(support: PlacedSupport) -> bool:
        """A settlement that is not known leaves this open too. One that has no end fails `ground-settlement`."""
        own = every[support.name]
        return has_pair if isinstance(own, Settlement) else not isinstance(own, NoSolution)

    return len(every) > 1 and each(arises, situation.support)


SETTLEMENT = Check(
    "ground-settlement",
    Text("沈下量", "Settlement"),
    lambda s: s.term == "long" and not s.is_pulled,
    _settlement,
    _advice,
    chapter=Chapter.SETTLEMENT,
    method="settlement",
    remedies="pile.tip_depth_m row.count",
    by_ground=True,
    is_of_support=True,
)
DIFFERENTIAL_SETTLEMENT = Check(
    "differential-settlement",
    Text("相対沈下量", "Differential settlement"),
    _is_compared,
    _differential,
    Text(
        "この支点の杭を増やすか、先端を他の支点と同じ支持層にそろえてください。",
        "Give this support more piles, or take its tips to the others' bearing layer.",
    ),
    chapter=Chapter.SETTLEMENT,
    method="settlement",
    remedies="row.count pile.tip_depth_m",
    is_of_support=True,
    screen=Screen(Text("支点が 1 つだけである。", "There is only one support."), SETTLEMENT.name),
)
