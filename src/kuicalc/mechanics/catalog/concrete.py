"""Allowable stresses of reinforced concrete."""

from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.text import Text
from kuicalc.mechanics.catalog.bars import BarGrade, yield_mpa
from kuicalc.mechanics.catalog.terms import BEARING_SAFETY, Term, safety_name
from kuicalc.mechanics.catalog.works import ALLOWABLE_STRESS

_CONCRETE = Text("コンクリートの", "Concrete: ")
SAFETY: dict[Term, Coefficient] = {
    term: Coefficient(
        f"concrete_safety_{term}", default, (1, 10), "", _CONCRETE + safety_name(term), ALLOWABLE_STRESS
    )
    for term, default in BEARING_SAFETY.items()
}
BAR_LONG = Coefficient(
    "bar_long_mpa",
    215,
    (100, 400),
    "N/mm²",
    Text("鉄筋の長期許容応力度", "Long-term allowable stress of bars"),
    ALLOWABLE_STRESS,
)
BAR_LONG_LOW = Coefficient(
    "bar_long_low_mpa",
    195,
    (100, 400),
    "N/mm²",
    Text(
        "鉄筋の長期許容応力度（D29 以上、SD295）",
        "Long-term allowable stress of SD295, and of D29 and larger",
    ),
    ALLOWABLE_STRESS,
)

ALLOWABLE_COMPRESSION = Formula(
    "f_c = F_c / S_f",
    "N/mm²",
    Text("コンクリートの許容圧縮応力度", "Allowable stress of the concrete"),
    ALLOWABLE_STRESS,
)


def modular_ratio(fc_mpa: float) -> float:
    return 15 if fc_mpa <= 27 else 13 if fc_mpa <= 36 else 11 if fc_mpa <= 48 else 9


def enter_concrete_limit(sheet: Sheet, term: Term) -> None:
    """Enter f_c, from the sheet's F_c."""
    sheet.coefficient("S_f", SAFETY[term])
    sheet.calculate(ALLOWABLE_COMPRESSION)


def enter_bar_limit(sheet: Sheet, symbol: str, grade: BarGrade, size: int, term: Term) -> None:
    if term == "long":
        sheet.coefficient(symbol, BAR_LONG_LOW if size >= 29 or grade == "SD295" else BAR_LONG)
    else:
        name = Text("鉄筋の降伏点", "Yield stress of the bars").aside(grade)
        sheet.given(symbol, yield_mpa(grade), "N/mm²", name, ALLOWABLE_STRESS)
