"""Bearing and uplift by the AIJ's 2019 recommendations. Settlement takes its ultimate values from here too."""

from typing import NamedTuple

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Text
from kuicalc.mechanics.axial.friction import (
    CLAY_FRICTION,
    SAND_FRICTION,
    ZONE_FRICTION,
    Limits,
    Rule,
    Share,
    shaft_friction,
)
from kuicalc.mechanics.axial.pile import TIP_DESIGN_N, TIP_RESISTANCE, Construction, Pile
from kuicalc.mechanics.axial.resistance import Resistance, allowable_push, begin
from kuicalc.mechanics.axial.scope import stated_limit
from kuicalc.mechanics.axial.seat import Seat, find_seat
from kuicalc.mechanics.axial.weight import buoyant_weight
from kuicalc.mechanics.catalog.terms import Term, safety_name
from kuicalc.mechanics.catalog.works import AIJ_2019
from kuicalc.mechanics.ground import estimates, window
from kuicalc.mechanics.ground.site import Ground

TITLE = Text("基礎指針（2019）による算定", "By the AIJ's 2019 rules")


class Table(NamedTuple):
    """One construction's row: α of the tip, β on N and γ on cu, each with its cap in kN/m².

    In clay the tip takes αN, 6cu, or the lesser of them.
    """

    alpha: float
    most_tip_kpa: float
    clay_by_n: bool
    clay_by_strength: bool
    beta: float
    most_sand_kpa: float
    gamma: float
    most_clay_kpa: float


TABLES: dict[Construction, Table] = {
    "cast-in-place": Table(120, 7500, False, True, 3.3, 165, 1.0, 100),
    "pre-bored": Table(150, 9000, True, False, 2.5, 125, 1.0, 125),
    "inner-bored": Table(150, 9000, False, True, 1.5, 75, 0.4, 50),
    "screwed": Table(150, 9000, True, False, 2.0, 100, 0.5, 62.5),
    "driven": Table(300, 18000, True, True, 2.0, 100, 0.8, 100),
}
_PRESSURE = Text("極限先端支持力度", "Ultimate tip pressure")
CAPPED_N = Formula("N_p = min(N_m, 60)", "", TIP_DESIGN_N, AIJ_2019)
BY_N = Formula("q_pu = η * min(α_n * N_p, q_max)", "kN/m²", _PRESSURE, AIJ_2019)
BY_STRENGTH = Formula("q_pu = min(6 * q_up / 2, q_max)", "kN/m²", _PRESSURE, AIJ_2019)
BY_BOTH = Formula("q_pu = min(η * α_n * N_p, 6 * q_up / 2, q_max)", "kN/m²", _PRESSURE, AIJ_2019)
AREA = Formula("A_p = π * D_p**2 / 4", "m²", Text("先端の面積", "Area of the tip"), AIJ_2019)
TIP = Formula("R_p = q_pu * A_p", "kN", TIP_RESISTANCE, AIJ_2019)
PUSH = Rule(
    Formula("f_s = β * N_s", "kN/m²", SAND_FRICTION, AIJ_2019),
    Formula("f_c = γ * q_u / 2", "kN/m²", CLAY_FRICTION, AIJ_2019),
)
PULL = PUSH._replace(
    force=Formula("R_f = (2 / 3 * f_s * L_s + 0.8 * f_c * L_c) * π * D", "kN", ZONE_FRICTION, AIJ_2019)
)
BEARING = Formula("R_a = (R_p + R_f) / S_f", "kN", Text("鉛直支持力", "Bearing capacity"), AIJ_2019)
_UPLIFT = Text("引抜き抵抗", "Uplift resistance")
_WITH_WHOLE_WEIGHT = Formula("R_ta = R_f / S_f + W_p", "kN", _UPLIFT, AIJ_2019)
UPLIFT: dict[Term, tuple[float, Formula]] = {
    "long": (3.0, Formula("R_ta = (R_f + W_p) / S_f", "kN", _UPLIFT, AIJ_2019)),
    "short": (1.5, _WITH_WHOLE_WEIGHT),
    "ultimate": (1.2, _WITH_WHOLE_WEIGHT),
}


def _tip(sheet: Sheet, pile: Pile, ground: Ground) -> Seat:
    table, diameter, tip_m = TABLES[pile.built_as], pile.tip_diameter_mm / 1e3, pile.tip_depth_m
    pile.bearing_layer(ground)
    window.require_inside(ground.profile, tip_m - diameter, tip_m + diameter)
    seat = find_seat(sheet, ground, tip_m, (diameter, diameter), pile.least_entry_m(sheet))
    sheet.given("D_p", diameter, "m", Text("先端（翼・根固め部）の径", "Diameter of the tip, wing or base"))
    pile.mean_n(sheet, ground, diameter, diameter, "N_m")
    sheet.calculate(CAPPED_N)
    seat.hold_n(sheet)
    if (is_clay := seat.layer.soil == "clay") and table.clay_by_strength:
        strength = estimates.strength_kpa(sheet, seat.layer, sheet["N_p"]) or 0.0
        sheet.given("q_up", strength, "kN/m²", Text("先端の一軸圧縮強さ", "Unconfined strength at the tip"))
    enter_tip(sheet, table, is_clay, pile.plugged_share(sheet))
    return seat


def enter_tip(sheet: Sheet, table: Table, is_clay: bool, plugged_share: float) -> None:
    """Enter R_p. The sheet has D_p, N_p and, in clay, q_up."""
    by_strength = is_clay and table.clay_by_strength
    if not by_strength or table.clay_by_n:
        sheet.given("α_n", table.alpha, "", Text("先端支持力係数", "Tip coefficient"), AIJ_2019)
        sheet.given("η", plugged_share, "", Text("先端閉塞率", "Plug ratio"))
    sheet.given(
        "q_max",
        table.most_tip_kpa,
        "kN/m²",
        Text("先端支持力度の上限", "Cap on the tip's pressure"),
        AIJ_2019,
    )
    sheet.calculate(BY_N if not by_strength else BY_BOTH if table.clay_by_n else BY_STRENGTH, AREA, TIP)


def enter_friction_factors(sheet: Sheet, table: Table) -> Limits:
    """Enter β and γ, and return the N and qu at which the friction is capped."""
    sheet.given("β", table.beta, "", Text("砂質土の周面摩擦力係数", "Friction coefficient in sand"), AIJ_2019)
    sheet.given(
        "γ",
        table.gamma,
        "",
        Text("粘性土の周面摩擦力係数（cu に対する）", "Friction coefficient in clay, on cu"),
        AIJ_2019,
    )
    return Limits(
        highest_n=table.most_sand_kpa / table.beta,
        highest_qu_kpa=2 * table.most_clay_kpa / table.gamma,
        caps_each=True,
    )


def _friction(sheet: Sheet, pile: Pile, ground: Ground, rule: Rule) -> list[Share]:
    limits = enter_friction_factors(sheet, TABLES[pile.built_as])
    zones = [(zone, rule) for zone in pile.zones(0.0, pile.tip_depth_m - pile.frictionless_m)]
    return shaft_friction(sheet, ground, zones, limits, AIJ_2019, pile.reach_m(sheet))


def ultimate(sheet: Sheet, pile: Pile, ground: Ground) -> Resistance:
    """Enter R_p and R_f, whatever the scope of the pile's own method."""
    seat = _tip(sheet, pile, ground)
    return Resistance(sheet, sheet["R_p"], _friction(sheet, pile, ground, PUSH), [], seat)


def bearing(sheet: Sheet, pile: Pile, ground: Ground, term: Term) -> Resistance:
    begin(sheet, pile, ground, pile.method_name.aside(TITLE))
    found = ultimate(sheet, pile, ground)
    with stated_limit(sheet):
        pile.require_tip_n(found.tip_n)
    return allowable_push(sheet, pile, ground, term, found, BEARING)


def uplift(sheet: Sheet, pile: Pile, ground: Ground, term: Term) -> Resistance:
    begin(sheet, pile, ground, pile.method_name.aside(TITLE))
    friction, weight = _friction(sheet, pile, ground, PULL), buoyant_weight(sheet, pile, ground)
    safety, formula = UPLIFT[term]
    sheet.given("S_f", safety, "", safety_name(term), AIJ_2019)
    sheet.calculate(formula)
    return Resistance(sheet, 0.0, friction, weight)
