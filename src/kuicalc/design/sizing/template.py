"""A pile type as sizing sees it: zones of one section each, which are cut into pieces only when it is built."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from kuicalc.core.errors import InputError
from kuicalc.core.schema import Model, parse
from kuicalc.core.schema.number import read_number
from kuicalc.core.schema.ranges import PileRanges, SegmentRanges
from kuicalc.design.foundation.splices import SHORTEST_PIECE_M, tube_index
from kuicalc.design.input.products import Products
from kuicalc.design.input.stated import stated
from kuicalc.design.sizing import buildability
from kuicalc.design.sizing.keys import Entry
from kuicalc.design.sizing.sections import SectionRules, rules_of
from kuicalc.mechanics.axial.methods.certificate import PileByCertificate
from kuicalc.mechanics.axial.methods.certified import CertifiedPile
from kuicalc.mechanics.axial.methods.screw import ScrewPile
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.body.kinds import AnySegment
from kuicalc.mechanics.catalog import phc, steel

_TUBE_M = 1.0


class Zone(NamedTuple):
    """A length of one section. It comes from the stated segment of this `number`, whose own keys are `data`.

    A zone that `is_under_its_like` is of the kind of the one above, and is never made stronger than that.
    """

    segment: Any
    data: dict[str, Any]
    number: int
    length_m: float
    is_tube: bool = False
    is_under_its_like: bool = False

    @property
    def rules(self) -> SectionRules:
        return rules_of(self.segment)

    @property
    def ranges(self) -> SegmentRanges:
        return self.segment.sizing or SegmentRanges()


class _Segments(Model):
    segments: tuple[AnySegment]


class Template:
    """What stays of a pile type whatever its sizes: its method, its zones, and the products that could serve it."""

    def __init__(self, pile: Pile, products: Products) -> None:
        for segment in pile.segments:
            rules_of(segment)
        self.pile, self.products = pile, products
        self.ranges = pile.sizing or PileRanges()
        self.data = products.bare(stated(pile))
        self.diameter_mm = pile.segments[0].diameter_mm
        terms = pile.certificate if isinstance(pile, CertifiedPile) else None
        self.has_given_loads = terms is not None and (terms.gives("push") or terms.gives("pull"))
        has_certified_wing = isinstance(pile, PileByCertificate) and pile.has_certified_wing
        # The capacities of a pile that is bought whole go with its tip as it is.
        self.is_bought_whole = pile.method == "certified" or pile.product is not None or has_certified_wing
        self.keeps_sections = self.has_given_loads or has_certified_wing
        self.has_free_wing = isinstance(pile, ScrewPile) and not self.is_bought_whole
        self.entries = dict(self._segment_entries())
        self.zones = self._zones()

    def _zones(self) -> list[Zone]:
        pile, tube, is_free = self.pile, tube_index(self.pile), not self.ranges.only
        if tube and (pile.segments[tube - 1].sizing or SegmentRanges()).length_m:
            tube = None  # the user has given the length above it a range, so it takes the rest
        zones: list[Zone] = []
        for number, (segment, data) in enumerate(zip(pile.segments, self.data["segments"], strict=True)):
            above = zones[-1].segment if zones and is_free and number != tube else None
            is_like = bool(above) and above.kind == segment.kind and not (above.sizing or segment.sizing)  # type: ignore[union-attr]
            if is_like and len(zones) > 1 and _section(zones[-1].data) == _section(data):
                zones[-1] = zones[-1]._replace(length_m=zones[-1].length_m + segment.length_m)
            else:
                is_like = is_like and not (segment.product or segment.certified or segment.node_diameter_mm)
                zones.append(Zone(segment, data, number, segment.length_m, number == tube, is_like))
        top, last = zones[0], zones[-1]
        if not is_free or self.keeps_sections or any(zone.segment.sizing for zone in zones):
            return zones
        if len(zones) == 1 + bool(tube) and top.rules.choices and not top.segment.certified:
            # Bending dies out with depth, so the lower part of a pile of one section gets its own.
            upper = min(top.length_m, max(SHORTEST_PIECE_M, top.length_m // 2))
            zones[:1] = (
                top._replace(length_m=upper),
                top._replace(length_m=top.length_m - upper, is_under_its_like=True),
            )
        if self.has_free_wing and not tube and not self.ranges.products:
            zones[-1] = zones[-1]._replace(length_m=max(zones[-1].length_m - _TUBE_M, 0.0))
            data = {key: value for key, value in last.data.items() if key != "splice"}
            zones.append(Zone(last.segment, data, last.number, _TUBE_M, is_tube=True))
        return zones

    @property
    def shaft(self) -> list[Zone]:
        """The zones without any tip tube."""
        return [zone for zone in self.zones if not zone.is_tube]

    def _segment_entries(self) -> Iterator[tuple[str, Any]]:
        for name, entry in self.products.segments.items():
            try:
                yield name, parse(_Segments, {"segments": [entry | {"length_m": 1}]}).segments[0]
            except InputError:  # an entry that needs a project's keys too is only for the pile that names it
                continue

    def segment_entry(self, zone: Zone) -> Entry:
        return Entry(zone.segment.product, zone.rules.strength(zone.segment))

    def segment_entries(self, zone: Zone, diameter_mm: float) -> list[Entry]:
        """The firm's segments that could stand in a zone."""
        own = zone.segment
        found = [
            Entry(name, zone.rules.strength(other))
            for name, other in self.entries.items()
            if (other.kind, other.diameter_mm, bool(other.node_diameter_mm))
            == (own.kind, diameter_mm, bool(own.node_diameter_mm))
            and zone.data.keys() & self.products.segments[name].keys() <= {"kind"}
        ]
        return list(dict.fromkeys([*found, *[self.segment_entry(zone)] * (diameter_mm == own.diameter_mm)]))

    def pile_entry(self, name: str) -> Entry:
        data = self.products.filled(self.data | {"product": name})
        width = (
            data.get("base_diameter_mm")
            or data.get("wing_diameter_mm")
            or data.get("wing", {}).get("diameter_mm")
        )
        return Entry(name, self.shaft_of(name) * (read_number(width) or self.shaft_of(name)))

    def shaft_of(self, product: str) -> float:
        return self.products.shafts_mm.get(product, self.diameter_mm)

    def pile_entries(self) -> list[Entry]:
        """The firm's piles of this one's method, that say which shaft they are for."""
        entries, own = self.products.products, self.pile.product or ""

        def kind(name: str) -> tuple[object, ...]:
            entry, terms = entries[name], entries[name].get("certificate", {})
            how = entry.get("method"), entry.get("construction"), "wing_diameter_mm" in entry, "wing" in entry
            return *how, terms.get("method"), "push_long_kn" in terms

        # Keys that the project adds to its product, such as a tip's area, would be wrong for any other.
        is_whole = not self.data.keys() & {
            "certificate",
            "wing",
            "tip_area_m2",
            "pull_area_m2",
            "base_diameter_mm",
            "wing_diameter_mm",
        }
        return [
            self.pile_entry(name)
            for name in entries
            if name == own
            or (
                is_whole
                and name in self.products.shafts_mm
                and kind(name) == kind(own)
                and self.takes(self.shaft_of(name))
            )
        ]

    def takes(self, diameter_mm: float) -> bool:
        """Whether every zone is to be had in this diameter."""
        return diameter_mm == self.diameter_mm or (
            self.has_free_shaft and all(self._is_made(zone, diameter_mm) for zone in self.zones)
        )

    def _is_made(self, zone: Zone, diameter_mm: float) -> bool:
        if zone.segment.product:
            return bool(self.segment_entries(zone, diameter_mm))
        return not zone.segment.has_concrete_wall or diameter_mm in phc.SIZES

    @property
    def has_free_shaft(self) -> bool:
        """Whether the diameter may change. A maker's section, a splice's capacity or a step holds for one size only."""
        return all(
            segment.diameter_mm == self.diameter_mm
            and "splice" not in zone.data
            and (segment.product or (not segment.certified and zone.rules.is_typical(segment)))
            for zone in self.zones
            for segment in [zone.segment]
        )

    def diameters_mm(self) -> tuple[list[float], list[float]]:
        """The usual diameters, and all that are in stock."""
        if self.is_bought_whole or not self.has_free_shaft:
            return [], []
        pipes = [zone.segment.bare_pipe for zone in self.zones]
        if all(pipes):
            return buildability.pipe_diameters_mm(self.diameter_mm), [*steel.STOCK_WALLS_MM]
        sizes = [
            size
            for size in (buildability.CAST_DIAMETERS_MM if self.pile.is_cast_in_place else phc.SIZES)
            if self.takes(size) and (not any(pipes) or size in steel.STOCK_WALLS_MM)
        ]
        return sizes, sizes


def _section(data: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in data.items() if key != "length_m"}
