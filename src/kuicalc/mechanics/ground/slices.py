"""A log's strata cut into slices, so that each test speaks for the ground nearest to it."""

from bisect import bisect
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields, replace
from itertools import groupby, pairwise
from operator import attrgetter
from typing import Any, NamedTuple

from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.sample import SAMPLED, Sample
from kuicalc.mechanics.ground.spt import Spt

_THINNEST_M = 1e-4
_NOT_OF_THE_GROUND = ("top_m", "bottom_m", "boring", "name", "stratum", "pc_above_m")
_GROUND = attrgetter(*(one.name for one in fields(Layer) if one.name not in _NOT_OF_THE_GROUND))


class _Readings(NamedTuple):
    """One quantity's readings in a stratum. `edges_m` lie halfway between them."""

    edges_m: list[float]
    values: list[Any]
    depths_m: list[float]

    @classmethod
    def of(cls, readings: Sequence[tuple[float, Any]]) -> "_Readings":
        depths = [depth for depth, _ in readings]
        return cls([(a + b) / 2 for a, b in pairwise(depths)], [value for _, value in readings], depths)

    def nearest(self, depth_m: float) -> Any:
        return self.values[bisect(self.edges_m, depth_m)] if self.values else None

    def nearest_depth_m(self, depth_m: float) -> float:
        return self.depths_m[bisect(self.edges_m, depth_m)]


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


def joined(layers: Iterable[Layer]) -> list[Layer]:
    """Layers with each run of the same ground as one, so that no result depends on where lines were drawn across it."""
    found: list[Layer] = []
    for layer in layers:
        if found and (both := _as_one(found[-1], layer)):
            found[-1] = both
        else:
            found.append(layer)
    return found


def with_typed_pc_placed(slices: Iterable[Layer]) -> Iterator[Layer]:
    """A pc that is given for whole layers stands for the middle of all the neighbours that share it."""
    for pc_kpa, group in groupby(slices, lambda one: one.pc_above_m is None and one.pc_kpa):
        run = list(group)
        middle = (run[0].top_m + run[-1].bottom_m) / 2
        yield from (replace(one, pc_above_m=one.bottom_m - middle) if pc_kpa else one for one in run)


def _as_one(upper: Layer, lower: Layer) -> Layer | None:
    """Two neighbours as one, if all their values agree. A name matters only in a log, or for what it says of the soil."""
    if _GROUND(upper) != _GROUND(lower) or (upper.from_tests and upper.kind != lower.kind):
        return None
    names = [*upper.name.split(" / "), *([lower.name] if lower.kind != upper.kind else [])]
    thicker = max(upper, lower, key=lambda one: one.bottom_m - one.top_m)
    both = replace(
        thicker,
        top_m=upper.top_m,
        bottom_m=lower.bottom_m,
        pc_above_m=lower.pc_above_m,
        name=" / ".join(dict.fromkeys(filter(None, names))),
    )
    return both if len({(one.is_cohesive, one.is_cavity) for one in (upper, lower, both)}) == 1 else None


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
        if values.get("pc_kpa"):
            values["pc_above_m"] = bottom - readings["pc_kpa"].nearest_depth_m((top + bottom) / 2)
        yield replace(layer, top_m=top, bottom_m=bottom, stratum=layer, **values)
