"""A first design for one pile type on one diameter, found on a surrogate for its supports."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula import Coefficients, Sheet
from kuicalc.design.evaluation.survey import GroundSurvey
from kuicalc.design.foundation.quantities import Quantities
from kuicalc.design.sizing.keys import Design, Key, Value
from kuicalc.design.sizing.moves import ease, mend, trim
from kuicalc.design.sizing.remedies import GROUND, remedy_keys
from kuicalc.design.sizing.space import Space
from kuicalc.design.sizing.surrogate import Surrogate
from kuicalc.design.sizing.trial import Trial
from kuicalc.mechanics.axial.methods.screw import ScrewPile
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.catalog.steel import design_strength_mpa
from kuicalc.mechanics.catalog.terms import BEARING_SAFETY
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.tip.bending import bend_by_reaction

# A coarse grid of tips and bases is enough, as trimming follows.
_NEAR_TIPS, _FAR_TIPS, _BASES, _ENLARGED_LENGTHS = 4, 6, 5, 3
_MOST_AXIAL_TRIALS, _FOOTINGS_MENDED = 16, 3
# A draft a little over the best so far is kept, as trimming may yet take it under.
KEPT_WITHIN = 1.15


class TipOption(NamedTuple):
    """A tip and base with the weakest body. For each set of alike supports, it has the cost of the piles that the ground asks for.

    That is infinite where it asks for more than are allowed, which it then does by the factor `lack`.
    """

    design: Design
    costs: Array
    lack: float

    @property
    def rank(self) -> tuple[float, float]:
        return self.lack, self.cost

    @property
    def cost(self) -> float:
        return float(self.costs.sum())


class DraftDesign(NamedTuple):
    """The best that was found on one diameter or product. `trial` is the surrogate's, and passes or is the nearest miss."""

    diameter_mm: float
    trial: Trial | None
    designs_checked: int


def _spread(values: list[Value], most: int) -> list[Value]:
    places = np.linspace(0, len(values) - 1, min(most, len(values)))
    return [values[round(place)] for place in places.tolist()]


def _needed(judge: Surrogate, survey: GroundSurvey) -> Array:
    """The piles that the ground asks for under each set of supports, as a fraction."""
    needed = np.zeros(len(judge.keys))
    for boring, own in judge.grounds.items():
        for at, name in enumerate(judge.cases):
            push, pull = judge.most_kn[own, at], -judge.least_kn[own, at]
            if push.max() > 0:
                needed[own] = np.maximum(needed[own], push / max(survey.push_kn(boring, name), 1e-9))
            if pull.max() > 0:
                needed[own] = np.maximum(needed[own], pull / max(survey.pull_kn(boring, name), 1e-9))
    return needed / judge.target


def _with_a_wing_that_holds(
    judge: Surrogate, design: Design, pile: Pile, survey: GroundSurvey
) -> Design | None:
    """The design with a plate thick enough for the tip resistance that is claimed. None if there is no such plate."""
    key = Key(judge.pile, "wing_thickness_mm")
    if not isinstance(pile, ScrewPile) or key not in design:
        return design
    claims = [
        (survey.tip_kn(boring, name), case.term)
        for boring, own in judge.grounds.items()
        for at, (name, case) in enumerate(judge.cases.items())
        if case.term != "ultimate" and judge.most_kn[own, at].max() > 0
    ]
    if not claims:
        return design
    (tip_kn, term), sheet, wing = (
        max(claims, key=lambda claim: claim[::-1]),
        Sheet(Coefficients(judge.space.project.coefficients)),
        pile.wing,
    )
    sheet.values["P"] = tip_kn / BEARING_SAFETY[term]
    pile.enter_radii(sheet)
    wing.enter_plate(sheet, term)
    bend_by_reaction(sheet, wing.attachment, wing.reaction)
    wing.compare_bending(sheet, term)

    def strength(thickness_mm: float) -> float:
        return thickness_mm**2 * (wing.yield_mpa or design_strength_mpa(wing.grade, thickness_mm))

    least = strength(wing.thickness_mm) * sheet.worst.ratio / judge.target
    plate = next((plate for plate in judge.space.options(key, design) if strength(plate) >= least), None)
    return plate and judge.space.changed(design, {key: plate}, judge.pile)


def _surveyed(judge: Surrogate, design: Design) -> TipOption | None:
    """None where the ground gives no answer."""
    if not (built := judge.space.built(design, judge.pile)):
        return None
    survey = judge.checker.survey(judge.on_site, judge.pile, built.pile)
    try:
        needed, winged = _needed(judge, survey), _with_a_wing_that_holds(judge, design, built.pile, survey)
    except CalculationError:
        return None
    tip_option = _tip_option(judge, winged or design, needed)
    return (
        tip_option
        if winged or not tip_option
        else TipOption(tip_option.design, tip_option.costs + math.inf, 2 * tip_option.lack)
    )


def _tip_option(judge: Surrogate, design: Design, needed: Array) -> TipOption | None:
    space = judge.space
    counts = {
        key: next((count for count in space.options(key, design) if count >= least), 0)
        for key, least in zip(judge.keys, needed.tolist(), strict=True)
    }
    most = {key: count or space.options(key, design)[-1] for key, count in counts.items()}
    if not (changed := space.changed(design, most, judge.pile)) or not (
        built := space.built(changed, judge.pile)
    ):
        return None
    costs = [
        Quantities.total(space.parts(built, key, count)).objective(space.project.prices)
        if count
        else math.inf
        for key, count in counts.items()
    ]
    return TipOption(changed, np.array(costs), max(1.0, *(needed / list(most.values())).tolist()))


def _bases(judge: Surrogate, start: Design) -> Iterator[Iterator[Design]]:
    """For each wing, bell or enlargement, the weakest design at each depth from the top."""
    space = judge.space
    tip, *keys = [key for name in GROUND if (key := space.piles[judge.pile].key(name)) in start]
    tips = space.options(tip, start)
    tips = [*tips[:_NEAR_TIPS], *_spread(tips[_NEAR_TIPS:], _FAR_TIPS if len(tips) < 25 else 2 * _FAR_TIPS)]
    kept = {
        key: start[key]
        for key in start
        if key.name in ("count", "products", "diameter_mm") or key[1:3] == ("product", None)
    }
    grids = [
        range(_ENLARGED_LENGTHS)
        if key.name == "enlarged_length_m"
        else _spread(space.options(key, start), _BASES)
        for key in keys
    ]

    def at_depth(depth: float, values: tuple[Value, ...]) -> Design | None:
        wanted = kept | {tip: depth} | dict(zip(keys, values, strict=True))
        for key in (key for key in keys if key.name == "enlarged_length_m"):
            lengths = _spread(space.options(key, wanted), _ENLARGED_LENGTHS) or [None]
            wanted[key] = lengths[min(int(wanted[key]), len(lengths) - 1)]
        return space.weakest(judge.pile, wanted)

    for values in itertools.product(*grids):
        yield (design for depth in tips if (design := at_depth(depth, values)))


def _start(space: Space, value: Value) -> Design | None:
    """A design on this diameter or product with the fewest piles, and as little else as can be built."""
    ((pile, choices),) = space.piles.items()
    design: dict[Key, Value] = {key: space.options(key, {})[0] for key in space.count_keys[pile]}
    first, *others = choices.own
    design[first] = value
    for key in others:
        if not (options := space.options(key, design)):
            return None
        design[key] = options[-1 if key.name in GROUND else 0]
    return design


@dataclass(frozen=True)
class Survey:
    """List the tip options of one diameter or product, the `value` of a type's first choice, cheapest first."""

    space: Space
    value: Value

    def __call__(self) -> list[TipOption]:
        judge, found, least = Surrogate(self.space, 0.0), list[TipOption](), math.inf
        for designs in _bases(judge, start) if (start := _start(self.space, self.value)) else ():
            for design in designs:
                if math.inf > self.space.objective(design) > KEPT_WITHIN * least:
                    break  # even with the fewest piles, this and any deeper tip cost too much
                if tip_option := _surveyed(judge, design):
                    found.append(tip_option)
                    least = min(least, tip_option.cost)
        return sorted(found, key=lambda tip_option: tip_option.rank)


@dataclass(frozen=True)
class Rebuild:
    """Give the best of some tip options a body and a head that pass, for less than `bound`."""

    space: Space
    share: float
    tip_options: list[Design]
    bound: float

    def __call__(self) -> DraftDesign:
        judge, sound, last = Surrogate(self.space, self.share), list[Trial](), None
        settled: set[tuple[Value, ...]] = set()
        of_ground = {Key(judge.pile, name) for name in GROUND}
        for design in self.tip_options:
            least, counts = (
                min((t.objective for t in sound), default=self.bound),
                tuple(map(design.get, judge.keys)),
            )
            if len(sound) == _FOOTINGS_MENDED or judge.designs_checked >= _MOST_AXIAL_TRIALS:
                break
            if counts not in settled and (trial := mend(judge, design, least, axially=True)):
                sound += [trial] * (not trial.failures)
                last = min(last or trial, trial, key=lambda one: one.rank)
                # A dearer tip option with as many piles would ask as much of the body, so only the ground can favour it.
                if not any(
                    f.ratio is None or set(remedy_keys(self.space, *f.part)) & of_ground
                    for f in trial.failures
                ):
                    settled.add(counts)
        if sound:
            mend(judge, min(sound, key=lambda one: one.objective).design, self.bound)
            last = min(judge.trials.values(), key=lambda one: one.rank)
        if last and last.passes:
            last = ease(judge, last)
        (diameter,) = self.space.diameters_mm(self.tip_options[0])
        return DraftDesign(diameter, last, judge.designs_checked)


@dataclass(frozen=True)
class Refine:
    """Trim a draft that passes."""

    space: Space
    share: float
    draft: DraftDesign

    def __call__(self) -> DraftDesign:
        assert self.draft.trial is not None
        judge = Surrogate(self.space, self.share)
        return DraftDesign(self.draft.diameter_mm, trim(judge, self.draft.trial), judge.designs_checked)
