"""Whether the logs, with their levels and places, tell enough of the site."""

from collections.abc import Iterator

import numpy as np

from kuicalc.core.text import Message, Text, listed
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.settlement import settlements
from kuicalc.design.checks.building import BuildingCheck
from kuicalc.design.checks.check import Screen
from kuicalc.design.checks.settlement import DIFFERENTIAL, STEEPEST, WIDE_TIP
from kuicalc.design.foundation import Foundation
from kuicalc.design.foundation.interpolation import distances_m
from kuicalc.design.results.chapters import Chapter


def _levels(foundation: Foundation) -> Iterator[Message]:
    datum, level = foundation.site.datum, foundation.plan.ground_level_m
    if not datum.adrift:
        return
    collars = listed(f"{name} {datum.logs[name].collar_m:g} m" for name in datum.adrift)
    if level is None:
        yield Message(
            "collars-differ",
            f"孔口標高（{collars.ja}）が互いに異なり、杭の深さの基準が決まりません。"
            "設計 GL の標高（ground_level_m）と、各ボーリングの孔口標高（collar_level_m）を入力してください。",
            f"The logs record collars at different levels ({collars.en}), so the piles' depths have no one datum. "
            "Give ground_level_m, and each boring's collar_level_m.",
            borings=datum.adrift,
        )
    else:
        yield Message(
            "collar-far-from-ground-level",
            f"柱状図の孔口標高（{collars.ja}）が設計 GL の {level:g} m と離れており、基準が同じかどうか分かりません。"
            "設計 GL と同じ基準の孔口標高（collar_level_m）を入力してください。",
            f"The logs record collars ({collars.en}) far from the ground level of {level:g} m, perhaps from another "
            "datum. Give collar_level_m, from the datum of the ground level.",
            borings=datum.adrift,
        )


def _beyond_the_borings(foundation: Foundation) -> Iterator[Message]:
    """The layer is taken as level beyond the last boring. A tip that needs that is not known to reach it."""
    site = foundation.site
    short = {
        name: depth_m
        for name, depth_m in site.beyond_m.items()
        if site.surfaces_m[name] <= foundation.piles[foundation.by_name[name].pile].tip_depth_m < depth_m
    }
    if short:
        names, deepest = listed(short), max(short.values())
        yield Message(
            "layer-dips-beyond-borings",
            f"支持層はボーリングの間で傾斜しており、その外側の支点 {names.ja} では、"
            f"傾斜が続くと最深で GL-{deepest:.1f} m となって杭が届きません。"
            "その付近のボーリングを追加するか、杭を長くしてください。",
            f"The bearing layer slopes between the borings. If it goes on so, it is as deep as {deepest:.1f} m beyond them, and the "
            f"piles of {names.en} miss it. Add a boring there, or lengthen those piles.",
            deepest_m=deepest,
        )


def _unplaced_settlements(analysis: Analysis) -> Iterator[Message]:
    """Logs with no places are each tried under the whole building. It may also stand partly on each, and tilt."""
    foundation, coefficients = analysis.foundation, analysis.coefficients
    unplaced = foundation.site.datum.logs.keys() - foundation.site.places_m.keys()
    if foundation.log or not unplaced or len(foundation.supports) < 2 or not foundation.site.rival_logs:
        return
    each = analysis.with_rivals()
    widest_mm = max(foundation.piles[name].tip_diameter_mm for name in foundation.pile_counts)
    most = max(coefficients[DIFFERENTIAL], coefficients[WIDE_TIP] * widest_mm)
    if foundation.has_plan:
        most = min(most, 1e3 * coefficients[STEEPEST] * _span_m(foundation))
    spreads = []
    for case in [name for name, case in foundation.cases.items() if case.term == "long"]:
        by_support: dict[str, list[tuple[float, str]]] = {}
        for one in each:
            for name, found in settlements(one, case).items():
                log = foundation.logs[one.foundation.by_name[name].boring]
                by_support.setdefault(name, []).append((found.total_mm(), log))
        spreads += [(min(own), max(own)) for own in by_support.values()]
    spreads = [(low, high) for low, high in spreads if low[1] != high[1] and unplaced & {low[1], high[1]}]
    if (worst := max(spreads, key=lambda pair: pair[1][0] - pair[0][0], default=None)) is None:
        return
    (least_mm, firm), (most_mm, soft) = worst
    if most_mm - least_mm > most:
        yield Message(
            "unplaced-logs-settle-unequally",
            f"同じ支点の沈下量が {firm} では {least_mm:.0f} mm、{soft} では {most_mm:.0f} mm となり、その差は建物全体で許容できる "
            f"{most:.0f} mm を超えます。ボーリングの位置（x_m、y_m）を入力するか、各支点のボーリングを限定（tied）してください。",
            f"One support settles {least_mm:.0f} mm by {firm} and {most_mm:.0f} mm by {soft}, which differ by more than the "
            f"{most:.0f} mm allowed across the building. Give the borings' x_m and y_m, or tie each support to its boring (tied).",
            least_mm=least_mm,
            most_mm=most_mm,
        )


def _span_m(foundation: Foundation) -> float:
    """The greatest distance between two columns."""
    columns = foundation.columns_m
    return max(
        float(distances_m(some, columns).max()) for some in np.array_split(columns, 1 + len(columns) // 256)
    )


def _doubts(analysis: Analysis) -> Iterator[Message]:
    yield from _levels(analysis.foundation)
    yield from _beyond_the_borings(analysis.foundation)
    yield from _unplaced_settlements(analysis)


SITE = BuildingCheck(
    "site-logs",
    Text("ボーリングの標高と位置", "Levels and places of the logs"),
    _doubts,
    Screen(
        Text(
            "深さの基準が 1 つに定まり、傾斜した支持層をボーリングの外側で当てにしておらず、"
            "位置の分からないボーリングの間に大きな沈下差がない。",
            "The logs' depths are from one level, no tip relies on a sloping layer beyond them, and none without a place "
            "settles much more than another.",
        )
    ),
    chapter=Chapter.GROUND,
    method="bearing",
    remedies="project.borings",
)
