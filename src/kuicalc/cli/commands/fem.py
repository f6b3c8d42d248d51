"""The options of `kuicalc fem`."""

from pathlib import Path
from typing import Annotated

import typer

from kuicalc.api.messages import (
    Language,
)
from kuicalc.cli.options import Shared


def add_to(parent: typer.Typer, shared: Shared) -> None:
    app = typer.Typer(
        no_args_is_help=True,
        rich_markup_mode=None,
        help=shared.say("非線形有限要素解析を行います。", "Nonlinear finite element analysis."),
    )
    project_option = shared.option(
        "--project",
        "このプロジェクトの杭から値を取ります。",
        "Take the values from a pile of this project.",
        "FILE",
    )
    pile_option = shared.option("--pile", "その杭符号。", "Which pile type.", "NAME")
    out_option = shared.option(
        "--out",
        "曲線、図、VTU を保存するフォルダ。",
        "A folder for the curve, pictures and VTU files.",
        "DIR",
    )
    at_option = shared.option(
        "--at", "図を描く荷重 (kN)。複数指定できます。", "A load in kN to draw. May be repeated.", "KN"
    )

    @app.command(
        help=shared.say(
            "杭頭を押し込みます。値が未入力の場合は入力項目を表示します。",
            "Push a pile's head in. With no values, list the keys.",
        )
    )
    def head(
        values: Annotated[list[str] | None, shared.values] = None,
        project: Annotated[Path | None, project_option] = None,
        pile: Annotated[str | None, pile_option] = None,
        table: Annotated[Path | None, shared.table] = None,
        sheet: Annotated[str | None, shared.sheet] = None,
        cells: Annotated[str | None, shared.range] = None,
        unit: Annotated[str | None, shared.unit] = None,
        out: Annotated[Path | None, out_option] = None,
        at: Annotated[list[float] | None, at_option] = None,
        reports: Annotated[list[Path] | None, shared.report] = None,
        as_json: Annotated[bool, shared.json] = False,
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import fem

        options = fem.Options(
            values or [], project, pile, table, (sheet, cells, unit), out, reports or [], at or [], as_json
        )
        raise typer.Exit(fem.run("head", options, lang or shared.language))

    @app.command(
        help=shared.say(
            "翼と軸鋼管をソリッドで解き、薄板理論と比べます。",
            "Solve a wing and its pipe as solids, beside the thin plate.",
        )
    )
    def wing(
        values: Annotated[list[str] | None, shared.values] = None,
        project: Annotated[Path | None, project_option] = None,
        pile: Annotated[str | None, pile_option] = None,
        table: Annotated[Path | None, shared.table] = None,
        sheet: Annotated[str | None, shared.sheet] = None,
        cells: Annotated[str | None, shared.range] = None,
        unit: Annotated[str | None, shared.unit] = None,
        out: Annotated[Path | None, out_option] = None,
        reports: Annotated[list[Path] | None, shared.report] = None,
        as_json: Annotated[bool, shared.json] = False,
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import fem

        options = fem.Options(
            values or [], project, pile, table, (sheet, cells, unit), out, reports or [], [], as_json
        )
        raise typer.Exit(fem.run("wing", options, lang or shared.language))

    @app.command(
        help=shared.say(
            "原典の実験を解析し、実験値と比べます。", "Analyse the source's tests, beside their results."
        )
    )
    def validate(
        values: Annotated[list[str] | None, shared.values] = None,
        as_json: Annotated[bool, shared.json] = False,
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import fem

        raise typer.Exit(fem.validate(values or [], as_json, lang or shared.language))

    parent.add_typer(app, name="fem")
