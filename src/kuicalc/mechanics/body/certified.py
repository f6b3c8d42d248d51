"""A body's capacities as its certificate gives them. They replace the calculated ones."""

from typing import Literal

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.schema import Model
from kuicalc.core.text import Text
from kuicalc.mechanics.body.splice import Capacity, SpliceCapacity
from kuicalc.mechanics.catalog.terms import TERM_NAMES, Term
from kuicalc.mechanics.catalog.works import OURS

Force = Literal["compression_kn", "tension_kn", "moment_knm", "shear_kn"]
WAS_GIVEN = Text(
    "認定・評定の値を入力したもので、計算値ではない。",
    "was given from the certificate, and not calculated.",
)
_CAPACITIES: dict[Force, tuple[str, str, Text]] = {
    "compression_kn": ("N_a", "kN", Text("許容圧縮力", "Allowable compression")),
    "tension_kn": ("T_a", "kN", Text("許容引張力", "Allowable tension")),
    "moment_knm": (
        "M_a",
        "kN·m",
        Text("軸力 0 での許容曲げモーメント", "Allowable moment with no axial force"),
    ),
    "shear_kn": ("Q_a", "kN", Text("許容せん断力", "Allowable shear")),
}
_USAGE = Text("軸力と曲げの検定比の和", "Sum of the ratios of axial force and moment")
IN_COMPRESSION = Formula("U = N / N_a + M / M_a", "", _USAGE, OURS)
IN_TENSION = Formula("U = -N / T_a + M / M_a", "", _USAGE, OURS)
# The short term's allowable stress is from 1.5 times the long term's, for steel, to twice it, for concrete.
_MOST = Text("認定値から決まる許容圧縮力の上限", "Most compression that the certified value allows")
FROM_THE_OTHER_TERM: dict[Term, Formula] = {
    "long": Formula("N_a = N_a0 / 1.5", "kN", _MOST, OURS),
    "short": Formula("N_a = 2 * N_a0", "kN", _MOST, OURS),
}


class BodyCapacity(SpliceCapacity):
    compression_kn: Capacity | None = None


class CertifiedBody(Model):
    long: BodyCapacity | None = None
    short: BodyCapacity | None = None

    def _given(self, term: Term, force: Force) -> float | None:
        return getattr(getattr(self, term, None), force, None)

    def enter(self, sheet: Sheet, term: Term, *forces: Force) -> bool:
        """Enter these capacities if all of them are given, and say whether they were."""
        if not all(self._given(term, force) for force in forces):
            return False
        for force in forces:
            symbol, unit, name = _CAPACITIES[force]
            sheet.given(symbol, self._given(term, force) or 0.0, unit, name.aside(TERM_NAMES[term]))
        sheet.estimate(Text("杭体の耐力は、", "The body's capacity ") + WAS_GIVEN)
        return True

    def compare_stress(self, sheet: Sheet, term: Term) -> bool:
        """Set N and M against the straight line between their capacities, if those are given."""
        is_pulled = sheet["N"] < 0
        axial: Force = "tension_kn" if is_pulled else "compression_kn"
        if not is_pulled and not sheet["M"] and self.enter(sheet, term, axial):
            sheet.compare("N", "N_a", "kN", Text("圧縮力", "The compression"))
        elif self.enter(sheet, term, axial, "moment_knm"):
            sheet.calculate(IN_TENSION if is_pulled else IN_COMPRESSION)
            sheet.given("U_a", 1.0, "", Text("その上限", "Its limit"))
            sheet.compare("U", "U_a", "", _USAGE)
        else:
            return False
        return True

    def compare_alone(self, sheet: Sheet, term: Term) -> None:
        """Set N and M each against what is given for it, where too little is given to replace the calculation."""
        if sheet["N"] > 0 and self._enter_compression(sheet, term):
            sheet.compare("N", "N_a", "kN", Text("圧縮力", "The compression"))
        if self._given(term, "moment_knm") and sheet["M"] > 0:
            self.enter(sheet, term, "moment_knm")
            sheet.compare("M", "M_a", "kN·m", Text("曲げモーメント", "The moment"))

    def _enter_compression(self, sheet: Sheet, term: Term) -> bool:
        """Enter N_a as it is given, or else the most that the other term's value allows."""
        if self.enter(sheet, term, "compression_kn"):
            return True
        other: Term = "short" if term == "long" else "long"
        if not (given := self._given(other, "compression_kn")):
            return False
        sheet.given("N_a0", given, "kN", _CAPACITIES["compression_kn"][2].aside(TERM_NAMES[other]))
        sheet.calculate(FROM_THE_OTHER_TERM[term])
        return True
