"""Axial capacities of a segment's body."""

from kuicalc.body import steel
from kuicalc.body.phc import PhcSegment
from kuicalc.body.segment import Segment
from kuicalc.calculators.calculator import Answer, Calculator
from kuicalc.catalog.terms import ALLOWABLE_TERMS, TERM_NAMES
from kuicalc.catalog.works import MAKERS, NOTIFICATION
from kuicalc.formula import Formula
from kuicalc.schema import Faults
from kuicalc.schema.quantities import Corrosion, Length
from kuicalc.text import Text

_COMPRESSION = Text("許容圧縮耐力", "Allowable compression")
PIPE_COMPRESSION = Formula("N_a = f_c * A / 1000", "kN", _COMPRESSION, NOTIFICATION)
PHC_COMPRESSION = Formula("N_a = (f_c - σ_e) * A / 1000", "kN", _COMPRESSION, MAKERS)
_OUTPUTS = "allowable_long_kn allowable_short_kn tension_long_kn tension_short_kn tension_ultimate_kn"


class PipeInputs(steel.SteelSegment):
    kind: str = "steel"  # type: ignore[assignment]
    length_m: Length = 1
    corrosion_mm: Corrosion = 1

    def faults(self) -> Faults:
        return self.corrosion_faults(self.corrosion_mm)


class PhcInputs(PhcSegment):
    kind: str = "phc"  # type: ignore[assignment]
    length_m: Length = 1


def _tensions(segment: Segment, answer: Answer) -> None:
    answer.take(area_mm2="A")
    for term, name in TERM_NAMES.items():
        answer.sheet.heading(Text("引張", "Tension").aside(name))
        answer.outputs[f"tension_{term}_kn"] = segment.tension_capacity_kn(answer.sheet, term)


def _pipe(inputs: PipeInputs, answer: Answer) -> None:
    inputs.enter_section(answer.sheet, inputs.corrosion_mm)
    answer.take(reduction="R_c")
    for term in ALLOWABLE_TERMS:
        steel.enter_safety(answer.sheet, term)
        answer.outputs[f"allowable_{term}_kn"] = answer.sheet.calculate(
            steel.COMPRESSION_LIMIT, PIPE_COMPRESSION
        )
    _tensions(inputs, answer)


def _phc(inputs: PhcInputs, answer: Answer) -> None:
    inputs.enter_section(answer.sheet, 0.0)
    for term in ALLOWABLE_TERMS:
        inputs.enter_compression_limit(answer.sheet, term)
        answer.outputs[f"allowable_{term}_kn"] = answer.sheet.calculate(PHC_COMPRESSION)
    _tensions(inputs, answer)


_PLACING = ("kind", "length_m", "node_diameter_mm", "splice")
STEEL_PIPE = Calculator(
    Text("鋼管杭の軸耐力", "Axial capacity of a steel pipe"),
    PipeInputs,
    f"area_mm2 reduction {_OUTPUTS}",
    _pipe,
    _PLACING,
)
PHC = Calculator(
    Text("PHC 杭の軸耐力", "Axial capacity of a PHC pile"), PhcInputs, f"area_mm2 {_OUTPUTS}", _phc, _PLACING
)
