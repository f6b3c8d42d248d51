"""`kuicalc chart`."""

from pathlib import Path

from kuicalc.api.charts import USAGE, DesignChart
from kuicalc.api.messages import (
    Language,
)
from kuicalc.cli import output
from kuicalc.cli.options import read_assignments


def run(
    name: str | None,
    assignments: list[str],
    path: Path | None,
    targets: list[Path],
    as_json: bool,
    language: Language,
) -> int:
    if name is None:
        return output.list_names([(known, *usage) for known, usage in USAGE.items()], as_json, language)
    with output.reporting_errors(language, as_json):
        chart = DesignChart(name, read_assignments(assignments), path, targets)
        chart.save(language)
    output.tell_saved(targets, language)
    if as_json:
        output.print_json(chart.record())
    elif not targets:
        output.show(chart.summary(), language)
    return output.ALL_WELL
