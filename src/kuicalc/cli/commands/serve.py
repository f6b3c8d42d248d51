"""The options of `kuicalc serve`."""

from pathlib import Path
from typing import Annotated

import typer

from kuicalc.api.messages import Language
from kuicalc.cli.options import Shared


def add_to(app: typer.Typer, shared: Shared) -> None:
    @app.command(help=shared.say("ブラウザで杭を設計します。", "Design piles in the browser."))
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
                help=shared.say("ポート番号。0 は空いている番号。", "The port. 0 takes a free one."),
            ),
        ] = 0,
        no_browser: Annotated[
            bool, shared.option("--no-browser", "ブラウザを開きません。", "Do not open a browser.")
        ] = False,
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import serve

        raise typer.Exit(serve.run(project, port, not no_browser, lang or shared.chosen, shared.language))
