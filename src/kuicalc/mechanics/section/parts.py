"""The parts of a section, and the exact force and moment that a plane of strain gives in each."""

import math
from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise


@dataclass(frozen=True)
class Law:
    """A piecewise linear stress-strain law: `floor`, plus a ramp from each (strain, slope) on.

    Ramps integrate over a circle in closed form, so no section needs fibres.
    """

    floor: float
    ramps: tuple[tuple[float, float], ...]

    @classmethod
    def through(cls, *points: tuple[float, float]) -> "Law":
        """Through (strain, stress) points, and flat beyond both ends."""
        slopes = [0.0, *((b[1] - a[1]) / (b[0] - a[0]) for a, b in pairwise(points)), 0.0]
        ramps = [
            (point[0], after - before)
            for point, (before, after) in zip(points, pairwise(slopes), strict=True)
        ]
        return cls(points[0][1], tuple(ramps))

    @classmethod
    def steel(cls, modulus: float, yield_stress: float) -> "Law":
        return cls.through((-yield_stress / modulus, -yield_stress), (yield_stress / modulus, yield_stress))

    @classmethod
    def concrete(cls, modulus: float, strength: float) -> "Law":
        return cls.through((0.0, 0.0), (strength / modulus, strength))

    @classmethod
    def elastic(cls, modulus: float, takes_tension: bool = True) -> "Law":
        """Linear to far beyond any working strain."""
        return cls.through((-1.0, -modulus) if takes_tension else (0.0, 0.0), (1.0, modulus))

    def stress(self, strain: float) -> float:
        stress = self.floor
        for start, slope in self.ramps:
            if strain <= start:
                break
            stress += slope * (strain - start)
        return stress


def _disc(radius: float, law: Law, strain: float, curvature: float) -> tuple[float, float]:
    area = math.pi * radius**2
    force, moment = law.floor * area, 0.0
    reach = curvature * radius
    for start, slope in law.ramps:
        excess = strain - start
        if excess >= reach:  # the whole disc is on this ramp
            force += slope * excess * area
            moment += slope * curvature * area * radius**2 / 4
        elif excess > -reach:
            cosine = -excess / reach
            angle, sine = math.acos(cosine), math.sqrt(1 - cosine**2)
            cap_area = radius**2 * (angle - sine * cosine)
            first_moment = 2 / 3 * (radius * sine) ** 3
            second_moment = radius**4 / 4 * (angle - sine * cosine * (2 * cosine**2 - 1))
            force += slope * (excess * cap_area + curvature * first_moment)
            moment += slope * (excess * first_moment + curvature * second_moment)
    return force, moment


@dataclass(frozen=True)
class Ring:
    """A tube, or with no inner diameter a solid circle. `prestrain` is locked in before loading."""

    outer_diameter: float
    inner_diameter: float
    law: Law
    prestrain: float = 0.0

    def forces(self, strain: float, curvature: float) -> tuple[float, float]:
        strain += self.prestrain
        force, moment = _disc(self.outer_diameter / 2, self.law, strain, curvature)
        if self.inner_diameter:
            hole = _disc(self.inner_diameter / 2, self.law, strain, curvature)
            return force - hole[0], moment - hole[1]
        return force, moment


@dataclass(frozen=True)
class BarCircle:
    positions: tuple[float, ...]
    bar_area: float
    law: Law
    prestrain: float = 0.0

    @classmethod
    def of(
        cls, count: int, diameter: float, bar_area: float, law: Law, prestrain: float = 0.0
    ) -> "BarCircle":
        """Evenly spaced, with one bar at the extreme tension position."""
        return cls(
            tuple(-diameter / 2 * math.cos(2 * math.pi * i / count) for i in range(count)),
            bar_area,
            law,
            prestrain,
        )

    @cached_property
    def rows(self) -> tuple[list[float], list[tuple[float, float, float]]]:
        """The bars from the lowest up, and the count and two moments of all those from each one upwards."""
        heights, sums = sorted(self.positions), [(0.0, 0.0, 0.0)]
        for y in reversed(heights):
            count, first, second = sums[-1]
            sums.append((count + 1, first + y, second + y * y))
        return heights, sums[::-1]

    def forces(self, strain: float, curvature: float) -> tuple[float, float]:
        heights, sums = self.rows
        force, moment = self.law.floor * sums[0][0], self.law.floor * sums[0][1]
        for start, slope in self.law.ramps:
            excess = strain + self.prestrain - start
            count, first, second = sums[bisect(heights, -excess / curvature) if curvature else -(excess <= 0)]
            force += slope * (excess * count + curvature * first)
            moment += slope * (excess * first + curvature * second)
        return force * self.bar_area, moment * self.bar_area


Section = Sequence[Ring | BarCircle]


def forces(section: Section, strain: float, curvature: float) -> tuple[float, float]:
    """Axial force and moment for the strain at the centre and a curvature of zero or more."""
    force = moment = 0.0
    for part in section:
        part_force, part_moment = part.forces(strain, curvature)
        force += part_force
        moment += part_moment
    return force, moment
