"""Ground that no one boring showed: a log continued by its neighbour, or with its strata moved to other depths."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from functools import cache, cached_property, lru_cache
from typing import Any, TypeVar

import numpy as np

from kuicalc.core.formula import Sheet
from kuicalc.mechanics.ground.history import borne_kpa
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M, Profile
from kuicalc.mechanics.ground.sample import Sample
from kuicalc.mechanics.ground.slices import joined
from kuicalc.mechanics.ground.spt import Spt

Move = Callable[[float], float]
Tested = TypeVar("Tested", Layer, Sample)
_LEAST_PC_KPA = 5.0
_KEPT = 256  # sizing asks for the same ground in every trial


@dataclass(frozen=True, eq=False)
class Spliced(Profile):
    """A profile that keeps the slices of the logs that it is made from, so that each test speaks for what it did there."""

    parts: tuple[Layer, ...] = ()

    @cached_property
    def slices(self) -> tuple[Layer, ...]:
        return tuple(joined(self.parts))


@lru_cache(_KEPT)
def continued(own: Profile, lender: Profile, lowered_m: float, own_to_m: float) -> Profile:
    """A log, and below its end what the `lender` shows when that is `lowered_m` deeper.

    Its own last stratum first goes on through any tests below it, and to `own_to_m`.
    """
    own = _with_its_tail(own, max(own_to_m, own.explored_m))
    return _spliced(own, lender, own.bottom_m - lowered_m, lambda depth: depth + lowered_m, is_below=True)


@lru_cache(_KEPT)
def stretched(profile: Profile, were_m: tuple[float, ...], now_m: tuple[float, ...]) -> Profile:
    """A profile with some depths moved to others. Strata between them stretch in proportion, and deeper ones keep their thickness."""

    def move(depth_m: float) -> float:
        # To the centimetre, as a log is written.
        return depth_m + round(float(np.interp(depth_m, were_m, np.subtract(now_m, were_m))), 2)

    return replace(
        _spliced(profile, profile, 0.0, move, is_below=False),
        settling_depth_m=profile.settling_depth_m and round(move(profile.settling_depth_m), 9),
        bedrock_depth_m=profile.bedrock_depth_m and round(move(profile.bedrock_depth_m), 9),
    )


def _with_its_tail(log: Profile, bottom_m: float) -> Profile:
    if bottom_m <= log.bottom_m + SAME_DEPTH_M:
        return log
    *parts, last = log.slices
    for test in (test for test in log.tests if test.middle_m >= log.bottom_m):
        top = max(test.depth_m, log.bottom_m)
        parts.append(replace(last, bottom_m=top))
        last = replace(last, top_m=top, n=test.n, qu_kpa=None, test=test)
    longer: dict[str, Any] = {
        "layers": (*log.layers[:-1], replace(log.layers[-1], bottom_m=bottom_m)),
        "parts": (*parts, replace(last, bottom_m=bottom_m)),
    }
    return Spliced(**_fields_of(log) | longer)


def _fields_of(profile: Profile) -> dict[str, Any]:
    return {field.name: getattr(profile, field.name) for field in fields(Profile)}


def _spliced(own: Profile, source: Profile, from_m: float, move: Move, is_below: bool) -> Spliced:
    """`own` with the source's ground under `from_m`, moved. That goes below its own ground, or takes its place."""
    common = _fields_of(own)

    kept = {"parts": own.slices} | common if is_below else {}

    def built(change_kpa: Move) -> Spliced:
        carried = _carried(source, from_m, move, change_kpa, own.explored_m * is_below)
        values: dict[str, Any] = {key: (*kept.get(key, ()), *moved) for key, moved in carried.items()}
        return Spliced(**common | values)

    plain = built(lambda _: 0.0)
    if not any(one.pc_kpa for one in plain.parts):
        return plain

    def overburden_kpa(profile: Profile, depth_m: float) -> float:
        return borne_kpa(Sheet(), profile, np.array([depth_m])).item()

    # A clay stays as far overconsolidated as it was where it was tested.
    return built(lambda depth: overburden_kpa(plain, move(depth)) - overburden_kpa(source, depth))


def _carried(
    source: Profile, from_m: float, move: Move, change_kpa: Move, tested_to_m: float
) -> dict[str, Sequence[object]]:
    def moved(depth_m: float) -> float:
        return round(move(max(depth_m, from_m)), 9)

    def loaded(one: Tested, depth_m: float) -> dict[str, float]:
        return {"pc_kpa": max(one.pc_kpa + change_kpa(depth_m), _LEAST_PC_KPA)} if one.pc_kpa else {}

    def test_at(test: Spt) -> Spt:
        return replace(test, depth_m=round(test.depth_m + move(test.middle_m) - test.middle_m, 9))

    def sample_above_m(layer: Layer) -> float | None:
        if layer.pc_above_m is None:
            return None
        return round(moved(layer.bottom_m) - move(layer.bottom_m - layer.pc_above_m), 9)

    @cache
    def layer_at(layer: Layer) -> Layer:
        return replace(
            layer,
            top_m=moved(layer.top_m),
            bottom_m=moved(layer.bottom_m),
            stratum=layer.stratum and layer_at(layer.stratum),
            pc_above_m=sample_above_m(layer),
            test=layer.test and test_at(layer.test),
            **loaded(layer, (max(layer.top_m, from_m) + layer.bottom_m) / 2),  # type: ignore[arg-type]
        )

    def below(layers: Sequence[Layer]) -> list[Layer]:
        return [layer_at(one) for one in layers if one.bottom_m > from_m + SAME_DEPTH_M]

    return {
        "layers": below(source.strata),
        "parts": below(source.slices),
        "tests": [one for one in map(test_at, source.tests) if one.middle_m >= tested_to_m],
        "firm_tests": [one for one in map(test_at, source.firm_tests) if one.middle_m >= tested_to_m],
        "samples": [
            one._replace(depth_m=moved(one.depth_m), **loaded(one, one.depth_m))
            for one in source.samples
            if one.depth_m >= from_m
        ],
    }
