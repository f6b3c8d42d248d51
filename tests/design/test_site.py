"""The logs make one site: on one datum, interpolated between their places, or else with the worst governing."""

import math
import pickle

import numpy as np
import pytest
from conftest import CASES
from logs import log_xml, write

import kuicalc
from kuicalc.design.foundation.interpolation import weights

PLACED = CASES / "placed"


def worst(result, check):
    return max(
        (row for row in result.checks if row.check == check),
        key=lambda row: math.inf if row.ratio is None else row.ratio,
    )


def clay_on_gravel(top_m, bottom_m=40, n=50, **more):
    clay = {
        "bottom_m": top_m,
        "soil": "clay",
        "n": 5,
        "qu_kpa": 80,
        "cc": 0.4,
        "void_ratio": 1.2,
        "pc_kpa": 400,
    }
    return {"water_depth_m": 2, "layers": [clay, {"bottom_m": bottom_m, "soil": "gravel", "n": n}], **more}


def on_logs(draft, places=((0, 0), (10, 0)), **logs):
    """Closed pipes of 600 mm to 21 m."""
    draft.place(places)
    draft.data["borings"] = logs
    return draft


def tie(draft, *marks):
    draft.columns.append("tied")
    for row, mark in zip(draft.rows, marks, strict=True):
        row.insert(len(draft.columns) - 1, mark)
    return draft


def test_a_tip_short_of_the_sloping_layer_bears_on_the_clay():
    result = kuicalc.check(PLACED / "sloping-layer-nearest-boring/project.toml")
    row = worst(result, "ground-bearing")
    by_hand = (6 * 40 * math.pi * 0.3**2 + 40 * 13 * math.pi * 0.6) / 3
    assert (result.verdict, row.support, row.ground) == ("ng", "X3Y1", "B1@15.2")
    assert row.capacity == pytest.approx(by_hand)
    assert {(one.boring, one.ground) for one in result.capacities} >= {("B1", "B1@15.2"), ("B2", "B2@15.2")}


def test_a_short_log_has_the_clay_that_its_neighbour_found():
    result = kuicalc.check(PLACED / "short-log-hides-clay/project.toml")
    # By hand it is 204 mm with the building as one raft, and less as its 20 supports.
    assert 0.85 * 204 < worst(result, "ground-settlement").demand < 204
    assert "B1: below 17.00 m the strata are those of B2, which goes deeper." in result.estimates


def test_the_length_of_a_log_does_not_tilt_the_building():
    folder = PLACED / "log-length-tilts-building"
    short, long = (kuicalc.check(folder / name) for name in ("project.toml", "control.toml"))
    settled = {row.support: row.total_mm for row in short.settlement}
    assert short.verdict == "ok"
    assert settled["X3Y3"] == pytest.approx(settled["X4Y3"], rel=1e-6)
    assert list(settled.values()) == pytest.approx([row.total_mm for row in long.settlement], rel=1e-3)
    assert worst(kuicalc.check(folder / "guard.toml"), "differential-settlement").verdict == "ng"


@pytest.mark.parametrize("case", ["sloping-layer-nearest-boring", "short-log-hides-clay"])
def test_the_nearest_sound_design_passes(case):
    assert kuicalc.check(PLACED / case / "control.toml").verdict == "ok"


def test_a_weak_test_under_the_last_stratum_is_not_covered_by_a_neighbours_gravel(draft):
    tests = [(depth + 0.15, 5 if depth < 18 else 50, 30) for depth in range(1, 23)]
    write(draft.folder / "B1.xml", log_xml([(18, "粘土"), (23, "砂礫")], [*tests, (23.15, 2, 30)]))
    alone = on_logs(draft, B1={"log": "B1.xml"}).one("lower-layer", "L")
    draft.data["borings"]["B2"] = clay_on_gravel(18)
    assert draft.one("lower-layer", "L").capacity == pytest.approx(alone.capacity)


def test_weights_are_a_straight_line_along_a_row_and_a_plane_between_three():
    row = np.array([(0, 0), (30, 40), (60, 80.0)])
    assert weights(row, np.array([(6, 8), (45 - 8, 60 + 6), (-30, -40.0)])) == pytest.approx(
        np.array([(0.8, 0.2, 0), (0, 0.5, 0.5), (1, 0, 0)]), abs=1e-8
    )
    corners = np.array([(0, 0), (40, 0), (0, 20.0)])
    assert weights(corners, np.array([(10, 5.0)]))[0] == pytest.approx([0.5, 0.25, 0.25])
    square = np.array([(0, 0), (40, 0), (40, 40), (0, 40.0)])
    assert weights(square, np.array([(20, 20.0)]))[0] == pytest.approx([0.25] * 4)
    assert weights(np.zeros((2, 2)), np.array([(3, 4.0)]))[0] == pytest.approx([0.5, 0.5])


@pytest.mark.parametrize("typed", ["B1", "B2"])
def test_with_no_places_the_worst_log_governs_whichever_is_typed(draft, typed):
    on_logs(draft, B1=clay_on_gravel(18), B2=clay_on_gravel(18, n=35))
    for row in draft.rows:
        row[1] = typed
    row = draft.one("ground-bearing", "L")
    # 300N at the tip; qu/2 over 17 m, and 10/3 of N capped at 30 over 3 m.
    assert row.capacity == pytest.approx(
        (300 * 35 * math.pi * 0.09 + (40 * 17 + 100 * 3) * math.pi * 0.6) / 3
    )
    assert row.ground == "B2"


def test_a_failure_on_a_log_that_the_row_does_not_name_says_so(draft):
    on_logs(draft, B1=clay_on_gravel(18), B2=clay_on_gravel(30))
    row = draft.one("ground-bearing", "L")
    assert row.verdict == "ng" and row.advice.startswith("This is in the ground of B2.")


def test_a_note_that_two_logs_give_is_said_once(draft):
    on_logs(draft, B1=clay_on_gravel(18), B2=clay_on_gravel(18, n=35)).add_pile("P2")
    del draft.data["borings"]["B2"]["layers"][0]["qu_kpa"]
    draft.rows[1][1:3] = "B2", "P2"
    said = [note for note in draft.check().estimates if "qu is estimated" in note]
    assert [note.partition(":")[0] for note in said] in (["P1, P2"], ["P2, P1"])


def test_a_tied_support_has_its_own_log_and_the_report_says_so(draft, tmp_path):
    result = tie(on_logs(draft, B1=clay_on_gravel(18), B2=clay_on_gravel(18, n=35)), "○", "").check()
    assert {(row.support, row.ground) for row in result.checks if row.check == "ground-bearing"} == {
        ("F1", "B1"),
        ("F2", "B2"),
    }
    result.write_report(tmp_path / "report.html", language="en")
    assert "The engineer ties F1 to B1." in (tmp_path / "report.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("mark", "boring", "said"), [("perhaps", "B1", "is not valid"), ("true", "", "no boring to tie")]
)
def test_a_tie_that_says_nothing_is_refused(draft, mark, boring, said):
    tie(on_logs(draft, B1=clay_on_gravel(18)), mark, "").rows[0][1] = boring
    with pytest.raises(kuicalc.InputError, match=said):
        draft.check()


@pytest.mark.parametrize(
    ("x_m", "first_m", "is_doubted"), [(20, 15, True), (14, 15, False), (60, 17.5, False)]
)
def test_a_slope_may_go_on_beyond_the_last_boring(draft, x_m, first_m, is_doubted):
    """From 15 to 19 m in 10 m, it is at 23 m by x = 20, and at 20.6 m by x = 14. The tips are at 21 m."""
    on_logs(
        draft,
        [(0, 0), (x_m, 0)],
        B1=clay_on_gravel(first_m, x_m=0, y_m=0),
        B2=clay_on_gravel(19, x_m=10, y_m=0),
    )
    doubts = [row.reason for row in draft.check().checks if row.check == "site-logs"]
    assert ["23.0 m beyond them, and the piles of F2" in doubt for doubt in doubts] == [True] * is_doubted


def test_strata_that_do_not_match_are_not_interpolated(draft):
    no_layer = clay_on_gravel(39, n=20, x_m=40, y_m=0)
    on_logs(draft, [(0, 0), (10, 0)], B1=clay_on_gravel(18, x_m=0, y_m=0), B2=no_layer)
    grounds = {row.support: row.ground for row in draft.check().checks if row.check == "ground-bearing"}
    assert grounds == {"F1": "B1", "F2": "B2"}


def test_an_upper_layer_that_one_log_lacks_is_not_joined_to_the_deep_one(draft):
    """On a line from 10 to 25 m, a tip at 21 m would be in gravel that neither log has there."""
    first = clay_on_gravel(10, 14, x_m=0, y_m=0)
    first["layers"] += clay_on_gravel(25)["layers"]
    on_logs(draft, [(20, 0)], B1=first, B2=clay_on_gravel(25, x_m=40, y_m=0))
    draft.segment["length_m"] = 17.5
    assert "@" not in draft.one("ground-bearing", "L").ground


def test_logs_with_no_places_that_settle_unequally_leave_a_doubt(draft):
    soft = clay_on_gravel(18, 25)
    soft["layers"] += [
        {"bottom_m": 40, "soil": "clay", "n": 6, "qu_kpa": 120, "cc": 1, "void_ratio": 1.5, "pc_kpa": 260}
    ]
    on_logs(draft, [(0, 0), (4, 0)], B1=clay_on_gravel(18), B2=soft)
    draft.data["coefficients"] = {"settlement_angle_rad": 0.001}
    assert worst(draft.check(), "site-logs").verdict == "not-checked"
    assert not [row for row in tie(draft, "true", "true").check().checks if row.check == "site-logs"]


def logged(draft, collars_m):
    """Logs of one level site, whose gravel begins at an elevation of -8 m."""
    for name, collar in collars_m.items():
        top = collar + 8
        tests = [
            (depth + 0.15, 5 if depth < top else 50, 30) for depth in np.arange(top % 1 + 1, 35).tolist()
        ]
        xml = log_xml([(top, "粘土"), (36, "砂礫")], tests)
        write(
            draft.folder / f"{name}.xml",
            xml.replace("<掘進角度>", f"<孔口標高>{collar}</孔口標高><掘進角度>"),
        )
    return on_logs(draft, **{name: {"log": f"{name}.xml"} for name in collars_m})


def test_a_log_with_an_override_can_be_moved(draft):
    first, second = logged(draft, {"B1": 10.0, "B2": 10.0}).data["borings"].values()
    first |= {"x_m": 0, "y_m": 0, "overrides": [{"layer": 1, "n": 3, "pc_kpa": 300}]}
    second.clear()
    second |= clay_on_gravel(19, x_m=20, y_m=0)
    assert "B1@18-18.5" in {row.ground for row in draft.check().capacities}


def test_logs_are_levelled_by_the_collars_that_they_record(draft):
    logged(draft, {"B1": 10.0, "B2": 9.6}).data["ground_level_m"] = 9.8
    logs = draft.check()._outcome.foundation.site.datum.logs
    assert [log.layers[-1].top_m for log in logs.values()] == [17.8, 17.8]


@pytest.mark.parametrize("level", [{}, {"ground_level_m": 0}])
def test_collars_far_from_the_ground_level_are_asked_for(draft, level):
    logged(draft, {"B1": 10.0, "B2": 8.0}).data |= level
    assert "collar_level_m" in worst(draft.check(), "site-logs").reason
    draft.data["ground_level_m"] = 8
    for boring, collar in zip(draft.data["borings"].values(), (10, 8), strict=True):
        boring["collar_level_m"] = collar
    assert not [row for row in draft.check().checks if row.check == "site-logs"]


def test_the_documents_have_the_figures_of_the_log_that_governs_each(draft, tmp_path):
    """B1 is the softer at the heads, and B2 the weaker at the tips."""
    soft = clay_on_gravel(18)
    soft["layers"][0] |= {"n": 2}
    result = on_logs(draft, B1=soft, B2=clay_on_gravel(18, n=35)).join((1, 2)).check()
    alone = {}
    for name, log in draft.data["borings"].items():
        for row in draft.rows:
            row[1] = name
        alone[name] = on_logs_alone(draft, name, log)
    assert worst(result, "body-stress").ratio == worst(alone["B1"], "body-stress").ratio
    assert worst(result, "ground-bearing").ratio == worst(alone["B2"], "ground-bearing").ratio
    assert result.beams == alone["B1"].beams != alone["B2"].beams
    assert result._outcome.long_term_bearing == alone["B2"]._outcome.long_term_bearing
    assert pickle.loads(pickle.dumps(result._outcome)) == result._outcome


def on_logs_alone(draft, name, log):
    draft.data["borings"] = {name: log}
    return draft.check()
