"""The table of supports and their axial forces."""

import math
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from types import MappingProxyType
from typing import NamedTuple

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import messages
from kuicalc.core.schema.glossary import LABELS, unit_of
from kuicalc.core.schema.number import normalise, read_number
from kuicalc.core.text import Message, Text
from kuicalc.design.input.plan import FARTHEST_M
from kuicalc.design.input.project import Support
from kuicalc.design.input.reading import Reading
from kuicalc.files import limits
from kuicalc.files.tables.cells import Unusable, looks_like_a_date, made_a_date, name_in
from kuicalc.files.tables.column_units import PER_PILE
from kuicalc.files.tables.doubts import doubtful_points
from kuicalc.files.tables.headers import Known
from kuicalc.files.tables.table import NOTE_HEADERS, Table
from kuicalc.mechanics.axial.pile import HEAD_DEPTHS_M
from kuicalc.mechanics.catalog.terms import TERM_NAMES

_HEADERS = {
    "support": ("符号", "支点", "柱符号", "基礎符号"),
    "boring": ("ボーリング", "柱状図", "地盤"),
    "pile": ("杭符号", "杭種", "杭"),
    "count": ("本数", "杭本数"),
    "x_m": ("x", "X座標"),
    "y_m": ("y", "Y座標"),
    "cap": ("キャップ", "パイルキャップ", "フーチング"),
    "angle_deg": ("回転角",),
    "head_depth_m": ("杭頭深さ", "杭頭深度"),
    "tied": ("ボーリング限定", "柱状図限定"),
    "case": ("ケース", "荷重ケース", "load case"),
    "axial_kn": ("軸力", "支点反力", "axial", "load", "load_kn", "荷重", "N"),
    "note": NOTE_HEADERS,
}
_REQUIRED = ("support", "boring", "pile", "count")
PLAN_COLUMNS = ("x_m", "y_m", "cap", "angle_deg", "head_depth_m", "tied")
CASE = "case:"  # keeps a case that is called "count" apart from that column
_LEAST_FORCE_KN = 30  # less than the weight of a small cap
_PER_PILE = re.compile(
    r"(?:[1一]\s?本(?:当た?り|あたり)の?(?:長期|短期)?(?:軸力|荷重|反力|値)|(?:軸力|荷重|反力)は杭?\s?[1一]\s?本(?:当た?り|あたり)"
    r"|(?:軸力|荷重|反力)表?\s?\(杭?\s?[1一]\s?本(?:当た?り|あたり)|(?:loads?|forces?|reactions?) (?:are |is )?per pile)",
    re.IGNORECASE,
)
_MARKS = dict.fromkeys(("true", "yes", "1", "○", "〇", "する", "はい"), True) | dict.fromkeys(
    ("", "false", "no", "0", "×", "しない", "いいえ"), False
)
_TIED_TO_NOTHING = Message(
    "tied-to-no-boring",
    "限定するボーリングがありません。この行の boring を入力してください。",
    "There is no boring to tie this support to. Give this row's boring.",
)
_COUNT, _FORCE, _PLACE = (1, 1000), (-1e6, 1e6), (-FARTHEST_M, FARTHEST_M)


class Names(NamedTuple):
    """What the project defines. `cases` has each one's term.

    `caps` has each one's number of piles, if it places them, and `places_m` each boring that has a place.
    Where the piles are yet `to_be_sized`, every support has one of the first type, whatever the table says.
    """

    cases: Mapping[str, object]
    borings: Collection[str]
    piles: Collection[str]
    caps: Mapping[str, int | None] = MappingProxyType({})
    places_m: Mapping[str, tuple[float, float]] = MappingProxyType({})
    to_be_sized: bool = False

    @property
    def case_spellings(self) -> dict[str, str]:
        """長期 stands for the long-term case if there is just one, and so on."""
        terms = list(self.cases.values())
        by_term = {
            words.ja: name
            for name, term in self.cases.items()
            for key, words in TERM_NAMES.items()
            if term == key and terms.count(key) == 1
        }
        return by_term | {name: name for name in self.cases}

    @property
    def columns(self) -> dict[str, Known]:
        fixed = {
            text: Known(key, unit_of(key)) for key, others in _HEADERS.items() for text in (key, *others)
        }
        spellings = self.case_spellings.items()
        return fixed | {
            f"{text}{end}": Known(CASE + name, "kN") for end in ("軸力", "") for text, name in spellings
        }


def with_totals(reading: Reading, supports: Sequence[Support]) -> Reading:
    """The account of a table of loads, with the sums that a building program prints too."""
    cases = supports[0].axial_kn if supports else {}
    totals = tuple((case, math.fsum(support.axial_kn[case] for support in supports)) for case in cases)
    largest = max((abs(force) for support in supports for force in support.axial_kn.values()), default=0.0)
    warnings = reading.warnings
    if 0 < largest < _LEAST_FORCE_KN:
        warnings += (
            Message(
                "forces-very-small",
                f"軸力が最大でも {largest:g} kN です。単位が MN や tf でないか確認してください。",
                f"No force is over {largest:g} kN. Check that they are not in MN or tf.",
                largest_kn=largest,
            ),
        )
    return replace(reading, supports=len(supports), totals_kn=totals, warnings=warnings)


def table_problems(table: Table) -> Iterator[Problem]:
    """Signs that the forces are not what they seem, whatever the project defines."""
    yield from doubtful_points(table)
    counts = (read_number(table.values(row).get("count")) or 1 for row in table.data_rows)
    said = [note for note in table.notes if _PER_PILE.search(normalise(note[2][:500]))]
    if said and not table.choice.unit and any(count > 1 for count in counts):
        row, column, text = said[0]
        message = Message(
            "forces-per-pile",
            f"{messages.quoted(text)} とあり、杭 1 本あたりの軸力とも読めます。",
            f"{messages.quoted(text)} suggests that the forces are for each pile.",
            note=text,
        )
        fix = Text(
            "支点全体の値であれば、この記載を削除してください。",
            "If they are the whole support's, remove this note.",
        )
        message = message.then(PER_PILE).then(table.choice.fix("unit", "kN", fix))
        yield Problem(message, table.grid.place(row, column), str(table.path))


def supports_in(table: Table, names: Names) -> list[Support]:
    """The supports, from a row for each support, or a row for each support and case."""
    is_long = any(column.key == "case" for column in table.columns)
    (limits.SITUATIONS if is_long else limits.SUPPORTS).require(len(table.data_rows), table.path)
    problems = [*_header_problems(table, names, is_long), *table_problems(table)]
    groups = _rows_by_support(table, is_long)
    limits.SUPPORTS.require(len(groups), table.path)
    limits.SITUATIONS.require(len(groups) * len(names.cases), table.path)
    supports: dict[str, Support] = {}
    places: dict[tuple[float, float], str] = {}
    has_places = {"x_m", "y_m"} <= {column.key for column in table.columns}
    for readers in groups:
        first = readers[0]
        place = (first.number("x_m", _PLACE), first.number("y_m", _PLACE)) if has_places else None
        cap = first.choice("cap", names.caps) if "cap" in first.values else None
        in_cap = names.caps.get(cap or "")
        is_nearest = bool(place and "boring" not in first.values and _may_choose_borings(names))
        support = Support(
            first.name("support"),
            _nearest_boring(place, names) if place and is_nearest else first.choice("boring", names.borings),
            next(iter(names.piles)) if names.to_be_sized else first.choice("pile", names.piles),
            (in_cap or 1) if names.to_be_sized else first.count(cap, in_cap),
            _forces_by_row(readers, names)
            if is_long
            else {case: first.number(CASE + case, _FORCE) for case in names.cases},
            " ".join(
                dict.fromkeys(name_in(reader.values["note"]) for reader in readers if "note" in reader.values)
            ),
            place_m=place,
            cap=cap,
            angle_deg=first.number("angle_deg", (-360, 360)) if "angle_deg" in first.values else 0.0,
            has_nearest_boring=is_nearest,
            head_depth_m=first.number("head_depth_m", HEAD_DEPTHS_M)
            if "head_depth_m" in first.values
            else None,
            is_tied=first.is_marked("tied"),
        )
        if support.is_tied and is_nearest:
            first.note("tied", _TIED_TO_NOTHING)
        if place and not first.problems and (other := places.setdefault(place, support.name)) != support.name:
            first.note(
                "x_m",
                Message(
                    "same-place",
                    f"支点 {other} と同じ位置（{place[0]:g}, {place[1]:g}）です。座標を直してください。",
                    f"Support {other} is at the same place, ({place[0]:g}, {place[1]:g}). Correct one of them.",
                    other=other,
                    place_m=place,
                ),
            )
        if support.name and supports.setdefault(normalise(support.name), support) is not support:
            first.note(
                "support",
                Message(
                    "name-repeated",
                    f"符号 {support.name} が重複しています。別の符号にしてください。",
                    f"{support.name} appears twice. Give each support its own name.",
                    name=support.name,
                ),
            )
        problems += [problem for reader in readers for problem in reader.problems]
    if problems:
        raise InputError(problems)
    limits.PILES.require(sum(support.count for support in supports.values()), table.path)
    return list(supports.values())


def _may_choose_borings(names: Names) -> bool:
    return len(names.borings) in (1, len(names.places_m))


def _nearest_boring(place_m: tuple[float, float], names: Names) -> str:
    """Of two that are as near, the first."""
    return min(
        names.borings, key=lambda name: round(math.dist(place_m, names.places_m.get(name, place_m)), 6)
    )


def _rows_by_support(table: Table, is_long: bool) -> list[list["_RowReader"]]:
    """Each support's rows. With a row for each case, one with no name continues the support above it."""
    readers = [_RowReader(table, row) for row in table.data_rows]
    if not is_long:
        return [[reader] for reader in readers]
    groups: dict[str, list[_RowReader]] = {}
    name = ""
    for reader in readers:
        name = normalise(name_in(reader.values.get("support"))) or name
        groups.setdefault(name, []).append(reader)
    return list(groups.values())


def _forces_by_row(readers: list["_RowReader"], names: Names) -> dict[str, float]:
    first, spellings, forces = readers[0], names.case_spellings, {}
    for reader in readers:
        for key in (*_REQUIRED[1:], *PLAN_COLUMNS):
            own, stated = (normalise(name_in(one.values.get(key))) for one in (reader, first))
            if own and stated and own != stated:
                reader.note(
                    key,
                    Message(
                        "rows-disagree",
                        f"{own} は、同じ支点の上の行の {stated} と異なります。そろえてください。",
                        f"{own} is not the {stated} of this support's first row. Make them agree.",
                        value=own,
                        first=stated,
                    ),
                )
        case = spellings.get(reader.choice("case", spellings), "")
        if case and case in forces:
            reader.note(
                "case",
                Message(
                    "case-repeated",
                    f"この支点のケース {case} は 2 行目です。1 行にしてください。",
                    f"This support has a second row for {case}. Keep one.",
                    key=case,
                ),
            )
        forces[case] = reader.number("axial_kn", _FORCE)
    if (absent := ", ".join(case for case in names.cases if case not in forces)) and "" not in forces:
        first.note(
            "support",
            Message(
                "case-lacking",
                f"この支点にはケース {absent} の行がありません。荷重がなければ 0 の行を加えてください。",
                f"This support has no row for {absent}. Add one, with 0 for no load.",
                key=absent,
            ),
        )
    return {case: forces.get(case, 0.0) for case in names.cases}


def _header_problems(table: Table, names: Names, is_long: bool) -> Iterator[Problem]:
    """The faults of the header. An unknown column is an error: it could be a load that would go unchecked."""
    wanted = [*_REQUIRED, *(("case", "axial_kn") if is_long else (CASE + case for case in names.cases))]
    present = {column.key for column in table.columns}
    wanted += ["x_m", "y_m"] * bool(present & {"x_m", "y_m"})
    spared = {"boring": "x_m" in present and _may_choose_borings(names), "count": "cap" in present}
    spared |= {"pile": True, "count": True} if names.to_be_sized else {}
    for key in wanted:
        if key not in present and not spared.get(key):
            name = key.removeprefix(CASE)
            what = Text("荷重ケース", "a load case") if key.startswith(CASE) else LABELS[key]
            message = Message(
                "column-missing",
                f"{name}（{what.ja}）の列がありません。追加してください。",
                f"There is no column for {name} ({what.en}). Add it.",
                key=name,
            )
            yield table.problem(table.header_row, None, message)
    for column in table.columns:
        if not column.key and looks_like_a_date(column.header):
            yield table.header_problem(column, made_a_date(column.header))
        elif column.key not in (*wanted, *PLAN_COLUMNS, "note"):
            message = Message(
                "column-not-a-case",
                f"列 {column.header} は [cases] にありません。ケースを定義するか、列を削除してください（メモの列は note）。",
                f"Column {column.header} is not in [cases]. Define that case or remove the column (remarks go under note).",
                header=column.header,
            )
            if is_long:
                message = Message(
                    "column-unknown",
                    f"列 {column.header} は使えません。削除してください（メモの列は note）。",
                    f"Column {column.header} is not known. Remove it (remarks go under note).",
                    header=column.header,
                )
            yield table.header_problem(
                column,
                message.then(messages.suggestion(column.header, [key.removeprefix(CASE) for key in wanted])),
            )


@lru_cache(maxsize=1024)
def _spelt_as(name: str, names: tuple[str, ...]) -> str | None:
    """The one name that differs only in the width of its letters, or in the leading zeros that Excel drops."""
    plain = normalise(name)
    matches = [known for known in names if normalise(known) == plain] or [
        known for known in names if known.isdecimal() and normalise(known).lstrip("0") == plain
    ]
    return matches[0] if len(matches) == 1 else None


_suggestion = lru_cache(maxsize=1024)(messages.suggestion)


class _RowReader:
    """Gives a stand-in for a bad cell and notes the problem, so that one pass finds them all."""

    def __init__(self, table: Table, row: int) -> None:
        self.table, self.row = table, row
        self.values: Mapping[str, str | float] = table.values(row)
        self.problems = list(table.row_problems(row))

    def _cell(self, key: str) -> str | float | None:
        if key not in self.values and any(column.key == key for column in self.table.columns):
            message = Message(
                "cell-empty", "セルが空です。値を入力してください。", "The cell is empty. Give a value."
            )
            if key.startswith(CASE) or key == "axial_kn":
                message = message.then(Text("荷重がなければ 0 と入力します。", "Write 0 for no load."))
            self.note(key, message)
        return (
            None if isinstance(cell := self.values.get(key), Unusable) else cell
        )  # that has its own message

    def note(self, key: str, message: Text) -> None:
        self.problems.append(self.table.problem(self.row, key, message))

    def name(self, key: str) -> str:
        if looks_like_a_date(name := name_in(self._cell(key))):
            self.note(key, made_a_date(name))
        return name

    def choice(self, key: str, names: Collection[str]) -> str:
        name = name_in(self._cell(key))
        if not name or name in names:
            return name
        if meant := _spelt_as(name, tuple(names)):
            return meant
        message = Message(
            "unknown-reference",
            f"{LABELS[key].ja} {name} はプロジェクトファイルにありません。",
            f"The project has no {LABELS[key].en} named {name}.",
            key=key,
            name=name,
        )
        self.note(
            key,
            made_a_date(name) if looks_like_a_date(name) else message.then(_suggestion(name, tuple(names))),
        )
        return name

    def number(self, key: str, limits: tuple[float, float]) -> float:
        cell = self._cell(key)
        if cell is not None and (
            fault := messages.number_fault("axial_kn" if key.startswith(CASE) else key, cell, *limits)
        ):
            self.note(key, fault)
        return read_number(cell) or 0.0

    def is_marked(self, key: str) -> bool:
        if (mark := normalise(name_in(self.values.get(key))).lower()) not in _MARKS:
            self.note(
                key,
                Message(
                    "not-valid",
                    f"{messages.quoted(mark)} は使えません。true（または ○）とするか、空欄にしてください。",
                    f"{messages.quoted(mark)} is not valid. Write true, or leave the cell empty.",
                    value=messages.quoted(mark),
                ),
            )
        return _MARKS.get(mark, False)

    def count(self, cap: str | None, in_cap: int | None) -> int:
        """The number of piles, which a cap that places them gives too."""
        if "count" not in self.values and in_cap:
            return in_cap
        if "cap" in (keys := [column.key for column in self.table.columns]) and "count" not in keys:
            self.note("cap", messages.missing("count"))
        count = self.number("count", _COUNT)
        if in_cap and count and count != in_cap:
            self.note(
                "count",
                Message(
                    "count-differs-from-cap",
                    f"{count:g} 本は、キャップ {cap} の piles_mm の {in_cap} 本と異なります。そろえてください。",
                    f"{count:g} is not the {in_cap} piles of cap {cap}'s piles_mm. Make them agree.",
                    count=count,
                    in_cap=in_cap,
                    key=cap,
                ),
            )
        if not count.is_integer():
            self.note(
                "count",
                Message(
                    "count-not-whole",
                    f"{count:g} は整数ではありません。杭の本数を入力してください。",
                    f"{count:g} is not a whole number. Give the number of piles.",
                    value=count,
                ),
            )
        return int(count)
