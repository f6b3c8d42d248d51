"""Real logs, which are not ours to ship. Expected values were read from each file's XML; classes are model-labelled."""

import csv

import pytest
from pytest import approx

import kuicalc
from kuicalc.mechanics.ground.soil_names import classify

# File: water level, N at some depths, the classes of the first layers, and words among the warnings.
READINGS = {
    "alternating-beds.xml": (None, {1: 100}, "gravel rock", ""),
    "blank-stratum-name.xml": (1, {1.2: 6}, "unknown clay gravel", "cannot be classified"),
    "blows-99-water-range.xml": (0, {3: 100}, "clay gravel rock", "shallowest"),
    "cp932-characters.xml": (3.6, {1.1: 100}, "clay gravel rock", ""),
    "duplicate-spt-depth.xml": (0.4, {12.15: 50 * 30 / 17, 14: 100}, "fill gravel clay", "lower N is taken"),
    "empty-spt-rows.xml": (None, {}, "gravel", "no penetration tests"),
    "half-width-kana.xml": (None, {1: 100}, "fill rock", ""),
    "harbour/BED0001.XML": (0.9, {39.15: 72}, "fill fill fill", ""),
    "inclined-cavity-no-spt.xml": (None, {}, "fill gravel fill", "68°"),
    "name-mismatch/BED0005.XML": (3.85, {1.15: 4 * 30 / 35, 2.15: 1.5}, "fill clay clay", "shallowest"),
    "no-strata.xml": (None, {1.15: 2 * 30 / 32}, "clay sand", "no strata of its version"),
    "v210-job/BED0001.XML": (1.91, {1.15: 5 * 30 / 34}, "clay clay gravel", "shallowest"),
    "v210-rock-refusal.xml": (None, {5: 100}, "fill rock", ""),
    "v210-two-names.xml": (2.4, {}, "fill clay gravel", ""),
    "v400-all-refusals.xml": (2.77, {1: 100, 4: 100}, "fill rock", "shallowest"),
    "v400-deep.xml": (0.8, {41.15: 62.5, 42.15: 75}, "fill sand clay", "shallowest"),
    "water-above-ground.xml": (-8.8, {}, "sand", ""),
    "water-placeholder.xml": (None, {}, "fill rock", ""),
    "wrong-declaration-self-weight.xml": (3.1, {2.15: 1.5}, "unknown rock rock", "cannot be classified"),
    "zero-blows-zero-penetration.xml": (3.7, {6: 0}, "fill gravel rock", "N is taken as 0"),
}
# Model-labelled: the 300 commonest spellings in order, as sand, gravel, clay, rock, fill, or ? for unclear.
CLASSES = """
sgccscfggc srgrfscggr rgscggscsc ccf?cgrrgr grrgcssrcc csrgrgscs? rccccrcccc gscrrrsrgr scgcccrg?r gsgrrr?gcc
rrsfcrrr?r rfsccrrcf? sr?rcssrcr ?sccgfsrrr fsscfrrcc? rgrrffsf?r rrsgcrfgfr gfrrgfffr? rrrsscfsfc g?rrfrgsrf
frcrrrf?rf fcrfrcgrrf crfsfrfrfs crs?grr?rf frgffffrrs crfrffc?ff csfcgfsrrf sfrffrfrrf srr?rrrfrr c?rfgsrcgf
"""


@pytest.mark.parametrize("file", READINGS)
def test_a_real_log(real_data, file):
    water, counts, soils, words = READINGS[file]
    log = kuicalc.read_boring(real_data / "borings" / file)
    assert log.water_depth_m == water
    assert {test.depth_m: test.n for test in log.spt if test.depth_m in counts} == approx(counts)
    assert [layer.soil for layer in log.layers[:3]] == soils.split()
    assert words in " ".join(log.warnings)


def test_real_soil_tests(real_data):
    def strength(folder, file, layer):
        return kuicalc.read_boring(real_data / "borings" / folder / file).layers[layer].qu_kpa

    assert strength("harbour", "BED0001.XML", 7) == approx((72.9 + 64.7 + 63.7) / 3)
    assert strength("v210-job", "BED0001.XML", 1) == approx((114.8 + 92.1 + 88.2 + 99.2) / 4)
    assert strength("name-mismatch", "BED0005.XML", 4) == approx(44.95)


def test_the_whole_folder_is_read(real_data, run):
    result = run("boring", real_data / "borings", "--json")
    assert result.exit_code == 0 and len(result.stdout.splitlines()) == len(READINGS)


def test_common_soil_names_are_never_misclassified_and_seldom_unknown(real_data):
    with (real_data / "borings" / "soil-names.tsv").open(encoding="utf-8", newline="") as file:
        _, *rows = csv.reader(file, delimiter="\t")
    found = [
        (int(count), name, classify(name).replace("peat", "clay"), label)
        for (count, name), label in zip(rows, "".join(CLASSES.split()), strict=True)
    ]
    assert [(name, soil) for _, name, soil, label in found if soil != "unknown" and soil[0] != label] == []
    assert sum(count for count, _, soil, _ in found if soil == "unknown") <= 0.05 * sum(
        count for count, *_ in found
    )


def tip_in_bearing_layer(log):
    """A metre into the first stratum at least 2 m thick whose tests average N = 30, and at least 3 m down."""
    tops = [0, *(layer.bottom_m for layer in log.layers)]
    for top, layer in zip(tops, log.layers, strict=False):
        if (
            (layer.n or 0) >= 30
            and layer.soil in ("sand", "gravel", "rock")
            and layer.bottom_m >= max(top + 2, 4)
        ):
            return max(top + 1, 3)
    return None


@pytest.mark.slow
def test_bearing_and_body_stress_are_calculated_on_real_logs(real_data, draft):
    calculated = []
    for file in READINGS:
        log = kuicalc.read_boring(real_data / "borings" / file)
        if tip := tip_in_bearing_layer(log):
            draft.boring.clear()
            draft.boring |= {"log": log.file, "rock_as": "gravel"} | (
                {"soil_tests": log.soil_tests} if log.soil_tests else {}
            )
            draft.pile["head_depth_m"], draft.segment["length_m"], draft.cases["E"]["shear_kn"] = (
                0.5,
                tip - 0.5,
                30,
            )
            found = [draft.one("ground-bearing"), draft.one("body-stress", segment=1)]
            assert all("overrides" in row.reason for row in found if row.ratio is None), file
            calculated.append(all(row.ratio is not None for row in found))
    assert len(calculated) >= 12 and sum(calculated) >= 0.9 * len(calculated)
