"""`kuicalc validate`."""

from pathlib import Path

from kuicalc.api.messages import (
    Language,
)
from kuicalc.api.validation import summary, validate
from kuicalc.cli import output


def run(reports: list[Path], as_json: bool, language: Language) -> int:
    result = validate(language=language)
    with output.reporting_errors(language, as_json):
        result.write_report(*reports, language=language)
    output.tell_saved(reports, language)
    if as_json:
        output.print_json(result.to_dict())
    else:
        output.show(summary(result), language)
    return output.ALL_WELL if result.verdict == "ok" else output.NOT_OK
