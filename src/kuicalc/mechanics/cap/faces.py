"""The forces in a cap: at the column's faces, and through the perimeters that may punch."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kuicalc.mechanics.ground.profile import Array

_SAMPLES = 1440
_TURN = (np.arange(_SAMPLES) + 0.5) * 2 * math.pi / _SAMPLES


class Slab(NamedTuple):
    """A cap in its own axes, in metres from the column's centre. `low` and `high` are its opposite corners."""

    low: Array
    high: Array
    column: Array
    piles: Array


class Face(NamedTuple):
    """One face of the column, and the forces of all that lies outside it. Tension at the bottom is positive."""

    axis: int
    side: int
    width_m: float
    overhang_m: float
    piles: list[int]
    arms_m: list[float]
    shear_kn: float
    moment_knm: float


def faces(slab: Slab, piles_kn: Array, heads_knm: Array, weight_kpa: float) -> Iterator[Face]:
    """Each face that has a pile outside it.

    `heads_knm` has the moment that each pile's head puts on the cap, pointing to the side that it pushes down.
    """
    for axis in (0, 1):
        width = float((slab.high - slab.low)[1 - axis])
        for side, edge in ((1, slab.high), (-1, slab.low)):
            arms = side * slab.piles[:, axis] - slab.column[axis] / 2
            if not (outside := np.flatnonzero(arms > 1e-9).tolist()):
                continue
            overhang = float(side * edge[axis] - slab.column[axis] / 2)
            weight = weight_kpa * width * overhang
            moment = (
                piles_kn[outside] @ arms[outside]
                - side * heads_knm[outside, axis].sum()
                - weight * overhang / 2
            )
            shear = piles_kn[outside].sum() - weight
            yield Face(
                axis, side, width, overhang, outside, arms[outside].tolist(), float(shear), float(moment)
            )


def beyond_the_column(slab: Slab, depth_m: float) -> list[int]:
    """The piles whose centres lie outside the column's punching perimeter, half the effective depth from it."""
    gap = np.maximum(np.abs(slab.piles) - slab.column / 2, 0.0)
    return np.flatnonzero(np.hypot(*gap.T) > depth_m / 2).tolist()


def _is_inside(slab: Slab, points: Array) -> NDArray[np.bool_]:
    return np.asarray(((points >= slab.low - 1e-9) & (points <= slab.high + 1e-9)).all(axis=1))


def column_share(slab: Slab, depth_m: float) -> float:
    """The share of the column's perimeter that lies within the cap."""
    rays = np.column_stack([np.cos(_TURN), np.sin(_TURN)])
    inside = math.pi * depth_m * _is_inside(slab, np.sign(rays) * slab.column / 2 + depth_m / 2 * rays).mean()
    for axis in (0, 1):
        reach, half = (slab.column[axis] + depth_m) / 2, slab.column[1 - axis] / 2
        length = min(half, slab.high[1 - axis]) - max(-half, slab.low[1 - axis])
        inside += length * (int(reach <= slab.high[axis] + 1e-9) + int(-reach >= slab.low[axis] - 1e-9))
    return float(inside / (2 * slab.column.sum() + math.pi * depth_m))


def pile_share(slab: Slab, pile: int, diameter_m: float) -> float:
    """The share of a circle round a pile that is its longest arc within the cap. A sliver at a corner holds nothing."""
    inside = _is_inside(
        slab, slab.piles[pile] + diameter_m / 2 * np.column_stack([np.cos(_TURN), np.sin(_TURN)])
    )
    if not len(outside := np.flatnonzero(np.logical_not(inside))):
        return 1.0
    return float(np.diff(outside, append=outside[0] + _SAMPLES).max() - 1) / _SAMPLES
