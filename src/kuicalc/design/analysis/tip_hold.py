"""What the ground under a tip can hold sideways, where the analysis pins or fixes the tip."""

import numpy as np

from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.text import Text
from kuicalc.design.analysis.pile_type import PileAnalysis
from kuicalc.design.engine.scope import cached
from kuicalc.mechanics.catalog.terms import BEARING_SAFETY, Term, safety_name
from kuicalc.mechanics.catalog.works import OURS
from kuicalc.mechanics.ground import estimates
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.lateral.beam import Beam, Deflection
from kuicalc.mechanics.lateral.soil import FRICTION_ANGLE

MATTERS_FROM = Coefficient(
    "tip_reaction_share",
    0.05,
    (0, 0.5),
    "",
    Text(
        "検定する先端反力の下限（杭の最大応力に対する比）",
        "Least reaction at a tip that is checked, over the pile's largest force",
    ),
    OURS,
)
_HOLD = Text("先端の水平抵抗", "Sideways resistance of the tip")
TIP_FORCE = Formula(
    "N_t = max(0, N) * R_p / (R_p + R_f)",
    "kN",
    Text("先端に達する軸力", "Axial force that reaches the tip"),
    OURS,
)
BY_FRICTION = Formula("Q_a = N_t * tan(2 / 3 * φ * π / 180) / S_f", "kN", _HOLD, OURS)
BY_COHESION = Formula("Q_a = q_u / 2 * π * D_t**2 / 4 / S_f", "kN", _HOLD, OURS)
MOMENT = Formula(
    "M_a = N_t * D_t / 3 / S_f", "kN·m", Text("先端の曲げ抵抗", "Moment that the tip can hold"), OURS
)


def tip_reaction(beam: Beam, deflection: Deflection, share: float) -> tuple[float, float] | None:
    """The horizontal force and the moment that the tip's support takes, if either matters."""
    if beam.tip == "free":
        return None
    force, moment = abs(deflection.head_shear_kn - float(deflection.soil_kn.sum())), 0.0
    if force <= share * abs(deflection.head_shear_kn) or force <= share * np.abs(deflection.shear_kn).max():
        force = 0.0
    if beam.tip == "fixed" and abs(deflection.moment_knm[-1]) > share * np.abs(deflection.moment_knm).max():
        moment = abs(float(deflection.moment_knm[-1]))
    return (force, moment) if force or moment else None


@cached
def tip_hold(of_type: PileAnalysis, ground: Ground, term: Term, axial_kn: float) -> Sheet:
    """The working for Q_a and M_a. A tip that is pulled off its seat holds nothing."""
    sheet, bearing = of_type.sheet(), of_type.bearing(ground, term)
    assert bearing.seat is not None
    layer, n = bearing.seat.layer, bearing.sheet["N_p"]
    sheet.given("N", axial_kn, "kN", Text("杭 1 本あたりの軸力", "Axial force on one pile"))
    sheet.given("R_p", bearing.tip_kn, "kN", Text("極限先端支持力", "Ultimate tip resistance"))
    sheet.given("R_f", bearing.sheet["R_f"], "kN", Text("極限周面摩擦力", "Ultimate shaft friction"))
    diameter = of_type.pile.tip_diameter_mm / 1e3
    sheet.given("D_t", diameter, "m", Text("先端（翼・根固め部）の径", "Diameter of the tip, wing or base"))
    sheet.given("S_f", BEARING_SAFETY[term], "", safety_name(term))
    if sheet.calculate(TIP_FORCE) and layer.is_fine_grained:
        sheet.given(
            "q_u",
            estimates.strength_kpa(sheet, layer, n) or 0.0,
            "kN/m²",
            Text("一軸圧縮強さ", "Unconfined strength"),
        )
        sheet.calculate(BY_COHESION)
    else:
        sheet.given("N_p", n, "", Text("先端の N 値", "N at the tip"))
        if layer.friction_angle_deg is None:
            sheet.calculate(FRICTION_ANGLE.applied("φ", FRICTION_ANGLE.name, N="N_p"))
        else:
            sheet.given("φ", layer.friction_angle_deg, "°", FRICTION_ANGLE.name)
        sheet.calculate(BY_FRICTION)
    sheet.calculate(MOMENT)
    return sheet
