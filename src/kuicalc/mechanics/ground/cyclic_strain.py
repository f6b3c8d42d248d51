"""The cyclic shear strain of liquefied ground, from the chart of the AIJ's 2019 recommendations."""

import numpy as np

_STRESS_RATIOS = (0.05, 0.08, 0.10, 0.15, 0.20, 0.30, 0.40, 0.50, 0.60)
# For each strain in %, the least Na that keeps to it at each stress ratio.
_LEAST_NA = {
    0.0: (0, 5.75, 8.45, 15.75, 20.35, 25.0, 27.25, 28.0, 28.0),
    0.5: (0, 5.25, 7.70, 13.0, 16.6, 20.75, 22.25, 22.75, 22.5),
    1.0: (0, 4.75, 6.95, 11.25, 13.85, 16.5, 17.25, 17.5, 17.0),
    2.0: (0, 4.25, 5.75, 8.5, 10.0, 11.05, 11.2, 11.1, 10.75),
    4.0: (0, 3.2, 4.5, 5.85, 6.5, 6.55, 6.25, 6.0, 5.7),
}
_LOOSEST_PERCENT = 8.0


def cyclic_strain_percent(corrected_n: float, stress_ratio: float) -> float:
    return next(
        (
            strain
            for strain, least in _LEAST_NA.items()
            if corrected_n >= np.interp(stress_ratio, _STRESS_RATIOS, least)
        ),
        _LOOSEST_PERCENT,
    )
