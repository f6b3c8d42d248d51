"""Enumerate a small space, and search a large one."""

import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from kuicalc.design.model.project import Project
from kuicalc.design.sizing.choices import Design, Key
from kuicalc.design.sizing.moves import Rebuild, Trim, cheaper, mend
from kuicalc.design.sizing.space import Space
from kuicalc.design.sizing.trial import Failure, Judge, Trial

Task = Callable[[], list[Trial]]
# Runs tasks, perhaps side by side, and gives their results in order.
Runner = Callable[[Sequence[Task]], Iterable[list[Trial]]]

MOST_ENUMERATED = 1000
_RUNNERS_UP, _BATCH, _MOST_ROUNDS = 3, 8, 12
# The shares of the time that have gone when every type is rebuilt, and when only what binds is left to find.
_REBUILT, _SEARCHED = 0.45, 0.95
_SHAPE = ("products", "diameter_mm", "tip_depth_m", "wing_diameter_mm", "enlargement_ratio", "count")


@dataclass(frozen=True)
class Sizing:
    """What sizing found.

    `best` passes, or else is the nearest miss. `binding` has what stops each choice from being its next cheaper
    value. One that is not `is_final` is the best so far, and has neither runners-up nor what binds it.
    """

    space: Space
    before: Trial
    best: Trial
    runners_up: list[Trial]
    binding: dict[Key, Failure]
    is_optimum: bool
    designs_checked: int
    is_final: bool = True


@dataclass(frozen=True)
class _Check:
    space: Space
    designs: Sequence[Design]

    def __call__(self) -> list[Trial]:
        return list(map(Judge(self.space), self.designs))


def one_by_one(tasks: Sequence[Task]) -> Iterable[list[Trial]]:
    return (task() for task in tasks)


def size(
    project: Project,
    run: Runner = one_by_one,
    show: Callable[[float], None] = lambda _: None,
    most_enumerated: int = MOST_ENUMERATED,
    found: Callable[[Sizing], object] = lambda _: None,
) -> Sizing:
    """Search for the best design.

    The answer does not depend on how `run` shares out the work. `show` gets the share that is done, and `found`
    each passing design that is better than all before it.
    """
    space = Space(project)
    search, designs = (
        _Search(space, run, show, found),
        list(itertools.islice(space.designs(), most_enumerated + 1)),
    )
    before = search.before
    if is_small := len(designs) <= most_enumerated:
        search.enumerate(designs)
    else:
        search.improve()
    ranked = sorted(search.trials or [before], key=lambda trial: trial.rank)
    best = (
        ranked[0]
        if ranked[0].is_whole
        else min((search.judge.wholly(t.design) for t in ranked[:5]), key=lambda t: t.rank)
    )
    shapes: dict[tuple[object, ...], Trial] = {}
    for trial in (trial for trial in ranked if trial.passes):
        shapes.setdefault(
            tuple(value for key, value in trial.design.items() if is_small or key.name in _SHAPE), trial
        )
    binding = search.binding(best.design) if best.passes else {}
    show(1.0)
    return Sizing(
        space, before, best, list(shapes.values())[1 : 1 + _RUNNERS_UP], binding, is_small, len(search.trials)
    )


class _Search:
    def __init__(
        self, space: Space, run: Runner, show: Callable[[float], None], found: Callable[[Sizing], object]
    ) -> None:
        self.space, self.judge, self._run, self._show = space, Judge(space), run, show
        self.trials: list[Trial] = []
        self.before = self.judge.wholly(space.own)
        self._done, self._found, self._told = 0.0, found, math.inf

    def _do(self, tasks: Sequence[Task], until: float) -> list[list[Trial]]:
        """Run tasks, which take the progress to the share `until`."""
        start, results = self._done, []
        for count, trials in enumerate(self._run(tasks), 1):
            results.append(trials)
            self.trials += trials
            self._done = start + (until - start) * count / len(tasks)
            self._show(self._done)
            if self.trials and self._bound < self._told:
                self._told = self._bound
                self._found(
                    Sizing(self.space, self.before, self._best, [], {}, False, len(self.trials), False)
                )
        return results

    @property
    def _best(self) -> Trial:
        return min(self.trials, key=lambda trial: trial.rank)

    @property
    def _bound(self) -> float:
        return self._best.objective if self._best.passes else math.inf

    def enumerate(self, designs: list[Design]) -> None:
        """Cheapest first, so the first that passes is the optimum."""
        designs = sorted(
            (design for design in designs if self.space.objective(design) < math.inf),
            key=self.space.objective,
        )
        for start in range(0, len(designs), 4 * _BATCH):
            batch = designs[start : start + 4 * _BATCH]
            self._do(
                [_Check(self.space, batch[first::_BATCH]) for first in range(_BATCH)],
                _SEARCHED * (start + len(batch)) / len(designs),
            )
            if sum(trial.passes for trial in self.trials) > _RUNNERS_UP:
                return

    def improve(self) -> None:
        space, start = self.space, next(self.space.designs())
        start = {
            **start,
            **{
                key: min(space.options(key, start), key=lambda n: abs(n - space.own[key]))
                for key in start
                if key.name == "count"
            },
        }
        for pile, choices in space.piles.items():
            start = space.changed(start, choices.own, pile) or start
        self.trials += mend(space, self.judge, start, math.inf) or [self.judge(start)]
        # A type that is made lighter sheds shear onto the others, so all are gone over twice.
        for _ in range(min(len(space.piles), 2)):
            for choices in space.piles.values():
                key, design, bound = next(iter(choices.own)), self._best.design, self._bound
                # Designs a little over the best so far are kept, as trimming may yet take them under it.
                self._do(
                    [Rebuild(space, design, key, value, 1.1 * bound) for value in space.options(key, {})],
                    self._done + _REBUILT / (len(space.piles) * min(len(space.piles), 2)),
                )
        leaders = {
            tuple(v for k, v in t.design.items() if k.name in _SHAPE[:2]): t
            for t in sorted(self.trials, key=lambda t: t.rank, reverse=True)
            if t.passes
        }
        for leader, until in zip(
            sorted(leaders.values(), key=lambda t: t.rank),
            ((_REBUILT + _SEARCHED) / 2, _SEARCHED),
            strict=False,
        ):
            self._trim(leader, until)

    def _trim(self, best: Trial, until: float) -> None:
        space = self.space
        for _ in range(_MOST_ROUNDS):
            keys = [key for key in best.design if cheaper(space, best.design, key)]
            results = self._do(
                [Trim(space, best.design, key) for key in keys], self._done + 0.4 * (until - self._done)
            )
            gains = sorted(
                (
                    min(passed, key=lambda t: t.rank)
                    for trials in results
                    if (passed := [t for t in trials if t.passes])
                ),
                key=lambda t: t.rank,
            )
            if not gains:
                return
            old, best = best.design, gains[0]
            for gain in gains[1:]:  # most gains do not touch each other, and can be had in one round
                merged: Design | None = {
                    **best.design,
                    **{key: value for key, value in gain.design.items() if value != old[key]},
                }
                for pile in space.piles:
                    merged = merged and space.changed(merged, {}, pile)
                if merged and space.objective(merged) < best.objective:
                    self.trials.append(trial := self.judge(merged))
                    best = trial if trial.passes else best

    def binding(self, design: Design) -> dict[Key, Failure]:
        steps = {key: step for key in design if (step := cheaper(self.space, design, key))}
        results = self._run([_Check(self.space, [step]) for step in steps.values()])
        return {
            key: trial.failures[0] for key, (trial,) in zip(steps, results, strict=True) if trial.failures
        }
