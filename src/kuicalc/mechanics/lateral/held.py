"""Balance piles whose heads are held. Each one's energy is made least, so every state found is a stable one."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.assembly import Assembly, Shape, State, mixed, spans_of
from kuicalc.mechanics.lateral.band import Factor
from kuicalc.mechanics.lateral.beam import Beam
from kuicalc.mechanics.lateral.condensation import Tails, may_cut, tails_of

_MOST_ITERATIONS, _MOST_TRIALS = 150, 30
_ENERGY_TOLERANCE = 1e-13
# Some secant stiffness is mixed into the tangent, which alone is singular once hinges and soil are flat.
_LEAST_SHARE, _SHARE_FACTOR = 1e-7, 30.0
_LEAST_STRIDE_M, _RUNAWAY_M = 0.001, 10.0
# Some piles are taken apart from the others once that spares this many nodes, and this share of them.
_LEAST_SPARED, _LEAST_SPARED_SHARE = 900, 0.3


class Stuck(Exception):
    def __init__(self, why: Literal["unstable", "unconverged"]) -> None:
        self.why = why


class Balance(NamedTuple):
    """Piles in equilibrium, with their heads held.

    `moved` is the shape that a unit movement of the heads adds. For one pile of each beam, `each_kn` is its shear,
    `each_slope` the shear that the movement adds, and `head_kn` its shear before the last small correction.
    """

    shape: Shape
    moved: Array
    each_kn: Array
    each_slope: Array
    head_kn: Array


def batches(beams: Sequence[Beam], counts: Sequence[int]) -> Iterator["Batch"]:
    return (Batch(Assembly(beams[span]), np.array(counts[span], dtype=float)) for span in spans_of(beams))


class Batch:
    """Piles that are solved as one system. `counts` says how many piles each beam stands for."""

    def __init__(self, assembly: Assembly, counts: Array) -> None:
        self.assembly, self.counts, self._may_cut = assembly, counts, may_cut(assembly)
        self._tails: Tails | None = None

    def moved_to(
        self, start: Balance, head_m: float | Array, ground_share: float, ground_step: float
    ) -> Balance:
        assembly, guess = self.assembly, start.shape.displacement
        if ground_step and assembly.ground is not None:
            guess = guess + ground_step * assembly.ground
        guess = guess + start.moved * assembly.per_node(head_m - guess[assembly.heads])
        guess[assembly.heads] = head_m
        return self.balance(guess, ground_share)

    def balance(self, displacement: Array, ground_share: float) -> Balance:
        if tails := self._tails_for(displacement):
            with suppress(Stuck):  # it is for the whole piles to say so
                found = self._from(tails.tops, displacement[tails.nodes], ground_share)
                if tails.are_linear(*(shape := tails.shape(found.shape))[:2]):
                    return found._replace(shape=shape, moved=tails.whole(found.moved))
                displacement, self._tails = shape.displacement, None
        return self._from(self.assembly, displacement, ground_share)

    def _tails_for(self, displacement: Array) -> Tails | None:
        """The last cut, for as long as it leaves a margin. Once a new one would not pay, none is tried again."""
        if self._may_cut and not (
            self._tails and self._tails.are_linear(wider := 1.05 * displacement, self.assembly.turn(wider))
        ):
            self._tails = tails_of(self.assembly, displacement)
            self._may_cut = self._tails is not None
        return self._tails

    def _from(self, assembly: Assembly, displacement: Array, ground_share: float) -> Balance:
        state = assembly.state(displacement, ground_share)
        return _balanced(
            assembly, state, ground_share, np.full(len(self.counts), _LEAST_SHARE), _MOST_ITERATIONS
        )


def _balanced(
    assembly: Assembly, state: State, ground_share: float, shares: Array, iterations: int
) -> Balance:
    """Newton's method on each pile. Once most are in balance, it goes on with the others alone."""
    for left in reversed(range(iterations)):
        factor = _factorised(assembly, state, shares)
        held = assembly.held(factor, state.force)
        fall = -assembly.per_beam(state.force * held)
        work = assembly.per_beam(np.abs(state.moment * state.turn) + np.abs(state.soil * state.displacement))
        is_moving = fall > _ENERGY_TOLERANCE * work + 1e-20
        is_indefinite, shares = shares.max() > 1e-4, np.maximum(shares / _SHARE_FACTOR, _LEAST_SHARE)
        if (moving := is_moving.any()) and not (left and _are_few(assembly, is_moving)):
            state = _descend(assembly, state, held, fall, is_moving, ground_share)
            continue
        moved, head_kn = factor.moved(), state.force[assembly.heads]
        found = Balance(state.shape, moved, head_kn + factor.on_heads(held), factor.on_heads(moved), head_kn)
        if moving:
            part, nodes = assembly.among(is_moving)
            start = _descend(
                part, state.at(nodes), held[nodes], fall[is_moving], is_moving[is_moving], ground_share
            )
            rest = _balanced(part, start, ground_share, shares[is_moving], left)
            for whole, own in zip((*found.shape, moved), (*rest.shape, rest.moved), strict=True):
                whole[nodes] = own
            for whole, own in zip(found[2:], rest[2:], strict=True):
                whole[is_moving] = own
        return found
    raise Stuck("unstable" if is_indefinite else "unconverged")


def _factorised(assembly: Assembly, state: State, shares: Array) -> Factor:
    """Raise a pile's share of the secant until its matrix is positive definite. If none will do, it buckles."""
    while True:
        share = assembly.per_node(shares) if shares.max() > _LEAST_SHARE else _LEAST_SHARE
        if not (unstable := (factor := assembly.factorised(mixed(state, share))).unstable):
            return factor
        if shares[unstable].max() >= 1:
            raise Stuck("unstable")
        shares[unstable] = np.minimum(shares[unstable] * _SHARE_FACTOR, 1.0)
        is_unstable = np.zeros(len(shares), dtype=bool)
        is_unstable[unstable] = True
        if _are_few(assembly, is_unstable):
            (part, nodes), own_shares = assembly.among(is_unstable), shares[unstable]
            own = _factorised(part, state.at(nodes), own_shares)
            factor.band[nodes], factor.head_rows[unstable], shares[unstable] = (
                own.band,
                own.head_rows,
                own_shares,
            )
            return factor._replace(unstable=[])


def _are_few(assembly: Assembly, is_one: NDArray[np.bool_]) -> bool:
    """Whether these piles are few enough to be worth taking apart from the others."""
    size = len(assembly.below)
    return size - int(assembly.sizes @ is_one) >= max(_LEAST_SPARED, _LEAST_SPARED_SHARE * size)


def _descend(
    assembly: Assembly,
    state: State,
    direction: Array,
    fall: Array,
    is_moving: NDArray[np.bool_],
    ground_share: float,
) -> State:
    """Take each pile along its direction to about where its energy stops falling."""
    reach = np.maximum.reduceat(np.abs(direction), assembly.heads)
    stride = max(0.2 * np.abs(state.displacement).max(), _LEAST_STRIDE_M)
    low, length = np.zeros(len(fall)), is_moving * stride / np.maximum(reach, stride)
    high, low_slope, high_slope, is_open = length, -fall, fall, is_moving
    for trial_number in range(_MOST_TRIALS):
        trial = assembly.state(state.displacement + assembly.per_node(length) * direction, ground_share)
        slope = assembly.per_beam(trial.force * direction)
        is_past = slope > 0.5 * fall
        is_open = is_open & (is_past | (slope < -0.5 * fall) if trial_number else is_past)
        if not is_open.any():
            break
        high, high_slope = np.where(is_past, length, high), np.where(is_past, slope, high_slope)
        low, low_slope = np.where(is_past, low, length), np.where(is_past, low_slope, slope)
        part = np.minimum(np.maximum(-low_slope / np.maximum(high_slope - low_slope, 1e-300), 0.25), 0.75)
        length = np.where(is_open, low + part * (high - low), length)
    if not np.abs(trial.displacement).max() < _RUNAWAY_M:
        raise Stuck("unstable")
    return trial
