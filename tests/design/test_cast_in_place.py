from math import pi, radians, tan

import pytest
from conftest import ROOT
from pytest import approx

import kuicalc

AREA, GIRTH = pi * 0.6**2, pi * 1.2
WEIGHT = (24 - 9.8) * AREA * 18
SECTION = {"diameter_mm": 1200, "fc_mpa": 27, "bars": "24-D25", "bar_circle_mm": 900, "bar_grade": "SD345"}
SECTION |= {"hoops": "D13@150", "hoop_grade": "SD295"}


@pytest.fixture
def draft(draft):
    return draft.make_cast_in_place()


def ultimate(draft, shear, axial=3000):
    draft.cases["E"] = {"term": "ultimate", "shear_kn": shear}
    draft.loads(E=axial)


def test_an_ordinary_pile_passes_with_no_warning(draft):
    result = draft.check()
    assert result.verdict == "ok" and not result.warnings


def test_bearing_and_uplift_with_the_weight(draft):
    friction = GIRTH * (60 * 8 + 10 / 3 * (20 * 8 + 30 * 2))
    assert draft.one("ground-bearing", "L").capacity == approx((150 * 50 * AREA + friction) / 3 - WEIGHT)
    draft.loads(E=-500)
    assert draft.one("ground-uplift").capacity == approx(8 / 15 * friction + WEIGHT)


def test_the_aij_rules_are_a_choice_and_both_are_given(draft):
    sand, clay = GIRTH * 3.3 * (20 * 8 + 50 * 2), GIRTH * 60 * 8
    push, by_notification = (
        (120 * 50 * AREA + sand + clay) / 3 - WEIGHT,
        draft.one("ground-bearing", "L").capacity,
    )
    draft.pile["rules"] = "aij-2019"
    draft.loads(E=-500)
    assert draft.one("ground-bearing", "L").capacity == approx(push)
    assert draft.one("ground-uplift").capacity == approx((2 / 3 * sand + 0.8 * clay) * 2 / 3 + WEIGHT)
    rows = [(row.rules, row.is_used, row.push_kn) for row in draft.check().capacities if row.case == "L"]
    assert rows == [("notification", False, approx(by_notification)), ("aij-2019", True, approx(push))]


def test_a_bell_is_taken_100_mm_narrower_and_gives_no_friction(draft):
    draft.pile["bell_diameter_mm"] = 1800
    draft.boring["layers"][1]["bottom_m"] = 14
    slope = 0.3 / tan(radians(12))
    concrete = pi / 4 * (slope * ((1.8**2 + 1.8 * 1.2 + 1.2**2) / 3 - 1.44) + 0.5 * (1.8**2 - 1.44))
    friction = GIRTH * (60 * 8 + 10 / 3 * (20 * 6 + 30 * (4 - slope - 0.5)))
    expected = (150 * 50 * pi * 0.85**2 + friction) / 3 - WEIGHT - 14.2 * concrete
    assert draft.one("ground-bearing", "L").capacity == approx(expected)
    draft.pile["bell_slope_deg"] = 25
    assert draft.one("ground-bearing", "L").verdict == "out-of-scope"


def test_bells_that_overlap(draft):
    draft.pile["bell_diameter_mm"] = 2450
    draft.rows[0][3] = 2
    assert draft.one("pile-spacing", "L").verdict == "ng"


def test_concrete_under_slurry_takes_at_most_six_newtons(draft):
    draft.segment["fc_mpa"] = 45
    found = draft.one("body-stress", "L", 1)
    assert (found.demand, found.capacity) == (approx(3e6 / (AREA * 1e6 + 15 * 24 * 506.7)), 6)
    draft.segment["concreting"] = "dry"
    assert draft.one("body-stress", "L", 1).capacity == 45 / 4


def test_the_worked_examples_of_the_section():
    stresses = kuicalc.calculate("cast-in-place", **SECTION, axial_kn=546.25, moment_knm=463.17)
    assert (stresses["concrete_mpa"], stresses["bar_tension_mpa"]) == (
        approx(4.25, abs=0.005),
        approx(76.30, abs=0.005),
    )
    shear = kuicalc.calculate("cast-in-place", **SECTION, axial_kn=3000, moment_knm=2160, shear_kn=1000)
    assert shear["arakawa_kn"] == approx(1416, abs=0.5)
    assert shear["shear_ultimate_kn"] == approx(0.8 * 0.75 * 1416, abs=0.5)
    small = SECTION | {
        "diameter_mm": 700,
        "bar_circle_mm": 450,
        "bars": "8-D22",
        "fc_mpa": 36.6,
        "concreting": "dry",
    }
    assert kuicalc.calculate("cast-in-place", **small)["shear_long_kn"] == approx(185.3, abs=0.05)


def test_the_worked_examples_of_bearing():
    ground = {"tip_n": 50, "sand_length_m": 10, "sand_n": 20, "clay_length_m": 8, "qu_kpa": 120}
    found = kuicalc.calculate("pile-bearing", diameter_mm=1200, **ground)
    assert (found["aij_tip_kn"], found["aij_ultimate_kn"]) == approx((6786, 11084), abs=0.6)
    assert (found["tip_kn"], found["allowable_long_kn"]) == approx((8482.3, 4268.4), abs=0.05)


def test_the_weight_of_a_large_pile(draft):
    draft.data["coefficients"] = {"water_unit_weight_kn_m3": 10}
    draft.segment |= {"diameter_mm": 2200, "length_m": 31, "bar_circle_mm": 1940}
    draft.head["cap_width_mm"] = 2800
    for layer in draft.boring["layers"]:
        layer["friction"] = False
    draft.loads(E=-100)
    assert draft.one("ground-uplift").capacity == approx(1650, abs=0.5)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"bars": "8-D22"}, "ratio of bars"),
        ({"bars": "5-D41"}, "number of bars"),
        ({"hoops": "D16@200"}, "closeness of hoops"),
        ({"bar_circle_mm": 1100}, "cover"),
        ({"bars": "60-D25"}, "pitch"),
    ],
)
def test_rules_of_detail(draft, change, named):
    draft.segment |= change
    found = draft.one("body-details", "L", 1)
    assert found.verdict == "ng" and named in found.reason and found.advice


def test_hoops_may_open_up_only_below_five_diameters(draft):
    lower = draft.segment | {"hoops": "D13@250", "bars": "12-D25", "length_m": 12}
    draft.segment["length_m"] = 6
    draft.pile["segments"].append(lower)
    assert not draft.not_ok()
    draft.segment["length_m"], lower["length_m"] = 5, 13
    assert draft.not_ok() == {"body-details"}


def test_an_ultimate_case_asks_for_more_hoops(draft):
    draft.segment["hoops"] = "D13@150"
    assert not draft.not_ok()
    ultimate(draft, 300)
    assert draft.not_ok() == {"body-details"}


def test_a_head_that_yields_is_judged_by_its_rotation(draft):
    draft.segment |= {"hoops": "D19@75", "hoop_grade": "SD390"}
    strength = kuicalc.calculate("cast-in-place", **SECTION | {"bar_circle_mm": 940}, axial_kn=3000)["mu_knm"]
    ultimate(draft, 1200)
    result, rotation = draft.check(), draft.one("head-rotation")
    assert result.verdict == "ok" and 1e-4 < rotation.demand < rotation.capacity == 0.01
    assert result.lateral[0].head_moment_knm == approx(0.95 * strength, rel=1e-4)
    assert "judged by its rotation" in draft.one("body-moment", segment=1).reason
    assert ("head", "yield") in {(event.part, event.kind) for event in result.pushover[0].events}
    ultimate(draft, 1800)
    assert "head-rotation" in draft.not_ok()


def test_a_heavily_loaded_head_may_not_yield(draft):
    ultimate(draft, 800, axial=9000)  # over a third of 0.75 Fc
    assert not draft.findings("head-rotation") and draft.one("body-moment", segment=1).verdict == "ng"


def test_the_cap_must_anchor_the_pile_s_own_bars(draft):
    draft.head["cap_height_mm"] = 500
    assert {"joint-anchorage", "head-details"} <= draft.not_ok()
    draft.head["cap_height_mm"] = 1500
    ultimate(draft, 0, axial=-4300)
    assert draft.one("joint-tension").capacity == approx(24 * 506.7 * 0.345)


@pytest.mark.parametrize(
    ("part", "change", "said"),
    [
        ("head", {"bars": "12-D25", "bar_circle_mm": 900, "bar_grade": "SD345"}, "own bars"),
        ("segment", {"hoops": "13@150"}, "D13@150"),
        ("pile", {"method": "bored"}, "cast in place"),
        ("pile", {"bell_diameter_mm": 1000}, "no wider"),
    ],
)
def test_contradictions(draft, part, change, said):
    getattr(draft, part).update(change)
    assert said in draft.problems()[0]


@pytest.mark.parametrize("example", ["cast-in-place", "subsiding"])
def test_the_examples_pass_as_files_and_as_workbooks(example, run, tmp_path):
    project, book = ROOT / "examples" / example / "project.toml", tmp_path / "job.xlsx"
    assert run("convert", project, book).exit_code == 0
    result = kuicalc.check(project)
    assert result.verdict == "ok" and kuicalc.check(book).checks == result.checks


@pytest.mark.slow
@pytest.mark.parametrize("example", ["cast-in-place", "subsiding"])
@pytest.mark.parametrize(("language", "words"), [("ja", "荷重–沈下曲線"), ("en", "Load against settlement")])
def test_the_examples_reports(example, language, words, tmp_path):
    files = [tmp_path / f"report.{ending}" for ending in ("html", "pdf", "xlsx")]
    kuicalc.check(ROOT / "examples" / example / "project.toml").write_report(*files, language=language)
    text = files[0].read_text("utf-8")
    assert words in text and "[U+" not in text
