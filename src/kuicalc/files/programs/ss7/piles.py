"""SS7's caps and ready-made piles."""

import math
import re
from collections.abc import Mapping

from kuicalc.core.schema.number import normalise
from kuicalc.core.text import Text
from kuicalc.files.programs.building import (
    UNKNOWN,
    Building,
    Foot,
    Keys,
    PlacedPile,
    counted,
    named_type,
    present,
    tidy,
)
from kuicalc.files.programs.marks import concrete_mpa, size_after, weakest_bar_grade
from kuicalc.files.programs.ss7.loads import ask_for
from kuicalc.files.programs.ss7.sections import Export, Row, Section
from kuicalc.files.programs.ss7.supports import Crossing, first_rows
from kuicalc.files.tables.cells import some

_CAPS, _PILES = "独立杭基礎断面リスト", "既製杭断面リスト"
_LEAST_SKK_MM = 318.5
_AREA_PRINTED_M2 = 0.011


def enter_piles(export: Export, building: Building, table: Section, feet: Mapping[Crossing, Foot]) -> None:
    """`table` is that of the axial forces, which gives each support's marks."""
    if not (pile_mark := table.find("杭符号")):
        building.account.notes.append(
            Text(
                "SS7 のモデルに杭がありません。軸力に含まれる基礎自重は、そのモデルの直接基礎のものです。",
                "The SS7 model has no piles. The weight in its axial forces is that of its own footings.",
            )
        )
        return
    listed = export.section(_CAPS)
    if not listed:
        building.account.missing.append(
            Text("杭の本数とキャップがありません。", "There are no caps or numbers of piles.").then(
                ask_for(_CAPS)
            )
        )
    caps: dict[str, list[Row]] = {}
    for row in listed.rows if listed else ():
        caps.setdefault(row.text(row.section.column("符号")), []).append(row)
    segments, areas, shifts = (
        _segments(export.section(_PILES)),
        first_rows(export.section("基礎自重")),
        first_rows(export.section("偏心距離")),
    )
    unplaced = []
    for crossing, row in first_rows(table).items():
        foot, mark = feet[crossing], row.text(table.column("符号"))
        if not (pile := row.text(pile_mark)):
            continue
        own = segments.get(pile, [])
        if not (rows := caps.get(mark)):
            foot.pile = named_type(building.piles, pile, present(segments=own))
            continue
        cap = _Cap(rows[0], own[0].get("diameter_mm") if own else None)
        foot.count = cap.count if len({_Cap(other, None).count for other in rows}) == 1 else None
        foot.pile = _pile_type(building, pile, own, cap)
        area = (
            areas[crossing].number(areas[crossing].section.column("A", unit="m2"))
            if crossing in areas
            else None
        )
        keys = cap.keys(area)
        shift = (
            [
                shifts[crossing].number(shifts[crossing].section.column(e, unit="mm")) or 0
                for e in ("ex", "ey")
            ]
            if crossing in shifts
            else []
        )
        # One mark has a row for each way that it is turned, and no table says which a support has.
        if any(shift) or any(other.cells != rows[0].cells for other in rows) or not cap.piles_mm:
            keys["piles_mm"] = UNKNOWN
            mark = f"{mark}_{foot.name}" if any(shift) or len(rows) > 1 else mark
            unplaced.append(foot.name + (f" (ex={shift[0]:g}, ey={shift[1]:g})" if any(shift) else ""))
        else:
            foot.piles = tuple(PlacedPile(x, y, cap.diameter_mm) for x, y in cap.piles_mm)
        foot.cap = named_type(building.caps, mark, keys)
    _tell(building, bool(segments), unplaced)


def _tell(building: Building, has_segments: bool, unplaced: list[str]) -> None:
    account = building.account
    if building.caps:
        building.took(counted("キャップ", "Types of cap", len(building.caps)), _CAPS)
    if has_segments:
        building.took(counted("杭符号", "Pile types", len(building.piles)), _PILES)
        account.notes.append(
            Text(
                "SS7 に入力された杭の支持力は取り込みません。鋼管は強度区分だけが書かれているため、"
                "径に応じて同じ F 値の STK か SKK としています。",
                "The bearing capacities typed into SS7 are not taken. It gives a pipe's class of strength only, "
                "so the grade is STK or SKK by the diameter, which have the same F.",
            )
        )
    if unplaced:
        names = some(unplaced)
        account.missing.append(
            Text(
                f"偏心の向きや杭の並びがファイルから決まらない支点があります（{names.ja}）。キャップの piles_mm を入力してください。",
                f"The file does not show which way some piles are laid out or offset ({names.en}). Give their caps' piles_mm.",
            )
        )


def _pile_type(building: Building, mark: str, segments: list[Keys], cap: "_Cap") -> str:
    """A type's head is that of the least cap that it stands in."""
    head = present(embedment_mm=cap.size("埋込長"), fc_mpa=cap.fc_mpa)
    depth = cap.size("Df")
    keys = present(head_depth_m=None if depth is None else tidy(depth / 1e3), segments=segments, head=head)
    sizes = {"cap_width_mm": cap.head_width_mm, "cap_height_mm": cap.size("せい")}
    bare = {
        name: {**pile, **present(head={k: v for k, v in pile.get("head", {}).items() if k not in sizes})}
        for name, pile in building.piles.items()
    }
    name = named_type(bare, mark, keys)
    if own := building.piles.setdefault(name, keys).get("head"):
        own |= {key: min(size, own.get(key, size)) for key, size in sizes.items() if size}
    return name


class _Cap:
    """A row of the list of caps."""

    def __init__(self, row: Row, diameter_mm: float | None) -> None:
        self._row, self._table, self.diameter_mm = row, row.section, diameter_mm
        match = re.match(r"(\d{1,3})\s*-", normalise(self._text("本数-符号")))
        self.count = int(match[1]) if match else None
        self.fc_mpa = concrete_mpa(self._text("コンクリート", "材料"))

    def _text(self, *headers: str) -> str:
        return self._row.text(self._table.find(*headers))

    def size(self, *headers: str) -> float | None:
        return self._row.number(self._table.find(*headers, unit="mm"))

    @property
    def piles_mm(self) -> list[tuple[float, float]]:
        """Of one pile, a pair or a rectangle of four. Other layouts have not been seen."""
        half_x, half_y = ((self.size(key) or 0) / 2 for key in ("Px", "Py"))
        way = normalise(self._text("配置"))[:1].upper()
        if self.count == 1:
            return [(0, 0)]
        if self.count == 2 and way == "X" and half_x:
            return [(-half_x, 0), (half_x, 0)]
        if self.count == 2 and way == "Y" and half_y:
            return [(0, -half_y), (0, half_y)]
        if self.count == 4 and half_x and half_y:
            return [(x, y) for y in (-half_y, half_y) for x in (-half_x, half_x)]
        return []

    @property
    def head_width_mm(self) -> float | None:
        edges = [edge for key in ("Ex", "Ey") if (edge := self.size(key))]
        return math.ceil(self.diameter_mm) + 2 * min(edges) if edges and self.diameter_mm else None

    def _widths_mm(self, area_m2: float | None) -> list[float | str]:
        """An edge distance is from the pile's face. Where the cap's area says otherwise, the widths are not known."""
        edges = [self.size("Ex"), self.size("Ey")]
        if self.piles_mm and self.diameter_mm and all(edges):
            spreads = [max(along) - min(along) for along in zip(*self.piles_mm, strict=True)]
            x, y = (
                spread + math.ceil(self.diameter_mm) + 2 * (edge or 0)
                for spread, edge in zip(spreads, edges, strict=True)
            )
            if area_m2 is None or abs(x * y / 1e6 - area_m2) < _AREA_PRINTED_M2:
                return [x, y]
        return [UNKNOWN, UNKNOWN]

    def keys(self, area_m2: float | None) -> Keys:
        width_x, width_y = self._widths_mm(area_m2)
        ways = ("X方向", "Y方向")
        bent = [way for at, way in enumerate(ways) if any(pile[at] for pile in self.piles_mm)]
        cover = max(self.size(way, "dt") or 0 for way in bent or ways)
        return present(
            piles_mm=[list(point) for point in self.piles_mm],
            width_x_mm=width_x,
            width_y_mm=width_y,
            height_mm=self.size("せい"),
            fc_mpa=self.fc_mpa,
            bars_x=self._text(ways[0], "本数-径"),
            bars_y=self._text(ways[1], "本数-径"),
            bar_grade=weakest_bar_grade(*(self._text(way, "材料") for way in ways)),
            bar_level_mm=cover + (self.size("埋込長") or 0) if cover else None,  # dt is from the pile's end
        )


def _segments(table: Section | None) -> dict[str, list[Keys]]:
    """Each pile's segments, from the top."""
    if table is None:
        return {}
    mark, kind, size = table.column("符号"), table.column("種類"), table.column("杭径・杭種/鋼管厚")
    own, whole = table.column("杭長", unit="m"), table.find("杭解析長", unit="m")
    piles = {}
    for rows in table.records(mark):
        rows = [row for row in rows if row.text(kind)]
        lengths = [row.number(own) or None for row in rows]
        # The analysis runs from the cap's underside, as our lengths do. So the top segment is what it leaves.
        if rows and (total := rows[0].number(whole)) and all(lengths[1:]):
            lengths[0] = total - sum(filter(None, lengths[1:]))
        if rows:
            piles[rows[0].text(mark)] = [
                _segment(row.text(kind), row.text(size), length)
                for row, length in zip(rows, lengths, strict=True)
            ]
    return piles


def _segment(kind: str, size: str, length_m: float | None) -> Keys:
    kind, diameter, wall = normalise(kind).upper(), size_after("[φΦ]", size), size_after("t=", size)
    keys = present(length_m=length_m and tidy(length_m), diameter_mm=diameter)
    if kind.startswith("鋼管杭"):
        strength = re.search("400|490", kind)
        grade = strength and diameter and ("SKK" if diameter >= _LEAST_SKK_MM else "STK") + strength[0]
        return {"kind": "steel"} | keys | present(wall_mm=wall, grade=grade)
    named = re.match("PHC|SC|C?(PRC)", kind)
    rank = re.search("([ABC])種", normalise(size)) if kind.startswith("PHC") else None
    return present(kind=named and (named[1] or named[0]).lower()) | keys | present(grade=rank and rank[1])
