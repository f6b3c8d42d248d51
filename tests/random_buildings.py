"""Random but realistic buildings in an ultimate case, and an audit of their equilibrium."""

import random

import numpy as np
from outcomes import analysis_of

from kuicalc.design.analysis.sway import sway


def _layers(rng):
    layers, depth = [], 0.0
    while depth < 55:
        depth += rng.uniform(1, 9)
        soil = rng.choice(["sand", "clay", "clay", "sand", "gravel" if depth > 12 else "fill"])
        n = rng.uniform(1, 4 + depth / 4) if soil == "clay" else rng.uniform(2, 14 + depth)
        layers.append({"bottom_m": round(depth, 2), "soil": soil, "n": round(n, 1)})
        if soil == "sand" and rng.random() < 0.6:
            layers[-1]["fines_percent"] = rng.randint(0, 40)
        if rng.random() < 0.05:
            layers[-1]["py_table"] = [[3, rng.randint(10, 60)], [30, rng.randint(80, 400)]]
    return layers


def segment(kind, diameter, rng):
    shaft = {"kind": kind, "length_m": rng.randint(4, 13), "diameter_mm": diameter}
    wall, grade = 30 + diameter // 10, rng.choice(["SKK400", "SKK490"])
    if kind == "steel":
        return shaft | {"wall_mm": max(7, round(diameter / rng.uniform(35, 90))), "grade": grade}
    if kind == "sc":
        return shaft | {"wall_mm": wall, "steel_wall_mm": rng.choice([6, 9, 12]), "grade": grade}
    if kind == "phc":
        return shaft | {"grade": rng.choice("ABC")}
    area = round(np.pi * wall * (diameter - wall) * 6 / 750)
    shaft |= {"wall_mm": wall, "prestress_mpa": 5.5, "pc_area_mm2": area, "pc_circle_mm": diameter - wall}
    return shaft | {
        "bars": f"{diameter // 50}-D{rng.choice([13, 19, 25])}",
        "bar_circle_mm": diameter - wall,
        "bar_grade": "SD345",
    }


def _pile(rng):
    diameter = rng.choice([400, 500, 600, 800, 1000])
    kinds = rng.choice(
        [
            ["steel"],
            ["steel"] * 2,
            ["steel"] * 3,
            ["steel", "phc"],
            ["sc", "prc", "phc"],
            ["sc", "phc"],
            ["prc", "phc"],
        ]
    )
    head = {"connection": "anchored", "embedment_mm": 100, "fc_mpa": rng.choice([24, 27, 36])}
    head |= {"cap_width_mm": 2.5 * diameter, "cap_height_mm": 1500, "bar_circle_mm": diameter + 30}
    head |= {
        "bars": f"{diameter // rng.choice([40, 50, 70])}-D{rng.choice([22, 25, 29])}",
        "bar_grade": "SD390",
    }
    head["fixity"] = rng.choices(["joint", "fixed", "pinned"], [8, 1, 1])[0]
    if kinds[0] == "steel" and rng.random() < 0.8:
        head |= {"infill_length_mm": diameter * rng.choice([1, 1, 2]), "inner_rings": rng.choice([2, 2, 0])}
    return {
        "method": "bored",
        "head_depth_m": rng.choice([1, 1.5, 2, 2.5, 0, -2]),
        "spacing_mm": diameter * rng.choice([2.5, 3, 4]),
        "segments": [segment(kind, diameter, rng) for kind in kinds],
        "head": head,
    }


def randomise(draft, seed, most_supports=5):
    rng = random.Random(seed)
    piles = {f"P{n}": _pile(rng) for n in range(rng.randint(1, 2))}
    borings = {
        f"B{n}": {"water_depth_m": rng.uniform(0, 4), "layers": _layers(rng)}
        for n in range(rng.randint(1, 2))
    }
    draft.rows, weight = [], 0.0
    for number in range(rng.randint(1, most_supports)):
        pile, count = rng.choice(list(piles)), rng.choice([1, 1, 2, 4])
        usual = count * 4e-3 * piles[pile]["segments"][0]["diameter_mm"] ** 2
        draft.rows.append(
            [f"F{number}", rng.choice(list(borings)), pile, count, round(usual * rng.uniform(-0.3, 1.8))]
        )
        weight += usual
    case = {"term": "ultimate", "shear_kn": round(weight * rng.uniform(0.08, 0.45))}
    if rng.random() < 0.4:
        case["surface_acceleration_m_s2"] = 3.5
    if rng.random() < 0.25:
        case["ground_displacement"] = [
            {"depth_m": 0, "displacement_mm": rng.randint(-100, 300)},
            {"depth_m": rng.randint(6, 25), "displacement_mm": 0},
        ]
    draft.cases.clear()
    draft.cases["U"] = case
    draft.data |= {
        "piles": piles,
        "borings": borings,
        "lateral": {"tip": rng.choice(["pinned", "pinned", "free", "fixed"])},
    }
    return draft


def audit(result):
    """Returns how the case ended, after checking any solved state by statics and against its laws."""
    swayed = sway(analysis_of(result), "U")
    if not swayed.solved():
        assert result.verdict == "ng" and not result.lateral
        if swayed.pushover is None:
            return "beyond a section's axial capacity"
        assert swayed.pushover.end != "unconverged"
        assert swayed.pushover.peak_kn < result.pushover[0].shear_kn
        return f"cannot carry the shear ({swayed.pushover.end})"
    assert swayed.pushover.end != "unconverged"
    rows = [row for rows in swayed.solved().values() for row in rows]
    shear = result.pushover[0].shear_kn
    assert abs(sum(row.piles * row.deflection.head_shear_kn for row in rows) - shear) < 1e-4 * shear
    assert np.ptp([row.deflection.displacement_m[0] for row in rows]) < 1e-12
    for *_, beam, pile, _ in rows:
        z, y = pile.depth_m, pile.displacement_m
        arms = np.maximum(z[:, None] - z, 0)
        statics = (
            pile.moment_knm[0]
            + pile.head_shear_kn * (z - z[0])
            - arms @ pile.soil_kn
            + beam.axial_kn * (y[0] - y)
        )
        assert np.abs(statics - pile.moment_knm).max() < 2e-3 * np.abs(pile.moment_knm).max()
        for first, last, curve in beam.lengths:
            curvature = np.diff(y[first : last + 1], 2) / (z[first + 1] - z[first]) ** 2
            assert np.allclose(
                curve.force_at(curvature), pile.moment_knm[first + 1 : last], atol=1e-5 * curve.strength
            )
    return "carried"
