"""Axisymmetric bending of a thin circular plate that is supported on one circle.

The outer radius, the plate's rigidity and the reference pressure are all one. In each ring
w = C1 + C2·r² + C3·ln r + C4·r²·ln r + A·r⁴/64 + B·r⁵/225 under the pressure A + B·r.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

POISSON = 0.3
_POINTS_PER_RING = 101
_DEFLECTION, _SLOPE, _RADIAL, _HOOP, _SHEAR = range(5)

Array = NDArray[np.float64]


class PlateRing(NamedTuple):
    """One ring of a circular plate.

    Under the pressure `constant + gradient·r`, and `line_load` per length on its inner edge.
    """

    inner: float
    outer: float
    constant: float = 0.0
    gradient: float = 0.0
    line_load: float = 0.0


class PlateSolution(NamedTuple):
    """Along the radius. A radius where two rings meet appears twice, as the shear jumps there."""

    radius: Array
    deflection: Array
    radial_moment: Array
    hoop_moment: Array
    shear: Array

    @property
    def von_mises_moment(self) -> Array:
        return np.sqrt(self.radial_moment**2 + self.hoop_moment**2 - self.radial_moment * self.hoop_moment)


def _terms(ring: PlateRing, radius: Array) -> Array:
    """Shape (quantity, term, radius): what each of the four constants, and then the load, contributes."""
    r, one, zero = radius, np.ones_like(radius), np.zeros_like(radius)
    a, b = ring.constant, ring.gradient
    # A solid centre has C3 = C4 = 0, so any finite radius serves for their terms there.
    s = np.where(r > 0, r, 1.0)
    log = np.log(s)
    deflection = np.array([one, r**2, log, s**2 * log, a * r**4 / 64 + b * r**5 / 225])
    slope_over_r = np.array([zero, 2 * one, 1 / s**2, 2 * log + 1, a * r**2 / 16 + b * r**3 / 45])
    curvature = np.array([zero, 2 * one, -1 / s**2, 2 * log + 3, 3 * a * r**2 / 16 + 4 * b * r**3 / 45])
    shear = -np.array([zero, zero, zero, 4 / s, a * r / 2 + b * r**2 / 3])
    radial, hoop = -(curvature + POISSON * slope_over_r), -(slope_over_r + POISSON * curvature)
    return np.array([deflection, slope_over_r * r, radial, hoop, shear])


def solve_plate(rings: Sequence[PlateRing], support: float) -> PlateSolution:
    """Solve a plate ring by ring.

    A plate with a hole is clamped round it; a solid one rests on `support`, an edge of two rings.
    """
    size = 4 * len(rings)

    def value(index: int, radius: float, quantity: int) -> Array:
        """A row of the equations. Its last entry is the part that the load gives."""
        terms, row = _terms(rings[index], np.array([radius]))[quantity, :, 0], np.zeros(size + 1)
        row[4 * index : 4 * index + 4], row[-1] = terms[:4], terms[4]
        return row

    identity = np.eye(size + 1)
    solid_centre = [identity[2], identity[3]]
    clamped_hole = [value(0, support, _DEFLECTION), value(0, support, _SLOPE)]
    zeros = clamped_hole if rings[0].inner else solid_centre
    for inside, outside in pairwise(range(len(rings))):
        edge = rings[outside].inner
        jumps = [value(outside, edge, quantity) - value(inside, edge, quantity) for quantity in range(5)]
        zeros += [jumps[_DEFLECTION], jumps[_SLOPE], jumps[_RADIAL]]
        loaded = jumps[_SHEAR] + rings[outside].line_load * identity[-1]
        zeros.append(value(outside, edge, _DEFLECTION) if edge == support else loaded)
    zeros += [value(len(rings) - 1, 1.0, _RADIAL), value(len(rings) - 1, 1.0, _SHEAR)]

    equations = np.array(zeros)
    constants = np.linalg.solve(equations[:, :-1], -equations[:, -1]).reshape(-1, 4)
    radii = [np.linspace(ring.inner, ring.outer, _POINTS_PER_RING) for ring in rings]
    values = np.hstack(
        [
            np.append(c, 1.0) @ _terms(ring, radius)
            for ring, c, radius in zip(rings, constants, radii, strict=True)
        ]
    )
    return PlateSolution(np.concatenate(radii), *values[[_DEFLECTION, _RADIAL, _HOOP, _SHEAR]])
