"""The large earthquake: each pushover's curve, the order in which parts yield, and the ultimate checks."""

import math
from collections.abc import Iterator

import numpy as np

from kuicalc.core.text import Text
from kuicalc.design.foundation import Foundation
from kuicalc.design.results.chapters import Chapter
from kuicalc.design.results.lateral import PUSHOVER_ENDS
from kuicalc.design.results.outcome import Outcome
from kuicalc.design.results.rows import PushoverEvent, PushoverResult
from kuicalc.document.blocks import Block, Cell, Figure, Fixed, Heading, Paragraph, Records, Table
from kuicalc.document.canvas import Canvas
from kuicalc.document.charts import plot
from kuicalc.reports.project import checks
from kuicalc.reports.project.report import Report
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
    if pushovers := report.outcome.pushovers:
        yield report.section(Text("増分解析", "Pushover"))
        yield Paragraph(_METHOD)
        yield margin_table(pushovers)
        worst = min(pushovers, key=lambda one: math.inf if one.margin is None else one.margin)
        for pushover in pushovers if report.is_full else [worst]:
            title = CASE + f" {pushover.case}"
            yield Heading(
                4,
                title
                if report.is_full
                else title.aside(Text("余裕が最も小さいケース", "with the least margin")),
            )
            if len(pushover.curve) > 1:
                yield _figure(pushover)
            yield Paragraph(
                Text("解析の終了：", "The pushover ends when ")
                + PUSHOVER_ENDS[pushover.end]
                + Text("。", ".")
            )
            if pushover.events:
                yield from _events(report.foundation, pushover, _MOST_EVENTS if report.is_full else 0)
    yield from checks.blocks(report, Chapter.EARTHQUAKE)


def event_records(outcome: Outcome) -> Records:
    return Records(
        Text("降伏の順序", "order of yield"),
        (CASE, *_HEADERS),
        lambda: [
            (pushover.case, *row)
            for pushover in outcome.pushovers
            for row in _rows(outcome.foundation, pushover)
        ],
    )


def _rows(foundation: Foundation, pushover: PushoverResult) -> list[tuple[Cell, ...]]:
    def part(event: PushoverEvent) -> Text:
        if not event.segment:
            return _PARTS[event.part]
        return (
            foundation.piles[foundation.by_name[event.support].pile]
            .segment_name(event.segment - 1)
            .capitalised()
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
        for number, event in enumerate(pushover.events, 1)
    ]


def _events(foundation: Foundation, pushover: PushoverResult, leading: int) -> Iterator[Block]:
    """The `leading` events, and the first of each kind."""
    rows, numbered = _rows(foundation, pushover), reversed(list(enumerate(pushover.events)))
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


def _figure(pushover: PushoverResult) -> Figure:
    def draw(canvas: Canvas) -> None:
        (chart,), (displacement_mm, shear_kn) = canvas.charts(1), np.transpose(pushover.curve)
        plot(chart, displacement_mm, shear_kn, "-")
        chart.axhline(
            pushover.shear_kn,
            color="black",
            linestyle="--",
            linewidth=0.7,
            label=canvas.say(Text("このケースの水平力", "The case's shear")),
        )
        for part, marker in _MARKERS.items():
            for kind, fill in (("yield", "white"), ("limit", "black")):
                points = np.array(
                    [
                        (e.displacement_mm, e.shear_kn)
                        for e in pushover.events
                        if (e.part, e.kind) == (part, kind)
                    ]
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
        chart.set_xlim(left=min(0.0, displacement_mm[0]))
        chart.set_ylim(bottom=0)
        canvas.legend(4)

    return Figure(Text("荷重–変位関係 ", "Load against displacement in ") + pushover.case, 60, draw)
