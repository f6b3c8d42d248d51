"""Von Mises steel with multilinear isotropic hardening."""

import math
from collections.abc import Sequence

import numpy as np

from kuicalc.mechanics.fem.material import DEVIATORIC, Elasticity, deviator, outer
from kuicalc.mechanics.fem.mesh import Array

POISSON = 0.3
# Plastic strain against stress over yield: a usual curve of structural steel, as the source's is lost.
USUAL_HARDENING = ((0.0, 1.0), (0.015, 1.0), (0.05, 1.3), (0.15, 1.5))
_FAR = 1e6


class Steel:
    """Von Mises steel at the points of a mesh.

    `hardening` has plastic strain and stress, from a strain of zero. It is flat beyond its end.
    """

    def __init__(self, points: int, elasticity: Elasticity, hardening: Sequence[tuple[float, float]]) -> None:
        self.elasticity = elasticity
        self._strains, self._stresses = np.array([*hardening, (_FAR, hardening[-1][1])]).T
        self._slopes = np.diff(self._stresses) / np.diff(self._strains)
        self._plastic, self._equivalent = np.zeros((4, points)), np.zeros(points)
        self.stress(self._plastic)

    def stress(self, strain: Array) -> Array:
        shear = self.elasticity.shear
        stress = self.elasticity.stress(strain - self._plastic)
        part, length = deviator(stress)
        mises = math.sqrt(1.5) * length
        which = self._yielding = np.flatnonzero(
            mises > np.interp(self._equivalent, self._strains, self._stresses)
        )
        before = self._equivalent[which]
        # The return is one lookup, as stress plus 3G times plastic strain rises along the curve.
        self._reached = np.interp(
            mises[which] + 3 * shear * before, self._stresses + 3 * shear * self._strains, self._strains
        )
        self._relief = 3 * shear * (self._reached - before) / mises[which]
        self._normal, self._drop = part[:, which] / length[which], self._relief * part[:, which]
        stress[:, which] -= self._drop
        return stress

    def tangent(self) -> Array:
        shear = self.elasticity.shear
        tangent = np.repeat(self.elasticity.moduli, len(self._equivalent), axis=2)
        slope = self._slopes[
            np.clip(np.searchsorted(self._strains, self._reached) - 1, 0, len(self._slopes) - 1)
        ]
        along = 3 * shear / (3 * shear + slope) - self._relief
        tangent[:, :, self._yielding] -= (
            2 * shear * (self._relief * DEVIATORIC + along * outer(self._normal, self._normal))
        )
        return tangent

    def catch_up(self) -> None:
        """Do nothing, as no value of steel lags."""

    def begin(self, ratio: float) -> None:
        """Do nothing, as no value of steel lags."""

    def commit(self) -> None:
        self._plastic[:, self._yielding] += self._drop / (2 * self.elasticity.shear)
        self._equivalent[self._yielding] = self._reached

    def fields(self) -> dict[str, Array]:
        return {"plastic_strain": self._equivalent.copy()}
