"""A few supports and cases that stand in for one pile type's many, so that a design can be tried quickly.

Nothing is proposed on their word: they only tell the search which designs are worth a whole check.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kuicalc.design.input.acceptance import Acceptance
from kuicalc.design.input.plan import FoundationOptions, Plan
from kuicalc.design.input.project import Case, Project, Support
from kuicalc.design.results.finding import Finding
from kuicalc.design.sizing.caps import is_pinned_down
from kuicalc.design.sizing.keys import Design
from kuicalc.design.sizing.space import Built, Space
from kuicalc.design.sizing.trial import Judge
from kuicalc.mechanics.ground.profile import Array

# Cases whose shears are within this share of each other are one.
_LIKE_SHEAR = 0.85
# Piles in a group shade each other, so a support's stiffness grows as this power of their number.
_GROUP_POWER = 0.85


def _merged_cases(space: Space) -> dict[str, tuple[Case, list[str]]]:
    """Each kind of case, by the name of the one with the most shear, and the names of all that it stands for."""
    shears, merged = space.baseline.shears_kn, dict[str, tuple[Case, list[str]]]()
    for name in sorted(space.project.cases, key=lambda name: -shears[name]):
        case = space.project.cases[name]
        plain = dict.fromkeys(("base", "direction_deg", "through_m", "includes_eccentricity")) | {
            "includes_beam_forces": False
        }
        plain_case = case.model_copy(
            update=plain | {"shear_kn": 0.0, "foundation_seismic_factor": 0.0, "cause": case.origin}
        )
        for first, (kind, names) in merged.items():
            if kind.__dict__ == plain_case.__dict__ and shears[name] >= _LIKE_SHEAR * shears[first]:
                names.append(name)
                break
        else:
            merged[name] = plain_case, [name]
    return {name: merged[name] for name in space.project.cases if name in merged}


class _Extreme(NamedTuple):
    """A support that stands for some `sets` with these `loads`. Its `sign` is 1 if it has the most of them, or else -1."""

    ground: str
    sets: list[int]
    loads: Array
    sign: int


class Surrogate(Judge):
    """Judges the designs of a space with one pile type, whose supports take this `share` of the building's shear.

    For each ground and number of piles, one support has the most load of any in each kind of case, and one the least.
    `most_kn` and `least_kn` have those loads for each set of alike supports, by case, and `grounds` the sets that may
    stand in each ground. If all may stand in all, they are checked on each in turn, as the building is.
    """

    def __init__(self, space: Space, share: float) -> None:
        super().__init__(space)
        (self.pile,), self.share = space.piles, share
        self.keys, merged = space.count_keys[self.pile], _merged_cases(space)
        self.cases = {name: case for name, (case, _) in merged.items()}
        loads = [
            [
                [space.baseline.load_kn(s, case) for s in key.supports for case in names]
                for _, names in merged.values()
            ]
            for key in self.keys
        ]
        self.most_kn, self.least_kn = (np.array([[*map(pick, row)] for row in loads]) for pick in (max, min))
        options = space.project.plan.foundation
        self.grounds: dict[str, list[int]] = {}
        for at, key in enumerate(self.keys):
            for ground in space.baseline.grounds_of(key.owner):
                self.grounds.setdefault(ground, []).append(at)
        # These supports and cases are not those that an acceptance names. The whole check holds it to its limits.
        accepted = {name: Acceptance(one.reason) for name, one in space.project.accepted.items()}
        self.on_site = replace(
            space.project,
            cases=self.cases,
            borings=space.baseline.site.as_borings(self.grounds),
            accepted=accepted,
        )
        self._is_one_site = all(len(own) == len(self.keys) for own in self.grounds.values())
        self.plan = Plan(
            foundation=FoundationOptions(
                add_cap_weight=options.add_cap_weight, soil_on_cap_m=options.soil_on_cap_m
            )
        )

    def _extremes(self, design: Design) -> dict[str, _Extreme]:
        """By the surrogate's name."""
        rows: dict[tuple[str, int], list[int]] = {}
        for ground, own in list(self.grounds.items())[: 1 if self._is_one_site else None]:
            for at in own:
                rows.setdefault((ground, design[self.keys[at]]), []).append(at)
        found = {}
        for (ground, _), own in rows.items():
            most, least = self.most_kn[own], self.least_kn[own]
            found[f"{own[0]}+{ground}"] = _Extreme(ground, own, most, 1)
            if (most.max(axis=0) != least.min(axis=0)).any():
                found[f"{own[0]}-{ground}"] = _Extreme(ground, own, least, -1)
        return found

    def project_of(self, design: Design, is_whole: bool) -> Project | None:
        if not (built := self.space.built(design, self.pile)):
            return None
        supports = tuple(
            Support(
                name,
                ground,
                self.pile,
                design[self.keys[own[0]]],
                dict(zip(self.cases, (sign * (sign * loads).max(axis=0)).tolist(), strict=True)),
                is_tied=not self._is_one_site,
            )
            for name, (ground, own, loads, sign) in self._extremes(design).items()
        )
        stiffness = sum(len(key.supports) * design[key] ** _GROUP_POWER for key in self.keys)
        share = self.share * sum(support.count**_GROUP_POWER for support in supports) / stiffness
        shears = self.space.baseline.shears_kn
        cases = {
            name: case.model_copy(update={"shear_kn": share * shears[name]})
            for name, case in self.cases.items()
        }
        project = replace(
            self.on_site, cases=cases, piles={self.pile: built.pile}, supports=supports, plan=self.plan
        )
        return project if is_whole else self._with_slabs(project, design, built)

    def _with_slabs(self, project: Project, design: Design, built: Built) -> Project:
        """The surrogates under the caps that are drawn for them. With no beams to hold them, these are only for a quick check."""
        caps, supports, extremes = {}, [], self._extremes(design)
        for support in project.supports:
            _, own, loads, sign = extremes[support.name]
            real = self.space.project.by_name[self.keys[own[int((sign * loads).sum(axis=1).argmax())]].owner]
            is_drawn = real.cap and support.count > 1 and not is_pinned_down(self.space.project, real)
            if is_drawn and (cap := self.space.cap(built, real.cap, False, support.count)[0]):
                caps[support.name] = cap
            supports.append(replace(support, cap=support.name) if support.name in caps else support)
        return replace(project, supports=tuple(supports), plan=replace(self.plan, caps=caps))

    def supports_of(self, finding: Finding, design: Design, size: float) -> tuple[str, ...]:
        if not finding.support or not finding.case:
            return ()
        _, own, loads, sign = self._extremes(design)[finding.support]
        loads = sign * loads[:, list(self.cases).index(finding.case)]
        is_near = loads >= loads.max() - abs(loads.max()) * (1 - 1 / size)
        return tuple(self.keys[at].owner for at, near in zip(own, is_near.tolist(), strict=True) if near)

    def tells_of_the_building(self, is_whole: bool) -> bool:
        return False
