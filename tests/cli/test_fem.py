import csv
import io
import json

import meshio
import numpy as np
import openpyxl
import pytest
from pytest import approx

import kuicalc
from kuicalc.api import fem_table, fem_trials
from kuicalc.design.solids import wing
from kuicalc.design.solids.head import HeadInputs
from kuicalc.evidence.fem_trials import peak_kn, trials
from kuicalc.mechanics.fem import solver
from kuicalc.mechanics.fem.push import Push

SIZES = {
    "diameter_mm": 400,
    "wall_mm": 11.6,
    "fc_mpa": 9.75,
    "cap_width_mm": 1000,
    "cap_height_mm": 500,
    "embedment_mm": 100,
}
QUICK = {"mesh_scale": 3, "steps": 5, "displacement_mm": 2}
HEAD = [f"{key}={value}" for key, value in (SIZES | QUICK).items()]


@pytest.mark.slow
def test_the_head_gives_its_curve_shares_and_files(run, tmp_path):
    (tmp_path / "step-0999.vtu").write_text("from an earlier run")
    result = run(
        "fem",
        "head",
        *HEAD,
        "inner_rings=2",
        "outer_rings=1",
        "--json",
        "--out",
        tmp_path,
        "--at",
        500,
        "--at",
        1e6,
    )
    record = result.json()
    assert (
        result.exit_code == 0
        and record["converged"]
        and record == json.loads((tmp_path / "result.json").read_text("utf-8"))
    )
    assert record["curve"][-1]["displacement_mm"] == 2
    for point in record["curve"]:
        assert point["end_kn"] + point["rings_kn"] + point["friction_kn"] == approx(
            point["load_kn"], rel=2e-3
        )
    assert min(record[f"{part}_share"] for part in ("end", "ring", "friction")) > 0.02
    formula = kuicalc.push_in(**SIZES, inner_rings=2)
    assert record["allowable_ratio"] == approx(record["peak_kn"] / formula.allowable_short_kn)
    steps = sorted(tmp_path.glob("*.vtu"))
    assert len(steps) == len(record["curve"]) - 1 and len(list(tmp_path.glob("*.png"))) == 3
    grid = meshio.read(steps[-1])
    assert (
        grid.point_data["displacement_mm"][:, 1].min() == approx(-2)
        and grid.cell_data["plastic_strain"][0].max() > 0.01
    )
    assert any("never reaches 1e+06" in warning for warning in record["warnings"])


def test_the_mesh_has_the_specimens_volumes_and_its_reactions_balance():
    inputs = HeadInputs(**SIZES, **QUICK, inner_rings=3, outer_rings=1, ring_thickness_mm=6, ring_width_mm=13)
    model = inputs.specimen().model(inputs)
    rings = np.pi * 6 * 13 * (3 * (376.8 - 6) + 406)
    pipe, solid = np.pi * 11.6 * 388.4, np.pi * (500**2 * 500 + 188.4**2 * 300)
    assert [part.elements.volumes.sum() for part in model.parts] == approx(
        [pipe * 500 + rings, solid - pipe * 100 - rings]
    )
    *_, step = solver.Solver(model).follow(5)
    axial = step.forces[model.held[model.held % 2 == 1]]
    assert abs(axial.sum()) < 1e-3 * np.abs(axial).sum()


@pytest.mark.parametrize(
    ("stop", "words"), [(KeyboardInterrupt, "interrupted"), (None, "No step is short enough")]
)
def test_a_run_that_stops_keeps_its_steps_and_has_no_peak(run, tmp_path, monkeypatch, stop, words):
    solve, calls = solver.Solver._solve, iter(range(10**6))

    def failing(*arguments):
        if next(calls) < 4:
            return solve(*arguments)
        if stop:
            raise stop

    monkeypatch.setattr(solver.Solver, "_solve", failing)
    result = run("fem", "head", *HEAD, "--json", "--out", tmp_path)
    record = result.json()
    assert (result.exit_code, record["converged"], record["peak_kn"], len(record["curve"])) == (
        1,
        False,
        None,
        5,
    )
    assert (
        "incomplete" in record["reason"]
        and words in record["reason"]
        and len(list(tmp_path.glob("*.vtu"))) == 4
    )


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("inner_rings=2 ring_pitch_mm=20", "overlap"),
        ("inner_rings=4 infill_length_mm=300", "at least 425"),
        ("outer_rings=5", "overlap"),
        ("dilation_angle_deg=33", "exceeds the friction angle"),
        ("dilaton=3", "dilaton"),
    ],
)
def test_bad_values_are_refused(run, change, words):
    result = run("fem", "head", *HEAD, *change.split())
    assert result.exit_code == 2 and words in result.stderr


@pytest.mark.slow
def test_a_projects_head_goes_into_its_report(draft, run, tmp_path, monkeypatch):
    quick = [f"{key}={value}" for key, value in QUICK.items()]
    record = run("fem", "head", "--project", draft.write(), *quick, "--json").json()
    assert record["allowable_short_kn"] == approx(draft.one("head-push-in").capacity)
    monkeypatch.setattr("kuicalc.design.solids.head.inputs_of", lambda *_: SIZES | QUICK)
    assert run("check", draft.write(), "--fem", "P1", "--report", tmp_path / "a.xlsx").exit_code == 0
    titles = [row[0] for row in openpyxl.load_workbook(tmp_path / "a.xlsx")["Appendices"].values]
    assert any(title and title.startswith("12.6 ") and "P1" in title for title in titles)
    assert "P1" in run("fem", "head", "--project", draft.write(), "--pile", "P9").stderr


@pytest.mark.slow
def test_a_table_runs_in_workers_and_resumes(run, tmp_path, monkeypatch):
    table, finished = tmp_path / "range.csv", fem_table.as_finished
    table.write_text("name,wall_mm\na,9\nb,12\nc,16\nbad,900\n")

    def interrupted(work, jobs):
        yield next(finished(work, [next(iter(jobs))]))
        raise KeyboardInterrupt

    def rows():
        result = run("fem", "head", *HEAD, "--table", table)
        return result, list(csv.DictReader(io.StringIO(result.stdout)))

    with monkeypatch.context() as patch:
        patch.setattr(fem_table, "as_finished", interrupted)
        _, first = rows()
    assert first[0]["peak_kn"] and "resumes" in first[1]["error"] and "wall" in first[3]["error"]
    result, second = rows()
    assert "Results for 1 cases" in result.stderr and second[0] == first[0]
    alone = HeadInputs(**SIZES | QUICK | {"wall_mm": 16})
    assert float(second[2]["peak_kn"]) == approx(
        Push(alone.specimen(), alone).finish().peak.load_kn, rel=1e-3
    )


@pytest.mark.parametrize("name", ["φ406.4×12.7 D13", "AD"])
@pytest.mark.slow
def test_push_out_specimens_come_near_their_tests_on_a_coarse_mesh(name):
    trial = next(trial for trial in trials({"mesh_scale": 1.5, "steps": 15}) if trial.name == name)
    assert peak_kn(trial) == approx(trial.references_kn[0], rel=0.25)


def test_repeated_tests_are_judged_by_their_mean(monkeypatch):
    """4,700 kN is 0.80 of the strongest ringed head, and 0.86 of the three's mean of 5,459."""
    monkeypatch.setattr(fem_trials, "as_finished", lambda _, chosen: enumerate([4700] * len(chosen)))
    ringed = [one for one in fem_trials.compared({}, lambda _: None) if one["specimen"] == "n = 2"]
    assert [one["ratio"] for one in ringed] == approx([4700 / 5907, 4700 / 5159, 4700 / 5311])
    assert all(one["meets_target"] for one in ringed)


@pytest.mark.slow
def test_halving_the_mesh_hardly_moves_a_peak():
    default, halved = (
        peak_kn(
            next(
                trial for trial in trials({"mesh_scale": scale, "steps": 10}) if trial.name == "φ609.6×19 D13"
            )
        )
        for scale in (1, 0.5)
    )
    assert halved == approx(default, rel=0.02)


@pytest.mark.parametrize(("far_face", "spreads"), [("fixed", False), ("sliding", True)])
def test_the_far_face_spreads_only_if_it_slides(far_face, spreads):
    inputs = HeadInputs(**SIZES | QUICK | {"displacement_mm": 0.1}, far_face=far_face)
    model = inputs.specimen().model(inputs)
    *_, step = solver.Solver(model).follow(5)
    radial, axial = step.displacement.reshape(-1, 2)[model.mesh.nodes[:, 1] == 0].T
    assert (radial.max() > 0, axial.any()) == (spreads, False)


@pytest.mark.parametrize(
    "values",
    [
        {
            "attachment": "end-plate",
            "diameter_mm": 1000,
            "wall_mm": 1,
            "wing_diameter_mm": 2000,
            "wing_thickness_mm": 20,
        },
        {
            "attachment": "helical",
            "diameter_mm": 300,
            "wall_mm": 80,
            "wing_diameter_mm": 700,
            "wing_thickness_mm": 8,
        },
    ],
    ids=["on a thin pipe", "on a rigid pipe"],
)
@pytest.mark.slow
def test_a_thin_wing_is_the_plate(values):
    solid = wing.SolidWing(wing.SolidWingInputs(**values, yield_mpa=325, load_kn=10))
    plate = solid.plate.curves["profile"]
    radial = np.interp(
        solid.profile.radius_mm,
        *zip(*((p["radius_mm"], abs(p["radial_stress_mpa"])) for p in plate), strict=True),
    )
    assert np.abs(np.abs(solid.profile.radial_stress_mpa) - radial).max() < 0.03 * solid.plate_stress_mpa


def test_a_thick_helix_on_a_thin_pipe_turns_as_a_ring(run):
    values = "attachment=helical diameter_mm=267.4 wall_mm=6 wing_diameter_mm=600 wing_thickness_mm=36 yield_mpa=325 load_kn=500"
    record = run("fem", "wing", *values.split(), "mesh_scale=2", "--json").json()
    assert "pipe's wall begins to yield" in record["warnings"][-1]
    # The wall cannot clamp a plate six times as thick, so the wing turns as a ring: M·(a − b) of hoop bending holds the load.
    pressure = record["yield_kn"] * 1e3 / (np.pi * 300**2)
    ring = 325 * 36**2 / 4 * (300 - 133.7) / ((300**3 - 133.7**3) / 3 - 133.7 * (300**2 - 133.7**2) / 2)
    assert pressure == approx(ring, rel=0.15)
