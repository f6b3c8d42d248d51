"""What the other supports of a plan add to the ground under each one."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kuicalc.mechanics.ground import elastic
from kuicalc.mechanics.ground.compressible import Compressible
from kuicalc.mechanics.ground.profile import Array

_AT_A_TIME = 32


class PointLoads(NamedTuple):
    """Two loads for each support, its shafts' and its tips'. Rows go by support."""

    places_m: Array
    depth_m: Array
    force_kn: Array


def from_the_others(loads: PointLoads, own: Sequence[int], ground: Compressible) -> tuple[Array, Array]:
    """The immediate settlement in mm that the others cause at these supports, and the stress that they add in the layers.

    Supports stand on a grid, so the ground's answer is worked out once for each distance.
    """
    settled, stress = np.zeros(len(own)), np.zeros((len(own), len(ground.modulus_kpa)))
    for start in range(0, len(own), _AT_A_TIME):
        span = slice(start, start + _AT_A_TIME)
        here = np.array(own[span])[:, None]
        for plane in np.unique(loads.depth_m).tolist():
            others, kinds = np.nonzero(loads.depth_m == plane)
            gaps, is_own = loads.places_m[others] - loads.places_m[here], others == here
            apart = np.where(is_own, 1.0, np.round(np.hypot(gaps[..., 0], gaps[..., 1]), 11))
            distance, which = np.unique(apart, return_inverse=True)
            cells = which.reshape(apart.shape) + len(distance) * np.arange(len(here))[:, None]
            weights = np.where(is_own, 0.0, loads.force_kn[others, kinds])
            force = np.bincount(cells.ravel(), weights.ravel(), len(here) * len(distance)).reshape(
                len(here), -1
            )
            edges = np.maximum(ground.edges_m - plane, 0.0)
            shortening = elastic.under_a_point_m(distance[:, None], edges, ground.modulus_kpa, ground.poisson)
            settled[span] += force @ shortening.sum(axis=1)
            stress[span] += force @ elastic.stress_from_a_point_kpa(
                distance[:, None], (edges[1:] + edges[:-1]) / 2
            )
    return np.maximum(1e3 * settled, 0.0), stress
