"""The results of a project whose piles have places, as plain rows."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from kuicalc.design.results.outcome import Outcome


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


@dataclass(frozen=True, kw_only=True)
class CapBarsResult:
    """The area of bars that a type of cap needs. `bars` is the cap's key for them, such as `bars_x`."""

    cap: str
    bars: str
    needed_mm2: float


def pile_results(outcome: "Outcome") -> tuple[PileResult, ...]:
    from kuicalc.design.results.on_plan import pile_forces

    return tuple(PileResult(**row._asdict()) for row in pile_forces(outcome.workings))


def beam_results(outcome: "Outcome") -> tuple[BeamResult, ...]:
    from kuicalc.design.results.on_plan import beam_forces

    keys = list(BeamResult.__annotations__)
    return tuple(
        BeamResult(**dict(zip(keys, (beam.name, beam.from_, beam.to, *values), strict=True)))  # type: ignore[arg-type]
        for beam, *values in beam_forces(outcome.workings)
    )


def floor_results(outcome: "Outcome") -> tuple[FloorResult, ...]:
    from kuicalc.design.analysis.loads import shear_kn
    from kuicalc.design.results.on_plan import floors

    return tuple(
        FloorResult(
            case=case,
            direction_deg=outcome.project.cases[case].heading_deg,
            shear_kn=shear_kn(outcome.workings, case),
            through_x_m=float(floor.through_m[0]),
            through_y_m=float(floor.through_m[1]),
            displacement_x_mm=1e3 * float(floor.displacement_m[0]),
            displacement_y_mm=1e3 * float(floor.displacement_m[1]),
            turn_rad=floor.point.turn_rad,
            centre_x_m=float(floor.centre_m[0]),
            centre_y_m=float(floor.centre_m[1]),
            eccentricity_m=abs(floor.eccentricity_m),
            eccentricity_ratio=floor.eccentricity_ratio,
        )
        for case, floor in floors(outcome.workings).items()
    )


def cap_bars_results(outcome: "Outcome") -> tuple[CapBarsResult, ...]:
    from kuicalc.design.results.on_plan import needed_bars_mm2

    needed = needed_bars_mm2(outcome.workings)
    return tuple(
        CapBarsResult(cap=cap, bars=key, needed_mm2=area)
        for cap, areas in needed.items()
        for key, area in areas.items()
    )
