"""The options of `kuicalc boring`."""

from pathlib import Path
from typing import Annotated

import typer

from kuicalc.api.messages import Language
from kuicalc.cli.options import Shared


def add_to(app: typer.Typer, shared: Shared) -> None:
    @app.command(
        help=shared.say(
            "ボーリング柱状図（XML）を読み、その内容を表示します。",
            "Show boring logs (XML) as they are read.",
        )
    )
    def boring(
        files: Annotated[
            list[str],
            shared.argument(
                "BEDnnnn.XML、または電子納品のフォルダか zip。",
                "Such as BEDnnnn.XML, or a delivery's folder or zip.",
            ),
        ],
        soil_tests: Annotated[
            Path | None,
            typer.Option(
                help=shared.say(
                    "土質試験結果一覧。未入力の場合は同じフォルダから探します。",
                    "The soil test list. By default it is looked for beside the log.",
                )
            ),
        ] = None,
        out: Annotated[
            Path | None,
            shared.option(
                "--out",
                "地層の表（.csv、.xlsx）か柱状図（.pdf、.html、.png）を保存します。",
                "Save the layers (.csv, .xlsx) or the soil column (.pdf, .html, .png).",
                "FILE",
            ),
        ] = None,
        as_json: Annotated[bool, shared.json] = False,
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import boring

        raise typer.Exit(boring.run(files, soil_tests, out, as_json, lang or shared.language))
