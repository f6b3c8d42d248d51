"""`kuicalc size`."""

from collections.abc import Mapping
from pathlib import Path

from kuicalc.api import sizing, view
from kuicalc.api.messages import (
    Language,
    Text,
)
from kuicalc.api.project import check, stated_language
from kuicalc.api.project_results import verdict_name
from kuicalc.api.source import opened
from kuicalc.cli import output
from kuicalc.cli.progress import progress

_FLAGS = {
    "target_ratio": "--target",
    "max_types": "--types",
    "max_diameters": "--diameters",
    "pile_methods": "--method",
}


def run(
    path: Path,
    out: Path | None,
    options: Mapping[str, object],
    as_json: bool,
    chosen: Language | None,
    fallback: Language,
) -> int:
    language = chosen or stated_language(path) or fallback
    with output.reporting_errors(language, as_json):
        source = sizing.with_options(opened(path, to_size=True), options, _FLAGS)
        if out:
            sizing.require_target(out, source, "--out")
        with progress(Text("杭を選定中", "Sizing")[language]) as watch:
            result = sizing.sized(source, language, watch)
        verdict = result.verdict
        if not as_json:
            output.show(sizing.summary(result), language)
        if out and sizing.is_usable(result):
            output.tell_saved(result.write_project(out), language)
            verdict = check(out).verdict
            confirmed = Text("保存したファイルの検定結果：", "The saved file checks as: ") + verdict_name(
                verdict
            )
            output.show(view.notes(confirmed), language, as_error=as_json)
        if as_json:
            output.print_json(result.to_dict() | {"verdict": verdict})
    return output.ALL_WELL if verdict == "ok" else output.NOT_OK
