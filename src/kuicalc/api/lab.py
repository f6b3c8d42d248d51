"""Design values from test records."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from kuicalc.api.records import File, Record, Row, given_only
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Language, Message, listed


@dataclass(frozen=True, kw_only=True)
class _Reduced(Record):
    def write_report(self, *files: File, language: Language | None = None) -> None:
        """Write the working as .pdf, .html or .xlsx, by each name's ending. Raises `InputError` if that fails."""
        run, spoken = self._working
        run.write_report([*map(Path, files)], language or spoken)

    def write_folder(self, folder: File, *, language: Language | None = None) -> None:
        """Save the charts as PNG and the tables as CSV. Raises `InputError` if that fails."""
        run, spoken = self._working
        run.write_folder(Path(folder), language or spoken)


@dataclass(frozen=True, kw_only=True)
class CyclicResult(_Reduced):
    """A cyclic test's design values, as means of both directions. `positive` and `negative` have each one's own.

    A value is a lower bound where the test ended first.
    """

    case: str | None
    mmax_knm: float | None
    mmax_is_lower_bound: bool | None
    theta_mmax_rad: float | None
    theta_mmax_is_lower_bound: bool | None
    theta_95_rad: float | None
    theta_95_is_lower_bound: bool | None
    theta_80_rad: float | None
    theta_80_is_lower_bound: bool | None
    shear_theta_80_rad: float | None
    shear_theta_80_is_lower_bound: bool | None
    r_mmax: float | None
    r_mmax_is_lower_bound: bool | None
    r_95: float | None
    r_95_is_lower_bound: bool | None
    largest_cycle_loss: float | None
    initial_stiffness_knm_rad: float | None
    initial_stiffness_ratio: float | None
    positive: Row | None
    negative: Row | None
    calculated: Row | None
    dead_gauges: tuple[str, ...]
    warnings: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class LoadTestResult(_Reduced):
    """A load test at its second limit resistance, with α, β and γ worked back. A pair of tests adds the `pull`."""

    direction: Literal["push", "pull"]
    second_limit_kn: float
    head_displacement_mm: float
    tip_displacement_mm: float | None
    tip_kn: float | None
    tip_n: float | None
    tip_area_m2: float | None
    alpha: float | None
    beta: float | None
    gamma: float | None
    is_lower_bound: bool
    forces: tuple[Row, ...]
    intervals: tuple[Row, ...]
    curve: tuple[Row, ...]
    dead_gauges: tuple[str, ...]
    pull: Row | None = None
    pull_over_push: tuple[Row, ...] | None = None
    warnings: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class FitResult(_Reduced):
    """A source's form, fitted to tests. `toml` has the lower bound's coefficients, to paste into a project."""

    form: str
    count: int
    is_too_few: bool
    coefficients: Mapping[str, float]
    r_squared: float | None
    lower_bound_factor: float | None
    lower_bound_coefficients: Mapping[str, float] | None
    toml: str | None
    points: tuple[Row, ...]
    stopped: tuple[Row, ...]
    warnings: tuple[str, ...]


def lab_cyclic(
    file: File,
    /,
    *,
    table_sheet: str | None = None,
    table_range: str | None = None,
    table_unit: str | None = None,
    language: Language = "en",
    **inputs: object,
) -> CyclicResult:
    """Reduce the record of a cyclic test. `inputs` are the keys of `kuicalc lab cyclic`; `case` picks one of several.

    The `table_` arguments choose a reading of the file, where it has more than one. Raises `InputError` for bad input.
    """
    from kuicalc.api import lab_runs

    run = lab_runs.cyclic(Path(file), given_only(inputs), (table_sheet, table_range, table_unit, "table_"))
    record, *others = run.records(language)
    if others:
        cases = listed(one["case"] for one in (record, *others))
        message = Message(
            "several-tests",
            f"試験が複数あります（{cases.ja}）。1 つ指定してください。",
            f"There are several tests ({cases.en}). Name one.",
        )
        raise InputError([Problem(message, "case", str(file))])
    return CyclicResult._of(record, (run, language))


def lab_load_test(
    file: File,
    /,
    *,
    pull: File | None = None,
    boring_file: File | None = None,
    project: File | Mapping[str, Any] | None = None,
    table_sheet: str | None = None,
    table_range: str | None = None,
    table_unit: str | None = None,
    language: Language = "en",
    **inputs: object,
) -> LoadTestResult:
    """Reduce the record of a pile's load test, and of a `pull` test on a like pile. See `lab_cyclic` for the rest.

    The ground is a log or a table of layers in `boring_file`. Or pile and ground both come from a `project`.
    """
    from kuicalc.api import lab_runs

    pulled, log = (Path(name) if name else None for name in (pull, boring_file))
    choice = (table_sheet, table_range, table_unit, "table_")
    run = lab_runs.load_test(Path(file), given_only(inputs), choice, pulled, log, project)
    return LoadTestResult._of(run.records(language)[0], (run, language))


def lab_fit(
    form: str,
    file: File,
    /,
    *,
    table_sheet: str | None = None,
    table_range: str | None = None,
    table_unit: str | None = None,
    language: Language = "en",
    **inputs: object,
) -> FitResult:
    """Fit one of the sources' forms to a table of tests. `inputs` fill in for every row. See `lab_cyclic` for the rest."""
    from kuicalc.api import lab_runs

    run = lab_runs.fit(
        form, Path(file), given_only(inputs), (table_sheet, table_range, table_unit, "table_"), language
    )
    return FitResult._of(run.records(language)[0], (run, language))
