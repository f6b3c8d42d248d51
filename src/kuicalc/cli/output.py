"""Standard output and error, on any console."""

import codecs
import io
import json
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import typer

from kuicalc.core.errors import CalculationError, InputError, grouped
from kuicalc.core.text import Language, Text
from kuicalc.design.model.reading import Reading
from kuicalc.document.blocks import Block, Bullets, Paragraph

ALL_WELL, NOT_OK, BAD_INPUT = 0, 1, 2
_PIPE_WIDTH = 140
_SPELT_OUT = {
    "²": "^2",
    "³": "^3",
    "⁴": "^4",
    "·": "*",
    "×": "x",
    "√": "sqrt",
    "→": "->",
    "°": "deg",
    "…": "...",
}


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(_SPELT_OUT.get(letter, "?") for letter in error.object[error.start : error.end]), error.end


def prepare_streams() -> None:
    """A cp932 pipe has no ², and must not crash on one."""
    codecs.register_error("kuicalc", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="kuicalc")


def show(blocks: Iterable[Block], language: Language, *, as_error: bool = False) -> None:
    from rich.console import Console

    from kuicalc.document.formats import terminal

    stream = sys.stderr if as_error else sys.stdout
    terminal.show(
        Console(file=stream, width=None if stream.isatty() else _PIPE_WIDTH, highlight=False),
        blocks,
        language,
    )


def tell_saved(files: Iterable[object], language: Language) -> None:
    """On standard error, which leaves standard output to the results."""
    show(
        [Paragraph(Text(f"保存しました：{file}", f"Saved {file}")) for file in files], language, as_error=True
    )


def tell_read(readings: Iterable[Reading], language: Language) -> None:
    """What a table had that was skipped, hidden or converted. On standard error, like `tell_saved`."""
    from kuicalc.reports.readings import reading_blocks

    notable = [
        r for r in readings if r.skipped or r.warnings or any(theirs != ours for _, theirs, ours in r.units)
    ]
    warnings = [Paragraph(warning, "warning") for reading in notable for warning in reading.placed_warnings]
    show([*reading_blocks(notable), *warnings], language, as_error=True)


def print_json(value: object) -> None:
    is_unicode = codecs.lookup(sys.stdout.encoding or "ascii").name == "utf-8"
    print(json.dumps(value, ensure_ascii=not is_unicode, allow_nan=False))


def describe(error: InputError | CalculationError, language: Language) -> str:
    if isinstance(error, CalculationError):
        return error.reason[language]
    return "\n".join(problem.describe(language) for problem in grouped(error.problems))


def show_problems(error: InputError, language: Language) -> None:
    count = len(error.problems)
    title = Text(
        f"入力に誤りが {count:,} 件あります。",
        "There is 1 problem:" if count == 1 else f"There are {count:,} problems:",
    )
    show(
        [
            Paragraph(title, "warning"),
            Bullets([problem.describe(language) for problem in grouped(error.problems)]),
        ],
        language,
        as_error=True,
    )


@contextmanager
def reporting_errors(language: Language, as_json: bool = False) -> Iterator[None]:
    """End the command with a message and its exit status, in place of a traceback."""
    try:
        yield
    except (InputError, CalculationError) as error:
        if as_json:
            print_json({"error": describe(error, language)})
        if isinstance(error, InputError):
            show_problems(error, language)
            raise typer.Exit(BAD_INPUT) from None
        show([Paragraph(error.reason, "warning")], language, as_error=True)
        raise typer.Exit(NOT_OK) from None
