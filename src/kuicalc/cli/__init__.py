"""The `kuicalc` command."""

import sys

from kuicalc.cli.app import build_app
from kuicalc.cli.language import language_for_help
from kuicalc.cli.output import prepare_streams


def main() -> None:
    prepare_streams()
    build_app(language_for_help(sys.argv[1:]))(prog_name="kuicalc")
