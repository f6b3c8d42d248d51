from math import cos, cosh, pi, sinh, sqrt, tanh

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq

from kuicalc.core.formula import Sheet
from kuicalc.mechanics.axial.friction import Share
from kuicalc.mechanics.axial.resistance import Resistance
from kuicalc.mechanics.axial.transfer import HeldPile
from kuicalc.mechanics.body.sc import ScSegment
from kuicalc.mechanics.section.parts import forces

SHAFT = {"length_m": 20, "diameter_mm": 600}
SC = SHAFT | {"kind": "sc", "wall_mm": 90, "steel_wall_mm": 9, "grade": "SKK490"}
PRC = SHAFT | {"kind": "prc", "wall_mm": 90, "prestress_mpa": 5.5, "pc_area_mm2": 1024, "pc_circle_mm": 510}
PRC |= {"bars": "16-D19", "bar_circle_mm": 510, "bar_grade": "SD345"}
SC_STEEL, SC_CONCRETE = pi / 4 * (598**2 - 582**2), pi / 4 * (582**2 - 420**2)


def use(draft, segment, term="short", axial=1000):
    draft.pile["segments"] = [segment]
    draft.head |= {"inner_rings": 0, "infill_length_mm": 0}
    draft.cases["E"]["term"], draft.rows[0][5] = term, axial


def strips(outer, inner):
    """Positions and areas of thin strips across a ring."""
    y = (np.arange(4000) + 0.5) / 4000 * outer - outer / 2
    widths = [2 * np.sqrt(np.maximum(diameter**2 / 4 - y**2, 0)) for diameter in (outer, inner)]
    return y, (widths[0] - widths[1]) * outer / 4000


def resultant(parts, strain, curvature):
    """`parts` have positions, areas and a stress for a strain."""
    loads = [(area * stress(strain + curvature * y), y) for y, area, stress in parts]
    return sum(load.sum() for load, _ in loads) / 1e3, sum(load @ y for load, y in loads) / 1e6


def prc_parts(concrete, wire, bar):
    around = 255 * -np.cos(2 * pi * np.arange(720) / 720)
    shortening = 5.5 / 40_000
    stretch = 5.5 * (pi * 90 * 510 + 205 / 40 * 16 * 286.5) / 1024 / 200_000
    return [
        (*strips(600, 420), lambda e: concrete(e + shortening)),
        (around, 1024 / 720, lambda e: wire(e - stretch)),
        (around[::45], 286.5, lambda e: bar(e + shortening)),
    ]


@pytest.mark.parametrize(
    ("grade", "area", "catalogue"), [("A", 785, 287), ("B", 1570, 527), ("C", 2000, 637)]
)
def test_phc_ultimate_moments_against_jp_nph85(draft, grade, area, catalogue):
    use(
        draft,
        SHAFT | {"kind": "phc", "grade": grade, "pc_area_mm2": area, "pc_circle_mm": 510},
        "ultimate",
        0,
    )
    reduction = 0.8 * (0.65 if grade == "C" else 0.75)  # class C has 10 N/mm² of prestress
    assert 0.9 * catalogue < draft.one("body-moment", segment=1).capacity / reduction < catalogue


@pytest.mark.parametrize("axial", [-2000, 0, 3000])
def test_a_pipes_ultimate_moment_by_strips(draft, axial):
    use(draft, draft.segment, "ultimate", axial)
    stress = 325 * (0.8 + 2.5 * 11 / 299)
    plastic = (598**3 - 576**3) / 6e6 * stress * cos(pi * axial * 1e3 / (2 * pi * 11 * 587 * stress))
    parts, edge = [(*strips(598, 576), lambda e: np.clip(205_000 * e, -stress, stress))], 0.44 * 11 / 598
    curvature = brentq(lambda k: resultant(parts, edge - 299 * k, k)[0] - abs(axial), 1e-7, 1e-3)
    capacity = draft.one("body-moment", segment=1).capacity
    assert capacity == approx(resultant(parts, edge - 299 * curvature, curvature)[1], rel=1e-3)
    assert capacity < plastic


def test_sc_under_axial_force_and_shear(draft):
    use(draft, SC, axial=-500)
    long = draft.one("body-stress", "L", 1)
    assert (long.demand, long.capacity) == approx((800e3 / (SC_CONCRETE + 205 / 40 * SC_STEEL), 80 / 3.5))
    assert draft.one("body-tension", segment=1).capacity == approx(325 * SC_STEEL / 1e3)
    assert draft.one("body-shear", segment=1).capacity == approx(325 / sqrt(3) * SC_STEEL / 2e3)


def test_sc_ultimate_moment_by_strips(draft):
    use(draft, SC, "ultimate", 2000)
    parts = [
        (*strips(598, 582), lambda e: np.clip(205_000 * e, -325, 325)),
        (*strips(582, 420), lambda e: np.clip(40_000 * e, 0, 80)),
    ]
    curvature = brentq(lambda k: resultant(parts, 0.003 - 291 * k, k)[0] - 2000, 1e-7, 1e-3)
    expected = resultant(parts, 0.003 - 291 * curvature, curvature)[1]
    assert draft.one("body-moment", segment=1).capacity == approx(expected, rel=1e-3)


def test_prc_ultimate_moment_by_strips(draft):
    use(draft, PRC, "ultimate", 1500)
    parts = prc_parts(
        lambda e: np.clip(40_000 * e, 0, 85),
        lambda e: np.interp(e, [-0.02, -0.006375, 0.006375], [-1420, -1275, 1275]),
        lambda e: np.clip(205_000 * e, -345, 345),
    )
    assert resultant(parts, 0, 0)[0] == approx(0, abs=0.05)
    edge = 0.0025 - 5.5 / 40_000
    curvature = brentq(lambda k: resultant(parts, edge - 300 * k, k)[0] - 1500, 1e-7, 1e-3)
    expected = 0.8 * 0.65 * resultant(parts, edge - 300 * curvature, curvature)[1]
    assert draft.one("body-moment", segment=1).capacity == approx(expected, rel=1e-3)


def test_cracked_prc_by_strips(draft):
    use(draft, PRC, axial=0)
    draft.cases["E"]["shear_kn"] = 350
    draft.head["fixity"] = "fixed"
    moment = draft.check().lateral[0].head_moment_knm
    parts = prc_parts(lambda e: np.maximum(40_000 * e, 0), lambda e: 200_000 * e, lambda e: 205_000 * e)

    def strain(curvature):
        return brentq(lambda e: resultant(parts, e, curvature)[0], -0.1, 0.1)

    curvature = brentq(lambda k: resultant(parts, strain(k), k)[1] - moment, 1e-9, 1e-4, xtol=1e-16)
    centre, stretch = strain(curvature) + 5.5 / 40_000, parts[1][2](strain(curvature) - 255 * curvature)
    ratios = (
        40_000 * (centre + 300 * curvature) / 42.5,
        205_000 * (255 * curvature - centre) / 345,
        -stretch / (0.9 * 1275),
    )
    assert draft.one("body-stress", segment=1).ratio == approx(max(ratios), rel=1e-3)


@given(st.floats(-0.9, 0.9))
def test_the_m_phi_curve_follows_the_section(share):
    segment, sheet = ScSegment(**SC), Sheet()
    segment.enter_section(sheet, 1)
    bending = segment.enter_bending(sheet)
    axial = abs(share) * bending.axial_range_kn[share > 0]
    curve = bending.curve(axial)
    for curvature in np.geomspace(0.003, 1, 9) * curve.deformation[-1] / 1e3:
        strain = brentq(
            lambda e, k=curvature: forces(bending.section, e, k)[0] - 1e3 * axial, -1, 1, xtol=1e-15
        )
        assert curve.force_at(np.array(curvature * 1e3)) == approx(
            forces(bending.section, strain, curvature)[1] / 1e6, rel=0.012
        )


def test_a_splice_takes_its_capacities_from_the_user(draft):
    capacity = {"tension_kn": 400, "moment_knm": 200}
    draft.pile["segments"] = [
        draft.segment | {"length_m": 3},
        draft.segment | {"splice": {"short": capacity}},
    ]
    draft.rows[0][5] = -300
    tension, moment = (draft.one(f"splice-{force}", segment=2) for force in ("tension", "moment"))
    assert (tension.demand, tension.capacity) == (draft.one("body-tension", segment=2).demand, 400)
    assert moment.capacity == approx(200 * (1 - tension.demand / 400)) and moment.depth_m == 4
    shear = draft.one("splice-shear", segment=2)
    assert shear.verdict == "not-checked" and "splice.short.shear_kn" in shear.reason
    draft.pile["segments"].reverse()
    assert "segments[1].splice" in draft.problems()[0]


def test_impossible_sections_are_refused(draft):
    use(draft, SC | {"wall_mm": 9})
    assert "Give the whole wall" in draft.problems()[0]
    use(draft, PRC | {"bar_circle_mm": 300})
    assert "bar_circle_mm" in draft.problems()[0]
    use(draft, PRC | {"pc_area_mm2": 100})
    assert "Check prestress_mpa" in draft.one("body-stress", segment=1).reason


EA, FRICTION, SLIP = 2e6, 100.0, 0.01
DECAY = sqrt(FRICTION / SLIP / EA)


def transfer(load, tip=0.0):
    return HeldPile(
        Resistance(Sheet(), tip, [Share(0, 30, 30 * FRICTION)], []), [0, 30], [EA], 1e3 * SLIP
    ).pull(load)


@pytest.mark.parametrize("tip", [0, 800])
def test_elastic_load_transfer(tip):
    solved, base = transfer(1000, tip), tip / SLIP / (EA * DECAY)
    stiffness = EA * DECAY * (base + tanh(30 * DECAY)) / (1 + base * tanh(30 * DECAY))
    assert solved.displacement_mm[0] == approx(1e6 / stiffness, rel=1e-4)
    shape = [sinh(DECAY * below) + base * cosh(DECAY * below) for below in (30, 18)]
    assert solved.tension_at(np.array([0.0, 12.0])) == approx([1000, 1000 * shape[1] / shape[0]], rel=1e-4)


def test_load_transfer_with_the_top_slipping():
    """The top 12 m have slipped, and the rest is an elastic pile whose top has just reached the slip."""
    lower = EA * DECAY * SLIP * tanh(18 * DECAY)
    solved = transfer(lower + 12 * FRICTION)
    assert solved.displacement_mm[0] == approx(1e3 * (SLIP + (12 * lower + FRICTION * 72) / EA), rel=1e-4)


def test_the_larger_tension_rules(draft):
    """A heavy pile under a light pull hangs by its weight, which the share of resistance would miss."""
    draft.boring["layers"] = [
        {"bottom_m": 11, "soil": "sand", "n": 30},
        {"bottom_m": 40, "soil": "sand", "n": 1, "can_liquefy": False},
    ]
    draft.pile |= {"segments": [draft.segment | {"length_m": 10}] * 2, "weight_kn": 200}
    draft.rows[0][5] = -180
    assert draft.one("body-tension", segment=2).demand == approx(90)
    (uplift,) = draft.check().uplift
    assert uplift.head_displacement_mm == 0 and uplift.curve[0] == (1, 180)
