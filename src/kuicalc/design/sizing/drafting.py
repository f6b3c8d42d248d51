"""Draft each pile type of a building on every diameter that could win, and put the drafts together."""

import itertools
import math
from collections.abc import Iterator, Mapping
from statistics import median

from kuicalc.design.sizing.drafts import KEPT_WITHIN, DraftDesign, Rebuild, Refine, Survey, TipOption
from kuicalc.design.sizing.grouping import Offer
from kuicalc.design.sizing.keys import Design
from kuicalc.design.sizing.progress import ProgressSpan
from kuicalc.design.sizing.space import Space

_AT_ONCE, _MOST_ASSEMBLED = 2, 3
# Where types must share diameters, a type may have to take one that is this much dearer than its best.
_SHARED_WITHIN = 1.6
# Where a diameter is suggested, those within this factor of it are tried.
_NEAR = 1.27
_OWN = -1  # the place of the draft that begins from the project's own design


def shares_of(space: Space) -> dict[str, float]:
    """The share of the shear that each type is drafted for: that of the building's weight which it carries."""
    project, weights = space.project, dict.fromkeys(space.piles, 0.0)
    for support in project.supports:
        weights[support.pile] += max(support.axial_kn[project.lead_case], 1.0)
    return {pile: weight / sum(weights.values()) for pile, weight in weights.items()}


def _worth_mending(tip_options: list[TipOption]) -> list[Design]:
    """The tip options that the ground can carry. If there are none, the nearest will show what blocks them."""
    return [tip_option.design for tip_option in tip_options if tip_option.cost < math.inf] or [
        tip_options[0].design
    ]


class Drafting:
    """The drafts of one space. `tip_options` and `drafts` have those of each pile type, by diameter or product."""

    def __init__(self, space: Space) -> None:
        self.space, self.shares = space, shares_of(space)
        self.parts = {pile: space.part(pile) for pile in space.piles}
        self.tip_options: dict[str, list[list[TipOption]]] = {pile: [] for pile in space.piles}
        self.drafts: dict[str, dict[int, DraftDesign]] = {pile: {} for pile in space.piles}
        self.designs_checked = 0
        self._must_share = (space.project.sizing.max_diameters or math.inf) < len(space.piles)

    def survey(self, progress: ProgressSpan, near_mm: Mapping[str, float] | None = None) -> None:
        """Find what the ground asks for on each diameter, or on those near the ones that are suggested."""
        tasks = []
        for pile, choices in self.space.piles.items():
            first = next(iter(choices.own))
            values = choices.options(first, {}, 1)
            if near_mm and first.name == "diameter_mm" and not self._must_share:
                values = [size for size in values if 1 / _NEAR <= size / near_mm[pile] <= _NEAR]
            tasks += [(pile, Survey(self.parts[pile], value)) for value in values]
        for (pile, _), tip_options in zip(tasks, progress.run([task for _, task in tasks]), strict=True):
            self.tip_options[pile] += [tip_options] * bool(tip_options)
        for found in self.tip_options.values():
            found.sort(key=lambda tip_options: tip_options[0].rank)

    def _bound(self, pile: str) -> float:
        costs = [
            draft.trial.objective
            for draft in self.drafts[pile].values()
            if draft.trial and draft.trial.passes
        ]
        return min(costs, default=math.inf) * (_SHARED_WITHIN if self._must_share else KEPT_WITHIN)

    def rebuild(self, progress: ProgressSpan, from_own: bool) -> None:
        """Draft the diameters, the most promising first, until those that are left cannot win."""
        for first in itertools.count(0, _AT_ONCE):
            left = [
                (pile, at)
                for pile, found in self.tip_options.items()
                for at in range(first, len(found))
                if not at or found[at][0].cost < self._bound(pile)
            ]
            if not (now := [(pile, at) for pile, at in left if at < first + _AT_ONCE]):
                break
            tasks = [
                Rebuild(
                    self.parts[pile],
                    self.shares[pile],
                    _worth_mending(self.tip_options[pile][at]),
                    self._bound(pile),
                )
                for pile, at in now
            ]
            self._keep(now, progress.take(max(0.9 * len(now) / len(left), 0.4)).run(tasks))
        # Where no draft has done clearly better, the project's own design may know something that they do not.
        own = {
            pile: design
            for pile, part in self.parts.items()
            if (design := part.nearest()) and from_own and part.objective(design) < self._bound(pile)
        }
        tasks = [
            Rebuild(self.parts[pile], self.shares[pile], [design], self._bound(pile))
            for pile, design in own.items()
        ]
        self._keep([(pile, _OWN) for pile in own], progress.run(tasks))

    def refine(self, progress: ProgressSpan, most: int) -> None:
        """Trim the drafts of the `most` best designs."""
        best = list(itertools.islice(self._combinations(), most))
        places = list(dict.fromkeys(place for _, chosen in best for place in chosen.items()))
        places = [
            (pile, at) for pile, at in places if (trial := self.drafts[pile][at].trial) and trial.passes
        ]
        tasks = [Refine(self.parts[pile], self.shares[pile], self.drafts[pile][at]) for pile, at in places]
        self._keep(places, progress.run(tasks))

    def _keep(self, places: list[tuple[str, int]], drafts: list[DraftDesign]) -> None:
        for (pile, at), draft in zip(places, drafts, strict=True):
            self.drafts[pile][at] = draft
            self.designs_checked += draft.designs_checked

    def _combinations(self) -> Iterator[tuple[tuple[float, float], dict[str, int]]]:
        """A draft for each type, within the limit on diameters, the best first."""
        ranked = {
            pile: sorted(((not d.trial.passes, *d.trial.rank), at) for at, d in drafts.items() if d.trial)
            for pile, drafts in self.drafts.items()
        }
        every = {draft.diameter_mm for drafts in self.drafts.values() for draft in drafts.values()}
        most = self.space.project.sizing.max_diameters or len(every)
        sizes = (
            [most]
            if self._must_share and most < len(every)
            else range(max(len(every) - 2, 1), len(every) + 1)
        )
        found = {}
        for allowed in (one for size in sizes for one in itertools.combinations(sorted(every), size)):
            picks = {
                pile: next((one for one in own if self.drafts[pile][one[1]].diameter_mm in allowed), None)
                for pile, own in ranked.items()
            }
            if None not in picks.values():
                ranks, chosen = (
                    [one[0] for one in picks.values() if one],
                    {p: one[1] for p, one in picks.items() if one},
                )
                found[tuple(chosen.values())] = (
                    (sum(r[0] + r[1] + r[2] for r in ranks), sum(r[3] for r in ranks)),
                    chosen,
                )
        return iter(sorted(found.values(), key=lambda one: one[0]))

    def designs(self, most: int = _MOST_ASSEMBLED) -> list[Design]:
        """The best designs of the whole building. If none has passed on its surrogates, this is the nearest miss."""
        best = list(itertools.islice(self._combinations(), most))
        designs: list[Design] = []
        for _, chosen in [one for one in best if not one[0][0]] or best[:1]:
            trials = [self.drafts[pile][at].trial for pile, at in chosen.items()]
            parts = {key: value for trial in trials if trial for key, value in trial.design.items()}
            designs.append({key: parts[key] for key in self.space.own})
        return designs

    def offers(self) -> list[Offer]:
        """Every tip option, with its costs raised by what its diameter's draft needed beyond the weakest body."""
        offers = []
        for pile, found in self.tip_options.items():
            premiums = {
                at: draft.trial.objective / found[at][0].cost
                for at, draft in self.drafts[pile].items()
                if at != _OWN and draft.trial and draft.trial.passes and found[at][0].cost < math.inf
            }
            for at, tip_options in enumerate(found):
                premium = premiums.get(at, median(premiums.values()) if premiums else 1.0)
                if (
                    at in self.drafts[pile]
                    and at not in premiums
                    and tip_options[0].cost < math.inf > self._bound(pile)
                ):
                    premium = max(
                        premium, self._bound(pile) / tip_options[0].cost
                    )  # it was tried, and came to more
                (diameter,) = self.parts[pile].diameters_mm(tip_options[0].design)
                offers += [Offer(pile, diameter, premium * tip_option.costs) for tip_option in tip_options]
        return offers
