"""The ground's capacities as documents print them: the governing one, with the check that governs it."""

import math
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple, get_args

from kuicalc.core.errors import CalculationError
from kuicalc.design.analysis.neighbours import block_of, group_of
from kuicalc.design.analysis.workings import Workings
from kuicalc.design.checks.check import Finding
from kuicalc.design.checks.ground import BEARING, UPLIFT
from kuicalc.design.checks.ground_capacity import limits_kn
from kuicalc.design.checks.group import BLOCK
from kuicalc.design.model.project import Project
from kuicalc.design.results.outcome import Outcome
from kuicalc.mechanics.axial.group import Group
from kuicalc.mechanics.axial.rules import Rules


class Capacity(NamedTuple):
    """What the ground gives one pile in one case, by one set of rules. None is a direction with no result.

    `push_kn` and `pull_kn` are the pile's own resistances. The governing ones are the least at any of its supports.
    """

    pile: str
    boring: str
    case: str
    rules: Rules
    is_used: bool
    push_kn: float | None
    governing_push_kn: float | None
    push_governed_by: str | None
    pull_kn: float | None
    governing_pull_kn: float | None
    pull_governed_by: str | None


class GroundLoad(NamedTuple):
    """A support's axial force in one case, against the limit of the ground that it comes nearest to.

    `finding` is that of the pile's own resistance. Where it has no result, nothing is `governed_by`.
    """

    finding: Finding
    force_kn: float = 0.0
    capacity_kn: float = 0.0
    governed_by: str | None = None

    @property
    def ratio(self) -> float:
        return self.force_kn / self.capacity_kn if self.capacity_kn else math.inf

    @property
    def severity(self) -> tuple[int, float]:
        return (2 * (self.ratio > 1), self.ratio) if self.governed_by else self.finding.severity


def _in_direction(
    workings: Workings, pile: str, boring: str, case: str, groups: list[tuple[Group, Group]], is_pulled: bool
) -> tuple[float | None, float | None, str | None]:
    with suppress(CalculationError):
        term = workings.project.cases[case].term
        found = [limits_kn(workings, pile, boring, case, term, *pair, is_pulled) for pair in groups]
        check, least = min((limit for one in found for limit in one.items()), key=lambda limit: limit[1])
        return found[0][(UPLIFT if is_pulled else BEARING).name], least, check
    return None, None, None


def capacities(project: Project) -> list[Capacity]:
    """Both sets of rules for each pile type in each boring. Of cases that are alike, the first stands for all."""
    # On workings of their own, as coefficients that no verdict uses are not listed.
    own, found = Workings(project), []
    by_rules = {
        rules: Workings(
            replace(
                project, piles={k: p.model_copy(update={"rules": rules}) for k, p in project.piles.items()}
            ),
            own,
        )
        for rules in get_args(Rules)
    }
    groups: dict[tuple[str, str], dict[tuple[Group, Group], None]] = {}
    for s in project.supports:
        groups.setdefault((s.pile, s.boring), {})[group_of(own, s), block_of(own, s)] = None
    for (pile, boring), pairs in groups.items():
        alike: dict[object, str] = {}
        for name, case in project.cases.items():
            alike.setdefault((own.ground(boring, name), case.term), name)
        for name in alike.values():
            for rules, workings in by_rules.items():
                push, pull = (
                    _in_direction(workings, pile, boring, name, [*pairs], way) for way in (False, True)
                )
                found.append(
                    Capacity(pile, boring, name, rules, rules == project.piles[pile].rules, *push, *pull)
                )
    return found


def long_term_bearing(project: Project) -> dict[str, tuple[float, str]]:
    """Each pile type's least long-term capacity and the check that sets it, unless a boring gives it none."""
    rows = [one for one in capacities(project) if one.is_used and project.cases[one.case].term == "long"]
    found: dict[str, list[tuple[float, str]]] = {}
    for one in rows:
        found.setdefault(one.pile, []).append((one.governing_push_kn or 0.0, one.push_governed_by or ""))
    return {pile: min(limits) for pile, limits in found.items() if all(check for _, check in limits)}


def ground_loads(outcome: Outcome, is_pulled: bool) -> list[GroundLoad]:
    """Each support and case that pushes a pile, or each that pulls one."""
    workings, project, loads = outcome.workings, outcome.project, []
    # A block fails under the mean of its piles, and not under the worst.
    means = {
        (f.support, f.case): f.demand
        for f in outcome.findings
        if f.check is BLOCK and (f.value("T_0") is not None) == is_pulled
    }
    for f in outcome.findings:
        if f.check is not (UPLIFT if is_pulled else BEARING) or not f.support or not f.case:
            continue
        if f.demand is None or f.capacity is None:
            loads.append(GroundLoad(f))
            continue
        s, limits = project.by_name[f.support], {f.name: f.capacity}
        with suppress(CalculationError):  # a given capacity can fail in ground that has no result
            where = s.pile, s.boring, f.case, project.cases[f.case].term
            limits = limits_kn(workings, *where, group_of(workings, s), block_of(workings, s), is_pulled)
        forces = dict.fromkeys(limits, f.demand) | {BLOCK.name: means.get((f.support, f.case))}
        each = [
            GroundLoad(f, force, kn, name)
            for name, kn in limits.items()
            if (force := forces[name]) is not None
        ]
        loads.append(max(each, key=lambda one: (one.ratio, -one.capacity_kn)))
    return loads
