"""The top level of a project, and where a project's values come from."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Annotated, Any, Literal

from pydantic import Field, SkipValidation

import kuicalc.design.checks  # noqa: F401  (defines the coefficients that a project may set)
from kuicalc.core.errors import Problem
from kuicalc.core.schema import Model, Within
from kuicalc.core.text import Language, Text
from kuicalc.design.input.plan import (
    Cap,
    ColumnMoment,
    FoundationBeam,
    FoundationOptions,
    GridLine,
    Level,
    Offset,
)
from kuicalc.design.input.project import Case, LateralOptions, Prices
from kuicalc.design.input.reading import Skipped
from kuicalc.design.input.report import ReportOptions
from kuicalc.design.input.sizing import SizingOptions
from kuicalc.files.tables.cells import Grid
from kuicalc.files.tables.table import Table
from kuicalc.mechanics.axial.methods import AnyPile

FORMAT = 1


class ProjectFile(Model):
    """The top level. Borings, acceptances and coefficients are read apart, so that their faults join the others."""

    format: Literal[1]
    title: str = ""
    language: Language | None = None
    loads: str
    loads_sheet: str | None = None
    loads_range: str | None = None
    loads_unit: str | None = None
    catalog: str | None = None
    imported: str | None = None
    aspect_ratio: Annotated[float, Within(0.01, 50)] | None = None
    zone_factor: Annotated[float, Within(0.7, 1.5)] = 1
    cases: Annotated[dict[str, Case], Field(min_length=1)]
    lateral: LateralOptions = Field(default_factory=LateralOptions)
    borings: Annotated[dict[str, Any], Field(min_length=1)]
    piles: Annotated[dict[str, AnyPile], Field(min_length=1)]
    ground_level_m: Level | None = None
    foundation: FoundationOptions = Field(default_factory=FoundationOptions)
    caps: dict[str, Cap] = Field(default_factory=dict)
    # Each is a file's name or a list of rows, and is read apart.
    beams: Annotated[str | tuple[FoundationBeam, ...] | None, SkipValidation] = None
    grid: Annotated[str | tuple[GridLine, ...] | None, SkipValidation] = None
    moments: Annotated[str | tuple[ColumnMoment, ...] | None, SkipValidation] = None
    offsets: Annotated[str | tuple[Offset, ...] | None, SkipValidation] = None
    sizing: SizingOptions = Field(default_factory=SizingOptions)
    prices: Prices | None = None
    report: ReportOptions = Field(default_factory=ReportOptions)
    accepted: dict[str, Any] = Field(default_factory=dict)
    coefficients: dict[str, Any] = Field(default_factory=dict)


@dataclass(frozen=True)
class Source:
    """A project's values, with `data` laid out as the TOML file is.

    A workbook also has its sheet of `loads`, the cell of each dotted path, and the sheets that were `skipped`.
    One that `is_bare` stated no piles, and has been lent one so that sizing can begin.
    """

    data: dict[str, Any]
    loads: Grid | Table | None = None
    cells: Mapping[str, Text] = field(default_factory=dict)
    skipped: tuple[Skipped, ...] = ()
    warnings: tuple[Text, ...] = ()
    is_bare: bool = False

    def located(self, problem: Problem) -> Problem:
        """A problem with the nearest cell that is known."""
        if not isinstance(place := problem.place, str):
            return problem
        ends = [len(place), *(match.start() for match in reversed(list(re.finditer(r"[.\[]", place))))]
        cell = next((self.cells[place[:end]] for end in ends if place[:end] in self.cells), None)
        return replace(problem, place=cell.aside(place)) if cell else problem
