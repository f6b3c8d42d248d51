"""The options of `kuicalc convert`."""

from pathlib import Path
from typing import Annotated

import typer

from kuicalc.api.messages import Language
from kuicalc.cli.options import Shared


def add_to(app: typer.Typer, shared: Shared) -> None:
    @app.command(
        help=shared.say(
            "プロジェクトを TOML と Excel ブックの間で変換します。",
            "Convert a project between TOML and a workbook.",
        )
    )
    def convert(
        source: Annotated[Path, shared.argument("変換するプロジェクト。", "The project.")],
        target: Annotated[
            Path,
            shared.argument("新しい .toml か .xlsx の名前。", "The name of the new .toml or .xlsx file."),
        ],
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import project_files

        project_files.convert(source, target, lang or shared.chosen, shared.language)
