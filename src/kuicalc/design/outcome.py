"""Run every check of a project, and hold what came of it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from kuicalc.design.building import building_findings, building_warnings
from kuicalc.design.check import Finding, run_check
from kuicalc.design.checks import CHECKS
from kuicalc.design.project import Project
from kuicalc.design.situation import Situation
from kuicalc.design.sway import SwayedRow, sway
from kuicalc.design.workings import Workings
from kuicalc.errors import CalculationError
from kuicalc.formula import Sheet
from kuicalc.text import Text, listed

ProjectVerdict = Literal["ok", "ng", "incomplete"]
LARGE_DISPLACEMENT = 0.1  # of the diameter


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


@dataclass(frozen=True)
class Outcome:
    project: Project
    workings: Workings
    findings: tuple[Finding, ...]

    @property
    def verdict(self) -> ProjectVerdict:
        verdicts = {finding.verdict for finding in self.findings}
        return "ng" if "ng" in verdicts else "ok" if verdicts == {"ok"} else "incomplete"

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
            if case.shear_kn
        }
        return [
            _head_response(support.name, case, solved[support.name])
            for support in self.project.supports
            for case, solved in sways.items()
            if support.name in solved
        ]

    @cached_property
    def warnings(self) -> list[Text]:
        return [
            *self.project.warnings,
            *building_warnings(self.project),
            *self._notes("warning"),
            *self._large_displacements(),
        ]

    @cached_property
    def estimates(self) -> list[Text]:
        return self._notes("estimate")

    def _notes(self, kind: Literal["warning", "estimate"]) -> list[Text]:
        """Each note once, after the names of the pile types that it concerns."""
        piles: dict[Text, dict[str, None]] = {}
        for pile, sheet in dict.fromkeys(self._sheets()):
            for note in sheet.notes(kind):
                piles.setdefault(note, {})[pile] = None
        return [listed(names) + Text("：", ": ") + note for note, names in piles.items()]

    def _sheets(self) -> Iterator[tuple[str, Sheet]]:
        yield from (
            (finding.pile, finding.sheet) for finding in self.findings if finding.pile and finding.sheet
        )
        supports = {support.name: support for support in self.project.supports}
        for response in self.responses:
            support = supports[response.support]
            if self.project.piles[support.pile].head.restraint == "joint":
                yield (
                    support.pile,
                    self.workings.joint_at(support.pile, support.axial_kn[response.case] / support.count),
                )
            for springs in (row.beam.springs for row in response.rows):
                yield from (
                    (support.pile, sheet)
                    for sheet in (springs.sheet, *(stratum.sheet for stratum in springs.strata))
                )
        for pile, boring in dict.fromkeys((support.pile, support.boring) for support in supports.values()):
            for case in self.project.cases:
                try:
                    if liquefaction := self.workings.ground(boring, case).liquefaction:
                        yield pile, liquefaction.sheet
                except CalculationError:  # the checks that need this ground give the reason
                    continue

    def _large_displacements(self) -> Iterator[Text]:
        narrowest = min(
            self.project.piles[support.pile].segments[0].diameter_mm for support in self.project.supports
        )
        displacements = {response.case: response.head_displacement_mm for response in self.responses}
        for case, size in displacements.items():
            if size > LARGE_DISPLACEMENT * narrowest and self.project.cases[case].term != "ultimate":
                yield Text(
                    f"ケース {case}：杭頭変位 {size:.0f} mm が杭径の 10% を超えています。変位の制限は検定していません。",
                    f"Case {case}: the heads move {size:.0f} mm, over 10% of a diameter. No limit on displacement is checked.",
                )


def _head_response(support: str, case: str, rows: list[SwayedRow]) -> HeadResponse:
    mean = sum(row.row.piles * row.deflection.head_shear_kn for row in rows) / sum(
        row.row.piles for row in rows
    )
    worst = max((row.deflection for row in rows), key=lambda deflection: abs(deflection.moment_knm[0]))
    return HeadResponse(
        support,
        case,
        abs(mean),
        max(abs(row.deflection.head_shear_kn) for row in rows),
        abs(float(worst.displacement_m[0])) * 1e3,
        abs(float(worst.moment_knm[0])),
        worst.fixity,
        rows,
    )


def check_project(project: Project) -> Outcome:
    workings = Workings(project)
    findings = [
        finding
        for support in project.supports
        for case in project.cases
        for check in CHECKS
        for finding in run_check(check, Situation(workings, support, case))
    ]
    return Outcome(project, workings, (*findings, *building_findings(project)))
