"""Working stresses in the joint: the cracked circle, or bearing on an embedded pipe with no bars."""

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Text
from kuicalc.mechanics.catalog import concrete
from kuicalc.mechanics.catalog.bars import BarGrade
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.catalog.works import ALLOWABLE_STRESS, PRACTICE
from kuicalc.mechanics.head.joint import enter_bars
from kuicalc.mechanics.section import circle
from kuicalc.mechanics.section.circle import BarRing

EMBEDDED_BEARING = Formula(
    "σ_c = Q * 10**3 / (D * u) + 6 * M * 10**6 / (D * u**2)",
    "N/mm²",
    Text("埋込み部の水平支圧応力度", "Side bearing stress on the embedded pipe"),
    PRACTICE,
)
BAR_TENSION = Formula(
    "T_a = A_r * f_t / 1000",
    "kN",
    Text("定着鉄筋の引張耐力", "Tension capacity of the bars"),
    ALLOWABLE_STRESS,
)


def cracked_stresses(sheet: Sheet, rings: tuple[BarRing, ...], modular_ratio: float) -> None:
    """The stresses in the joint's cracked circle.

    From the sheet's D_e, N and M, enter σ_c at the edge and the bars' extremes σ_t and σ_rc.
    """
    enter_bars(sheet, rings)
    sheet.given("n", modular_ratio, "", Text("ヤング係数比", "Modular ratio"), ALLOWABLE_STRESS)
    circle.enter_cracked(sheet, sheet["D_e"], rings)


def compare_concrete(sheet: Sheet, term: Term) -> None:
    concrete.enter_concrete_limit(sheet, term)
    sheet.compare("σ_c", "f_c", "N/mm²", Text("コンクリートの圧縮", "Concrete in compression"))


def compare_bars(sheet: Sheet, rings: tuple[BarRing, ...], grade: BarGrade, term: Term) -> None:
    _enter_bar_limit(sheet, rings, grade, term)
    circle.compare_bar_stresses(sheet)


def bar_tension_kn(sheet: Sheet, rings: tuple[BarRing, ...], grade: BarGrade, term: Term) -> float:
    enter_bars(sheet, rings)
    area = sum(bars.number * bars.area_mm2 for bars, _ in rings)
    sheet.given("A_r", area, "mm²", Text("定着鉄筋の全断面積", "Area of all bars"))
    _enter_bar_limit(sheet, rings, grade, term)
    return sheet.calculate(BAR_TENSION)


def _enter_bar_limit(sheet: Sheet, rings: tuple[BarRing, ...], grade: BarGrade, term: Term) -> None:
    concrete.enter_bar_limit(sheet, "f_t", grade, max(bars.size for bars, _ in rings), term)
