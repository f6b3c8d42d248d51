"""A case's pushover as the engineer reads it: the curve, the margin, and what yields when."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import repeat
from typing import Any, Literal

import numpy as np

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula.batch import by_lane, lanes, several, size_of
from kuicalc.design.analysis import loads, plastic
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.sway import sway
from kuicalc.design.checks import ultimate
from kuicalc.design.foundation import PlacedSupport
from kuicalc.design.results.rows import PushoverEvent, PushoverResult
from kuicalc.mechanics.body import rc
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.pushover import Pushover

Part = Literal["joint", "head", "body"]
Kind = Literal["yield", "limit"]
_ROUND_OFF = 1e-9  # a measure that rose by less was level


def pushover_results(analysis: Analysis) -> tuple[PushoverResult, ...]:
    """The pushover of each ultimate case whose piles could be modelled."""
    found = []
    for case in analysis.foundation.lateral_cases:
        if pushover := sway(analysis, case).pushover:
            shear, events = loads.shear_kn(analysis, case), _events(analysis, case, pushover)
            found.append(
                PushoverResult(
                    case=case,
                    shear_kn=shear,
                    peak_kn=pushover.peak_kn,
                    margin=pushover.peak_kn / shear if shear else None,
                    limit_kn=next((event.shear_kn for event in events if event.kind == "limit"), None),
                    end=pushover.end,
                    curve=tuple(
                        zip((1e3 * pushover.displacement_m).tolist(), pushover.shear_kn.tolist(), strict=True)
                    ),
                    events=events,
                )
            )
    return tuple(found)


def _events(analysis: Analysis, case: str, pushover: Pushover) -> tuple[PushoverEvent, ...]:
    """The yields and limits, in order. Of a support's piles, the first to reach an event stands for all."""
    displacement, shear = pushover.displacement_m, pushover.shear_kn
    supports, numbers = analysis.foundation.supports if len(shear) else (), sway(analysis, case).beam_numbers
    alike: dict[tuple[str, str], tuple[PlacedSupport, dict[int, float]]] = {}
    for support in supports:
        alike.setdefault((support.pile, support.boring), (support, {}))[1].update(numbers[support.name])
    reached: dict[int, Any] = {}
    for support, forces in alike.values():
        like = Situation(analysis, support, case)
        found_of = by_lane(partial(_reached, like, pushover), list(forces), list(forces.values()))
        reached.update(zip(forces, found_of, strict=True))
    found: dict[tuple[str, Part, int | None, Kind], float] = {}
    for support in supports:
        for beam, _ in numbers[support.name]:
            if isinstance(reached[beam], CalculationError):
                raise reached[beam]
            for (part, segment, kind), at in reached[beam]:
                key = (support.name, part, segment, kind)
                found[key] = min(at, found.get(key, at))
    shears = np.interp(list(found.values()), displacement, shear).tolist() if found else []
    events = [
        PushoverEvent(
            support=name, part=part, segment=segment, kind=kind, displacement_mm=1e3 * at, shear_kn=kn
        )
        for ((name, part, segment, kind), at), kn in zip(found.items(), shears, strict=True)
    ]
    return tuple(sorted(events, key=lambda event: (event.displacement_mm, event.kind == "limit")))


def _reached(
    like: Situation, pushover: Pushover, beam: int, axial_kn: float
) -> list[tuple[tuple[Part, int | None, Kind], float]]:
    """The events that a pile reaches, each with the floor's displacement there."""
    beams = lanes(beam, size_of(beam))
    found: list[list[Any]] = [[] for _ in beams]
    for part, segment, kind, usage in _usages(
        replace(like, stated_kn=axial_kn, size=len(beams)), pushover.history(beams)
    ):
        for lane, at in _reach_one(pushover.displacement_m, usage):
            found[lane].append(((part, segment, kind), at))
    return several(found)


def _usages(situation: Situation, history: Any) -> Iterator[tuple[Part, int | None, Kind, Array]]:
    """How near each pile of a batch is to each event.

    For each event that a pile can have, a measure that passes one there: a row for each pile, along the curve.
    """
    of_type, pile = situation.of_type, situation.pile

    def column(value: float) -> Array:
        return np.array(lanes(value, situation.size))[:, None]

    if pile.head.bars:
        joint = of_type.joint_at(situation.axial_kn)
        may_yield = ultimate.joint_may_yield(situation, joint)
        yield "joint", None, "yield" if may_yield else "limit", history.joint_knm / column(joint["M_u"])
        yield "joint", None, "limit", history.joint_rad / column(joint["θ_u"])
    if pile.is_cast_in_place:
        if hinge := ultimate.head_hinge_knm(situation):
            yield "head", None, "yield", history.joint_knm / column(hinge)
            yield "head", None, "limit", history.joint_rad / of_type.coefficients[rc.HEAD_ROTATION]
        strength = of_type.joint_at(situation.axial_kn)["M_u"]
        yield (
            "joint",
            None,
            "limit",
            np.minimum(history.joint_knm, column(hinge or np.inf)) / column(strength),
        )
    if pile.filled_length_m:
        may_yield = ultimate.head_may_yield(situation)
        strength = plastic.filled_at(of_type, situation.axial_kn)["M_u"]
        yield "head", None, "yield" if may_yield else "limit", history.length_knm[0] / column(strength)
        if may_yield:
            yield "head", None, "limit", _head_rotations(situation, column(situation.axial_kn), history)
    for index in range(len(pile.segments)):
        moments, bending = (
            history.length_knm[plastic.length_index(pile, index)],
            plastic.bending(of_type, index)[1],
        )
        axial = plastic.segment_axial_kn(of_type, situation.ground, situation.axial_kn, index)
        if first_yield := bending.yield_moment_knm(axial):
            yield "body", index + 1, "yield", moments / column(first_yield)
        yield (
            "body",
            index + 1,
            "limit",
            moments / column(plastic.design_moment_knm(of_type, index, axial)),
        )


def _head_rotations(situation: Situation, axial_kn: Array, history: Any) -> Array:
    """The ratio of the filled head's check along the curve, for the piles that end beyond it, and else zero."""

    def ratio(axial_kn: float, span_m: float, chord_rad: float) -> float:
        one = replace(situation, stated_kn=axial_kn, size=1)
        return ultimate.head_rotation(one, span_m, chord_rad).ratio

    def ratios(which: Any) -> Array:
        found = by_lane(ratio, *(values[which].ravel().tolist() for values in columns))
        if error := next((one for one in found if isinstance(one, CalculationError)), None):
            raise error
        return np.array(found, dtype=float).reshape(columns[0][which].shape)

    columns, usage = np.broadcast_arrays(axial_kn, history.span_m, history.chord_rad), 0 * history.span_m
    is_beyond = ratios(np.s_[:, -1]) > 1
    usage[is_beyond] = ratios(is_beyond)
    return usage  # type: ignore[no-any-return]


def _reach_one(displacement: Array, usage: Array) -> Iterator[tuple[int, float]]:
    """Each row that passes one, and where.

    A measure turns steeper once it has passed one, so its slope before that step places the crossing.
    """
    after = (usage > 1).argmax(axis=1)
    yield from zip(np.flatnonzero(usage[:, 0] > 1).tolist(), repeat(displacement.item(0)))
    after = after[rows := np.flatnonzero(after)]
    before, earlier = after - 1, np.maximum(after - 2, 0)
    slope = (usage[rows, after] - usage[rows, before]) / (displacement[after] - displacement[before])
    step = np.where(after > 1, displacement[before] - displacement[earlier], 1.0)
    rise = usage[rows, before] - usage[rows, earlier]
    slope = np.where((rise > _ROUND_OFF) & (rise / step < slope), rise / step, slope)
    at = np.minimum(displacement[before] + (1 - usage[rows, before]) / slope, displacement[after])
    yield from zip(rows.tolist(), at.tolist(), strict=True)
