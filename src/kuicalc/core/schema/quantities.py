"""Quantities that several inputs share, with the range that each may take."""

from typing import Annotated

from kuicalc.core.schema.model import Faults
from kuicalc.core.schema.number import Within
from kuicalc.core.text import Message

Diameter = Annotated[float, Within(50, 3000)]
WideDiameter = Annotated[float, Within(50, 6000)]
Thickness = Annotated[float, Within(1, 300)]
Corrosion = Annotated[float, Within(0, 10)]
CapSize = Annotated[float, Within(100, 20_000)]
Embedment = Annotated[float, Within(10, 10_000)]
InfillLength = Annotated[float, Within(0, 30_000)]
FilledLength = Annotated[float, Within(50, 30_000)]
Span = Annotated[float, Within(100, 100_000)]
RingCount = Annotated[int, Within(0, 20)]
ConcreteStrength = Annotated[float, Within(5, 150)]
SteelStrength = Annotated[float, Within(100, 1000)]
SteelModulus = Annotated[float, Within(150_000, 250_000)]
Force = Annotated[float, Within(-1e6, 1e6)]
Moment = Annotated[float, Within(-1e6, 1e6)]
Depth = Annotated[float, Within(0, 300)]
Length = Annotated[float, Within(0.1, 150)]
BlowCount = Annotated[float, Within(0, 300)]
UnconfinedStrength = Annotated[float, Within(1, 50_000)]
Fraction = Annotated[float, Within(0, 1)]


def wall_faults(diameter_mm: float, wall_mm: float, corrosion_mm: float = 0.0) -> Faults:
    if wall_mm >= diameter_mm / 2:
        yield (
            "wall_mm",
            Message(
                "wall-too-thick",
                f"厚さ {wall_mm:g} mm が半径 {diameter_mm / 2:g} mm 以上です。厚さと径を mm で入力し直してください。",
                f"A wall of {wall_mm:g} mm is not less than the radius, {diameter_mm / 2:g} mm. "
                "Give a thinner wall or a larger diameter, both in mm.",
                wall_mm=wall_mm,
                diameter_mm=diameter_mm,
            ),
        )
    if corrosion_mm >= wall_mm:
        yield (
            "wall_mm",
            Message(
                "wall-corroded-away",
                f"厚さ {wall_mm:g} mm が腐食しろ {corrosion_mm:g} mm 以下です。厚くするか corrosion_mm を見直してください。",
                f"Corrosion of {corrosion_mm:g} mm leaves nothing of a {wall_mm:g} mm wall. "
                "Thicken the wall or correct corrosion_mm.",
                wall_mm=wall_mm,
                corrosion_mm=corrosion_mm,
            ),
        )
