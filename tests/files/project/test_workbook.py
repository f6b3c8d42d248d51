import json
import shutil
import tomllib

import jsonschema
import openpyxl
import pytest
from conftest import ROOT

import kuicalc
from kuicalc.files.project.contents import read_contents

PROJECTS = [*sorted(ROOT.glob("examples/*/project.toml")), ROOT / "tests/frozen/format-1/project.toml"]


@pytest.mark.parametrize("project", PROJECTS, ids=lambda path: path.parent.name)
@pytest.mark.slow
def test_a_project_goes_to_a_workbook_and_back_with_no_loss(run, tmp_path, project):
    book, back = tmp_path / "a" / "book.xlsx", tmp_path / "b" / "back.toml"
    assert run("convert", project, book).exit_code == 0 and run("convert", book, back).exit_code == 0
    assert read_contents(project, back) == read_contents(book, back) == read_contents(back, back)
    assert kuicalc.check(project).checks == kuicalc.check(book).checks == kuicalc.check(back).checks
    assert run("convert", project, book).exit_code == 2


def test_names_and_notes_survive_as_text(run, draft, tmp_path):
    draft.data |= {"title": "=1+1", "piles": {"007": draft.pile}, "borings": {"1": draft.boring}}
    draft.boring["layers"][0] |= {"name": "12", "note": "-メモ", "friction": False}
    draft.cases["2"] = draft.cases.pop("E")
    draft.rows = [["=F1", "1", "007", 1, 800.25, 1000]]
    book, back = tmp_path / "book.xlsx", tmp_path / "back.toml"
    assert run("convert", draft.write(), book).exit_code == 0 and run("convert", book, back).exit_code == 0
    assert read_contents(back, back) == read_contents(draft.write(), back)
    assert not [
        cell
        for sheet in openpyxl.load_workbook(book)
        for row in sheet
        for cell in row
        if cell.data_type == "f"
    ]


@pytest.mark.parametrize("language", ["ja", "en"])
def test_the_template_passes_and_guides(run, tmp_path, language):
    book = tmp_path / "project.xlsx"
    assert run("init", book, "--lang", language).exit_code == 0
    result = run("check", book)
    assert result.exit_code == 0 and ("総合判定" in result.stdout) == (language == "ja")
    rules = [rule for sheet in openpyxl.load_workbook(book) for rule in sheet.data_validations.dataValidation]
    assert (
        '"long,short,ultimate"' in [rule.formula1 for rule in rules]
        and sum(bool(rule.prompt) for rule in rules) > 100
    )


def find(sheet, value):
    return next(cell for row in sheet for cell in row if cell.value == value)


def test_faults_name_their_cells(run, tmp_path):
    run("init", path := tmp_path / "project.xlsx", "--lang", "en")
    book = openpyxl.load_workbook(path)
    cells = [
        book["Piles"].cell(find(book["Piles"], "head.fc_mpa").row, 3, 2700),
        book["Segments"].cell(5, find(book["Segments"], "diameter_mm").column, 0.4064),
        book["Layers"].cell(5, 1, "B7"),
        book["Loads"].cell(4, 5, "=1+1"),
        book["Piles"].cell(find(book["Piles"], "wing.grade").row, 3),
        find(book["Settings"], "aspect_ratio"),
    ]
    cells[-2].value, cells[-1].value = None, "aspect"
    book.save(path)
    result = run("check", path)
    assert result.exit_code == 2
    assert [cell for cell in cells if f"{cell.parent.title}!{cell.coordinate}" not in result.stderr] == []
    del book["Overrides"]
    book.save(path)
    assert "missing: Overrides" in run("check", path).stderr


def test_the_frozen_workbook_is_the_frozen_project():
    folder = ROOT / "tests/frozen/format-1"
    book, text = folder / "project.xlsx", folder / "project.toml"
    assert read_contents(book, text) == read_contents(text, text)
    assert kuicalc.check(book).checks == kuicalc.check(text).checks


@pytest.mark.slow
def test_the_schema_takes_our_projects_and_refuses_mistakes(run, draft, tmp_path):
    run("init", tmp_path / "new", "--lang", "ja")
    schema = json.loads((tmp_path / "new" / "project.schema.json").read_text("utf-8"))
    assert (
        schema == run("schema", "--lang", "ja").json()
        and schema["properties"]["title"]["description"] == "件名"
    )
    for project in (*PROJECTS, tmp_path / "new" / "project.toml"):
        jsonschema.validate(tomllib.loads(project.read_text("utf-8")), schema)
    for table, key, value in (("head", "fc_mpa", 2700), ("segment", "grade", "X"), ("boring", "lgo", "a")):
        getattr(draft.reset(), table)[key] = value
        with pytest.raises(jsonschema.ValidationError):
            jsonschema.validate(draft.data, schema)


def test_windows_paths(draft, tmp_path):
    text = draft.write().read_text("utf-8")
    (tmp_path / "new data").mkdir()
    shutil.move(tmp_path / "loads.csv", tmp_path / "new data" / "table.csv")
    for written in (
        r'".\new data\table.csv"',
        r"'new data\table.csv'",
        '"new data¥table.csv"',
        r'"new data\\table.csv"',
    ):
        (tmp_path / "project.toml").write_text(
            text.replace('loads = "loads.csv"', f"loads\u3000=\u3000{written}"), "utf-8-sig"
        )
        assert kuicalc.check(tmp_path / "project.toml").verdict == "ok"
