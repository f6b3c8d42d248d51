"""A design chart as a picture and a table."""

from collections.abc import Iterable
from datetime import date
from pathlib import Path

import numpy as np

from kuicalc.core.text import Language, Text
from kuicalc.design.sizing.charts import Chart
from kuicalc.document import pictures
from kuicalc.document.blocks import Document, Figure, Table, filterable
from kuicalc.document.canvas import Canvas
from kuicalc.document.charts import DASHES, plot
from kuicalc.document.formats import write_reports
from kuicalc.document.identity import facts
from kuicalc.files.saving import save
from kuicalc.files.tables.csv_text import csv_text, excel_bytes

ENDINGS = (".png", ".svg", ".pdf", ".html", ".xlsx", ".csv")


def chart_table(chart: Chart) -> Table:
    return filterable(
        chart.value,
        (chart.along, *chart.series),
        list(zip(chart.places, *chart.series.values(), strict=True)),
    )


def chart_figure(chart: Chart) -> Figure:
    def draw(paper: Canvas) -> None:
        (axes,) = paper.charts(1)
        for (label, values), dash in zip(chart.series.items(), DASHES, strict=False):
            line = np.array([chart.places, values], dtype=float)
            across, up = line[::-1] if chart.is_against_depth else line
            plot(axes, across, up, dash, paper.say(label))
        axes.locator_params(nbins=10)
        if chart.is_against_depth:
            paper.label(axes, chart.value, chart.along)
            axes.set(xlim=(0, None), ylim=(chart.places[-1], 0))
        else:
            paper.label(axes, chart.along, chart.value)
            axes.set_ylim(bottom=0)
        paper.legend(4)

    return Figure(chart.title, 150 if chart.is_against_depth else 105, draw)


def save_chart(chart: Chart, target: Path, inputs: Iterable[str], language: Language) -> None:
    figure, table, day = chart_figure(chart), chart_table(chart), date.today()
    match target.suffix.lower():
        case ".png":
            save(target, pictures.png(figure, language, with_caption=True))
        case ".svg":
            save(target, pictures.svg(figure, language, 1).encode())
        case ".csv":
            headers = [
                chart.along[language],
                *(f"{label[language]}: {chart.value[language]}" for label in chart.series),
            ]
            save(target, excel_bytes(csv_text([headers, *table.rows])))
        case _:
            document = Document(
                Text("設計図表", "Design chart"),
                chart.title,
                day,
                facts(day, inputs),
                [figure, table],
                has_cover=False,
            )
            write_reports(document, [target], language)
