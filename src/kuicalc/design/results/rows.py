"""The rows that `kuicalc` exports as they are. They are promised to programs, and need no NumPy to import."""

import math
from dataclasses import dataclass
from typing import Literal

Points = tuple[tuple[float, float], ...]


@dataclass(frozen=True, kw_only=True)
class PushoverEvent:
    """A part's yield or limit, on the way along a pushover.

    At a `limit` a rotation is used up, or a brittle part is at its strength. Only a body has a `segment`.
    """

    support: str
    part: Literal["joint", "head", "body"]
    segment: int | None
    kind: Literal["yield", "limit"]
    displacement_mm: float
    shear_kn: float


@dataclass(frozen=True, kw_only=True)
class PushoverResult:
    """All piles in one ultimate case. `curve` has the floor's displacement in mm and the shear in kN.

    `margin` is the peak over the case's shear. `limit_kn` is the shear at the first `limit` among the events.
    """

    case: str
    shear_kn: float
    peak_kn: float
    margin: float | None
    limit_kn: float | None
    end: Literal["falling", "level", "displacement", "unstable", "unconverged"]
    curve: Points
    events: tuple[PushoverEvent, ...]


@dataclass(frozen=True, kw_only=True)
class UpliftResult:
    """The load transfer of one pulled pile. `curve` has the depth in m and the tension in kN."""

    support: str
    case: str
    head_displacement_mm: float
    curve: Points


@dataclass(frozen=True, kw_only=True)
class PileResult:
    """One pile in one case. With no plan, `x_m` and `y_m` are from its column.

    Checks add `offset_kn` to `axial_kn` either way, for a construction offset. The rest are at the head, and
    resultants unless they name an axis.
    """

    support: str
    pile_number: int
    case: str
    x_m: float
    y_m: float
    axial_kn: float
    offset_kn: float
    shear_kn: float
    shear_x_kn: float
    shear_y_kn: float
    head_moment_knm: float
    head_displacement_mm: float
    is_behind: bool


@dataclass(frozen=True, kw_only=True)
class BeamResult:
    """What the piles add to one foundation beam in one case, at the supports' centres.

    Tension at the bottom is positive. A positive shear adds a push at `end` and takes it off `start`. The offset moments
    are the allowance for a construction offset, to add either way.
    """

    name: str
    start: str
    end: str
    case: str
    length_m: float
    start_moment_knm: float
    end_moment_knm: float
    shear_kn: float
    start_offset_knm: float
    end_offset_knm: float


@dataclass(frozen=True, kw_only=True)
class FloorResult:
    """The rigid floor in one case. The displacements are those of the point that the shear passes through.

    `turn_rad` is anticlockwise. The centre is that of the piles' secant stiffnesses, `eccentricity_m` its distance from
    the shear's line, and `eccentricity_ratio` that over their radius of gyration.
    """

    case: str
    direction_deg: float
    shear_kn: float
    through_x_m: float
    through_y_m: float
    displacement_x_mm: float
    displacement_y_mm: float
    turn_rad: float
    centre_x_m: float
    centre_y_m: float
    eccentricity_m: float
    eccentricity_ratio: float

    @property
    def sway_mm(self) -> float:
        """The displacement along the shear."""
        way = math.radians(self.direction_deg)
        return self.displacement_x_mm * math.cos(way) + self.displacement_y_mm * math.sin(way)


@dataclass(frozen=True, kw_only=True)
class CapBarsResult:
    """The area of bars that a type of cap needs. `bars` is the cap's key for them, such as `bars_x`."""

    cap: str
    bars: str
    needed_mm2: float


@dataclass(frozen=True, kw_only=True)
class CapacityResult:
    """What the ground gives one pile, by one set of rules. The verdict takes the row that `is_used`.

    `push_kn` and `pull_kn` are the pile's own resistances. The capacities to design with are `governing_push_kn` and
    `governing_pull_kn`, which allow for weaker ground below, block failure and drag, and name the check that sets them.
    The case stands for all of its term that shake the ground alike. A direction with no result is None.
    `ground` is the boring's name, with the depth of its bearing layer where that is interpolated.
    """

    pile: str
    boring: str
    case: str
    rules: Literal["notification", "aij-2019"]
    is_used: bool
    push_kn: float | None
    pull_kn: float | None
    governing_push_kn: float | None = None
    push_governed_by: str | None = None
    governing_pull_kn: float | None = None
    pull_governed_by: str | None = None
    ground: str = ""


@dataclass(frozen=True, kw_only=True)
class SettlementResult:
    """One support in a long-term case. `pile_mm` is one pile's own, and `spring_kn_m` its secant at `load_kn`."""

    support: str
    case: str
    load_kn: float
    pile_mm: float
    tip_mm: float
    tip_kn: float
    group_mm: float
    others_mm: float
    consolidation_mm: float
    drag_mm: float
    total_mm: float
    spring_kn_m: float | None
    ground: str = ""
