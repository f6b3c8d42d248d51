"""`kuicalc import`, `kuicalc draw` and `kuicalc export`."""

import sys
from pathlib import Path

import typer

from kuicalc.api import drawings, importing, view
from kuicalc.api.messages import Language, Text
from kuicalc.api.project import stated_language
from kuicalc.cli import output

_OVERWRITE = Text("プロジェクトを更新しますか", "Revise the project?")
_NOT_SAVED = Text("何も保存していません。", "Nothing was saved.")


def import_files(
    names: list[str], out: Path, is_agreed: bool, is_dry_run: bool, as_json: bool, language: Language
) -> None:
    with output.reporting_errors(language, as_json):
        result = importing.import_files(names, out, language=language)
        if not as_json:
            output.show(importing.summary(result), language)
        output.show(importing.changes(result), language, as_error=as_json)
        # A script cannot be asked. It has been shown the changes, and the old files are kept.
        asks = result.changes and not (is_agreed or is_dry_run) and sys.stdin and sys.stdin.isatty()
        if is_dry_run or (asks and not typer.confirm(_OVERWRITE[language], err=True)):
            output.show(view.notes(_NOT_SAVED), language, as_error=True)
        else:
            files, backup = importing.written(result)
            output.tell_saved(files, language)
            kept = [
                Text(f"更新前のファイルは {backup} にあります。", f"The old files are kept in {backup}.")
            ] * bool(backup)
            command = f'kuicalc check "{result.project}"'
            output.show(
                view.notes(*kept, Text(f"次に実行：{command}", f"Next: {command}")), language, as_error=True
            )
        if as_json:
            output.print_json(result.to_dict())


def draw(project: Path, targets: list[Path], chosen: Language | None, fallback: Language) -> None:
    language = chosen or stated_language(project) or fallback
    with output.reporting_errors(language):
        warnings = drawings.draw(project, targets, language=language)
        output.show(view.warnings(*warnings), language, as_error=True)
        output.tell_saved(targets, language)


def export(project: Path, model: Path, target: Path, chosen: Language | None, fallback: Language) -> None:
    language = chosen or stated_language(project) or fallback
    with output.reporting_errors(language):
        warnings = drawings.write_st_bridge(project, model, target, language=language)
        output.show(view.warnings(*warnings), language, as_error=True)
        output.tell_saved([target], language)
