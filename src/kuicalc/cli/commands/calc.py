"""The options of `kuicalc calc`."""

from pathlib import Path
from typing import Annotated

import typer

from kuicalc.api.messages import Language
from kuicalc.cli.options import Shared


def add_to(app: typer.Typer, shared: Shared) -> None:
    @app.command(
        help=shared.say(
            "個別計算を行います。名前が未入力の場合は一覧を表示します。",
            "Run one method alone. With no name, list them.",
        )
    )
    def calc(
        name: Annotated[
            str | None,
            shared.argument(
                "計算の名前。値が未入力の場合は入力項目を表示します。",
                "The method. With no values, list its keys.",
            ),
        ] = None,
        values: Annotated[list[str] | None, shared.values] = None,
        table: Annotated[Path | None, shared.table] = None,
        sheet: Annotated[str | None, shared.sheet] = None,
        cells: Annotated[str | None, shared.range] = None,
        unit: Annotated[str | None, shared.unit] = None,
        out: Annotated[
            Path | None,
            typer.Option(
                help=shared.say(
                    "--table の結果を Excel 用の CSV に保存します。",
                    "Save the result of --table as CSV for Excel.",
                )
            ),
        ] = None,
        reports: Annotated[list[Path] | None, shared.report] = None,
        as_json: Annotated[bool, shared.json] = False,
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import calc

        raise typer.Exit(
            calc.run(
                name,
                values or [],
                table,
                (sheet, cells, unit),
                out,
                reports or [],
                as_json,
                lang or shared.language,
            )
        )
