"""The ground as one load case finds it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from kuicalc.ground.layer import Layer
from kuicalc.ground.liquefaction import Liquefaction
from kuicalc.ground.profile import SAME_DEPTH_M, Profile


@dataclass(frozen=True, eq=False)
class Ground:
    profile: Profile
    liquefaction: Liquefaction | None = None

    @cached_property
    def liquefied(self) -> tuple[tuple[float, float], ...]:
        return self.liquefaction.liquefied() if self.liquefaction else ()

    def between(self, top_m: float, bottom_m: float) -> Iterator[tuple[float, float, Layer, bool]]:
        """Parts of layers, cut where liquefaction starts and ends, and whether each liquefies."""
        for top, bottom, layer in self.profile.between(top_m, bottom_m):
            cuts = [
                edge
                for span in self.liquefied
                for edge in span
                if top + SAME_DEPTH_M < edge < bottom - SAME_DEPTH_M
            ]
            for start, end in pairwise([top, *cuts, bottom]):
                yield start, end, layer, any(low < (start + end) / 2 < high for low, high in self.liquefied)
