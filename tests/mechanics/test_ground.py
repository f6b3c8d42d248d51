"""The ground test by test: slices, peat, rock, water levels, and what liquefies."""

import csv
from math import pi

import pytest
from conftest import CASES
from hypothesis import given, settings
from hypothesis import strategies as st
from logs import log_xml, soil_tests_xml, write
from outcomes import analysis_of
from pytest import approx

import kuicalc
from kuicalc.core.formula import Coefficients, Sheet
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.liquefaction import assess
from kuicalc.mechanics.ground.profile import Profile

LOGS = CASES / "ground/logs"
AREA, GIRTH = pi * 0.09, pi * 0.6


def use_log(draft, strata, counts, samples=(), water=1.0):
    """`counts` are the N of tests whose middles are at 1, 2, 3 m and so on."""
    tests = [(depth - 0.15, n, 30) for depth, n in enumerate(counts, 1) if n is not None]
    write(draft.folder / "log.xml", log_xml(strata, tests, [water]))
    write(draft.folder / "tests.xml", soil_tests_xml(samples))
    draft.boring.clear()
    draft.boring |= {"log": "log.xml"} | ({"soil_tests": "tests.xml"} if samples else {})


def figures(result):
    lateral = [value for row in result.lateral for value in (row.head_displacement_mm, row.head_moment_knm)]
    return [value or 0 for row in result.checks for value in (row.demand, row.capacity)] + lateral


def liquefied(draft, case="E"):
    return analysis_of(draft.check()).ground("B1", case).liquefied


@pytest.mark.parametrize("case", ["layer-mean-n", "layer-mean-n-split"])
def test_a_stratum_is_not_its_mean(draft, case):
    """N = 3 down to 12 m and 50 below. Kept dry, it must act as a typed layer of N = 3."""
    draft.load(f"ground/{case}")
    assert "tip liquefies" in draft.one("ground-bearing", "L").reason
    draft.boring["water_depth_m"] = 25
    from_log = draft.check()
    assert draft.one("ground-bearing", "L").capacity == approx((200 * 3 * AREA + 10 * 8 * GIRTH) / 3)
    draft.boring.clear()
    draft.boring |= {"water_depth_m": 25, "layers": [{"bottom_m": 20, "soil": "sand", "n": 3}]}
    assert figures(from_log) == approx(figures(draft.check()))
    draft.loads(L=100, E=150)
    draft.cases["E"]["shear_kn"] = 60
    assert draft.check().verdict == "ok"


def test_each_test_speaks_for_the_ground_nearest_to_it(draft):
    use_log(
        draft,
        [(6, "粘土"), (30, "砂礫")],
        [2, 4, 8, 3, 6] + [50] * 24,
        [(1.5, 2.5, [30], 1.6, 50, 40), (4.5, 5.5, [90], 1.8, 50, 40)],
    )
    slices = draft.check()._outcome.project.borings["B1"].slices[:6]
    assert [(one.bottom_m, one.n, one.qu_kpa) for one in slices] == [
        (1.5, 2, 30), (2.5, 4, 30), (3.5, 8, 30), (4.5, 3, 90), (6, 6, 90), (6.5, 50, None),
    ]  # fmt: skip
    friction = (15 * 2.5 + 45 * 2.5 + 100 * 15) * GIRTH
    assert draft.one("ground-bearing", "L").capacity == approx((300 * 50 * AREA + friction) / 3)
    draft.boring["overrides"] = [{"layer": 1, "qu_kpa": 100}]
    assert draft.one("ground-bearing", "L").capacity == approx(
        (300 * 50 * AREA + (50 * 5 + 1500) * GIRTH) / 3
    )


@settings(max_examples=20)
@given(
    st.lists(st.integers(0, 60), min_size=29, max_size=29),
    st.floats(0.2, 29.5),
    st.sampled_from(["driven", "screw", "nodular"]),
    st.sampled_from([-300, 1000]),
)
@pytest.mark.slow
def test_cutting_a_stratum_in_two_changes_nothing(draft, counts, cut, method, axial):
    draft.reset()
    {"screw": draft.make_screw, "nodular": draft.make_nodular}.get(method, dict)()
    draft.rows[0][3:] = [2, 1600, 2 * axial]
    strata, cut = [(7, "細砂"), (14, "シルト"), (30, "砂礫")], round(cut, 2)
    samples = [
        (2, 3, [], 1.8, 8, 2),
        (5, 6, [], 1.9, 40, 10),
        (8, 9, [40], 1.6, 60, 30),
        (12, 13, [90], 1.7, 60, 30),
    ]
    use_log(draft, strata, counts, samples)
    whole = figures(draft.check())
    use_log(
        draft,
        sorted({*strata, (cut, next(name for bottom, name in strata if bottom >= cut))}),
        counts,
        samples,
    )
    assert figures(draft.check()) == approx(whole, rel=0.005)


def test_sand_near_a_clean_sample_is_assessed(draft):
    """The samples' middles are at 3.3 m, with 10 % fines, and 11.3 m, with 65 %."""
    draft.load("ground/fines-mean").loads(E=2500)
    ((_, bottom),) = liquefied(draft)
    assert bottom == approx(7.3) and draft.one("ground-bearing").verdict == "ng"
    draft.boring["overrides"] = [{"layer": 1, "fines_percent": 65}]
    assert liquefied(draft) == () and draft.one("ground-bearing").verdict == "ok"


def test_a_water_level_that_is_an_elevation(draft, tmp_path):
    draft.load("ground/water-elevation")
    assert kuicalc.read_boring(tmp_path / "BED0001.XML").water_depth_m == approx(1.5)
    assert any("taken as an elevation" in warning for warning in draft.check().warnings)
    assert draft.one("ground-bearing").verdict == "ng"
    draft.boring["water_depth_m"] = 15
    assert draft.one("ground-bearing").verdict == "ok"


def test_a_water_level_under_the_hole_is_no_reading(tmp_path):
    log = kuicalc.read_boring(write(tmp_path / "log.xml", log_xml(water=["28.6"])))
    assert log.water_depth_m is None and any("left out" in warning for warning in log.warnings)


def test_rock_never_liquefies(draft):
    assert liquefied(draft.load("ground/rock-liquefies")) == ()
    assert draft.one("ground-bearing").verdict == "ok"
    draft.boring["layers"][1]["soil"] = "gravel"
    assert liquefied(draft) != ()


def test_cored_rock_under_the_tip_blocks_nothing(draft):
    assert draft.load("ground/rock-below-tip").not_ok() == {"load-cases"}
    draft.cases["L"] = {"term": "long"}
    draft.loads(L=400)
    assert draft.check().verdict == "ok"


def test_untested_sand_stops_only_a_pile_that_loads_it(draft):
    draft.segment["length_m"] = 9
    draft.boring["layers"] = [
        {"bottom_m": 15, "soil": "gravel", "n": 50},
        {"bottom_m": 30, "soil": "sand"},
    ]
    assert draft.check().verdict == "ok"
    draft.boring["layers"][0]["bottom_m"] = 12
    assert draft.not_ok() == {"lower-layer"} and "has no N" in draft.one("lower-layer").reason


@pytest.mark.parametrize("layer", [{}, {"soil": "peat"}, {"soil": "clay", "name": "腐植土"}, {"name": "Ap"}])
def test_peat_gives_no_friction_and_bears_no_tip(draft, layer):
    draft.load("ground/peat").boring["layers"][0] |= layer
    found = draft.one("ground-bearing", "L")
    assert found.verdict == "ng" and "peat bears no tip" in found.reason
    draft.boring["layers"][0]["bottom_m"] = 7
    draft.boring["layers"].append({"bottom_m": 20, "soil": "gravel", "n": 50})
    assert draft.one("ground-bearing", "L").capacity == approx((200 * 50 * AREA + 100 * 3 * GIRTH) / 3)
    assert draft.one("pile-buckling", "L").verdict == "ok"


def test_an_acceleration_in_g_is_questioned(draft):
    draft.load("ground/acceleration-in-g")
    assert any("If you meant 0.35 g, write 3.43" in row.reason for row in draft.findings("load-cases"))
    draft.cases["E"]["surface_acceleration_m_s2"] = 3.43
    assert not any(" g, " in row.reason for row in draft.findings("load-cases")) and liquefied(draft)


def test_names_as_loggers_type_them():
    soils = [layer.soil for layer in kuicalc.read_boring(LOGS / "names.xml").layers]
    assert soils == ["fill", "clay", "fill", "clay", "clay", "gravel", "sand", "gravel", "gravel"]


def test_version_1_10_holds_its_own_soil_tests(tmp_path):
    sand, clay = kuicalc.read_boring(LOGS / "v110-embedded-tests.xml").layers
    assert (sand.fines_percent, sand.qu_kpa, clay.fines_percent, clay.qu_kpa) == (14, None, 95, 30)
    repeated = (LOGS / "v110-embedded-tests.xml").read_text("cp932").replace("粘土>4<", "粘土>10<")
    assert kuicalc.read_boring(write(tmp_path / "log.xml", repeated)).layers[0].fines_percent == 10


def test_a_sample_that_was_only_sieved():
    log = kuicalc.read_boring(LOGS / "gravel-sand-only.xml", soil_tests=LOGS / "STB-gravel-sand-only.xml")
    assert log.layers[0].fines_percent == 60


def test_a_screw_weight_sounding_is_named(draft):
    draft.boring["layers"] = str(LOGS / "sws.csv")
    (problem,) = draft.problems()
    assert "screw weight sounding" in problem and "cannot be used" in problem


def test_an_exported_table_keeps_the_soft_ground(draft, run, tmp_path):
    draft.load("ground/layer-mean-n")
    run("boring", tmp_path / "BED0001.XML", "--out", tmp_path / "layers.csv", "--lang", "en")
    rows = csv.DictReader((tmp_path / "layers.csv").read_text("utf-8-sig").splitlines())
    assert [float(row["n"]) for row in rows] == [3, 50]


def test_a_thin_seam_is_named_and_can_be_overruled(draft):
    use_log(draft, [(30, "砂")], [30] * 7 + [6] + [40] * 21)
    tip = 300 * 40 * AREA
    assert draft.one("ground-bearing", "L").capacity == approx((tip + 100 * 12.5 * GIRTH) / 3)
    assert any("its test at 7.85 m (N = 6)" in warning for warning in draft.check().warnings)
    whole = approx((tip + (100 * 19 + 20) * GIRTH) / 3)
    for ruling in ({"non_liquefying_tests_m": [7.85]}, {"overrides": [{"layer": 1, "can_liquefy": False}]}):
        draft.data["borings"]["B1"] = draft.boring | ruling
        assert draft.one("ground-bearing", "L").capacity == whole
        assert any("as the engineer rules" in warning for warning in draft.check().warnings)
    draft.data["borings"]["B1"] = draft.boring | {"non_liquefying_tests_m": [8]}
    assert "The nearest starts at 7.85 m" in draft.problems()[0]


def test_an_untested_seam_of_clay_is_soft(draft):
    use_log(draft, [(2.4, "砂礫"), (2.7, "粘土"), (30, "砂礫")], [50] * 29)
    assert any("粘土 (2.4 to 2.7 m) has no N, and takes 4" in note for note in draft.check().estimates)


@pytest.mark.parametrize(("length_m", "is_told"), [(12, False), (20, True)])
def test_tests_under_the_last_stratum_matter_only_to_a_pile_that_loads_them(draft, length_m, is_told):
    use_log(draft, [(22.5, "砂礫")], [50] * 22 + [2])
    draft.segment["length_m"] = length_m
    assert any("below the last stratum" in warning for warning in draft.check().warnings) == is_told
    assert bool(draft.findings("lower-layer")) == is_told


def test_cyclic_strains_of_the_aij_example():
    """Example 1 of the AIJ's 2019 recommendations. It prints 1 % at 5 m, where the chart's table gives 0.5 %."""
    readings = [(2, 8), (2, 5), (12, 4), (10, 3), (15, 5)]
    layers = [Layer(0, 2, "clay", unit_weight_kn_m3=17), Layer(2, 2.5, "clay", unit_weight_kn_m3=18)] + [
        Layer(z - 0.5, z + 0.5, "sand", n=n, fines_percent=fines, unit_weight_kn_m3=18)
        for z, (n, fines) in enumerate(readings, 3)
    ]
    found = assess(Sheet(Coefficients({"water_unit_weight_kn_m3": 10})), Profile(tuple(layers), 2.0), 2.0)
    corrected, demand, _, safety = zip(*(row.values[3:7] for row in found.rows), strict=True)
    assert corrected == approx((6.69, 2.83, 15.76, 12.31, 17.44), abs=0.006)
    assert demand == approx((0.157, 0.175, 0.186, 0.194, 0.199), abs=0.0006)
    assert safety == approx((0.68, 0.40, 0.93, 0.75, 0.97), abs=0.006)
    assert [row.strain_percent for row in found.rows] == [4, 8, 0.5, 2, 0.5]
    assert found.sheet["D_cy"] == approx(15.0)
