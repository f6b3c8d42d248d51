"""The tables in cases/tables, each of which an earlier reader took wrongly and without a word."""

import shutil

import pytest
from conftest import CASES

import kuicalc
from kuicalc import InputError
from kuicalc.files.borings.layer_table import read_layer_table
from kuicalc.files.project.reader import read_project
from kuicalc.files.reader import Files

TABLES = CASES / "tables"
G = 9.80665


@pytest.fixture
def project(tmp_path):
    """The project of a case, with another table of loads and more keys."""

    def made(case, loads=None, **keys):
        folder = shutil.copytree(TABLES / case, tmp_path / case, dirs_exist_ok=True)
        text = (folder / "project.toml").read_text("utf-8")
        if loads:
            text = text.replace('"loads.csv"', f'"{(TABLES / loads).as_posix()}"')
        added = "".join(f'loads_{key} = "{value}"\n' for key, value in keys.items())
        (folder / "project.toml").write_text(added + text, "utf-8")
        return folder / "project.toml"

    return made


def long_term(path):
    return {support.name: support.axial_kn["L"] for support in read_project(path).supports}


def test_the_clean_table_fails_and_is_accounted_for(project):
    result = kuicalc.check(project("clean"))
    loads, layers = result.tables
    assert result.verdict == "ng"
    assert (loads.file, loads.range, loads.supports, loads.totals_kn["L"]) == ("loads.csv", "A1:I3", 2, 3850)
    assert (layers.file, layers.range, layers.rows, layers.units["qu_kpa"]) == (
        "layers.csv",
        "A1:G7",
        6,
        "kN/m²",
    )


def test_two_tables_are_refused_with_both_ranges(project):
    with pytest.raises(InputError, match=r'A1:I2, A4:J5.*loads_range = "A1:I2"'):
        read_project(project("two-tables"))


def test_a_chosen_range_shows_what_it_leaves_out(project):
    (loads, _) = kuicalc.check(project("two-tables", range="A4:J5"), language="en").tables
    assert (loads.totals_kn["L"], loads.skipped) == (850, ("numbers in row 2 (outside the chosen range)",))


def test_a_hidden_sheet_is_not_read_and_is_named(project):
    (loads, _) = kuicalc.check(project("hidden-sheet"), language="en").tables
    assert (loads.sheet, loads.totals_kn["L"], loads.skipped) == ("軸力", 3000, ("sheet 旧 (hidden)",))
    assert long_term(project("hidden-sheet", sheet="旧")) == {"F2": 850}


def test_tonnes_are_converted(project):
    assert long_term(project("tonnes")) == {"F1": pytest.approx(306 * G)}


@pytest.mark.parametrize(
    ("file", "words"),
    [("stacked-units.csv", "more than one table .A2:I3, A6:I7"), ("per-pile.xlsx", "tf/本.*whole support")],
)
def test_other_tonnes_are_refused(project, file, words):
    with pytest.raises(InputError, match=words):
        read_project(project("tonnes", f"tonnes/{file}"))


@pytest.mark.parametrize(("cells", "expected"), [("A2:I3", {"F1": 850}), ("A6:I7", {"F2": 234.5 * G})])
def test_a_chosen_block_has_the_unit_above_it(project, cells, expected):
    assert long_term(project("tonnes", "tonnes/stacked-units.csv", range=cells)) == pytest.approx(expected)


def test_stacked_units_are_never_read_as_one(project):
    with pytest.raises(InputError, match="part of the table may be in tf"):
        read_project(project("tonnes", "tonnes/stacked-units.csv", range="A1:I7", unit="kN"))


def test_a_template_that_states_two_units_is_refused_with_both():
    with pytest.raises(InputError, match=r"tf, by cell 軸力!C1, or kN, by cell 軸力!A1.*loads_unit"):
        read_project(TABLES / "tonnes/template-with-tf.xlsx")


def test_a_symbol_in_a_note_is_no_unit(project):
    (loads, _) = kuicalc.check(project("stray-unit"), language="en").tables
    assert loads.totals_kn["L"] == 850
    assert loads.skipped == ("t in cell A3 (not the unit of any column that was read)",)


def test_a_name_that_became_a_date_is_told_as_one(project):
    with pytest.raises(
        InputError, match=r"A2: 2026-01-02 is a date. Excel turns an entry such as 1-2"
    ) as caught:
        read_project(project("date-name"))
    assert len(caught.value.problems) == 1


@pytest.mark.parametrize(
    ("file", "key", "expected"),
    [
        ("title-unit.csv", "qu_kpa", [None, 5.6 * G, None]),
        ("unit-above.csv", "qu_kpa", [None, 5.6 * G, None]),
        ("two-row.xlsx", "qu_kpa", [None, 5.6 * G, None]),
        ("two-row.xlsx", "unit_weight_kn_m3", [18, 16.5, 20]),
        ("t-m3.csv", "unit_weight_kn_m3", [1.8 * G, 1.65 * G, 2 * G]),
        ("percent-format.xlsx", "fines_percent", [18, 85, 5]),
    ],
)
def test_layers(file, key, expected):
    layers = read_layer_table(Files(), TABLES / "layers" / file)
    assert [getattr(layer, key) for layer in layers] == pytest.approx(expected)


def test_a_header_of_three_rows(project):
    assert long_term(project("clean", "clean/three-row-header.xlsx")) == pytest.approx(
        {"F1": 86.7 * G, "F2": 234.5 * G}
    )


@pytest.mark.parametrize("file", ["control.csv", "with-temperature.csv"])
def test_a_thermometer_does_not_cost_a_record_its_units(run, file):
    done = run(
        "lab", "cyclic", TABLES / "logger" / file, "length_mm=2000", "base_span_mm=800", "--lang", "en"
    )
    assert "896.3" in done.stdout
    assert "tf → kN" in done.stderr
    assert ("温度" in done.stderr) == (file != "control.csv")


def test_a_users_long_sheet_is_not_loaded():
    (loads, *_) = read_project(TABLES / "many-sheets/project.xlsx").readings
    assert [skipped.what.en for skipped in loads.skipped] == ["sheet 時刻歴"]


def test_sparse_sheets_are_not_loaded(project):
    assert long_term(project("clean", "many-sheets/many-sheets-loads.xlsx")) == {"F1": 850}


@pytest.mark.slow
def test_the_report_says_what_was_read(tmp_path):
    kuicalc.check(TABLES / "tonnes/project.toml", language="ja").write_report(tmp_path / "report.html")
    report = (tmp_path / "report.html").read_text("utf-8")
    assert all(words in report for words in ("読み込んだ表", "A2:I3", "トン → kN", f"{306 * 9.80665:.1f}"))


def test_flags_choose_a_range_and_a_unit(run, tmp_path):
    header = "diameter_mm,axial_kn,bars,bar_circle_mm,fc_mpa,bar_yield_mpa\n"
    row = "600,{},12-D25,625,27,345\n"
    (tmp_path / "two.csv").write_text(f"{header}{row.format(1)}\nnew\n{header}{row.format(100)}", "utf-8")
    assert '--range "A1:F2"' in run("calc", "joint", "--table", tmp_path / "two.csv").output
    (tmp_path / "one.csv").write_text(header + row.format(980.665), "utf-8")
    (tmp_path / "two.csv").write_text(
        (tmp_path / "two.csv").read_text().replace("axial_kn", "軸力（圧縮が正）"), "utf-8"
    )
    chosen = run(
        "calc", "joint", "--table", tmp_path / "two.csv", "--range", "A5:F6", "--unit", "tf", "--json"
    )
    plain = run("calc", "joint", "--table", tmp_path / "one.csv", "--json")
    assert chosen.json()[0]["mu_knm"] == pytest.approx(plain.json()[0]["mu_knm"])
