from math import log, pi, sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import kuicalc
from kuicalc.mechanics.tip import bending
from kuicalc.mechanics.tip.reaction import Reaction

SIZES = {"diameter_mm": 300, "wing_diameter_mm": 600, "wing_thickness_mm": 30, "yield_mpa": 325}


def test_pressure_inside_the_pipe_alone_is_a_simply_supported_plate():
    """Timoshenko: the centre moment is (3 + ν)qa²/16, as the overhang vanishes."""
    solution = bending.under_reaction("end-plate", 1 - 1e-6, Reaction(1, 0, 0))[0]
    assert solution.radial_moment[0] == approx(3.3 / 16, rel=1e-4)
    assert solution.deflection[0] == approx(5.3 / 1.3 / 64, rel=1e-4)


@pytest.mark.parametrize("ratio", [1.5, 2, 4])
def test_clamped_ring_against_the_textbook(ratio):
    edge = (
        (4 * ratio**4 * 1.3 * log(ratio) - ratio**4 * 1.9 + 0.7 + 1.2 * ratio**2)
        / (1.3 * ratio**2 + 0.7)
        / (8 * ratio**2)
    )
    assert -bending.under_reaction("helical", 1 / ratio, Reaction(1, 1, 1))[0].radial_moment[0] == approx(
        edge
    )


@given(st.sampled_from(["end-plate", "helical"]), st.floats(0.2, 0.9), st.tuples(*[st.floats(0.1, 1)] * 3))
def test_the_wing_is_in_equilibrium(attachment, pipe, shares):
    solution = bending.under_reaction(attachment, pipe, Reaction(*shares))[0]
    r, radial, hoop, shear = (values[-101:] for values in (solution.radius, *solution[2:]))
    pressure = np.interp(r, [pipe, 1], shares[1:])
    assert shear[0] * pipe == approx(np.trapezoid(pressure * r, r), rel=1e-3)
    assert -radial[0] * pipe == approx(np.trapezoid(hoop + shear * r, r), rel=2e-3)


def test_pull_has_no_reaction_inside_the_pipe():
    pull = kuicalc.wing(attachment="end-plate", load_kn=-500, **SIZES)
    assert pull.effective_area_mm2 == approx(pi * (300**2 - 150**2))
    assert dict(pull) == approx(
        dict(kuicalc.wing(attachment="end-plate", load_kn=500, reaction=(0, 1, 1), **SIZES))
    )


@pytest.mark.parametrize("wing_diameter", [360, 900])
def test_slotted_is_the_worse_of_the_two(wing_diameter):
    results = [
        kuicalc.wing(attachment=name, load_kn=500, **SIZES | {"wing_diameter_mm": wing_diameter})
        for name in ("end-plate", "helical", "slotted")
    ]
    for key in ("max_radial_stress_mpa", "max_von_mises_mpa"):
        assert results[2][key] == approx(max(results[0][key], results[1][key]))


def test_the_wing_carries_the_claimed_resistance(draft):
    draft.make_screw()
    claimed = 150 * 15 * pi * 0.6**2 / 3
    # Table 1: at a ratio of 2, 2a/t = 19.6 reaches 235 under 3 N/mm².
    stress = 235 * (claimed / (pi * 360) / 3) * (30 / 19.6) ** 2
    found = draft.one("wing-stress", "L")
    assert (found.demand, found.capacity) == approx((stress, 325 / 1.5), rel=0.005)
    assert draft.one("wing-shear", "L").demand == approx(1.5 * claimed * 750 / (pi * 600) / 40)
    assert draft.one("wing-weld", "L").demand == approx(claimed * 1000 / (pi * 12 * 588))
    draft.pile["wing"] |= {"raise_limit": True, "weld_leg_mm": 10}
    assert draft.one("wing-stress").capacity == approx(325 * 1.5 / 1.3)
    assert draft.one("wing-weld", "L").demand == approx(sqrt(3) * claimed * 1000 / (pi * 600 * 10 / sqrt(2)))


def test_a_thick_wing_has_a_lower_strength_and_a_warning(draft):
    draft.make_screw(thickness_mm=110)
    assert draft.one("wing-stress").capacity == 295
    assert any("thin-plate" in warning for warning in draft.check().warnings)
