"""The limits of PHC, PRC and SC bodies in a large earthquake, by the AIJ's book of 2022."""

from kuicalc.core.errors import NoSolution
from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.catalog.works import AIJ_MEMBERS, OURS


def _factor(key: str, default: float, ja: str, en: str) -> Coefficient:
    return Coefficient(key, default, (0.1, 1), "", Text(ja, en), AIJ_MEMBERS)


SHEAR_REDUCTION = _factor(
    "phc_shear_reduction", 0.65, "PHC・PRC 杭のせん断耐力の低減係数", "Reduction of PHC and PRC shear"
)
ULTIMATE_SHEAR_FACTOR = _factor(
    "phc_shear_factor_ultimate",
    0.75,
    "PHC・PRC 杭の安全限界せん断力の係数",
    "Factor of PHC and PRC ultimate shear",
)
DAMAGE_SHEAR_FACTOR = _factor(
    "phc_shear_factor_damage",
    0.6,
    "PHC・PRC 杭の損傷限界せん断力の係数",
    "Factor of PHC and PRC shear at the damage limit",
)
MOMENT_REDUCTION = _factor(
    "phc_moment_reduction", 0.8, "PHC・PRC 杭の曲げ耐力の低減係数", "Reduction of PHC and PRC moment"
)
MOMENT_FACTOR_LOW = _factor(
    "phc_moment_factor_low",
    0.75,
    "PHC・PRC 杭の曲げ耐力の低減係数（軸方向応力度 10 N/mm² 未満）",
    "Factor on that moment, under 10 N/mm² of axial stress",
)
MOMENT_FACTOR_HIGH = _factor(
    "phc_moment_factor_high",
    0.65,
    "PHC・PRC 杭の曲げ耐力の低減係数（軸方向応力度 10 N/mm² 以上）",
    "Factor on that moment, from 10 N/mm² of axial stress",
)
SC_SHEAR_REDUCTION = _factor(
    "sc_shear_reduction", 0.75, "SC 杭のせん断耐力の低減係数", "Reduction of SC shear"
)
_HIGH_STRESS_MPA = 10

SPAN_FACTOR = Formula(
    "a = min(2, max(1, 4 / (M * 1000 / (Q * (D - t / 2)) + 1)))",
    "",
    Text("せん断スパン比による割増し係数", "Factor for the shear span"),
    AIJ_MEMBERS,
)
DIAGONAL = Formula(
    "τ_d = sqrt(σ_d * (σ_d + σ_g))",
    "N/mm²",
    Text("斜めひび割れ時のせん断応力度", "Shear stress at a diagonal crack"),
    AIJ_MEMBERS,
)
LENGTHWISE = Formula(
    "τ_v = (1 - 15 / t) * 1.9 * F_c**0.323",
    "N/mm²",
    Text("縦ひび割れ時のせん断応力度", "Shear stress at a lengthwise crack"),
    AIJ_MEMBERS,
)
ULTIMATE_SHEAR = Formula(
    "Q_a = β_q * k_q * a * 2 * t * I_c / S * min(τ_d, τ_v) / 1000",
    "kN",
    Text("安全限界せん断力", "Ultimate shear"),
    AIJ_MEMBERS,
)
DAMAGE_SHEAR = Formula(
    "Q_d = k_q * a * 2 * t * I_c / S * min(τ_d, τ_v) / 1000",
    "kN",
    Text("参考：損傷限界せん断力（判定には用いない）", "For reference only: the shear at the damage limit"),
    AIJ_MEMBERS,
)
DESIGN_MOMENT = Formula(
    "M_u = β_1 * β_2 * M_u", "kN·m", Text("安全限界曲げモーメント", "Ultimate moment for design"), AIJ_MEMBERS
)
# The book puts the whole axial force on the pipe, which leaves no shear to a pile whose concrete carries most of it.
SC_AXIAL_IN_PUSH = Formula(
    "η = max(min(N * 1000 / (1.1 * F * A_s), 0.9), N * 1000 * E_s / (E * A * 1.1 * F))",
    "",
    Text(
        "鋼管の軸力比（0.9 を超える分は、鋼管が実際に負担する場合に限る）",
        "Axial ratio of the pipe, over 0.9 only by its true share",
    ),
    OURS,
)
SC_AXIAL_IN_PULL = Formula(
    "η = -N * 1000 / (1.1 * F * A_s)", "", Text("鋼管の軸力比", "Axial ratio of the pipe"), AIJ_MEMBERS
)
SC_SHEAR = Formula(
    "Q_a = β_q * t * (D - t) * 1.1 * F / sqrt(3) * sqrt(1 - η**2) / 1000",
    "kN",
    ULTIMATE_SHEAR.name,
    AIJ_MEMBERS,
)


def enter_prestressed_shear(sheet: Sheet, is_ultimate: bool) -> None:
    """Enter the ultimate Q_a, or else the damage limit Q_d. The sheet has the section, F_c, σ_d, σ_g, M and Q."""
    if sheet["Q"]:
        sheet.calculate(SPAN_FACTOR)
    else:
        sheet.given("a", 1.0, "", SPAN_FACTOR.name)
    sheet.calculate(DIAGONAL, LENGTHWISE)
    sheet.coefficient("k_q", ULTIMATE_SHEAR_FACTOR if is_ultimate else DAMAGE_SHEAR_FACTOR)
    if is_ultimate:
        sheet.coefficient("β_q", SHEAR_REDUCTION)
    sheet.calculate(ULTIMATE_SHEAR if is_ultimate else DAMAGE_SHEAR)


def reduce_prestressed_moment(sheet: Sheet) -> None:
    """Replace the section's M_u. The sheet has σ_g."""
    sheet.coefficient("β_1", MOMENT_REDUCTION)
    sheet.coefficient("β_2", MOMENT_FACTOR_LOW if sheet["σ_g"] < _HIGH_STRESS_MPA else MOMENT_FACTOR_HIGH)
    sheet.calculate(DESIGN_MOMENT)


def enter_sc_shear(sheet: Sheet) -> None:
    """Enter the ultimate Q_a."""
    if sheet.calculate(SC_AXIAL_IN_PULL if sheet["N"] < 0 else SC_AXIAL_IN_PUSH) >= 1:
        raise NoSolution(
            Message(
                "axial-force-yields-pipe",
                "軸力だけで鋼管が降伏するため、せん断力を負担できません。",
                "The axial force alone yields the pipe, so it can carry no shear.",
            )
        )
    sheet.coefficient("β_q", SC_SHEAR_REDUCTION)
    sheet.calculate(SC_SHEAR)
