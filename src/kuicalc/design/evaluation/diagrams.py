"""Work out the curves that a report draws, by the checks' own functions."""

import math
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula import Coefficient
from kuicalc.core.frozen import LazyMap
from kuicalc.core.text import Text, as_text
from kuicalc.design.analysis import plastic
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.tension import tension_curves
from kuicalc.design.checks import body, joint, ultimate, wing
from kuicalc.design.checks.check import Check
from kuicalc.design.engine.cache import traced
from kuicalc.design.results.diagrams import Diagrams, InteractionLimit, Tension, limit_key
from kuicalc.design.results.finding import Finding
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.head import filled
from kuicalc.mechanics.section.states import root, ultimate_curve
from kuicalc.mechanics.tip.bending import along_radius

_RAYS = 73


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
    return _as_arrays(situation.of_type.joint().ultimate_curve(_RAYS))


def _head_strength(situation: Situation) -> tuple[Array, Array]:
    sheet = plastic.filled_materials(situation.of_type)
    forces = (np.linspace(1, -1, 2 * _RAYS - 1) * sheet["N_y"] * (1 - 1e-9)).tolist()
    return _as_arrays(
        (n, filled.ultimate_moment_knm(sheet.branch(), n, situation.pile.head.inner_rings)) for n in forces
    )


def _body_strength(situation: Situation) -> tuple[Array, Array]:
    start, bending = plastic.bending(situation.of_type, situation.index)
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


def diagrams(analysis: Analysis, findings: Sequence[Finding], used: set[Coefficient]) -> Diagrams:
    """A limit may reach beyond what any check met, so its coefficients are added to `used`."""
    worked = [finding for finding in findings if finding.batch]

    def situation_of(finding: Finding) -> Situation:
        return replace(Situation.at(analysis, finding.place, finding.segment), stated_kn=finding.axial_kn)

    def limit(
        source: tuple[Finding, Text | None, Callable[[Situation], tuple[Array, Array]]],
    ) -> InteractionLimit:
        finding, part, curve_of = source
        situation, curve = situation_of(finding), None
        with suppress(CalculationError):
            curve = traced(partial(curve_of, situation), used)
        name = situation.pile.segment_name(situation.index).capitalised()
        return InteractionLimit(
            part or name + Text(" ", ": ") + as_text(situation.segment.description), curve
        )

    def tension(finding: Finding) -> Tension:
        situation = situation_of(finding)
        edges = situation.pile.edges_m
        depth = np.union1d(np.linspace(edges[0], edges[-1], 200), edges)
        return Tension(edges, depth, tension_curves(situation.of_type, situation.pull, depth))

    limits = (
        (limit_key(f), (f, *how))
        for check, *how in _INTERACTIONS
        for f in worked
        if f.check is check.info and f.batch and "N" in f.batch.values  # side bearing does not depend on N
    )
    wings = (f for f in worked if f.check is wing.STRESS.info and f.batch and "f_b" in f.batch.values)
    return Diagrams(
        LazyMap(limits, limit),
        LazyMap(((f.place, f) for f in worked if f.check is body.TENSION.info), tension),
        LazyMap(((f.place, f) for f in wings), lambda f: along_radius(*wing.wing_of(situation_of(f)))),
    )
