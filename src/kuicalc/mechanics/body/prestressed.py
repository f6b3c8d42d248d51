"""What PHC and PRC segments share: a prestressed ring of concrete."""

import math
from abc import abstractmethod
from typing import Annotated, ClassVar

from kuicalc.core.errors import NoSolution
from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.schema import Faults, Within
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.body import spun, spun_limits
from kuicalc.mechanics.body.bending import Bending
from kuicalc.mechanics.body.segment import AllowableStresses, BodyMaterial
from kuicalc.mechanics.body.spun import TYPICAL, SpunSegment
from kuicalc.mechanics.catalog.phc import PhcStresses
from kuicalc.mechanics.catalog.terms import ALLOWABLE_TERMS, TERM_NAMES, Term
from kuicalc.mechanics.catalog.works import AIJ_MEMBERS, MAKERS, MECHANICS, NOTIFICATION, OURS, UPLIFT
from kuicalc.mechanics.section import tube
from kuicalc.mechanics.section.parts import Law, Ring
from kuicalc.mechanics.section.states import Fibre

PcArea = Annotated[float, Within(50, 30_000)]
Prestress = Annotated[float, Within(1, 30)]
PRESTRESS = Text("有効プレストレス", "Effective prestress")
PC_AREA, PC_CIRCLE = (
    Text("PC 鋼材の断面積", "Area of the PC steel"),
    Text("PC 鋼材の配置直径", "Circle of the PC steel"),
)

PC_MODULUS = Coefficient(
    "pc_modulus_mpa",
    200_000,
    (150_000, 250_000),
    "N/mm²",
    Text("PC 鋼材のヤング係数", "Young's modulus of PC steel"),
    MAKERS,
)
PC_STRENGTH = Coefficient(
    "pc_strength_mpa",
    1420,
    (800, 2500),
    "N/mm²",
    Text("PC 鋼材の引張強さ", "Tensile strength of PC steel"),
    MAKERS,
)
PC_YIELD = Coefficient(
    "pc_yield_mpa", 1275, (700, 2200), "N/mm²", Text("PC 鋼材の降伏点", "Yield stress of PC steel"), MAKERS
)
PC_BREAKING_STRAIN = Coefficient(
    "pc_ultimate_strain",
    0.02,
    (0.015, 0.06),
    "",
    Text("PC 鋼材が引張強さに達するひずみ", "Strain at which PC steel reaches its strength"),
    OURS,
)
TENSION_SHARE: dict[Term, Coefficient] = {
    term: Coefficient(
        f"phc_tension_share_{term}",
        default,
        (0, 1),
        "",
        Text(
            "有効プレストレスに対する許容引張応力度の比", "Allowable tension as a share of the prestress"
        ).aside(TERM_NAMES[term]),
        NOTIFICATION,
    )
    for term, default in zip(ALLOWABLE_TERMS, (0.25, 0.5), strict=True)
}
DIAGONAL_TENSION: dict[Term, Coefficient] = {
    term: Coefficient(
        f"phc_diagonal_tension_{term}_mpa",
        default,
        (0.1, 10),
        "N/mm²",
        Text("許容斜張応力度", "Allowable diagonal tension").aside(TERM_NAMES[term]),
        NOTIFICATION,
    )
    for term, default in zip(ALLOWABLE_TERMS, (1.2, 1.8), strict=True)
}
DIAGONAL_TENSION["ultimate"] = Coefficient(
    "phc_diagonal_tension_ultimate_mpa",
    1.8,
    (0.1, 10),
    "N/mm²",
    Text("せん断ひび割れ時の斜張応力度", "Diagonal tension at which shear cracks the wall"),
    AIJ_MEMBERS,
)
# The limits of diagonal tension are those of this concrete and stronger.
_DIAGONAL_TENSION_FC_MPA = 80
WEAKER_CONCRETE = Formula(
    f"σ_d = σ_d * F_c / {_DIAGONAL_TENSION_FC_MPA}",
    "N/mm²",
    Text("Fc で低減した斜張応力度", "Diagonal tension, lowered with Fc"),
    OURS,
)

CONCRETE_AREA = tube.AREA.applied("A_c", Text("コンクリートの断面積", "Area of the concrete"))
CONCRETE_INERTIA = tube.INERTIA.applied(
    "I_c", Text("コンクリートの断面二次モーメント", "Second moment of the concrete")
)
AREA = Formula("A = A_c + (E_p / E - 1) * A_p", "mm²", Text("換算断面積", "Transformed area, Ae"), MAKERS)
INERTIA = Formula(
    "I = I_c + (E_p / E - 1) * A_p * D_p**2 / 8",
    "mm⁴",
    Text("換算断面二次モーメント", "Transformed second moment"),
    MAKERS,
)
FIRST_MOMENT = Formula(
    "S = (D**3 - (D - 2 * t)**3) / 12",
    "mm³",
    Text("中立軸より片側の断面一次モーメント", "First moment of half the section"),
    MECHANICS,
)
TENSION_LIMIT = Formula(
    "f_t = k_t * σ_e", "N/mm²", Text("許容引張応力度", "Allowable tensile stress"), NOTIFICATION
)
COMPRESSED_EDGE = Formula(
    "σ_c = max(0, σ_e + N * 10**3 / A + M * 10**6 / Z)",
    "N/mm²",
    Text("圧縮縁の応力度", "Stress at the compressed edge"),
    MECHANICS,
)
STRETCHED_EDGE = Formula(
    "σ_t = max(0, M * 10**6 / Z - N * 10**3 / A)",
    "N/mm²",
    Text("荷重による引張縁の応力度", "Tension that the loads put on the far edge"),
    MECHANICS,
)
STRETCHED_EDGE_LIMIT = Formula(
    "σ_ta = σ_e + f_t",
    "N/mm²",
    Text("プレストレスを含む許容引張応力度", "Limit of that tension, with the prestress"),
    NOTIFICATION,
)
AXIAL_STRESS = Formula(
    "σ_g = σ_e + N * 10**3 / A", "N/mm²", Text("軸方向応力度", "Axial stress with the prestress"), MECHANICS
)
SHEAR_CAPACITY = Formula(
    "Q_a = 2 * t * I_c / S * sqrt(σ_d * (σ_d + σ_g)) / 1000",
    "kN",
    Text("斜張応力度で決まるせん断耐力", "Shear at the limit of diagonal tension"),
    MAKERS,
)
ALLOWABLE_TENSION = Formula(
    "T_a = (σ_e + f_t) * A / 1000", "kN", Text("許容引張耐力", "Allowable tension"), UPLIFT.at("§9")
)
ULTIMATE_TENSION = Formula(
    "T_a = σ_u * A_p / 1000", "kN", Text("極限引張耐力", "Ultimate tension"), UPLIFT.at("§9")
)
COMPRESSION_CAPACITY = Formula(
    "N_u = (F_c - σ_e) * A_c / 1000", "kN", Text("終局圧縮耐力", "Ultimate axial force"), OURS
)

PC_STRESS = Formula(
    "σ_pe = σ_e * A_c / A_p",
    "N/mm²",
    Text("PC 鋼材の有効引張応力度", "Effective stress in the PC steel"),
    MECHANICS,
)


class PrestressedSegment(SpunSegment):
    """A length of prestressed spun pile.

    `enter_section` enters σ_e, A_p, D_p and E_p, and the transformed A, I and Z.
    """

    has_shear_span: ClassVar[bool] = True
    materials: ClassVar[tuple[BodyMaterial, ...]] = ("concrete",)
    pipe: ClassVar[None] = None

    @property
    @abstractmethod
    def typical(self) -> PhcStresses:
        """What stands in for a value that is left out."""

    def enter_concrete(self, sheet: Sheet) -> None:
        sheet.coefficient("E", spun.MODULUS)
        sheet.coefficient("E_p", PC_MODULUS)
        sheet.calculate(CONCRETE_AREA, CONCRETE_INERTIA)

    def enter_compression_limit(self, sheet: Sheet, term: Term) -> None:
        key = f"compression_{term}_mpa"
        name = Text("許容圧縮応力度", "Allowable compression").aside(TERM_NAMES[term])
        self.enter(sheet, "f_c", key, getattr(self.typical, key), name, TYPICAL)
        self.hold_to_strength(sheet, term)

    def allowable_stresses(self, sheet: Sheet, material: BodyMaterial) -> AllowableStresses:
        grade, values = self.description.split()[0], sheet.values
        return AllowableStresses(grade, values["F_c"], values["f_c"], values.get("f_t"), values.get("σ_d"))

    def enter_strength(self, sheet: Sheet) -> None:
        self.enter(sheet, "F_c", "fc_mpa", self.typical.fc_mpa, spun.STRENGTH, TYPICAL)

    def compare_stress(self, sheet: Sheet, term: Term) -> None:
        self.enter_compression_limit(sheet, term)
        sheet.coefficient("k_t", TENSION_SHARE[term])
        sheet.calculate(COMPRESSED_EDGE)
        sheet.compare("σ_c", "f_c", "N/mm²", Text("圧縮縁", "Compressed edge"))
        sheet.calculate(TENSION_LIMIT, STRETCHED_EDGE_LIMIT, STRETCHED_EDGE)
        sheet.compare("σ_t", "σ_ta", "N/mm²", Text("引張縁", "Stretched edge"))

    def compare_shear(self, sheet: Sheet, term: Term) -> None:
        self.enter_strength(sheet)
        sheet.coefficient("σ_d", DIAGONAL_TENSION[term])
        if sheet["F_c"] < _DIAGONAL_TENSION_FC_MPA:
            sheet.calculate(WEAKER_CONCRETE)
        if sheet.calculate(FIRST_MOMENT, AXIAL_STRESS) <= -sheet["σ_d"]:
            raise NoSolution(
                Message(
                    "tension-leaves-no-shear",
                    "引張力だけで許容斜張応力度を超えるため、せん断力を負担できません。",
                    "The tension alone exceeds the allowable diagonal tension, so the segment can carry no shear.",
                )
            )
        if term != "ultimate":
            sheet.calculate(SHEAR_CAPACITY)
        if term != "long":
            spun_limits.enter_prestressed_shear(sheet, term == "ultimate")
        sheet.compare("Q", "Q_a", "kN", Text("せん断", "Shear"))

    def enter_design_moment(self, sheet: Sheet) -> None:
        sheet.calculate(AXIAL_STRESS)
        spun_limits.reduce_prestressed_moment(sheet)

    def tension_capacity_kn(self, sheet: Sheet, term: Term) -> float:
        if term == "ultimate":
            sheet.coefficient("σ_u", PC_STRENGTH)
            return sheet.calculate(ULTIMATE_TENSION)
        sheet.coefficient("k_t", TENSION_SHARE[term])
        return sheet.calculate(TENSION_LIMIT, ALLOWABLE_TENSION)

    def compression_capacity_kn(self, sheet: Sheet) -> float:
        self.enter_strength(sheet)
        return sheet.calculate(COMPRESSION_CAPACITY)

    def enter_pc_stress(self, sheet: Sheet) -> None:
        sheet.calculate(PC_STRESS)

    def prestressed_rings(self, sheet: Sheet, concrete: Law, steel: Law) -> tuple[Ring, Ring]:
        """The concrete, and the PC steel as a thin ring. With no load their prestrains are in balance."""
        if sheet["σ_pe"] >= sheet["σ_py"]:
            raise NoSolution(
                Message(
                    "prestress-too-high",
                    f"{self.description}：プレストレスに対して PC 鋼材が少なすぎます（{sheet['σ_pe']:.0f} N/mm²）。"
                    "prestress_mpa と pc_area_mm2 を確認してください。",
                    f"{self.description}: this prestress would stress the PC steel to {sheet['σ_pe']:.0f} N/mm². "
                    "Check prestress_mpa and pc_area_mm2.",
                    keys=("prestress_mpa", "pc_area_mm2"),
                    section=self.description,
                    stress_mpa=sheet["σ_pe"],
                )
            )
        width = sheet["A_p"] / (math.pi * sheet["D_p"])
        return (
            Ring(sheet["D"], sheet["D"] - 2 * sheet["t"], concrete, sheet["σ_e"] / sheet["E"]),
            Ring(sheet["D_p"] + width, sheet["D_p"] - width, steel, -sheet["σ_pe"] / sheet["E_p"]),
        )

    def enter_bending(self, sheet: Sheet) -> Bending:
        self.enter_strength(sheet)
        crushing = sheet.coefficient("ε_cu", spun.CRUSHING_STRAIN)
        stress, strength = sheet.coefficient("σ_py", PC_YIELD), sheet.coefficient("σ_pu", PC_STRENGTH)
        elastic, breaking = stress / sheet["E_p"], sheet.coefficient("ε_pu", PC_BREAKING_STRAIN)
        self.enter_pc_stress(sheet)
        steel = Law.through((-breaking, -strength), (-elastic, -min(stress, strength)), (elastic, stress))
        concrete, wires = self.prestressed_rings(sheet, Law.concrete(sheet["E"], sheet["F_c"]), steel)
        return Bending(
            (concrete, wires),
            (
                Fibre(sheet["D"] / 2, crushing - concrete.prestrain),
                Fibre(-sheet["D_p"] / 2, -breaking - wires.prestrain),
            ),
            (Fibre(-sheet["D_p"] / 2, -elastic - wires.prestrain),),
            Text(
                "コンクリートは引張を負担せず Fc で頭打ち、PC 鋼材は σpy から σpu まで直線的に硬化するものとし、"
                "プレストレスによるひずみを含めて εcu か εpu に達したときを終局とする。",
                "Concrete takes no tension and is flat at Fc. PC steel hardens linearly from σpy to σpu. "
                "The section fails at εcu or εpu, with the strains of the prestress counted.",
            ),
            OURS,
        )


def circle_faults(key: str, circle_mm: float, diameter_mm: float, wall_mm: float) -> Faults:
    bore = diameter_mm - 2 * wall_mm
    if bore > 0 and not bore < circle_mm < diameter_mm:
        yield (
            key,
            Message(
                "circle-outside-wall",
                f"配置直径 {circle_mm:g} mm が杭の肉厚の中にありません。{bore:g}～{diameter_mm:g} mm の間で入力してください。",
                f"A circle of {circle_mm:g} mm is not inside the wall. Give one between {bore:g} and {diameter_mm:g} mm.",
                circle_mm=circle_mm,
                bore_mm=bore,
                diameter_mm=diameter_mm,
            ),
        )
