"""Share a shear among piles whose heads a rigid floor moves as one."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from kuicalc.core.errors import NoSolution
from kuicalc.core.text import Text
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.assembly import Assembly, State, mixed, spans_of
from kuicalc.mechanics.lateral.beam import Beam, Deflection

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
    floor = _Floor(beams, counts, shear_kn)
    states = floor.at_the_ground()
    for _ in range(_MOST_ITERATIONS):
        directions, is_stable = floor.directions(states)
        states = floor.advance(states, directions)
        size = _largest(state.displacement for state in states)
        if not size < _RUNAWAY_M:
            break
        if is_stable and _largest(directions) <= _TOLERANCE * size:
            return [
                pile
                for part, state in zip(floor.parts, states, strict=True)
                for pile in part.deflections(state, state.force[part.heads])
            ]
    raise cannot_carry(shear_kn)


def _largest(arrays: Iterable[Array]) -> float:
    sizes = [float(np.abs(values).max()) for values in arrays]
    return max(sizes) if math.isfinite(sum(sizes)) else math.inf


class _Floor:
    """The piles, in `parts` of one assembly each. Lists of states and of directions go by part."""

    def __init__(self, beams: Sequence[Beam], counts: Sequence[int], shear_kn: float) -> None:
        spans, self._shear_kn = list(spans_of(beams)), shear_kn
        self.parts = [Assembly(beams[span]) for span in spans]
        self._counts = [np.array(counts[span], dtype=float) for span in spans]
        self._start_m = 0.0 if (ground := beams[0].ground_m) is None else ground[0]

    def at_the_ground(self) -> list[State]:
        """The piles go with the ground, but for their heads, which are all where the first is."""
        states = []
        for part in self.parts:
            start = part.at_rest() if part.ground is None else part.ground.copy()
            start[part.heads] = self._start_m
            states.append(part.state(start))
        return states

    def directions(self, states: list[State]) -> tuple[list[Array], bool]:
        """The Newton direction, and whether the true tangent gave it."""
        for share in _SECANT_SHARES:
            steps, shear, stiffness = [], self._shear_kn, 0.0
            for part, state, counts in zip(self.parts, states, self._counts, strict=True):
                if (step := part.newton_step(state.force, mixed(state, share))) is None:
                    break
                steps.append(step)
                shear, stiffness = shear - counts @ step.held_force, stiffness + counts @ step.moved_force
            if len(steps) == len(states) and stiffness > 0:
                return [step.held + step.moved * (shear / stiffness) for step in steps], share == 0
        raise cannot_carry(self._shear_kn)

    def advance(self, states: list[State], directions: list[Array]) -> list[State]:
        """Go along the direction, but not far past the point at which the energy stops falling."""

        def energy_slope(trials: list[State]) -> float:
            slope = -self._shear_kn * directions[0][0]
            for part, trial, direction, counts in zip(
                self.parts, trials, directions, self._counts, strict=True
            ):
                slope += counts @ part.per_beam(trial.force * direction)
            return float(slope)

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
        Text(
            f"水平力 {shear_kn:g} kN に釣り合う安定な解がありません（地盤の水平抵抗の不足、または P-Δ 効果による不安定）。"
            "杭の本数、径、長さを増やしてください。",
            f"No stable equilibrium carries the shear of {shear_kn:g} kN: the ground gives way, or P-Δ makes the piles "
            "unstable. Use more, wider or longer piles.",
        )
    )
