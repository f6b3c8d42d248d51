"""A case's pushover as the engineer reads it: the curve, the margin, and what yields when."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import repeat
from typing import Any, Literal, NamedTuple

import numpy as np

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula.batch import by_lane, lanes, several, size_of
from kuicalc.design.analysis import loads, plastic
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.sway import Sway
from kuicalc.design.analysis.workings import Workings
from kuicalc.design.checks import ultimate
from kuicalc.design.model.project import Support
from kuicalc.mechanics.body import rc
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.pushover import Pushover

Part = Literal["joint", "head", "body"]
Kind = Literal["yield", "limit"]
_ROUND_OFF = 1e-9  # a measure that rose by less was level


class Event(NamedTuple):
    """A part's yield or limit, on the way along a pushover.

    At a `limit` a check reaches one: a rotation is used up, or a brittle part is at its strength.
    """

    displacement_mm: float
    shear_kn: float
    support: str
    part: Part
    segment: int | None
    kind: Kind


@dataclass(frozen=True)
class Sequence:
    workings: Workings
    case: str
    sway: Sway
    pushover: Pushover

    @property
    def shear_kn(self) -> float:
        return loads.shear_kn(self.workings, self.case)

    @property
    def margin(self) -> float | None:
        return self.pushover.peak_kn / self.shear_kn if self.shear_kn else None

    @property
    def first_limit(self) -> Event | None:
        return next((event for event in self.events if event.kind == "limit"), None)

    @cached_property
    def events(self) -> list[Event]:
        """The yields and limits, in order. Of a support's piles, the first to reach an event stands for all."""
        displacement, shear = self.pushover.displacement_m, self.pushover.shear_kn
        supports, numbers = self.workings.project.supports if len(shear) else (), self.sway.beam_numbers
        alike: dict[tuple[str, str], tuple[Support, dict[int, float]]] = {}
        for support in supports:
            _, forces = alike.setdefault((support.pile, support.boring), (support, {}))
            forces.update((beam, row.axial_kn) for row, beam in numbers[support.name])
        reached: dict[int, Any] = {}
        for support, forces in alike.values():
            found_of = by_lane(partial(self._reached, support), list(forces), list(forces.values()))
            reached.update(zip(forces, found_of, strict=True))
        found: dict[tuple[str, Part, int | None, Kind], float] = {}
        for support in supports:
            for _, beam in numbers[support.name]:
                if isinstance(reached[beam], CalculationError):
                    raise reached[beam]
                for (part, segment, kind), at in reached[beam]:
                    key = (support.name, part, segment, kind)
                    found[key] = min(at, found.get(key, at))
        shears = np.interp(list(found.values()), displacement, shear).tolist() if found else []
        events = [Event(1e3 * at, kn, *key) for (key, at), kn in zip(found.items(), shears, strict=True)]
        return sorted(events, key=lambda event: (event.displacement_mm, event.kind == "limit"))

    def _reached(
        self, like: Support, beam: int, axial_kn: float
    ) -> list[tuple[tuple[Part, int | None, Kind], float]]:
        """The events that a pile reaches, each with the floor's displacement there."""
        beams = lanes(beam, size_of(beam))
        situation = Situation(self.workings, like, self.case, stated_kn=axial_kn, size=len(beams))
        found: list[list[Any]] = [[] for _ in beams]
        for part, segment, kind, usage in _usages(situation, self.pushover.history(beams)):
            for lane, at in _reach_one(self.pushover.displacement_m, usage):
                found[lane].append(((part, segment, kind), at))
        return several(found)


def _usages(situation: Situation, history: Any) -> Iterator[tuple[Part, int | None, Kind, Array]]:
    """How near each pile of a batch is to each event.

    For each event that a pile can have, a measure that passes one there: a row for each pile, along the curve.
    """
    workings, pile, name = situation.workings, situation.pile, situation.support.pile

    def column(value: float) -> Array:
        return np.array(lanes(value, situation.size))[:, None]

    if pile.head.bars:
        joint = workings.joint_at(name, situation.axial_kn)
        may_yield = ultimate.joint_may_yield(situation, joint)
        yield "joint", None, "yield" if may_yield else "limit", history.joint_knm / column(joint["M_u"])
        yield "joint", None, "limit", history.joint_rad / column(joint["θ_u"])
    if pile.is_cast_in_place:
        if hinge := ultimate.head_hinge_knm(situation):
            yield "head", None, "yield", history.joint_knm / column(hinge)
            yield "head", None, "limit", history.joint_rad / workings.coefficients[rc.HEAD_ROTATION]
        strength = workings.joint_at(name, situation.axial_kn)["M_u"]
        yield (
            "joint",
            None,
            "limit",
            np.minimum(history.joint_knm, column(hinge or np.inf)) / column(strength),
        )
    if pile.filled_length_m:
        may_yield = ultimate.head_may_yield(situation)
        strength = plastic.filled_at(workings, name, situation.axial_kn)["M_u"]
        yield "head", None, "yield" if may_yield else "limit", history.length_knm[0] / column(strength)
        if may_yield:
            yield "head", None, "limit", _head_rotations(situation, column(situation.axial_kn), history)
    for index in range(len(pile.segments)):
        moments, bending = (
            history.length_knm[plastic.length_index(pile, index)],
            plastic.bending(workings, name, index)[1],
        )
        axial = plastic.segment_axial_kn(
            workings, name, situation.support.boring, situation.case_name, situation.axial_kn, index
        )
        if first_yield := bending.yield_moment_knm(axial):
            yield "body", index + 1, "yield", moments / column(first_yield)
        yield (
            "body",
            index + 1,
            "limit",
            moments / column(plastic.design_moment_knm(workings, name, index, axial)),
        )


def _head_rotations(situation: Situation, axial_kn: Array, history: Any) -> Array:
    """The ratio of the filled head's check along the curve, for the piles that end beyond it, and else zero."""

    def ratio(axial_kn: float, span_m: float, chord_rad: float) -> float:
        one = Situation(situation.workings, situation.support, situation.case_name, stated_kn=axial_kn)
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
