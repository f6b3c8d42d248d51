"""What the project as it stands tells sizing: what a proposal may keep, and what the plan adds to the loads."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from kuicalc.core.text import Text
from kuicalc.design.analysis.loads import own_kn, shear_kn
from kuicalc.design.analysis.situation import support_kn
from kuicalc.design.model.project import Project
from kuicalc.design.results.outcome import Outcome

_SIZES = re.compile(r"PHC-[ABC]|S[KT]KN?\d+|-?\d[\d.]*")


def split_warning(warning: Text, piles: Collection[str]) -> tuple[list[str], str]:
    """The pile types that a warning names, and its kind: its words without those names and without any size."""
    names, _, rest = warning.en.partition(": ")
    named = [names] if names in piles else names.split(", ")
    if not all(name in piles for name in named):
        named, rest = [], warning.en
    return named, _SIZES.sub("#", rest)


@dataclass(frozen=True)
class Brief:
    """The `start`, and what its check showed. One that `is_bare` has only a placeholder for its piles.

    `warnings` has the kinds that a proposal may have, or is None if it may have any. `accepted` has the doubts that the
    engineer had before them when they accepted a check, and `yielding` the checks whose part has yielded.
    `by_beams_kn` has what the beams add to each support in each case, and `shears_kn` each case's shear on the piles.
    """

    start: Project
    is_bare: bool
    is_ok: bool
    warnings: frozenset[str] | None
    accepted: frozenset[tuple[str, Text | None]]
    yielding: frozenset[str]
    by_beams_kn: Mapping[tuple[str, str], float]
    shears_kn: Mapping[str, float]

    @classmethod
    def of(cls, start: Project, outcome: Outcome, is_bare: bool = False) -> "Brief":
        workings = outcome.workings
        kinds = frozenset(split_warning(warning, start.piles)[1] for warning in outcome.warnings)
        return cls(
            start,
            is_bare,
            outcome.verdict == "ok" and not is_bare,
            None if is_bare or start.sizing.allow_new_warnings else kinds,
            frozenset((f.name, f.reason) for f in outcome.findings if f.verdict == "accepted"),
            frozenset(f.name for f in outcome.findings if f.ratio == 1 and f.reason and not is_bare),
            {
                (support.name, case): support_kn(workings, support, case) - own_kn(workings, support, case)
                for support in (start.supports if start.plan.beams else ())
                for case in start.cases
            },
            {name: shear_kn(workings, name) for name in start.cases},
        )

    def load_kn(self, support: str, case: str) -> float:
        """A support's force with what the beams add, but without any cap's weight that the check adds."""
        return self.start.by_name[support].axial_kn[case] + self.by_beams_kn.get((support, case), 0.0)
