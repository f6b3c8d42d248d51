"""Run every check of a project, and hold what came of it."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula import Sheet
from kuicalc.core.formula.sheet import Note, Step
from kuicalc.core.memory import without_collection
from kuicalc.core.text import Text, listed
from kuicalc.design.analysis.as_built import as_built
from kuicalc.design.analysis.ground_motion import sway_of
from kuicalc.design.analysis.loads import built_up_shear
from kuicalc.design.analysis.memory import Memory
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.sway import SwayedRow, sway
from kuicalc.design.analysis.tension import load_transfer
from kuicalc.design.analysis.workings import Workings
from kuicalc.design.checks import CHECKS
from kuicalc.design.checks.building import BUILDING_CHECKS
from kuicalc.design.checks.check import PASSING, Finding, run_on_piles
from kuicalc.design.checks.ground import UPLIFT
from kuicalc.design.model.project import Project
from kuicalc.design.results.coverage import Coverage, coverage_of
from kuicalc.design.results.notes import acceptance_warnings, building_estimates, building_warnings
from kuicalc.design.results.sequence import Sequence
from kuicalc.mechanics.axial.transfer import Transfer
from kuicalc.mechanics.ground.liquefaction import Liquefaction
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.lateral.soil import Position
from kuicalc.mechanics.lateral.springs import Springs

ProjectVerdict = Literal["ok", "ng", "incomplete"]
JOINT_STIFFNESS = Text("杭頭接合部の回転剛性", "Stiffness of the joint")
SOIL_SPRINGS = Text("水平地盤ばね", "Soil springs")
GROUND_MOTION = Text("地盤変位", "Displacement of the ground")
SHEAR = Text("杭が負担する水平力", "Shear on the piles")
LIQUEFACTION = Text("液状化の判定", "Liquefaction")


class HeadResponse(NamedTuple):
    """Magnitudes for one pile of a support. `shear_kn` is the mean, so that shears add up; the rest are the largest."""

    support: str
    case: str
    shear_kn: float
    max_shear_kn: float
    head_displacement_mm: float
    head_moment_knm: float
    fixity: float
    rows: list[SwayedRow]
    situation: Situation


class Bed(NamedTuple):
    """What one set of springs depends on."""

    pile: str
    ground: Ground
    position: Position
    is_ultimate: bool


def bed_of(situation: Situation, row: SwayedRow) -> Bed:
    return Bed(situation.support.pile, situation.ground, row.row.position, situation.term == "ultimate")


@dataclass(frozen=True)
class Outcome:
    project: Project
    workings: Workings
    findings: tuple[Finding, ...]

    @property
    def verdict(self) -> ProjectVerdict:
        verdicts = {finding.verdict for finding in self.findings}
        return "ng" if "ng" in verdicts else "ok" if verdicts <= {*PASSING} else "incomplete"

    @cached_property
    def coverage(self) -> Coverage:
        return coverage_of(self.workings, self.findings)

    @cached_property
    def governing(self) -> list[Finding]:
        """The worst finding of each support, the worst support first."""
        worst: dict[str | None, Finding] = {}
        for finding in self.findings:
            if finding.support not in worst or finding.severity > worst[finding.support].severity:
                worst[finding.support] = finding
        return sorted(worst.values(), key=lambda finding: finding.severity, reverse=True)

    @cached_property
    def responses(self) -> list[HeadResponse]:
        sways = {
            name: sway(self.workings, name).solved()
            for name, case in self.project.cases.items()
            if case.is_lateral
        }
        return [
            _head_response(Situation(self.workings, support, case), solved[support.name])
            for support in self.project.supports
            for case, solved in sways.items()
            if support.name in solved
        ]

    @cached_property
    def warnings(self) -> list[Text]:
        return [
            *self.project.warnings,
            *building_warnings(self.workings),
            *self._notes("qualification"),
            *self._notes("warning"),
            *acceptance_warnings(self.workings, self.findings),
        ]

    @cached_property
    def estimates(self) -> list[Text]:
        return [*self._notes("estimate"), *building_estimates(self.workings), *self._free_tips()]

    def _notes(self, kind: Literal["warning", "estimate", "qualification"]) -> list[Text]:
        """Each note once, after the names of the pile types that it concerns."""
        piles: dict[Text, dict[str, None]] = {}
        for (pile, _), steps in self.steps.items():
            for step in steps:
                if isinstance(step, Note) and step.kind == kind:
                    piles.setdefault(step.text, {})[pile] = None
        return [
            note if "" in names else listed(names) + Text("：", ": ") + note for note, names in piles.items()
        ]

    @cached_property
    def steps(self) -> dict[tuple[str, Text], list[Step]]:
        """Every step that a result rests on, by pile type and subject. One that sheets share comes once."""
        found: dict[tuple[str, Text], dict[int, Step]] = {}
        for pile, subject, sheet in self._sheets():
            found.setdefault((pile, subject), {}).update(zip(map(id, sheet.steps), sheet.steps, strict=True))
        return {key: list(steps.values()) for key, steps in found.items()}

    def _sheets(self) -> Iterator[tuple[str, Text, Sheet]]:
        for finding in self.findings:
            if finding.pile and finding.sheet:
                yield finding.pile, finding.title, finding.sheet
        for situation in (response.situation for response in self.responses):
            if situation.pile.restraint == "joint":
                pile = situation.support.pile
                yield pile, JOINT_STIFFNESS, self.workings.joint_at(pile, situation.axial_kn)
        for case in self.project.cases:
            if shear := built_up_shear(self.workings, case):
                yield "", SHEAR, shear
        for (pile, *_), springs in self.springs.items():
            for sheet in (springs.sheet, *(stratum.sheet for stratum in springs.strata)):
                yield pile, SOIL_SPRINGS, sheet
        for situation in (response.situation for response in self.responses):
            if situation.case.ground_displacement == "auto":
                support, is_ultimate = situation.support, situation.term == "ultimate"
                yield support.pile, GROUND_MOTION, sway_of(self.workings, support.boring, is_ultimate).sheet
        for pile, boring in self.project.placings:
            for liquefaction in self.liquefactions(boring):
                yield pile, LIQUEFACTION, liquefaction.sheet

    @cached_property
    def springs(self) -> dict[Bed, Springs]:
        """The springs that the analyses used."""
        return {
            bed_of(response.situation, row): row.beam.springs
            for response in self.responses
            for row in response.rows
        }

    @cached_property
    def sequences(self) -> list[Sequence]:
        """The pushover of each ultimate case whose piles could be modelled."""
        sways = {
            name: sway(self.workings, name) for name, case in self.project.cases.items() if case.is_lateral
        }
        return [
            Sequence(self.workings, name, one, one.pushover) for name, one in sways.items() if one.pushover
        ]

    @cached_property
    def transfers(self) -> list[tuple[Situation, Transfer]]:
        """The load transfer of each pull that the ground can hold."""
        found = []
        for finding in self.findings:
            if finding.check is UPLIFT and finding.situation:
                with suppress(CalculationError):
                    found.append((finding.situation, load_transfer(self.workings, finding.situation.pull)))
        return found

    def liquefactions(self, boring: str) -> list[Liquefaction]:
        """One for each surface acceleration."""
        found = (self.workings.ground(boring, case).liquefaction for case in self.project.cases)
        return [liquefaction for liquefaction in dict.fromkeys(found) if liquefaction]

    @cached_property
    def by_pile(self) -> dict[str, list[Finding]]:
        """The findings of each pile type that is used, in the project's order."""
        found: dict[str, list[Finding]] = {name: [] for name in self.project.piles}
        for finding in self.findings:
            if finding.pile is not None:
                found[finding.pile].append(finding)
        return {name: findings for name, findings in found.items() if findings}

    def _free_tips(self) -> Iterator[Text]:
        cases: dict[str, dict[str, None]] = {}
        for response in self.responses if self.project.lateral.tip is None else ():
            if any(row.beam.tip == "free" for row in response.rows):
                cases.setdefault(response.situation.support.pile, {})[response.case] = None
        for pile, names in cases.items():
            yield Text(
                f"{pile}：先端の支持条件（tip）が未入力のため、地盤が水平反力を負担できない先端は自由とした（{listed(names).ja}）。",
                f"{pile}: with no tip given, a tip that its ground cannot hold sideways is taken as free ({listed(names).en}).",
            )


def _head_response(situation: Situation, rows: list[SwayedRow]) -> HeadResponse:
    mean = sum(row.row.piles * row.deflection.head_shear_kn for row in rows) / sum(
        row.row.piles for row in rows
    )
    member, (_, beam, worst, _) = max(enumerate(rows), key=lambda pair: abs(pair[1].deflection.moment_knm[0]))
    if situation.workings.project.is_laid_out and len(rows) > 1:
        situation = replace(situation, member=member)
    return HeadResponse(
        situation.support.name,
        situation.case_name,
        abs(mean),
        max(abs(row.deflection.head_shear_kn) for row in rows),
        max(abs(float(row.deflection.displacement_m[0])) for row in rows) * 1e3,
        abs(float(worst.moment_knm[0])),
        sway(situation.workings, situation.case_name).fixities[beam],
        rows,
        situation,
    )


@without_collection()
def check_project(
    project: Project,
    memory: Memory | Workings | None = None,
    between: Callable[[float], None] = lambda _: None,
) -> Outcome:
    """Run every check. `between` gets the share that is done, before each support and case, and may raise to stop."""
    project = as_built(project)
    workings, findings = Workings(project, memory), list[Finding]()
    for done, support in enumerate(project.supports):
        for case in project.cases:
            between(done / len(project.supports))
            situation = Situation(workings, support, case)
            piles = situation.each_pile()
            findings += [finding for check in CHECKS for finding in run_on_piles(check, situation, piles)]
    findings += [finding for check in BUILDING_CHECKS for finding in check.findings(workings)]
    return Outcome(project, workings, tuple(findings))
