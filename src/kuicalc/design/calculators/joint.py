"""The joint between pile and cap: strength, stiffness and working stresses."""

from typing import Annotated

from kuicalc.core.errors import NoSolution
from kuicalc.core.schema import Faults, Model, Within
from kuicalc.core.schema.quantities import (
    ConcreteStrength,
    Diameter,
    Embedment,
    Force,
    Moment,
    Span,
    SteelModulus,
    SteelStrength,
    Thickness,
    WideDiameter,
    wall_faults,
)
from kuicalc.core.text import Message, Text
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.mechanics.catalog import concrete, steel
from kuicalc.mechanics.catalog.bars import BarsName
from kuicalc.mechanics.head import joint, joint_specimen, joint_stress
from kuicalc.mechanics.head.push_in import FC

_MOMENT = Text("曲げモーメント", "Moment")


class _BarsRequired(joint.Reinforcement):
    bars: BarsName
    bar_circle_mm: WideDiameter
    axial_kn: Force


class JointInputs(_BarsRequired):
    diameter_mm: Diameter
    fc_mpa: ConcreteStrength
    bar_yield_mpa: SteelStrength
    bar_modulus_mpa: SteelModulus = steel.MODULUS.default
    wall_mm: Thickness | None = None
    length_mm: Span | None = None
    rotation_rad: Annotated[float, Within(0, 1)] | None = None

    def faults(self) -> Faults:
        yield from self.bar_faults(joint.VIRTUAL_DIAMETER(D=self.diameter_mm))
        if self.wall_mm:
            yield from wall_faults(self.diameter_mm, self.wall_mm)


def _joint(inputs: JointInputs, answer: Answer) -> None:
    section = joint.Joint(
        answer.sheet,
        inputs.diameter_mm,
        inputs.rings,
        inputs.fc_mpa,
        inputs.bar_yield_mpa,
        inputs.bar_modulus_mpa,
    )
    sheet = answer.sheet = section.at(inputs.axial_kn)
    answer.take(
        my_knm="M_y",
        mu_knm="M_u",
        theta_y_rad="θ_y",
        k_theta_knm_rad="K_θ",
        theta_limit_rad="θ_u",
        bond_length_mm="L_d",
    )
    answer.curves["curve"] = [
        {"rotation_rad": rotation, "moment_knm": moment} for rotation, moment in joint.moment_rotation(sheet)
    ]
    if inputs.rotation_rad is not None:
        if inputs.rotation_rad > sheet["θ_u"]:
            limit = f"{sheet['θ_u']:.4g} rad"
            raise NoSolution(
                Message(
                    "rotation-over-limit",
                    f"回転角が安全限界変形角 {limit} を超えています。",
                    f"The rotation is beyond the joint's limit of {limit}.",
                    limit_rad=sheet["θ_u"],
                )
            )
        sheet.given("θ", inputs.rotation_rad, "rad", Text("回転角", "Rotation"))
        answer.outputs["moment_knm"] = sheet.calculate(joint.MOMENT_AT_ROTATION)
    if inputs.wall_mm and inputs.length_mm:
        sheet.heading(Text("試験体の水平剛性と固定度", "Stiffness and fixity of the specimen"))
        joint_specimen.specimen_stiffness(sheet, inputs.wall_mm, inputs.length_mm)
        answer.take(k_e_n_mm="K_e", k_n_mm="K", fixity="α_r")
    elif inputs.wall_mm or inputs.length_mm:
        sheet.warn(
            Message(
                "stiffness-needs-pipe",
                "水平剛性と固定度には wall_mm と length_mm の両方が必要です。",
                "Stiffness and fixity need both wall_mm and length_mm.",
            )
        )


class StressInputs(_BarsRequired):
    section_diameter_mm: WideDiameter
    moment_knm: Moment
    fc_mpa: ConcreteStrength = 24
    modular_ratio: Annotated[float, Within(3, 30)] | None = None

    def faults(self) -> Faults:
        return self.bar_faults(self.section_diameter_mm)


def _stress(inputs: StressInputs, answer: Answer) -> None:
    sheet = answer.sheet
    sheet.given("D_e", inputs.section_diameter_mm, "mm", Text("断面の直径", "Diameter of the section"))
    sheet.given("N", inputs.axial_kn, "kN", Text("軸力（圧縮が正）", "Axial force, compression positive"))
    sheet.given("M", abs(inputs.moment_knm), "kN·m", _MOMENT)
    if inputs.modular_ratio is None:
        sheet.given("F_c", inputs.fc_mpa, "N/mm²", FC)
    joint_stress.cracked_stresses(
        sheet, inputs.rings, inputs.modular_ratio or concrete.modular_ratio(inputs.fc_mpa)
    )
    answer.take(concrete_mpa="σ_c", bar_tension_mpa="σ_t", bar_compression_mpa="σ_rc")


class EmbeddedInputs(Model):
    diameter_mm: Diameter
    embedment_mm: Embedment
    shear_kn: Force
    moment_knm: Moment


def _embedded(inputs: EmbeddedInputs, answer: Answer) -> None:
    sheet = answer.sheet
    sheet.given("D", inputs.diameter_mm, "mm", Text("杭径", "Pile diameter"))
    sheet.given("u", inputs.embedment_mm, "mm", Text("埋込み長", "Embedment"))
    sheet.given("Q", abs(inputs.shear_kn), "kN", Text("せん断力", "Shear"))
    sheet.given("M", abs(inputs.moment_knm), "kN·m", _MOMENT)
    answer.outputs["concrete_mpa"] = sheet.calculate(joint_stress.EMBEDDED_BEARING)


JOINT = Calculator(
    Text("杭頭接合部の曲げ耐力と回転剛性", "Bending strength and rotational stiffness of the joint"),
    JointInputs,
    "my_knm mu_knm theta_y_rad k_theta_knm_rad theta_limit_rad bond_length_mm moment_knm k_e_n_mm k_n_mm fixity",
    _joint,
)
JOINT_STRESS = Calculator(
    Text("円形鉄筋コンクリート断面の応力度", "Stresses in a cracked circular section"),
    StressInputs,
    "concrete_mpa bar_tension_mpa bar_compression_mpa",
    _stress,
)
EMBEDDED_HEAD = Calculator(
    Text("埋込み方式の杭頭の水平支圧応力度", "Side bearing on an embedded head with no bars"),
    EmbeddedInputs,
    "concrete_mpa",
    _embedded,
)
