"""SS7's plan: grid lines, the supports' places, and the foundation beams."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from kuicalc.core.text import Message, Text
from kuicalc.files.programs.building import Building, Foot, Span, counted, present, tidy
from kuicalc.files.programs.marks import concrete_mpa, sides_mm
from kuicalc.files.programs.ss7.loads import ask_for
from kuicalc.files.programs.ss7.sections import Export, Row, Section
from kuicalc.files.programs.ss7.supports import Crossing, first_rows

_SPANS, _NODES, _SECTIONS, _STRESSES = "構造スパン", "節点座標(構造心)", "梁部材断面情報", "基礎梁応力表"
_AGREES_MM = 20  # lengths are printed to the mm, and add up along a frame
_Axes = dict[str, float]


class _Member(NamedTuple):
    """A beam between two crossings, and its row."""

    start: Crossing
    end: Crossing
    row: Row


def enter_plan(export: Export, building: Building, feet: dict[Crossing, Foot]) -> None:
    """Places the supports in `feet`, and adds the other nodes of their beams to it."""
    lines, centres = _axes(export.section(_SPANS))
    building.grid = [
        {"name": name, key: tidy(at / 1e3)}
        for key, axes in zip(("x_m", "y_m"), lines, strict=True)
        for name, at in axes.items()
    ]
    if building.grid:
        building.took(counted("通り芯", "Grid lines", len(building.grid)), _SPANS)
    nodes, stresses = export.section(_NODES), export.section(_STRESSES, "G+P")
    known = [*feet, *first_rows(nodes)]
    names = ({c.x_axis for c in known} | {*lines[0]}, {c.y_axis for c in known} | {*lines[1]})
    levels = {crossing.level for crossing in feet}
    table = export.section(_SECTIONS) or stresses
    members = [*_members(table, levels, names)] if table else []
    for member in members:
        for crossing in member[:2]:
            feet.setdefault(crossing, Foot(crossing.name, "node"))
    if nodes:
        x, y = (nodes.column("座標", axis, unit="mm") for axis in "XY")
        places = {
            crossing: (row.required(x), row.required(y))
            for crossing, row in first_rows(nodes).items()
            if crossing in feet
        }
        source = _NODES
    else:
        source = _SPANS if all(centres) else _STRESSES
        if not all(centres) and stresses:
            centres = _axes_from_lengths(stresses, [*_members(stresses, levels, names)])
        places = {
            c: (centres[0][c.x_axis], centres[1][c.y_axis])
            for c in feet
            if c.x_axis in centres[0] and c.y_axis in centres[1]
        }
    if source == _STRESSES and any(
        foot.kind != "node" and crossing not in places for crossing, foot in feet.items()
    ):
        places = {}
    for crossing, (x_mm, y_mm) in places.items():
        feet[crossing].place_m = tidy(x_mm / 1e3), tidy(y_mm / 1e3)
    if places:
        building.took(Text("支点の位置", "The supports' places"), source)
    if places and not building.grid and source == _STRESSES:
        building.grid = [
            {"name": name, key: tidy(at / 1e3)}
            for key, axes in zip(("x_m", "y_m"), centres, strict=True)
            for name, at in axes.items()
        ]
        building.account.notes.append(
            Text(
                "支点の位置と通り芯は基礎梁の部材長（構造心の間隔）から求めました。図面の通り芯とはずれることがあります。",
                "The places and grid lines follow from the beams' lengths, between structural centres. The drawings' grid may differ.",
            ).then(ask_for(_SPANS, _NODES))
        )
    if table:
        building.spans = _spans(export, table, members, feet)
        building.took(Text("基礎梁", "Foundation beams"), table.title)


def _axes(table: Section | None) -> tuple[tuple[_Axes, _Axes], tuple[_Axes, _Axes]]:
    """Where the grid lines are, and where their structural centres are, in X and in Y."""
    lines: tuple[_Axes, _Axes] = {}, {}
    centres: tuple[_Axes, _Axes] = {}, {}
    for way, line, centre in zip(("<X方向>", "<Y方向>"), lines, centres, strict=True) if table else ():
        assert table
        start, span = table.column(way, "軸-軸"), table.column(way, "スパン", unit="mm")
        axis, shift = table.column(way, "軸"), table.column(way, "ズレ", unit="mm")
        for row in table.rows:
            if name := row.name(start):
                line[row.name(start.next)] = line.setdefault(name, 0.0) + row.required(span)
        centre |= {
            name: line[name] + (row.number(shift) or 0.0)
            for row in table.rows
            if (name := row.name(axis)) in line
        }
    return lines, centres


def _members(table: Section, levels: set[str], names: tuple[set[str], set[str]]) -> Iterator[_Member]:
    """The beams at the supports' levels. A row names its frame, but not whether that is an X axis or a Y axis."""
    level, frame, start = table.column("層"), table.column("フレーム"), table.column("軸-軸")
    rows = [
        (row, row.name(frame), row.name(start), row.name(start.next))
        for row in table.rows
        if row.text(level) in levels
    ]
    x_names, y_names = set(names[0]), set(names[1])
    for _ in range(3):  # an axis that has no support is known by the axes that it crosses
        for _, own, *ends in rows:
            for ours, theirs in ((x_names, y_names), (y_names, x_names)):
                if (own in ours and own not in theirs) or any(
                    end in theirs and end not in ours for end in ends
                ):
                    ours.add(own)
                    theirs.update(ends)
    for row, own, one, other in rows:
        runs_along_x = own in y_names and {one, other} <= x_names
        runs_along_y = own in x_names and {one, other} <= y_names
        if runs_along_x and runs_along_y:
            raise row.fault(
                frame,
                Message(
                    "axis-is-x-and-y",
                    f"軸名 {own} が X 軸にも Y 軸にもあり、梁の向きを決められません。SS7 で別の軸名にしてください。",
                    f"{own} names both an X axis and a Y axis, so the beam's direction is not known. Rename one in SS7.",
                    axis=own,
                ),
            )
        if runs_along_x or runs_along_y:
            at = row.text(level)
            first, last = (
                Crossing(at, end, own) if runs_along_x else Crossing(at, own, end) for end in (one, other)
            )
            yield _Member(first, last, row)


def _axes_from_lengths(table: Section, members: list[_Member]) -> tuple[_Axes, _Axes]:
    """The axes as the beams' lengths space them, from the first support's. None, unless all the frames agree."""
    length = table.column("部材長", unit="mm")
    found: tuple[_Axes, _Axes] = {}, {}
    for way, axes in enumerate(found, 1):
        steps: dict[str, list[tuple[str, float]]] = {}
        for start, end, row in members:
            if start[way] != end[way]:
                steps.setdefault(start[way], []).append((end[way], row.required(length)))
                steps.setdefault(end[way], []).append((start[way], -row.required(length)))
        reached = list(steps)[:1]
        axes |= dict.fromkeys(reached, 0.0)
        for axis in reached:
            for other, step in steps[axis]:
                if other not in axes:
                    axes[other] = axes[axis] + step
                    reached.append(other)
                elif abs(axes[other] - axes[axis] - step) > _AGREES_MM:
                    return {}, {}
    x_axes, y_axes = (dict(sorted(axes.items(), key=lambda item: item[1])) for axes in found)
    return x_axes, y_axes


def _spans(
    export: Export, table: Section, members: list[_Member], feet: Mapping[Crossing, Foot]
) -> list[Span]:
    mark, size, concrete = table.column("符号"), table.find("b×D", "中央"), table.find("コンクリート", "材料")
    levers = _levers_mm(export.section("基礎梁への曲げ戻し応力表"))
    spans = []
    for start, end, row in members:
        width, depth = sides_mm(row.text(size)) or (None, None)
        lever = max((levers[crossing] for crossing in (start, end) if crossing in levers), default=None)
        keys = present(
            name=row.text(mark),
            width_mm=width,
            depth_mm=depth,
            fc_mpa=concrete_mpa(row.text(concrete)),
            lever_mm=lever,
        )
        spans.append(Span(feet[start].name, feet[end].name, keys))
    return spans


def _levers_mm(table: Section | None) -> dict[Crossing, float]:
    if table is None:
        return {}
    columns = [table.column(f"{axis}方向", "h", unit="mm") for axis in "XY"]
    return {
        crossing: max(row.number(column) or 0.0 for column in columns)
        for crossing, row in first_rows(table).items()
    }
