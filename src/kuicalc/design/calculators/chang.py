"""A long pile in uniform elastic ground."""

from typing import Annotated

from kuicalc.core.schema import Faults, Model, Within
from kuicalc.core.schema.quantities import Diameter, Force, Fraction
from kuicalc.core.text import Message, Text
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.mechanics.head.joint import FIXITY
from kuicalc.mechanics.lateral import chang


class ChangInputs(Model):
    diameter_mm: Diameter
    bending_stiffness_knm2: Annotated[float, Within(1, 1e9)]
    kh_kn_m3: Annotated[float, Within(1, 1e7)]
    shear_kn: Force
    fixity: Fraction | None = None
    k_theta_knm_rad: Annotated[float, Within(0, 1e10)] | None = None

    def faults(self) -> Faults:
        if (self.fixity is None) == (self.k_theta_knm_rad is None):
            yield (
                "fixity",
                Message(
                    "fixity-or-spring",
                    "fixity か k_theta_knm_rad のどちらか一方を入力してください。",
                    "Give either fixity or k_theta_knm_rad.",
                ),
            )


def _work(inputs: ChangInputs, answer: Answer) -> None:
    sheet = answer.sheet
    sheet.given("B", inputs.diameter_mm / 1e3, "m", Text("杭径", "Pile diameter"))
    sheet.given("EI", inputs.bending_stiffness_knm2, "kN·m²", Text("曲げ剛性", "Bending stiffness"))
    sheet.given("k_h", inputs.kh_kn_m3, "kN/m³", Text("水平地盤反力係数", "Subgrade modulus"))
    sheet.given("Q", abs(inputs.shear_kn), "kN", Text("水平力", "Shear"))
    sheet.calculate(chang.BETA)
    if inputs.k_theta_knm_rad is None:
        sheet.given("α_r", inputs.fixity or 0.0, "", FIXITY.name)
    else:
        sheet.given("K_θ", inputs.k_theta_knm_rad, "kN·m/rad", Text("回転剛性", "Rotational stiffness"))
        sheet.calculate(FIXITY)
    sheet.calculate(chang.HEAD_DISPLACEMENT, chang.HEAD_MOMENT)
    answer.take(beta_per_m="β", fixity="α_r", head_displacement_mm="y_0", head_moment_knm="M_0")


CHANG = Calculator(
    Text("一様地盤中の長い杭（Chang の式）", "A long pile in uniform ground (Chang)"),
    ChangInputs,
    "beta_per_m fixity head_displacement_mm head_moment_knm",
    _work,
)
