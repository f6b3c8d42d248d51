"""The section of a cast-in-place pile."""

from kuicalc.core.schema.quantities import Force, Length, Moment
from kuicalc.core.text import Text
from kuicalc.design.calculators.body import PLACING
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.mechanics.body import rc
from kuicalc.mechanics.body.bending import ULTIMATE_MOMENT
from kuicalc.mechanics.catalog.terms import TERM_NAMES
from kuicalc.mechanics.section import circle


class SectionInputs(rc.RcSegment):
    kind: str = "rc"  # type: ignore[assignment]
    length_m: Length = 1
    axial_kn: Force = 0
    moment_knm: Moment = 0
    shear_kn: Force = 0


def _section(inputs: SectionInputs, answer: Answer) -> None:
    sheet = answer.sheet
    inputs.enter_section(sheet, 0.0)
    sheet.given("N", inputs.axial_kn, "kN", Text("軸力（圧縮が正）", "Axial force, compression positive"))
    sheet.given("M", abs(inputs.moment_knm), "kN·m", Text("曲げモーメント", "Moment"))
    sheet.given("Q", abs(inputs.shear_kn), "kN", Text("せん断力", "Shear"))
    sheet.coefficient("n", rc.MODULAR_RATIO)
    circle.enter_cracked(sheet, inputs.diameter_mm, (inputs.ring,))
    answer.take(concrete_mpa="σ_c", bar_tension_mpa="σ_t", bar_compression_mpa="σ_rc")
    for term, name in TERM_NAMES.items():
        sheet.heading(Text("せん断", "Shear").aside(name))
        answer.outputs[f"shear_{term}_kn"] = inputs.enter_shear_capacity(sheet, term)
    answer.take(arakawa_kn="Q_su")
    sheet.heading(ULTIMATE_MOMENT)
    bending = inputs.enter_bending(sheet)
    bending.enter_ultimate(sheet)
    answer.take(mu_knm="M_u")
    inputs.enter_design_moment(sheet)
    answer.take(design_mu_knm="M_u")


CAST_IN_PLACE = Calculator(
    Text("場所打ち杭の断面", "Section of a cast-in-place pile"),
    SectionInputs,
    "concrete_mpa bar_tension_mpa bar_compression_mpa shear_long_kn shear_short_kn shear_ultimate_kn arakawa_kn mu_knm design_mu_knm",
    _section,
    PLACING,
)
