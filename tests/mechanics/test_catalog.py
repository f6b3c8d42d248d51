"""The catalogue's tables against the standards' own figures, and against the geometry that they follow from."""

from math import pi

import pytest
from mechanics.builders import PHC, compared, section_of, sheet_with
from pytest import approx

from kuicalc.mechanics.catalog import bars, concrete, phc, steel

# JIS G 3112: the nominal diameter of each size, in mm.
BAR_DIAMETERS = {10: 9.53, 13: 12.7, 16: 15.9, 19: 19.1, 22: 22.2, 25: 25.4}
BAR_DIAMETERS |= {29: 28.6, 32: 31.8, 35: 34.9, 38: 38.1, 41: 41.3, 51: 50.8}

PHC_DIAMETERS = (300, 350, 400, 450, 500, 600, 700, 800, 900, 1000)
PHC_WALLS = (60, 60, 65, 70, 80, 90, 100, 110, 120, 130)
PHC_CIRCLES = (240, 290, 330, 380, 420, 520, 610, 700, 790, 880)
PC_AREAS = {
    "A": (231, 280, 385, 448, 512, 693, 924, 1231, 1530, 1800),
    "B": (448, 512, 640, 896, 1024, 1408, 1884, 2512, 2983, 3600),
    "C": (600, 707, 900, 1099, 1400, 1884, 2512, 3200, 3800, 4600),
}


def test_each_bars_area_is_that_of_its_nominal_diameter():
    expected = {size: pi * diameter**2 / 4 for size, diameter in BAR_DIAMETERS.items()}
    assert dict(bars.AREAS_MM2) == approx(expected, rel=4e-4)


@pytest.mark.parametrize("grade", PC_AREAS)
def test_the_typical_phc_sections(grade):
    sheets = [section_of(PHC | {"grade": grade, "diameter_mm": size})[1] for size in PHC_DIAMETERS]
    found = [tuple(sheet[symbol] for sheet in sheets) for symbol in ("t", "D_p", "A_p")]
    assert found == [PHC_WALLS, PHC_CIRCLES, PC_AREAS[grade]]
    assert tuple(phc.SIZES) == PHC_DIAMETERS


@pytest.mark.parametrize(
    ("grade", "prestress", "long", "short", "fc"),
    [("A", 4, 20, 40, 80), ("B", 8, 24, 42.5, 85), ("C", 10, 24, 42.5, 85)],
)
def test_the_typical_phc_stresses(grade, prestress, long, short, fc):
    for term, limit in (("long", long), ("short", short)):
        segment, sheet = section_of(PHC | {"grade": grade}, N=0, M=0)
        segment.compare_stress(sheet, term)
        assert compared(sheet)["σ_c"] == (prestress, limit)
    assert phc.STRESSES[grade].fc_mpa == fc


def test_the_stock_walls_of_pipes():
    """JIS A 5525. From 400 mm, the walls are a run of one series, and each size has a twin in whole inches."""
    series = (9, 12, 14, 16, 19, 22, 25)
    expected = {318.5: (6.9, 10.3), 355.6: (6.4, 7.9, 11.1)}
    for first, last, thinnest, thickest in (
        (4, 4, 9, 12),
        (5, 5, 9, 14),
        (6, 8, 9, 16),
        (9, 11, 12, 19),
        (12, 14, 14, 22),
        (15, 16, 16, 25),
    ):
        for size in range(first, last + 1):
            walls = tuple(wall for wall in series if thinnest <= wall <= thickest)
            expected |= dict.fromkeys((100 * size, round(4 * size * 25.4, 1)), walls)
    assert expected == steel.STOCK_WALLS_MM
    assert [steel.next_stock_wall_mm(609.6, wall) for wall in (8, 12, 16)] == [9, 14, None]


@pytest.mark.parametrize(("grade", "thin", "thick"), [("SS400", 235, 215), ("SM490", 325, 295)])
def test_steel_is_weaker_above_40_mm(grade, thin, thick):
    assert [steel.design_strength_mpa(grade, wall) for wall in (40, 40.5)] == [thin, thick]


def test_the_usual_rings():
    found = [steel.usual_ring_mm(diameter) for diameter in (799, 800, 1199, 1200)]
    assert found == [(9, 25), (12, 25), (12, 25), (16, 32)]


def test_the_modular_ratio_steps_above_fc_27_36_and_48():
    found = [concrete.modular_ratio(fc) for fc in (27, 28, 36, 37, 48, 49)]
    assert found == [15, 13, 13, 11, 11, 9]


@pytest.mark.parametrize(
    ("grade", "size", "limit"), [("SD345", 25, 215), ("SD345", 29, 195), ("SD295", 16, 195)]
)
def test_large_or_mild_bars_take_less_in_the_long_term(grade, size, limit):
    concrete.enter_bar_limit(sheet := sheet_with(), "f_t", grade, size, "long")
    assert sheet["f_t"] == limit
