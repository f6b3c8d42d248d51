"""A prestressed spun concrete (PHC) segment."""

from typing import Literal

from kuicalc.core.formula import Sheet
from kuicalc.core.schema import Faults
from kuicalc.core.schema.quantities import Diameter, Thickness, wall_faults
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.body import prestressed
from kuicalc.mechanics.body.prestressed import PcArea, Prestress, PrestressedSegment, circle_faults
from kuicalc.mechanics.catalog import phc
from kuicalc.mechanics.section import tube


class PhcSegment(PrestressedSegment):
    """A length of PHC pile. Every value left out comes from the catalogue of typical piles."""

    kind: Literal["phc"]
    grade: phc.PhcGrade
    wall_mm: Thickness | None = None
    pc_area_mm2: PcArea | None = None
    pc_circle_mm: Diameter | None = None
    prestress_mpa: Prestress | None = None

    @property
    def typical(self) -> phc.PhcStresses:
        return phc.STRESSES[self.grade]

    @property
    def wall(self) -> float:
        return self.wall_mm or phc.SIZES[self.diameter_mm].wall_mm

    @property
    def description(self) -> str:
        return f"PHC-{self.grade} {self.size_name}"

    def faults(self) -> Faults:
        yield from super().faults()
        if self.diameter_mm not in phc.SIZES and None in (self.wall_mm, self.pc_area_mm2, self.pc_circle_mm):
            sizes = ", ".join(f"{size:g}" for size in phc.SIZES)
            yield (
                "diameter_mm",
                Message(
                    "size-not-in-catalogue",
                    f"{self.diameter_mm:g} mm の PHC 杭は内蔵の表（{sizes}）にありません。"
                    "wall_mm、pc_area_mm2、pc_circle_mm を入力してください。",
                    f"The catalogue ({sizes}) has no {self.diameter_mm:g} mm PHC pile. Give wall_mm, pc_area_mm2 and pc_circle_mm.",
                    diameter_mm=self.diameter_mm,
                ),
            )
            return
        yield from wall_faults(self.diameter_mm, self.wall)
        yield from circle_faults("pc_circle_mm", self.pc_circle, self.diameter_mm, self.wall)

    @property
    def pc_circle(self) -> float:
        return self.pc_circle_mm or phc.SIZES[self.diameter_mm].pc_circle_mm

    @property
    def steel_area_mm2(self) -> float:
        return self.pc_area_mm2 or phc.SIZES[self.diameter_mm].pc_area_mm2[self.grade]

    def enter_section(self, sheet: Sheet, corrosion_mm: float) -> None:
        sheet.given("D", self.diameter_mm, "mm", Text("杭径（軸部）", "Shaft diameter"))
        self.enter(sheet, "t", "wall_mm", self.wall, Text("厚さ", "Wall thickness"))
        self.enter(sheet, "A_p", "pc_area_mm2", self.steel_area_mm2, prestressed.PC_AREA)
        self.enter(sheet, "D_p", "pc_circle_mm", self.pc_circle, prestressed.PC_CIRCLE)
        self.enter(sheet, "σ_e", "prestress_mpa", self.typical.prestress_mpa, prestressed.PRESTRESS)
        self.enter_concrete(sheet)
        sheet.calculate(prestressed.AREA, prestressed.INERTIA, tube.MODULUS, tube.BENDING_STIFFNESS)
