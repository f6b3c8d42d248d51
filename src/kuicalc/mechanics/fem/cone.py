"""The Drucker-Prager cone α·I1 + √J2 = k, and the return to it."""

import math
from typing import Literal, NamedTuple

import numpy as np

from kuicalc.mechanics.fem.material import DEVIATORIC, ONES, Elasticity, deviator, outer, trace
from kuicalc.mechanics.fem.mesh import Array, Mask

Fit = Literal["compression", "plane-strain", "extension"]


def fitted(fit: Fit, angle_deg: float) -> tuple[float, float]:
    """α, and k over the cohesion, of the cone that meets Mohr-Coulomb in this kind of test."""
    sine, cosine = math.sin(math.radians(angle_deg)), math.cos(math.radians(angle_deg))
    divisor = {
        "compression": math.sqrt(3) * (3 - sine) / 2,
        "extension": math.sqrt(3) * (3 + sine) / 2,
        "plane-strain": math.sqrt(9 + 3 * sine**2),
    }[fit]
    return sine / divisor, 3 * cosine / divisor


class Return(NamedTuple):
    """Stresses that have been returned to the cone.

    `relief` is the share of the trial deviator that was lost: 0 inside the cone, and 1 at its apex.
    """

    stress: Array
    normal: Array
    relief: Array
    is_plastic: Mask


class Cone(NamedTuple):
    """The Drucker-Prager cone, with associated flow."""

    elasticity: Elasticity
    slope: float

    def excess(self, stress: Array, strength: Array) -> Array:
        return deviator(stress)[1] / math.sqrt(2) + self.slope * trace(stress) - strength

    def project(self, strain: Array, strength: Array) -> Return:
        (bulk, shear), (part, length) = self.elasticity, deviator(strain)
        root_j2, first = math.sqrt(2) * shear * length, 3 * bulk * trace(strain)
        flow = np.maximum(root_j2 + self.slope * first - strength, 0.0) / (shear + 9 * bulk * self.slope**2)
        relief = np.minimum(shear * flow / (root_j2 + 1e-300), 1.0)
        first -= 9 * bulk * self.slope * flow
        if self.slope:
            first = np.minimum(first, strength / self.slope)
        return Return(
            2 * shear * (1 - relief) * part + first / 3 * ONES, part / (length + 1e-300), relief, flow > 0
        )

    def tangent(self, returned: Return) -> Array:
        (bulk, shear), (_, normal, relief, is_plastic) = self.elasticity, returned
        flow = (math.sqrt(2) * shear * normal + 3 * bulk * self.slope * ONES) * is_plastic
        tangent = outer(2 * shear * relief * normal, normal) - outer(
            flow / (shear + 9 * bulk * self.slope**2), flow
        )
        tangent += self.elasticity.moduli - 2 * shear * relief * DEVIATORIC
        tangent[:, :, relief >= 1] = 0.0
        return tangent
