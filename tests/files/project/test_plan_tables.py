"""A plan in the project's files: what is refused, and what survives a workbook."""

import csv

import pytest
from conftest import ROOT

import kuicalc

TWO = [(0, 0), (6, 0)]


@pytest.mark.parametrize(
    ("cap", "words"),
    [
        ({"piles_mm": [[0, 0], [0, 0]]}, "overlap"),
        ({"piles_mm": [[-0.9, 0], [0.9, 0]]}, "in mm"),
        ({"piles_mm": [[-900, 0], [900, 0]], "width_x_mm": 2000}, "is not within the cap"),
        ({"piles_mm": [[0, 0]]}, "count"),
        ({"piles_mm": [[-900, 0], [900]]}, "List each pile's"),
        ({"bars_x": "8-D22"}, "bar_grade"),
        ({"height_mm": 150}, "Raise it"),
    ],
)
def test_a_cap_that_cannot_be_built_is_refused(draft, cap, words):
    assert words in "\n".join(draft.place(TWO, count=2, cap=cap).problems())


@pytest.mark.parametrize(
    ("pairs", "words"),
    [([(1, 9)], "no support named F9"), ([(1, 1)], "Both ends"), ([(1, 2), (2, 1)], "Keep one")],
)
def test_a_beam_to_nowhere_is_refused(draft, pairs, words):
    (problem,) = draft.place(TWO).join(*pairs).problems()
    assert words in problem and "beams" in problem


def test_two_supports_in_one_place_are_refused(draft):
    (problem,) = draft.place([(3, 4), (3, 4)]).problems()
    assert "F1" in problem and "loads.csv" in problem


def test_piles_of_two_supports_may_not_overlap(draft):
    assert draft.place([(0, 0), (1.8, 0)], (1600, 1600), 2).check().verdict == "ng"
    assert "pile-spacing" in draft.not_ok()


def test_half_a_plan_is_refused(draft):
    draft.place(TWO).rows[1][4:6] = ["", ""]
    assert "x_m" in draft.problems()[0]
    assert "x_m and y_m" in draft.reset().join((1, 2)).problems()[0]


def test_places_in_millimetres_are_converted(draft):
    draft.place([(0, 0), (6000, 0)]).columns[4:6] = ["X (mm)", "Y (mm)"]
    assert [pile.x_m for pile in draft.check().piles] == [0, 6, 0, 6]


def test_the_beams_forces_are_saved_as_a_table(draft, run, tmp_path):
    path = draft.place(TWO).join((1, 2)).write()
    (beam,) = run("check", path, "--json", "--beams", tmp_path / "b.csv").json()["beams"][1:]
    header, _, row = csv.reader((tmp_path / "b.csv").read_text("utf-8-sig").splitlines())
    assert float(row[header.index("Start M (kN·m)")]) == pytest.approx(beam["start_moment_knm"], abs=0.05)


@pytest.mark.slow
def test_a_plan_survives_a_workbook(draft, run, tmp_path):
    draft.place(TWO, (1600, 1800), 2, {"piles_mm": [[0, -900], [0, 900]], "column_mm": [700, 600]}, 30).join(
        (1, 2)
    )
    draft.cases["E"] |= {
        "direction_deg": 20,
        "through_m": [2.5, 0.5],
        "includes_beam_forces": True,
        "includes_eccentricity": False,
    }
    draft.data |= {
        "ground_level_m": 5,
        "foundation": {"add_cap_weight": True},
        "grid": [{"name": "1", "x_m": 0}],
        "moments": [{"support": "F1", "case": "L", "mx_knm": 50}],
        "offsets": [{"support": "F2", "pile_number": 2, "dx_mm": 40, "dy_mm": -90}],
    }
    draft.boring |= {"collar_level_m": 5.5, "x_m": 1, "y_m": 2}
    for number, source in enumerate([draft.write(), ROOT / "examples/l-shaped/project.toml"]):
        book, back = tmp_path / f"{number}.xlsx", tmp_path / f"back{number}/project.toml"
        assert run("convert", source, book).exit_code == run("convert", book, back).exit_code == 0
        results = [kuicalc.check(path) for path in (source, book, back)]
        assert len({(one.checks, one.piles, one.beams) for one in results}) == 1
