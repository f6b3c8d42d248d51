"""Moment against curvature at a constant axial force, for many curvatures at once."""

import numpy as np

from kuicalc.core.errors import NoSolution
from kuicalc.core.text import Text
from kuicalc.mechanics.section.backbone import Array, Backbone
from kuicalc.mechanics.section.parts import Ring, Section
from kuicalc.mechanics.section.states import State

# Each curvature is a fifth more than the last, which keeps the chords within 0.5 % of the curve.
_SHARES_OF_ULTIMATE = np.geomspace(1 / 400, 1, 34)
_MOST_ITERATIONS = 100


class _Ramps:
    """Every ramp of every part, as columns that broadcast against a row of curvatures."""

    def __init__(self, section: Section) -> None:
        discs: list[tuple[float, float, float]] = []
        bars: list[tuple[float, float, float]] = []
        self.floor = 0.0
        for part in section:
            if isinstance(part, Ring):
                self.floor += part.law.floor * np.pi / 4 * (part.outer_diameter**2 - part.inner_diameter**2)
                for diameter, sign in ((part.outer_diameter, 1), (part.inner_diameter, -1)):
                    discs += [
                        (diameter / 2, start - part.prestrain, sign * slope)
                        for start, slope in part.law.ramps
                        if diameter
                    ]
            else:
                self.floor += part.law.floor * part.bar_area * len(part.positions)
                bars += [
                    (y, start - part.prestrain, slope * part.bar_area)
                    for y in part.positions
                    for start, slope in part.law.ramps
                ]
        self.discs, self.bars = (np.array(rows).reshape(-1, 3).T[:, :, None] for rows in (discs, bars))

    def forces(self, strain: Array, curvature: Array) -> tuple[Array, Array, Array]:
        """Axial force, its slope with the strain, and moment."""
        radius, start, slope = self.discs
        excess = strain - start
        cosine = np.minimum(np.maximum(excess / (-curvature * radius), -1), 1)
        angle, sine = np.arccos(cosine), np.sqrt(1 - cosine * cosine)
        area = slope * radius**2 * (angle - sine * cosine)
        first = slope * radius**3 * (2 / 3) * sine * sine * sine
        second = slope * radius**4 / 4 * (angle - sine * cosine * (2 * cosine * cosine - 1))
        y, start, slope = self.bars
        stretch = strain + curvature * y - start
        stiffness = slope * (stretch > 0)
        return (
            self.floor + (excess * area + curvature * first).sum(0) + (stiffness * stretch).sum(0),
            area.sum(0) + stiffness.sum(0),
            (excess * first + curvature * second).sum(0) + (stiffness * stretch * y).sum(0),
        )


def moments_at(section: Section, axial_n: float, curvature: Array, ultimate: State) -> Array:
    """A section's moments for curvatures above zero. `ultimate` is any state under this force, to start from."""
    ramps = _Ramps(section)
    radius, start, _ = ramps.discs
    reach = curvature * max(radius.max(), np.abs(ramps.bars[0]).max(initial=0.0))
    starts = np.append(start, ramps.bars[1])
    low, high = (
        starts.min() - reach,
        np.maximum(starts.max(), ultimate.strain + ultimate.curvature * radius.max()) + reach,
    )
    strain = ultimate.strain * curvature / ultimate.curvature
    tolerance = 1e-10 * (abs(axial_n) + ultimate.moment / radius.max())
    for _ in range(_MOST_ITERATIONS):
        force, slope, moment = ramps.forces(strain, curvature)
        unbalance = force - axial_n
        is_done = (np.abs(unbalance) <= tolerance) | (high - low < 1e-15)
        if is_done.all():
            return moment
        low, high = np.where(unbalance < 0, strain, low), np.where(unbalance > 0, strain, high)
        newton = strain - unbalance / np.maximum(slope, 1e-3)
        strain = np.where(
            is_done, strain, np.where((newton > low) & (newton < high), newton, (low + high) / 2)
        )
    raise NoSolution(
        Text(
            "断面の M–φ 関係が求まりません。断面の諸元を確認してください。",
            "The section's M–φ did not converge. Check its sizes.",
        )
    )


def moment_curvature(section: Section, axial_n: float, ultimate: State) -> Backbone:
    """A section's M–φ in kN·m against 1/m, up to the `ultimate` state."""
    curvature = _SHARES_OF_ULTIMATE * ultimate.curvature
    moment = moments_at(section, axial_n, curvature, ultimate)
    return Backbone.rising(np.append(0.0, curvature * 1e3), np.append(0.0, moment / 1e6)).ending_at(
        ultimate.moment / 1e6
    )
