"""Many beams laid end to end in one set of arrays, so that one banded solve serves them all."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dpbsv

from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.beam import Beam, Deflection
from kuicalc.mechanics.lateral.soil import REFERENCE_DISPLACEMENT_M
from kuicalc.mechanics.lateral.tables import Group, Tables

_BAND_OFFSETS = np.arange(3)[:, None]


class Stiffness(NamedTuple):
    """The stiffness of each node's rotational spring and soil spring."""

    hinge: Array
    soil: Array


class State(NamedTuple):
    """The piles at one set of displacements.

    `force` is what each node needs from outside to stay put: the shear at a head, zero in equilibrium.
    """

    displacement: Array
    turn: Array
    moment: Array
    soil: Array
    force: Array
    tangent: Stiffness
    secant: Stiffness


class Step(NamedTuple):
    """A Newton step with the heads held, the shape that a unit head movement adds, and the head forces of both."""

    held: Array
    moved: Array
    held_force: Array
    moved_force: Array


class _Frame(NamedTuple):
    """A Newton step's system for the piles alone, without the soil, and the heads' rows before they were held."""

    band: Array
    loads: Array
    head_rows: Array


def _quotient(top: Array, bottom: Array) -> Array:
    quotient = np.zeros_like(top)
    np.divide(top, bottom, out=quotient, where=bottom > 0)
    return quotient


def _to_next(values: Array) -> Array:
    """`np.diff`, padded to the same length, without its overhead."""
    change = np.empty_like(values)
    np.subtract(values[1:], values[:-1], out=change[:-1])
    change[-1] = 0.0
    return change


def _of_last(values: Array) -> Array:
    """`np.roll` by one, without its overhead."""
    return np.concatenate([values[-1:], values[:-1]])


def _from_last(values: Array) -> Array:
    change = values.copy()
    change[1:] -= values[:-1]
    return change


def mixed(state: State, secant_share: float | Array) -> Stiffness:
    if not np.count_nonzero(secant_share):
        return state.tangent
    return Stiffness(
        *(
            tangent + secant_share * (secant - tangent)
            for tangent, secant in zip(state.tangent, state.secant, strict=True)
        )
    )


class Assembly:
    def __init__(self, beams: Sequence[Beam]) -> None:
        self.beams = beams
        self.sizes = np.array([len(beam.depth_m) for beam in beams])
        self.tips = np.cumsum(self.sizes) - 1
        self.heads = self.tips - self.sizes + 1
        # One over the length of the element below each node. Zero below a tip, which uncouples the piles.
        self._below = np.concatenate([np.append(1 / np.diff(beam.depth_m), 0.0) for beam in beams])
        self._above = _of_last(self._below)
        self._axial = self.per_node([beam.axial_kn for beam in beams])
        self._hinge = np.concatenate([beam.node_stiffness(beam.head_knm_rad) for beam in beams])
        springs = [beam.springs for beam in beams]
        self._soil = np.concatenate([spring.stiffness_kn_m * spring.stiffest for spring in springs])
        self._limit = np.concatenate(
            [
                np.full(len(spring.depth_m), np.inf) if spring.limit_kn is None else spring.limit_kn
                for spring in springs
            ]
        )
        self._softens_at = self.per_node(
            [
                1e30 if spring.limit_kn is None else REFERENCE_DISPLACEMENT_M / spring.stiffest**2
                for spring in springs
            ]
        )
        self._held = np.concatenate([self.heads, self.tips[[beam.tip != "free" for beam in beams]]])
        self._is_free = np.ones_like(self._below)
        self._is_free[self._held] = 0.0
        self._near_heads = self.heads + _BAND_OFFSETS
        self.ground = np.concatenate(
            [np.zeros(len(beam.depth_m)) if beam.ground_m is None else beam.ground_m for beam in beams]
        )
        self.hinges = self._tables(beam.hinges() for beam in beams)
        self._soil_tables = self._tables(spring.tables for spring in springs)

    @cached_property
    def _stencil(self) -> tuple[Array, ...]:
        """What a hinge adds to the band: on the diagonal at its own and its neighbours' nodes, then off it."""
        below, both = self._below, self._above + self._below
        return both**2, below[:-1] ** 2, -below * both, -below[:-1] * both[1:], below[:-1] * below[1:]

    @cached_property
    def _geometric(self) -> Array:
        lever = self._axial * self._below
        return np.array([-lever - _of_last(lever), lever])

    def _tables(self, per_beam: Iterable[Iterable[Group]]) -> Tables | None:
        groups = [
            group._replace(nodes=group.nodes + head)
            for head, of_beam in zip(self.heads, per_beam, strict=True)
            for group in of_beam
        ]
        return Tables(groups) if groups else None

    def per_node(self, per_beam: Sequence[float] | Array) -> Array:
        return np.repeat(np.asarray(per_beam, dtype=float), self.sizes)

    def per_beam(self, per_node: Array) -> Array:
        return np.add.reduceat(per_node, self.heads)

    def at_rest(self) -> Array:
        return np.zeros_like(self._below)

    def state(self, displacement: Array, ground_share: float = 1.0) -> State:
        slope = _to_next(displacement) * self._below
        turn = _from_last(slope)
        hinge_tangent, hinge_secant = self._hinge_law(turn)
        moment = hinge_secant * turn
        soil, soil_tangent, soil_secant = self._soil_law(displacement - ground_share * self.ground)
        force = _from_last(_to_next(moment) * self._below + self._axial * slope) + soil
        tangent, secant = Stiffness(hinge_tangent, soil_tangent), Stiffness(hinge_secant, soil_secant)
        return State(displacement, turn, moment, soil, force, tangent, secant)

    def _hinge_law(self, turn: Array) -> tuple[Array, Array]:
        if not (tables := self.hinges):
            return self._hinge, self._hinge
        which, slope, chord = tables.beyond_straight(turn[tables.nodes] / tables.scale)
        tangent, secant, nodes, length = (
            self._hinge.copy(),
            self._hinge.copy(),
            tables.nodes[which],
            tables.scale[which],
        )
        tangent[nodes], secant[nodes] = slope / length, chord / length
        return tangent, secant

    def _soil_law(self, stretch: Array) -> tuple[Array, Array, Array]:
        """Force, tangent and secant of p = kh0·min(3.16, (y/1 cm)^(-1/2))·y, up to the limit."""
        size = np.abs(stretch)
        secant = self._soil * np.sqrt(self._softens_at / np.maximum(size, self._softens_at))
        tangent = np.where(size > self._softens_at, secant / 2, secant)
        yielded = secant * size > self._limit
        tangent[yielded] = 0.0
        secant[yielded] = self._limit[yielded] / size[yielded]
        if tables := self._soil_tables:
            which, *laws = tables.beyond_straight(stretch[tables.nodes])
            for total, law in zip((tangent, secant), laws, strict=True):
                own = tables.stiffness.copy()
                own[which] = law
                np.add.at(total, tables.nodes, own * tables.scale)
        return secant * stretch, tangent, secant

    def newton_step(self, force: Array, stiffness: Stiffness, with_axial: bool = True) -> Step | int:
        """The step, or the index of a beam that is not stable with this stiffness."""
        if stiffness.hinge is self._hinge and with_axial:
            band, loads, head_rows = self._elastic_frame
            band, loads = band.copy("F"), loads.copy("F")  # the solve overwrites them
        else:
            band, loads, head_rows = self._frame(stiffness.hinge, with_axial)
        band[0] += stiffness.soil * self._is_free
        loads[:, 0] -= force * self._is_free
        _, shapes, failed_row = dpbsv(band, loads, lower=1, overwrite_ab=1, overwrite_b=1)
        if failed_row:
            return int(np.searchsorted(self.tips, failed_row - 1))
        held_force, moved_force = (head_rows * shapes[self._near_heads]).sum(0).T
        return Step(
            shapes[:, 0],
            shapes[:, 1],
            force[self.heads] + held_force,
            stiffness.soil[self.heads] + moved_force,
        )

    @cached_property
    def _elastic_frame(self) -> _Frame:
        return self._frame(self._hinge, with_axial=True)

    def _frame(self, hinge: Array, with_axial: bool) -> _Frame:
        own, beside, near, far, skip = self._stencil
        band = np.empty((3, len(hinge)), order="F")
        band[0] = hinge * own
        band[0, :-1] += hinge[1:] * beside
        band[0, 1:] += hinge[:-1] * beside
        band[1], band[2, -1] = hinge * near, 0.0
        band[1, :-1] += hinge[1:] * far
        band[2, :-1] = hinge[1:] * skip
        if with_axial:
            band[:2] += self._geometric

        heads, held = self.heads, self._held
        head_rows = band[:, heads]
        loads = np.zeros((len(hinge), 2), order="F")
        loads[heads + 1, 1], loads[heads + 2, 1] = -head_rows[1], -head_rows[2]
        loads[held], loads[heads, 1] = 0.0, 1.0
        band[0, held], band[1:, held], band[1, held - 1], band[2, held - 2] = 1.0, 0.0, 0.0, 0.0
        return _Frame(band, loads, head_rows[:, :, None])

    def _lever_arms(self, stiffness: Stiffness) -> Array:
        """Head moment over head shear, for linear springs."""
        step = self.newton_step(self.at_rest(), stiffness, with_axial=False)
        if isinstance(step, int):
            return np.zeros(len(self.beams))
        moment = stiffness.hinge[self.heads] * (1 - step.moved[self.heads + 1]) * self._below[self.heads]
        return _quotient(moment, step.moved_force)

    def fixities(self, deflections: Iterable[Deflection]) -> Array:
        """The head moment over that of a fixed head under the same shear, on the secant springs.

        For a long pile in uniform ground this is Kθ/(EIβ + Kθ).
        """
        state = self.state(np.concatenate([deflection.displacement_m for deflection in deflections]))
        fixed = state.secant.hinge.copy()
        fixed[self.heads] = [beam.node_stiffness(math.inf)[0] for beam in self.beams]
        actual, full = self._lever_arms(state.secant), self._lever_arms(state.secant._replace(hinge=fixed))
        return _quotient(actual, full)

    def deflections(self, state: State) -> list[Deflection]:
        element_shear = _to_next(state.moment) * self._below
        shear = (element_shear + _of_last(element_shear)) / 2
        shear[self.heads] = element_shear[self.heads] + state.soil[self.heads]
        shear[self.tips] = element_shear[self.tips - 1] - state.soil[self.tips]
        spans = map(slice, self.heads.tolist(), (self.tips + 1).tolist())
        return [
            Deflection(
                beam.depth_m,
                state.displacement[span],
                state.moment[span],
                shear[span],
                state.soil[span],
                head_shear,
            )
            for beam, span, head_shear in zip(
                self.beams, spans, state.force[self.heads].tolist(), strict=True
            )
        ]
