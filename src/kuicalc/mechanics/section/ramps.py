"""A section's forces for arrays of strains at once. `parts.py` has the same integrals for one strain."""

from functools import lru_cache

import numpy as np

from kuicalc.mechanics.section.backbone import Array
from kuicalc.mechanics.section.parts import BarCircle, Ring

# It stands for no curvature, at which a disc or a bar is wholly on a ramp or wholly off it.
_FLAT = 1e-200


class Ramps:
    """Every ramp of every part of a section, as columns that broadcast against a row of strains.

    `reach` is the furthest fibre from the centre, and `starts` has the strain at which each ramp begins.
    """

    def __init__(self, section: tuple[Ring | BarCircle, ...]) -> None:
        discs: list[tuple[float, float, float]] = []
        self._bars: list[tuple[Array, Array, Array, Array]] = []
        self._floor = self.reach = 0.0
        for part in section:
            if isinstance(part, Ring):
                self._floor += part.law.floor * np.pi / 4 * (part.outer_diameter**2 - part.inner_diameter**2)
                self.reach = max(self.reach, part.outer_diameter / 2)
                discs += [
                    (diameter / 2, start - part.prestrain, sign * slope)
                    for diameter, sign in ((part.outer_diameter, 1), (part.inner_diameter, -1))
                    for start, slope in part.law.ramps
                    if diameter
                ]
            else:
                self._floor += part.law.floor * part.bar_area * len(part.positions)
                self.reach = max(self.reach, *map(abs, part.positions))
                (heights, sums), (start, slope) = part.rows, np.array(part.law.ramps).T[:, :, None]
                self._bars.append(
                    (
                        np.array(heights),
                        np.array(sums).T.copy(),
                        start - part.prestrain,
                        slope * part.bar_area,
                    )
                )
        self._radius, self._start, slope = np.array(discs).T[:, :, None]
        self._of_caps = (
            slope * self._radius**2,
            slope * self._radius**3 * (2 / 3),
            slope * self._radius**4 / 4,
        )
        self.starts = np.concatenate([self._start, *(start for _, _, start, _ in self._bars)]).ravel()

    def forces(self, strain: Array, curvature: Array) -> tuple[Array, Array, Array]:
        """Axial force, its slope with the strain, and moment, for curvatures of zero or more."""
        inverse, excess = -1 / np.maximum(curvature, _FLAT), strain - self._start
        cosine = np.minimum(np.maximum(excess * inverse / self._radius, -1), 1)
        squared = 1 - cosine * cosine
        angle, sine = np.arccos(cosine), np.sqrt(squared)
        both = sine * cosine
        area = self._of_caps[0] * (angle - both)
        first = self._of_caps[1] * (sine * squared)
        second = self._of_caps[2] * (angle - both * (1 - 2 * squared))
        stiffness, force, moment = area.sum(0), (excess * area).sum(0), (excess * first).sum(0)
        first, second = first.sum(0), second.sum(0)
        for heights, sums, start, slope in self._bars:
            excess = strain - start
            count, lever, inertia = slope * sums[:, heights.searchsorted(excess * inverse, "right")]
            stiffness, first, second = stiffness + count.sum(0), first + lever.sum(0), second + inertia.sum(0)
            force, moment = force + (excess * count).sum(0), moment + (excess * lever).sum(0)
        return self._floor + force + curvature * first, stiffness, moment + curvature * second


ramps_of = lru_cache(maxsize=256)(Ramps)
