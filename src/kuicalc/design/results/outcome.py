"""Run every check of a project, and hold what came of it."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter, itemgetter
from typing import Literal

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula import Sheet
from kuicalc.core.formula.batch import taken
from kuicalc.core.formula.sheet import Note, Step
from kuicalc.core.memory import without_collection
from kuicalc.core.text import Message, Text, listed
from kuicalc.design.analysis.as_built import as_built
from kuicalc.design.analysis.ground_motion import sway_of
from kuicalc.design.analysis.loads import built_up_shear
from kuicalc.design.analysis.memory import Memory
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.sway import sway
from kuicalc.design.analysis.tension import load_transfer
from kuicalc.design.analysis.workings import Workings
from kuicalc.design.checks import CHECKS
from kuicalc.design.checks.building import BUILDING_CHECKS
from kuicalc.design.checks.check import PASSING, Finding
from kuicalc.design.checks.ground import UPLIFT
from kuicalc.design.checks.judging import findings_of
from kuicalc.design.model.project import Project
from kuicalc.design.results.coverage import Coverage, coverage_of
from kuicalc.design.results.notes import acceptance_warnings, building_estimates, building_warnings
from kuicalc.design.results.responses import Bed as Bed
from kuicalc.design.results.responses import HeadResponse as HeadResponse
from kuicalc.design.results.responses import Use, head_responses, joints_used, springs_used
from kuicalc.design.results.responses import bed_of as bed_of
from kuicalc.design.results.sequence import Sequence
from kuicalc.mechanics.axial.transfer import Transfer
from kuicalc.mechanics.ground.liquefaction import Liquefaction
from kuicalc.mechanics.lateral.springs import Springs

ProjectVerdict = Literal["ok", "ng", "incomplete"]
JOINT_STIFFNESS = Text("杭頭接合部の回転剛性", "Stiffness of the joint")
SOIL_SPRINGS = Text("水平地盤ばね", "Soil springs")
GROUND_MOTION = Text("地盤変位", "Displacement of the ground")
SHEAR = Text("杭が負担する水平力", "Shear on the piles")
LIQUEFACTION = Text("液状化の判定", "Liquefaction")


def _of_piles(note: Text, names: tuple[str, ...]) -> Text:
    """A note after the names of the pile types that it concerns, which are also its value `piles`."""
    return (
        listed(names) + Text("：", ": ") + (note.having(piles=names) if isinstance(note, Message) else note)
    )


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
        worst: dict[str | None, tuple[tuple[int, float], Finding]] = {}
        for finding in self.findings:
            severity = finding.severity
            if finding.support not in worst or severity > worst[finding.support][0]:
                worst[finding.support] = severity, finding
        return [finding for _, finding in sorted(worst.values(), key=itemgetter(0), reverse=True)]

    @cached_property
    def responses(self) -> list[HeadResponse]:
        return head_responses(self.workings)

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
        for (pile, _), notes in self._all_notes.items():
            for note in notes:
                if note.kind == kind:
                    piles.setdefault(note.text, {})[pile] = None
        return [note if "" in names else _of_piles(note, tuple(names)) for note, names in piles.items()]

    @cached_property
    def _all_notes(self) -> dict[tuple[str, Text], list[Note]]:
        found: dict[tuple[str, Text], list[Note]] = {}
        for pile, subject, sheet in self._sheets:
            found.setdefault((pile, subject), []).extend([step for step in sheet.steps if type(step) is Note])
        return found

    @cached_property
    def steps(self) -> dict[tuple[str, Text], list[Step]]:
        """Every kind of step that a result rests on, by pile type and subject.

        One that sheets share comes once, and of a batch's lanes the first stands for all.
        """
        found: dict[tuple[str, Text], dict[int, Step]] = {}
        for pile, subject, sheet in self._sheets:
            found.setdefault((pile, subject), {}).update(zip(map(id, sheet.steps), sheet.steps, strict=True))
        return {key: [taken(step, 0) for step in steps.values()] for key, steps in found.items()}

    @cached_property
    def _sheets(self) -> list[tuple[str, Text, Sheet]]:
        """Every sheet, or batch of sheets, with its pile type and subject."""
        workings, cases = self.workings, self.project.cases
        one_of_each = dict(zip(map(attrgetter("course"), self.findings), self.findings, strict=True))
        found = [
            (f.pile, f.title, course.sheet) for course, f in one_of_each.items() if f.pile and course.sheet
        ]
        found += [(pile, JOINT_STIFFNESS, sheet) for pile, sheet in joints_used(workings)]
        found += [("", SHEAR, shear) for case in cases if (shear := built_up_shear(workings, case))]
        for (pile, *_), springs in self.springs.items():
            found += [
                (pile, SOIL_SPRINGS, one) for one in (springs.sheet, *(s.sheet for s in springs.strata))
            ]
        found += [
            (use.bed.pile, GROUND_MOTION, sway_of(workings, use.bed.boring, use.bed.is_ultimate).sheet)
            for use in self._uses
            if cases[use.case].ground_displacement == "auto"
        ]
        for pile, boring in self.project.placings:
            found += [(pile, LIQUEFACTION, liquefaction.sheet) for liquefaction in self.liquefactions(boring)]
        return found

    @cached_property
    def _uses(self) -> list[Use]:
        return springs_used(self.workings)

    @cached_property
    def springs(self) -> dict[Bed, Springs]:
        """The springs that the analyses used."""
        return {use.bed: use.springs for use in self._uses}

    @cached_property
    def sequences(self) -> list[Sequence]:
        """The pushover of each ultimate case whose piles could be modelled."""
        sways = {
            name: sway(self.workings, name) for name, case in self.project.cases.items() if case.is_lateral
        }
        return [
            Sequence(self.workings, name, one, one.pushover) for name, one in sways.items() if one.pushover
        ]

    @property
    def transfers(self) -> list[tuple[Situation, Transfer]]:
        """The load transfer of each pull that the ground can hold."""
        found = []
        for finding in self.findings:
            if finding.check is UPLIFT and (situation := finding.situation):
                with suppress(CalculationError):
                    found.append((situation, load_transfer(self.workings, situation.pull)))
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
        for use in self._uses:
            if use.is_tip_free and self.project.lateral.tip is None:
                cases.setdefault(use.bed.pile, {})[use.case] = None
        for pile, names in cases.items():
            yield Text(
                f"{pile}：先端の支持条件（tip）が未入力のため、地盤が水平反力を負担できない先端は自由とした（{listed(names).ja}）。",
                f"{pile}: with no tip given, a tip that its ground cannot hold sideways is taken as free ({listed(names).en}).",
            )


@without_collection()
def check_project(
    project: Project,
    memory: Memory | Workings | None = None,
    between: Callable[[float], None] = lambda _: None,
) -> Outcome:
    """Run every check, and do again only what the `memory` of earlier checks lacks.

    `between` gets the share that is done, before each analysis and each batch of checks, and may raise to stop.
    """
    project = as_built(project)
    workings, piles = Workings(project, memory), {pile: None for pile, _ in project.placings}
    findings = findings_of(workings, CHECKS, piles, project.cases, between)
    findings += [finding for check in BUILDING_CHECKS for finding in check.findings(workings)]
    return Outcome(project, workings, tuple(findings))
