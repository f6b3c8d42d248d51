import copy
import itertools
from math import pi

import pytest
from pytest import approx

import kuicalc
from kuicalc.design.foundation.quantities import project_quantities
from kuicalc.design.sizing.search import size
from kuicalc.files.project.reader import read_project

WALLS, DEPTHS, COUNTS, BARS = (9, 12, 16), (13, 17, 21), (1, 2), ("8-D19", "12-D25")


def small_space(draft):
    draft.pile["sizing"] = {"only": True, "tip_depth_m": list(DEPTHS), "count": "1..2", "bars": list(BARS)}
    draft.segment["sizing"] = {"wall_mm": list(WALLS)}
    draft.cases["E"]["shear_kn"] = 480
    draft.data["prices"] = {"steel_per_t": 200, "concrete_per_m3": 0}


def test_a_small_space_gives_the_true_optimum(draft):
    small_space(draft)
    project, passing = read_project(draft.write()), {}
    for wall, depth, count, bars in itertools.product(WALLS, DEPTHS, COUNTS, BARS):
        draft.segment |= {"wall_mm": wall, "length_m": depth - 1}
        draft.head |= {"bars": bars, "bar_circle_mm": 600 + int(bars[-2:])}
        draft.rows[0][3] = count
        result = draft.check()
        of_loads = [
            row.ratio for row in result.checks if row.check not in ("head-details", "joint-anchorage")
        ]
        if result.verdict == "ok" and max(of_loads) <= 0.95:
            bar_mm3 = {"8-D19": 8 * 286.5, "12-D25": 12 * 506.7}[bars] * 1200
            passing[wall, depth, count, bars] = count * (
                pi * wall * (600 - wall) * (depth - 1) * 1e3 + bar_mm3
            )
    assert 3 < len(passing) < 30
    for most_enumerated in (1000, 0):
        sizing = size(project, most_enumerated=most_enumerated)
        chosen = {key.name: value for key, value in sizing.best.design.items()}
        assert tuple(map(chosen.get, ("wall_mm", "tip_depth_m", "count", "bars"))) == min(
            passing, key=passing.get
        )
        assert sizing.is_optimum == bool(most_enumerated) and sizing.binding


def test_the_best_so_far_is_told_as_the_search_goes(draft):
    small_space(draft)
    told, shares = [], []
    sizing = size(read_project(draft.write()), show=shares.append, most_enumerated=0, found=told.append)
    costs = [one.best.objective for one in told]
    assert all(one.best.passes and not one.is_final for one in told) and sizing.is_final
    assert costs == sorted(set(costs), reverse=True) and costs[-1] == sizing.best.objective
    assert shares == sorted(shares) and shares[-1] == 1


def test_the_new_project_keeps_comments_and_paths_and_passes(draft, run, tmp_path):
    small_space(draft)
    draft.rows[0][3:] = [2, 700, 900]
    draft.cases["E"]["shear_kn"] = 100
    path = draft.write()
    path.write_text(path.read_text().replace("head_depth_m = 1", "head_depth_m = 1  # 意匠図による"), "utf-8")
    result = run("size", path, "--out", tmp_path / "new" / "b.toml", "--json")
    record = result.json()
    assert (
        result.exit_code == 0
        and record["is_optimum"]
        and record["counts"] == {"F1": 1}
        and record["saving"] > 0.5
    )
    assert "# 意匠図による" in (tmp_path / "new" / "b.toml").read_text("utf-8") and record["runners_up"]
    assert kuicalc.check(tmp_path / "new" / "b.toml").verdict == "ok"
    assert run("size", path, "--out", path).exit_code == 2


@pytest.mark.slow
def test_with_nothing_that_passes_it_names_the_block(draft, run, tmp_path):
    small_space(draft)
    draft.rows[0][4] = 4000
    result = run("size", draft.write(), "--out", tmp_path / "b.toml")
    assert result.exit_code == 1 and "nearest miss" in result.stdout and "Ground bearing" in result.stdout
    assert not (tmp_path / "b.toml").exists()


@pytest.mark.parametrize("method", ["screw", "nodular"])
@pytest.mark.slow
def test_a_large_space_gives_a_lighter_design_that_can_be_built(draft, method):
    getattr(draft, f"make_{method}")()
    draft.pile["sizing"] = {"diameter_mm": "450..600", "tip_depth_m": "15..22"}
    sizing = size(read_project(draft.write()))
    assert (
        sizing.best.passes and not sizing.is_optimum and sizing.best.objective < 0.7 * sizing.before.objective
    )
    (pile,) = sizing.space.project_of(sizing.best.design).piles.values()
    ((count, bar), circle), diameter = pile.head.rings[0], pile.segments[0].diameter_mm
    assert 450 <= diameter <= 600 and 15 <= pile.tip_depth_m <= 22 and circle == diameter + bar
    assert pi * circle / count >= 2.7 * bar and pile.head.cap_width_mm >= 2.5 * diameter


def test_a_makers_products_are_kept_whole(draft):
    draft.make_screw()
    products = [[406.4, 12, 700, 32], [508, 12, 900, 45], [609.6, 14, 1200, 60]]
    draft.pile["sizing"] = {"only": True, "products": products}
    draft.rows[0][4:] = [450, 600]
    design = {key.name: value for key, value in size(read_project(draft.write())).best.design.items()}
    assert [
        design[name] for name in ("diameter_mm", "wall_mm", "wing_diameter_mm", "wing_thickness_mm")
    ] == products[1]


def test_the_mass_of_a_pile(draft):
    rings, bars = 2 * pi * (576 - 9) * (9 * 25 + 49 / 2), 12 * 506.7 * 1200
    quantities = project_quantities(read_project(draft.write()))
    assert quantities.steel_t == approx(7.85e-9 * (pi * 12 * 588 * 20_000 + rings + bars))
    assert quantities.concrete_t == approx(2.4 * (1.5**2 * 1.2 + pi * 0.288**2 * 0.6))


@pytest.mark.parametrize(
    ("ranges", "words"),
    [
        ({"wing_diameter_mm": [900]}, "no such choice"),
        ({"diameter_mm": "610..690"}, None),
        ({"diameter_mm": "800..500"}, "bounds such as"),
        ({"bars": ["12-D26"]}, "12-D26"),
        ({"count": [1.5]}, "1.5"),
        ({"cap_height_mm": [300]}, "No value in this range"),
        ({"products": [[600, 9, 900, 30]]}, "a screw pile"),
    ],
)
def test_a_range_that_cannot_be_kept_is_an_error(draft, ranges, words):
    draft.pile["sizing"] = ranges
    with pytest.raises(kuicalc.InputError, match=words or "No value in this range"):
        size(read_project(draft.write()))


def test_ranges_survive_a_workbook(draft, run, tmp_path):
    small_space(draft)
    draft.pile["sizing"]["products"] = [[600, 12], [508, 9]]
    assert run("convert", draft.write(), tmp_path / "a.xlsx").exit_code == 0
    old, new = read_project(draft.write()), read_project(tmp_path / "a.xlsx")
    assert (new.piles, new.prices) == (old.piles, old.prices)


def series(run, *arguments):
    chart = run("chart", *arguments, "--json").json()
    return {one["name"]: dict(zip(chart["places"], one["values"], strict=True)) for one in chart["series"]}


def test_the_charts_have_the_sources_figures(run):
    alpha = series(run, "apparent-alpha")
    assert (alpha["Trapezoid"][1.5], alpha["Trapezoid"][3]) == approx((1.42, 2.08), abs=0.005)
    assert alpha["Stepped"][1.5] == approx(1.38, abs=0.005)
    thickness = series(run, "wing-thickness", "attachment=helical", "diameter_mm=200")["Uniform"]
    assert [200 * ratio / thickness[ratio] for ratio in (1.5, 2, 3)] == approx(
        [27.66, 17.35, 12.06], abs=0.005
    )
    joint = {"diameter_mm": 600, "bars": "12-D25", "bar_circle_mm": 625, "fc_mpa": 27, "bar_yield_mpa": 345}
    stiffness = series(run, "joint-stiffness", *(f"{key}={value}" for key, value in joint.items()))["Kθ"]
    assert (
        stiffness[1000] == approx(kuicalc.joint(axial_kn=1000, **joint).k_theta_knm_rad)
        and min(stiffness) > -2100
    )


def test_capacity_with_depth(draft, run, tmp_path):
    draft.pile["segments"] = [draft.segment | {"length_m": 8}, copy.copy(draft.segment)]
    push = series(run, "capacity", "--project", draft.write())["Push (long term)"]
    for depth in (6, 30):
        assert push[depth] == approx((300 * 15 * pi * 0.09 + 50 * pi * 0.6 * (depth - 1)) / 3)
    assert push[39.75] is None
    assert run("chart", "capacity", "--project", draft.write(), "--out", tmp_path / "a.png").exit_code == 0
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    assert (
        run("chart", "capacity", "--project", draft.write(), "--out", tmp_path / "loads.csv").exit_code == 2
    )


@pytest.mark.slow
def test_what_no_size_can_settle_leaves_the_verdict_incomplete(draft, run):
    draft.load("unsafe/long-only").pile["sizing"] = {"only": True, "count": [1, 2]}
    found = run("size", draft.write(), "--json").json()
    assert (found["verdict"], found["counts"], found["after"]["passes"]) == ("incomplete", {"F1": 1}, False)
    assert [one["check"] for one in found["left_open"]] == ["load-cases"]


@pytest.mark.slow
def test_an_acceptance_does_not_let_sizing_leave_the_log(draft, run):
    """The shallowest tip stands in fill, where bearing has no result."""
    draft.boring["layers"].insert(0, {"bottom_m": 15, "soil": "fill", "n": 15, "fines_percent": 40})
    draft.pile["sizing"] = {"only": True, "tip_depth_m": [12, 21]}
    draft.rows[0][4:], draft.data["accepted"] = [300, 400], {"ground-bearing": "Load test at 21 m"}
    found = run("size", draft.write(), "--json").json()
    assert [one["after"] for one in found["choices"] if one["choice"] == "tip_depth_m"] == [21]
