"""Supports that an engineer would give the same piles."""

from collections.abc import Callable, Hashable

import numpy as np

from kuicalc.design.input.project import Project, Support
from kuicalc.mechanics.catalog.terms import TERM_NAMES
from kuicalc.mechanics.ground.profile import Array

_ALIKE_WITHIN = 0.05


def _signature(project: Project, support: Support) -> Array:
    """The long-term load, and for each term the furthest that any case moves it.

    It is the same for mirror images, even where the cases push the building one way only.
    """
    standing = support.axial_kn[project.lead_case]
    swings = dict.fromkeys(TERM_NAMES, 0.0)
    for name, case in project.cases.items():
        swings[case.term] = max(swings[case.term], abs(support.axial_kn[name] - standing))
    return np.array([standing, *swings.values()])


def alike_supports(project: Project, kind_of: Callable[[Support], Hashable]) -> list[list[Support]]:
    """The supports in sets of one kind and nearly one load, all in the project's order."""
    signatures = {support.name: _signature(project, support) for support in project.supports}
    leaders: dict[Hashable, list[str]] = {}
    leader_of: dict[str, str] = {}
    for support in sorted(project.supports, key=lambda s: -float(np.abs(signatures[s.name]).sum())):
        known, own = leaders.setdefault(kind_of(support), []), signatures[support.name]
        theirs = np.array([signatures[name] for name in known]).reshape(-1, len(own))
        gaps = np.abs(theirs - own).max(axis=1) / (np.abs(theirs[:, 0]) + theirs[:, 1:].max(axis=1) + 1e-9)
        if known and gaps.min() <= _ALIKE_WITHIN:
            leader_of[support.name] = known[int(gaps.argmin())]
        else:
            known.append(leader_of.setdefault(support.name, support.name))
    sets: dict[str, list[Support]] = {}
    for support in project.supports:
        sets.setdefault(leader_of[support.name], []).append(support)
    return list(sets.values())
