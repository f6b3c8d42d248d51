"""Working stresses in the joint: the cracked circle, or bearing on an embedded pipe with no bars."""

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Text
from kuicalc.mechanics.catalog import concrete
from kuicalc.mechanics.catalog.bars import BarGrade
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.catalog.works import ALLOWABLE_STRESS, PRACTICE
from kuicalc.mechanics.head.joint import BarRing, circle_section, enter_bars
from kuicalc.mechanics.section import states
from kuicalc.mechanics.section.parts import Law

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
    radius = sheet["D_e"] / 2
    # With a concrete modulus of one, a strain reads as a concrete stress. The laws are linear at the probe's size.
    section = circle_section(
        2 * radius, rings, Law.concrete(1.0, 1.0), Law.steel(modular_ratio, modular_ratio)
    )
    state = states.under_load(section, sheet["N"] * 1e3, sheet["M"] * 1e6, radius)
    bar_y = rings[0].circle_mm / 2
    sheet.solved(
        Text(
            "コンクリートの引張を無視した弾性断面で、N と M に釣り合うひずみ分布を求める。",
            "Find the plane of strain that balances N and M on the elastic section, with no tension in the concrete.",
        ),
        ALLOWABLE_STRESS,
        Value(
            "σ_c",
            max(0.0, state.strain_at(radius)),
            "N/mm²",
            Text("コンクリートの圧縮縁応力度", "Concrete stress at the edge"),
        ),
        Value(
            "σ_t",
            -modular_ratio * state.strain_at(-bar_y),
            "N/mm²",
            Text("引張側鉄筋の応力度（引張が正）", "Stress in the far bar, tension positive"),
        ),
        Value(
            "σ_rc",
            modular_ratio * state.strain_at(bar_y),
            "N/mm²",
            Text("圧縮側鉄筋の応力度（圧縮が正）", "Stress in the near bar, compression positive"),
        ),
    )


def compare_concrete(sheet: Sheet, term: Term) -> None:
    concrete.enter_concrete_limit(sheet, term)
    sheet.compare("σ_c", "f_c", "N/mm²", Text("コンクリートの圧縮", "Concrete in compression"))


def compare_bars(sheet: Sheet, rings: tuple[BarRing, ...], grade: BarGrade, term: Term) -> None:
    _enter_bar_limit(sheet, rings, grade, term)
    if sheet["σ_t"] > 0:
        sheet.compare("σ_t", "f_t", "N/mm²", Text("鉄筋の引張", "Bars in tension"))
    if sheet["σ_rc"] > 0:
        sheet.compare("σ_rc", "f_t", "N/mm²", Text("鉄筋の圧縮", "Bars in compression"))


def bar_tension_kn(sheet: Sheet, rings: tuple[BarRing, ...], grade: BarGrade, term: Term) -> float:
    enter_bars(sheet, rings)
    area = sum(bars.number * bars.area_mm2 for bars, _ in rings)
    sheet.given("A_r", area, "mm²", Text("定着鉄筋の全断面積", "Area of all bars"))
    _enter_bar_limit(sheet, rings, grade, term)
    return sheet.calculate(BAR_TENSION)


def _enter_bar_limit(sheet: Sheet, rings: tuple[BarRing, ...], grade: BarGrade, term: Term) -> None:
    concrete.enter_bar_limit(sheet, "f_t", grade, max(bars.size for bars, _ in rings), term)
