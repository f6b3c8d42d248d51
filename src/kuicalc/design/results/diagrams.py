"""The curves that a report draws, taken from the checks' own working so that the two agree."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

import numpy as np

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula import Sheet
from kuicalc.core.text import Text, as_text
from kuicalc.design.analysis import plastic
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.tension import tension_curves
from kuicalc.design.checks import body, joint, ultimate, wing
from kuicalc.design.checks.check import Check, Finding
from kuicalc.mechanics.catalog.terms import TERM_NAMES, Term
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.head import filled
from kuicalc.mechanics.section.states import root, ultimate_curve
from kuicalc.mechanics.tip.bending import WingProfile, along_radius

_RAYS = 73


class Worked(NamedTuple):
    """A finding that has a result."""

    finding: Finding

    @property
    def situation(self) -> Situation:
        situation = self.finding.situation
        assert situation is not None
        return situation

    @property
    def sheet(self) -> Sheet:
        sheet = self.finding.sheet
        assert sheet is not None
        return sheet


class Demand(NamedTuple):
    term: Term
    axial_kn: float
    moment_knm: float
    is_ok: bool


class Interaction(NamedTuple):
    """One part's limit of N and M for each term, and every demand on it."""

    part: Text
    limits: dict[Term, tuple[Array, Array]]
    demands: list[Demand]


class TensionDiagram(NamedTuple):
    """A pulled pile's tension against its capacity.

    `capacity_kn` is each segment's. `curves` have the tension at `depth_m`, by method.
    """

    situation: Situation
    depth_m: Array
    curves: dict[Text, Array]
    capacity_kn: list[float]


class WingDiagram(NamedTuple):
    situation: Situation
    profile: WingProfile
    pipe_radius_mm: float
    limit_mpa: float


def worked(findings: Iterable[Finding], check: Check) -> list[Worked]:
    return [Worked(finding) for finding in findings if finding.check is check and finding.course.sheet]


def unit_ratio_curve(ratio: Callable[[float, float], float]) -> tuple[Array, Array]:
    """The N and M at which a check's ratio is one, from pure compression round to pure tension."""

    def reach(axial: float, moment: float) -> float:
        low, high = 1e-9, 1.0
        while ratio(high * axial, high * moment) < 1:
            low, high = high, 16 * high
        return root(lambda size: ratio(size * axial, size * moment) - 1, low, high)

    push, pull, bending = reach(1, 0), reach(-1, 0), reach(0, 1)
    angles = np.linspace(0, math.pi, _RAYS)
    axial, moment = np.cos(angles) * np.where(angles < math.pi / 2, push, pull), np.sin(angles) * bending
    sizes = np.array([reach(*ray) for ray in zip(axial.tolist(), moment.tolist(), strict=True)])
    return sizes * axial, sizes * moment


def _joint_limit(situation: Situation) -> tuple[Array, Array]:
    return unit_ratio_curve(partial(joint.stress_ratio, situation))


def _body_limit(situation: Situation) -> tuple[Array, Array]:
    return unit_ratio_curve(partial(body.stress_ratio, situation))


def _as_arrays(points: Iterable[tuple[float, float]]) -> tuple[Array, Array]:
    axial, moment = np.array(list(points)).T
    return axial, moment


def _joint_strength(situation: Situation) -> tuple[Array, Array]:
    return _as_arrays(situation.workings.joint(situation.support.pile).ultimate_curve(_RAYS))


def _head_strength(situation: Situation) -> tuple[Array, Array]:
    sheet = plastic.filled_materials(situation.workings, situation.support.pile)
    forces = (np.linspace(1, -1, 2 * _RAYS - 1) * sheet["N_y"] * (1 - 1e-9)).tolist()
    return _as_arrays(
        (n, filled.ultimate_moment_knm(sheet.branch(), n, situation.pile.head.inner_rings)) for n in forces
    )


def _body_strength(situation: Situation) -> tuple[Array, Array]:
    start, bending = plastic.bending(situation.workings, situation.support.pile, situation.index)
    points = []
    for axial, moment in ultimate_curve(bending.section, bending.limits, _RAYS):
        sheet = start.branch()
        sheet.values |= {"N": axial, "M_u": moment}
        situation.segment.enter_design_moment(sheet)
        points.append((axial, sheet["M_u"]))
    return _as_arrays(points)


_JOINT = Text("杭頭接合部", "Joint")
# The checks of N and M together: the part that each is drawn on (None for the segment), and its limit.
_INTERACTIONS: tuple[tuple[Check, Text | None, Callable[[Situation], tuple[Array, Array]]], ...] = (
    (joint.STRESS, _JOINT, _joint_limit),
    (ultimate.JOINT_MOMENT, _JOINT, _joint_strength),
    (ultimate.HEAD_MOMENT, Text("中詰め部", "Filled head"), _head_strength),
    (body.STRESS, None, _body_limit),
    (ultimate.BODY_MOMENT, None, _body_strength),
)


def _segment_title(situation: Situation) -> Text:
    name = situation.pile.segment_name(situation.index).capitalised()
    return name + Text(" ", ": ") + as_text(situation.segment.description)


def interactions(findings: list[Finding]) -> list[Interaction]:
    """The N–M diagrams for the findings of one pile type."""
    parts: dict[Text, Interaction] = {}
    found: dict[tuple[object, ...], tuple[Interaction, Term]] = {}
    for check, name, limit in _INTERACTIONS:
        for one in worked(findings, check):
            finding, axial, moment = one.finding, one.finding.value("N"), one.finding.value("M")
            if axial is None or moment is None:  # side bearing does not depend on N
                continue
            if (key := (check, finding.segment, finding.case)) not in found:
                situation = one.situation
                title = name or _segment_title(situation)
                part, term = found[key] = parts.setdefault(title, Interaction(title, {}, [])), situation.term
                if term not in part.limits:
                    with suppress(CalculationError):  # a limit set to zero leaves no curve to draw
                        part.limits[term] = limit(situation)
            part, term = found[key]
            part.demands.append(Demand(term, axial, moment, finding.verdict == "ok"))
    return list(parts.values())


def tension_diagrams(findings: list[Finding]) -> Iterator[TensionDiagram]:
    """The governing pull of each term."""
    pulls = worked(findings, body.TENSION)
    for term in TERM_NAMES:
        if not (of_term := [pull for pull in pulls if pull.situation.term == term]):
            continue
        worst = max(of_term, key=lambda pull: pull.finding.severity)
        situation, pile = worst.situation, worst.situation.pile
        capacities = {pull.situation.index: pull.finding.value("T_a") or 0.0 for pull in of_term}
        if len(capacities) == len(pile.segments):
            depth = np.union1d(np.linspace(pile.head_depth_m, pile.tip_depth_m, 200), pile.edges_m)
            yield TensionDiagram(
                situation,
                depth,
                tension_curves(situation.workings, situation.pull, depth),
                [capacities[i] for i in sorted(capacities)],
            )


def wing_diagrams(findings: list[Finding]) -> Iterator[WingDiagram]:
    """The governing push, and the governing pull."""
    wings = [one for one in worked(findings, wing.STRESS) if wing.is_calculated(one.situation)]
    for is_pulled in (False, True):
        if of_direction := [one for one in wings if one.situation.is_pulled == is_pulled]:
            worst = max(of_direction, key=lambda one: one.finding.severity)
            situation, sheet = worst.situation, worst.sheet
            yield WingDiagram(situation, along_radius(*wing.wing_of(situation)), sheet["b"], sheet["f_b"])
