"""The ground's displacement that each case puts on the springs."""

from collections.abc import Iterator
from itertools import cycle

from kuicalc.core.text import Text
from kuicalc.design.results.chapters import GROUND_MOTION
from kuicalc.design.results.lateral import GroundMotion
from kuicalc.document.blocks import Block, Figure, Heading, Paragraph, Table
from kuicalc.document.canvas import Canvas
from kuicalc.document.charts import DASHES, LEGEND_EM, legend_mm, plot
from kuicalc.reports.figures.charts import DEPTH
from kuicalc.reports.layout import BORING
from kuicalc.reports.project.report import Report
from kuicalc.reports.project.summary import CASE

_DISPLACEMENT = Text("変位 (mm)", "Displacement (mm)")
_METHOD = Text(
    "深さ方向の分布は、等価 S 波速度 Vi·(γi·Vi/(γB·VB))^β の質点系の 1 次モードとする。これに液状化層のひずみによる変位（Dcy）を加え、"
    "ケースごとの係数を乗じて、水平力と同時に地盤ばねの端に与える。",
    "Its shape with depth is the first mode of a chain of masses with the speeds Vi·(γi·Vi/(γB·VB))^β. The strain of "
    "liquefied ground (Dcy) is added. Times the case's factor, it moves the springs' far ends together with the shear.",
)


def blocks(report: Report) -> Iterator[Block]:
    outcome = report.outcome
    cases = outcome.project.cases
    points = [
        (name, p.boring or Text("共通", "any"), p.depth_m, case.ground_share * p.displacement_mm)
        for name, case in cases.items()
        for p in case.points
    ]
    if points:
        yield Heading(
            4,
            Text(
                "地盤ばねの端に与える地盤変位（水平力の向きを正、点の間は直線）",
                "Ground displacement at the springs' far ends, along the shear",
            ),
        )
        yield Table((CASE, BORING, DEPTH, _DISPLACEMENT), points)
    calculated: dict[str, dict[str, GroundMotion]] = {}
    for (case, boring), motion in outcome.motions.items():
        if cases[case].ground_displacement == "auto":
            calculated.setdefault(boring, {})[case] = motion
    for boring, by_case in calculated.items():
        for is_ultimate, sheet in {
            cases[case].term == "ultimate": one.sheet for case, one in by_case.items()
        }.items():
            level = Text("レベル 2", "level 2") if is_ultimate else Text("レベル 1", "level 1")
            yield Heading(4, (GROUND_MOTION.title + f" {boring}").aside(level))
            yield from report.working(sheet.steps if sheet else ())
        yield Paragraph(_METHOD)
        yield _figure(boring, by_case)


def _figure(boring: str, by_case: dict[str, GroundMotion]) -> Figure:
    alike: dict[bytes, list[str]] = {}
    for case, motion in by_case.items():
        alike.setdefault(motion.displacement_mm.tobytes(), []).append(case)

    def draw(canvas: Canvas) -> None:
        (chart,) = canvas.charts(1)
        for cases, dash in zip(alike.values(), cycle(DASHES), strict=False):
            motion = by_case[cases[0]]
            depth, size, liquefied = motion.depth_m, motion.displacement_mm, motion.liquefied_mm
            plot(chart, size, depth, dash, canvas.say(", ".join(cases), LEGEND_EM))
            if liquefied.any():
                label = canvas.say(Text("うち液状化による分 ", "By liquefaction, ") + cases[0], LEGEND_EM)
                plot(chart, liquefied, depth, dash, label, color="0.6")
        canvas.label(chart, _DISPLACEMENT, DEPTH)
        chart.set_ylim(max(chart.get_ylim()), 0)
        canvas.legend(2)

    return Figure(GROUND_MOTION.title + f" {boring}", 56 + legend_mm(2 * len(alike)), draw)
