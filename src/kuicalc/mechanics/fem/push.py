"""Push a specimen, and keep every step that converged."""

from collections.abc import Iterator
from typing import NamedTuple, Self

import numpy as np

from kuicalc.core.errors import NoSolution
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.fem.mesh import Array
from kuicalc.mechanics.fem.settings import Settings
from kuicalc.mechanics.fem.solver import Solver, Step
from kuicalc.mechanics.fem.specimen import Specimen
from kuicalc.mechanics.fem.state import Snapshot, snapshot


class Point(NamedTuple):
    """The load, and the parts of it that the pipe's end, the rings' faces and friction take."""

    displacement_mm: float
    load_kn: float
    end_kn: float
    rings_kn: float
    friction_kn: float


class Push:
    """A specimen that is being pushed. `snapshots` has one for each point of `curve` after its origin."""

    def __init__(self, specimen: Specimen, settings: Settings) -> None:
        self.specimen, self._steps, self.model = specimen, settings.steps, specimen.model(settings)
        self.curve, self.is_complete = [Point(0.0, 0.0, 0.0, 0.0, 0.0)], False
        self.snapshots: list[Snapshot] = []
        self._failure: Text | None = None

    def advance(self) -> Iterator[float]:
        """Push on. Yields the share of the displacement that is done, after each step."""
        try:
            for step in Solver(self.model).follow(self._steps):
                point, state = self._point(step), snapshot(self.model, step)
                self.snapshots.append(state)
                self.curve.append(point)
                self.is_complete = step.share == 1
                yield step.share
        except NoSolution as error:
            self._failure = error.reason

    def finish(self) -> Self:
        for _ in self.advance():
            pass
        return self

    def _point(self, step: Step) -> Point:
        model, faces = self.model, self.model.mesh.faces
        assert model.contact is not None
        forces: Array = model.contact.axial_forces() / 1e3
        at_end = (faces.axis == 1) & np.isclose(
            model.mesh.nodes[faces.steel, 1], self.specimen.pipe_levels_mm[0]
        )
        parts = (
            float(forces[which].sum()) for which in (at_end, (faces.axis == 1) & ~at_end, faces.axis == 0)
        )
        load = -float(step.forces[model.held[model.moves != 0]].sum()) / 1e3
        return Point(step.share * self.specimen.displacement_mm, load, *parts)

    @property
    def peak(self) -> Point:
        return max(self.curve, key=lambda point: point.load_kn)

    @property
    def is_rising(self) -> bool:
        """Whether the last tenth of the displacement still added a hundredth to the load."""
        displacement, load = np.array(self.curve).T[:2]
        return bool(load[-1] > 1.01 * np.interp(0.9 * displacement[-1], displacement, load))

    @property
    def shortfall(self) -> Message | None:
        if self.is_complete:
            return None
        done, whole = f"{self.curve[-1].displacement_mm:.3g}", f"{self.specimen.displacement_mm:g}"
        return Message(
            "analysis-incomplete",
            f"解析は未完了です（変位 {whole} mm のうち {done} mm まで）。最大荷重は得られていません。",
            f"The analysis is incomplete, at {done} of {whole} mm, so it gives no peak.",
            done_mm=self.curve[-1].displacement_mm,
            whole_mm=self.specimen.displacement_mm,
        ).then(self._failure or Text("途中で中断されました。", "It was interrupted."))

    def step_at(self, load_kn: float) -> int | None:
        """The first snapshot at or above a load."""
        return next((index for index, point in enumerate(self.curve[1:]) if point.load_kn >= load_kn), None)
