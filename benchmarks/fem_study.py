"""Choose the concrete's free parameters on the push-out tests, or vary each uncertain input.

Run: python run.py python benchmarks/fem_study.py calibrate|sensitivity
"""

import itertools
import math
import statistics
import sys

from kuicalc.core.workers import as_finished
from kuicalc.evidence.fem_trials import peak_kn, trials

VARIATIONS = [
    {},
    {"friction_angle_deg": 25},
    {"friction_angle_deg": 35},
    {"dilation_angle_deg": 0},
    {"dilation_angle_deg": 20},
    {"hoop_bars_percent": 0, "radial_bars_percent": 0},
    {"hoop_bars_percent": 0.6, "radial_bars_percent": 0.6},
    {"ring_pitch_mm": 50},
    {"ring_pitch_mm": 150},
    {"cracking": "rotating"},
    {"softening": "source"},
    {"compaction": False},
    {"cone_fit": "plane-strain"},
    {"cone_fit": "extension"},
    {"concrete": "source"},
    {"steps": 120},
    {"mesh_scale": 0.5},
]


def ratios(chosen):
    """Calculated over the mean reference, in the order given."""
    peaks = dict(as_finished(peak_kn, chosen))
    return [
        (peaks[index] or math.nan) / statistics.mean(trial.references_kn)
        for index, trial in enumerate(chosen)
    ]


def calibrate():
    for compaction, dilation in itertools.product((5, 7, 10, 14), (5, 10, 15, 20)):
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


def sensitivity():
    shown = ("φ406.4×12.7 D13", "AD", "n = 0", "n = 2", "t = 19, n = 2, Fc 24")
    print("| Change |", " | ".join(shown), "|")
    for changes in VARIATIONS:
        found = ratios([trial for trial in trials(changes) if trial.name in shown])
        name = " ".join(f"`{key}={str(value).lower()}`" for key, value in changes.items()) or "None"
        print(f"| {name} |", " | ".join(f"{ratio:.2f}" for ratio in found), "|", flush=True)


if __name__ == "__main__":
    {"calibrate": calibrate, "sensitivity": sensitivity}[sys.argv[1]]()
