"""Every check gives a batch of supports and cases what it gives each of them alone, on a sheet of its own."""

import math
import random
from dataclasses import replace

import pytest
from conftest import ROOT, Draft
from outcomes import assert_same, seen
from random_buildings import randomise

from kuicalc.core.formula import Sheet, batch
from kuicalc.design.checks import CHECKS
from kuicalc.design.evaluation import check_project
from kuicalc.files.project.reader import read_project
from kuicalc.mechanics.section import roots


def crowded(project, copies, spread, seed=0):
    """The project with each support repeated under other loads, so that batches take many branches."""
    vary, supports, beams = random.Random(seed).uniform, [], []
    for copy in range(copies):
        for support in project.supports:
            loads = {case: force * vary(1 - spread, 1.1) for case, force in support.axial_kn.items()}
            place = support.place_m and (support.place_m[0] + 60 * copy, support.place_m[1])
            name = support.name + "'" * copy
            supports.append(replace(support, name=name, axial_kn=loads, table_kn=None, place_m=place))
        beams += [
            beam.model_copy(update={"from_": beam.from_ + "'" * copy, "to": beam.to + "'" * copy})
            for beam in project.plan.beams
        ]
    cases = {n: c.model_copy(update={"shear_kn": c.shear_kn * copies}) for n, c in project.cases.items()}
    lateral = project.lateral.model_copy(update={"element_length_m": 0.25, "max_displacement_mm": 120})
    plan = replace(project.plan, beams=tuple(beams))
    return replace(project, supports=tuple(supports), cases=cases, plan=plan, lateral=lateral)


def with_sheets(outcome):
    def plain(step):
        return [*map(plain, step)] if isinstance(step, tuple) else step

    sheets = [(sheet := f.sheet) and (dict(sheet.values), plain(sheet.steps)) for f in outcome.findings]
    return seen(outcome) | {"sheets": sheets}


def compare_routes(project):
    """Returns the checks that were made on batches."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(roots, "_MOST_IN_TURN", 1)
        together = check_project(project)
        on_arrays = with_sheets(together)
        patch.setattr(batch, "FEWEST_LANES", math.inf)
        apart = check_project(project)
        assert not any(finding.lane for finding in apart.findings)
        assert_same(on_arrays, with_sheets(apart), within=1e-6)
    return {finding.name for finding in together.findings if finding.lane}


def example(name, copies=3, spread=0.6):
    return lambda _: crowded(read_project(ROOT / "examples" / name / "project.toml"), copies, spread)


def random_building(seed):
    def project(folder):
        draft = randomise(Draft(folder), seed, most_supports=2)
        draft.cases["U"]["shear_kn"] *= 0.7
        draft.cases["L"] = {"term": "long"}
        draft.cases["E"] = {"term": "short", "shear_kn": draft.cases["U"]["shear_kn"] / 2}
        for row in draft.rows:
            row += [abs(row[-1]) / 2, row[-1]]
        return crowded(read_project(draft.write()), 7, 1.2, seed)

    return project


def oddities(folder):
    """What the examples lack: splices, a cage, a pinned head, close piles, a held tip and a thin bearing layer."""
    draft = Draft(folder)
    forces = {"tension_kn": 600, "moment_knm": 200, "shear_kn": 300}
    draft.segment["length_m"] = 3
    draft.pile["segments"].append(dict(draft.segment, splice={"short": forces}))
    draft.pile["spacing_mm"] = 900
    draft.head |= {"bar_circle_mm": 400, "bars": "8-D22"}
    draft.add_pile("P2")["head"]["fixity"] = "pinned"
    draft.boring["layers"][:0] = [
        {"bottom_m": 6.8, "soil": "sand", "n": 4, "fines_percent": 3},
        {"bottom_m": 9, "soil": "gravel", "n": 50, "fines_percent": 40},
        {"bottom_m": 14, "soil": "clay", "n": 3},
    ]
    draft.data["lateral"] = {"tip": "fixed"}
    draft.cases["U"] = {"term": "ultimate", "shear_kn": 50}
    draft.rows = [["F1", "B1", "P1", 2, 500, -150, 500], ["F2", "B1", "P2", 1, 300, 400, 400]]
    return crowded(read_project(draft.write()), 6, 1.5)


def caps(folder):
    """A cap that may punch, on a row of piles that cannot take the column's offset across it."""
    cap = {
        "piles_mm": [[-1500, 30], [1500, 30]],
        "column_mm": [600, 600],
        "bars_x": "9-D25",
        "bar_grade": "SD345",
    }
    return crowded(read_project(Draft(folder).place([(0, 0)], (60, 2500), 2, cap).write()), 9, 0.3)


PROJECTS = [
    *map(example, ("screw", "nodular", "cast-in-place", "subsiding")),
    example("l-shaped", 1, 0.2),
    *map(random_building, range(5)),
    oddities,
    caps,
]


@pytest.mark.slow
def test_batches_give_what_single_sheets_give_for_every_check(tmp_path):
    batched = set().union(*(compare_routes(project(tmp_path)) for project in PROJECTS))
    assert sorted({check.name for check in CHECKS} - batched) == []


def test_no_sheet_is_made_until_it_is_read(monkeypatch):
    made, lane = [], Sheet.lane
    monkeypatch.setattr(Sheet, "lane", lambda *arguments: made.append(1) or lane(*arguments))
    outcome = check_project(example("screw", 2, 0.1)(None))
    assert outcome.warnings and outcome.estimates and outcome.steps and outcome.coverage and outcome.governing
    finding = max(outcome.findings, key=lambda one: one.lane)
    assert finding.comparison.demand / finding.comparison.capacity == finding.ratio and not made
    assert finding.sheet.worst == finding.comparison and len(made) == 1


def test_the_advice_on_a_wall_follows_its_ratio(draft):
    draft.make_screw(thickness_mm=32)
    draft.segment["wall_mm"] = 6
    draft.boring["layers"][0]["n"] = 40
    row = draft.one("wing-wall", "L")
    assert row.verdict == "ng" and f"{math.ceil(32 * math.sqrt(row.ratio))} mm thick" in row.advice
