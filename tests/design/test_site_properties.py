"""Whole buildings on random sites: what must change no ratio, and what must never make a failure pass."""

import copy
import math
import random

import pytest

SEEDS = range(6)
FAILING = ("ng", "not-checked", "out-of-scope")
ANGLE_DEG = 37


def _log(rng, top_m, place):
    """The clay under the gravel is one clay in every log: barely overconsolidated, at whatever depth."""
    borne_kpa = 18 * 4 + 16 * (top_m - 4) + 18 * 5 + 16 * 3.5 - 9.8 * (top_m + 8.5 - 2)
    clay = {"soil": "clay", "n": rng.randint(2, 8), "cc": 0.5, "void_ratio": 1.3, "pc_kpa": 420}
    layers = [
        {"bottom_m": 4, "soil": "sand", "n": rng.randint(6, 16), "fines_percent": 30},
        clay | {"bottom_m": top_m},
        {"bottom_m": top_m + 5, "soil": "gravel", "n": rng.randint(35, 60)},
        {
            "bottom_m": top_m + 12,
            "soil": "clay",
            "n": 9,
            "qu_kpa": 140,
            "cc": 1.2,
            "void_ratio": 1.4,
            "pc_kpa": borne_kpa + 5,
        },
        {"bottom_m": top_m + 25, "soil": "sand", "n": 50},
    ]
    return {"water_depth_m": 2, "layers": layers, "collar_level_m": 5.0, "settling": False} | place


def building(draft, seed, is_placed):
    """Six supports on beams, over a gravel that slopes and has clay below."""
    rng = random.Random(seed)
    draft.place([(x, y) for y in (0, 7) for x in (0, 9, 18)]).join(
        (1, 2), (2, 3), (4, 5), (5, 6), (1, 4), (3, 6)
    )
    corners = [(-2, -1), (20, 1), (18, 9), (0, 8)][: rng.randint(2, 4)]
    draft.data["borings"] = {
        f"B{number}": _log(rng, rng.randint(175, 215) / 10, {"x_m": x, "y_m": y} if is_placed else {})
        for number, (x, y) in enumerate(corners, 1)
    }
    draft.data["ground_level_m"] = 5.0
    draft.cases["E"] |= {"shear_kn": rng.randint(600, 1800), "direction_deg": 0}
    for row in draft.rows:
        load = rng.randint(1000, 2000)
        row[1], row[-2:] = rng.choice(list(draft.data["borings"])), (load, load + 10 * row[4] - 90)
    return rng


def ratios(result, name=lambda support: support):
    return {(name(row.support), row.case, row.check, row.segment): row.ratio or 0 for row in result.checks}


def failing(result):
    return {(row.support, row.case, row.check) for row in result.checks if row.verdict in FAILING}


def _turned(x, y):
    cosine, sine = math.cos(math.radians(ANGLE_DEG)), math.sin(math.radians(ANGLE_DEG))
    return 1000 + x * cosine - y * sine, -300 + x * sine + y * cosine


def turn_and_move(draft):
    for row in draft.rows:
        row[4:7] = *_turned(*row[4:6]), ANGLE_DEG
    for log in draft.data["borings"].values():
        if "x_m" in log:
            log["x_m"], log["y_m"] = _turned(log["x_m"], log["y_m"])
    draft.cases["E"]["direction_deg"] = ANGLE_DEG


def shift_the_datum(draft):
    draft.data["ground_level_m"] += 123.45
    for log in draft.data["borings"].values():
        log["collar_level_m"] += 123.45


def rename_and_reorder(draft):
    names = dict(zip(draft.data["borings"], "ZYXW", strict=False))
    draft.data["borings"] = {names[name]: log for name, log in reversed(draft.data["borings"].items())}
    draft.rows.reverse()
    draft.data["beams"].reverse()
    for row in draft.rows:
        row[:2] = f"{row[0]}x", names[row[1]]
    for beam in draft.data["beams"]:
        beam["from"], beam["to"] = f"{beam['from']}x", f"{beam['to']}x"


def split_every_stratum(draft):
    for log in draft.data["borings"].values():
        halves = ((layer | {"bottom_m": layer["bottom_m"] - 1.7}, layer) for layer in log["layers"])
        log["layers"] = [half for pair in halves for half in pair]


@pytest.mark.parametrize("seed", SEEDS)
def test_no_ratio_depends_on_names_order_axes_datum_or_slicing(draft, seed):
    building(draft, seed, is_placed=seed % 3)
    before = ratios(draft.check())
    for change in (turn_and_move, shift_the_datum, rename_and_reorder, split_every_stratum):
        change(draft)
        after = ratios(draft.check(), lambda support: support and support.removesuffix("x"))
        # The lateral solver stops at a residual of this order.
        assert after == pytest.approx(before, rel=1e-5, abs=1e-7), change.__name__


@pytest.mark.parametrize("seed", SEEDS)
def test_the_name_typed_in_a_row_changes_nothing_where_the_logs_have_places(draft, seed):
    rng = building(draft, seed, is_placed=True)
    before = ratios(draft.check())
    for row in draft.rows:
        row[1] = rng.choice(list(draft.data["borings"]))
    assert ratios(draft.check()) == before


@pytest.mark.parametrize("seed", SEEDS)
def test_what_fails_on_any_log_with_no_place_fails_whatever_is_typed(draft, seed):
    building(draft, seed, is_placed=False)
    as_typed, logs, alone = failing(draft.check()), draft.data["borings"], set()
    for name, log in logs.items():
        draft.data["borings"] = {name: log}
        for row in draft.rows:
            row[1] = name
        alone |= failing(draft.check())
    draft.data["borings"] = logs
    assert alone
    assert alone <= as_typed & failing(draft.check())


@pytest.mark.parametrize("seed", SEEDS)
def test_shortening_a_log_hides_nothing_that_a_deeper_one_shows(draft, seed):
    building(draft, seed, is_placed=seed % 3)
    before, logs = failing(draft.check()), draft.data["borings"]
    assert {check for *_, check in before} & {"lower-layer", "ground-settlement", "differential-settlement"}
    for name in logs:
        draft.data["borings"] = copy.deepcopy(logs)
        layers = draft.data["borings"][name]["layers"]
        layers[2:] = [layers[2] | {"bottom_m": layers[2]["bottom_m"] - 1}]
        assert before - failing(draft.check()) == set(), name
