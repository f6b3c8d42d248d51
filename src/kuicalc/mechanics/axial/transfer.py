"""Load transfer in uplift: an elastic pile on springs that slip."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dptsv

from kuicalc.core.errors import NoSolution
from kuicalc.core.formula import Coefficient
from kuicalc.core.text import Text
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


class Transfer(NamedTuple):
    depth_m: Array
    tension_kn: Array
    displacement_mm: Array

    def tension_at(self, depth_m: Array) -> Array:
        return np.interp(depth_m, self.depth_m, self.tension_kn)


def pull(
    resistance: Resistance,
    edges_m: Sequence[float],
    axial_stiffness_kn: Sequence[float],
    pull_kn: float,
    slip_mm: float,
) -> Transfer:
    """Pull a pile on its friction springs.

    `axial_stiffness_kn` is EA of each segment. The weight is lifted first, and the springs take the rest.
    """
    kinks = [edge for share in (*resistance.friction, *resistance.weight) for edge in share[:2]]
    depth = np.unique(np.concatenate([np.linspace(edges_m[0], edges_m[-1], _ELEMENTS + 1), edges_m, kinks]))
    depth = depth[np.append(True, np.diff(depth) > 100 * SAME_DEPTH_M)]
    weight, friction = (
        force_below(resistance.weight, depth),
        -np.diff(force_below(resistance.friction, depth)),
    )
    if pull_kn <= weight[0]:
        return Transfer(depth, weight * pull_kn / weight[0], np.zeros_like(depth))
    if pull_kn >= weight[0] + friction.sum() + resistance.tip_kn:
        raise NoSolution(
            Text(
                "引抜き力が極限引抜き抵抗を超えています。", "The pull exceeds the ultimate uplift resistance."
            )
        )

    def at_nodes(per_element: Array) -> Array:
        return np.convolve(per_element, [0.5, 0.5])

    segment = np.searchsorted(edges_m[1:-1], (depth[1:] + depth[:-1]) / 2)
    bar = np.array(axial_stiffness_kn)[segment] / np.diff(depth) / 1e3
    limit, load = at_nodes(friction), at_nodes(np.diff(weight))
    limit[-1] += resistance.tip_kn
    load[0] += pull_kn
    # Each pass lets more springs slip and none recover, so this ends.
    slips = np.zeros(len(depth), dtype=bool)
    while True:
        rise = dptsv(2 * at_nodes(bar) + limit / slip_mm * ~slips, -bar, load - limit * slips)[2]
        if not (newly := (rise > slip_mm) & ~slips).any():
            break
        slips |= newly
    used = np.minimum(rise / slip_mm, 1.0)
    below = np.append(np.cumsum((friction * (used[1:] + used[:-1]) / 2)[::-1])[::-1], 0.0)
    return Transfer(depth, weight + below + resistance.tip_kn * used[-1], rise)
