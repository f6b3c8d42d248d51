"""The stages of the search that use the whole check: mend a draft, trim the best design, or enumerate a small space."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from kuicalc.design.sizing.keys import Design, Key
from kuicalc.design.sizing.moves import cheaper, ease, mend, trim_one
from kuicalc.design.sizing.progress import ProgressSpan
from kuicalc.design.sizing.space import Space
from kuicalc.design.sizing.trial import Failure, Judge, Trial

RUNNERS_UP = 3
_BATCH, _KEYS_A_TASK, _MOST_ROUNDS = 8, 4, 5
# A building of up to so many supports, times its cases with a shear, is quick enough to mend each trimming as well.
_SMALL_BUILDING = 40


class Tried(NamedTuple):
    """What a task checked, and for each choice that it trimmed, the best design and what failed at the first step."""

    trials: list[Trial]
    designs_checked: int
    trimmed: dict[Key, tuple[Trial, Failure | None]]


@dataclass(frozen=True)
class Confirm:
    """Mend a design until the whole check passes it, or else give the nearest miss."""

    space: Space
    design: Design
    most: int = 12
    insists: bool = False

    def __call__(self) -> Tried:
        judge = Judge(self.space)
        trial = mend(judge, self.design, math.inf, most=self.most, insists=self.insists)
        if trial and trial.passes and trial.design != self.design:
            trial = ease(judge, trial)
        elif trial and not trial.passes:
            trial = judge.wholly(min(judge.trials.values(), key=lambda one: one.rank, default=trial).design)
        return Tried([trial] if trial else [], judge.designs_checked, {})


@dataclass(frozen=True)
class _Check:
    space: Space
    designs: Sequence[Design]

    def __call__(self) -> Tried:
        return Tried(list(map(Judge(self.space), self.designs)), len(self.designs), {})


@dataclass(frozen=True)
class _Trim:
    space: Space
    best: Trial
    keys: Sequence[Key]
    mends: int

    def __call__(self) -> Tried:
        judge, trimmed = Judge(self.space), {}
        for key in self.keys:
            step = cheaper(self.space, self.best.design, key)
            failure = next(iter(judge(step).failures), None) if step else None
            trimmed[key] = trim_one(judge, self.best, key, self.mends) if self.mends else self.best, failure
        return Tried([trial for trial, _ in trimmed.values()], judge.designs_checked, trimmed)


def enumerate_designs(
    space: Space, designs: list[Design], progress: ProgressSpan, tell: Callable[[Tried], None]
) -> None:
    """Check designs cheapest first, so that the first to pass is the optimum, until there are runners-up too."""
    designs, passed = sorted((d for d in designs if space.objective(d) < math.inf), key=space.objective), 0
    for start in range(0, len(designs), 4 * _BATCH):
        batch = designs[start : start + 4 * _BATCH]
        tasks = [_Check(space, batch[first : first + _BATCH]) for first in range(0, len(batch), _BATCH)]
        results = progress.take(len(batch) / (len(designs) - start)).run(tasks, tell)
        if (passed := passed + sum(t.passes for tried in results for t in tried.trials)) > RUNNERS_UP:
            return


def polish(
    space: Space, best: Trial, progress: ProgressSpan, tell: Callable[[Tried], None], may_change: bool = True
) -> tuple[Trial, dict[Key, Failure]]:
    """Trim a design until no choice can be a step cheaper. Gives it, and what stops each of those steps."""
    project, judge = space.project, Judge(space)
    is_small = (
        len(project.supports) * sum(case.is_lateral for case in project.cases.values()) <= _SMALL_BUILDING
    )
    for done in range(_MOST_ROUNDS + 1):
        keys = [key for key in best.design if cheaper(space, best.design, key)]
        mends = 0 if done == _MOST_ROUNDS or not may_change else 3 if is_small and not done else 1
        tasks = math.ceil(len(keys) / _KEYS_A_TASK)
        results = progress.take(0.55).run(
            [_Trim(space, best, keys[at::tasks], mends) for at in range(tasks)], tell
        )
        trimmed = {key: one for tried in results for key, one in tried.trimmed.items()}
        gains = sorted((t for t, _ in trimmed.values() if t.objective < best.objective), key=lambda t: t.rank)
        if not gains:
            break
        old, best = best.design, gains[0]
        for gain in gains[1:]:  # most gains do not touch each other, and can be had in one round
            merged: Design | None = best.design
            for pile in space.piles:
                changes = {k: v for k, v in gain.design.items() if v != old[k] and space.pile_of(k) == pile}
                merged = merged and space.changed(merged, changes, pile)
            if merged and space.objective(merged) < best.objective:
                tell(Tried([trial := judge(merged)], 1, {}))
                best = trial if trial.passes else best
    return best, {key: failure for key, (_, failure) in trimmed.items() if failure}
