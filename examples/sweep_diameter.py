"""Sweep the screw example's pipe and wing through a range of diameters, and plot the ratio of each main check.

python run.py python examples/sweep_diameter.py sweep.png
"""

import sys
from pathlib import Path

from matplotlib.figure import Figure

import kuicalc

DIAMETERS_MM = (406.4, 457.2, 508.0, 558.8, 609.6)
CHECKS = ("ground-bearing", "body-stress", "joint-stress", "wing-stress")


def with_diameter(diameter_mm: float) -> dict:
    """The example, with every pile at this diameter and its wing, bars and cap in proportion."""
    project = kuicalc.read_project(Path(__file__).parent / "screw" / "project.toml")
    for pile in project["piles"].values():
        scale = diameter_mm / pile["segments"][0]["diameter_mm"]
        for segment in pile["segments"]:
            segment["diameter_mm"] = diameter_mm
        pile["wing"]["diameter_mm"] *= scale
        pile["head"]["bar_circle_mm"] *= scale
        pile["head"]["cap_width_mm"] *= scale
    return project


def worst_ratio(result: kuicalc.Result, check: str) -> float:
    return max(row.ratio for row in result.checks if row.check == check and row.ratio is not None)


results = [kuicalc.check(with_diameter(diameter)) for diameter in DIAMETERS_MM]
for diameter, result in zip(DIAMETERS_MM, results, strict=True):
    print(diameter, result.verdict, *(f"{check}={worst_ratio(result, check):.2f}" for check in CHECKS))

figure = Figure(layout="constrained")
chart = figure.subplots()
for check in CHECKS:
    chart.plot(DIAMETERS_MM, [worst_ratio(result, check) for result in results], "o-", label=check)
chart.axhline(1, color="black", linewidth=0.8)
chart.set(xlabel="Pipe diameter (mm)", ylabel="Demand over capacity", ylim=(0, None))
chart.legend()
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "sweep.png")
