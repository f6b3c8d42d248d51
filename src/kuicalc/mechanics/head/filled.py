"""Bending strength and rotation capacity of the concrete-filled length of a steel pipe."""

import math
from typing import TYPE_CHECKING

from kuicalc.core.errors import NoSolution
from kuicalc.core.formula import Fitted, Formula, Sheet
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.catalog.works import FILLED_HEAD, MECHANICS, OURS
from kuicalc.mechanics.head.joint import CONCRETE_MODULUS
from kuicalc.mechanics.head.joint_specimen import NEGLIGIBLE_KH
from kuicalc.mechanics.head.push_in import CORE_AREA, FC
from kuicalc.mechanics.section import states, tube
from kuicalc.mechanics.section.parts import Law, Ring
from kuicalc.mechanics.section.roots import inverse

if TYPE_CHECKING:
    from kuicalc.mechanics.section.backbone import Backbone

LEAST_INFILL_WITHOUT_RINGS = 1.7
_ALL_BUT_PLASTIC = 0.02  # edge strain

_MU = Text("終局曲げ耐力", "Ultimate moment")
_ETA = Text("CFT に対する耐力比", "Strength as a share of the filled tube's")
_ELASTIC = Text("弾性限界変形角", "Elastic limit rotation")
YIELD_FORCE = Formula(
    "N_y = A * σ_y / 1000", "kN", Text("降伏軸力", "Yield axial force"), FILLED_HEAD.at("§2.1")
)
SLENDERNESS = Formula(
    "β = D / t * σ_y / E_s", "", Text("基準化径厚比", "Normalised D/t"), FILLED_HEAD.at("§3.1")
)
PLASTIC_MOMENT = Formula(
    "M_pc = Z_p * σ_y * cos(π * P / (2 * N_y)) / 10**6",
    "kN·m",
    Text("軸力を考慮した鋼管の全塑性モーメント", "Plastic moment of the pipe under axial force"),
    FILLED_HEAD.at("§2.1"),
)
COMPRESSION = Formula(
    "P_c = max(P, 0)",
    "kN",
    Text("耐力式に用いる軸力（引張時は 0）", "Axial force for strength, 0 in tension"),
    OURS,
)
FILLED_FORCE = Formula(
    "P_θ = ((θ - sin(θ) * cos(θ)) * (D - 2 * t)**2 * F_c / 4 + (2 * θ - π) * (D - t) * t * σ_y) / 1000",
    "kN",
    Text("全塑性状態の軸力", "Axial force of the plastic section"),
    FILLED_HEAD.at("§2.2"),
)
FILLED_MOMENT = Formula(
    "M_cft = (sin(θ)**3 * (D - 2 * t)**3 * F_c / 12 + sin(θ) * (D - t)**2 * t * σ_y) / 10**6",
    "kN·m",
    Text("CFT としての終局曲げ耐力 cftMu", "Plastic moment of the filled tube, cftMu"),
    FILLED_HEAD.at("§2.2"),
)
SHAPE = Formula(
    "x = (1 - P_c / N_y) * L_pt / D / β",
    "",
    Text("軸力比・形状係数", "Axial and shape factor"),
    FILLED_HEAD.at("§3.1"),
)
SHARE_WITH_RINGS = Fitted(
    "η = min(1, {η_1} * x + {η_0})",
    "",
    _ETA,
    FILLED_HEAD.at("(3.2)"),
    η_1=("eta_slope", 0.045, 1),
    η_0=("eta_intercept", 0.696, 2),
)
SHARE_WITHOUT_RINGS = Fitted(
    "η = min(1, {η_1} * x + {η_0})",
    "",
    _ETA,
    FILLED_HEAD.at("(3.1)"),
    η_1=("eta_no_rings_slope", 0.014, 1),
    η_0=("eta_no_rings_intercept", 0.732, 2),
)
ULTIMATE_MOMENT = Formula("M_u = η * M_cft", "kN·m", _MU, FILLED_HEAD.at("§3.1"))
ULTIMATE_MOMENT_IN_TENSION = Formula("M_u = min(M_pc, η * M_cft)", "kN·m", _MU, OURS)

AXIAL_RATIO = Formula(
    "n = P / (N_y + η * F_c * A_c / 1000)",
    "",
    Text("換算軸力比", "Equivalent axial ratio"),
    FILLED_HEAD.at("§3.2"),
)
DUCTILITY_INDEX = Formula(
    "X = cos(π * n / 2) / β", "", Text("変形性能の指標", "Ductility index"), FILLED_HEAD.at("§3.2")
)
AXIAL_PARAMETER = Formula(
    "kL = L * sqrt(P_c * 1000 / (E_s * I))",
    "",
    Text("軸力パラメータ", "Axial load parameter"),
    FILLED_HEAD.at("(3.6)"),
)
ELASTIC_ROTATION = Formula(
    "θ_pc = M_pc * 1000 * (1 - kL / tan(kL)) / (P * L)", "rad", _ELASTIC, FILLED_HEAD.at("(3.4)")
)
ELASTIC_ROTATION_UNLOADED = Formula(
    "θ_pc = M_pc * 10**6 * L / (3 * E_s * I)", "rad", _ELASTIC, FILLED_HEAD.at("(3.5)")
)
PEAK_ROTATION = Fitted(
    "θ_Mmax = (1 + {m_2} * X**2 + {m_1} * X) * θ_pc",
    "rad",
    Text("最大耐力時の変形角", "Rotation at the peak moment"),
    FILLED_HEAD.at("(3.10), (3.11)"),
    m_2=("rmmax_square", 0.019, 0.5),
    m_1=("rmmax_linear", 0.085, 3),
)
LIMIT_ROTATION = Fitted(
    "θ_95 = (1 + {r_2} * X**2 + {r_1} * X) * θ_pc",
    "rad",
    Text("限界変形角（耐力が 95% に低下する点）", "Rotation at which the moment falls to 95%"),
    FILLED_HEAD.at("(3.7), (3.8)"),
    r_2=("r95_square", 0.044, 0.5),
    r_1=("r95_linear", 0.029, 3),
)

NO_ROTATION_CAPACITY = Message(
    "no-rotation-formula",
    "変形角の式は、ずれ止めがある場合か、中詰め長が 1.7D 以上の場合にのみ適用できます。",
    "The rotation formulas hold only with rings, or with at least 1.7 diameters of infill.",
)


def enter_materials(
    sheet: Sheet, yield_mpa: float, modulus_mpa: float, fc_mpa: float, infill_length_mm: float
) -> None:
    """Continue a sheet that has the pipe's D and t."""
    sheet.given("σ_y", yield_mpa, "N/mm²", Text("鋼管の降伏応力度", "Yield stress of the pipe"))
    sheet.given("E_s", modulus_mpa, "N/mm²", Text("鋼管のヤング係数", "Young's modulus of the pipe"))
    sheet.given("F_c", fc_mpa, "N/mm²", FC)
    sheet.given("L_pt", infill_length_mm, "mm", Text("中詰めコンクリート長", "Infill length"))
    sheet.calculate(tube.AREA, tube.INERTIA, tube.PLASTIC_MODULUS, YIELD_FORCE, SLENDERNESS)


def ultimate_moment_knm(sheet: Sheet, axial_kn: float, rings: int) -> float:
    sheet.given("P", axial_kn, "kN", Text("軸力（圧縮が正）", "Axial force, compression positive"))
    if abs(axial_kn) >= sheet["N_y"]:
        raise states.beyond_capacity(axial_kn * 1e3, -sheet["N_y"] * 1e3, sheet["N_y"] * 1e3)
    compression = sheet.calculate(PLASTIC_MOMENT, COMPRESSION)
    arguments = [sheet.values.get(symbol, 0.0) for symbol in FILLED_FORCE.inputs]

    def force_kn(trial: float) -> float:
        arguments[FILLED_FORCE.inputs.index("θ")] = trial
        return FILLED_FORCE.evaluate(*arguments)

    angle = inverse(force_kn, compression, 0.0, math.pi)
    sheet.solved(
        Text(
            "次式の Pθ が Pc に等しくなる中立軸の角度を求める。",
            "Find the neutral axis at which Pθ, below, equals Pc.",
        ),
        MECHANICS,
        Value("θ", angle, "rad", Text("圧縮域の半角", "Half angle of the compressed part")),
    )
    if compression:  # at zero the line would print only round-off
        sheet.calculate(FILLED_FORCE)
    sheet.calculate(FILLED_MOMENT, SHAPE)
    sheet.calculate((SHARE_WITH_RINGS if rings else SHARE_WITHOUT_RINGS).on(sheet))
    if rings:
        _warn_if_untested(sheet, rings)
    return sheet.calculate(ULTIMATE_MOMENT_IN_TENSION if axial_kn < 0 else ULTIMATE_MOMENT)


def moment_curvature_of(sheet: Sheet) -> "Backbone":
    """The filled section's M–φ, capped at the M_u of a sheet of `ultimate_moment_knm`."""
    from kuicalc.mechanics.section.curvature import moment_curvature  # the calculator needs no NumPy

    bore, axial = sheet["D"] - 2 * sheet["t"], sheet["P"] * 1e3
    section = (
        Ring(sheet["D"], bore, Law.steel(sheet["E_s"], sheet["σ_y"])),
        Ring(bore, 0.0, Law.concrete(CONCRETE_MODULUS(F_c=sheet["F_c"]), sheet["F_c"])),
    )
    plastic = states.at_first(
        section, axial, [states.Fibre(side * sheet["D"] / 2, side * _ALL_BUT_PLASTIC) for side in (1, -1)]
    )
    assert plastic is not None  # the force is under the pipe's own yield force
    return moment_curvature(section, axial, plastic).ending_at(sheet["M_u"])


def has_rotation_capacity(sheet: Sheet, has_rings: bool) -> bool:
    return has_rings or sheet["L_pt"] / sheet["D"] >= LEAST_INFILL_WITHOUT_RINGS


def rotations(sheet: Sheet, shear_span_mm: float, has_rings: bool) -> bool:
    """Enter θ_pc, and where their formulas hold θ_Mmax and θ_95. Returns whether they do."""
    sheet.given("L", shear_span_mm, "mm", Text("せん断スパン", "Shear span"))
    kl = sheet.calculate(AXIAL_PARAMETER)
    if kl >= math.pi:
        raise NoSolution(
            Message(
                "over-buckling-load",
                f"軸力 {sheet['P']:g} kN が、長さ {shear_span_mm:g} mm の鋼管の座屈荷重を超えています。",
                f"{sheet['P']:g} kN is more than the buckling load of {shear_span_mm:g} mm of this pipe.",
                axial_kn=sheet["P"],
                length_mm=shear_span_mm,
            )
        )
    sheet.calculate(ELASTIC_ROTATION_UNLOADED if kl < NEGLIGIBLE_KH else ELASTIC_ROTATION)
    if not has_rotation_capacity(sheet, has_rings):
        return False
    sheet.calculate(CORE_AREA, AXIAL_RATIO, DUCTILITY_INDEX)
    sheet.calculate(PEAK_ROTATION.on(sheet), LIMIT_ROTATION.on(sheet))
    return True


def _warn_if_untested(sheet: Sheet, rings: int) -> None:
    """Warn of values outside the tests.

    Each value is compared at the precision to which the report states its tests.
    """
    outside = [
        (quantity, description)
        for quantity, description, is_inside in (
            (
                "P/Ny",
                Text("軸力比 P/Ny", "P/Ny").aside(Text("実験は 0～0.6", "tested 0 to 0.6")),
                0 <= round(sheet["P"] / sheet["N_y"], 2) <= 0.6,
            ),
            (
                "Lpt/D",
                Text("中詰め長 Lpt/D", "Lpt/D").aside(Text("実験は 1", "tested 1")),
                round(sheet["L_pt"] / sheet["D"], 1) == 1,
            ),
            (
                "D/t",
                Text("径厚比 D/t", "D/t").aside(Text("実験は 54", "tested 54")),
                round(sheet["D"] / sheet["t"]) == 54,
            ),
            (
                "rings",
                Text("ずれ止めの段数", "The number of rings").aside(Text("実験は 2", "tested 2")),
                rings >= 2,
            ),
        )
        if not is_inside
    ]
    for quantity, description in outside:
        sheet.warn(
            Text("中詰め部：", "Filled head: ")
            + description
            + Message(
                "filled-head-untested", "が実験の範囲外です。", " is outside the tests.", quantity=quantity
            )
        )
