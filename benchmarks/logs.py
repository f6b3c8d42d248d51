"""What judging the whole site adds to a check, against release 0.2.0. Run: python run.py python benchmarks logs"""

import copy
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import tomlkit
from buildings import building, on_a_grid
from release import SECOND_RELEASE, environment_of

ROUNDS = 3
TIMED = """
import sys, time, kuicalc
kuicalc.check(sys.argv[1])
for path in sys.argv[2:]:
    start = time.process_time()
    kuicalc.check(path)
    print(time.process_time() - start)
"""


def with_logs(path, places, dips_m):
    """The project with its first log at each place, with its last strata deeper by each dip. A place may be None."""
    project = tomlkit.parse(path.read_text(encoding="utf-8")).unwrap()
    first, project["borings"] = next(iter(project["borings"].values())), {}
    for number, (place, dip) in enumerate(zip(places, dips_m, strict=True), 1):
        log = {key: copy.deepcopy(value) for key, value in first.items() if key not in ("x_m", "y_m")}
        for layer in log["layers"][-2:] if dip else ():
            layer["bottom_m"] += dip
        project["borings"][f"B{number}"] = log | dict(zip(("x_m", "y_m"), place or (), strict=False))
    path.write_text(tomlkit.dumps(project), encoding="utf-8")
    return path


if __name__ == "__main__":
    os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        projects = {
            "200 supports as a list, one log": building(folder / "list", 200),
            "100 on a plan, one log": with_logs(on_a_grid(folder / "one", 100), [(0, 0)], [0]),
            "200 as a list, two logs": with_logs(building(folder / "two", 200), [None] * 2, [0, 0]),
            "100 on a plan, between two logs": with_logs(
                on_a_grid(folder / "slope", 100), [(0, 0), (63, 72)], [0, -1]
            ),
        }
        command = [sys.executable, "-c", TIMED, building(folder / "3", 3), *projects.values()]
        environments = environment_of(SECOND_RELEASE, folder / "release"), None
        runs = [
            [subprocess.check_output(command, env=one).split() for one in environments] for _ in range(ROUNDS)
        ]
        for name, (old, new) in zip(projects, np.array(runs, dtype=float).T, strict=True):
            ratios = new / old
            print(
                f"{name}: {np.median(new):.2f} s against {np.median(old):.2f} s, {np.median(ratios):.2f} times as long "
                f"({ratios.min():.2f} to {ratios.max():.2f}; at most 1.25)"
            )
