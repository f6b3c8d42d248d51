"""The finite element solver's speed and memory. Run: python run.py python benchmarks/fem.py

The peer is CalculiX, whose `ccx` must be on the path (Debian: calculix-ccx). Both run on one thread.
"""

import os

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import re
import resource
import subprocess
import tempfile
import time
import timeit
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy.linalg.lapack import dgbsv, dpbsv

from kuicalc.design.solids.head import HeadInputs
from kuicalc.mechanics.fem.contact import Contact
from kuicalc.mechanics.fem.material import Elasticity
from kuicalc.mechanics.fem.push import Push
from kuicalc.mechanics.fem.solver import Solver
from kuicalc.mechanics.fem.steel import Steel

HEAD = {"diameter_mm": 400, "wall_mm": 11.6, "fc_mpa": 9.75, "cap_width_mm": 1000, "cap_height_mm": 500}
HEAD |= {"embedment_mm": 100, "inner_rings": 2, "ring_thickness_mm": 6, "ring_width_mm": 13}
# Both bodies are von Mises solids, as CalculiX has no Drucker-Prager: modulus, Poisson's ratio, hardening.
SOLIDS = {"STEEL": (205_000, 0.3, [(0, 347), (1, 2347)]), "SOFT": (15_000, 0.2, [(0, 20), (1, 1520)])}
FRICTION, PENALTY, STEPS, DISPLACEMENT = 0.3, 2e4, 20, 0.6
# CalculiX's contact is soft all through its first step, so that even an elastic curve bends. A tiny one goes first.
SEATING = 1e-4
TURNS = 5


def shared_problem():
    inputs = HeadInputs(**HEAD, displacement_mm=DISPLACEMENT)
    model = inputs.specimen().model(inputs)
    parts = [
        part._replace(material=Steel(4 * len(part.which), Elasticity.of(*solid[:2]), solid[2]))
        for part, solid in zip(model.parts, SOLIDS.values(), strict=True)
    ]
    return replace(model, parts=parts, contact=Contact(model.mesh.faces, FRICTION, PENALTY))


def touching_sides(mesh):
    """Pairs of (element, side) that lie on each other with nodes of their own, concrete first, by kind of face."""
    places, pairs = defaultdict(list), defaultdict(list)
    for element in np.argsort(mesh.is_steel, kind="stable"):
        for side in range(4):
            ends = sorted(mesh.elements[element, [side, (side + 1) % 4]], key=lambda n: tuple(mesh.nodes[n]))
            places[tuple(mesh.nodes[ends].ravel())].append(((element, side), ends))
    for both in places.values():
        if len(both) == 2 and both[0][1] != both[1][1]:
            (first, _), (second, _) = both
            pairs[f"FACE{first[1] % 2}" if mesh.is_steel[second[0]] else "SLIT"].append((first, second))
    return pairs


def deck(model):
    mesh, lines = model.mesh, ["*NODE, NSET=ALL"]
    lines += [f"{number}, {r:.9g}, {z:.9g}, 0" for number, (r, z) in enumerate(mesh.nodes, 1)]
    for part, (name, (modulus, poisson, hardening)) in zip(model.parts, SOLIDS.items(), strict=True):
        lines += [f"*ELEMENT, TYPE=CAX4, ELSET={name}"]
        lines += [", ".join(map(str, [element + 1, *mesh.elements[element] + 1])) for element in part.which]
        lines += [f"*MATERIAL, NAME={name}", "*ELASTIC", f"{modulus}, {poisson}", "*PLASTIC"]
        lines += [
            *(f"{stress}, {strain}" for strain, stress in hardening),
            f"*SOLID SECTION, ELSET={name}, MATERIAL={name}",
        ]
    pairs = touching_sides(mesh)
    for name, sides in pairs.items():
        for at, role in enumerate("AB"):
            lines += [f"*SURFACE, NAME={name}{role}", *(f"{s[at][0] + 1}, S{s[at][1] + 1}" for s in sides)]
    lines += [
        "*SURFACE INTERACTION, NAME=TOUCH",
        "*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR",
        f"{PENALTY}",
    ]
    lines += ["*FRICTION", f"{FRICTION}, {PENALTY}"]
    for name in pairs:
        lines += ["*CONTACT PAIR, INTERACTION=TOUCH, TYPE=SURFACE TO SURFACE", f"{name}A, {name}B"]
    lines += ["*NSET, NSET=TOP", *(f"{unknown // 2 + 1}," for unknown in model.held[model.moves != 0])]
    lines += [*step(model, SEATING, 1), "*END STEP", *step(model, 1, 1 / STEPS)]
    return "\n".join([*lines, "*NODE PRINT, NSET=TOP, TOTALS=ONLY", "RF", "*END STEP", ""])


def step(model, share, increment):
    yield from ["*STEP, NLGEOM=NO, INC=1000", "*STATIC", f"{increment}, 1, 1e-6, {increment}", "*BOUNDARY"]
    for unknown, move in zip(model.held, model.moves, strict=True):
        yield f"{unknown // 2 + 1}, {unknown % 2 + 1}, {unknown % 2 + 1}, {share * move:.9g}"


def turn_with_calculix():
    """CalculiX's time over ours, and the largest gap between the curves."""
    start, model = time.perf_counter(), shared_problem()
    ours = np.array(
        [
            (s.share, -s.forces[model.held[model.moves != 0]].sum())
            for s in Solver(model).follow(STEPS, first=1)
        ]
    )
    our_time = time.perf_counter() - start
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "head.inp").write_text(deck(model))
        start = time.perf_counter()
        log = subprocess.run(["ccx", "head"], cwd=folder, capture_output=True, text=True).stdout
        their_time = time.perf_counter() - start
        totals = re.findall(r"time\s+(\S+)\s+\S+\s+(\S+)", Path(folder, "head.dat").read_text())
    if not totals or float(totals[-1][0]) < 2:
        raise SystemExit(f"CalculiX did not finish:\n{log[-1500:]}")
    times, loads = np.array(totals, dtype=float).T
    shares = np.interp(times, (1, 2), (SEATING, 1))
    gap = np.abs(
        ours[:, 1] / np.interp(ours[:, 0], shares, -180 * loads) - 1
    ).max()  # its forces are for 2° of the circle
    return their_time / our_time, gap


def against_calculix():
    ratios, gaps = zip(*(turn_with_calculix() for _ in range(TURNS)), strict=True)
    print(
        f"CalculiX, {shared_problem().mesh.nodes.size} unknowns: {np.median(ratios):.0f} times as fast",
        f"({min(ratios):.0f} to {max(ratios):.0f}); the curves are within {max(gaps):.2%}",
    )


def iteration_cost(scale):
    """In a cracked and flowing state, with its line search."""
    inputs = HeadInputs(**HEAD, mesh_scale=scale, displacement_mm=1)
    solver, start = Solver(inputs.specimen().model(inputs)), time.perf_counter()
    iterations = sum(step.iterations for step in solver.follow(5))
    each, band = (time.perf_counter() - start) / iterations, solver.band()
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    width, right = solver.bandwidth - 1, np.ones((solver.size, 1))
    general = np.zeros((3 * width + 1, solver.size), order="F")
    general[2 * width :] = band
    for offset in range(1, width + 1):
        general[2 * width - offset, offset:] = band[offset, :-offset]
    lu, cholesky = (
        min(timeit.repeat(solve, number=1, repeat=3))
        for solve in (lambda: dgbsv(width, width, general, right), lambda: dpbsv(band, right, lower=1))
    )
    print(
        f"{solver.size} unknowns: an iteration takes {1e3 * each:.0f} ms, or {each / lu:.1f} banded LU solves",
        end="",
    )
    print(f" and {each / cholesky:.1f} Cholesky solves; the process has used {memory:.0f} MB")


def whole_curve():
    inputs, start = HeadInputs(**HEAD), time.perf_counter()
    Push(inputs.specimen(), inputs).finish()
    print(f"The φ400 curve to 30 mm: {time.perf_counter() - start:.0f} s")


if __name__ == "__main__":
    against_calculix()
    for scale in (1.5, 0.7, 0.33):
        iteration_cost(scale)
    whole_curve()
