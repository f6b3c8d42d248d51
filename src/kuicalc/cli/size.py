"""`kuicalc size`."""

from pathlib import Path

from kuicalc.cli import output
from kuicalc.cli.progress import progress
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Language, Text
from kuicalc.core.workers import task_runner
from kuicalc.design.results.outcome import check_project
from kuicalc.design.sizing.changes import counts_of, pile_changes
from kuicalc.design.sizing.search import size
from kuicalc.document.blocks import VERDICT_WORDS, Paragraph
from kuicalc.files.project.edited import edited_files, loads_beside
from kuicalc.files.project.reader import read_project, stated_language
from kuicalc.files.saving import is_same_file, make_folder, save
from kuicalc.reports.sizing import sizing_blocks, sizing_record


def run(path: Path, out: Path | None, as_json: bool, chosen: Language | None, fallback: Language) -> int:
    language = chosen or stated_language(path) or fallback
    with output.reporting_errors(language, as_json):
        project = read_project(path)
        if out:
            _require_target(out, [path.parent / name for name in project.files])
        try:
            with progress(Text("杭を選定中", "Sizing")[language]) as show, task_runner() as runner:
                sizing = size(project, runner, show)
        except InputError as error:
            raise InputError(problem.within(str(path)) for problem in error.problems) from None
        best, verdict = sizing.best, sizing.best.verdict
        if not as_json:
            output.show(sizing_blocks(sizing), language)
        if out and best.passes:
            files = edited_files(
                path, out, pile_changes(sizing.space, best.design), counts_of(best.design), language
            )
            for file, content in reversed(files.items()):
                save(file, content)
            output.tell_saved(files, language)
            verdict = check_project(read_project(out)).verdict
            confirmed = (
                Text("保存したファイルの検定結果：", "The saved file checks as: ") + VERDICT_WORDS[verdict]
            )
            output.show([Paragraph(confirmed)], language, as_error=as_json)
        if as_json:
            output.print_json(sizing_record(sizing, language) | {"verdict": verdict})
    return output.ALL_WELL if verdict == "ok" else output.NOT_OK


def _require_target(out: Path, inputs: list[Path]) -> None:
    if out.suffix.lower() not in (".toml", ".xlsx") or any(
        is_same_file(new, old) for new in (out, loads_beside(out)) for old in inputs
    ):
        message = Text(
            "入力ファイルとは別の、.toml か .xlsx で終わる名前を指定してください。",
            "Give a name that ends in .toml or .xlsx and is not an input's.",
        )
        raise InputError([Problem(message, "--out", str(out))])
    make_folder(out.parent)
