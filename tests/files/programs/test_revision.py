import shutil
import tomllib

import pytest
import tomlkit
from conftest import ROOT
from exports import ss7_tables, write_ss7, write_st_bridge

import kuicalc


@pytest.fixture
def job(draft, tmp_path):
    """An imported project that an engineer has finished: a pile of their own, ground, and remarks."""
    folder = tmp_path / "job"
    kuicalc.import_files(write_ss7(tmp_path / "first.csv"), folder).write_project()
    project = tomlkit.parse((folder / "project.toml").read_text("utf-8"))
    project["borings"]["B1"] = draft.boring
    project["piles"]["P1"] = draft.pile | {"head_depth_m": 1.5}
    project["cases"]["L+Ex"]["surface_acceleration_m_s2"] = 1.5
    for cap in project["caps"].values():
        cap["column_mm"] = [700, 700]
    (folder / "project.toml").write_text(
        "# 設計者のメモ\naspect_ratio = 1  # low\n" + tomlkit.dumps(project), "utf-8"
    )
    return folder


def revised(tmp_path, change):
    tables = {title: [change(row) for row in rows if change(row)] for title, rows in ss7_tables().items()}
    return write_ss7(tmp_path / "second.csv", tables)


def test_an_imported_project_is_refused_until_it_is_finished(run, tmp_path, job):
    result = run("import", tmp_path / "first.csv", "--out", tmp_path / "new", "--json")
    assert result.exit_code == 0
    assert {"supports", "piles", "cases", "missing"} <= result.json().keys()
    assert run("check", tmp_path / "new/project.toml").exit_code == 2
    checked = kuicalc.check(job / "project.toml")
    assert checked.verdict == "ok"
    assert checked.tables[0].totals_kn["L"] == 6 * 700.5


def test_a_revision_changes_loads_and_places_and_keeps_the_rest(run, tmp_path, job):
    before = {file.name: file.read_bytes() for file in job.iterdir()}
    old = kuicalc.read_project(job / "project.toml")
    second = revised(
        tmp_path,
        lambda row: (
            row.replace("P1,640.5", "P1,9000").replace("X2,X3,7000", "X2,X3,7500").replace("t=12", "t=9")
        ),
    )
    shown = run("import", second, "--out", job, "--dry-run")
    assert "640.5" in shown.stdout
    assert "9000" in shown.stdout
    assert {file.name: file.read_bytes() for file in job.iterdir()} == before
    result = run("import", second, "--out", job, "--json").json()
    assert {"table": "loads", "name": "X1-Y1", "key": "L", "before": 640.5, "after": 9000} in result[
        "changes"
    ]
    assert result["missing"] == []
    new, text = kuicalc.read_project(job / "project.toml"), (job / "project.toml").read_text("utf-8")
    assert [row["x_m"] for row in new["loads"][:3]] == [0.15, 6, 13.5]
    assert [new[key] for key in ("piles", "borings", "caps", "cases")] == [
        old[key] for key in ("piles", "borings", "caps", "cases")
    ]
    assert text.startswith("# 設計者のメモ\naspect_ratio = 1  # low\n")
    assert (job / "before-import/project-loads.csv").read_bytes() == before["project-loads.csv"]
    assert kuicalc.check(job / "project.toml").verdict == "ng"


def test_the_same_file_again_changes_nothing(tmp_path, job):
    kuicalc.import_files(tmp_path / "first.csv", job).write_project()
    again = kuicalc.import_files(tmp_path / "first.csv", job)
    assert (again.changes, again.write_project()) == ((), [])


def test_a_support_that_is_gone_takes_its_beams_with_it(tmp_path, job):
    second = revised(
        tmp_path, lambda row: "" if row.startswith(("1FL,X3,Y2", "1FL,X3,Y1,Y2", "1FL,Y2,X2,X3")) else row
    )
    result = kuicalc.import_files(second, job)
    assert [(c.table, c.name) for c in result.changes if c.after is None] == [
        ("loads", "X3-Y2"),
        ("beams", "X3-Y1 / X3-Y2"),
        ("beams", "X2-Y2 / X3-Y2"),
    ]
    result.write_project()
    assert len(kuicalc.read_project(job / "project.toml")["loads"]) == 5


def test_an_old_force_does_not_stand_in_for_one_that_the_revision_lacks(tmp_path, job):
    tables = {
        title: [row for row in rows if not row.startswith("1FL,X3,Y2")]
        for title, rows in ss7_tables().items()
    }
    kuicalc.import_files(
        [write_ss7(tmp_path / "b.csv", tables), write_st_bridge(tmp_path / "a.stb")], job
    ).write_project()
    with pytest.raises(kuicalc.InputError, match="The cell is empty"):
        kuicalc.check(job / "project.toml")


def test_files_may_come_one_at_a_time(tmp_path):
    log = shutil.copy(next((ROOT / "examples").rglob("BED*")), tmp_path / "log.xml")
    for file in (log, write_st_bridge(tmp_path / "a.stb"), write_ss7(tmp_path / "a.csv"), log):
        kuicalc.import_files(file, tmp_path / "job").write_project()
    project = tomllib.loads((tmp_path / "job/project.toml").read_text("utf-8"))
    assert list(project["borings"].values()) == [{"log": "../log.xml"}]
    assert project["piles"]["P1"]["segments"][0]["kind"] == "sc"
    assert ",P1,1,0.15,0,F1,,640.5," in (tmp_path / "job/project-loads.csv").read_text("utf-8-sig")


def test_another_building_does_not_replace_a_project(tmp_path, job):
    model = write_st_bridge(tmp_path / "a.stb", origin=(2500, 2500), names={"Y1": "A", "Y2": "B"})
    with pytest.raises(kuicalc.InputError, match="choose another folder"):
        kuicalc.import_files(model, job)


def test_a_project_that_changed_meanwhile_is_not_overwritten(tmp_path, job):
    result = kuicalc.import_files(revised(tmp_path, lambda row: row.replace("P1,640.5", "P1,650")), job)
    (job / "project-loads.csv").write_text("edited")
    with pytest.raises(kuicalc.InputError, match="has changed"):
        result.write_project()
    assert (job / "project-loads.csv").read_text() == "edited"
