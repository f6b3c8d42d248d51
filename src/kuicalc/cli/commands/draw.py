"""The options of `kuicalc draw`."""

from pathlib import Path
from typing import Annotated

import typer

from kuicalc.api.messages import Language
from kuicalc.cli.options import Shared


def add_to(app: typer.Typer, shared: Shared) -> None:
    @app.command(
        help=shared.say(
            "杭伏図、杭リスト、杭姿図を描きます。", "Draw the pile plan, the pile list and the elevations."
        )
    )
    def draw(
        project: Annotated[Path, shared.project],
        out: Annotated[
            list[Path],
            shared.option(
                "--out",
                ".dxf、.pdf、.svg、.xlsx に保存します。複数指定できます。",
                "Save as .dxf, .pdf, .svg or .xlsx. May be repeated.",
                "FILE",
            ),
        ],
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import exchange

        exchange.draw(project, out, lang or shared.chosen, shared.language)
