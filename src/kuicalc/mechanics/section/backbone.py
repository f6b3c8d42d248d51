"""A force that rises with deformation along straight lines, and is flat after the last."""

from collections.abc import Sequence
from dataclasses import dataclass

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
    def rising(cls, deformation: Array, force: Array) -> "Backbone":
        """Through those points that add to the force, less the ones inside the first straight line."""
        keep = np.append(True, force[1:] > np.maximum.accumulate(force)[:-1] * (1 + 1e-12))
        deformation, force = deformation[keep], force[keep]
        secant = force[1:] / deformation[1:]
        straight = int(np.argmin(np.append(np.abs(secant / secant[0] - 1) < 1e-6, False)))
        return cls(np.append(0.0, deformation[straight:]), np.append(0.0, force[straight:]))

    @property
    def stiffness(self) -> float:
        return float(self.force[1] / self.deformation[1])

    @property
    def strength(self) -> float:
        return float(self.force[-1])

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
        force = np.append(self.force[self.force < strength * (1 - 1e-9)], strength)
        return Backbone(np.interp(force, self.force, self.deformation), force)


def in_series(parts: Sequence[Backbone]) -> Backbone:
    """Parts that carry one force. The weakest takes all deformation beyond its strength."""
    strength = min(part.strength for part in parts)
    force = np.unique(np.concatenate([part.force for part in parts]))
    force = np.append(force[force < strength * (1 - 1e-9)], strength)
    force = force[np.append(True, np.diff(force) > 1e-10 * strength)]
    return Backbone(np.sum([np.interp(force, part.force, part.deformation) for part in parts], axis=0), force)
