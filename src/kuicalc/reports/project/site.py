"""How the logs make one site, and which ground each support is checked in."""

from collections.abc import Iterator
from functools import reduce

from kuicalc.core.text import Text, as_text, listed
from kuicalc.design.foundation import Foundation
from kuicalc.design.foundation.site import BAND_M, FARTHEST_RATIO, LEAST_WEIGHT
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import Block, Cell, Mark, Paragraph, Table
from kuicalc.reports.figures.section import section_figures
from kuicalc.reports.layout import grouped
from kuicalc.reports.project.report import Report
from kuicalc.reports.project.summary import CASE, RATIO, SUPPORT, VERDICT, ratio_cell, worst_of

TIED = Text("限定", "tied")
_GROUND = Text("地盤", "Ground")
_PLACED = Text(
    f"位置のあるボーリングは、補間の重みが {LEAST_WEIGHT:.0%} を超える支点と、"
    f"距離が最寄りのボーリングの {FARTHEST_RATIO:g} 倍以内の支点に用いる。",
    f"A boring with a place counts at each support where its weight in the interpolation is over {LEAST_WEIGHT:.0%}, or it is "
    f"within {FARTHEST_RATIO:g} times the distance of the nearest.",
)
_INTERPOLATED = Text(
    "支持層の上面はボーリングの間で補間し（最も浅いものと深いものの範囲内）、各柱状図の支持層とその下の地層をその深さに移す。"
    f"上の地層は比例して伸縮する。深さの差が {BAND_M:g} m 以内の支点は 1 つの地盤にまとめ、上面は最も深い位置、下面は最も浅い位置とする。"
    "@ の後の数値は支持層上面の深さ（m）である。",
    "The bearing layer's top is interpolated between the borings, within their own range. Each log's layer and the strata below it "
    f"are moved there, and those above stretch in proportion. Supports within {BAND_M:g} m share a ground, whose layer has the "
    "deepest top and the shallowest underside of any. The numbers after @ are the depth of that top, in m.",
)
_UNPLACED = Text(
    "位置の分からないボーリング（{}）は、すべての支点に用いる。",
    "A boring with no place ({}) counts at every support.",
)
_WORST = Text(
    "建物全体を次の各地盤で解析し、検定ごとに最も厳しい結果を採る。支持力、沈下、基礎梁の付加応力、必要鉄筋量も最も厳しい値である。"
    "各杭の応力と床の変位の図表は、最も厳しい 1 行目の解析による。",
    "The whole building is analysed in each of these ways, and each check takes its worst. So do the capacities, the settlements, the "
    "beams' added forces and the bars needed. Each pile's forces and the floor's movement are shown for the first row, which governs.",
)


def blocks(report: Report) -> Iterator[Block]:
    foundation, supports = report.foundation, report.project.supports
    figures = list(section_figures(foundation))
    if len(foundation.site.datum.logs) < 2:
        yield from figures
        return
    yield report.section(Text("各支点の地盤", "The ground under each support"))
    yield from figures
    if not all(support.is_tied for support in supports):
        yield Paragraph(_rules(foundation))
    for boring, own in grouped((s for s in supports if s.is_tied), lambda s: s.boring).items():
        names = listed(support.name for support in own)
        yield Paragraph(
            Text(
                f"設計者の入力：{names.ja} の地盤は {boring} に限定し、他のボーリングでは検定しない。",
                f"The engineer ties {names.en} to {boring}. They are not checked by any other boring.",
            )
        )
    by_grounds = grouped(supports, lambda s: tuple(sorted(foundation.site.candidates[s.name].values())))
    if foundation.site.places_m:
        yield Table(
            (Text("検定に用いた地盤", "Checked in"), SUPPORT),
            [(listed(grounds), listed(s.name for s in own)) for grounds, own in by_grounds.items()],
            shares=(2, 3),
        )
    if report.outcome.on_each_log:
        yield Paragraph(_WORST)
        yield Table(
            (_GROUND, Text("最も厳しい検定", "Governing check"), SUPPORT, CASE, RATIO, VERDICT),
            [_row(one) for one in report.outcome.on_each_log],
        )


def _rules(foundation: Foundation) -> Text:
    site = foundation.site
    unplaced = listed(name for name in site.datum.logs if name not in site.places_m)
    parts = [_PLACED] * bool(site.places_m) + [_INTERPOLATED] * bool(site.surfaces_m)
    if len(site.places_m) < len(site.datum.logs):
        parts.append(Text(_UNPLACED.ja.format(unplaced.ja), _UNPLACED.en.format(unplaced.en)))
    return reduce(Text.then, parts)


def ground_name(foundation: Foundation) -> Text:
    """Which ground the supports have in one of a building's analyses."""
    logs = {foundation.logs[support.boring] for support in foundation.supports}
    if len(logs) == 1:
        return Text("全支点 ", "all on ") + logs.pop()
    if foundation.log:
        return as_text(foundation.log).aside(Text("それを用いる全支点", "wherever it counts"))
    is_placed = len(foundation.site.places_m) == len(foundation.site.datum.logs)
    return (
        Text("最寄りのボーリング", "the nearest boring")
        if is_placed
        else Text("軸力表のとおり", "as the loads name them")
    )


def _row(outcome: Outcome) -> tuple[Cell, ...]:
    worst = worst_of(finding for finding in outcome.findings if finding.support)
    return (
        ground_name(outcome.foundation),
        worst.subject,
        worst.support,
        worst.case,
        ratio_cell(worst),
        Mark(worst.verdict),
    )
