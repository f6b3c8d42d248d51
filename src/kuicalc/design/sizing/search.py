"""Find the best piles for a building.

A small space is enumerated. In a large one, each pile type is drafted on a surrogate for its supports, and the drafts
are then mended and trimmed by the whole check. Only a design that the whole check has passed is ever proposed.
"""

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from kuicalc.core.errors import InputError
from kuicalc.design.evaluation import check_project
from kuicalc.design.foundation.quantities import project_quantities
from kuicalc.design.input.project import Project
from kuicalc.design.results.outcome import Outcome
from kuicalc.design.sizing.baseline import Baseline
from kuicalc.design.sizing.confirming import RUNNERS_UP, Confirm, Tried, enumerate_designs, polish
from kuicalc.design.sizing.drafting import Drafting
from kuicalc.design.sizing.grouping import WORTH_A_TYPE, best_groups, by_family, regrouped
from kuicalc.design.sizing.keys import Key
from kuicalc.design.sizing.methods import Presets, on_each_method
from kuicalc.design.sizing.progress import ProgressSpan, Runner, one_by_one
from kuicalc.design.sizing.range_faults import limit_problems, range_problems
from kuicalc.design.sizing.remedies import GROUND
from kuicalc.design.sizing.space import Space
from kuicalc.design.sizing.trial import Failure, Judge, Trial, is_of_a_load

MOST_ENUMERATED = 1000
_NEAREST_MISSES = 3
_ONE_MORE_TYPE = 0.25  # the time that it takes, against a search's `work`
_USUAL_TYPES = 3  # for a project that has no piles yet
_SHAPE = ("products", "product", "diameter_mm", *GROUND[:3], "bell_diameter_mm", "count")


class Proposal(NamedTuple):
    """A design that has been checked, and the space that it is of."""

    space: Space
    trial: Trial

    @property
    def rank(self) -> tuple[bool, float, float]:
        """Better ones sort first. Each pile type has to earn its place."""
        *lack, cost = self.trial.rank
        return bool(lack[0]), lack[1], cost * (1 + WORTH_A_TYPE) ** len(self.space.piles)


@dataclass(frozen=True)
class Sizing:
    """What sizing found.

    `best` passes, or else is the nearest miss. `binding` has what stops each choice from being its next cheaper value.
    `before` is the project as it stands, and passes if its verdict is OK. `methods` has the best of each method where
    several were compared, and `one_more` the best with another pile type, if one was found that saves.

    One that is not `is_final` is the best so far, and has only that.
    """

    space: Space
    before: Trial
    best: Trial
    designs_checked: int
    is_final: bool = False
    is_optimum: bool = False
    runners_up: Sequence[Trial] = ()
    binding: dict[Key, Failure] = field(default_factory=dict)
    methods: Sequence[Proposal] = ()
    one_more: Proposal | None = None


def size(
    project: Project,
    run: Runner = one_by_one,
    show: Callable[[float], None] = lambda _: None,
    most_enumerated: int = MOST_ENUMERATED,
    found: Callable[[Sizing], object] = lambda _: None,
    presets: Presets | None = None,
    is_bare: bool = False,
) -> Sizing:
    """Search for the best design. A project that `is_bare` has only a placeholder for its piles.

    The answer does not depend on how `run` shares out the work. `show` gets the share that is done, and `found`
    each passing design that is better than all before it. `presets` has the usual pile of each method.
    """
    outcome = check_project(project)
    baseline, record = Baseline.of(project, outcome, is_bare), _Record(_as_it_stands(project, outcome), found)
    searches = [_Search(one, baseline, record) for one in on_each_method(project, presets or {}, is_bare)]
    *spans, last = ProgressSpan(run, show).split(*(search.work for search in searches), _ONE_MORE_TYPE)
    for search, progress in zip(searches, spans, strict=True):
        search.run(progress, most_enumerated)
    winner = min(searches, key=lambda search: search.best.rank)
    one_more = winner.with_one_more_type(last)
    show(1.0)
    return Sizing(
        winner.best.space,
        record.before,
        winner.best.trial,
        record.designs_checked,
        True,
        winner.is_enumerated and len(searches) == 1,
        winner.runners_up(),
        winner.binding,
        [search.best for search in searches] if len(searches) > 1 else (),
        one_more,
    )


def _as_it_stands(project: Project, outcome: Outcome) -> Trial:
    failed = [f for f in outcome.findings if f.verdict not in ("ok", "accepted")][:1]
    worst = max((f.ratio or 0.0 for f in outcome.findings if is_of_a_load(f)), default=0.0)
    objective = project_quantities(project).objective(project.prices)
    failures = tuple(Failure(f.name, f.subject) for f in failed)
    return Trial({}, objective, failures, True, (), {("", None, None): worst}, tuple(outcome.warnings))


class _Record:
    """Counts the designs that are checked, and tells of each that is the best so far."""

    def __init__(self, before: Trial, found: Callable[[Sizing], object]) -> None:
        self.before, self._found = before, found
        self.designs_checked, self._told = 0, math.inf

    def offer(self, proposal: Proposal) -> None:
        if proposal.trial.passes and proposal.trial.objective < self._told:
            self._told = proposal.trial.objective
            self._found(Sizing(proposal.space, self.before, proposal.trial, self.designs_checked))


class _Search:
    """The search on one pile method, or on the project's own."""

    def __init__(self, project: Project, baseline: Baseline, record: _Record) -> None:
        self.is_own, options = project is baseline.start and not baseline.is_bare, project.sizing
        # Another method has the warnings that go with it, and there is no design of it to compare them with.
        self.own = Space(project, baseline if self.is_own else replace(baseline, warnings=None))
        self.is_regrouped = bool(options.max_types) or not self.is_own
        self.base = Space(by_family(project), self.own.baseline) if self.is_regrouped else self.own
        used = _USUAL_TYPES if baseline.is_bare else len(dict(baseline.start.placings))
        self.most_types = options.max_types or max(used, len(self.base.piles))
        if problems := [
            *limit_problems(self.base),
            *(p for c in self.own.piles.values() for p in range_problems(c)),
        ]:
            raise InputError(problems)
        self.record, self.drafting = record, Drafting(self.base)
        self.proposals: list[Proposal] = []
        self.binding: dict[Key, Failure] = {}
        self.is_enumerated = False

    @property
    def work(self) -> float:
        """About how long it takes, against the others."""
        return sum(self._stages)

    @property
    def _stages(self) -> tuple[float, ...]:
        """The times to mend the start, survey, rebuild, refine, confirm, regroup and polish. On a plan, a whole check is slow."""
        whole = 2.5 if self.base.project.is_laid_out else 1.0
        regrouping = 0.4 + 0.1 * whole if self.most_types > len(self.base.piles) else 0.0
        return 0.04 * whole, 0.1, 0.25, 0.25, 0.12 * whole, regrouping, 0.22 * whole

    @property
    def best(self) -> Proposal:
        return min(self.proposals, key=lambda proposal: proposal.rank)

    def _tell(self, space: Space, tried: Tried) -> None:
        self.record.designs_checked += tried.designs_checked
        for trial in tried.trials:
            self.proposals.append(proposal := Proposal(space, trial))
            self.record.offer(proposal)

    def run(self, progress: ProgressSpan, most_enumerated: int) -> None:
        designs = [] if self.is_regrouped else list(itertools.islice(self.own.designs(), most_enumerated + 1))
        self.is_enumerated = 0 < len(designs) <= most_enumerated
        searching, polishing = progress.split(sum(self._stages[:-1]), self._stages[-1])
        if self.is_enumerated:
            enumerate_designs(self.own, designs, searching, partial(self._tell, self.own))
        else:
            self._search(searching)
        if not self.proposals:
            self._tell(
                self.base, Tried([Judge(self.base).wholly(self.base.nearest() or self.base.own)], 1, {})
            )
        if not self.best.trial.passes:
            self._come_nearer(polishing.take(0.5))
        space, best = self.best
        if best.passes:
            _, self.binding = polish(
                space, best, polishing, partial(self._tell, space), not self.is_enumerated
            )

    def _come_nearer(self, progress: ProgressSpan) -> None:
        """Mend all that can be mended of the nearest misses, so that what is left is what truly blocks them."""
        nearest = sorted(self.proposals, key=lambda proposal: proposal.rank)[:_NEAREST_MISSES]
        tasks = [
            Confirm(space, trial.design, 1 if self.is_enumerated else 8, True) for space, trial in nearest
        ]
        for (space, _), tried in zip(nearest, progress.run(tasks), strict=True):
            self._tell(space, tried)

    def _search(self, progress: ProgressSpan) -> None:
        starting, surveying, rebuilding, refining, confirming, regrouping = progress.split(*self._stages[:-1])
        if self.is_own and len(self.own.piles) <= self.most_types and (nearest := self.own.nearest()):
            starting.run([Confirm(self.own, nearest, most=4)], partial(self._tell, self.own))
        self.drafting.survey(surveying)
        self.drafting.rebuild(rebuilding, self.is_own)
        self.drafting.refine(refining, 2)
        confirming.run(
            [Confirm(self.base, d) for d in self.drafting.designs()], partial(self._tell, self.base)
        )
        if self.most_types > len(self.base.piles):
            for space, tried in self._regroup(self.most_types, len(self.base.piles), regrouping, 2):
                self._tell(space, tried)

    def _regroup(
        self, most_types: int, more_than: int, progress: ProgressSpan, designs: int
    ) -> list[tuple[Space, Tried]]:
        """Size the best grouping into at most so many types, if it has more than the other number."""
        project = self.base.project
        groups = best_groups(
            self.drafting.offers(), self.base.count_keys, most_types, project.sizing.max_diameters
        )
        if len(groups) <= more_than:
            return []
        project, named = regrouped(project, groups, self.base.baseline.start)
        drafting = Drafting(space := Space(project, self.base.baseline))
        surveying, rebuilding, refining, confirming = progress.split(0.15, 0.35, 0.35, 0.15)
        drafting.survey(surveying, {name: group.diameter_mm for name, group in named.items()})
        drafting.rebuild(rebuilding, self.is_own)
        drafting.refine(refining, 1)
        self.record.designs_checked += drafting.designs_checked
        return [
            (space, tried) for tried in confirming.run([Confirm(space, d) for d in drafting.designs(designs)])
        ]

    def with_one_more_type(self, progress: ProgressSpan) -> Proposal | None:
        self.record.designs_checked += self.drafting.designs_checked
        space, best = self.best
        if not best.passes or sum(map(len, self.base.count_keys.values())) <= len(space.piles):
            return None
        if self.is_enumerated:
            self.drafting.survey(progress.take(0.2))
        for more, tried in self._regroup(len(space.piles) + 1, len(space.piles), progress, 1):
            self.record.designs_checked += tried.designs_checked
            if tried.trials and tried.trials[0].passes and tried.trials[0].objective < best.objective:
                return Proposal(more, tried.trials[0])
        return None

    def runners_up(self) -> list[Trial]:
        """The next best designs of the same types. Of a search's many, only those of another shape are worth showing."""
        shapes: dict[tuple[object, ...], Trial] = {}
        for space, trial in sorted(self.proposals, key=lambda proposal: proposal.rank):
            if trial.passes and space is self.best.space:
                shape = (
                    value for key, value in trial.design.items() if self.is_enumerated or key.name in _SHAPE
                )
                shapes.setdefault(tuple(shape), trial)
        return list(shapes.values())[1 : 1 + RUNNERS_UP]
