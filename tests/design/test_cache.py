"""Results that are kept between checks must be those of a fresh check."""

import copy
import gc
import random
import weakref
from dataclasses import replace

import pytest
from outcomes import assert_same, seen, words_of

from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.sway import sway
from kuicalc.design.engine.cache import Cache
from kuicalc.design.engine.dependencies import fingerprint
from kuicalc.design.evaluation import Checker, check_project
from kuicalc.design.foundation import Foundation
from kuicalc.design.input.project import Case
from kuicalc.files.project.reader import read_project
from kuicalc.reports.project import project_document

CAP = {"piles_mm": [[-900, 0], [900, 0]], "column_mm": [700, 700], "height_mm": 1300}
CAP |= {"bars_x": "12-D25", "bars_y": "12-D19", "bar_grade": "SD345"}


def building(draft, is_on_a_plan):
    """Four supports on two pile types in two borings, one of which liquefies."""
    draft.segment["length_m"] = 9
    draft.pile["segments"].append(dict(draft.segment, length_m=5))
    draft.add_pile("P2")
    draft.make_screw(diameter_mm=900)
    draft.boring["layers"].insert(0, {"bottom_m": 4, "soil": "sand", "n": 5, "fines_percent": 5})
    draft.data["borings"]["B2"] = {"water_depth_m": 2, "layers": copy.deepcopy(draft.boring["layers"][1:])}
    draft.cases["W"] = {"term": "short", "shear_kn": 250, "direction_deg": 90}
    draft.cases["U"] = {"term": "ultimate", "shear_kn": 600}
    draft.data |= {"lateral": {"element_length_m": 0.25, "max_displacement_mm": 60}, "coefficients": {}}
    draft.rows = [
        [f"F{n}", f"B{1 + n % 2}", f"P{1 + n // 4}", 2, 900 + 50 * n, 700 * n - 900, 1200, 900 * n - 1300]
        for n in range(1, 5)
    ]
    if is_on_a_plan:
        draft.columns += ["x_m", "y_m", "cap"]
        for at, row in enumerate(draft.rows):
            row[4:4] = [8 * (at % 2), 7 * (at // 2), "C1"]
        draft.data["caps"] = {"C1": dict(CAP)}
        draft.data["foundation"] = {}
        draft.join((1, 2), (3, 4), (1, 3), (2, 4))
    return draft


def edits(draft, rng):
    """Each edit that may come next: a table, a key and its values. None takes the key out."""
    data, row = draft.data, rng.choice(draft.rows)
    pile, boring = (rng.choice(list(data[table].values())) for table in ("piles", "borings"))
    case, load = draft.cases[rng.choice("EWU")], -rng.randint(1, 4)
    yield from [(row, load, [row[load] + 300, -row[load]])] * 5
    yield row, 1, ["B1", "B2"]
    yield row, 2, ["P1", "P2"]
    yield row, 0, [row[0] if "beams" in data else f"G{rng.randrange(10**6)}"]
    yield pile["segments"][0], "wall_mm", [9, 12, 16]
    yield pile["segments"][1], "length_m", [4, 5, 7]
    yield pile["head"], "fixity", ["fixed", "joint", None]
    yield pile["head"], "fc_mpa", [24, 30]
    yield pile, "head_depth_m", [-1, 1, 5]
    yield boring, "water_depth_m", [0.5, 6]
    yield boring, "settling", [True, False, None]
    yield boring["layers"][-1], "n", [12, 25, 40]
    yield case, "shear_kn", [0, 200, 500, None]
    yield case, "surface_acceleration_m_s2", [1.5, 4, None]
    yield case, "term", ["short", "ultimate"]
    yield case, "base", ["L", None]
    yield data["lateral"], "soil", ["linear", "nonlinear", "head-displacement"]
    yield data["lateral"], "p_delta", [True, False, None]
    yield data["lateral"], "tip", ["fixed", "free", None]
    yield data["coefficients"], "steel_buckling_strain_factor", [0.3, None]
    yield data["coefficients"], "settlement_immediate_mm", [2, None]
    yield data, "accepted", [{"ground-displacement": "slight"}, {"load-cases": "seen"}, None]
    yield data, "aspect_ratio", [1, 5, None]
    if "beams" in data:
        yield row, 4, [row[4] + 1]
        yield data["caps"]["C1"], "height_mm", [900, 1300, 1600]
        yield rng.choice(data["beams"]), "depth_mm", [900, 2000]
        yield data["foundation"], "add_cap_weight", [True, False, None]
        yield case, "direction_deg", [0, 45, 180]
    else:
        yield row, 3, [1, 2, 4]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_any_series_of_edits_gives_what_a_fresh_check_gives(draft, seed):
    rng, checker = random.Random(seed), Checker(runs=1 + seed % 3)
    building(draft, is_on_a_plan=seed % 2)
    verdicts = set()
    for _ in range(10):
        kept = seen(checker.check(read_project(draft.write())))
        assert_same(kept, seen(check_project(read_project(draft.write()))))
        verdicts.add(str(kept["checks"]))
        for _ in range(rng.choice([1, 1, 2])):
            table, key, values = rng.choice(list(edits(draft, rng)))
            table[key] = rng.choice(values)
            if table[key] is None:
                del table[key]
    assert len(verdicts) > 4


def test_a_changed_load_solves_only_its_own_case(draft):
    cache = Cache()
    before = Analysis(Foundation(read_project(building(draft, False).write())), cache)
    solved = {case: sway(before, case) for case in "EWU"}
    draft.loads(E=333)
    after = Analysis(Foundation(read_project(draft.write())), cache)
    assert [case for case in "EWU" if solved[case] is not sway(after, case)] == ["E"]


def test_a_changed_pile_type_leaves_the_others_working(draft):
    cache = Cache()
    before = Analysis(Foundation(read_project(building(draft, False).write())), cache)
    one, other = (before.of_type(pile).section(0) for pile in ("P1", "P2"))
    draft.segment["wall_mm"] = 14
    after = Analysis(Foundation(read_project(draft.write())), cache)
    assert other is after.of_type("P2").section(0)
    assert after.of_type("P1").section(0)["t"] == one["t"] + 2


def test_the_cache_keeps_no_project_alive_and_does_not_grow(draft):
    checker, sizes, first = Checker(), [], None
    draft.segment["length_m"] = 50  # so that errors are kept too
    for load in range(8):
        draft.loads(E=1000 + load)
        foundation = checker.check(read_project(draft.write())).foundation
        first = first or weakref.ref(foundation)
        sizes.append(len(checker))
        if load == 1:
            gc.collect()
            assert first() is None
    assert sizes[-1] == sizes[3]


def test_a_fingerprint_sees_what_equality_does_not(draft):
    assert fingerprint(Case(term="short")) != fingerprint(Case(term="short", shear_kn=0))
    assert fingerprint({"a": 1, "b": 2}) != fingerprint({"b": 2, "a": 1})
    one, other = (read_project(draft.write()).borings["B1"] for _ in range(2))
    assert fingerprint(one) == fingerprint(other) != fingerprint(replace(other, dug_kpa=1.0))


@pytest.mark.parametrize("is_on_a_plan", [False, True])
def test_kept_results_give_the_report_of_a_fresh_check(draft, is_on_a_plan):
    """Each reading of the files makes new objects, so kept working must find things by their names."""
    checker = Checker()
    checker.check(read_project(building(draft, is_on_a_plan).write()))
    draft.data["title"] = "Changed"
    kept, fresh = (one.check(read_project(draft.write())) for one in (checker, Checker()))
    assert words_of(project_document(kept, detail="full")) == words_of(project_document(fresh, detail="full"))
