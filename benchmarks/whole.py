"""A whole check against release 0.1.0, and an edit against a fresh check. Run: python run.py python benchmarks whole"""

import os

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import gc
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
from buildings import building, on_a_grid
from release import FIRST_RELEASE, environment_of
from speed import spread

from kuicalc.design.evaluation import Checker
from kuicalc.files.project.reader import read_project

ROUNDS = 3
TIMED = """
import sys, time, kuicalc
kuicalc.check(sys.argv[2]).to_dict()
start = time.process_time()
result = kuicalc.check(sys.argv[1])
checked = time.process_time()
result.to_dict()
print(checked - start, time.process_time() - start, len(result.checks))
"""


def against_the_release(folder):
    """The verdicts need each pushover up to its case's shear. The JSON has the whole curves too."""
    projects = building(folder / "200", 200), building(folder / "3", 3)
    environments = environment_of(FIRST_RELEASE, folder / "release"), None
    runs = [
        [
            subprocess.check_output([sys.executable, "-c", TIMED, *projects], env=one).split()
            for one in environments
        ]
        for _ in range(ROUNDS)
    ]
    *parts, counts = np.array(runs, dtype=float).T
    for name, (old, new) in zip(("to the verdicts", "with the whole curves"), parts, strict=True):
        print(
            f"200 supports with pushovers, {name}: {np.median(new):.2f} s against {np.median(old):.2f} s, "
            f"{spread(old / new)} (target 3)"
        )
    print(f"    It makes {counts[1, 0]:.0f} checks, and the release {counts[0, 0]:.0f}.", flush=True)


def seconds_of(project, checker):
    """What the page needs of a check. The project is a copy, as the page parses each one afresh."""
    gc.collect()
    start = time.process_time()
    outcome = checker.check(replace(project))
    assert outcome.warnings is not None and outcome.coverage
    return time.process_time() - start


def one_load_changed(name, path, cases):
    project, checker = read_project(path), Checker()
    seconds_of(project, checker)
    times = []
    for _ in range(ROUNDS):
        times.append([seconds_of(project, Checker())])
        for case in cases:
            first, *others = project.supports
            changed = replace(first, axial_kn={**first.axial_kn, case: first.axial_kn[case] + 10})
            times[-1].append(seconds_of(project := replace(project, supports=(changed, *others)), checker))
    fresh, *edits = np.transpose(times)
    shares = (f"{np.median(edit / fresh):.2f} in {case}" for case, edit in zip(cases, edits, strict=True))
    print(
        f"One changed load, {name}, over a fresh check's {np.median(fresh):.2f} s: {', '.join(shares)}",
        flush=True,
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        against_the_release(folder)
        one_load_changed("300 supports", building(folder / "300", 300), ("L", "EX+", "UX+"))
        one_load_changed("300 on a plan", on_a_grid(folder / "grid", 300), ("L", "EX+"))
