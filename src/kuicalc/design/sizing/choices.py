"""One pile type's choices, and what each may be, given those before it."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from kuicalc.core.schema.ranges import FIXED, narrowed
from kuicalc.design.foundation.splices import SHORTEST_PIECE_M
from kuicalc.design.sizing import buildability
from kuicalc.design.sizing.buildability import COVER_MM, steps
from kuicalc.design.sizing.keys import Design, Key, Value, size_of
from kuicalc.design.sizing.sections import MAKERS_KEYS
from kuicalc.design.sizing.sizes import Sizes
from kuicalc.design.sizing.template import Template, Zone
from kuicalc.mechanics.axial.methods.cast_in_place import CastInPlacePile
from kuicalc.mechanics.axial.methods.nodular import NodularPile
from kuicalc.mechanics.axial.methods.screw import ScrewPile
from kuicalc.mechanics.body import rc_details
from kuicalc.mechanics.cap.layout import usual_layout
from kuicalc.mechanics.catalog import bars as bar_catalog
from kuicalc.mechanics.catalog import phc, steel
from kuicalc.mechanics.catalog.bars import AREAS_MM2, Bars, Hoops
from kuicalc.mechanics.head import anchorage
from kuicalc.mechanics.head.joint import VIRTUAL_DIAMETER

_HEAD_BARS, _CAGE_BARS = (19, 22, 25, 29, 32, 35), (22, 25, 29, 32, 35, 38)
_CAP_BARS_PERCENT = (0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0)
_LEAST_BARS_PERCENT = 0.4
_FIRST = ("products", "product", "diameter_mm")
_ALSO_DEPENDS_ON = {
    "wing_thickness_mm": ("wing_diameter_mm",),
    "enlarged_length_m": ("tip_depth_m",),
    "length_m": ("tip_depth_m", "length_m"),
    "wall_mm": ("tip_depth_m", "length_m", "wall_mm", "wing_thickness_mm"),
    "grade": ("tip_depth_m", "length_m", "grade"),
    "product": ("tip_depth_m", "length_m"),
    "hoops": ("tip_depth_m", "length_m"),
    "weld_leg_mm": ("ring_thickness_mm",),
    "bars": ("tip_depth_m", "length_m", "wall_mm", "grade", "bars"),
    "spacing_mm": ("wing_diameter_mm", "enlargement_ratio", "bell_diameter_mm"),
    "cap_width_mm": ("bars",),
    "cap_height_mm": ("bars", "spacing_mm"),
    "group_cap_height_mm": ("cap_height_mm", "spacing_mm"),
}
# These matter only where piles stand in groups.
_OF_GROUPS = ("spacing_mm", "group_cap_height_mm", "cap_bars_percent", "cap_top_bars_percent")


def _least_bars_mm2(diameter_mm: float) -> float:
    return _LEAST_BARS_PERCENT / 100 * math.pi * diameter_mm**2 / 4


class Site(NamedTuple):
    """What a pile type's supports ask of it.

    Its tip stands in the layer whose top is at `bearing_m` or below it, and no deeper than `bottom_m`. It may stay at
    `own_tip_m` if that is less far in, and can be put down to `reach_m`. Its diameter is usually between the two `diameters_mm`.
    It `has_slabs` if sizing draws caps that are checked as slabs, and `has_plain_caps` if some are not checked.
    If it `may_warn`, a wing may be thicker than the check's theory suits.
    """

    bearing_m: float
    bottom_m: float
    own_tip_m: float
    reach_m: float
    diameters_mm: tuple[float, float]
    has_slabs: bool
    has_plain_caps: bool
    is_pushed_over: bool
    may_warn: bool


class PileChoices:
    """The choices of one pile type.

    `own` has the project's values, in the order in which choices depend on each other.
    """

    def __init__(self, name: str, template: Template, site: Site) -> None:
        self.name, self.template, self.site = name, template, site
        self.pile, self.ranges, self.zones = template.pile, template.ranges, template.zones
        self.own = {Key(name, key, index): value for key, index, value in self._own_values()}
        keys = list(self.own)
        self._depends_on = {
            key: [k for k in keys[:place] if k.name in (*_FIRST, *_ALSO_DEPENDS_ON.get(key.name, ()))]
            for place, key in enumerate(keys)
        }
        self._options: dict[tuple[Value, ...], list[Value]] = {}

    def _own_values(self) -> Iterator[tuple[str, int | None, Value]]:
        pile, head, template = self.pile, self.pile.head, self.template
        if products := self.ranges.products:
            wing = (pile.wing.diameter_mm, pile.wing.thickness_mm) if isinstance(pile, ScrewPile) else ()
            yield "products", None, (template.diameter_mm, pile.segments[-1].wall, *wing)[: len(products[0])]
        elif pile.product:
            yield "product", None, template.pile_entry(pile.product)
        yield "diameter_mm", None, template.diameter_mm
        yield "tip_depth_m", None, pile.tip_depth_m
        if isinstance(pile, ScrewPile) and template.has_free_wing:
            yield "wing_diameter_mm", None, pile.wing.diameter_mm
            yield "wing_thickness_mm", None, pile.wing.thickness_mm
        if isinstance(pile, NodularPile) and not template.is_bought_whole:
            yield "enlargement_ratio", None, pile.enlargement
            yield "enlarged_length_m", None, pile.enlarged_length_m
        if isinstance(pile, CastInPlacePile) and (pile.bell_diameter_mm or self.ranges.bell_diameter_mm):
            yield "bell_diameter_mm", None, pile.bell_diameter_mm or template.diameter_mm
        yield from (("length_m", index, zone.length_m) for index, zone in enumerate(template.shaft[:-1]))
        for index, zone in enumerate(self.zones):
            yield from ((name, index, value) for name, value in self._own_section(zone))
        if head.inner_rings:
            yield "inner_rings", None, head.inner_rings
        if head.has_rings:
            yield "ring_thickness_mm", None, head.ring_thickness(template.diameter_mm)
        if head.has_rings and head.weld_leg_mm:
            yield "weld_leg_mm", None, head.weld_leg_mm
        if head.bars:
            yield "bars", None, head.bars
        yield "spacing_mm", None, pile.spacing_mm or 0.0
        yield "cap_width_mm", None, head.cap_width_mm
        yield "cap_height_mm", None, head.cap_height_mm
        if self.site.has_slabs:
            yield "group_cap_height_mm", None, head.cap_height_mm
            yield "cap_bars_percent", None, _CAP_BARS_PERCENT[0]
            yield "cap_top_bars_percent", None, 0.0

    def _own_section(self, zone: Zone) -> Iterator[tuple[str, Value]]:
        segment = zone.segment
        if segment.product:
            yield "product", self.template.segment_entry(zone)
        elif not (segment.certified or self.template.keeps_sections):
            for name in zone.rules.choices:
                yield name, segment.pipe.wall_mm if name == "wall_mm" else getattr(segment, name)

    def key(self, name: str, segment: int | None = None) -> Key:
        return Key(self.name, name, segment)

    def sizes(self, design: Design) -> Sizes:
        return Sizes(self.template, {key[1:3]: design[key] for key in self.own if key in design})

    def stated(self, key: Key) -> Any:
        """The user's range for a choice. With `only`, one that has none is fixed."""
        ranges = self.ranges if key.segment is None else self.zones[key.segment].ranges
        stated = getattr(ranges, key.name, None)
        return FIXED if stated is None and self.ranges.only else stated

    def is_idle(self, key: Key, design: Design, most: int) -> bool:
        """Whether a choice makes no difference: it is of a zone with no length, or of groups where there are none."""
        if key.segment is None or key.name == "length_m":
            return key.name in _OF_GROUPS and most == 1
        return not self.sizes(design).lengths_m[key.segment]

    def options(self, key: Key, design: Design, most: int) -> list[Value]:
        """The values on offer, weakest first, where a support has at `most` so many piles.

        `design` need hold only the choices before this one.
        """
        is_by_count = key.name in _OF_GROUPS or key.name == "cap_height_mm"
        state = (key, is_by_count and most, *map(design.get, self._depends_on[key]))
        if (found := self._options.get(state)) is None:
            found = sorted(dict.fromkeys(self._find_options(key, design, most)), key=size_of)
            found = self._options[state] = found[:1] if self.is_idle(key, design, most) else found
        return found

    def _find_options(self, key: Key, design: Design, most: int) -> Sequence[Value]:
        own, stated, sizes = self.own[key], self.stated(key), self.sizes(design)
        if key.name == "products":
            return list(stated)
        if (given := self._set_by_product(key, design)) is not None:
            return [given]
        if key.name == "product":
            if key.segment is not None:
                entries = self.template.segment_entries(self.zones[key.segment], sizes.diameter_mm)
                return [own] if stated == FIXED and own in entries else entries
            names = [own.name] if stated == FIXED else stated
            return [entry for entry in self.template.pile_entries() if not names or entry.name in names]
        if key.name == "spacing_mm" and most == 1:
            return [own if not own or own > sizes.widest_mm else 0.0]
        if key.name == "spacing_mm" and stated == FIXED and not self.ranges.spacing_mm:
            is_as_it_was = own and sizes.widest_mm <= self.pile.widest_mm
            return [own if is_as_it_was else max(own, sizes.least_spacing_mm)]
        if stated == FIXED:
            return [own]
        if isinstance(stated, tuple):
            return [value for value in stated if self._can_be_built(key, value, sizes)]
        usual, possible = self._offered(key, sizes, most)
        # The project's own value stays on offer for its own diameter, stock size or not.
        is_own = key.name == "diameter_mm" or sizes.diameter_mm == self.template.diameter_mm
        if is_own and key.name != "tip_depth_m":
            usual, possible = [*usual, own], [*(possible or usual), own]
        return [
            value
            for value in narrowed(stated, own, usual, possible)
            if self._can_be_built(key, value, sizes) and self._is_customary(key, value, sizes, most)
        ]

    def _set_by_product(self, key: Key, design: Design) -> Value | None:
        if key.name == "diameter_mm" and (entry := design.get(self.key("product"))):
            return self.template.shaft_of(entry.name)
        set_keys = (
            self.key("diameter_mm"),
            self.key("wall_mm", len(self.zones) - 1),
            self.key("wing_diameter_mm"),
            self.key("wing_thickness_mm"),
        )
        return dict(zip(set_keys, design.get(self.key("products"), ()), strict=False)).get(key)

    def _offered(self, key: Key, sizes: Sizes, most: int) -> tuple[Sequence[Value], Sequence[Value]]:
        """The usual values, and if there are more, all that bounds may take in."""
        pile = self.pile
        if key.name == "diameter_mm":
            (usual, possible), (least, greatest) = self.template.diameters_mm(), self.site.diameters_mm
            return [size for size in usual if least <= size <= greatest], possible
        diameter = sizes.diameter_mm
        match key.name:
            case "tip_depth_m" if self.template.has_given_loads:
                return [pile.tip_depth_m], ()  # the loads were given for this depth
            case "tip_depth_m":
                top, bottom, own, reach = self.site[:4]
                entry = 1.0 if pile.is_cast_in_place else max(1.0, diameter / 1e3)
                depths = steps(max(pile.head_depth_m, 0) + SHORTEST_PIECE_M, bottom, 1, pile.head_depth_m)
                seated = [depth for depth in depths if depth >= min(top + entry, own - 1e-9)]
                # Where the bearing layer slopes, a tip that is in it everywhere may be out of easy reach somewhere.
                return [depth for depth in seated if depth <= reach + 1e-9] or seated[:1], depths
            case "wing_diameter_mm":
                return steps(1.5 * diameter, 2.5 * diameter, 50), steps(1.1 * diameter, 3.5 * diameter, 50)
            case "wing_thickness_mm":
                return [] if isinstance(
                    pile, ScrewPile
                ) and pile.wing.yield_mpa else buildability.PLATES_MM, ()
            case "enlargement_ratio":
                return steps(1, 2, 0.1), ()
            case "enlarged_length_m":
                return steps(2, 35, 1), ()
            case "bell_diameter_mm":
                widest = min(buildability.WIDEST_BELL_RATIO * diameter, buildability.WIDEST_BELL_MM)
                return [diameter, *steps(diameter + 200, widest, 100)], ()
            case "length_m":
                return steps(0, sizes.length_m, 1), ()
            case "wall_mm" | "grade" | "hoops" | "bars" if key.segment is not None:
                return self._sections(key.name, key.segment, sizes), ()
            case "inner_rings":
                return (2, 3, 4), range(1, 9)
            case "ring_thickness_mm":
                return [t for t in (9, 12, 16) if t >= steel.usual_ring_mm(diameter)[0]], (6, 9, 12, 16, 19)
            case "weld_leg_mm":
                return steps(6, 16, 1), steps(3, 19, 1)
            case "bars":
                weldable = [size for size in _HEAD_BARS if self._can_be_welded(size, sizes)] or _HEAD_BARS[:1]
                by_size = [
                    buildability.bars_round(sizes.bar_circle_mm(size), size, False) for size in weldable
                ]
                return buildability.ladder(by_size), ()
            case "spacing_mm":
                least = sizes.least_spacing_mm
                return [least, *steps(least + 200, 2 * least, 250)], steps(least, 10_000, 50)
            case "cap_width_mm":
                least = buildability.least_cap_width_mm(pile, diameter)
                return steps(least, 1.6 * least + 400, 100), steps(least, 6000, 100)
            case "cap_bars_percent":
                return _CAP_BARS_PERCENT, ()
            case "cap_top_bars_percent":
                return (0.0, 0.05, 0.1, 0.15, *_CAP_BARS_PERCENT), ()
        least = self._least_height_mm(key, sizes, most)
        return steps(least, least + 2000, 100), steps(least, 6000, 100)

    def _sections(self, name: str, index: int, sizes: Sizes) -> Sequence[Value]:
        zone, diameter = self.zones[index], sizes.diameter_mm
        segment = zone.segment
        if name == "hoops":
            return buildability.HOOPS
        if name == "bars":
            above = [Bars.named(sizes["bars", index - 1]).size] if zone.is_under_its_like else None
            by_size = [
                buildability.bars_round(sizes.cage_circle_mm(zone, d, 13), d, True)
                for d in above or _CAGE_BARS
            ]
            return by_size[0] if above else buildability.ladder(by_size)
        if not segment.pipe:
            makers = {*MAKERS_KEYS, "fc_mpa", "compression_long_mpa", "compression_short_mpa"}
            return [segment.grade] if segment.model_fields_set & makers else list(phc.STRESSES)
        if name == "grade":
            return [segment.grade] if segment.yield_mpa else [segment.grade[:-3] + f for f in ("400", "490")]
        walls = (
            steel.STOCK_WALLS_MM.get(diameter, buildability.WALLS_MM)
            if segment.bare_pipe
            else buildability.WALLS_MM
        )
        if self.template.has_free_wing and index == len(self.zones) - 1:
            # The tube under a wing is made to order, as thick as the wing needs.
            walls = (*walls, *(wall for wall in buildability.TUBE_WALLS_MM if wall > max(walls)))
        return [wall for wall in walls if wall <= diameter / 12]

    def _can_be_welded(self, size: int, sizes: Sizes) -> bool:
        """Whether bars of this size can be welded to the pipe for their full strength, where they are welded to it."""
        head, top = self.pile.head, self.zones[0].segment
        if not top.pipe or (head.bar_circle_mm or 0.0) < top.diameter_mm or not head.bar_grade:
            return True
        wall = sizes.get(("wall_mm", 0), top.pipe.wall_mm)
        length = anchorage.WELD_LENGTH(
            σ_y=bar_catalog.yield_mpa(head.bar_grade),
            a_b=AREAS_MM2[size],
            a_w=anchorage.THROAT(d_b=size, t_s=wall),
            F=top.yield_mpa or size_of(sizes.get(("grade", 0), top.grade)),
        )
        return bool(length <= (head.bar_weld_length_mm or sizes.embedment_mm))

    def _least_height_mm(self, key: Key, sizes: Sizes, most: int) -> float:
        """The least height of a cap: over the pile by its diameter and the bars' anchorage, and in a group no flatter than 45°."""
        reach = float(abs(usual_layout(most, sizes["spacing_mm", None])).max())
        if key.name == "group_cap_height_mm":
            return float(max(sizes["cap_height_mm", None], reach))
        over = max(sizes.diameter_mm, sizes.anchorage_mm + COVER_MM)
        return max(sizes.embedment_mm + over, reach * self.site.has_plain_caps)

    def _can_be_built(self, key: Key, value: Value, sizes: Sizes) -> bool:
        """Whether a value fits the other sizes at all. This holds for the user's own list too."""
        match key.name:
            case "diameter_mm":
                return self.template.takes(value) or not any(zone.segment.product for zone in self.zones)
            case "tip_depth_m":
                return bool(value > self.pile.head_depth_m)
            case "bell_diameter_mm":
                return bool(value >= sizes.diameter_mm)
            case "enlarged_length_m":
                return bool(value <= sizes.length_m / 2)
            case "length_m":
                assert key.segment is not None
                left = round(sizes.left_m(key.segment) - value, 6)
                is_tube_left = self.pile.has_wing and key.segment == len(self.zones) - 2
                least = 1 if is_tube_left else SHORTEST_PIECE_M
                return bool(left >= least or (left == 0 and self._may_end_above(key.segment + 1)))
            case "weld_leg_mm":
                return bool(value <= sizes["ring_thickness_mm", None])
            case "bars" if key.segment is None:
                count, size = Bars.named(value)
                return math.pi * sizes.bar_circle_mm(size) / count >= max(2.7 * size, size + 32)
            case "spacing_mm":
                return bool(value > sizes.widest_mm)
            case "cap_width_mm":
                return bool(value >= max(sizes.bars_width_mm + 2 * COVER_MM, sizes.diameter_mm + 200))
            case "cap_height_mm":
                return bool(value >= sizes.embedment_mm + sizes.bond_mm + COVER_MM)
        return True

    def _may_end_above(self, index: int) -> bool:
        """Whether the zones from this one down may be left out, in a pile that is too short to need them."""
        above, below = self.zones[index - 1].segment, self.template.shaft[index:]
        return all(
            not zone.segment.sizing
            and (zone.segment.kind == above.kind or not self.pile.has_wing)
            and (not zone.segment.node_diameter_mm or above.node_diameter_mm)
            for zone in below
        )

    def _is_customary(self, key: Key, value: Value, sizes: Sizes, most: int) -> bool:
        pile = self.pile
        match key.name:
            case "tip_depth_m" if not self.template.has_given_loads:
                length = round(value - pile.head_depth_m, 6)
                longest = max(
                    buildability.most_diameters_long(pile), 1e3 * pile.length_m / self.template.diameter_mm
                )
                return bool(length % 1 == 0 and 1e3 * length <= longest * sizes.diameter_mm + 1e-6)
            case "wing_thickness_mm":
                thickest = buildability.thickest_wing_mm(sizes["wing_diameter_mm", None], sizes.diameter_mm)
                return bool(value <= thickest) or self.site.may_warn
            case "length_m":
                assert key.segment is not None
                return self._is_customary_length(key.segment, value, sizes)
            case "wall_mm" | "grade" | "hoops" | "bars" if key.segment is not None:
                return self._is_customary_section(key.name, key.segment, value, sizes)
            case "bars":
                size, inner = Bars.named(value).size, size_of(pile.head.inner_bars or 0.0)
                is_enough = size_of(value) + inner >= _least_bars_mm2(VIRTUAL_DIAMETER(D=sizes.diameter_mm))
                return is_enough and (self._can_be_welded(size, sizes) or size == _HEAD_BARS[0])
            case "spacing_mm":
                return bool(value >= sizes.least_spacing_mm)
            case "cap_width_mm":
                return bool(value >= buildability.least_cap_width_mm(pile, sizes.diameter_mm))
            case "cap_height_mm" | "group_cap_height_mm":
                return bool(value >= self._least_height_mm(key, sizes, most))
        return True

    def _is_customary_length(self, index: int, length_m: float, sizes: Sizes) -> bool:
        if not length_m:  # a middle zone may go, and the top one if the pile is too short for two
            is_short = sizes.left_m(0) < 2 * SHORTEST_PIECE_M and not self._may_end_above(1)
            return not self.zones[index].segment.sizing and (
                index > 0 or (is_short and not self.pile.head.has_rings)
            )
        least: float = SHORTEST_PIECE_M
        if (
            self.pile.is_cast_in_place and not index
        ):  # the head's cage reaches below where its moment is large
            least = min(max(least, rc_details.HEAD_DIAMETERS * sizes.diameter_mm / 1e3), sizes.left_m(0))
        return length_m >= least and length_m % 1 == 0

    def _is_customary_section(self, name: str, index: int, value: Value, sizes: Sizes) -> bool:
        zone, diameter = self.zones[index], sizes.diameter_mm
        if name == "hoops":
            ratio = 100 * 2 * size_of(value) / (math.pi * diameter / 4)
            is_close = index > 0 or Hoops.named(value).spacing_mm <= rc_details.WIDEST_HOOPS[True].default
            return (
                is_close and ratio >= rc_details.LEAST_HOOPS[self.site.is_pushed_over and not index].default
            )
        if name == "bars" and size_of(value) < _least_bars_mm2(diameter):
            return False
        if name == "wall_mm":
            is_last = index == len(self.zones) - 1
            wing = sizes.get(("wing_thickness_mm", None), 0.0) * is_last / buildability.WING_OVER_WALL
            thinnest = buildability.thinnest_wall_mm(self.pile, diameter)
            if value < max(wing, thinnest if zone.segment.bare_pipe else max(6, diameter / 100)):
                return False
        if zone.is_tube:
            lowest = max((i for i in range(index) if sizes.lengths_m[i]), default=0)
            return size_of(value) >= size_of(sizes.get((name, lowest), value))
        if (
            not zone.is_under_its_like
            or (above := sizes.get((name, index - 1))) is None
            or not sizes.lengths_m[index - 1]
        ):
            return True
        if name == "bars":  # they are lapped with those above, one for one or one for two
            ours, theirs = Bars.named(value), Bars.named(above)
            return ours.size == theirs.size and theirs.number / 2 <= ours.number <= theirs.number
        is_under_a_wing = self.template.has_free_wing and index == len(self.zones) - 1
        is_too_thin = name == "wall_mm" and value < above - buildability.WALL_STEP_MM
        return not is_too_thin and (is_under_a_wing or size_of(value) <= size_of(above))
