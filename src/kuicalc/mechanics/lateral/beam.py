"""One pile as a chain of rigid links, with a rotational spring and a soil spring at every node.

This is the central-difference beam: one unknown a node, exact equilibrium, and an error that falls
with the square of the element length.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from kuicalc.core.formula.batch import Many, lanes, plain, size_of
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.springs import Springs
from kuicalc.mechanics.lateral.tables import Group
from kuicalc.mechanics.section.backbone import Backbone, in_series

TipSupport = Literal["pinned", "free", "fixed"]
_ONE = np.ones(1)


class Length(NamedTuple):
    """The pile from node `first` to node `last`, with its moment against curvature."""

    first: int
    last: int
    curve: Backbone


@dataclass(frozen=True, eq=False)
class Beam:
    """One pile as a beam on springs.

    `head_knm_rad` is the joint's stiffness: zero for a pin, infinite for a fixed head.

    `bending_knm2` is EI of each element. `axial_kn` acts through the displacement (P-Δ). `ground_m` moves the
    springs' far ends and the tip's support. With `lengths` the pile can yield, and so can the joint, at
    `joint_knm`.
    """

    springs: Springs
    bending_knm2: Array
    head_knm_rad: float
    tip: TipSupport = "pinned"
    axial_kn: float = 0.0
    ground_m: Array | None = None
    lengths: tuple[Length, ...] = ()
    joint_knm: float = math.inf

    @property
    def depth_m(self) -> Array:
        return self.springs.depth_m

    def on(self, springs: Springs) -> "Beam":
        """A beam like this one, on other springs at the same nodes."""
        beam = object.__new__(Beam)
        vars(beam).update(vars(self), springs=springs, hinges=self.hinges)
        return beam

    @cached_property
    def hinges(self) -> tuple[Group, ...]:
        """The nodes' laws of moment against rotation. Where two parts meet, they are in series."""
        return tuple(self._hinges()) if self.lengths else ()

    def _hinges(self) -> Iterator[Group]:
        half = self.springs.halves_m
        for above, length in zip((None, *self.lengths), self.lengths, strict=False):
            first, last, curve = length
            parts = [curve.over(half[first])]
            if above:
                parts.append(above.curve.over(half[first - 1]))
            elif 0 < self.head_knm_rad < math.inf:
                parts.append(
                    Backbone.elastic_plastic(self.head_knm_rad, min(self.joint_knm, 2 * curve.strength))
                )
            if above or self.head_knm_rad:
                yield Group(np.array([first]), in_series(parts), _ONE)
            yield Group(np.arange(first + 1, last), curve, half[first : last - 1] + half[first + 1 : last])
        if self.tip == "fixed":
            yield Group(np.array([len(half)]), self.lengths[-1].curve, half[-1:])


@dataclass(frozen=True, eq=False)
class Deflection:
    """A solved pile, at its nodes. `shear_kn` is the section's, which P-Δ parts from the horizontal force."""

    depth_m: Array
    displacement_m: Array
    moment_knm: Array
    shear_kn: Array
    soil_kn: Array
    head_shear_kn: float


def peak(deflection: Deflection, force: str, top_m: float, bottom_m: float) -> tuple[float, float]:
    """The largest magnitude of a deflection's `force` in a range of depth, and its depth."""
    depth, size = plain(deflection.depth_m), size_of(deflection)
    first, last = int(depth.searchsorted(top_m, "right")), int(depth.searchsorted(bottom_m, "left"))
    depths = np.concatenate([[top_m], depth[first:last], [bottom_m]])
    if size == 1:
        sizes = np.abs(np.interp(depths, depth, getattr(deflection, force)))
        return sizes.item(at := sizes.argmax()), depths.item(at)
    # Each lane's force at the nodes in the range, and at the one beyond each end.
    start = max(min(first - 1, len(depth) - 2), 0)
    span = slice(start, max(last + 1, start + 2))
    values, near = np.array([one[span] for one in lanes(getattr(deflection, force), size)]), depth[span]
    ends = [_between(near, values, end) for end in (top_m, bottom_m)]
    sizes = np.abs(np.column_stack([ends[0], values[:, first - start : max(last - start, 0)], ends[1]]))
    at = sizes.argmax(axis=1)
    return Many(sizes[np.arange(size), at]), Many(depths[at])  # type: ignore[return-value]


def _between(depth_m: Array, values: Array, at_m: float) -> Array:
    """`np.interp` at one depth, for each row of values."""
    if (above := max(int(depth_m.searchsorted(at_m, "right")) - 1, 0)) == len(depth_m) - 1 or at_m <= depth_m[
        0
    ]:
        return values[:, above]
    slope = (values[:, above + 1] - values[:, above]) / (depth_m[above + 1] - depth_m[above])
    found: Array = slope * (at_m - depth_m[above]) + values[:, above]
    return found
