"""The `kuicalc` command: the options that come before a command's name, and the commands."""

from typing import Annotated

import typer

from kuicalc import __version__
from kuicalc.api.messages import Language
from kuicalc.cli import commands
from kuicalc.cli.options import Shared


def build_app(language: Language, first_argument: str = "") -> typer.Typer:
    """The command. If its first argument names a command, the others are left out, to start sooner.

    `language` is that of the help, and of any command that has no project to ask.
    """
    shared = Shared(language)
    say = shared.say
    app = typer.Typer(
        no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
    )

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
        shared.chosen = lang

    for name in [first_argument] if first_argument in commands.NAMES else commands.NAMES:
        commands.add_command(app, name, shared)
    return app
