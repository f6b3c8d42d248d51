"""The sizes that follow from a pile type's choices, and the pile that they make."""

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate
from typing import Any

from kuicalc.core.schema.number import read_number
from kuicalc.design.foundation.splices import SHORTEST_PIECE_M, carried_m
from kuicalc.design.input.stated import stated
from kuicalc.design.sizing import buildability
from kuicalc.design.sizing.buildability import up_to
from kuicalc.design.sizing.keys import Value
from kuicalc.design.sizing.template import Template, Zone
from kuicalc.mechanics.axial.methods.nodular import ENLARGEMENT, NodularPile
from kuicalc.mechanics.catalog import bars as bar_catalog
from kuicalc.mechanics.catalog import phc
from kuicalc.mechanics.catalog.bars import Bars, Hoops
from kuicalc.mechanics.head.joint import BOND_LENGTH, BOND_STRENGTH

Table = dict[str, Any]
_HEAD_CHOICES = ("inner_rings", "ring_thickness_mm", "weld_leg_mm", "bars", "cap_width_mm", "cap_height_mm")
_WIDTHS = ("wing_diameter_mm", "base_diameter_mm", "bell_diameter_mm", "enlarged_diameter_mm")
_NOT_OF_THE_SECTION = ("length_m", "sizing")


class Sizes(dict[tuple[str, int | None], Value]):
    """A pile type's choices by name and zone. Each derived size needs only the choices that come before it."""

    def __init__(self, template: Template, chosen: dict[Any, Value]) -> None:
        super().__init__(chosen)
        self.template, self.pile = template, template.pile

    @property
    def diameter_mm(self) -> float:
        return float(self["diameter_mm", None])

    @property
    def _widening_mm(self) -> float:
        return self.diameter_mm - self.template.diameter_mm

    @property
    def length_m(self) -> float:
        return round(float(self["tip_depth_m", None]) - self.pile.head_depth_m, 6)

    def left_m(self, index: int) -> float:
        """The length from the top of a zone to the tip. A tip tube is part of the lowest zone here."""
        return round(self.length_m - sum(float(self["length_m", above]) for above in range(index)), 6)

    @cached_property
    def lengths_m(self) -> list[float]:
        """The length of each zone."""
        last = len(self.template.shaft) - 1
        lengths = [*(self["length_m", index] for index in range(last)), self.left_m(last)]
        if (tube := self.template.zones[-1]).is_tube:
            lowest = max((index for index, length in enumerate(lengths) if length), default=0)
            lengths[lowest] = round(lengths[lowest] - tube.length_m, 6)
            lengths.append(tube.length_m)
        return lengths

    def zone_at(self, depth_m: float, top_m: float, bottom_m: float) -> int:
        """The zone at a depth within a piece, which is between the other two depths."""
        below_head = min(max(depth_m, top_m + 1e-3), bottom_m - 1e-3) - self.pile.head_depth_m
        return min(sum(end < below_head for end in accumulate(self.lengths_m)), len(self.lengths_m) - 1)

    def _node_mm(self, index: int) -> float | None:
        segment = self.template.zones[index].segment
        if entry := self.get(("product", index)):
            return self.template.entries.get(entry.name, segment).node_diameter_mm  # type: ignore[no-any-return]
        return segment.node_diameter_mm and (
            buildability.node_mm(self.diameter_mm) if self._widening_mm else segment.node_diameter_mm
        )

    @property
    def _shafts_mm(self) -> list[float]:
        zones = self.template.zones
        return [
            self._node_mm(i) or zone.segment.diameter_mm + self._widening_mm for i, zone in enumerate(zones)
        ]

    @property
    def enlarged_mm(self) -> float:
        """The diameter of a nodular pile's enlarged hole, to a size that an auger has."""
        assert isinstance(self.pile, NodularPile)
        if self["enlargement_ratio", None] == self.pile.enlargement and not self._widening_mm:
            return self.pile.enlarged_diameter_mm
        plain = 1 / ENLARGEMENT(D_e=1.0, D_o=self._shafts_mm[-1])
        return min(up_to(round(self["enlargement_ratio", None] * plain, 3), 50), round(2 * plain, 3))

    @cached_property
    def widest_mm(self) -> float:
        widths = [self.get((name, None), 0.0) for name in ("wing_diameter_mm", "bell_diameter_mm")]
        if ("enlargement_ratio", None) in self:
            widths.append(self.enlarged_mm)
        if (entry := self.get(("product", None))) and entry.name != self.pile.product:
            lent = self.template.products.products[entry.name]
            widths += [
                read_number(w) or 0.0
                for w in (*map(lent.get, _WIDTHS), lent.get("wing", {}).get("diameter_mm"))
            ]
        elif self.template.is_bought_whole:
            widths.append(self.pile.widest_mm)
        return float(max(*widths, *self._shafts_mm))

    @property
    def least_spacing_mm(self) -> float:
        return buildability.least_spacing_mm(self.pile, max(self._shafts_mm), self.widest_mm)

    @property
    def embedment_mm(self) -> float:
        head = self.pile.head
        if head.connection == "embedded" and self._widening_mm:
            return up_to(head.embedment_mm * self.diameter_mm / self.template.diameter_mm, 10)
        return head.embedment_mm

    @property
    def _bore_change_mm(self) -> float:
        top = self.template.zones[0].segment
        if top.bare_pipe:
            wall = self.get(("wall_mm", 0), top.wall)
        else:
            wall = (
                phc.SIZES[self.diameter_mm].wall_mm
                if self._widening_mm and self.diameter_mm in phc.SIZES
                else top.wall
            )
        return float(self._widening_mm - 2 * (wall - top.wall))

    @property
    def _is_caged(self) -> bool:
        top = self.pile.segments[0]
        return (self.pile.head.bar_circle_mm or math.inf) < top.diameter_mm - 2 * top.wall

    def bar_circle_mm(self, size: int) -> float:
        """The circle of the head's bars. Those welded to the pile stay on its face, and a cage keeps clear of its wall."""
        head = self.pile.head
        assert head.bar_circle_mm is not None and head.bars is not None
        thicker = size - Bars.named(head.bars).size
        if self._is_caged:
            return round(head.bar_circle_mm + self._bore_change_mm - thicker, 1)
        is_outside = head.bar_circle_mm > self.template.diameter_mm
        return round(head.bar_circle_mm + self._widening_mm + (thicker if is_outside else -thicker), 1)

    def cage_circle_mm(self, zone: Zone, size: int, hoop_size: int) -> float:
        """The circle of a cast-in-place zone's bars, which keep their cover or else get the customary one."""
        own = zone.segment
        own_sizes = Bars.named(own.bars).size, Hoops.named(own.hoops).size
        if (
            not self._widening_mm
            and size <= own_sizes[0]
            and hoop_size <= own_sizes[1]
            and self.template.ranges.only
        ):
            return float(own.bar_circle_mm)
        cover = (own.diameter_mm - own.bar_circle_mm - own_sizes[0]) / 2 - own_sizes[1]
        circle = (
            own.diameter_mm
            + self._widening_mm
            - 2 * (max(cover, buildability.CAST_COVER_MM) + hoop_size)
            - size
        )
        return float(circle // 10 * 10)

    @property
    def _largest_bar(self) -> int:
        """The size of the largest bars that pass into the cap, or 0."""
        head = self.pile.joint_head
        own = self.get(("bars", 0 if self.pile.is_cast_in_place else None), head.bars)
        return max((Bars.named(bars).size for bars in (own, head.inner_bars) if bars), default=0)

    @property
    def bars_width_mm(self) -> float:
        if ("bars", None) not in self:
            return 0.0
        return self.bar_circle_mm(size := Bars.named(self["bars", None]).size) + size

    @property
    def _bond_length_mm(self) -> float:
        head = self.pile.joint_head
        if not (self._largest_bar and head.bar_grade):
            return 0.0
        strength = bar_catalog.yield_mpa(head.bar_grade)
        return BOND_LENGTH(σ_y=strength, d_b=self._largest_bar, f_b=BOND_STRENGTH(F_c=head.fc_mpa))

    @property
    def bond_mm(self) -> float:
        """The length of bar in the cap that the check asks for."""
        return self.anchorage_mm if self.pile.head.anchorage_length_mm else self._bond_length_mm

    @property
    def anchorage_mm(self) -> float:
        """The length of bar in the cap that custom and the check ask for."""
        if (own := self.pile.head.anchorage_length_mm) and self.template.ranges.only:
            return own
        return up_to(max(buildability.anchorage_mm(self._largest_bar), self._bond_length_mm), 5)

    def data(self) -> Table | None:
        """The pile as a project file would give it. None if it would need a piece that nobody makes."""
        if (segments := self._segments()) is None:
            return None
        data: Table = self.template.data | {"segments": segments, "head": self._head()}
        if entry := self.get(("product", None)):
            data["product"] = entry.name
        if ("wing_diameter_mm", None) in self:
            sizes = {key: self[f"wing_{key}", None] for key in ("diameter_mm", "thickness_mm")}
            data["wing"] = data["wing"] | sizes
        if ("enlargement_ratio", None) in self:
            data |= {
                "enlarged_diameter_mm": self.enlarged_mm,
                "enlarged_length_m": self["enlarged_length_m", None],
            }
        if bell := self.get(("bell_diameter_mm", None)):
            data["bell_diameter_mm"] = bell if bell > self.diameter_mm else None
        data["spacing_mm"] = self["spacing_mm", None] or None
        shape = [key for key in data if key not in ("head", "spacing_mm")]
        if any(data[key] != self.template.data.get(key) for key in shape):
            data["weight_kn"] = None  # it was the old pile's
        return stated({key: value for key, value in data.items() if value is not None})  # type: ignore[no-any-return]

    def _section(self, index: int) -> Table:
        zone = self.template.zones[index]
        data, pipe = dict(zone.data), zone.segment.pipe
        if entry := self.get(("product", index)):
            return data | {"product": entry.name}
        if self._widening_mm:
            data["diameter_mm"] = self.diameter_mm
            if node := self._node_mm(index):
                data["node_diameter_mm"] = node
            if pipe and zone.segment.has_concrete_wall and self.diameter_mm in phc.SIZES:
                data["wall_mm"] = phc.SIZES[self.diameter_mm].wall_mm
        for name in ("wall_mm", "grade", "bars", "hoops"):
            if (name, index) in self:
                data[pipe.wall_key if name == "wall_mm" else name] = self[name, index]
        if ("bars", index) in self:
            # The cages are lapped, so all stand on the circle that the thickest hoops leave.
            hoop = max(Hoops.named(value).size for (name, _), value in self.items() if name == "hoops")
            data["bar_circle_mm"] = self.cage_circle_mm(zone, Bars.named(data["bars"]).size, hoop)
        return data

    def _segments(self) -> list[Table] | None:
        template, lengths = self.template, self.lengths_m
        parts = [(self._section(index), length) for index, length in enumerate(lengths) if length]
        if min(lengths) < 0:
            return None
        if template.ranges.only and lengths == [zone.length_m for zone in template.zones]:
            return [data | {"length_m": length} for data, length in parts]
        runs: list[tuple[Table, float]] = []
        for data, length in parts:
            if runs and _is_same(runs[-1][0], data) and not (runs[-1][0].get("sizing") or data.get("sizing")):
                data, length = runs[-1][0], runs.pop()[1] + length
            runs.append((data, round(length, 6)))
        if self.pile.is_cast_in_place:
            return [data | {"length_m": length} for data, length in runs]
        pipes = {zone.segment.kind for zone in template.zones if zone.segment.bare_pipe}
        is_on_a_pipe = (
            self.pile.has_wing and len(runs) > 1 and all(data["kind"] in pipes for data, _ in runs[-2:])
        )
        has_tube = is_on_a_pipe and runs[-1][1] < SHORTEST_PIECE_M
        tube = runs.pop() if has_tube else ({}, 0.0)
        runs[-1] = runs[-1][0], runs[-1][1] + tube[1]
        own = carried_m(self.pile) if template.ranges.only else []
        if any(length < SHORTEST_PIECE_M and length not in own for _, length in runs):
            return None
        pieces = [piece for run in runs for piece in _cut(*run, run is runs[-1] and not has_tube)]
        pieces[0].pop("splice", None)
        pieces[-1]["length_m"] = round(pieces[-1]["length_m"] - tube[1], 6)
        return pieces + [tube[0] | {"length_m": tube[1]}] * has_tube

    def _head(self) -> Table:
        own, head = self.pile.head, dict(self.template.data["head"])
        head |= {name: self[name, None] for name in _HEAD_CHOICES if (name, None) in self}
        if not own.ring_thickness_mm and head.get("ring_thickness_mm") == own.ring_thickness(
            self.diameter_mm
        ):
            del head["ring_thickness_mm"]
        if own.bars:
            head["bar_circle_mm"] = self.bar_circle_mm(Bars.named(head["bars"]).size)
        if own.inner_bar_circle_mm:
            head["inner_bar_circle_mm"] = round(own.inner_bar_circle_mm + self._bore_change_mm, 1)
        if own.anchorage_length_mm:
            head["anchorage_length_mm"] = self.anchorage_mm
        head["embedment_mm"] = self.embedment_mm
        if infill := own.infill_length_mm:
            if self._widening_mm:
                infill = up_to(infill * self.diameter_mm / self.template.diameter_mm, 10)
            if self._is_caged and not self.template.ranges.only:
                infill = max(infill, up_to(self._bond_length_mm, 10))
            head["infill_length_mm"] = infill
        return head


def _is_same(one: Table, other: Table) -> bool:
    return all(one.get(key) == other.get(key) for key in {*one, *other} if key not in _NOT_OF_THE_SECTION)


def _cut(data: Table, length_m: float, is_lowest: bool) -> Iterator[Table]:
    """A zone's pieces. A range of its length would be wrong for one piece of several, and for the lowest."""
    lengths = buildability.pieces_m(length_m)
    if (len(lengths) > 1 or is_lowest) and "length_m" in data.get("sizing", ()):
        data = data | {"sizing": {key: value for key, value in data["sizing"].items() if key != "length_m"}}
    return (data | {"length_m": length} for length in lengths)
