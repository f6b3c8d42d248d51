"""A cap's bending, shear, bond and punching, by the AIJ's standard for reinforced concrete."""

from kuicalc.core.formula import Basis, Coefficient, Formula, Sheet
from kuicalc.core.text import Text
from kuicalc.mechanics.body.rc import LEVER_ARM
from kuicalc.mechanics.catalog import concrete
from kuicalc.mechanics.catalog.bars import BarGrade, Bars
from kuicalc.mechanics.catalog.terms import TERM_NAMES, Term
from kuicalc.mechanics.catalog.works import ALLOWABLE_STRESS, MECHANICS, OURS
from kuicalc.mechanics.head.push_in import FC

_FROM_MEMORY = ALLOWABLE_STRESS.taken_as(Basis.UNCONFIRMED)
AT_ULTIMATE = Coefficient(
    "cap_ultimate_factor",
    2,
    (1.5, 3),
    "",
    Text(
        "終局時のパイルキャップのせん断・付着応力度（長期の倍数）",
        "A cap's shear and bond at ultimate, over the long term's",
    ),
    OURS,
)
DEPTH = Formula("d = h - d_t", "mm", Text("有効せい", "Effective depth"), MECHANICS)
SHEAR_STRESS = Formula(
    "f_s = k * min(F_c / 30, 0.49 + F_c / 100)",
    "N/mm²",
    Text("許容せん断応力度", "Allowable shear stress"),
    ALLOWABLE_STRESS,
)
_BOND = Text("許容付着応力度", "Allowable bond stress")
BOTTOM_BOND = Formula("f_a = k * min(F_c / 10, 1.35 + F_c / 25)", "N/mm²", _BOND, _FROM_MEMORY)
TOP_BOND = Formula("f_a = k * min(F_c / 15, 0.9 + 2 * F_c / 75)", "N/mm²", _BOND, _FROM_MEMORY)
_MOMENT = Text("許容曲げモーメント", "Allowable moment")
MOMENT = Formula("M_a = a_t * f_t * j / 10**6", "kN·m", _MOMENT, ALLOWABLE_STRESS)
PLAIN_MOMENT = Formula(
    "M_a = f_s * l * h**2 / 6 / 10**6", "kN·m", _MOMENT.aside(Text("無筋", "with no bars")), OURS
)
NEEDED = Formula("a_n = M * 10**6 / (f_t * j)", "mm²", Text("必要鉄筋量", "Bars needed"), ALLOWABLE_STRESS)
SHEAR = Formula("Q_a = f_s * l * j / 1000", "kN", Text("許容せん断力", "Allowable shear"), ALLOWABLE_STRESS)
FLEXURAL_BOND = Formula(
    "τ_a = Q * 1000 / (n_b * π * d_b * j)",
    "N/mm²",
    Text("曲げ付着応力度", "Flexural bond stress"),
    _FROM_MEMORY,
)
MEAN_BOND = Formula(
    "τ_m = M * 10**6 / (a_t * j) * d_b / (4 * 0.8 * l_d)",
    "N/mm²",
    Text("平均付着応力度／0.8", "Mean bond stress, over 0.8"),
    _FROM_MEMORY,
)
_PERIMETER = Text("パンチングの算定断面の周長", "Perimeter that may punch")
ROUND_THE_COLUMN = Formula("b_0 = r_b * (2 * (a_x + a_y) + π * d)", "mm", _PERIMETER, _FROM_MEMORY)
ROUND_A_PILE = Formula("b_0 = r_b * π * (D + d)", "mm", _PERIMETER, _FROM_MEMORY)
PUNCHING = Formula(
    "Q_pa = 1.5 * f_s * b_0 * j / 1000",
    "kN",
    Text("パンチングの許容せん断力", "Allowable punching shear"),
    _FROM_MEMORY,
)


def enter_section(sheet: Sheet, height_mm: float, bar_level_mm: float, fc_mpa: float, term: Term) -> None:
    """Enter d, j and f_s."""
    sheet.given("h", height_mm, "mm", Text("パイルキャップの高さ", "Cap height"))
    sheet.given("d_t", bar_level_mm, "mm", Text("下端から鉄筋の重心まで", "From the underside to the bars"))
    sheet.given("F_c", fc_mpa, "N/mm²", FC)
    if term == "ultimate":
        sheet.coefficient("k", AT_ULTIMATE)
    else:
        name = Text("長期に対する倍率", "Multiple of the long term's").aside(TERM_NAMES[term])
        sheet.given("k", 1.0 if term == "long" else 1.5, "", name, ALLOWABLE_STRESS)
    sheet.calculate(DEPTH, LEVER_ARM, SHEAR_STRESS)


def enter_bars(sheet: Sheet, bars: Bars, grade: BarGrade, term: Term) -> None:
    sheet.given("n_b", bars.number, "", Text("鉄筋の本数", "Number of bars"))
    sheet.given("d_b", bars.size, "mm", Text("呼び径", "Nominal size"))
    sheet.given("a_t", bars.number * bars.area_mm2, "mm²", Text("鉄筋の断面積", "Area of the bars"))
    concrete.enter_bar_limit(sheet, "f_t", grade, bars.size, term)


def compare_bond(sheet: Sheet, is_top: bool) -> None:
    """The flexural bond or, where that fails, the mean bond over l_d. The standard lets either serve."""
    sheet.calculate(TOP_BOND if is_top else BOTTOM_BOND, FLEXURAL_BOND)
    if sheet["τ_a"] > sheet["f_a"] and sheet["l_d"] > 0 and sheet.calculate(MEAN_BOND) <= sheet["f_a"]:
        sheet.remark(
            Text(
                "曲げ付着は許容値を超えるため、柱面から鉄筋端までの平均付着で検定する。",
                "The flexural bond is over its limit, so the mean bond from the column's face to the bars' end is checked.",
            )
        )
        sheet.compare("τ_m", "f_a", "N/mm²", MEAN_BOND.name)
    else:
        sheet.compare("τ_a", "f_a", "N/mm²", FLEXURAL_BOND.name)
