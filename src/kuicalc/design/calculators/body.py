"""Capacities of a segment's body."""

from kuicalc.core.formula import Formula
from kuicalc.core.schema import Faults
from kuicalc.core.schema.quantities import Corrosion, Force, Length
from kuicalc.core.text import Text
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.mechanics.body import steel
from kuicalc.mechanics.body.bending import ULTIMATE_MOMENT
from kuicalc.mechanics.body.phc import PhcSegment
from kuicalc.mechanics.body.segment import Segment
from kuicalc.mechanics.catalog.terms import ALLOWABLE_TERMS, TERM_NAMES
from kuicalc.mechanics.catalog.works import MAKERS, NOTIFICATION

_COMPRESSION = Text("許容圧縮耐力", "Allowable compression")
PIPE_COMPRESSION = Formula("N_a = f_c * A / 1000", "kN", _COMPRESSION, NOTIFICATION)
PHC_COMPRESSION = Formula("N_a = (f_c - σ_e) * A / 1000", "kN", _COMPRESSION, MAKERS)
_OUTPUTS = "allowable_long_kn allowable_short_kn tension_long_kn tension_short_kn tension_ultimate_kn mu_knm"


class PipeInputs(steel.SteelSegment):
    kind: str = "steel"  # type: ignore[assignment]
    length_m: Length = 1
    corrosion_mm: Corrosion = 1
    axial_kn: Force = 0

    def faults(self) -> Faults:
        return self.corrosion_faults(self.corrosion_mm)


class PhcInputs(PhcSegment):
    kind: str = "phc"  # type: ignore[assignment]
    length_m: Length = 1
    axial_kn: Force = 0


def _capacities(segment: Segment, axial_kn: float, answer: Answer) -> None:
    answer.take(area_mm2="A")
    for term, name in TERM_NAMES.items():
        answer.sheet.heading(Text("引張", "Tension").aside(name))
        answer.outputs[f"tension_{term}_kn"] = segment.tension_capacity_kn(answer.sheet, term)
    answer.sheet.heading(ULTIMATE_MOMENT)
    answer.sheet.given("N", axial_kn, "kN", Text("軸力（圧縮が正）", "Axial force, compression positive"))
    segment.enter_bending(answer.sheet).enter_ultimate(answer.sheet)
    answer.take(mu_knm="M_u")


def _pipe(inputs: PipeInputs, answer: Answer) -> None:
    inputs.enter_section(answer.sheet, inputs.corrosion_mm)
    answer.take(reduction="R_c")
    for term in ALLOWABLE_TERMS:
        steel.enter_safety(answer.sheet, term)
        answer.outputs[f"allowable_{term}_kn"] = answer.sheet.calculate(
            steel.COMPRESSION_LIMIT, PIPE_COMPRESSION
        )
    _capacities(inputs, inputs.axial_kn, answer)


def _phc(inputs: PhcInputs, answer: Answer) -> None:
    inputs.enter_section(answer.sheet, 0.0)
    for term in ALLOWABLE_TERMS:
        inputs.enter_compression_limit(answer.sheet, term)
        answer.outputs[f"allowable_{term}_kn"] = answer.sheet.calculate(PHC_COMPRESSION)
    _capacities(inputs, inputs.axial_kn, answer)


PLACING = ("kind", "length_m", "node_diameter_mm", "splice", "sizing", "certified", "product")
STEEL_PIPE = Calculator(
    Text("鋼管杭の耐力", "Capacity of a steel pipe"),
    PipeInputs,
    f"area_mm2 reduction {_OUTPUTS}",
    _pipe,
    PLACING,
)
PHC = Calculator(
    Text("PHC 杭の耐力", "Capacity of a PHC pile"), PhcInputs, f"area_mm2 {_OUTPUTS}", _phc, PLACING
)
