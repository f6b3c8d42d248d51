"""One finite element analysis, from its inputs to its files, for the library and both faces."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, Self

from kuicalc.api.calculators import require_known
from kuicalc.api.messages import goes_with
from kuicalc.api.records import File
from kuicalc.api.running import Watch
from kuicalc.api.source import one_of, opened
from kuicalc.api.view import View, heading
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import parse
from kuicalc.core.text import Language, Message
from kuicalc.design.calculators.calculator import Calculator
from kuicalc.design.foundation import Foundation
from kuicalc.design.input.project import Project
from kuicalc.design.solids import head, wing
from kuicalc.document.blocks import Appendix
from kuicalc.document.formats import require_targets, write_reports
from kuicalc.mechanics.fem.push import Push
from kuicalc.reports.fem import Findings, head_findings, wing_findings
from kuicalc.reports.fem_folder import Folder

Part = Literal["head", "wing"]
_CALCULATORS: dict[Part, Calculator[Any]] = {"head": head.HEAD, "wing": wing.WING}
_UNSUITED = {
    "head": Message(
        "needs-pipe-head",
        "この解析には、上杭が鋼管の杭を選んでください。",
        "Choose a pile type whose top segment is a steel pipe.",
    ),
    "wing": Message(
        "needs-screw-pile",
        "この解析には、支点で使われている翼付き杭を選んでください。",
        "Choose a screw pile that a support uses.",
    ),
}


def values_of(
    part: Part, project: Project, pile: str | None, path: Path, place: str = "pile"
) -> dict[str, Any]:
    """The inputs that one of a project's piles gives."""
    name = one_of(project.piles, pile, "pile", place, path)
    in_group = any(support.pile == name and support.count > 1 for support in project.supports)
    values = (
        head.inputs_of(Foundation(project).piles[name], in_group)
        if part == "head"
        else wing.inputs_of(project, name)
    )
    if values is None:
        raise InputError([Problem(_UNSUITED[part], f"piles.{name}", str(path))])
    return values


@dataclass(frozen=True)
class Solved:
    """An analysis that has ended, well or not. `inputs` are the files that it may not overwrite."""

    findings: Findings
    inputs: Sequence[Path]

    @property
    def is_complete(self) -> bool:
        return self.findings.shortfall is None

    def record(self, language: Language) -> dict[str, Any]:
        findings = self.findings
        return {
            "converged": self.is_complete,
            "reason": findings.shortfall[language] if findings.shortfall else None,
            **findings.results,
            "curve": findings.curve,
            "warnings": [warning[language] for warning in findings.warnings],
        }

    def summary(self) -> View:
        return heading(self.findings.title) + View(self.findings.brief())

    def appendix(self, pile: str) -> Appendix:
        return Appendix(self.findings.title.aside(pile), list(self.findings.blocks()))

    def write_report(self, targets: Sequence[Path], language: Language) -> None:
        require_targets(targets, self.inputs)
        write_reports(self.findings.document(), targets, language)


@dataclass(frozen=True)
class Solid:
    """A head or a wing to analyse, with the values that are `given` for it and the files that they came from."""

    part: Part
    given: Mapping[str, Any]
    inputs: Sequence[Path] = ()

    @classmethod
    def of(
        cls,
        part: Part,
        given: Mapping[str, Any],
        project: File | Mapping[str, Any] | None,
        pile: str | None,
        prefix: str = "",
    ) -> Self:
        """A solid from given values, and from a project's pile for the rest.

        `prefix` begins the names of `project` and `pile` in a message.
        """
        require_known(_CALCULATORS[part], given)
        if project is None:
            if pile:
                raise InputError([goes_with(f"{prefix}pile", f"{prefix}project")])
            return cls(part, given)
        source = opened(project)
        return cls(
            part,
            values_of(part, source.project, pile, source.path, f"{prefix}pile") | dict(given),
            source.inputs,
        )

    @property
    def calculator(self) -> Calculator[Any]:
        return _CALCULATORS[self.part]

    def require_sound(self) -> Self:
        """Refuse bad values now, before work begins."""
        parse(self.calculator.inputs, self.given)
        return self

    def solve(
        self,
        watch: Watch,
        language: Language = "en",
        out: Path | None = None,
        at_kn: Sequence[float] = (),
        keeps_partial: bool = False,
    ) -> Solved:
        """Run the analysis. With `keeps_partial`, Ctrl+C ends it, and what it has so far is given as incomplete."""
        inputs = parse(self.calculator.inputs, self.given)
        folder = Folder(out) if out else None
        analysis = Push(inputs.specimen(), inputs) if self.part == "head" else wing.SolidWing(inputs)
        with suppress(*[KeyboardInterrupt] * keeps_partial):
            for share in analysis.advance():
                if folder:
                    curve = [point._asdict() for point in analysis.curve]
                    folder.save_step(analysis.model.mesh, analysis.snapshots[-1], curve)
                watch(share)
        findings = (
            head_findings(inputs, analysis, at_kn) if isinstance(analysis, Push) else wing_findings(analysis)
        )
        solved = Solved(findings, self.inputs)
        if folder:
            folder.save_result(solved.record(language), findings.curve)
            folder.save_pictures(findings.pictures, language)
        return solved
