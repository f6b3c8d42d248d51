"""One project's foundation. Each fact about the building is worked out here, when it is first read."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kuicalc.core.frozen import FrozenRecord
from kuicalc.core.text import Message
from kuicalc.design.foundation.beams import PlacedBeam, levers_m, placed_beams
from kuicalc.design.foundation.cases import as_loaded
from kuicalc.design.foundation.footing import Footing, footings_of
from kuicalc.design.foundation.head_levels import with_own_heads
from kuicalc.design.foundation.heads import heads_in_their_caps
from kuicalc.design.foundation.site import Site, site_of
from kuicalc.design.input.acceptance import Acceptance
from kuicalc.design.input.plan import Plan
from kuicalc.design.input.project import Case, LateralOptions, Project
from kuicalc.mechanics.axial.group import Group
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.ground.profile import Array, Profile

_WHATEVER_THE_LOG = ("built", "site", "logs", "borings", "loads_kn", "footings", "_as_built")


@dataclass(frozen=True, slots=True)
class PlacedSupport:
    """A column's foot and its piles. `number` is its place among the supports, and `first_pile` that among all piles.

    `pile` and `boring` are among the foundation's, which has more of each than the project names.
    """

    name: str
    number: int
    pile: str
    boring: str
    cap: str | None
    count: int
    first_pile: int
    group: Group

    @property
    def piles(self) -> slice:
        """Its part of any array that goes by pile."""
        return slice(self.first_pile, self.first_pile + self.count)


class PilePlaces(NamedTuple):
    """Every pile as built, support by support: its place, its shaft at the head, and its widest part."""

    places_m: Array
    shaft_m: Array
    widest_m: Array


class Foundation(FrozenRecord):
    """What a project would build.

    It has values and no methods, so that the cache can see what a calculation reads of it.
    Supports that are given as a list stand too far apart to act on each other, under a floor that cannot turn.
    Each support stands in its likeliest ground, or in that of `log` wherever that counts.
    """

    project: Project
    log: str | None = None

    @cached_property
    def built(self) -> Project:
        """The project, with a pile type for each level of head."""
        return with_own_heads(self.project)

    @cached_property
    def pile_types(self) -> Mapping[str, str]:
        """The project's own type for each of `piles`."""
        own = zip(self.built.supports, self.project.supports, strict=True)
        return {name: name for name in self.project.piles} | {built.pile: given.pile for built, given in own}

    @cached_property
    def site(self) -> Site:
        return site_of(self.project)

    @cached_property
    def logs(self) -> Mapping[str, str]:
        """The log that each of `borings` is made from."""
        return {name: ground.log for name, ground in self.site.grounds.items()}

    @cached_property
    def cases(self) -> Mapping[str, Case]:
        return as_loaded(self.project.cases)

    @cached_property
    def borings(self) -> Mapping[str, Profile]:
        """Every ground of the site: each log, and those whose bearing layer is moved to where some supports have it."""
        return {name: ground.profile for name, ground in self.site.grounds.items()}

    @property
    def plan(self) -> Plan:
        return self.project.plan

    @property
    def lateral(self) -> LateralOptions:
        return self.project.lateral

    @property
    def coefficients(self) -> Mapping[str, float]:
        return self.project.coefficients

    @property
    def accepted(self) -> Mapping[str, Acceptance]:
        return self.project.accepted

    @property
    def zone_factor(self) -> float:
        return self.project.zone_factor

    @property
    def aspect_ratio(self) -> float | None:
        return self.project.aspect_ratio

    @property
    def has_plan(self) -> bool:
        return self.project.has_plan

    @property
    def is_laid_out(self) -> bool:
        return self.project.is_laid_out

    @cached_property
    def placings(self) -> list[tuple[str, str]]:
        """Each pair of pile and ground that a support has."""
        return list(dict.fromkeys((support.pile, support.boring) for support in self.supports))

    @cached_property
    def piles_on(self) -> Mapping[str, tuple[str, ...]]:
        """The piles that are checked by each log."""
        pairs = {(s.pile, log) for s in self.supports for log in self.site.candidates[s.name]}
        return {
            log: tuple(pile for pile in self.piles if (pile, log) in pairs) for log in self.project.borings
        }

    @property
    def lead_case(self) -> str:
        return self.project.lead_case

    @cached_property
    def lateral_cases(self) -> tuple[str, ...]:
        return tuple(name for name, case in self.cases.items() if case.is_lateral)

    @cached_property
    def long_term_kn(self) -> tuple[float, ...]:
        """Each support's force in the heaviest long-term case, or the mean of those that are as heavy, in any order."""
        names = [name for name, case in self.cases.items() if case.term == "long"] or list(self.cases)
        loads = np.array([self.loads_kn[name] for name in names], dtype=float)
        totals = loads.sum(axis=1)
        return tuple(loads[np.isclose(totals, totals.max(), rtol=1e-9)].mean(axis=0).tolist())

    @cached_property
    def loads_kn(self) -> Mapping[str, tuple[float, ...]]:
        """By case, each support's force as the loads give it, with any base."""
        return {case: tuple([s.axial_kn[case] for s in self.project.supports]) for case in self.cases}

    @cached_property
    def footings(self) -> Mapping[str, Footing]:
        """Each support's cap, by the support's name."""
        return footings_of(self.built)

    @cached_property
    def _as_built(self) -> tuple[Mapping[str, Pile], tuple[Message, ...]]:
        return heads_in_their_caps(self.built, self.footings) if self.is_laid_out else (self.built.piles, ())

    @property
    def piles(self) -> Mapping[str, Pile]:
        """Each pile type, with a head that is no larger and no stronger than any cap that it stands in."""
        return self._as_built[0]

    @property
    def warnings(self) -> tuple[Message, ...]:
        """Where what would be built is not what was given."""
        return self._as_built[1]

    @cached_property
    def supports(self) -> tuple[PlacedSupport, ...]:
        given = self.built.supports
        return tuple(
            PlacedSupport(
                s.name,
                number,
                s.pile,
                self.site.ground_of(s.name, self.log),
                s.cap,
                s.count,
                first,
                self._group(s.name, s.pile, s.count),
            )
            for number, (s, first) in enumerate(
                zip(given, accumulate((s.count for s in given), initial=0), strict=False)
            )
        )

    def _group(self, support: str, pile: str, count: int) -> Group:
        if count == 1:
            return Group()
        if self.is_laid_out:
            return self.footings[support].group
        return Group(count, (self.built.piles[pile].spacing_mm or 0.0) / 1e3)

    @cached_property
    def by_name(self) -> Mapping[str, PlacedSupport]:
        return {support.name: support for support in self.supports}

    @cached_property
    def pile_counts(self) -> Mapping[str, int]:
        """The number of piles of each type that is used, in the project's order."""
        counts: Counter[str] = Counter()
        for support in self.supports:
            counts[support.pile] += support.count
        return {name: counts[name] for name in self.piles if counts[name]}

    @cached_property
    def owners(self) -> NDArray[np.intp]:
        """For each pile, the number of its support."""
        return np.repeat(np.arange(len(self.supports)), [support.count for support in self.supports])

    @cached_property
    def columns_m(self) -> Array:
        return np.array([footing.column_m for footing in self.footings.values()])

    @cached_property
    def pile_places(self) -> PilePlaces:
        types = [self.piles[support.pile] for support in self.supports]
        return PilePlaces(
            np.concatenate([footing.piles_m for footing in self.footings.values()]),
            np.array([pile.segments[0].diameter_mm / 1e3 for pile in types])[self.owners],
            np.array([pile.widest_mm / 1e3 for pile in types])[self.owners],
        )

    @cached_property
    def beams(self) -> tuple[PlacedBeam, ...]:
        return placed_beams(self.plan.beams, self.footings)

    @cached_property
    def levers_m(self) -> Array:
        """By support, from the heads up to where the shear comes in."""
        return levers_m(self.beams, self.footings)


def on_rival_logs(foundation: Foundation) -> list[Foundation]:
    """The same foundation in the ground of each other log that it may stand in."""
    found = [Foundation(foundation.project, log) for log in foundation.site.rival_logs]
    for other in found:
        vars(other).update({name: getattr(foundation, name) for name in _WHATEVER_THE_LOG})
    return found
