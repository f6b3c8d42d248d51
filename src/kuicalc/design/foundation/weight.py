"""The weight of a cap and of the soil on it."""

from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.text import Text
from kuicalc.mechanics.body.spun import UNIT_WEIGHT
from kuicalc.mechanics.catalog.works import MECHANICS, PRACTICE
from kuicalc.mechanics.ground.profile import WATER_UNIT_WEIGHT, Profile

BACKFILL = Coefficient(
    "backfill_unit_weight_kn_m3",
    18,
    (10, 24),
    "kN/m³",
    Text("埋戻し土の単位体積重量", "Unit weight of the soil on a cap"),
    PRACTICE,
)
_WEIGHT = Text("キャップと上載土の重量", "Weight of the cap and its soil")
WEIGHT = Formula("W_f = A_f * (γ_c * h_f + γ_s * max(D_f - h_f, 0))", "kN", _WEIGHT, MECHANICS)
BUOYANT_WEIGHT = Formula(
    "W_f = A_f * (γ_c * h_f + γ_s * max(D_f - h_f, 0) - γ_w * max(D_f - z_w, 0))",
    "kN",
    _WEIGHT.aside(Text("引抜きでは浮力を差し引く", "buoyant, against a pull")),
    MECHANICS,
)


def enter_cap_weight(
    sheet: Sheet, area_m2: float, height_m: float, depth_m: float, wet: Profile | None
) -> Sheet:
    """Enter W_f. It is buoyant if the ground that is `wet` is given."""
    sheet.given("A_f", area_m2, "m²", Text("キャップの面積", "Area of the cap"))
    sheet.given("h_f", height_m, "m", Text("キャップの高さ", "Height of the cap"))
    sheet.given("D_f", depth_m, "m", Text("キャップ下端の深さ", "Depth of the cap's underside"))
    sheet.coefficient("γ_c", UNIT_WEIGHT)
    sheet.coefficient("γ_s", BACKFILL)
    if wet is not None:
        sheet.coefficient("γ_w", WATER_UNIT_WEIGHT)
        water = wet.water_table_m(sheet)
        sheet.given(
            "z_w", max(water, min(0.0, depth_m - height_m)), "m", Text("地下水位", "Depth of the water table")
        )
    sheet.calculate(WEIGHT if wet is None else BUOYANT_WEIGHT)
    return sheet
