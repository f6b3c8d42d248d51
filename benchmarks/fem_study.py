"""Choose the concrete's free parameters on the push-out tests, refine the mesh and the step, or vary each uncertain input.

Run: python run.py python benchmarks/fem_study.py calibrate|convergence|sensitivity
"""

import itertools
import math
import statistics
import sys
from dataclasses import replace

from kuicalc.core.workers import as_finished
from kuicalc.evidence.fem_trials import peak_kn, trials

VARIATIONS = [
    {},
    {"far_face": "sliding"},
    {"friction_angle_deg": 25},
    {"friction_angle_deg": 37},
    {"dilation_angle_deg": 20},
    {"hoop_bars_percent": 0, "radial_bars_percent": 0},
    {"hoop_bars_percent": 0.6, "radial_bars_percent": 0.6},
    {"ring_pitch_mm": 50},
    {"ring_pitch_mm": 150},
    {"cracking": "rotating"},
    {"averaging_mm": 4},
    {"compaction": False},
    {"concrete": "source"},
]
REFINEMENTS = [{"mesh_scale": 2}, {}, {"mesh_scale": 0.5}, {"steps": 120}]


def ratios(chosen):
    """Calculated over the mean reference, in the order given."""
    peaks = dict(as_finished(peak_kn, chosen))
    return [
        (peaks[index] or math.nan) / statistics.mean(trial.references_kn)
        for index, trial in enumerate(chosen)
    ]


def calibrate():
    for compaction, dilation in itertools.product((10, 14, 20, 28), (0, 5, 10)):
        changes = {"compaction_ratio": compaction, "dilation_angle_deg": dilation}
        found = ratios(
            [
                trial
                for trial in trials(changes)
                if trial.series.endswith("rings") and not trial.is_lower_bound
            ]
        )
        error = math.sqrt(statistics.mean(math.log(ratio) ** 2 for ratio in found))
        print(
            changes,
            f"root mean square of ln(ratio) {error:.3f}, ratios {min(found):.2f} to {max(found):.2f}",
            flush=True,
        )


def convergence():
    print("| Specimen | `mesh_scale=2` | Default | `mesh_scale=0.5` | Mesh halved | Step halved |")
    worst = 0.0
    for runs in zip(*map(trials, REFINEMENTS), strict=True):
        coarse, default, fine, short = ratios(runs)
        moves = (fine / default - 1, short / default - 1)
        worst = max(worst, *(abs(move) if math.isfinite(move) else math.inf for move in moves))
        cells = [f"{ratio:.3f}" for ratio in (coarse, default, fine)] + [
            f"{100 * move:+.1f} %" for move in moves
        ]
        print(f"| {runs[0].name} |", " | ".join(cells), "|", flush=True)
    return worst >= 0.02


def with_whole_area(trial):
    """The cap as the circle of its square's area, rather than the circle inside it."""
    blocks, half = trial.specimen.concrete, max(block.outer for block in trial.specimen.concrete)
    wider = tuple(b._replace(outer=half * 2 / math.sqrt(math.pi)) if b.outer == half else b for b in blocks)
    return (
        trial._replace(specimen=replace(trial.specimen, concrete=wider)) if trial.specimen.is_cap else trial
    )


def sensitivity():
    shown = ("φ609.6×19 D13", "AD", "n = 0", "n = 2", "t = 19, n = 2, Fc 24")

    def row(name, chosen):
        found = ratios([trial for trial in chosen if trial.name in shown])
        print(f"| {name} |", " | ".join(f"{ratio:.2f}" for ratio in found), "|", flush=True)

    print("| Change |", " | ".join(shown), "|")
    for changes in VARIATIONS:
        name = " ".join(f"`{key}={str(value).lower()}`" for key, value in changes.items())
        row(name or "None", trials(changes))
    row("A cap of the square's area", map(with_whole_area, trials({})))


if __name__ == "__main__":
    sys.exit({"calibrate": calibrate, "convergence": convergence, "sensitivity": sensitivity}[sys.argv[1]]())
