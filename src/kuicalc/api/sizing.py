"""Find the lightest or cheapest piles that pass."""

import copy
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from kuicalc.api.records import File, Record, Row, given_only
from kuicalc.api.running import Progress, Switch, Watch
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Language, Message

if TYPE_CHECKING:
    from kuicalc.api.source import Opened
    from kuicalc.api.view import View
    from kuicalc.design.input.project import Project
    from kuicalc.design.sizing.search import Sizing


@dataclass(frozen=True, kw_only=True)
class SizingAmounts(Record):
    """What one design takes. `cost` is None without prices.

    Only a runner-up has the choices in which it `differs` from the best, and only the others say if they `passes`.
    A design that is compared with the best names its `method`. `worst_ratio` is the largest of any check of a load.
    """

    piles: int
    steel_t: float
    concrete_t: float
    mass_t: float
    cost: float | None
    passes: bool | None = None
    differs: tuple[Row, ...] | None = None
    method: str | None = None
    pile_types: int | None = None
    length_m: float | None = None
    splices: int | None = None
    worst_ratio: float | None = None


@dataclass(frozen=True, kw_only=True)
class SizingFailure(Record):
    """A check that a design does not pass, at its worst."""

    check: str
    pile: str | None
    supports: tuple[str, ...]
    case: str | None
    ratio: float | None
    reason: str | None


@dataclass(frozen=True, kw_only=True)
class SizingChoice(Record):
    """One choice, of a `pile` type or of a `support`. It is `bound_by` the check that its next cheaper value fails."""

    pile: str | None = None
    support: str | None = None
    choice: str
    segment: int | None = None
    before: Any
    after: Any
    bound_by: SizingFailure | None


class _Found(NamedTuple):
    source: "Opened"
    sizing: "Sizing"
    language: Language


@dataclass(frozen=True, kw_only=True)
class SizingResult(Record):
    """The best design that was found, or if none passes, the nearest miss and what it is `blocked_by`.

    `changes` has the keys that differ from the start, by their paths, and `counts` each support's number of piles.
    `types` and `caps` have each support's pile type and any cap. `one_more_type` is the best design with another pile
    type, if that saves, and `methods` the best of each method where several were compared.
    """

    verdict: Literal["ok", "ng", "incomplete"]
    is_optimum: bool
    designs_checked: int
    before: SizingAmounts
    after: SizingAmounts
    saving: float | None
    choices: tuple[SizingChoice, ...]
    changes: Row
    counts: Mapping[str, int]
    runners_up: tuple[SizingAmounts, ...]
    blocked_by: tuple[SizingFailure, ...]
    left_open: tuple[SizingFailure, ...]
    target_ratio: float
    types: Mapping[str, str]
    caps: Mapping[str, str]
    warnings: tuple[str, ...]
    one_more_type: SizingAmounts | None
    methods: tuple[SizingAmounts, ...]

    def to_project(self) -> dict[str, Any]:
        """The project with this design in it, as a mapping that `check` takes."""
        from kuicalc.design.sizing.changes import pile_changes, supports_of
        from kuicalc.files.project.contents import contents_of
        from kuicalc.files.project.edited import edited

        source, sizing, _ = self._working
        old = contents_of(source.source, source.project, source.path, None)
        best = sizing.space, sizing.best.design
        return edited(old, pile_changes(*best), supports_of(*best)).as_mapping()

    def write_project(self, file: File) -> tuple[Path, ...]:
        """Save the project with this design in it, as .toml or .xlsx, and give the files that were written.

        A TOML file keeps its comments. Raises `InputError` if that fails, or if it would replace an input.
        """
        from kuicalc.design.sizing.changes import pile_changes, supports_of
        from kuicalc.files.project.contents import contents_of
        from kuicalc.files.project.edited import edited_files
        from kuicalc.files.saving import save_together

        source, sizing, language = self._working
        require_target(target := Path(file), source)
        old = contents_of(source.source, source.project, source.path, target)
        best = sizing.space, sizing.best.design
        files = edited_files(
            old,
            source.path if source.is_file else None,
            target,
            pile_changes(*best),
            supports_of(*best),
            language,
        )
        save_together(files)
        return tuple(files)


def size(
    project: File | Mapping[str, Any],
    *,
    language: Language | None = None,
    folder: File | None = None,
    progress: Progress | None = None,
    cancel: Switch | None = None,
    target_ratio: float | None = None,
    max_types: int | None = None,
    max_diameters: int | None = None,
    pile_methods: Sequence[str] | None = None,
) -> SizingResult:
    """Search for the lightest piles that pass, or with prices the cheapest, on all cores.

    The project need have no piles yet. The last four arguments take the place of those keys of its `sizing`.
    The other arguments, and the errors, are those of `check`.
    """
    from kuicalc.api.source import opened

    limits = {"target_ratio": target_ratio, "max_types": max_types, "max_diameters": max_diameters}
    source = with_options(opened(project, folder, to_size=True), limits | {"pile_methods": pile_methods})
    return sized(source, language, Watch(progress, cancel))


def with_options(source: "Opened", options: Row, flags: Mapping[str, str] | None = None) -> "Opened":
    """A project with these keys of its `sizing` replaced, unless they are None. A fault is told by its key's flag."""
    from kuicalc.core.schema import parse
    from kuicalc.design.input.sizing import SizingOptions
    from kuicalc.design.input.stated import stated

    try:
        sizing = parse(SizingOptions, stated(source.project.sizing) | given_only(options))
    except InputError as error:
        raise InputError(
            replace(problem, place=(flags or {}).get(str(problem.place).split("[")[0], problem.place))
            for problem in error.problems
        ) from None
    return replace(source, project=replace(source.project, sizing=sizing))


def search(
    project: "Project",
    watch: Watch,
    found: "Callable[[Sizing], object]" = lambda _: None,
    is_bare: bool = False,
) -> "Sizing":
    """Run the search on all cores. `found` gets each passing design that is better than all before it."""
    from kuicalc.core.workers import task_runner
    from kuicalc.design.sizing import search
    from kuicalc.files.project.presets import pile_presets

    watch(0.0)
    with task_runner(watch) as runner:
        sizing = search.size(project, runner, watch, found=found, presets=pile_presets(), is_bare=is_bare)
    watch(1.0)
    return sizing


def applied(
    sizing: "Sizing", data: Mapping[str, Any], rows: Sequence[Mapping[str, Any]]
) -> tuple[dict[str, Any], list[dict[str, Any]]]:
    """Copies of a project's keys and of its loads' rows, one to a support, with the proposal in them."""
    from kuicalc.design.sizing.changes import pile_changes, supports_of
    from kuicalc.files.project.edited import apply

    best = sizing.space, sizing.best.design
    apply(changed := copy.deepcopy(dict(data)), pile_changes(*best))
    return changed, [
        {**row, "pile": support.pile, "count": support.count, **given_only({"cap": support.cap})}
        for row, support in zip(rows, supports_of(*best), strict=True)
    ]


def sized(source: "Opened", language: Language | None, watch: Watch) -> SizingResult:
    try:
        sizing = search(source.project, watch, is_bare=source.source.is_bare)
    except InputError as error:
        raise InputError(problem.within(str(source.path)) for problem in error.problems) from None
    return result_of(source, sizing, source.language(language))


def result_of(source: "Opened", sizing: "Sizing", language: Language) -> SizingResult:
    from kuicalc.reports.sizing.record import sizing_record

    record = sizing_record(sizing, language)
    parts = {
        key: record[key] and SizingAmounts._of(record[key]) for key in ("before", "after", "one_more_type")
    }
    lists = {
        "choices": [
            SizingChoice._of(one | {"bound_by": one["bound_by"] and SizingFailure._of(one["bound_by"])})
            for one in record["choices"]
        ],
        **{key: [*map(SizingAmounts._of, record[key])] for key in ("runners_up", "methods")},
        **{key: [*map(SizingFailure._of, record[key])] for key in ("blocked_by", "left_open")},
    }
    return SizingResult._of(record | parts | lists, _Found(source, sizing, language))


def is_usable(result: SizingResult) -> bool:
    """Whether the design fails nothing. Its verdict may still be incomplete, for a cause that no size can mend."""
    return bool(result._working.sizing.best.passes)


def summary(result: SizingResult) -> "View":
    from kuicalc.api.view import View
    from kuicalc.reports.sizing import sizing_blocks

    return View(sizing_blocks(result._working.sizing))


def require_target(target: Path, source: "Opened", place: str = "") -> None:
    """Refuse a name under which the sized project cannot be saved, before the search is spent on it."""
    from kuicalc.files.project.edited import loads_beside
    from kuicalc.files.saving import is_same_file, sole_writer

    if target.suffix.lower() not in (".toml", ".xlsx") or any(
        is_same_file(new, old) for new in (target, loads_beside(target)) for old in source.inputs
    ):
        message = Message(
            "bad-target",
            "入力ファイルとは別の、.toml か .xlsx で終わる名前を指定してください。",
            "Give a name that ends in .toml or .xlsx and is not an input's.",
        )
        raise InputError([Problem(message, place, str(target))])
    with sole_writer(target.parent):
        pass  # its folder can be made and written
