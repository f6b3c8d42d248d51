"""A log's strata cut into slices, so that each test speaks for the ground nearest to it."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import Any, NamedTuple

from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.sample import SAMPLED, Sample
from kuicalc.mechanics.ground.spt import Spt

_THINNEST_M = 1e-4


class _Readings(NamedTuple):
    """One quantity's readings in a stratum. `edges_m` lie halfway between them."""

    edges_m: list[float]
    values: list[Any]

    @classmethod
    def of(cls, readings: Sequence[tuple[float, Any]]) -> "_Readings":
        return cls([(a + b) / 2 for (a, _), (b, _) in pairwise(readings)], [value for _, value in readings])

    def nearest(self, depth_m: float) -> Any:
        return self.values[bisect(self.edges_m, depth_m)] if self.values else None


def sliced(layers: Sequence[Layer], tests: Sequence[Spt], samples: Sequence[Sample]) -> Iterator[Layer]:
    """Slices from the top, each with one N, qu, unit weight and fines content.

    Neighbours of one name and class are one stratum, so that a line drawn across it changes nothing.
    """
    for _, group in groupby(layers, lambda layer: layer.kind):
        stratum = list(group)
        top, bottom = stratum[0].top_m, stratum[-1].bottom_m
        readings = {key: _sampled(samples, key, top, bottom) for key in SAMPLED}
        readings["n"] = _Readings.of([(t.middle_m, t) for t in tests if top <= t.middle_m < bottom])
        for layer in stratum:
            yield from _slices(layer, {key: readings[key] for key in layer.from_tests})


def _sampled(samples: Sequence[Sample], key: str, top_m: float, bottom_m: float) -> _Readings:
    """A sampled value at a depth. Of two samples at one depth, the lower value is taken."""
    found: dict[float, float] = {}
    for sample in samples:
        if top_m <= sample.depth_m < bottom_m and (value := getattr(sample, key)) is not None:
            found[sample.depth_m] = min(value, found.get(sample.depth_m, value))
    return _Readings.of(sorted(found.items()))


def _slices(layer: Layer, readings: dict[str, _Readings]) -> Iterator[Layer]:
    if not readings:
        yield layer
        return
    edges = [layer.top_m]
    for edge in sorted(edge for one in readings.values() for edge in one.edges_m):
        if edges[-1] + _THINNEST_M < edge < layer.bottom_m - _THINNEST_M:
            edges.append(round(edge, 9))
    for top, bottom in pairwise([*edges, layer.bottom_m]):
        values = {key: one.nearest((top + bottom) / 2) for key, one in readings.items()}
        if test := values.get("n"):
            values |= {"n": test.n, "test": test}
        yield replace(layer, top_m=top, bottom_m=bottom, stratum=layer, **values)
