"""What each case's lateral analysis gives at the heads, and the joints that it rested on."""

from collections.abc import Iterator

import numpy as np

from kuicalc.core.formula import Sheet
from kuicalc.core.formula.batch import by_lane
from kuicalc.core.frozen import LazyMap
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.sway import SwayedRow, forces_of, sway
from kuicalc.design.analysis.unsupported import has_p_delta
from kuicalc.design.engine.scope import cached
from kuicalc.design.evaluation.characteristics import characteristics_of
from kuicalc.design.foundation import PlacedSupport
from kuicalc.design.results.lateral import Bed, Characteristics, HeadResponse, LateralCase


def lateral_cases(analysis: Analysis) -> dict[str, LateralCase]:
    found = {}
    for case in analysis.foundation.lateral_cases:
        heads, softened = sway(analysis, case).heads, sway(analysis, case).softened.values()
        found[case] = LateralCase(
            has_p_delta(analysis, case),
            None if heads is None else float(np.hypot(*heads.shear_kn.sum(axis=0))),
            tuple(sorted({beam.springs.stiffest for beam in softened})),
        )
    return found


def _worst_row(rows: list[SwayedRow]) -> int:
    """The row with the largest head moment. Of those that have yielded alike, it is the first."""
    if len(rows) == 1:
        return 0
    moments = [abs(row.deflection.moment_knm.item(0)) for row in rows]
    least = (1 - 1e-9) * max(moments)
    return next(at for at, moment in enumerate(moments) if moment >= least)


@cached
def _worst_piles(analysis: Analysis, case: str) -> list[tuple[PlacedSupport, SwayedRow, float]]:
    """Each support that was solved, with the pile whose head bends most and that pile's axial force."""
    if not (solved := sway(analysis, case).solved()):
        return []
    forces, found = forces_of(analysis, case), []
    for support in analysis.foundation.supports:
        at = _worst_row(rows := solved[support.name])
        # Where piles share a row they carry alike, so any of them will do.
        mean_kn, own_kn = (
            forces.total_kn.item(support.number) / support.count,
            forces.pile_kn.item(support.first_pile + at),
        )
        found.append((support, rows[at], own_kn if len(rows) > 1 else mean_kn))
    return found


def _in_order(analysis: Analysis) -> Iterator[tuple[str, PlacedSupport, SwayedRow, float]]:
    return (
        (case, *pile) for case in analysis.foundation.lateral_cases for pile in _worst_piles(analysis, case)
    )


@cached
def _responses(analysis: Analysis, case: str) -> list[HeadResponse]:
    solved, term, shaking, found = (
        sway(analysis, case),
        analysis.foundation.cases[case].term,
        analysis.shaking(case),
        [],
    )
    for support, worst, axial_kn in _worst_piles(analysis, case):
        rows = solved.of(support.name)
        shapes = tuple([row.deflection for row in rows])
        found.append(
            HeadResponse(
                support.name,
                case,
                support.pile,
                support.boring,
                term,
                support.count,
                abs(sum([row.piles * row.deflection.head_shear_kn for row in rows]) / support.count),
                max([abs(shape.head_shear_kn) for shape in shapes]),
                max([abs(shape.displacement_m.item(0)) for shape in shapes]) * 1e3,
                abs(worst.deflection.moment_knm.item(0)),
                solved.fixities[worst.beam],
                axial_kn,
                worst.beam.head_knm_rad
                if analysis.foundation.piles[support.pile].restraint == "joint"
                else None,
                worst.demands and max([row.demands.joint_rad for row in rows if row.demands]),
                Bed(support.pile, support.boring, *shaking, worst.position, term == "ultimate"),
                shapes,
            )
        )
    return found


def head_responses(analysis: Analysis) -> tuple[HeadResponse, ...]:
    """By support, and then by case. A case is solved for all supports or for none."""
    solved = filter(None, (_responses(analysis, case) for case in analysis.foundation.lateral_cases))
    return tuple(response for own in zip(*solved, strict=True) for response in own)


def characteristics(analysis: Analysis) -> LazyMap[tuple[str, str], Characteristics]:
    piles = analysis.foundation.piles
    return LazyMap(
        (
            ((s.name, case), (row, piles[s.pile].segments[0].diameter_mm / 1e3))
            for case, s, row, _ in _in_order(analysis)
        ),
        lambda source: characteristics_of(*source),
    )


def joints(analysis: Analysis) -> LazyMap[tuple[str, str], Sheet]:
    piles = analysis.foundation.piles
    return LazyMap(
        (
            ((s.name, case), (s.pile, axial_kn))
            for case, s, _, axial_kn in _in_order(analysis)
            if piles[s.pile].restraint == "joint"
        ),
        lambda source: analysis.of_type(source[0]).joint_at(source[1]).detached(),
    )


@cached
def _joints_used(analysis: Analysis, case: str) -> list[tuple[int, str, Sheet]]:
    forces: dict[str, dict[float, int]] = {}
    for support, _, axial_kn in _worst_piles(analysis, case):
        forces.setdefault(support.pile, {}).setdefault(axial_kn, support.number)
    found = []
    for pile in [pile for pile in forces if analysis.foundation.piles[pile].restraint == "joint"]:
        sheets = by_lane(analysis.of_type(pile).joint_at, list(forces[pile]))
        firsts = dict(reversed(list(zip(sheets, forces[pile].values(), strict=True))))
        found += [(number, pile, sheet) for sheet, number in firsts.items() if isinstance(sheet, Sheet)]
    return found


def joints_used(analysis: Analysis) -> list[tuple[str, Sheet]]:
    """Each pile type with the sheet of each batch of its joints. Its first lane stands for all."""
    joints = (joint for case in analysis.foundation.lateral_cases for joint in _joints_used(analysis, case))
    return [(pile, sheet) for _, pile, sheet in sorted(joints, key=lambda joint: joint[0])]
