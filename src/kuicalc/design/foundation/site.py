"""The site: every ground that each support may stand in, from the logs and their places."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kuicalc.design.foundation.bearing_layer import FirmLayer, layer_at_tip, same_layer
from kuicalc.design.foundation.interpolation import distances_m, trend, weights
from kuicalc.design.foundation.logs import Datum, Loan, on_one_datum, strength_of, with_loans
from kuicalc.design.input.plan import Pair
from kuicalc.design.input.project import Project, Support
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M, Array, Profile
from kuicalc.mechanics.ground.spliced import stretched

# A log counts at a support if it has this weight there, or is no more than so many times as far as the nearest.
LEAST_WEIGHT, FARTHEST_RATIO = 0.05, 2.0
# Supports share one ground while their layer's surface varies by no more than this.
BAND_M = 0.5
# A layer whose top differs by this much among the borings slopes, and may go on down beyond them.
SLOPING_M = 2.0


class Stratigraphy(NamedTuple):
    """The ground of one `log`. If it has a `surface_m`, its bearing layer is moved to that range of depth."""

    log: str
    profile: Profile
    surface_m: tuple[float, float] | None = None


class Site(NamedTuple):
    """The grounds by name, and what each support may stand in.

    `candidates` has, by support, the ground of each log that counts there, the likeliest first.
    `surfaces_m` has the depth of the bearing layer under each support at which it is interpolated, and `beyond_m`
    the depth that it would have if its slope went on, wherever that is deeper than in any boring.
    """

    datum: Datum
    places_m: Mapping[str, Pair]  # of the logs, where the supports have places too
    loans: Mapping[str, tuple[Loan, ...]]
    grounds: Mapping[str, Stratigraphy]
    candidates: Mapping[str, Mapping[str, str]]
    surfaces_m: Mapping[str, float]
    beyond_m: Mapping[str, float]

    def ground_of(self, support: str, log: str | None = None) -> str:
        """A support's ground by one log. Where that does not count, it is the likeliest."""
        own = self.candidates[support]
        return own.get(log or "") or next(iter(own.values()))

    def as_borings(self, grounds: Iterable[str]) -> dict[str, Profile]:
        """Some grounds as the borings of another project. They are on the datum already."""
        return {name: replace(self.grounds[name].profile, collar_m=None) for name in grounds}

    @property
    def rival_logs(self) -> tuple[str, ...]:
        """The logs that count at some support without being its likeliest."""
        rivals = {log for own in self.candidates.values() for log in list(own)[1:]}
        return tuple(log for log in self.datum.logs if log in rivals)


class _Claim(NamedTuple):
    """A log that counts at a support, with the `layer` of it that lies at `surface_m` there."""

    log: str
    layer: FirmLayer | None = None
    surface_m: float = 0.0
    beyond_m: float = 0.0


def site_of(project: Project) -> Site:
    datum, places = on_one_datum(project.borings, project.plan.ground_level_m), project.plan.borings_m
    lent = {name: with_loans(name, datum.logs, places) for name in datum.logs}
    logs = {name: profile for name, (profile, _) in lent.items()}
    free = [s for s in project.supports if not s.is_tied] if len(logs) > 1 else []
    placed = [name for name in logs if name in places] if project.has_plan else []
    claims = {s.name: [_Claim(s.boring)] for s in project.supports}
    if placed and free:
        claims |= zip(
            (s.name for s in free), _by_position(project, free, {n: logs[n] for n in placed}), strict=True
        )
    for support in free:
        own = claims[support.name]
        own += [_Claim(name) for name in logs if name not in placed and name != own[0].log]
        if support.boring not in placed:  # the engineer's word is all that says where that log is
            own.sort(key=lambda claim: claim.log != support.boring)
    grounds = {name: Stratigraphy(name, profile) for name, profile in logs.items()}
    names = _banded(project.supports, claims, grounds)
    return Site(
        datum,
        {name: places[name] for name in placed},
        {name: loans for name, (_, loans) in lent.items() if loans},
        grounds,
        {name: {one.log: names.get((name, one.log), one.log) for one in own} for name, own in claims.items()},
        {name: own[0].surface_m for name, own in claims.items() if own[0].layer},
        {name: own[0].beyond_m for name, own in claims.items() if own[0].beyond_m},
    )


def _by_position(
    project: Project, supports: list[Support], logs: Mapping[str, Profile]
) -> Iterator[list[_Claim]]:
    """For each support, the placed logs that count there, the nearest first."""
    names, at = list(logs), np.array([project.plan.borings_m[name] for name in logs])
    places = np.array([support.place_m for support in supports])
    apart = np.round(distances_m(places, at), 6)
    counts = (weights(at, places) > LEAST_WEIGHT) | (
        apart <= FARTHEST_RATIO * apart.min(axis=1, keepdims=True)
    )
    strengths = [*map(strength_of, logs.values())]
    surfaces: dict[tuple[str, str], tuple[FirmLayer, Array] | None] = {}
    for number, support in enumerate(supports):
        own = []
        for index in sorted(
            np.flatnonzero(counts[number]), key=lambda index: (apart[number, index], strengths[index])
        ):
            if (key := (names[index], support.pile)) not in surfaces:
                surfaces[key] = _surface(
                    names[index], project.piles[support.pile].tip_depth_m, logs, at, places
                )
            found = surfaces[key]
            own.append(_Claim(key[0], found[0], *found[1][number].tolist()) if found else _Claim(key[0]))
        yield own


def _surface(
    name: str, tip_m: float, logs: Mapping[str, Profile], borings_m: Array, places_m: Array
) -> tuple[FirmLayer, Array] | None:
    """The layer of one log that a tip bears on, and a claim's two depths at each place. None if no other log has that layer."""
    own = logs[name]
    if not (layer := layer_at_tip(own, tip_m)) or layer.top_m <= _made_ground_m(own):
        return None
    apart = distances_m(borings_m[[list(logs).index(name)]], borings_m)[0]
    tops = {
        index: same.top_m
        for index, log in enumerate(logs.values())
        if (same := same_layer(layer, own, log, apart[index])) and same.top_m > _made_ground_m(own)
    }
    if len(tops) < 2:
        return None
    known_m, depths = borings_m[list(tops)], np.array(list(tops.values()))
    between = np.clip(weights(known_m, places_m) @ depths, depths.min(), depths.max())
    sloped = trend(known_m, depths, places_m)
    is_beyond = (sloped > depths.max()) & (round(np.ptp(depths), 6) >= SLOPING_M)
    return layer, np.column_stack([between, sloped * is_beyond])


def _made_ground_m(profile: Profile) -> float:
    """The fill at the top, which keeps its thickness."""
    return max(profile.lowered_m, profile.new_fill_m or 0.0, 0.0)


def _banded(
    supports: Sequence[Support], claims: Mapping[str, list[_Claim]], grounds: dict[str, Stratigraphy]
) -> dict[tuple[str, str], str]:
    """The name of each support's ground by each log whose layer is moved. New grounds are added to `grounds`.

    A band is of one pile type and begins at its deepest surface, so no pile is judged by another type's ground.
    """
    alike: dict[tuple[str, str, FirmLayer], list[tuple[float, str]]] = {}
    for support in supports:
        for claim in claims[support.name]:
            if claim.layer:
                alike.setdefault((claim.log, support.pile, claim.layer), []).append(
                    (claim.surface_m, support.name)
                )
    names: dict[tuple[str, str], str] = {}
    for (log, _, layer), members in alike.items():
        members.sort()
        while members:
            band = [one for one in members if one[0] >= members[-1][0] - BAND_M - SAME_DEPTH_M]
            del members[-len(band) :]
            ground = _moved(grounds[log], layer, band[0][0], band[-1][0])
            name = _name_of(ground)
            while grounds.setdefault(name, ground).profile is not ground.profile:
                name += "'"
            names |= {(support, log): name for _, support in band}
    return names


def _moved(ground: Stratigraphy, layer: FirmLayer, shallowest_m: float, deepest_m: float) -> Stratigraphy:
    """A log with its layer's top at the deepest of a band, and its underside as it is at the shallowest."""
    profile = ground.profile
    # Each is rounded to the side that is safe, in tenths of a metre from the log's own.
    up = math.floor(round(10 * (shallowest_m - layer.top_m), 4)) / 10
    down = math.ceil(round(10 * (deepest_m - layer.top_m), 4)) / 10
    if not up and not down:
        return ground
    were, now = [_made_ground_m(profile), layer.top_m], [_made_ground_m(profile), layer.top_m + down]
    if layer.bottom_m < profile.bottom_m:
        were, now = [*were, layer.bottom_m], [*now, layer.bottom_m + up]
    surface = round(layer.top_m + up, 6), round(layer.top_m + down, 6)
    return Stratigraphy(ground.log, stretched(profile, tuple(were), tuple(now)), surface)


def _name_of(ground: Stratigraphy) -> str:
    """Such as `B1@14.8-15.2`."""
    depths = "-".join(dict.fromkeys(f"{round(depth, 2):g}" for depth in ground.surface_m or ()))
    return f"{ground.log}@{depths}" if depths else ground.log
