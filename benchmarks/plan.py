"""Whole foundations against a three-dimensional OpenSeesPy frame. Run: python run.py python benchmarks/plan.py"""

import os

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import tempfile
from pathlib import Path

import numpy as np
from buildings import EXAMPLES, on_a_grid
from peers import run_peer
from speed import best_of, growth_between

import kuicalc
from kuicalc.design.analysis import frame, loads
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.sway import sway
from kuicalc.design.foundation import Foundation
from kuicalc.mechanics.body.rc import MODULUS
from kuicalc.mechanics.cap.layout import turned

MODELS = {
    "caps that do not turn": {"stiffened": True, "sinks": False},
    "caps that turn and sink": {"stiffened": False, "sinks": True},
}


def frame_for(result, case):
    """The peer gets our springs and the joints' stiffnesses at the forces that we end with."""
    foundation = result._outcome.foundation
    solved = sway(analysis := Analysis(foundation), case)
    piles = [
        {
            "cap": support.number,
            "place": place.tolist(),
            "spring": frame.spring_kn_m(analysis, support),
            "joint": min(row.beam.head_knm_rad, 1e15),
            "tip": row.beam.tip,
            "bending": row.beam.bending_knm2.tolist(),
            "depth_m": (bed := row.beam.springs).depth_m.tolist(),
            "stiffness": bed.stiffness_kn_m.tolist(),
            "limit": None if bed.limit_kn is None else bed.limit_kn.tolist(),
        }
        for support in foundation.supports
        for place, row in zip(foundation.footings[support.name].piles_m, solved.of(support.name), strict=True)
    ]
    return {
        "piles": piles,
        "columns": foundation.columns_m.tolist(),
        "beams": [
            (*ends, MODULUS(F_c=b.fc_mpa) * b.width_mm * b.depth_mm**3 / 12e9)
            for b, ends, *_ in foundation.beams
        ],
        "lever": float(foundation.levers_m[0]),
        "through": solved.floor.through_m.tolist(),
        "shear": turned(
            np.array([loads.shear_kn(analysis, case), 0]), foundation.cases[case].heading_deg
        ).tolist(),
    }


def answers(result, case):
    analysis, piles = (
        Analysis(result._outcome.foundation),
        [pile for pile in result.piles if pile.case == case],
    )
    beams = [beam for beam in result.beams if beam.case == case]
    return {
        "displacement": [pile.head_displacement_mm for pile in piles],
        "shear": [pile.shear_kn for pile in piles],
        "moment": [pile.head_moment_knm for pile in piles],
        "axial": sway(analysis, case).forces.pile_kn - frame.standing_forces(analysis, case).pile_kn,
        "beams": [abs(moment) for beam in beams for moment in (beam.start_moment_knm, beam.end_moment_knm)],
    }


def against_opensees(name, path, case, soil, direction_deg):
    project = kuicalc.read_project(path)
    project["lateral"] = {"soil": soil}
    project["cases"][case]["direction_deg"] = direction_deg
    result = kuicalc.check(project, folder=path.parent)
    ours, model = answers(result, case), frame_for(result, case)
    seconds = best_of(lambda: sway(Analysis(Foundation(result._outcome.project)), case), 5)[0]
    theirs = run_peer("opensees_plan.py", ["openseespy", "numpy"], [model | kind for kind in MODELS.values()])
    print(
        f"{name}, {len(model['piles'])} piles, {soil} soil: {1e3 * seconds:.0f} ms, {theirs[0][0] / seconds:.0f} times as fast (target 20)"
    )
    for kind, (_, other) in zip(MODELS, theirs, strict=True):
        gaps = (
            f"{key} {np.abs(np.subtract(ours[key], other[key])).max() / np.abs(other[key]).max():.2%}"
            for key in ours
        )
        print(f"    under {kind}: {', '.join(gaps)}", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        small, *sizes = (on_a_grid(Path(scratch, str(supports)), supports) for supports in (30, 100, 1000))
        for soil in ("linear", "nonlinear"):
            against_opensees("The L-shaped example", EXAMPLES / "l-shaped/project.toml", "EY+", soil, 90)
            against_opensees("30 supports, loaded askew", small, "EX+", soil, 30)
        growth_between(small, sizes)
