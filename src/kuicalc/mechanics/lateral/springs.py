"""Gather the ground beside a pile into one spring at each node of its mesh."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from kuicalc.core.formula import Coefficients, Sheet
from kuicalc.core.text import Text
from kuicalc.mechanics.ground.liquefaction import CHART_CHANGES_AT_M
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.lateral import soil
from kuicalc.mechanics.lateral.soil import Position, Stratum
from kuicalc.mechanics.lateral.tables import Group
from kuicalc.mechanics.section.backbone import Backbone

_LEAST_ELEMENTS = 8


@dataclass(frozen=True, eq=False)
class Springs:
    """The soil springs of one pile.

    `stiffness_kn_m` is kh0·B, and `limit_kn` is py·B, over each node's share of the length.

    Linear springs have no limit. `tables` are the springs of layers that have their own p–y. `sheet` has the notes
    that do not belong to one stratum.
    """

    depth_m: Array
    stiffness_kn_m: Array
    limit_kn: Array | None
    stiffest: float
    strata: tuple[Stratum, ...]
    sheet: Sheet
    tables: tuple[Group, ...] = ()

    @property
    def initial_kn_m(self) -> Array:
        """Each node's stiffness at rest. A layer's p–y table counts by its first slope."""
        stiffness = self.stiffness_kn_m.copy()
        for nodes, law, area in self.tables:
            stiffness[nodes] += law.stiffness * area
        return stiffness

    @cached_property
    def halves_m(self) -> Array:
        """Half of each element's length."""
        return np.diff(self.depth_m) / 2

    @cached_property
    def at_nodes(self) -> Array:
        """Three rows: one over the length of the element below, the stiffest spring, and the limit."""
        limit = np.full(len(self.depth_m), np.inf) if self.limit_kn is None else self.limit_kn
        return np.array([np.append(0.5 / self.halves_m, 0.0), self.stiffness_kn_m * self.stiffest, limit])


def mesh(edges_m: Sequence[float], element_m: float) -> Array:
    """Nodes at every edge, and evenly between them."""
    element_m = min(element_m, (edges_m[-1] - edges_m[0]) / _LEAST_ELEMENTS)
    parts = [
        np.linspace(top, bottom, math.ceil((bottom - top) / element_m - 1e-6) + 1)[:-1]
        for top, bottom in pairwise(edges_m)
    ]
    return np.append(np.concatenate(parts), edges_m[-1])


def cell_edges(depth_m: Array) -> Array:
    """Where one node's share of the pile ends and the next begins."""
    return np.concatenate([depth_m[:1], (depth_m[1:] + depth_m[:-1]) / 2, depth_m[-1:]])


def build_springs(
    coefficients: Coefficients,
    ground: Ground,
    depth_m: Array,
    widths_mm: Sequence[tuple[float, float, float]],
    position: Position,
    is_nonlinear: bool,
) -> Springs:
    """The springs of a pile in its ground.

    `widths_mm` has the top, bottom and diameter of each length of pile.

    Layers are integrated over each node's share, so the mesh need not follow them.
    """
    profile, sheet = ground.profile, Sheet(coefficients)
    profile.require_depth(float(depth_m[-1]), Text("杭先端", "The pile's tip"))
    if ground.is_shaken:
        ground.require_judged(float(depth_m[0]), float(depth_m[-1]))
    strata = tuple(
        soil.stratum(Sheet(coefficients), ground, part, width, position, is_nonlinear)
        for top, bottom, width in widths_mm
        for part in profile.between(top, bottom)
    )
    cells = cell_edges(depth_m)
    kinks = [
        profile.water_depth_m or 0.0,
        CHART_CHANGES_AT_M,
        *(edge for span in ground.liquefied for edge in span),
    ]
    stiffness, limit = np.zeros_like(depth_m), np.zeros_like(depth_m)
    tables = []
    for stratum in strata:
        width = stratum.sheet["B"]
        cuts = np.append(cells, [*kinks, soil.SHALLOW_CLAY_DIAMETERS * width])
        cuts = np.unique(
            np.clip(np.append(cuts, [stratum.top_m, stratum.bottom_m]), stratum.top_m, stratum.bottom_m)
        )
        middles, area = (cuts[1:] + cuts[:-1]) / 2, np.diff(cuts) * width
        if ground.shaking and ground.liquefied:
            area *= ground.shaking.spring_factor(middles)
        nodes = np.searchsorted(cells[1:-1], middles)
        if stratum.layer.py_table:
            areas = np.bincount(nodes, stratum.sheet["ξ"] * area).astype(float)
            y_mm, p_kpa = np.array([(0.0, 0.0), *stratum.layer.py_table]).T
            tables.append(Group(np.flatnonzero(areas), Backbone(y_mm / 1e3, p_kpa), areas[areas > 0]))
            continue
        np.add.at(stiffness, nodes, stratum.sheet["k_h0"] * area)
        if is_nonlinear:
            np.add.at(limit, nodes, stratum.limit_kpa(middles, profile.stresses(sheet, middles)[1]) * area)
    stiffest = coefficients[soil.STIFFEST] if is_nonlinear else 1.0
    return Springs(
        depth_m, stiffness, limit if is_nonlinear else None, stiffest, strata, sheet, tuple(tables)
    )
