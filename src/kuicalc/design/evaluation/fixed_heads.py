"""The customary fixed head, worked beside the joint's spring for a reviewer to compare."""

from collections.abc import Hashable, Iterable
from dataclasses import replace
from operator import attrgetter

from kuicalc.design.analysis.building import Analysis
from kuicalc.design.checks import body, joint, movement
from kuicalc.design.checks.judging import findings_of
from kuicalc.design.foundation import Foundation
from kuicalc.design.results.finding import Finding, greatest

_COMPARED = (joint.STRESS, body.STRESS, body.SHEAR, movement.HEAD_DISPLACEMENT)


def beside_fixed_heads(
    analysis: Analysis, findings: Iterable[Finding]
) -> tuple[tuple[Finding, Finding], ...]:
    """For each pile type on a spring, the worst finding of each check of bending, and the same with those heads fixed."""
    foundation = analysis.foundation
    fixed = {
        name: pile.model_copy(update={"head": pile.head.model_copy(update={"fixity": "fixed"})})
        for name, pile in foundation.built.piles.items()
        if pile.restraint == "joint"
    }
    cases = [name for name in foundation.lateral_cases if foundation.cases[name].term != "ultimate"]
    other = Foundation(replace(foundation.built, piles={**foundation.built.piles, **fixed}), foundation.log)
    as_fixed = worst_by_part(findings_of(Analysis(other, analysis), _COMPARED, fixed, cases if fixed else ()))
    on_springs = worst_by_part(finding for finding in findings if finding.case in cases)
    return tuple((on_springs[key], finding) for key, finding in as_fixed.items())


def worst_by_part(findings: Iterable[Finding]) -> dict[Hashable, Finding]:
    """The worst finding of each pile type, check and segment."""
    part = attrgetter("pile", "name", "segment")
    return {part(finding): finding for finding in greatest(findings, part, attrgetter("severity"))}
