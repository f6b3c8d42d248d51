import csv
import inspect
import os
import subprocess
import sys

import pytest
from conftest import ROOT
from pytest import approx

import kuicalc
from kuicalc.design.calculators import NAMES, calculator
from kuicalc.evidence.published_push_in import WORKED_EXAMPLE

ASSIGNMENTS = [f"{key}={value}" for key, value in WORKED_EXAMPLE.items()]


def test_check_json(run, draft):
    result = run("check", draft.write(), "--json")
    data = result.json()
    assert (result.exit_code, data["format"], data["verdict"]) == (0, 1, "ok")
    assert data == draft.check().to_dict()
    common = {
        "support",
        "case",
        "check",
        "demand",
        "capacity",
        "unit",
        "ratio",
        "verdict",
        "reason",
        "advice",
    }
    for row in data["checks"]:
        assert set(row) == common | ({"segment", "depth_m"} if row["check"].startswith("body") else set())
        assert row["ratio"] == row["demand"] / row["capacity"]
    assert set(data["lateral"][0]) >= {
        "support",
        "case",
        "shear_kn",
        "head_displacement_mm",
        "head_moment_knm",
        "fixity",
    }


def test_failures_come_first_with_what_to_change(run, draft):
    draft.rows.append(["[bold]F2\x1b", "B1", "P1", 1, 2500, 1000])
    result = run("check", draft.write())
    assert result.exit_code == 1
    assert result.stdout.index("[bold]F2") < result.stdout.index("F1")
    assert "Use at least 3 piles" in result.stdout
    assert "\x1b" not in result.stdout


def test_language_comes_from_the_flag_then_the_project_then_the_system(run, draft, monkeypatch):
    assert "Verdict" in run("check", draft.write()).stdout
    monkeypatch.setenv("LC_ALL", "ja_JP.UTF-8")
    assert "総合判定" in run("check", draft.write()).stdout
    draft.data["language"] = "en"
    assert "Verdict" in run("check", draft.write()).stdout
    assert "総合判定" in run("check", draft.write(), "--lang", "ja").stdout
    assert "総合判定" in run("--lang", "ja", "check", draft.write()).stdout


def test_calc_shows_its_working(run):
    text = run("calc", "push-in", *ASSIGNMENTS).stdout
    assert "Rbt = Fc·√(A0·As) / 1000" in text
    assert "= 27 × √(6193127 × 67595) / 1000" in text
    assert "[Push-in report §1.3 (source)]" in text
    assert run("calc", "push-in", *ASSIGNMENTS, "--json").json()["weld_long_kn"] == approx(3794, abs=0.5)


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["pushin"], 2, "Did you mean push-in?"),
        (["push-in", *ASSIGNMENTS, "wall"], 2, "KEY=VALUE"),
        (["push-in", *ASSIGNMENTS, "wall_mm=9"], 2, "twice"),
        (["push-in", *ASSIGNMENTS[1:], "diameter_mm=1"], 2, "write 1000"),
        (
            [
                "joint",
                "diameter_mm=600",
                "bars=8-D19",
                "bar_circle_mm=500",
                "fc_mpa=24",
                "bar_yield_mpa=345",
                "axial_kn=-900",
            ],
            1,
            "capacity",
        ),
    ],
)
def test_calc_errors(run, arguments, status, words):
    result = run("calc", *arguments)
    assert (result.exit_code, result.stdout) == (status, "")
    assert words in result.stderr


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("language", ["ja", "en"])
def test_calc_lists_its_keys(run, name, language):
    assert name in run("calc").stdout
    text = run("calc", name, "--lang", language).stdout
    assert all(key in text for key in calculator(name).input_keys)


def test_calc_table(run, tmp_path):
    table = tmp_path / "cases.csv"
    table.write_text("case,wall_mm,inner_rings\n=SUM(A1),22,\nbad,0.022,2\n007,22,0\n")
    result = run("calc", "push-in", *ASSIGNMENTS, "--table", table)
    first, bad, last = csv.DictReader(result.stdout.splitlines())
    assert result.exit_code == 2
    assert (first["case"], float(first["r_bi_kn"])) == ("'=SUM(A1)", approx(16117, abs=0.5))
    assert "cell B3" in bad["error"] and bad["r_bt_kn"] == ""
    assert (last["case"], float(last["r_bi_kn"]), last["error"]) == ("007", 0, "")
    assert run("calc", "push-in", *ASSIGNMENTS, "--table", table, "--json").json()[0]["case"] == "=SUM(A1)"
    run("calc", "push-in", *ASSIGNMENTS, "--table", table, "--out", tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_bytes().startswith(b"\xef\xbb\xbfcase,")


def test_a_misspelt_column_does_not_pass_in_silence(run, tmp_path):
    (tmp_path / "cases.csv").write_text(
        (ROOT / "examples/push-in/cases.csv").read_text().replace("inner_rings", "inner_ring")
    )
    assert "Did you mean inner_rings?" in run("calc", "push-in", "--table", tmp_path / "cases.csv").stderr


@pytest.mark.parametrize("language", ["ja", "en"])
def test_init_writes_a_project_that_passes_and_never_overwrites(run, tmp_path, language):
    assert run("init", tmp_path / "job", "--lang", language).exit_code == 0
    assert kuicalc.check(tmp_path / "job/project.toml").verdict == "ok"
    (tmp_path / "job/loads.csv").write_text("mine")
    assert run("init", tmp_path / "job/other.toml").exit_code == 2
    assert (tmp_path / "job/loads.csv").read_text() == "mine"


def test_validate(run):
    result = run("validate", "--lang", "ja")
    assert result.exit_code == 0
    assert "原典の誤り" in result.stdout
    mistakes = [
        figure
        for figure in run("validate", "--json").json()["figures"]
        if figure["status"] == "source-mistake"
    ]
    assert len(mistakes) == 10 and all(figure["reason"] for figure in mistakes)


def test_coefficients(run):
    assert "kh_alpha_clay" in run("coefficients").stdout


def test_a_cp932_pipe():
    command = [sys.executable, "-m", "kuicalc", "calc", "push-in", *ASSIGNMENTS, "--lang", "ja"]
    done = subprocess.run(
        command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp932"}, check=True
    )
    text = done.stdout.decode("cp932")
    assert "N/mm^2" in text and "?" not in text


@pytest.mark.parametrize("name", ["push-in", "joint", "filled-head", "wing"])
def test_library_functions_have_the_commands_names_and_defaults(name):
    parameters = inspect.signature(getattr(kuicalc, name.replace("-", "_"))).parameters
    fields = calculator(name).inputs.model_fields
    assert set(parameters) == set(fields)
    for key, parameter in parameters.items():
        if key != "reaction":
            assert parameter.default == (
                parameter.empty if fields[key].is_required() else fields[key].default
            )
