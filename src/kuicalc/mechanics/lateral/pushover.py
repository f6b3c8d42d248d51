"""Push the rigid floor step by step, past yield and over the peak."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.beam import Beam, Deflection
from kuicalc.mechanics.lateral.gauges import Demands, Gauges, Reading
from kuicalc.mechanics.lateral.held import Balance, Stuck, batches
from kuicalc.mechanics.section.states import root

End = Literal["falling", "level", "displacement", "unstable", "unconverged"]

_FIRST_STEP_M, _GROWTH = 0.001, 0.15
_FALLEN_TO = 0.8
_LEVEL = 1e-3  # the force's share of a change, over the displacement's
_PEAK_WITHIN = 0.01
_GROUND_STEP_M = 0.02
_MOST_CUTS = 5


class _Point(NamedTuple):
    """One converged point of the curve. `parts` has each batch of piles."""

    parts: list[Balance]
    head_m: float
    ground_share: float
    shear_kn: float
    slope: float


class Pushover:
    """All piles of a case, pushed until they fail.

    `counts` says how many piles each beam stands for. Any ground displacement acts first, and stays.

    It is made only as far as it is read: the checks need no more than `carried`.
    """

    def __init__(
        self, beams: Sequence[Beam], counts: Sequence[int], shear_kn: float, furthest_m: float
    ) -> None:
        self._floor, self._target_kn = _Floor(beams, counts), shear_kn
        self._gauges = [Gauges(batch.assembly) for batch in self._floor.batches]
        self._places = [
            (number, beam)
            for number, batch in enumerate(self._floor.batches)
            for beam in range(len(batch.counts))
        ]
        self._curve: list[tuple[float, float]] = []
        self._readings: list[list[Reading]] = []
        self._end: End = "unconverged"
        self._points = self._push(furthest_m)
        # Each beam under the case's shear, or None if the curve never reaches that.
        self.carried: list[tuple[Deflection, Demands]] | None = None
        if point := next((point for point in self._points if point.shear_kn >= shear_kn), None):
            parts = zip(self._floor.batches, point.parts, strict=True)
            deflections = [pile for batch, part in parts for pile in batch.assembly.deflections(part.state)]
            readings = self._readings[-1]
            self.carried = [
                (pile, readings[n].of(beam))
                for pile, (n, beam) in zip(deflections, self._places, strict=True)
            ]

    def _push(self, furthest_m: float) -> Iterator[_Point]:
        floor, target = self._floor, self._target_kn
        try:
            point = floor.unloaded()
            start_m, peak = point.head_m, 0.0
            while True:
                self._curve.append((point.head_m, point.shear_kn))
                self._readings.append(
                    [g.read(part.state) for g, part in zip(self._gauges, point.parts, strict=True)]
                )
                yield point
                travel, peak = point.head_m - start_m, max(peak, point.shear_kn)
                if end := _end(point, travel, peak, furthest_m):
                    self._end = end
                    return
                ahead = floor.next_point(
                    point, min(max(_FIRST_STEP_M, _GROWTH * travel), furthest_m - travel), travel
                )
                point = floor.at_shear(point, ahead, target) if peak < target < ahead.shear_kn else ahead
        except Stuck as stuck:
            self._end = stuck.why

    def _finish(self) -> None:
        for _ in self._points:
            pass

    @cached_property
    def displacement_m(self) -> Array:
        self._finish()
        return np.array([displacement for displacement, _ in self._curve])

    @cached_property
    def shear_kn(self) -> Array:
        self._finish()
        return np.array([shear for _, shear in self._curve])

    @property
    def peak_kn(self) -> float:
        return float(self.shear_kn.max(initial=0.0))

    @property
    def end(self) -> End:
        self._finish()
        return self._end

    def history(self, beam: int) -> list[Demands]:
        """One beam's demands at each point of the curve."""
        self._finish()
        batch, place = self._places[beam]
        return [readings[batch].of(place) for readings in self._readings]


def _end(point: _Point, travel_m: float, peak_kn: float, furthest_m: float) -> End | None:
    if travel_m == 0:
        return None if point.slope > 0 else "unstable"
    if point.shear_kn < _FALLEN_TO * peak_kn:
        return "falling"
    if point.shear_kn >= peak_kn and 0 <= point.slope * travel_m < _LEVEL * peak_kn:
        return "level"
    return "displacement" if travel_m >= furthest_m * (1 - 1e-9) else None


class _Floor:
    def __init__(self, beams: Sequence[Beam], counts: Sequence[int]) -> None:
        self.batches = list(batches(beams, counts))
        grounds = [np.zeros(1) if beam.ground_m is None else beam.ground_m for beam in beams]
        self._most_ground_m = max(float(np.abs(ground).max()) for ground in grounds)
        self._ground_at_heads_m = float(np.average([ground[0] for ground in grounds], weights=counts))

    @staticmethod
    def _point(parts: list[Balance], head_m: float, ground_share: float) -> _Point:
        return _Point(
            parts, head_m, ground_share, sum(p.shear_kn for p in parts), sum(p.slope for p in parts)
        )

    def unloaded(self) -> _Point:
        """The ground displaced, and no shear on the floor."""
        point = self._point(
            [batch.balance(batch.assembly.at_rest(), 0.0) for batch in self.batches], 0.0, 0.0
        )
        if not self._most_ground_m:
            return point
        for share in np.linspace(0, 1, 2 + int(self._most_ground_m / _GROUND_STEP_M))[1:].tolist():
            point = self.move(point, share * self._ground_at_heads_m, share)
        other, stride = point, -np.copysign(_FIRST_STEP_M, point.shear_kn)
        while other.shear_kn * point.shear_kn > 0:
            point, other, stride = other, self.move(other, other.head_m + stride), 1.5 * stride
        return self.at_shear(point, other, 0.0)

    def next_point(self, point: _Point, step_m: float, travel_m: float) -> _Point:
        """Steps shorten where they would pass over the peak, or over the last stable state."""
        while True:
            is_short = step_m < _PEAK_WITHIN * max(travel_m, _FIRST_STEP_M)
            try:
                ahead = self.move(point, point.head_m + step_m, cuts=_MOST_CUTS if is_short else 0)
                if is_short or point.slope <= 0 or (ahead.slope > 0 and ahead.shear_kn > point.shear_kn):
                    return ahead
            except Stuck:
                if is_short:
                    raise
            step_m /= 3

    def at_shear(self, one: _Point, other: _Point, shear_kn: float) -> _Point:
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
        self, point: _Point, head_m: float, ground_share: float | None = None, cuts: int = _MOST_CUTS
    ) -> _Point:
        share = point.ground_share if ground_share is None else ground_share
        try:
            parts = zip(self.batches, point.parts, strict=True)
            return self._point(
                [batch.moved_to(part, head_m, share, share - point.ground_share) for batch, part in parts],
                head_m,
                share,
            )
        except Stuck:
            if not cuts:
                raise
        halfway = self.move(point, (point.head_m + head_m) / 2, (point.ground_share + share) / 2, cuts - 1)
        return self.move(halfway, head_m, share, cuts - 1)
