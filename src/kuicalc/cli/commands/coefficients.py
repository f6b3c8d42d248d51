"""The options of `kuicalc coefficients`."""

from typing import Annotated

import typer

from kuicalc.api.messages import Language
from kuicalc.cli.options import Shared


def add_to(app: typer.Typer, shared: Shared) -> None:
    @app.command(
        help=shared.say(
            "プロジェクトで変更できる係数の一覧を表示します。",
            "List the coefficients that a project may set.",
        )
    )
    def coefficients(lang: Annotated[Language | None, shared.lang] = None) -> None:
        from kuicalc.api import project
        from kuicalc.cli.output import show

        show(project.coefficients(), lang or shared.language)
