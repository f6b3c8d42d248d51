"""`kuicalc check`."""

from pathlib import Path

from kuicalc.api.detail import Detail
from kuicalc.api.messages import (
    Language,
    goes_with,
)
from kuicalc.api.project import checked, opened_for_reports, stated_language
from kuicalc.api.project_results import summary, write_project_reports
from kuicalc.api.running import Watch
from kuicalc.cli import output


def run(
    project: Path,
    reports: list[Path],
    detail: Detail | None,
    fem_piles: list[str],
    springs: Path | None,
    beams: Path | None,
    as_json: bool,
    chosen: Language | None,
    fallback: Language,
) -> int:
    language = chosen or stated_language(project) or fallback
    with output.reporting_errors(language, as_json):
        for_reports = {"--fem": fem_piles, "--detail": detail}
        strays = [goes_with(flag, "--report") for flag, given in for_reports.items() if given and not reports]
        source, appendices = opened_for_reports(project, reports, strays), []
        if fem_piles:
            from kuicalc.cli.fem import analysed_heads

            appendices = [
                solved.appendix(pile) for pile, solved in analysed_heads(source, fem_piles, language)
            ]
        result = checked(source, language, Watch())
        if not as_json:
            output.show(summary(result), language)
        if springs:
            result.write_springs(springs)
            output.tell_saved([springs], language)
        if beams:
            result.write_beams(beams)
            output.tell_saved([beams], language)
        if reports:
            write_project_reports(result, reports, language, appendices, detail or "standard")
            output.tell_saved(reports, language)
        if as_json:
            output.print_json(result.to_dict())
    return output.ALL_WELL if result.verdict == "ok" else output.NOT_OK
