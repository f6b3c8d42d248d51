"""Made-up buildings of any size, from the bundled examples."""

import csv
import math
import random
import shutil
from pathlib import Path

import tomlkit

EXAMPLES = Path(__file__).parent.parent / "examples"


def building(folder, supports, example="screw"):
    """The example with its supports repeated, each with its own loads, and the shear scaled to suit."""
    shutil.copytree(EXAMPLES / example, folder, dirs_exist_ok=True)
    header, *rows = csv.reader((folder / "loads.csv").read_text(encoding="utf-8").splitlines())
    vary = random.Random(supports).uniform
    with (folder / "loads.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(header)
        for index in range(supports):
            row = rows[index % len(rows)]
            writer.writerow(
                [f"F{index + 1}", *row[1:4], *(round(float(n) * vary(0.8, 1), 1) for n in row[4:])]
            )
    path = folder / "project.toml"
    project = tomlkit.parse(path.read_text(encoding="utf-8"))
    for case in project["cases"].values():
        if "shear_kn" in case:
            case["shear_kn"] = round(case["shear_kn"] * supports / len(rows))
    path.write_text(tomlkit.dumps(project), encoding="utf-8")
    return path


def on_a_grid(folder, supports):
    """The L-shaped example's piles, caps and ground under a near-square grid, with its long and short-term cases."""
    shutil.copytree(EXAMPLES / "l-shaped", folder, dirs_exist_ok=True)
    path, across, vary = folder / "project.toml", math.isqrt(supports), random.Random(supports).uniform
    project = tomlkit.parse(path.read_text(encoding="utf-8"))
    del project["cases"]["UY+"], project["grid"], project["foundation"]["foundation_weight_kn"]
    loads, beams = (
        [["support", "pile", "x_m", "y_m", "cap", *project["cases"]]],
        [["from", "to", "width_mm", "depth_mm"]],
    )
    for index in range(supports):
        (row, column), count = divmod(index, across), 1 + (index % 3 == 0)
        x, y = round(vary(-200, 200), 1), round(vary(-200, 200), 1)
        loads.append(
            [
                f"F{index}",
                "P1",
                7 * column,
                8 * row,
                f"C{count}",
                round(count * vary(800, 1200)),
                x,
                -x,
                y,
                -y,
            ]
        )
        beams += [
            [f"F{index - step}", f"F{index}", 500, 1600] for step, has in ((1, column), (across, row)) if has
        ]
    for case in list(project["cases"].values())[1:]:
        case["shear_kn"] = 280 * supports
    for name, rows in (("loads", loads), ("beams", beams)):
        with (folder / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
    path.write_text(tomlkit.dumps(project), encoding="utf-8")
    return path
