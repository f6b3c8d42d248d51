import copy
import shutil
import tomllib
from pathlib import Path

import pytest
import tomlkit
from conftest import ROOT
from exports import ss7_tables, write_ss7, write_st_bridge

import kuicalc
from kuicalc.files.programs.building import Account
from kuicalc.files.programs.importing import job_of
from kuicalc.files.programs.revised_plan import revised_moments
from kuicalc.files.project.draft import Draft
from kuicalc.files.reader import Files
from kuicalc.web.editing.intake import take_in
from kuicalc.web.editing.workspace import Workspace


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


def edit(project, change):
    """Edit a project as the page does, with its plan's tables typed in."""
    workspace = Workspace.at(project, "en")
    own = job_of(workspace.draft, project, Files())
    data, loads = copy.deepcopy((own.data | own.tables, own.loads))
    change(data, loads)
    workspace.change(Draft.of(data, loads))
    workspace.save(workspace.revision, None, False)


@pytest.fixture(params=["command", "page"])
def take(request):
    """Imports files into a project, and gives what the user is told, and the project's keys, tables and loads."""

    def take(project, *files):
        if request.param == "command":
            (result := kuicalc.import_files(files, project)).write_project()
            told = "\n".join(result.unmatched)
        else:
            page, dropped = Workspace.at(project, "en"), {file.name: file.read_bytes() for file in files}
            told = take_in(page, dropped, page.revision, "en", as_new=False, is_trial=False)["account"]
            page.save(page.revision, None, False)
        own = job_of(Workspace.at(project, "en").draft, project, Files())
        return told, own.data | own.tables, {row["support"]: row for row in own.loads}

    return take


def beams_in(data):
    return {(beam["from"], beam["to"]): beam for beam in data["beams"]}


def without_x3_y2(row):
    return "" if row.startswith(("1FL,X3,Y2", "1FL,X3,Y1,Y2", "1FL,Y2,X2,X3")) else row


def add_a_porch(data, loads):
    loads.append(loads[0] | {"support": "Porch", "x_m": -4})
    data["beams"].append({"from": "Porch", "to": "X1-Y1", "width_mm": 350, "depth_mm": 900})
    data["grid"].append({"name": "X0", "x_m": -4})
    data["moments"] = [{"support": "Porch", "case": "L", "mx_knm": 12, "my_knm": 0}]
    data["beams"][0]["depth_mm"] = 1900
    data["cases"]["L+S"]["direction_deg"] = 90


def test_what_was_typed_outlives_revisions_and_what_the_program_removed_goes(take, tmp_path, job):
    edit(project := job / "project.toml", add_a_porch)
    second = revised(tmp_path, lambda row: without_x3_y2(row).replace("P1,640.5", "P1,650"))
    for is_first in (True, False):
        told, data, loads = take(project, second)
        assert list(loads) == ["X1-Y1", "X2-Y1", "X3-Y1", "X1-Y2", "X2-Y2", "Porch"]
        assert (loads["X1-Y1"]["case:L"], loads["Porch"]["case:L"]) == (650, 640.5)
        beams = beams_in(data)
        assert (len(beams), beams["Porch", "X1-Y1"]["depth_mm"], beams["X1-Y1", "X2-Y1"]["depth_mm"]) == (
            6,
            900,
            1900,
        )
        assert data["grid"][-1] == {"name": "X0", "x_m": -4} and data["moments"][0]["mx_knm"] == 12
        assert data["cases"]["L+S"]["direction_deg"] == 90
        for words in ("(1): Porch", "(1): Porch/X1-Y1", "1900 ≠ 1600", "(1): X0", "(1): L+S."):
            assert words in told
        assert ("removed with their beams (1): X3-Y2" in told) == is_first


def test_a_section_that_the_program_has_changed_is_taken_and_a_typed_one_is_told(take, tmp_path, job):
    edit(project := job / "project.toml", add_a_porch)
    told, data, _ = take(project, revised(tmp_path, lambda row: row.replace("500×1600", "500×2000")))
    assert [beam["depth_mm"] for beam in data["beams"]] == [2000] * 7 + [900]
    assert "new ones (1): X1-Y1/X2-Y1" in told and "1900 ≠ 2000" in told


def test_a_beam_that_was_split_at_a_new_support_is_not_put_back(take, tmp_path, job):
    def split(data, loads):
        loads.append(loads[0] | {"support": "Mid", "x_m": 3})
        data["beams"][:1] = [data["beams"][0] | {"to": "Mid"}, data["beams"][0] | {"from": "Mid"}]

    edit(project := job / "project.toml", split)
    told, data, _ = take(project, tmp_path / "first.csv")
    assert len(data["beams"]) == 8 and ("X1-Y1", "X2-Y1") not in beams_in(data)
    assert "stay so (1): X1-Y1/X2-Y1" in told


def test_a_renamed_support_is_still_the_programs_to_remove(take, tmp_path, job):
    def rename(data, loads):
        loads[5]["support"] = "Corner"
        for beam in data["beams"]:
            beam |= {end: "Corner" for end in ("from", "to") if beam[end] == "X3-Y2"}

    edit(project := job / "project.toml", rename)
    _, data, loads = take(project, revised(tmp_path, without_x3_y2))
    assert (len(loads), len(data["beams"])) == (5, 5)


@pytest.mark.parametrize("content", [None, b"", b'{"loads": [[1]]}'])
def test_with_no_record_a_support_that_the_files_lack_is_put_to_the_user(take, tmp_path, job, content):
    (record,) = job.glob("imported-*.json")
    record.unlink() if content is None else record.write_bytes(content)
    told, data, loads = take(job / "project.toml", revised(tmp_path, without_x3_y2))
    assert (len(loads), len(data["beams"])) == (6, 7)
    assert "delete any that are gone (1): X3-Y2" in told


def test_a_force_that_was_typed_for_a_footing_with_no_reaction_is_kept(take, tmp_path):
    files = revised(tmp_path, without_x3_y2), write_st_bridge(tmp_path / "a.stb")
    kuicalc.import_files(files, project := tmp_path / "job/project.toml").write_project()
    edit(project, lambda _, loads: loads[5].update({"case:L": 300}))
    for given in (files, files[:1]):
        told, _, loads = take(project, *given)
        assert loads["X3-Y2"]["case:L"] == 300 and "which are kept" in told


def test_a_sign_that_was_typed_holds_while_the_moment_does():
    own = [{"support": "A", "case": "L", "mx_knm": -5, "my_knm": -7}]
    given = [{"support": "A", "case": "L", "mx_knm": "?5", "my_knm": "?8"}]
    (row,), _ = revised_moments(own, given, own, {"L"}, Account())
    assert (row["mx_knm"], row["my_knm"]) == (-5, "?8")


def test_the_record_goes_with_a_project_into_a_workbook_and_back(run, tmp_path, job):
    edit(job / "project.toml", add_a_porch)
    run("convert", job / "project.toml", tmp_path / "book/project.xlsx")
    run("convert", tmp_path / "book/project.xlsx", back := tmp_path / "a/b/back.toml")
    changes = kuicalc.import_files(revised(tmp_path, without_x3_y2), back).changes
    assert [change.name for change in changes if change.table == "loads" and not change.key] == ["X3-Y2"]


def test_an_import_that_is_interrupted_changes_nothing(tmp_path, job, monkeypatch):
    before, rename = {file: file.read_bytes() for file in job.iterdir()}, Path.replace
    result = kuicalc.import_files(revised(tmp_path, without_x3_y2), job)

    def interrupt(staged, target):
        if target == job / "project.toml":
            raise KeyboardInterrupt
        return rename(staged, target)

    monkeypatch.setattr(Path, "replace", interrupt)
    with pytest.raises(KeyboardInterrupt):
        result.write_project()
    assert {file: file.read_bytes() for file in job.iterdir()} == before
