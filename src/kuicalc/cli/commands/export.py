"""The options of `kuicalc export`."""

from pathlib import Path
from typing import Annotated

import typer

from kuicalc.api.messages import Language
from kuicalc.cli.options import Shared


def add_to(app: typer.Typer, shared: Shared) -> None:
    @app.command(
        help=shared.say(
            "設計した杭を ST-Bridge のモデルに書き戻します。",
            "Write the designed piles into an ST-Bridge model.",
        )
    )
    def export(
        project: Annotated[Path, shared.project],
        model: Annotated[
            Path,
            shared.option(
                "--model", "取り込んだ ST-Bridge ファイル。", "The ST-Bridge file that was imported.", "FILE"
            ),
        ],
        out: Annotated[
            Path, shared.option("--out", "新しい .stb の名前。", "The name of the new .stb file.", "FILE")
        ],
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import exchange

        exchange.export(project, model, out, lang or shared.chosen, shared.language)
