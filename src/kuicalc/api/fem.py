"""Nonlinear finite element analysis of a pile's head and of its wing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from kuicalc.api.records import File, Record, given_only
from kuicalc.api.running import Progress, Switch, Watch
from kuicalc.core.text import Language


@dataclass(frozen=True, kw_only=True)
class _Analysis(Record):
    converged: bool
    reason: str | None

    def write_report(self, *files: File, language: Language | None = None) -> None:
        """Write the analysis as .pdf, .html or .xlsx, by each name's ending. Raises `InputError` if that fails."""
        solved, spoken = self._working
        solved.write_report([*map(Path, files)], language or spoken)


@dataclass(frozen=True, kw_only=True)
class FemHeadResult(_Analysis):
    """A head that was pushed in. A run that has not `converged` has a `reason`, and no peak.

    The shares are those of the peak. The ratios are the peak over the formulas' ultimate and short-term loads.
    """

    peak_kn: float | None
    peak_displacement_mm: float | None
    end_share: float | None
    ring_share: float | None
    friction_share: float | None
    formula_kn: float
    allowable_short_kn: float
    formula_ratio: float | None
    allowable_ratio: float | None
    curve: tuple[Mapping[str, float], ...]
    warnings: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class FemWingResult(_Analysis):
    """A wing and its pipe as solids, beside the thin plate. At `yield_kn` they have a third of their first stiffness."""

    plate_stress_mpa: float
    max_radial_stress_mpa: float
    max_von_mises_mpa: float
    pipe_stress_mpa: float
    stress_ratio: float
    plate_yield_kn: float
    yield_kn: float | None
    yield_ratio: float | None
    wall_capacity_kn: float
    curve: tuple[Mapping[str, float], ...]
    warnings: tuple[str, ...]


def fem_head(
    *,
    project: File | Mapping[str, Any] | None = None,
    pile: str | None = None,
    out: File | None = None,
    at_kn: Sequence[float] = (),
    language: Language = "en",
    progress: Progress | None = None,
    cancel: Switch | None = None,
    **inputs: object,
) -> FemHeadResult:
    """Push a steel pipe's head into its cap. `inputs` are the keys of `kuicalc fem head`.

    With a `project`, its `pile` gives the values that `inputs` do not. The folder `out` gets each step as it ends,
    and pictures at the loads `at_kn`. Raises `InputError` for bad input, and `Cancelled` once `cancel` is set.
    """
    return FemHeadResult._of(
        *_run("head", project, pile, inputs, out, at_kn, language, Watch(progress, cancel))
    )


def fem_wing(
    *,
    project: File | Mapping[str, Any] | None = None,
    pile: str | None = None,
    out: File | None = None,
    language: Language = "en",
    progress: Progress | None = None,
    cancel: Switch | None = None,
    **inputs: object,
) -> FemWingResult:
    """Load a screw pile's wing until it yields. `inputs` are the keys of `kuicalc fem wing`; the rest is as `fem_head`."""
    return FemWingResult._of(*_run("wing", project, pile, inputs, out, (), language, Watch(progress, cancel)))


def _run(
    part: Literal["head", "wing"],
    project: File | Mapping[str, Any] | None,
    pile: str | None,
    inputs: Mapping[str, object],
    out: File | None,
    at_kn: Sequence[float],
    language: Language,
    watch: Watch,
) -> tuple[dict[str, Any], object]:
    from kuicalc.api.solids import Solid

    solid = Solid.of(part, given_only(inputs), project, pile)
    solved = solid.solve(watch, language, Path(out) if out else None, at_kn)
    watch(1.0)
    return solved.record(language), (solved, language)
