"""Speed against other programs, each in its own environment. Run: python run.py python benchmarks/speed.py [PART]..."""

import os

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import subprocess
import sys
import tempfile
import time
import timeit
from dataclasses import replace
from pathlib import Path

import numpy as np
import tomlkit
from buildings import building
from peers import run_peer

import kuicalc
from kuicalc.core.formula import Coefficients
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.sway import sway
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.lateral.beam import Beam
from kuicalc.mechanics.lateral.pushover import Pushover
from kuicalc.mechanics.lateral.rigid_floor.shear import share_shear
from kuicalc.mechanics.lateral.rigid_floor.translation import Floor
from kuicalc.mechanics.lateral.soil import Position
from kuicalc.mechanics.lateral.springs import build_springs, mesh
from kuicalc.mechanics.section import states
from kuicalc.mechanics.section.curvature import moments_at
from kuicalc.mechanics.section.parts import BarCircle, Law, Ring

ROUNDS = 5
LAYERS = (Layer(0, 6, "sand", n=8), Layer(6, 20, "clay", n=3, qu_kpa=60), Layer(20, 40, "sand", n=30))
SECTION = {
    "diameter": 810,
    "bars": 16,
    "bar_area": 506.7,
    "circle": 635,
    "fc": 27,
    "ec": 23_577,
    "fy": 345,
    "axial": 5e5,
}
ALONE = """
import resource, sys, time, kuicalc
kuicalc.check(sys.argv[2])
start = time.process_time()
kuicalc.check(sys.argv[1]).to_dict()
print(time.process_time() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
"""


def best_of(work, repeats):
    return min(timeit.repeat(work, "gc.enable()", time.process_time, repeats, number=1)), work()


def spread(ratios):
    least, median, most = np.percentile(ratios, [0, 50, 100])
    return f"{median:.1f} times, from {least:.1f} to {most:.1f}"


def tell(name, ours, theirs, target, gap):
    print(
        f"{name}: {1e3 * np.median(ours):.4g} ms against {1e3 * np.median(theirs):.5g} ms, "
        f"{spread(np.divide(theirs, ours))} (target {target}); answers within {gap:.2%}",
        flush=True,
    )


def compare(name, work, repeats, peer, job, target, rounds=ROUNDS):
    """In turns, as a machine's speed drifts over seconds."""
    pairs = [
        (run_peer("speed_peers.py", [peer, "numpy"], job), best_of(work, repeats)) for _ in range(rounds)
    ]
    theirs, ours = np.array([[seconds for seconds, _ in pair] for pair in pairs]).T
    gap = max(np.abs(np.divide(own, other) - 1).max() for (_, other), (_, own) in pairs)
    tell(name, ours, theirs, target, gap)


def compare_in_parts(name, work, beams, shears, target):
    """OpenSees solves a fifth of the piles in each turn, and so each pile once in all."""
    theirs, ours, gap = [], [], 0.0
    for turn in range(ROUNDS):
        job = lateral_job(beams[turn::ROUNDS], shears[turn::ROUNDS])
        (seconds, other), (own_seconds, own) = (
            run_peer("speed_peers.py", ["openseespy", "numpy"], job),
            best_of(work, 1),
        )
        theirs.append(seconds * len(beams) / len(other))
        ours.append(own_seconds)
        gap = max(gap, np.abs(np.divide(own[turn::ROUNDS], other) - 1).max())
    tell(name, ours, theirs, target, gap)


def pile():
    bed = build_springs(
        Coefficients(), Ground(Profile(LAYERS, 1.0)), mesh([1, 31], 0.1), [(1, 31, 600)], Position(), True
    )
    return Beam(bed, np.full(300, 1.8e5), 4e5, "pinned", 1000.0)


def head_of(deflection):
    return deflection.displacement_m[0], abs(deflection.moment_knm[0])


def lateral_job(beams, shears, repeats=1):
    beds = list(dict.fromkeys(beam.springs for beam in beams))
    bending = {beam.springs: beam.bending_knm2.tolist() for beam in beams}
    return {
        "work": "laterals",
        "repeats": repeats,
        "beds": [
            {
                "depth_m": b.depth_m.tolist(),
                "stiffness": b.stiffness_kn_m.tolist(),
                "limit": b.limit_kn.tolist(),
                "bending": bending[b],
            }
            for b in beds
        ],
        "piles": [
            {
                "bed": beds.index(beam.springs),
                "head": beam.head_knm_rad,
                "axial_kn": beam.axial_kn,
                "shear_kn": shear,
            }
            for beam, shear in zip(beams, shears, strict=True)
        ],
    }


def section():
    bars = BarCircle.of(
        SECTION["bars"], SECTION["circle"], SECTION["bar_area"], Law.steel(205_000, SECTION["fy"])
    )
    return Ring(SECTION["diameter"], 0.0, Law.concrete(SECTION["ec"], SECTION["fc"])), bars


def crushing():
    return states.at_crushing(section(), SECTION["axial"], SECTION["diameter"] / 2, 0.003)


def curve():
    ultimate = crushing()
    return moments_at(section(), SECTION["axial"], np.arange(1, 101) / 100 * ultimate.curvature, ultimate)


def nine_cases(folder, supports):
    """One long-term case and eight short-term ones."""
    path = building(folder, supports)
    project = tomlkit.parse(path.read_text("utf-8"))
    shear = project["cases"]["EX+"]["shear_kn"]
    project["cases"] = {"L": {"term": "long"}} | {
        f"E{n}": {"term": "short", "shear_kn": shear * (1 - n / 20)} for n in range(8)
    }
    path.write_text(tomlkit.dumps(project), "utf-8")
    rows = [line.split(",") for line in (folder / "loads.csv").read_text("utf-8").splitlines()[1:]]
    lines = [
        ",".join([*row[:5], *(f"{float(row[5 + n % 2]) * (1 - n / 50):.1f}" for n in range(8))])
        for row in rows
    ]
    (folder / "loads.csv").write_text(
        "\n".join([",".join(["support,boring,pile,count", *project["cases"]]), *lines]), "utf-8"
    )
    return path


def parts(_):
    shears, beam = np.linspace(50, 400, 1000).tolist(), pile()

    def one():
        return [head_of(share_shear([pile()], [1], 300.0)[0])]

    def many():
        return [head_of(share_shear([beam], [1], shear)[0]) for shear in shears]

    compare("One lateral solve, with its model", one, 30, "openseespy", lateral_job([beam], [300.0], 10), 10)
    compare_in_parts("1,000 load cases", many, [beam] * 1000, shears, 25)
    job = {"work": "ultimate_moment", **SECTION}
    compare("Ultimate moment", lambda: crushing().moment, 200, "concreteproperties", job, 1000, rounds=3)
    job = {"work": "moment_curvature", "curvature": crushing().curvature, **SECTION}
    compare("M–φ, 100 points", curve, 100, "openseespy", job, 5)


def whole_check(folder):
    project = nine_cases(folder / "200", 200)

    def whole():
        result = kuicalc.check(project)
        result.to_dict()
        return [head_of(response.deflections[0]) for response in result._outcome.responses]

    analysis = Analysis((outcome := kuicalc.check(project)._outcome).foundation)
    rows = [sway(analysis, response.case).of(response.support)[0] for response in outcome.responses]
    beams, shears = [row.beam for row in rows], [row.deflection.head_shear_kn for row in rows]
    compare_in_parts(
        "Check of 200 supports in 9 cases, against the lateral solves alone", whole, beams, shears, 30
    )


def pushover(folder):
    """The same piles, laws and steps on both sides, to the end of the curve."""
    analysis = Analysis(kuicalc.check(building(folder / "12", 12))._outcome.foundation)
    rows = [row for own in sway(analysis, "UX+").solved().values() for row in own]
    beams, shear = [row.beam for row in rows], sum(row.deflection.head_shear_kn for row in rows)

    def push():
        return Pushover(Floor([replace(beam) for beam in beams], [1] * len(beams)), shear, 1.0)

    job = lateral_job(beams, [0.0] * len(beams)) | {
        "work": "pushovers",
        "steps_m": np.diff(push().displacement_m).tolist(),
    }
    for pile, beam in zip(job["piles"], beams, strict=True):
        pile["joint_knm"] = beam.joint_knm
        pile["lengths"] = [
            (*one[:2], one.curve.deformation[1:].tolist(), one.curve.force[1:].tolist())
            for one in beam.lengths
        ]
    name = f"Pushover of {len(beams)} piles in {len(job['steps_m'])} steps"
    compare(name, lambda: push().shear_kn[1:], 2, "openseespy", job, "none", rounds=3)


def growth(folder):
    warm_up, *sizes = (nine_cases(folder / str(supports), supports) for supports in (6, 100, 1000))
    growth_between(warm_up, sizes)


def growth_between(warm_up, sizes):
    runs = [
        [subprocess.check_output([sys.executable, "-c", ALONE, path, warm_up]).split() for path in sizes]
        for _ in range(3)
    ]
    seconds, memory = np.array(runs, dtype=float).T
    print(
        f"1,000 supports against 100: {np.median(seconds[1]):.1f} s, {spread(seconds[1] / seconds[0])} "
        f"(at most 12), in {memory.max():.0f} MB (at most 400)"
    )


def start_up(folder):
    push_in = "calc push-in diameter_mm=1000 wall_mm=22 fc_mpa=27 cap_width_mm=2500 cap_height_mm=1250 embedment_mm=100"
    # Both with their bytecode cached, as an installed program has it.
    cached = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"} | {
        "PYTHONPYCACHEPREFIX": str(folder / "cache")
    }

    def start(*words):
        command = [sys.executable, *words]
        return timeit.timeit(
            lambda: subprocess.run(command, capture_output=True, check=True, env=cached), number=1
        )

    pairs = [(start("-m", "kuicalc", *push_in.split()), start("-c", "import numpy")) for _ in range(21)]
    ours, numpy = np.transpose(pairs[1:])  # the first pair fills the cache
    print(
        f"kuicalc calc push-in: {1e3 * np.median(ours):.0f} ms against {1e3 * np.median(numpy):.0f} ms to import NumPy, "
        f"{spread(ours / numpy)} (at most 3)"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for benchmark in (whole_check, pushover, growth, parts, start_up):
            if benchmark.__name__ in (sys.argv[1:] or [benchmark.__name__]):
                benchmark(Path(scratch))
