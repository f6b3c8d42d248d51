"""A figure as an SVG or PNG picture."""

import io
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

import matplotlib.style
from matplotlib.figure import Figure as Paper
from matplotlib.font_manager import fontManager

from kuicalc.core.text import Language, say
from kuicalc.document import fonts
from kuicalc.document.blocks import Figure
from kuicalc.document.canvas import Canvas
from kuicalc.document.drawing import TYPE_PT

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
