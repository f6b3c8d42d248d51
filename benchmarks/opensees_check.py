"""The pushover against OpenSeesPy, on varied piles. Run: python run.py python benchmarks/opensees_check.py

OpenSees gets the nodes, springs, joint and materials, and finds each section's M–φ from its own fibres.
On Linux it needs the system's libblas3 and liblapack3.
"""

import itertools
import math
import sys
import tempfile
from dataclasses import asdict
from pathlib import Path

from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.sway import sway

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))

from conftest import Draft
from peers import run_peer
from random_buildings import randomise

from kuicalc.design.analysis import plastic

PILES, TOLERANCE = 30, 0.02
# The shear, as a share of that at which the first limit or the peak is reached.
LOAD_SHARES = (0.5, 0.85, 0.95)


def single_pile(folder, seed):
    draft = randomise(Draft(folder), seed, most_supports=1)
    draft.cases["U"].pop("ground_displacement", None)
    for boring in draft.data["borings"].values():
        for layer in boring["layers"]:
            layer.pop("py_table", None)
    row = draft.rows[0]
    row[3:] = [1, row[4] / row[3]]
    if len(draft.data["piles"][row[2]]["segments"]) > 1:  # a pull would vary along the pile
        row[4] = abs(row[4])
    pushovers = draft.check().pushover
    if not pushovers or pushovers[0].peak_kn < 1:
        return None
    draft.cases["U"]["shear_kn"] = LOAD_SHARES[seed % 3] * min(
        pushovers[0].peak_kn, pushovers[0].limit_kn or math.inf
    )
    return draft.check()


def described(result):
    (response,) = result._outcome.responses
    analysis = Analysis(result._outcome.foundation)
    of_type, beam = analysis.of_type(response.pile), sway(analysis, "U").of(response.support)[0].beam
    lengths = [{"first": first, "last": last} for first, last, _ in beam.lengths]
    if of_type.pile.filled_length_m:
        curve = beam.lengths[0].curve
        lengths[0]["curve"] = curve.deformation[1:].tolist(), curve.force[1:].tolist()
    for index in range(len(of_type.pile.segments)):
        parts = []
        for part in plastic.bending(of_type, index)[1].section:
            strains = [strain for strain, _ in part.law.ramps]
            parts.append(
                asdict(part) | {"law": {"strains": strains, "stresses": [*map(part.law.stress, strains)]}}
            )
        lengths[plastic.length_index(of_type.pile, index)]["parts"] = parts
    restraint = of_type.pile.restraint
    return {
        "depth_m": beam.depth_m.tolist(),
        "stiffness": beam.springs.stiffness_kn_m.tolist(),
        "limit": beam.springs.limit_kn.tolist(),
        "lengths": lengths,
        "joint": (beam.head_knm_rad, beam.joint_knm) if restraint == "joint" else restraint,
        "tip": beam.tip,
        "axial_kn": beam.axial_kn,
        "shear_kn": response.shear_kn,
    }


def main():
    with tempfile.TemporaryDirectory() as folder:
        results = list(
            itertools.islice(
                filter(None, (single_pile(Path(folder), seed) for seed in itertools.count())), PILES
            )
        )
    answers = run_peer("opensees_pile.py", ["openseespy", "numpy"], [described(result) for result in results])
    errors, yielded = [], 0
    for result, (displacement, moment) in zip(results, answers, strict=True):
        (response,), (pushover,) = result._outcome.responses, result.pushover
        ours = response.head_displacement_mm, abs(response.deflections[0].moment_knm).max()
        errors.append((ours[0] / (1e3 * displacement) - 1, ours[1] / moment - 1))
        parts = sorted({event.part for event in pushover.events if event.displacement_mm < ours[0]})
        yielded += bool(parts)
        pile = result._outcome.foundation.piles[response.pile]
        name = f"{'/'.join(segment.kind for segment in pile.segments)} {pile.segments[0].diameter_mm:g} {pile.restraint}"
        print(
            f"{name:30} {ours[0]:7.1f} mm {errors[-1][0]:+7.2%} {ours[1]:7.0f} kN·m {errors[-1][1]:+7.2%}  {' '.join(parts)}"
        )
    worst = [max(abs(error[column]) for error in errors) for column in (0, 1)]
    print(
        f"{len(errors)} piles, {yielded} past yield: displacement within {worst[0]:.2%}, moment within {worst[1]:.2%}"
    )
    sys.exit(not all(abs(value) <= TOLERANCE for error in errors for value in error))


if __name__ == "__main__":
    main()
