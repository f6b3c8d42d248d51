"""The soil springs that the analyses used, by layer and node by node."""

from collections.abc import Hashable
from functools import partial
from typing import NamedTuple

import numpy as np

from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.sway import sway
from kuicalc.design.engine.scope import cached
from kuicalc.design.results.lateral import SAMPLES_MM, Bed, SpringLayer, SpringNode, SpringSet
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.lateral.assembly import Assembly
from kuicalc.mechanics.lateral.beam import Beam
from kuicalc.mechanics.lateral.soil import Stratum
from kuicalc.mechanics.lateral.springs import Springs, cell_edges


class Use(NamedTuple):
    """A set of springs in one case, with the number of the first support that stands on it."""

    number: int
    case: str
    bed: Bed
    ground: Ground
    springs: Springs
    is_tip_free: bool


@cached
def _uses(analysis: Analysis, case: str) -> list[Use]:
    solved, found = sway(analysis, case).solved(), dict[tuple[object, ...], Use]()
    shaking, is_ultimate = analysis.shaking(case), analysis.foundation.cases[case].term == "ultimate"
    for support in analysis.foundation.supports:
        for row in solved.get(support.name, ()):
            if (key := (support.pile, row.beam.springs, row.beam.tip == "free")) not in found:
                bed = Bed(support.pile, support.boring, *shaking, row.position, is_ultimate)
                found[key] = Use(support.number, case, bed, analysis.ground(support.boring, case), *key[1:])
    return list(found.values())


def springs_used(analysis: Analysis) -> list[Use]:
    """By support, and then by case."""
    uses = (use for case in analysis.foundation.lateral_cases for use in _uses(analysis, case))
    return sorted(uses, key=lambda use: use.number)


def spring_sets(analysis: Analysis) -> dict[Bed, SpringSet]:
    by_bed: dict[Bed, list[Use]] = {}
    for use in springs_used(analysis):
        by_bed.setdefault(use.bed, []).append(use)
    return {
        bed: SpringSet(
            tuple({use.case: None for use in uses}),
            partial(_layers, uses[0]),
            partial(_nodes, uses[0].springs),
        )
        for bed, uses in by_bed.items()
    }


def examples(analysis: Analysis) -> tuple[tuple[Bed, SpringLayer], ...]:
    """A layer for each way of working out a spring. A pile behind others in a group has every step of a single pile."""
    uses, found = springs_used(analysis), dict[Hashable, tuple[Use, Stratum]]()
    fullest = sorted(
        uses, key=lambda u: (u.bed.position.is_behind, u.bed.position.piles, u.bed.is_ultimate), reverse=True
    )
    for use in (*fullest[:1], *uses):
        for stratum in use.springs.strata:
            found.setdefault(stratum.layer.py_table or stratum.layer.is_cohesive, (use, stratum))
    return tuple((use.bed, _layer(use.ground, stratum)) for use, stratum in found.values())


def _layers(use: Use) -> tuple[SpringLayer, ...]:
    return tuple(_layer(use.ground, stratum) for stratum in use.springs.strata)


def _layer(ground: Ground, stratum: Stratum) -> SpringLayer:
    depths = np.linspace(stratum.top_m, stratum.bottom_m, 41)[1:-1]
    factors = ground.shaking.spring_factor(depths) if ground.shaking else np.ones(1)
    sheet, span = stratum.working_at_middle(ground).detached(), (float(factors.min()), float(factors.max()))
    return SpringLayer(stratum.layer, stratum.top_m, stratum.bottom_m, sheet, span)


def _nodes(springs: Springs) -> tuple[SpringNode, ...]:
    """The forces come from the solver's own law. A layer's p–y table counts by its last p."""
    count, edges = len(springs.depth_m), cell_edges(springs.depth_m)
    assembly = Assembly([Beam(springs, np.ones(count - 1), 0.0)])
    forces = [assembly.state(np.full(count, size / 1e3)).soil for size in SAMPLES_MM]
    limit = np.zeros(count) if springs.limit_kn is None else springs.limit_kn.copy()
    for nodes, law, area in springs.tables:
        limit[nodes] += law.strength * area
    columns = np.array([springs.depth_m, edges[:-1], edges[1:], springs.initial_kn_m, limit, *forces])
    return tuple(
        SpringNode(
            round(depth, 6),
            round(top, 6),
            round(bottom, 6),
            stiffness,
            None if springs.limit_kn is None else most,
            tuple(sampled),
        )
        for depth, top, bottom, stiffness, most, *sampled in columns.T.tolist()
    )
