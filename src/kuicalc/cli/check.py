"""`kuicalc check`."""

from pathlib import Path

from kuicalc.api.project import result_of
from kuicalc.cli import output
from kuicalc.design.outcome import check_project
from kuicalc.inputs.project_file import read_project, stated_language
from kuicalc.report.summary import brief
from kuicalc.text import Language


def run(project: Path, as_json: bool, chosen: Language | None, fallback: Language) -> int:
    language = chosen or stated_language(project) or fallback
    with output.reporting_errors(language, as_json):
        outcome = check_project(read_project(project))
    if as_json:
        output.print_json(result_of(outcome, language).to_dict())
    else:
        output.show(brief(outcome), language)
    return output.ALL_WELL if outcome.verdict == "ok" else output.NOT_OK
