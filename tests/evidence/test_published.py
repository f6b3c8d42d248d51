"""The sources' own figures."""

import math

import pytest
from conftest import ROOT
from pytest import approx

import kuicalc
from kuicalc.core.text import Text
from kuicalc.evidence.figures import Figure, Known, rows_of
from kuicalc.evidence.published_push_in import WORKED_EXAMPLE
from kuicalc.evidence.validation import validate

FIGURES = {study.name: figures for study, figures in validate().items()}


def test_only_the_recorded_figures_differ():
    different = {
        (name, figure.row, figure.quantity): figure.status
        for name, figures in FIGURES.items()
        for figure in figures
        if figure.status not in ("agrees", "test-only")
    }
    mistakes = [
        ("push-in-example", "", f"{part}_{term}_kn")
        for part in ("weld", "ring_load")
        for term in ("long", "short")
    ]
    mistakes += [("joint", row, "my_knm") for row in "47"]
    for name in ("trapezoid", "stepped"):
        mistakes += [
            ("wing-thickness", f"1.5 {name}", "diameter_over_thickness"),
            ("wing-thickness", name, "crossover_ratio"),
        ]
    two_circles = [
        ("joint", row, key)
        for row in ("27", "28", "29")
        for key in ("my_knm", "theta_y_rad", "k_theta_knm_rad")
    ]
    assert {key for key, status in different.items() if status == "source-mistake"} == set(mistakes)
    assert {key for key, status in different.items() if status == "unexplained"} == {
        *two_circles,
        ("cyclic-strain", "5 m", "strain_percent"),
        ("ground-displacement", "level 2", "displacement_mm"),
    }
    assert {key[2] for key, status in different.items() if status == "explained"} == {
        "k_e_n_mm",
        "allowable_long_kn",
    }
    assert "disagrees" not in different.values()


def test_every_shipped_table_is_recomputed():
    shipped = {path.stem for path in (ROOT / "src/kuicalc/evidence/data").glob("*.csv")}
    # The solid wings are our own analyses and no published table. The wall's tests compare with them.
    assert shipped - set(FIGURES) == {"wing-wall"}


def test_a_recorded_mistake_does_not_excuse_a_wrong_result():
    known = Known("source-mistake", Text("", ""), (90, 92))
    assert [Figure("", "", "100", value, known=known).status for value in (100.4, 91, 80)] == [
        "agrees",
        "source-mistake",
        "disagrees",
    ]


def test_push_in_worked_example_exact_row():
    result = kuicalc.push_in(**WORKED_EXAMPLE)
    assert [round(value) for value in result.values()] == [
        6_193_127,
        17_469,
        16_117,
        0,
        59_548,
        11_195,
        22_391,
        3_794,
        5_690,
    ]


def test_inner_ring_tests_scatter_as_stated():
    ratios = [figure.tested / figure.calculated for figure in FIGURES["inner-ring"] if figure.tested][:-1]
    assert (len(ratios), sum(ratio < 1 for ratio in ratios)) == (37, 7)
    assert (min(ratios), sum(ratios) / 37) == approx((0.82, 1.14), abs=0.005)


def test_pile_top_spread_with_200_mm_embedment():
    for row in rows_of("pile-top")[:6]:
        sizes = {
            key: float(row[key])
            for key in ("diameter_mm", "wall_mm", "cap_width_mm", "cap_height_mm", "fc_mpa")
        }
        assert kuicalc.push_in(**sizes, embedment_mm=200).r_bt_kn == approx(
            float(row["printed_r_bt_kn"]), rel=0.006
        )


def test_theta_95_exceeds_the_three_tests_as_stated():
    ratios = [f.calculated / f.tested for f in FIGURES["filled-head"] if f.quantity == "theta_95_rad"]
    assert ratios == approx([1.14, 1.40, 1.45], abs=0.005)


def wing(ratio, **changes):
    inputs = {
        "attachment": "end-plate",
        "diameter_mm": 600 / ratio,
        "wing_diameter_mm": 600,
        "wing_thickness_mm": 30,
    }
    return kuicalc.wing(**inputs | {"yield_mpa": 235, "load_kn": 3 * math.pi * 300**2 / 1000} | changes)


def test_wing_table_through_the_calculator():
    for row in rows_of("wing-thickness"):
        if not row["note"]:
            thickness = wing(float(row["diameter_ratio"]), reaction=row["reaction"]).required_thickness_mm
            assert 600 / thickness == approx(float(row["printed_diameter_over_thickness"]), abs=0.05)


@pytest.mark.parametrize(("ratio", "expected"), [(1.5, 27.66), (2, 17.35), (3, 12.06)])
def test_helical_wing(ratio, expected):
    assert 600 / wing(ratio, attachment="helical").required_thickness_mm == approx(expected, abs=0.005)


def test_apparent_alpha_range():
    assert wing(1.5, reaction="stepped").apparent_alpha_ratio == approx(1.38, abs=0.005)
    assert wing(3, reaction="trapezoid").apparent_alpha_ratio == approx(2.08, abs=0.005)


@pytest.mark.parametrize("attachment", ["end-plate", "helical"])
def test_ring_load_test_is_7_7_percent_more_severe(attachment):
    sizes = {
        "diameter_mm": 114.3,
        "wing_diameter_mm": 300,
        "wing_thickness_mm": 16,
        "yield_mpa": 235,
        "load_kn": 100,
    }
    result = kuicalc.calculate("wing-test", attachment=attachment, **sizes)
    assert result.moment_ratio == approx(1.077, abs=0.0005)
    assert result.support_radius_mm == approx(math.sqrt((150**2 + 57.15**2) / 2))


@pytest.mark.parametrize(("depth", "ratio"), [(1, 0.57), (10, 0.87), (68.5, 0.91)])
def test_depth_ratio(depth, ratio):
    assert kuicalc.calculate("depth-ratio", depth_m=depth).pull_push_ratio == approx(ratio, abs=0.005)
