"""The options of `kuicalc schema`."""

from typing import Annotated

import typer

from kuicalc.api.messages import Language
from kuicalc.cli.options import Shared


def add_to(app: typer.Typer, shared: Shared) -> None:
    @app.command(
        help=shared.say(
            "エディタの補完に使う JSON Schema を出力します。",
            "Print the project file's JSON Schema, for editors.",
        )
    )
    def schema(lang: Annotated[Language | None, shared.lang] = None) -> None:
        from kuicalc.api import project_files
        from kuicalc.cli.output import print_json

        print_json(project_files.schema(lang or shared.language))
