import math
from importlib.resources import files

import numpy as np
import pytest
import simulated
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from kuicalc.evidence.figures import rows_of

PEAKS = files("kuicalc.evidence") / "data/filled-head-cycles.csv"
PRINTED = {"1": (953, 0.0355, 0.0344), "2": (896, 0.0269, 0.0217), "3": (800, 0.0146, 0.0120)}
SPECIMEN = "diameter_mm=488 wall_mm=9 steel_yield_mpa=309.4 steel_modulus_mpa=208500 fc_mpa=25.1 infill_length_mm=488"
KNOWN = {"mmax_knm": 900, "theta_mmax_rad": 0.02, "theta_95_rad": 0.026, "theta_80_rad": 0.044}


@pytest.fixture
def cyclic(run, tmp_path):
    def cyclic(columns, *words):
        return run(
            "lab", "cyclic", simulated.write(tmp_path / "record.csv", columns), *words, "--json"
        ).json()

    return cyclic


def plain(**options):
    return dict(zip(("rotation_rad", "moment_knm"), simulated.cyclic(**options), strict=True))


def published(case, *keys):
    return {
        key: [float(row[key]) for row in rows_of("filled-head-cycles") if row["case"] == case] for key in keys
    }


def assert_printed(result, case, moment_rel=1e-3):
    top, plus, minus = PRINTED[case]
    assert result["mmax_knm"] == approx(top, rel=moment_rel)
    assert [result[side]["theta_95_rad"] for side in ("positive", "negative")] == approx(
        [plus, minus], rel=0.03
    )
    assert result["theta_95_rad"] == approx((plus + minus) / 2, rel=0.03)
    assert not result["theta_95_is_lower_bound"]


def assert_known(result, rel):
    for side in (result, result["positive"], result["negative"]):
        assert {key: side[key] for key in KNOWN} == approx(KNOWN, rel=rel)


def test_the_published_table_of_peaks(run):
    results = run("lab", "cyclic", PEAKS, "--json").json()
    assert [result["case"] for result in results] == list(PRINTED)
    for result in results:
        assert_printed(result, result["case"])
    assert run("lab", "cyclic", PEAKS, "case=2", "--json").json() == results[1]
    assert results[1]["positive"]["cycle_losses"][3]["loss"] == approx(1 - 732 / 891)
    assert results[1]["positive"]["shear_theta_80_rad"] == approx(
        np.interp(-0.8 * 460, [-448, -313], [0.0248, 0.035])
    )


@pytest.mark.parametrize("case", PRINTED)
def test_peaks_with_no_cycle_numbers_and_a_record_drawn_through_them(cyclic, case):
    peaks = published(case, "rotation_rad", "moment_knm")
    assert_printed(cyclic(peaks), case)
    places = np.arange(0, len(peaks["moment_knm"]) * 50 + 1) / 50
    assert_printed(
        cyclic(
            {key: np.interp(places, range(len(values) + 1), [0, *values]) for key, values in peaks.items()}
        ),
        case,
    )


@pytest.mark.parametrize("case", PRINTED)
def test_the_published_moments_follow_from_shear_and_p_delta(cyclic, case):
    result = cyclic(
        published(case, "shear_kn", "displacement_mm", "control_displacement_mm", "axial_kn"),
        "length_mm=1852",
    )
    # The source's lever for P lies between its raw and corrected δ, which differ by 6 kN·m here.
    assert_printed(result, case, moment_rel=6 / 800)


def test_a_clean_simulated_record(cyclic):
    result = cyclic(plain(readings=1000), "theta_pc_rad=0.004")
    assert_known(result, 0.003)
    assert (result["r_95"], result["r_mmax"]) == approx((5.5, 4), rel=0.005)
    assert result["initial_stiffness_knm_rad"] == approx(simulated.STIFFNESS, rel=1e-3)
    assert [step["loss"] for step in result["negative"]["cycle_losses"]] == approx([0.08] * 7, abs=1e-4)
    assert result["warnings"] == []


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.slow
def test_a_simulated_rig_with_noise_drift_pauses_and_a_dead_gauge(cyclic, seed):
    columns = simulated.noisy(simulated.rig(*simulated.cyclic(1500, pauses=True)), 0.002, seed)
    count = len(columns["shear_kn"])
    columns["shear_kn"] += np.linspace(4, 30, count)
    columns["shear_kn"][count // 3] = 9999
    columns["displacement_mm"] += 7
    columns["displacement_2_mm"] = np.where(np.arange(count) < count / 2, columns["displacement_mm"], 3.0)
    columns["displacement_mm"][count // 4] = math.nan
    result = cyclic(columns, "length_mm=2000", "base_span_mm=800", "ends_unloaded=true")
    for side in (result["positive"], result["negative"]):
        assert side["mmax_knm"] == approx(900, rel=0.005)
        assert side["theta_mmax_rad"] == approx(0.02, rel=0.05)
        assert (side["theta_95_rad"], side["theta_80_rad"]) == approx((0.026, 0.044), rel=0.03)
        # One reading's noise is 5% of the rotation at Mmax/3, and each peak is cut out with its hold.
        assert side["initial_stiffness_knm_rad"] == approx(simulated.STIFFNESS, rel=0.08)
        assert [step["loss"] for step in side["cycle_losses"][1:]] == approx([0.08] * 6, abs=0.025)
    assert result["dead_gauges"] == ["displacement_2_mm"]
    assert len(result["warnings"]) == 3


def test_a_record_that_never_falls_gives_a_lower_bound(cyclic, run, tmp_path):
    result = cyclic(plain(steps=simulated.STEPS[:4]))
    assert result["theta_95_is_lower_bound"] and result["mmax_is_lower_bound"]
    assert result["theta_95_rad"] == approx(0.015)
    assert "≧ 0.015" in run("lab", "cyclic", tmp_path / "record.csv").stdout
    result = cyclic(plain(steps=simulated.STEPS[:5]))
    assert (result["theta_95_is_lower_bound"], result["mmax_is_lower_bound"]) == (True, False)


def test_a_monotonic_test(cyclic):
    rotation = np.linspace(0, 0.06, 601)
    result = cyclic({"rotation_rad": rotation, "moment_knm": np.interp(rotation, *simulated.BACKBONE)})
    assert {key: result[key] for key in KNOWN} == approx(KNOWN)
    assert result["negative"] is None and "one way" in result["warnings"][0]


def test_a_sudden_failure_between_two_peaks_is_not_bridged(cyclic):
    corners = np.array(
        [(0, 0), (0.02, 900), (-0.02, -900), (0.02, 880), (0.022, 890), (0.023, 400), (0.1, 400)]
    ).T
    places = np.linspace(0, 6, 601)
    result = cyclic(
        {key: np.interp(places, range(7), values) for key, values in zip(plain(), corners, strict=True)}
    )
    assert result["positive"]["theta_95_rad"] == approx(0.022 + 0.001 * 35 / 490)


def test_japanese_headers_and_units(run, tmp_path):
    rotation, moment = simulated.cyclic()
    rows = "".join(
        f"{n}\t{100 * r:.6f}\t{m / 9.80665:.5f}\r\n"
        for n, (r, m) in enumerate(zip(rotation, moment, strict=True))
    )
    (path := tmp_path / "記録.txt").write_bytes(
        f"時間\t変形角\t曲げモーメント\r\ns\t%\ttf・m\r\n{rows}".encode("cp932")
    )
    assert_known(run("lab", "cyclic", path, "--json").json(), 0.01)


def test_a_long_record_keeps_every_row_and_its_place(run, tmp_path):
    path = simulated.write(tmp_path / "long.csv", plain(readings=1600))
    assert_known(run("lab", "cyclic", path, "--json").json(), 0.003)
    lines = path.read_text().splitlines()
    lines[43_000] = "0.01,1,200"
    path.write_text("\n".join(lines))
    assert "C43001" in run("lab", "cyclic", path).stderr


def test_the_calculated_curve_of_a_filled_head(run):
    result = run(
        "lab", "cyclic", PEAKS, "case=2", *SPECIMEN.split(), "length_mm=1852", "axial_kn=1257", "--json"
    ).json()
    calculated = result["calculated"]
    assert calculated["cft_mu_knm"] == approx(837.6, rel=1e-3)
    assert calculated["curve"][-1] == approx(
        {"rotation_rad": calculated["theta_95_rad"], "moment_knm": 0.95 * calculated["mu_knm"]}
    )
    assert result["r_95"] == approx(0.0243 / calculated["theta_pc_rad"] - 1, rel=0.03)
    cantilever = 3 * 208_500 * math.pi / 64 * (488**4 - 470**4) / 1852 / 1e6
    assert result["initial_stiffness_ratio"] == approx(
        (583 / 0.0039 + 582 / 0.0034) / 2 / cantilever, rel=0.01
    )


def test_a_joint_specimen_adds_the_pipes_bending(cyclic):
    joint = "diameter_mm=609.6 axial_kn=0 bars=16-D25 bar_circle_mm=516.6 fc_mpa=25.9 bar_yield_mpa=327 bar_modulus_mpa=200000"
    assert cyclic(plain(), *joint.split())["calculated"]["initial_stiffness_knm_rad"] == approx(
        305_924, rel=0.025
    )
    whole = cyclic(plain(), *joint.split(), "wall_mm=9", "length_mm=1500")
    assert whole["calculated"]["initial_stiffness_knm_rad"] == approx(68_870 * 1.5**2, rel=0.025)


@pytest.mark.parametrize(
    ("text", "words", "expected"),
    [
        ("a,b\n1,2\n", "", "rotation_rad and moment_knm"),
        ("rotation_rad,moment_knm\n", "", "no data"),
        ("rotation_rad,moment_knm\n0.01,500\n-0.01,\n", "", "cell B3"),
        ("rotation_rad,moment_knm\n1,500\n-2,-600\n", "", "rotation reaches 2 rad"),
        ("rotation_rad,moment_knm\n0.01,-500\n-0.02,600\n", "", "opposite signs"),
        ("rotation_rad,moment_knm\n0.01,500\n0.02,500\n", "", "never changes"),
        ("shear_kn,displacement_mm\n100,5\n-100,-5\n", "axial_kn=0", "length_mm"),
        ("shear_kn,displacement_mm\n100,5\n-100,-5\n", "length_mm=2000", "axial_kn"),
        ("rotation_rad,moment_knm\n0.01,500\n-0.01,-500\n", "lenght_mm=3", "length_mm"),
        ("case,rotation_rad,moment_knm\nA,0.01,500\n,-0.01,-500\n", "case=B", "no case B"),
    ],
)
def test_bad_records(run, tmp_path, text, words, expected):
    (path := tmp_path / "record.csv").write_text(text)
    result = run("lab", "cyclic", path, *words.split())
    assert result.exit_code == 2 and expected in result.stderr


@given(st.lists(st.tuples(st.integers(-30, 30), st.integers(-9, 9)), min_size=1, max_size=70))
def test_any_record_gives_a_result_or_an_input_error(run, tmp_path, points):
    rotation, moment = np.array(points).T
    result = run(
        "lab",
        "cyclic",
        simulated.write(tmp_path / "r.csv", {"rotation_rad": rotation / 1e3, "moment_knm": moment}),
        "--json",
    )
    assert (
        result.exit_code == 2 or 0 < result.json()["theta_mmax_rad"] <= result.json()["theta_95_rad"] <= 0.06
    )


@pytest.mark.slow
def test_reports_and_files(run, tmp_path):
    targets = [tmp_path / f"test.{ending}" for ending in ("pdf", "html", "xlsx")]
    reports = [word for target in targets for word in ("--report", target)]
    result = run(
        "lab", "cyclic", PEAKS, *SPECIMEN.split(), "length_mm=1852", "--out", tmp_path / "out", *reports
    )
    assert result.exit_code == 0 and all(target.stat().st_size > 5000 for target in targets)
    assert sorted(file.name for file in (tmp_path / "out").iterdir()) == [
        "envelope-1.png",
        "envelope-2.png",
        "envelope-3.png",
        "envelope.csv",
        "results.csv",
    ]
    fitted = run("lab", "fit", "eta", tmp_path / "out/results.csv", "--json").json()
    assert fitted["coefficients"] == approx({"eta_slope": 0.0448, "eta_intercept": 0.6959}, rel=0.03)
