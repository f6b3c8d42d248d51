"""The options of `kuicalc validate`."""

from pathlib import Path
from typing import Annotated

import typer

from kuicalc.api.messages import Language
from kuicalc.cli.options import Shared


def add_to(app: typer.Typer, shared: Shared) -> None:
    @app.command(
        help=shared.say(
            "文献の数表を再計算し、掲載値・実験値と比べます。",
            "Recompute the published tables, beside their printed and tested values.",
        )
    )
    def validate(
        reports: Annotated[list[Path] | None, shared.report] = None,
        as_json: Annotated[bool, shared.json] = False,
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import validate

        raise typer.Exit(validate.run(reports or [], as_json, lang or shared.language))
