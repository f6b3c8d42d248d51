"""The forces in a cap: at the column's faces, and through the perimeters that may punch."""

import math
from collections.abc import Callable, Iterable, Iterator
from operator import mul
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kuicalc.mechanics.ground.profile import Array

_SAMPLES = 1440
_TURN = (np.arange(_SAMPLES) + 0.5) * 2 * math.pi / _SAMPLES


class Slab(NamedTuple):
    """A cap in its own axes, in metres from the column's centre. `low` and `high` are its opposite corners.

    Each pile may stand up to `offset_m` from its place.
    """

    low: Array
    high: Array
    column: Array
    piles: Array
    offset_m: float = 0.0


class Face(NamedTuple):
    """One face of the column, and the forces of all that lies outside it. Tension at the bottom is positive.

    The arms are longer by `shift_m` than the piles' places give, and `weight_kpa` has been taken off.
    """

    axis: int
    side: int
    width_m: float
    overhang_m: float
    piles: list[int]
    piles_kn: list[float]
    arms_m: list[float]
    shift_m: float
    weight_kpa: float
    shear_kn: float
    moment_knm: float

    @property
    def is_pulled(self) -> bool:
        """Whether a pile hangs on the top of the cap here."""
        return self.moment_knm < 0 and min(self.piles_kn) < 0


def faces(
    slab: Slab, piles_kn: Array, heads_knm: Array, weight_kpa: float, shift_m: float = 0.0
) -> Iterator[Face]:
    """Each face that has a pile outside it, when every pile stands `shift_m` further out from that face.

    `heads_knm` has the moment that each pile's head puts on the cap, pointing to the side that it pushes down.
    """
    # In plain floats, which for so few piles are far quicker than arrays.
    low, high, column, forces = (one.tolist() for one in (slab.low, slab.high, slab.column, piles_kn))
    for axis, (places, heads) in enumerate(zip(slab.piles.T.tolist(), heads_knm.T.tolist(), strict=True)):
        width, half = high[1 - axis] - low[1 - axis], column[axis] / 2
        for side, edge in ((1, high), (-1, low)):
            outside = [pile for pile, place in enumerate(places) if side * place - half + shift_m > 1e-9]
            if not outside:
                continue
            own, overhang = [forces[pile] for pile in outside], side * edge[axis] - half
            arms = [side * places[pile] - half + shift_m for pile in outside]
            weight = weight_kpa * width * overhang
            moment = (
                sum(map(mul, own, arms)) - side * sum(heads[pile] for pile in outside) - weight * overhang / 2
            )
            shear = sum(own) - weight
            yield Face(axis, side, width, overhang, outside, own, arms, shift_m, weight_kpa, shear, moment)


def worst_faces(found: Iterable[Face], size: Callable[[Face], float]) -> list[Face]:
    """Of the ways in which each face may be loaded, the worst for its bottom bars, and the worst for its top bars.

    A top that is pulled is kept apart from one that is not, as only it must have bars.
    """
    worst: dict[tuple[int, int, bool, bool], Face] = {}
    for face in found:
        key = face.axis, -face.side, face.moment_knm < 0, face.is_pulled
        if key not in worst or abs(size(face)) > abs(size(worst[key])) + 1e-9:
            worst[key] = face
    return [worst[key] for key in sorted(worst)]


def beyond_the_column(slab: Slab, depth_m: float) -> list[int]:
    """The piles whose centres may lie outside the column's punching perimeter, half the effective depth from it."""
    gap = np.maximum(np.abs(slab.piles) - slab.column / 2, 0.0)
    return np.flatnonzero(np.hypot(*gap.T) + slab.offset_m > depth_m / 2).tolist()


def _is_inside(slab: Slab, points: Array) -> NDArray[np.bool_]:
    return np.asarray(((points >= slab.low - 1e-9) & (points <= slab.high + 1e-9)).all(axis=1))


def column_share(slab: Slab, depth_m: float) -> float:
    """The share of the column's perimeter that lies within the cap."""
    rays = _rays(_TURN)
    inside = math.pi * depth_m * _is_inside(slab, np.sign(rays) * slab.column / 2 + depth_m / 2 * rays).mean()
    for axis in (0, 1):
        reach, half = (slab.column[axis] + depth_m) / 2, slab.column[1 - axis] / 2
        length = min(half, slab.high[1 - axis]) - max(-half, slab.low[1 - axis])
        inside += length * (int(reach <= slab.high[axis] + 1e-9) + int(-reach >= slab.low[axis] - 1e-9))
    return float(inside / (2 * slab.column.sum() + math.pi * depth_m))


def pile_share(slab: Slab, pile: int, diameter_m: float) -> float:
    """The share of a circle round a pile that is its longest arc within the cap. A sliver at a corner holds nothing.

    It is the least for the pile at its place, and out of it towards any side or corner.
    """
    shifts = slab.offset_m * _rays(np.arange(8 if slab.offset_m else 0) * math.pi / 4)
    circle = slab.piles[pile] + diameter_m / 2 * _rays(_TURN)
    return min(filter(None, (_longest_arc(slab, circle + shift) for shift in (0.0, *shifts))), default=0.0)


def _rays(angles: Array) -> Array:
    return np.column_stack([np.cos(angles), np.sin(angles)])


def _longest_arc(slab: Slab, circle: Array) -> float:
    if not len(outside := np.flatnonzero(np.logical_not(_is_inside(slab, circle)))):
        return 1.0
    return float(np.diff(outside, append=outside[0] + _SAMPLES).max() - 1) / _SAMPLES
