"""One pile type's choices: what each may be, given those before it, and the pile that they make."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from kuicalc.core.schema.ranges import FIXED, PileRanges, SegmentRanges, narrowed
from kuicalc.mechanics.axial.methods.certificate import PileByCertificate
from kuicalc.mechanics.axial.methods.certified import CertifiedPile
from kuicalc.mechanics.axial.methods.nodular import ENLARGEMENT, NodularPile
from kuicalc.mechanics.axial.methods.screw import ScrewPile
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.body.phc import PhcSegment
from kuicalc.mechanics.body.steel import SteelSegment
from kuicalc.mechanics.catalog import bars as bar_catalog
from kuicalc.mechanics.catalog import phc, steel
from kuicalc.mechanics.catalog.bars import Bars
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.mechanics.head.joint import BOND_LENGTH, BOND_STRENGTH

Value = Any  # a number, a grade, a set of bars or a product
COVER_MM = 70
_WALLS_MM = (6, 9, 12, 14, 16, 19, 22, 25)
_PLATES_MM = (9, 12, 16, 19, 22, 25, 28, 32, 36, 40, 45, 50, 55, 60)
_BARS = tuple(
    f"{count}-D{size}"
    for size in (19, 22, 25, 29, 32, 35)
    for count in (6, 8, 10, 12, 14, 16, 20, 24, 28, 32)
)
_SHORTEST_SEGMENT_M = 2
_ALSO_DEPENDS_ON = {
    "enlarged_length_m": ("tip_depth_m",),
    "length_m": ("tip_depth_m", "length_m"),
    "weld_leg_mm": ("ring_thickness_mm",),
    "cap_width_mm": ("bars",),
    "cap_height_mm": ("bars",),
}
_MAKERS_KEYS = {"pc_area_mm2", "pc_circle_mm", "prestress_mpa", "wall_mm"}


class Key(NamedTuple):
    """The name of one choice.

    `segment` counts from 0. For `count`, `owner` is the support; otherwise it is the pile type.
    """

    owner: str
    name: str
    segment: int | None = None


Design = Mapping[Key, Value]


@cache
def size_of(value: Value) -> float:
    """Orders a choice's values, weakest first."""
    if isinstance(value, tuple):
        return float(value[0] * value[1] + math.prod(value[2:]) / 100)
    if not isinstance(value, str):
        return float(value)
    if "-D" in value:
        return (bars := Bars.named(value)).number * bars.area_mm2
    return phc.STRESSES[value].prestress_mpa if value in ("A", "B", "C") else float(value[-3:])  # type: ignore[index]


def _steps(low: float, high: float, step: float, through: float = 0.0) -> list[float]:
    first, last = math.ceil((low - through) / step - 1e-9), math.floor((high - through) / step + 1e-9)
    return [round(through + index * step, 6) for index in range(first, last + 1)]


def _copied(data: Any) -> Any:
    """A copy of a pile's keys: its tables and its list of segments, several times quicker than `deepcopy`."""
    return {
        key: [*map(_copied, value)]
        if key == "segments"
        else dict(value)
        if isinstance(value, dict)
        else value
        for key, value in data.items()
    }


def _up_to(value: float, step: float) -> float:
    return math.ceil(value / step - 1e-9) * step


class PileChoices:
    """The choices of one pile type.

    `own` has the project's values, in the order in which choices depend on each other.
    """

    def __init__(self, name: str, pile: Pile, profiles: Sequence[Profile]) -> None:
        self.name, self.pile, self._profiles = name, pile, profiles
        self.ranges = pile.sizing or PileRanges()
        self.stated_data = pile.model_dump(exclude_unset=True, by_alias=True, warnings=False)
        self.own = {Key(name, key, index): value for key, index, value in self._own_values()}
        keys = list(self.own)
        self._depends_on = {
            key: [
                k
                for k in keys[:place]
                if k.name in ("products", "diameter_mm", *_ALSO_DEPENDS_ON.get(key.name, ()))
            ]
            for place, key in enumerate(keys)
        }
        self._options: dict[tuple[Value, ...], list[Value]] = {}

    def _own_values(self) -> Iterator[tuple[str, int | None, Value]]:
        pile, head, top = self.pile, self.pile.head, self.pile.segments[0]
        if products := self.ranges.products:
            wing = (pile.wing.diameter_mm, pile.wing.thickness_mm) if isinstance(pile, ScrewPile) else ()
            yield "products", None, (top.diameter_mm, pile.segments[-1].wall, *wing)[: len(products[0])]
        yield "diameter_mm", None, top.diameter_mm
        yield "tip_depth_m", None, pile.tip_depth_m
        if self.is_bought_whole:
            return
        if isinstance(pile, ScrewPile):
            yield "wing_diameter_mm", None, pile.wing.diameter_mm
            yield "wing_thickness_mm", None, pile.wing.thickness_mm
        if isinstance(pile, NodularPile):
            yield "enlargement_ratio", None, pile.enlargement
            yield "enlarged_length_m", None, pile.enlarged_length_m
        for index, segment in enumerate(pile.segments):
            if index < len(pile.segments) - 1:
                yield "length_m", index, segment.length_m
            if segment.certified or segment.product or segment.kind == "rc":
                continue
            if segment.kind == "steel" or segment.kind == "sc":
                yield "wall_mm", index, segment.wall_mm if segment.kind == "steel" else segment.steel_wall_mm
            if segment.kind != "prc":
                yield "grade", index, segment.grade
        if head.inner_rings:
            yield "inner_rings", None, head.inner_rings
        if head.has_rings:
            yield "ring_thickness_mm", None, head.ring_thickness(top.diameter_mm)
        if head.has_rings and head.weld_leg_mm:
            yield "weld_leg_mm", None, head.weld_leg_mm
        if head.bars:
            yield "bars", None, head.bars
        yield "cap_width_mm", None, head.cap_width_mm
        yield "cap_height_mm", None, head.cap_height_mm

    def key(self, name: str, segment: int | None = None) -> Key:
        return Key(self.name, name, segment)

    def stated(self, key: Key) -> Any:
        ranges = (
            self.ranges if key.segment is None else self.pile.segments[key.segment].sizing or SegmentRanges()
        )
        return getattr(ranges, key.name)

    @property
    def is_bought_whole(self) -> bool:
        """Whether the pile's capacities go with its sizes as they are, so that only its length and number may change."""
        pile = self.pile
        has_certified_wing = isinstance(pile, PileByCertificate) and pile.has_certified_wing
        return pile.method == "certified" or pile.product is not None or has_certified_wing

    @property
    def can_change_diameter(self) -> bool:
        """A maker's section, a splice's capacity or a step in diameter holds for one size only."""
        return not self.is_bought_whole and all(
            segment.diameter_mm == self.pile.segments[0].diameter_mm
            and not (segment.splice or segment.certified or segment.product)
            and (
                segment.kind == "steel"
                or (segment.kind == "phc" and not segment.model_fields_set & _MAKERS_KEYS)
            )
            for segment in self.pile.segments
        )

    def options(self, key: Key, design: Design) -> list[Value]:
        """Weakest first. `design` need hold only the choices before this one."""
        state = (key, *map(design.get, self._depends_on[key]))
        if state not in self._options:
            self._options[state] = self._find_options(key, design)
        return self._options[state]

    def _find_options(self, key: Key, design: Design) -> list[Value]:
        own, stated = self.own[key], self.stated(key)
        if key.name == "products":
            return sorted(stated, key=size_of)
        product = design.get(self.key("products"), ())
        set_by_product = (
            self.key("diameter_mm"),
            self.key("wall_mm", len(self.pile.segments) - 1),
            self.key("wing_diameter_mm"),
            self.key("wing_thickness_mm"),
        )
        if key in set_by_product[: len(product)]:
            return [product[set_by_product.index(key)]]
        stated = FIXED if stated is None and self.ranges.only else stated
        usual, possible = self._offered(key, design)
        # The project's own value stays on offer for its own diameter, stock size or not.
        if key.name == "diameter_mm" or design[self.key("diameter_mm")] == self.own[self.key("diameter_mm")]:
            usual, possible = [*usual, own], [*(possible or usual), own]
        found = dict.fromkeys(narrowed(stated, own, usual, possible))
        return sorted(
            (value for value in found if stated == FIXED or self._fits(key, value, design)), key=size_of
        )

    def _offered(self, key: Key, design: Design) -> tuple[Sequence[Value], Sequence[Value]]:
        """The usual values, and if there are more, all that bounds may take in."""
        pile, own = self.pile, self.own[key]
        if key.name == "diameter_mm":
            stocks = [set(steel.STOCK_WALLS_MM if s.kind == "steel" else phc.SIZES) for s in pile.segments]
            sizes = sorted(set.intersection(*stocks)) if self.can_change_diameter else []
            return [size for size in sizes if 0.6 * own <= size <= 1.7 * own], sizes
        diameter = design[self.key("diameter_mm")]
        match key.name:
            case "tip_depth_m" if isinstance(pile, CertifiedPile) and (
                pile.certificate.gives("push") or pile.certificate.gives("pull")
            ):
                return (), ()  # the loads were given for this depth
            case "tip_depth_m":
                # The choice of a bearing layer is the engineer's, so the tip stays in it or below it.
                depths = _steps(
                    max(pile.head_depth_m, 0) + 4, min(p.bottom_m for p in self._profiles), 1, own
                )
                least = max(p.layer_below(own).top_m for p in self._profiles if p.layers) if depths else 0.0
                return [depth for depth in depths if depth >= min(least + 1, own)], depths
            case "wing_diameter_mm":
                return _steps(1.5 * diameter, 2.5 * diameter, 50), _steps(1.1 * diameter, 3.5 * diameter, 50)
            case "wing_thickness_mm":
                return [] if isinstance(pile, ScrewPile) and pile.wing.yield_mpa else _PLATES_MM, ()
            case "enlargement_ratio":
                return _steps(1, 2, 0.1), ()
            case "enlarged_length_m":
                return _steps(2, 35, 1), ()
            case "length_m":
                return _steps(min(4, own), max(15, own), 1), _steps(_SHORTEST_SEGMENT_M, 60, 1)
            case "wall_mm" | "grade":
                assert key.segment is not None
                values = self._section_values(key.name, pile.segments[key.segment], diameter)
                if (
                    key.name == "wall_mm"
                    and isinstance(pile, ScrewPile)
                    and key.segment == len(pile.segments) - 1
                ):
                    # The tube under a wing is made to order, as thick as the wing needs.
                    values = [
                        *values,
                        *(wall for wall in _WALLS_MM if max(values, default=0) < wall <= diameter / 12),
                    ]
                return values, ()
            case "inner_rings":
                return (2, 3, 4), range(1, 9)
            case "ring_thickness_mm":
                return [size for size in (9, 12, 16) if size >= steel.usual_ring_mm(diameter)[0]], (
                    6,
                    9,
                    12,
                    16,
                    19,
                )
            case "weld_leg_mm":
                return _steps(6, 16, 1), _steps(3, 19, 1)
            case "bars":
                return _BARS, ()
            case "cap_width_mm":
                return _steps(2.5 * diameter, 4 * diameter + 400, 100), _steps(diameter, 6000, 100)
        lowest = self._embedment_mm(diameter) + diameter
        return _steps(lowest, lowest + 2000, 100), _steps(300, 6000, 100)

    @staticmethod
    def _section_values(name: str, segment: Any, diameter: float) -> Sequence[Value]:
        if isinstance(segment, PhcSegment):
            has_makers_values = segment.model_fields_set & {
                *_MAKERS_KEYS,
                "fc_mpa",
                "compression_long_mpa",
                "compression_short_mpa",
            }
            return [segment.grade] if has_makers_values else list(phc.STRESSES)
        if name == "grade":
            return (
                [segment.grade]
                if segment.yield_mpa
                else [segment.grade[:-3] + strength for strength in ("400", "490")]
            )
        walls = (
            steel.STOCK_WALLS_MM.get(diameter, _WALLS_MM) if isinstance(segment, SteelSegment) else _WALLS_MM
        )
        return [wall for wall in walls if diameter / 100 <= wall <= diameter / 12]

    def _embedment_mm(self, diameter: float) -> float:
        head, own = self.pile.head, self.pile.segments[0].diameter_mm
        return (
            _up_to(head.embedment_mm * diameter / own, 10)
            if head.connection == "embedded" and diameter != own
            else head.embedment_mm
        )

    def _bar_circle_mm(self, diameter: float, bars: str) -> float:
        """Bars that are welded to the pile stay on its face, and a cage keeps its distance from it."""
        head, top = self.pile.head, self.pile.segments[0]
        assert head.bar_circle_mm is not None and head.bars is not None
        thicker = (Bars.named(bars).size - Bars.named(head.bars).size) * (
            1 if head.bar_circle_mm > top.diameter_mm else -1
        )
        return round(head.bar_circle_mm + diameter - top.diameter_mm + thicker, 1)

    def _fits(self, key: Key, value: Value, design: Design) -> bool:
        """Whether it can be built. These hold for the user's own choices too, unless they are fixed."""
        pile, head = self.pile, self.pile.head
        diameter, bars = design.get(self.key("diameter_mm"), 0.0), design.get(self.key("bars"))
        length = design.get(self.key("tip_depth_m"), 0.0) - pile.head_depth_m
        match key.name:
            case "enlarged_length_m":
                return bool(value <= length / 2)
            case "length_m":
                assert key.segment is not None
                above, below = (
                    sum(design[self.key("length_m", i)] for i in range(key.segment)),
                    len(pile.segments) - 1 - key.segment,
                )
                return bool(above + value + below * _SHORTEST_SEGMENT_M <= length + 1e-9)
            case "weld_leg_mm":
                return bool(value <= design[self.key("ring_thickness_mm")])
            case "bars":
                count, size = Bars.named(value)
                return math.pi * self._bar_circle_mm(diameter, value) / count >= max(2.7 * size, size + 32)
            case "cap_width_mm" if bars:
                return bool(
                    value
                    >= max(
                        self._bar_circle_mm(diameter, bars) + Bars.named(bars).size + 2 * COVER_MM,
                        diameter + 200,
                    )
                )
            case "cap_height_mm" if bars and head.bar_grade:
                bond = BOND_LENGTH(
                    σ_y=bar_catalog.yield_mpa(head.bar_grade),
                    d_b=Bars.named(bars).size,
                    f_b=BOND_STRENGTH(F_c=head.fc_mpa),
                )
                return bool(
                    value >= self._embedment_mm(diameter) + (head.anchorage_length_mm or bond) + COVER_MM
                )
        return True

    def data(self, design: Design, in_group: bool) -> dict[str, Any]:
        """The pile as a project file would give it. What is not chosen follows the diameter."""
        chosen = {key[1:]: design[key] for key in self.own}
        data: dict[str, Any] = _copied(self.stated_data)
        pile, diameter = self.pile, chosen["diameter_mm", None]
        head, change = data["head"], diameter - pile.segments[0].diameter_mm
        for index, segment in enumerate(data["segments"]):
            segment["diameter_mm"] = round(segment["diameter_mm"] + change, 6)
            if segment.get("node_diameter_mm"):
                segment["node_diameter_mm"] = round(segment["node_diameter_mm"] + change, 6)
            wall = "steel_wall_mm" if segment["kind"] == "sc" else "wall_mm"
            segment |= {
                wall if name == "wall_mm" else name: value
                for (name, of), value in chosen.items()
                if of == index
            }
        last, above = data["segments"][-1], sum(segment["length_m"] for segment in data["segments"][:-1])
        last["length_m"] = round(chosen["tip_depth_m", None] - pile.head_depth_m - above, 6)
        widest = last.get("node_diameter_mm") or last["diameter_mm"]
        if self.is_bought_whole or pile.is_cast_in_place:
            widest = 1.5 * pile.widest_mm
        if isinstance(pile, ScrewPile) and not self.is_bought_whole:
            data["wing"] |= {
                "diameter_mm": chosen["wing_diameter_mm", None],
                "thickness_mm": chosen["wing_thickness_mm", None],
            }
            widest = 1.5 * data["wing"]["diameter_mm"]
        if isinstance(pile, NodularPile) and not self.is_bought_whole:
            data["enlarged_length_m"] = chosen["enlarged_length_m", None]
            widest = data["enlarged_diameter_mm"] = round(
                chosen["enlargement_ratio", None] / ENLARGEMENT(D_e=1.0, D_o=widest), 3
            )
        for name in (
            "inner_rings",
            "ring_thickness_mm",
            "weld_leg_mm",
            "bars",
            "cap_width_mm",
            "cap_height_mm",
        ):
            if (name, None) in chosen and (change or chosen[name, None] != self.own[self.key(name)]):
                head[name] = chosen[name, None]
        if pile.head.bars and not self.is_bought_whole:
            head["bar_circle_mm"] = self._bar_circle_mm(diameter, head["bars"])
        if change:
            self._follow_diameter(head, diameter)
        if any(design[key] != value for key, value in self.own.items()):
            data.pop("weight_kn", None)  # it was the old pile's
        is_wider = any(
            design[key] != self.own[key]
            for key in map(self.key, ("diameter_mm", "wing_diameter_mm", "enlargement_ratio"))
            if key in self.own
        )
        if in_group and (is_wider or pile.spacing_mm is None):
            in_diameters = (pile.spacing_mm or 0.0) / pile.segments[0].diameter_mm or 3.0
            data["spacing_mm"] = _up_to(max(in_diameters * diameter, widest + 1), 50)
        elif pile.spacing_mm is not None and pile.spacing_mm <= widest and is_wider:
            del data["spacing_mm"]
        return data

    def _follow_diameter(self, head: dict[str, Any], diameter: float) -> None:
        own = self.pile.segments[0].diameter_mm
        head["embedment_mm"] = self._embedment_mm(diameter)
        if head.get("infill_length_mm"):
            head["infill_length_mm"] = round(head["infill_length_mm"] * diameter / own + 4.9, -1)
        if head.get("inner_bar_circle_mm"):
            head["inner_bar_circle_mm"] = round(head["inner_bar_circle_mm"] + diameter - own, 1)
