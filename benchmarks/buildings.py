"""Made-up buildings of any size, from the bundled examples."""

import csv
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
