"""Standard output and error, on any console."""

import codecs
import io
import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import typer

from kuicalc.api import view
from kuicalc.api.messages import (
    CalculationError,
    InputError,
    Language,
    Text,
    Words,
    describe,
    lines_of,
)

ALL_WELL, NOT_OK, BAD_INPUT = 0, 1, 2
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
    """Have the console spell out letters that it lacks. A cp932 pipe has no ², and must not crash on one."""
    codecs.register_error("kuicalc", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="kuicalc")


def show(shown: view.View, language: Language, *, as_error: bool = False) -> None:
    if shown.blocks:
        shown.show(sys.stderr if as_error else sys.stdout, language)


def tell_saved(files: Iterable[object], language: Language) -> None:
    """Name the saved files on standard error, which leaves standard output to the results."""
    show(
        view.notes(*(Text(f"保存しました：{file}", f"Saved {file}") for file in files if file)),
        language,
        as_error=True,
    )


def print_json(value: object) -> None:
    is_unicode = codecs.lookup(sys.stdout.encoding or "ascii").name == "utf-8"
    print(json.dumps(value, ensure_ascii=not is_unicode, allow_nan=False))


def list_names(
    rows: Sequence[tuple[str, Text, *tuple[str, ...]]],
    as_json: bool,
    language: Language,
    headers: Sequence[Words] = (),
) -> int:
    """List what a command can do. Each row begins with a name and its title."""
    if as_json:
        print_json({row[0]: row[1][language] for row in rows})
    else:
        show(view.listing(rows, headers), language)
    return ALL_WELL


def show_problems(error: InputError, language: Language) -> None:
    count = len(error.problems)
    title = Text(
        f"入力に誤りが {count:,} 件あります。",
        "There is 1 problem:" if count == 1 else f"There are {count:,} problems:",
    )
    show(view.warnings(title) + view.bullets(lines_of(error, language)), language, as_error=True)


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
        show(view.warnings(error.reason), language, as_error=True)
        raise typer.Exit(NOT_OK) from None
