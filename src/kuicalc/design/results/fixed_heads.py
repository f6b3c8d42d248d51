"""The customary fixed head, worked beside the joint's spring for a reviewer to compare."""

from collections.abc import Iterable
from dataclasses import replace

from kuicalc.design.analysis.workings import Workings
from kuicalc.design.checks import body, joint, movement
from kuicalc.design.checks.check import Finding
from kuicalc.design.checks.judging import findings_of
from kuicalc.design.results.outcome import Outcome

_COMPARED = (joint.STRESS, body.STRESS, body.SHEAR, movement.HEAD_DISPLACEMENT)


def beside_fixed_heads(outcome: Outcome) -> list[tuple[Finding, Finding]]:
    """Spring and fixed heads side by side.

    For each pile type on a spring, the worst finding of each check of bending, and the same with all those heads
    fixed.
    """
    project = outcome.project
    fixed = {
        name: pile.model_copy(update={"head": pile.head.model_copy(update={"fixity": "fixed"})})
        for name, pile in project.piles.items()
        if pile.restraint == "joint"
    }
    cases = [name for name, case in project.cases.items() if case.is_lateral and case.term != "ultimate"]
    workings = Workings(replace(project, piles={**project.piles, **fixed}), outcome.workings)
    as_fixed = _worst(findings_of(workings, _COMPARED, fixed, cases))
    on_springs = _worst(finding for finding in outcome.findings if finding.case in cases)
    return [(on_springs[key], finding) for key, finding in as_fixed.items()]


def _worst(findings: Iterable[Finding]) -> dict[tuple[str | None, str, int | None], Finding]:
    worst: dict[tuple[str | None, str, int | None], Finding] = {}
    for finding in findings:
        key = finding.pile, finding.name, finding.segment
        worst[key] = max(worst.get(key, finding), finding, key=lambda one: one.severity)
    return worst
