"""The peers' side of `speed.py`. Each job returns its processor time in seconds and its answers."""

import json
import math
import sys
import time
from pathlib import Path

import numpy as np


def best_of(work, repeats):
    times = []
    for _ in range(repeats):
        start, answer = time.process_time(), work()
        times.append(time.process_time() - start)
    return min(times), answer


def build(pile):
    """Beam elements on nonlinear springs. They are elastic, unless the pile has `lengths` with their M–φ."""
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    depths, anchor, first = pile["depth_m"], 10_000, 0.01 / 3.16**2
    ops.geomTransf("PDelta", 1)
    shares = [index / 11 for index in range(12)]
    for node, (depth, stiffness, limit) in enumerate(
        zip(depths, pile["stiffness"], pile["limit"], strict=True), 1
    ):
        ops.node(node, 0, -depth)
        ops.node(anchor + node, 0, -depth)
        ops.fix(anchor + node, 1, 1, 1)
        last = (limit / stiffness) ** 2 / 0.01
        y = (
            [first * (last / first) ** share for share in shares]
            if last > first
            else [limit / stiffness / 3.16]
        )
        points = [
            value for at in y for value in (at, min(limit, stiffness * math.sqrt(0.01 * max(at, first))))
        ]
        ops.uniaxialMaterial("MultiLinear", node, *points, 100.0, limit * 1.001)
        ops.element("zeroLength", anchor + node, anchor + node, node, "-mat", node, "-dir", 1)
        if node > 1 and "lengths" not in pile:
            ops.element("elasticBeamColumn", node, node - 1, node, 1e8, 1.0, pile["bending"][node - 2], 1)
    ops.uniaxialMaterial("Elastic", axial := anchor + 1, 1e8)
    for tag, (top, bottom, curvature, moment) in enumerate(pile.get("lengths", ()), anchor + 2):
        points = [value for point in zip(curvature, moment, strict=True) for value in point]
        ops.uniaxialMaterial("MultiLinear", tag, *points, 1e3 * curvature[-1], moment[-1] * 1.001)
        ops.section("Aggregator", tag, axial, "P", tag, "Mz")
        ops.beamIntegration("Legendre", tag, tag, 2)
        for node in range(top + 2, bottom + 2):
            ops.element("dispBeamColumn", node, node - 1, node, 1, tag)
    ops.fix(len(depths), 1, 1, 0)
    ops.node(anchor, 0, -depths[0])
    ops.fix(anchor, 1, 1, 1)
    if "lengths" in pile:
        ops.uniaxialMaterial("Steel01", anchor, pile["joint_knm"], pile["head"], 1e-7)
    else:
        ops.uniaxialMaterial("Elastic", anchor, pile["head"])
    ops.element("zeroLength", anchor, anchor, 1, "-mat", anchor, "-dir", 3)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(1, pile["shear_kn"], -pile["axial_kn"], 0)
    ops.system("BandGeneral" if "lengths" in pile else "BandSPD")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-8, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    return ops


def lateral(pile):
    """The head's displacement and moment, with the load put on in one step."""
    ops = build(pile)
    return ops.nodeDisp(1, 1), abs(ops.eleForce(2)[2])


def pushover(pile, steps_m):
    """The head's shear after each step of displacement. A step that does not converge is taken in halves."""
    ops = build(pile | {"shear_kn": 0.0})
    ops.loadConst("-time", 0.0)
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    ops.load(1, 1.0, 0, 0)

    def push(step, cuts=8):
        ops.integrator("DisplacementControl", 1, 1, step)
        if ops.analyze(1):
            assert cuts
            push(step / 2, cuts - 1)
            push(step / 2, cuts - 1)
        return ops.getLoadFactor(2)

    return [push(step) for step in steps_m]


def pushovers(job):
    """The shear on all piles along the curve."""
    piles = [job["beds"][pile["bed"]] | pile for pile in job["piles"]]
    return best_of(lambda: np.sum([pushover(pile, job["steps_m"]) for pile in piles], axis=0).tolist(), 1)


def laterals(job):
    return best_of(
        lambda: [lateral(job["beds"][pile["bed"]] | pile) for pile in job["piles"]], job["repeats"]
    )


def moment_curvature(job):
    import openseespy.opensees as ops

    def work():
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        reach = job["fc"] / job["ec"]
        ops.uniaxialMaterial(
            "ElasticMultiLinear", 1, "-strain", -1, -reach, 0, 1, "-stress", -job["fc"], -job["fc"], 0, 0
        )
        ops.uniaxialMaterial("Steel01", 2, job["fy"], 205_000, 0)
        ops.section("Fiber", 1)
        ops.patch("circ", 1, 36, 12, 0, 0, 0, job["diameter"] / 2, 0, 360)
        ops.layer("circ", 2, job["bars"], job["bar_area"], 0, 0, job["circle"] / 2)
        ops.node(1, 0, 0)
        ops.node(2, 0, 0)
        ops.fix(1, 1, 1, 1)
        ops.fix(2, 0, 1, 0)
        ops.element("zeroLengthSection", 1, 1, 2, 1)
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        ops.load(2, -job["axial"], 0, 0)
        ops.system("FullGeneral")
        ops.test("NormUnbalance", 1e-2, 30)
        ops.integrator("LoadControl", 0)
        ops.analysis("Static")
        ops.analyze(1)
        ops.timeSeries("Linear", 2)
        ops.pattern("Plain", 2, 2)
        ops.load(2, 0, 0, 1)
        ops.integrator("DisplacementControl", 2, 3, job["curvature"] / 100)
        return [ops.analyze(1) or ops.getLoadFactor(2) for _ in range(100)]

    return best_of(work, 20)


def ultimate_moment(job):
    from concreteproperties import stress_strain_profile as laws
    from concreteproperties.concrete_section import ConcreteSection
    from concreteproperties.material import Concrete, SteelBar
    from concreteproperties.pre import add_bar_circular_array
    from sectionproperties.pre.library import circular_section_by_area

    law = laws.BilinearStressStrain(job["fc"], job["fc"] / job["ec"], 0.003)
    concrete = Concrete("c", 2.4e-6, laws.ConcreteLinear(job["ec"]), "grey", law, 3)
    # It takes the bars' area out of the concrete, where the joint's method uses the gross area.
    law = laws.SteelElasticPlastic(job["fy"], 205_000, 1.0)
    if job.get(
        "is_gross"
    ):  # so a bar in compression is given the stress of the concrete that it replaces too
        strains = sorted({-1.0, -job["fy"] / 205_000, 0.0, job["fy"] / 205_000, job["fc"] / job["ec"], 1.0})
        stresses = [
            np.clip(205_000 * e, -job["fy"], job["fy"]) + np.clip(job["ec"] * e, 0, job["fc"])
            for e in strains
        ]
        law = laws.SteelProfile(strains, stresses, job["fy"], 205_000, 1.0)
    steel = SteelBar("s", 7.85e-6, law, "black")
    shape = circular_section_by_area(np.pi * job["diameter"] ** 2 / 4, 48, concrete)
    section = ConcreteSection(
        add_bar_circular_array(shape, job["bar_area"], steel, job["bars"], job["circle"] / 2, np.pi / 2)
    )
    return best_of(lambda: section.ultimate_bending_capacity(n=job["axial"]).m_xy, 3)


file = Path(sys.argv[1])
job = json.loads(file.read_text())
file.write_text(json.dumps(globals()[job["work"]](job)))
