"""The closed-form integrals against strips summed one by one."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from kuicalc.core.errors import NoSolution
from kuicalc.mechanics.section import states
from kuicalc.mechanics.section.parts import BarCircle, Law, Ring, forces

STRIPS = (np.arange(20_000) + 0.5) / 10_000 - 1


def strips(outer, inner, stress, strain, curvature):
    y = STRIPS * outer / 2
    width = 2 * (np.sqrt(outer**2 / 4 - y**2) - np.sqrt(np.maximum(inner**2 / 4 - y**2, 0)))
    force = stress(strain + curvature * y) * width * outer / len(y)
    return np.array([force.sum(), force @ y])


def bars(count, circle, area, stress, strain, curvature):
    y = -circle / 2 * np.cos(2 * np.pi * np.arange(count) / count)
    force = stress(strain + curvature * y) * area
    return np.array([force.sum(), force @ y])


def concrete(strain):
    return np.clip(25_000 * strain, 0, 30)


def steel(strain):
    return np.clip(205_000 * strain, -345, 345)


@given(st.floats(-0.004, 0.004), st.floats(0, 4e-5), st.sampled_from([0, 300, 580]))
def test_ring(strain, curvature, inner):
    for law, stress in ((Law.concrete(25_000, 30), concrete), (Law.steel(205_000, 345), steel)):
        scale = np.array([1, 300]) * abs(stress(np.array(1.0))) * 600**2
        expected = strips(600, inner, stress, strain, curvature)
        assert Ring(600, inner, law).forces(strain, curvature) / scale == approx(expected / scale, abs=1e-5)


def reinforced(count):
    return [Ring(800, 0, Law.concrete(25_000, 30)), BarCircle.of(count, 620, 500, Law.steel(205_000, 345))]


@given(st.integers(4, 24), st.floats(-0.97, 0.97))
def test_crushing_state_is_in_equilibrium(count, share):
    axial = share * (345 * 500 * count + (30 * np.pi * 400**2 if share > 0 else 0))
    state = states.at_crushing(reinforced(count), axial, 400, 0.003)
    force, moment = strips(800, 0, concrete, *state[:2]) + bars(count, 620, 500, steel, *state[:2])
    assert state.strain_at(400) == approx(0.003)
    assert force == approx(axial, abs=500)
    assert moment == approx(state.moment, rel=2e-3)


@given(st.integers(4, 24), st.floats(-3e6, 8e6), st.floats(0, 1e9))
def test_cracked_state_is_in_equilibrium(count, axial, moment):
    section = [Ring(800, 0, Law.concrete(1, 1)), BarCircle.of(count, 620, 500, Law.steel(15, 15))]
    state = states.under_load(section, axial, moment, 400)
    total = strips(800, 0, lambda e: np.maximum(e, 0), *state[:2]) + bars(
        count, 620, 500, lambda e: 15 * e, *state[:2]
    )
    assert total / [1, 400] == approx([axial, moment / 400], rel=1e-4, abs=100)


def test_plastic_moment_of_a_tube():
    assert forces([Ring(600, 576, Law.steel(205_000, 325))], 0, 1e-2)[1] == approx(
        325 * (600**3 - 576**3) / 6, rel=1e-6
    )


@pytest.mark.parametrize("axial", [-12 * 500 * 345 - 1, 12 * 500 * 345 + 30 * np.pi * 400**2 + 1])
def test_no_moment_beyond_the_axial_capacity(axial):
    with pytest.raises(NoSolution):
        states.at_crushing(reinforced(12), axial, 400, 0.003)
