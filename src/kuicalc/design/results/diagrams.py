"""The curves that a report draws, which come from the checks' own working so that the two agree."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from kuicalc.core.text import Text
from kuicalc.design.results.finding import Finding, PileInCase
from kuicalc.mechanics.catalog.terms import TERM_NAMES, Term
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.tip.bending import WingProfile

# A pile type, a check of N and M together, a segment and a term.
LimitKey = tuple[str | None, str, int | None, Term | None]


class InteractionLimit(NamedTuple):
    """The N and M at which a check's ratio is one, on the `part` that it names. A limit set to zero has no curve."""

    part: Text
    curve: tuple[Array, Array] | None


class Demand(NamedTuple):
    term: Term
    axial_kn: float
    moment_knm: float
    is_ok: bool


class Interaction(NamedTuple):
    """One part's limit of N and M for each term, and every demand on it."""

    part: Text
    limits: dict[Term, tuple[Array, Array]]
    demands: list[Demand]


class Tension(NamedTuple):
    """The tension in a pulled pile at `depth_m`, by each method that has an answer. Its segments end at `edges_m`."""

    edges_m: list[float]
    depth_m: Array
    curves: dict[Text, Array]


class TensionDiagram(NamedTuple):
    """A pulled pile's tension against each segment's capacity."""

    finding: Finding
    tension: Tension
    capacity_kn: list[float]


class WingDiagram(NamedTuple):
    finding: Finding
    profile: WingProfile
    pipe_radius_mm: float
    limit_mpa: float


def limit_key(finding: Finding) -> LimitKey:
    return finding.pile, finding.name, finding.segment, finding.term


class Diagrams(NamedTuple):
    """A result's curves. Each method picks, for some findings of one pile type, those that are worth drawing."""

    limits: Mapping[LimitKey, InteractionLimit]
    tensions: Mapping[PileInCase, Tension]
    wings: Mapping[PileInCase, WingProfile]

    def interactions(self, findings: Iterable[Finding]) -> list[Interaction]:
        """The N–M diagram of each part."""
        parts: dict[Text, Interaction] = {}
        order = list(dict.fromkeys(check for _, check, _, _ in self.limits))
        for finding in sorted(
            (f for f in findings if limit_key(f) in self.limits), key=lambda f: order.index(f.name)
        ):
            axial, moment, term = finding.value("N"), finding.value("M"), finding.term
            if axial is not None and moment is not None and term:
                title, curve = self.limits[limit_key(finding)]
                part = parts.setdefault(title, Interaction(title, {}, []))
                if curve:
                    part.limits.setdefault(term, curve)
                part.demands.append(Demand(term, axial, moment, finding.verdict == "ok"))
        return list(parts.values())

    def tension_diagrams(self, findings: Iterable[Finding]) -> Iterator[TensionDiagram]:
        """The governing pull of each term."""
        pulls = [finding for finding in findings if finding.name == "body-tension" and finding.batch]
        for of_term in filter(None, ([pull for pull in pulls if pull.term == term] for term in TERM_NAMES)):
            worst = max(of_term, key=lambda pull: pull.severity)
            capacities = {pull.segment or 1: pull.value("T_a") or 0.0 for pull in of_term}
            if len(capacities) == len((tension := self.tensions[worst.place]).edges_m) - 1:
                yield TensionDiagram(worst, tension, [capacities[at] for at in sorted(capacities)])

    def wing_diagrams(self, findings: Iterable[Finding]) -> Iterator[WingDiagram]:
        """The governing push, and the governing pull."""
        wings = [f for f in findings if f.name == "wing-stress" and f.batch and f.place in self.wings]
        for of_way in filter(None, ([f for f in wings if f.is_pulled == way] for way in (False, True))):
            worst = max(of_way, key=lambda one: one.severity)
            yield WingDiagram(
                worst, self.wings[worst.place], worst.value("b") or 0.0, worst.value("f_b") or 0.0
            )
