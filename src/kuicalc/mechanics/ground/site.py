"""The ground as one load case finds it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from kuicalc.core.errors import MissingData
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.liquefaction import Liquefaction
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M, Profile


@dataclass(frozen=True, eq=False)
class Ground:
    """A profile and what liquefies in it.

    Ground that liquefies holds no axial force in any case. It loses its springs only while it `is_shaken`.
    """

    profile: Profile
    liquefaction: Liquefaction | None = None
    is_shaken: bool = False

    @property
    def shaking(self) -> Liquefaction | None:
        """The liquefaction that softens the springs."""
        return self.liquefaction if self.is_shaken else None

    @property
    def liquefied(self) -> tuple[tuple[float, float], ...]:
        return self.liquefaction.liquefied if self.liquefaction else ()

    def between(self, top_m: float, bottom_m: float) -> Iterator[tuple[float, float, Layer, bool]]:
        """Parts of slices, cut where liquefaction starts and ends, and whether each liquefies."""
        for top, bottom, layer in self.profile.between(top_m, bottom_m):
            for start, end, liquefies in self.cut(top, bottom):
                yield start, end, layer, liquefies

    def cut(self, top_m: float, bottom_m: float) -> Iterator[tuple[float, float, bool]]:
        """A range of depth in parts that liquefy and parts that do not."""
        spans = self.liquefied
        cuts = [
            edge for span in spans for edge in span if top_m + SAME_DEPTH_M < edge < bottom_m - SAME_DEPTH_M
        ]
        for start, end in pairwise([top_m, *cuts, bottom_m]):
            yield start, end, any(low < (start + end) / 2 < high for low, high in spans)

    def liquefied_to_m(self, reach_m: float) -> float:
        """The bottom of the deepest liquefied ground that begins above `reach_m`, or else zero."""
        return max((bottom for top, bottom in self.liquefied if top < reach_m), default=0.0)

    def require_judged(self, top_m: float, bottom_m: float) -> None:
        """Raise if ground in this range might liquefy, and has no N to tell by."""
        for top, bottom, reason in self.liquefaction.unjudged if self.liquefaction else ():
            if min(bottom, bottom_m) - max(top, top_m) > SAME_DEPTH_M:
                raise MissingData(reason)
