"""Push the rigid floor step by step, past yield and over the peak.

With the heads held, each pile is a problem of its own. It is solved by making its energy least,
so every state found is a stable one.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from kuicalc.ground.profile import Array
from kuicalc.lateral.assembly import Assembly, State, Step, mixed
from kuicalc.lateral.beam import Beam, Deflection
from kuicalc.lateral.gauges import Gauges, Reading
from kuicalc.section.states import root

End = Literal["falling", "level", "displacement", "unstable", "unconverged"]

_FIRST_STEP_M, _GROWTH = 0.001, 0.15
_FALLEN_TO = 0.8
_LEVEL = 1e-3  # the force's share of a change, over the displacement's
_PEAK_WITHIN = 0.01
_GROUND_STEP_M = 0.02
_MOST_CUTS, _MOST_ITERATIONS, _MOST_TRIALS = 5, 150, 30
_ENERGY_TOLERANCE = 1e-13
# Some secant stiffness is mixed into the tangent, which alone is singular once hinges and soil are flat.
_LEAST_SHARE, _SHARE_FACTOR = 1e-7, 30.0
_RUNAWAY_M = 10.0


class Carried(NamedTuple):
    """The piles under the case's shear."""

    deflections: list[Deflection]
    reading: Reading


@dataclass(frozen=True)
class Pushover:
    """The curve, with a reading at each of its points. `carried` is None if the curve never reaches the shear."""

    displacement_m: Array
    shear_kn: Array
    readings: list[Reading]
    end: End
    carried: Carried | None

    @property
    def peak_kn(self) -> float:
        return float(self.shear_kn.max(initial=0.0))


class _Point(NamedTuple):
    """`moved` is the shape that a unit movement of the heads adds, and `slope` the shear that it adds."""

    state: State
    ground_share: float
    moved: Array
    shear_kn: float
    slope: float

    @property
    def head_m(self) -> float:
        return float(self.state.displacement[0])


class _Stuck(Exception):
    def __init__(self, end: End) -> None:
        self.end = end


def push_over(beams: Sequence[Beam], counts: Sequence[int], shear_kn: float, furthest_m: float) -> Pushover:
    """`counts` says how many piles each beam stands for. Any ground displacement acts first, and stays."""
    floor = _Floor(Assembly(beams), np.array(counts, dtype=float))
    gauges = Gauges(floor.assembly)
    curve: list[tuple[float, float, Reading]] = []
    carried = None
    end: End | None = None
    try:
        point = floor.unloaded()
        start_m, peak = point.head_m, 0.0
        while True:
            curve.append((point.head_m, point.shear_kn, gauges.read(point.state)))
            if carried is None and point.shear_kn >= shear_kn:
                carried = Carried(floor.assembly.deflections(point.state), curve[-1][2])
            travel, peak = point.head_m - start_m, max(peak, point.shear_kn)
            if end := _end(point, travel, peak, furthest_m):
                break
            ahead = floor.next_point(
                point, min(max(_FIRST_STEP_M, _GROWTH * travel), furthest_m - travel), travel
            )
            point = (
                floor.at_shear(point, ahead, shear_kn)
                if carried is None and ahead.shear_kn > shear_kn
                else ahead
            )
    except _Stuck as stuck:
        end = stuck.end
    displacement, shear = (np.array([entry[column] for entry in curve]) for column in (0, 1))
    return Pushover(displacement, shear, [entry[2] for entry in curve], end, carried)


def _end(point: _Point, travel_m: float, peak_kn: float, furthest_m: float) -> End | None:
    if travel_m == 0:
        return None if point.slope > 0 else "unstable"
    if point.shear_kn < _FALLEN_TO * peak_kn:
        return "falling"
    if point.shear_kn >= peak_kn and 0 <= point.slope * travel_m < _LEVEL * peak_kn:
        return "level"
    return "displacement" if travel_m >= furthest_m * (1 - 1e-9) else None


class _Floor:
    def __init__(self, assembly: Assembly, counts: Array) -> None:
        self.assembly, self.counts = assembly, counts

    def unloaded(self) -> _Point:
        """The ground displaced, and no shear on the floor."""
        point = self._balance(self.assembly.at_rest(), 0.0)
        ground = self.assembly.ground
        if not ground.any():
            return point
        follows = float(self.counts @ ground[self.assembly.heads] / self.counts.sum())
        for share in np.linspace(0, 1, 2 + int(np.abs(ground).max() / _GROUND_STEP_M))[1:].tolist():
            point = self.move(point, share * follows, share)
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
            except _Stuck:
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
            raise _Stuck("unstable")
        return known[head_m]._replace(shear_kn=shear_kn)

    def move(
        self, point: _Point, head_m: float, ground_share: float | None = None, cuts: int = _MOST_CUTS
    ) -> _Point:
        share = point.ground_share if ground_share is None else ground_share
        heads = self.assembly.heads
        guess = point.state.displacement + (share - point.ground_share) * self.assembly.ground
        guess += point.moved * self.assembly.per_node(head_m - guess[heads])
        guess[heads] = head_m
        try:
            return self._balance(guess, share)
        except _Stuck:
            if not cuts:
                raise
        halfway = self.move(point, (point.head_m + head_m) / 2, (point.ground_share + share) / 2, cuts - 1)
        return self.move(halfway, head_m, share, cuts - 1)

    def _balance(self, displacement: Array, ground_share: float) -> _Point:
        assembly = self.assembly
        state, shares = assembly.state(displacement, ground_share), np.full(len(self.counts), _LEAST_SHARE)
        for _ in range(_MOST_ITERATIONS):
            step = self._step(state, shares)
            fall = -assembly.per_beam(state.force * step.held)
            work = assembly.per_beam(
                np.abs(state.moment * state.turn) + np.abs(state.soil * state.displacement)
            )
            is_moving = fall > _ENERGY_TOLERANCE * work + 1e-20
            if not is_moving.any():
                return _Point(
                    state,
                    ground_share,
                    step.moved,
                    float(self.counts @ step.held_force),
                    float(self.counts @ step.moved_force),
                )
            state = self._descend(state, step.held, fall, is_moving, ground_share)
            if not np.abs(state.displacement).max() < _RUNAWAY_M:
                raise _Stuck("unstable")
            is_indefinite, shares = shares.max() > 1e-4, np.maximum(shares / _SHARE_FACTOR, _LEAST_SHARE)
        raise _Stuck("unstable" if is_indefinite else "unconverged")

    def _step(self, state: State, shares: Array) -> Step:
        """Raise a pile's share of the secant until its matrix is positive definite. If none will do, it buckles."""
        failures = 0
        while isinstance(
            step := self.assembly.newton_step(state.force, mixed(state, self.assembly.per_node(shares))), int
        ):
            if shares[step] >= 1:
                raise _Stuck("unstable")
            failures += 1
            # The factorisation stops at the first pile that fails. If that keeps happening, help the later ones too.
            which = slice(step, None if failures > 6 else step + 1)
            shares[which] = np.minimum(shares[which] * _SHARE_FACTOR, 1.0)
        return step

    def _descend(
        self, state: State, direction: Array, fall: Array, is_moving: NDArray[np.bool_], ground_share: float
    ) -> State:
        """Take each pile along its direction to about where its energy stops falling."""
        assembly = self.assembly
        reach = np.maximum.reduceat(np.abs(direction), assembly.heads)
        stride = max(0.2 * np.abs(state.displacement).max(), _FIRST_STEP_M)
        low, length = np.zeros_like(fall), is_moving * stride / np.maximum(reach, stride)
        high, low_slope, high_slope, is_open = length, -fall, fall, is_moving
        for trial_number in range(_MOST_TRIALS):
            trial = assembly.state(state.displacement + assembly.per_node(length) * direction, ground_share)
            slope = assembly.per_beam(trial.force * direction)
            is_past = slope > 0.5 * fall
            is_open = is_open & (is_past | ((slope < -0.5 * fall) & (trial_number > 0)))
            if not is_open.any():
                break
            high, high_slope = np.where(is_past, length, high), np.where(is_past, slope, high_slope)
            low, low_slope = np.where(is_past, low, length), np.where(is_past, low_slope, slope)
            part = np.clip(-low_slope / np.maximum(high_slope - low_slope, 1e-300), 0.25, 0.75)
            length = np.where(is_open, low + part * (high - low), length)
        return trial
