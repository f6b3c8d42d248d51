"""A wing and its pipe as solids, beside the thin plate."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple, Self

import numpy as np

from kuicalc.core.errors import NoSolution
from kuicalc.core.schema import Faults
from kuicalc.core.schema.quantities import SteelStrength, Thickness, wall_faults
from kuicalc.core.text import Message, Text
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.design.calculators.wing import WING as PLATE
from kuicalc.design.calculators.wing import WingInputs
from kuicalc.design.evaluation import check_project
from kuicalc.design.input.project import Project
from kuicalc.mechanics.axial.methods.screw import ScrewPile
from kuicalc.mechanics.catalog.steel import MODULUS
from kuicalc.mechanics.catalog.terms import STEEL_SAFETY, safety_name
from kuicalc.mechanics.fem import steel
from kuicalc.mechanics.fem.element import POINTS, Elements
from kuicalc.mechanics.fem.material import Elasticity
from kuicalc.mechanics.fem.mesh import Array, Block, Grading, Mask, build_mesh, pressure_loads
from kuicalc.mechanics.fem.settings import MeshScale
from kuicalc.mechanics.fem.solver import Model, Part, Solver, Step
from kuicalc.mechanics.fem.state import Snapshot, snapshot
from kuicalc.mechanics.section import tube
from kuicalc.mechanics.tip.wall import capacity_kn, enter_wall

TITLE = Text("先端翼の有限要素解析", "Finite element analysis of the wing")
_LAYERS, _STEPS = 8, 120
_FURTHEST = 5.0  # times the plate's yield load
_PAST_SQUASH = 1.2  # or times the load that squashes the pipe, so that a weak pipe gets as many steps
_YIELDED_SLOPE = 1 / 3


class SolidWingInputs(WingInputs):
    """With `upper_wall_mm`, the wall is that of a tip tube, which ends half a wave of its bending above the wing."""

    wall_mm: Thickness
    steel_yield_mpa: SteelStrength | None = None
    upper_wall_mm: Thickness | None = None
    mesh_scale: MeshScale = 1

    @property
    def tube_mm(self) -> float:
        """How far `wall_mm` goes on above the wing."""
        return 2.5 * math.sqrt(self.diameter_mm / 2 * self.wall_mm) if self.upper_wall_mm else math.inf

    def faults(self) -> Faults:
        yield from super().faults()
        yield from wall_faults(self.diameter_mm, self.wall_mm)
        if self.upper_wall_mm and self.upper_wall_mm >= self.wall_mm:
            yield (
                "upper_wall_mm",
                Message(
                    "upper-wall-too-thick",
                    f"{self.upper_wall_mm:g} mm は先端管の板厚以上です。より薄くするか、この項目を削除してください。",
                    f"{self.upper_wall_mm:g} mm is no thinner than the tip tube. Give less, or remove this key.",
                    wall_mm=self.upper_wall_mm,
                ),
            )
        if not self.load_kn:
            yield (
                "load_kn",
                Message(
                    "load-is-zero",
                    "荷重が 0 です。0 以外の荷重を入力してください。",
                    "The load is zero. Give a push or a pull.",
                ),
            )


def wall_capacity_kn(inputs: SolidWingInputs) -> float:
    """The short-term capacity that the check `wing-wall` gives, with no corrosion."""
    sheet = PLATE.run(inputs.model_dump(include=set(WingInputs.model_fields))).sheet
    sheet.given("S_f", STEEL_SAFETY["short"], "", safety_name("short"))
    enter_wall(sheet, inputs.wall_mm, inputs.steel_yield_mpa or inputs.yield_mpa, 0.0)
    return capacity_kn(sheet, inputs.attachment, "short")


class Point(NamedTuple):
    displacement_mm: float
    load_kn: float


class Profile(NamedTuple):
    """Bending stresses along the radius, from the moments through the thickness."""

    radius_mm: Array
    radial_stress_mpa: Array
    hoop_stress_mpa: Array

    @property
    def von_mises_mpa(self) -> Array:
        return np.sqrt(
            self.radial_stress_mpa**2
            + self.hoop_stress_mpa**2
            - self.radial_stress_mpa * self.hoop_stress_mpa
        )


class SolidWing:
    """A wing and its pipe under a rising load.

    The wing's underside is at z = 0. The load rises until the wing's stiffness is a third of what it was.
    """

    def __init__(self, inputs: SolidWingInputs) -> None:
        self.inputs = inputs
        self.plate = PLATE.run(inputs.model_dump(include=set(WingInputs.model_fields)))
        self.plate_stress_mpa = self.plate.sheet["σ_r"]
        if not self.plate_stress_mpa:
            raise NoSolution(
                Message(
                    "reaction-does-not-bend",
                    "この反力分布では翼に曲げが生じません。",
                    "This reaction does not bend the wing.",
                )
            )
        self._scale = min(
            _FURTHEST * inputs.yield_mpa / self.plate_stress_mpa, _PAST_SQUASH * self._squashing()
        )
        self.model = self._model()
        self.curve = [Point(0.0, 0.0)]
        self.snapshots: list[Snapshot] = []
        self.yield_kn: float | None = None
        self.shortfall: Message | None = Message(
            "analysis-interrupted", "解析は途中で中断されました。", "The analysis was interrupted."
        )
        elastic = next(Solver(self._model(is_elastic=True), tolerance=1e-5).follow(1, first=1.0))
        self.profile, self.pipe_stress_mpa = self._wing_profile(elastic), self._pipe_stress(elastic)

    def _squashing(self) -> float:
        """The multiple of the given load that squashes the pipe."""
        inputs, on_wall_kn = self.inputs, abs(self.inputs.load_kn)
        if inputs.attachment == "helical" and inputs.load_kn > 0:
            # What bears inside an open pipe passes the wall by.
            bore_mm2 = math.pi * inputs.diameter_mm**2 / 4
            on_wall_kn -= inputs.reaction.inside * self.plate.sheet["q_0"] * bore_mm2 / 1e3
        area_mm2 = tube.AREA(D=inputs.diameter_mm, t=inputs.wall_mm)
        return area_mm2 * (inputs.steel_yield_mpa or inputs.yield_mpa) / 1e3 / on_wall_kn

    def _model(self, is_elastic: bool = False) -> Model:
        inputs = self.inputs
        radius, edge, thickness, wall = (
            inputs.diameter_mm / 2,
            inputs.wing_diameter_mm / 2,
            inputs.wing_thickness_mm,
            inputs.wall_mm,
        )
        # The pipe's own bending has died away by this length.
        reach, is_ring = 5 * math.sqrt(radius * wall), inputs.attachment == "helical"
        blocks = [
            Block("steel", radius if is_ring else 0, edge, 0, thickness),
            Block(
                "steel",
                radius - wall,
                radius,
                0 if inputs.attachment == "end-plate" else -reach,
                thickness + min(inputs.tube_mm, reach),
            ),
            Block("steel", radius - (inputs.upper_wall_mm or wall), radius, thickness, thickness + reach),
        ]
        finest = min(thickness / _LAYERS, wall / 4)
        grading = Grading(finest, 0.15, max(thickness / 4, (edge - radius) / 150)).scaled(inputs.mesh_scale)
        levels = np.linspace(0, thickness, _LAYERS // 2 + 1).tolist()
        mesh = build_mesh(blocks, [radius - wall, radius], levels, grading)
        (r, z), parts = mesh.centres.T, []
        in_wing = (z > 0) & (z < thickness) & ((r > radius) | (not is_ring))
        for which, strength in (
            (in_wing, inputs.yield_mpa),
            (~in_wing, inputs.steel_yield_mpa or inputs.yield_mpa),
        ):
            hardening = [
                (strain, share * strength * (1e6 if is_elastic else 1))
                for strain, share in steel.USUAL_HARDENING
            ]
            material = steel.Steel(
                POINTS * int(which.sum()), Elasticity.of(MODULUS.default, steel.POISSON), hardening
            )
            parts.append(Part(np.flatnonzero(which), Elements(mesh.nodes, mesh.elements[which]), material))
        shape = inputs.reaction.in_uplift() if inputs.load_kn < 0 else inputs.reaction
        pressure = math.copysign(self.plate.sheet["q_0"], inputs.load_kn) * (1 if is_elastic else self._scale)

        def reaction(r: Array) -> Array:
            return pressure * np.where(
                r < radius, shape.inside * (not is_ring), np.interp(r, [radius, edge], shape[1:])
            )

        top, axis = (
            mesh.nodes_where(lambda r, z: z > thickness + reach - 1e-6),
            mesh.nodes_where(lambda r, z: r == 0),
        )
        held = np.concatenate([2 * top + 1, 2 * axis])
        return Model(mesh, parts, held, np.zeros(len(held)), loads=pressure_loads(mesh, 0.0, reaction))

    def _linearised(
        self, step: Step, part: int, chosen: Mask, along: int, middle: float, thickness: float
    ) -> tuple[Array, Array, Array]:
        """Stresses as a plate or a shell would have them.

        For each row of elements across a thickness: its place, and the mean and bending parts of each stress.
        """
        which, elements, _ = self.model.parts[part]
        places, row = np.unique(self.model.mesh.centres[which[chosen], along].round(6), return_inverse=True)
        volumes, arms = elements.volumes[chosen], elements.positions[chosen][:, :, 1 - along] - middle
        stress, total = (
            step.stresses[part].reshape(4, -1, POINTS)[:3, chosen],
            np.bincount(row, volumes.sum(axis=1)),
        )
        mean, moment = (
            np.array([np.bincount(row, (s * weight).sum(axis=1)) / total for s in stress])
            for weight in (volumes, volumes * arms)
        )
        return places, mean, 6 * moment / thickness

    def _wing_profile(self, step: Step) -> Profile:
        """The wing's bending stresses along its radius.

        Beneath the pipe's wall the plate's moments have no meaning.
        """
        inputs, r = self.inputs, self.model.mesh.centres[self.model.parts[0].which, 0]
        is_clear = (r > inputs.diameter_mm / 2) | (r < inputs.diameter_mm / 2 - inputs.wall_mm)
        radius, _, bending = self._linearised(
            step, 0, is_clear, 0, inputs.wing_thickness_mm / 2, inputs.wing_thickness_mm
        )
        return Profile(radius, bending[0], bending[2])

    def _pipe_stress(self, step: Step) -> float:
        """The largest von Mises stress at either face of the wall, with the stress taken as linear through it."""
        inputs, z = self.inputs, self.model.mesh.centres[self.model.parts[1].which, 1]
        is_clear = ((z < 0) | (z > inputs.wing_thickness_mm)) & (
            z < inputs.wing_thickness_mm + inputs.tube_mm
        )
        _, mean, bending = self._linearised(
            step, 1, is_clear, 1, (inputs.diameter_mm - inputs.wall_mm) / 2, inputs.wall_mm
        )
        _, axial, hoop = np.hstack([mean + bending, mean - bending])
        return float(np.sqrt(axial**2 + hoop**2 - axial * hoop).max())

    def advance(self) -> Iterator[float]:
        loads = self.model.loads
        try:
            for step in Solver(self.model, passes=0, tolerance=1e-4).follow(_STEPS, first=1.0):
                # The mean deflection under the reaction, weighted by it.
                deflection = float(loads @ step.displacement / np.abs(loads).sum())
                self.snapshots.append(snapshot(self.model, step))
                self.curve.append(Point(deflection, step.share * self._scale * abs(self.inputs.load_kn)))
                moved, load = np.array(self.curve).T
                slopes = np.diff(load) / np.diff(moved)
                yield min(1.0, 2 * step.share)
                if slopes[-1] < _YIELDED_SLOPE * slopes[0]:
                    middles = (load[1:] + load[:-1]) / 2
                    self.yield_kn = float(
                        np.interp(_YIELDED_SLOPE * slopes[0], slopes[:-3:-1], middles[:-3:-1])
                    )
                    break
            self.shortfall = None
        except NoSolution as error:
            self.shortfall = Message(
                "analysis-incomplete", "解析は未完了です。", "The analysis is incomplete."
            ).then(error.reason)

    def finish(self) -> Self:
        for _ in self.advance():
            pass
        return self

    def results(self) -> dict[str, float | None]:
        plate_yield = abs(self.inputs.load_kn) * self.inputs.yield_mpa / self.plate_stress_mpa
        radial = float(np.abs(self.profile.radial_stress_mpa).max())
        return {
            "plate_stress_mpa": self.plate_stress_mpa,
            "max_radial_stress_mpa": radial,
            "max_von_mises_mpa": float(self.profile.von_mises_mpa.max()),
            "pipe_stress_mpa": self.pipe_stress_mpa,
            "stress_ratio": radial / self.plate_stress_mpa,
            "plate_yield_kn": plate_yield,
            "yield_kn": self.yield_kn,
            "wall_capacity_kn": wall_capacity_kn(self.inputs),
            "yield_ratio": self.yield_kn and self.yield_kn / plate_yield,
        }

    def warnings(self) -> Iterator[Message]:
        """Where a check by the thin plate is not safe."""
        inputs, results = self.inputs, self.results()
        if (ratio := results["yield_ratio"]) is not None and ratio < 1:
            yield Message(
                "thin-plate-unsafe",
                f"薄板理論は危険側です。その降伏荷重の {ratio:.2f} 倍で、翼と鋼管の剛性が 1/3 に低下します。",
                "Thin-plate theory is unsafe here: wing and pipe have lost two thirds of "
                f"their stiffness at {ratio:.2f} of its yield load.",
                ratio=ratio,
            )
        usage = self.plate_stress_mpa / inputs.yield_mpa
        for part, name, stress, strength in (
            ("wing", Text("翼", "wing"), float(self.profile.von_mises_mpa.max()), inputs.yield_mpa),
            (
                "wall",
                Text("軸鋼管の管壁", "pipe's wall"),
                self.pipe_stress_mpa,
                inputs.steel_yield_mpa or inputs.yield_mpa,
            ),
        ):
            if (share := usage * strength / stress) < 0.97:
                yield Message(
                    "yields-before-thin-plate",
                    f"{name.ja}は、薄板理論による降伏荷重の {share:.2f} 倍で降伏し始めます。",
                    f"The {name.en} begins to yield at {share:.2f} of the thin plate's yield load.",
                    part=part,
                    share=share,
                )


def inputs_of(project: Project, name: str) -> dict[str, Any] | None:
    """A project's wing under the load of its governing check. None if no check gives one."""
    pile = project.piles[name]
    if not isinstance(pile, ScrewPile) or not (pipe := pile.segments[-1].bare_pipe):
        return None
    outcome = check_project(project)
    findings = (f for f in outcome.findings if f.pile and outcome.foundation.pile_types[f.pile] == name)
    worst = max(
        (f for f in findings if f.name == "wing-stress" and f.value("F")),
        key=lambda f: f.severity,
        default=None,
    )
    if not worst or not (sheet := worst.sheet):
        return None
    return {
        "attachment": pile.wing.attachment,
        "diameter_mm": pile.segments[-1].diameter_mm,
        "wall_mm": pipe.wall_mm,
        "steel_yield_mpa": pipe.strength_mpa,
        "wing_diameter_mm": pile.wing.diameter_mm,
        "wing_thickness_mm": pile.wing.thickness_mm,
        "yield_mpa": sheet["F"],
        "load_kn": -sheet["P"] if worst.is_pulled else sheet["P"],
        "reaction": pile.wing.reaction,
    }


def _work(inputs: SolidWingInputs, answer: Answer) -> None:
    wing = SolidWing(inputs).finish()
    if wing.shortfall:
        raise NoSolution(wing.shortfall)
    answer.outputs |= wing.results()
    for warning in wing.warnings():
        answer.sheet.warn(warning)


WING = Calculator(
    TITLE,
    SolidWingInputs,
    "plate_stress_mpa max_radial_stress_mpa max_von_mises_mpa pipe_stress_mpa stress_ratio plate_yield_kn yield_kn yield_ratio "
    "wall_capacity_kn",
    _work,
)
