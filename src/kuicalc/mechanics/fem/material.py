"""What the solver asks of a material, and isotropic elasticity."""

from typing import NamedTuple, Protocol

import numpy as np

from kuicalc.mechanics.fem.element import UNIT
from kuicalc.mechanics.fem.mesh import Array

ONES: Array = UNIT[:, None]
VOLUMETRIC: Array = np.outer(UNIT, UNIT)[:, :, None]
DEVIATORIC: Array = np.eye(4)[:, :, None] - VOLUMETRIC / 3


class Material(Protocol):
    """All integration points of one material.

    Softening and non-associated friction enter through lagged values. While those stand still a step
    is the least of a convex energy, so its tangent is symmetric and Newton's method cannot get lost.
    """

    def stress(self, strain: Array) -> Array:
        """The stress at this strain, from the last committed state."""

    def tangent(self) -> Array:
        """The stiffness at the last `stress`."""

    def catch_up(self) -> None:
        """Set the lagged values from the last `stress`."""

    def begin(self, ratio: float) -> None:
        """Predict the lagged values for a step of `ratio` times the last."""

    def commit(self) -> None: ...

    def fields(self) -> dict[str, Array]:
        """Committed values to draw, at each point."""


class Elasticity(NamedTuple):
    bulk: float
    shear: float

    @classmethod
    def of(cls, modulus: float, poisson: float) -> "Elasticity":
        return cls(modulus / (3 * (1 - 2 * poisson)), modulus / (2 * (1 + poisson)))

    @property
    def lame(self) -> float:
        return self.bulk - 2 * self.shear / 3

    @property
    def moduli(self) -> Array:
        return self.bulk * VOLUMETRIC + 2 * self.shear * DEVIATORIC

    def stress(self, strain: Array) -> Array:
        return self.lame * trace(strain) * ONES + 2 * self.shear * strain

    def strain(self, stress: Array) -> Array:
        return (stress - self.lame / (3 * self.bulk) * trace(stress) * ONES) / (2 * self.shear)


class Lagged:
    """A value that a step takes as given: extrapolated at first, and then corrected."""

    def __init__(self, size: int) -> None:
        self.value, self._committed, self._change = np.zeros(size), np.zeros(size), np.zeros(size)

    def predict(self, ratio: float) -> None:
        self.value = self._committed + ratio * self._change

    def commit(self, value: Array) -> None:
        # Half of the last trend is kept, which stops a point from swinging from step to step.
        self._change = (value - self._committed + self._change) / 2
        self._committed = value


def trace(tensor: Array) -> Array:
    total: Array = tensor[0] + tensor[1] + tensor[2]
    return total


def dot(one: Array, other: Array) -> Array:
    product: Array = np.einsum("im,im->m", one, other)
    return product


def deviator(tensor: Array) -> tuple[Array, Array]:
    """The deviator, and its length."""
    part = tensor - trace(tensor) / 3 * ONES
    return part, np.sqrt(dot(part, part))


def outer(one: Array, other: Array) -> Array:
    return one[:, None] * other[None]
