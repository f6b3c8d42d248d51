"""Which choices strengthen the part that a check looks at, and the best next step for a failure."""

import math
from collections.abc import Collection, Iterator

from kuicalc.core.text import code_of
from kuicalc.design.sizing.keys import Design, Key, size_of
from kuicalc.design.sizing.space import Space
from kuicalc.design.sizing.trial import NEW_WARNING, Failure, Trial

GROUND = ("tip_depth_m", "wing_diameter_mm", "enlargement_ratio", "enlarged_length_m", "bell_diameter_mm")
_SECTION = ("this grade", "this wall_mm", "this product", "this bars")
_TOP = ("top grade", "top wall_mm", "top product", "top bars")
_RINGS = ("weld_leg_mm", "inner_rings", "ring_thickness_mm")
_TUBE = ("last wall_mm", "last grade", "wing_thickness_mm")
_EVERY_SECTION = ("each grade", "each wall_mm", "each product")
# By a check's name, or else its first word. More piles are tried too, and are the only remedy for a check not named here.
_REMEDIES = {
    "ground": GROUND,
    "ground-block": ("tip_depth_m", "spacing_mm"),
    "bearing-layer": GROUND,
    "lower-layer": GROUND,
    "differential-settlement": GROUND,
    "negative-friction": (*GROUND, *_EVERY_SECTION),
    "head-details": ("cap_width_mm", "cap_height_mm", "top wall_mm", "top grade"),
    "head-push-in": ("inner_rings", "ring_thickness_mm", "top wall_mm", "cap_width_mm", "cap_height_mm"),
    "head-weld": _RINGS,
    "head-pull-out": _RINGS,
    "head-displacement": ("bars", *_TOP, "spacing_mm"),
    "head": (*_TOP, "inner_rings"),
    "joint": ("bars", "top bars"),
    "joint-anchorage": ("cap_height_mm",),
    "body": (*_SECTION, "above"),
    "body-shear": ("this hoops", "this grade", "this wall_mm", "this product", "above"),
    "body-details": ("this hoops", "this bars"),
    "body-compression": _SECTION[:3],
    "pile-buckling": ("each wall_mm",),
    "pile-spacing": ("spacing_mm",),
    "splice": ("above",),
    "wing": ("wing_thickness_mm",),
    "wing-wall": _TUBE,
    "wing-weld": _TUBE,
    "cap": ("group_cap_height_mm", "cap_width_mm"),
    "cap-moment": (),
    "cap-bending": ("cap_bars_percent", "cap_top_bars_percent", "group_cap_height_mm"),
    "cap-bond": ("cap_bars_percent", "cap_top_bars_percent", "group_cap_height_mm"),
}
# By the warning's code. No step mends any other.
_OF_WARNINGS: dict[str | None, tuple[str, ...]] = {
    "filled-head-untested": ("top wall_mm", "top grade"),
    "joint-crushes-first": (),
}
# About how a part's strength grows with a choice: as this power of it.
_POWERS = {
    "tip_depth_m": 1.5,
    "wing_diameter_mm": 1.7,
    "wing_thickness_mm": 2.0,
    "bell_diameter_mm": 1.7,
    "enlargement_ratio": 1.3,
    "enlarged_length_m": 0.15,
    "inner_rings": 0.8,
    "ring_thickness_mm": 0.5,
    "bars": 0.7,
    "hoops": 0.3,
    "spacing_mm": 0.5,
    "cap_width_mm": 0.5,
    "cap_height_mm": 0.3,
    "grade": 0.8,
}
_BY_SHEAR = (
    "joint",
    "head-moment",
    "head-rotation",
    "head-displacement",
    "body-stress",
    "body-moment",
    "body-shear",
    "splice",
    "tip",
)
_NOT_BY_COUNT = (
    "wing-shear",
    "wing-wall",
    "wing-weld",
    "head-details",
    "body-details",
    "joint-anchorage",
    "pile-spacing",
    "cap-b",
    "cap-shear",
    "cap-punching",
)
_MOST_DEEPER = 4
MORE_PILES = Key("", "count")


def power_of(key: Key) -> float:
    return _POWERS.get(key.name, 1.0)


def remedy_keys(space: Space, check: str, pile: str | None, zone: int | None) -> Iterator[Key]:
    """The choices that strengthen what a check looks at."""
    if pile:
        yield from _keys(space, _REMEDIES.get(check) or _REMEDIES.get(check.split("-")[0], ()), pile, zone)


def _keys(space: Space, names: Collection[str], pile: str, zone: int | None) -> Iterator[Key]:
    choices = space.piles[pile]
    every = range(len(choices.zones))
    places = {"": [None], "top": [0], "this": [zone or 0], "last": [every[-1]], "each": every}
    for words in names:
        where, _, name = words.rpartition(" ")
        if name == "above":
            keys = [choices.key("length_m", index) for index in reversed(range(zone or 0))]
        else:
            keys = [choices.key(name, index) for index in places[where]]  # type: ignore[attr-defined]
        yield from (key for key in keys if key in choices.own)


def _stronger(space: Space, design: Design, key: Key, need: float) -> tuple[float, Design] | None:
    """The first value that should give the strength that is needed, or else the last, and what it gains."""
    now, choices = size_of(design[key]), space.piles[key.owner]
    above = [value for value in space.options(key, design) if size_of(value) > now]
    if not above and key.segment and choices.zones[key.segment].is_under_its_like:
        # It is held down by the zone above, so both go up.
        if (upper := key._replace(segment=key.segment - 1)) in design and (
            step := _stronger(space, design, upper, need)
        ):
            design = step[1]
            above = [value for value in space.options(key, design) if size_of(value) > now]
    elif not above and key == choices.key(
        "bars"
    ):  # thicker bars need a thicker or stronger pipe to be welded to
        for top in _keys(space, _TOP[:2], key.owner, None):
            if (step := _stronger(space, design, top, 1.0)) and (
                found := _stronger(space, step[1], key, need)
            ):
                return found
    if not above:
        return None
    gains = [(size_of(value) / now) ** power_of(key) if now else need for value in above]
    at = next((at for at, gain in enumerate(gains) if gain >= need), -1)
    return (gains[at], changed) if (changed := space.changed(design, {key: above[at]}, key.owner)) else None


def _strength(space: Space, design: Design, pile: str, zone: int) -> tuple[int, float]:
    choices = space.piles[pile]
    sizes = [size_of(design[key]) for key in choices.own if key.segment == zone and key.name != "length_m"]
    return choices.zones[zone].rules.rank, math.prod(sizes)


def _lengthened(space: Space, design: Design, key: Key, failure: Failure) -> Design | None:
    """The design with a zone above taken down past the place that fails, and the tip with it if need be."""
    assert key.segment is not None
    choices = space.piles[key.owner]
    top = choices.pile.head_depth_m + sum(
        design[choices.key("length_m", above)] for above in range(key.segment)
    )
    wanted = max((failure.depth_m or top) - top + min(failure.size, 2.0), design[key] + 1)
    tip = choices.key("tip_depth_m")
    if not (deep := [depth for depth in space.options(tip, design) if depth >= design[tip]][:_MOST_DEEPER]):
        return None
    for depth in deep:
        longer = [length for length in space.options(key, {**design, tip: depth}) if length > design[key]]
        if longer and (longer[-1] >= wanted or depth == deep[-1]):
            length = next((length for length in longer if length >= wanted), longer[-1])
            return space.changed(design, {tip: depth, key: length}, key.owner)
    return None


def _stronger_above(space: Space, design: Design, keys: list[Key], failure: Failure) -> Key | None:
    """Of the lengths among these choices, that of the nearest zone which is stronger than the one that fails."""
    own = _strength(space, design, failure.pile or "", failure.segment or 0)
    lengths = (key for key in keys if key.name == "length_m")
    return next((key for key in lengths if _strength(space, design, key.owner, key.segment or 0) > own), None)


def load_kn(space: Space, key: Key) -> float:
    """A measure of how heavily some alike supports are loaded."""
    return sum(abs(force) for force in space.project.by_name[key.owner].axial_kn.values())


def _more_piles(
    space: Space, design: Design, failure: Failure, need: float, frozen: Key | None, is_sheared: bool
) -> Design | None:
    """A pile more under each support that fails, or against shear, under the most loaded until there are enough."""
    assert failure.pile is not None
    keys, failing = space.count_keys[failure.pile], {space.key_of[name] for name in failure.supports}
    wanted = math.inf
    if (is_sheared and failure.check.startswith(_BY_SHEAR)) or not failing:
        wanted = (need - 1) * sum(len(key.supports) * design[key] for key in keys)
    order = sorted(keys, key=lambda key: (key not in failing, -load_kn(space, key) / design[key]))
    changes = {}
    for key in order if wanted < math.inf else [key for key in keys if key in failing]:
        more = next((n for n in space.options(key, design) if n > design[key]), None)
        if more and key != frozen and wanted > 0:
            changes[key], wanted = more, wanted - (more - design[key]) * len(key.supports)
    return space.changed(design, changes, failure.pile) if changes else None


def _need(failure: Failure) -> float:
    """The factor on strength to aim for. It falls a little short, as going too far is costly to undo."""
    if failure.ratio is None:
        return 1.25
    if failure.check.startswith("wing"):  # these follow their formulas, whatever else changes
        return failure.size
    # Past its strength, a moment is judged by the deformation, which grows far faster than the lack.
    return math.pow(min(failure.size, 1.25 if failure.check.endswith(("moment", "rotation")) else 2.0), 0.9)


def remedied(
    space: Space, trial: Trial, failure: Failure, frozen: Key | None, useless: Collection[Key]
) -> tuple[Key, Design] | None:
    """The step that gains the most for its cost, and the choice that it changes. It leaves the `frozen` choice alone."""
    if failure.pile is None:
        return None
    design = trial.design
    keys, by_count = (
        list(remedy_keys(space, failure.check, failure.pile, failure.segment)),
        failure.kind != "doubt",
    )
    if failure.check == NEW_WARNING:
        names = _OF_WARNINGS.get(code_of(failure.reason))
        keys, by_count = list(_keys(space, names or (), failure.pile, None)), names is not None
    need, steps = _need(failure), dict[Key, tuple[float, Design | None]]()
    for key in (key for key in keys if key != frozen and key not in useless):
        if key.name == "length_m":
            # A push is taken to reach the tip whole, so only bending and a pull die out with depth.
            dies_out = trial.is_whole or failure.check.endswith("tension")
            if dies_out and key == _stronger_above(space, design, keys, failure):
                steps[key] = need, _lengthened(space, design, key, failure)
        elif step := _stronger(space, design, key, need):
            is_slight = failure.check == "head-displacement" and failure.ratio is not None
            steps[key] = step[0] ** (0.3 if is_slight else 1.0), step[1]
    is_claimed = failure.check == "wing-stress" and space.piles[failure.pile].template.has_free_wing
    if (
        by_count
        and not failure.check.startswith(_NOT_BY_COUNT)
        and not is_claimed
        and MORE_PILES not in useless
    ):
        steps[MORE_PILES] = need, _more_piles(space, design, failure, need, frozen, trial.is_whole)
    now = space.objective(design)
    prices = {
        key: (cost - now) / math.log(max(min(gain, need), 1.001))
        for key, (gain, changed) in steps.items()
        if changed and (frozen is None or changed[frozen] == design[frozen])
        if (cost := space.objective(changed)) < math.inf
    }
    if not prices:
        return None
    best = min(prices, key=prices.__getitem__)
    return best, steps[best][1] or design
