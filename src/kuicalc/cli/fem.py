"""`kuicalc fem head` and `kuicalc fem wing`, for one case."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from kuicalc.cli import output
from kuicalc.cli.calc import read_assignments, require_known
from kuicalc.cli.options import TableFlags, require_table
from kuicalc.cli.progress import progress
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import messages, parse
from kuicalc.core.text import Language, Text
from kuicalc.design.calculators.calculator import Calculator
from kuicalc.design.model.project import Project
from kuicalc.design.solids import head, wing
from kuicalc.document.blocks import Heading
from kuicalc.document.formats import require_targets, write_reports
from kuicalc.files.project.reader import read_project
from kuicalc.mechanics.fem.push import Push
from kuicalc.reports.calculation import key_help
from kuicalc.reports.fem import Findings, head_findings, wing_findings
from kuicalc.reports.fem_folder import Folder

CALCULATORS: dict[str, Calculator[Any]] = {"head": head.HEAD, "wing": wing.WING}


class Options(NamedTuple):
    assignments: list[str]
    project: Path | None
    pile: str | None
    table: Path | None
    flags: TableFlags
    out: Path | None
    reports: list[Path]
    loads_kn: list[float]
    as_json: bool


def run(name: str, options: Options, language: Language) -> int:
    calculator = CALCULATORS[name]
    with output.reporting_errors(language, options.as_json):
        assigned = read_assignments(options.assignments)
        require_known(calculator, assigned)
        require_targets(options.reports, [options.table] if options.table else [])
        given: dict[str, Any] = dict(assigned)
        if options.project:
            project = read_project(options.project)
            require_targets(options.reports, [options.project.parent / file for file in project.files])
            given = project_inputs(name, project, options.pile, options.project) | given
        elif options.pile:
            raise InputError(
                [Problem(Text("--project と一緒に指定してください。", "This goes with --project."), "--pile")]
            )
        require_table(options.flags, options.table)
        if options.table:
            from kuicalc.cli.fem_table import run_table

            return run_table(
                calculator,
                given,
                options.table,
                options.flags,
                options.out,
                options.reports,
                options.as_json,
                language,
            )
        if not given and not options.as_json:
            output.show(key_help(calculator), language)
            return output.BAD_INPUT
        inputs = parse(calculator.inputs, given)
        folder = Folder(options.out) if options.out else None
        findings = (
            analyse_head(inputs, language, folder, options.loads_kn)
            if name == "head"
            else _wing(inputs, language, folder)
        )
        record = _record(findings, language)
        if folder:
            folder.save_result(record, findings.curve)
            folder.save_pictures(findings.pictures, language)
        write_reports(findings.document(), options.reports, language)
        output.tell_saved([*options.reports, *([options.out] if options.out else [])], language)
        if options.as_json:
            output.print_json(record)
        else:
            output.show([Heading(1, findings.title), *findings.brief()], language)
    return output.NOT_OK if findings.shortfall else output.ALL_WELL


def project_inputs(name: str, project: Project, pile: str | None, path: Path) -> dict[str, Any]:
    chosen = next(iter(project.piles)) if pile is None and len(project.piles) == 1 else pile
    if chosen is None or chosen not in project.piles:
        message = (
            Text(f"杭種 {pile} はありません。", f"There is no pile type named {pile}.")
            if pile
            else messages.missing("pile")
        )
        raise InputError(
            [Problem(message.then(messages.suggestion(pile or "", project.piles)), "--pile", str(path))]
        )
    in_group = any(support.pile == chosen and support.count > 1 for support in project.supports)
    inputs = (
        head.inputs_of(project.piles[chosen], in_group) if name == "head" else wing.inputs_of(project, chosen)
    )
    if inputs is None:
        message = Text(
            "この解析には、杭頭なら鋼管の上杭、翼なら支点で使われている翼付き杭が必要です。別の杭種を指定してください。",
            "A head's analysis needs a steel top segment, and a wing's a screw pile that a support uses. Choose another pile type.",
        )
        raise InputError([Problem(message, f"piles.{chosen}", str(path))])
    return inputs


def _follow(
    analysis: Push | wing.SolidWing,
    title: str,
    folder: Folder | None,
    curve: Callable[[], Sequence[Mapping[str, float]]],
) -> None:
    """Ctrl+C ends the analysis, and what it has so far is then reported as incomplete."""
    with suppress(KeyboardInterrupt), progress(title) as show:
        for share in analysis.advance():
            if folder:
                folder.save_step(analysis.model.mesh, analysis.snapshots[-1], curve())
            show(share)


def analyse_head(
    inputs: head.HeadInputs, language: Language, folder: Folder | None = None, loads_kn: Sequence[float] = ()
) -> Findings:
    push = Push(inputs.specimen(), inputs)
    _follow(push, head.TITLE[language], folder, lambda: [point._asdict() for point in push.curve])
    return head_findings(inputs, push, loads_kn)


def _wing(inputs: wing.SolidWingInputs, language: Language, folder: Folder | None) -> Findings:
    solid = wing.SolidWing(inputs)
    _follow(solid, wing.TITLE[language], folder, lambda: [point._asdict() for point in solid.curve])
    return wing_findings(solid)


def _record(findings: Findings, language: Language) -> dict[str, object]:
    return {
        "converged": findings.shortfall is None,
        "reason": findings.shortfall[language] if findings.shortfall else None,
        **findings.results,
        "curve": findings.curve,
        "warnings": [warning[language] for warning in findings.warnings],
    }
