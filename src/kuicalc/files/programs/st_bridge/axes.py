"""An ST-Bridge model's axes: the grid lines, and the names that they give to nodes."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from kuicalc.files.programs.building import Keys, tidy
from kuicalc.files.programs.st_bridge.model import Item, Model, Node

_ON_THE_AXIS_MM, _ALIGNED = 1.0, 1e-6


class Axis(NamedTuple):
    """The line normal · point = distance. An arc or a ray has no `normal`."""

    name: str
    group: int
    nodes: frozenset[str]
    normal: tuple[float, float] | None = None
    distance: float = 0.0

    def gap_mm(self, node: Node) -> float:
        return (
            abs(self.normal[0] * node.x + self.normal[1] * node.y - self.distance)
            if self.normal
            else math.inf
        )

    @property
    def rank(self) -> float:
        """X axes come first in a name, and arcs last."""
        return -round(abs(self.normal[0]), 6) if self.normal else 1.0


def _listed(axis: Item) -> frozenset[str]:
    return frozenset(node.text("id") for node in axis.within("StbNodeId"))


def axes_of(model: Model) -> list[Axis]:
    axes = [
        Axis(axis.text("name"), group, _listed(axis), normal, axis.required("distance"))
        for group, (tag, normal) in enumerate((("StbX_Axis", (1.0, 0.0)), ("StbY_Axis", (0.0, 1.0))))
        for axis in model.all(tag)
    ]
    for group, parallel in enumerate(model.all("StbParallelAxes"), 2):
        angle = math.radians(parallel.offset("angle"))
        normal = -math.sin(angle), math.cos(angle)
        origin = normal[0] * parallel.offset("X") + normal[1] * parallel.offset("Y")
        axes += [
            Axis(a.text("name"), group, _listed(a), normal, origin + a.required("distance"))
            for a in parallel.within("StbParallelAxis")
        ]
    for group, tag in ((-2, "StbRadialAxis"), (-1, "StbArcAxis")):
        axes += [Axis(axis.text("name"), group, _listed(axis)) for axis in model.all(tag)]
    return [axis for axis in axes if axis.name]


def grid_of(axes: Iterable[Axis]) -> Iterator[Keys]:
    """The axes that run along X or Y."""
    for key, at in (("x_m", 0), ("y_m", 1)):
        for axis in axes:
            if axis.normal and abs(axis.normal[1 - at]) < _ALIGNED:
                yield {"name": axis.name, key: tidy(axis.distance / axis.normal[at] / 1e3)}


def names_of(nodes: Iterable[Node], axes: list[Axis]) -> dict[str, str]:
    """By id: the two axes that list a node or pass through it, as X1-Y2, or else N and its id."""
    names: dict[str, str] = {}
    taken = set()
    for node in nodes:
        own = [axis for axis in axes if node.id in axis.nodes or axis.gap_mm(node) < _ON_THE_AXIS_MM]
        own.sort(key=lambda axis: (node.id in axis.nodes, -axis.gap_mm(node)))
        best = sorted({axis.group: axis for axis in own}.values(), key=lambda axis: (axis.rank, axis.group))
        name = f"{best[0].name}-{best[-1].name}" if len(best) > 1 else f"N{node.id}"
        names[node.id] = f"{name}_{node.id}" if name in taken else name
        taken.add(name)
    return names
