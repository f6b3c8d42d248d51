import tomllib
from importlib.resources import files

import numpy as np
import pytest
import simulated
from pytest import approx
from scipy import stats

DATA = files("kuicalc.evidence") / "data"


@pytest.fixture
def fit(run, tmp_path):
    return lambda form, columns: run(
        "lab", "fit", form, simulated.write(tmp_path / "tests.csv", columns), "--json"
    ).json()


def test_the_published_eta_line(run):
    result = run("lab", "fit", "eta", DATA / "filled-head.csv", "--json").json()
    assert result["coefficients"] == approx({"eta_slope": 0.0448, "eta_intercept": 0.6959}, rel=0.01)
    assert result["r_squared"] == approx(0.9929, abs=0.002)
    assert result["is_too_few"] and "too few" in result["warnings"][0] and "too few" in result["toml"]


def test_the_line_and_band_against_the_textbook(fit):
    x = np.linspace(2, 30, 12)
    y = 1.5 * (30 + 5.5 * x + np.random.default_rng(1).normal(0, 8, 12))
    result = fit("nodular-sand", {"n": x, "friction_kpa": y, "enlargement_ratio": np.full(12, 1.5)})
    line = stats.linregress(x, y / 1.5)
    assert list(result["coefficients"].values()) == approx([line.intercept, line.slope], rel=1e-4)
    assert result["r_squared"] == approx(line.rvalue**2, rel=1e-4)
    spread = np.sum((x - x.mean()) ** 2)
    half = 1.812 * line.stderr * np.sqrt(spread * (1 + 1 / 12) + (x - x.mean()) ** 2)
    assert [point["band_high"] - point["fitted"] for point in result["points"]] == approx(half, rel=1e-3)
    low, slope = result["lower_bound_coefficients"].values()
    assert (low + slope * x <= y / 1.5).all() and not result["is_too_few"]


def test_the_lower_bound_is_the_five_per_cent_point_or_the_lowest_test(fit):
    ratios = np.exp([-0.1, 0.1] * 4)
    result = fit("sand", {"n": np.full(8, 10), "friction_kpa": 50 * ratios})
    expected = 5 * np.exp(-1.895 * 0.1 * np.sqrt(8 / 7) * np.sqrt(1 + 1 / 8))
    assert result["lower_bound_coefficients"]["straight_sand_beta"] == approx(expected, rel=1e-3)
    result = fit("clay", {"qu_kpa": np.full(30, 100), "friction_kpa": [70] * 29 + [35]})
    assert result["lower_bound_coefficients"]["straight_clay_gamma"] == approx(0.35, rel=1e-3)


@pytest.mark.parametrize(("form", "square", "linear"), [("r95", 0.044, 0.029), ("rmmax", 0.019, 0.085)])
def test_the_quadratic_forms(fit, form, square, linear):
    x = np.arange(3.0, 13)
    assert list(fit(form, {"x": x, "y": square * x**2 + linear * x})["coefficients"].values()) == approx(
        [square, linear]
    )


def test_the_ring_factor_of_the_published_tests(run):
    result = run("lab", "fit", "ring-alpha", DATA / "inner-ring.csv", "--json").json()
    assert (result["count"], len(result["stopped"])) == (35, 1)  # two thin pipes are on the floor
    assert result["points"][0]["y"] == approx((5.05 - 0.053 * 35.16) * 2058 / 1479, rel=0.0015)
    intercept, slope = result["lower_bound_coefficients"].values()
    assert all(intercept - slope * point["x"] <= point["y"] for point in result["points"])


def test_too_few_points(fit):
    assert "too few" in fit("r95", {"x": [5], "y": [2]})["error"]
    assert "too few" in fit("eta", {"x": [5, 5, 5], "y": [0.9, 1, 1.1]})["error"]
    assert "too few" in fit("sand", {"n": [5, 9], "friction_kpa": [20, 40], "stopped": [1, 1]})["error"]
    exact = fit("eta", {"x": [4, 8], "y": [0.8, 1.0]})
    assert exact["is_too_few"] and exact["toml"] is None and exact["r_squared"] is None


def test_a_negative_coefficient_is_not_offered_for_design(fit):
    result = fit("nodular-clay", {"x": [50, 100, 150, 200], "y": [10, 52, 88, 130]})
    assert result["coefficients"]["nodular_clay_intercept"] < 0
    assert result["lower_bound_coefficients"]["nodular_clay_intercept"] == 0


def capacities(draft):
    result = draft.check()
    return {(row.check, row.case): row.capacity for row in result.checks}, result


@pytest.mark.slow
def test_pasted_coefficients_drive_the_checks(fit, draft, tmp_path):
    draft.make_nodular()
    draft.pile["weight_kn"] = 0
    draft.cases["U"] = {"term": "ultimate", "shear_kn": 100}
    draft.rows = [["F1", "B1", "P1", 1, 800, -200, 1000]]
    before, _ = capacities(draft)
    x = np.linspace(1, 5, 8)
    halves = {
        "sand": 2.5 * x,
        "nodular-sand": 15 + 2.75 * x,
        "eta": 0.348 + 0.0225 * x,
        "ring-alpha": 2.525 - 0.0265 * x,
    }
    draft.data["coefficients"] = {}
    for form, y in halves.items():
        draft.data["coefficients"] |= tomllib.loads(fit(form, {"x": x, "y": y})["toml"])["coefficients"]
    after, result = capacities(draft)
    assert after["ground-uplift", "E"] == approx(before["ground-uplift", "E"] / 2, rel=2e-3)
    assert after["head-push-in", "L"] < before["head-push-in", "L"]
    assert after["head-moment", "U"] < 0.6 * before["head-moment", "U"]
    assert sum("in place of the source's" in warning for warning in result.warnings) == 3
    result.write_report(tmp_path / "report.html", language="en")
    assert "do not hold for a formula with the user" in (tmp_path / "report.html").read_text("utf-8")


@pytest.mark.slow
def test_validate_states_the_evidence(run, tmp_path):
    result = run("validate", "--json", "--report", tmp_path / "v.html").json()
    evidence = {row["formula"]: row for row in result["evidence"]}
    rings = evidence["inner-ring"]
    assert (rings["count"], rings["stopped"], rings["below_one"]) == (38, 1, 7)
    assert (rings["mean"], rings["lowest"]) == approx((1.14, 0.82), abs=0.006)
    assert evidence["pile-top"]["stopped"] == 1
    over = [test["calculated"] / test["tested"] for test in evidence["filled-head-theta-95"]["tests"]]
    assert sorted(over) == approx([1.14, 1.40, 1.45], abs=0.015)
    assert evidence["joint"]["tested_range"] == {"D": [406, 1000], "Fc": [22, 40], "σy": [327, 516]}
    assert (tmp_path / "v.html").read_text("utf-8").count("<svg") == 7


@pytest.mark.slow
def test_the_reports_appendix_states_each_formulas_evidence(draft, tmp_path):
    def report():
        draft.check().write_report(tmp_path / "report.html", language="en")
        return (tmp_path / "report.html").read_text("utf-8")

    page = report()
    assert "No tests are bundled for a formula that is not here" in page
    assert (
        "38 tests (1 of them a lower bound), test over calculation 1.14 on average, 0.82 at least, scatter 17%."
        "</td><td>P1: This design is within" in page
    )
    draft.head["fc_mpa"] = 60
    assert "outside the tested range: Fc 60 N/mm² (tested 20 to 44)" in report()
