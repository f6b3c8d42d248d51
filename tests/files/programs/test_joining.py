import tomllib

import pytest
from exports import force, midas_text, ss7_tables, st_bridge_text, write_ss7, write_st_bridge

import kuicalc


def midas(folder, text=None):
    (folder / "reactions.csv").write_text(text or midas_text(), "utf-8")
    return folder / "reactions.csv"


def test_files_join_by_grid_names_whatever_their_origins(tmp_path):
    result = kuicalc.import_files(
        [write_st_bridge(tmp_path / "a.stb", origin=(20_000, 5000)), write_ss7(tmp_path / "a.csv")],
        tmp_path / "job",
    )
    assert [(s.name, s.x_m, s.y_m, s.axial_kn["L"]) for s in result.supports][-1] == (
        "X3-Y2",
        33,
        13,
        force("X3", "Y2", "L"),
    )
    assert not result.unmatched


def test_files_join_by_place_where_names_differ(tmp_path):
    model = write_st_bridge(tmp_path / "a.stb", names={"X1": "1", "X2": "2", "X3": "3"})
    result = kuicalc.import_files([write_ss7(tmp_path / "a.csv"), model], tmp_path / "job")
    assert {s.name: s.axial_kn["L"] for s in result.supports}["1-Y2"] == force("X1", "Y2", "L")


def test_a_footing_with_no_reaction_is_listed_and_stops_the_check(tmp_path):
    tables = {
        title: [row for row in rows if not row.startswith("1FL,X3,Y2")]
        for title, rows in ss7_tables().items()
    }
    result = kuicalc.import_files(
        [write_ss7(tmp_path / "a.csv", tables), write_st_bridge(tmp_path / "a.stb")], tmp_path / "job"
    )
    assert result.supports[-1].axial_kn == {}
    assert result.unmatched == ("Supports with no reaction in a.csv (1): X3-Y2",)
    assert "Supports with no force in the table of loads (1): X3-Y2" in result.missing


def test_a_model_of_another_building_is_not_used(tmp_path):
    model = write_st_bridge(tmp_path / "a.stb", origin=(2500, 2500), names={"Y1": "A", "Y2": "B"})
    result = kuicalc.import_files([write_ss7(tmp_path / "a.csv"), model], tmp_path / "job")
    assert [s.y_m for s in result.supports] == [0, 0, 0, 8, 8, 8]
    assert "Only 0 of the 6" in result.unmatched[0]


def test_two_files_of_reactions_are_refused(tmp_path):
    with pytest.raises(kuicalc.InputError, match="Give one of the two"):
        kuicalc.import_files([write_ss7(tmp_path / "a.csv"), midas(tmp_path)], tmp_path / "job")


def test_midas_gives_forces_shears_and_moments_but_no_terms(tmp_path):
    result = kuicalc.import_files(
        [midas(tmp_path), write_st_bridge(tmp_path / "a.stb", st_bridge_text())], tmp_path / "job"
    )
    assert (result.supports[4].name, result.supports[4].axial_kn) == ("X2-Y2", {"DL": 500, "EY": 20})
    assert result.cases["EY"] == {
        "term": None,
        "cause": None,
        "direction_deg": 90,
        "shear_kn": 300,
        "total_kn": 0,
    }
    result.write_project()
    assert tomllib.loads((tmp_path / "job/project.toml").read_text("utf-8"))["foundation"] == {
        "add_cap_weight": "?"
    }
    # A push along +Y is held by a reaction about +X, and presses the +Y side down.
    assert "X1-Y1,EY,30,0" in (tmp_path / "job/project-moments.csv").read_text("utf-8-sig")
    assert any(line.startswith("cases.DL.term") for line in result.missing)


def test_midas_units_are_converted(tmp_path):
    result = kuicalc.import_files(midas(tmp_path, midas_text("tonf")), tmp_path / "job")
    assert (result.supports[0].name, result.supports[0].x_m, result.supports[0].axial_kn["DL"]) == (
        "1",
        None,
        980.665,
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            "\n".join(line for line in midas_text().splitlines() if not line.startswith("6,")),
            "Nodes are missing",
        ),
        (midas_text().partition("5,EY")[0], "no row for node 5, 6"),
        (midas_text().replace("FZ(kN)", "FZ"), "unit is not known"),
        (midas_text().replace("2,DL", "1,DL"), "second row"),
        (midas_text().replace("300.000", "abc"), "cell E4"),
    ],
)
def test_a_damaged_table_of_reactions_is_refused(tmp_path, text, words):
    with pytest.raises(kuicalc.InputError, match=words):
        kuicalc.import_files(midas(tmp_path, text), tmp_path / "job")
