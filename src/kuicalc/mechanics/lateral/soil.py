"""The ground's subgrade modulus and limit pressure along a pile."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kuicalc.core.formula import Basis, Coefficient, Formula, Sheet
from kuicalc.core.text import Text
from kuicalc.mechanics.catalog.works import AIJ_FOUNDATIONS as AIJ
from kuicalc.mechanics.ground import estimates
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.ground.site import Ground

SHALLOW_CLAY_DIAMETERS = 2.5
REFERENCE_DISPLACEMENT_M = 0.01

ALPHA = Coefficient(
    "kh_alpha",
    80,
    (10, 500),
    "1/m",
    Text("水平地盤反力係数の評価定数", "Factor α of the subgrade modulus"),
    AIJ,
)
ALPHA_CLAY = Coefficient(
    "kh_alpha_clay",
    60,
    (10, 500),
    "1/m",
    Text(
        "水平地盤反力係数の評価定数（E0 を N 値から推定した粘性土）",
        "Factor α for clay whose E0 comes from N",
    ),
    AIJ.taken_as(Basis.UNCONFIRMED),
)
E0_PER_N = Coefficient(
    "e0_per_n_kpa",
    700,
    (100, 5000),
    "kN/m²",
    Text("N 値 1 あたりの変形係数", "Soil modulus for each blow of N"),
    AIJ,
)
STIFFEST = Coefficient(
    "kh_max_factor",
    3.16,
    (1, 10),
    "",
    Text("微小変位での kh/kh0 の上限", "Cap on kh/kh0 at small displacement"),
    AIJ,
)
SAND_LIMIT = Coefficient(
    "py_sand_factor",
    3,
    (0.5, 10),
    "",
    Text("砂質土の塑性地盤反力の係数（単杭・前方杭）", "Factor κ of sand's limit pressure, in front"),
    AIJ,
)
CLAY_GROWTH = Coefficient(
    "py_clay_mu",
    1.4,
    (0, 5),
    "",
    Text("粘性土の塑性地盤反力の係数 μ（単杭・前方杭）", "Factor μ of clay's limit pressure, in front"),
    AIJ,
)
CLAY_LIMIT = Coefficient(
    "py_clay_lambda",
    9,
    (2, 15),
    "",
    Text("粘性土の塑性地盤反力の係数 λ（単杭・前方杭）", "Factor λ of clay's limit pressure, in front"),
    AIJ,
)

_LIMIT = Text("塑性水平地盤反力度", "Limit pressure")
GROUP_FACTOR = Formula(
    "ξ = min(1, (1.2 / n**(0.65 / (R / B)))**(4 / 3))", "", Text("群杭係数", "Group factor"), AIJ
)
SOIL_MODULUS = Formula("E_0 = k_E * N", "kN/m²", Text("変形係数", "Soil modulus"), AIJ)
SUBGRADE_MODULUS = Formula(
    "k_h0 = α * ξ * E_0 * (100 * B)**(-3 / 4)",
    "kN/m³",
    Text("基準水平地盤反力係数", "Reference subgrade modulus"),
    AIJ,
)
FRICTION_ANGLE = Formula("φ = min(40, sqrt(20 * N) + 15)", "°", Text("内部摩擦角", "Friction angle"), AIJ)
PASSIVE = Formula("K_p = tan(π / 4 + φ * π / 360)**2", "", Text("受働土圧係数", "Passive coefficient"), AIJ)
SAND_BEHIND = Formula(
    "κ = min(κ_f, (0.55 - 0.007 * φ) * (R / B - 1) + 0.4)",
    "",
    Text("後方杭の係数", "Factor for a pile behind another"),
    AIJ,
)
SAND_PRESSURE = Formula("p_y = κ * K_p * σ_ze", "kN/m²", _LIMIT, AIJ)
GROWTH_BEHIND = Formula(
    "μ = min(μ_f, 0.6 * R / B - 0.4)", "", Text("後方杭の係数", "Factor for a pile behind another"), AIJ
)
LIMIT_BEHIND = Formula(
    "λ = min(λ_f, 3 * R / B)", "", Text("後方杭の係数", "Factor for a pile behind another"), AIJ
)
SHALLOW_CLAY_PRESSURE = Formula("p_y = 2 * (1 + μ * z / B) * q_u / 2", "kN/m²", _LIMIT, AIJ)
DEEP_CLAY_PRESSURE = Formula("p_y = λ * q_u / 2", "kN/m²", _LIMIT, AIJ)


class Position(NamedTuple):
    """A pile's place in its group."""

    piles: int = 1
    spacing_mm: float = 0.0
    is_behind: bool = False


@dataclass(frozen=True)
class Stratum:
    """A part of one slice beside a length of pile of one width. `sheet` has its working."""

    top_m: float
    bottom_m: float
    layer: Layer
    sheet: Sheet

    def limit_kpa(self, depth_m: Array, effective_kpa: Array) -> Array:
        values = self.sheet.values
        if self.layer.is_cavity:
            return np.zeros_like(depth_m)
        if not self.layer.is_cohesive:
            return SAND_PRESSURE(κ=values["κ"], K_p=values["K_p"], σ_ze=effective_kpa)
        shallow = SHALLOW_CLAY_PRESSURE(μ=values["μ"], z=depth_m, B=values["B"], q_u=values["q_u"])
        return np.where(
            depth_m <= SHALLOW_CLAY_DIAMETERS * values["B"], shallow, DEEP_CLAY_PRESSURE(**values)
        )

    def working_at_middle(self, ground: Ground) -> Sheet:
        """The sheet, continued to the limit pressure at one depth, to check by hand."""
        sheet, depth = self.sheet.branch(), (self.top_m + self.bottom_m) / 2
        if self.layer.is_cavity or not {"K_p", "q_u"} & set(sheet.values):
            return sheet
        sheet.given("z", depth, "m", Text("層の中央の深さ", "Depth of the layer's middle"))
        if self.layer.is_cohesive:
            sheet.calculate(
                SHALLOW_CLAY_PRESSURE if depth <= SHALLOW_CLAY_DIAMETERS * sheet["B"] else DEEP_CLAY_PRESSURE
            )
        else:
            effective = float(ground.profile.stresses(Sheet(sheet.coefficients), np.array([depth]))[1][0])
            sheet.given("σ_ze", effective, "kN/m²", Text("有効上載圧", "Effective vertical stress"))
            sheet.calculate(SAND_PRESSURE)
        return sheet


def stratum(
    sheet: Sheet,
    ground: Ground,
    part: tuple[float, float, Layer],
    width_mm: float,
    position: Position,
    with_limit: bool,
) -> Stratum:
    """Enter k_h0, and `with_limit` what the limit pressure needs."""
    top, bottom, layer = part
    estimates.require_class(layer)
    sheet.given("B", width_mm / 1e3, "m", Text("杭径", "Pile diameter"))
    if position.piles > 1:
        sheet.given("n", position.piles, "", Text("杭本数", "Piles in the group"))
        sheet.given("R", position.spacing_mm / 1e3, "m", Text("杭間隔", "Pile spacing"))
        sheet.calculate(GROUP_FACTOR)
    else:
        sheet.given("ξ", 1.0, "", Text("群杭係数（単杭）", "Group factor of a single pile"))
    if layer.py_table:
        sheet.listing(("y (mm)", "p (kN/m²)"), layer.py_table)
        sheet.remark(
            Text(
                "入力された p–y 関係の p に群杭係数を乗じて用いる。",
                "This p–y table is the layer's own. The group factor multiplies its p.",
            )
        )
        return Stratum(top, bottom, layer, sheet)
    strength_given = layer.qu_kpa if layer.is_cohesive else layer.friction_angle_deg
    if (layer.kh_kn_m3 is None and layer.e0_kpa is None) or (with_limit and strength_given is None):
        sheet.given("N", estimates.blow_count(sheet, ground.profile, layer), "", Text("N 値", "N"))
    _enter_modulus(sheet, layer)
    if with_limit:
        (_enter_clay if layer.is_cohesive else _enter_sand)(sheet, layer, position.is_behind)
    return Stratum(top, bottom, layer, sheet)


GIVEN_MODULUS = Formula("k_h0 = ξ * k_h1", "kN/m³", SUBGRADE_MODULUS.name, AIJ)


def _enter_modulus(sheet: Sheet, layer: Layer) -> None:
    if layer.kh_kn_m3 is not None:
        sheet.given(
            "k_h1",
            layer.kh_kn_m3,
            "kN/m³",
            Text("単杭の水平地盤反力係数（入力値）", "Subgrade modulus of a single pile, as given"),
        )
        sheet.calculate(GIVEN_MODULUS)
        return
    if layer.e0_kpa is None:
        sheet.coefficient("k_E", E0_PER_N)
        sheet.calculate(SOIL_MODULUS)
    else:
        sheet.given("E_0", layer.e0_kpa, "kN/m²", SOIL_MODULUS.name)
    sheet.coefficient("α", ALPHA_CLAY if layer.is_cohesive and layer.e0_kpa is None else ALPHA)
    sheet.calculate(SUBGRADE_MODULUS)


def _enter_sand(sheet: Sheet, layer: Layer, is_behind: bool) -> None:
    if layer.friction_angle_deg is None:
        sheet.calculate(FRICTION_ANGLE)
    else:
        sheet.given("φ", layer.friction_angle_deg, "°", FRICTION_ANGLE.name)
    sheet.calculate(PASSIVE)
    sheet.coefficient("κ_f" if is_behind else "κ", SAND_LIMIT)
    if is_behind:
        sheet.calculate(SAND_BEHIND)


def _enter_clay(sheet: Sheet, layer: Layer, is_behind: bool) -> None:
    strength = estimates.strength_kpa(sheet, layer, sheet.values.get("N"))
    sheet.given("q_u", strength or 0.0, "kN/m²", Text("一軸圧縮強さ", "Unconfined strength"))
    sheet.coefficient("μ_f" if is_behind else "μ", CLAY_GROWTH)
    sheet.coefficient("λ_f" if is_behind else "λ", CLAY_LIMIT)
    if is_behind:
        sheet.calculate(GROWTH_BEHIND, LIMIT_BEHIND)
