"""The weight of a cap and of the soil on it: the most that may load its piles, and the least that may hold them down."""

from typing import NamedTuple

from kuicalc.core.formula import Coefficient, Coefficients, Formula, Sheet
from kuicalc.core.text import Text
from kuicalc.design.foundation.footing import Footing
from kuicalc.mechanics.body.spun import UNIT_WEIGHT
from kuicalc.mechanics.catalog.works import MECHANICS, OURS, PRACTICE
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M, WATER_UNIT_WEIGHT, Profile

BACKFILL = Coefficient(
    "backfill_unit_weight_kn_m3",
    18,
    (10, 24),
    "kN/m³",
    Text("埋戻し土の単位体積重量", "Unit weight of the soil on a cap"),
    PRACTICE,
)
THICKEST_SOIL = Coefficient(
    "thickest_cap_soil_m",
    1.5,
    (0, 60),
    "m",
    Text(
        "地下室がないとみなすキャップの土被りの上限",
        "Most cover over a cap that is taken for soil, not a basement",
    ),
    OURS,
)
PIT_STEP = Coefficient(
    "pit_step_m",
    0.5,
    (0, 60),
    "m",
    Text(
        "ピットがないとみなすキャップの段差の上限",
        "Most that a cap may lie below the others with no pit over it",
    ),
    OURS,
)
_SOIL = Text("上載土の厚さ", "Thickness of the soil on it")
COVER = Formula("h_s = max(D_f - h_f, 0)", "m", _SOIL, MECHANICS)
COVER_BELOW_THE_COLLAR = Formula("h_s = max(D_f - h_f - z_0, 0)", "m", _SOIL, OURS)
_WEIGHT = Text("キャップと上載土の重量", "Weight of the cap and its soil")
WEIGHT = Formula("W_f = A_f * (γ_c * h_f + γ_s * h_s)", "kN", _WEIGHT, MECHANICS)
LEAST_WEIGHT = Formula(
    "W_f = A_f * (γ_c * h_f + γ_s * h_s - γ_w * max(D_f - z_w, 0))",
    "kN",
    _WEIGHT.aside(Text("最小値、浮力を差し引く", "the least, buoyant")),
    MECHANICS,
)
_NO_SURE_SOIL = Text(
    "キャップの上は地下室やピットの可能性があり、上載土の厚さが未入力のため、上載土は見込まない。",
    "A basement or a pit may lie over the cap, and the soil's thickness is not given, so none is counted.",
)


class BuriedCap(NamedTuple):
    """All that a cap's weight goes by. `sunk_m` and `soil_m` are as in `Footing`."""

    area_m2: float
    height_m: float
    depth_m: float
    sunk_m: float
    soil_m: float | None

    @classmethod
    def of(cls, footing: Footing) -> "BuriedCap":
        return cls(footing.area_m2, footing.height_mm / 1e3, footing.depth_m, footing.sunk_m, footing.soil_m)

    @property
    def cover_m(self) -> float:
        """From its top up to the ground level."""
        return max(self.depth_m - self.height_m, 0.0)

    def has_doubtful_soil(self, coefficients: Coefficients) -> bool:
        """Whether a basement or a pit may take the place of the soil on it."""
        if self.soil_m is not None or not self.cover_m:
            return False
        return (
            self.cover_m > coefficients[THICKEST_SOIL] + SAME_DEPTH_M or self.sunk_m > coefficients[PIT_STEP]
        )

    def may_lie_under_a_room(self, coefficients: Coefficients) -> bool:
        """Whether the ground over it may not reach the ground level."""
        if self.soil_m is None:
            return self.has_doubtful_soil(coefficients)
        return self.soil_m < self.cover_m - SAME_DEPTH_M


def enter_most_weight(sheet: Sheet, cap: BuriedCap) -> Sheet:
    """Enter W_f dry, with all the soil that may be there."""
    _enter_cap(sheet, cap)
    if cap.soil_m is None:
        sheet.calculate(COVER)
    sheet.calculate(WEIGHT)
    return sheet


def enter_least_weight(sheet: Sheet, cap: BuriedCap, ground: Profile) -> Sheet:
    """Enter W_f buoyant, with only the soil that is surely there."""
    _enter_cap(sheet, cap)
    if cap.has_doubtful_soil(sheet.coefficients):
        sheet.remark(_NO_SURE_SOIL)
        sheet.given("h_s", 0.0, "m", _SOIL)
    elif cap.soil_m is None and ground.lowered_m > 0:
        sheet.given(
            "z_0", ground.lowered_m, "m", Text("ボーリング孔口の深さ", "Depth of the boring's collar")
        )
        sheet.calculate(COVER_BELOW_THE_COLLAR)
    elif cap.soil_m is None:
        sheet.calculate(COVER)
    sheet.coefficient("γ_w", WATER_UNIT_WEIGHT)
    # Water over the cap, or over the ground on it, presses down as much as it lifts.
    water = max(ground.water_table_m(sheet), min(0.0, cap.depth_m - cap.height_m))
    sheet.given("z_w", water, "m", Text("地下水位", "Depth of the water table"))
    sheet.calculate(LEAST_WEIGHT)
    return sheet


def dry_kpa(sheet: Sheet) -> float:
    """The weight that a sheet has worked out, by area and before any buoyancy."""
    return sheet["γ_c"] * sheet["h_f"] + sheet["γ_s"] * sheet["h_s"]


def _enter_cap(sheet: Sheet, cap: BuriedCap) -> None:
    sheet.given("A_f", cap.area_m2, "m²", Text("キャップの面積", "Area of the cap"))
    sheet.given("h_f", cap.height_m, "m", Text("キャップの高さ", "Height of the cap"))
    sheet.given("D_f", cap.depth_m, "m", Text("キャップ下端の深さ", "Depth of the cap's underside"))
    sheet.coefficient("γ_c", UNIT_WEIGHT)
    sheet.coefficient("γ_s", BACKFILL)
    if cap.soil_m is not None:
        sheet.given("h_s", min(cap.soil_m, cap.cover_m), "m", _SOIL)
