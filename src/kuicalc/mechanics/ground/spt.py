"""Standard penetration tests."""

from dataclasses import dataclass

from kuicalc.core.formula import Formula
from kuicalc.core.text import Text
from kuicalc.mechanics.catalog.works import UPLIFT

HIGHEST_N = 100.0

CONVERTED_N = Formula(
    f"N = min({HIGHEST_N:g}, n_b * 300 / s)", "", Text("換算 N 値", "N, scaled to 300 mm"), UPLIFT.at("§8.1")
)


@dataclass(frozen=True)
class Spt:
    """The raw reading from `depth_m` down, and the N that it stands for."""

    depth_m: float
    blows: float
    penetration_mm: float | None
    n: float

    @property
    def middle_m(self) -> float:
        return self.depth_m + (self.penetration_mm or 0.0) / 2000
