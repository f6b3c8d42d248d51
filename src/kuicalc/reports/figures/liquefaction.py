"""FL and what is left of the springs, with depth."""

import numpy as np

from kuicalc.core.text import Text
from kuicalc.document.blocks import Figure
from kuicalc.document.canvas import Canvas
from kuicalc.document.charts import plot
from kuicalc.mechanics.ground.liquefaction import Liquefaction
from kuicalc.reports.figures.charts import DEPTH

_HIGHEST_FL = 2.0


def liquefaction_figure(boring: str, liquefaction: Liquefaction) -> Figure:
    deepest = min(liquefaction.sheet["z_max"], liquefaction.profile.bottom_m)

    def draw(canvas: Canvas) -> None:
        safety, factor = canvas.charts(2, sharey=True)
        for stretch in liquefaction.stretches:
            point = liquefaction.evaluate(stretch, np.linspace(stretch.top_m, stretch.bottom_m, 12))
            plot(safety, np.minimum(point.safety, _HIGHEST_FL), point.depth_m, "-", linewidth=1.6)
        safety.axvline(1, color="black", linewidth=0.6, linestyle="--")
        depths = np.linspace(0, deepest, 801)
        plot(factor, liquefaction.spring_factor(depths), depths, "-")
        lost = canvas.say(Text("FL < 1（周面摩擦を算入しない）", "FL < 1, where friction is lost"))
        for chart in (safety, factor):
            for top, bottom in liquefaction.liquefied:
                chart.axhspan(top, bottom, color="0.88", linewidth=0, zorder=0, label=lost)
        safety.set(xlim=(0, 1.05 * _HIGHEST_FL), ylim=(deepest, 0))
        factor.set_xlim(0, 1.05)
        canvas.label(safety, Text("安全率 FL（2 以上は 2 に示す）", "FL, drawn up to 2"), DEPTH)
        canvas.label(factor, Text("kh0 と py の低減率", "Factor on kh0 and py"))
        if liquefaction.liquefied:
            canvas.legend()

    caption = (Text("液状化の判定 ", "Liquefaction of ") + boring).aside(
        f"{liquefaction.sheet['α_max']:g} m/s²"
    )
    return Figure(caption, 78, draw)
