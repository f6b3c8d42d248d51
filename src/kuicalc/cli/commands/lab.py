"""The options of `kuicalc lab`."""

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
        help=shared.say("試験記録から設計用の値を求めます。", "Turn test records into design values."),
    )
    record = shared.argument(
        "試験記録（CSV、xlsx）。未入力の場合は列と入力項目を表示します。",
        "The record, as CSV or xlsx. With none, list the columns and keys.",
    )
    out_option = shared.option(
        "--out",
        "図（PNG）と表（CSV）を保存するフォルダ。",
        "A folder for the charts as PNG and the tables as CSV.",
        "DIR",
    )

    @app.command(
        help=shared.say(
            "繰返し載荷の包絡線、Mmax、θ95 を求めます。", "The envelope, Mmax and θ95 of a cyclic test."
        )
    )
    def cyclic(
        file: Annotated[Path | None, record] = None,
        values: Annotated[list[str] | None, shared.values] = None,
        sheet: Annotated[str | None, shared.sheet] = None,
        cells: Annotated[str | None, shared.range] = None,
        unit: Annotated[str | None, shared.unit] = None,
        out: Annotated[Path | None, out_option] = None,
        reports: Annotated[list[Path] | None, shared.report] = None,
        as_json: Annotated[bool, shared.json] = False,
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import lab

        raise typer.Exit(
            lab.cyclic(
                file,
                lab.Options(
                    values or [], (sheet, cells, unit), out, reports or [], as_json, lang or shared.language
                ),
            )
        )

    @app.command(
        help=shared.say(
            "載荷試験の軸力、周面摩擦、α・β・γ を求めます。",
            "Force, friction, α, β and γ from a pile load test.",
        )
    )
    def load_test(
        file: Annotated[Path | None, record] = None,
        values: Annotated[list[str] | None, shared.values] = None,
        pull: Annotated[
            Path | None,
            shared.option(
                "--pull", "同じ杭の引抜き試験の記録。", "The record of a pull test on a like pile.", "FILE"
            ),
        ] = None,
        boring: Annotated[
            Path | None,
            shared.option(
                "--boring", "柱状図（XML）か地層の表。", "A boring log or a table of layers.", "FILE"
            ),
        ] = None,
        project: Annotated[
            Path | None,
            shared.option(
                "--project",
                "杭とボーリングをこのプロジェクトから取ります。",
                "Take the pile and boring from this project.",
                "FILE",
            ),
        ] = None,
        sheet: Annotated[str | None, shared.sheet] = None,
        cells: Annotated[str | None, shared.range] = None,
        unit: Annotated[str | None, shared.unit] = None,
        out: Annotated[Path | None, out_option] = None,
        reports: Annotated[list[Path] | None, shared.report] = None,
        as_json: Annotated[bool, shared.json] = False,
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import lab

        options = lab.Options(
            values or [], (sheet, cells, unit), out, reports or [], as_json, lang or shared.language
        )
        raise typer.Exit(lab.load_test(file, pull, boring, project, options))

    @app.command(
        help=shared.say("原典の式の形を実験値に当てはめます。", "Fit one of the sources' forms to tests.")
    )
    def fit(
        form: Annotated[
            str | None,
            shared.argument("式の名前。未入力の場合は一覧を表示します。", "The form. With none, list them."),
        ] = None,
        file: Annotated[
            Path | None, shared.argument("1 行 1 実験の表。", "A table with a test in each row.")
        ] = None,
        values: Annotated[list[str] | None, shared.values] = None,
        sheet: Annotated[str | None, shared.sheet] = None,
        cells: Annotated[str | None, shared.range] = None,
        unit: Annotated[str | None, shared.unit] = None,
        out: Annotated[Path | None, out_option] = None,
        reports: Annotated[list[Path] | None, shared.report] = None,
        as_json: Annotated[bool, shared.json] = False,
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import lab

        raise typer.Exit(
            lab.fit(
                form,
                file,
                lab.Options(
                    values or [], (sheet, cells, unit), out, reports or [], as_json, lang or shared.language
                ),
            )
        )

    parent.add_typer(app, name="lab")
