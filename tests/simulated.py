"""Simulated test records, whose answers are known from the laws that make them."""

import math

import numpy as np

# Rotation and moment. It peaks between two steps, and falls to 95% at 0.026 and to 80% at 0.044.
BACKBONE = np.array([(0, 0), (0.004, 600), (0.02, 900), (0.06, 600)]).T
STIFFNESS, SECOND_CYCLE = 150_000, 0.92
STEPS = (0.003, 0.006, 0.01, 0.015, 0.025, 0.035, 0.05)


def write(path, columns):
    with path.open("w", encoding="utf-8") as file:
        file.write("Simulated record: not a test\n" + ",".join(columns) + "\n")
        np.savetxt(file, np.column_stack(list(columns.values())), "%.6g", ",")
    return path


def cyclic(readings=300, steps=STEPS, pauses=False):
    """`readings` to a half cycle. It starts and ends at rest. In a pause the moment relaxes by 6%."""
    parts, at, moment, reached = [np.zeros((2, readings // 10 + 3))], 0.0, 0.0, 0.0
    for step in steps:
        for cycle, sign in ((1, 1), (1, -1), (2, 1), (2, -1)):
            rotation = np.linspace(at, sign * step, readings + 1)[1:]
            cap = np.interp(np.maximum(sign * rotation, reached or step), *BACKBONE) * (
                1 if cycle == 1 else SECOND_CYCLE
            )
            stroke = np.array(
                [rotation, sign * np.minimum(sign * (moment + STIFFNESS * (rotation - at)), cap)]
            )
            at, moment = stroke[:, -1]
            for place in (readings, readings * 19 // 20) if pauses else ():
                relaxed = np.array([np.ones(readings // 5), np.linspace(1, 0.94, readings // 5)])
                stroke = np.insert(
                    stroke, [place] * (readings // 5), stroke[:, place - 1 : place] * relaxed, axis=1
                )
            parts.append(stroke)
        reached = step
    rest = np.linspace(1, 0, readings // 3) * np.array([[at], [moment]])
    return np.hstack([*parts, rest, parts[0]])


def rig(rotation, moment, length_mm=2000, axial_kn=1500):
    """What the gauges of a rig read, whose base slips and tilts under the load."""
    sway = rotation * length_mm
    shear = (1e3 * moment - axial_kn * sway) / length_mm
    slip, tilt = shear / 300, moment / 400_000
    return {
        "shear_kn": shear,
        "displacement_mm": sway + slip + tilt * length_mm,
        "axial_kn": np.full_like(sway, axial_kn),
        "base_slip_mm": slip,
        "base_back_mm": 400 * tilt,
        "base_front_mm": -400 * tilt,
    }


def noisy(columns, share, seed=0):
    rng = np.random.default_rng(seed)
    return {
        key: values + rng.normal(0, share * np.abs(values).max(), len(values))
        for key, values in columns.items()
    }


DIAMETER_M, TIP_M, EA_KN, ALPHA, BETA, GAMMA = 0.6, 20, 4e6, 250, 4.0, 0.6
LAYERS = "bottom_m,soil,n,qu_kpa\n6,sand,10,\n12,clay,4,80\n18,sand,20,\n26,sand,30,\n"
FRICTION_KPA = {6: BETA * 10, 12: GAMMA * 80, 18: BETA * 20, 20: BETA * 30}
GAUGES_M = (0, 3, 6, 12, 18, 20)
TIP_KN = ALPHA * 30 * math.pi * DIAMETER_M**2 / 4


def load_test(tip_mm, shares=(1, 1), tip_kn=TIP_KN):
    """Integrated up the pile from each tip displacement. Friction slips at 8 mm; the tip gives `tip_kn` at D/10.

    `shares` multiply the friction in sand and in clay.
    """
    moved, step = np.array(tip_mm, float), 0.02
    force, strains = tip_kn * np.sqrt(moved / (100 * DIAMETER_M)), {}
    for index in range(round(TIP_M / step), -1, -1):
        if (depth := round(index * step, 6)) in GAUGES_M:
            strains[f"strain_{depth:g}m"] = -1e6 * force / EA_KN
        if index:
            bottom = min(edge for edge in FRICTION_KPA if edge >= depth)
            gain = (
                FRICTION_KPA[bottom]
                * shares[bottom == 12]
                * np.minimum(moved / 8, 1)
                * math.pi
                * DIAMETER_M
                * step
            )
            moved, force = moved + 1e3 * (force + gain / 2) * step / EA_KN, force + gain
    return {
        "load_kn": force,
        "head_displacement_mm": moved,
        "tip_displacement_mm": np.array(tip_mm, float),
        **dict(reversed(strains.items())),
    }


def logged_load_test(readings=4000, **options):
    """With a rest, holds, and an unloading halfway."""
    path = np.interp(np.linspace(0, 9, readings), range(10), [0, 0, 2, 2, 10, 10, 30, 30, 55, 80])
    columns = load_test(path, **options)
    share = 1 - np.sin(np.linspace(0, math.pi, readings // 10))
    at = readings // 2
    return {
        key: np.insert(values, at, values[at] * (0.5 + share / 2 if key.endswith("_mm") else share))
        for key, values in columns.items()
    }
