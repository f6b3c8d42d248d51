"""What the other supports of a plan add to the ground under each one."""

from typing import NamedTuple

import numpy as np

from kuicalc.mechanics.ground import elastic
from kuicalc.mechanics.ground.compressible import Compressible
from kuicalc.mechanics.ground.profile import Array


class PointLoads(NamedTuple):
    """Two loads for each support, its shafts' and its tips'. Rows go by support."""

    places_m: Array
    depth_m: Array
    force_kn: Array


def from_the_others(loads: PointLoads, own: int, ground: Compressible) -> tuple[float, Array]:
    """The immediate settlement in mm that the others cause at one support, and the stress that they add in its layers."""
    others = np.arange(len(loads.places_m)) != own
    distance = np.repeat(np.hypot(*(loads.places_m[others] - loads.places_m[own]).T), 2)[:, None]
    planes, force = loads.depth_m[others].reshape(-1, 1), loads.force_kn[others].ravel()
    edges = np.maximum(ground.edges_m - planes, 0.0)
    shortening = elastic.under_a_point_m(distance, edges, ground.modulus_kpa, ground.poisson)
    stress = elastic.stress_from_a_point_kpa(distance, (edges[:, 1:] + edges[:, :-1]) / 2)
    return max(1e3 * float(force @ shortening.sum(axis=1)), 0.0), force @ stress
