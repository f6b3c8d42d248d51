"""A steel pipe segment."""

from typing import ClassVar, Literal

from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.schema import Faults
from kuicalc.core.schema.quantities import SteelStrength, Thickness, wall_faults
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.body.bending import Bending
from kuicalc.mechanics.body.segment import AllowableStresses, BodyMaterial, Pipe, Segment
from kuicalc.mechanics.catalog import steel
from kuicalc.mechanics.catalog.terms import STEEL_SAFETY, Term, safety_name
from kuicalc.mechanics.catalog.works import ALLOWABLE_STRESS, MECHANICS, NOTIFICATION, OURS, PRACTICE
from kuicalc.mechanics.section import tube
from kuicalc.mechanics.section.parts import Law, Ring
from kuicalc.mechanics.section.states import Fibre

UNIT_WEIGHT = Coefficient(
    "steel_unit_weight_kn_m3",
    77,
    (70, 80),
    "kN/m³",
    Text("鋼材の単位体積重量", "Unit weight of steel"),
    PRACTICE,
)

BUCKLING_STRAIN_FACTOR = Coefficient(
    "steel_buckling_strain_factor",
    0.44,
    (0.1, 1),
    "",
    Text("鋼管の局部座屈ひずみの t/D に対する係数", "Local buckling strain of a pipe over its t/D"),
    PRACTICE,
)
_STRESS = Text("軸力と曲げによる縁応力度", "Edge stress from axial force and bending")
BUCKLING_FACTOR = Formula(
    "R_c = min(1, 0.8 + 2.5 * t / (D / 2))",
    "",
    Text("局部座屈による低減係数", "Reduction for local buckling"),
    NOTIFICATION,
)
TENSION_LIMIT = Formula(
    "f_t = F / S_f", "N/mm²", Text("許容引張応力度", "Allowable tensile stress"), ALLOWABLE_STRESS
)
COMPRESSION_LIMIT = Formula(
    "f_c = R_c * F / S_f",
    "N/mm²",
    Text("許容圧縮・曲げ応力度", "Allowable stress in compression and bending"),
    NOTIFICATION,
)
STRESS_IN_COMPRESSION = Formula("σ = N * 10**3 / A + M * 10**6 / Z", "N/mm²", _STRESS, MECHANICS)
STRESS_IN_TENSION = Formula("σ = -N * 10**3 / A + M * 10**6 / (R_c * Z)", "N/mm²", _STRESS, ALLOWABLE_STRESS)
SHEAR_CAPACITY = Formula(
    "Q_a = F / (S_f * sqrt(3)) * A / 2 / 1000", "kN", Text("せん断耐力", "Shear capacity"), ALLOWABLE_STRESS
)
TENSION_CAPACITY = Formula(
    "T_a = f_t * A / 1000", "kN", Text("引張耐力", "Tension capacity"), ALLOWABLE_STRESS
)
COMPRESSION_CAPACITY = Formula(
    "N_u = R_c * F * A / 1000", "kN", Text("終局圧縮耐力", "Ultimate axial force"), OURS
)


BUCKLING_STRAIN = Formula("ε_u = k_b * t / D", "", Text("局部座屈ひずみ", "Local buckling strain"), PRACTICE)
REDUCED_YIELD = Formula(
    "σ_y = R_c * F",
    "N/mm²",
    Text("局部座屈を考慮した降伏応力度", "Yield stress, reduced for local buckling"),
    OURS,
)
PLASTIC_MOMENT = Formula(
    "M_pc = Z_p * σ_y * cos(π * N * 10**3 / (2 * A * σ_y)) / 10**6",
    "kN·m",
    Text(
        "参考：全塑性モーメント（Mu はこれをやや下回る）",
        "For reference: the full plastic moment, which Mu nearly reaches",
    ),
    MECHANICS,
)


class SteelSegment(Segment):
    """A length of bare steel pipe."""

    is_cast_in_place: ClassVar[bool] = False
    is_hollow: ClassVar[bool] = True
    has_shear_span: ClassVar[bool] = False
    materials: ClassVar[tuple[BodyMaterial, ...]] = ("pipe",)
    cage: ClassVar[None] = None

    kind: Literal["steel"]
    wall_mm: Thickness
    grade: steel.PipeGrade
    yield_mpa: SteelStrength | None = None

    @property
    def wall(self) -> float:
        return self.wall_mm

    @property
    def strength_mpa(self) -> float:
        return self.yield_mpa or steel.design_strength_mpa(self.grade, self.wall_mm)

    @property
    def pipe(self) -> Pipe:
        return Pipe(self.wall_mm, self.grade, self.strength_mpa, "wall_mm")

    @property
    def steel_area_mm2(self) -> float:
        return tube.area_mm2(self.diameter_mm, self.wall_mm)

    @property
    def description(self) -> str:
        return f"{self.grade} {self.size_name}×{self.wall_mm:g}"

    def faults(self) -> Faults:
        yield from super().faults()
        yield from wall_faults(self.diameter_mm, self.wall_mm)

    def enter_section(self, sheet: Sheet, corrosion_mm: float) -> None:
        tube.enter_pipe(sheet, self.diameter_mm, self.wall_mm, corrosion_mm)
        sheet.given("F", self.strength_mpa, "N/mm²", Text("基準強度", "Design strength").aside(self.grade))
        sheet.coefficient("E", steel.MODULUS)
        sheet.calculate(tube.AREA, tube.INERTIA, tube.MODULUS, tube.BENDING_STIFFNESS, BUCKLING_FACTOR)
        if self.wall_mm < max(6, self.diameter_mm / 100):
            sheet.warn(
                Message(
                    "wall-under-custom",
                    f"{self.description} の板厚は、6 mm 以上かつ杭径の 1/100 以上という目安を下回ります。",
                    f"The wall of {self.description} is under 6 mm or under 1/100 of the diameter.",
                    section=self.description,
                    wall_mm=self.wall_mm,
                )
            )

    def weight_kn_m(self, sheet: Sheet) -> float:
        return sheet.coefficients[UNIT_WEIGHT] * tube.AREA(D=self.diameter_mm, t=self.wall_mm) / 1e6

    def compare_stress(self, sheet: Sheet, term: Term) -> None:
        enter_safety(sheet, term)
        in_tension = sheet["N"] < 0
        limit = TENSION_LIMIT if in_tension else COMPRESSION_LIMIT
        sheet.calculate(limit, STRESS_IN_TENSION if in_tension else STRESS_IN_COMPRESSION)
        sheet.compare("σ", limit.symbol, "N/mm²", Text("鋼管の応力度", "Stress in the pipe"))

    def compare_shear(self, sheet: Sheet, term: Term) -> None:
        enter_safety(sheet, term)
        sheet.calculate(SHEAR_CAPACITY)
        sheet.compare("Q", "Q_a", "kN", Text("せん断", "Shear"))

    def tension_capacity_kn(self, sheet: Sheet, term: Term) -> float:
        enter_safety(sheet, term)
        return sheet.calculate(TENSION_LIMIT, TENSION_CAPACITY)

    def compression_capacity_kn(self, sheet: Sheet) -> float:
        return sheet.calculate(COMPRESSION_CAPACITY)

    def enter_bending(self, sheet: Sheet) -> Bending:
        sheet.coefficient("k_b", BUCKLING_STRAIN_FACTOR)
        limit, stress = sheet.calculate(BUCKLING_STRAIN), sheet.calculate(REDUCED_YIELD)
        radius, elastic = sheet["D"] / 2, stress / sheet["E"]
        return Bending(
            (Ring(sheet["D"], sheet["D"] - 2 * sheet["t"], Law.steel(sheet["E"], stress)),),
            (Fibre(radius, limit), Fibre(-radius, -limit)),
            (Fibre(radius, elastic), Fibre(-radius, -elastic)),
            Text(
                "鋼管は σy で降伏する完全弾塑性とし、縁ひずみが εu に達したときを終局とする。",
                "The pipe is elastic-perfectly plastic at σy, and fails when an edge reaches εu.",
            ),
            OURS,
        )

    def enter_design_moment(self, sheet: Sheet) -> None:
        sheet.calculate(tube.PLASTIC_MODULUS, PLASTIC_MOMENT)

    def compare_details(self, sheet: Sheet, is_near_head: bool, is_ultimate: bool) -> None:
        """It has no cage."""

    def allowable_stresses(self, sheet: Sheet, material: BodyMaterial) -> AllowableStresses:
        tension, shear = sheet.calculate(TENSION_LIMIT), sheet.calculate(steel.SHEAR_LIMIT)
        return AllowableStresses(self.description, sheet["F"], sheet["f_c"], tension, shear)

    def remedy(self, name: Text) -> Text:
        thicker = Text(f"{name.ja}の板厚を増す", f"Thicken the {name.en}")
        if wall := steel.next_stock_wall_mm(self.diameter_mm, self.wall_mm):
            thicker = thicker.aside(
                Text(f"次の標準板厚は {wall:g} mm", f"the next stock wall is {wall:g} mm")
            )
        return thicker + Text(
            "か、材質を上げる、または杭径・本数を増やしてください。",
            ", raise its grade, or use wider or more piles.",
        )


def enter_safety(sheet: Sheet, term: Term) -> None:
    sheet.given("S_f", STEEL_SAFETY[term], "", safety_name(term), ALLOWABLE_STRESS)
