"""The options of `import`, `draw` and `export`."""

from pathlib import Path
from typing import Annotated

import typer

from kuicalc.api.messages import Language
from kuicalc.cli.options import Shared


def add_exchange_commands(app: typer.Typer, shared: Shared, chosen: list[Language]) -> None:
    """`chosen` holds the language that was given before the command's name, if one was."""
    say, language = shared.say, shared.language
    project_file = shared.argument("プロジェクトファイル。", "The project file.")

    @app.command(
        "import",
        help=say(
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

        exchange.import_files(files, out, yes, dry_run, as_json, lang or language)

    @app.command(
        help=say(
            "杭伏図、杭リスト、杭姿図を描きます。", "Draw the pile plan, the pile list and the elevations."
        )
    )
    def draw(
        project: Annotated[Path, project_file],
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

        exchange.draw(project, out, lang or next(iter(chosen), None), language)

    @app.command(
        help=say(
            "設計した杭を ST-Bridge のモデルに書き戻します。",
            "Write the designed piles into an ST-Bridge model.",
        )
    )
    def export(
        project: Annotated[Path, project_file],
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

        exchange.export(project, model, out, lang or next(iter(chosen), None), language)
