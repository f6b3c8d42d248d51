"""Build the beams that stand for a support's piles in one case."""

import math
from typing import NamedTuple

import numpy as np

from kuicalc.axial.pile import Pile
from kuicalc.design.project import Support
from kuicalc.design.workings import Workings, once
from kuicalc.ground.profile import Array
from kuicalc.ground.site import Ground
from kuicalc.lateral import springs
from kuicalc.lateral.beam import Beam
from kuicalc.lateral.soil import Position

# The moment varies over a few diameters, so the element follows the diameter. Tests show the convergence.
_ELEMENTS_PER_DIAMETER = 6
_ELEMENT_LIMITS_M = (0.025, 0.1)


class Row(NamedTuple):
    """Those piles of a support that meet the ground alike: the front ones, or the ones behind."""

    piles: int
    position: Position


def rows_of(workings: Workings, support: Support) -> list[Row]:
    if support.count == 1:
        return [Row(1, Position())]
    position = Position(support.count, workings.project.piles[support.pile].spacing_mm or 0.0)
    if workings.project.lateral.soil == "linear":
        return [Row(support.count, position)]
    # The layout is not an input. A near-square group is loaded on its narrow side, which shades most piles.
    front = math.isqrt(support.count)
    return [Row(front, position), Row(support.count - front, position._replace(is_behind=True))]


def lengths_of_one_section(pile: Pile) -> list[tuple[float, float, int]]:
    """Top, bottom and segment index, with like neighbours joined so that a mere splice changes no mesh."""
    lengths: list[tuple[float, float, int]] = []
    for index, (top, bottom, segment) in enumerate(pile.placed):
        if lengths and segment.is_same_section(pile.segments[lengths[-1][2]]):
            top, _, index = lengths.pop()
        lengths.append((top, bottom, index))
    return lengths


@once
def mesh_of(workings: Workings, pile_name: str) -> tuple[Array, Array]:
    """The depth of each node, and EI of each element."""
    pile = workings.project.piles[pile_name]
    narrowest_m = min(segment.diameter_mm for segment in pile.segments) / 1e3
    element = workings.project.lateral.element_length_m or float(
        np.clip(narrowest_m / _ELEMENTS_PER_DIAMETER, *_ELEMENT_LIMITS_M)
    )
    tops, bottoms, indices = zip(*lengths_of_one_section(pile), strict=True)
    depth = springs.mesh([tops[0], *bottoms], element)
    stiffness = np.array([workings.section(pile_name, index)["EI"] for index in indices])
    return depth, stiffness[np.searchsorted(bottoms, (depth[1:] + depth[:-1]) / 2)]


@once
def springs_of(workings: Workings, pile_name: str, ground: Ground, position: Position) -> springs.Springs:
    pile = workings.project.piles[pile_name]
    widths = [
        (top, bottom, pile.segments[index].diameter_mm) for top, bottom, index in lengths_of_one_section(pile)
    ]
    is_nonlinear = workings.project.lateral.soil == "nonlinear"
    return springs.build_springs(
        workings.coefficients, ground, mesh_of(workings, pile_name)[0], widths, position, is_nonlinear
    )


def head_stiffness(workings: Workings, pile_name: str, axial_kn: float) -> float:
    restraint = workings.project.piles[pile_name].head.restraint
    if restraint == "joint":
        return workings.joint_at(pile_name, axial_kn)["K_θ"]
    return math.inf if restraint == "fixed" else 0.0


@once
def elastic_beam(
    workings: Workings, pile_name: str, ground: Ground, position: Position, axial_kn: float
) -> Beam:
    options = workings.project.lateral
    return Beam(
        springs_of(workings, pile_name, ground, position),
        mesh_of(workings, pile_name)[1],
        head_stiffness(workings, pile_name, axial_kn),
        options.tip,
        axial_kn if options.p_delta else 0.0,
    )
