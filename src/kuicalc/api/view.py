"""Something for a face to show, on a terminal or in a page, without knowing what it is made of."""

from collections.abc import Iterable, Sequence
from typing import TextIO

from kuicalc.core.text import Language, Words
from kuicalc.design.input.reading import Reading
from kuicalc.document.blocks import Block, Bullets, Heading, Paragraph, Table

_PIPE_WIDTH = 140


class View:
    """Blocks in both languages. Views are joined with +."""

    def __init__(self, blocks: Iterable[Block] = ()) -> None:
        self.blocks = list(blocks)

    def __add__(self, other: "View") -> "View":
        return View(self.blocks + other.blocks)

    def show(self, stream: TextIO, language: Language) -> None:
        from rich.console import Console

        from kuicalc.document.formats import terminal

        console = Console(file=stream, width=None if stream.isatty() else _PIPE_WIDTH, highlight=False)
        terminal.show(console, self.blocks, language)

    def markup(self, language: Language) -> str:
        """HTML from the report's own writer, which escapes all text."""
        from kuicalc.document.formats.html import Writer

        return "\n".join(map(Writer(language, numbers_figures=False).block, self.blocks))


def heading(title: Words) -> View:
    return View([Heading(1, title)])


def notes(*texts: Words) -> View:
    return View(map(Paragraph, texts))


def warnings(*texts: Words) -> View:
    return View(Paragraph(text, "warning") for text in texts)


def bullets(items: Sequence[Words]) -> View:
    return View([Bullets(items)])


def listing(rows: Sequence[Sequence[Words]], headers: Sequence[Words] = ()) -> View:
    return View([Table(headers, rows)])


def account(readings: Sequence[Reading]) -> View:
    """What was read from some tables, with their warnings."""
    from kuicalc.reports.readings import reading_blocks

    return View(reading_blocks(readings)) + warnings(
        *(text for one in readings for text in one.placed_warnings)
    )


def notable(readings: Iterable[Reading]) -> View:
    """The account of only those tables in which something was skipped, hidden or converted."""
    return account(
        [r for r in readings if r.skipped or r.warnings or any(unit != ours for _, unit, ours in r.units)]
    )
