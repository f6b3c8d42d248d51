"""Push the rigid floor step by step, past yield and over the peak."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from threading import Lock
from typing import Literal

import numpy as np

from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.beam import Deflection
from kuicalc.mechanics.lateral.gauges import Demands, Gauges, Reading
from kuicalc.mechanics.lateral.held import Stuck
from kuicalc.mechanics.lateral.rigid_floor.translation import FIRST_STEP_M, Floor, Point

End = Literal["falling", "level", "displacement", "unstable", "unconverged"]

_GROWTH, _FALLEN_TO = 0.15, 0.8
_LEVEL = 1e-3  # the force's share of a change, over the displacement's


class Pushover:
    """All piles of a case, pushed until they fail.

    Any ground displacement acts first, and stays.

    It is made only as far as it is read: the checks need no more than `carried`.
    """

    def __init__(self, floor: Floor, shear_kn: float, furthest_m: float) -> None:
        self._floor, self._target_kn = floor, shear_kn
        self._gauges = [Gauges(batch.assembly) for batch in self._floor.batches]
        beams = (beam for batch in floor.batches for beam in batch.assembly.beams)
        self._firsts = [0, *accumulate(len(beam.lengths) for beam in beams)]
        self._lock = Lock()  # a kept pushover may be read from two threads
        self._curve: list[tuple[float, float]] = []
        self._readings: list[Reading] = []
        self._end: End = "unconverged"
        self._points = self._push(furthest_m)
        # Each beam under the case's shear, or None if the curve never reaches that.
        self.carried: list[tuple[Deflection, Demands]] | None = None
        self.point = next((point for point in self._points if point.shear_kn >= shear_kn), None)
        if self.point:
            lengths, others = self._readings[-1]
            own = (lengths[first:last] for first, last in pairwise(self._firsts))
            self.carried = list(
                zip(floor.deflections(self.point), map(Demands, own, *others.tolist()), strict=True)
            )

    def _push(self, furthest_m: float) -> Iterator[Point]:
        floor, target = self._floor, self._target_kn
        try:
            point = floor.unloaded()
            start_m, peak = point.head_m, 0.0
            while True:
                self._curve.append((point.head_m, point.shear_kn))
                readings = [g.read(part.shape) for g, part in zip(self._gauges, point.parts, strict=True)]
                self._readings.append(Reading._make(map(np.hstack, zip(*readings, strict=True))))
                yield point
                travel, peak = point.head_m - start_m, max(peak, point.shear_kn)
                if end := _end(point, travel, peak, furthest_m):
                    self._end = end
                    return
                ahead = floor.next_point(
                    point, min(max(FIRST_STEP_M, _GROWTH * travel), furthest_m - travel), travel
                )
                point = floor.at_shear(point, ahead, target) if peak < target < ahead.shear_kn else ahead
        except Stuck as stuck:
            self._end = stuck.why

    def _finish(self) -> None:
        with self._lock:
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

    @cached_property
    def _history(self) -> Reading:
        self._finish()
        return Reading._make(np.stack(one, axis=-1) for one in zip(*self._readings, strict=True))

    def history(self, beams: Sequence[int]) -> Demands:
        """The demands on beams with like lengths. Each is an array by beam and point of the curve, after any length."""
        firsts = np.array([self._firsts[beam] for beam in beams])
        own = np.arange(self._firsts[beams[0] + 1] - firsts[0])[:, None]
        return Demands(self._history.length_knm[firsts + own], *self._history.per_beam[:, beams])


def _end(point: Point, travel_m: float, peak_kn: float, furthest_m: float) -> End | None:
    if travel_m == 0:
        return None if point.slope > 0 else "unstable"
    if point.shear_kn < _FALLEN_TO * peak_kn:
        return "falling"
    if point.shear_kn >= peak_kn and 0 <= point.slope * travel_m < _LEVEL * peak_kn:
        return "level"
    return "displacement" if travel_m >= furthest_m * (1 - 1e-9) else None
