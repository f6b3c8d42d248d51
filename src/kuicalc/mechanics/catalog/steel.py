"""Structural steel: grades and the stock sizes of pipes."""

from typing import Literal

from kuicalc.core.formula import Coefficient, Formula
from kuicalc.core.text import Text
from kuicalc.mechanics.catalog.works import ALLOWABLE_STRESS

PipeGrade = Literal["SKK400", "SKK490", "STK400", "STK490", "STKN400", "STKN490"]
PlateGrade = Literal["SS400", "SM400", "SM490", "SM490A", "SN400", "SN490"]

MODULUS = Coefficient(
    "steel_modulus_mpa",
    205_000,
    (150_000, 250_000),
    "N/mm²",
    Text("鋼材・鉄筋のヤング係数", "Young's modulus of steel and bars"),
    ALLOWABLE_STRESS,
)
SHEAR_LIMIT = Formula(
    "f_s = F / (S_f * sqrt(3))", "N/mm²", Text("許容せん断応力度", "Allowable shear stress"), ALLOWABLE_STRESS
)


def design_strength_mpa(grade: PipeGrade | PlateGrade, thickness_mm: float) -> float:
    """The design strength F, which is lower above 40 mm."""
    thin, thick = (325.0, 295.0) if "490" in grade else (235.0, 215.0)
    return thin if thickness_mm <= 40 else thick


# JIS A 5525. Any other size is made to order, and is valid input.
STOCK_WALLS_MM: dict[float, tuple[float, ...]] = {
    318.5: (6.9, 10.3),
    355.6: (6.4, 7.9, 11.1),
    **dict.fromkeys((400, 406.4), (9, 12)),
    **dict.fromkeys((500, 508), (9, 12, 14)),
    **dict.fromkeys((600, 609.6, 700, 711.2, 800, 812.8), (9, 12, 14, 16)),
    **dict.fromkeys((900, 914.4, 1000, 1016, 1100, 1117.6), (12, 14, 16, 19)),
    **dict.fromkeys((1200, 1219.2, 1300, 1320.8, 1400, 1422.4), (14, 16, 19, 22)),
    **dict.fromkeys((1500, 1524, 1600, 1625.6), (16, 19, 22, 25)),
}


def next_stock_wall_mm(diameter_mm: float, wall_mm: float) -> float | None:
    return next((wall for wall in STOCK_WALLS_MM.get(diameter_mm, ()) if wall > wall_mm), None)


def usual_ring_mm(diameter_mm: float) -> tuple[float, float]:
    """Thickness and width of the usual shear ring (push-in report, table 2-3)."""
    return (9, 25) if diameter_mm < 800 else (12, 25) if diameter_mm < 1200 else (16, 32)
