"""A calculation sheet as blocks."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from kuicalc.core.formula import sheet as steps
from kuicalc.core.text import Text
from kuicalc.document.blocks import Block, Equation, Heading, Paragraph, Symbol, Table


def working(sheet_steps: Iterable[steps.Step], level: int) -> Iterator[Block]:
    """A sheet's steps as blocks. `level` is that of the sheet's own headings."""
    for is_value, group in groupby(
        _notes_after_values(sheet_steps), lambda step: isinstance(step, steps.Value)
    ):
        if is_value:
            yield _values(step for step in group if isinstance(step, steps.Value))
        else:
            for step in group:
                yield from _blocks(step, level)


def _notes_after_values(sheet_steps: Iterable[steps.Step]) -> Iterator[steps.Step]:
    """The steps with their notes moved after the values, so that a run of values makes one table."""
    for _, run in groupby(sheet_steps, lambda step: isinstance(step, steps.Value | steps.Note)):
        yield from sorted(run, key=lambda step: isinstance(step, steps.Note))


def _values(values: Iterable[steps.Value]) -> Table:
    return Table(
        (),
        [(v.name, Symbol(v.symbol), v.value, v.unit, v.citation.label if v.citation else "") for v in values],
        shares=(44, 8, 12, 10, 26),
    )


def _blocks(step: steps.Step, level: int) -> Iterator[Block]:
    match step:
        case steps.Heading(title):
            yield Heading(level, title)
        case steps.Line():
            yield Equation(step)
        case steps.Comparison():
            yield Equation(step.line, "ok" if step.ratio <= 1 else "ng")
        case steps.Solve(method, citation, results):
            yield Paragraph(method + Text("［", " [") + citation.label + Text("］", "]"))
            yield _values(results)
        case steps.Listing(headers, rows):
            yield Table(headers, rows)
        case steps.Note(text, "warning" | "qualification"):
            yield Paragraph(Text("注意：", "Warning: ") + text, "warning")
        case steps.Note(text, _):
            yield Paragraph(text, "aside")
