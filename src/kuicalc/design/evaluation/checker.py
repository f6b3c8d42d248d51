"""Check a project, and say how each part of its outcome is had."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from typing import Any, TypeVar

from kuicalc.core.formula import Coefficient
from kuicalc.core.formula.coefficient import UsedCoefficient
from kuicalc.core.memory import without_collection
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.checks import BUILDING_CHECKS, CHECKS
from kuicalc.design.checks.judging import findings_of
from kuicalc.design.engine.cache import Cache, traced
from kuicalc.design.evaluation import (
    bearing_layers,
    capacities,
    coverage,
    diagrams,
    fixed_heads,
    ground,
    loads,
    materials,
    notes,
    on_plan,
    pushover,
    responses,
    springs,
    vertical,
    working,
)
from kuicalc.design.evaluation.envelope import Run, envelope
from kuicalc.design.evaluation.survey import GroundSurvey
from kuicalc.design.foundation import Foundation
from kuicalc.design.input.project import Project
from kuicalc.design.results.outcome import Outcome
from kuicalc.mechanics.axial.pile import Pile

T = TypeVar("T")
Between = Callable[[float], None]


class Checker:
    """Checks projects one after another, and works out again only what differs from the last so many `runs`."""

    def __init__(self, runs: int = 2) -> None:
        self._cache = Cache(runs)

    def __len__(self) -> int:
        """The number of results that it keeps."""
        return len(self._cache)

    def check(self, project: Project, between: Between = lambda _: None) -> Outcome:
        """`between` gets the share that is done, before each analysis and each batch of checks, and may raise to stop."""
        every = Analysis(Foundation(project), self._cache).with_rivals()
        runs = [_run(one, partial(_share_done, between, done, len(every))) for done, one in enumerate(every)]
        with without_collection():
            return envelope(runs) if runs[1:] else runs[0].outcome

    def survey(self, project: Project, name: str, pile: Pile) -> GroundSurvey:
        return GroundSurvey(project, name, pile, self._cache)


def _share_done(between: Between, done: int, count: int, share: float) -> None:
    between((done + share) / count)


def check_project(project: Project, between: Between = lambda _: None) -> Outcome:
    return Checker().check(project, between)


@without_collection()
def _run(analysis: Analysis, between: Between = lambda _: None) -> Run:
    foundation, used, listed_parts = analysis.foundation, set[Coefficient](), list[Callable[[], object]]()

    def listed(part: Callable[..., T], *arguments: Any) -> Callable[[], T]:
        """A part that the verdict rests on, so that the report lists its coefficients."""
        listed_parts.append(make := cache(partial(traced, partial(part, analysis, *arguments), used)))
        return make

    def coefficients() -> tuple[UsedCoefficient, ...]:
        for make in listed_parts:
            make()
        list(curves().limits.values())
        return analysis.coefficients.listed(used)

    def as_drawn() -> Outcome:
        project = foundation.project
        drawn = replace(project, plan=replace(project.plan, offsets=()))
        return _run(Analysis(Foundation(drawn, foundation.log), analysis)).outcome

    of_piles = listed(findings_of, CHECKS, foundation.pile_counts, foundation.cases, between)()
    findings = (
        *of_piles,
        *listed(lambda _: [f for check in BUILDING_CHECKS for f in check.findings(analysis)])(),
    )
    sheets = listed(working.sheets_used, findings)
    listed(vertical.one_uplift_of_each_kind, findings)
    curves = cache(partial(diagrams.diagrams, analysis, findings, used))
    outcome = Outcome(
        foundation,
        tuple(check.name for check in (*BUILDING_CHECKS, *CHECKS)),
        findings,
        warnings=listed(notes.warnings, findings, sheets),
        estimates=listed(notes.estimates, sheets),
        coverage=listed(coverage.coverage_of, findings),
        steps=partial(working.steps_by_method, sheets),
        coefficients=coefficients,
        materials=partial(materials.materials, foundation),
        loads=listed(loads.case_loads),
        weights=listed(loads.weights),
        forces=listed(loads.support_forces),
        piles=partial(on_plan.pile_results, analysis),
        beams=partial(on_plan.beam_results, analysis),
        floors=partial(on_plan.floor_results, analysis),
        cap_bars=listed(on_plan.cap_bars),
        offset_changes=partial(on_plan.offset_changes, analysis, findings, as_drawn),
        liquefaction=listed(ground.liquefaction),
        motions=listed(ground.motions),
        capacities=partial(capacities.capacities, analysis),
        ground_loads=partial(capacities.ground_loads, analysis, findings),
        layered=partial(bearing_layers.layered, analysis),
        settlements=listed(vertical.settlement_results),
        curves=listed(vertical.curves),
        drags=partial(vertical.drags, analysis, findings),
        uplifts=partial(vertical.uplift_results, analysis, findings),
        lateral=listed(responses.lateral_cases),
        responses=partial(responses.head_responses, analysis),
        characteristics=partial(responses.characteristics, analysis),
        joints=partial(responses.joints, analysis),
        springs=partial(springs.spring_sets, analysis),
        spring_examples=partial(springs.examples, analysis),
        with_fixed_heads=partial(fixed_heads.beside_fixed_heads, analysis, findings),
        pushovers=listed(pushover.pushover_results),
        diagrams=curves,
    )
    return Run(analysis, sheets, outcome)
