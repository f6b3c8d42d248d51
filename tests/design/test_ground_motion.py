import numpy as np
import pytest
from pytest import approx

import kuicalc
from kuicalc.core.formula import Coefficients, Sheet
from kuicalc.evidence.published_foundation import example_2
from kuicalc.mechanics.ground import liquefaction, response
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Profile

CLAY = {"soil": "clay", "n": 4, "vs_m_s": 150, "unit_weight_kn_m3": 16}
ROCK = {"bottom_m": 40, "soil": "gravel", "n": 60}


def shaken(draft, *layers):
    draft.boring["layers"] = [*layers, ROCK]
    draft.cases["E"] = {"term": "ultimate", "shear_kn": 150, "ground_displacement": "auto"}
    return draft


def test_the_aij_s_second_example():
    found = response.sway(Sheet(), example_2(), True, 1.0, "surface")
    assert found.sheet["D_max"] == approx(127.4, rel=0.005)
    shape = (
        np.interp([2.5, 8.5, 17.5, 21.65, 25.6], found.depth_m, found.displacement_mm) / found.sheet["D_max"]
    )
    assert shape == approx([0.982, 0.942, 0.495, 0.198, 0.069], abs=1e-3)
    assert response.sway(Sheet(), example_2(), True, 1.0, "bedrock").sheet["D_max"] == approx(166.1, abs=0.05)
    assert response.sway(Sheet(), example_2(), False, 1.0, "surface").sheet["D_max"] == approx(19.7, abs=0.05)
    assert response.SPEED(N=10, z=10, S_t=1.086) == approx(175.1, abs=0.05)


def test_dcy_and_pl_of_the_aij_s_first_example():
    tests = ((3, 2, 8), (4, 2, 5), (5, 12, 4), (6, 10, 3), (7, 15, 5))
    crust = Layer(0, 2, "clay", unit_weight_kn_m3=17), Layer(2, 2.5, "clay", unit_weight_kn_m3=18)
    sand = (
        Layer(z - 0.5, z + 0.5, "sand", n=n, fines_percent=fines, unit_weight_kn_m3=18)
        for z, n, fines in tests
    )
    found = liquefaction.assess(
        Sheet(Coefficients({"water_unit_weight_kn_m3": 10})), Profile((*crust, *sand), 2.0), 2.0
    )
    assert (found.displacement_cm(), found.potential) == approx((15.0, 10.08), abs=0.005)


def test_auto_is_the_same_as_its_points_typed_in(draft):
    result = shaken(draft, CLAY | {"bottom_m": 18}).check()
    (motion,) = result.ground_displacement
    period = 4 * 18 / 150
    ratio = 1 + 25 * period / 18
    surface = 2.8 * (ratio**2 - 1) * 18 * (0.53 * (1 - ratio**-2) + 2 * 0.3 / ratio)
    assert motion.curve[0] == approx((0, surface)) and motion.curve[-1] == approx((18, 0))
    draft.cases["E"]["ground_displacement"] = [{"depth_m": z, "displacement_mm": y} for z, y in motion.curve]
    assert draft.check().lateral[0].head_moment_knm == approx(result.lateral[0].head_moment_knm)


def test_liquefaction_adds_dcy_and_settles_the_screen(draft):
    loose = {"bottom_m": 8, "soil": "sand", "n": 2, "vs_m_s": 150}
    shaken(draft, CLAY | {"bottom_m": 6}, loose, CLAY | {"bottom_m": 18})
    moved = draft.check().ground_displacement[0].curve[0][1]
    assert not draft.findings("ground-displacement")
    draft.cases["E"]["ground_share"] = 0.1
    assert draft.one("ground-displacement").verdict == "not-checked"
    loose["can_liquefy"] = False
    assert moved - 10 * draft.check().ground_displacement[0].curve[0][1] == approx(160)  # 8 % over 2 m


def test_a_log_that_does_not_reach_the_bedrock(draft):
    draft.cases["E"]["ground_displacement"] = "auto"
    assert "bedrock_depth_m" in draft.one("body-stress", segment=1).reason
    draft.boring["bedrock_depth_m"] = 35
    assert draft.check().verdict == "ok"


@pytest.mark.parametrize(
    ("change", "said"), [({"cause": "wind"}, "earthquake"), ({"ground_displacement": "yes"}, '"auto"')]
)
def test_faults(draft, change, said):
    draft.cases["E"] |= {"ground_displacement": "auto"} | change
    (problem,) = draft.problems()
    assert "cases.E.ground_displacement" in problem and said in problem


def test_a_building_program_s_pile(draft):
    """SS7 prints 12.50 mm and 53.9 kN·m for 26 such pipes. It rounds up."""
    moduli = (
        (0.18, 1400), (5.08, 914), (5.98, 5600), (12.88, 0), (14.38, 2800), (15.08, -1400), (15.78, -2800),
        (17.03, 4200), (19.28, 9100), (20.68, 4900), (23.48, 9100), (30, 12600),
    )  # fmt: skip
    draft.boring["layers"] = [
        {"bottom_m": z, "soil": "sand" if e > 0 else "clay", "n": abs(e) / 700, "can_liquefy": False}
        for z, e in moduli
    ]
    draft.pile["head_depth_m"], draft.head["fixity"] = 0, "fixed"
    draft.segment |= {"length_m": 23.5, "diameter_mm": 267.4, "wall_mm": 9.3}
    draft.head |= {"bars": "6-D19", "bar_circle_mm": 290}
    draft.rows = [[f"F{n}", "B1", "P1", 1, 300, 400] for n in range(26)]
    draft.cases["E"]["shear_kn"] = 1202.9
    draft.data["lateral"] = {"soil": "head-displacement", "tip": "pinned", "corroded_stiffness": False}
    draft.data["coefficients"] = {"steel_modulus_mpa": 200_000}
    head = draft.check().lateral[0]
    assert (head.head_displacement_mm, head.head_moment_knm) == approx((12.50, 53.9), rel=0.005)


def test_softened_springs_follow_chang(draft):
    draft.boring["layers"][0]["kh_kn_m3"], draft.head["fixity"] = 5000, "fixed"
    draft.pile["corrosion_mm"], draft.data["lateral"] = 0, {"soil": "head-displacement"}
    head = draft.check().lateral[0]
    stiffness = 205e6 * np.pi * (0.6**4 - 0.576**4) / 64
    modulus = 5000 * (head.head_displacement_mm / 10) ** -0.5
    chang = kuicalc.calculate(
        "chang", diameter_mm=600, bending_stiffness_knm2=stiffness, kh_kn_m3=modulus, shear_kn=150, fixity=1
    )
    assert (head.head_displacement_mm, head.head_moment_knm) == approx(
        (chang["head_displacement_mm"], chang["head_moment_knm"]), rel=2e-3
    )
