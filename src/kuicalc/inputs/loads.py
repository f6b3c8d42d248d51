"""The table of supports and their axial forces."""

from collections.abc import Collection, Iterator, Mapping
from pathlib import Path

from kuicalc.design.project import Support
from kuicalc.errors import InputError, Problem
from kuicalc.inputs.files import Files
from kuicalc.inputs.table import NOTE_HEADERS, Known, Table, name_in, read_table
from kuicalc.schema import messages
from kuicalc.schema.glossary import LABELS
from kuicalc.schema.number import normalise, read_number
from kuicalc.text import Text

_HEADERS = {
    "support": ("符号", "支点", "柱符号", "基礎符号"),
    "boring": ("ボーリング", "柱状図", "地盤"),
    "pile": ("杭種", "杭符号", "杭"),
    "count": ("本数", "杭本数"),
    "note": NOTE_HEADERS,
}
_REQUIRED = ("support", "boring", "pile", "count")
_CASE = "case:"  # keeps a case that is called "count" apart from that column
_COUNT, _FORCE = (1, 1000), (-1e6, 1e6)


def read_loads(
    files: Files, path: Path, cases: Collection[str], borings: Collection[str], piles: Collection[str]
) -> list[Support]:
    known = {header: Known(key) for key, others in _HEADERS.items() for header in (key, *others)}
    table = read_table(files, path, known | {name: Known(_CASE + name, "kN") for name in cases})
    problems = list(_header_problems(table, cases))
    supports: dict[str, Support] = {}
    for row in table.data_rows:
        reader = _RowReader(table, row)
        support = Support(
            reader.name("support"),
            reader.choice("boring", borings),
            reader.choice("pile", piles),
            reader.count(),
            {case: reader.number(_CASE + case, _FORCE) for case in cases},
        )
        if support.name and supports.setdefault(normalise(support.name), support) is not support:
            message = Text(
                f"符号 {support.name} が重複しています。別の符号にしてください。",
                f"{support.name} appears twice. Give each support its own name.",
            )
            reader.problems.append(table.problem(row, "support", message))
        problems += reader.problems
    if problems:
        raise InputError(problems)
    return list(supports.values())


def _header_problems(table: Table, cases: Collection[str]) -> Iterator[Problem]:
    """An unknown column is an error: it could be a load that would go unchecked."""
    present = {column.key for column in table.columns}
    for key in (*_REQUIRED, *(_CASE + case for case in cases)):
        if key not in present:
            name = key.removeprefix(_CASE)
            what = Text("荷重ケース", "a load case") if key.startswith(_CASE) else LABELS[key]
            message = Text(
                f"{name}（{what.ja}）の列がありません。追加してください。",
                f"There is no column for {name} ({what.en}). Add it.",
            )
            yield table.problem(table.header_row, None, message)
    for column in table.columns:
        if column.key is None:
            message = Text(
                f"列 {column.header} は [cases] にありません。ケースを定義するか、列を削除してください（メモの列は note）。",
                f"Column {column.header} is not in [cases]. Define that case or remove the column (remarks go under note).",
            )
            yield table.header_problem(
                column, message.then(messages.suggestion(column.header, [*_REQUIRED, *cases]))
            )


class _RowReader:
    """Gives a stand-in for a bad cell and notes the problem, so that one pass finds them all."""

    def __init__(self, table: Table, row: int) -> None:
        self.table, self.row = table, row
        self.values: Mapping[str, str | float] = table.values(row)
        self.problems = list(table.row_problems(row))

    def _cell(self, key: str) -> str | float | None:
        if key not in self.values and any(column.key == key for column in self.table.columns):
            message = Text("セルが空です。値を入力してください。", "The cell is empty. Give a value.")
            if key.startswith(_CASE):
                message = message.then(Text("荷重がなければ 0 と入力します。", "Write 0 for no load."))
            self._note(key, message)
        return self.values.get(key)

    def _note(self, key: str, message: Text) -> None:
        self.problems.append(self.table.problem(self.row, key, message))

    def name(self, key: str) -> str:
        return name_in(self._cell(key))

    def choice(self, key: str, names: Collection[str]) -> str:
        name = self.name(key)
        if not name or name in names:
            return name
        if len(matches := [known for known in names if normalise(known) == normalise(name)]) == 1:
            return matches[0]
        message = Text(
            f"{LABELS[key].ja} {name} はプロジェクトファイルにありません。",
            f"The project has no {LABELS[key].en} named {name}.",
        )
        self._note(key, message.then(messages.suggestion(name, names)))
        return name

    def number(self, key: str, limits: tuple[float, float]) -> float:
        cell = self._cell(key)
        if cell is not None and (
            fault := messages.number_fault("axial_kn" if key.startswith(_CASE) else key, cell, *limits)
        ):
            self._note(key, fault)
        return read_number(cell) or 0.0

    def count(self) -> int:
        count = self.number("count", _COUNT)
        if not count.is_integer():
            self._note(
                "count",
                Text(
                    f"{count:g} は整数ではありません。杭の本数を入力してください。",
                    f"{count:g} is not a whole number. Give the number of piles.",
                ),
            )
        return int(count)
