"""A boring's layers, tests and water level, and the stresses in that ground."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from kuicalc.core.errors import MissingData
from kuicalc.core.formula import Coefficient, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.catalog.works import PRACTICE
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.sample import Sample
from kuicalc.mechanics.ground.slices import joined, sliced, with_typed_pc_placed
from kuicalc.mechanics.ground.spt import Spt

Array = NDArray[np.float64]
# Depths are sums of typed decimals, so two that are meant to be equal may differ by round-off.
SAME_DEPTH_M = 1e-6

WATER_UNIT_WEIGHT = Coefficient(
    "water_unit_weight_kn_m3",
    9.8,
    (9.7, 10.0),
    "kN/m³",
    Text("水の単位体積重量", "Unit weight of water"),
    PRACTICE,
)
SAND_UNIT_WEIGHT = Coefficient(
    "sand_unit_weight_kn_m3",
    18,
    (12, 25),
    "kN/m³",
    Text("砂質土の単位体積重量（入力がない層）", "Unit weight of sand where none is given"),
    PRACTICE,
)
CLAY_UNIT_WEIGHT = Coefficient(
    "clay_unit_weight_kn_m3",
    16,
    (11, 25),
    "kN/m³",
    Text("粘性土の単位体積重量（入力がない層）", "Unit weight of clay where none is given"),
    PRACTICE,
)


@dataclass(frozen=True, eq=False)
class Profile:
    """One boring's ground. `water_depth_m` is None where no level was read, and negative above the ground.

    `firm_tests` are those that the engineer has ruled not to liquefy. `settling` is None until they say.
    The collar lies `lowered_m` below depth zero. `dug_kpa` is the effective weight of any ground that was dug away.
    `new_fill_m` is the ground at the top under which the clay has yet to consolidate, or None until they say.
    """

    layers: tuple[Layer, ...]
    water_depth_m: float | None = None
    tests: tuple[Spt, ...] = ()
    samples: tuple[Sample, ...] = ()
    firm_tests: tuple[Spt, ...] = ()
    settling: bool | None = None
    settling_depth_m: float | None = None
    bedrock_depth_m: float | None = None
    lowered_m: float = 0.0
    dug_kpa: float = 0.0
    new_fill_m: float | None = None
    collar_m: float | None = None  # the elevation that a log records, unless the engineer has given one

    @cached_property
    def strata(self) -> tuple[Layer, ...]:
        """The layers, with like neighbours as one. Calculations read these or the slices, and never `layers`."""
        return tuple(joined(self.layers))

    @cached_property
    def slices(self) -> tuple[Layer, ...]:
        """The ground test by test, as every method sees it."""
        return tuple(with_typed_pc_placed(joined(sliced(self.layers, self.tests, self.samples))))

    @property
    def bottom_m(self) -> float:
        return self.layers[-1].bottom_m if self.layers else 0.0

    @property
    def explored_m(self) -> float:
        """The bottom of the last stratum, or of a test below it."""
        return max([self.bottom_m, *(2 * test.middle_m - test.depth_m for test in self.tests[-1:])])

    def require_depth(self, depth_m: float, what: Text) -> None:
        if depth_m > self.bottom_m + SAME_DEPTH_M:
            raise MissingData(
                Message(
                    "below-the-log",
                    f"{what.ja}（GL-{depth_m:.2f} m）が柱状図の下端（GL-{self.bottom_m:g} m）より深くなっています。"
                    "杭を短くするか、より深い地盤データを入力してください。",
                    f"{what.en} ({depth_m:.2f} m) is below the end of the log ({self.bottom_m:g} m). "
                    "Shorten the pile, or give deeper ground data.",
                    depth_m=depth_m,
                    log_bottom_m=self.bottom_m,
                )
            )

    def between(self, top_m: float, bottom_m: float) -> Iterator[tuple[float, float, Layer]]:
        """The part of each slice that lies in a range of depth."""
        for layer in self.slices:
            top, bottom = max(top_m, layer.top_m), min(bottom_m, layer.bottom_m)
            if bottom - top > SAME_DEPTH_M:
                yield top, bottom, layer

    def layer_below(self, depth_m: float) -> Layer:
        return next(
            (layer for layer in self.strata if layer.bottom_m > depth_m + SAME_DEPTH_M), self.strata[-1]
        )

    def slice_below(self, depth_m: float) -> Layer:
        return next((one for one in self.slices if one.bottom_m > depth_m + SAME_DEPTH_M), self.slices[-1])

    def tests_in(self, layer: Layer) -> list[Spt]:
        return [test for test in self.tests if layer.top_m <= test.middle_m < layer.bottom_m]

    def water_table_m(self, sheet: Sheet) -> float:
        if self.water_depth_m is None:
            sheet.estimate(
                Text(
                    "地下水位の記録がないため、地表面にあるものとした。",
                    "With no water level given, it is taken at the ground surface.",
                )
            )
        return self.water_depth_m or 0.0

    def stresses(self, sheet: Sheet, depth_m: Array) -> tuple[Array, Array]:
        """Total and effective vertical stress in kN/m². Water above the ground adds to neither."""
        edges, given, lacking = self._overburden
        total = np.interp(depth_m, edges, given + sum(sheet.coefficients[c] * above for c, above in lacking))
        head = np.maximum(depth_m - max(self.water_table_m(sheet), 0.0), 0.0)
        return total, np.maximum(total - sheet.coefficients[WATER_UNIT_WEIGHT] * head, 0.0)

    @cached_property
    def _overburden(self) -> tuple[Array, Array, list[tuple[Coefficient, Array]]]:
        """The slices' edges, the known weight above each, and the thickness above each that takes a default."""
        edges = np.array([0.0, *(one.bottom_m for one in self.slices)])

        def summed(values: list[float] | list[bool]) -> Array:
            return np.append(0.0, np.cumsum(np.diff(edges) * values))

        defaults = [
            None if one.unit_weight_kn_m3 else CLAY_UNIT_WEIGHT if one.is_cohesive else SAND_UNIT_WEIGHT
            for one in self.slices
        ]
        lacking = [(c, summed([one is c for one in defaults])) for c in dict.fromkeys(defaults) if c]
        return edges, summed([one.unit_weight_kn_m3 or 0.0 for one in self.slices]), lacking

    def __getstate__(self) -> dict[str, object]:
        """The profile without what it has cached.

        A coefficient is known by its identity, which a copy in another process would lose.
        """
        return {key: value for key, value in vars(self).items() if key != "_overburden"}
