"""What sizing proposes can be made, carried and driven. Each rule is checked here on the saved project's own keys."""

import itertools
from math import dist, pi

import pytest
import tomlkit
from conftest import ROOT
from hypothesis import given
from hypothesis import strategies as st
from proposals import Sized, layered

import kuicalc
from kuicalc.design.sizing import buildability


@given(st.integers(8, 240))
def test_a_length_is_cut_into_the_fewest_pieces_that_can_be_carried(halves):
    pieces = buildability.pieces_m(halves / 2)
    assert sum(pieces) == halves / 2 and 15 * (len(pieces) - 1) < halves / 2
    assert all(4 <= piece <= 15 for piece in pieces) and all(piece % 1 == 0 for piece in pieces[:-1])


def make_precast(draft, length):
    del draft.pile["plug_ratio"]
    for key in ("inner_rings", "ring_thickness_mm", "weld_leg_mm", "weld_strength_mpa", "infill_length_mm"):
        del draft.head[key]
    top = {
        "kind": "sc",
        "length_m": 2,
        "diameter_mm": 600,
        "wall_mm": 90,
        "steel_wall_mm": 9,
        "grade": "SKK490",
    }
    lower = {"kind": "phc", "length_m": length - 2, "diameter_mm": 600, "grade": "B"}
    draft.pile |= {"method": "bored", "segments": [top, lower], "sizing": {"diameter_mm": [500, 600]}}


@pytest.mark.parametrize(("length", "pieces"), [(6.5, {1}), (26, {2, 3}), (44.3, {3, 4})])
def test_the_number_of_precast_pieces_follows_the_length(draft, length, pieces):
    make_precast(draft, length)
    layered(draft, length - 0.5)
    (sized := Sized(draft.write())).require_custom()
    assert len(sized.lengths()) in pieces and set(sized.lengths()) <= set(range(4, 16))
    head, diameter = sized.piles["P1"]["head"], sized.piles["P1"]["segments"][0]["diameter_mm"]
    assert head["cap_width_mm"] >= 2.5 * diameter
    assert head["cap_height_mm"] - head["embedment_mm"] >= 35 * int(head["bars"][-2:]) + 70


def test_a_fixed_length_that_nobody_makes_is_kept_and_told(draft):
    make_precast(draft, 26)
    draft.pile["sizing"] = {"only": True, "count": [1, 2]}
    sized = Sized(draft.write())
    assert sized.lengths() == [2, 24] and any(
        "A piece of 2, 24 m" in text for text in sized.record["warnings"]
    )


def test_a_wing_gets_a_tube_and_stops_short_in_hard_ground(draft):
    draft.make_screw()
    layered(draft, 19.5)
    draft.pile["sizing"] = {"diameter_mm": [400, 500]}
    draft.loads(L=1500, E=1900)
    (sized := Sized(draft.write())).require_custom()
    wing, (*shaft, tube) = sized.piles["P1"]["wing"], sized.piles["P1"]["segments"]
    assert tube["length_m"] == 1 and tube["wall_mm"] > shaft[-1]["wall_mm"] and shaft[-1]["length_m"] <= 14
    assert wing["thickness_mm"] <= min(3 * tube["wall_mm"], (wing["diameter_mm"] - tube["diameter_mm"]) / 6)
    assert 1 + sum(sized.lengths()) <= 19.5 + 3


def test_a_pipe_does_not_take_the_place_of_concrete_because_it_is_lighter(draft):
    draft.make_nodular()
    draft.pile["sizing"] = {"diameter_mm": "fixed", "tip_depth_m": "fixed"}
    top, *lower = Sized(draft.write()).piles["P1"]["segments"]
    assert top["length_m"] <= 10 and {segment["kind"] for segment in lower} == {"phc"}


def test_a_wing_that_no_plate_can_make_is_named_alone(draft):
    draft.make_screw()
    layered(draft, 19.5)
    draft.pile["certificate"]["alpha"], draft.pile["sizing"] = 400, {"diameter_mm": [500]}
    blocked = {one["check"] for one in Sized(draft.write()).record["blocked_by"]}
    assert "wing-stress" in blocked and all(check.startswith("wing") for check in blocked)


def test_a_project_that_is_ok_is_not_made_incomplete(draft):
    """The longer pile reaches over 15 m of soft clay, which raises the question of negative friction."""
    draft.boring["layers"] = [
        {"bottom_m": 25, "soil": "sand", "n": 15, "fines_percent": 40},
        {"bottom_m": 42, "soil": "clay", "n": 2, "qu_kpa": 50},
        {"bottom_m": 60, "soil": "gravel", "n": 50},
    ]
    draft.data["prices"] = {"steel_per_t": 1, "concrete_per_m3": 1, "per_pile": 1000}
    draft.pile["sizing"] = {"only": True, "tip_depth_m": [21, 44], "count": [1, 2]}
    draft.rows[0][3:] = [2, 1400, 1500]
    assert draft.check().verdict == "ok"
    assert Sized(draft.write()).record["counts"] == {"F1": 2}
    draft.boring["settling"] = False
    assert Sized(draft.write()).record["counts"] == {"F1": 1}


@pytest.mark.parametrize("lengths", ["fixed", [14, 18]])
def test_a_range_on_the_pipe_above_a_tube_is_kept_and_the_result_can_be_sized_again(draft, tmp_path, lengths):
    draft.make_screw(diameter_mm=1000)
    draft.pile["segments"] = [
        draft.segment | {"length_m": 18, "sizing": {"length_m": lengths}},
        draft.segment | {"length_m": 2, "wall_mm": 16},
    ]
    draft.pile["sizing"] = {"diameter_mm": "fixed", "tip_depth_m": "fixed"}
    (sized := Sized(draft.write())).require_custom()
    assert sum(sized.lengths()[:-1]) in (14, 18) and sum(sized.lengths()) == 20 and max(sized.lengths()) <= 15
    again = Sized(sized.result.write_project(tmp_path / "new" / "a.toml")[0])
    assert again.record["verdict"] == "ok" and again.record["saving"] >= -1e-9


@pytest.mark.parametrize("target", [0.7, None])
def test_the_target_holds_and_is_used(draft, target):
    draft.pile["sizing"] = {"only": True, "tip_depth_m": "8..36"}
    (sized := Sized(draft.write(), target_ratio=target)).require_custom()
    # The ground allows (300·15·π·0.09 + 50·π·0.6·L) / 3 in the long term, against 800 kN.
    needed = (3 * 800 / (target or 0.95) - 300 * 15 * pi * 0.09) / (50 * pi * 0.6)
    assert needed <= sum(sized.lengths()) < needed + 1


def test_a_design_that_passes_but_misses_the_target_is_not_proposed(draft, run, tmp_path):
    draft.pile["sizing"] = {"only": True}
    draft.loads(L=1030)
    assert draft.check().verdict == "ok"
    result = run("size", draft.write(), "--out", tmp_path / "b.toml")
    assert (
        result.exit_code == 1 and "raise target_ratio" in result.stdout and not (tmp_path / "b.toml").exists()
    )


def test_a_design_that_makes_an_acceptance_unnecessary_is_taken(draft):
    """The engineer has accepted a tip in fill. Only the deeper tip is on offer, and it stands in sand."""
    draft.boring["layers"].insert(0, {"bottom_m": 22, "soil": "fill", "n": 15, "fines_percent": 40})
    draft.rows[0][4:] = [300, 400]
    doubts = draft.not_ok()
    draft.data["accepted"] = dict.fromkeys(doubts, "Load test at 21 m")
    assert "ground-bearing" in doubts and not any(
        "nothing to accept" in one for one in draft.check().warnings
    )
    draft.pile["sizing"] = {"only": True, "tip_depth_m": [27]}
    sized = Sized(draft.write())
    assert sum(sized.lengths()) == 26 and {row.verdict for row in sized.check.checks} == {"ok"}
    assert not sized.record["blocked_by"] and any(
        "nothing to accept" in one for one in sized.record["warnings"]
    )


def test_a_new_warning_is_refused_unless_it_is_allowed(draft):
    draft.pile["sizing"] = {"only": True, "cap_width_mm": [1100, 1500]}
    refused = Sized(draft.write())
    (choice,) = (one for one in refused.record["choices"] if one["choice"] == "cap_width_mm")
    assert choice["after"] == 1500 and "customary 1.25D" in choice["bound_by"]["reason"]
    draft.data["sizing"] = {"allow_new_warnings": True}
    allowed = Sized(draft.write())
    assert (
        allowed.piles["P1"]["head"]["cap_width_mm"] == 1100
        and "customary 1.25D" in allowed.record["warnings"][0]
    )


def test_mirror_images_get_the_same_piles_though_the_earthquake_comes_one_way(draft):
    draft.pile["sizing"] = {"only": True, "count": "1..3"}
    draft.rows = [
        ["W", "B1", "P1", 1, 900, 1500 + 900],
        ["M", "B1", "P1", 2, 700, 700],
        ["E", "B1", "P1", 1, 910, 910 - 1500],
    ]
    assert Sized(draft.write()).record["counts"] == {"W": 2, "M": 1, "E": 2}


def test_heavier_caps_are_added_or_else_told(draft):
    draft.pile["sizing"] = {"only": True, "count": "1..4"}
    draft.loads(L=1950, E=2000)  # two piles may take 0.95 · 2 · 1052 = 1999 kN
    told = Sized(draft.write())
    assert (
        told.record["counts"] == {"F1": 2}
        and "weight that the caps have gained" in told.record["warnings"][-1]
    )
    draft.data["foundation"] = {"add_cap_weight": True}
    added = Sized(draft.write())
    assert added.record["counts"] == {"F1": 3} and "caps have gained" not in str(added.record["warnings"])


@pytest.mark.slow
def test_a_cast_in_place_pile_gets_its_shaft_bell_and_cages(draft):
    draft.make_cast_in_place().loads(L=6000, E=7000)
    draft.pile["sizing"] = {"bell_diameter_mm": "..2400", "diameter_mm": "1000..1300", "count": [1]}
    draft.cases["E"]["shear_kn"] = 600
    assert draft.check().verdict == "ng"
    (sized := Sized(draft.write())).require_custom()
    pile = sized.piles["P1"]
    top, lower = pile["segments"]
    assert top["diameter_mm"] < pile["bell_diameter_mm"] <= 2 * top["diameter_mm"]
    assert top["length_m"] >= 5 * top["diameter_mm"] / 1e3 and int(top["hoops"].split("@")[1]) <= 150
    (above, size), (below, lower_size) = (map(int, one["bars"].split("-D")) for one in (top, lower))
    assert (
        size == lower_size and above / 2 <= below <= above and top["bar_circle_mm"] == lower["bar_circle_mm"]
    )


@pytest.mark.slow
def test_a_firms_products_are_chosen_whole_and_saved_by_name(tmp_path):
    sized = Sized(ROOT / "examples/subsiding/project.toml")
    sized.require_custom()
    (saved, *_) = sized.result.write_project(tmp_path / "a.toml")
    pile = tomlkit.parse(saved.read_text("utf-8"))["piles"]["P1"]
    shaft = pile["segments"][0]["diameter_mm"]
    assert shaft != 600 and pile["product"] == f"A-{shaft}" and "tip_area_m2" not in pile
    assert {segment["product"] for segment in pile["segments"][1:]} == {f"PHC105-{shaft}"}
    assert kuicalc.check(saved).verdict == "ok"


def test_a_product_is_refused_on_another_shaft():
    project = kuicalc.read_project(ROOT / "examples/subsiding/project.toml")
    project["piles"]["P1"]["product"] = "A-700"
    with pytest.raises(kuicalc.InputError, match="for a shaft of 700 mm, not 600 mm"):
        kuicalc.check(project)


def on_a_plan(draft):
    draft.place([(0, 0), (9, 0)], cap={"piles_mm": [[0, 0]], "column_mm": [700, 700]}).join((1, 2))
    draft.rows[1][-2:] = [3000, 3400]
    draft.pile["sizing"] = {"diameter_mm": "fixed", "tip_depth_m": "fixed"}


@pytest.mark.slow
def test_caps_are_drawn_anew_and_checked_as_slabs(draft, tmp_path):
    on_a_plan(draft)
    draft.place([(0, 0), (9, 0), (-9, 0)], cap={"piles_mm": [[0, 0]], "column_mm": [700, 700]}).join((1, 3))
    draft.rows[0][-2:] = [3500, 3900]
    (sized := Sized(draft.write())).require_custom()
    assert [row["count"] for row in sized.rows] == [4, 1, 1]
    cap = sized.project["caps"][sized.rows[0]["cap"]]
    assert min(itertools.starmap(dist, itertools.combinations(cap["piles_mm"], 2))) >= 2.5 * 600
    assert cap["width_x_mm"] / 2 - max(x for x, _ in cap["piles_mm"]) >= 1.25 * 600 and cap["column_mm"] == [
        700,
        700,
    ]
    assert {"cap-bending", "cap-shear", "cap-bond"} <= {row.check for row in sized.check.checks}
    for name in ("a.toml", "a.xlsx"):
        assert kuicalc.check(sized.result.write_project(tmp_path / name)[0]).verdict == "ok"


def test_a_cap_that_is_kept_keeps_its_piles(draft):
    on_a_plan(draft)
    draft.data["sizing"] = {"keep_caps": True}
    sized = Sized(draft.write())
    assert sized.record["verdict"] == "ng" and sized.record["counts"] == {"F1": 1, "F2": 1}
    assert sized.project["caps"] == draft.data["caps"] and sized.record["blocked_by"][0]["supports"] == ["F2"]
