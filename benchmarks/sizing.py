"""Sizing against release 0.1.0, and its search against enumeration. Run: python run.py python benchmarks/sizing.py"""

import json
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import tomlkit
from buildings import EXAMPLES, building
from release import FIRST_RELEASE, environment_of

from kuicalc.core.workers import task_runner
from kuicalc.design.sizing.search import size
from kuicalc.files.project.reader import read_project

ROUNDS = 3
PRICES = {"steel_per_t": 250, "steel_490_per_t": 270, "concrete_per_m3": 25, "per_pile": 150, "per_m": 12}
# An example, its number of supports, whether it has prices, and the ranges of each pile type and of its segments.
SMALL_SPACES = (
    (
        "push-in",
        1,
        False,
        {"tip_depth_m": "41..47", "count": "1..2", "inner_rings": "2..4"},
        [{"wall_mm": [16, 19, 22]}, {"wall_mm": [14, 16, 19, 22]}],
    ),
    (
        "push-in",
        3,
        True,
        {"diameter_mm": [800, 900, 1000], "tip_depth_m": [41, 44, 47], "count": "1..2"},
        [{}, {"wall_mm": [12, 16, 19]}],
    ),
    (
        "subsiding",
        6,
        True,
        {"product": ["A-500", "A-600", "A-700"], "tip_depth_m": "28..33", "count": "1..3"},
        [],
    ),
    (
        "screw",
        6,
        False,
        {
            "wing_diameter_mm": [750, 800, 900],
            "wing_thickness_mm": [32, 36, 45],
            "tip_depth_m": [22.5, 23.5, 25.5],
            "bars": ["8-D19", "12-D19", "12-D25"],
        },
        [{"wall_mm": [9, 12]}, {"wall_mm": [12, 16, 19]}],
    ),
    (
        "screw",
        12,
        True,
        {
            "products": [
                [406.4, 19, 850, 55],
                [508, 16, 820, 40],
                [508, 22, 1000, 60],
                [609.6, 22, 1100, 60],
            ],
            "tip_depth_m": [22.5, 24.5, 26.5],
            "bars": ["10-D19", "12-D22", "12-D25"],
        },
        [{"wall_mm": [9, 12, 14], "grade": ["SKK400", "SKK490"]}],
    ),
    (
        "cast-in-place",
        8,
        False,
        {
            "diameter_mm": [1300, 1400, 1500],
            "bell_diameter_mm": [1600, 1900, 2200],
            "tip_depth_m": [23.5, 24.5],
        },
        [],
    ),
    (
        "nodular",
        6,
        False,
        {
            "enlargement_ratio": [1, 1.2, 1.4],
            "enlarged_length_m": [2, 6],
            "tip_depth_m": [26.8, 27.8, 28.8],
            "bars": ["14-D22", "16-D25", "16-D29"],
        },
        [{"wall_mm": [9, 12]}, {}, {"wall_mm": [6, 9]}],
    ),
    (
        "l-shaped",
        0,
        False,
        {"tip_depth_m": [17.8, 18.8, 19.8], "bars": ["12-D22", "14-D25", "16-D25"]},
        [{"wall_mm": [9, 12], "length_m": [5, 7, 9]}, {"grade": ["A", "B", "C"]}],
    ),
)


def seconds_to_size(path, environment):
    """The whole command, on all cores, as a user runs it."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "kuicalc", "size", path, "--json"]
    result = json.loads(subprocess.run(command, capture_output=True, check=True, env=environment).stdout)
    return time.perf_counter() - start, result["designs_checked"]


def speed(folder):
    path, release = building(folder / "building", 24), environment_of(FIRST_RELEASE, folder / "release")
    runs = []
    for _ in range(ROUNDS):  # in turns, as a machine's speed drifts
        runs.append([seconds_to_size(path, environment) for environment in (release, None)])
        print(f"  release 0.1.0: {runs[-1][0][0]:.1f} s, today: {runs[-1][1][0]:.1f} s", flush=True)
    (theirs, ours), (their_designs, our_designs) = np.transpose(runs)
    least, median, most = np.percentile(theirs / ours, [0, 50, 100])
    print(
        f"24 supports: {np.median(ours):.1f} s and {our_designs[0]:.0f} designs, against {np.median(theirs):.1f} s and "
        f"{their_designs[0]:.0f} in release 0.1.0: {median:.1f} times, from {least:.1f} to {most:.1f} (target 5)"
    )


def small_space(folder, example, supports, has_prices, ranges, of_segments):
    path = building(folder, supports, example) if supports else copied(folder, example)
    project = tomlkit.parse(path.read_text("utf-8")).unwrap()
    for pile in project["piles"].values():
        pile["sizing"] = {"only": True, **ranges}
        for segment, own in zip(pile["segments"], of_segments, strict=False):
            segment["sizing"] = own
    path.write_text(tomlkit.dumps(project | ({"prices": PRICES} if has_prices else {})), "utf-8")
    return read_project(path)


def copied(folder, example):
    return shutil.copytree(EXAMPLES / example, folder) / "project.toml"


def nearness(folder):
    """Each space is enumerated, and then searched as if it were too large for that."""
    gaps = []
    with task_runner() as run:
        for number, (example, *rest) in enumerate(SMALL_SPACES):
            project = small_space(folder / str(number), example, *rest)
            every, searched = (size(project, run, most_enumerated=most) for most in (50_000, 0))
            assert every.is_optimum and every.best.passes and searched.best.passes and not searched.is_optimum
            gaps.append(searched.best.objective / every.best.objective - 1)
            designs = sum(1 for _ in every.space.designs())
            print(
                f"  {example}, {len(project.supports)} supports, {designs} designs: {gaps[-1]:.2%} over the optimum",
                flush=True,
            )
    print(f"The search against enumeration, in {len(gaps)} spaces: at most {max(gaps):.2%} over (target 2%)")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        for name in sys.argv[1:] or ("speed", "nearness"):
            {"speed": speed, "nearness": nearness}[name](Path(temporary))
