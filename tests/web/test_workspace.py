"""What the page may open, and documents that are asked for while the project changes."""

import hashlib
import shutil
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from conftest import ROOT

from kuicalc import InputError
from kuicalc.design.evaluation import Checker
from kuicalc.files.project.draft import Draft
from kuicalc.web.editing import documents
from kuicalc.web.editing.workspace import Outdated, Workspace

PRODUCTS = 'format = 1\ntitle = "Ours"\n\n[methods.A]\nalpha = 300\n'


def retitle(workspace, title):
    workspace.change(Draft(workspace.draft.data | {"title": title}, workspace.draft.loads))


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (PRODUCTS, "file of methods and products"),
        ('loads = "x.csv"\n' + PRODUCTS + "[cases]\n[borings]\n[piles]\n", "file of methods and products"),
        ('format = 1\n[layout]\npaper = "A3"\n', "no kuicalc project"),
        ('format = "markdown"\n', "no kuicalc project"),
        ('[project]\nname = "x"\n', "no kuicalc project"),
    ],
)
def test_a_file_that_is_no_project_is_not_listed_opened_or_imported_into(text, reason, tmp_path, run):
    (file := tmp_path / "methods.toml").write_text(text)
    workspace = Workspace.at(tmp_path, "en")
    assert workspace.folder.projects() == []
    for opening in (lambda: workspace.open(file), lambda: Workspace.at(file, "en")):
        with pytest.raises(InputError, match=reason):
            opening()
    log = next((ROOT / "examples").rglob("BED*"))
    assert run("import", log, "--out", file).exit_code == run("check", file).exit_code == 2
    assert file.read_text() == text


@pytest.mark.slow
def test_only_projects_are_listed_even_unfinished_or_damaged_ones(draft, tmp_path, run):
    run("check", project := draft.write(), "--report", tmp_path / "report.xlsx")
    run("convert", project, tmp_path / "book.xlsx")
    run("convert", project, tmp_path / "ブック.xlsx", "--lang", "ja")
    shutil.copy(ROOT / "tests/cases/tables/hidden-sheet/loads.xlsx", tmp_path)
    (tmp_path / "before-import").mkdir()
    shutil.copy(project, tmp_path / "before-import")
    (tmp_path / "begun.toml").write_text('format = 1\n[cases.L]\nterm = "long"\n')
    (tmp_path / "typo.toml").write_text("format = 1\n[cases.L]\nterm = long\n")
    (tmp_path / "empty.xlsx").touch()
    listed = Workspace.at(tmp_path, "en").folder.projects()
    assert listed == ["begun.toml", "book.xlsx", "project.toml", "typo.toml", "ブック.xlsx"]


@pytest.mark.parametrize("stage", ["check", "project_document"])
def test_a_report_is_of_the_revision_that_was_asked_for(draft, monkeypatch, stage):
    workspace = Workspace.at(project := draft.write(), "en")
    retitle(workspace, "Asked for")
    owner = Checker if stage == "check" else documents
    real, hashes = getattr(owner, stage), []

    def overtaken(*arguments, **options):
        monkeypatch.setattr(owner, stage, real)
        for title in ("Asked for", "Typed later"):
            retitle(workspace, title)
            workspace.save(workspace.revision, None, False)
            hashes.append(hashlib.sha256(project.read_bytes()).hexdigest()[:12])
        return real(*arguments, **options)

    monkeypatch.setattr(owner, stage, overtaken)
    report = documents.report(workspace, workspace.revision, "html", "standard", "en").decode()
    assert "Asked for" in report and "Typed later" not in report
    assert hashes[0] in report and hashes[1] not in report
    assert workspace.outcome(workspace.revision).project.title == "Typed later"


def test_a_drawing_waits_for_the_check_under_way_and_outlives_an_edit(draft, monkeypatch):
    workspace = Workspace.at(draft.write(), "en")
    retitle(workspace, "Asked for")
    revision, real, check = workspace.revision, Checker.check, Workspace._check
    is_checking, is_asked, may_go_on = (threading.Event() for _ in range(3))

    def held(*arguments, **options):
        is_checking.set()
        assert may_go_on.wait(60)
        return real(*arguments, **options)

    monkeypatch.setattr(Checker, "check", held)
    with ThreadPoolExecutor() as pool:
        verdict = pool.submit(workspace.checked, revision)
        assert is_checking.wait(60)
        monkeypatch.setattr(Workspace, "_check", lambda *arguments: is_asked.set() or check(*arguments))
        drawing = pool.submit(documents.drawings, workspace, revision, "svg", "en")
        assert is_asked.wait(60)
        retitle(workspace, "Typed later")
        may_go_on.set()
        assert b"Asked for" in drawing.result()
        assert isinstance(verdict.exception(), Outdated)


def test_the_page_gives_no_verdict_on_its_old_loads_with_a_later_saves_beams(draft, tmp_path):
    draft.place([(0, 0), (6, 0)]).data["beams"] = "beams.csv"
    (beams := tmp_path / "beams.csv").write_text("from,to,width_mm,depth_mm\nF1,F2,500,1600\n")
    workspace = Workspace.at(draft.write(), "en")
    beams.write_text(beams.read_text().replace("1600", "1800"))
    assert workspace.outcome(workspace.revision).project.plan.beams[0].depth_mm == 1800
    draft.loads(L=900)
    draft.write()
    retitle(workspace, "Edited")
    checked = workspace.checked(workspace.revision)
    assert checked.outcome is None and "Read the files again" in checked.problems[0].message.en
    workspace.reload()
    assert workspace.outcome(workspace.revision).project.supports[0].axial_kn["L"] == 900
