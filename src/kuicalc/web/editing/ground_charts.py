"""Charts of the whole site: the logs side by side, a section, liquefaction, and settlement."""

from typing import Literal

from kuicalc.api.view import View
from kuicalc.core.text import Language
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import Figure
from kuicalc.document.drawing import WIDTH_MM, Drawing
from kuicalc.document.formats.svg import svg_of
from kuicalc.reports.figures.liquefaction import safety_figures
from kuicalc.reports.figures.logs import logs_figures
from kuicalc.reports.figures.section import section_figures
from kuicalc.reports.project.vertical import settlement_figures

Chart = Literal["logs", "section", "liquefaction", "settlement"]
_DRAFTED = {"logs": logs_figures, "section": section_figures}


def chart_markup(outcome: Outcome, chart: Chart, language: Language) -> str:
    """A chart's figures as HTML, which is empty if there are none."""
    if chart in _DRAFTED:
        return "".join(
            _as_svg(figure, language) for figure in _DRAFTED[chart](outcome.foundation, is_coloured=True)
        )
    if chart == "liquefaction":
        judged = {name: [*outcome.liquefaction[name].values()] for name in outcome.project.borings}
        return View(safety_figures(judged)).markup(language)
    return View(settlement_figures(outcome)).markup(language)


def _as_svg(figure: Figure, language: Language) -> str:
    """A drafted figure alone. With no caption, the figures of all the logs stand side by side as one."""
    drawing = Drawing(WIDTH_MM, figure.height_mm, language)
    assert figure.draft is not None
    figure.draft(drawing)
    return svg_of(drawing)
