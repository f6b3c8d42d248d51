"""The preview of a pasted table of loads, and the draft that taking it would give."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from kuicalc.core.errors import InputError, Problem, grouped
from kuicalc.core.schema.number import normalise, read_number
from kuicalc.core.text import Language, Message, Text
from kuicalc.design.checks.building import LEAST_TOTAL
from kuicalc.design.input.reading import Reading
from kuicalc.files.project.draft import Draft
from kuicalc.files.project.load_rows import Row, totals_of
from kuicalc.files.project.loads import CASE
from kuicalc.files.project.mapping import plain
from kuicalc.files.tables.cells import some
from kuicalc.files.tables.headers import HeaderFinder
from kuicalc.reports.readings import units_text
from kuicalc.web.editing.pasted_columns import PastedColumns
from kuicalc.web.editing.pasting import cells_of, has_headers, pasted_grid, without_a_file

_SHOWN_ROWS = 8
_TERMS = {
    "long": re.compile(r"N?L|G\+P|DL\+LL|(長期|常時|long).*", re.IGNORECASE),
    "short": re.compile(r"(L[+-]|[+-]|N)?[EKW][XY]?[+-]?|(短期|地震|short).*", re.IGNORECASE),
    "ultimate": re.compile(r"[+-]?Q?U[XY]?[+-]?|(終局|保有|ultimate).*", re.IGNORECASE),
}
_OF_UNITS = ("units-differ", "unit-unknown", "unit-changes", "unit-or-symbol", "several-tables")
_CHOOSE_A_UNIT = Text(
    "すべての軸力の列が同じ単位であれば、上で選ぶこともできます。",
    "If all the forces are in one unit, you can also choose it above.",
)
_NO_SUPPORT = Message(
    "no-column-of-supports",
    "支点の符号の列を選んでください。",
    "Choose the column that names the supports.",
)


@dataclass(frozen=True)
class Choices:
    """What the user has said in the preview. Whatever is None or absent is guessed.

    `cases` has each one's `term`, `base` and `shear_kn`. `fill` has the `pile` and `boring` of rows with none.
    `keeps_others` is about the supports that are not in the paste. They stay if it only updates some of the project's.
    """

    header: int | None = None
    keys: list[str] | None = None
    unit: str = ""
    cases: dict[str, dict[str, Any]] = field(default_factory=dict)
    fill: dict[str, str] = field(default_factory=dict)
    keeps_others: bool | None = None


def preview(draft: Draft, text: str, choices: Choices | None, language: Language) -> dict[str, Any]:
    """A paste as a table. With no `choices`, one that has no headers gives only its `cells`.

    It has a `draft` to take once it has no `faults`.
    """
    with without_a_file():
        grid = pasted_grid(text)
        if choices is None and not has_headers(grid, HeaderFinder(draft.names.columns)):
            return {"cells": cells_of(grid)}
        cells = None if choices else cells_of(grid)  # for a user who says that there are no headers after all
        choices = choices or Choices()
        columns = PastedColumns(grid, draft.names, choices.header)
    keys = plain(choices.keys) if choices.keys and len(choices.keys) == columns.width else columns.guesses()
    shown = {
        "header": columns.header,
        "sample": cells_of(columns.grid)[: columns.header + 1 + _SHOWN_ROWS],
        "names": [columns.name(column) for column in range(columns.width)],
        "keys": keys,
        "as_cells": cells,
    }
    try:
        with without_a_file():
            if "support" not in keys:
                raise InputError([Problem(_NO_SUPPORT)])
            rows, reading = columns.read(keys, plain(choices.unit))
            _require_distinct(rows)
    except InputError as error:
        faults = [problem.describe(language) for problem in grouped(error.problems)[:5]]
        is_of_units = not choices.unit and any(problem.code in _OF_UNITS for problem in error.problems)
        return shown | {"faults": faults + [_CHOOSE_A_UNIT[language]] * is_of_units}
    rows, totals = _as_spelt_in(draft, rows), dict(totals_of(rows))
    old, new = ({row.get("support") for row in table} for table in (draft.loads, rows))
    keeps_others = new <= old if choices.keeps_others is None else choices.keeps_others
    loads = _joined(draft, rows, totals, choices.fill, keeps_others)
    said = plain(choices.cases)
    cases = _cases(draft, loads, totals, said)
    unsaid = [name for name in totals if "base" not in said.get(name, {})]
    in_doubt = _settle_bases(cases, unsaid, draft, loads, new)
    return shown | {
        "faults": [text[language] for text in _unsettled(cases, totals, in_doubt)],
        "in_doubt": in_doubt,
        "keeps_others": keeps_others,
        "units": units_text(reading)[language],
        "notes": [text[language] for text in _notes(reading, rows, columns, keys)],
        "supports": len(rows),
        "others": len(old - new),
        "dropped_cases": [name for name in draft.data["cases"] if name not in cases],
        "totals": [
            (name, total, _with_base(cases[name], loads, total, new)) for name, total in totals.items()
        ],
        "draft": vars(Draft.of(draft.data | {"cases": cases}, loads)),
    }


def _notes(
    reading: Reading, rows: Sequence[Row], columns: PastedColumns, keys: Sequence[str]
) -> Iterator[Text]:
    """Whatever is in the paste and not in its totals."""
    yield from (Text("読み飛ばし：", "Skipped: ") + one.line for one in reading.skipped)
    below = columns.grid.rows[columns.header + 1 :]
    if left := [columns.name(at) for at, key in enumerate(keys) if not key and any(row[at] for row in below)]:
        yield Text("使わない列：", "Columns that are left out: ") + some(left)
    forces = (cell for row in rows for key, cell in row.items() if key.startswith(CASE))
    if unread := [str(cell) for cell in forces if cell != "" and read_number(cell) is None]:
        yield Text(
            f"数値として読めない軸力が {len(unread)} か所あり、合計に含めていません：",
            f"Forces that are not numbers ({len(unread)}) are not in the totals: ",
        ) + some(unread)


def _require_distinct(rows: Sequence[Row]) -> None:
    """A name that comes twice may be a wrong column, or a table with a row for each case."""
    if twice := [
        name for name, count in Counter(row.get("support") for row in rows).items() if name and count > 1
    ]:
        names = some(twice)
        message = Message(
            "pasted-supports-repeat",
            f"符号 {names.ja} が複数の行にあります。符号の列を確認してください。ケースごとに行がある表では、ケース名と軸力の列を選びます。",
            f"{names.en} names more than one row. Check the column of supports. "
            "If there is a row for each case, choose the columns of the case and of the force.",
        )
        raise InputError([Problem(message)])


def _as_spelt_in(draft: Draft, rows: Sequence[Row]) -> list[Row]:
    """The rows, with the project's own name for a support that the paste spells in letters of another width."""
    own = {normalise(str(row["support"])): row["support"] for row in draft.loads if "support" in row}
    return [
        row | {"support": own[name]} if (name := normalise(row.get("support", ""))) in own else row
        for row in rows
    ]


def _joined(
    draft: Draft,
    rows: Sequence[Row],
    totals: Mapping[str, float],
    fill: Mapping[str, str],
    keeps_others: bool,
) -> list[Row]:
    """The pasted rows, each with what its support has already. An old force never stays in a case that is pasted."""
    known = {row.get("support"): row for row in draft.loads}
    fill = {key: value for key, value in fill.items() if key in ("pile", "boring") and value}
    for key, group in (("boring", "borings"), ("pile", "piles")):
        if len(draft.data[group]) == 1:
            fill[key] = next(iter(draft.data[group]))
    joined = []
    for row in rows:
        old = known.get(row.get("support"), {})
        kept = {
            key: value
            for key, value in old.items()
            if not (key.startswith(CASE) and key[len(CASE) :] in totals)
        }
        own = fill | kept | row
        joined.append(own if "count" in own or "cap" in own else own | {"count": 1})
    by_name = {row.get("support"): row for row in joined}
    if not keeps_others and by_name.keys() != known.keys():
        return joined
    return [by_name.get(row.get("support"), row) for row in draft.loads] + [
        row for row in joined if row.get("support") not in known
    ]


def _cases(
    draft: Draft, loads: Sequence[Row], totals: Mapping[str, float], said: Mapping[str, Mapping[str, Any]]
) -> dict[str, dict[str, Any]]:
    """The project's cases after the paste. One that has no force at any support goes, if others were pasted."""
    used = {key.removeprefix(CASE) for row in loads for key in row if key.startswith(CASE)}
    cases = {name: dict(case) for name, case in draft.data["cases"].items() if name in used or not totals}
    for name in totals:
        term = next((term for term, pattern in _TERMS.items() if pattern.fullmatch(normalise(name))), "")
        cases.setdefault(name, {"term": term}).update(said.get(name, {}))
    return {
        name: {
            key: value for key, value in case.items() if value != "" and (key != "base" or value in [*cases])
        }
        for name, case in cases.items()
    }


def _settle_bases(
    cases: dict[str, dict[str, Any]],
    names: Sequence[str],
    draft: Draft,
    loads: Sequence[Row],
    pasted: set[Any],
) -> list[str]:
    """Guess whether the pasted forces of these cases are increments, and give those about which the user must say.

    A case that had forces keeps its meaning. That is in doubt only if all are replaced, by what looks like the other.
    """
    long = next((name for name, case in cases.items() if case.get("term") == "long"), None)
    own, in_doubt = [row for row in loads if row.get("support") in pasted], []

    def are_increments(rows: Sequence[Row], name: str) -> bool | None:
        weight = _total(rows, long)
        return abs(_total(rows, name)) < LEAST_TOTAL.default * weight if weight > 0 else None

    if long:
        cases[long].pop("base", None)
    for name in names:
        if name == long or (looks_so := are_increments(own, name)) is None:
            continue
        if any(read_number(row.get(CASE + name)) is not None for row in draft.loads):
            if len(own) == len(loads) and looks_so not in (
                "base" in cases[name],
                are_increments(draft.loads, name),
            ):
                in_doubt.append(name)
        elif looks_so:
            cases[name].setdefault("base", long)
        else:
            cases[name].pop("base", None)
    return in_doubt


def _total(loads: Sequence[Row], case: str | None) -> float:
    return math.fsum(read_number(row.get(f"{CASE}{case}")) or 0.0 for row in loads)


def _with_base(case: Mapping[str, Any], loads: Sequence[Row], total: float, pasted: set[Any]) -> float:
    own = [row for row in loads if row.get("support") in pasted]
    return total + (_total(own, case["base"]) if "base" in case else 0.0)


def _unsettled(
    cases: Mapping[str, Mapping[str, Any]], totals: Mapping[str, float], in_doubt: Sequence[str]
) -> Iterator[Text]:
    if unknown := [name for name in totals if "term" not in cases[name]]:
        names = some(unknown)
        yield Text(
            f"{names.ja} の荷重の区分を選んでください。軸力でない列は「使わない」にします。",
            f"Choose the term of {names.en}. Leave out a column that is not a force.",
        )
    if in_doubt:
        names = some(in_doubt)
        yield Text(
            f"{names.ja} は、長期に対する合計の比がこれまでと大きく異なります。長期を含む値か、増分かを選んでください。",
            f"Beside the long term, the total of {names.en} is far from what it was. Say whether the forces are totals or increments.",
        )
