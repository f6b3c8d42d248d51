"""`kuicalc boring`."""

from pathlib import Path

from kuicalc.api.boring_logs import Logs, require_target
from kuicalc.api.messages import (
    InputError,
    Language,
    describe,
)
from kuicalc.cli import output


def run(
    names: list[str], soil_tests: Path | None, out: Path | None, as_json: bool, language: Language
) -> int:
    if out is not None:
        with output.reporting_errors(language, as_json):
            require_target(out, names)
    status, logs = output.ALL_WELL, Logs()
    for file, log in (one for name in names for one in logs.read(name, soil_tests)):
        if isinstance(log, InputError):
            status = output.BAD_INPUT
            output.show_problems(log, language)
            if as_json:
                output.print_json({"file": file, "error": describe(log, language)})
        elif as_json:
            output.print_json(log.result(language).to_dict())
        elif out is None:
            output.show(log.summary(), language)
    if out is not None and logs:
        with output.reporting_errors(language):
            remarks = logs.save(out, language)
        output.tell_saved([out], language)
        output.show(remarks, language, as_error=True)
    return status
