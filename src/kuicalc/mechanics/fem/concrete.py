"""Drucker-Prager concrete that cracks, with smeared bars."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from kuicalc.mechanics.fem import cracks
from kuicalc.mechanics.fem.cone import Cone, Fit, fitted
from kuicalc.mechanics.fem.material import ONES, Elasticity, Lagged, deviator, trace
from kuicalc.mechanics.fem.mesh import Array

POISSON = 0.2
Cracking = Literal["fixed", "rotating", "none"]
Softening = Literal["energy", "source"]
# A ring element cannot tell how far apart its radial cracks are.
RADIAL_CRACKS = 8
_SOURCE_SLOPE = 10
_RESIDUAL_TENSION = 0.01


@dataclass(frozen=True)
class ConcreteLaw:
    """The constants of concrete.

    With `compaction`, pores collapse from a mean pressure of `crushing_ratio`·Fc, which then rises by
    `compaction_ratio`·Fc for each unit of volume lost.
    """

    fc_mpa: float
    fit: Fit
    friction_deg: float
    dilation_deg: float
    cracking: Cracking
    softening: Softening
    shear_retention: float
    compaction: bool
    crushing_ratio: float
    compaction_ratio: float

    @property
    def modulus_mpa(self) -> float:
        return 21_000 * math.sqrt(self.fc_mpa / 20)

    @property
    def tension_mpa(self) -> float:
        return self.fc_mpa / 10

    @property
    def cohesion_mpa(self) -> float:
        angle = math.radians(self.friction_deg)
        return self.fc_mpa * (1 - math.sin(angle)) / (2 * math.cos(angle))

    @property
    def fracture_energy_n_mm(self) -> float:
        """The energy to open a crack, by the fib Model Code 2010."""
        return float(0.073 * self.fc_mpa**0.18)


def _turned(tensor: Array, cosine: Array, sine: Array) -> Array:
    """Into axes that are turned in the r-z plane. The cosine and sine are of twice the angle."""
    mean, half = (tensor[0] + tensor[1]) / 2, (tensor[0] - tensor[1]) / 2
    along = cosine * half + sine * tensor[3] / math.sqrt(2)
    return np.array([mean + along, mean - along, tensor[2], cosine * tensor[3] - math.sqrt(2) * sine * half])


class Concrete:
    """Concrete at the points of a mesh.

    `sizes` has the extent in r and z of each point's element, and `radius` its place.

    Flow follows the dilation angle. The rest of the friction acts as cohesion, through the lagged pressure.
    """

    def __init__(
        self, law: ConcreteLaw, sizes: Array, radius: Array, average: Callable[[Array], Array] = np.asarray
    ) -> None:
        self.law, self._sizes, self._radius, self._average = law, sizes, radius, average
        self._elasticity = Elasticity.of(law.modulus_mpa, POISSON)
        self._friction, factor = fitted(law.fit, law.friction_deg)
        self._cone, self._cohesion = (
            Cone(self._elasticity, fitted(law.fit, law.dilation_deg)[0]),
            factor * law.cohesion_mpa,
        )
        hardening = law.compaction_ratio * law.fc_mpa
        self._crushing = self._cone._replace(
            elasticity=self._elasticity._replace(bulk=1 / (1 / self._elasticity.bulk + 1 / hardening))
        )
        points = len(radius)
        self._crushed_at = np.full(points, law.crushing_ratio * law.fc_mpa if law.compaction else np.inf)
        self._plastic, self._equivalent = np.zeros((4, points)), np.zeros(points)
        self._cracks, self._widest = np.zeros((4, points)), np.zeros((3, points))
        self._axes, self._is_fixed = (
            np.array([np.ones(points), np.zeros(points)]),
            np.zeros(points, dtype=bool),
        )
        self._first_invariant = Lagged(points)
        self.begin(0.0)
        self.stress(self._plastic)

    def _set_limits(self, first_invariant: Array, widest: Array) -> None:
        law, shear, first_invariant = self.law, self._elasticity.shear, self._average(first_invariant)
        if self._friction:
            apex = self._cohesion / self._friction
            first_invariant = np.minimum(
                first_invariant, apex if law.cracking == "none" else 3 * law.tension_mpa
            )
        cone = np.maximum(
            self._cohesion - (self._friction - self._cone.slope) * first_invariant, 1e-3 * self._cohesion
        )
        # Cracks that still turn with the strain cannot tell their two directions apart.
        widest = np.vstack([np.where(self._is_fixed, widest[:2], widest[:2].max(axis=0)), widest[2]])
        tension = law.tension_mpa * np.maximum(1 - widest / self._last_strain(), _RESIDUAL_TENSION)
        slip = 2 * shear * law.shear_retention / max(1 - law.shear_retention, 1e-6)
        self._limits = cracks.Limits(
            tension + (1e9 if law.cracking == "none" else 0.0),
            np.where(self._is_fixed, slip, cracks.RIGID * shear),
            cone,
        )

    def _last_strain(self) -> Array | float:
        """The crack strain at which no tension is left. The same energy goes into a crack whatever the element's size."""
        law = self.law
        if law.softening == "source":
            return (1 + 1 / _SOURCE_SLOPE) * law.tension_mpa / law.modulus_mpa
        along, across = np.sqrt(np.abs(1 + np.array([[1], [-1]]) * self._axes[0]) / 2)
        wide, high = self._sizes
        bands = np.array(
            [
                along * wide + across * high,
                across * wide + along * high,
                2 * math.pi * self._radius / RADIAL_CRACKS,
            ]
        )
        bands[1] = np.where(self._is_fixed, bands[1], bands[0])
        return 2 * law.fracture_energy_n_mm / (law.tension_mpa * bands)

    def stress(self, strain: Array) -> Array:
        elastic, limits = strain - self._plastic, self._limits
        principal = np.array([(elastic[0] - elastic[1]) / 2 + 1e-30, elastic[3] / math.sqrt(2)])
        cosine, sine = self._trial_axes = np.where(
            self._is_fixed, self._axes, principal / np.hypot(*principal)
        )
        local = self._strain = _turned(elastic, cosine, sine)
        self._all = cracks.respond(self._cone, local, limits)
        stress, opened = self._all.stress, self._all.cracks
        # Where pores collapse, the volume follows a second, softer line. The rest of the law is the same.
        which = self._crushes = np.flatnonzero(-trace(stress) / 3 > self._crushed_at)
        offset = self._crushed_at[which] / (self.law.compaction_ratio * self.law.fc_mpa)
        self._crushed = cracks.respond(self._crushing, local[:, which] - offset / 3 * ONES, limits.at(which))
        stress[:, which], opened[:, which] = self._crushed.stress, self._crushed.cracks
        self._cracks, self._stress = opened, stress
        return _turned(stress, cosine, -sine)

    def tangent(self) -> Array:
        tangent = self._all.solid_tangent(self._cone)
        tangent[:, :, self._crushes] = self._crushed.solid_tangent(self._crushing)
        is_open = self._cracks[:3] > 0
        cracks.in_series(tangent, cracks.crack_springs(self._elasticity, is_open, self._limits.slip))
        # Axes that follow the strain give the shear stiffness that keeps the stress on them.
        spread = self._strain[0] - self._strain[1]
        turns = np.flatnonzero(~self._is_fixed & is_open[0] & (spread > 1e-12))
        tangent[3, 3, turns] = np.maximum(self._stress[0] - self._stress[1], 0.0)[turns] / spread[turns]
        cosine, sine = self._trial_axes
        return _turned(_turned(tangent, cosine, -sine).swapaxes(0, 1), cosine, -sine)

    def catch_up(self) -> None:
        self._set_limits(trace(self._stress), np.maximum(self._widest, self._cracks[:3]))

    def begin(self, ratio: float) -> None:
        self._first_invariant.predict(ratio)
        self._set_limits(self._first_invariant.value, self._widest)

    def commit(self) -> None:
        flow = self._strain - self._cracks - self._elasticity.strain(self._stress)
        self._axes = self._trial_axes
        self._plastic += _turned(flow, self._axes[0], -self._axes[1])
        self._equivalent += math.sqrt(2 / 3) * deviator(flow)[1]
        self._widest = np.maximum(self._widest, self._cracks[:3])
        self._is_fixed |= (self._cracks[0] > 0) & (self.law.cracking == "fixed")
        self._crushed_at = np.maximum(self._crushed_at, -trace(self._stress) / 3)
        self._first_invariant.commit(trace(self._stress))

    def fields(self) -> dict[str, Array]:
        """The strains and cracks, to draw. `crack_angle` is that of the widest crack's normal, from r towards z."""
        angle = np.arctan2(self._axes[1], self._axes[0]) / 2 + math.pi / 2 * (
            self._cracks[1] > self._cracks[0]
        )
        return {
            "plastic_strain": self._equivalent.copy(),
            "crack_strain": self._cracks[:2].max(axis=0),
            "hoop_crack_strain": self._cracks[2].copy(),
            "crack_angle": angle,
        }


class Reinforced(Concrete):
    """Concrete with smeared bars.

    `ratios` has the share of radial bars and of hoops at each point. They are elastic-perfectly plastic, and
    bonded.
    """

    _DIRECTIONS = (0, 2)

    def __init__(
        self,
        law: ConcreteLaw,
        sizes: Array,
        radius: Array,
        ratios: Array,
        modulus_mpa: float,
        yield_mpa: float,
        average: Callable[[Array], Array] = np.asarray,
    ) -> None:
        self._stiffness, self._yield_strain = ratios * modulus_mpa, yield_mpa / modulus_mpa
        self._slipped = np.zeros_like(ratios)
        super().__init__(law, sizes, radius, average)

    def stress(self, strain: Array) -> Array:
        stress, self._stretch = super().stress(strain), strain[self._DIRECTIONS, :] - self._slipped
        stress[self._DIRECTIONS, :] += self._stiffness * np.clip(
            self._stretch, -self._yield_strain, self._yield_strain
        )
        return stress

    def tangent(self) -> Array:
        tangent = super().tangent()
        tangent[self._DIRECTIONS, self._DIRECTIONS] += self._stiffness * (
            np.abs(self._stretch) < self._yield_strain
        )
        return tangent

    def commit(self) -> None:
        super().commit()
        self._slipped += self._stretch - np.clip(self._stretch, -self._yield_strain, self._yield_strain)
