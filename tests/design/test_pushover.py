from math import inf, pi, sqrt, tan, tanh

import numpy as np
import pytest
from pytest import approx
from random_buildings import audit, randomise

import kuicalc
from kuicalc.core.formula import Sheet
from kuicalc.mechanics.lateral.beam import Beam, Length
from kuicalc.mechanics.lateral.pushover import Pushover
from kuicalc.mechanics.lateral.rigid_floor.translation import Floor
from kuicalc.mechanics.lateral.springs import Springs, cell_edges, mesh
from kuicalc.mechanics.section.backbone import Backbone

EI = 205e6 * pi / 64 * (0.598**4 - 0.576**4)  # the draft pipe, corroded
JOINT = {"diameter_mm": 600, "bars": "12-D25", "bar_circle_mm": 625, "fc_mpa": 27, "bar_yield_mpa": 345}
HEAD = {
    "diameter_mm": 600,
    "wall_mm": 12,
    "corrosion_mm": 1,
    "steel_yield_mpa": 325,
    "fc_mpa": 27,
    "infill_length_mm": 600,
}


def pile(length, pressure, plastic_moment, head, tip="free", axial=0.0, joint=inf):
    """`pressure` gives the limit in kN/m at a depth."""
    depth = mesh([0, length], 0.05)
    edges = cell_edges(depth)
    limit = pressure((edges[1:] + edges[:-1]) / 2) * np.diff(edges)
    bed = Springs(depth, 1e5 * np.diff(edges), limit, 3.16, (), Sheet())
    lengths = (Length(0, len(depth) - 1, Backbone.elastic_plastic(EI, plastic_moment)),)
    return Beam(bed, np.full(len(depth) - 1, EI), head, tip, axial, None, lengths, joint)


def clay(depth):
    return 120 + 0 * depth


def sand(depth):
    return 90 * depth


@pytest.mark.parametrize(
    ("beam", "collapse"),
    [
        (pile(25, clay, 900, inf), 2 * sqrt(900 * 120)),
        (pile(25, clay, 900, 0), sqrt(2 * 900 * 120)),
        (pile(25, clay, 900, 3e5, joint=400), sqrt(2 * (900 + 400) * 120)),
        (pile(25, sand, 900, inf), 45 * (3 * 1800 / 90) ** (2 / 3)),
        (pile(3, clay, 9000, inf), 120 * 3),
        (pile(3, clay, 9000, 0), 120 * 3 * (sqrt(2) - 1)),
        (pile(3, sand, 9000, 0, tip="pinned"), 90 * 3**2 / 6),
    ],
    ids=[
        "long fixed",
        "long pinned",
        "weak joint",
        "long in sand",
        "short fixed",
        "short pinned",
        "short on its tip",
    ],
)
def test_collapse_loads_of_plastic_theory(beam, collapse):
    pushover = Pushover(Floor([beam], [1]), collapse / 2, 2.0)
    assert pushover.peak_kn == approx(collapse, rel=0.005)
    assert pushover.end == "level"


def test_the_peak_under_p_delta_is_found_and_passed():
    """A column on a clamped base, whose hinge forms at Q·tan(kh)/k = Mp and then gives Q·h + N·y = Mp."""
    beam = pile(4, lambda depth: 0 * depth, 900, 0, tip="fixed", axial=3000)
    pushover, k = Pushover(Floor([beam], [1]), 100, 1.0), sqrt(3000 / EI)
    assert pushover.peak_kn == approx(900 * k / tan(4 * k), rel=0.002)
    assert pushover.end == "falling"
    assert 4 * pushover.shear_kn[-1] + 3000 * pushover.displacement_m[-1] == approx(900, rel=1e-4)


def stand_free(draft, height, term="ultimate", shear=20):
    """Returns the height of an equal clamped column: stiff ground holds a pile as a clamp 1/β down does."""
    draft.pile["head_depth_m"] = -height
    draft.boring["layers"][0]["py_table"] = [[0.01, 1e6]]
    draft.head |= {"fixity": "pinned", "inner_rings": 0, "infill_length_mm": 0}
    draft.cases["E"] = {"term": term, "shear_kn": shear}
    draft.data["lateral"] = {"element_length_m": 0.02}
    return height + (4 * EI / (1e6 / 1e-5 * 0.6)) ** 0.25


@pytest.mark.parametrize("term", ["short", "ultimate"])
@pytest.mark.parametrize("axial", [2000, -1000])
def test_a_free_standing_pile_is_a_beam_column(draft, term, axial):
    height = stand_free(draft, 8, term)
    draft.rows[0][5] = axial
    k = sqrt(abs(axial) / EI)
    expected = 20 * ((tan if axial > 0 else tanh)(height * k) - height * k) / (axial * k)
    assert draft.check().lateral[0].head_displacement_mm == approx(1e3 * expected, rel=0.002)


def test_a_free_standing_pile_buckles_at_eulers_load(draft):
    height = stand_free(draft, 12)
    assert draft.one("pile-buckling", "L").capacity == approx(
        pi**2 * EI / (2 * height) ** 2 / 2.17, rel=0.001
    )
    draft.rows[0][5] = 1.1 * pi**2 * EI / 24**2
    found = draft.one("body-moment", segment=1)
    assert (found.verdict, found.ratio) == ("ng", None) and "buckles" in found.reason


def ultimate(draft, shear, axial=1000):
    draft.cases["E"] = {"term": "ultimate", "shear_kn": shear}
    draft.rows[0][5] = axial
    return {(row.check): row for row in draft.check().checks if row.case == "E"}


def test_before_yield_the_pushover_is_the_elastic_analysis(draft):
    draft.head |= {"inner_rings": 0, "infill_length_mm": 0}
    draft.data["lateral"] = {"p_delta": True}
    (elastic,) = draft.check().lateral
    checks, joint = ultimate(draft, 150), kuicalc.joint(axial_kn=1000, **JOINT)
    assert draft.check().lateral[0].head_displacement_mm == approx(elastic.head_displacement_mm, rel=1e-4)
    assert (checks["joint-moment"].demand, checks["joint-moment"].capacity) == approx(
        (elastic.head_moment_knm, joint.mu_knm), rel=1e-4
    )
    rotation = checks["joint-rotation"]
    assert (rotation.demand, rotation.capacity) == approx(
        (elastic.head_moment_knm / joint.k_theta_knm_rad, 15 * joint.theta_y_rad), rel=1e-4
    )


def test_the_heads_rotation_is_a_cantilevers(draft):
    """A fixed head on a column with a clamped base: L is half the height, and θ = M·L/3EI."""
    stand_free(draft, 8)
    draft.head |= {"fixity": "fixed", "inner_rings": 2, "infill_length_mm": 50}
    checks = ultimate(draft, 100, axial=0)
    head = kuicalc.filled_head(**HEAD | {"infill_length_mm": 50}, length_mm=4000, axial_kn=0)
    assert checks["head-rotation"].demand == approx(400 * 4 / 3 / EI, rel=0.02)
    assert checks["head-rotation"].capacity == approx(head.theta_95_rad / 1.5, rel=0.01)
    assert (checks["head-moment"].demand, checks["head-moment"].capacity) == approx(
        (400, head.mu_knm), rel=0.01
    )


def test_a_yielded_joint_is_judged_by_its_rotation(draft):
    draft.head["bars"] = "8-D19"
    checks, joint = ultimate(draft, 600, axial=0), kuicalc.joint(axial_kn=0, **JOINT | {"bars": "8-D19"})
    moment, rotation = checks["joint-moment"], checks["joint-rotation"]
    assert (moment.verdict, moment.demand) == (
        "ok",
        approx(joint.mu_knm),
    ) and "judged by its rotation" in moment.reason
    assert rotation.demand > 2 * joint.mu_knm / joint.k_theta_knm_rad
    (pushover,) = draft.check().pushover
    first, limit = (
        pushover.events[0],
        next(e for e in pushover.events if (e.part, e.kind) == ("joint", "limit")),
    )
    assert (first.part, first.kind) == ("joint", "yield") and first.shear_kn < 600
    assert ultimate(draft, 0.98 * first.shear_kn, 0)["joint-moment"].ratio < 1
    assert ultimate(draft, 1.02 * first.shear_kn, 0)["joint-moment"].ratio == 1
    assert ultimate(draft, 0.99 * limit.shear_kn, 0)["joint-rotation"].verdict == "ok"
    assert ultimate(draft, 1.01 * limit.shear_kn, 0)["joint-rotation"].verdict == "ng"


@pytest.mark.parametrize(
    ("check", "head", "axial"),
    [
        ("body-moment", {"fixity": "fixed", "inner_rings": 0, "infill_length_mm": 0}, 1000),
        ("head-moment", {"fixity": "fixed", "inner_rings": 0, "infill_length_mm": 1000}, 1000),
        ("joint-moment", {"fixity": "fixed", "bars": "6-D19"}, 0),
        ("joint-moment", {"fc_mpa": 12, "bars": "6-D16"}, 4000),
    ],
    ids=["body", "head with no rings", "joint taken as fixed", "joint that crushes"],
)
def test_a_brittle_part_fails_at_its_strength_though_the_piles_carry_on(draft, check, head, axial):
    draft.head |= head
    ultimate(draft, 10, axial)
    (pushover,) = draft.check().pushover
    limit = next(e for e in pushover.events if (e.part, e.kind) == (check.split("-")[0], "limit"))
    assert ultimate(draft, 0.9 * limit.shear_kn, axial)[check].verdict == "ok"
    found = ultimate(draft, (limit.shear_kn + pushover.peak_kn) / 2, axial)[check]
    assert found.verdict == "ng" and found.ratio > 1


def test_a_shear_over_the_peak_fails_with_no_number_and_keeps_the_curve(draft, run):
    checks = ultimate(draft, 5000)
    for name in (
        "joint-moment",
        "joint-rotation",
        "head-moment",
        "head-rotation",
        "body-moment",
        "body-shear",
    ):
        assert (checks[name].verdict, checks[name].ratio) == ("ng", None)
    (pushover,) = run("check", draft.write(), "--json").json()["pushover"]
    assert pushover["margin"] == approx(max(point["shear_kn"] for point in pushover["curve"]) / 5000)
    assert f"{int(pushover['peak_kn'])} kN" in checks["body-moment"].reason


def test_a_pile_that_splits_in_two_gives_the_same_answer(draft):
    before = ultimate(draft, 680)
    draft.pile["segments"] = [draft.segment | {"length_m": 3.33}, draft.segment | {"length_m": 16.67}]
    after = ultimate(draft, 680)
    for name in ("joint-rotation", "head-rotation"):
        assert after[name].ratio == approx(before[name].ratio, rel=0.002)


@pytest.mark.parametrize("term", ["short", "ultimate"])
def test_ground_displacement_against_the_closed_form(draft, term):
    """The ground tilts by γ. A long fixed-head pile follows it, and needs M = EI·β·γ to stay upright."""
    draft.head |= {"fixity": "fixed", "inner_rings": 0, "infill_length_mm": 0}
    draft.boring["layers"][0]["py_table"] = [[100, 3000]]
    points = [{"depth_m": 1, "displacement_mm": 50}, {"depth_m": 21, "displacement_mm": 10}]
    draft.cases["E"] = {"term": term, "ground_displacement": points}
    draft.rows[0][5], beta = 0, (30_000 * 0.6 / 4 / EI) ** 0.25
    (row,) = draft.check().lateral
    assert row.head_moment_knm == approx(EI * beta * 0.002, rel=0.005)
    assert row.head_displacement_mm == approx(50 - 2 / (2 * beta), rel=0.001)
    assert row.shear_kn == approx(0, abs=1e-3)


def test_a_py_table_gives_what_the_same_law_gives(draft):
    draft.boring["layers"] = [{"bottom_m": 40, "soil": "clay", "qu_kpa": 1e4, "kh_kn_m3": 9000}]
    draft.cases["E"]["shear_kn"] = 500
    (by_formula,) = draft.check().lateral
    points = "; ".join(f"{y}:{90 * sqrt(y / 10)}" for y in np.geomspace(10 / 3.16**2, 200, 60))
    draft.boring["layers"] = [{"bottom_m": 40, "soil": "clay", "qu_kpa": 1e4, "py_table": points}]
    assert draft.check().lateral[0].head_displacement_mm == approx(by_formula.head_displacement_mm, rel=0.001)


@pytest.mark.parametrize(
    "table", [[], [[5, 10], [2, 20]], [[1, 20], [2, 10]], [[1, "x"]], [1, 2], "5", [[1, 0]], 7]
)
def test_a_bad_py_table_is_refused(draft, table):
    draft.boring["layers"][0]["py_table"] = table
    (problem,) = draft.problems()
    assert "layers[1].py_table" in problem and "[[2, 60], [10, 150]]" in problem


def test_bad_ground_displacement_is_refused(draft):
    points = [{"depth_m": depth, "displacement_mm": 9, "boring": "B9"} for depth in (5, 2)]
    draft.cases["E"]["ground_displacement"] = points
    text = " ".join(draft.problems())
    assert "ground_displacement[2].depth_m" in text and "no boring named B9" in text


def test_exported_springs_can_be_checked_by_hand(draft, run, tmp_path):
    assert run("check", draft.write(), "--springs", tmp_path / "springs.csv").exit_code == 0
    rows = [
        line.split(",")[-8:] for line in (tmp_path / "springs.csv").read_text("utf-8-sig").splitlines()[1:]
    ]
    _, top, bottom, stiffness, limit, _, at_10_mm, _ = next(
        map(float, row) for row in rows if row[0] == "5.0"
    )
    assert (top, bottom) == (4.95, 5.05)
    assert stiffness == approx(80 * 700 * 15 * 60**-0.75 * 0.6 * 0.1) == at_10_mm * 100
    assert limit == approx(3 * tan(pi / 4 + (sqrt(300) + 15) * pi / 360) ** 2 * (18 * 5 - 9.8 * 4) * 0.06)
    assert run("check", draft.write(), "--springs", tmp_path / "loads.csv").exit_code == 2


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.slow
def test_a_random_building_is_in_equilibrium_or_said_to_fail(draft, seed):
    assert audit(randomise(draft, seed).check())
