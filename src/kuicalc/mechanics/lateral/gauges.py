"""Read off a state what the checks of an ultimate case ask of each pile."""

from typing import NamedTuple

import numpy as np

from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.assembly import Assembly, Shape

_AT_STRENGTH = 1 - 1e-8


class Demands(NamedTuple):
    """Magnitudes for one pile, or arrays of them.

    A moment cannot pass its part's strength. Once it is there, it is multiplied by the deformation over
    that at the strength, so that an overloaded brittle part reads above its strength.
    `span_m` runs from the head to the first zero of moment; `chord_rad` is the chord's rotation less the joint's.
    """

    length_knm: Array
    joint_knm: float
    joint_rad: float
    span_m: float
    chord_rad: float


class Reading(NamedTuple):
    """The demands on the piles at one step.

    `per_beam` has a row for each of the other demands.
    """

    length_knm: Array
    per_beam: Array


class Gauges:
    def __init__(self, assembly: Assembly) -> None:
        self.assembly = assembly
        beams, size = assembly.beams, len(assembly.below)
        self._depth = np.concatenate([beam.depth_m for beam in beams])
        strength, self._flat_from = np.full(size, np.inf), np.full(size, np.inf)
        if hinges := assembly.hinges:
            strength[hinges.nodes], self._flat_from[hinges.nodes] = (
                hinges.strength,
                hinges.flat_from * hinges.scale,
            )
        lengths = [length for beam in beams for length in beam.lengths]
        firsts, lasts = np.array([length[:2] for length in lengths]).T
        firsts, sizes = (
            firsts + assembly.heads.repeat([len(beam.lengths) for beam in beams]),
            lasts - firsts + 1,
        )
        self._starts = sizes.cumsum() - sizes
        self._nodes = np.arange(sizes.sum()) + (firsts - self._starts).repeat(sizes)
        own = np.repeat([length.curve.strength for length in lengths], sizes)
        self._is_weakest = strength[self._nodes] >= _AT_STRENGTH * own
        self._joint_is_weakest = strength[assembly.heads] >= _AT_STRENGTH * np.array(
            [beam.joint_knm for beam in beams]
        )
        self._is_pinned = np.array([beam.head_knm_rad == 0 for beam in beams])
        self._flexibility = np.array([1 / beam.head_knm_rad if beam.head_knm_rad else 0.0 for beam in beams])

    def read(self, state: Shape) -> Reading:
        heads = self.assembly.heads
        size, turn = np.abs(state.moment), np.abs(state.turn)
        overrun = size * np.maximum(turn / self._flat_from, 1.0)
        lengths = np.maximum.reduceat(
            np.where(self._is_weakest, overrun[self._nodes], size[self._nodes]), self._starts
        )
        plastic = np.maximum(turn - self._flat_from, 0.0)[heads] * self._joint_is_weakest
        joint = np.where(self._is_pinned, turn[heads], size[heads] * self._flexibility + plastic)
        span, drift = self._to_first_zero(state)
        chord = np.abs(drift / span - np.copysign(joint, state.turn[heads]))
        joint_moment = np.where(self._joint_is_weakest, overrun[heads], size[heads])
        return Reading(lengths, np.array([joint_moment, joint, span, chord]))

    def _to_first_zero(self, state: Shape) -> tuple[Array, Array]:
        """The distance from each head to the first zero of moment, else to the tip, and the drift over it."""
        assembly, moment = self.assembly, state.moment
        has_turned = moment * assembly.per_node(moment[assembly.heads]) <= 0
        has_turned[assembly.heads], has_turned[assembly.tips] = False, True
        turned = np.flatnonzero(has_turned)
        below = turned[np.searchsorted(turned, assembly.heads)]
        upper, lower = moment[below - 1], moment[below]
        share = np.ones(len(below))
        np.divide(upper, upper - lower, out=share, where=upper * lower < 0)
        span, drift = (
            values[below - 1] + share * (values[below] - values[below - 1]) - values[assembly.heads]
            for values in (self._depth, state.displacement)
        )
        return span, drift
