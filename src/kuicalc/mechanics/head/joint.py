"""Bending and rotation of the joint, as a virtual reinforced concrete circle 200 mm wider than the pile."""

import math
from collections.abc import Iterator

from kuicalc.core.formula import Basis, Formula, Sheet
from kuicalc.core.formula.sheet import Value
from kuicalc.core.schema import Faults, Model
from kuicalc.core.schema.messages import missing
from kuicalc.core.schema.quantities import WideDiameter
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.catalog.bars import Bars, BarsName
from kuicalc.mechanics.catalog.works import JOINT, OURS
from kuicalc.mechanics.head.push_in import FC
from kuicalc.mechanics.section import states
from kuicalc.mechanics.section.circle import BarRing, circle_section
from kuicalc.mechanics.section.parts import Law

CRUSHING_STRAIN = 0.003
_TESTED = (("D", 406, 1000, "mm"), ("F_c", 22, 40, "N/mm²"), ("σ_y", 327, 516, "N/mm²"))

VIRTUAL_DIAMETER = Formula(
    "D_e = D + 200", "mm", Text("仮想 RC 円柱の直径", "Diameter of the virtual RC circle"), JOINT.at("§2(1)")
)
# The paper omits Ec. This is the AIJ formula at 23 kN/m³, which reproduces its table.
CONCRETE_MODULUS = Formula(
    "E_c = 33500 * (23 / 24)**2 * (F_c / 60)**(1 / 3)",
    "N/mm²",
    Text("コンクリートのヤング係数", "Young's modulus of the concrete"),
    JOINT.taken_as(Basis.SECONDARY),
)
BOND_STRENGTH = Formula(
    "f_b = F_c / 40 + 0.9", "N/mm²", Text("付着割裂の基準強度", "Bond strength"), JOINT.at("(11)")
)
BOND_LENGTH = Formula(
    "L_d = 0.86 * σ_y * d_b / (10 * f_b)",
    "mm",
    Text("定着鉄筋の付着長さ", "Bond length of the bars"),
    JOINT.at("(10)"),
)
YIELD_ROTATION = Formula("θ_y = φ_y * L_d", "rad", Text("降伏回転角", "Yield rotation"), JOINT.at("(9)"))
STIFFNESS = Formula("K_θ = M_y / θ_y", "kN·m/rad", Text("回転剛性", "Rotational stiffness"), JOINT.at("(12)"))
ROTATION_LIMIT = Formula("θ_u = 15 * θ_y", "rad", Text("安全限界変形角", "Rotation limit"), JOINT.at("§1"))
MOMENT_AT_ROTATION = Formula(
    "M = min(K_θ * θ, M_u)",
    "kN·m",
    Text("回転角 θ での曲げモーメント", "Moment at a rotation θ"),
    JOINT.at("§3(2)"),
)
FIXITY = Formula("α_r = K_θ / (EI * β + K_θ)", "", Text("杭頭固定度", "Head fixity"), JOINT.at("(16)"))


class Reinforcement(Model):
    """One or two circles of bars."""

    bars: BarsName | None = None
    bar_circle_mm: WideDiameter | None = None
    inner_bars: BarsName | None = None
    inner_bar_circle_mm: WideDiameter | None = None

    def _circles(self) -> Iterator[tuple[str, str | None, str, float | None]]:
        yield "bars", self.bars, "bar_circle_mm", self.bar_circle_mm
        yield "inner_bars", self.inner_bars, "inner_bar_circle_mm", self.inner_bar_circle_mm

    @property
    def rings(self) -> tuple[BarRing, ...]:
        """The outer circle first."""
        return tuple(
            BarRing(Bars.named(name), circle) for _, name, _, circle in self._circles() if name and circle
        )

    def bar_faults(self, section_diameter_mm: float) -> Faults:
        if self.inner_bars and not self.bars:
            yield "bars", missing("bars")
        outside = section_diameter_mm
        for bars_key, name, circle_key, circle in self._circles():
            if name is None or circle is None:
                if name or circle:
                    absent = circle_key if name else bars_key
                    yield absent, missing(absent)
                continue
            bars = Bars.named(name)
            if circle + bars.size > outside:
                room = outside - bars.size
                yield (
                    circle_key,
                    Message(
                        "bar-circle-too-large",
                        f"鉄筋配置径 {circle:g} mm では、鉄筋が断面または外側の鉄筋の内側に収まりません。{room:g} mm 以下にしてください。",
                        f"On a {circle:g} mm circle the bars do not fit inside the section or the outer bars. Give at most {room:g} mm.",
                        circle_mm=circle,
                        most_mm=room,
                    ),
                )
            if bars.number * bars.size >= math.pi * circle:
                yield (
                    bars_key,
                    Message(
                        "bars-do-not-fit",
                        f"{name} は鉄筋配置径 {circle:g} mm の円周に並びません。本数を減らすか、鉄筋配置径を大きくしてください。",
                        f"{name} do not fit round a {circle:g} mm circle. Use fewer bars or a larger circle.",
                        bars=name,
                        circle_mm=circle,
                    ),
                )
            outside = circle - bars.size


def enter_bars(sheet: Sheet, rings: tuple[BarRing, ...]) -> None:
    sheet.listing(
        (
            Text("定着鉄筋", "Bars"),
            Text("鉄筋配置径 (mm)", "Circle (mm)"),
            Text("1 本の断面積 (mm²)", "Area of one bar (mm²)"),
        ),
        [(f"{bars.number}-D{bars.size}", circle, bars.area_mm2) for bars, circle in rings],
    )


class Joint:
    """One joint's section. `sheet` holds the working that does not depend on the axial force."""

    def __init__(
        self,
        sheet: Sheet,
        diameter_mm: float,
        rings: tuple[BarRing, ...],
        fc_mpa: float,
        yield_mpa: float,
        modulus_mpa: float,
    ) -> None:
        self.sheet = sheet
        sheet.given("D", diameter_mm, "mm", Text("杭径", "Pile diameter"))
        sheet.given("F_c", fc_mpa, "N/mm²", FC)
        enter_bars(sheet, rings)
        sheet.given("σ_y", yield_mpa, "N/mm²", Text("鉄筋の降伏点", "Yield stress of the bars"))
        sheet.given("E_r", modulus_mpa, "N/mm²", Text("鉄筋のヤング係数", "Young's modulus of the bars"))
        sheet.given(
            "d_b",
            rings[0].bars.size,
            "mm",
            Text("最外縁の鉄筋の呼び径", "Nominal size of the outermost bars"),
        )
        sheet.calculate(VIRTUAL_DIAMETER, CONCRETE_MODULUS, BOND_STRENGTH, BOND_LENGTH)
        concrete, steel = Law.concrete(sheet["E_c"], fc_mpa), Law.steel(modulus_mpa, yield_mpa)
        self.section = circle_section(sheet["D_e"], rings, concrete, steel)
        self._edge_y, self._bar_y = sheet["D_e"] / 2, -rings[0].circle_mm / 2
        self._yield_strain = yield_mpa / modulus_mpa
        _warn_if_untested(sheet)

    def at(self, axial_kn: float) -> Sheet:
        """The working for M_y, M_u, θ_y, K_θ and θ_u at this axial force."""
        sheet = self.sheet.branch()
        sheet.given("N", axial_kn, "kN", Text("軸力（圧縮が正）", "Axial force, compression positive"))
        crushing = states.at_crushing(self.section, axial_kn * 1e3, self._edge_y, CRUSHING_STRAIN)
        sheet.solved(
            Text(
                "平面保持を仮定し、圧縮縁のひずみが 0.003 のときに軸力が釣り合う中立軸を求める。"
                "コンクリートは引張を負担せず Fc で頭打ち、鉄筋は完全弾塑性とする。",
                "With plane sections, find the neutral axis that balances N when the concrete edge reaches 0.003. "
                "Concrete takes no tension and is flat at Fc; bars are elastic-perfectly plastic.",
            ),
            JOINT.at("(1)-(8)"),
            Value(
                "x_nu",
                CRUSHING_STRAIN / crushing.curvature,
                "mm",
                Text("中立軸の深さ", "Depth of the neutral axis"),
            ),
            Value("M_u", crushing.moment / 1e6, "kN·m", Text("終局曲げモーメント", "Ultimate moment")),
        )
        self._enter_yield(sheet, crushing)
        sheet.calculate(YIELD_ROTATION, STIFFNESS, ROTATION_LIMIT)
        return sheet

    def require_capacity(self, axial_kn: float) -> None:
        """Raise if the axial force alone is too much."""
        states.require_capacity(self.section, axial_kn * 1e3, self._edge_y, CRUSHING_STRAIN)

    def ultimate_curve(self, points: int) -> list[tuple[float, float]]:
        """N and Mu, from compression to tension."""
        return states.ultimate_curve(self.section, [states.Fibre(self._edge_y, CRUSHING_STRAIN)], points)

    def _enter_yield(self, sheet: Sheet, crushing: states.State) -> None:
        first = None
        if crushing.strain_at(self._bar_y) < -self._yield_strain:
            first = states.at_strain(self.section, sheet["N"] * 1e3, self._bar_y, -self._yield_strain)
        method = Text(
            "同様に、最外縁の引張鉄筋が降伏するときの中立軸を求める。",
            "In the same way, find the neutral axis at which the outermost bar yields.",
        )
        if first is None:
            method = Text(
                "鉄筋の降伏より先にコンクリートが圧壊するため、圧壊時の値を My、φy とする。",
                "The concrete crushes before a bar yields, so the crushing point gives My and φy.",
            )
            sheet.warn(Message("joint-crushes-first", "杭頭接合部：", "Joint: ") + method)
        state = first or crushing
        sheet.solved(
            method,
            OURS if first is None else JOINT.at("(7)"),
            Value("φ_y", state.curvature, "1/mm", Text("降伏曲率", "Yield curvature")),
            Value("M_y", state.moment / 1e6, "kN·m", Text("降伏曲げモーメント", "Yield moment")),
        )


def _warn_if_untested(sheet: Sheet) -> None:
    for symbol, lowest, highest, unit in _TESTED:
        if not lowest <= sheet[symbol] <= highest:
            value = f"{symbol.replace('_', '')} = {sheet[symbol]:g} {unit}"
            sheet.warn(
                Message(
                    "joint-untested",
                    f"{value} は、杭頭接合部の実験範囲（{lowest}～{highest} {unit}）の外です。",
                    f"{value} is outside the range in which the joint was tested ({lowest} to {highest} {unit}).",
                    quantity=symbol,
                    value=sheet[symbol],
                    lowest=lowest,
                    highest=highest,
                )
            )


def is_ductile(sheet: Sheet) -> bool:
    """Whether a bar yields before the concrete crushes, on a sheet of `Joint.at`."""
    return sheet["M_y"] != sheet["M_u"]


def moment_rotation(sheet: Sheet) -> list[tuple[float, float]]:
    """The corners of the M-θ line, from a sheet of `Joint.at`."""
    rotations = sorted({0.0, min(sheet["M_u"] / sheet["K_θ"], sheet["θ_u"]), sheet["θ_u"]})
    return [(rotation, MOMENT_AT_ROTATION(**sheet.values | {"θ": rotation})) for rotation in rotations]
