"""Steel against concrete, node to node: they press, part, and slide under Coulomb friction. Sliding is taken as small."""

import numpy as np

from kuicalc.mechanics.fem.material import Lagged
from kuicalc.mechanics.fem.mesh import Array, Faces

_APART = np.array([1.0, -1.0])


class Contact:
    """The faces where steel meets concrete.

    `penalty_mpa_mm` is the pressure for a unit overlap. The friction limit follows the lagged pressure.
    """

    def __init__(self, faces: Faces, friction: float, penalty_mpa_mm: float) -> None:
        self.faces, self._friction, self._stiffness = faces, friction, penalty_mpa_mm * faces.area
        # A row for each pair's normal, then one for each pair's tangent: the steel's unknown, and the concrete's.
        axes = np.concatenate([faces.axis, 1 - faces.axis])
        self.unknowns = 2 * np.tile(np.column_stack([faces.steel, faces.concrete]), (2, 1)) + axes[:, None]
        self._slipped, self._pressed = np.zeros(len(faces.area)), Lagged(len(faces.area))
        self._normal = self._shear = self._limit = self._overlap = self._stretch = self._slipped

    def forces(self, displacement: Array) -> Array:
        """The contact's forces on each row of `unknowns`."""
        across, along = (displacement[self.unknowns] @ _APART).reshape(2, -1)
        self._overlap, self._stretch = across * self.faces.sign, along - self._slipped
        self._normal = self._stiffness * np.maximum(self._overlap, 0.0)
        self._shear = np.clip(self._stiffness * self._stretch, -self._limit, self._limit)
        return np.outer(np.concatenate([self._normal * self.faces.sign, self._shear]), _APART)

    def stiffness(self) -> Array:
        sticks = self._stiffness * np.abs(self._stretch) < self._limit
        springs: Array = np.concatenate([self._stiffness * (self._overlap >= 0), self._stiffness * sticks])
        return np.outer(springs, np.outer(_APART, _APART)).reshape(-1, 2, 2)

    def catch_up(self) -> None:
        self._limit = self._friction * self._normal

    def begin(self, ratio: float) -> None:
        self._pressed.predict(ratio)
        self._limit = self._friction * np.maximum(self._pressed.value, 0.0)

    def commit(self) -> None:
        self._slipped = self._slipped + self._stretch - self._shear / self._stiffness
        self._pressed.commit(self._normal)

    def axial_forces(self) -> Array:
        """What each pair pushes the steel up with."""
        return np.where(
            self.faces.axis == 1, -self._normal * self.faces.sign, -self._shear * ~self.faces.is_slit
        )
