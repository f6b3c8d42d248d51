import math

import numpy as np
import pytest
import simulated
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

PILE = ("diameter_mm=600", "tip_depth_m=20", "axial_stiffness_kn=4000000")
STEPS_MM = [0, 0.5, 1, 2, 4, 8, 15, 30, 50, 58, 62, 80]
FRICTION = [40, 40, 48, 80, 120]
SHAFT_KN = math.pi * 0.6 * (6 * 40 + 6 * 48 + 6 * 80 + 2 * 120)
KNOWN = {"second_limit_kn": SHAFT_KN + simulated.TIP_KN, "alpha": 250, "beta": 4, "gamma": 0.6}


@pytest.fixture
def analyse(run, tmp_path):
    (layers := tmp_path / "layers.csv").write_text(simulated.LAYERS)

    def analyse(columns, *words, pile=PILE):
        path = simulated.write(tmp_path / "record.csv", columns)
        return run(
            "lab",
            "load-test",
            path,
            *pile,
            *words,
            *(() if "--project" in words else ("--boring", layers)),
            "--json",
        ).json()

    return analyse


def assert_known(result, rel):
    assert {key: result[key] for key in KNOWN} == approx(KNOWN, rel=rel)
    assert not result["is_lower_bound"]


def test_a_simulated_table_of_load_steps(analyse):
    result = analyse(simulated.load_test(STEPS_MM))
    assert_known(result, 1e-3)
    assert [interval["friction_kpa"] for interval in result["intervals"]] == approx(FRICTION, rel=1e-3)
    assert result["forces"][-1] == approx({"depth_m": 20, "force_kn": simulated.TIP_KN}, rel=1e-3)
    for point in result["intervals"][3]["curve"][1:4]:
        assert point["friction_kpa"] == approx(80 * point["displacement_mm"] / 8, rel=0.03)
    assert result["warnings"] == []


def test_the_tip_and_ea_come_from_the_strains_if_they_are_not_given(analyse):
    columns = simulated.load_test(STEPS_MM)
    del columns["tip_displacement_mm"]
    result = analyse(columns, pile=PILE[:2])
    assert_known(result, 1e-3)
    assert [point["tip_displacement_mm"] for point in result["curve"]] == approx(
        STEPS_MM, abs=0.1
    )  # force is not straight between gauges


@pytest.mark.parametrize("seed", range(4))
def test_a_simulated_log_with_noise_drift_holds_and_dead_gauges(analyse, seed):
    columns = simulated.logged_load_test()
    count = len(columns["load_kn"])
    columns["strain_12m_b"] = np.where(np.arange(count) < count / 3, columns["strain_12m"], 0.0)
    columns = simulated.noisy(columns, 0.002, seed)
    columns["strain_3m"] = np.random.default_rng(seed).normal(0, 2, count)
    columns["dummy"] = np.linspace(0, 60, count)
    columns |= {key: values + columns["dummy"] + 35 for key, values in columns.items() if "strain" in key}
    result = analyse(columns)
    assert_known(result, 0.022)  # three standard deviations of the noise, in the clay's friction
    assert [interval["friction_kpa"] for interval in result["intervals"]] == approx(FRICTION[1:], rel=0.025)
    assert result["dead_gauges"] == ["strain_3m", "strain_12m_b"]


def test_a_test_that_stops_short_gives_lower_bounds(analyse):
    result = analyse(simulated.load_test(STEPS_MM[:8]))
    assert result["is_lower_bound"] and "lower bounds" in result["warnings"][0]
    assert result["alpha"] == approx(250 * math.sqrt(30 / 60), rel=1e-3)


def test_the_limit_is_the_peak_if_the_load_falls_first(analyse):
    columns = simulated.load_test(STEPS_MM)
    falling = np.array([1] * 8 + [0.8] * 4)
    result = analyse(
        {key: values * (1 if key.endswith("_mm") else falling) for key, values in columns.items()}
    )
    assert result["second_limit_kn"] == approx(SHAFT_KN + simulated.TIP_KN * math.sqrt(0.5), rel=1e-3)
    assert not result["is_lower_bound"]


def test_no_alpha_without_a_gauge_near_the_tip(analyse):
    result = analyse(simulated.load_test(STEPS_MM) | {"strain_20m": np.zeros(len(STEPS_MM))})
    assert result["alpha"] is None and "2 m above the tip" in result["warnings"][-1]


@pytest.mark.slow
def test_a_pair_gives_ratios_by_soil_and_points_to_fit(analyse, run, tmp_path):
    pull = simulated.load_test(STEPS_MM, (0.8, 0.9), tip_kn=50)
    del pull["strain_3m"]
    path = simulated.write(tmp_path / "pull.csv", {key: -values for key, values in pull.items()})
    result = analyse(
        simulated.load_test(STEPS_MM),
        "--pull",
        path,
        "--out",
        tmp_path / "out",
        "--report",
        tmp_path / "pair.pdf",
    )
    assert [(row["soil"], row["count"], round(row["mean"], 3)) for row in result["pull_over_push"]] == [
        ("sand", 3, 0.8),
        ("clay", 1, 0.9),
    ]
    assert result["pull"]["direction"] == "pull" and result["pull"]["alpha"] is None
    fitted = run("lab", "fit", "sand", tmp_path / "out/intervals.csv", "--json").json()
    assert fitted["coefficients"] == approx({"straight_sand_beta": 4}, rel=1e-3)


def test_a_projects_pile_brings_its_own_section_and_tip_window(analyse, draft):
    draft.pile["head_depth_m"] = 0
    draft.boring["layers"] = [
        {"bottom_m": 18, "soil": "sand", "n": 10},
        {"bottom_m": 30, "soil": "sand", "n": 40},
    ]
    stiffness = 205 * math.pi * 12 * 588
    columns = {
        key: v * (4e6 / stiffness if "strain" in key else 1)
        for key, v in simulated.load_test(STEPS_MM).items()
    }
    result = analyse(columns, "--project", draft.write(), pile=())
    n = (0.4 * 10 + 2.6 * 40) / 3  # 4D above the tip, 1D below
    assert (result["tip_n"], result["alpha"]) == approx((n, 250 * 30 / n), rel=1e-3)


@pytest.mark.parametrize(
    ("change", "pile", "expected"),
    [
        ({}, (*PILE[:2], "axial_stiffness_kn=8000000"), "2 times the head load"),
        ({"strain_0m": None}, PILE[:2], "EA is needed"),
        ({}, PILE[1:], "diameter_mm"),
        ({}, ("diameter_mm=600", "tip_depth_m=15", PILE[2]), "off the pile"),
        ({"strain_7": np.ones(12)}, PILE, "gives no depth"),
        ({"load_kn": None}, PILE, "load_kn"),
    ],
)
def test_bad_load_tests(analyse, change, pile, expected):
    columns = {
        key: values for key, values in (simulated.load_test(STEPS_MM) | change).items() if values is not None
    }
    assert expected in analyse(columns, pile=pile)["error"]


@given(st.lists(st.tuples(*[st.integers(-2, 9)] * 4), min_size=1, max_size=12))
def test_any_record_gives_a_result_or_an_input_error(analyse, rows):
    load, head, upper, lower = np.array(rows).T
    result = analyse(
        {
            "load_kn": 400 * load,
            "head_displacement_mm": 10 * head,
            "strain_5m": 50 * upper,
            "strain_20m": 20 * lower,
        }
    )
    assert "error" in result or result["second_limit_kn"] >= 0
