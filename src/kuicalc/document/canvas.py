"""What a figure is drawn on, and how it becomes SVG or PNG."""

import io
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Paper
from matplotlib.font_manager import fontManager

from kuicalc.core.text import Language, say
from kuicalc.document import fonts
from kuicalc.document.blocks import Figure, Words

WIDTH_MM = 170.0
TYPE_PT = 7.5
EM_MM = TYPE_PT * 25.4 / 72
_PNG_DPI = 144
_STYLE = {
    "font.family": fonts.FAMILY,
    "font.size": TYPE_PT,
    "text.parse_math": False,
    "svg.fonttype": "none",
    "axes.linewidth": 0.6,
    "axes.titlesize": TYPE_PT + 0.5,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 8),
    "axes.axisbelow": True,
    "grid.color": "0.82",
    "grid.linewidth": 0.4,
    "hatch.linewidth": 0.35,
    "legend.frameon": False,
    "legend.handlelength": 3.0,
    "lines.linewidth": 1.0,
    "lines.markersize": 3.5,
    "lines.markeredgewidth": 0.6,
    "patch.linewidth": 0.6,
}
_STYLE_LOCK = threading.Lock()  # Matplotlib's settings belong to the whole process


class Canvas:
    def __init__(self, height_mm: float, language: Language) -> None:
        self.height_mm, self.language = height_mm, language
        self.paper = Paper(figsize=(WIDTH_MM / 25.4, height_mm / 25.4))

    def say(self, words: Words, most_em: float = 60) -> str:
        text = fonts.VARIATION_SELECTORS.sub("", fonts.printable(say(words, self.language)))
        return fonts.shortened(text, most_em)

    def charts(self, columns: int, rows: int = 1, **options: Any) -> list[Axes]:
        self.paper.set_layout_engine("constrained")
        charts = list(self.paper.subplots(rows, columns, squeeze=False, **options).flat)
        for chart in charts:
            chart.grid(True)
            chart.locator_params(nbins=5)
        return charts

    def label(self, chart: Axes, across: Words, up: Words | None = None) -> None:
        chart.set_xlabel(self.say(across))
        if up is not None:
            chart.set_ylabel(self.say(up))

    def legend(self, columns: int = 3) -> None:
        """One legend under all charts, where it can cover nothing."""
        entries = {
            label: handle
            for chart in self.paper.axes
            for handle, label in zip(*chart.get_legend_handles_labels(), strict=True)
        }
        self.paper.legend(entries.values(), entries, loc="outside lower center", ncols=columns)

    def board(self) -> Axes:
        """Axes over the whole figure, in millimetres of paper from its top left corner."""
        board = self.paper.add_axes((0, 0, 1, 1), xlim=(0, WIDTH_MM), ylim=(self.height_mm, 0))
        board.set_axis_off()
        return board


@cache
def _register_font() -> None:
    fontManager.addfont(fonts.REGULAR)


@contextmanager
def _drawn(figure: Figure, language: Language, salt: str = "") -> Iterator[Paper]:
    _register_font()
    with _STYLE_LOCK, matplotlib.style.context(["default", {**_STYLE, "svg.hashsalt": salt}]):
        canvas = Canvas(figure.height_mm, language)
        figure.draw(canvas)
        yield canvas.paper


def svg(figure: Figure, language: Language, number: int) -> str:
    """An `svg` element whose ids are its own, so that several can stand in one page."""
    text = io.StringIO()
    with _drawn(figure, language, f"figure {number}") as paper:
        paper.savefig(text, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    markup = text.getvalue()
    return re.sub(r'<g id="[^"]*"', "<g", markup[markup.index("<svg") :])


def png(figure: Figure, language: Language, with_caption: bool = False) -> bytes:
    data = io.BytesIO()
    with _drawn(figure, language) as paper:
        if with_caption:
            paper.suptitle(fonts.printable(say(figure.caption, language)))
        paper.savefig(data, format="png", dpi=_PNG_DPI, metadata={"Software": None})
    return data.getvalue()
