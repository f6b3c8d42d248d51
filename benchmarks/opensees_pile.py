"""The peer's side of `opensees_check.py`: force-based beams with fibre sections, and materials that unload."""

import itertools
import json
import math
import sys
from pathlib import Path

import numpy as np
import openseespy.opensees as ops

tags = itertools.count(1)


def multilinear(deformations, forces):
    points = [value for point in zip(deformations, forces, strict=True) for value in point]
    ops.uniaxialMaterial(
        "MultiLinear", tag := next(tags), *points, 1e3 * deformations[-1], forces[-1] * 1.001
    )
    return tag


def material(law, prestrain):
    """OpenSees takes tension as positive, and this model kN and m."""
    strains, stresses = -np.array(law["strains"])[::-1], -1e3 * np.array(law["stresses"])[::-1]
    if len(strains) == 2 and strains[0] == -strains[1]:
        ops.uniaxialMaterial("Steel01", tag := next(tags), stresses[1], stresses[1] / strains[1], 1e-6)
    else:
        strains, stresses = [-1, *strains, 1], [stresses[0] - 100, *stresses, stresses[-1] + 100]
        ops.uniaxialMaterial(
            "ElasticMultiLinear", tag := next(tags), "-strain", *strains, "-stress", *stresses
        )
    if not prestrain:
        return tag
    ops.uniaxialMaterial("InitStrainMaterial", strained := next(tags), tag, -prestrain)
    return strained


def section(length):
    if "curve" in length:  # the filled length, whose cap is no property of its materials
        ops.uniaxialMaterial("Elastic", axial := next(tags), 1e7)
        bending = multilinear(*length["curve"])
        ops.section("Aggregator", tag := next(tags), axial, "P", bending, "Mz")
        return tag
    materials = [material(part["law"], part["prestrain"]) for part in length["parts"]]
    ops.section("Fiber", tag := next(tags))
    for part, fibre in zip(length["parts"], materials, strict=True):
        if "positions" in part:
            for y in part["positions"]:
                ops.fiber(y / 1e3, 0, part["bar_area"] / 1e6, fibre)
        else:
            inner, outer = part["inner_diameter"] / 2e3, part["outer_diameter"] / 2e3
            ops.patch("circ", fibre, 72, 5 if outer - inner > 0.03 else 1, 0, 0, inner, outer, 0, 360)
    return tag


def soil(stiffness, limit):
    """p = kh0·min(3.16, (y/1 cm)^-0.5)·y, up to the limit."""
    first = 0.01 / 3.16**2
    if limit <= stiffness * 3.16 * first:
        return multilinear([limit / stiffness / 3.16], [limit])
    y = np.geomspace(first, (limit / stiffness) ** 2 / 0.01, 40)
    return multilinear(y.tolist(), (stiffness * np.sqrt(0.01 * y)).tolist())


def solve(pile):
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    depths, anchor = pile["depth_m"], 10_000
    for node, (depth, stiffness, limit) in enumerate(
        zip(depths, pile["stiffness"], pile["limit"], strict=True), 1
    ):
        ops.node(node, 0, -depth)
        if stiffness > 0 and limit > 0:
            ops.node(anchor + node, 0, -depth)
            ops.fix(anchor + node, 1, 1, 1)
            ops.element(
                "zeroLength", anchor + node, anchor + node, node, "-mat", soil(stiffness, limit), "-dir", 1
            )
    ops.fix(len(depths), pile["tip"] != "free", 1, pile["tip"] == "fixed")
    if pile["joint"] == "fixed":
        ops.fix(1, 0, 0, 1)
    elif pile["joint"] != "pinned":
        stiffness, strength = pile["joint"]
        ops.node(anchor, 0, -depths[0])
        ops.fix(anchor, 1, 1, 1)
        ops.uniaxialMaterial("Steel01", joint := next(tags), strength, stiffness, 1e-7)
        ops.element("zeroLength", anchor, anchor, 1, "-mat", joint, "-dir", 3)
    ops.geomTransf("PDelta", 1)
    for length in pile["lengths"]:
        ops.beamIntegration("Lobatto", rule := next(tags), section(length), 3)
        for node in range(length["first"] + 1, length["last"] + 1):
            ops.element("forceBeamColumn", node, node, node + 1, 1, rule, "-iter", 50, 1e-12)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-9, 100)
    ops.algorithm("Newton")
    for pattern, (load, steps) in enumerate(
        (((0, -pile["axial_kn"], 0), 5), ((pile["shear_kn"], 0, 0), 100)), 1
    ):
        ops.timeSeries("Linear", pattern)
        ops.pattern("Plain", pattern, pattern)
        ops.load(1, *load)
        ops.integrator("LoadControl", 1 / steps)
        ops.analysis("Static")
        for _ in range(steps):
            for algorithm in ("Newton", "NewtonLineSearch", "KrylovNewton"):
                ops.algorithm(algorithm)
                if ops.analyze(1) == 0:
                    break
            else:
                return math.nan, math.nan
        ops.loadConst("-time", 0.0)
    moments = [abs(ops.eleForce(element)[end]) for element in range(1, len(depths)) for end in (2, 5)]
    return ops.nodeDisp(1, 1), max(moments)


file = Path(sys.argv[1])
file.write_text(json.dumps([solve(pile) for pile in json.loads(file.read_text())]))
