"""A pipe with rings, pushed into concrete whose far face is held: a pile head, or either push-out test.

z is zero at that face, and the pipe is pushed down.
"""

import math
from dataclasses import dataclass

import numpy as np

from kuicalc.mechanics.catalog.steel import MODULUS
from kuicalc.mechanics.fem import steel
from kuicalc.mechanics.fem.averaging import Average
from kuicalc.mechanics.fem.concrete import Reinforced
from kuicalc.mechanics.fem.contact import Contact
from kuicalc.mechanics.fem.element import POINTS, Elements
from kuicalc.mechanics.fem.material import Elasticity
from kuicalc.mechanics.fem.mesh import Array, Block, Grading, Mesh, build_mesh
from kuicalc.mechanics.fem.settings import Settings
from kuicalc.mechanics.fem.solver import Model, Part

_PENALTY = 2.0  # times the concrete's modulus over the finest element
_GROWTH = 0.2


@dataclass(frozen=True)
class Specimen:
    """A pipe with its rings, in concrete.

    Rings are given by the level of their bearing face. `hoops` have r, z and area; `is_cap` adds the smeared bars.
    """

    diameter_mm: float
    wall_mm: float
    fc_mpa: float
    pipe_levels_mm: tuple[float, float]
    concrete: tuple[Block, ...]
    displacement_mm: float
    ring_thickness_mm: float
    ring_width_mm: float
    inner_rings_mm: tuple[float, ...] = ()
    outer_rings_mm: tuple[float, ...] = ()
    hoops: tuple[tuple[float, float, float], ...] = ()
    is_cap: bool = False

    @property
    def blocks(self) -> list[Block]:
        radius, bore = self.diameter_mm / 2, self.diameter_mm / 2 - self.wall_mm
        thickness, width = self.ring_thickness_mm, self.ring_width_mm
        return [
            *self.concrete,
            Block("steel", bore, radius, *self.pipe_levels_mm),
            *(Block("steel", bore - thickness, bore, z, z + width) for z in self.inner_rings_mm),
            *(Block("steel", radius, radius + thickness, z, z + width) for z in self.outer_rings_mm),
        ]

    @property
    def finest_mm(self) -> float:
        """The elements at a corner that bears.

        The less the pipe confines that corner, the further it shears the concrete, and the finer they must be.
        """
        if self.inner_rings_mm or self.outer_rings_mm:
            return min(self.wall_mm, self.ring_thickness_mm) / (3 if self.inner_rings_mm else 9)
        return self.wall_mm / 12

    def mesh(self, scale: float) -> Mesh:
        """Finest at the corners that bear."""
        bearing = [block for block in self.blocks if block.part == "steel" and block.bottom > 0]
        largest = max(max(block.outer, block.top / 2) for block in self.concrete)
        grading = Grading(self.finest_mm, _GROWTH, max(largest / 8, self.finest_mm)).scaled(scale)
        return build_mesh(
            self.blocks, [r for b in bearing for r in b[1:3]], [b.bottom for b in bearing], grading
        )

    def model(self, settings: Settings) -> Model:
        mesh, law = self.mesh(settings.mesh_scale), settings.law(self.fc_mpa)
        in_steel, in_concrete = np.flatnonzero(mesh.is_steel), np.flatnonzero(~mesh.is_steel)
        strength = 1e9 if settings.elastic_steel else settings.steel_yield_mpa
        hardening = [(strain, share * strength) for strain, share in steel.USUAL_HARDENING]
        pipe = steel.Steel(POINTS * len(in_steel), Elasticity.of(MODULUS.default, steel.POISSON), hardening)
        solid = Elements(mesh.nodes, mesh.elements[in_concrete])
        sizes, ratios = (
            np.repeat(values[in_concrete].T, POINTS, axis=1)
            for values in (mesh.sizes, self._bars(mesh, settings))
        )
        concrete = Reinforced(
            law,
            sizes,
            solid.positions[:, :, 0].ravel(),
            ratios,
            MODULUS.default,
            settings.bar_yield_mpa,
            Average(solid, settings.averaging_mm) if settings.averaging_mm else np.asarray,
        )
        base = mesh.nodes_where(lambda r, z: z == 0, steel=False)
        top = mesh.nodes_where(lambda r, z: z >= self.pipe_levels_mm[1] - 1e-6, steel=True)
        centred = mesh.nodes_where(lambda r, z: r == 0)
        still = np.union1d(
            2 * base + 1, 2 * (np.union1d(base, centred) if settings.far_face == "fixed" else centred)
        )
        return Model(
            mesh,
            [
                Part(in_steel, Elements(mesh.nodes, mesh.elements[in_steel]), pipe),
                Part(in_concrete, solid, concrete),
            ],
            np.concatenate([still, 2 * top + 1]),
            np.concatenate([np.zeros(len(still)), np.full(len(top), -self.displacement_mm)]),
            Contact(mesh.faces, settings.contact_friction, _PENALTY * law.modulus_mpa / self.finest_mm),
        )

    def _bars(self, mesh: Mesh, settings: Settings) -> Array:
        """Each element's share of radial bars and of hoops. The infill has none."""
        (r, z), ratios = mesh.centres.T, np.zeros((len(mesh.elements), 2))
        if self.is_cap:
            ratios[(z < self.pipe_levels_mm[0]) | (r > self.diameter_mm / 2)] = (
                settings.radial_bars_percent,
                settings.hoop_bars_percent,
            )
        ratios /= 100
        area = mesh.sizes.prod(axis=1)
        for at_r, at_z, bar_area in self.hoops:
            distance = np.where(mesh.is_steel, np.inf, np.hypot(r - at_r, z - at_z))
            near = distance <= max(distance.min(), 2 * math.sqrt(bar_area))
            ratios[near, 1] += bar_area / area[near].sum()
        return ratios
