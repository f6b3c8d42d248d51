"""Typical PHC piles. Products differ, so a segment can override every value."""

from typing import Literal, NamedTuple

PhcGrade = Literal["A", "B", "C"]


class PhcSize(NamedTuple):
    wall_mm: float
    pc_circle_mm: float
    pc_area_mm2: dict[PhcGrade, float]


class PhcStresses(NamedTuple):
    prestress_mpa: float
    compression_long_mpa: float
    compression_short_mpa: float
    fc_mpa: float


SIZES: dict[float, PhcSize] = {
    diameter: PhcSize(wall, circle, {"A": a, "B": b, "C": c})
    for diameter, wall, circle, a, b, c in (
        (300, 60, 240, 231, 448, 600),
        (350, 60, 290, 280, 512, 707),
        (400, 65, 330, 385, 640, 900),
        (450, 70, 380, 448, 896, 1099),
        (500, 80, 420, 512, 1024, 1400),
        (600, 90, 520, 693, 1408, 1884),
        (700, 100, 610, 924, 1884, 2512),
        (800, 110, 700, 1231, 2512, 3200),
        (900, 120, 790, 1530, 2983, 3800),
        (1000, 130, 880, 1800, 3600, 4600),
    )
}

STRESSES: dict[PhcGrade, PhcStresses] = {
    "A": PhcStresses(4, 20, 40, 80),
    "B": PhcStresses(8, 24, 42.5, 85),
    "C": PhcStresses(10, 24, 42.5, 85),
}
