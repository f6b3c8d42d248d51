"""Group a building's supports into pile types."""

import itertools
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kuicalc.design.input.project import Project
from kuicalc.design.sizing.keys import Key
from kuicalc.design.sizing.template import Template
from kuicalc.mechanics.ground.profile import Array

# Another type is another drawing, order and chance of a mix-up. It has to save at least this share.
WORTH_A_TYPE = 0.01
_UNABLE = 1e15
_MOST_SWAPS = 10


class Offer(NamedTuple):
    """A tip option of one pile type, with its estimated cost under each of that type's sets of alike supports."""

    pile: str
    diameter_mm: float
    costs: Array


class Group(NamedTuple):
    """Supports that are to be one type, modelled on `pile`, and the diameter that promises best for them."""

    pile: str
    supports: frozenset[str]
    diameter_mm: float


def _family(project: Project, name: str) -> Hashable:
    pile = project.piles[name]
    template = Template(pile, project.products)
    if template.ranges.only or template.has_given_loads or any(segment.sizing for segment in pile.segments):
        return name
    return pile.method, pile.head_depth_m, pile.rules, pile.sizing, getattr(pile, "certificate", None)


def by_family(project: Project) -> Project:
    """The project with one type for all that differ only in their sizes. It is modelled on the one with the most load."""
    loads: dict[str, float] = {}
    for support in project.supports:
        loads[support.pile] = loads.get(support.pile, 0.0) + support.axial_kn[project.lead_case]
    models: dict[Hashable, str] = {}
    names = {
        name: models.setdefault(_family(project, name), name)
        for name in sorted(loads, key=lambda n: -loads[n])
    }
    return replace(project, supports=tuple(replace(s, pile=names[s.pile]) for s in project.supports))


def best_groups(
    offers: Sequence[Offer], keys: Mapping[str, Sequence[Key]], most_types: int, most_diameters: int | None
) -> list[Group]:
    """At most so many groups, each on the tip option that suits it. Each type of `keys` has one at least.

    Footings are added one at a time, and exchanged while that saves.
    """
    columns = [(pile, key) for pile, own in keys.items() for key in own]
    costs = np.full((len(offers), len(columns)), _UNABLE)
    for row, offer in enumerate(offers):
        costs[row, [pile == offer.pile for pile, _ in columns]] = np.minimum(offer.costs, _UNABLE)
    diameters = np.array([offer.diameter_mm for offer in offers])

    def with_one_more(rows: list[int]) -> tuple[float, list[int]]:
        totals = np.minimum(costs, costs[rows].min(axis=0, initial=_UNABLE)).sum(axis=1)
        if most_diameters and len(set(diameters[rows])) >= most_diameters:
            totals[~np.isin(diameters, diameters[rows])] = np.inf
        return float(totals.min()), [*rows, int(totals.argmin())]

    total, chosen = np.inf, list[int]()
    while offers and len(chosen) < most_types:
        cost, rows = with_one_more(chosen)
        for _ in range(_MOST_SWAPS):
            swapped = min(with_one_more([*rows[:at], *rows[at + 1 :]]) for at in range(len(rows)))
            if swapped[0] >= cost:
                break
            cost, rows = swapped
        if total < _UNABLE and cost > (1 - WORTH_A_TYPE) * total:
            break
        total, chosen = cost, rows
    if total >= _UNABLE:
        return []
    members: dict[int, set[str]] = {}
    for (_, key), at in zip(columns, costs[chosen].argmin(axis=0).tolist(), strict=True):
        members.setdefault(chosen[at], set()).update(key.supports)
    return [
        Group(offers[row].pile, frozenset(names), offers[row].diameter_mm) for row, names in members.items()
    ]


def _new_names(taken: Sequence[str]) -> Iterator[str]:
    return (name for number in itertools.count(1) if (name := f"P{number}") not in taken)


def regrouped(project: Project, groups: Sequence[Group], start: Project) -> tuple[Project, dict[str, Group]]:
    """The project with a type for each group, and the groups by those types' names.

    A name of the `start` goes to the group that has the most of its supports.
    """
    shared = [
        (sum(start.by_name[name].pile == pile for name in group.supports), pile, group)
        for group in groups
        for pile in dict.fromkeys(support.pile for support in start.supports)
        if start.piles[pile].method == project.piles[group.pile].method
    ]
    names: dict[Group, str] = {}
    for count, pile, group in [*sorted(shared, key=lambda one: -one[0]), *((1, g.pile, g) for g in groups)]:
        if count and group not in names and pile not in names.values():
            names[group] = pile
    spare = [pile for pile, _ in start.placings if pile not in names.values()]
    unused = itertools.chain(dict.fromkeys(spare), _new_names([*start.piles, *project.piles]))
    named = dict(
        sorted(((names.get(group) or next(unused), group) for group in groups), key=lambda one: one[0])
    )
    pile_of = {support: name for name, group in named.items() for support in group.supports}
    return replace(
        project,
        piles={name: project.piles[group.pile] for name, group in named.items()},
        supports=tuple(replace(s, pile=pile_of[s.name]) for s in project.supports),
    ), named
