"""The commands and their options. Each command's module is imported only when it runs."""

from pathlib import Path
from typing import Annotated

import typer

from kuicalc import __version__
from kuicalc.api.detail import Detail
from kuicalc.api.messages import (
    Language,
)
from kuicalc.cli.exchange_app import add_exchange_commands
from kuicalc.cli.fem_app import fem_app
from kuicalc.cli.lab_app import lab_app
from kuicalc.cli.options import Shared


def build_app(language: Language) -> typer.Typer:
    """The command, with all its options.

    `language` is that of the help, and of any command that has no project to ask.
    """

    shared = Shared(language)
    say = shared.say
    app = typer.Typer(
        no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
    )
    chosen: list[Language] = []

    def print_version(wanted: bool) -> None:
        if wanted:
            print(f"kuicalc {__version__}")
            raise typer.Exit

    @app.callback(
        help=say("建物の杭を、杭頭から先端まで検定します。", "Check a building's piles from head to tip.")
    )
    def common(
        lang: Annotated[Language | None, shared.lang] = None,
        version: Annotated[
            bool,
            typer.Option(
                "--version",
                callback=print_version,
                is_eager=True,
                help=say("バージョンを表示します。", "Show the version."),
            ),
        ] = False,
    ) -> None:
        chosen[:] = [lang] if lang else []

    @app.command(help=say("プロジェクトのすべての杭を検定します。", "Check every pile of a project."))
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
                help=say(
                    "解析に用いた地盤ばねを CSV に保存します。",
                    "Save the soil springs that were used, as CSV.",
                ),
            ),
        ] = None,
        beams: Annotated[
            Path | None,
            typer.Option(
                metavar="FILE",
                help=say(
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
                lang or next(iter(chosen), None),
                language,
            )
        )

    @app.command(
        help=say(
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
                help=say(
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
                name, values or [], table, (sheet, cells, unit), out, reports or [], as_json, lang or language
            )
        )

    @app.command(
        help=say(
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
                help=say(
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

        raise typer.Exit(boring.run(files, soil_tests, out, as_json, lang or language))

    @app.command(help=say("説明付きのひな形プロジェクトを作ります。", "Write a commented starter project."))
    def init(
        target: Annotated[
            Path,
            shared.argument(
                "フォルダ、または .toml か .xlsx の名前。", "A folder, or the name of a .toml or .xlsx file."
            ),
        ] = Path(),
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import project_files

        project_files.start(target, lang or language)

    @app.command(
        help=say(
            "プロジェクトを TOML と Excel ブックの間で変換します。",
            "Convert a project between TOML and a workbook.",
        )
    )
    def convert(
        source: Annotated[Path, shared.argument("変換するプロジェクト。", "The project.")],
        target: Annotated[
            Path,
            shared.argument("新しい .toml か .xlsx の名前。", "The name of the new .toml or .xlsx file."),
        ],
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import project_files

        project_files.convert(source, target, lang or next(iter(chosen), None), language)

    @app.command(
        help=say(
            "エディタの補完に使う JSON Schema を出力します。",
            "Print the project file's JSON Schema, for editors.",
        )
    )
    def schema(lang: Annotated[Language | None, shared.lang] = None) -> None:
        from kuicalc.api import project_files
        from kuicalc.cli.output import print_json

        print_json(project_files.schema(lang or language))

    @app.command(
        help=say(
            "文献の数表を再計算し、掲載値・実験値と比べます。",
            "Recompute the published tables, beside their printed and tested values.",
        )
    )
    def validate(
        reports: Annotated[list[Path] | None, shared.report] = None,
        as_json: Annotated[bool, shared.json] = False,
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import validate

        raise typer.Exit(validate.run(reports or [], as_json, lang or language))

    @app.command(
        help=say(
            "プロジェクトで変更できる係数の一覧を表示します。",
            "List the coefficients that a project may set.",
        )
    )
    def coefficients(lang: Annotated[Language | None, shared.lang] = None) -> None:
        from kuicalc.api import project
        from kuicalc.cli.output import show

        show(project.coefficients(), lang or language)

    @app.command(
        help=say(
            "すべての検定が OK となり、施工できる杭を選定します。", "Find piles that pass and can be built."
        )
    )
    def size(
        project: Annotated[Path, shared.argument("プロジェクトファイル。", "The project file.")],
        out: Annotated[
            Path | None,
            shared.option(
                "--out", "結果を新しいプロジェクトに保存します。", "Save the result as a new project.", "FILE"
            ),
        ] = None,
        target: Annotated[
            str | None,
            shared.option(
                "--target",
                "検定比の上限。既定は 0.95。",
                "The largest ratio to allow. By default 0.95.",
                "RATIO",
            ),
        ] = None,
        types: Annotated[
            str | None,
            shared.option(
                "--types",
                "支点をこの数以下の杭符号にまとめ直します。",
                "Group the supports afresh, into at most so many pile types.",
                "N",
            ),
        ] = None,
        diameters: Annotated[
            str | None,
            shared.option(
                "--diameters", "杭径の種類の上限。", "The most diameters that the types may have.", "N"
            ),
        ] = None,
        methods: Annotated[
            list[str] | None,
            shared.option(
                "--method",
                "この工法で選定します。複数指定するか all とすると、工法を比較します。",
                "Size on this pile method. Give several, or all, to compare them.",
                "NAME",
            ),
        ] = None,
        as_json: Annotated[bool, shared.json] = False,
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import size

        options = {"target_ratio": target, "max_types": types, "max_diameters": diameters}
        named = {"pile_methods": (methods and ",".join(methods)) or None}
        raise typer.Exit(
            size.run(project, out, options | named, as_json, lang or next(iter(chosen), None), language)
        )

    @app.command(
        help=say(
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

        raise typer.Exit(chart.run(name, values or [], project, out or [], as_json, lang or language))

    @app.command(help=say("ブラウザで杭を設計します。", "Design piles in the browser."))
    def serve(
        project: Annotated[
            Path,
            shared.argument("プロジェクト、または作業フォルダ。", "A project, or the folder to work in."),
        ] = Path(),
        port: Annotated[
            int,
            typer.Option(
                min=0,
                max=65535,
                help=say("ポート番号。0 は空いている番号。", "The port. 0 takes a free one."),
            ),
        ] = 0,
        no_browser: Annotated[
            bool, shared.option("--no-browser", "ブラウザを開きません。", "Do not open a browser.")
        ] = False,
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import serve

        raise typer.Exit(serve.run(project, port, not no_browser, lang or next(iter(chosen), None), language))

    add_exchange_commands(app, shared, chosen)
    app.add_typer(fem_app(shared), name="fem")
    app.add_typer(lab_app(shared), name="lab")
    return app
