"""A force that rises with deformation along straight lines, and is flat after the last."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Backbone:
    """A moment against a curvature or a rotation, in straight lines.

    Both arrays begin at zero. The law is the same in both directions, and unloads along itself.
    """

    deformation: Array
    force: Array

    @classmethod
    def elastic_plastic(cls, stiffness: float, strength: float) -> "Backbone":
        return cls(np.array([0.0, strength / stiffness]), np.array([0.0, strength]))

    @classmethod
    def rising(cls, deformation: Array, force: Array) -> "list[Backbone]":
        """A law for each row: from zero through the points that add to the force, less those inside the first line."""
        rows, zero = np.arange(len(force)), np.zeros((len(force), 1))
        keep = force > np.maximum.accumulate(np.hstack([zero, force[:, :-1]]), axis=1) * (1 + 1e-12)
        secant = force / deformation
        is_on_line = np.abs(secant / secant[rows, keep.argmax(axis=1), None] - 1) < 1e-6
        is_straight = keep & np.logical_and.accumulate(is_on_line | ~keep, axis=1)
        keep &= np.cumsum(is_straight, axis=1) == is_straight.sum(axis=1)[:, None]
        keep = np.hstack([zero == 0, keep])
        points, ends = (
            [np.hstack([zero, one])[keep] for one in (deformation, force)],
            np.cumsum(keep.sum(axis=1)),
        )
        return [
            cls(points[0][start:end], points[1][start:end]) for start, end in pairwise([0, *ends.tolist()])
        ]

    @property
    def stiffness(self) -> float:
        return self.force.item(1) / self.deformation.item(1)

    @property
    def strength(self) -> float:
        return self.force.item(-1)

    def force_at(self, deformation: Array) -> Array:
        return np.sign(deformation) * np.interp(np.abs(deformation), self.deformation, self.force)

    def over(self, length: float) -> "Backbone":
        """The same law, turned from curvature to the rotation of this length."""
        return Backbone(self.deformation * length, self.force)

    def ending_at(self, strength: float) -> "Backbone":
        """Cut off at a lower strength, or scaled up to a slightly higher one."""
        if strength >= self.strength:
            return Backbone(
                self.deformation * strength / self.strength, self.force * strength / self.strength
            )
        size = self.force.searchsorted(strength * (1 - 1e-9)) + 1
        deformation, force = self.deformation[:size].copy(), self.force[:size].copy()
        deformation[-1], force[-1] = np.interp(strength, self.force, self.deformation), strength
        return Backbone(deformation, force)


def in_series(parts: Sequence[Backbone]) -> Backbone:
    """Parts that carry one force. The weakest takes all deformation beyond its strength."""
    strength = min([part.strength for part in parts])
    force = np.concatenate([part.force for part in parts])
    force.sort()
    force = force[: force.searchsorted(strength * (1 - 1e-9)) + 1]
    force[-1], is_new = strength, np.ones(len(force), dtype=bool)
    np.greater(force[1:] - force[:-1], 1e-10 * strength, out=is_new[1:])
    force = force[is_new]
    first, *others = (np.interp(force, part.force, part.deformation) for part in parts)
    return Backbone(sum(others, first), force)
