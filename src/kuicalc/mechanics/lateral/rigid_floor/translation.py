"""A rigid floor that is moved step by step, with every pile in balance at each step."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kuicalc.mechanics.lateral.beam import Beam, Deflection
from kuicalc.mechanics.lateral.held import Balance, Stuck, batches
from kuicalc.mechanics.section.roots import root

FIRST_STEP_M = 0.001
_PEAK_WITHIN = 0.01
_GROUND_STEP_M = 0.02
_MOST_CUTS = 5


class Point(NamedTuple):
    """One converged point of the curve. `parts` has each batch of piles.

    A floor that turns has also moved `across_m`, and by `turn_rad`.
    """

    parts: list[Balance]
    head_m: float
    ground_share: float
    shear_kn: float
    slope: float
    across_m: float = 0.0
    turn_rad: float = 0.0


class Floor:
    """A floor that moves straight. `counts` says how many piles each beam stands for."""

    def __init__(self, beams: Sequence[Beam], counts: Sequence[int]) -> None:
        self.batches = list(batches(beams, counts))
        grounds = [np.zeros(1) if beam.ground_m is None else beam.ground_m for beam in beams]
        self._most_ground_m = max(float(np.abs(ground).max()) for ground in grounds)
        self._ground_at_heads_m = float(np.average([ground[0] for ground in grounds], weights=counts))

    def _point(self, parts: list[Balance], head_m: float, ground_share: float) -> Point:
        pairs = list(zip(self.batches, parts, strict=True))
        shear = sum([float(batch.counts @ part.each_kn) for batch, part in pairs])
        slope = sum([float(batch.counts @ part.each_slope) for batch, part in pairs])
        return Point(parts, head_m, ground_share, shear, slope)

    def _moved(self, point: Point, head_m: float, ground_share: float) -> Point:
        parts, step = zip(self.batches, point.parts, strict=True), ground_share - point.ground_share
        return self._point(
            [batch.moved_to(part, head_m, ground_share, step) for batch, part in parts], head_m, ground_share
        )

    def deflections(self, point: Point) -> list[Deflection]:
        parts = zip(self.batches, point.parts, strict=True)
        return [
            pile for batch, part in parts for pile in batch.assembly.deflections(part.shape, part.head_kn)
        ]

    def unloaded(self) -> Point:
        """The ground displaced, and no shear on the floor."""
        point = self._point(
            [batch.balance(batch.assembly.at_rest(), 0.0) for batch in self.batches], 0.0, 0.0
        )
        if not self._most_ground_m:
            return point
        for share in np.linspace(0, 1, 2 + int(self._most_ground_m / _GROUND_STEP_M))[1:].tolist():
            point = self.move(point, share * self._ground_at_heads_m, share)
        other, stride = point, -np.copysign(FIRST_STEP_M, point.shear_kn)
        while other.shear_kn * point.shear_kn > 0:
            point, other, stride = other, self.move(other, other.head_m + stride), 1.5 * stride
        return self.at_shear(point, other, 0.0)

    def next_point(self, point: Point, step_m: float, travel_m: float) -> Point:
        """Steps shorten where they would pass over the peak, or over the last stable state."""
        while True:
            is_short = step_m < _PEAK_WITHIN * max(travel_m, FIRST_STEP_M)
            try:
                ahead = self.move(point, point.head_m + step_m, cuts=_MOST_CUTS if is_short else 0)
                if is_short or point.slope <= 0 or (ahead.slope > 0 and ahead.shear_kn > point.shear_kn):
                    return ahead
            except Stuck:
                if is_short:
                    raise
            step_m /= 3

    def at_shear(self, one: Point, other: Point, shear_kn: float) -> Point:
        """The point with this shear, between two that lie on each side of it."""
        known = {one.head_m: one, other.head_m: other}
        tolerance = 1e-7 * max(abs(one.shear_kn), abs(other.shear_kn))

        def excess(head_m: float) -> float:
            if head_m not in known:
                known[head_m] = self.move(known[min(known, key=lambda near: abs(near - head_m))], head_m)
            difference = known[head_m].shear_kn - shear_kn
            return 0.0 if abs(difference) <= tolerance else difference

        head_m = root(excess, min(known), max(known))
        if excess(head_m):  # a pile snaps through just here
            raise Stuck("unstable")
        return known[head_m]._replace(shear_kn=shear_kn)

    def move(
        self, point: Point, head_m: float, ground_share: float | None = None, cuts: int = _MOST_CUTS
    ) -> Point:
        share = point.ground_share if ground_share is None else ground_share
        try:
            return self._moved(point, head_m, share)
        except Stuck:
            if not cuts:
                raise
        halfway = self.move(point, (point.head_m + head_m) / 2, (point.ground_share + share) / 2, cuts - 1)
        return self.move(halfway, head_m, share, cuts - 1)
