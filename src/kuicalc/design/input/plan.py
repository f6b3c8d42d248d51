"""What a project says of its plan: caps, beams, grid lines, column moments and measured offsets."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from kuicalc.core.schema import Faults, Model, Within
from kuicalc.core.schema.messages import missing, quoted
from kuicalc.core.schema.model import fault
from kuicalc.core.schema.number import normalise, read_number
from kuicalc.core.schema.quantities import ConcreteStrength, Moment
from kuicalc.core.text import Message
from kuicalc.mechanics.catalog.bars import BarGrade, BarsName

Pair = tuple[float, float]
BAR_KEYS = ("bars_x", "bars_y", "top_bars_x", "top_bars_y")
FARTHEST_M = 1e6  # a national grid's coordinates are this large
LEAST_EMBEDMENT_M = 2  # from which the formula for the embedment's share holds
_MOST_PILES, _WIDEST_MM = 1000, 100_000


def _pair(value: Any, most: float) -> Pair | None:
    """Two numbers, from a list or from a cell such as `700, 700` or `700:700`."""
    parts = (
        normalise(value).translate(str.maketrans(",:x×、", "     ")).split()
        if isinstance(value, str)
        else value
    )
    numbers = [read_number(part) for part in parts] if isinstance(parts, list | tuple) else []
    match numbers:
        case [float(x), float(y)] if max(abs(x), abs(y)) <= most:
            return x, y
    return None


def _pair_within(most: float, example: str) -> BeforeValidator:
    def read(value: Any) -> Pair:
        if pair := _pair(value, most):
            return pair
        raise fault(
            Message(
                "not-valid",
                f"{quoted(value)} は使えません。{example} のように、x と y の 2 つの数を入力してください。",
                f"{quoted(value)} is not valid. Give two numbers, x and y, as in {example}.",
                value=quoted(value),
            )
        )

    return BeforeValidator(read, json_schema_input_type=str | list[float])


def _points(value: Any) -> tuple[Pair, ...]:
    rows = [row for row in normalise(value).split(";") if row.strip()] if isinstance(value, str) else value
    if isinstance(rows, list | tuple) and 0 < len(rows) <= _MOST_PILES:
        points = tuple(pair for row in rows if (pair := _pair(row, _WIDEST_MM)))
        if len(points) == len(rows):
            return points
    raise fault(
        Message(
            "not-valid",
            f"{quoted(value)} は使えません。[[-750, 0], [750, 0]] のように、柱心からの各杭の [x, y] を mm で並べてください。",
            f"{quoted(value)} is not valid. List each pile's [x, y] in mm from the column's centre, as in [[-750, 0], [750, 0]].",
            value=quoted(value),
        )
    )


Coordinate = Annotated[float, Within(-FARTHEST_M, FARTHEST_M)]
Level = Annotated[float, Within(-500, 5000)]
Angle = Annotated[float, Within(-360, 360)]
PlanPoint = Annotated[Pair, _pair_within(FARTHEST_M, "[12.5, 8]")]
PairMm = Annotated[Pair, _pair_within(_WIDEST_MM, "[700, 700]")]
PointsMm = Annotated[
    tuple[Pair, ...], BeforeValidator(_points, json_schema_input_type=str | list[list[float]])
]
Size = Annotated[float, Within(100, _WIDEST_MM)]
SoilCover = Annotated[float, Within(0, 60)]


class Cap(Model):
    """A type of cap. What it leaves out follows its support's number of piles, and its pile's spacing and head."""

    piles_mm: PointsMm | None = None
    width_x_mm: Size | None = None
    width_y_mm: Size | None = None
    centre_mm: PairMm | None = None
    height_mm: Annotated[float, Within(100, 20_000)] | None = None
    column_mm: PairMm | None = None
    fc_mpa: ConcreteStrength | None = None
    bars_x: BarsName | None = None
    bars_y: BarsName | None = None
    top_bars_x: BarsName | None = None
    top_bars_y: BarsName | None = None
    bar_grade: BarGrade | None = None
    bar_level_mm: Annotated[float, Within(30, 10_000)] | None = None
    soil_on_cap_m: SoilCover | None = None

    def faults(self) -> Faults:
        if any((self.bars_x, self.bars_y, self.top_bars_x, self.top_bars_y)):
            yield from (
                (key, missing(key)) for key in ("bar_grade", "column_mm") if getattr(self, key) is None
            )
        if self.column_mm and min(self.column_mm) < 50:
            yield (
                "column_mm",
                Message(
                    "column-too-small",
                    f"{min(self.column_mm):g} mm は柱の寸法として小さすぎます。mm で入力してください。",
                    f"{min(self.column_mm):g} mm is too small for a column. Give its sides in mm.",
                    side_mm=min(self.column_mm),
                ),
            )


class FoundationBeam(Model):
    """A beam between two supports. `lever_mm` is the height of its axis above the higher of their caps' undersides."""

    name: str = ""
    from_: str = Field(alias="from")
    to: str
    width_mm: Annotated[float, Within(100, 10_000)]
    depth_mm: Annotated[float, Within(100, 20_000)]
    fc_mpa: ConcreteStrength = 24
    lever_mm: Annotated[float, Within(0, 20_000)] | None = None

    @property
    def label(self) -> str:
        return f"{self.name} {self.from_}-{self.to}".lstrip()


class GridLine(Model):
    """A line that is drawn on the plan. No result depends on it."""

    name: str
    x_m: Coordinate | None = None
    y_m: Coordinate | None = None

    def faults(self) -> Faults:
        if (self.x_m is None) == (self.y_m is None):
            yield (
                "x_m",
                Message(
                    "axis-needs-x-or-y",
                    "x_m か y_m のどちらか一方を入力してください。",
                    "Give either x_m or y_m, and not both.",
                ),
            )


class ColumnMoment(Model):
    """A column's moment in one case. A positive `mx_knm` pushes the +Y side down, and `my_knm` the +X side."""

    support: str
    case: str
    mx_knm: Moment = 0
    my_knm: Moment = 0


class Offset(Model):
    """How far a pile was found from its place, along the plan's X and Y. `pile_number` counts within its cap."""

    support: str
    pile_number: Annotated[int, Within(1, _MOST_PILES)] = 1
    dx_mm: Annotated[float, Within(-2000, 2000)]
    dy_mm: Annotated[float, Within(-2000, 2000)]


class FoundationOptions(Model):
    """What is added to the loads, and what is allowed for."""

    add_cap_weight: bool = False
    soil_on_cap_m: SoilCover | None = None
    foundation_weight_kn: Annotated[float, Within(0, 1e7)] | None = None
    building_height_m: Annotated[float, Within(1, 400)] | None = None
    embedded_depth_m: Annotated[float, Within(LEAST_EMBEDMENT_M, 60)] | None = None
    construction_offset_mm: Annotated[float, Within(0, 500)] | None = None

    def faults(self) -> Faults:
        if self.embedded_depth_m and not self.building_height_m:
            yield "building_height_m", missing("building_height_m")


ROW_MODELS: dict[str, type[Model]] = {
    "beams": FoundationBeam,
    "grid": GridLine,
    "moments": ColumnMoment,
    "offsets": Offset,
}


@dataclass(frozen=True)
class Plan:
    """A project's plan, less the supports' own places. `borings_m` has each boring that is placed."""

    caps: Mapping[str, Cap] = field(default_factory=dict)
    foundation: FoundationOptions = field(default_factory=FoundationOptions)
    ground_level_m: float | None = None
    borings_m: Mapping[str, Pair] = field(default_factory=dict)
    beams: tuple[FoundationBeam, ...] = ()
    grid: tuple[GridLine, ...] = ()
    moments: tuple[ColumnMoment, ...] = ()
    offsets: tuple[Offset, ...] = ()
