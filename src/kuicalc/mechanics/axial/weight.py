"""A pile's own weight, which helps it in a pull, and which a cast-in-place pile must carry."""

import numpy as np

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.formula.formula import made_once
from kuicalc.core.formula.sheet import Cell, Value
from kuicalc.core.text import Text
from kuicalc.mechanics.axial.friction import Share
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.body.spun import UNIT_WEIGHT
from kuicalc.mechanics.catalog.works import OURS, PRACTICE
from kuicalc.mechanics.ground.profile import WATER_UNIT_WEIGHT
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.section import tube

_WEIGHT = Text("杭の有効自重", "Buoyant weight of the pile")
_DEDUCTED = Text("支持力から差し引く自重", "Weight that comes off the bearing")
# A weight is given for uplift, where a low one is safe. It may not lighten the pile in a push.
HEAVIER = Formula("W_p = max(W_p, W_p0)", "kN", _WEIGHT, OURS)
WHOLE = Formula("W_d = W_p", "kN", _DEDUCTED, PRACTICE)
NET = Formula("W_d = max(0, W_p - W_s)", "kN", _DEDUCTED, PRACTICE)


def less_weight(formula: Formula, sheet: Sheet) -> Formula:
    """A formula of bearing, less the weight W_d if the sheet has one."""
    if "W_d" not in sheet.values:
        return formula
    return made_once(
        f"{formula.symbol} = {formula.expression} - W_d", formula.unit, formula.name, formula.citation
    )


def enter_deduction(sheet: Sheet, pile: Pile, ground: Ground) -> None:
    """Enter W_d, if the pile's weight comes off its bearing."""
    if pile.deducted_weight == "none":
        return
    _calculated_weight(sheet, pile, ground)
    if pile.weight_kn is not None:
        sheet.given("W_p0", pile.weight_kn, "kN", _WEIGHT.aside(Text("入力値", "as given")))
        sheet.calculate(HEAVIER)
    if pile.deducted_weight == "net":
        stress = ground.profile.stresses(sheet, np.maximum(pile.edges_m, 0.0))[1]
        areas = [np.pi / 4 * (segment.diameter_mm / 1e3) ** 2 for segment in pile.segments]
        sheet.solved(
            Text(
                "軸部の断面積に、その区間の有効上載圧の増分を乗じて合計する。",
                "Add up the shaft's area times the rise of effective stress along it.",
            ),
            OURS,
            Value(
                "W_s",
                float(np.diff(stress) @ areas),
                "kN",
                Text("排土の有効重量", "Buoyant weight of the soil displaced"),
            ),
        )
    sheet.calculate(NET if pile.deducted_weight == "net" else WHOLE)


def buoyant_weight(sheet: Sheet, pile: Pile, ground: Ground) -> list[Share]:
    """Enter W_p as it resists a pull, and return where it acts."""
    if pile.weight_kn is not None:
        sheet.given("W_p", pile.weight_kn, "kN", _WEIGHT)
        return [Share(pile.head_depth_m, pile.tip_depth_m, pile.weight_kn)]
    return _calculated_weight(sheet, pile, ground)


def _calculated_weight(sheet: Sheet, pile: Pile, ground: Ground) -> list[Share]:
    water = ground.profile.water_table_m(sheet)
    shares = []
    rows: list[tuple[Cell, ...]] = []
    for top, bottom, segment in pile.placed:
        dry = segment.weight_kn_m(sheet)
        wet = (
            dry
            - sheet.coefficients[WATER_UNIT_WEIGHT] * tube.AREA(D=segment.diameter_mm, t=segment.wall) / 1e6
        )
        level = min(max(water, top), bottom)
        for start, end, weight in ((top, level, dry), (level, bottom, wet)):
            if end > start:
                shares.append(Share(start, end, weight * (end - start)))
                rows.append((segment.description, start, end, weight, shares[-1].force_kn))
    if pile.extra_volume_m3:
        top, is_wet = pile.tip_depth_m - pile.frictionless_m, water < pile.tip_depth_m
        unit = sheet.coefficients[UNIT_WEIGHT] - is_wet * sheet.coefficients[WATER_UNIT_WEIGHT]
        shares.append(Share(top, pile.tip_depth_m, unit * pile.extra_volume_m3))
        rows.append(
            (Text("拡底部の増分", "The bell, beyond the shaft"), *shares[-1][:2], None, shares[-1].force_kn)
        )
    sheet.listing(
        (
            Text("杭体", "Segment"),
            Text("上端 (m)", "Top (m)"),
            Text("下端 (m)", "Bottom (m)"),
            "w (kN/m)",
            "W (kN)",
        ),
        rows,
    )
    sheet.solved(
        Text(
            "上表の合計。地下水位以深は杭材の体積分の浮力を差し引く。節、翼、充填材は含めない。",
            "The sum of the table. Below the water table the wall's own volume is buoyant. Nodes, wing and grout are left out.",
        ),
        OURS,
        Value("W_p", sum(share.force_kn for share in shares), "kN", _WEIGHT),
    )
    return shares
