"""The options of `kuicalc chart`."""

from pathlib import Path
from typing import Annotated

import typer

from kuicalc.api.messages import Language
from kuicalc.cli.options import Shared


def add_to(app: typer.Typer, shared: Shared) -> None:
    @app.command(
        help=shared.say(
            "設計図表を描きます。名前が未入力の場合は一覧を表示します。",
            "Draw a design chart. With no name, list them.",
        )
    )
    def chart(
        name: Annotated[str | None, shared.argument("図表の名前。", "The chart.")] = None,
        values: Annotated[list[str] | None, shared.values] = None,
        project: Annotated[
            Path | None,
            shared.option(
                "--project", "capacity に用いるプロジェクト。", "The project, for capacity.", "FILE"
            ),
        ] = None,
        out: Annotated[
            list[Path] | None,
            shared.option(
                "--out",
                ".png、.svg、.pdf、.html、.xlsx、.csv に保存します。",
                "Save as .png, .svg, .pdf, .html, .xlsx or .csv.",
                "FILE",
            ),
        ] = None,
        as_json: Annotated[bool, shared.json] = False,
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import chart

        raise typer.Exit(chart.run(name, values or [], project, out or [], as_json, lang or shared.language))
