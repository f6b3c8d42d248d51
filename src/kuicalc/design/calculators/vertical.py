"""One pile in one clay and one sand: its bearing by both sets of rules, and its settlement."""

from typing import Annotated, Literal

import numpy as np

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.schema import Faults, Model, Within
from kuicalc.core.schema.messages import missing
from kuicalc.core.schema.quantities import (
    BlowCount,
    Depth,
    Diameter,
    Fraction,
    UnconfinedStrength,
    WideDiameter,
)
from kuicalc.core.text import Text
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.design.calculators.nodular import CAPPED_N, CAPPED_QU, length_faults
from kuicalc.mechanics.axial import aij, friction, resistance, settlement
from kuicalc.mechanics.axial.methods import cast_in_place, certificate, general
from kuicalc.mechanics.axial.pile import TIP_MEAN_N, Construction
from kuicalc.mechanics.catalog.terms import ALLOWABLE_TERMS, BEARING_SAFETY, safety_name
from kuicalc.mechanics.catalog.works import AIJ_2019
from kuicalc.mechanics.ground import estimates

ULTIMATE = Formula("R_u = R_p + R_f", "kN", Text("極限支持力", "Ultimate resistance"), AIJ_2019)
_TIP_N = CAPPED_N.applied("N_p", general.CAPPED_N.name, general.ARTICLE_5, N_m="N_t", N_smax="N_max")
_ALPHAS = {"cast-in-place": cast_in_place.ALPHA, "driven": general.DRIVEN_ALPHA}


class PileInGround(Model):
    """The clay lies over the sand, and the tip has its own N."""

    diameter_mm: Diameter
    tip_n: BlowCount
    construction: Construction = "cast-in-place"
    tip_diameter_mm: WideDiameter | None = None
    tip_soil: Literal["sand", "gravel", "clay"] = "sand"
    plug_ratio: Fraction = 1
    sand_length_m: Depth = 0
    sand_n: BlowCount | None = None
    clay_length_m: Depth = 0
    qu_kpa: UnconfinedStrength | None = None

    def faults(self) -> Faults:
        return length_faults(self.sand_length_m, self.sand_n, self.clay_length_m, self.qu_kpa)


class BearingInputs(PileInGround):
    weight_kn: Annotated[float, Within(0, 10_000)] = 0
    alpha: certificate.Alpha | None = None
    beta: certificate.SandFactor | None = None
    gamma: Fraction | None = None

    def faults(self) -> Faults:
        yield from super().faults()
        if self.construction == "screwed":  # the notification has no formula for them
            yield from (
                (key, missing(key)) for key in ("alpha", "beta", "gamma") if getattr(self, key) is None
            )


class SettlementInputs(PileInGround):
    axial_stiffness_kn: Annotated[float, Within(1e4, 1e9)]
    axial_kn: Annotated[float, Within(0, 1e6)]


def _enter_pile(sheet: Sheet, inputs: PileInGround) -> None:
    for symbol, value, unit, name in (
        ("D", inputs.diameter_mm / 1e3, "m", Text("杭径", "Pile diameter")),
        (
            "D_p",
            (inputs.tip_diameter_mm or inputs.diameter_mm) / 1e3,
            "m",
            Text("先端の径", "Diameter of the tip"),
        ),
        ("η", inputs.plug_ratio, "", Text("先端閉塞率", "Plug ratio")),
        ("N_t", inputs.tip_n, "", TIP_MEAN_N),
        ("L_s", inputs.sand_length_m, "m", Text("砂質土に接する長さ", "Length in sand")),
        ("N_m", inputs.sand_n or 0.0, "", Text("砂質土の N 値", "N of the sand")),
        ("L_c", inputs.clay_length_m, "m", Text("粘性土に接する長さ", "Length in clay")),
        (
            "q_m",
            inputs.qu_kpa or 0.0,
            "kN/m²",
            Text("粘性土の一軸圧縮強さ", "Unconfined strength of the clay"),
        ),
    ):
        sheet.given(symbol, value, unit, name)
    sheet.coefficient("N_max", general.HIGHEST_TIP_N)
    sheet.calculate(_TIP_N)
    if inputs.tip_soil == "clay":
        sheet.coefficient("k_qu", estimates.QU_PER_N)
        sheet.calculate(estimates.QU_FROM_N.applied("q_up", estimates.QU_FROM_N.name, N="N_p"))


def _by_aij(sheet: Sheet, inputs: PileInGround) -> None:
    sheet.heading(aij.TITLE)
    table = aij.TABLES[inputs.construction]
    aij.enter_tip(sheet, table, inputs.tip_soil == "clay", inputs.plug_ratio)
    friction.enter_caps(sheet, aij.enter_friction_factors(sheet, table), AIJ_2019)
    sheet.calculate(CAPPED_N, CAPPED_QU, *aij.PUSH, ULTIMATE)


def _bearing(inputs: BearingInputs, answer: Answer) -> None:
    sheet, outputs = answer.sheet, answer.outputs
    _enter_pile(sheet, inputs)
    sheet.given(
        "W_p",
        inputs.weight_kn,
        "kN",
        Text("杭の有効自重（引抜きにのみ算入）", "Buoyant weight, counted in uplift only"),
    )
    sheet.heading(
        Text(
            "告示第1113号、または認定の係数による算定",
            "By Notification 1113, or a certificate's coefficients",
        )
    )
    sheet.coefficient("α", _ALPHAS.get(inputs.construction, general.BORED_ALPHA), inputs.alpha)
    sheet.calculate(general.TIP_AREA, general.TIP)
    if inputs.tip_soil == "clay" and inputs.alpha is None:
        sheet.coefficient("k_c", estimates.CLAY_BEARING)
        sheet.calculate(general.TIP_IN_CLAY)
    sheet.coefficient("β", general.SAND_FACTOR, inputs.beta)
    sheet.coefficient("γ", general.CLAY_FACTOR, inputs.gamma)
    friction.enter_caps(sheet, friction.Limits(), general.ARTICLE_5)
    sheet.calculate(CAPPED_N, CAPPED_QU, *general.PUSH)
    answer.take(tip_kn="R_p", push_friction_kn="R_f")
    for term in ALLOWABLE_TERMS:
        sheet.given("S_f", BEARING_SAFETY[term], "", safety_name(term))
        outputs[f"allowable_{term}_kn"] = sheet.calculate(resistance.BEARING)
    sheet.coefficient("k_t", general.UPLIFT_SHARE)
    outputs["pull_short_kn"] = sheet.calculate(general.PULL.force, resistance.UPLIFT_BY_FRICTION)
    _by_aij(sheet, inputs)
    answer.take(aij_tip_kn="R_p", aij_friction_kn="R_f", aij_ultimate_kn="R_u")
    outputs["aij_pull_short_kn"] = sheet.calculate(aij.PULL.force, aij.UPLIFT["short"][1])


def _settlement(inputs: SettlementInputs, answer: Answer) -> None:
    sheet, count = answer.sheet, settlement.ELEMENTS
    _enter_pile(sheet, inputs)
    _by_aij(sheet, inputs)
    settlement.enter_tip_curve(sheet, inputs.construction, inputs.tip_soil)
    stiffness = sheet.given("EA", inputs.axial_stiffness_kn, "kN", Text("軸剛性", "Axial stiffness"))
    load = sheet.given("N", inputs.axial_kn, "kN", Text("杭頭荷重", "Load on the head"))
    lengths = {"clay": (sheet["L_c"], sheet["f_c"]), "sand": (sheet["L_s"], sheet["f_s"])}
    elements = [
        settlement.Element(
            np.pi * sheet["D"] * unit * length / count,
            settlement.SHAFT_CURVES[soil],
            1e3 * length / count / stiffness,
        )
        for soil, (length, unit) in lengths.items()
        for _ in range(count)
    ]
    depths = np.cumsum([0.0, *(element.flexibility_mm_kn * stiffness / 1e3 for element in elements)])
    curve = settlement.curve_on(sheet, depths, elements)
    if load > curve.ultimate_kn:
        raise settlement.beyond(curve)
    sheet.solved(settlement.METHOD, AIJ_2019, *settlement.values_of(*curve.at(load)))
    answer.take(aij_ultimate_kn="R_u", settlement_mm="S_0", tip_displacement_mm="S_p", tip_kn="N_t")
    points = zip(
        curve.settlement_mm[0, ::-4][::-1].tolist(), curve.force_kn[0, ::-4][::-1].tolist(), strict=True
    )
    answer.curves["curve"] = [{"settlement_mm": mm, "axial_kn": kn} for mm, kn in points]


PILE_BEARING = Calculator(
    Text("杭の支持力（告示・認定と基礎指針）", "Bearing of a pile, by the notification and by the AIJ"),
    BearingInputs,
    "tip_kn push_friction_kn allowable_long_kn allowable_short_kn pull_short_kn "
    "aij_tip_kn aij_friction_kn aij_ultimate_kn aij_pull_short_kn",
    _bearing,
)
PILE_SETTLEMENT = Calculator(
    Text("単杭の沈下量（荷重伝達解析）", "Settlement of one pile, by load transfer"),
    SettlementInputs,
    "aij_ultimate_kn settlement_mm tip_displacement_mm tip_kn",
    _settlement,
)
