"""A layout's results beside the checks: each pile, each beam, each floor, each cap's bars, and what offsets changed."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula.batch import in_step, lanes
from kuicalc.design.analysis.batches import batches_of
from kuicalc.design.analysis.floor_plan import FloorState
from kuicalc.design.analysis.frame import Forces, frame_of
from kuicalc.design.analysis.neighbours import all_piles
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.sway import forces_of, sway
from kuicalc.design.analysis.workings import Workings, once
from kuicalc.design.checks import cap
from kuicalc.design.checks.check import Finding
from kuicalc.design.model.plan import FoundationBeam
from kuicalc.design.results.outcome import Outcome, check_project


class PileForces(NamedTuple):
    """One pile in one case. Shears, moments and displacements are resultants at its head."""

    support: str
    pile_number: int
    case: str
    x_m: float
    y_m: float
    axial_kn: float
    offset_kn: float
    shear_kn: float
    shear_x_kn: float
    shear_y_kn: float
    head_moment_knm: float
    head_displacement_mm: float
    is_behind: bool


class BeamForces(NamedTuple):
    """What the piles add to one beam in one case. Tension at the bottom is positive.

    A positive shear adds a push at the beam's end and takes it off its start.
    """

    beam: FoundationBeam
    case: str
    length_m: float
    start_knm: float
    end_knm: float
    shear_kn: float
    start_offset_knm: float
    end_offset_knm: float


class Change(NamedTuple):
    """What measured offsets do to one support: the largest change of any pile's force, and of any beam's moment there."""

    before: Finding
    after: Finding
    pile_kn: float
    beam_knm: float


def solved_forces(workings: Workings) -> dict[str, Forces]:
    """The cases whose forces are whole, which leaves out any whose lateral analysis failed."""
    cases = workings.project.cases.items() if workings.project.is_laid_out else ()
    return {
        name: forces_of(workings, name)
        for name, case in cases
        if not case.is_lateral or sway(workings, name).forces
    }


def floors(workings: Workings) -> dict[str, FloorState]:
    lateral = [
        name for name, case in workings.project.cases.items() if case.is_lateral and workings.project.has_plan
    ]
    return {name: floor for name in lateral if (floor := sway(workings, name).floor)}


def pile_forces(workings: Workings) -> Iterator[PileForces]:
    project = workings.project
    for case, forces in solved_forces(workings).items():
        piles, heads = all_piles(workings), np.zeros((len(forces.pile_kn), 5))
        is_behind, places = [False] * len(heads), piles.places_m
        if project.cases[case].is_lateral and (floor := (solved := sway(workings, case)).floor):
            displacement, shear, moment, _ = floor.heads
            heads = np.column_stack(
                [np.hypot(*shear.T), shear, np.hypot(*moment.T), 1e3 * np.hypot(*displacement.T)]
            )
            is_behind = [row.row.position.is_behind for rows in solved.solved().values() for row in rows]
        if not project.has_plan:
            places = (
                places - np.array([footing.column_m for footing in project.footings.values()])[piles.owners]
            )
        values = np.column_stack([places, forces.pile_kn, forces.allowance_kn, heads]).tolist()
        for name, span in piles.spans.items():
            for number, at in enumerate(range(span.start, span.stop), 1):
                yield PileForces._make((name, number, case, *values[at], is_behind[at]))


def beam_forces(workings: Workings) -> Iterator[BeamForces]:
    beams = workings.project.plan.beams
    for case, forces in solved_forces(workings).items() if beams else ():
        ends, lengths = (
            forces.by_column.ends_knm + forces.by_heads.ends_knm,
            frame_of(workings).grillage.lengths_m,
        )
        values = np.column_stack(
            [lengths, ends, (ends[:, 0] - ends[:, 1]) / lengths, forces.end_allowance_knm]
        ).tolist()
        yield from (BeamForces(beam, case, *row) for beam, row in zip(beams, values, strict=True))


@once
def needed_bars_mm2(workings: Workings) -> dict[str, dict[str, float]]:
    """By type of cap and key of bars, the most that any support and case needs."""
    supports = [s for s in workings.project.supports if s.cap and cap.slab_of(workings, s.name)]
    found: dict[str, dict[str, float]] = {support.cap or "": {} for support in supports}
    for batch in batches_of(
        workings, ((s, case, None, 0) for s in supports for case in workings.project.cases)
    ):
        for part, (name, needs) in in_step(_needs, batch):
            for key, area in needs:
                found[name][key] = max(found[name].get(key, 0.0), *lanes(area, part.size))
    return {name: dict(sorted(areas.items())) for name, areas in found.items() if areas}


def _needs(situation: Situation) -> tuple[str, list[tuple[str, float]]]:
    """The type of cap, and the key and the area of the bars that each of its faces needs."""
    needs = []
    with suppress(CalculationError):
        for face, sheet in cap.at_faces(situation):
            needs.append((cap.bars_key(face), cap.needed_mm2(situation, face, sheet)))
    return situation.support.cap or "", needs


def offset_changes(outcome: Outcome) -> dict[str, Change]:
    """Each support that measured offsets change, against the same project with every pile in its place."""
    project = outcome.project
    drawn = replace(
        project,
        piles=project.stated_piles or project.piles,
        stated_piles=None,
        plan=replace(project.plan, offsets=()),
    )
    before = check_project(drawn, outcome.workings)
    old, new = solved_forces(before.workings), solved_forces(outcome.workings)
    owners, nodes = all_piles(outcome.workings).owners, frame_of(outcome.workings).grillage.nodes
    on_piles, on_beams = np.zeros((2, len(project.supports)))
    for case in old.keys() & new.keys():
        np.maximum.at(on_piles, owners, np.abs(new[case].pile_kn - old[case].pile_kn))
        ends = [forces.by_column.ends_knm + forces.by_heads.ends_knm for forces in (new[case], old[case])]
        np.maximum.at(on_beams, nodes, np.abs(ends[0] - ends[1]))
    was, now = ({finding.support: finding for finding in one.governing} for one in (before, outcome))
    return {
        name: Change(was[name], now[name], pile_kn, beam_knm)
        for (name, footing), pile_kn, beam_knm in zip(
            project.footings.items(), on_piles.tolist(), on_beams.tolist(), strict=True
        )
        if footing.is_measured or pile_kn >= 1
    }
