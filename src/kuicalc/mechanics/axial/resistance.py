"""What the ground can carry in push and in pull, for any pile method."""

from dataclasses import dataclass

import numpy as np

from kuicalc.core.errors import CalculationError, NoSolution
from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.axial.friction import Share
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.axial.scope import stated_limit
from kuicalc.mechanics.axial.seat import Seat
from kuicalc.mechanics.axial.weight import buoyant_weight, enter_deduction, less_weight
from kuicalc.mechanics.catalog.terms import BEARING_SAFETY, Term, safety_name
from kuicalc.mechanics.catalog.works import NOTIFICATION, OURS, UPLIFT
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.ground.site import Ground

_UPLIFT = Text("引抜き抵抗", "Uplift resistance")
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
    One with a `doubt` was worked out beyond its method's limits.
    """

    sheet: Sheet
    tip_kn: float
    friction: list[Share]
    weight: list[Share]
    seat: Seat | None = None
    doubt: CalculationError | None = None

    @property
    def tip_n(self) -> float:
        """The N of the ground at the tip, without the cap that a method puts on it for its own formula."""
        values = self.sheet.values
        return values.get("N_g", values.get("N_m", values["N_p"]))

    def below(self, depth_m: Array) -> Array:
        """The resistance that lies below each depth."""
        return self.tip_kn + force_below([*self.friction, *self.weight], depth_m)


def force_below(shares: list[Share], depth_m: Array) -> Array:
    below = np.zeros_like(depth_m)
    for top, bottom, force in shares:
        below += force * np.clip((bottom - depth_m) / (bottom - top), 0, 1)
    return below


def bearing(sheet: Sheet, pile: Pile, ground: Ground, term: Term) -> Resistance:
    """The resistance to a push, by the pile's own method."""
    begin(sheet, pile, ground, pile.method_name)
    seat = pile.seat(sheet, ground)
    tip = pile.push_tip(sheet, ground, seat)
    sheet.heading(Text("周面摩擦", "Shaft friction"))
    return allowable_push(
        sheet, pile, ground, term, Resistance(sheet, tip, pile.push_friction(sheet, ground), [], seat)
    )


def allowable_push(
    sheet: Sheet, pile: Pile, ground: Ground, term: Term, ultimate: Resistance, formula: Formula = BEARING
) -> Resistance:
    """Enter R_a, from the sheet's R_p and R_f."""
    enter_deduction(sheet, pile, ground)
    sheet.given("S_f", BEARING_SAFETY[term], "", safety_name(term), formula.citation)
    if sheet.calculate(less_weight(formula, sheet)) <= 0:
        nothing = Message("no-ground-holds", "杭を支える地盤がありません。", "No ground holds this pile.")
        raise NoSolution(
            nothing.then(ultimate.seat.reason) if ultimate.seat and "N_g" in sheet.values else nothing
        )
    return ultimate


def uplift(sheet: Sheet, pile: Pile, ground: Ground, term: Term) -> Resistance:
    """The resistance to a pull, by the pile's own method."""
    begin(sheet, pile, ground, pile.method_name)
    tip = pile.pull_tip(sheet, ground)
    friction = pile.pull_friction(sheet, ground, term)
    weight = buoyant_weight(sheet, pile, ground)
    sheet.given("S_f", BEARING_SAFETY[term], "", safety_name(term), NOTIFICATION)
    sheet.calculate(UPLIFT_BY_FRICTION if tip is None else UPLIFT_WITH_TIP)
    return Resistance(sheet, tip or 0.0, friction, weight)


def begin(sheet: Sheet, pile: Pile, ground: Ground, title: Text) -> None:
    pile.require_log(ground)
    with stated_limit(sheet):
        pile.require_scope(ground)
    sheet.heading(title)
    sheet.given("z_p", pile.tip_depth_m, "m", Text("杭先端の深さ", "Depth of the tip"))
