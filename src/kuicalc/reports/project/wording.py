"""A report with labels in place of the project file's keys, which its reader has never seen."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import TypeVar

from kuicalc.core.schema.plain_words import in_words, names_a_key
from kuicalc.core.text import Text
from kuicalc.design.input.project import Project
from kuicalc.document.blocks import Block, Bullets, Cell, Paragraph, Records, Table

T = TypeVar("T")


class Wording:
    """Puts labels in place of keys in what is said of one project, and leaves the user's own words alone."""

    def __init__(self, project: Project) -> None:
        kept = [words for words in set(_users_words(project)) if words and names_a_key(words)]
        self._text = cache(lambda text: in_words(text, kept))

    def block(self, old: Block) -> Block:
        match old:
            case Paragraph():
                return replace(old, text=self._cell(old.text))
            case Bullets():
                return Bullets([self._cell(item) for item in old.items])
            case Table():
                return replace(
                    old, rows=self._rows(old.rows), records=old.records and self.records(old.records)
                )
        return old

    def records(self, old: Records) -> Records:
        return replace(old, rows=lambda: self._rows(old.rows()))

    def _rows(self, rows: Sequence[Sequence[Cell]]) -> list[list[Cell]]:
        return [[self._cell(cell) for cell in row] for row in rows]

    def _cell(self, cell: T) -> T | Text:
        return self._text(cell) if isinstance(cell, Text) else cell


def _users_words(project: Project) -> Iterator[str]:
    """Every name and sentence of the user's that a message may quote."""
    for names in (
        project.cases,
        project.borings,
        project.piles,
        project.plan.caps,
        project.by_name,
        project.files,
    ):
        yield from names
    yield from (one.reason for one in project.accepted.values())
    yield from (layer.name for profile in project.borings.values() for layer in profile.layers)
    for reading in project.readings:
        yield reading.sheet or ""
        yield from (header for header, _, _ in reading.units)
