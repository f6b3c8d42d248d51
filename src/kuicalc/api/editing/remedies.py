"""The fields that would mend a finding."""

import re
from collections.abc import Iterator, Mapping

from kuicalc.api.editing.merging import Location
from kuicalc.core.schema import Model
from kuicalc.design.checks.check import PASSING, Finding
from kuicalc.design.model.plan import Cap
from kuicalc.design.model.project import Case, LateralOptions, Project
from kuicalc.mechanics.ground.layer import LayerValues

_MOST = 5
_KEY = re.compile(r"\b[a-z][a-z0-9]*(?:_[a-z0-9]+)+\b|\bsettling\b|\bkappa\b|\bsplice\b")
_OF_A_BORING = ("water_depth_m", "rock_as", "settling", "settling_depth_m", "bedrock_depth_m")
_TIP = "pile.tip_depth_m row.count"
_SECTION = "segment.wall_mm segment.steel_wall_mm segment.bars segment.grade segment.diameter_mm row.count"
_BARS = "head.bars head.bar_grade head.fc_mpa row.count"
_TOP = "top.wall_mm top.grade head.infill_length_mm row.count"
_SPLICE = "segment.splice above.length_m"
_WING = "wing.thickness_mm wing.grade wing.diameter_mm row.count"
# For each check, the usual remedies in order, as `table.key`. Those that a pile has no key for are passed over.
REMEDIES = {
    "load-cases": "project.cases",
    "load-totals": "project.cases project.loads",
    "ultimate-case": "project.cases project.aspect_ratio",
    "mixed-foundations": "project.piles project.borings",
    "beam-stiffness": "project.beams",
    "ground-bearing": f"{_TIP} wing.diameter_mm pile.enlarged_diameter_mm pile.bell_diameter_mm row.pile",
    "ground-uplift": f"{_TIP} wing.diameter_mm row.pile",
    "bearing-layer": _TIP,
    "lower-layer": _TIP,
    "ground-block": "pile.tip_depth_m cap.piles_mm pile.spacing_mm",
    "pile-spacing": "cap.piles_mm pile.spacing_mm wing.diameter_mm",
    "ground-settlement": _TIP,
    "differential-settlement": "row.count pile.tip_depth_m",
    "negative-friction": f"{_TIP} boring.settling",
    "ground-displacement": "case.ground_displacement",
    "head-displacement": "top.diameter_mm row.count",
    "cap-moment": "project.beams cap.piles_mm row.count",
    "cap-bending": "cap.bars_x cap.bars_y cap.height_mm row.cap",
    "cap-shear": "cap.height_mm cap.width_x_mm cap.width_y_mm cap.fc_mpa row.cap",
    "cap-punching": "cap.height_mm cap.width_x_mm cap.width_y_mm cap.fc_mpa row.cap",
    "cap-bond": "cap.bars_x cap.bars_y cap.height_mm row.cap",
    "head-details": "head.cap_width_mm head.bars head.embedment_mm",
    "head-fixity": "head.fixity",
    "head-push-in": "head.inner_rings head.ring_thickness_mm head.cap_width_mm head.fc_mpa",
    "head-weld": "head.weld_leg_mm head.inner_rings",
    "head-pull-out": "head.infill_length_mm head.inner_rings head.bar_circle_mm",
    "joint-stress": _BARS,
    "joint-tension": _BARS,
    "joint-anchorage": "head.anchorage_length_mm head.cap_height_mm head.bars",
    "joint-moment": _BARS,
    "joint-rotation": _BARS,
    "head-moment": _TOP,
    "head-rotation": _TOP,
    "body-details": "segment.bars segment.hoops segment.bar_circle_mm",
    "body-stress": _SECTION,
    "body-moment": _SECTION,
    "body-shear": f"segment.hoops {_SECTION}",
    "body-tension": _SECTION,
    "body-compression": _SECTION,
    "pile-buckling": "top.diameter_mm top.wall_mm row.count",
    "splice-tension": _SPLICE,
    "splice-moment": _SPLICE,
    "splice-shear": _SPLICE,
    "tip-shear": "lateral.tip pile.tip_depth_m",
    "wing-stress": _WING,
    "wing-shear": _WING,
    "wing-weld": "wing.weld_leg_mm lowest.wall_mm wing.thickness_mm",
    "wing-wall": "lowest.wall_mm lowest.grade wing.diameter_mm",
}

# Where a table is, and the keys that it may have.
_Tables = Mapping[str, tuple[Location, set[str]]]


def remedies(finding: Finding, project: Project) -> list[Location]:
    """The fields that a finding's own words name, and then the usual ones for its check."""
    if finding.verdict in PASSING:
        return []
    tables = dict(_tables_of(finding, project))
    reason = finding.reason.en if finding.reason else ""
    words = f"{reason} {finding.advice.en if finding.advice and finding.verdict == 'ng' else ''}"
    found = [*_named(_KEY.findall(words), tables)]
    if finding.situation and f"{finding.situation.support.boring} " in reason:
        found.append((*tables["boring"][0], "layers"))
    usual = REMEDIES.get(finding.name, "")
    if finding.support and _has_placed_piles(project, finding.support):
        usual = usual.replace("row.count", "row.cap")  # more piles are had by another cap
    pairs = (remedy.split(".") for remedy in usual.split())
    listed = [(*tables[table][0], key) for table, key in pairs if table in tables and key in tables[table][1]]
    if finding.verdict == "ng":  # its advice names only some of the usual remedies, and not the best first
        found = [location for location in found if location not in listed]
    return list(dict.fromkeys(found + listed))[:_MOST]


def _named(keys: list[str], tables: _Tables) -> Iterator[Location]:
    for key in keys:
        if "boring" in tables and key in LayerValues.key_names():
            yield *tables["boring"][0], "layers"
        elif location := next((location for location, own in tables.values() if key in own), None):
            yield *location, key


def _tables_of(finding: Finding, project: Project) -> Iterator[tuple[str, tuple[Location, set[str]]]]:
    """The tables that bear on a finding, the nearest first."""
    yield "project", ((), {"cases", "loads", "piles", "borings", "beams", "aspect_ratio"})
    if finding.support is None:
        return
    support = project.by_name[finding.support]
    pile, at = project.piles[support.pile], ("piles", support.pile)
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
    yield "boring", (("borings", support.boring), {*_OF_A_BORING})
    yield "case", (("cases", finding.case or ""), {*Case.key_names()})
    yield "lateral", (("lateral",), {*LateralOptions.key_names()})
    row = [one.name for one in project.supports].index(support.name)
    yield "row", (("loads", row), {"pile", "cap", "count"})


def _has_placed_piles(project: Project, support: str) -> bool:
    cap = project.by_name[support].cap
    return bool(cap and project.plan.caps[cap].piles_mm)
