"""The check `wing-wall` against the solid, over a grid of wings. Run: python run.py python benchmarks/wing_wall.py [--save|--random]

With --save, the solids' loads replace those that the tests compare with.
With --random, the wings are 1,000 that had no part in fitting the formula.
"""

import csv
import itertools
import math
import random
import sys
from pathlib import Path

from kuicalc.core.schema import parse
from kuicalc.design.solids.wing import SolidWing, SolidWingInputs

EVIDENCE = Path(__file__).parent.parent / "src/kuicalc/evidence/data/wing-wall.csv"
WALLS_MM = {
    114.3: (4.5, 6),
    190.7: (5.3, 8.2),
    318.5: (6.9, 12.7),
    508: (9, 16),
    711.2: (9, 19),
    914.4: (12, 22),
    1200: (14, 25),
}
# The wing's diameter over the pipe's, its thickness over the wall's, and which of the walls.
PROPORTIONS = ((1.35, 2.5, 0), (1.5, 4, 1), (2, 1.6, 1), (2, 5, 0), (2.5, 2.8, 1))
TARGET = (0.6, 1.0)


def grid():
    """Grades and reactions take turns, so that each meets every size and attachment."""
    grades = itertools.cycle(((325, 325), (235, 235), (325, 235), (235, 325)))
    reactions = itertools.cycle(("uniform", "trapezoid", "stepped"))
    for (diameter, walls), attachment, load, (wider, thicker, which) in itertools.product(
        WALLS_MM.items(), ("end-plate", "helical", "slotted"), (500, -500), PROPORTIONS
    ):
        wing, pipe = next(grades)
        yield {
            "attachment": attachment,
            "diameter_mm": diameter,
            "wall_mm": walls[which],
            "wing_diameter_mm": round(wider * diameter),
            "wing_thickness_mm": round(thicker * walls[which]),
            "yield_mpa": wing,
            "steel_yield_mpa": pipe,
            "reaction": next(reactions),
            "load_kn": load,
        }


def random_wings():
    pick = random.Random(77)
    diameters = (114.3, 139.8, 165.2, 190.7, 216.3, 267.4, 318.5, 355.6, 406.4, 508, 609.6, 711.2, 812.8, 914.4, 1000, 1200)  # fmt: skip
    for _ in range(1000):
        diameter = pick.choice(diameters)
        wall = round(min(max(diameter / pick.uniform(15, 100), 4), 36), 1)
        yield {
            "attachment": pick.choice(("end-plate", "helical", "helical", "slotted")),
            "diameter_mm": diameter,
            "wall_mm": wall,
            "wing_diameter_mm": round(diameter * pick.uniform(1.3, 3 if diameter < 500 else 2.2)),
            "wing_thickness_mm": min(100, round(wall * math.exp(pick.uniform(0, 1.8)))),
            "yield_mpa": pick.choice((235, 325, 325, 385)),
            "steel_yield_mpa": pick.choice((235, 235, 325, 400)),
            "reaction": pick.choice(("uniform", "trapezoid", "stepped")),
            "load_kn": pick.choice((500, -500)),
        }


def solve(wing):
    return SolidWing(parse(SolidWingInputs, wing)).finish().results()


def unseen():
    results = [solve(wing) for wing in random_wings()]
    ratios = [result["wall_capacity_kn"] / result["yield_kn"] for result in results]
    both = max(min(r["wall_capacity_kn"], r["plate_yield_kn"]) / r["yield_kn"] for r in results)
    low, high = sum(ratio < TARGET[0] for ratio in ratios), sum(ratio > TARGET[1] for ratio in ratios)
    print(f"{min(ratios):.2f} to {max(ratios):.2f}: {low} under the target, and {high} over it")
    print(f"With the check of the plate, at most {both:.2f}")
    return both > TARGET[1]


def main():
    wings = list(grid())
    results = [solve(wing) for wing in wings]
    ratios = [results[at]["wall_capacity_kn"] / results[at]["yield_kn"] for at in range(len(wings))]
    for attachment, load in itertools.product(("end-plate", "helical", "slotted"), (500, -500)):
        own = [
            r
            for r, wing in zip(ratios, wings, strict=True)
            if (wing["attachment"], wing["load_kn"]) == (attachment, load)
        ]
        print(
            f"{attachment}, {'push' if load > 0 else 'pull'}: {min(own):.2f} to {max(own):.2f} in {len(own)} wings"
        )
    if "--save" in sys.argv:
        with EVIDENCE.open("w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerow([*wings[0], "yield_kn"])
            writer.writerows(
                [*wing.values(), round(results[at]["yield_kn"], 1)] for at, wing in enumerate(wings)
            )
    return not TARGET[0] <= min(ratios) <= max(ratios) <= TARGET[1]


if __name__ == "__main__":
    sys.exit(unseen() if "--random" in sys.argv else main())
