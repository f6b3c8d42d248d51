"""The peer's side of `plan.py`: piles, joints, caps, beams and a rigid floor as one three-dimensional frame."""

import itertools
import json
import math
import sys
import time
from pathlib import Path

import numpy as np
import openseespy.opensees as ops

tags = itertools.count(1)
UPRIGHT, LEVEL, RIGID = 1, 2, 1e11


def node(*place, fixed=()):
    ops.node(tag := next(tags), *place)
    if any(fixed):
        ops.fix(tag, *fixed)
    return tag


def elastic(stiffness):
    ops.uniaxialMaterial("Elastic", tag := next(tags), stiffness)
    return tag


def member(start, end, axes, *stiffnesses):
    axial, torsion, about_y, about_z = stiffnesses
    ops.element(
        "elasticBeamColumn", tag := next(tags), start, end, axial, 1.0, 1.0, torsion, about_y, about_z, axes
    )
    return tag


def soil(ground, on_pile, stiffness, limit):
    """A spring that is the same in every direction: p = kh0·min(3.16, (y/1 cm)^-0.5)·y, up to any limit."""
    if limit is None:
        ops.element(
            "zeroLength", next(tags), ground, on_pile, "-mat", *[elastic(stiffness)] * 2, "-dir", 1, 2
        )
        return
    first, last = 0.01 / 3.16**2, (limit / stiffness) ** 2 / 0.01
    y = np.geomspace(first, last, 24) if last > first else np.array([limit / stiffness / 3.16])
    p = np.minimum(limit, stiffness * np.sqrt(0.01 * np.maximum(y, first)))
    y, p = np.append(y, 100.0), np.append(p, 1.001 * limit)
    ops.uniaxialMaterial(
        "ElasticMultiLinear", law := next(tags), "-strain", *-y[::-1], 0, *y, "-stress", *-p[::-1], 0, *p
    )
    ops.element("CoupledZeroLength", next(tags), ground, on_pile, 1, 2, law)


def pile(one, cap, ground, scale):
    """Build a pile, and give its head and its joint. The joint's vertical spring stands for the whole pile's."""
    (x, y), nodes, depths = one["place"], [], np.array(one["depth_m"]) - one["depth_m"][0]
    for at, (depth, stiffness) in enumerate(zip(depths, one["stiffness"], strict=True)):
        held = [one["tip"] == "pinned"] * 2
        nodes.append(node(x, y, -depth, fixed=(*held, 1, 0, 0, 1) if at == len(depths) - 1 else ()))
        if stiffness and (not one["limit"] or one["limit"][at]):
            soil(ground, nodes[-1], stiffness, one["limit"] and one["limit"][at])
        if at:
            member(*nodes[-2:], UPRIGHT, 10 * RIGID, 1.0, *[one["bending"][at - 1]] * 2)
    member(under := node(x, y, 0.0), cap, UPRIGHT, *[RIGID] * 4)
    laws = map(elastic, (RIGID / 100, RIGID / 100, scale * one["spring"], *[min(one["joint"], RIGID)] * 2))
    ops.element("zeroLength", joint := next(tags), nodes[0], under, "-mat", *laws, "-dir", 1, 2, 3, 4, 5)
    return nodes[0], joint


def solve(model):
    """With `stiffened` beams and vertical springs, they share as before but the caps hardly turn."""
    start, scale = time.perf_counter(), 1e3 if model["stiffened"] else 1.0
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.geomTransf("Linear", UPRIGHT, 0.6, 0.8, 0)
    ops.geomTransf("Linear", LEVEL, 0, 0, 1)
    caps = [
        node(*place, model["lever"], fixed=(0, 0, not model["sinks"], 0, 0, 0)) for place in model["columns"]
    ]
    ops.rigidDiaphragm(3, floor := node(*model["through"], model["lever"], fixed=(0, 0, 1, 1, 1, 0)), *caps)
    beams = [
        member(caps[a], caps[b], LEVEL, 1.0, 1.0, scale * bending, 1.0) for a, b, bending in model["beams"]
    ]
    ground = node(0, 0, 0, fixed=[1] * 6)  # one for all springs, as OpenSees is slow with many fixed nodes
    piles = [pile(one, caps[one["cap"]], ground, scale) for one in model["piles"]]
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(floor, *model["shear"], 0, 0, 0, 0)
    ops.system("UmfPack")
    ops.numberer("RCM")
    ops.constraints("Transformation")
    ops.test("NormDispIncr", 1e-6, 200)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    ops.reactions()
    counts, joints = (
        np.bincount([one["cap"] for one in model["piles"]]),
        [ops.eleForce(joint) for _, joint in piles],
    )
    held = [
        ops.nodeReaction(caps[one["cap"]], 3) / counts[one["cap"]] * (not model["sinks"])
        for one in model["piles"]
    ]
    return time.perf_counter() - start, {
        "displacement": [1e3 * math.hypot(*ops.nodeDisp(head)[:2]) for head, _ in piles],
        "shear": [math.hypot(*force[:2]) for force in joints],
        "moment": [math.hypot(*force[3:5]) for force in joints],
        "axial": [force[2] + reaction for force, reaction in zip(joints, held, strict=True)],
        "beams": [math.hypot(*ops.eleForce(beam)[end : end + 2]) for beam in beams for end in (3, 9)],
    }


file = Path(sys.argv[1])
file.write_text(json.dumps([solve(model) for model in json.loads(file.read_text())]))
