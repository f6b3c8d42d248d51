"""A layout's results beside the checks: each pile, each beam, each floor, each cap's bars, and what offsets changed."""

from collections.abc import Callable, Sequence
from contextlib import suppress

import numpy as np

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula.batch import in_step, lanes
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.cap_loads import is_slab
from kuicalc.design.analysis.frame import Forces
from kuicalc.design.analysis.loads import shear_kn, shear_of
from kuicalc.design.analysis.situation import Situation, batches_of
from kuicalc.design.analysis.sway import forces_for, forces_of, has_overstrong_forces, sway
from kuicalc.design.checks import cap
from kuicalc.design.engine.scope import cached
from kuicalc.design.evaluation.loads import is_whole
from kuicalc.design.results.finding import Finding, governing
from kuicalc.design.results.loads import OffsetChange
from kuicalc.design.results.outcome import Outcome
from kuicalc.design.results.rows import BeamResult, CapBarsResult, FloorResult, PileResult
from kuicalc.mechanics.ground.profile import Array

_OF_A_PILE, _OF_A_BEAM = list(PileResult.__annotations__)[3:], list(BeamResult.__annotations__)[4:]


def _whole_forces(analysis: Analysis) -> dict[str, Forces]:
    cases = analysis.foundation.cases if analysis.foundation.is_laid_out else ()
    return {case: forces_of(analysis, case) for case in cases if is_whole(analysis, case)}


def floor_results(analysis: Analysis) -> dict[str, FloorResult]:
    floors = {case: sway(analysis, case).floor for case in analysis.foundation.lateral_cases}
    return {
        case: FloorResult(
            case=case,
            direction_deg=shear_of(analysis, case).heading_deg,
            shear_kn=shear_kn(analysis, case),
            through_x_m=float(floor.through_m[0]),
            through_y_m=float(floor.through_m[1]),
            displacement_x_mm=1e3 * float(floor.displacement_m[0]),
            displacement_y_mm=1e3 * float(floor.displacement_m[1]),
            turn_rad=floor.point.turn_rad,
            centre_x_m=float(floor.centre_m[0]),
            centre_y_m=float(floor.centre_m[1]),
            eccentricity_m=abs(floor.eccentricity_m),
            eccentricity_ratio=floor.eccentricity_ratio,
        )
        for case, floor in floors.items()
        if floor
    }


def pile_results(analysis: Analysis) -> tuple[PileResult, ...]:
    foundation, found = analysis.foundation, []
    for case, forces in _whole_forces(analysis).items():
        places, heads = foundation.pile_places.places_m, np.zeros((len(forces.pile_kn), 5))
        is_behind = [False] * len(heads)
        if foundation.cases[case].is_lateral and (solved := sway(analysis, case)).heads:
            displacement, shear, moment = solved.heads
            heads = np.column_stack(
                [np.hypot(*shear.T), shear, np.hypot(*moment.T), 1e3 * np.hypot(*displacement.T)]
            )
            is_behind = [row.position.is_behind for rows in solved.solved().values() for row in rows]
        if not foundation.has_plan:
            places = places - foundation.columns_m[foundation.owners]
        values = np.column_stack([places, forces.pile_kn, forces.allowance_kn, heads]).tolist()
        for support in foundation.supports:
            for number, at in enumerate(range(support.first_pile, support.piles.stop), 1):
                own = dict(zip(_OF_A_PILE, (*values[at], is_behind[at]), strict=True))
                found.append(PileResult(support=support.name, pile_number=number, case=case, **own))
    return tuple(found)


def _of_beams(forces: Forces, lengths_m: Array) -> Array:
    ends = forces.ends_knm
    return np.column_stack([lengths_m, ends, (ends[:, 0] - ends[:, 1]) / lengths_m, forces.end_allowance_knm])


def beam_results(analysis: Analysis) -> tuple[BeamResult, ...]:
    """Where joints yield, each value is the larger of those with the joints as designed and with stronger ones."""
    beams, found = analysis.foundation.beams, []
    lengths = np.array([beam.length_m for beam in beams])
    for case, forces in _whole_forces(analysis).items() if beams else ():
        values = _of_beams(forces, lengths)
        if has_overstrong_forces(analysis, case):
            stronger = _of_beams(forces_for(analysis, case, True), lengths)
            values = np.where(np.abs(stronger) > np.abs(values), stronger, values)
        for (beam, *_), row in zip(beams, values.tolist(), strict=True):
            own = dict(zip(_OF_A_BEAM, row, strict=True))
            found.append(BeamResult(name=beam.name, start=beam.from_, end=beam.to, case=case, **own))
    return tuple(found)


@cached
def cap_bars(analysis: Analysis) -> tuple[CapBarsResult, ...]:
    """By type of cap and key of bars, the most that any support and case needs."""
    supports = [support for support in analysis.foundation.supports if is_slab(analysis, support)]
    found: dict[str, dict[str, float]] = {support.cap or "": {} for support in supports}
    places = [(s, case, None, 0) for s in supports for case in analysis.foundation.cases]
    overstrong = [place for place in places if has_overstrong_forces(analysis, place[1])]
    for batch in batches_of(analysis, places) + batches_of(analysis, overstrong, True):
        for part, (name, needs) in in_step(_needs, batch):
            for key, area in needs:
                found[name][key] = max(found[name].get(key, 0.0), *lanes(area, part.size))
    return tuple(
        CapBarsResult(cap=name, bars=key, needed_mm2=area)
        for name, areas in found.items()
        for key, area in sorted(areas.items())
    )


def _needs(situation: Situation) -> tuple[str, list[tuple[str, float]]]:
    """The type of cap, and the key and the area of the bars that each of its faces needs."""
    needs = []
    with suppress(CalculationError):
        for face, sheet in cap.at_faces(situation):
            needs.append((cap.bars_key(face), cap.needed_mm2(situation, face, sheet)))
    return situation.support.cap or "", needs


def offset_changes(
    analysis: Analysis, findings: Sequence[Finding], as_drawn: Callable[[], Outcome]
) -> dict[str, OffsetChange]:
    """Each support that measured offsets change, against the same project with every pile in its place."""
    if not analysis.foundation.plan.offsets:
        return {}
    before, footings = as_drawn(), analysis.foundation.footings
    on_piles, on_beams = dict.fromkeys(footings, 0.0), dict.fromkeys(footings, 0.0)
    piles = {(one.support, one.pile_number, one.case): one for one in before.piles}
    for pile in pile_results(analysis):
        if drawn := piles.get((pile.support, pile.pile_number, pile.case)):
            on_piles[pile.support] = max(on_piles[pile.support], abs(pile.axial_kn - drawn.axial_kn))
    beams = {(one.start, one.end, one.case): one for one in before.beams}
    for beam in beam_results(analysis):
        if old := beams.get((beam.start, beam.end, beam.case)):
            on_beams[beam.start] = max(
                on_beams[beam.start], abs(beam.start_moment_knm - old.start_moment_knm)
            )
            on_beams[beam.end] = max(on_beams[beam.end], abs(beam.end_moment_knm - old.end_moment_knm))
    was, now = (
        {finding.support: finding for finding in governing(one)} for one in (before.findings, findings)
    )
    return {
        name: OffsetChange(was[name], now[name], on_piles[name], on_beams[name])
        for name, footing in footings.items()
        if footing.is_measured or on_piles[name] >= 1
    }
