"""A calculation sheet as blocks."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby

from kuicalc.core.formula import Citation
from kuicalc.core.formula import sheet as steps
from kuicalc.core.text import Text
from kuicalc.document.blocks import Block, Cell, Equation, Heading, Paragraph, Symbol, Table, Values

_Cite = Callable[[Citation], Text]


def working(sheet_steps: Iterable[steps.Step], level: int, with_basis: bool = True) -> Iterator[Block]:
    """A sheet's steps as blocks. `level` is that of the sheet's own headings.

    A report that states each basis in its own chapter turns off `with_basis`, and gets bare references.
    """

    def cite(citation: Citation) -> Text:
        return citation.label if with_basis and citation.basis else citation.reference

    for is_value, group in groupby(
        _notes_after_values(sheet_steps), lambda step: isinstance(step, steps.Value)
    ):
        if is_value:
            yield _values((step for step in group if isinstance(step, steps.Value)), cite)
        else:
            for step in group:
                yield from _blocks(step, level, cite)


def values_table(rows: Sequence[tuple[Cell, Cell, Cell, Cell, Cell]]) -> Values:
    return Values((), rows, shares=(44, 8, 12, 10, 26))


def _notes_after_values(sheet_steps: Iterable[steps.Step]) -> Iterator[steps.Step]:
    """The steps with their notes moved after the values, so that a run of values makes one table."""
    for _, run in groupby(sheet_steps, lambda step: isinstance(step, steps.Value | steps.Note)):
        yield from sorted(run, key=lambda step: isinstance(step, steps.Note))


def _values(values: Iterable[steps.Value], cite: _Cite) -> Values:
    return values_table(
        [(v.name, Symbol(v.symbol), v.value, v.unit, cite(v.citation) if v.citation else "") for v in values]
    )


def _blocks(step: steps.Step, level: int, cite: _Cite) -> Iterator[Block]:
    match step:
        case steps.Heading(title):
            yield Heading(level, title)
        case steps.Line():
            yield Equation(step, source=cite(step.formula.citation))
        case steps.Comparison():
            yield Equation(step.line, "ok" if step.ratio <= 1 else "ng")
        case steps.Solve(method, citation, results):
            source = Text("［", " [") + cite(citation) + Text("］", "]") if citation.basis else ""
            yield Paragraph(method + source, "aside")
            yield _values(results, cite)
        case steps.Listing(headers, rows):
            yield Table(headers, rows)
        case steps.Note(text, "warning" | "qualification"):
            yield Paragraph(Text("注意：", "Warning: ") + text, "warning")
        case steps.Note(text, _):
            yield Paragraph(text, "aside")
