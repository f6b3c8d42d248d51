"""The report of one calculator, for one case or a table of them."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import Any

import numpy as np

from kuicalc.core.schema.glossary import LABELS, unit_of
from kuicalc.core.text import Text
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.document.blocks import Block, Cell, Document, Figure, Heading, Outline, Paragraph, Records, Table
from kuicalc.document.canvas import Canvas
from kuicalc.document.charts import Curve, curves_figure
from kuicalc.document.identity import facts
from kuicalc.document.working import working
from kuicalc.reports.calculation import labelled_results
from kuicalc.reports.figures import charts
from kuicalc.reports.layout import chunks
from kuicalc.reports.settings import inputs_table, label_of, settings_of
from kuicalc.reports.sources import coefficient_blocks, source_blocks

_KIND = Text("計算書", "Calculation")
_RESULTS, _SOURCES = Text("結果", "Results"), Text("出典と係数", "Sources and coefficients")
_MOST_WORKED_ROWS, _MOST_COLUMNS = 20, 6


def calculation_document(calculator: Calculator[Any], answer: Answer) -> Document:
    outline, day = Outline(), date.today()
    assert answer.inputs is not None
    settings = [setting for setting in settings_of(answer.inputs) if setting.place not in calculator.unused]
    blocks = [
        outline.heading(1, Text("入力", "Inputs")),
        inputs_table(settings),
        outline.heading(1, Text("計算", "Working")),
        *working(answer.sheet.steps, 4, with_basis=False),
        outline.heading(1, _RESULTS),
        labelled_results(answer),
        *curve_figures(answer),
        outline.heading(1, _SOURCES),
        *source_blocks(answer.sheet.steps),
        *coefficient_blocks(answer.sheet.coefficients.listed(answer.sheet.coefficients.used)),
    ]
    records = Records(_RESULTS, tuple(map(_header, answer.outputs)), lambda: [list(answer.outputs.values())])
    identity = facts(day, (f"{s.place}={s.value}" for s in settings))
    return Document(_KIND, calculator.title, day, identity, blocks, [records], has_cover=False)


def table_document(
    calculator: Calculator[Any], rows: Sequence[Mapping[str, Cell]], answers: Sequence[Answer | None]
) -> Document:
    """The report of a table of cases.

    `rows` have each case's own cells and results. A case with an error has no answer.
    """
    outline, day, keys = Outline(), date.today(), list(rows[0])
    keys = [key for key in keys if any(row[key] not in (None, "") for row in rows)]
    blocks: list[Block] = [outline.heading(1, _RESULTS)]
    for some in chunks(keys, _MOST_COLUMNS):
        cells = [(number, *(row[key] for key in some)) for number, row in enumerate(rows, 1)]
        blocks.append(Table(("No.", *map(_header, some)), cells))
    solved = [(number, answer) for number, answer in enumerate(answers, 1) if answer and answer.sheet.values]
    if solved:
        blocks.append(outline.heading(1, Text("計算", "Working")))
    if len(solved) > _MOST_WORKED_ROWS:
        blocks.append(
            Paragraph(
                Text(
                    f"初めの {_MOST_WORKED_ROWS} ケースを示す。",
                    f"The first {_MOST_WORKED_ROWS} cases are shown.",
                )
            )
        )
    for number, answer in solved[:_MOST_WORKED_ROWS]:
        blocks += [Heading(3, f"No. {number}"), *working(answer.sheet.steps, 5, with_basis=False)]
    if solved:
        blocks += [
            outline.heading(1, _SOURCES),
            *source_blocks(step for _, answer in solved for step in answer.sheet.steps),
        ]
    records = Records(
        _RESULTS, tuple(map(_header, keys)), lambda: [[row[key] for key in keys] for row in rows]
    )
    identity = facts(
        day,
        (
            f"{number} {key}={row[key]}"
            for number, row in enumerate(rows)
            for key in keys
            if key in calculator.input_keys
        ),
    )
    return Document(_KIND, calculator.title, day, identity, blocks, [records], has_cover=False)


def _header(key: str) -> Text | str:
    """A column's heading. A user's own column keeps its name."""
    if key not in LABELS:
        return key
    return label_of(key) + f" ({unit})" if (unit := unit_of(key)) else label_of(key)


def curve_figures(answer: Answer) -> Iterator[Figure]:
    def column(curve: str, key: str) -> Any:
        return np.array([point[key] for point in answer.curves[curve]])

    def draw_wing(canvas: Canvas) -> None:
        stresses = [
            column("profile", key) for key in ("radial_stress_mpa", "hoop_stress_mpa", "von_mises_mpa")
        ]
        charts.draw_wing(canvas, canvas.charts(1)[0], column("profile", "radius_mm"), stresses)
        canvas.legend()

    if "profile" in answer.curves:
        yield Figure(Text("半径方向の応力度分布", "Stress along the radius"), 66, draw_wing)
    if "curve" in answer.curves:
        across, up = answer.curves["curve"][0]
        title = label_of(up) + " – " + label_of(across)
        yield curves_figure(
            title,
            _header(across),
            _header(up),
            [Curve(title, column("curve", across), column("curve", up))],
        )
