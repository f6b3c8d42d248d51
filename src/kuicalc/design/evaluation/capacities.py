"""The ground's capacities as documents print them: the governing one, with the check that governs it."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import get_args

from kuicalc.core.errors import CalculationError
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.neighbours import block_of
from kuicalc.design.checks.ground import BEARING, UPLIFT
from kuicalc.design.checks.ground_capacity import limits_kn
from kuicalc.design.checks.group import BLOCK
from kuicalc.design.foundation import PlacedSupport
from kuicalc.design.results.finding import Finding
from kuicalc.design.results.rows import CapacityResult
from kuicalc.design.results.vertical import GroundLoad
from kuicalc.mechanics.axial.rules import Rules


def _limits_kn(
    analysis: Analysis, support: PlacedSupport, case: str, is_pulled: bool, rules: Rules | None = None
) -> dict[str, float]:
    foundation, of_type = analysis.foundation, analysis.of_type(support.pile)
    term = foundation.cases[case].term
    return limits_kn(
        of_type.under_rules(rules) if rules else of_type,
        analysis.ground(support.boring, case),
        term,
        support.group if term == "long" or case == foundation.lead_case else None,
        block_of(analysis, support),
        is_pulled,
    )


def _least(
    analysis: Analysis, supports: Iterable[PlacedSupport], case: str, is_pulled: bool, rules: Rules
) -> tuple[float | None, float | None, str | None]:
    """One pile's own resistance, the least limit at any of these supports, and the check that sets that."""
    with suppress(CalculationError):
        found = [_limits_kn(analysis, support, case, is_pulled, rules) for support in supports]
        check, least = min((limit for one in found for limit in one.items()), key=lambda limit: limit[1])
        return found[0][(UPLIFT if is_pulled else BEARING).name], least, check
    return None, None, None


def capacities(analysis: Analysis) -> tuple[CapacityResult, ...]:
    """Both sets of rules for each pile type in each boring. Of cases that are alike, the first stands for all."""
    foundation, found = analysis.foundation, []
    placed: dict[tuple[str, str], dict[object, PlacedSupport]] = {}
    for s in foundation.supports:
        placed.setdefault((s.pile, s.boring), {})[s.group, block_of(analysis, s)] = s
    for (pile, boring), supports in placed.items():
        alike: dict[object, str] = {}
        for name, case in foundation.cases.items():
            alike.setdefault((analysis.shaking(name), case.term), name)
        for name in alike.values():
            for rules in get_args(Rules):
                push, pull = (_least(analysis, supports.values(), name, way, rules) for way in (False, True))
                found.append(
                    CapacityResult(
                        pile=pile,
                        boring=foundation.logs[boring],
                        ground=boring,
                        case=name,
                        rules=rules,
                        is_used=rules == foundation.piles[pile].rules,
                        push_kn=push[0],
                        governing_push_kn=push[1],
                        push_governed_by=push[2],
                        pull_kn=pull[0],
                        governing_pull_kn=pull[1],
                        pull_governed_by=pull[2],
                    )
                )
    return tuple(found)


def ground_loads(analysis: Analysis, findings: Sequence[Finding]) -> tuple[GroundLoad, ...]:
    """Each support and case that pushes a pile, and each that pulls one."""
    # A block fails under the mean of its piles, and not under the worst.
    means = {
        (f.support, f.case, f.value("T_0") is not None): f.demand for f in findings if f.check is BLOCK.info
    }
    loads = []
    for f in (f for f in findings if f.check is BEARING.info or f.check is UPLIFT.info):
        if f.demand is None or f.capacity is None:
            loads.append(GroundLoad(f))
            continue
        limits, place = {f.name: f.capacity}, f.place
        with suppress(CalculationError):  # a given capacity can fail in ground that has no result
            limits = _limits_kn(analysis, analysis.foundation.by_name[place.support], place.case, f.is_pulled)
        forces = dict.fromkeys(limits, f.demand) | {BLOCK.name: means.get((f.support, f.case, f.is_pulled))}
        each = [
            GroundLoad(f, force, kn, name)
            for name, kn in limits.items()
            if (force := forces[name]) is not None
        ]
        loads.append(max(each, key=lambda one: (one.ratio, -one.capacity_kn)))
    return tuple(loads)
