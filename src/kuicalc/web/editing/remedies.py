"""The fields that would mend a finding."""

from collections.abc import Iterable, Iterator, Mapping

from kuicalc.core.schema import Model
from kuicalc.core.text import Values, values_of
from kuicalc.design.foundation import Foundation
from kuicalc.design.input.plan import Cap
from kuicalc.design.input.project import Case, LateralOptions
from kuicalc.design.results.finding import PASSING, Finding
from kuicalc.mechanics.ground.layer import LayerValues
from kuicalc.web.editing.merging import Location

_MOST = 5
_OF_A_BORING = (
    "layers",
    "water_depth_m",
    "rock_as",
    "settling",
    "settling_depth_m",
    "new_fill_m",
    "bedrock_depth_m",
)

# Where a table is, and the keys that it may have.
_Tables = Mapping[str, tuple[Location, set[str]]]


def remedies(finding: Finding, foundation: Foundation) -> list[Location]:
    """The fields that a finding's reason and advice name as their `keys`, and then the usual ones that its check declares."""
    if finding.verdict in PASSING:
        return []
    tables, usual = dict(_tables_of(finding, foundation)), " ".join(finding.check.remedies)
    reason, advice = (values_of(text) if text else Values({}) for text in (finding.reason, finding.advice))
    found = [*_named((*reason.get("keys", ()), *advice.get("keys", ())), tables)]
    if finding.boring and reason.get("boring") == foundation.logs[finding.boring]:
        found.append((*tables["boring"][0], "layers"))
    if finding.support and _has_placed_piles(foundation, finding.support):
        usual = usual.replace("row.count", "row.cap")  # more piles are had by another cap
    pairs = (remedy.split(".") for remedy in usual.split())
    listed = [(*tables[table][0], key) for table, key in pairs if table in tables and key in tables[table][1]]
    if finding.verdict == "ng":  # its words name only some of the usual remedies, and not the best first
        found = [location for location in found if location not in listed]
    return list(dict.fromkeys(found + listed))[:_MOST]


def _named(keys: Iterable[str], tables: _Tables) -> Iterator[Location]:
    for key in keys:
        if "boring" in tables and key in ("layers", *LayerValues.key_names()):
            yield *tables["boring"][0], "layers"
        elif location := next((location for location, own in tables.values() if key in own), None):
            yield *location, key


def _tables_of(finding: Finding, foundation: Foundation) -> Iterator[tuple[str, tuple[Location, set[str]]]]:
    """The tables that bear on a finding, the nearest first."""
    yield "project", ((), {"cases", "loads", "piles", "borings", "beams", "aspect_ratio"})
    if finding.support is None:
        return
    support = foundation.by_name[finding.support]
    pile, at = foundation.piles[support.pile], ("piles", foundation.pile_types[support.pile])
    if support.cap and finding.name.startswith("cap-"):
        yield "cap", (("caps", support.cap), {*Cap.key_names()})
    elif support.cap:
        yield "cap", (("caps", support.cap), {"piles_mm"})
    own = (finding.segment or 1) - 1
    parts = [(name, getattr(pile, name, None), (name,)) for name in ("head", "wing", "certificate")]
    segments = {"segment": own, "above": max(own - 1, 0), "top": 0, "lowest": len(pile.segments) - 1}
    bodies = [(name, pile.segments[index], ("segments", index)) for name, index in segments.items()]
    is_of_wing = finding.name.startswith("wing-")
    for name, model, inner in (
        bodies + parts if finding.segment else parts[::-1] + bodies if is_of_wing else parts + bodies
    ):
        if isinstance(model, Model):
            yield name, ((*at, *inner), {*model.key_names()})
    # The page has a field for the tip's depth, which sets the segments' lengths.
    yield "pile", (at, {*pile.key_names(), "tip_depth_m"})
    yield "boring", (("borings", foundation.logs[finding.boring or support.boring]), {*_OF_A_BORING})
    yield "case", (("cases", finding.case or ""), {*Case.key_names()})
    yield "lateral", (("lateral",), {*LateralOptions.key_names()})
    yield "row", (("loads", support.number), {"pile", "cap", "count"})


def _has_placed_piles(foundation: Foundation, support: str) -> bool:
    cap = foundation.by_name[support].cap
    return bool(cap and foundation.plan.caps[cap].piles_mm)
