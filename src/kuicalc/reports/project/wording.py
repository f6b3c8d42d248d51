"""A report with labels in place of the project file's keys, which its reader has never seen."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import TypeVar

from kuicalc.core.schema.plain_words import in_words, names_a_key
from kuicalc.core.text import Text
from kuicalc.design.model.project import Project
from kuicalc.document.blocks import Block, Bullets, Cell, Document, Paragraph, Records, Table

T = TypeVar("T")


def without_keys(document: Document, project: Project) -> Document:
    kept = [words for words in set(_users_words(project)) if words and names_a_key(words)]
    plain_text = cache(lambda text: in_words(text, kept))

    def plain(cell: T) -> T | Text:
        return plain_text(cell) if isinstance(cell, Text) else cell

    def rows(of_table: Sequence[Sequence[Cell]]) -> list[list[Cell]]:
        return [[plain(cell) for cell in row] for row in of_table]

    def records(old: Records) -> Records:
        return replace(old, rows=lambda: rows(old.rows()))

    def block(old: Block) -> Block:
        match old:
            case Paragraph():
                return replace(old, text=plain(old.text))
            case Bullets():
                return Bullets([plain(item) for item in old.items])
            case Table():
                return replace(old, rows=rows(old.rows), records=old.records and records(old.records))
        return old

    return replace(document, blocks=[*map(block, document.blocks)], records=[*map(records, document.records)])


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
    yield from project.accepted.values()
    yield from (layer.name for profile in project.borings.values() for layer in profile.layers)
    for reading in project.readings:
        yield reading.sheet or ""
        yield from (header for header, _, _ in reading.units)
