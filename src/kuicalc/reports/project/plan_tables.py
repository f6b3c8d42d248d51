"""The plan's results that the terminal shows beside the report: the floor's turning, and the bars that caps need."""

import math
from collections.abc import Iterator

from kuicalc.core.text import Text
from kuicalc.design.analysis.loads import shear_kn
from kuicalc.design.results import on_plan
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import Block, Cell, Fixed, Heading, Table, filterable
from kuicalc.reports.project.summary import CASE
from kuicalc.reports.settings import label_of

CAP = Text("キャップ", "Cap")
FLOOR = Text("床の変位とねじれ", "The floor's movement and turning")
BARS = Text("キャップの必要鉄筋量", "Bars that the caps need")


def floor_table(outcome: Outcome) -> Iterator[Table]:
    rows: list[tuple[Cell, ...]] = [
        (
            case,
            outcome.project.cases[case].heading_deg,
            Fixed(shear_kn(outcome.workings, case), 0),
            *("({:z.2f}, {:z.2f})".format(*place) for place in (floor.through_m, floor.centre_m)),
            Fixed(abs(floor.eccentricity_m), 2),
            Fixed(floor.eccentricity_ratio, 3),
            Fixed(1e3 * floor.point.head_m, 2),
            Fixed(1e3 * floor.point.turn_rad, 3),
        )
        for case, floor in on_plan.floors(outcome.workings).items()
    ]
    headers = (
        CASE,
        Text("方向 (°)", "Way (°)"),
        "Q (kN)",
        Text("作用点 (m)", "Through (m)"),
        Text("剛心 (m)", "Centre (m)"),
        "e (m)",
        Text("偏心率", "Ratio"),
        Text("変位 (mm)", "Sway (mm)"),
        Text("回転 (mrad)", "Turn (mrad)"),
    )
    if rows:
        yield filterable(Text("床の変位", "floor"), headers, rows)


def bars_table(outcome: Outcome) -> Iterator[Table]:
    rows = [
        (
            name,
            label_of(key),
            Fixed(math.ceil(area), 0),
            getattr(cap := outcome.project.plan.caps[name], key),
            cap.bar_grade or "SD295",
        )
        for name, areas in on_plan.needed_bars_mm2(outcome.workings).items()
        for key, area in areas.items()
    ]
    if rows:
        yield Table(
            (
                CAP,
                Text("鉄筋", "Bars"),
                Text("必要量 (mm²)", "Needed (mm²)"),
                Text("配筋", "Given"),
                Text("種類", "Grade"),
            ),
            rows,
        )


def plan_blocks(outcome: Outcome) -> Iterator[Block]:
    for title, tables in ((FLOOR, floor_table(outcome)), (BARS, bars_table(outcome))):
        for table in tables:
            yield from (Heading(2, title), table)
