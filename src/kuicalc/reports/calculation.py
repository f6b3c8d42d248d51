"""One calculator's working and results, and the help for its keys."""

from collections.abc import Iterator
from typing import Any, Literal, get_args, get_origin

from kuicalc.core.schema.glossary import unit_of
from kuicalc.core.text import Text
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.document.blocks import Block, Cell, Heading, Table
from kuicalc.document.working import working
from kuicalc.reports.settings import label_of


def results_table(answer: Answer) -> Table:
    rows = [
        (label_of(key), key, value, unit_of(key))
        for key, value in answer.outputs.items()
        if value is not None
    ]
    return Table((), rows, shares=(40, 24, 14, 22))


def labelled_results(answer: Answer) -> Table:
    """The results without their keys, for a report."""
    return Table(
        (), [(name, value, unit) for name, _, value, unit in results_table(answer).rows], shares=(50, 24, 26)
    )


def calculation_blocks(calculator: Calculator[Any], answer: Answer) -> Iterator[Block]:
    yield Heading(1, calculator.title)
    yield from working(answer.sheet.steps, 2)
    yield Heading(1, Text("結果", "Results"))
    yield results_table(answer)


def key_help(calculator: Calculator[Any]) -> Iterator[Block]:
    def usage(key: str) -> Cell:
        field = calculator.inputs.model_fields[key]
        choices = (
            f" ({', '.join(get_args(field.annotation))})" if get_origin(field.annotation) is Literal else ""
        )
        if field.is_required():
            return Text("必須", "required") + choices
        if field.default is None:
            return Text("任意", "optional")
        default = ",".join(map(str, field.default)) if isinstance(field.default, tuple) else field.default
        return Text(f"既定値 {default}", f"default {default}") + choices

    yield Heading(1, calculator.title)
    yield Table(
        (Text("入力", "Input"), Text("内容", "Meaning"), ""),
        [(key, label_of(key), usage(key)) for key in calculator.input_keys],
    )
    yield Heading(2, Text("結果", "Results"))
    yield Table((), [(key, label_of(key)) for key in calculator.output_keys])
