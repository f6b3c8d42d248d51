"""The beams of an ultimate case: each length's M–φ and the joint's M–θ, at that pile's axial force."""

import math

import numpy as np

from kuicalc.core.formula import Sheet
from kuicalc.core.formula.batch import each
from kuicalc.design.analysis import beams
from kuicalc.design.analysis.tension import Pull, tension_at_top
from kuicalc.design.analysis.unsupported import has_p_delta
from kuicalc.design.analysis.workings import Workings, once
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.body import rc
from kuicalc.mechanics.body.bending import Bending
from kuicalc.mechanics.catalog import steel
from kuicalc.mechanics.head import filled
from kuicalc.mechanics.lateral.beam import Beam, Length
from kuicalc.mechanics.lateral.soil import Position
from kuicalc.mechanics.section import tube
from kuicalc.mechanics.section.backbone import Backbone

# A hinge at the head is a spring as stiff as this length of the pile, which yields just before the length's own check.
_HINGE_LENGTH_M, _JUST_UNDER = 1e-3, 1 - 1e-6


@once
def bending(workings: Workings, pile: str, index: int) -> tuple[Sheet, Bending]:
    sheet = workings.section(pile, index).branch()
    return sheet, workings.project.piles[pile].segments[index].enter_bending(sheet)


@once
def filled_materials(workings: Workings, pile_name: str) -> Sheet:
    sheet, pile = workings.sheet(), workings.project.piles[pile_name]
    top = pile.segments[0]
    pipe = top.bare_pipe
    assert pipe
    tube.enter_pipe(sheet, top.diameter_mm, pipe.wall_mm, pile.corrosion_mm)
    modulus = workings.coefficients[steel.MODULUS]
    filled.enter_materials(sheet, pipe.strength_mpa, modulus, pile.head.fc_mpa, pile.filled_length_m * 1e3)
    return sheet


@once
def filled_at(workings: Workings, pile: str, axial_kn: float) -> Sheet:
    sheet = filled_materials(workings, pile).branch()
    filled.ultimate_moment_knm(sheet, axial_kn, workings.project.piles[pile].head.inner_rings)
    return sheet


def _segment_curve(workings: Workings, pile: str, index: int, axial_kn: float) -> Backbone:
    return bending(workings, pile, index)[1].curve(axial_kn)


def _filled_curve(workings: Workings, pile: str, axial_kn: float) -> Backbone:
    return filled.moment_curvature_of(filled_at(workings, pile, axial_kn))


def segment_axial_kn(
    workings: Workings, pile: str, boring: str, case: str, head_kn: float, index: int
) -> float:
    """The axial force that one segment bends under.

    Compression stays whole along the pile. Tension is the segment's largest.
    """
    if not index or head_kn >= 0:
        return head_kn
    pull = Pull(pile, workings.ground(boring, case), workings.project.cases[case].term, -head_kn)
    return -tension_at_top(workings, pull, index)["T"]


def design_moment_knm(workings: Workings, pile: str, index: int, axial_kn: float) -> float:
    """A segment's ultimate moment, as its check takes it."""
    start, section = bending(workings, pile, index)
    sheet = start.branch()
    sheet.values["N"] = axial_kn
    section.enter_ultimate(sheet)
    workings.project.piles[pile].segments[index].enter_design_moment(sheet)
    return sheet["M_u"]


@once
def head_hinge_knm(workings: Workings, pile_name: str, axial_kn: float) -> float | None:
    """The moment at which a cast-in-place pile's fixed head yields. None if it may not, as under a heavy push."""
    pile = workings.project.piles[pile_name]
    if not pile.is_cast_in_place or pile.restraint != "fixed":
        return None
    sheet = workings.section(pile_name, 0).branch()
    sheet.values["N"] = axial_kn
    if not rc.is_lightly_loaded(sheet):
        return None
    return _JUST_UNDER * design_moment_knm(workings, pile_name, 0, axial_kn)


def length_index(pile: Pile, segment_index: int) -> int:
    """A segment's place among its beam's lengths, of which any filled length is the first."""
    return segment_index + bool(pile.filled_length_m)


def plastic_beam(
    workings: Workings, pile_name: str, boring: str, case: str, position: Position, axial_kn: float
) -> Beam:
    pile = workings.project.piles[pile_name]
    curves = [_filled_curve(workings, pile_name, axial_kn)] if pile.filled_length_m else []
    for index in range(len(pile.segments)):
        force = segment_axial_kn(workings, pile_name, boring, case, axial_kn, index)
        curves.append(_segment_curve(workings, pile_name, index, force))
    springs = beams.springs_of(workings, pile_name, workings.ground(boring, case), position, True)
    nodes = np.searchsorted(springs.depth_m, np.array(beams.plastic_edges_m(pile)) - 1e-9).tolist()
    stiffness, strength = beams.head_stiffness(workings, pile_name, axial_kn), math.inf
    if pile.restraint == "joint":
        strength = workings.joint_at(pile_name, axial_kn)["M_u"]
    elif hinge := head_hinge_knm(workings, pile_name, axial_kn):
        stiffness, strength = curves[0].stiffness / _HINGE_LENGTH_M, hinge
    sizes = np.diff(nodes)
    tip, ground = (
        workings.project.lateral.tip or "pinned",
        beams.ground_displacement_m(workings, boring, case, springs),
    )

    def beam(stiffness: float, axial_kn: float, strength: float, *curves: Backbone) -> Beam:
        bending = np.array([curve.stiffness for curve in curves]).repeat(sizes)
        lengths = tuple(map(Length, nodes[:-1], nodes[1:], curves))
        return Beam(springs, bending, stiffness, tip, axial_kn, ground, lengths, strength)

    return each(beam, stiffness, axial_kn if has_p_delta(workings, case) else 0.0, strength, *curves)
