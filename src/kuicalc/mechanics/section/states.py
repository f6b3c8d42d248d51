"""Find the plane of strain at which a section is in equilibrium."""

import math
import operator
from collections.abc import Sequence
from typing import Any, NamedTuple

from kuicalc.core.errors import NoSolution
from kuicalc.core.formula.batch import Many, are_many, elementwise, smallest, where
from kuicalc.core.text import Message
from kuicalc.mechanics.section import parts
from kuicalc.mechanics.section.parts import Section
from kuicalc.mechanics.section.roots import inverse
from kuicalc.mechanics.section.roots import root as root

# Strain across the section at which everything has long since yielded.
_FULLY_PLASTIC = 1.0
# Strains from the centre to a fibre, tried in turn to bracket a root closely.
_SPREADS = (0.002, 0.006, 0.03, _FULLY_PLASTIC)
_sin, _cos, _hypot, _atan2 = map(elementwise, ("sin", "cos", "hypot", "atan2"))


class State(NamedTuple):
    strain: float
    curvature: float
    moment: float

    def strain_at(self, y: float) -> float:
        return self.strain + self.curvature * y


class Fibre(NamedTuple):
    """A strain to be reached at a place: a compression above the centre, or a tension below it."""

    y: float
    strain: float


def forces(section: Section, strain: float, curvature: float) -> tuple[float, float]:
    """Axial force and moment, for one plane of strain or for a batch."""
    if not are_many(strain, curvature):
        return parts.forces(section, strain, curvature)
    from kuicalc.mechanics.section.ramps import ramps_of  # the calculators need no NumPy

    plane: list[Any] = [getattr(one, "array", one) for one in (strain, curvature)]
    force, _, moment = ramps_of(tuple(section)).forces(*plane)
    return Many(force), Many(moment)  # type: ignore[return-value]


def beyond_capacity(axial_n: float, tension_n: float, compression_n: float) -> NoSolution:
    force, span = f"{axial_n / 1e3:.0f}", (f"{tension_n / 1e3:.0f}", f"{compression_n / 1e3:.0f}")
    return NoSolution(
        Message(
            "axial-force-over-capacity",
            f"軸力 {force} kN が断面の軸耐力（{span[0]}～{span[1]} kN）を超えており、曲げを負担できません。",
            f"The axial force of {force} kN is beyond the section's capacity ({span[0]} to {span[1]} kN), "
            "so it can carry no moment.",
            axial_kn=float(force),
            tension_kn=float(span[0]),
            compression_kn=float(span[1]),
        )
    )


def _bracket(section: Section, axial_n: float, y: float, strain: float) -> tuple[float, float] | None:
    """Curvatures on each side of that at which a fibre has this strain. None if none carries the axial force."""
    low, high, at_rest = 0.0, math.inf, forces(section, strain, 0.0)[0] - axial_n
    for trial in (spread / abs(y) for spread in _SPREADS):
        unbalance = forces(section, strain - trial * y, trial)[0] - axial_n
        high = smallest((high, where(operator.lt, at_rest * unbalance, 0, trial, math.inf)))
        if not are_many(high) and high < math.inf:
            break
        low = where(operator.lt, high, math.inf, low, trial)
    return (low, high) if high < math.inf else None


def at_strain(section: Section, axial_n: float, y: float, strain: float) -> State | None:
    """The state in which the fibre at `y` has `strain`, or None if none carries the axial force."""
    if (bracket := _bracket(section, axial_n, y, strain)) is None:
        return None
    curvature = inverse(lambda trial: forces(section, strain - trial * y, trial)[0], axial_n, *bracket)
    centre = strain - curvature * y
    return State(centre, curvature, forces(section, centre, curvature)[1])


def require_capacity(section: Section, axial_n: float, edge_y: float, edge_strain: float) -> None:
    """Raise if no state carries the axial force with the compressed edge at `edge_strain`."""
    if _bracket(section, axial_n, edge_y, edge_strain) is None:
        tension = forces(section, -_FULLY_PLASTIC, 0.0)[0]
        raise beyond_capacity(axial_n, tension, forces(section, edge_strain, 0.0)[0])


def at_crushing(section: Section, axial_n: float, edge_y: float, edge_strain: float) -> State:
    """The state in which the compressed edge reaches `edge_strain`."""
    if (state := at_strain(section, axial_n, edge_y, edge_strain)) is None:
        require_capacity(section, axial_n, edge_y, edge_strain)
    assert state is not None
    return state


def at_first(section: Section, axial_n: float, fibres: Sequence[Fibre]) -> State | None:
    """The state in which the first of the fibres reaches its strain, or None if the axial force alone does that."""
    tension, compression = axial_range(section, fibres)
    if not tension < axial_n < compression:
        return None
    first = None
    for y, strain in fibres:
        if first is None or first.strain_at(y) / strain > 1:
            first = at_strain(section, axial_n, y, strain) or first
    return first


def axial_range(section: Section, fibres: Sequence[Fibre]) -> tuple[float, float]:
    """The tension and the compression at which a fibre reaches its strain with no bending."""
    pulled = max((strain for _, strain in fibres if strain < 0), default=-_FULLY_PLASTIC)
    pushed = min((strain for _, strain in fibres if strain > 0), default=_FULLY_PLASTIC)
    return forces(section, pulled, 0.0)[0], forces(section, pushed, 0.0)[0]


def ultimate_curve(section: Section, limits: Sequence[Fibre], points: int) -> list[tuple[float, float]]:
    """N in kN and the moment in kN·m at which the first limit is reached, from compression to tension."""
    tension, compression = axial_range(section, limits)
    loads = [compression + (tension - compression) * index / (points - 1) for index in range(1, points - 1)]
    inside = [(n / 1e3, state.moment / 1e6) for n in loads if (state := at_first(section, n, limits))]
    return [(compression / 1e3, 0.0), *inside, (tension / 1e3, 0.0)]


def under_forces(section: Section, axial_n: float, moment_nmm: float, radius: float) -> State:
    """The state of an elastic section that may be prestressed, and so does not scale with its forces."""

    def unbalance(strain: float, curvature: float, axial_n: float) -> float:
        return forces(section, strain, curvature)[0] - axial_n

    def state(curvature: float, axial_n: float) -> State:
        strain = root(unbalance, -_FULLY_PLASTIC / 2, _FULLY_PLASTIC / 2, curvature, axial_n)
        return State(strain, curvature, forces(section, strain, curvature)[1])

    def excess(curvature: float, axial_n: float, moment_nmm: float) -> float:
        return state(curvature, axial_n).moment - abs(moment_nmm)

    tension, compression = (forces(section, side * _FULLY_PLASTIC / 4, 0.0)[0] for side in (-1, 1))
    if not tension < axial_n < compression:
        raise beyond_capacity(axial_n, tension, compression)
    if abs(moment_nmm) < 1:
        return state(0.0, axial_n)
    largest = 1e-3 / radius
    while excess(largest, axial_n, moment_nmm) < 0:
        if (largest := 4 * largest) * radius > _FULLY_PLASTIC / 4:
            raise NoSolution(
                Message(
                    "moment-far-over-capacity",
                    "曲げモーメントが断面の耐力を大きく超えています。",
                    "The moment is far beyond the section's capacity.",
                )
            )
    return state(root(excess, 0.0, largest, axial_n, moment_nmm), axial_n)


def under_load(section: Section, axial_n: float, moment_nmm: float, radius: float) -> State:
    """The state of a cracked elastic section, whose laws are linear on each side of zero.

    Forces then scale with the strain, so only the direction of the strain plane is unknown.
    """
    size, target = _hypot(axial_n, moment_nmm / radius), _atan2(abs(moment_nmm) / radius, axial_n)
    probe = 1e-3

    def plane(angle: float) -> tuple[float, float]:
        return probe * _cos(angle), probe * _sin(angle) / radius

    def direction(angle: float) -> float:
        force, moment = forces(section, *plane(angle))
        return _atan2(abs(moment) / radius, force)

    is_axial = target < 1e-9 or math.pi - target < 1e-9
    strain, curvature = plane(target if is_axial else inverse(direction, target, 0.0, math.pi))
    force, moment = forces(section, strain, curvature)
    scale = size / _hypot(force, moment / radius)
    return State(strain * scale, curvature * scale, moment * scale)
