"""A prestressed spun concrete (PHC) segment."""

from typing import Annotated, Literal

from kuicalc.body.segment import Segment
from kuicalc.catalog import phc
from kuicalc.catalog.terms import ALLOWABLE_TERMS, TERM_NAMES, Term
from kuicalc.catalog.works import MAKERS, MECHANICS, NOTIFICATION, OURS, PRACTICE, UPLIFT
from kuicalc.errors import NoSolution
from kuicalc.formula import Basis, Coefficient, Formula, Sheet
from kuicalc.schema import Faults, Within
from kuicalc.schema.quantities import ConcreteStrength, Diameter, Thickness, wall_faults
from kuicalc.section import tube
from kuicalc.text import Text

Stress = Annotated[float, Within(0, 100)]

UNIT_WEIGHT = Coefficient(
    "concrete_unit_weight_kn_m3",
    24,
    (20, 28),
    "kN/m³",
    Text("杭体コンクリートの単位体積重量", "Unit weight of pile concrete"),
    PRACTICE,
)
MODULUS = Coefficient(
    "pile_concrete_modulus_mpa",
    40_000,
    (20_000, 60_000),
    "N/mm²",
    Text("杭体コンクリートのヤング係数", "Young's modulus of pile concrete"),
    MAKERS,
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

CONCRETE_AREA = tube.AREA.applied("A_c", Text("コンクリートの断面積", "Area of the concrete"))
CONCRETE_INERTIA = tube.INERTIA.applied(
    "I_c", Text("コンクリートの断面二次モーメント", "Second moment of the concrete")
)
AREA = Formula("A = A_c + (E_p / E - 1) * A_p", "mm²", Text("換算断面積 Ae", "Transformed area, Ae"), MAKERS)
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
    Text("プレストレスを含む引張の限界", "Limit of that tension, with the prestress"),
    NOTIFICATION,
)
AXIAL_STRESS = Formula(
    "σ_g = σ_e + N * 10**3 / A", "N/mm²", Text("軸方向応力度", "Axial stress with the prestress"), MECHANICS
)
SHEAR_CAPACITY = Formula(
    "Q_a = 2 * t * I / S * sqrt(σ_d * (σ_d + σ_g)) / 1000",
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

_UNCONFIRMED = MAKERS.taken_as(Basis.UNCONFIRMED)


class PhcSegment(Segment):
    """Every value left out comes from the catalogue of typical piles."""

    kind: Literal["phc"]
    grade: phc.PhcGrade
    wall_mm: Thickness | None = None
    pc_area_mm2: Annotated[float, Within(50, 30_000)] | None = None
    pc_circle_mm: Diameter | None = None
    prestress_mpa: Annotated[float, Within(1, 30)] | None = None
    fc_mpa: ConcreteStrength | None = None
    compression_long_mpa: Stress | None = None
    compression_short_mpa: Stress | None = None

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
                Text(
                    f"{self.diameter_mm:g} mm の PHC 杭は内蔵の表（{sizes}）にありません。"
                    "wall_mm、pc_area_mm2、pc_circle_mm を入力してください。",
                    f"The catalogue ({sizes}) has no {self.diameter_mm:g} mm PHC pile. Give wall_mm, pc_area_mm2 and pc_circle_mm.",
                ),
            )
            return
        yield from wall_faults(self.diameter_mm, self.wall)
        yield from circle_faults("pc_circle_mm", self.pc_circle, self.diameter_mm, self.wall)

    @property
    def pc_circle(self) -> float:
        return self.pc_circle_mm or phc.SIZES[self.diameter_mm].pc_circle_mm

    def _enter(self, sheet: Sheet, symbol: str, key: str, value: float, unit: str, name: Text) -> None:
        """Enter a value, and own up to it if it is the catalogue's and not the user's."""
        if getattr(self, key) is not None:
            sheet.given(symbol, value, unit, name)
            return
        sheet.given(
            symbol, value, unit, name, _UNCONFIRMED if key.startswith(("compression", "fc")) else MAKERS
        )
        amount = f"{value:g} {unit}"
        sheet.estimate(
            Text(
                f"{self.description}：{name.ja}は標準値 {amount} とした。",
                f"{self.description}: {name.en} is the typical {amount}.",
            )
        )

    def enter_section(self, sheet: Sheet, corrosion_mm: float) -> None:
        area = self.pc_area_mm2 or phc.SIZES[self.diameter_mm].pc_area_mm2[self.grade]
        prestress = self.prestress_mpa or phc.STRESSES[self.grade].prestress_mpa
        sheet.given("D", self.diameter_mm, "mm", Text("杭径（軸部）", "Shaft diameter"))
        self._enter(sheet, "t", "wall_mm", self.wall, "mm", Text("厚さ", "Wall thickness"))
        self._enter(sheet, "A_p", "pc_area_mm2", area, "mm²", Text("PC 鋼材の断面積", "Area of the PC steel"))
        self._enter(
            sheet,
            "D_p",
            "pc_circle_mm",
            self.pc_circle,
            "mm",
            Text("PC 鋼材の配置直径", "Circle of the PC steel"),
        )
        self._enter(
            sheet, "σ_e", "prestress_mpa", prestress, "N/mm²", Text("有効プレストレス", "Effective prestress")
        )
        sheet.coefficient("E", MODULUS)
        sheet.coefficient("E_p", PC_MODULUS)
        sheet.calculate(CONCRETE_AREA, CONCRETE_INERTIA, AREA, INERTIA, tube.MODULUS, tube.BENDING_STIFFNESS)

    def weight_kn_m(self, sheet: Sheet) -> float:
        return sheet.coefficients[UNIT_WEIGHT] * tube.AREA(D=self.diameter_mm, t=self.wall) / 1e6

    def enter_compression_limit(self, sheet: Sheet, term: Term) -> None:
        key = f"compression_{term}_mpa"
        limit = getattr(self, key)
        name = Text("許容圧縮応力度", "Allowable compression").aside(TERM_NAMES[term])
        self._enter(
            sheet,
            "f_c",
            key,
            getattr(phc.STRESSES[self.grade], key) if limit is None else limit,
            "N/mm²",
            name,
        )

    def enter_strength(self, sheet: Sheet) -> None:
        strength = self.fc_mpa or phc.STRESSES[self.grade].fc_mpa
        self._enter(
            sheet, "F_c", "fc_mpa", strength, "N/mm²", Text("コンクリートの設計基準強度", "Concrete strength")
        )

    def compare_stress(self, sheet: Sheet, term: Term) -> None:
        self.enter_compression_limit(sheet, term)
        sheet.coefficient("k_t", TENSION_SHARE[term])
        sheet.calculate(COMPRESSED_EDGE)
        sheet.compare("σ_c", "f_c", "N/mm²", Text("圧縮縁", "Compressed edge"))
        sheet.calculate(TENSION_LIMIT, STRETCHED_EDGE_LIMIT, STRETCHED_EDGE)
        sheet.compare("σ_t", "σ_ta", "N/mm²", Text("引張縁", "Stretched edge"))

    def compare_shear(self, sheet: Sheet, term: Term) -> None:
        limit = sheet.coefficient("σ_d", DIAGONAL_TENSION[term])
        if sheet.calculate(FIRST_MOMENT, AXIAL_STRESS) <= -limit:
            raise NoSolution(
                Text(
                    "引張力だけで許容斜張応力度を超えるため、せん断力を負担できません。",
                    "The tension alone exceeds the allowable diagonal tension, so the segment can carry no shear.",
                )
            )
        sheet.calculate(SHEAR_CAPACITY)
        sheet.compare("Q", "Q_a", "kN", Text("せん断", "Shear"))

    def tension_capacity_kn(self, sheet: Sheet, term: Term) -> float:
        if term == "ultimate":
            sheet.coefficient("σ_u", PC_STRENGTH)
            return sheet.calculate(ULTIMATE_TENSION)
        sheet.coefficient("k_t", TENSION_SHARE[term])
        return sheet.calculate(TENSION_LIMIT, ALLOWABLE_TENSION)

    def compression_capacity_kn(self, sheet: Sheet) -> float:
        self.enter_strength(sheet)
        return sheet.calculate(COMPRESSION_CAPACITY)


def circle_faults(key: str, circle_mm: float, diameter_mm: float, wall_mm: float) -> Faults:
    bore = diameter_mm - 2 * wall_mm
    if bore > 0 and not bore < circle_mm < diameter_mm:
        yield (
            key,
            Text(
                f"配置直径 {circle_mm:g} mm が杭の肉厚の中にありません。{bore:g}～{diameter_mm:g} mm の間で入力してください。",
                f"A circle of {circle_mm:g} mm is not inside the wall. Give one between {bore:g} and {diameter_mm:g} mm.",
            ),
        )
