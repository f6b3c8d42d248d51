"""Load transfer in uplift: an elastic pile on springs that slip."""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar

import numpy as np
from scipy.linalg.lapack import dptsv

from kuicalc.core.errors import NoSolution
from kuicalc.core.formula import Coefficient
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.axial.resistance import Resistance, force_below
from kuicalc.mechanics.catalog.works import OURS
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M, Array

SLIP = Coefficient(
    "uplift_slip_mm",
    10,
    (1, 100),
    "mm",
    Text("周面摩擦と翼の抵抗が極限に達する変位", "Displacement at which friction and wing reach their limit"),
    OURS,
)
_ELEMENTS = 200
Depths = TypeVar("Depths", float, Array)


class Transfer(NamedTuple):
    depth_m: Array
    tension_kn: Array
    displacement_mm: Array

    def tension_at(self, depth_m: Depths) -> Depths:
        return np.interp(depth_m, self.depth_m, self.tension_kn)


class HeldPile:
    """A pile on its friction springs, ready to be pulled. `axial_stiffness_kn` is EA of each segment."""

    def __init__(
        self,
        resistance: Resistance,
        edges_m: Sequence[float],
        axial_stiffness_kn: Sequence[float],
        slip_mm: float,
    ) -> None:
        kinks = [edge for share in (*resistance.friction, *resistance.weight) for edge in share[:2]]
        depth = np.unique(
            np.concatenate([np.linspace(edges_m[0], edges_m[-1], _ELEMENTS + 1), edges_m, kinks])
        )
        self._depth = depth = depth[np.append(True, np.diff(depth) > 100 * SAME_DEPTH_M)]
        self._weight, self._tip_kn, self._slip_mm = (
            force_below(resistance.weight, depth),
            resistance.tip_kn,
            slip_mm,
        )
        self._friction = -np.diff(force_below(resistance.friction, depth))
        self._ultimate_kn = self._weight[0] + self._friction.sum() + resistance.tip_kn
        segment = np.searchsorted(edges_m[1:-1], (depth[1:] + depth[:-1]) / 2)
        self._bar = np.array(axial_stiffness_kn)[segment] / np.diff(depth) / 1e3
        self._bars, self._limit, self._load = (
            np.convolve(per_element, [0.5, 0.5])
            for per_element in (2 * self._bar, self._friction, np.diff(self._weight))
        )
        self._limit[-1] += resistance.tip_kn

    def pull(self, pull_kn: float) -> Transfer:
        """The weight is lifted first, and the springs take the rest."""
        depth, weight, limit, slip_mm = self._depth, self._weight, self._limit, self._slip_mm
        if pull_kn <= weight[0]:
            return Transfer(depth, weight * pull_kn / weight[0], np.zeros_like(depth))
        if pull_kn >= self._ultimate_kn:
            raise NoSolution(
                Message(
                    "pull-over-ultimate",
                    "引抜き力が極限引抜き抵抗を超えています。",
                    "The pull exceeds the ultimate uplift resistance.",
                )
            )
        load = self._load.copy()
        load[0] += pull_kn
        # Each pass lets more springs slip and none recover, so this ends.
        slips = np.zeros(len(depth), dtype=bool)
        while True:
            rise = dptsv(self._bars + limit / slip_mm * ~slips, -self._bar, load - limit * slips)[2]
            if not (newly := (rise > slip_mm) & ~slips).any():
                break
            slips |= newly
        used, below = np.minimum(rise / slip_mm, 1.0), np.zeros(len(depth))
        below[:-1] = (self._friction * (used[1:] + used[:-1]) / 2)[::-1].cumsum()[::-1]
        return Transfer(depth, weight + below + self._tip_kn * used[-1], rise)
