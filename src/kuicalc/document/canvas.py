"""What a figure is drawn on: a sheet of Matplotlib's paper, in one language."""

from typing import Any

from matplotlib import patches
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Paper

from kuicalc.core.text import Language, Words
from kuicalc.document import fonts
from kuicalc.document.drawing import WIDTH_MM, Circle, Drawing, Hatch, Label, Line, Mark

_HATCHES: dict[Hatch | None, str] = {
    "circles": "oo",
    "dots": "....",
    "level": "-----",
    "upright": "||||",
    "crossed": "xx",
    "grid": "+++",
}


class Canvas:
    def __init__(self, height_mm: float, language: Language) -> None:
        self.height_mm, self.language = height_mm, language
        self.paper = Paper(figsize=(WIDTH_MM / 25.4, height_mm / 25.4))

    def say(self, words: Words, most_em: float = 60) -> str:
        return fonts.lettering(words, self.language, most_em)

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
        self.paper.legend(
            entries.values(), entries, loc="outside lower center", ncols=columns, columnspacing=1.2
        )

    def paint(self, drawing: Drawing) -> None:
        """Fill the paper with a drawing of its size."""
        board = self.paper.add_axes((0, 0, 1, 1), xlim=(0, drawing.width_mm), ylim=(drawing.height_mm, 0))
        board.set_axis_off()
        for mark in drawing.marks:
            _paint(board, mark)


def _paint(board: Axes, mark: Mark) -> None:
    if isinstance(mark, Label):
        mask = {"fc": "white", "ec": "none", "pad": 0.3} if mark.is_masked else None
        turn = 90 * mark.is_upright
        board.text(
            *mark.place,
            mark.text,
            ha=mark.align,
            va="center",
            size=mark.size,
            rotation=turn,
            bbox=mask,
            zorder=mark.order,
        )
        return
    pen: dict[str, Any] = {
        "linewidth": mark.width,
        "linestyle": (0, mark.dashes) if mark.dashes else "-",
        "zorder": mark.order,
    }
    if isinstance(mark, Line):
        board.plot(*zip(*mark.points, strict=True), color=mark.colour, solid_capstyle="butt", **pen)
        return
    pen |= {"facecolor": mark.fill, "edgecolor": mark.colour}
    # add_patch would work out limits that are fixed already, which takes longer than the drawing.
    board.add_artist(
        patches.Circle(mark.centre, mark.radius, **pen)
        if isinstance(mark, Circle)
        else patches.Polygon(mark.points, hatch=_HATCHES.get(mark.hatch), **pen)
    )
