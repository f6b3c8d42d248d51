"""The public library: projects as mappings, long jobs, and results as plain values."""

import dataclasses
import multiprocessing
import pickle
import subprocess
import sys
import threading
import tomllib

import numpy as np
import pytest
from conftest import ROOT

import kuicalc

EXAMPLES = ROOT / "examples"
RELEASED = """Boring BoringLayer Calculation CalculationError CheckResult InputError LateralResult PenetrationTest
PushoverEvent PushoverResult Result UpliftResult __version__ calculate check filled_head joint push_in read_boring wing"""
WING = {"attachment": "end-plate", "diameter_mm": 400, "wall_mm": 16, "wing_diameter_mm": 800}
WING |= {"wing_thickness_mm": 30, "yield_mpa": 325, "load_kn": 1000, "mesh_scale": 4}
HEAD = {"project": EXAMPLES / "push-in/project.toml", "mesh_scale": 4, "displacement_mm": 1}


def test_every_released_name_is_exported_and_every_export_is_documented():
    assert set(RELEASED.split()) <= set(kuicalc.__all__)
    manual = (ROOT / "docs/library.md").read_text("utf-8")
    assert [name for name in kuicalc.__all__ if name not in manual] == []
    assert [name for name in kuicalc.__all__ if not getattr(kuicalc, name).__doc__] == []


@pytest.mark.parametrize("name", ["project.toml", "project.xlsx"])
def test_a_project_read_as_a_mapping_checks_as_its_file(name, monkeypatch, tmp_path):
    file = ROOT / "tests/frozen/format-1" / name
    project = kuicalc.read_project(file)
    monkeypatch.chdir(tmp_path)
    assert kuicalc.check(project).checks == kuicalc.check(file).checks


def test_a_mapping_needs_no_files_and_is_not_changed(draft):
    expected = draft.check().checks
    rows = [
        {"support": "F1", "boring": "B1", "pile": "P1", "count": np.int64(1), "L": np.float32(800), "E": 1000}
    ]
    project = draft.data | {"loads": rows}
    before = repr(project)
    assert kuicalc.check(project).checks == expected
    assert repr(project) == before


def test_a_mappings_paths_are_from_its_folder(draft):
    project = tomllib.loads(draft.write().read_text("utf-8"))
    assert kuicalc.check(project, folder=draft.folder).checks == draft.check().checks


@pytest.mark.parametrize(
    ("loads", "words"),
    [
        ([{"support": "F1", "L": 800, "E": float("nan")}], '"nan" is not a number'),
        ([{"support": "F1", "L": 800, "E": None}], "no column for E"),
        ([{"support": "F1", "L": 800, "E": 1, "W": 9000}], "W is not in"),
        ([], "a list of rows"),
        ([[1, 2]], "a list of rows"),
    ],
)
def test_bad_rows_are_refused(draft, loads, words):
    rows = [
        {"boring": "B1", "pile": "P1", "count": 1} | row if isinstance(row, dict) else row for row in loads
    ]
    with pytest.raises(kuicalc.InputError, match=words):
        kuicalc.check(draft.data | {"loads": rows})


@pytest.mark.slow
def test_size_gives_the_commands_json_and_a_project_that_passes(run, tmp_path):
    file, shares = EXAMPLES / "push-in/project.toml", []
    result = kuicalc.size(kuicalc.read_project(file), language="en", progress=shares.append)
    assert result.to_dict() == run("size", file, "--json", "--lang", "en").json()
    assert shares == sorted(shares) and (shares[0], shares[-1]) == (0, 1)
    assert result.after.mass_t < result.before.mass_t
    assert kuicalc.check(result.to_project()).verdict == "ok"
    assert kuicalc.check(result.write_project(tmp_path / "sized.toml")[0]).verdict == "ok"


@pytest.mark.slow
def test_a_worker_that_is_killed_ends_sizing_with_a_message():
    def kill(_):
        for worker in multiprocessing.active_children():
            worker.kill()

    with pytest.raises(kuicalc.CalculationError, match="worker process ended"):
        kuicalc.size(EXAMPLES / "push-in/project.toml", progress=kill)


@pytest.mark.slow
def test_a_script_that_sizes_needs_no_main_guard(tmp_path):
    script = f"import kuicalc\nprint(kuicalc.size({str(EXAMPLES / 'push-in/project.toml')!r}).verdict)"
    (tmp_path / "script.py").write_text(script, "utf-8")
    assert subprocess.check_output([sys.executable, tmp_path / "script.py"], text=True) == "ok\n"


@pytest.mark.slow
@pytest.mark.parametrize(
    "job",
    [
        lambda **watch: kuicalc.check(EXAMPLES / "screw/project.toml", **watch),
        lambda **watch: kuicalc.size(EXAMPLES / "screw/project.toml", **watch),
        lambda **watch: kuicalc.fem_head(**HEAD, **watch),
        lambda **watch: kuicalc.fem_wing(**WING, **watch),
    ],
)
def test_a_long_job_can_be_cancelled(job):
    cancel, shares = threading.Event(), []

    def progress(share):
        shares.append(share)
        if len(shares) == 2:
            cancel.set()

    with pytest.raises(kuicalc.Cancelled):
        job(progress=progress, cancel=cancel)
    assert len(shares) == 2 and not multiprocessing.active_children()


def words(values):
    return [f"{key}={value}" for key, value in values.items() if key != "project"]


CYCLIC, SPAN = EXAMPLES / "lab/simulated-cyclic.csv", {"length_mm": 2000, "base_span_mm": 800}
PUSH, PULL, LAYERS = (EXAMPLES / f"lab/{name}.csv" for name in ("simulated-push", "simulated-pull", "layers"))
PILE, TESTS = {"diameter_mm": 600, "tip_depth_m": 20}, ROOT / "src/kuicalc/evidence/data/filled-head.csv"
JOBS = {
    "head": (lambda: kuicalc.fem_head(**HEAD), ["fem", "head", "--project", HEAD["project"], *words(HEAD)]),
    "wing": (lambda: kuicalc.fem_wing(**WING), ["fem", "wing", *words(WING)]),
    "validate": (kuicalc.validate, ["validate"]),
    "cyclic": (lambda: kuicalc.lab_cyclic(CYCLIC, **SPAN), ["lab", "cyclic", CYCLIC, *words(SPAN)]),
    "push": (lambda: kuicalc.lab_load_test(PUSH, **PILE), ["lab", "load-test", PUSH, *words(PILE)]),
    "pair": (
        lambda: kuicalc.lab_load_test(PUSH, pull=PULL, boring_file=LAYERS, **PILE),
        ["lab", "load-test", PUSH, "--pull", PULL, "--boring", LAYERS, *words(PILE)],
    ),
    "fit": (lambda: kuicalc.lab_fit("eta", TESTS), ["lab", "fit", "eta", TESTS]),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", JOBS)
def test_a_result_is_the_commands_json_as_a_frozen_value(run, name, tmp_path):
    job, command = JOBS[name]
    result = job()
    assert result.to_dict() == run(*command, "--json").json()
    assert pickle.loads(pickle.dumps(result)) == result
    assert dataclasses.asdict(result).keys() >= result.to_dict().keys()
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(result, dataclasses.fields(result)[0].name, None)
    result.write_report(tmp_path / "report.xlsx")
    assert (tmp_path / "report.xlsx").read_bytes().startswith(b"PK")
    assert "<table>" in result._repr_html_()


def test_a_record_of_several_tests_needs_a_case():
    with pytest.raises(kuicalc.InputError, match="several tests"):
        kuicalc.lab_cyclic(TESTS.with_name("filled-head-cycles.csv"), length_mm=2000)


def test_a_notebook_shows_names_as_text(draft):
    draft.rows[0][0] = "<b>F1"
    shown = draft.check()._repr_html_()
    assert "<table" in shown and "&lt;b&gt;F1" in shown and "<b>" not in shown
    assert "<th>bottom_m</th>" in kuicalc.read_boring(EXAMPLES / "nodular/BED0001.XML")._repr_html_()


@pytest.mark.slow
def test_the_example_sweeps_a_diameter(tmp_path):
    command = [sys.executable, EXAMPLES / "sweep_diameter.py", tmp_path / "sweep.png"]
    lines = subprocess.check_output(command, text=True).splitlines()
    bearing = [float(line.split("ground-bearing=")[1].split()[0]) for line in lines]
    assert len(bearing) == 5 and bearing == sorted(set(bearing), reverse=True)
    assert (tmp_path / "sweep.png").read_bytes().startswith(b"\x89PNG")
