"""Section properties of a tube of outer diameter D and wall t."""

import math

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Text
from kuicalc.mechanics.catalog.works import MECHANICS

AREA = Formula("A = π * t * (D - t)", "mm²", Text("断面積", "Section area"), MECHANICS)
INERTIA = Formula(
    "I = π * (D**4 - (D - 2 * t)**4) / 64",
    "mm⁴",
    Text("断面二次モーメント", "Second moment of area"),
    MECHANICS,
)
MODULUS = Formula("Z = 2 * I / D", "mm³", Text("断面係数", "Section modulus"), MECHANICS)
PLASTIC_MODULUS = Formula(
    "Z_p = (D**3 - (D - 2 * t)**3) / 6", "mm³", Text("塑性断面係数", "Plastic section modulus"), MECHANICS
)
BENDING_STIFFNESS = Formula("EI = E * I / 10**9", "kN·m²", Text("曲げ剛性", "Bending stiffness"), MECHANICS)
CORRODED_DIAMETER = Formula(
    "D = D_0 - 2 * c", "mm", Text("腐食後の外径", "Diameter after corrosion"), MECHANICS
)
CORRODED_WALL = Formula("t = t_0 - c", "mm", Text("腐食後の板厚", "Wall after corrosion"), MECHANICS)


def enter_pipe(sheet: Sheet, diameter_mm: float, wall_mm: float, corrosion_mm: float = 0.0) -> None:
    """Enter D and t, with any corrosion taken off the outside."""
    nominal = "_0" if corrosion_mm else ""
    sheet.given("D" + nominal, diameter_mm, "mm", Text("杭径", "Pile diameter"))
    sheet.given("t" + nominal, wall_mm, "mm", Text("厚さ", "Wall thickness"))
    if corrosion_mm:
        sheet.given("c", corrosion_mm, "mm", Text("腐食しろ（外面）", "Corrosion allowance, outside"))
        sheet.calculate(CORRODED_DIAMETER, CORRODED_WALL)


def area_mm2(diameter_mm: float, wall_mm: float) -> float:
    """A ring's area for a quantity, which no sheet shows."""
    return math.pi * wall_mm * (diameter_mm - wall_mm)
