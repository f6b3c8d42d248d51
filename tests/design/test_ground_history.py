"""New fill, clay that is still consolidating, and fines that nobody measured."""

from dataclasses import replace
from math import log10

import pytest
from pytest import approx

import kuicalc
from kuicalc.core.formula import Sheet
from kuicalc.files.borings.boring import read_boring_file
from kuicalc.files.reader import Files
from kuicalc.mechanics.ground import history, liquefaction
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.mechanics.ground.sample import SAMPLED, Sample

FILLED, LAGGING = "placed/new-fill-over-clay", "placed/underconsolidated-clay"
# At the clay's middle: 10 m of sand and 8 m of gravel over 5 m of it, less 22 m of water.
OVERBURDEN = 18 * 10 + 20 * 8 + 16 * 5 - 9.8 * 22


def settlement(draft):
    return draft.one("ground-settlement", "L")


def of_itself_mm(draft):
    (found, *_) = (f for f in draft.check()._outcome.findings if f.name == "ground-settlement")
    return found.sheet.values.get("S_cg", 0.0)


def clay_beside_the_shaft(draft, **clay):
    """Four metres of clay, too thin and too firm for its thickness alone to raise a doubt."""
    draft.boring["layers"] = [
        {"bottom_m": 4, "soil": "sand", "n": 25, "unit_weight_kn_m3": 18},
        {"bottom_m": 8, "soil": "clay", "n": 4, "qu_kpa": 50, "unit_weight_kn_m3": 16} | clay,
        {"bottom_m": 40, "soil": "gravel", "n": 50},
    ]
    return draft


@pytest.mark.parametrize("case", [FILLED, LAGGING])
def test_the_nearest_sound_design_passes(draft, case):
    assert kuicalc.check(draft.load(case).folder / "control.toml").verdict == "ok"


def test_new_fill_takes_the_piles_down_with_the_clay_under_them(draft):
    by_hand = 1e4 / 2.8 * (0.11 * log10(235 / OVERBURDEN) + log10((OVERBURDEN + 72) / 235))
    found = settlement(draft.load(FILLED))
    assert of_itself_mm(draft) == approx(by_hand, rel=0.02)
    assert found.verdict == "ng" and found.demand > by_hand and "new_fill_m = 0" in found.advice


def test_an_old_fill_leaves_the_clay_normally_consolidated(draft):
    draft.load(FILLED).boring["new_fill_m"] = 0
    result = draft.check()
    assert result.verdict == "ok" and not [one for one in result.warnings if "pc" in one]


def test_a_fill_in_the_log_may_be_said_to_be_new(draft):
    expected = of_itself_mm(draft.load(FILLED))
    layers = [layer | {"bottom_m": layer["bottom_m"] + 4} for layer in draft.boring["layers"]]
    fill = {"bottom_m": 4, "soil": "fill", "n": 0}
    draft.boring |= {"collar_level_m": 14, "water_depth_m": 5, "layers": [fill, *layers], "new_fill_m": 4}
    assert of_itself_mm(draft) == approx(expected)


def test_fill_is_buoyant_only_under_water_that_was_read():
    layers = Layer(0, 4, "fill", n=0), Layer(4, 5, "clay", unit_weight_kn_m3=16, cc=1, void_ratio=1, n=0)
    for water, weight in ((None, 72), (4, 72), (1, 72 - 3 * 9.8)):
        found = history.subsidence(Sheet(), Profile(layers, water, lowered_m=4), 0, 5)
        assert found.total_mm == approx(500 * log10(1 + weight / 3.1))


def test_a_few_decimetres_are_no_fill_unless_they_are_said_to_be(draft):
    draft.load(FILLED).data["ground_level_m"] = 10.5
    draft.segment["length_m"] = 11
    assert of_itself_mm(draft) == 0 and not draft.not_ok()
    draft.boring["new_fill_m"] = 0.5
    assert of_itself_mm(draft) > 1e4 / 2.8 * 0.11 * log10(1 + 9 / OVERBURDEN)


def test_untested_clay_under_new_fill_asks_for_its_tests(draft):
    clay = draft.load(FILLED).boring["layers"][2]
    del clay["cc"], clay["void_ratio"], clay["pc_kpa"]
    found = settlement(draft)
    assert found.verdict == "not-checked" and "pc_kpa" in found.reason and "new_fill_m" in found.reason
    clay |= {"n": 20, "qu_kpa": 500}
    assert settlement(draft).verdict == "ok"


def test_the_fill_reaches_the_clay_that_a_tip_stands_in():
    """The tip's curve covers the first diameter under the pile's load, but not under the fill's."""
    layers = Layer(0, 2, "fill", n=0), Layer(2, 30, "clay", n=4)
    assert history.subsidence(Sheet(), Profile(layers, 2, lowered_m=2), 20, 30).tops_m[0] == 20


def test_underconsolidated_clay_goes_on_settling(draft):
    found = settlement(draft.load(LAGGING))
    assert of_itself_mm(draft) == approx(1e4 * 0.9 / 2.8 * log10(OVERBURDEN / 150))
    assert (found.verdict, found.demand) == ("ng", approx(459, abs=1))
    assert "underconsolidated" in found.reason and "disturbed = true" in found.advice


@pytest.mark.parametrize(
    ("stated", "words"),
    [({"disturbed": True}, "The engineer puts"), ({"pc_kpa": 175}, "sampling can explain")],
)
def test_a_disturbed_sample_is_normally_consolidated_and_that_is_said(draft, stated, words):
    draft.load(LAGGING).boring["layers"][2] |= stated
    result = draft.check()
    assert result.verdict == "ok" and of_itself_mm(draft) == 0
    assert any(words in one for one in result.estimates)


def test_no_other_key_hides_the_settlement(draft):
    draft.load(FILLED).boring["settling"] = False
    draft.boring["layers"][2]["disturbed"] = True
    assert settlement(draft).verdict == "ng"
    draft.load(LAGGING).boring |= {"settling": False, "new_fill_m": 0}
    assert settlement(draft).verdict == "ng"


def test_a_sample_is_judged_at_its_own_depth():
    """A pc of 20 at 3 m is sound, though the stratum's middle bears 93."""
    clay = Layer(0, 30, "clay", from_tests=frozenset(SAMPLED))
    profile = Profile((clay,), 0, samples=(Sample(3, 40, 16, 90, 0.6, 1.5, 20),))
    assert history.subsidence(Sheet(), profile, 0, 30) is None
    deeper = replace(profile, samples=(profile.samples[0]._replace(depth_m=10),))
    assert history.subsidence(Sheet(), deeper, 10, 30).total_mm == approx(2e4 * 0.24 * log10(62 / 20))


def test_real_samples_raise_no_alarm(real_data):
    profile = read_boring_file(Files(), real_data / "borings/v210-job/BED0001.XML", [])
    assert any(sample.pc_kpa for sample in profile.samples)
    assert history.subsidence(Sheet(), profile, 0, profile.bottom_m) is None


def test_new_fill_over_clay_beside_the_shaft_drags_the_pile(draft):
    clay_beside_the_shaft(draft.load(FILLED))
    for settling in ({}, {"settling": False}):
        draft.boring |= settling
        found = draft.one("negative-friction", "L")
        assert found.verdict == "not-checked" and "4 m of new fill" in found.reason
    draft.boring["settling"] = True
    assert draft.check().negative_friction[0].neutral_depth_m == approx(1.5 + 0.9 * (12 - 1.5))
    draft.boring |= {"settling": False, "new_fill_m": 0}
    assert not draft.findings("negative-friction")


def test_underconsolidated_clay_beside_the_shaft_drags_the_pile(draft):
    clay_beside_the_shaft(draft.load(LAGGING), cc=0.9, void_ratio=1.8, pc_kpa=35)
    by_hand = 4e3 * 0.9 / 2.8 * log10((72 + 32 - 49) / 35)
    assert f"{by_hand:.0f} mm as it is underconsolidated" in draft.one("negative-friction", "L").reason
    draft.boring["settling"] = False
    assert not draft.findings("negative-friction")


def test_firm_clay_that_consolidates_is_part_of_the_settling_ground(draft):
    clay_beside_the_shaft(draft.load(LAGGING), n=10, cc=0.9, void_ratio=1.8, pc_kpa=35)
    draft.boring["settling"] = True
    assert draft.check().negative_friction[0].neutral_depth_m == approx(1.5 + 0.9 * (8 - 1.5))


def test_stiff_clay_under_new_fill_drags_nothing(draft):
    assert not clay_beside_the_shaft(draft.load(FILLED), n=15, qu_kpa=250).not_ok()


def test_fines_that_decide_liquefaction_are_said_to_be_missing(draft):
    sand = draft.boring["layers"][0]
    del sand["fines_percent"]
    draft.boring["layers"] = [sand | {"bottom_m": 8, "n": 6}, sand | {"n": 50}]
    result = draft.check()
    (warning,) = (one for one in result.warnings if "fines_percent" in one)
    assert "to 8.0 m)" in warning and "0 %" in warning
    sheet = result._outcome.liquefaction["B1"][2.0].sheet
    (given,) = (step for step in sheet.steps if getattr(step, "symbol", "") == "F_c")
    assert given.value == 0 and "not measured" in given.name.en
    draft.boring["layers"][0]["fines_percent"] = 0
    assert not [one for one in draft.check().warnings if "fines_percent" in one]


def test_no_fines_content_resists_liquefaction_less_than_none():
    def judged(fines):
        profile = Profile((Layer(0, 20, "sand", n=9, fines_percent=fines),), 1)
        found = liquefaction.assess(Sheet(), profile, 3.5)
        return found.displacement_cm(), found.potential, sum(end - top for top, end in found.liquefied)

    for fines in range(0, 101, 5):
        assert all(known <= missing for known, missing in zip(judged(fines), judged(None), strict=True))


def loose_sand(draft):
    sand = {"bottom_m": 10, "soil": "sand", "n": 8}
    draft.boring["layers"] = [sand, {"bottom_m": 40, "soil": "gravel", "n": 50}]
    return sand


def assert_only_clean_sand_passes(draft, sand):
    assert draft.not_ok() == {"unmeasured-fines"}
    assert "fines_percent" in draft.findings("unmeasured-fines")[0].reason
    sand["fines_percent"] = 0
    assert draft.check().verdict == "ok"
    sand["fines_percent"] = 45
    assert draft.check().verdict == "ng"


def test_missing_fines_cannot_spare_a_pile_from_a_typed_displacement(draft):
    sand = loose_sand(draft)
    points = [{"depth_m": 0, "displacement_mm": 68}, {"depth_m": 5, "displacement_mm": 68}]
    draft.cases["E"]["ground_displacement"] = [*points, {"depth_m": 6, "displacement_mm": 0}]
    assert_only_clean_sand_passes(draft, sand)


def test_missing_fines_cannot_pass_a_pile_s_shear_to_stronger_ones(draft):
    sand = loose_sand(draft)
    draft.data["borings"]["B2"] = {
        "water_depth_m": 1,
        "layers": [sand | {"fines_percent": 45}, draft.boring["layers"][1]],
    }
    draft.add_pile("P2")["head"]["bars"] = "16-D29"
    draft.data["piles"]["P2"]["segments"][0]["wall_mm"] = 22
    draft.columns.append("tied")
    draft.rows = [[f"F{at}", f"B{at}", f"P{at}", 1, "true", 800, 1000] for at in (1, 2)]
    draft.segment |= {"wall_mm": 7, "grade": "SKK400"}
    draft.cases["E"]["shear_kn"] = 500
    assert_only_clean_sand_passes(draft, sand)
