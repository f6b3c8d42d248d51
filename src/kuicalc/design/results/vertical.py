"""What the ground gives the piles, and how they settle in it."""

import math
from typing import NamedTuple

from kuicalc.core.text import Text, Words
from kuicalc.design.results.finding import Finding
from kuicalc.mechanics.ground.profile import Array, Profile


class LayerBearing(NamedTuple):
    """One layer beside the shaft. `n` or `qu_kpa` is the mean of the part that gives friction."""

    title: Words
    top_m: float
    bottom_m: float
    n: float | None
    qu_kpa: float | None
    friction_kn: float
    remark: Text


class Layered(NamedTuple):
    """One pile type in one boring. `windows` have the top, bottom and mean N of each range that the tip's N is from."""

    pile: str
    boring: str
    profile: Profile
    tip_m: float
    layers: list[LayerBearing]
    windows: list[tuple[float, float, float]]
    tip_n: float | None
    friction_kn: float
    tip_kn: float


class GroundLoad(NamedTuple):
    """A support's axial force in one case, against the limit of the ground that it comes nearest to.

    `finding` is that of the pile's own resistance. Where it has no result, nothing is `governed_by`.
    """

    finding: Finding
    force_kn: float = 0.0
    capacity_kn: float = 0.0
    governed_by: str | None = None

    @property
    def ratio(self) -> float:
        return self.force_kn / self.capacity_kn if self.capacity_kn else math.inf

    @property
    def severity(self) -> tuple[int, float]:
        return (2 * (self.ratio > 1), self.ratio) if self.governed_by else self.finding.severity


class Dragged(NamedTuple):
    """One pile with `load_kn` on its head, under negative friction. `force_kn` is its axial force at each depth."""

    boring: str
    load_kn: float
    neutral_depth_m: float
    drag_kn: float
    depth_m: Array
    force_kn: Array
