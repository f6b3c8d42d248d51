import cmath
import csv
import math
import tomllib

import pytest
from exports import CASES, CROSSINGS, force, ss7_tables, ss7_text, with_moments, with_pushover, write_ss7

import kuicalc


@pytest.fixture
def imported(tmp_path):
    def imported(tables=None):
        result = kuicalc.import_files(write_ss7(tmp_path / "ss7.csv", tables), tmp_path / "job")
        result.write_project()
        return result, tomllib.loads((tmp_path / "job/project.toml").read_text("utf-8"))

    return imported


def rows_of(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def replaced(title, old, new):
    tables = ss7_tables()
    tables[title] = [line.replace(old, new) for line in tables[title]]
    return tables


def test_forces_are_those_that_include_the_caps_weight(imported):
    result, project = imported()
    assert {s.name: s.axial_kn for s in result.supports} == {
        f"{x}-{y}": {case: force(x, y, case) for case in CASES} for x, y in CROSSINGS
    }
    assert result.cases["L"]["total_kn"] == 6 * 700.5
    assert project["foundation"] == {"add_cap_weight": False}


def test_cases_have_their_term_cause_direction_and_shear(imported):
    cases = imported()[1]["cases"]
    assert cases["L"] == {"term": "long"}
    assert cases["L+S"] == {"term": "short", "cause": "other", "shear_kn": 0}
    assert cases["L+Wx"] == {"term": "short", "cause": "wind", "direction_deg": 0, "shear_kn": 150}
    assert cases["L-Ey"] == {
        "term": "short",
        "cause": "earthquake",
        "direction_deg": 270,
        "shear_kn": 720,
        "includes_beam_forces": True,
    }


def test_places_are_structural_centres_and_piles_stand_round_them(imported, tmp_path):
    result, project = imported()
    assert [(s.x_m, s.y_m, s.count) for s in result.supports[:3]] == [(0.15, 0, 1), (6, 0, 2), (13, 0, 1)]
    assert [(p.x_m, p.y_m, p.diameter_mm) for p in result.piles if p.support == "X2-Y2"] == [
        (6, 7.1, 600),
        (6, 8.9, 600),
    ]
    assert {"name": "X1", "x_m": 0} in project["grid"]
    cap = project["caps"]["F2"]
    assert (cap["width_x_mm"], cap["width_y_mm"], cap["bars_y"], cap["bar_level_mm"]) == (
        1500,
        3300,
        "14-D22",
        190,
    )
    assert project["piles"]["P1"]["segments"] == [
        {"kind": "steel", "length_m": 20, "diameter_mm": 600, "wall_mm": 12, "grade": "SKK490"}
    ]
    beams = rows_of(tmp_path / "job/project-beams.csv")
    assert [(beam["width_mm"], beam["depth_mm"], beam["fc_mpa"]) for beam in beams] == [
        ("500", "1600", "27")
    ] * 7


def test_a_pushover_has_gravity_added_and_the_foundations_own_inertia(imported):
    result, project = imported(with_pushover(ss7_tables()))
    assert result.supports[0].axial_kn["QUX-"] == force("X1", "Y1", "L") + 250
    case = project["cases"]["QUX-"]
    assert (case["term"], case["direction_deg"], case["shear_kn"]) == ("ultimate", 180, 1200)
    assert case["foundation_seismic_factor"] == pytest.approx(0.1 * 1200 / 600)
    assert project["foundation"]["foundation_weight_kn"] == 1000


def test_a_pushover_with_no_gravity_gives_no_forces(imported):
    tables = with_pushover(ss7_tables())
    del tables["支点初期応力表,case=QUX-"]
    result, project = imported(tables)
    assert "QUX-" in project["cases"]
    assert "QUX-" not in result.supports[0].axial_kn
    assert any("支点初期応力表" in line for line in result.missing)


def test_without_the_piles_shear_the_reactions_give_it_or_it_is_missing(imported):
    tables = ss7_tables()
    del tables["杭の負担水平力"]
    result, project = imported(tables)
    assert (project["cases"]["L+Ex"]["shear_kn"], project["cases"]["L+Ex"]["foundation_seismic_factor"]) == (
        600,
        0.1,
    )
    assert "shear_kn" not in project["cases"]["L+Ey"]
    assert any("L+Ey" in line and "杭の負担水平力" in line for line in result.missing)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_earthquake_shows_the_sign_of_the_supports_moments(imported, tmp_path, sign):
    imported(with_moments(ss7_tables(), sign))
    moments = {row["case"]: row["my_knm"] for row in rows_of(tmp_path / "job/project-moments.csv")}
    assert (moments["L"], moments["L+Ex"]) == ("-5", "35")


def test_the_table_without_the_caps_weight_is_never_used(imported):
    tables = ss7_tables()
    del tables["支持力検討用軸力表"]
    result, _ = imported(tables)
    assert not result.cases
    assert [s.axial_kn for s in result.supports] == [{}] * 6
    assert "choose 支持力検討用軸力表" in result.missing[0]


def test_an_offset_footing_is_left_for_the_engineer_to_place(imported):
    result, project = imported(replaced("偏心距離", "X1,Y1,F1,0,0", "X1,Y1,F1,0,300"))
    assert project["caps"]["F1_X1-Y1"]["piles_mm"] == "?"
    assert "X1-Y1" not in {pile.support for pile in result.piles}
    assert any("ey=300" in line for line in result.missing)


def test_widths_that_contradict_the_caps_area_are_not_taken(imported):
    assert imported(replaced("基礎自重", "2.25", "0.81"))[1]["caps"]["F1"]["width_x_mm"] == "?"


def test_columns_are_found_by_name_and_units_converted(imported):
    tables = ss7_tables()
    tables["支持力検討用軸力表"] = [
        "X軸,備考,Y軸,層,杭符号,符号,N [tf]",
        ",,,,,,L+Ex,L",
        "<data>",
        *(f"{x},,{y},1FL,P1,F1,20,10,<RE>" for x, y in CROSSINGS),
    ]
    result, _ = imported(dict(reversed(tables.items())))
    assert result.supports[0].axial_kn == {"L+Ex": 196.133, "L": 98.0665}


@pytest.mark.parametrize("delimiter", [",", "\t", ";"])
def test_a_file_that_a_spreadsheet_saved_reads_alike(tmp_path, delimiter):
    lines = [line.split(",") for line in ss7_text(ss7_tables()).splitlines()]
    text = "\n".join(delimiter.join(cells + [""] * (30 - len(cells))) for cells in lines)
    (tmp_path / "saved.csv").write_text(text.replace(".5", ",5") if delimiter == ";" else text, "utf-8-sig")
    saved, own = (
        kuicalc.import_files(file, tmp_path / "job")
        for file in (tmp_path / "saved.csv", write_ss7(tmp_path / "a.csv"))
    )
    assert (saved.supports, saved.piles, saved.cases) == (own.supports, own.piles, own.cases)


def test_a_file_cut_anywhere_in_its_forces_never_gives_fewer_or_smaller(tmp_path):
    text, path = ss7_text(ss7_tables()), tmp_path / "cut.csv"
    whole = kuicalc.import_files(write_ss7(path), tmp_path / "job").supports
    for end in range(text.index("name=支持力検討用軸力表"), text.index("name=支持力検討用軸力表（"), 3):
        path.write_bytes(text[:end].encode("cp932"))
        try:
            result = kuicalc.import_files(path, tmp_path / "job")
        except kuicalc.InputError as error:
            assert "SS7" in str(error)
        else:
            assert result.supports == whole or (
                not result.cases and "支持力検討用軸力表" in result.missing[0]
            )


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        (
            replaced("支持力検討用軸力表", "640.5", "****"),
            'cell F88 (支持力検討用軸力表): "****" is not a number',
        ),
        (replaced("支持力検討用軸力表", "X2,Y1", "X1,Y1"), "X1-Y1 appears twice"),
        (replaced("支持力検討用軸力表", "[kN]", "[m]"), "does not convert"),
        (
            replaced("支点応力表(一次),case=WX+", "1FL,X3,Y2", "2FL,X3,Y2"),
            "lacks supports that others have (X3-Y2)",
        ),
    ],
)
def test_a_damaged_table_is_refused_with_its_place(imported, tables, words):
    row = ss7_text(tables).splitlines().index(tables["支持力検討用軸力表"][3]) + 1
    with pytest.raises(kuicalc.InputError) as error:
        imported(tables)
    assert words.replace("F88", f"F{row}") in str(error.value)


@pytest.mark.parametrize("text", ["ApName,Super Build／SS3\n", "節点,反力\n1,200\n", "<html></html>", ""])
def test_another_programs_file_says_what_to_export(run, tmp_path, text):
    (tmp_path / "other.csv").write_text(text, "utf-8")
    result = run("import", tmp_path / "other.csv", "--out", tmp_path / "job")
    assert result.exit_code == 2
    assert "SS7" in result.stderr
    assert "ST-Bridge" in result.stderr
    assert not (tmp_path / "job").exists()


def flags(project):
    return {
        name: {key.split("_")[1]: value for key, value in keys.items() if key.startswith("includes_")}
        for name, keys in project["cases"].items()
        if name in ("L", "L+S", "L+Wx", "L+Ex", "QUX-")
    }


@pytest.mark.parametrize(
    ("listed_kn", "has_reactions", "is_held"),
    [(40, True, True), (0, True, False), (None, True, False), (None, False, True)],
)
def test_each_case_says_whether_it_holds_an_eccentricity(imported, listed_kn, has_reactions, is_held):
    tables = with_pushover(replaced("偏心距離", "X1,Y1,F1,0,0", "X1,Y1,F1,0,300"))
    if not has_reactions:
        del tables["支点応力表(一次),case=G+P"]
    if listed_kn is not None:
        rows = ["層,X軸,Y軸,タイプ,Rz", ",,,,kN", "<data>", "1FL,X1,Y1,上部,600", f",,,偏心,{listed_kn},<RE>"]
        tables["基礎反力表,case=G+P"] = rows
    held = {
        "L": {"beam": True},
        "L+S": {"beam": True},
        "L+Wx": {"eccentricity": True},
        "L+Ex": {"beam": True},
    }
    bare = {"L": {}, "L+S": {}, "L+Wx": {}, "L+Ex": {"beam": True, "eccentricity": False}}
    assert flags(imported(tables)[1]) == (held if is_held else bare) | {"QUX-": {}}


def test_earth_pressure_is_in_every_cases_shear(imported):
    tables = with_pushover(ss7_tables())
    gravity = "支点応力表(一次),case=G+P"
    tables[gravity] = [line.replace(",0,0,0,0,<RE>", ",0,0,0,-40,<RE>") for line in tables[gravity]]
    cases = imported(tables)[1]["cases"]
    along = {"L": 0, "L+S": 0, "L+Wx": 150, "L+Ex": 700, "QUX-": -1200}
    expected = {name: complex(x, 240) for name, x in along.items()} | {"L+Ey": 960j, "L-Ey": -480j}
    for name, shear in expected.items():
        found = cmath.rect(cases[name]["shear_kn"], math.radians(cases[name]["direction_deg"]))
        assert found == pytest.approx(shear, rel=1e-3), name
