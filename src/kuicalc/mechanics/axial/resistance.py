"""What the ground can carry in push and in pull, for any pile method."""

from dataclasses import dataclass

import numpy as np

from kuicalc.core.errors import NoSolution
from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.formula.sheet import Cell, Value
from kuicalc.core.text import Text
from kuicalc.mechanics.axial.friction import Share
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.axial.seat import Seat
from kuicalc.mechanics.catalog.terms import BEARING_SAFETY, Term, safety_name
from kuicalc.mechanics.catalog.works import NOTIFICATION, OURS, UPLIFT
from kuicalc.mechanics.ground.profile import WATER_UNIT_WEIGHT, Array
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.section import tube

_UPLIFT = Text("引抜き抵抗", "Uplift resistance")
_WEIGHT = Text("杭の有効自重", "Buoyant weight of the pile")
BEARING = Formula("R_a = (R_p + R_f) / S_f", "kN", Text("鉛直支持力", "Bearing capacity"), NOTIFICATION)
UPLIFT_BY_FRICTION = Formula("R_ta = R_f / S_f + W_p", "kN", _UPLIFT, UPLIFT.at("(9)-(11)"))
UPLIFT_WITH_TIP = Formula("R_ta = (R_p + R_f) / S_f + W_p", "kN", _UPLIFT, NOTIFICATION)
TENSION_AT_DEPTH = Formula(
    "T = T_0 * R_z / R_tu",
    "kN",
    Text("抵抗の分担比による深さ z の引張力", "Tension at depth z, by the share of resistance below it"),
    OURS,
)


@dataclass(frozen=True, eq=False)
class Resistance:
    """What the ground gives a pile in one direction.

    `sheet` ends with the capacity for the term. The forces here are ultimate values.
    """

    sheet: Sheet
    tip_kn: float
    friction: list[Share]
    weight: list[Share]
    seat: Seat | None = None

    def below(self, depth_m: Array) -> Array:
        """The resistance that lies below each depth."""
        return self.tip_kn + force_below([*self.friction, *self.weight], depth_m)


def force_below(shares: list[Share], depth_m: Array) -> Array:
    below = np.zeros_like(depth_m)
    for top, bottom, force in shares:
        below += force * np.clip((bottom - depth_m) / (bottom - top), 0, 1)
    return below


def bearing(sheet: Sheet, pile: Pile, ground: Ground, term: Term) -> Resistance:
    pile.require_scope(ground)
    _begin_tip(sheet, pile)
    seat = pile.seat(sheet, ground)
    tip = pile.push_tip(sheet, ground, seat)
    sheet.heading(Text("周面摩擦", "Shaft friction"))
    friction = pile.push_friction(sheet, ground)
    sheet.given("S_f", BEARING_SAFETY[term], "", safety_name(term), NOTIFICATION)
    if not sheet.calculate(BEARING):
        nothing = Text("杭を支える地盤がありません。", "No ground holds this pile.")
        raise NoSolution(nothing.then(seat.reason) if "N_g" in sheet.values else nothing)
    return Resistance(sheet, tip, friction, [], seat)


def uplift(sheet: Sheet, pile: Pile, ground: Ground, term: Term) -> Resistance:
    pile.require_scope(ground)
    _begin_tip(sheet, pile)
    tip = pile.pull_tip(sheet, ground)
    friction = pile.pull_friction(sheet, ground, term)
    weight = _buoyant_weight(sheet, pile, ground)
    sheet.given("S_f", BEARING_SAFETY[term], "", safety_name(term), NOTIFICATION)
    sheet.calculate(UPLIFT_BY_FRICTION if tip is None else UPLIFT_WITH_TIP)
    return Resistance(sheet, tip or 0.0, friction, weight)


def _begin_tip(sheet: Sheet, pile: Pile) -> None:
    sheet.heading(pile.method_name)
    sheet.given("z_p", pile.tip_depth_m, "m", Text("杭先端の深さ", "Depth of the tip"))


def _buoyant_weight(sheet: Sheet, pile: Pile, ground: Ground) -> list[Share]:
    if pile.weight_kn is not None:
        sheet.given("W_p", pile.weight_kn, "kN", _WEIGHT)
        return [Share(pile.head_depth_m, pile.tip_depth_m, pile.weight_kn)]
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
