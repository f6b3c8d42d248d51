"""A boring whose collar is not at the design's ground level, measured from that level."""

from dataclasses import replace

import numpy as np

from kuicalc.core.formula import Sheet
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M, Profile


def levelled(profile: Profile, lowered_m: float) -> Profile:
    """The profile with everything `lowered_m` deeper.

    Ground above the new level is dug away. A gap below it is fill that holds nothing, as nothing is known of it.
    """

    def moved(depth_m: float) -> float:
        return round(depth_m + lowered_m, 9)

    def moved_if_any(depth_m: float | None) -> float | None:
        return None if depth_m is None else max(moved(depth_m), 0.0)

    layers = [
        replace(layer, top_m=max(moved(layer.top_m), 0.0), bottom_m=moved(layer.bottom_m))
        for layer in profile.layers
        if moved(layer.bottom_m) > SAME_DEPTH_M
    ]
    if lowered_m > 0:
        layers.insert(0, Layer(0.0, lowered_m, "fill", layers[0].boring, n=0.0))
    tests = {test: replace(test, depth_m=moved(test.depth_m)) for test in profile.tests}
    kept = [test for test in tests.values() if test.middle_m >= 0]
    return replace(
        profile,
        layers=tuple(layers),
        water_depth_m=None if profile.water_depth_m is None else moved(profile.water_depth_m),
        tests=tuple(kept),
        samples=tuple(
            one._replace(depth_m=moved(one.depth_m)) for one in profile.samples if moved(one.depth_m) >= 0
        ),
        firm_tests=tuple(tests[test] for test in profile.firm_tests),
        settling_depth_m=moved_if_any(profile.settling_depth_m),
        bedrock_depth_m=moved_if_any(profile.bedrock_depth_m),
        lowered_m=lowered_m,
        dug_kpa=float(profile.stresses(Sheet(), np.array([max(-lowered_m, 0.0)]))[1][0]),
    )
