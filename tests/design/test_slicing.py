"""No result depends on where lines are drawn across a stratum."""

import random
from dataclasses import replace

import pytest
from pytest import approx
from random_buildings import randomise

import kuicalc
from kuicalc.core.formula import Sheet
from kuicalc.mechanics.ground import response
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.mechanics.ground.sample import SAMPLED, Sample
from kuicalc.mechanics.ground.spt import Spt


def on_a_plan(draft, seed):
    """A random building with all three terms, on ground that sways, liquefies, consolidates and drags."""
    randomise(draft, seed, most_supports=3)
    rng, ultimate = random.Random(seed), draft.cases.pop("U") | {"ground_displacement": "auto"}
    draft.cases |= {
        "L": {"term": "long"},
        "E": {"term": "short", "shear_kn": ultimate["shear_kn"] / 2},
        "U": ultimate | {"shear_kn": ultimate["shear_kn"] / 2},
    }
    draft.columns = ["support", "boring", "pile", "count", "x_m", "y_m"]
    draft.rows = [
        [*row[:4], 9 * at, 7 * (at % 2), abs(row[4]) / 3, row[4] / 2, row[4] / 2]
        for at, row in enumerate(draft.rows)
    ]
    draft.data["ground_level_m"] = 10
    for boring in draft.data["borings"].values():
        boring |= {"collar_level_m": rng.choice([10, 10, 8.5, 10.4]), "settling": rng.random() < 0.5}
        if seed % 2:  # so that the strata are moved between the logs
            boring |= {"x_m": rng.uniform(-5, 25), "y_m": rng.uniform(-5, 12)}
        boring["layers"].append({"bottom_m": 75, "soil": "gravel", "n": 55})
        for layer in boring["layers"]:
            if layer["soil"] == "clay" and rng.random() < 0.6:
                pc = round(layer["bottom_m"] * rng.uniform(4, 12)) + 5
                layer |= {"cc": 0.6, "void_ratio": 1.5, "pc_kpa": pc}
    return draft


def split(layers, rng):
    """Each stratum cut at up to three depths, and some of its parts renamed."""
    top = 0.0
    for layer in layers:
        cuts = {round(rng.uniform(top + 0.02, layer["bottom_m"] - 0.02), 2) for _ in range(rng.randint(0, 3))}
        yield from (layer | {"bottom_m": cut, "name": rng.choice(["", "", "A1"])} for cut in sorted(cuts))
        yield layer
        top = layer["bottom_m"]


def findings(result):
    return {(f.support, f.case, f.check, f.segment): (f.verdict, f.ratio) for f in result.checks}


@pytest.mark.parametrize("seed", range(6))
def test_splitting_strata_changes_no_ratio(draft, seed):
    whole = on_a_plan(draft, seed).check()
    for boring in draft.data["borings"].values():
        boring["layers"] = list(split(boring["layers"], random.Random(seed)))
    cut = draft.check()
    assert sum(f.ratio is not None for f in whole.checks) > 10
    assert findings(cut) == findings(whole)
    assert (cut.settlement, cut.ground_displacement) == (whole.settlement, whole.ground_displacement)


def test_one_thick_clay_sways_as_the_integral_of_its_speed(draft):
    """Vs = 83.0 z^0.199 over 20 m gives T0 = 0.663 s and 85 mm. Parts of a metre miss a little of the soft top."""
    whole = draft.load("placed/sway-depends-on-slicing").check()
    assert whole.ground_displacement[0].curve[0] == approx((0, 85), rel=0.02)
    assert findings(kuicalc.check(draft.folder / "control.toml")) == findings(whole)


def test_a_line_across_a_logged_stratum_moves_no_slice():
    tests = tuple(Spt(depth + 0.15, n, 300, n) for depth, n in enumerate((2, 4, 3, 6, 5, 9)))
    clay = Layer(0, 6, "clay", name="シルト", from_tests=frozenset(("n", *SAMPLED)))
    whole = Profile((clay,), 1, tests, (Sample(2.5, 60, 16, 80, 0.5, 1.4, 30),), bedrock_depth_m=6)
    cut = replace(whole, layers=(replace(clay, bottom_m=2.1), replace(clay, top_m=2.1)))
    assert [replace(one, stratum=None) for one in cut.slices] == [
        replace(one, stratum=None) for one in whole.slices
    ]
    sways = [response.sway(Sheet(), one, True, 1.0, "surface").sheet["D_max"] for one in (whole, cut)]
    assert sways[0] == sways[1] > 0


def test_layers_that_their_names_tell_apart_stay_apart():
    names = "盛土（粘性土）", "盛土（砂）", "空洞"
    layers = tuple(Layer(top, top + 1, "fill", name=name, n=3) for top, name in enumerate(names))
    assert Profile(layers).slices == layers
