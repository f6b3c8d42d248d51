"""All that a project states, in one piece, to be written in another form."""

from collections.abc import Iterator
from itertools import compress
from pathlib import Path
from typing import Any, NamedTuple

from kuicalc.core.schema import parse
from kuicalc.design.input.plan import ROW_MODELS
from kuicalc.design.input.project import Project, Support
from kuicalc.design.input.stated import stated as stated
from kuicalc.files.borings.boring import BoringInput
from kuicalc.files.borings.layer_table import read_layer_table
from kuicalc.files.paths import beside, rebased
from kuicalc.files.project.catalog import Catalog, as_stated
from kuicalc.files.project.loads import PLAN_COLUMNS
from kuicalc.files.project.model import ProjectFile, Source
from kuicalc.files.project.reader import read_with_source
from kuicalc.files.reader import Files
from kuicalc.files.tables.choice import LAYERS_KEYS, LOADS_KEYS, Choice
from kuicalc.mechanics.ground.layer import TypedLayer


class Contents(NamedTuple):
    """All that a project states.

    `data` is laid out as the TOML file is, with tables of layers read in, and without `loads`.
    """

    data: dict[str, Any]
    supports: tuple[Support, ...]

    def loads_rows(self) -> Iterator[list[Any]]:
        """The table of loads, with its header first."""
        cases, has_notes = list(self.data["cases"]), any(support.note for support in self.supports)
        has_plan = any(support.place_m for support in self.supports)
        used = (
            has_plan,
            has_plan,
            any(s.cap for s in self.supports),
            any(s.angle_deg for s in self.supports),
            any(s.head_depth_m is not None for s in self.supports),
            any(s.is_tied for s in self.supports),
        )
        yield [
            "support",
            "boring",
            "pile",
            "count",
            *compress(PLAN_COLUMNS, used),
            *cases,
            *["note"] * has_notes,
        ]
        for s in self.supports:
            own = "" if s.head_depth_m is None else s.head_depth_m, "true" * s.is_tied
            plan = compress(stated([*(s.place_m or (0, 0)), s.cap or "", s.angle_deg, *own]), used)
            forces = (stated(s.stated_kn[case]) for case in cases)
            yield [
                s.name,
                "" if s.has_nearest_boring else s.boring,
                s.pile,
                s.count,
                *plan,
                *forces,
                *[s.note] * has_notes,
            ]

    def as_mapping(self) -> dict[str, Any]:
        header, *rows = self.loads_rows()
        return self.data | {"loads": [dict(zip(header, row, strict=True)) for row in rows]}


def read_contents(path: Path, target: Path) -> Contents:
    """The contents of a project's file. Raises `InputError` unless the project is sound."""
    return contents_of(*read_with_source(path), path, target)


def contents_of(source: Source, project: Project, path: Path, target: Path | None) -> Contents:
    """The contents of a project that is at `path`. Its paths are rewritten to hold from `target`, or from anywhere."""

    def moved(name: str) -> str:
        return rebased(name, path, target) if target else beside(path, name).absolute().as_posix()

    filled = Catalog.of(source.data, Files(), path, []).with_piles(source.data)
    data = stated(parse(ProjectFile, filled | {"loads": ""}))
    if "catalog" in data:
        data |= {"catalog": moved(data["catalog"]), "piles": as_stated(data["piles"], source.data["piles"])}
    if "imported" in data:
        data["imported"] = moved(data["imported"])
    data = {key: value for key, value in data.items() if key not in ("loads", *LOADS_KEYS)}
    data |= {key: stated(getattr(project.plan, key)) for key in ROW_MODELS if key in data}
    if "coefficients" in data:
        data["coefficients"] = stated(dict(project.coefficients))
    for name, given in source.data["borings"].items():
        keys = stated(parse(BoringInput, given)).items()
        boring = data["borings"][name] = {key: value for key, value in keys if key not in LAYERS_KEYS}
        boring |= {key: moved(boring[key]) for key in ("log", "soil_tests") if key in boring}
        if isinstance(layers := given.get("layers"), str):
            boring["layers"] = stated(
                read_layer_table(Files(), beside(path, layers), Choice.of(given, "layers_"))
            )
        elif layers:
            boring["layers"] = [stated(parse(TypedLayer, layer)) for layer in layers]
    return Contents(data, project.supports)
