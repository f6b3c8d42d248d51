"""Cast-in-place sections against concreteproperties, and what settlement costs. Run: python run.py python benchmarks/foundation.py"""

import tempfile
import time
from pathlib import Path
from unittest.mock import patch

import numpy as np
from peers import run_peer
from speed import ROUNDS, nine_cases

import kuicalc
from kuicalc.design.checks import judging
from kuicalc.mechanics.catalog.bars import Bars

# Diameter, bars, Fc, and the axial force as a share of the concrete's strength at ultimate.
SECTIONS = (
    (800, "10-D22", 24, 0.0),
    (1200, "24-D25", 27, 0.15),
    (1200, "24-D25", 27, -0.05),
    (1500, "32-D32", 33, 0.3),
    (2200, "40-D35", 42, 0.1),
    (3000, "48-D41", 45, 0.25),
)


def sections():
    gaps = []
    for diameter, name, fc, share in SECTIONS:
        bars, axial = Bars.named(name), share * 0.75 * fc * np.pi * diameter**2 / 4
        section = {"diameter_mm": diameter, "fc_mpa": fc, "bars": name, "bar_circle_mm": diameter - 260}
        section |= {"bar_grade": "SD390", "hoops": "D13@150", "hoop_grade": "SD295", "axial_kn": axial / 1e3}
        ours = kuicalc.calculate("cast-in-place", **section)
        job = {
            "work": "ultimate_moment",
            "diameter": diameter,
            "bars": bars.number,
            "bar_area": bars.area_mm2,
        }
        job |= {"circle": diameter - 260, "fc": 0.75 * fc, "fy": 390, "axial": axial}
        job["ec"] = 33500 * (23 / 24) ** 2 * (fc / 60) ** (1 / 3)
        gross, net = (
            run_peer("speed_peers.py", ["concreteproperties", "numpy"], job | {"is_gross": is_gross})[1] / 1e6
            for is_gross in (True, False)
        )
        gaps.append((ours["mu_knm"] / gross - 1, ours["mu_knm"] / net - 1))
    gross, net = np.abs(gaps).max(axis=0)
    print(
        f"Ultimate moment of {len(SECTIONS)} cast-in-place sections: within {gross:.2%} of concreteproperties (target 1%), "
        f"and {net:.2%} where it takes the bars out of the concrete"
    )
    return gross <= 0.01


def settlement_share(project):
    """The time in the settlement checks over that in all the rest, in one run, so that drift cancels."""
    spent, judged = [], judging._judged

    def timed(*arguments):
        start, findings = time.process_time(), list(judged(*arguments))
        spent.append(time.process_time() - start)
        return findings

    with patch.object(
        judging, "_judged", lambda c, batch: (timed if c.name.endswith("settlement") else judged)(c, batch)
    ):
        start = time.process_time()
        kuicalc.check(project)
    return sum(spent) / (time.process_time() - start - sum(spent))


def settlement_time(folder):
    medians = []
    for supports in (6, 200):
        project = nine_cases(folder / str(supports), supports)
        least, median, most = np.percentile([settlement_share(project) for _ in range(ROUNDS)], [0, 50, 100])
        medians.append(median)
        print(
            f"Settlement adds {median:.1%} to the check of {supports} supports, from {least:.1%} to {most:.1%} (at most 25%)"
        )
    return max(medians) <= 0.25


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        raise SystemExit(not all([sections(), settlement_time(Path(scratch))]))
