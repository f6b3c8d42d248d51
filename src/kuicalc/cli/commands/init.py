"""The options of `kuicalc init`."""

from pathlib import Path
from typing import Annotated

import typer

from kuicalc.api.messages import Language
from kuicalc.cli.options import Shared


def add_to(app: typer.Typer, shared: Shared) -> None:
    @app.command(
        help=shared.say("説明付きのひな形プロジェクトを作ります。", "Write a commented starter project.")
    )
    def init(
        target: Annotated[
            Path,
            shared.argument(
                "フォルダ、または .toml か .xlsx の名前。", "A folder, or the name of a .toml or .xlsx file."
            ),
        ] = Path(),
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import project_files

        project_files.start(target, lang or shared.language)
