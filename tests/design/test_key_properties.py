"""On random buildings, no acceptance, stated limit or deleted key turns a failing check into an OK, or makes it vanish."""

import copy
import random
import re

import pytest
from random_buildings import randomise, segment

from kuicalc.design.checks import CHECKS, TITLES

SEEDS = range(8)
OPEN = ("not-checked", "out-of-scope")
COEFFICIENTS = {"alpha": 150, "beta": 1.5, "gamma": 0.3, "kappa": 50, "lambda": 1, "mu": 0.2}


def _screw(pile, diameter, rng):
    pile["segments"] = [segment("steel", diameter, rng) for _ in pile["segments"]]
    wing = {"attachment": "end-plate", "diameter_mm": 2 * diameter, "grade": "SM490", "raise_limit": True}
    pile |= {"method": "screw", "certificate": dict(COEFFICIENTS)}
    pile["wing"] = wing | {"thickness_mm": rng.choice([12, 25, 40])}


def _certified_wing(pile, diameter, rng):
    area, capacity = round(3e-6 * diameter**2, 2), rng.randint(100, 1500)
    pile |= {
        "method": "certified",
        "wing_diameter_mm": 2 * diameter,
        "tip_area_m2": area,
        "pull_area_m2": area,
    }
    pile["certificate"] = COEFFICIENTS | {"wing_long_kn": capacity, "wing_short_kn": 2 * capacity}


def _given_loads(pile, diameter, rng):
    push = rng.randint(300, 2500)
    pile |= {"method": "certified", "construction": rng.choice(["pre-bored", "inner-bored", "driven"])}
    pile["certificate"] = {"push_long_kn": push, "pull_long_kn": push // 8, "pull_short_kn": push // 3}
    pile["certificate"]["allows_for_liquefaction"] = True


def _cast(pile, diameter, rng):
    body = {
        "kind": "rc",
        "length_m": rng.randint(10, 25),
        "diameter_mm": 1200,
        "fc_mpa": 27,
        "bars": "20-D25",
    }
    pile |= {"method": "cast-in-place", "head_depth_m": 2, "spacing_mm": 2600, "net_weight": True}
    pile["segments"] = [
        body | {"bar_circle_mm": 940, "bar_grade": "SD345", "hoops": "D13@150", "hoop_grade": "SD295"}
    ]
    pile["head"] = {"connection": "anchored", "embedment_mm": 100, "fc_mpa": 27}
    pile["head"] |= {"cap_width_mm": 2000, "cap_height_mm": 1600}


METHODS = _screw, _certified_wing, _given_loads, _cast


def building(draft, seed):
    """Four supports on a plan, loaded so heavily that many checks fail."""
    rng, data = random.Random(seed), randomise(draft, seed).data
    del data["lateral"]
    for number, pile in enumerate(data["piles"].values()):
        METHODS[(seed + number) % len(METHODS)](pile, pile["segments"][0]["diameter_mm"], rng)
        pile["weight_kn"] = rng.randint(0, 60)
        if pile["head"].get("inner_rings"):
            pile["head"] |= {"weld_leg_mm": rng.choice([3, 9]), "weld_strength_mpa": 235}
        for lower in pile["segments"][1:]:
            lower["splice"] = {
                "short": {"tension_kn": rng.randint(50, 900), "moment_knm": 60, "shear_kn": 40}
            }
    for boring in data["borings"].values():
        boring["settling"] = rng.random() < 0.5
    draft.cases.clear()
    draft.cases |= {"L": {"term": "long"}, "E": {"term": "short", "shear_kn": rng.randint(100, 900)}}
    draft.place([(0, 0), (9, 0), (0, 8), (9, 8)])
    for row in draft.rows:
        row[1:4] = (
            rng.choice(list(data["borings"])),
            rng.choice(list(data["piles"])),
            rng.choice([1, 1, 2, 4]),
        )
        long = row[3] * rng.randint(300, 3000)
        row[-2:] = long, round(long * rng.uniform(-0.4, 2.2))
    return draft


def verdicts(draft):
    """Those of the piles, by what each is a verdict on."""
    rows = (row for row in draft.check().checks if row.support)
    return {(row.check, row.support, row.case, row.segment): (row.verdict, row.ratio) for row in rows}


def with_limits(draft, rng):
    """Put each pile with a certificate beyond one of its limits."""
    limits = [{"max_depth_m": 1}, {"min_depth_m": 99}, {"max_diameter_mm": 300}, {"tip_n_min": 100}]
    for pile in draft.data["piles"].values():
        pile.get("certificate", {}).update(rng.choice(limits))
    return draft


@pytest.mark.parametrize("seed", SEEDS)
def test_an_acceptance_changes_only_the_open_results_that_it_names(draft, seed):
    rng = random.Random(seed)
    before = verdicts(with_limits(building(draft, seed), rng))
    accepted = draft.data["accepted"] = {
        check.name: {"reason": "Seen", "supports": rng.sample(["F1", "F2", "F3", "F4"], 3)}
        | {"cases": rng.sample(["L", "E"], rng.randint(1, 2))}
        for check in rng.sample(CHECKS, 3 * len(CHECKS) // 4)
    }

    def is_named(check, support, case, _):
        return (
            check in accepted and support in accepted[check]["supports"] and case in accepted[check]["cases"]
        )

    assert verdicts(draft) == {
        key: ("accepted", None) if found[0] in OPEN and is_named(*key) else found
        for key, found in before.items()
    }


@pytest.mark.parametrize("seed", SEEDS)
def test_a_limit_that_is_passed_and_accepted_hides_no_failure(draft, seed):
    failed = {key: found for key, found in verdicts(building(draft, seed)).items() if found[0] == "ng"}
    with_limits(draft, random.Random(seed)).data["accepted"] = dict.fromkeys(TITLES, "Seen")
    after = verdicts(draft)
    assert failed and {key: after.get(key, [None])[0] for key in failed} == dict.fromkeys(failed, "ng")


# Keys whose default is meant to be safe, each with the checks that its absence may rightly ease.
SAFE_TO_DELETE = {
    "weight_kn": "ground-uplift|ground-block|.*-tension|body-stress|splice-moment",  # the pile's own weight holds a pull
    "net_weight": None,
    "raise_limit": None,
    "construction": "ground-settlement|differential-settlement",  # it picks the load-settlement curve
    "allows_for_liquefaction": None,
    "pull_short_kn": None,
    "kappa": None,
    "lambda": None,
    "wing_long_kn wing_short_kn": None,
    "weld_leg_mm weld_strength_mpa": None,
    "tension_kn": None,
    "moment_knm": None,
}


def without(value, keys):
    if isinstance(value, dict):
        return {key: without(part, keys) for key, part in value.items() if key not in keys}
    return [without(part, keys) for part in value] if isinstance(value, list) else value


@pytest.mark.parametrize("seed", SEEDS)
def test_deleting_a_key_with_a_safe_default_leaves_each_failure_failing_or_open(draft, seed):
    failed = [key for key, found in verdicts(building(draft, seed)).items() if found[0] == "ng"]
    piles = copy.deepcopy(draft.data["piles"])
    present = [keys for keys in SAFE_TO_DELETE if without(piles, keys.split()) != piles]
    assert failed and present
    for keys in random.Random(seed).sample(present, min(len(present), 3)):
        draft.data["piles"], eased = without(piles, keys.split()), SAFE_TO_DELETE[keys]
        after = verdicts(draft)
        lost = [key for key in failed if after.get(key, ["gone"])[0] not in ("ng", *OPEN)]
        assert not [key for key in lost if not (eased and re.fullmatch(eased, key[0]))], keys
