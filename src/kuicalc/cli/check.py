"""`kuicalc check`."""

from pathlib import Path

from kuicalc.api.project import result_of, write_project_reports
from kuicalc.cli import output
from kuicalc.design.outcome import check_project
from kuicalc.design.project import Project
from kuicalc.errors import InputError, Problem
from kuicalc.inputs.files import gathering
from kuicalc.inputs.project_file import read_project, stated_language
from kuicalc.report.document import Appendix
from kuicalc.report.formats import require_targets
from kuicalc.report.summary import brief
from kuicalc.text import Language, Text


def run(
    project: Path,
    reports: list[Path],
    fem_piles: list[str],
    springs: Path | None,
    as_json: bool,
    chosen: Language | None,
    fallback: Language,
) -> int:
    language = chosen or stated_language(project) or fallback
    with output.reporting_errors(language, as_json):
        problems: list[Problem] = []
        with gathering(problems, project):
            require_targets(reports)
        with gathering(problems, project):
            read = read_project(project)
        if fem_piles and not reports:
            problems.append(
                Problem(Text("--report と一緒に指定してください。", "This goes with --report."), "--fem")
            )
        if problems:
            raise InputError(problems)
        appendices = _appendices(read, project, fem_piles, language) if fem_piles else []
        outcome = check_project(read)
        if not as_json:
            output.show(brief(outcome), language)
        result = result_of(outcome, language, project)
        if springs:
            result.write_springs(springs)
            output.tell_saved([springs], language)
        if reports:
            write_project_reports(result, reports, language, appendices)
            output.tell_saved(reports, language)
        if as_json:
            output.print_json(result.to_dict())
    return output.ALL_WELL if outcome.verdict == "ok" else output.NOT_OK


def _appendices(project: Project, path: Path, piles: list[str], language: Language) -> list[Appendix]:
    from kuicalc.cli import fem
    from kuicalc.fem.head import HeadInputs
    from kuicalc.schema import parse

    heads = {pile: parse(HeadInputs, fem.project_inputs("head", project, pile, path)) for pile in piles}
    analyses = {pile: fem.analyse_head(inputs, language) for pile, inputs in heads.items()}
    return [
        Appendix(findings.title.aside(pile), list(findings.blocks())) for pile, findings in analyses.items()
    ]
