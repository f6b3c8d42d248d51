"""A soft clay's consolidation, and its drag on a pile."""

from typing import Annotated

from kuicalc.core.formula import Formula
from kuicalc.core.schema import Model, Within
from kuicalc.core.schema.quantities import Diameter, Fraction, Length
from kuicalc.core.text import Text
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.mechanics.axial import drag
from kuicalc.mechanics.catalog.works import CIRCULAR, PRACTICE
from kuicalc.mechanics.ground import compressible
from kuicalc.mechanics.ground.layer import CompressionIndex, VoidRatio, YieldStress

LOADED = Formula(
    "σ_2 = σ_1 + Δσ", "kN/m²", Text("載荷後の有効応力", "Effective stress under the load"), PRACTICE
)
YIELD = Formula(
    "σ_c = max(p_c, σ_1)", "kN/m²", Text("計算に用いる圧密降伏応力", "Yield stress that is used"), PRACTICE
)
NEUTRAL_LENGTH = Formula("L_n = k_L * L_a", "m", drag.NEUTRAL_POINT.name, CIRCULAR)
IN_ONE_CLAY = Formula(
    "P_FN = λ * π * D * k_n * (σ_0 * L_n + γ_e * L_n**2 / 2)", "kN", drag.DRAG.name, CIRCULAR
)


class ConsolidationInputs(Model):
    thickness_m: Length
    cc: CompressionIndex
    void_ratio: VoidRatio
    effective_stress_kpa: Annotated[float, Within(1, 10_000)]
    added_stress_kpa: Annotated[float, Within(0, 10_000)]
    pc_kpa: YieldStress | None = None


class DragInputs(Model):
    diameter_mm: Diameter
    settling_length_m: Length
    buoyant_weight_kn_m3: Annotated[float, Within(0.1, 20)]
    effective_stress_kpa: Annotated[float, Within(0, 1000)] = 0
    neutral_ratio: Fraction = 0.9
    drag_factor: Fraction = 1


def _consolidation(inputs: ConsolidationInputs, answer: Answer) -> None:
    sheet = answer.sheet
    sheet.given("h", inputs.thickness_m, "m", Text("層厚", "Thickness"))
    sheet.given("C_c", inputs.cc, "", Text("圧縮指数", "Compression index"))
    sheet.given("e_0", inputs.void_ratio, "", Text("間隙比", "Void ratio"))
    stress = sheet.given(
        "σ_1", inputs.effective_stress_kpa, "kN/m²", Text("有効上載圧", "Effective vertical stress")
    )
    sheet.given("Δσ", inputs.added_stress_kpa, "kN/m²", Text("増加応力", "Added stress"))
    sheet.given(
        "p_c",
        inputs.pc_kpa or stress,
        "kN/m²",
        Text("圧密降伏応力（入力がなければ正規圧密）", "Yield stress, or σ1 if none is given"),
    )
    sheet.coefficient("k_r", compressible.RECOMPRESSION)
    answer.outputs["settlement_mm"] = sheet.calculate(LOADED, YIELD, compressible.CONSOLIDATION)


def _drag(inputs: DragInputs, answer: Answer) -> None:
    sheet = answer.sheet
    sheet.given("D", inputs.diameter_mm / 1e3, "m", Text("杭径", "Pile diameter"))
    sheet.given(
        "L_a",
        inputs.settling_length_m,
        "m",
        Text("杭頭から沈下する層の下端までの長さ", "Length in the settling ground"),
    )
    sheet.given("k_L", inputs.neutral_ratio, "", Text("中立点の深さの比 Ln/La", "Ratio Ln/La"))
    sheet.given(
        "σ_0",
        inputs.effective_stress_kpa,
        "kN/m²",
        Text("杭頭の有効上載圧", "Effective vertical stress at the head"),
    )
    sheet.given("γ_e", inputs.buoyant_weight_kn_m3, "kN/m³", Text("有効単位体積重量", "Buoyant unit weight"))
    sheet.given(
        "λ", inputs.drag_factor, "", Text("施工法と先端形状による係数", "Factor for the way of installing")
    )
    sheet.coefficient("k_n", drag.CLAY_FACTOR)
    sheet.calculate(NEUTRAL_LENGTH, IN_ONE_CLAY)
    answer.take(neutral_depth_m="L_n", drag_kn="P_FN")


CONSOLIDATION = Calculator(
    Text("粘性土 1 層の圧密沈下量", "Consolidation of one clay"),
    ConsolidationInputs,
    "settlement_mm",
    _consolidation,
)
NEGATIVE_FRICTION = Calculator(
    Text("一様な軟弱粘性土の負の摩擦力", "Negative friction in one soft clay"),
    DragInputs,
    "neutral_depth_m drag_kn",
    _drag,
)
