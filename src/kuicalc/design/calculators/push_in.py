"""Push-in capacity of a steel pipe pile's head."""

from typing import Literal

from kuicalc.core.schema import Faults
from kuicalc.core.schema.quantities import Diameter, Thickness, wall_faults
from kuicalc.core.text import Text
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.mechanics.catalog.terms import ALLOWABLE_TERMS, TERM_NAMES
from kuicalc.mechanics.head import push_in


class PushInInputs(push_in.PushInDetail):
    connection: Literal["anchored", "embedded"] = "anchored"
    diameter_mm: Diameter
    wall_mm: Thickness

    def faults(self) -> Faults:
        yield from super().faults()
        yield from wall_faults(self.diameter_mm, self.wall_mm)
        yield from self.faults_on_pipe(self.diameter_mm, self.wall_mm)


def _work(inputs: PushInInputs, answer: Answer) -> None:
    sheet = answer.sheet
    push_in.bearing_capacities(sheet, inputs, inputs.diameter_mm, inputs.wall_mm)
    if reason := inputs.shallow_embedment(inputs.diameter_mm):
        sheet.warn(reason)
    answer.take(spread_area_mm2="A_0", r_bt_kn="R_bt", r_bi_kn="R_bi", r_bo_kn="R_bo", r_bpc_kn="R_bpc")
    for term in ALLOWABLE_TERMS:
        sheet.heading(Text("許容耐力", "Allowable loads").aside(TERM_NAMES[term]))
        answer.outputs[f"allowable_{term}_kn"] = push_in.allowable_kn(sheet, term)
        answer.outputs[f"weld_{term}_kn"] = push_in.weld_kn(sheet, inputs, term) if inputs.has_rings else 0.0


PUSH_IN = Calculator(
    Text("杭頭接合部の押込み耐力", "Push-in capacity of the head"),
    PushInInputs,
    "spread_area_mm2 r_bt_kn r_bi_kn r_bo_kn r_bpc_kn allowable_long_kn allowable_short_kn weld_long_kn weld_short_kn",
    _work,
)
