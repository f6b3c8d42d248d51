"""Read a project file and everything that it names."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.formula.coefficient import REGISTRY
from kuicalc.core.schema import messages, parse
from kuicalc.core.schema.number import read_number
from kuicalc.core.text import Language, Message, Text
from kuicalc.design.input.plan import Cap, Plan
from kuicalc.design.input.project import Project, Support
from kuicalc.design.input.reading import Reading
from kuicalc.files import limits
from kuicalc.files.borings.boring import at_ground_level, read_boring
from kuicalc.files.paths import beside, name_from
from kuicalc.files.project.acceptances import read_acceptances
from kuicalc.files.project.catalog import Catalog
from kuicalc.files.project.loads import Names, supports_in, with_totals
from kuicalc.files.project.model import ProjectFile, Source
from kuicalc.files.project.plan_faults import plan_problems
from kuicalc.files.project.plan_tables import PlanTables
from kuicalc.files.project.recognition import require_checkable
from kuicalc.files.project.toml_reader import read_toml
from kuicalc.files.project.workbook_reader import is_workbook, read_workbook
from kuicalc.files.reader import Files, gathering, read_whole
from kuicalc.files.tables.cells import Grid
from kuicalc.files.tables.choice import Choice
from kuicalc.files.tables.finder import read_table, table_on
from kuicalc.files.tables.table import Table
from kuicalc.mechanics.axial.pile import Pile


def stated_language(path: Path) -> Language | None:
    """The project's language, even if the file has errors that must be told in it."""
    try:
        if is_workbook(path):
            stated = read_workbook(Files(), path, []).data.get("language")
        else:
            text = Files().text(path, limits.PROJECT_FILE)
            stated = (
                match := re.search(r"""^[^\S\n]*language\s*=\s*["'](ja|en)["']""", text, re.MULTILINE)
            ) and match[1]
    except InputError:
        return None
    return "ja" if stated == "ja" else "en" if stated == "en" else None


def read_source(files: Files, path: Path, problems: list[Problem]) -> Source:
    return read_workbook(files, path, problems) if is_workbook(path) else Source(read_toml(files, path))


def read_project(path: Path) -> Project:
    return read_with_source(path)[1]


def read_with_source(path: Path, prepare: Callable[[Source], Source] | None = None) -> tuple[Source, Project]:
    """A project file's values, after `prepare`, and the sound project that they state."""

    def read() -> tuple[Source, Project]:
        files, problems = Files(), list[Problem]()
        source = read_source(files, path, problems)
        source = prepare(source) if prepare else source
        return source, project_from(source, files, path, problems)

    return read_whole(path, read)


def project_from(source: Source, files: Files, path: Path, problems: list[Problem]) -> Project:
    """The project that a source states. `problems` are those that reading the source has already found."""
    data = source.data
    require_checkable(data, path)
    for key, limit in (
        ("cases", limits.CASES),
        ("borings", limits.KINDS),
        ("piles", limits.KINDS),
        ("caps", limits.KINDS),
    ):
        limit.require(len(_table(data, key)), path, key)
    warnings = list(source.warnings)
    catalog = Catalog.of(data, files, path, problems)
    with gathering(problems, path):
        settings = parse(ProjectFile, ({"loads": ""} if source.loads else {}) | catalog.with_piles(data))
    coefficients = _coefficients(_table(data, "coefficients"), path, problems)
    borings, places, level = {}, {}, read_number(data.get("ground_level_m"))
    for name, boring in _table(data, "borings").items():
        with gathering(problems, path):
            profile = read_boring(files, path, name, boring, warnings)
            borings[name] = at_ground_level(
                profile, name, read_number(boring.get("collar_level_m")), level, warnings
            )
        x, y = (read_number(boring.get(key)) if isinstance(boring, dict) else None for key in ("x_m", "y_m"))
        if x is not None and y is not None:
            places[name] = x, y
    caps = {name: _pile_count(cap) for name, cap in _table(data, "caps").items()}
    supports: list[Support] = []
    terms = {
        name: case.get("term") if isinstance(case, dict) else None
        for name, case in _table(data, "cases").items()
    }
    names = Names(
        terms, list(_table(data, "borings")), list(_table(data, "piles")), caps, places, source.is_bare
    )
    with gathering(problems, path):
        if all(names[:3]) and (table := loads_table(source, files, path, names)):
            supports = supports_in(table if table is source.loads else table.with_data(), names)
            files.readings.insert(0, with_totals(table.reading, supports))
    tables = PlanTables(data, files, path, problems)
    problems += _missing_spacings(
        [s for s in supports if not caps.get(s.cap or "")], _table(data, "piles"), path
    )
    problems += _unknown_borings(_table(data, "cases"), list(names.borings), path)
    problems += _bad_bases(_table(data, "cases"), path)
    accepted = read_acceptances(
        _table(data, "accepted"), [s.name for s in supports], list(terms), path, problems
    )
    files.require_whole(path)
    if problems:
        raise InputError(source.located(catalog.located(problem)) for problem in problems)
    piles: dict[str, Pile] = dict(settings.piles)
    if any(case.base for case in settings.cases.values()):
        supports = [support.with_bases(settings.cases) for support in supports]
    readings = tuple(dict.fromkeys(named_from(path, reading) for reading in files.readings))
    warnings += [warning for reading in readings for warning in reading.placed_warnings]
    project = Project(
        settings.cases,
        borings,
        piles,
        tuple(supports),
        settings.title,
        settings.language,
        settings.aspect_ratio,
        settings.lateral,
        coefficients,
        {name_from(path, file): digest for file, digest in files.hashes.items()},
        tuple(warnings),
        settings.prices,
        accepted,
        readings,
        settings.zone_factor,
        Plan(settings.caps, settings.foundation, settings.ground_level_m, places, **tables.rows),
        report=settings.report,
        sizing=settings.sizing,
        products=catalog.products,
    )
    if problems := plan_problems(project, tables, path):
        raise InputError(map(source.located, problems))
    return project


def _pile_count(cap: Any) -> int | None:
    """The number of piles that a cap places. Its faults are told with the project's."""
    with suppress(InputError):
        return (
            len(
                parse(Cap, {"piles_mm": cap.get("piles_mm") if isinstance(cap, dict) else None}).piles_mm
                or ()
            )
            or None
        )
    return None


def loads_table(source: Source, files: Files, path: Path, names: Names) -> Table | None:
    """The table of loads, from the page, the workbook's own sheet, or the file that the project names."""
    choice = Choice.of(source.data, "loads_")
    if isinstance(source.loads, Grid):
        table = table_on(source.loads, path, names.columns, choice)
        return replace(table, reading=table.reading.skipping(*source.skipped))
    if source.loads is None and isinstance(name := source.data.get("loads"), str):
        return read_table(files, beside(path, name), names.columns, choice)
    return source.loads


def named_from(project_file: Path, reading: Reading) -> Reading:
    return replace(reading, file=name_from(project_file, Path(reading.file))) if reading.file else reading


def _table(data: Mapping[str, Any], key: str) -> dict[str, Any]:
    return table if isinstance(table := data.get(key), dict) else {}


def _coefficients(table: Mapping[str, Any], path: Path, problems: list[Problem]) -> dict[str, float]:
    values = {}
    for key, value in table.items():
        known = REGISTRY.get(key)
        if (
            message := messages.number_fault(key, value, *known.limits)
            if known
            else messages.unknown_key(key, REGISTRY)
        ):
            problems.append(Problem(message, f"coefficients.{key}", str(path)))
        elif (number := read_number(value)) is not None:
            values[key] = number
    return values


def _missing_spacings(supports: list[Support], piles: Mapping[str, Any], path: Path) -> Iterator[Problem]:
    for pile, support in {support.pile: support for support in supports if support.count > 1}.items():
        if isinstance(piles[pile], dict) and "spacing_mm" not in piles[pile]:
            why = Text(
                f"支点 {support.name} は {support.count} 本の群杭です。",
                f"Support {support.name} has {support.count} piles.",
            )
            yield Problem(messages.missing("spacing_mm").then(why), f"piles.{pile}.spacing_mm", str(path))


def _unknown_borings(cases: Mapping[str, Any], borings: list[str], path: Path) -> Iterator[Problem]:
    for case, table in cases.items():
        points = table.get("ground_displacement") if isinstance(table, dict) else None
        for number, point in enumerate(points if isinstance(points, list) else (), 1):
            if (
                isinstance(point, dict)
                and isinstance(name := point.get("boring"), str)
                and name not in borings
            ):
                message = Message(
                    "unknown-boring",
                    f"ボーリング {name} はありません。",
                    f"There is no boring named {name}.",
                    key=name,
                )
                place = f"cases.{case}.ground_displacement[{number}].boring"
                yield Problem(message.then(messages.suggestion(name, borings)), place, str(path))


def _bad_bases(cases: Mapping[str, Any], path: Path) -> Iterator[Problem]:
    bases = {
        name: table["base"]
        for name, table in cases.items()
        if isinstance(table, dict) and isinstance(table.get("base"), str)
    }
    for name, base in bases.items():
        chain = [name, base]
        while chain[-1] in bases and chain[-1] not in chain[:-1]:
            chain.append(bases[chain[-1]])
        if base not in cases:
            message = Message(
                "unknown-case", f"ケース {base} はありません。", f"There is no case named {base}.", key=base
            ).then(messages.suggestion(base, [case for case in cases if case != name]))
        elif chain[-1] == name:
            circle = " → ".join(chain)
            message = Message(
                "bases-circular",
                f"base が循環しています（{circle}）。長期のケースを指定してください。",
                f"The bases go round in a circle ({circle}). Name the long-term case.",
            )
        else:
            continue
        yield Problem(message, f"cases.{name}.base", str(path))
