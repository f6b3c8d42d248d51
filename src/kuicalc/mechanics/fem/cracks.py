"""Smeared cracks in series with the cone, in the cracks' own axes.

The crack strain has three openings, which carry no more than their strength and cannot be negative,
and a slip on a spring. It is found as the least of a convex energy.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from kuicalc.mechanics.fem.cone import Cone, Return
from kuicalc.mechanics.fem.material import Elasticity, dot, outer, trace
from kuicalc.mechanics.fem.mesh import Array, Indices, Mask

RIGID = 1e12  # a stiffness, over the shear modulus
_SOFTEST = 1e-9
_LEAST_KEPT, _PRECISION, _MOST_ITERATIONS = 1e-9, 1e-7, 60


class Limits(NamedTuple):
    """What bounds the stress of cracked concrete.

    At each point: the three tensile strengths, the slip's stiffness, and the cone's k.
    """

    tension: Array
    slip: Array
    cone: Array

    def at(self, which: Indices) -> "Limits":
        return Limits(self.tension[:, which], self.slip[which], self.cone[which])


class Response(NamedTuple):
    stress: Array
    cracks: Array
    yielding: Indices
    returned: Return

    def solid_tangent(self, cone: Cone) -> Array:
        """That of the concrete between the cracks."""
        tangent = np.repeat(cone.elasticity.moduli, self.stress.shape[1], axis=2)
        tangent[:, :, self.yielding] = cone.tangent(self.returned)
        return tangent


def respond(cone: Cone, strain: Array, limits: Limits) -> Response:
    cracks = elastic_cracks(cone.elasticity, strain, limits)
    stress = cone.elasticity.stress(strain - cracks)
    which = np.flatnonzero(cone.excess(stress, limits.cone) > 0)
    own, at = strain[:, which], limits.at(which)
    cracks[:, which] = opened = plastic_cracks(cone, own, at) if len(which) else own
    returned = cone.project(own - opened, at.cone)
    stress[:, which] = returned.stress
    return Response(stress, cracks, which, returned)


def elastic_cracks(elasticity: Elasticity, strain: Array, limits: Limits) -> Array:
    """The crack strain of a point that does not reach the cone, in closed form."""
    twice = 2 * elasticity.shear
    share, excess = elasticity.lame / twice, strain[:3] - limits.tension / twice
    total, most, least, volume = trace(excess), excess.max(axis=0), excess.min(axis=0), trace(strain)
    # The elastic volume strain is the least of those with no crack open, or the worst one, two or three.
    elastic = np.minimum(
        np.minimum(volume, (volume - most) / (1 + share)),
        np.minimum((volume - total + least) / (1 + 2 * share), (volume - total) / (1 + 3 * share)),
    )
    return np.vstack([np.maximum(excess + share * elastic, 0.0), strain[3] * twice / (twice + limits.slip)])


def plastic_cracks(cone: Cone, strain: Array, limits: Limits) -> Array:
    """The crack strain of points on the cone: first with every crack shut, and where that fails with some open."""
    cracks = np.zeros_like(strain)
    stress = _shut(cone, strain, limits)
    cracks[3] = stress[3] / limits.slip
    # Of the cracks that this stress overloads, at least one is open. Try the worst first.
    overload = stress[:3] - limits.tension
    which = np.flatnonzero((overload > 0).any(axis=0))
    while len(which):
        order = (overload[:, which].argmax(axis=0) + np.arange(3)[:, None]) % 3
        own = Limits(limits.tension[order, which], limits.slip[which], limits.cone[which])
        found = _open(cone, np.vstack([strain[order, which], strain[3, which]]), own)
        cracks[order, which], cracks[3, which] = np.maximum(found[:3], 0.0), found[3]
        overload[order[0], which] = 0.0
        which = which[(found[0] < 0) & (overload[:, which] > 0).any(axis=0)]
    return cracks


# Plastic flow is a loss of shear stiffness. For a given share ρ of it that is kept, the stress is in closed form,
# which leaves one equation for ρ.


def _shut(cone: Cone, strain: Array, limits: Limits) -> Array:
    (bulk, shear), slope = cone
    part = strain[:3] - trace(strain) / 3
    normal, first = 2 * shear**2 * dot(part, part), 3 * bulk * trace(strain)
    across, softness = 2 * (shear * strain[3]) ** 2, 2 * shear / limits.slip
    spare, dilation = limits.cone - slope * first, 9 * bulk * slope**2 / shear

    def trial(kept: Array) -> Array:
        root_j2: Array = np.sqrt(normal + across / (1 + kept * softness) ** 2)
        return root_j2

    kept = _root(lambda kept: trial(kept) * (kept - dilation * (1 - kept)) - spare, limits.cone)
    mean = (first - 9 * bulk * slope * trial(kept) * (1 - kept) / shear) / 3
    mean[kept <= _LEAST_KEPT] = limits.cone[kept <= _LEAST_KEPT] / (3 * slope or 1.0)  # the apex
    return np.vstack([mean + 2 * shear * kept * part, 2 * shear * kept * strain[3] / (1 + kept * softness)])


def _open(cone: Cone, strain: Array, limits: Limits) -> Array:
    """The cracks' openings, with the first crack held at its strength.

    Its opening comes out negative if it should be shut.
    """
    (bulk, shear), slope = cone
    tension, total, softness = limits.tension, trace(limits.tension), 2 * shear / limits.slip

    def state(kept: Array) -> tuple[Array, Array, Array]:
        """The mean stress, each normal stress less its strength if it stayed shut, and the shear."""
        twice, lost = 2 * shear * kept, 2 * slope * (1 - kept)
        # If shut, a normal stress less its strength is `gain` times the mean stress plus `over`.
        gain, over = (
            1 - twice / (3 * bulk) + 3 * slope * lost,
            twice * strain[:3] - lost * limits.cone - tension,
        )
        one_open = (total + over[1] + over[2]) / (3 - 2 * gain)
        mean = np.minimum(
            np.minimum(one_open, (total + np.minimum(over[1], over[2])) / (3 - gain)), total / 3
        )
        return mean, over + gain * mean, twice * strain[3] / (1 + kept * softness)

    def excess(kept: Array) -> Array:
        mean, over, across = state(kept)
        part = tension - mean
        part[1:] += np.minimum(over[1:], 0.0)
        return np.sqrt((dot(part, part) + across * across) / 2) + 3 * slope * mean - limits.cone

    kept = _root(excess, limits.cone)
    _, over, across = state(kept)
    return np.vstack([over / (2 * shear * kept), across / limits.slip])


def _root(function: Callable[[Array], Array], size: Array) -> Array:
    """The zero of a rising function between 0 and 1, or the nearer end, by the Anderson-Björck method."""
    old, new = np.full_like(size, _LEAST_KEPT), np.ones_like(size)
    at_old, at_new = function(old), function(new)
    new, at_new = np.where(at_old >= 0, old, new), np.where(at_old >= 0, 0.0, np.maximum(at_new, 0.0))
    for _ in range(_MOST_ITERATIONS):
        is_done = np.abs(at_new) <= _PRECISION * size
        if is_done.all():
            break
        with np.errstate(all="ignore"):
            guess = np.where(is_done, new, new - at_new * (new - old) / (at_new - at_old))
            at_guess = np.where(is_done, 0.0, function(guess))
            shrink, has_crossed = 1 - at_guess / at_new, at_guess * at_new < 0
        old, at_old = (
            np.where(has_crossed, new, old),
            np.where(has_crossed, at_new, at_old * np.where(shrink > 0.1, shrink, 0.1)),
        )
        new, at_new = guess, at_guess
    return new


def crack_springs(elasticity: Elasticity, is_open: Mask, slip: Array) -> Array:
    return np.vstack([np.where(is_open, _SOFTEST, RIGID) * elasticity.shear, slip])


def in_series(tangent: Array, springs: Array) -> Array:
    """The tangent of the solid with a spring on each component, in place."""
    for row in range(4):
        column = tangent[:, row].copy()
        tangent -= outer(column / (column[row] + springs[row]), column)
    return tangent
