"""The foundation beams at their places and levels, and the lever arm that they give each support's shear."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from kuicalc.design.foundation.footing import Footing
from kuicalc.design.input.plan import FoundationBeam
from kuicalc.mechanics.ground.profile import Array


class PlacedBeam(NamedTuple):
    """A foundation beam between the supports numbered `ends`. `axes_mm` is its axis above each cap's underside."""

    section: FoundationBeam
    ends: tuple[int, int]
    length_m: float
    axes_mm: tuple[float, ...]

    @property
    def volume_m3(self) -> float:
        return self.section.width_mm * self.section.depth_mm / 1e6 * self.length_m


def placed_beams(beams: Sequence[FoundationBeam], footings: Mapping[str, Footing]) -> tuple[PlacedBeam, ...]:
    numbers = {name: number for number, name in enumerate(footings)}

    def placed(beam: FoundationBeam) -> PlacedBeam:
        one, other = footings[beam.from_], footings[beam.to]
        return PlacedBeam(
            beam,
            (numbers[beam.from_], numbers[beam.to]),
            math.dist(one.column_m, other.column_m),
            _axes_mm(beam, (one, other)),
        )

    return tuple(map(placed, beams))


def _axes_mm(beam: FoundationBeam, caps: Sequence[Footing]) -> tuple[float, ...]:
    """A beam is level. It lies at the higher cap, which the lower reaches by a stub column."""

    def above_mm(cap: Footing) -> float:
        # With no level given, it is the higher of a beam on the cap's underside and one flush with its top.
        usual = max(beam.depth_mm / 2, cap.height_mm - beam.depth_mm / 2)
        return usual if beam.lever_mm is None else beam.lever_mm

    return tuple(
        max(above_mm(other) + round(1e3 * (cap.depth_m - other.depth_m), 6) for other in caps) for cap in caps
    )


def levers_m(beams: Sequence[PlacedBeam], footings: Mapping[str, Footing]) -> Array:
    """By support, from the heads up to where the shear comes in: the highest beam's axis.

    With no beam it is the cap's top, or for a cap that is sunk, the level of the other caps' tops.
    """
    axes: dict[int, float] = {}
    for beam in beams:
        for end, axis_mm in zip(beam.ends, beam.axes_mm, strict=True):
            axes[end] = max(axes.get(end, 0.0), axis_mm)
    return np.array(
        [axes.get(at, cap.height_mm + 1e3 * cap.sunk_m) / 1e3 for at, cap in enumerate(footings.values())]
    )
