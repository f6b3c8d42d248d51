"""What the project as it stands tells sizing: what a proposal may keep, and what the plan adds to the loads."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass

from kuicalc.core.text import Message, Text
from kuicalc.design.foundation.site import Site
from kuicalc.design.input.project import Project
from kuicalc.design.results.outcome import Outcome

# Names that tell where a warning arose, and not what it is of.
_PLACES = ("piles", "boring", "section", "support")


def warning_kind(warning: Text) -> Hashable:
    """What like warnings share: their code, and the names among their values. Sizes and places may differ."""
    if not isinstance(warning, Message):  # it is about the input, and is the same in every design
        return warning
    names = (item for item in warning.values.items() if isinstance(item[1], str | tuple))
    return warning.code, frozenset(item for item in names if item[0] not in _PLACES)


@dataclass(frozen=True)
class Baseline:
    """The `start`, and what its check showed. One that `is_bare` has only a placeholder for its piles.

    `warnings` has the kinds that a proposal may have, or is None if it may have any. `accepted` has the doubts that the
    engineer had before them when they accepted a check, and `yielding` the checks whose part has yielded.
    `by_beams_kn` has what the beams add to each support in each case, and `shears_kn` each case's shear on the piles.
    """

    start: Project
    is_bare: bool
    is_ok: bool
    warnings: frozenset[Hashable] | None
    accepted: frozenset[tuple[str, Text | None]]
    yielding: frozenset[str]
    by_beams_kn: Mapping[tuple[str, str], float]
    shears_kn: Mapping[str, float]
    site: Site

    @classmethod
    def of(cls, start: Project, outcome: Outcome, is_bare: bool = False) -> "Baseline":
        kinds = frozenset(map(warning_kind, outcome.warnings))
        return cls(
            start,
            is_bare,
            outcome.verdict == "ok" and not is_bare,
            None if is_bare or start.sizing.allow_new_warnings else kinds,
            frozenset((f.name, f.reason) for f in outcome.findings if f.verdict == "accepted"),
            frozenset(f.name for f in outcome.findings if f.ratio == 1 and f.reason and not is_bare),
            {
                (support.name, case): outcome.forces[case].added_kn.item(number)
                for number, support in enumerate(start.supports if start.plan.beams else ())
                for case in start.cases
            },
            {name: outcome.loads[name].shear_kn for name in start.cases},
            outcome.foundation.site,
        )

    def grounds_of(self, support: str) -> tuple[str, ...]:
        """Every ground that a support may stand in."""
        return tuple(sorted(self.site.candidates[support].values()))

    def load_kn(self, support: str, case: str) -> float:
        """A support's force with what the beams add, but without any cap's weight that the check adds."""
        return self.start.by_name[support].axial_kn[case] + self.by_beams_kn.get((support, case), 0.0)
