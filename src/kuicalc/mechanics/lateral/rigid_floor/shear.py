"""Share a shear among piles whose heads a rigid floor moves as one."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import chain

import numpy as np

from kuicalc.core.errors import NoSolution
from kuicalc.core.text import Message
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.assembly import Assembly, Shape, State, mixed, spans_of
from kuicalc.mechanics.lateral.beam import Beam, Deflection
from kuicalc.mechanics.lateral.condensation import may_cut, tails_of

_MOST_ITERATIONS = 200
_TOLERANCE = 1e-7
# Shares of the secant stiffness to mix into the tangent, tried in turn until the matrix is positive definite.
_SECANT_SHARES = (0.0, 1e-3, 0.1, 1.0)
# No pile is in service at this displacement; a solve that passes it is running away.
_RUNAWAY_M = 10.0


def share_shear(beams: Sequence[Beam], counts: Sequence[int], shear_kn: float) -> list[Deflection]:
    """Share a shear among piles whose heads move together.

    `counts` says how many piles each beam stands for. Only a stable equilibrium is returned.
    """
    spans = list(spans_of(beams))
    parts, weights = (
        [Assembly(beams[span]) for span in spans],
        [np.array(counts[span], dtype=float) for span in spans],
    )
    starts = [part.at_rest() if part.ground is None else part.ground.copy() for part in parts]
    for part, start in zip(parts, starts, strict=True):
        start[part.heads] = starts[0][0]
    if all(map(may_cut, parts)) and all(cuts := list(map(tails_of, parts, starts))):
        with suppress(NoSolution):  # it is for the whole piles to say so
            tails = [one for one in cuts if one]
            tops = _Floor([one.tops for one in tails], weights, shear_kn).balanced(
                [one.tops.at_rest() for one in tails]
            )
            shapes = [one.shape(top.shape) for one, top in zip(tails, tops, strict=True)]
            if all(one.are_linear(*shape[:2]) for one, shape in zip(tails, shapes, strict=True)):
                return _deflections(
                    parts, shapes, [top.force[one.tops.heads] for one, top in zip(tails, tops, strict=True)]
                )
            starts = [shape.displacement for shape in shapes]
    states = _Floor(parts, weights, shear_kn).balanced(starts)
    head_kn = [state.force[part.heads] for part, state in zip(parts, states, strict=True)]
    return _deflections(parts, [state.shape for state in states], head_kn)


def _deflections(parts: list[Assembly], shapes: list[Shape], head_kn: list[Array]) -> list[Deflection]:
    return list(chain.from_iterable(map(Assembly.deflections, parts, shapes, head_kn)))


def _largest(arrays: list[Array]) -> float:
    return float(np.abs(arrays[0] if len(arrays) == 1 else np.concatenate(arrays)).max())


class _Floor:
    """The piles, in `parts` of one assembly each. Lists of states and of directions go by part."""

    def __init__(self, parts: list[Assembly], counts: list[Array], shear_kn: float) -> None:
        self.parts, self._counts, self._shear_kn = parts, counts, shear_kn
        self._weights = list(map(Assembly.per_node, parts, counts))

    def balanced(self, starts: list[Array]) -> list[State]:
        """The stable equilibrium, by Newton's method from these displacements."""
        states = list(map(Assembly.state, self.parts, starts))
        for _ in range(_MOST_ITERATIONS):
            directions, is_stable = self.directions(states)
            states = self.advance(states, directions)
            size = _largest([state.displacement for state in states])
            if not size < _RUNAWAY_M:
                break
            if is_stable and _largest(directions) <= _TOLERANCE * size:
                return states
        raise cannot_carry(self._shear_kn)

    def directions(self, states: list[State]) -> tuple[list[Array], bool]:
        """The Newton direction, and whether the true tangent gave it."""
        for share in _SECANT_SHARES:
            steps, shear, stiffness = [], self._shear_kn, 0.0
            for part, state, counts in zip(self.parts, states, self._counts, strict=True):
                if (step := part.newton_step(state.force, mixed(state, share))) is None:
                    break
                steps.append(step)
                shear -= float(counts @ step.held_force)
                stiffness += float(counts @ step.moved_force)
            if len(steps) == len(states) and stiffness > 0:
                return [step.held + step.moved * (shear / stiffness) for step in steps], share == 0
        raise cannot_carry(self._shear_kn)

    def advance(self, states: list[State], directions: list[Array]) -> list[State]:
        """Go along the direction, but not far past the point at which the energy stops falling."""

        def energy_slope(trials: list[State]) -> float:
            work = sum([trial.force @ one for trial, one in zip(trials, weighted, strict=True)])
            return float(work - self._shear_kn * directions[0][0])

        weighted = list(map(np.multiply, self._weights, directions))
        initial, length = energy_slope(states), 1.0
        for _ in range(20):
            trials = [
                part.state(state.displacement + length * direction)
                for part, state, direction in zip(self.parts, states, directions, strict=True)
            ]
            if initial >= 0 or (slope := energy_slope(trials)) <= -0.5 * initial:
                break
            length *= max(0.2, initial / (initial - slope))
        return trials


def cannot_carry(shear_kn: float) -> NoSolution:
    return NoSolution(
        Message(
            "shear-not-carried",
            f"水平力 {shear_kn:g} kN に釣り合う安定な解がありません（地盤の水平抵抗の不足、または P-Δ 効果による不安定）。"
            "杭の本数、径、長さを増やしてください。",
            f"No stable equilibrium carries the shear of {shear_kn:g} kN: the ground gives way, or P-Δ makes the piles "
            "unstable. Use more, wider or longer piles.",
            shear_kn=shear_kn,
        )
    )
