"""Contradictions between a plan's parts: names that lead nowhere, and piles that do not fit their caps."""

from collections.abc import Callable, Collection, Hashable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from kuicalc.core.errors import Problem
from kuicalc.core.schema import messages
from kuicalc.core.text import Message, Text
from kuicalc.design.foundation.footing import footing_of
from kuicalc.design.foundation.head_levels import SHORTEST_TOP_M, is_cut_too_short
from kuicalc.design.input.plan import Cap
from kuicalc.design.input.project import Project
from kuicalc.files.project.plan_tables import PlanTables
from kuicalc.mechanics.axial.pile import Pile

_NEEDS_PLACES = Message(
    "needs-places",
    "支点の座標が必要です。軸力表に x_m と y_m の列を追加してください。",
    "This needs the supports' places. Add the columns x_m and y_m to the loads.",
)
_NEEDS_A_LAYOUT = Message(
    "needs-layout",
    "杭の配置が必要です。軸力表に x_m と y_m、または cap の列を追加してください。",
    "This needs the piles' layout. Add the columns x_m and y_m, or cap, to the loads.",
)
_REPEATED = Message(
    "row-repeated",
    "同じものが上の行にあります。1 行にしてください。",
    "An earlier row is for the same. Keep one.",
)
_IDENTITY: dict[str, Callable[[Any], Hashable]] = {
    "beams": lambda beam: frozenset((beam.from_, beam.to)),
    "grid": lambda line: line.name,
    "moments": lambda moment: (moment.support, moment.case),
    "offsets": lambda offset: (offset.support, offset.pile_number),
}


def plan_problems(project: Project, tables: PlanTables, path: Path) -> list[Problem]:
    if problems := [
        *_without_a_plan(project, path),
        *_row_problems(project, tables),
        *_heads_too_deep(project, path),
    ]:
        return problems
    return [
        Problem(message, f"caps.{support.cap}.{key}", str(path))
        for support in {(s.cap, s.pile, s.count): s for s in project.supports if s.cap}.values()
        for key, message in _cap_faults(
            project.plan.caps[support.cap or ""], project.piles[support.pile], support.count
        )
    ]


def _heads_too_deep(project: Project, path: Path) -> Iterator[Problem]:
    for number, support in enumerate(project.supports, 1):
        if is_cut_too_short(pile := project.piles[support.pile], support):
            message = Message(
                "head-below-top-segment",
                f"支点 {support.name} の杭頭深さ {support.head_depth_m:g} m では、{support.pile} の上杭（下端 GL-{pile.edges_m[1]:g} m）が"
                f" {SHORTEST_TOP_M:g} m も残りません。上杭を長くするか、別の杭符号にしてください。",
                f"A head at {support.head_depth_m:g} m leaves support {support.name} less than {SHORTEST_TOP_M:g} m of the top "
                f"segment of {support.pile}, which ends at {pile.edges_m[1]:g} m. Lengthen that, or give it another pile type.",
                support=support.name,
            )
            yield Problem(message, f"loads[{number}].head_depth_m", str(path))


def _without_a_plan(project: Project, path: Path) -> Iterator[Problem]:
    plan, places = (
        project.plan,
        [f"cases.{name}.through_m" for name, case in project.cases.items() if case.through_m],
    )
    for place in [*places, *["beams"] * bool(plan.beams)] if not project.has_plan else ():
        yield Problem(_NEEDS_PLACES, place, str(path))
    stated = {"moments": plan.moments, "offsets": plan.offsets, "caps": plan.caps}
    stated |= {"foundation.construction_offset_mm": (1,) * bool(plan.foundation.construction_offset_mm)}
    for place, rows in stated.items() if not project.is_laid_out else ():
        if rows:
            yield Problem(_NEEDS_A_LAYOUT, place, str(path))


def _unknown(name: str, known: Collection[str], ja: str, en: str) -> Text:
    return Message(
        "unknown-on-plan", f"{ja} {name} はありません。", f"There is no {en} named {name}.", key=en, name=name
    ).then(messages.suggestion(name, known))


def _row_problems(project: Project, tables: PlanTables) -> Iterator[Problem]:
    supports = {support.name: support for support in project.supports}
    for key, rows in tables.rows.items():
        seen = set()
        for index, row in enumerate(rows):
            values = row.model_dump(by_alias=True)
            faults = [
                (column, _unknown(values[column], supports, "支点", "support"))
                for column in ("from", "to", "support")
                if column in values and values[column] not in supports
            ]
            if key == "moments" and row.case not in project.cases:
                faults.append(("case", _unknown(row.case, project.cases, "ケース", "case")))
            if key == "beams" and row.from_ == row.to:
                same = Message(
                    "beam-ends-coincide",
                    f"両端とも {row.to} です。別の支点にしてください。",
                    f"Both ends are at {row.to}. Name another support.",
                    support=row.to,
                )
                faults.append(("to", same))
            if key == "offsets" and not faults and row.pile_number > (count := supports[row.support].count):
                faults.append(
                    ("pile_number", messages.out_of_range("pile_number", row.pile_number, 1, count))
                )
            if (identity := _IDENTITY[key](row)) in seen:
                faults.append((next(iter(values)), _REPEATED))
            seen.add(identity)
            yield from (tables.problem(key, index, *fault) for fault in faults)


def _cap_faults(cap: Cap, pile: Pile, count: int) -> Iterator[tuple[str, Text]]:
    footing = footing_of(cap, pile, count)
    points, diameter = footing.design_mm, pile.segments[0].diameter_mm
    size = " × ".join(f"{side:g}" for side in footing.size_mm)
    gaps = np.linalg.norm(points[:, None] - points, axis=-1) + np.tril(np.full((len(points),) * 2, np.inf))
    if gaps.min() < diameter:
        one, other = (int(index) + 1 for index in np.unravel_index(gaps.argmin(), gaps.shape))
        yield (
            "piles_mm",
            Message(
                "cap-piles-overlap",
                f"杭 {one} と杭 {other} は {gaps.min():.0f} mm しか離れておらず、径 {diameter:g} mm の杭が重なります。"
                "位置を mm で見直してください。",
                f"Piles {one} and {other} are {gaps.min():.0f} mm apart, so piles of {diameter:g} mm overlap. Correct their places, in mm.",
                piles=(one, other),
                gap_mm=gaps.min(),
                diameter_mm=diameter,
            ),
        )
    if (edges := footing.edges_mm(points)).min() < diameter / 2:
        x, y = points[edges.argmin()]
        yield (
            "piles_mm",
            Message(
                "pile-outside-cap",
                f"[{x:g}, {y:g}] の径 {diameter:g} mm の杭が {size} mm のキャップからはみ出します。"
                "キャップを広げるか、杭の位置を見直してください。",
                f"The {diameter:g} mm pile at [{x:g}, {y:g}] is not within the cap of {size} mm. Widen the cap, or move the pile.",
                place_mm=(x, y),
                diameter_mm=diameter,
            ),
        )
    elif footing.cap.column_mm and footing.edges_mm(np.zeros((1, 2)))[0] < 0:
        yield (
            "column_mm",
            Message(
                "column-outside-cap",
                f"柱心が {size} mm のキャップの外にあります。キャップを広げるか、centre_mm を入力してください。",
                f"The column's centre is outside the cap of {size} mm. Widen the cap, or give its centre_mm.",
            ),
        )
    if (level := max(footing.bar_level_mm, pile.head.embedment_mm)) >= footing.height_mm:
        yield (
            "height_mm",
            Message(
                "cap-too-low",
                f"高さ {footing.height_mm:g} mm が、杭頂または鉄筋の位置 {level:g} mm 以下です。高くしてください。",
                f"A height of {footing.height_mm:g} mm is not above the pile's end or the bars, at {level:g} mm. Raise it.",
                height_mm=footing.height_mm,
                level_mm=level,
            ),
        )
