"""A least-squares curve, how far a new test may fall from it, and a curve that is safe to design with."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import lsq_linear
from scipy.special import stdtrit

from kuicalc.mechanics.ground.profile import Array

# With fewer spare points than this, Student's t is over a quarter above its limit and the scatter is poorly known.
LEAST_SPARE_POINTS = 5


@dataclass(frozen=True)
class Regression:
    """A least-squares curve. `terms` gives, for values of x, a column for each coefficient."""

    terms: Callable[[Array], Array]
    x: Array
    y: Array

    @cached_property
    def coefficients(self) -> Array:
        return np.asarray(np.linalg.lstsq(self.terms(self.x), self.y)[0], dtype=float)

    @property
    def is_determined(self) -> bool:
        terms = self.terms(self.x)
        return len(terms) > 0 and bool(np.linalg.matrix_rank(terms, rtol=1e-6) == terms.shape[1])

    @property
    def spare(self) -> int:
        return len(self.x) - len(self.coefficients)

    def __call__(self, x: Array) -> Array:
        return self.terms(x) @ self.coefficients

    @property
    def _residual(self) -> float:
        return float(np.sum((self.y - self(self.x)) ** 2))

    @property
    def r_squared(self) -> float | None:
        """About the mean, also for a form through the origin. None if there is no scatter to explain."""
        total = float(np.sum((self.y - self.y.mean()) ** 2))
        return 1 - self._residual / total if self.spare and total > 1e-20 else None

    def half_band(self, x: Array) -> Array | None:
        """Nine new tests in ten fall within this of the curve."""
        if not self.spare:
            return None
        leverage = np.sum((self.terms(x) @ np.linalg.pinv(self.terms(self.x))) ** 2, axis=1)
        return np.asarray(stdtrit(self.spare, 0.95) * np.sqrt(self._residual / self.spare * (1 + leverage)))

    def within(self, highest: Sequence[float]) -> Array:
        """The best coefficients between zero and their limits, which keep a design formula sane beyond the tests."""
        if ((self.coefficients >= 0) & (self.coefficients <= highest)).all():
            return self.coefficients
        return np.asarray(lsq_linear(self.terms(self.x), self.y, (0, np.array(highest)), method="bvls").x)


def lower_factor(ratios: Array, spare: int) -> float | None:
    """The lowest ratio of test to curve, or the 5% point of a new test's ratio, taken as lognormal, if that is lower."""
    if not spare or not (ratios > 0).all():
        return None
    logs = np.log(ratios)
    spread = math.sqrt(float(np.sum((logs - logs.mean()) ** 2)) / spare * (1 + 1 / len(logs)))
    return min(float(ratios.min()), math.exp(logs.mean() - stdtrit(spare, 0.95) * spread))
