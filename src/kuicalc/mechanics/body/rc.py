"""A length of cast-in-place pile: a solid circle of reinforced concrete."""

import math
from typing import ClassVar, Literal

from kuicalc.core.formula import Basis, Coefficient, Formula, Sheet
from kuicalc.core.schema import Faults
from kuicalc.core.schema.quantities import ConcreteStrength, Diameter
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.body import rc_details
from kuicalc.mechanics.body.bending import Bending
from kuicalc.mechanics.body.rc_details import ARAKAWA_WIDTH, HOOP_RATIO
from kuicalc.mechanics.body.segment import AllowableStresses, BodyMaterial, Cage, Segment
from kuicalc.mechanics.body.spun import STRENGTH, UNIT_WEIGHT
from kuicalc.mechanics.catalog import concrete, steel
from kuicalc.mechanics.catalog.bars import AREAS_MM2, BarGrade, BarsName, Hoops, HoopsName, yield_mpa
from kuicalc.mechanics.catalog.terms import TERM_NAMES, Term
from kuicalc.mechanics.catalog.works import (
    AIJ_MEMBERS,
    ALLOWABLE_STRESS,
    MAKERS,
    MECHANICS,
    NOTIFICATION,
    OURS,
)
from kuicalc.mechanics.section import circle, tube
from kuicalc.mechanics.section.circle import BarRing
from kuicalc.mechanics.section.parts import Law
from kuicalc.mechanics.section.states import Fibre

Concreting = Literal["slurry", "dry"]
CRUSHING_STRAIN = 0.003
_ARTICLE_8 = NOTIFICATION.at("8")

MODULAR_RATIO = Coefficient(
    "rc_modular_ratio",
    15,
    (5, 20),
    "",
    Text("場所打ち杭のヤング係数比", "Modular ratio of a cast-in-place pile"),
    ALLOWABLE_STRESS,
)
SITE_FACTOR = Coefficient(
    "rc_site_factor",
    0.75,
    (0.5, 1),
    "",
    Text("場所打ちコンクリートの施工の品質管理係数 ξ", "Factor ξ on the strength of concrete cast in place"),
    AIJ_MEMBERS,
)
SHEAR_FACTOR = Coefficient(
    "rc_shear_factor",
    0.8,
    (0.5, 1),
    "",
    Text("場所打ち杭の終局せん断耐力の低減係数 β1", "Factor β1 on a cast-in-place pile's ultimate shear"),
    AIJ_MEMBERS.taken_as(Basis.UNCONFIRMED),
)
HEAD_ROTATION = Coefficient(
    "rc_head_rotation_rad",
    0.01,
    (0.001, 0.05),
    "rad",
    Text("場所打ち杭の杭頭の限界回転角", "Limit of rotation at a cast-in-place pile's head"),
    AIJ_MEMBERS,
)
HOOP_SAFETY = Coefficient(
    "rc_hoop_shear_safety",
    1.5,
    (1, 3),
    "",
    Text("帯筋を算入する場合のせん断力の割増し", "Factor on the shear where hoops are counted"),
    MAKERS,
)

AREA = Formula("A = π * D**2 / 4", "mm²", tube.AREA.name, MECHANICS)
INERTIA = Formula("I = π * D**4 / 64", "mm⁴", tube.INERTIA.name, MECHANICS)
MODULUS = Formula(
    "E = 33500 * (23 / 24)**2 * (F_c / 60)**(1 / 3)",
    "N/mm²",
    Text("コンクリートのヤング係数", "Young's modulus of the concrete"),
    ALLOWABLE_STRESS,
)
_COMPRESSION = Text("コンクリートの許容圧縮応力度", "Allowable compression of the concrete")
_SHEAR = Text("コンクリートの許容せん断応力度", "Allowable shear stress of the concrete")
ALLOWABLE: dict[Concreting, tuple[Formula, Formula]] = {
    "slurry": (
        Formula("f_c = k_c * min(F_c / 4.5, 6)", "N/mm²", _COMPRESSION, _ARTICLE_8),
        Formula("f_s = k_s * min(F_c / 45, 0.75 * (0.49 + F_c / 100))", "N/mm²", _SHEAR, _ARTICLE_8),
    ),
    "dry": (
        Formula("f_c = k_c * F_c / 4", "N/mm²", _COMPRESSION, _ARTICLE_8),
        Formula("f_s = k_s * min(F_c / 40, 0.75 * (0.49 + F_c / 100))", "N/mm²", _SHEAR, _ARTICLE_8),
    ),
}
_ALLOWABLE_SHEAR = Text("許容せん断力", "Allowable shear")
CONCRETE_SHEAR = Formula("Q_a = f_s * A / (4 / 3) / 1000", "kN", _ALLOWABLE_SHEAR, ALLOWABLE_STRESS)
_WIDTH, _DEPTH = ARAKAWA_WIDTH.name, Text("有効せい", "Effective depth")
EQUAL_SQUARE = (
    Formula("b = D * sqrt(π) / 2", "mm", _WIDTH, MAKERS),
    Formula("d = b - (D - D_r) / 2", "mm", _DEPTH, MAKERS),
)
LEVER_ARM = Formula("j = 7 / 8 * d", "mm", Text("応力中心距離", "Lever arm"), ALLOWABLE_STRESS)
WITH_HOOPS = Formula(
    "Q_a = max(Q_a, b * j * (f_s + 0.5 * σ_wy * (min(p_w, 0.004) - 0.001)) / S_q / 1000)",
    "kN",
    Text("帯筋を算入した許容せん断力", "Allowable shear, with the hoops"),
    MAKERS,
)
AXIAL_STRESS = Formula("σ_0 = N * 10**3 / A", "N/mm²", Text("平均軸応力度", "Mean axial stress"), MECHANICS)
ARAKAWA = (
    ARAKAWA_WIDTH,
    Formula("d = 0.9 * D", "mm", _DEPTH, AIJ_MEMBERS),
    LEVER_ARM,
    HOOP_RATIO,
    Formula("p_t = 100 * A_r / 4 / A", "%", Text("引張鉄筋比", "Ratio of bars in tension"), AIJ_MEMBERS),
    Formula(
        "a = min(3, max(1, M * 10**3 / (max(Q, 1) * d)))",
        "",
        Text("せん断スパン比", "Shear span over depth"),
        AIJ_MEMBERS,
    ),
    AXIAL_STRESS,
    Formula(
        "τ_u = 0.053 * p_t**0.23 * (18 + ξ * F_c) / (a + 0.12) + 0.85 * sqrt(min(p_w, 0.012) * σ_wy) + 0.1 * min(σ_0, 0.4 * F_c)",
        "N/mm²",
        Text("終局せん断強度（荒川式）", "Ultimate shear strength, by Arakawa's form"),
        AIJ_MEMBERS,
    ),
    Formula("Q_su = τ_u * b * j / 1000", "kN", Text("終局せん断耐力", "Ultimate shear"), AIJ_MEMBERS),
)
DESIGN_SHEAR = Formula(
    "Q_a = β_1 * β_2 * Q_su", "kN", Text("設計用の終局せん断耐力", "Ultimate shear for design"), AIJ_MEMBERS
)
DESIGN_MOMENT = Formula(
    "M_u = β_m * M_u", "kN·m", Text("設計用の終局曲げモーメント", "Ultimate moment for design"), AIJ_MEMBERS
)
SITE_STRENGTH = Formula(
    "σ_B = ξ * F_c",
    "N/mm²",
    Text("終局時のコンクリート強度", "Strength of the concrete at ultimate"),
    AIJ_MEMBERS,
)
TENSION = Formula(
    "T_a = A_r * f_t / 1000", "kN", Text("主筋の引張耐力", "Tension capacity of the bars"), ALLOWABLE_STRESS
)
COMPRESSION = Formula(
    "N_u = (ξ * F_c * A + σ_y * A_r) / 1000", "kN", Text("終局圧縮耐力", "Ultimate axial force"), OURS
)


def is_lightly_loaded(sheet: Sheet) -> bool:
    """Whether the sheet's N leaves the section ductile: σ0 is at most ξFc/3."""
    return AXIAL_STRESS(N=sheet["N"], A=sheet["A"]) <= sheet.coefficients[SITE_FACTOR] * sheet["F_c"] / 3


def _enter_reduction(sheet: Sheet, symbol: str, light: float, heavy: float) -> None:
    is_light = is_lightly_loaded(sheet)
    name = Text("軸力による低減係数", "Reduction for the axial force").aside(
        "σ0 ≦ ξFc/3" if is_light else "σ0 > ξFc/3"
    )
    sheet.given(symbol, light if is_light else heavy, "", name, AIJ_MEMBERS)


class RcSegment(Segment):
    """A length with one set of bars and hoops. Concrete is taken as placed under slurry, unless it is said to be dry."""

    is_cast_in_place: ClassVar[bool] = True
    is_hollow: ClassVar[bool] = False
    has_shear_span: ClassVar[bool] = True
    materials: ClassVar[tuple[BodyMaterial, ...]] = ("concrete",)
    pipe: ClassVar[None] = None

    kind: Literal["rc"]
    fc_mpa: ConcreteStrength
    bars: BarsName
    bar_circle_mm: Diameter
    bar_grade: BarGrade
    hoops: HoopsName
    hoop_grade: BarGrade
    concreting: Concreting = "slurry"

    @property
    def wall(self) -> float:
        return self.diameter_mm / 2

    @property
    def description(self) -> str:
        return f"RC {self.size_name} {self.bars} {self.hoops}"

    @property
    def cage(self) -> Cage:
        return Cage(self.bars, self.bar_circle_mm, self.bar_grade)

    @property
    def ring(self) -> BarRing:
        return self.cage.ring

    @property
    def steel_area_mm2(self) -> float:
        bars, hoops = self.ring.bars, Hoops.named(self.hoops)
        return (
            bars.number * bars.area_mm2
            + AREAS_MM2[hoops.size] * math.pi * self.bar_circle_mm / hoops.spacing_mm
        )

    def faults(self) -> Faults:
        yield from super().faults()
        bars = self.ring.bars
        if self.bar_circle_mm + bars.size >= self.diameter_mm or 2 * self.bar_circle_mm < self.diameter_mm:
            yield (
                "bar_circle_mm",
                Message(
                    "circle-does-not-suit",
                    f"鉄筋配置径 {self.bar_circle_mm:g} mm は杭径 {self.diameter_mm:g} mm に合いません。"
                    "主筋の中心を通る円の直径を入力してください。",
                    f"A circle of {self.bar_circle_mm:g} mm does not suit a {self.diameter_mm:g} mm pile. "
                    "Give the diameter through the bars' centres.",
                    circle_mm=self.bar_circle_mm,
                    diameter_mm=self.diameter_mm,
                ),
            )
        for key in (key for key in ("node_diameter_mm", "splice") if getattr(self, key)):
            yield (
                key,
                Message(
                    "not-for-cast-piles",
                    "場所打ち杭には使えません。削除してください。",
                    "A cast-in-place pile has none. Remove this key.",
                ),
            )

    def enter_section(self, sheet: Sheet, corrosion_mm: float) -> None:
        bars = self.ring.bars
        sheet.given("D", self.diameter_mm, "mm", Text("杭径", "Pile diameter"))
        sheet.given("F_c", self.fc_mpa, "N/mm²", STRENGTH)
        sheet.given(
            "A_r",
            bars.number * bars.area_mm2,
            "mm²",
            Text("主筋の全断面積", "Area of all bars").aside(self.bars),
        )
        sheet.given("D_r", self.bar_circle_mm, "mm", Text("主筋の鉄筋配置径", "Circle of the bars"))
        sheet.calculate(AREA, INERTIA, MODULUS, tube.BENDING_STIFFNESS)

    def enter_hoops(self, sheet: Sheet) -> None:
        size, spacing = Hoops.named(self.hoops)
        sheet.given(
            "a_w", AREAS_MM2[size], "mm²", Text("帯筋 1 本の断面積", "Area of one hoop").aside(f"D{size}")
        )
        sheet.given("s", spacing, "mm", Text("帯筋の間隔", "Spacing of the hoops"))

    def weight_kn_m(self, sheet: Sheet) -> float:
        return sheet.coefficients[UNIT_WEIGHT] * AREA(D=self.diameter_mm) / 1e6

    def _enter_allowable(self, sheet: Sheet, term: Term, is_shear: bool) -> None:
        symbol, short = ("k_s", 1.5) if is_shear else ("k_c", 2.0)
        name = Text("長期に対する倍率", "Multiple of the long term's").aside(TERM_NAMES[term])
        sheet.given(symbol, 1.0 if term == "long" else short, "", name, _ARTICLE_8)
        sheet.calculate(ALLOWABLE[self.concreting][is_shear])

    def compare_stress(self, sheet: Sheet, term: Term) -> None:
        sheet.coefficient("n", MODULAR_RATIO)
        circle.enter_cracked(sheet, self.diameter_mm, (self.ring,))
        self._enter_allowable(sheet, term, is_shear=False)
        sheet.compare("σ_c", "f_c", "N/mm²", Text("コンクリートの圧縮", "Concrete in compression"))
        concrete.enter_bar_limit(sheet, "f_t", self.bar_grade, self.ring.bars.size, term)
        circle.compare_bar_stresses(sheet)

    def enter_shear_capacity(self, sheet: Sheet, term: Term) -> float:
        """Enter Q_a. At ultimate, the sheet must have N, M and Q."""
        if term != "ultimate":
            self._enter_allowable(sheet, term, is_shear=True)
            sheet.calculate(CONCRETE_SHEAR)
        if term != "long":
            self.enter_hoops(sheet)
            # The standard counts no more than 390 N/mm² of a hoop in the short term.
            stress = min(yield_mpa(self.hoop_grade), 390 if term == "short" else 490)
            sheet.given(
                "σ_wy", stress, "N/mm²", Text("帯筋の強度", "Strength of the hoops").aside(self.hoop_grade)
            )
        if term == "short":
            sheet.coefficient("S_q", HOOP_SAFETY)
            sheet.calculate(*EQUAL_SQUARE, LEVER_ARM, HOOP_RATIO, WITH_HOOPS)
        if term == "ultimate":
            sheet.coefficient("ξ", SITE_FACTOR)
            sheet.calculate(*ARAKAWA)
            sheet.coefficient("β_1", SHEAR_FACTOR)
            _enter_reduction(sheet, "β_2", 0.75, 0.65)
            sheet.calculate(DESIGN_SHEAR)
        return sheet["Q_a"]

    def compare_shear(self, sheet: Sheet, term: Term) -> None:
        self.enter_shear_capacity(sheet, term)
        sheet.compare("Q", "Q_a", "kN", Text("せん断", "Shear"))

    def tension_capacity_kn(self, sheet: Sheet, term: Term) -> float:
        concrete.enter_bar_limit(sheet, "f_t", self.bar_grade, self.ring.bars.size, term)
        return sheet.calculate(TENSION)

    def _enter_strengths(self, sheet: Sheet) -> None:
        sheet.coefficient("ξ", SITE_FACTOR)
        sheet.given(
            "σ_y",
            yield_mpa(self.bar_grade),
            "N/mm²",
            Text("主筋の降伏点", "Yield stress of the bars").aside(self.bar_grade),
        )

    def compression_capacity_kn(self, sheet: Sheet) -> float:
        self._enter_strengths(sheet)
        return sheet.calculate(COMPRESSION)

    def enter_bending(self, sheet: Sheet) -> Bending:
        self._enter_strengths(sheet)
        modulus = sheet.coefficient("E_r", steel.MODULUS)
        laws = Law.concrete(sheet["E"], sheet.calculate(SITE_STRENGTH)), Law.steel(modulus, sheet["σ_y"])
        return Bending(
            circle.circle_section(self.diameter_mm, (self.ring,), *laws),
            (Fibre(self.diameter_mm / 2, CRUSHING_STRAIN),),
            (Fibre(-self.bar_circle_mm / 2, -sheet["σ_y"] / modulus),),
            Text(
                "コンクリートは引張を負担せず σB で頭打ち、主筋は完全弾塑性とし、圧縮縁のひずみ 0.003 を終局とする。",
                "Concrete takes no tension and is flat at σB, bars are elastic-perfectly plastic, and the edge fails at 0.003.",
            ),
            AIJ_MEMBERS,
        )

    def enter_design_moment(self, sheet: Sheet) -> None:
        _enter_reduction(sheet, "β_m", 0.95, 0.52)
        sheet.calculate(DESIGN_MOMENT)

    def compare_details(self, sheet: Sheet, is_near_head: bool, is_ultimate: bool) -> None:
        rc_details.compare(sheet, self, is_near_head, is_ultimate)

    def allowable_stresses(self, sheet: Sheet, material: BodyMaterial) -> AllowableStresses:
        return AllowableStresses(f"Fc{sheet['F_c']:g}", sheet["F_c"], sheet["f_c"], None, sheet["f_s"])

    def remedy(self, name: Text) -> Text:
        return Text(
            f"{name.ja}の主筋（曲げ・引張）や帯筋（せん断）を増やす、コンクリート強度を上げる、または杭径を大きくしてください。",
            f"Give the {name.en} more bars for bending and tension, more hoops for shear, stronger concrete or a wider shaft.",
        )
