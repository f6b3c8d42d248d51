"""An SC segment: concrete spun inside a steel pipe."""

from typing import ClassVar, Literal

from kuicalc.core.formula import Basis, Coefficient, Formula, Sheet
from kuicalc.core.formula.batch import largest
from kuicalc.core.formula.sheet import Value
from kuicalc.core.schema import Faults
from kuicalc.core.schema.quantities import SteelStrength, Thickness, wall_faults
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.body import spun, spun_limits, steel
from kuicalc.mechanics.body.bending import Bending
from kuicalc.mechanics.body.segment import AllowableStresses, BodyMaterial, Pipe
from kuicalc.mechanics.body.spun import TYPICAL, SpunSegment
from kuicalc.mechanics.catalog import steel as steel_catalog
from kuicalc.mechanics.catalog.terms import ALLOWABLE_TERMS, TERM_NAMES, Term
from kuicalc.mechanics.catalog.works import ALLOWABLE_STRESS, MECHANICS, NOTIFICATION, OURS
from kuicalc.mechanics.section import states, tube
from kuicalc.mechanics.section.parts import Law, Ring
from kuicalc.mechanics.section.states import Fibre

TYPICAL_FC_MPA = 80
_RULE = NOTIFICATION.taken_as(Basis.UNCONFIRMED)
CONCRETE_SAFETY: dict[Term, Coefficient] = {
    term: Coefficient(
        f"sc_concrete_safety_{term}",
        default,
        (1, 10),
        "",
        Text("SC 杭のコンクリートの安全率", "Safety factor on an SC pile's concrete").aside(TERM_NAMES[term]),
        _RULE,
    )
    for term, default in zip(ALLOWABLE_TERMS, (3.5, 1.75), strict=True)
}
CRUSHING_STRAIN = Coefficient(
    "sc_crushing_strain",
    0.003,
    (0.002, 0.008),
    "",
    Text("SC 杭のコンクリートの終局ひずみ", "Crushing strain of an SC pile's concrete"),
    TYPICAL,
)
CORE_DIAMETER = Formula(
    "D_c = D - 2 * t", "mm", Text("コンクリート部の外径", "Diameter of the concrete"), MECHANICS
)
STEEL_AREA = tube.AREA.applied("A_s", Text("鋼管の断面積", "Area of the pipe"))
STEEL_INERTIA = tube.INERTIA.applied("I_s", Text("鋼管の断面二次モーメント", "Second moment of the pipe"))
CONCRETE_AREA = tube.AREA.applied(
    "A_c", Text("コンクリートの断面積", "Area of the concrete"), D="D_c", t="t_c"
)
CONCRETE_INERTIA = tube.INERTIA.applied(
    "I_c", Text("コンクリートの断面二次モーメント", "Second moment of the concrete"), D="D_c", t="t_c"
)
AREA = Formula("A = A_c + E_s / E * A_s", "mm²", Text("換算断面積", "Transformed area"), MECHANICS)
INERTIA = Formula(
    "I = I_c + E_s / E * I_s", "mm⁴", Text("換算断面二次モーメント", "Transformed second moment"), MECHANICS
)
COMPRESSION_LIMIT = Formula(
    "f_c = F_c / S_c",
    "N/mm²",
    Text("コンクリートの許容圧縮応力度", "Allowable stress of the concrete"),
    _RULE,
)
SHEAR_CAPACITY = steel.SHEAR_CAPACITY.applied(
    "Q_a", Text("せん断耐力（鋼管のみ）", "Shear capacity of the pipe alone"), A="A_s"
)
TENSION_CAPACITY = steel.TENSION_CAPACITY.applied(
    "T_a", Text("引張耐力（鋼管のみ）", "Tension capacity of the pipe alone"), A="A_s"
)
COMPRESSION_CAPACITY = Formula(
    "N_u = (F * A_s + F_c * A_c) / 1000", "kN", steel.COMPRESSION_CAPACITY.name, OURS
)


class ScSegment(SpunSegment):
    """A length of SC pile, which is spun concrete in a steel pipe.

    `wall_mm` is the whole wall, the pipe's included.
    """

    has_shear_span: ClassVar[bool] = False
    materials: ClassVar[tuple[BodyMaterial, ...]] = ("pipe", "concrete")

    kind: Literal["sc"]
    wall_mm: Thickness
    steel_wall_mm: Thickness
    grade: steel_catalog.PipeGrade
    yield_mpa: SteelStrength | None = None

    @property
    def wall(self) -> float:
        return self.wall_mm

    @property
    def strength_mpa(self) -> float:
        return self.yield_mpa or steel_catalog.design_strength_mpa(self.grade, self.steel_wall_mm)

    @property
    def pipe(self) -> Pipe:
        return Pipe(self.steel_wall_mm, self.grade, self.strength_mpa, "steel_wall_mm")

    @property
    def steel_area_mm2(self) -> float:
        return tube.area_mm2(self.diameter_mm, self.steel_wall_mm)

    @property
    def description(self) -> str:
        return f"SC {self.grade} {self.size_name}×{self.steel_wall_mm:g}"

    def faults(self) -> Faults:
        yield from super().faults()
        yield from wall_faults(self.diameter_mm, self.wall_mm)
        if self.wall_mm <= self.steel_wall_mm:
            yield (
                "wall_mm",
                Message(
                    "wall-within-pipe",
                    f"厚さ {self.wall_mm:g} mm が鋼管の板厚 {self.steel_wall_mm:g} mm 以下です。鋼管を含む全体の厚さを入力してください。",
                    f"A wall of {self.wall_mm:g} mm is no more than the pipe's {self.steel_wall_mm:g} mm. "
                    "Give the whole wall, with the pipe.",
                    wall_mm=self.wall_mm,
                    steel_wall_mm=self.steel_wall_mm,
                ),
            )

    def enter_section(self, sheet: Sheet, corrosion_mm: float) -> None:
        tube.enter_pipe(sheet, self.diameter_mm, self.steel_wall_mm, corrosion_mm)
        sheet.given(
            "t_c",
            self.wall_mm - self.steel_wall_mm,
            "mm",
            Text("コンクリート部の厚さ", "Thickness of the concrete"),
        )
        sheet.given("F", self.strength_mpa, "N/mm²", Text("基準強度", "Design strength").aside(self.grade))
        self.enter(sheet, "F_c", "fc_mpa", TYPICAL_FC_MPA, spun.STRENGTH, TYPICAL)
        sheet.coefficient("E_s", steel_catalog.MODULUS)
        sheet.coefficient("E", spun.MODULUS)
        sheet.calculate(
            STEEL_AREA,
            STEEL_INERTIA,
            CORE_DIAMETER,
            CONCRETE_AREA,
            CONCRETE_INERTIA,
            AREA,
            INERTIA,
            tube.BENDING_STIFFNESS,
        )

    def weight_kn_m(self, sheet: Sheet) -> float:
        heavier = sheet.coefficients[steel.UNIT_WEIGHT] - sheet.coefficients[spun.UNIT_WEIGHT]
        return (
            super().weight_kn_m(sheet) + heavier * tube.AREA(D=self.diameter_mm, t=self.steel_wall_mm) / 1e6
        )

    @staticmethod
    def _rings(sheet: Sheet, pipe: Law, concrete: Law) -> tuple[Ring, Ring]:
        return Ring(sheet["D"], sheet["D_c"], pipe), Ring(
            sheet["D_c"], sheet["D_c"] - 2 * sheet["t_c"], concrete
        )

    def compare_stress(self, sheet: Sheet, term: Term) -> None:
        if (limit := getattr(self, f"compression_{term}_mpa")) is None:
            sheet.coefficient("S_c", CONCRETE_SAFETY[term])
            sheet.calculate(COMPRESSION_LIMIT)
        else:
            sheet.given("f_c", limit, "N/mm²", COMPRESSION_LIMIT.name)
            self.hold_to_strength(sheet, term)
        steel.enter_safety(sheet, term)
        sheet.calculate(steel.TENSION_LIMIT)
        radius = sheet["D"] / 2
        section = self._rings(sheet, Law.elastic(sheet["E_s"]), Law.elastic(sheet["E"], takes_tension=False))
        state = states.under_load(section, sheet["N"] * 1e3, sheet["M"] * 1e6, radius)
        concrete, pipe = (
            Text("コンクリートの圧縮", "Concrete in compression"),
            Text("鋼管の応力度", "Stress in the pipe"),
        )
        sheet.solved(
            Text(
                "コンクリートの引張を無視した弾性断面で、N と M に釣り合う応力度を求める。",
                "Find the stresses that balance N and M on the cracked elastic section.",
            ),
            ALLOWABLE_STRESS,
            Value("σ_c", sheet["E"] * largest((0.0, state.strain_at(sheet["D_c"] / 2))), "N/mm²", concrete),
            Value("σ_s", sheet["E_s"] * (abs(state.strain) + state.curvature * radius), "N/mm²", pipe),
        )
        sheet.compare("σ_c", "f_c", "N/mm²", concrete)
        sheet.compare("σ_s", "f_t", "N/mm²", pipe)

    def compare_shear(self, sheet: Sheet, term: Term) -> None:
        if term == "ultimate":
            spun_limits.enter_sc_shear(sheet)
        else:
            steel.enter_safety(sheet, term)
            sheet.calculate(SHEAR_CAPACITY)
        sheet.compare("Q", "Q_a", "kN", Text("せん断", "Shear"))

    def tension_capacity_kn(self, sheet: Sheet, term: Term) -> float:
        steel.enter_safety(sheet, term)
        return sheet.calculate(steel.TENSION_LIMIT, TENSION_CAPACITY)

    def allowable_stresses(self, sheet: Sheet, material: BodyMaterial) -> AllowableStresses:
        if material == "concrete":
            return AllowableStresses("SC", sheet["F_c"], sheet["f_c"], None, None)
        limit = sheet.calculate(
            steel.TENSION_LIMIT
        )  # in a push too, as the concrete keeps the pipe from buckling
        return AllowableStresses(
            self.grade, sheet["F"], limit, limit, sheet.calculate(steel_catalog.SHEAR_LIMIT)
        )

    def compression_capacity_kn(self, sheet: Sheet) -> float:
        return sheet.calculate(COMPRESSION_CAPACITY)

    def enter_bending(self, sheet: Sheet) -> Bending:
        radius, elastic = sheet["D"] / 2, sheet["F"] / sheet["E_s"]
        return Bending(
            self._rings(sheet, Law.steel(sheet["E_s"], sheet["F"]), Law.concrete(sheet["E"], sheet["F_c"])),
            (Fibre(sheet["D_c"] / 2, sheet.coefficient("ε_cu", CRUSHING_STRAIN)),),
            (Fibre(radius, elastic), Fibre(-radius, -elastic)),
            Text(
                "鋼管は完全弾塑性、コンクリートは引張を負担せず Fc で頭打ちとし、コンクリートの縁が εcu に達したときを終局とする。",
                "The pipe is elastic-perfectly plastic. Concrete takes no tension, is flat at Fc, and fails when its edge reaches εcu.",
            ),
            OURS,
        )

    def enter_design_moment(self, sheet: Sheet) -> None:
        """The section's own M_u is designed with."""
