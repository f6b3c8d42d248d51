"""All that came of checking one project."""

from collections.abc import Hashable, Mapping
from functools import cached_property
from typing import Literal, NamedTuple

from kuicalc.core.formula import Sheet
from kuicalc.core.formula.coefficient import UsedCoefficient
from kuicalc.core.formula.sheet import Step
from kuicalc.core.frozen import FrozenRecord, Lazy
from kuicalc.core.text import Text
from kuicalc.design.foundation import Foundation
from kuicalc.design.input.project import Project
from kuicalc.design.results import rows
from kuicalc.design.results.chapters import Method
from kuicalc.design.results.diagrams import Diagrams
from kuicalc.design.results.finding import PASSING, Finding, PileInCase, governing
from kuicalc.design.results.lateral import (
    Bed,
    Characteristics,
    GroundMotion,
    HeadResponse,
    LateralCase,
    SpringLayer,
    SpringSet,
)
from kuicalc.design.results.loads import CaseLoads, OffsetChange, SupportForces
from kuicalc.design.results.vertical import Dragged, GroundLoad, Layered
from kuicalc.mechanics.axial.settlement import LoadSettlement
from kuicalc.mechanics.ground.liquefaction import Liquefaction

ProjectVerdict = Literal["ok", "ng", "incomplete"]
Stresses = tuple[float | None, float | None, float | None]


class Item(NamedTuple):
    """A check or a subject, by its fixed name. An acceptance may be limited to some `supports` and `cases`."""

    name: str
    title: Text
    reason: Text | None = None
    supports: tuple[str, ...] = ()
    cases: tuple[str, ...] = ()


class Coverage(NamedTuple):
    """What a verdict covers."""

    checked: tuple[Item, ...]
    screened: tuple[Item, ...]
    accepted: tuple[Item, ...]
    outside: tuple[Item, ...]


class Material(NamedTuple):
    """One material where it is used. `long` and `short` are its compression, tension and shear, in N/mm²."""

    part: Text
    grade: Text
    strength_mpa: float
    long: Stresses
    short: Stresses


class Outcome(FrozenRecord):
    """A foundation, its findings, and every figure that a document shows beside them.

    A verdict needs only the findings, so the rest is worked out when it is first read, or when the outcome is pickled.
    Pairs of names are a pile type and a boring for the ground, and a support and a case for a response.
    """

    foundation: Foundation
    checks: tuple[str, ...]  # every check that there is, in the order in which documents have them
    findings: tuple[Finding, ...]
    warnings: Lazy[tuple[Text, ...]] = Lazy()
    estimates: Lazy[tuple[Text, ...]] = Lazy()
    coverage: Lazy[Coverage] = Lazy()
    steps: Lazy[Mapping[Method, tuple[Step, ...]]] = Lazy()  # one of each kind that a method took
    coefficients: Lazy[tuple[UsedCoefficient, ...]] = Lazy()
    materials: Lazy[Mapping[Material, tuple[str, ...]]] = Lazy()  # with the pile types that have each

    loads: Lazy[Mapping[str, CaseLoads]] = Lazy()  # by case
    weights: Lazy[tuple[tuple[str, Sheet], ...]] = (
        Lazy()
    )  # of caps that are added, each with a support that has it
    forces: Lazy[Mapping[str, SupportForces]] = Lazy()  # by case
    piles: Lazy[tuple[rows.PileResult, ...]] = Lazy()
    beams: Lazy[tuple[rows.BeamResult, ...]] = Lazy()
    floors: Lazy[Mapping[str, rows.FloorResult]] = Lazy()  # by case
    cap_bars: Lazy[tuple[rows.CapBarsResult, ...]] = Lazy()
    offset_changes: Lazy[Mapping[str, OffsetChange]] = Lazy()  # by support

    liquefaction: Lazy[Mapping[str, Mapping[float, Liquefaction]]] = Lazy()  # by boring and acceleration
    motions: Lazy[Mapping[tuple[str, str], GroundMotion]] = Lazy()  # by case and boring
    capacities: Lazy[tuple[rows.CapacityResult, ...]] = Lazy()
    ground_loads: Lazy[tuple[GroundLoad, ...]] = Lazy()
    layered: Lazy[tuple[Layered, ...]] = Lazy()
    settlements: Lazy[tuple[rows.SettlementResult, ...]] = Lazy()
    curves: Lazy[Mapping[tuple[str, str], LoadSettlement]] = Lazy()
    drags: Lazy[Mapping[PileInCase, Dragged]] = Lazy()
    uplifts: Lazy[tuple[rows.UpliftResult, ...]] = Lazy()

    lateral: Lazy[Mapping[str, LateralCase]] = Lazy()  # by case
    responses: Lazy[tuple[HeadResponse, ...]] = Lazy()
    characteristics: Lazy[Mapping[tuple[str, str], Characteristics]] = Lazy()
    joints: Lazy[Mapping[tuple[str, str], Sheet]] = Lazy()  # of heads that have the joint's spring
    springs: Lazy[Mapping[Bed, SpringSet]] = Lazy()
    spring_examples: Lazy[tuple[tuple[Bed, SpringLayer], ...]] = Lazy()  # one for each way of working one out
    with_fixed_heads: Lazy[tuple[tuple[Finding, Finding], ...]] = Lazy()  # on the joint's spring, and fixed
    pushovers: Lazy[tuple[rows.PushoverResult, ...]] = Lazy()
    diagrams: Lazy[Diagrams] = Lazy()

    # Where supports may stand in more than one ground: the outcome on each, the one that governs first,
    # and by a finding's key the number of any other that it is from.
    on_each_log: tuple["Outcome", ...] = ()
    judged_on: Mapping[Hashable, int] | None = None

    def source_of(self, finding: Finding) -> "Outcome":
        """The outcome whose forces a finding rests on."""
        return self.on_each_log[at] if (at := (self.judged_on or {}).get(finding.key)) else self

    @property
    def project(self) -> Project:
        """What the user wrote. What would be built is in `foundation`."""
        return self.foundation.project

    def with_project(self, project: Project) -> "Outcome":
        """The same outcome, for a project that differs only in the account of its files."""
        return self.having(foundation=Foundation(project, self.foundation.log))

    @cached_property
    def verdict(self) -> ProjectVerdict:
        verdicts = {finding.verdict for finding in self.findings}
        return "ng" if "ng" in verdicts else "ok" if verdicts <= {*PASSING} else "incomplete"

    @cached_property
    def governing(self) -> tuple[Finding, ...]:
        return governing(self.findings)

    @cached_property
    def by_pile(self) -> Mapping[str, list[Finding]]:
        """The findings of each pile type that is used, in the project's order."""
        found: dict[str, list[Finding]] = {name: [] for name in self.foundation.pile_counts}
        for finding in self.findings:
            if finding.pile is not None:
                found[finding.pile].append(finding)
        return found

    @cached_property
    def long_term_bearing(self) -> Mapping[str, tuple[float, str]]:
        """Each pile type's least long-term capacity and the check that sets it, unless a boring gives it none."""
        found: dict[str, list[tuple[float, str]]] = {}
        for one in self.capacities:
            if one.is_used and self.foundation.cases[one.case].term == "long":
                found.setdefault(one.pile, []).append(
                    (one.governing_push_kn or 0.0, one.push_governed_by or "")
                )
        return {pile: min(limits) for pile, limits in found.items() if all(check for _, check in limits)}
