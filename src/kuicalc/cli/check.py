"""`kuicalc check`."""

from pathlib import Path

from kuicalc.api.project import result_of
from kuicalc.cli import output
from kuicalc.design.outcome import check_project
from kuicalc.errors import InputError, Problem
from kuicalc.inputs.files import gathering
from kuicalc.inputs.project_file import read_project, stated_language
from kuicalc.report.formats import require_targets
from kuicalc.report.summary import brief
from kuicalc.text import Language


def run(
    project: Path,
    reports: list[Path],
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
        if problems:
            raise InputError(problems)
        outcome = check_project(read)
        if not as_json:
            output.show(brief(outcome), language)
        result = result_of(outcome, language, project)
        if springs:
            result.write_springs(springs)
            output.tell_saved([springs], language)
        if reports:
            result.write_report(*reports)
            output.tell_saved(reports, language)
        if as_json:
            output.print_json(result.to_dict())
    return output.ALL_WELL if outcome.verdict == "ok" else output.NOT_OK
