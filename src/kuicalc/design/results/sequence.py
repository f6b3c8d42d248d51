"""A case's pushover as the engineer reads it: the curve, the margin, and what yields when."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from kuicalc.design.analysis import loads, plastic
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.sway import Sway
from kuicalc.design.analysis.workings import Workings
from kuicalc.design.checks import ultimate
from kuicalc.mechanics.body import rc
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.gauges import Demands
from kuicalc.mechanics.lateral.pushover import Pushover

Part = Literal["joint", "head", "body"]
Kind = Literal["yield", "limit"]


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
        found: dict[tuple[str, Part, int | None, Kind], float] = {}
        displacement, shear = self.pushover.displacement_m, self.pushover.shear_kn
        for support in self.workings.project.supports if len(shear) else ():
            for row, beam in self.sway.beam_numbers[support.name]:
                situation = Situation(self.workings, support, self.case, stated_kn=row.axial_kn)
                for part, segment, kind, usage in _usages(situation, self.pushover.history(beam)):
                    if (at := _reaches_one(displacement, usage)) is not None:
                        key = (support.name, part, segment, kind)
                        found[key] = min(at, found.get(key, at))
        events = [
            Event(1e3 * at, float(np.interp(at, displacement, shear)), *key) for key, at in found.items()
        ]
        return sorted(events, key=lambda event: (event.displacement_mm, event.kind == "limit"))


def _usages(situation: Situation, history: list[Demands]) -> Iterator[tuple[Part, int | None, Kind, Array]]:
    """How near a pile is to each event.

    For each event that a pile can have, a measure along the curve that passes one there.
    """
    workings, pile, name = situation.workings, situation.pile, situation.support.pile
    lengths = np.array([demands.length_knm for demands in history]).T
    if pile.head.bars:
        joint = workings.joint_at(name, situation.axial_kn)
        may_yield = ultimate.joint_may_yield(situation, joint)
        yield (
            "joint",
            None,
            "yield" if may_yield else "limit",
            np.array([d.joint_knm for d in history]) / joint["M_u"],
        )
        yield "joint", None, "limit", np.array([d.joint_rad for d in history]) / joint["θ_u"]
    if pile.is_cast_in_place:
        yield from _at_a_cast_head(situation, history)
    if pile.filled_length_m:
        may_yield = ultimate.head_may_yield(situation)
        strength = plastic.filled_at(workings, name, situation.axial_kn)["M_u"]
        yield "head", None, "yield" if may_yield else "limit", lengths[0] / strength
        if may_yield and ultimate.head_rotation(situation, history[-1]).worst.ratio > 1:
            yield (
                "head",
                None,
                "limit",
                np.array([ultimate.head_rotation(situation, d).worst.ratio for d in history]),
            )
    for index in range(len(pile.segments)):
        moments, bending = (
            lengths[plastic.length_index(pile, index)],
            plastic.bending(workings, name, index)[1],
        )
        axial = plastic.segment_axial_kn(
            workings, name, situation.support.boring, situation.case_name, situation.axial_kn, index
        )
        if first_yield := bending.yield_moment_knm(axial):
            yield "body", index + 1, "yield", moments / first_yield
        yield "body", index + 1, "limit", moments / plastic.design_moment_knm(workings, name, index, axial)


def _at_a_cast_head(situation: Situation, history: list[Demands]) -> Iterator[tuple[Part, None, Kind, Array]]:
    moments = np.array([demands.joint_knm for demands in history])
    if hinge := ultimate.head_hinge_knm(situation):
        yield "head", None, "yield", moments / hinge
        limit = situation.workings.coefficients[rc.HEAD_ROTATION]
        yield "head", None, "limit", np.array([demands.joint_rad for demands in history]) / limit
    joint = situation.workings.joint_at(situation.support.pile, situation.axial_kn)
    yield "joint", None, "limit", np.minimum(moments, hinge or np.inf) / joint["M_u"]


def _reaches_one(displacement: Array, usage: Array) -> float | None:
    """A measure turns steeper once it has passed one, so its slope before that step places the crossing."""
    if not (usage > 1).any():
        return None
    if (after := int(np.argmax(usage > 1))) == 0:
        return float(displacement[0])
    step, rise = np.diff(displacement[: after + 1]), np.diff(usage[: after + 1])
    slope = rise[-1] / step[-1]
    if after > 1 and 0 < rise[-2] / step[-2] < slope:
        slope = rise[-2] / step[-2]
    return float(min(displacement[after - 1] + (1 - usage[after - 1]) / slope, displacement[after]))
