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
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.engine.scope import cached
from kuicalc.design.foundation import PlacedSupport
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


@cached
def _pairs(analysis: Analysis) -> Pairs:
    piles = analysis.foundation.pile_places
    reach = max(
        analysis.coefficients[LATERAL_REACH] * piles.shaft_m.max(),
        analysis.coefficients[BLOCK_REACH] * piles.widest_m.max() + 1,
    )
    found = KDTree(piles.places_m).query_pairs(reach, output_type="ndarray")
    one, other = np.concatenate([found, found[:, ::-1]]).T
    return Pairs(one, other, np.round(np.hypot(*(piles.places_m[other] - piles.places_m[one]).T), 6))


def _clusters(owners: NDArray[np.intp], pairs: Pairs, is_close: NDArray[np.bool_]) -> NDArray[np.intp]:
    """For each pile, the number of the set of supports that these pairs join."""
    ends, count = (owners[pairs.one[is_close]], owners[pairs.other[is_close]]), int(owners[-1]) + 1
    labels = connected_components(coo_matrix((np.ones(len(ends[0])), ends), shape=(count, count)))[1]
    return labels[owners].astype(np.intp)


class AlikePiles(NamedTuple):
    """So many of a support's piles that stand alike, of which the `first` is numbered among all piles."""

    piles: int
    position: Position
    first: int


@cached
def rows_of(analysis: Analysis, heading_deg: float | None) -> list[list[AlikePiles]]:
    """Each support's piles: one to a row where they have places, and else those in front and those behind.

    With no heading, none is behind another.
    """
    foundation = analysis.foundation
    if foundation.is_laid_out:
        rows = [AlikePiles(1, position, at) for at, position in enumerate(_positions(analysis, heading_deg))]
        return [rows[support.piles] for support in foundation.supports]
    found = []
    for support in foundation.supports:
        count, first = support.count, support.first_pile
        position = (
            Position(count, foundation.piles[support.pile].spacing_mm or 0.0) if count > 1 else Position()
        )
        # A near-square group is loaded on its narrow side, which shades most piles.
        front = count if heading_deg is None else math.isqrt(count)
        behind = AlikePiles(count - front, position._replace(is_behind=True), first + front)
        found.append([AlikePiles(front, position, first), *[behind] * (front < count)])
    return found


def _positions(analysis: Analysis, heading_deg: float | None) -> list[Position]:
    piles, owners, pairs = analysis.foundation.pile_places, analysis.foundation.owners, _pairs(analysis)
    shaft = np.maximum(piles.shaft_m[pairs.one], piles.shaft_m[pairs.other])
    is_close = pairs.gap_m < np.round(analysis.coefficients[LATERAL_REACH] * shaft, 6)
    clusters, nearest = _clusters(owners, pairs, is_close), np.full(len(owners), np.inf)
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


@cached
def _closest(analysis: Analysis) -> dict[str, Closest]:
    piles, owners, pairs = analysis.foundation.pile_places, analysis.foundation.owners, _pairs(analysis)
    names = [support.name for support in analysis.foundation.supports]
    width = (piles.widest_m[pairs.one] + piles.widest_m[pairs.other]) / 2
    return {  # the closest is written last
        names[owners[pairs.one[at]]]: Closest(
            1e3 * float(pairs.gap_m[at]), 1e3 * float(width[at]), names[owners[pairs.other[at]]]
        )
        for at in np.argsort(-pairs.gap_m / width, kind="stable").tolist()
    }


def _closest_to(analysis: Analysis, support: PlacedSupport) -> Closest | None:
    if analysis.foundation.is_laid_out:
        return _closest(analysis).get(support.name)
    pile = analysis.foundation.piles[support.pile]
    return Closest(pile.spacing_mm or 0.0, pile.widest_mm, support.name) if support.count > 1 else None


def closest_gap(analysis: Analysis, support: PlacedSupport) -> tuple[float, float] | None:
    """The spacing and the width of a support's closest piles."""
    return found[:2] if (found := _closest_to(analysis, support)) else None


def closest_neighbour(analysis: Analysis, support: PlacedSupport) -> str | None:
    """The other support whose pile is closer than any of this one's own."""
    found = _closest_to(analysis, support)
    return found.support if found and found.support != support.name else None


@cached
def _shared_blocks(analysis: Analysis) -> dict[int, Group]:
    piles, owners, pairs = analysis.foundation.pile_places, analysis.foundation.owners, _pairs(analysis)
    width = np.maximum(piles.widest_m[pairs.one], piles.widest_m[pairs.other])
    is_close = pairs.gap_m < np.round(analysis.coefficients[BLOCK_REACH] * width, 6)
    clusters, found = _clusters(owners, pairs, is_close), dict[int, Group]()
    across = is_close & (owners[pairs.one] != owners[pairs.other])
    for cluster in np.unique(clusters[pairs.one[across]]).tolist():
        points = piles.places_m[clusters == cluster]
        group = Group(len(points), 0.0, tuple((x, y) for x, y in (points - points[0]).tolist()))
        found |= dict.fromkeys(owners[clusters == cluster].tolist(), group)
    return found


def block_of(analysis: Analysis, support: PlacedSupport) -> Group:
    """The piles that could fail together with a support's: its own, and those of any cap that is as close."""
    return (analysis.foundation.has_plan and _shared_blocks(analysis).get(support.number)) or support.group
