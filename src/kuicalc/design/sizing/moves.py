"""The steps of the search: mend a design, rebuild one pile type on a new diameter, or trim one choice."""

import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from kuicalc.core.errors import CalculationError
from kuicalc.design.analysis.workings import Workings
from kuicalc.design.checks.under_tip import allowable_push_kn
from kuicalc.design.sizing.choices import Design, Key, Value, size_of
from kuicalc.design.sizing.space import Space
from kuicalc.design.sizing.trial import Failure, Judge, Trial

_GROUND = ("tip_depth_m", "wing_diameter_mm", "enlargement_ratio", "enlarged_length_m")
_SECTION, _HEAD_BENDING = ("grade", "wall_mm", "above"), ("top grade", "top wall_mm", "inner_rings")
# What strengthens the part that a check looks at. More piles are the last resort, and the only one for a check not named here.
_REMEDIES = {
    "ground-bearing": _GROUND,
    "ground-uplift": _GROUND,
    "ground-block": _GROUND[:1],
    "bearing-layer": _GROUND,
    "lower-layer": _GROUND,
    "ground-settlement": _GROUND,
    "differential-settlement": _GROUND,
    "negative-friction": (*_GROUND, "top wall_mm", "last wall_mm", "top grade", "last grade"),
    "head-details": ("cap_width_mm", "cap_height_mm", "top wall_mm", "top grade"),
    "head-push-in": ("inner_rings", "ring_thickness_mm", "top wall_mm", "cap_width_mm", "cap_height_mm"),
    "head-weld": ("weld_leg_mm", "inner_rings", "ring_thickness_mm"),
    "head-pull-out": ("weld_leg_mm", "inner_rings", "ring_thickness_mm"),
    "joint": ("bars",),
    "head": _HEAD_BENDING,
    "body": _SECTION,
    "pile": _HEAD_BENDING[:2],
    "splice": ("above",),
    "wing": ("wing_thickness_mm", "products"),
    "wing-wall": ("last wall_mm", "last grade", "wing_thickness_mm", "products"),
    "wing-weld": ("last grade", "last wall_mm", "wing_thickness_mm", "products"),
}
_MOST_MENDS, _MOST_FOOTINGS = 40, 8


def _remedy_keys(space: Space, failure: Failure) -> Iterator[Key]:
    assert failure.pile is not None
    choices, segment = space.piles[failure.pile], failure.segment or 0
    for name in _REMEDIES.get(failure.check) or _REMEDIES.get(failure.check.split("-")[0], ()):
        where, _, name = name.rpartition(" ")
        index = {"top": 0, "last": len(choices.pile.segments) - 1}.get(
            where, segment if name in ("grade", "wall_mm") else None
        )
        key = choices.key("length_m", segment - 1) if name == "above" else choices.key(name, index)
        if key in choices.own:
            yield key


def _stronger(space: Space, design: Design, key: Key, factor: float) -> Design | None:
    """The first value that is `factor` times this one, or else the last."""
    now = size_of(design[key])
    if not (above := [value for value in space.options(key, design) if size_of(value) > now]):
        return None
    value = next((value for value in above if size_of(value) >= factor * now), above[-1])
    return space.changed(design, {key: value}, space.pile_of(key))


def _remedied(space: Space, design: Design, failure: Failure, frozen: Key | None) -> Design | None:
    """The cheapest step that helps. It goes half the way, as going too far is costly to undo."""
    if failure.pile is None:
        return None
    factor = math.sqrt(min(failure.size, 2.0))
    steps = [
        _stronger(space, design, key, 1.0 if key.name in _GROUND else factor)
        for key in _remedy_keys(space, failure)
        if key != frozen
    ]
    more: Design | None = None
    if failure.is_ng and not failure.check.startswith("wing"):
        for key in (Key(support, "count") for support in failure.supports):
            more = (_stronger(space, more or design, key, 1.0) if key != frozen else None) or more
    allowed = [step for step in (*steps, more) if step and (frozen is None or step[frozen] == design[frozen])]
    return min(
        (step for step in allowed if space.objective(step) < math.inf), key=space.objective, default=None
    )


def mend(
    space: Space, judge: Callable[[Design], Trial], design: Design, bound: float, frozen: Key | None = None
) -> list[Trial]:
    """Strengthen what fails until nothing does, or the design costs `bound`. Returns every trial on the way."""
    trials: list[Trial] = []
    while len(trials) < _MOST_MENDS and space.objective(design) < bound:
        trials.append(trial := judge(design))
        # A check with no number often fails only because another does. Those wait their turn.
        numbered = [failure for failure in trial.failures if failure.ratio is not None]
        for failure in numbered or [f for f in trial.failures if f.is_ng] or trial.failures:
            step = _remedied(space, trial.design, failure, frozen) or trial.design
            design = {
                **design,
                **{key: value for key, value in step.items() if size_of(value) > size_of(design[key])},
            }
        for pile in space.piles:
            design = space.changed(design, {}, pile) or design
        if design == trial.design:
            break
    return trials


def _piles_needed(judge: Judge, design: Design, pile: str) -> dict[Key, int] | None:
    """The number of piles that it takes for the ground to carry each support. None if it never will."""
    space = judge.space
    if (project := space.project_of(design)) is None:
        return None
    workings, counts = Workings(project, judge.ground), {}
    for support in (support for support in project.supports if support.pile == pile):
        needed = 0.0
        for case, force in support.axial_kn.items():
            try:
                where = pile, workings.ground(support.boring, case), project.cases[case].term
                capacity = (
                    workings.uplift(*where).sheet["R_ta"]
                    if force < 0
                    else allowable_push_kn(workings, *where)
                )
            except CalculationError:
                return None
            needed = max(needed, abs(force) / max(capacity, 1e-9))
        key = Key(support.name, "count")
        if (count := next((n for n in space.options(key, design) if n >= needed), None)) is None:
            return None
        counts[key] = count
    return counts


def _footings(judge: Judge, design: Design, pile: str, bound: float) -> list[Design]:
    """Each tip and base with as few piles as the ground allows, cheapest first."""
    space, found = judge.space, []
    keys = [key for name in _GROUND if (key := space.piles[pile].key(name)) in design]
    deepest = {**design, keys[0]: space.options(keys[0], design)[-1]}
    every = [space.options(key, deepest) for key in keys]
    # A coarse grid is enough here, as trimming follows.
    for values in itertools.product(
        *(
            options[:: max(1, len(options) // (24 if key is keys[0] else 6))]
            for key, options in zip(keys, every, strict=True)
        )
    ):
        footing = space.changed(design, dict(zip(keys, values, strict=True)), pile)
        if footing and space.objective(footing) < bound and (counts := _piles_needed(judge, footing, pile)):
            found.append({**footing, **counts})
    return sorted(found, key=space.objective)


@dataclass(frozen=True)
class Rebuild:
    """Start a pile type afresh from one value of its first choice, the diameter or the product."""

    space: Space
    design: Design
    key: Key
    value: Value
    bound: float

    def __call__(self) -> list[Trial]:
        space, pile, judge = self.space, self.key.owner, Judge(self.space)
        weakest: dict[Key, Value] = {self.key: self.value}
        for key in list(space.piles[pile].own)[1:]:
            if not (options := space.options(key, weakest)):
                return []
            weakest[key] = options[-1 if key.name == "tip_depth_m" else 0]
        counts = (Key(s.name, "count") for s in space.project.supports if s.pile == pile)
        start = {**self.design, **weakest, **{key: space.options(key, weakest)[0] for key in counts}}
        best: Trial | None = None
        for footing in _footings(judge, start, pile, self.bound)[:_MOST_FOOTINGS]:
            trials = mend(
                space,
                lambda design: judge.axially(design, pile),
                footing,
                best.objective if best else self.bound,
            )
            best = trials[-1] if trials and not trials[-1].failures else best
        return mend(space, judge, best.design, self.bound) if best else []


@dataclass(frozen=True)
class Trim:
    """Take one choice down its cheaper values, mending with the others, for as long as that saves. The first trial shows what binds it."""

    space: Space
    design: Design
    key: Key

    def __call__(self) -> list[Trial]:
        space, key, judge, design = self.space, self.key, Judge(self.space), self.design
        pile, trials, stride = space.pile_of(key), [], 1
        while step := cheaper(space, design, key, stride):
            trials += (
                mended := mend(space, lambda one: judge(one, pile), step, space.objective(design), key)
            )
            if mended and mended[-1].passes:
                design, stride = mended[-1].design, 2 * stride
            elif stride == 1:
                break
            else:
                stride = 1
        return trials


def cheaper(space: Space, design: Design, key: Key, stride: int = 1) -> Design | None:
    """The design with this choice `stride` values along, whichever way saves."""
    options, now = space.options(key, design), space.objective(design)
    if design[key] not in options:
        return None
    place = options.index(design[key])
    for side in (options[:place][::-1], options[place + 1 :] if key.name in ("length_m", "products") else []):
        saving = (
            step
            for value in side
            if space.objective(step := space.changed(design, {key: value}, space.pile_of(key))) < now
        )
        if steps := list(itertools.islice(saving, stride)):
            return steps[-1]
    return None
