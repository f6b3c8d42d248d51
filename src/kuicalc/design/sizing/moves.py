"""The steps of the search: mend a design until it passes, and trim one that does."""

import itertools
from collections.abc import Callable, Iterator

from kuicalc.design.sizing.changes import counts_of
from kuicalc.design.sizing.keys import Design, Key, size_of
from kuicalc.design.sizing.remedies import GROUND, load_kn, power_of, remedied, remedy_keys
from kuicalc.design.sizing.space import Space
from kuicalc.design.sizing.trial import NEW_WARNING, Failure, Judge, Part, Trial

MOST_MENDS = 25
_MOST_EASINGS, _MOST_ROUNDS, _COUNTS_TRIED = 3, 3, 3
# A round that saves less than the first share is the last. A step that saves less than the second is not worth mending.
_SLIGHT, _WORTH_MENDING = 0.003, 0.005
SHAPE = ("products", "product", "diameter_mm")


def _first_to_mend(trial: Trial) -> list[Failure]:
    """A check with no number often fails only because another does, so it waits its turn."""
    if incurable := [f for f in trial.failures if f.kind == "incurable"]:
        return incurable
    failures = trial.failures
    # Where the analysis finds no answer, every check of bending says so. One of them will do.
    collapse = [f for f in failures if f.check == "head-displacement" and f.kind == "ng"]
    return (
        [f for f in failures if f.ratio is not None]
        or collapse
        or [f for f in failures if f.kind == "ng"]
        or [*failures]
    )


def mend(
    judge: Judge,
    design: Design,
    bound: float,
    frozen: Key | None = None,
    most: int = MOST_MENDS,
    axially: bool = False,
    insists: bool = False,
) -> Trial | None:
    """Strengthen what fails until nothing does, or the design costs `bound`. Gives the last trial, if one was made.

    It gives up at a failure that nothing mends, unless it `insists` on mending the others.
    """
    space, trial = judge.space, None
    useless: dict[Part, set[Key]] = {}
    taken: dict[Part, tuple[Key, Failure]] = {}
    for _ in range(most):
        if space.objective(design) >= bound:
            break
        # Stronger parts pass the quick check as the weaker did, but other numbers of piles bring other caps.
        is_screened = insists or (trial and trial.is_whole and counts_of(design) == counts_of(trial.design))
        check: Callable[[Design], Trial] = (
            judge.axially if axially else judge.wholly if is_screened else judge
        )
        trial, last, taken = check(design), taken, {}
        for failure in trial.failures if insists else _first_to_mend(trial):
            if (part := failure.part) in last and _is_no_better(failure, last[part][1]):
                useless.setdefault(part, set()).add(last[part][0])
            if not (step := remedied(space, trial, failure, frozen, useless.get(part, ()))):
                if not insists and (failure.ratio is not None or failure.check == NEW_WARNING):
                    return trial
                continue
            taken[part] = step[0], failure
            raised = {
                key: value
                for key, value in step[1].items()
                if value != trial.design[key]
                and (design[key] == trial.design[key] or size_of(value) > size_of(design[key]))
            }
            design = space.changed(design, raised, failure.pile or "") or design
        if design == trial.design:
            break
    return trial


def _is_no_better(now: Failure, before: Failure) -> bool:
    """Whether a step has made up next to nothing of what was lacking, at the same place."""
    if now.ratio is None or before.ratio is None or 1 in (now.ratio, before.ratio):
        return False
    is_same_place = abs((now.depth_m or 0.0) - (before.depth_m or 0.0)) < 1
    return is_same_place and before.ratio / now.ratio < min(before.size, 1.25) ** 0.1


def _may_save_by_more(space: Space, key: Key) -> bool:
    """Whether a larger value may be the cheaper. A pipe weighs less than concrete but costs more, so mass alone never lengthens one."""
    if key.name != "length_m" or key.segment is None:
        return key.name in ("products", "product")
    own, *below = (zone.segment.bare_pipe for zone in space.piles[key.owner].zones[key.segment :])
    return bool(space.project.prices) or not own or (bool(below) and all(below))


def cheaper(space: Space, design: Design, key: Key, stride: int = 1) -> Design | None:
    """The design with this choice `stride` values along, whichever way saves."""
    options, now = space.options(key, design), space.objective(design)
    if design[key] not in options:
        return None
    place = options.index(design[key])
    for side in (
        options[:place][::-1],
        options[place + 1 :] * _may_save_by_more(space, key),
    ):
        saving = (
            step
            for value in side[: None if key.name == "length_m" else stride + 4]
            if space.objective(step := space.changed(design, {key: value}, space.pile_of(key))) < now
        )
        if steps := list(itertools.islice(saving, stride)):
            return steps[-1]
    return None


def eased(judge: Judge, trial: Trial) -> Design:
    """A design with every part weakened at once, as far as its ratios suggest."""
    space, design = judge.space, trial.design
    worst: dict[Key, float] = {}
    for (check, pile, zone), ratio in trial.ratios.items():
        for key in remedy_keys(space, check, pile, zone):
            worst[key] = max(worst.get(key, 0.0), ratio)
    for key, ratio in worst.items():
        if key.name not in (*GROUND, "length_m", "grade"):
            least = size_of(trial.design[key]) * (ratio / judge.target) ** (1 / max(power_of(key), 1.0))
            value = next(
                (value for value in space.options(key, design) if size_of(value) >= least), design[key]
            )
            step = space.changed(design, {key: value}, key.owner)
            design = step if step and space.objective(step) < space.objective(design) else design
    return design


def ease(judge: Judge, best: Trial) -> Trial:
    """Weaken a design that passes as its ratios suggest, for as long as that saves."""
    for _ in range(_MOST_EASINGS):
        trial = mend(judge, eased(judge, best), best.objective, most=4)
        if not (trial and trial.passes):
            break
        best = trial
    return best


def trim_one(judge: Judge, best: Trial, key: Key, mends: int) -> Trial:
    """Take one choice down its cheaper values for as long as that saves, with up to `mends` tries at mending each."""
    stride = 1
    while step := cheaper(judge.space, best.design, key, stride):
        tries = mends if judge.space.objective(step) < (1 - _WORTH_MENDING) * best.objective else 1
        if (trial := mend(judge, step, best.objective, key, tries)) and trial.passes:
            best, stride = trial, 2 * stride
        elif stride == 1:
            break
        else:
            stride = 1
    return best


def _worth_trimming(space: Space, design: Design) -> Iterator[Key]:
    for pile, choices in space.piles.items():
        counts = [key for key in space.count_keys[pile] if design[key] > space.options(key, design)[0]]
        yield from sorted(counts, key=lambda key: load_kn(space, key) / (design[key] - 1))[:_COUNTS_TRIED]
        yield from (key for key in choices.own if key.name not in SHAPE or key.segment is not None)


def trim(judge: Judge, best: Trial) -> Trial:
    """Trim each choice but the diameter in turn, and go round again while that saves."""
    for _ in range(_MOST_ROUNDS):
        before = best.objective
        for key in list(_worth_trimming(judge.space, best.design)):
            best = trim_one(judge, best, key, 4)
        if best.objective > (1 - _SLIGHT) * before:
            break
    return best
