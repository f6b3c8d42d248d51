"""What an OK accounts for: each screen's edges, the engineer's acceptances, and ordinary designs staying quiet."""

import copy
import re
from math import pi, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from outcomes import analysis_of
from pytest import approx

import kuicalc
from kuicalc.document.blocks import Table, cell_text
from kuicalc.reports.project import project_document
from kuicalc.reports.project.defaults import defaults_table
from kuicalc.reports.settings import label_of

AREA, GIRTH = pi * 0.09, pi * 0.6
CLAY = {"bottom_m": 18, "soil": "clay", "n": 6, "qu_kpa": 100}
GRAVEL = {"bottom_m": 30, "soil": "gravel", "n": 50}


def plain(draft, method="bored"):
    """Through firm clay, 3 m into dense gravel."""
    draft.reset()
    draft.boring["layers"] = [CLAY.copy(), GRAVEL.copy()]
    if method == "screw":
        draft.make_screw(diameter_mm=900)
        draft.segment["wall_mm"] = 16
    elif method == "nodular":
        draft.make_nodular()
    else:
        del draft.pile["plug_ratio"]
        draft.pile["method"] = method
    draft.pile["spacing_mm"] = 2000
    return draft


@pytest.mark.parametrize("method", ["bored", "screw", "nodular"])
def test_plain_piles_are_ok_and_quiet(draft, method):
    plain(draft, method).rows += [["F2", "B1", "P1", 4, 4000, 5000], ["F3", "B1", "P1", 2, 1000, -400]]
    draft.cases["E"]["shear_kn"] = 700
    result = draft.check()
    assert (result.verdict, result.warnings, result.accepted) == ("ok", (), ())
    assert {"lower-layer", "negative-friction", "liquefaction"} <= {item.check for item in result.screened}
    assert {"ground-block", "head-details", "head-displacement"} <= {item.check for item in result.checked}
    assert "settlement" in {item.check for item in result.outside}


@pytest.mark.parametrize(
    ("entry_m", "n"), [(-0.2, 6), (0.3, 6), (0.6, (1.4 * 6 + 0.6 * 50 + 2 * 3 * 50) / 8)]
)
def test_a_tip_takes_the_ground_above_until_it_is_a_diameter_in(draft, entry_m, n):
    plain(draft, "nodular").boring["layers"][0] |= {"bottom_m": 21 - entry_m}
    (finding,) = (f for f in draft.check()._outcome.findings if (f.name, f.case) == ("ground-bearing", "L"))
    assert finding.sheet["N_p"] == approx(n)
    assert bool(draft.findings("bearing-layer")) == (entry_m < 0.6)


def test_a_tip_that_has_passed_through_its_bearing_layer(draft):
    plain(draft).boring["layers"] = [GRAVEL | {"bottom_m": 20.9}, {"bottom_m": 40, "soil": "sand", "n": 10}]
    assert draft.one("bearing-layer", "L").capacity == approx((200 * 10 * AREA + (1990 + 10 / 3) * GIRTH) / 3)


@pytest.mark.parametrize(
    ("under", "pressure"),
    [
        ({"soil": "clay", "qu_kpa": 200}, 600 * 2.2**2),  # 2,904 kN/m²
        ({"soil": "sand", "n": 5}, 200 * 5 * 2.2**2),
        ({"soil": "peat"}, 0),
        ({"soil": "unknown", "name": "空洞"}, 0),
    ],
)
def test_weaker_ground_two_diameters_down(draft, under, pressure):
    plain(draft).boring["layers"][1:] = [GRAVEL | {"bottom_m": 22.2}, under | {"bottom_m": 40}]
    assert draft.one("lower-layer", "L").capacity == approx((pressure * AREA + (50 * 17 + 300) * GIRTH) / 3)


def test_a_log_that_ends_just_under_the_tip(draft):
    plain(draft).boring["layers"][1]["bottom_m"] = 21.8
    assert draft.not_ok() == {"lower-layer"} and "down to 22.20 m" in draft.one("lower-layer").reason


def test_a_pile_in_the_crust_over_ground_that_liquefies(draft):
    plain(draft).segment["length_m"] = 6
    draft.boring["layers"] = [GRAVEL | {"bottom_m": 12}, {"bottom_m": 20, "soil": "sand", "n": 4}]
    assert draft.not_ok() == {"lower-layer"} and "will sink" in draft.one("lower-layer").reason
    draft.boring["layers"][1]["bottom_m"] = 12.3
    assert draft.check().verdict == "ok"


def test_a_close_group_in_clay_fails_as_a_block(draft):
    plain(draft).boring["layers"] = [CLAY | {"bottom_m": 60}]
    draft.pile["spacing_mm"], draft.rows[0][3:] = 620, [25, 25 * 500, -25 * 500]
    side = 4 * 0.62 + 0.6
    assert draft.one("ground-bearing", "L").verdict == draft.one("ground-uplift").verdict == "ok"
    push, pull = draft.one("ground-block", "L"), draft.one("ground-block")
    assert (push.verdict, push.capacity) == ("ng", approx((4 * side * 50 * 20 + 300 * side**2) / 75))
    assert (pull.verdict, pull.capacity) == (
        "ng",
        approx((side**2 * 20 * (16 - 9.8) + 4 * side * 1000 / 1.5) / 25),
    )


def test_a_group_loads_a_weak_layer_that_one_pile_does_not(draft):
    plain(draft).boring["layers"][1:] = [GRAVEL | {"bottom_m": 25}, CLAY | {"bottom_m": 60, "qu_kpa": 30}]
    draft.rows[0][3:] = [16, 16 * 1200, 16 * 1300]
    assert draft.not_ok() == {"ground-block", "ground-settlement"}
    sides = 4 * 6.6 * (50 * 17 + 300)
    assert draft.one("ground-block", "L").capacity == approx((sides + 90 * (6.6 + 2 * 4 * 0.3) ** 2) / 48)


@pytest.mark.parametrize(
    ("fill_m", "soft_m", "arises"), [(2, 5.1, True), (2, 5, False), (1.9, 15, False), (1, 15.1, True)]
)
def test_the_screen_for_negative_friction(draft, fill_m, soft_m, arises):
    fill, soft = {"bottom_m": fill_m, "soil": "fill", "n": 5}, CLAY | {"bottom_m": fill_m + soft_m, "n": 2}
    plain(draft).boring["layers"][:0] = [fill, soft]
    assert bool(draft.findings("negative-friction")) == arises


def test_an_ultimate_case_needs_the_ground_displacement_that_liquefaction_gives(draft):
    plain(draft).boring["layers"][:0] = [CLAY | {"bottom_m": 6}, {"bottom_m": 8, "soil": "sand", "n": 2}]
    case = draft.cases["E"] = {"term": "ultimate", "shear_kn": 150}
    assert "Dcy = 16.0 cm" in draft.one("ground-displacement").reason  # 8 % over 2 m
    for size, arises in ((0, True), (10, True), (160, False)):
        case["ground_displacement"] = [
            {"depth_m": 6, "displacement_mm": size},
            {"depth_m": 8, "displacement_mm": 0},
        ]
        assert bool(draft.findings("ground-displacement")) == arises


def test_a_head_that_goes_with_the_ground_has_not_moved(draft):
    points = [{"depth_m": 0, "displacement_mm": 400}, {"depth_m": 40, "displacement_mm": 400}]
    alone = plain(draft).one("head-displacement")
    draft.cases["E"]["ground_displacement"] = points
    assert (alone.capacity, draft.one("head-displacement").demand) == approx((60, alone.demand), rel=1e-4)


def test_a_stated_pin_at_the_tip_of_a_pulled_pile_holds_nothing(draft):
    draft.segment["length_m"], draft.rows[0][4:] = 4, [300, -50]
    assert not draft.findings("tip-shear") and any(
        "taken as free" in note for note in draft.check().estimates
    )
    draft.data["lateral"] = {"tip": "pinned"}
    assert draft.one("tip-shear").verdict == "ng"


@pytest.mark.parametrize(
    ("forces", "words"),
    [
        ([(800, 300), (800, -310)], "look like increments"),
        ([(-800, -900), (-800, -700)], "no push"),
        ([(800, 1900), (800, -300)], None),
    ],
)
def test_load_totals(draft, forces, words):
    plain(draft).rows = [[f"F{n}", "B1", "P1", 1, *pair] for n, pair in enumerate(forces, 1)]
    assert [words in row.reason for row in draft.findings("load-totals")] == [True] * bool(words)
    if not words:
        draft.cases["E"]["base"] = "L"
        assert "already" in draft.findings("load-totals")[0].reason


@pytest.mark.parametrize(
    ("change", "verdict", "words"),
    [
        ({"bars": "32-D29", "bar_circle_mm": 630}, "ng", "pitch"),
        ({"bar_circle_mm": 760}, "out-of-scope", "stand clear"),
        ({"bar_weld_length_mm": 40}, "ng", "weld"),
        ({"cap_height_mm": 600}, "ng", "bond and cover"),
        ({"bar_circle_mm": 565}, "ng", "bore"),
        ({"bar_circle_mm": 480, "infill_length_mm": 200}, "ng", "in the infill"),
        ({"bar_circle_mm": 760, "cap_width_mm": 850}, "ng", "more than this head has"),
    ],
)
def test_heads_that_cannot_be_built_as_they_are_checked(draft, change, verdict, words):
    plain(draft).head |= change
    found = draft.one("head-details", "L")
    assert found.verdict == verdict and words in found.reason and found.advice


def test_short_anchorage_is_a_warning(draft):
    plain(draft).head["cap_height_mm"] = 900
    assert draft.check().verdict == "ok" and "customary 35d, 875 mm" in draft.check().warnings[0]


def test_a_pinned_head_is_not_ok(draft):
    plain(draft, "screw").head["fixity"] = "pinned"
    assert draft.not_ok() == {"head-fixity"}


def as_phc(draft, term="short", **values):
    plain(draft).pile["segments"] = [
        {"kind": "phc", "length_m": 20, "diameter_mm": 600, "grade": "B"} | values
    ]
    draft.pile["head"] = {key: value for key, value in draft.head.items() if not re.search("ring|weld", key)}
    draft.cases["E"]["term"] = term
    return draft


@pytest.mark.parametrize(
    ("values", "limit"), [({"fc_mpa": 50}, 50 / 3.5), ({"compression_long_mpa": 60}, 85 / 3.5), ({}, 24)]
)
def test_an_allowable_stress_is_held_to_its_fc(draft, values, limit):
    assert as_phc(draft, **values).one("body-stress", "L", 1).capacity == approx(limit)


def test_phc_shear_by_aij_2022(draft):
    """The example of PileDesign's manual: D 600, t 90, Fc 85, σe 8, N = 0, M/Qd = 3."""
    of_type = analysis_of(as_phc(draft).check()).of_type("P1")

    def sheet_of(term, moment_knm=3 * 100 * 0.555):
        sheet = of_type.section(0).branch()
        sheet.values |= {"N": 0.0, "Q": 100.0, "M": moment_knm}
        of_type.pile.segments[0].compare_shear(sheet, term)
        return sheet

    short = sheet_of("short")
    assert (short["Q_d"], 0.65 * short["Q_d"]) == approx((185.4, 120.5), abs=0.05)
    assert short["Q_d"] * short["τ_v"] / short["τ_d"] == approx(293.6, abs=0.05)
    assert (short["Q_a"], sheet_of("ultimate")["Q_a"]) == approx((309.0, 150.7), abs=0.05)
    assert sheet_of("ultimate", moment_knm=10)["Q_a"] == approx(2 * 150.7, abs=0.1)


@pytest.mark.parametrize("axial", [-1000, 0, 2500])
def test_sc_shear_by_aij_2022(draft, axial):
    as_phc(draft, "ultimate", kind="sc", wall_mm=90, steel_wall_mm=9, grade="SKK490").loads(E=axial)
    squash = 1.1 * 325 * pi * 8 * 590 / 1000
    expected = 0.75 * 8 * 590 * 1.1 * 325 / sqrt(3) * sqrt(1 - (axial / squash) ** 2) / 1000
    assert draft.one("body-shear", segment=1).capacity == approx(expected)


@pytest.mark.slow
def test_an_acceptance_turns_a_doubt_and_never_a_failure(draft, run, tmp_path):
    draft.load("unsafe/fill-over-soft-clay").data["accepted"] = {"negative-friction": "See <sheet> 4"}
    result = draft.check()
    assert (result.verdict, draft.one("negative-friction", "L").verdict) == ("ok", "accepted")
    assert result.to_dict()["accepted"] == [
        {"check": "negative-friction", "title": "Negative friction", "reason": "See <sheet> 4"}
    ]
    shown = run("check", draft.write(), "--report", tmp_path / "report.html")
    assert shown.exit_code == 0 and "Negative friction: See <sheet> 4" in shown.stdout
    summary = (
        (tmp_path / "report.html").read_text("utf-8").partition("The governing check of each support")[0]
    )
    assert all(
        words in summary for words in ("See &lt;sheet&gt; 4", "Screened out", "Outside this calculation")
    )

    draft.data["accepted"] |= {"ground-bearing": "I say so", "tip-shear": "unused"}
    draft.loads(L=9000)
    result = draft.check()
    assert result.verdict == "ng" and draft.one("ground-bearing", "L").verdict == "ng"
    assert "cannot be accepted" in result.warnings[-2] and "nothing to accept" in result.warnings[-1]


def test_a_screen_that_could_not_be_made_is_not_called_passed(draft):
    plain(draft).boring["layers"][1]["soil"] = "fill"
    draft.data["accepted"] = {"ground-bearing": "Load test"}
    result = draft.check()
    assert "bearing-layer" in {item.check for item in result.outside} - {
        item.check for item in result.screened
    }
    assert draft.one("lower-layer", "L").verdict == "out-of-scope"


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda d: d.data.update(accepted={"negative-fiction": "x"}), "Did you mean negative-friction?"),
        (lambda d: d.data.update(accepted={"load-cases": " "}), "is no reason"),
        (lambda d: d.data.update(accepted={"load-cases": True}), "is no reason"),
        (lambda d: d.cases["E"].update(base="G"), "no case named G"),
        (lambda d: d.cases["E"].update(base="E"), "circle"),
        (lambda d: d.cases["E"].update(cause="wind", surface_acceleration_m_s2=2), "does not shake"),
    ],
)
def test_bad_acceptances_bases_and_causes(draft, change, words):
    change(draft)
    (problem,) = draft.problems()
    assert words in problem


def test_new_keys_go_through_a_workbook_and_back(draft, run, tmp_path):
    draft.load("ground/water-elevation").data["accepted"] = {"load-cases": "=長期は別紙"}
    draft.boring |= {"settling": False, "non_liquefying_tests_m": [10.15, 11.15]}
    draft.cases["W"] = {"term": "short", "shear_kn": 20, "cause": "wind", "base": "E"}
    draft.loads(W=-700)
    expected = draft.check()
    assert draft.one("ground-bearing", "W").demand == 1800
    assert run("convert", draft.write(), tmp_path / "book.xlsx").exit_code == 0
    assert run("convert", tmp_path / "book.xlsx", tmp_path / "back.toml").exit_code == 0
    for name in ("book.xlsx", "back.toml"):
        assert kuicalc.check(tmp_path / name) == expected


def test_the_report_gives_the_fixed_head_beside_the_spring(draft):
    pairs = {
        spring.name: (spring.ratio, fixed.ratio)
        for spring, fixed in plain(draft).check()._outcome.with_fixed_heads
    }
    on_spring = draft.one("body-stress", segment=1).ratio
    draft.head["fixity"] = "fixed"
    assert pairs["body-stress"] == (on_spring, draft.one("body-stress", segment=1).ratio)


# Optional keys, each with a value that a design may fail by.
HARMS = [
    ("data", "aspect_ratio", 6),
    ("case", "surface_acceleration_m_s2", 6.0),
    ("case", "cause", "wind"),
    ("case", "base", "L"),
    ("case", "shear_kn", 900),
    (
        "case",
        "ground_displacement",
        [{"depth_m": 5, "displacement_mm": 300}, {"depth_m": 6, "displacement_mm": 0}],
    ),
    ("lateral", "tip", "fixed"),
    ("lateral", "p_delta", True),
    ("lateral", "soil", "linear"),
    ("boring", "settling", True),
    ("boring", "water_depth_m", 0),
    ("layer", "qu_kpa", 12),
    ("layer", "friction", False),
    ("layer", "can_liquefy", True),
    ("layer", "kh_kn_m3", 20),
    ("layer", "e0_kpa", 50),
    ("layer", "acts_as", "sand"),
    ("pile", "corrosion_mm", 9),
    ("pile", "weight_kn", 0),
    ("segment", "yield_mpa", 100),
    ("head", "fixity", "pinned"),
    ("head", "anchorage_length_mm", 200),
    ("head", "bar_weld_length_mm", 20),
    ("head", "ring_thickness_mm", 1),
    ("head", "modular_ratio", 3),
    ("head", "weld_leg_mm", 1),
]


@pytest.mark.parametrize(("table", "key", "value"), HARMS, ids=[key for _, key, _ in HARMS])
@settings(max_examples=4)
@given(st.sampled_from([-900, 1000, 2600]), st.floats(50, 350))
def test_leaving_a_key_out_never_passes_a_design_in_silence(draft, table, key, value, axial, shear):
    plain(draft).loads(L=1200, E=axial)
    draft.cases["E"]["shear_kn"] = shear
    tables = {
        "case": draft.cases["E"],
        "layer": draft.boring["layers"][0],
        "lateral": draft.data.setdefault("lateral", {}),
    }
    owner = tables[table] if table in tables else getattr(draft, table)
    owner[key] = copy.deepcopy(value)
    with_key = draft.check().verdict
    del owner[key]
    without = draft.check()
    if with_key != "ok" and without.verdict == "ok":
        tables = [block for block in project_document(without._outcome).blocks if isinstance(block, Table)]
        rows = ([cell_text(cell, "en") for cell in row] for table in tables for row in table.rows)
        defaults = [row for row in rows if row[-1].endswith("*")]
        defaults += [[cell.en for cell in row] for row in defaults_table(without._outcome).rows]
        assert any(row[1].startswith(label_of(key).en) for row in defaults)


NOTHING = [
    {"soil": "peat", "n": 3},
    {"soil": "sand", "n": 2},  # it liquefies
    {"soil": "clay", "n": 0},
    {"soil": "unknown", "name": "空洞"},
    {"soil": "fill", "n": 0},
]


@given(
    st.lists(st.sampled_from(NOTHING), min_size=1, max_size=3),
    st.sampled_from(["bored", "screw", "nodular"]),
    st.sampled_from([None, "pinned", "fixed", "free"]),
    st.floats(1, 500),
    st.floats(0, 50),
)
def test_a_pile_with_nothing_holding_it_never_passes(draft, layers, method, tip, axial, shear):
    plain(draft, method).loads(L=axial, E=axial)
    draft.pile["segments"][-1]["length_m"] -= 4  # liquefaction is judged to 20 m
    draft.pile |= {"enlarged_length_m": 2} if method == "nodular" else {}
    draft.boring["layers"] = [layer | {"bottom_m": 30 * n / len(layers)} for n, layer in enumerate(layers, 1)]
    draft.boring["settling"] = False
    draft.cases["E"] |= {"shear_kn": shear, "cause": "earthquake"}
    draft.data["lateral"] = {"tip": tip} if tip else {}
    assert "ground-bearing" in draft.not_ok()
