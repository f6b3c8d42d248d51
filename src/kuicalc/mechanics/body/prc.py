"""A PRC segment: prestressed spun concrete with deformed bars, which may crack in the short term."""

from dataclasses import replace
from typing import Literal

from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.formula.batch import largest
from kuicalc.core.formula.sheet import Value
from kuicalc.core.schema import Faults
from kuicalc.core.schema.quantities import Diameter, Thickness, wall_faults
from kuicalc.core.text import Text
from kuicalc.mechanics.body import prestressed
from kuicalc.mechanics.body.bending import Bending
from kuicalc.mechanics.body.prestressed import PcArea, Prestress, PrestressedSegment, circle_faults
from kuicalc.mechanics.body.spun import TYPICAL
from kuicalc.mechanics.catalog import bars as bar_catalog
from kuicalc.mechanics.catalog import phc, steel
from kuicalc.mechanics.catalog.bars import BarGrade, Bars, BarsName
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.catalog.works import MAKERS, MECHANICS, OURS
from kuicalc.mechanics.section import states, tube
from kuicalc.mechanics.section.parts import BarCircle, Law
from kuicalc.mechanics.section.states import Fibre

PC_SHARE = Coefficient(
    "prc_pc_stress_share",
    0.9,
    (0.5, 1),
    "",
    Text(
        "PRC 杭の PC 鋼材の短期許容応力度／降伏点",
        "Short-term stress of a PRC pile's PC steel over its yield",
    ),
    TYPICAL,
)
AREA = Formula("A = A_c + (E_p / E - 1) * A_p + (E_r / E - 1) * A_r", "mm²", prestressed.AREA.name, MAKERS)
INERTIA = Formula(
    "I = I_c + (E_p / E - 1) * A_p * D_p**2 / 8 + (E_r / E - 1) * A_r * D_r**2 / 8",
    "mm⁴",
    prestressed.INERTIA.name,
    MAKERS,
)
PC_STRESS = Formula(
    "σ_pe = σ_e * (A_c + E_r / E * A_r) / A_p", "N/mm²", prestressed.PC_STRESS.name, MECHANICS
)
PC_LIMIT = Formula(
    "f_p = k_p * σ_py", "N/mm²", Text("PC 鋼材の許容応力度", "Allowable stress of the PC steel"), TYPICAL
)
ULTIMATE_TENSION = Formula(
    "T_a = (σ_u * A_p + σ_ry * A_r) / 1000", "kN", prestressed.ULTIMATE_TENSION.name, OURS
)


class PrcSegment(PrestressedSegment):
    """A length of PRC pile. There is no typical product, so the section is the maker's."""

    kind: Literal["prc"]
    wall_mm: Thickness
    prestress_mpa: Prestress
    pc_area_mm2: PcArea
    pc_circle_mm: Diameter
    bars: BarsName
    bar_circle_mm: Diameter
    bar_grade: BarGrade

    @property
    def typical(self) -> phc.PhcStresses:
        return phc.STRESSES["B"]

    @property
    def wall(self) -> float:
        return self.wall_mm

    @property
    def steel_area_mm2(self) -> float:
        return self.pc_area_mm2 + (bars := Bars.named(self.bars)).number * bars.area_mm2

    @property
    def description(self) -> str:
        return f"PRC {self.size_name} {self.bars}"

    def faults(self) -> Faults:
        yield from super().faults()
        yield from wall_faults(self.diameter_mm, self.wall_mm)
        for key in ("pc_circle_mm", "bar_circle_mm"):
            yield from circle_faults(key, getattr(self, key), self.diameter_mm, self.wall_mm)

    def enter_section(self, sheet: Sheet, corrosion_mm: float) -> None:
        bars = Bars.named(self.bars)
        tube.enter_pipe(sheet, self.diameter_mm, self.wall_mm)
        sheet.given("A_p", self.pc_area_mm2, "mm²", prestressed.PC_AREA)
        sheet.given("D_p", self.pc_circle_mm, "mm", prestressed.PC_CIRCLE)
        sheet.given("σ_e", self.prestress_mpa, "N/mm²", prestressed.PRESTRESS)
        sheet.given(
            "A_r",
            bars.number * bars.area_mm2,
            "mm²",
            Text("異形鉄筋の断面積", "Area of the bars").aside(self.bars),
        )
        sheet.given("D_r", self.bar_circle_mm, "mm", Text("異形鉄筋の鉄筋配置径", "Circle of the bars"))
        yield_name = Text("異形鉄筋の降伏点", "Yield stress of the bars").aside(self.bar_grade)
        sheet.given("σ_ry", bar_catalog.yield_mpa(self.bar_grade), "N/mm²", yield_name)
        sheet.coefficient("E_r", steel.MODULUS)
        self.enter_concrete(sheet)
        sheet.calculate(AREA, INERTIA, tube.MODULUS, tube.BENDING_STIFFNESS)

    def enter_pc_stress(self, sheet: Sheet) -> None:
        sheet.calculate(PC_STRESS)

    def _bars(self, sheet: Sheet, law: Law) -> BarCircle:
        bars = Bars.named(self.bars)
        return BarCircle.of(bars.number, self.bar_circle_mm, bars.area_mm2, law, sheet["σ_e"] / sheet["E"])

    def compare_stress(self, sheet: Sheet, term: Term) -> None:
        if term == "long":
            super().compare_stress(sheet, term)
            return
        self.enter_compression_limit(sheet, term)
        sheet.coefficient("σ_py", prestressed.PC_YIELD)
        sheet.coefficient("k_p", PC_SHARE)
        sheet.calculate(PC_LIMIT, PC_STRESS)
        concrete, wires = self.prestressed_rings(
            sheet, Law.elastic(sheet["E"], takes_tension=False), Law.elastic(sheet["E_p"])
        )
        bars, radius = self._bars(sheet, Law.elastic(sheet["E_r"])), self.diameter_mm / 2
        state = states.under_forces((concrete, wires, bars), sheet["N"] * 1e3, sheet["M"] * 1e6, radius)
        stresses = (
            (
                "σ_c",
                "f_c",
                sheet["E"] * (state.strain_at(radius) + concrete.prestrain),
                Text("コンクリートの圧縮", "Concrete in compression"),
            ),
            (
                "σ_r",
                "σ_ry",
                -sheet["E_r"] * (state.strain_at(-self.bar_circle_mm / 2) + bars.prestrain),
                Text("異形鉄筋の引張", "Bars in tension"),
            ),
            (
                "σ_p",
                "f_p",
                -sheet["E_p"] * (state.strain_at(-self.pc_circle_mm / 2) + wires.prestrain),
                Text("PC 鋼材の引張", "PC steel in tension"),
            ),
        )
        sheet.solved(
            Text(
                "コンクリートの引張を無視した弾性断面で、プレストレスを含めて N と M に釣り合う応力度を求める。",
                "Find the stresses that balance N and M on the cracked elastic section, with the prestress.",
            ),
            TYPICAL,
            *(Value(symbol, largest((stress, 0.0)), "N/mm²", name) for symbol, _, stress, name in stresses),
        )
        for symbol, limit, _, name in stresses:
            sheet.compare(symbol, limit, "N/mm²", name)

    def tension_capacity_kn(self, sheet: Sheet, term: Term) -> float:
        if term != "ultimate":
            return super().tension_capacity_kn(sheet, term)
        sheet.coefficient("σ_u", prestressed.PC_STRENGTH)
        return sheet.calculate(ULTIMATE_TENSION)

    def enter_bending(self, sheet: Sheet) -> Bending:
        bending = super().enter_bending(sheet)
        bars = self._bars(sheet, Law.steel(sheet["E_r"], sheet["σ_ry"]))
        return replace(
            bending,
            section=(*bending.section, bars),
            yields=(
                *bending.yields,
                Fibre(-self.bar_circle_mm / 2, -sheet["σ_ry"] / sheet["E_r"] - bars.prestrain),
            ),
            method=bending.method.then(
                Text("異形鉄筋は完全弾塑性とする。", "The bars are elastic-perfectly plastic.")
            ),
        )
