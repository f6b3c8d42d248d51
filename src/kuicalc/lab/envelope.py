"""Split a cyclic test into half cycles, and draw the envelope of each direction."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.ndimage import uniform_filter1d

from kuicalc.lab import signal
from kuicalc.mechanics.ground.profile import Array

# A half cycle this much smaller than the step before it is neither a new step nor a repeat.
_SMALL_CYCLE = 0.85
_ROUND_OFF = 1e-6


class Stroke(NamedTuple):
    """A half cycle up to its peak, with signs turned so that it advances. `cycle` is 0 for a small cycle between steps."""

    sign: int
    rotation: Array
    force: Array
    noise: float = 0.0
    cycle: int = 1


def strokes_of(rotation: Array, force: Array) -> Iterator[Stroke]:
    """Those that end on their own side. A test that stops on its way back leaves one that does not."""
    span = float(np.ptp(rotation))
    sigma, force_sigma = (
        (signal.noise(rotation), signal.noise(force)) if signal.is_dense(rotation) else (0.0, 0.0)
    )
    relative = max(sigma / np.abs(rotation).max(), force_sigma / np.abs(force).max())
    rotation, force = np.append(0.0, rotation), np.append(0.0, force)
    coarse = signal.window_for(relative, len(rotation) // 100)
    least = float(np.clip(18 * sigma / max(coarse, 2) ** 0.5, 0.003 * span, 0.04 * span))
    for start, end in pairwise(signal.reversals(signal.smoothed(rotation, coarse), least)):
        sign = 1 if rotation[end] > rotation[start] else -1
        along, up = sign * rotation[start + 1 : end + 1], sign * force[start + 1 : end + 1]
        if sigma > _ROUND_OFF * span:
            along, up = _denoised(along, up, sigma, relative)
        elif relative > _ROUND_OFF:
            up = signal.smoothed(up, signal.window_for(relative, len(up)))
        kept = signal.advancing(along)
        if along[kept][-1] > least and up[kept].max() > 0:
            yield Stroke(
                sign, along[kept], up[kept], force_sigma / signal.window_for(relative, len(along)) ** 0.5
            )


def _denoised(along: Array, up: Array, sigma: float, relative_noise: float) -> tuple[Array, Array]:
    """The load relaxes in a pause, and near the peak noise hides which readings come after it.

    So both are cut out, and the stroke is extended to its peak from the readings before.
    """
    is_moving = ~signal.pauses(along, sigma)
    held = along[len(along) - int(is_moving[::-1].argmax()) :]
    top = (
        float(np.median(held))
        if len(held)
        else signal.smoothed(along, signal.window_for(relative_noise, len(along))).max()
    )
    if len(held) or (along > top - 3 * sigma).sum() > 1:
        is_moving[(along > top - 3 * sigma).argmax() :] = False
    if is_moving.sum() < 10:
        return along, up
    cut = up[np.flatnonzero(is_moving)[-1] :]
    along, up = along[is_moving], up[is_moving]
    window = signal.window_for(relative_noise, len(along))
    along, up = signal.smoothed(along, window), signal.smoothed(up, window)
    if (reach := top - along[-1]) <= 0:
        return along, up
    back = max(int((along >= along[-1] - 2 * reach).argmax()) - 1, 0)
    slope = (up[-1] - up[back]) / max(along[-1] - along[back], reach)
    highest = uniform_filter1d(cut, window).max()  # never beyond what was read there
    return np.append(along, top), np.append(up, min(up[-1] + slope * reach, highest))


def peaks_of(rotation: Array, force: Array, signs: Array, cycles: Array) -> list[Stroke]:
    """The peaks from a table that has one row for each half cycle, and numbers its cycles."""
    return [
        Stroke(int(sign), np.array([sign * along]), np.array([sign * up]), cycle=int(cycle))
        for along, up, sign, cycle in zip(rotation, force, signs, cycles, strict=True)
        if sign * along > 0 and sign * up > 0
    ]


def numbered(strokes: Sequence[Stroke], repeat_share: float) -> list[Stroke]:
    """The half cycles, numbered, of one direction.

    A half cycle within `repeat_share` of its step's first is a repeat.
    """
    largest = max(stroke.rotation[-1] for stroke in strokes)
    found, step, cycle = [], 0.0, 0
    for stroke in strokes:
        reach = stroke.rotation[-1]
        if not step or reach - step > max(repeat_share * step, min(0.02 * largest, 0.15 * step)):
            step, cycle = reach, 0
        cycle += (is_full := bool(reach >= _SMALL_CYCLE * step))
        found.append(stroke._replace(cycle=cycle * is_full))
    return found


class Fall(NamedTuple):
    """The point where an envelope has fallen to a share of its top.

    If the envelope never falls that far, this is its end.
    """

    rotation: float
    is_lower_bound: bool


@dataclass(frozen=True)
class Envelope:
    """The curve through the peaks of first cycles, from the origin, in magnitudes."""

    rotation: Array
    force: Array

    @classmethod
    def of(cls, strokes: Sequence[Stroke]) -> "Envelope":
        """Through the peaks of first cycles. Where the force falls within one of them, it follows the record."""
        firsts = [stroke for stroke in strokes if stroke.cycle == 1]
        top = max(stroke.force.max() for stroke in firsts)
        rotations, forces = [np.zeros(1)], [np.zeros(1)]
        for stroke in firsts:
            if not (is_new := stroke.rotation > rotations[-1][-1]).any():
                continue
            along, up = stroke.rotation[is_new], stroke.force[is_new]
            peak = int(up.argmax())
            up[peak:] = np.maximum.accumulate(up[peak:][::-1])[::-1]  # the dip of a pause is no fall
            falls = up[peak] - up[-1] > max(0.002 * top, 10 * stroke.noise)
            start = 0 if len(rotations) == 1 else peak if falls else -1
            rotations.append(along[start:])
            forces.append(up[start:])
        return cls(np.concatenate(rotations), np.concatenate(forces))

    @property
    def peak(self) -> int:
        return int(self.force.argmax())

    @property
    def top(self) -> float:
        return float(self.force.max())

    def fall_to(self, share: float) -> Fall:
        level = share * self.top
        if not (is_under := self.force[self.peak :] <= level).any():
            return Fall(float(self.rotation[-1]), True)
        return Fall(_crossing(self.rotation, self.force, self.peak + int(is_under.argmax()), level), False)


def _crossing(rotation: Array, force: Array, after: int, level: float) -> float:
    (left, right), (before, past) = rotation[after - 1 : after + 1], force[after - 1 : after + 1]
    return float(left + (right - left) * (level - before) / (past - before))


def initial_stiffness(first: Stroke, envelope: Envelope) -> float:
    """The secant at a third of the top. A first half cycle that starts from the other side counts from its own zero of force."""
    level = envelope.top / 3

    def reaching(curve: Stroke | Envelope, force: float) -> float:
        return _crossing(curve.rotation, curve.force, int((curve.force >= force).argmax()), force)

    if first.force[0] < 0 and first.force.max() >= level:
        return level / (reaching(first, level) - reaching(first, 0.0))
    return level / reaching(envelope, level)


class Loss(NamedTuple):
    """The loss of moment of one step, at its peaks."""

    rotation_rad: float
    first_knm: float
    second_knm: float

    @property
    def share(self) -> float:
        return 1 - self.second_knm / self.first_knm


def losses(strokes: Sequence[Stroke]) -> list[Loss]:
    full = [stroke for stroke in strokes if stroke.cycle]
    return [
        Loss(float(first.rotation[-1]), float(first.force[-1]), float(second.force[-1]))
        for first, second in pairwise(full)
        if (first.cycle, second.cycle) == (1, 2) and first.force[-1] > 0
    ]
