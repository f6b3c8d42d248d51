"""The options of `kuicalc import`."""

from pathlib import Path
from typing import Annotated

import typer

from kuicalc.api.messages import Language
from kuicalc.cli.options import Shared


def add_to(app: typer.Typer, shared: Shared) -> None:
    @app.command(
        "import",
        help=shared.say(
            "一貫計算プログラムの出力をプロジェクトに取り込みます。",
            "Bring a building program's output into a project.",
        ),
    )
    def import_(
        files: Annotated[
            list[str],
            shared.argument(
                "SS7 の結果 CSV、ST-Bridge、MIDAS の反力表、柱状図。",
                "SS7's result CSV, ST-Bridge, MIDAS's reactions, boring logs.",
            ),
        ],
        out: Annotated[
            Path,
            shared.option(
                "--out",
                "プロジェクトのフォルダ。すでにあれば更新します。",
                "The project's folder. One that exists is revised.",
                "FOLDER",
            ),
        ],
        yes: Annotated[
            bool, shared.option("--yes", "更新の前に確認しません。", "Do not ask before revising.")
        ] = False,
        dry_run: Annotated[
            bool, shared.option("--dry-run", "表示するだけで、保存しません。", "Show it, and save nothing.")
        ] = False,
        as_json: Annotated[bool, shared.json] = False,
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import exchange

        exchange.import_files(files, out, yes, dry_run, as_json, lang or shared.language)
