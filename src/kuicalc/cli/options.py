"""Options that several commands share, with their help in one language."""

from typing import Any

import typer

from kuicalc.api.messages import (
    InputError,
    Language,
    Message,
    Problem,
    Text,
    goes_with,
)

_TABLE_FLAGS = ("--sheet", "--range", "--unit")
TableFlags = tuple[str | None, str | None, str | None]


class Shared:
    """`chosen` is the language that was given before the command's name, if one was."""

    def __init__(self, language: Language) -> None:
        self.language = language
        self.chosen: Language | None = None
        self.project = self.argument("プロジェクトファイル。", "The project file.")
        self.lang = self.option("--lang", "表示する言語。", "Language of the output.")
        self.json = self.option("--json", "結果を JSON で出力します。", "Print the result as JSON.")
        self.report = self.option(
            "--report",
            "計算書を保存します（.pdf、.html、.xlsx）。複数指定できます。",
            "Save the report as .pdf, .html or .xlsx. May be repeated.",
            "FILE",
        )
        self.table = self.option(
            "--table",
            "1 行 1 ケースの表（CSV、xlsx）。",
            "A table with a case in each row (CSV or xlsx).",
            "FILE",
        )
        self.sheet = self.option("--sheet", "表のあるシート。", "The sheet that has the table.", "NAME")
        self.range = self.option(
            "--range", "表のセル範囲（見出しを含む）。", "The table's cells, with its header.", "A3:I20"
        )
        self.unit = self.option(
            "--unit",
            "表に単位がないか、2 通りに読めるときの単位（tf など）。",
            "The table's unit, such as tf, where it states none or two.",
            "UNIT",
        )
        self.values = typer.Argument(metavar="[KEY=VALUE]...")

    def say(self, ja: str, en: str) -> str:
        return Text(ja, en)[self.language]

    def option(self, flag: str, ja: str, en: str, metavar: str | None = None) -> Any:
        return typer.Option(flag, help=self.say(ja, en), metavar=metavar)

    def argument(self, ja: str, en: str) -> Any:
        return typer.Argument(help=self.say(ja, en))


def require_table(flags: TableFlags, table: object) -> None:
    if table is None and (given := [flag for flag, value in zip(_TABLE_FLAGS, flags, strict=True) if value]):
        raise InputError(goes_with(flag, "--table") for flag in given)


def read_assignments(assignments: list[str]) -> dict[str, str]:
    """The KEY=VALUE arguments of a command. `KEY=` with nothing after it leaves the key out."""
    given: dict[str, str] = {}
    problems = []
    for assignment in assignments:
        key, sign, value = (part.strip() for part in assignment.replace("＝", "=").partition("="))
        if not sign or not key:
            problems.append(
                Problem(
                    Message(
                        "not-an-assignment",
                        "項目=値 の形で、空白を入れずに入力してください。",
                        "Write KEY=VALUE, with no spaces.",
                    ),
                    assignment,
                )
            )
        elif key in given:
            problems.append(
                Problem(
                    Message(
                        "given-twice",
                        "2 回指定されています。1 つにしてください。",
                        "This is given twice. Keep one.",
                    ),
                    key,
                )
            )
        given[key] = value
    if problems:
        raise InputError(problems)
    return {key: value for key, value in given.items() if value}
