"""Pictures of a finite element result: plastic strain, and cracks."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import LogNorm

from kuicalc.core.text import Text, Words
from kuicalc.document.blocks import Figure
from kuicalc.document.canvas import Canvas
from kuicalc.mechanics.fem.mesh import Array, Mesh
from kuicalc.mechanics.fem.state import Snapshot

_LEAST_STRAIN = 1e-4


def state_figure(caption: Words, mesh: Mesh, state: Snapshot) -> Figure:
    """Plastic strain and cracks on the undeformed half section."""
    panels = {"plastic_strain": Text("相当塑性ひずみ", "Equivalent plastic strain")}
    if "crack_strain" in state.fields:
        panels["crack_strain"] = Text("断面内のひび割れ", "Cracks in the section")
        panels["hoop_crack_strain"] = Text("放射状のひび割れ", "Radial cracks")
    width, height = np.ptp(mesh.nodes, axis=0)

    def draw(canvas: Canvas) -> None:
        charts = canvas.charts(len(panels), sharey=True)
        for chart, (name, title) in zip(charts, panels.items(), strict=True):
            cells = _shaded(chart, mesh, state.fields[name])
            chart.set_title(canvas.say(title))
            canvas.label(chart, "r (mm)", "z (mm)" if chart is charts[0] else None)
            if name == "crack_strain":
                _crack_lines(chart, mesh, state)
        canvas.paper.colorbar(
            cells, ax=charts, shrink=0.7, format="%g", label=canvas.say(Text("ひずみ", "Strain"))
        )

    return Figure(caption, float(np.clip(130 / len(panels) * height / width + 16, 45, 100)), draw)


def _shaded(chart: Axes, mesh: Mesh, strain: Array) -> PolyCollection:
    corners = mesh.nodes[mesh.elements]
    cells = PolyCollection(
        list(corners), cmap="Greys", norm=LogNorm(_LEAST_STRAIN, 1.0), edgecolor="face", linewidth=0.1
    )
    cells.set_array(np.maximum(strain, _LEAST_STRAIN))
    chart.add_collection(cells)
    sides = np.sort(
        np.stack([mesh.elements, np.roll(mesh.elements, -1, axis=1)], axis=2).reshape(-1, 2), axis=1
    )
    distinct, uses = np.unique(sides, axis=0, return_counts=True)
    chart.add_collection(LineCollection(list(mesh.nodes[distinct[uses == 1]]), color="black", linewidth=0.4))
    chart.grid(False)
    chart.margins(0.01)
    chart.autoscale_view()
    chart.set_aspect("equal")
    return cells


def _crack_lines(chart: Axes, mesh: Mesh, state: Snapshot) -> None:
    is_cracked = state.fields["crack_strain"] > 10 * _LEAST_STRAIN
    angle, centres = state.fields["crack_angle"][is_cracked], mesh.centres[is_cracked]
    half = (
        0.45 * mesh.sizes[is_cracked].min(axis=1)[:, None] * np.column_stack([-np.sin(angle), np.cos(angle)])
    )
    chart.add_collection(
        LineCollection(list(np.stack([centres - half, centres + half], axis=1)), color="black", linewidth=0.4)
    )
