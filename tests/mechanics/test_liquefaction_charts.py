"""The charts of liquefaction, point by point, and the sums that are taken over them."""

from math import sqrt

import numpy as np
import pytest
from mechanics.builders import ground_of, sheet_with
from pytest import approx
from scipy.optimize import brentq

from kuicalc.core.errors import MissingData
from kuicalc.mechanics.ground import liquefaction
from kuicalc.mechanics.ground.cyclic_strain import cyclic_strain_percent
from kuicalc.mechanics.ground.levelled import levelled
from kuicalc.mechanics.ground.site import Ground

# The corrected N at which the springs keep 0.1, 0.2 … 1.0 of themselves.
SHALLOW = (10, 15.7, 19, 21, 22.4, 23.4, 24, 24.5, 24.8, 25)
DEEP = (6, 10, 12.5, 14.5, 16, 17.3, 18.3, 19, 19.6, 20)
# For each stress ratio, the least corrected N for a strain of 0, 0.5, 1, 2 and 4 %.
STRAIN_CHART = {
    0.08: (5.75, 5.25, 4.75, 4.25, 3.2),
    0.10: (8.45, 7.70, 6.95, 5.75, 4.5),
    0.15: (15.75, 13.0, 11.25, 8.5, 5.85),
    0.20: (20.35, 16.6, 13.85, 10.0, 6.5),
    0.30: (25.0, 20.75, 16.5, 11.05, 6.55),
    0.40: (27.25, 22.25, 17.25, 11.2, 6.25),
    0.50: (28.0, 22.75, 17.5, 11.1, 6.0),
    0.60: (28.0, 22.5, 17.0, 10.75, 5.7),
}
STRAIN_CHART[0.065] = tuple(least / 2 for least in STRAIN_CHART[0.08])  # every line starts from 0 at 0.05
CLEAN = {"fines_percent": 0, "unit_weight_kn_m3": 19.8}  # under water, σ′ is ten times the depth


def shaken(*layers, acceleration=3.5):
    return liquefaction.assess(sheet_with(), ground_of(*layers).profile, acceleration)


def factor_at(depth, corrected_n, acceleration=8.0):
    found = shaken((25, "sand", corrected_n * sqrt(depth / 10), CLEAN), acceleration=acceleration)
    return found.spring_factor(np.array([depth])).item()


@pytest.mark.parametrize(("depth", "chart"), [(10.0, SHALLOW), (10.1, DEEP)])
def test_the_springs_that_liquefied_ground_keeps(depth, chart):
    found = [factor_at(depth, n) for n in (chart[0] / 2, *chart)]
    assert found == approx([0.05, *np.arange(1, 11) / 10])


def test_ground_that_does_not_liquefy_keeps_its_springs():
    """At 10 m, Na = 10 resists a stress ratio of 0.130, and each m/s² brings 0.112."""
    assert [factor_at(10.0, 10, acceleration) for acceleration in (1.15, 1.18)] == approx([1, 0.1])
    assert factor_at(21.0, 5) == 1


@pytest.mark.parametrize("ratio", STRAIN_CHART)
def test_the_cyclic_strain_steps_at_each_line_of_the_chart(ratio):
    over, under = (
        [cyclic_strain_percent(least + step, ratio) for least in STRAIN_CHART[ratio]]
        for step in (0.01, -0.01)
    )
    assert (over, under) == ([0, 0.5, 1, 2, 4], [0.5, 1, 2, 4, 8])


def test_displacement_and_potential_are_sums_over_the_loose_ground():
    """N = 0 has no resistance and a strain of 8 %. It lies from 2 to 7.5 m, and the dense sand adds nothing."""
    found = shaken((2, "clay", 5), (7.5, "sand", 0, CLEAN), (20, "sand", 60, CLEAN))
    assert found.liquefied == ((2, 7.5),)
    assert found.displacement_cm() == approx(8 * 5.5)
    assert found.displacement_cm(3.2, 4.7) == approx(8 * 1.5)
    assert found.potential == approx((10 - 0.5 * 4.75) * 5.5)
    assert found.sheet["F_L"] == 0


def test_the_classes_of_displacement_and_of_potential():
    degrees = [liquefaction.degree_of(cm).en for cm in (0, 5, 5.1, 10, 10.1, 20, 20.1, 40, 40.1)]
    assert degrees == ["nil", "slight", "small", "small", "moderate", "moderate", "large", "large", "severe"]
    risks = [liquefaction.risk_of(index).en for index in (0, 0.1, 5, 5.1, 15, 15.1)]
    assert risks == ["very low", "low", "low", "high", "high", "very high"]


def test_n_is_corrected_for_the_ground_that_stood_over_the_test():
    """Three metres are dug away, so the test that is now at 1 m was made under 40 kN/m²."""
    profile = levelled(ground_of((4.5, "sand", 2, CLEAN)).profile, -3)
    found = liquefaction.assess(sheet_with(), profile, 3.5)
    point = found.evaluate(found.stretches[0], np.array([1.0]))
    assert (point.effective_kpa.item(), point.corrected_n.item()) == approx((10, 2 * sqrt(100 / 40)))
    assert found.sheet["N_a"] == approx(2 * sqrt(10 / (3 + found.sheet["z"])))


def test_a_log_alone_is_assessed_at_the_three_usual_accelerations():
    found = liquefaction.at_usual_accelerations(ground_of((5, "sand", 5, CLEAN)).profile)
    assert [one.sheet["α_max"] for one in found] == [1.5, 2, 3.5]


def test_ground_liquefies_from_the_depth_at_which_fl_falls_to_one():
    """Na falls with depth. The two layers that follow are one range, and the firm one parts it from the last."""

    def safety(z):
        root = 16 * sqrt(12 * sqrt(10 / z))
        return 0.2565 * (root / 100 + (root / 80) ** 14) / (0.65 * 2 / 9.8 * 1.98 * (1 - 0.015 * z))

    layers = [(bottom, "sand", n, CLEAN) for bottom, n in ((8, 12), (9, 2), (12, 60), (14, 2))]
    found = shaken(*layers, acceleration=2)
    top = brentq(lambda z: safety(z) - 1, 1, 8)
    assert np.array(found.liquefied) == approx(np.array([(top, 9), (12, 14)]))
    assert [Ground(found.profile, found).liquefied_to_m(reach) for reach in (11, 13)] == [9, 14]
    assert [row.strain_percent > 0 for row in found.rows[:8]] == [safety(z + 0.5) < 1 for z in range(8)]


def test_sand_that_holds_has_no_strain_though_the_chart_gives_one():
    """At 10 m, Na = 10 resists a stress ratio of 0.130. At 0.125 the chart reads 1 %."""
    found = shaken(
        (9.5, "clay", 5, {"unit_weight_kn_m3": 19.8}), (10.5, "sand", 10, CLEAN), acceleration=1.12
    )
    assert found.displacement_cm() == 0


def test_the_potential_counts_only_the_top_twenty_metres():
    profile = ground_of((30, "sand", 0, CLEAN)).profile
    found = liquefaction.assess(sheet_with({"liquefaction_depth_m": 30}), profile, 3.5)
    assert found.potential == approx(100)


def test_untested_sand_stops_only_the_depths_that_reach_it():
    found = shaken((5, "clay", 5), (8, "sand", None), (20, "clay", 5))
    ground = Ground(found.profile, found)
    ground.require_judged(0, 5)
    ground.require_judged(8, 20)
    with pytest.raises(MissingData):
        ground.require_judged(7, 9)
