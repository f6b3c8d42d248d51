"""The large earthquake: each pushover's curve, the order in which parts yield, and the ultimate checks."""

import math
from collections.abc import Iterator

import numpy as np

from kuicalc.core.text import Text
from kuicalc.design.analysis.sway import ENDS
from kuicalc.design.results.sequence import Event, Sequence
from kuicalc.document.blocks import Block, Cell, Figure, Fixed, Heading, Paragraph, Records, Table
from kuicalc.document.canvas import Canvas
from kuicalc.document.charts import plot
from kuicalc.reports.project import checks
from kuicalc.reports.project.report import Report
from kuicalc.reports.project.subjects import Chapter
from kuicalc.reports.project.summary import CASE, SUPPORT, margin_table

_METHOD = Text(
    "杭頭変位を制御して全杭を押し進める。地盤ばねは非線形、接合部は各杭の軸力に対する M–θ 関係、"
    "杭体は断面解析による M–φ 関係（中詰め部は Mu で頭打ち）とし、軸力は一定とする。"
    "降伏した接合部と杭頭部（中詰め部、場所打ち杭の杭頭）は回転角で、杭体と脆性的な部位は耐力で判定する。"
    "「限界」はこれらの検定比が 1 に達する点で、それ以降の曲線は耐力低下を含まず、せん断破壊も考慮しない。",
    "All piles are pushed by their heads' displacement. The soil is nonlinear, each joint follows its M–θ at that pile's "
    "axial force, and each body its section's M–φ, capped at Mu in the filled length. Axial forces stay constant. "
    "A joint, or a filled or cast-in-place head, that has yielded is judged by its rotation, and a body or any brittle part by "
    "its strength. "
    'At a "limit" one of those ratios reaches 1. The curve beyond it loses no strength, and none of it allows for shear failure.',
)
_PARTS = {
    "joint": Text("杭頭接合部", "Joint"),
    "head": Text("杭頭部", "Head"),
    "body": Text("杭体", "Body"),
}
_KINDS = {"yield": Text("降伏", "yields"), "limit": Text("限界に到達", "at its limit")}
_MARKERS = {"joint": "o", "head": "^", "body": "s"}
_MOST_EVENTS = 24
_DISPLACEMENT, _SHEAR = Text("杭頭変位 (mm)", "Head displacement (mm)"), Text("水平力 (kN)", "Shear (kN)")
_HEADERS = (Text("順", "Order"), SUPPORT, Text("部位", "Part"), Text("事象", "Event"), _DISPLACEMENT, _SHEAR)


def blocks(report: Report) -> Iterator[Block]:
    if sequences := report.outcome.sequences:
        yield report.section(Text("増分解析", "Pushover"))
        yield Paragraph(_METHOD)
        yield margin_table(sequences)
        worst = min(sequences, key=lambda one: math.inf if one.margin is None else one.margin)
        for sequence in sequences if report.is_full else [worst]:
            title = CASE + f" {sequence.case}"
            yield Heading(
                4,
                title
                if report.is_full
                else title.aside(Text("余裕が最も小さいケース", "with the least margin")),
            )
            if len(sequence.pushover.shear_kn) > 1:
                yield _figure(sequence)
            yield Paragraph(
                Text("解析の終了：", "The pushover ends when ")
                + ENDS[sequence.pushover.end]
                + Text("。", ".")
            )
            if sequence.events:
                yield from _events(sequence, _MOST_EVENTS if report.is_full else 0)
    yield from checks.blocks(report, Chapter.EARTHQUAKE)


def event_records(sequences: list[Sequence]) -> Records:
    return Records(
        Text("降伏の順序", "order of yield"),
        (CASE, *_HEADERS),
        lambda: [(sequence.case, *row) for sequence in sequences for row in _rows(sequence)],
    )


def _rows(sequence: Sequence) -> list[tuple[Cell, ...]]:
    project = sequence.workings.project

    def part(event: Event) -> Text:
        if not event.segment:
            return _PARTS[event.part]
        return (
            project.piles[project.by_name[event.support].pile].segment_name(event.segment - 1).capitalised()
        )

    return [
        (
            number,
            event.support,
            part(event),
            _KINDS[event.kind],
            Fixed(event.displacement_mm, 1),
            Fixed(event.shear_kn, 0),
        )
        for number, event in enumerate(sequence.events, 1)
    ]


def _events(sequence: Sequence, leading: int) -> Iterator[Block]:
    """The `leading` events, and the first of each kind."""
    rows, numbered = _rows(sequence), reversed(list(enumerate(sequence.events)))
    firsts = {(event.part, event.segment, event.kind): index for index, event in numbered}
    shown = sorted({*range(min(len(rows), leading)), *firsts.values()})
    yield Table(_HEADERS, [rows[index] for index in shown])
    if len(shown) < len(rows):
        yield Paragraph(
            Text(
                f"全 {len(rows)} 件のうち、各種類の最初を含む {len(shown)} 件を示す。すべては Excel 形式の計算書に示す。",
                f"These are {len(shown)} of {len(rows)} events, with the first of each kind. The report as a workbook has all.",
            ),
            "aside",
        )


def _figure(sequence: Sequence) -> Figure:
    def draw(canvas: Canvas) -> None:
        (chart,), pushover = canvas.charts(1), sequence.pushover
        plot(chart, 1e3 * pushover.displacement_m, pushover.shear_kn, "-")
        chart.axhline(
            sequence.shear_kn,
            color="black",
            linestyle="--",
            linewidth=0.7,
            label=canvas.say(Text("このケースの水平力", "The case's shear")),
        )
        for part, marker in _MARKERS.items():
            for kind, fill in (("yield", "white"), ("limit", "black")):
                points = np.array(
                    [event[:2] for event in sequence.events if (event.part, event.kind) == (part, kind)]
                )
                if len(points):
                    label = canvas.say(_PARTS[part] + " " + _KINDS[kind])
                    plot(
                        chart,
                        points[:, 0],
                        points[:, 1],
                        "none",
                        label,
                        marker=marker,
                        markerfacecolor=fill,
                        markersize=4.5,
                    )
        canvas.label(chart, _DISPLACEMENT, _SHEAR)
        chart.set_xlim(left=min(0.0, 1e3 * pushover.displacement_m[0]))
        chart.set_ylim(bottom=0)
        canvas.legend(4)

    return Figure(Text("荷重–変位関係 ", "Load against displacement in ") + sequence.case, 60, draw)
