"""The beams of an ultimate case: each length's M–φ and the joint's M–θ, at that pile's axial force."""

import math

import numpy as np

from kuicalc.core.formula import Sheet
from kuicalc.core.formula.batch import each
from kuicalc.design.analysis import beams
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.pile_type import PileAnalysis
from kuicalc.design.analysis.tension import Pull, tension_at_top
from kuicalc.design.analysis.unsupported import has_p_delta
from kuicalc.design.engine.scope import cached
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.body import rc
from kuicalc.mechanics.body.bending import Bending
from kuicalc.mechanics.catalog import steel
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.head import filled
from kuicalc.mechanics.lateral.beam import Beam, Length
from kuicalc.mechanics.lateral.soil import Position
from kuicalc.mechanics.section import tube
from kuicalc.mechanics.section.backbone import Backbone

# A hinge at the head is a spring as stiff as this length of the pile, which yields just before the length's own check.
_HINGE_LENGTH_M, _JUST_UNDER = 1e-3, 1 - 1e-6


@cached
def bending(of_type: PileAnalysis, index: int) -> tuple[Sheet, Bending]:
    sheet = of_type.section(index).branch()
    return sheet, of_type.pile.segments[index].enter_bending(sheet)


@cached
def filled_materials(of_type: PileAnalysis) -> Sheet:
    sheet, pile = of_type.sheet(), of_type.pile
    top = pile.segments[0]
    pipe = top.bare_pipe
    assert pipe
    tube.enter_pipe(sheet, top.diameter_mm, pipe.wall_mm, pile.corrosion_mm)
    modulus = of_type.coefficients[steel.MODULUS]
    filled.enter_materials(sheet, pipe.strength_mpa, modulus, pile.head.fc_mpa, pile.filled_length_m * 1e3)
    return sheet


@cached
def filled_at(of_type: PileAnalysis, axial_kn: float) -> Sheet:
    sheet = filled_materials(of_type).branch()
    filled.ultimate_moment_knm(sheet, axial_kn, of_type.pile.head.inner_rings)
    return sheet


def _segment_curve(of_type: PileAnalysis, index: int, axial_kn: float) -> Backbone:
    return bending(of_type, index)[1].curve(axial_kn)


def _filled_curve(of_type: PileAnalysis, axial_kn: float) -> Backbone:
    return filled.moment_curvature_of(filled_at(of_type, axial_kn))


def segment_axial_kn(of_type: PileAnalysis, ground: Ground, head_kn: float, index: int) -> float:
    """The axial force that one segment bends under.

    Compression stays whole along the pile. Tension is the segment's largest.
    """
    if not index or head_kn >= 0:
        return head_kn
    return -tension_at_top(of_type, Pull(ground, "ultimate", -head_kn), index)["T"]


def design_moment_knm(of_type: PileAnalysis, index: int, axial_kn: float) -> float:
    """A segment's ultimate moment, as its check takes it."""
    start, section = bending(of_type, index)
    sheet = start.branch()
    sheet.values["N"] = axial_kn
    section.enter_ultimate(sheet)
    of_type.pile.segments[index].enter_design_moment(sheet)
    return sheet["M_u"]


@cached
def head_hinge_knm(of_type: PileAnalysis, axial_kn: float) -> float | None:
    """The moment at which a cast-in-place pile's fixed head yields. None if it may not, as under a heavy push."""
    pile = of_type.pile
    if not pile.is_cast_in_place or pile.restraint != "fixed":
        return None
    sheet = of_type.section(0).branch()
    sheet.values["N"] = axial_kn
    if not rc.is_lightly_loaded(sheet):
        return None
    return _JUST_UNDER * design_moment_knm(of_type, 0, axial_kn)


def length_index(pile: Pile, segment_index: int) -> int:
    """A segment's place among its beam's lengths, of which any filled length is the first."""
    return segment_index + bool(pile.filled_length_m)


def plastic_beam(
    analysis: Analysis, pile_name: str, boring: str, case: str, position: Position, axial_kn: float
) -> Beam:
    of_type, soil = analysis.of_type(pile_name), analysis.ground(boring, case)
    pile = of_type.pile
    curves = [_filled_curve(of_type, axial_kn)] if pile.filled_length_m else []
    for index in range(len(pile.segments)):
        force = segment_axial_kn(of_type, soil, axial_kn, index)
        curves.append(_segment_curve(of_type, index, force))
    springs = beams.springs_of(of_type, soil, position, True)
    nodes = np.searchsorted(springs.depth_m, np.array(beams.plastic_edges_m(pile)) - 1e-9).tolist()
    stiffness, strength = beams.head_stiffness(of_type, axial_kn), math.inf
    if pile.restraint == "joint":
        strength = of_type.joint_at(axial_kn)["M_u"]
    elif hinge := head_hinge_knm(of_type, axial_kn):
        stiffness, strength = curves[0].stiffness / _HINGE_LENGTH_M, hinge
    sizes = np.diff(nodes)
    tip, ground = (
        of_type.lateral.tip or "pinned",
        beams.ground_displacement_m(analysis, boring, case, springs),
    )

    def beam(stiffness: float, axial_kn: float, strength: float, *curves: Backbone) -> Beam:
        bending = np.array([curve.stiffness for curve in curves]).repeat(sizes)
        lengths = tuple(map(Length, nodes[:-1], nodes[1:], curves))
        return Beam(springs, bending, stiffness, tip, axial_kn, ground, lengths, strength)

    return each(beam, stiffness, axial_kn if has_p_delta(analysis, case) else 0.0, strength, *curves)
