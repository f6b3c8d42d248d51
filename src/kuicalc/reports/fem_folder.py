"""An analysis's folder: VTU files for ParaView, the curve, the result and the pictures."""

import json
import re
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

import meshio
import numpy as np

from kuicalc.core.text import Language
from kuicalc.document.blocks import Figure
from kuicalc.document.pictures import png
from kuicalc.files.saving import make_folder, remove, save
from kuicalc.files.tables.csv_text import csv_text, excel_bytes
from kuicalc.mechanics.fem.mesh import Mesh
from kuicalc.mechanics.fem.state import Snapshot

_OWN_FILES = re.compile(r"step-\d{4,}\.(vtu|png)|steps\.pvd|curve\.(csv|png)|result\.json")


class Folder:
    """The folder of one analysis.

    Every step is saved as it converges, so even a killed run leaves its steps, marked as incomplete.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        make_folder(path)
        for file in path.iterdir():  # an earlier, longer run's steps must not pass for this one's
            if _OWN_FILES.fullmatch(file.name):
                remove(file)

    def save_step(self, mesh: Mesh, state: Snapshot, curve: Sequence[Mapping[str, float]]) -> None:
        def spatial(planar: np.ndarray) -> np.ndarray:
            return np.column_stack([planar, np.zeros(len(planar))])

        fields = {name: [values] for name, values in state.fields.items()} | {
            "is_steel": [mesh.is_steel.astype(float)]
        }
        grid = meshio.Mesh(
            spatial(mesh.nodes),
            [("quad", mesh.elements)],
            {"displacement_mm": spatial(state.displacement)},
            fields,
        )
        with tempfile.TemporaryDirectory() as scratch:
            grid.write(file := Path(scratch, "step.vtu"))
            save(self.path / f"step-{len(curve) - 1:04}.vtu", file.read_bytes())
        entries = "".join(
            f'<DataSet timestep="{point["displacement_mm"]}" file="step-{step:04}.vtu"/>\n'
            for step, point in enumerate(curve[1:], 1)
        )
        save(
            self.path / "steps.pvd",
            f'<VTKFile type="Collection"><Collection>\n{entries}</Collection></VTKFile>\n'.encode(),
        )
        self.save_result({"converged": False, "curve": curve}, curve)

    def save_result(self, result: Mapping[str, object], curve: Sequence[Mapping[str, float]]) -> None:
        save(self.path / "curve.csv", excel_bytes(csv_text([curve[0], *(point.values() for point in curve)])))
        save(
            self.path / "result.json",
            json.dumps(result, ensure_ascii=False, allow_nan=False, indent=1).encode(),
        )

    def save_pictures(self, pictures: Mapping[str, Figure], language: Language) -> None:
        for name, figure in pictures.items():
            save(self.path / f"{name}.png", png(figure, language, with_caption=True))
