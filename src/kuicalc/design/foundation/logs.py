"""A site's logs on one datum, each continued by what its deeper neighbours show."""

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from kuicalc.design.foundation.bearing_layer import firm_layers, same_layer
from kuicalc.design.input.plan import Pair
from kuicalc.mechanics.ground.levelled import levelled
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M, Profile
from kuicalc.mechanics.ground.spliced import continued

# A recorded collar that is further than this from the ground level may be from another datum.
NEAR_THE_LEVEL_M = 0.5
_levelled = lru_cache(64)(levelled)


class Datum(NamedTuple):
    """The logs with their depths from one level. Those that are `adrift` record a collar that is too far from it to use."""

    logs: Mapping[str, Profile]
    adrift: tuple[str, ...]


class Loan(NamedTuple):
    """Ground below `from_m` that is taken from the log of the `lender`."""

    lender: str
    from_m: float


def on_one_datum(borings: Mapping[str, Profile], ground_level_m: float | None) -> Datum:
    """With no ground level given, collars that are all but level are each taken to be at it."""
    collars = {name: one.collar_m for name, one in borings.items() if one.collar_m is not None}
    if ground_level_m is None:
        spread = round(max(collars.values(), default=0.0) - min(collars.values(), default=0.0), 6)
        return Datum(borings, tuple(collars) if spread > NEAR_THE_LEVEL_M else ())
    gaps = {name: round(ground_level_m - collar, 6) for name, collar in collars.items()}
    adrift = tuple(name for name, gap in gaps.items() if abs(gap) > NEAR_THE_LEVEL_M)
    moved = {name: _levelled(borings[name], gap) for name, gap in gaps.items() if gap and name not in adrift}
    return Datum({**borings, **moved}, adrift)


def strength_of(log: Profile) -> float:
    """The sum of N over depth. It settles which of two logs that are as near comes first, whatever their names and order."""
    return round(sum((one.n or 0.0) * (one.bottom_m - one.top_m) for one in log.slices), 6)


def with_loans(
    name: str, logs: Mapping[str, Profile], places_m: Mapping[str, Pair]
) -> tuple[Profile, tuple[Loan, ...]]:
    """A log as deep as any: continued by the nearest that goes deeper, and so on. With no places, the deepest is first."""

    def apart_m(other: str) -> float:
        is_known = name in places_m and other in places_m
        return round(math.dist(places_m[name], places_m[other]), 6) if is_known else math.inf

    profile, loans = logs[name], list[Loan]()
    for lender in sorted(
        logs.keys() - {name}, key=lambda one: (apart_m(one), -logs[one].bottom_m, strength_of(logs[one]), one)
    ):
        lowered, own_to_m = _joint(profile, logs[lender], apart_m(lender))
        if profile.layers and logs[lender].bottom_m + lowered > profile.bottom_m + SAME_DEPTH_M:
            loans.append(Loan(lender, profile.bottom_m))
            profile = continued(profile, logs[lender], lowered, own_to_m)
    return profile, tuple(loans)


def _joint(own: Profile, lender: Profile, apart_m: float) -> tuple[float, float]:
    """How much deeper the strata lie here than in the lender, by the last firm layer that both have, and where they take over.

    A log that ends in that layer borrows its thickness, but no higher N than its own last.
    """
    for layer in reversed(firm_layers(own)):
        if same := same_layer(layer, own, lender, apart_m):
            lowered = round(layer.top_m - same.top_m, 9)
            rest = [one.n or 0.0 for *_, one in lender.between(own.bottom_m - lowered, same.bottom_m)]
            is_weaker = layer.bottom_m == own.bottom_m and (own.slices[-1].n or 0.0) < min(rest, default=0.0)
            return lowered, round(same.bottom_m + lowered, 9) if is_weaker else 0.0
    return 0.0, 0.0
