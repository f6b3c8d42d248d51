"""The options of `kuicalc check`."""

from pathlib import Path
from typing import Annotated

import typer

from kuicalc.api.detail import Detail
from kuicalc.api.messages import Language
from kuicalc.cli.options import Shared


def add_to(app: typer.Typer, shared: Shared) -> None:
    @app.command(help=shared.say("プロジェクトのすべての杭を検定します。", "Check every pile of a project."))
    def check(
        project: Annotated[
            Path,
            shared.argument("プロジェクトファイル（TOML、xlsx）。", "The project file, as TOML or xlsx."),
        ],
        reports: Annotated[list[Path] | None, shared.report] = None,
        detail: Annotated[
            Detail | None,
            shared.option(
                "--detail",
                "計算書の詳しさ。summary は概要のみ、standard（既定）は検定ごとに代表 1 ケースの計算、full はすべて。",
                "How much the report shows: the summary alone, one worked case of each check (standard, the default), or all.",
            ),
        ] = None,
        fem: Annotated[
            list[str] | None,
            shared.option(
                "--fem",
                "この杭符号の杭頭の有限要素解析を計算書の付録に加えます。",
                "Append this pile type's head analysis to the report.",
                "PILE",
            ),
        ] = None,
        springs: Annotated[
            Path | None,
            typer.Option(
                metavar="FILE",
                help=shared.say(
                    "解析に用いた地盤ばねを CSV に保存します。",
                    "Save the soil springs that were used, as CSV.",
                ),
            ),
        ] = None,
        beams: Annotated[
            Path | None,
            typer.Option(
                metavar="FILE",
                help=shared.say(
                    "基礎梁の付加応力を CSV で保存します。",
                    "Save what the piles add to the foundation beams, as CSV.",
                ),
            ),
        ] = None,
        as_json: Annotated[bool, shared.json] = False,
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import check

        raise typer.Exit(
            check.run(
                project,
                reports or [],
                detail,
                fem or [],
                springs,
                beams,
                as_json,
                lang or shared.chosen,
                shared.language,
            )
        )
