"""Which piles stand close enough to act on each other, within a cap or across caps."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from kuicalc.core.formula import Coefficient
from kuicalc.core.text import Text
from kuicalc.design.analysis.workings import Workings, once
from kuicalc.design.model.project import Support
from kuicalc.mechanics.axial.group import Group
from kuicalc.mechanics.catalog.works import OURS
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.soil import Position

LATERAL_REACH = Coefficient(
    "group_reach",
    6,
    (2, 20),
    "",
    Text(
        "水平抵抗で群杭とみなす杭間隔（杭径の倍数）",
        "Spacing within which piles are a group sideways, in diameters",
    ),
    OURS,
)
BLOCK_REACH = Coefficient(
    "block_reach",
    2.5,
    (1, 10),
    "",
    Text(
        "隣の支点と 1 つのブロックとみなす杭間隔（先端径の倍数）",
        "Spacing within which neighbouring caps are one block, in tip diameters",
    ),
    OURS,
)
# A pile is behind any neighbour within this angle of straight ahead. No usual layout has a neighbour at just this angle.
_SHADOW_DEG = 50


class Piles(NamedTuple):
    """Every pile of a plan, support by support. `spans` has each support's part of the arrays."""

    places_m: Array
    owners: NDArray[np.intp]
    spans: dict[str, slice]
    shaft_m: Array
    widest_m: Array


class Pairs(NamedTuple):
    """Piles that are near each other. Each pair is here both ways round."""

    one: NDArray[np.intp]
    other: NDArray[np.intp]
    gap_m: Array


class Closest(NamedTuple):
    """The neighbour that comes nearest to overlapping one of a support's piles. `width_mm` is the mean of the two."""

    spacing_mm: float
    width_mm: float
    support: str


@once
def all_piles(workings: Workings) -> Piles:
    project = workings.project
    counts, types = [s.count for s in project.supports], [project.piles[s.pile] for s in project.supports]
    ends = np.cumsum(counts).tolist()
    return Piles(
        np.concatenate([footing.piles_m for footing in project.footings.values()]),
        np.repeat(np.arange(len(counts)), counts),
        {s.name: slice(end - s.count, end) for s, end in zip(project.supports, ends, strict=True)},
        np.repeat([pile.segments[0].diameter_mm / 1e3 for pile in types], counts),
        np.repeat([pile.widest_mm / 1e3 for pile in types], counts),
    )


@once
def _pairs(workings: Workings) -> Pairs:
    piles = all_piles(workings)
    reach = max(
        workings.coefficients[LATERAL_REACH] * piles.shaft_m.max(),
        workings.coefficients[BLOCK_REACH] * piles.widest_m.max() + 1,
    )
    found = KDTree(piles.places_m).query_pairs(reach, output_type="ndarray")
    one, other = np.concatenate([found, found[:, ::-1]]).T
    return Pairs(one, other, np.round(np.hypot(*(piles.places_m[other] - piles.places_m[one]).T), 6))


def _clusters(piles: Piles, pairs: Pairs, is_close: NDArray[np.bool_]) -> NDArray[np.intp]:
    """For each pile, the number of the set of supports that these pairs join."""
    ends, count = (piles.owners[pairs.one[is_close]], piles.owners[pairs.other[is_close]]), len(piles.spans)
    labels = connected_components(coo_matrix((np.ones(len(ends[0])), ends), shape=(count, count)))[1]
    return labels[piles.owners].astype(np.intp)


@once
def positions(workings: Workings, heading_deg: float | None) -> list[Position]:
    """Each pile's place in its group. With no heading, none is behind another."""
    piles, pairs = all_piles(workings), _pairs(workings)
    shaft = np.maximum(piles.shaft_m[pairs.one], piles.shaft_m[pairs.other])
    is_close = pairs.gap_m < np.round(workings.coefficients[LATERAL_REACH] * shaft, 6)
    clusters, nearest = _clusters(piles, pairs, is_close), np.full(len(piles.owners), np.inf)
    np.minimum.at(nearest, pairs.one[is_close], pairs.gap_m[is_close])
    is_behind = np.zeros(len(nearest), dtype=bool)
    if heading_deg is not None:
        way = math.cos(math.radians(heading_deg)), math.sin(math.radians(heading_deg))
        ahead = (piles.places_m[pairs.other] - piles.places_m[pairs.one]) @ way
        is_behind[pairs.one[is_close & (ahead > math.cos(math.radians(_SHADOW_DEG)) * pairs.gap_m)]] = True
    # To the centimetre, so that like piles share their springs.
    spacing = 10 * np.floor(100 * np.maximum(nearest, piles.shaft_m) + 0.01)
    return [
        Position(count, size, behind) if size < math.inf else Position()
        for count, size, behind in zip(
            np.bincount(clusters)[clusters].tolist(), spacing.tolist(), is_behind.tolist(), strict=True
        )
    ]


@once
def closest(workings: Workings) -> dict[str, Closest]:
    piles, pairs, names = all_piles(workings), _pairs(workings), list(all_piles(workings).spans)
    width = (piles.widest_m[pairs.one] + piles.widest_m[pairs.other]) / 2
    return {  # the closest is written last
        names[piles.owners[pairs.one[at]]]: Closest(
            1e3 * float(pairs.gap_m[at]), 1e3 * float(width[at]), names[piles.owners[pairs.other[at]]]
        )
        for at in np.argsort(-pairs.gap_m / width, kind="stable").tolist()
    }


@once
def _own_group(workings: Workings, name: str) -> Group:
    return workings.project.footings[name].group


def group_of(workings: Workings, support: Support) -> Group:
    """A support's own piles."""
    if workings.project.is_laid_out:
        return _own_group(workings, support.name)
    spacing = workings.project.piles[support.pile].spacing_mm or 0.0
    return Group(support.count, spacing / 1e3) if support.count > 1 else Group()


@once
def _shared_blocks(workings: Workings) -> dict[str, Group]:
    piles, pairs = all_piles(workings), _pairs(workings)
    width = np.maximum(piles.widest_m[pairs.one], piles.widest_m[pairs.other])
    is_close = pairs.gap_m < np.round(workings.coefficients[BLOCK_REACH] * width, 6)
    clusters, names, found = _clusters(piles, pairs, is_close), list(piles.spans), dict[str, Group]()
    across = is_close & (piles.owners[pairs.one] != piles.owners[pairs.other])
    for cluster in np.unique(clusters[pairs.one[across]]).tolist():
        points = piles.places_m[clusters == cluster]
        group = Group(len(points), 0.0, tuple((x, y) for x, y in (points - points[0]).tolist()))
        found |= {names[owner]: group for owner in piles.owners[clusters == cluster].tolist()}
    return found


def block_of(workings: Workings, support: Support) -> Group:
    """The piles that could fail together with a support's: its own, and those of any cap that is as close."""
    return (workings.project.has_plan and _shared_blocks(workings).get(support.name)) or group_of(
        workings, support
    )
