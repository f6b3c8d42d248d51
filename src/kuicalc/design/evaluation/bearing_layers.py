"""A pile's bearing layer by layer, read from the working of its check so that the two agree."""

from contextlib import suppress
from itertools import groupby, pairwise
from typing import Any

import numpy as np

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula.sheet import Listing, Solve
from kuicalc.core.text import Text, listed
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.results.vertical import LayerBearing, Layered
from kuicalc.mechanics.axial.resistance import Resistance, force_below
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M, Profile


def layered(analysis: Analysis) -> tuple[Layered, ...]:
    """Each pile type in each of its borings, under the long-term load. One with no bearing is left out."""
    foundation, found = analysis.foundation, []
    for pile, boring in foundation.placings:
        with suppress(CalculationError):
            ground, piece = analysis.ground(boring, foundation.lead_case), foundation.piles[pile]
            resistance = analysis.of_type(pile).bearing(ground, "long")
            found.append(
                Layered(
                    pile,
                    boring,
                    ground.profile,
                    piece.tip_depth_m,
                    _layers(resistance, ground.profile, piece.tip_depth_m),
                    _windows(resistance),
                    resistance.sheet.values.get("N_p"),
                    sum(share.force_kn for share in resistance.friction),
                    resistance.tip_kn,
                )
            )
    return tuple(found)


def _windows(resistance: Resistance) -> list[tuple[float, float, float]]:
    """A mean N is a table of layers, and then its result."""
    found = [
        (table.rows, mean.results[0].value)
        for table, mean in pairwise(resistance.sheet.steps)
        if isinstance(table, Listing) and isinstance(mean, Solve) and mean.results[0].symbol.startswith("N_")
    ]
    parts: list[tuple[Any, float]] = found
    return [(rows[0][1], rows[-1][2], n) for rows, n in parts]


def _layers(resistance: Resistance, profile: Profile, tip_m: float) -> list[LayerBearing]:
    """A log's stratum is listed in slices, one for each test, which are joined here."""
    tables = (
        step
        for step in resistance.sheet.steps
        if isinstance(step, Listing) and "L (m)" in step.headers and "N" in step.headers
    )
    slices: list[Any] = [row for table in tables for row in table.rows]
    bottoms = [layer.bottom_m for layer in profile.layers]
    layers = []
    for _, group in groupby(slices, lambda row: np.searchsorted(bottoms, (row[1] + row[2]) / 2)):
        titles, tops, ends, lengths, blows, strengths, remarks = zip(*group, strict=True)
        above, below = force_below(resistance.friction, np.array([tops[0], ends[-1]]))
        remark = listed(dict.fromkeys(filter(None, remarks)))
        if any(lengths) and not all(lengths):
            remark = Text("一部を", "in part ") + listed(
                dict.fromkeys(r for r, length in zip(remarks, lengths, strict=True) if not length)
            )
        layers.append(
            LayerBearing(
                titles[0],
                tops[0],
                ends[-1],
                _mean(blows, lengths),
                _mean(strengths, lengths),
                float(above - below),
                remark,
            )
        )
    if layers and tip_m - layers[-1].bottom_m > SAME_DEPTH_M:
        end = Text("先端部", "Near the tip")
        layers.append(
            LayerBearing(end, layers[-1].bottom_m, tip_m, None, None, 0.0, Text("算入しない", "left out"))
        )
    return layers


def _mean(values: tuple[Any, ...], lengths: tuple[Any, ...]) -> float | None:
    counted = [(value, length) for value, length in zip(values, lengths, strict=True) if value is not None]
    return float(np.average([v for v, _ in counted], weights=[w for _, w in counted])) if counted else None
