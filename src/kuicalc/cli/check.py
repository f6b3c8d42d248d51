"""`kuicalc check`."""

from pathlib import Path

from kuicalc.api.project import result_of, write_project_reports
from kuicalc.cli import output
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Language, Text
from kuicalc.design.model.project import Project
from kuicalc.design.results.outcome import check_project
from kuicalc.document.blocks import Appendix
from kuicalc.document.formats import require_targets
from kuicalc.files.project.reader import read_project, stated_language
from kuicalc.files.reader import gathering
from kuicalc.reports.project.summary import brief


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
    from kuicalc.core.schema import parse
    from kuicalc.design.solids.head import HeadInputs

    heads = {pile: parse(HeadInputs, fem.project_inputs("head", project, pile, path)) for pile in piles}
    analyses = {pile: fem.analyse_head(inputs, language) for pile, inputs in heads.items()}
    return [
        Appendix(findings.title.aside(pile), list(findings.blocks())) for pile, findings in analyses.items()
    ]
