from math import pi

import pytest
import tomlkit
from pytest import approx

import kuicalc

GIRTH = pi * 0.6
COEFFICIENTS = {"alpha": 250, "beta": 2, "gamma": 0.3}


@pytest.fixture
def draft(draft):
    del draft.pile["plug_ratio"]
    draft.pile |= {"method": "certified", "certificate": dict(COEFFICIENTS)}
    return draft


def with_catalog(draft, **groups):
    (draft.folder / "firm.toml").write_text(tomlkit.dumps({"format": 1, **groups}), "utf-8")
    draft.data["catalog"] = "firm.toml"


def test_coefficients_windows_and_caps(draft):
    assert draft.one("ground-bearing", "L").capacity == approx(
        (250 * 15 * pi * 0.09 + 2 * 15 * 20 * GIRTH) / 3
    )
    draft.pile["certificate"] |= {"tip_n_max": 12, "sand_n_max": 10, "frictionless_tip_m": 2}
    draft.pile |= {"base_diameter_mm": 900, "tip_area_m2": 0.4}
    assert draft.one("ground-bearing", "L").capacity == approx((250 * 12 * 0.4 + 2 * 10 * 18 * GIRTH) / 3)


@pytest.mark.parametrize(
    "scope",
    [
        {"tip_n_min": 20},
        {"max_depth_m": 20},
        {"min_depth_m": 25},
        {"max_diameter_mm": 500},
        {"tip_soils": ["gravel"]},
    ],
)
@pytest.mark.parametrize("basis", [COEFFICIENTS, {"push_long_kn": 900}])
def test_outside_the_certificate(draft, scope, basis):
    draft.pile["certificate"] = basis | scope
    draft.loads(L=600)
    assert draft.one("ground-bearing", "L").verdict == "out-of-scope"
    draft.loads(L=1000)  # over both the 707 kN of the coefficients and the given load
    assert draft.one("ground-bearing", "L").verdict == "ng"
    assert any("certificate's" in one and "fails even if" in one for one in draft.check().warnings)


def test_a_wide_tip_s_area_is_never_guessed(draft):
    draft.pile["base_diameter_mm"] = 900
    assert "tip_area_m2" in draft.problems()[0]


def test_given_loads_are_taken_and_said_to_be_given(draft):
    draft.pile["certificate"] = {"push_long_kn": 900}
    assert [row.capacity for row in draft.findings("ground-bearing")] == [900, 1800]
    assert any("given from the certificate, and not calculated" in line for line in draft.check().estimates)
    draft.loads(E=-200)
    assert draft.one("ground-uplift").verdict == "not-checked"
    draft.pile["certificate"]["pull_short_kn"] = 300
    assert draft.one("ground-uplift").capacity == 300
    draft.pile["rules"] = "aij-2019"
    assert "rules" in draft.problems()[0]


def test_a_given_load_that_the_ground_cannot_hold(draft):
    draft.pile["certificate"] = {"push_long_kn": 900}
    draft.boring["layers"][0] |= {"soil": "clay", "n": 1}
    assert "more than any method" in draft.one("ground-bearing", "L").reason


def test_a_given_load_must_allow_for_liquefaction(draft):
    draft.pile["certificate"] = {"push_long_kn": 900}
    draft.boring["layers"].insert(0, {"bottom_m": 5, "soil": "sand", "n": 3})
    assert draft.one("ground-bearing", "L").verdict == "not-checked"
    draft.pile["certificate"]["allows_for_liquefaction"] = True
    assert draft.one("ground-bearing", "L").verdict == "ok"


def test_a_wing_needs_its_certified_capacity(draft):
    draft.pile |= {"wing_diameter_mm": 1000, "tip_area_m2": 0.78}
    assert draft.not_ok() == {"wing-stress"} and draft.one("wing-stress", "L").verdict == "not-checked"
    draft.pile["certificate"]["wing_long_kn"] = 700
    assert [(row.demand, row.capacity) for row in draft.findings("wing-stress")] == [(800, 700), (1000, 1050)]


def test_a_certified_wing_replaces_a_screw_pile_s_calculation(draft):
    draft.reset().make_screw(thickness_mm=12)
    assert "wing-stress" in draft.not_ok()
    draft.pile["certificate"] |= {"wing_long_kn": 900, "wing_short_kn": 1800}
    assert not draft.not_ok() and not draft.findings("wing-weld")


def test_a_certified_body(draft):
    draft.segment["certified"] = {"long": {"compression_kn": 700}}
    draft.segment["certified"]["short"] = {"compression_kn": 4000, "moment_knm": 500, "shear_kn": 100}
    moment = draft.check().lateral[0].head_moment_knm
    assert draft.one("body-stress", "L", 1).ratio == approx(800 / 700)
    assert draft.one("body-stress", "E", 1).ratio == approx(1000 / 4000 + moment / 500)
    assert draft.one("body-shear", "E", 1).capacity == 100


def test_a_catalogue_gives_what_the_project_would(draft):
    draft.pile |= {"base_diameter_mm": 900, "tip_area_m2": 0.4}
    expected = draft.check().checks
    product = {key: draft.pile.pop(key) for key in ("method", "base_diameter_mm", "tip_area_m2")}
    section = {key: draft.segment.pop(key) for key in ("kind", "diameter_mm", "wall_mm", "grade")}
    with_catalog(
        draft,
        methods={"M": draft.pile.pop("certificate")},
        products={"P": product | {"certificate": {"method": "M"}}},
        segments={"S": section},
    )
    draft.pile["product"], draft.segment["product"] = "P", "S"
    assert draft.check().checks == expected
    mapping = kuicalc.read_project(draft.write())
    assert mapping["piles"]["P1"]["segments"] == [{"length_m": 20, "product": "S"}]
    assert kuicalc.check(mapping).checks == expected


def test_a_project_may_not_contradict_a_product(draft):
    with_catalog(draft, segments={"S": {"diameter_mm": 800, "certified": {"long": {"compression_kn": 5000}}}})
    draft.segment["product"] = "S"
    (problem,) = draft.problems()
    assert "segments[1].diameter_mm" in problem and "800 of segments.S" in problem


@pytest.mark.parametrize(
    ("groups", "said"),
    [
        ({"methods": {"M": COEFFICIENTS | {"alpha": 2500}}}, "firm.toml: methods.M.alpha"),
        ({"methods": {"M": COEFFICIENTS | {"kapa": 60}}}, "firm.toml: methods.M.kapa"),
        ({"methods": {"MM": COEFFICIENTS}}, "has no M under [methods]"),
        ({"methods": {"M": COEFFICIENTS}, "segments": {"S": {"length_m": 5}}}, "belongs to one job"),
        ({"methods": {"M": 5}}, "firm.toml: methods.M"),
        (None, "catalog ="),
    ],
)
def test_faults_of_a_catalogue(draft, groups, said):
    if groups:
        with_catalog(draft, **groups)
    draft.pile["certificate"] = {"method": "M"}
    (problem,) = draft.problems()
    assert said in problem


def test_sizing_leaves_a_product_as_it_is(draft, tmp_path):
    with_catalog(draft, methods={"M": {"push_long_kn": 500}})
    draft.pile["certificate"] = {"method": "M"}
    (target := tmp_path / "sized").mkdir()
    kuicalc.size(draft.write()).write_project(target / "project.toml")
    sized = kuicalc.read_project(target / "project.toml")
    pile = sized["piles"]["P1"]
    assert sized["loads"][0]["count"] == 2 and pile["certificate"] == {"method": "M"}
    assert pile["segments"] == 2 * [draft.segment | {"length_m": 10}]


@pytest.mark.parametrize("doubt", ["liquefies", "impossible", "scope", "short log"])
@pytest.mark.parametrize(("check", "sign"), [("ground-bearing", 1), ("ground-uplift", -1)])
def test_a_doubt_about_the_ground_does_not_hide_a_load_over_the_given_one(draft, doubt, check, sign):
    given = 30_000 if doubt == "impossible" else 300
    draft.pile["certificate"] = {"push_long_kn": given, "pull_short_kn": 2 * given}
    if doubt == "liquefies":
        draft.boring["layers"].insert(0, {"bottom_m": 12, "soil": "sand", "n": 5, "fines_percent": 5})
    if doubt == "scope":
        draft.pile["certificate"]["max_depth_m"] = 10
    if doubt == "short log":
        draft.boring["layers"][0]["bottom_m"] = 15
    draft.data["accepted"] = {check: "seen"}
    draft.loads(E=sign * 1.9 * given)
    assert draft.one(check).verdict == "accepted"
    draft.loads(E=sign * 3 * given)
    found = draft.one(check)
    assert (found.verdict, found.ratio) == ("ng", approx(1.5))


@pytest.mark.slow
def test_a_load_over_the_given_one_in_doubtful_ground_is_reported(draft):
    draft.pile["certificate"] = {"push_long_kn": 300, "pull_short_kn": 100, "max_depth_m": 10}
    draft.loads(E=-200)
    draft.check().write_report(report := draft.folder / "report.html", language="en", detail="full")
    assert "Certified bearing" in (text := report.read_text("utf-8")) and "Certified uplift" in text
