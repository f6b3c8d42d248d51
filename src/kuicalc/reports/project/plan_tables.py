"""The plan's results that the terminal shows beside the report: the floor's turning, and the bars that caps need."""

import math
from collections.abc import Iterator

from kuicalc.core.text import Text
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
            floor.direction_deg,
            Fixed(floor.shear_kn, 0),
            f"({floor.through_x_m:z.2f}, {floor.through_y_m:z.2f})",
            f"({floor.centre_x_m:z.2f}, {floor.centre_y_m:z.2f})",
            Fixed(floor.eccentricity_m, 2),
            Fixed(floor.eccentricity_ratio, 3),
            Fixed(floor.sway_mm, 2),
            Fixed(1e3 * floor.turn_rad, 3),
        )
        for case, floor in outcome.floors.items()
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
            need.cap,
            label_of(need.bars),
            Fixed(math.ceil(need.needed_mm2), 0),
            getattr(cap := outcome.project.plan.caps[need.cap], need.bars),
            cap.bar_grade or "SD295",
        )
        for need in outcome.cap_bars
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
