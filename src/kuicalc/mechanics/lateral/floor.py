"""Share a shear among piles whose heads a rigid floor moves as one."""

from collections.abc import Sequence

import numpy as np

from kuicalc.core.errors import NoSolution
from kuicalc.core.text import Text
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.assembly import Assembly, State, mixed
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
    floor = _Floor(Assembly(beams), np.array(counts, dtype=float), shear_kn)
    start = floor.assembly.ground.copy()
    start[floor.assembly.heads] = start[0]
    state = floor.assembly.state(start)
    for _ in range(_MOST_ITERATIONS):
        direction, is_stable = floor.direction(state)
        state = floor.advance(state, direction)
        size = np.abs(state.displacement).max()
        if not size < _RUNAWAY_M:
            break
        if is_stable and np.abs(direction).max() <= _TOLERANCE * size:
            return floor.assembly.deflections(state)
    raise cannot_carry(shear_kn)


class _Floor:
    def __init__(self, assembly: Assembly, counts: Array, shear_kn: float) -> None:
        self.assembly, self.counts, self.shear_kn = assembly, counts, shear_kn
        self._weights = assembly.per_node(counts)

    def direction(self, state: State) -> tuple[Array, bool]:
        """The Newton direction, and whether the true tangent gave it."""
        for share in _SECANT_SHARES:
            step = self.assembly.newton_step(state.force, mixed(state, share))
            if not isinstance(step, int) and (stiffness := self.counts @ step.moved_force) > 0:
                return step.held + step.moved * (
                    self.shear_kn - self.counts @ step.held_force
                ) / stiffness, share == 0
        raise cannot_carry(self.shear_kn)

    def advance(self, state: State, direction: Array) -> State:
        """Go along `direction`, but not far past the point at which the energy stops falling."""

        def energy_slope(trial: State) -> float:
            return float(self._weights @ (trial.force * direction) - self.shear_kn * direction[0])

        initial, length = energy_slope(state), 1.0
        for _ in range(20):
            trial = self.assembly.state(state.displacement + length * direction)
            if initial >= 0 or (slope := energy_slope(trial)) <= -0.5 * initial:
                break
            length *= max(0.2, initial / (initial - slope))
        return trial


def cannot_carry(shear_kn: float) -> NoSolution:
    return NoSolution(
        Text(
            f"水平力 {shear_kn:g} kN に釣り合う安定な解がありません（地盤の水平抵抗の不足、または P-Δ 効果による不安定）。"
            "杭の本数、径、長さを増やしてください。",
            f"No stable equilibrium carries the shear of {shear_kn:g} kN: the ground gives way, or P-Δ makes the piles "
            "unstable. Use more, wider or longer piles.",
        )
    )
