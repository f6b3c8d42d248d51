"""Follow a model along its loading by Newton's method, with a banded Cholesky solve and steps that cut themselves."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dpbsv
from threadpoolctl import ThreadpoolController

from kuicalc.core.errors import NoSolution
from kuicalc.core.text import Message
from kuicalc.mechanics.fem.contact import Contact
from kuicalc.mechanics.fem.element import Elements
from kuicalc.mechanics.fem.material import Material
from kuicalc.mechanics.fem.mesh import Array, Indices, Mesh

_TOLERANCE, _ROUGH_TOLERANCE = 1e-3, 1e-2  # on the unbalanced force, over the applied
_FIRST_STEP, _SHORTEST_STEP = 0.02, 1e-4  # of the longest
_MOST_ITERATIONS, _EASY_ITERATIONS, _MOST_TRIALS = 60, 16, 8
# Some initial stiffness steadies the tangent, which is singular where the solid flows or has cracked through.
_LEAST_DAMPING, _MOST_DAMPING = 1e-7, 1e-2
# A narrow band gains nothing from threads, and they wait on each other a hundredfold when a core is busy.
_LIBRARIES = ThreadpoolController()


class Part(NamedTuple):
    which: Indices
    elements: Elements
    material: Material


@dataclass
class Model:
    """A mesh with its materials, supports and loads.

    At the end of the loading the `held` unknowns have moved by `moves`, and `loads` act on the rest.
    """

    mesh: Mesh
    parts: Sequence[Part]
    held: Indices
    moves: Array
    contact: Contact | None = None
    loads: Array = field(default_factory=lambda: np.zeros(1))


class Step(NamedTuple):
    """One converged step.

    `share` is how far along the loading it is. `forces` are the model's own at each unknown, so reactions where
    held.
    """

    share: float
    displacement: Array
    forces: Array
    stresses: list[Array]
    iterations: int


class Solver:
    """Newton's method along a loading.

    `passes` is how many times at most a step is solved again with its lagged values caught up.
    """

    def __init__(self, model: Model, passes: int = 1, tolerance: float = _TOLERANCE) -> None:
        self.model, self.passes, self.tolerance = model, passes, tolerance
        self.size = model.mesh.nodes.size
        self._lagging = [part.material for part in model.parts] + ([model.contact] if model.contact else [])
        groups = [part.elements.unknowns for part in model.parts] + (
            [model.contact.unknowns] if model.contact else []
        )
        self._unknowns = np.concatenate([group.ravel() for group in groups])
        self._is_free = np.ones(self.size, dtype=bool)
        self._is_free[model.held] = False
        rows = np.concatenate([np.repeat(group, group.shape[1], axis=1).ravel() for group in groups])
        columns = np.concatenate([np.tile(group, group.shape[1]).ravel() for group in groups])
        self._kept = np.flatnonzero((rows >= columns) & self._is_free[rows] & self._is_free[columns])
        below = (rows - columns)[self._kept]
        self.bandwidth = int(below.max(initial=0)) + 1
        self._slots = columns[self._kept] * self.bandwidth + below
        self._damping, self._iterations = _LEAST_DAMPING, 0
        self._stresses: list[Array] = []
        self.forces(np.zeros(self.size))
        self._initial = self._entries()

    def forces(self, displacement: Array) -> Array:
        parts, contact = self.model.parts, self.model.contact
        self._stresses = [part.material.stress(part.elements.strains(displacement)) for part in parts]
        forces = [
            part.elements.forces(stress).ravel() for part, stress in zip(parts, self._stresses, strict=True)
        ]
        forces += [contact.forces(displacement).ravel()] if contact else []
        return np.bincount(self._unknowns, np.concatenate(forces), self.size).astype(float, copy=False)

    def _entries(self) -> Array:
        parts, contact = self.model.parts, self.model.contact
        blocks = [part.elements.stiffness(part.material.tangent()).ravel() for part in parts]
        return np.concatenate([*blocks, *([contact.stiffness().ravel()] if contact else [])])[self._kept]

    def band(self) -> Array:
        """The lower band of the tangent at the last `forces`."""
        entries = self._entries() + self._damping * self._initial
        band = (
            np.bincount(self._slots, entries, self.size * self.bandwidth)
            .reshape(self.size, -1)
            .T.astype(float, copy=False)
        )
        band[0, self.model.held] = 1.0
        return band

    def direction(self, unbalance: Array) -> Array | None:
        _, direction, failed = dpbsv(self.band(), unbalance[:, None], lower=1, overwrite_ab=1)
        return None if failed else direction[:, 0]

    def follow(self, steps: int, first: float = _FIRST_STEP) -> Iterator[Step]:
        """Solve step by step.

        No step is longer than 1/`steps` of the loading. Raises `NoSolution` where none is short enough.
        """
        displacement, rate = np.zeros(self.size), np.zeros(self.size)
        share, length, last = 0.0, first / steps, first / steps
        while share < 1:
            target = 1.0 if share + 1.01 * length >= 1 else share + length
            for lagging in self._lagging:
                lagging.begin((target - share) / last)
            guess = displacement + rate * (target - share)
            guess[self.model.held] = target * self.model.moves
            self._iterations = 0
            with _LIBRARIES.limit(limits=1):
                solved = self._solve(guess, target * self.model.loads)
            if solved is None:
                if (length := length / 3) < _SHORTEST_STEP / steps:
                    raise NoSolution(
                        Message(
                            "no-equilibrium",
                            "増分を小さくしても釣合いが得られません。",
                            "No step is short enough to find equilibrium.",
                        )
                    )
                continue
            for lagging in self._lagging:
                lagging.commit()
            last, rate = target - share, (solved[0] - displacement) / (target - share)
            share, displacement = target, solved[0]
            yield Step(share, displacement, solved[1], self._stresses, self._iterations)
            if self._iterations <= _EASY_ITERATIONS * (1 + self.passes):
                length = min(1.4 * length, 1 / steps)

    def _solve(self, displacement: Array, loads: Array) -> tuple[Array, Array] | None:
        forces = self.forces(displacement)
        self._least_force = 1e-6 * float(np.linalg.norm(forces)) + 1e-9  # for a step that ends with no load
        for _ in range(self.passes):
            if (
                rough := self._newton(
                    displacement, forces, loads, _ROUGH_TOLERANCE / _TOLERANCE * self.tolerance
                )
            ) is None:
                return None
            for lagging in self._lagging:
                lagging.catch_up()
            displacement, forces = rough[0], self.forces(rough[0])
            if self._error(forces, loads) < self.tolerance:
                break
        return self._newton(displacement, forces, loads, self.tolerance)

    def _error(self, forces: Array, loads: Array) -> float:
        applied = np.linalg.norm(np.where(self._is_free, loads, forces))
        return float(
            np.linalg.norm((loads - forces) * self._is_free) / max(float(applied), self._least_force)
        )

    def _newton(
        self, displacement: Array, forces: Array, loads: Array, tolerance: float
    ) -> tuple[Array, Array] | None:
        for _ in range(_MOST_ITERATIONS):
            if (error := self._error(forces, loads)) < tolerance:
                return displacement, forces
            if not np.isfinite(error):
                return None
            self._iterations += 1
            unbalance = (loads - forces) * self._is_free
            length = 0.0
            if (direction := self.direction(unbalance)) is not None:
                length, forces = self._search(displacement, direction, float(direction @ unbalance), loads)
                displacement = displacement + length * direction
            factor = 10.0 if length < 0.3 else 0.2 if length == 1 else 1.0
            self._damping = min(max(self._damping * factor, _LEAST_DAMPING), _MOST_DAMPING)
        return None

    def _search(self, start: Array, direction: Array, fall: float, loads: Array) -> tuple[float, Array]:
        """Go along the direction to about where the energy stops falling."""
        low, low_slope, high, high_slope, length = 0.0, -fall, 1.0, fall, 1.0
        for trial in range(_MOST_TRIALS + 1):
            forces = self.forces(start + length * direction)
            slope = float(direction @ (forces - loads))
            if abs(slope) <= 0.6 * fall or (slope < 0 and length == 1) or trial == _MOST_TRIALS:
                break
            if slope < 0:
                low, low_slope = length, slope
            else:
                high, high_slope = length, slope
            length = low + (high - low) * min(max(low_slope / (low_slope - high_slope), 0.25), 0.75)
        return length, forces
