"""Bending strength and rotation capacity of the filled head."""

from kuicalc.core.schema import Faults, Model
from kuicalc.core.schema import quantities as q
from kuicalc.core.text import Text
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.mechanics.catalog import steel
from kuicalc.mechanics.head import filled
from kuicalc.mechanics.section import tube


class FilledHeadInputs(Model):
    diameter_mm: q.Diameter
    wall_mm: q.Thickness
    steel_yield_mpa: q.SteelStrength
    steel_modulus_mpa: q.SteelModulus = steel.MODULUS.default
    fc_mpa: q.ConcreteStrength
    infill_length_mm: q.FilledLength
    length_mm: q.Span
    axial_kn: q.Force
    inner_rings: q.RingCount = 2
    corrosion_mm: q.Corrosion = 0

    def faults(self) -> Faults:
        return q.wall_faults(self.diameter_mm, self.wall_mm, self.corrosion_mm)


def _work(inputs: FilledHeadInputs, answer: Answer) -> None:
    sheet, has_rings = answer.sheet, inputs.inner_rings > 0
    tube.enter_pipe(sheet, inputs.diameter_mm, inputs.wall_mm, inputs.corrosion_mm)
    filled.enter_materials(
        sheet, inputs.steel_yield_mpa, inputs.steel_modulus_mpa, inputs.fc_mpa, inputs.infill_length_mm
    )
    filled.ultimate_moment_knm(sheet, inputs.axial_kn, inputs.inner_rings)
    sheet.heading(Text("変形角", "Rotations"))
    if filled.rotations(sheet, inputs.length_mm, has_rings):
        sheet.remark(
            Text(
                "θ95 は平均的な回帰式による値で、ずれ止めのある 3 体の実験値をいずれも上回る。",
                "θ95 is a mean fit, and exceeds all three of the report's tests with rings.",
            )
        )
    else:
        sheet.warn(filled.NO_ROTATION_CAPACITY)
    answer.take(ny_kn="N_y", mpc_knm="M_pc", cft_mu_knm="M_cft", mu_knm="M_u")
    answer.take(theta_pc_rad="θ_pc", theta_mmax_rad="θ_Mmax", theta_95_rad="θ_95")


FILLED_HEAD = Calculator(
    Text(
        "中詰めした杭頭部の終局曲げ耐力と変形角", "Bending strength and rotation capacity of the filled head"
    ),
    FilledHeadInputs,
    "ny_kn mpc_knm cft_mu_knm mu_knm theta_pc_rad theta_mmax_rad theta_95_rad",
    _work,
)
