"""The `kuicalc` command."""

import gc
import sys


def main() -> None:
    # Loading makes many objects and frees none. Scanning them, then and at exit, is a sixth of a short command.
    gc.set_threshold(100_000)
    from kuicalc.cli.app import build_app
    from kuicalc.cli.language import language_for_help
    from kuicalc.cli.output import prepare_streams

    prepare_streams()
    try:
        build_app(language_for_help(sys.argv[1:]), *sys.argv[1:2])(prog_name="kuicalc")
    finally:
        gc.freeze()
