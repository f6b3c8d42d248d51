"""Build the elastic beam that stands for a pile in one case."""

import math
from typing import NamedTuple

import numpy as np

from kuicalc.core.formula.batch import each
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.ground_motion import motion_of
from kuicalc.design.analysis.pile_type import PileAnalysis
from kuicalc.design.analysis.unsupported import has_p_delta
from kuicalc.design.engine.scope import Scope, cached
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.lateral import springs
from kuicalc.mechanics.lateral.beam import Beam
from kuicalc.mechanics.lateral.soil import Position

# The moment varies over a few diameters, so the element follows the diameter. Tests show the convergence.
_ELEMENTS_PER_DIAMETER = 6
_ELEMENT_LIMITS_M = (0.025, 0.1)


def lengths_of_one_section(pile: Pile) -> list[tuple[float, float, int]]:
    """Top, bottom and segment index, with like neighbours joined so that a mere splice changes no mesh."""
    lengths: list[tuple[float, float, int]] = []
    for index, (top, bottom, segment) in enumerate(pile.placed):
        if lengths and segment.is_same_section(pile.segments[lengths[-1][2]]):
            top, _, index = lengths.pop()
        lengths.append((top, bottom, index))
    return lengths


def plastic_edges_m(pile: Pile) -> list[float]:
    """Where the M–φ changes: at each splice, and at the end of the infill."""
    head, *rest = pile.edges_m
    return [head, *([head + pile.filled_length_m] if pile.filled_length_m else []), *rest]


class _Mesh(NamedTuple):
    edges_m: tuple[float, ...]
    element_m: float


@cached
def _nodes(_: Scope, mesh: _Mesh) -> Array:
    return springs.mesh(*mesh)


def _mesh_of(of_type: PileAnalysis, is_ultimate: bool) -> _Mesh:
    pile = of_type.pile
    narrowest_m = min(segment.diameter_mm for segment in pile.segments) / 1e3
    element = of_type.lateral.element_length_m or float(
        np.clip(narrowest_m / _ELEMENTS_PER_DIAMETER, *_ELEMENT_LIMITS_M)
    )
    elastic_edges = [pile.head_depth_m, *(bottom for _, bottom, _ in lengths_of_one_section(pile))]
    return _Mesh(tuple(plastic_edges_m(pile) if is_ultimate else elastic_edges), element)


def _section_stiffness(of_type: PileAnalysis, index: int) -> float:
    if of_type.lateral.corroded_stiffness:
        return of_type.section(index)["EI"]
    of_type.pile.segments[index].enter_section(sheet := of_type.sheet(), 0.0)
    return sheet["EI"]


@cached
def bending_stiffness(of_type: PileAnalysis) -> Array:
    """EI of each element."""
    depth = _nodes(of_type.common, _mesh_of(of_type, False))
    _, bottoms, indices = zip(*lengths_of_one_section(of_type.pile), strict=True)
    stiffness = np.array([_section_stiffness(of_type, index) for index in indices])
    return stiffness[np.searchsorted(bottoms, (depth[1:] + depth[:-1]) / 2)]


@cached
def springs_of(
    of_type: PileAnalysis, ground: Ground, position: Position, is_ultimate: bool
) -> springs.Springs:
    pile = of_type.pile
    widths = [
        (top, bottom, pile.segments[index].diameter_mm) for top, bottom, index in lengths_of_one_section(pile)
    ]
    mesh, is_nonlinear = (
        _mesh_of(of_type, is_ultimate),
        of_type.lateral.is_nonlinear(is_ultimate),
    )
    return _springs(of_type.common, ground, mesh, tuple(widths), position, is_nonlinear)


@cached
def _springs(
    common: Scope,
    ground: Ground,
    mesh: _Mesh,
    widths_mm: tuple[tuple[float, float, float], ...],
    position: Position,
    is_nonlinear: bool,
) -> springs.Springs:
    """Springs go by a pile's outline alone, so that they outlast a change to its walls or its head."""
    return springs.build_springs(
        common.coefficients, ground, _nodes(common, mesh), widths_mm, position, is_nonlinear
    )


def ground_displacement_m(analysis: Analysis, boring: str, case: str, bed: springs.Springs) -> Array | None:
    if not (motion := motion_of(analysis, boring, case)):
        return None
    return np.interp(bed.depth_m, motion.depth_m, motion.displacement_mm / 1e3)


def head_stiffness(of_type: PileAnalysis, axial_kn: float) -> float:
    restraint = of_type.pile.restraint
    if restraint == "joint":
        return of_type.joint_at(axial_kn)["K_θ"]
    return math.inf if restraint == "fixed" else 0.0


def elastic_beam(
    analysis: Analysis, pile: str, boring: str, case: str, position: Position, axial_kn: float
) -> Beam:
    of_type = analysis.of_type(pile)
    bed = springs_of(of_type, analysis.ground(boring, case), position, False)
    return each(
        Beam,
        bed,
        bending_stiffness(of_type),
        head_stiffness(of_type, axial_kn),
        of_type.lateral.tip or "pinned",
        axial_kn if has_p_delta(analysis, case) else 0.0,
        ground_displacement_m(analysis, boring, case, bed),
    )
