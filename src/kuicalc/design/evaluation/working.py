"""Every sheet that a verdict rests on, from which come its notes and the sources that it cites."""

from collections.abc import Callable, Sequence

from kuicalc.core.formula import Sheet
from kuicalc.core.formula.batch import taken
from kuicalc.core.formula.sheet import Step
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.ground_motion import sway_of
from kuicalc.design.analysis.loads import built_up_shear
from kuicalc.design.evaluation.responses import joints_used
from kuicalc.design.evaluation.springs import springs_used
from kuicalc.design.results.chapters import (
    GROUND_MOTION,
    JOINT_STIFFNESS,
    LIQUEFACTION,
    SHEAR,
    SOIL_SPRINGS,
    Method,
    Subject,
)
from kuicalc.design.results.finding import Finding

# Sheets, or batches of them, by pile type and subject. Those of the whole building have "" for a pile type.
Sheets = dict[tuple[str, Subject], list[Sheet]]


def sheets_used(analysis: Analysis, findings: Sequence[Finding]) -> Sheets:
    foundation, uses = analysis.foundation, springs_used(analysis)
    one_of_each = {f.batch: f for f in findings}
    found = [
        (f.pile, Subject(f.title, f.check.method), batch)
        for batch, f in one_of_each.items()
        if f.pile and batch
    ]
    found += [(pile, JOINT_STIFFNESS, sheet) for pile, sheet in joints_used(analysis)]
    found += [("", SHEAR, shear) for case in foundation.cases if (shear := built_up_shear(analysis, case))]
    for bed, springs in {use.bed: use.springs for use in uses}.items():
        found += [
            (bed.pile, SOIL_SPRINGS, one) for one in (springs.sheet, *(s.sheet for s in springs.strata))
        ]
    found += [
        (use.bed.pile, GROUND_MOTION, sway_of(analysis, use.bed.boring, use.bed.is_ultimate).sheet)
        for use in uses
        if foundation.cases[use.case].ground_displacement == "auto"
    ]
    for pile, boring in foundation.placings:
        judged = dict.fromkeys(analysis.ground(boring, case).liquefaction for case in foundation.cases)
        found += [(pile, LIQUEFACTION, one.sheet) for one in judged if one]
    sheets: Sheets = {}
    for pile, subject, sheet in found:
        sheets.setdefault((pile, subject), []).append(sheet)
    return sheets


def steps_by_method(sheets: Callable[[], Sheets]) -> dict[Method, tuple[Step, ...]]:
    """A step that sheets share comes once, and of a batch's lanes the first stands for all."""
    found: dict[Method, dict[int, Step]] = {}
    for (_, subject), own in sheets().items():
        for sheet in own:
            found.setdefault(subject.method, {}).update(zip(map(id, sheet.steps), sheet.steps, strict=True))
    return {method: tuple(taken(step, 0) for step in steps.values()) for method, steps in found.items()}
