"""Many beams laid end to end in one set of arrays, so that one banded solve serves them all."""

import copy
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral import band
from kuicalc.mechanics.lateral.band import Factor
from kuicalc.mechanics.lateral.beam import Beam, Deflection
from kuicalc.mechanics.lateral.soil import REFERENCE_DISPLACEMENT_M
from kuicalc.mechanics.lateral.tables import Group, Indices, Tables

# Larger arrays leave the processor's cache, and smaller ones cost more calls.
_MOST_NODES = 36_000
_NO_ELEMENT = np.ones(1)


class Stiffness(NamedTuple):
    """The stiffness of each node's rotational spring and soil spring."""

    hinge: Array
    soil: Array


class Shape(NamedTuple):
    """The piles at one set of displacements, with the forces in their springs."""

    displacement: Array
    turn: Array
    moment: Array
    soil: Array


class State(NamedTuple):
    """A shape with all that a Newton step needs.

    `force` is what each node needs from outside to stay put: the shear at a head, zero in equilibrium.
    """

    displacement: Array
    turn: Array
    moment: Array
    soil: Array
    force: Array
    tangent: Stiffness
    secant: Stiffness

    @property
    def shape(self) -> Shape:
        return Shape._make(self[:4])

    def at(self, nodes: Indices) -> "State":
        """The state of some of the piles."""
        tangent, secant = (Stiffness(hinge[nodes], soil[nodes]) for hinge, soil in self[5:])
        return State._make([*(values[nodes] for values in self[:5]), tangent, secant])


class Step(NamedTuple):
    """A Newton step with the heads held, the shape that a unit head movement adds, and the head forces of both."""

    held: Array
    moved: Array
    held_force: Array
    moved_force: Array


def _quotient(top: Array, bottom: Array) -> Array:
    quotient = np.zeros(len(top))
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


def _with(values: Array, nodes: Indices, changes: Array | float) -> Array:
    values = values.copy()
    values[nodes] = changes
    return values


def mixed(state: State, secant_share: float | Array) -> Stiffness:
    """The tangent stiffness, with a share of the secant in it."""
    if not np.count_nonzero(secant_share):
        return state.tangent
    return Stiffness._make(
        tangent if tangent is secant else tangent + secant_share * (secant - tangent)
        for tangent, secant in zip(state.tangent, state.secant, strict=True)
    )


def spans_of(beams: Sequence[Beam]) -> Iterator[slice]:
    """The beams in equal runs, each small enough for one assembly."""
    runs = -(-len(beams) // max(1, _MOST_NODES // max((len(beam.depth_m) for beam in beams), default=1)))
    return (slice(run * len(beams) // runs, (run + 1) * len(beams) // runs) for run in range(runs))


class Assembly:
    """Piles end to end. `below` is one over the length of each node's element, and zero at a tip, which uncouples them."""

    def __init__(self, beams: Sequence[Beam]) -> None:
        self.beams, springs = beams, [beam.springs for beam in beams]
        self._number(
            np.array([len(one.depth_m) for one in springs]), np.array([beam.tip != "free" for beam in beams])
        )
        self.below, self._soil, self._limit = np.concatenate([one.at_nodes for one in springs], axis=1)
        self.axial = self.per_node([beam.axial_kn for beam in beams])
        self._softens_at = self.per_node(
            [1e30 if one.limit_kn is None else REFERENCE_DISPLACEMENT_M / one.stiffest**2 for one in springs]
        )
        self._hinge = self._elastic_hinges()
        self.ground: Array | None = None
        self._ends: Array | None = None
        if any(beam.ground_m is not None for beam in beams):
            self.ground = np.concatenate([0 * b.depth_m if b.ground_m is None else b.ground_m for b in beams])
        self.hinges = self._tables([beam.hinges for beam in beams])
        self._soil_tables = self._tables([one.tables for one in springs])

    def _number(self, sizes: Indices, is_tip_held: NDArray[np.bool_]) -> None:
        self.sizes, self._is_tip_held, self.tips = sizes, is_tip_held, sizes.cumsum() - 1
        self.heads = self.tips - sizes + 1
        self._near_heads = self.heads[:, None] + np.arange(3)
        self.held_tips = self.tips[is_tip_held]
        self._held = np.concatenate([self.heads, self.held_tips])

    def _elastic_hinges(self) -> Array:
        """The rotational spring at each node: half of each element beside it, and the joint, in series."""
        bending = np.concatenate([part for beam in self.beams for part in (beam.bending_knm2, _NO_ELEMENT)])
        half = _quotient(np.full(len(bending), 0.5), self.below * bending)
        hinge: Array = 1 / (half + _of_last(half))
        joint = np.array([beam.head_knm_rad for beam in self.beams], dtype=float)
        hinge[self.heads] = (joint > 0) / (half[self.heads] + _quotient(np.ones(len(joint)), joint))
        hinge[self.tips[[beam.tip != "fixed" for beam in self.beams]]] = 0.0
        return hinge

    def _tables(self, per_beam: Sequence[Sequence[Group]]) -> Tables | None:
        if not (groups := [group for of_beam in per_beam for group in of_beam]):
            return None
        return Tables(groups, self.heads.repeat(list(map(len, per_beam))))

    def _part(self, is_kept: NDArray[np.bool_], has_hinge: NDArray[np.bool_]) -> tuple["Assembly", Indices]:
        part, nodes = copy.copy(self), np.flatnonzero(is_kept)
        vars(part).pop("_elastic_frame", None)
        for name in ("below", "axial", "ground", "_soil", "_limit", "_softens_at", "_hinge"):
            if (values := getattr(self, name)) is not None:
                setattr(part, name, values[nodes])
        part.hinges = self.hinges and self.hinges.among(is_kept, has_hinge)
        part._soil_tables = self._soil_tables and self._soil_tables.among(is_kept, is_kept)
        return part, nodes

    def among(self, is_kept: NDArray[np.bool_]) -> tuple["Assembly", Indices]:
        """An assembly of some of the beams, and its nodes' numbers in this one."""
        part, nodes = self._part(is_node_kept := is_kept.repeat(self.sizes), is_node_kept)
        part.beams = list(compress(self.beams, is_kept))
        part._number(self.sizes[is_kept], self._is_tip_held[is_kept])
        part._ends = None if self._ends is None else self._ends[:, is_kept]
        return part, nodes

    def tops(self, is_top: NDArray[np.bool_], sizes: Indices, ends: Array) -> "Assembly":
        """The piles' first `sizes` nodes. `ends` has the three entries of a spring on each one's last two nodes."""
        has_hinge = is_top.copy()
        has_hinge[self.heads + sizes - 1] = False
        part = self._part(is_top, has_hinge)[0]
        part._number(sizes, np.zeros(len(sizes), dtype=bool))
        part.below[part.tips] = part._hinge[part.tips] = 0.0
        part._ends = ends
        return part

    @property
    def elastic(self) -> Stiffness:
        return Stiffness(self._hinge, self._soil)

    @property
    def has_soil_tables(self) -> bool:
        return self._soil_tables is not None

    def linear_ranges(self) -> tuple[Array, Array]:
        """The displacement up to which each node's soil is linear, and the turn up to which its hinge is."""
        for_soil, for_hinge = np.full((2, len(self.below)), np.inf)
        np.divide(self._limit, self._soil, out=for_soil, where=self._soil > 0)
        if self.hinges:
            for_hinge[self.hinges.nodes] = self.hinges.straight_to * self.hinges.scale
        return np.minimum(for_soil, self._softens_at), for_hinge

    def turn(self, displacement: Array) -> Array:
        return _from_last(_to_next(displacement) * self.below)

    def per_node(self, per_beam: Sequence[float] | Array) -> Array:
        return np.asarray(per_beam, dtype=float).repeat(self.sizes)

    def per_beam(self, per_node: Array) -> Array:
        return np.add.reduceat(per_node, self.heads)

    def at_rest(self) -> Array:
        return np.zeros(len(self.below))

    def state(self, displacement: Array, ground_share: float = 1.0) -> State:
        slope = _to_next(displacement) * self.below
        turn = _from_last(slope)
        hinge_tangent, hinge_secant = self._hinge_law(turn)
        moment = hinge_secant * turn
        stretch = displacement if self.ground is None else displacement - ground_share * self.ground
        soil, soil_tangent, soil_secant = self._soil_law(stretch)
        force = _from_last(_to_next(moment) * self.below + self.axial * slope) + soil
        if self._ends is not None:
            (own, tie, last), upper, lower = self._ends, displacement[self.tips - 1], displacement[self.tips]
            force[self.tips - 1] += own * upper + tie * lower
            force[self.tips] += tie * upper + last * lower
        tangent, secant = Stiffness(hinge_tangent, soil_tangent), Stiffness(hinge_secant, soil_secant)
        return State(displacement, turn, moment, soil, force, tangent, secant)

    def _hinge_law(self, turn: Array) -> tuple[Array, Array]:
        if not (tables := self.hinges):
            return self._hinge, self._hinge
        which, slope, chord = tables.beyond_straight(turn[tables.nodes] / tables.scale)
        if not len(which):
            return self._hinge, self._hinge
        tangent, secant, length = self._hinge.copy(), self._hinge.copy(), tables.scale[which]
        nodes = tables.nodes[which]
        tangent[nodes], secant[nodes] = slope / length, chord / length
        return tangent, secant

    def _soil_law(self, stretch: Array) -> tuple[Array, Array, Array]:
        """Force, tangent and secant of p = kh0·min(3.16, (y/1 cm)^(-1/2))·y, up to the limit."""
        size = np.abs(stretch)
        secant = self._soil * np.sqrt(self._softens_at / np.maximum(size, self._softens_at))
        at_limit = self._limit / np.maximum(size, 1e-200)
        tangent = np.where(size > self._softens_at, secant / 2, secant)
        tangent[secant > at_limit] = 0.0
        np.minimum(secant, at_limit, out=secant)
        if tables := self._soil_tables:
            which, *laws = tables.beyond_straight(stretch[tables.nodes])
            for total, law in zip((tangent, secant), laws, strict=True):
                own = tables.stiffness
                own[which] = law
                np.add.at(total, tables.nodes, own * tables.scale)
        return secant * stretch, tangent, secant

    def _frame(self, hinge: Array, with_axial: bool = True) -> tuple[Array, Array]:
        """The band without the soil, and the heads' rows before they were held."""
        rows = band.frame(self.below, hinge, self.axial if with_axial else 0.0)
        if self._ends is not None:
            rows[self.tips - 1, :2] += self._ends[:2].T
            rows[self.tips, 0] += self._ends[2]
        head_rows = rows[self.heads]
        band.hold(rows, self._held)
        return rows, head_rows

    @cached_property
    def _elastic_frame(self) -> tuple[Array, Array]:
        return self._frame(self._hinge)

    def factorised(self, stiffness: Stiffness, with_axial: bool = True) -> Factor:
        if stiffness.hinge is self._hinge and with_axial:
            rows, head_rows = map(np.ndarray.copy, self._elastic_frame)
        else:
            rows, head_rows = self._frame(stiffness.hinge, with_axial)
        diagonal, start, unstable = rows[:, 0], 0, []
        diagonal += stiffness.soil
        diagonal[self.heads] = 1.0
        head_rows[:, 0] += stiffness.soil[self.heads]
        while start < len(rows) and (node := band.factorise(rows[start:])) is not None:
            unstable.append(int(self.tips.searchsorted(start + node)))
            start = self.tips.item(unstable[-1]) + 1
        return Factor(rows, self._near_heads, head_rows, unstable)

    def held(self, factor: Factor, force: Array) -> Array:
        """The Newton step that takes away these forces, with the heads held."""
        loads = -force
        loads[self._held] = 0.0
        return factor.solved(loads)

    def newton_step(self, force: Array, stiffness: Stiffness) -> Step | None:
        """The step, or None if a pile is not stable with this stiffness."""
        if (factor := self.factorised(stiffness)).unstable:
            return None
        held, moved = self.held(factor, force), factor.moved()
        return Step(held, moved, force[self.heads] + factor.on_heads(held), factor.on_heads(moved))

    def fixities(self, deflections: Iterable[Deflection]) -> Array:
        """The head moment over that of a fixed head under the same shear, on the secant springs.

        For a long pile in uniform ground this is Kθ/(EIβ + Kθ).
        """
        secant = self.state(np.concatenate([deflection.displacement_m for deflection in deflections])).secant
        heads, below = self.heads, self.below[self.heads]
        own, fixed = secant.hinge[heads], 2 * below * [beam.bending_knm2[0] for beam in self.beams]
        factor = self.factorised(Stiffness(_with(secant.hinge, heads, fixed), secant.soil), with_axial=False)
        if factor.unstable:
            return np.zeros(len(heads))
        # The two heads differ by a spring at one node, so one more load gives the real head from the fixed one.
        moved, eased = factor.moved(), (fixed - own) * below**2
        turn, stiffness = 1 - moved[heads + 1], factor.on_heads(moved)
        gain = _quotient(
            np.ones(len(heads)), 1 - eased * factor.solved(_with(self.at_rest(), heads + 1, 1.0))[heads + 1]
        )
        return _quotient(own * gain * stiffness, fixed * (stiffness - eased * turn**2 * gain))

    def deflections(self, state: Shape, head_kn: Array) -> list[Deflection]:
        element_shear = _to_next(state.moment) * self.below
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
            for beam, span, head_shear in zip(self.beams, spans, head_kn.tolist(), strict=True)
        ]
