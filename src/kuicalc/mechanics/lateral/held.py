"""Balance piles whose heads are held. Each one's energy is made least, so every state found is a stable one."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.assembly import Assembly, State, Step, mixed
from kuicalc.mechanics.lateral.beam import Beam

_MOST_ITERATIONS, _MOST_TRIALS = 150, 30
_ENERGY_TOLERANCE = 1e-13
# Some secant stiffness is mixed into the tangent, which alone is singular once hinges and soil are flat.
_LEAST_SHARE, _SHARE_FACTOR = 1e-7, 30.0
_LEAST_STRIDE_M, _RUNAWAY_M = 0.001, 10.0
# Arrays of this size stay in the processor's cache, and a slow pile holds back only its own batch.
_BATCH_NODES = 6000


class Stuck(Exception):
    def __init__(self, why: Literal["unstable", "unconverged"]) -> None:
        self.why = why


class Balance(NamedTuple):
    """Piles in equilibrium, with their heads held.

    `moved` is the shape that a unit movement of the heads adds, and `slope` the shear that it adds.
    `each_kn` and `each_slope` have the shear and the slope of one pile of each beam.
    """

    state: State
    moved: Array
    shear_kn: float
    slope: float
    each_kn: Array
    each_slope: Array


def batches(beams: Sequence[Beam], counts: Sequence[int]) -> Iterator["Batch"]:
    size = max(1, _BATCH_NODES // max(len(beam.depth_m) for beam in beams))
    for start in range(0, len(beams), size):
        yield Batch(
            Assembly(beams[start : start + size]), np.array(counts[start : start + size], dtype=float)
        )


class Batch:
    """Piles that are solved as one system. `counts` says how many piles each beam stands for."""

    def __init__(self, assembly: Assembly, counts: Array) -> None:
        self.assembly, self.counts = assembly, counts

    def moved_to(
        self, start: Balance, head_m: float | Array, ground_share: float, ground_step: float
    ) -> Balance:
        heads = self.assembly.heads
        guess = start.state.displacement + ground_step * self.assembly.ground
        guess += start.moved * self.assembly.per_node(head_m - guess[heads])
        guess[heads] = head_m
        return self.balance(guess, ground_share)

    def balance(self, displacement: Array, ground_share: float) -> Balance:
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
                return Balance(
                    state,
                    step.moved,
                    float(self.counts @ step.held_force),
                    float(self.counts @ step.moved_force),
                    step.held_force,
                    step.moved_force,
                )
            state = self._descend(state, step.held, fall, is_moving, ground_share)
            if not np.abs(state.displacement).max() < _RUNAWAY_M:
                raise Stuck("unstable")
            is_indefinite, shares = shares.max() > 1e-4, np.maximum(shares / _SHARE_FACTOR, _LEAST_SHARE)
        raise Stuck("unstable" if is_indefinite else "unconverged")

    def _step(self, state: State, shares: Array) -> Step:
        """Raise a pile's share of the secant until its matrix is positive definite. If none will do, it buckles."""
        failures = 0
        while isinstance(
            step := self.assembly.newton_step(state.force, mixed(state, self.assembly.per_node(shares))), int
        ):
            if shares[step] >= 1:
                raise Stuck("unstable")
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
        stride = max(0.2 * np.abs(state.displacement).max(), _LEAST_STRIDE_M)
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
