"""`kuicalc fem … --table`: many cases over all cores. Each is saved as it ends, so a second run resumes."""

import json
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from kuicalc.cli import calc_table, output
from kuicalc.cli.options import TableFlags
from kuicalc.cli.progress import progress
from kuicalc.core.errors import CalculationError, MissingData, NoSolution
from kuicalc.core.schema import Model
from kuicalc.core.text import Language, Text
from kuicalc.core.version import __version__
from kuicalc.core.workers import as_finished
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.document.blocks import Paragraph
from kuicalc.document.identity import input_hash
from kuicalc.files.saving import make_folder, save
from kuicalc.files.tables.calculator_cases import read_cases, run_cases
from kuicalc.files.tables.choice import Choice

_NOT_RUN = Text(
    "中断されたため未計算です。同じコマンドで続きから再開できます。",
    "Interrupted before this case. The same command resumes.",
)


def _solve(calculator: Calculator[Any], inputs: Model) -> dict[str, Any]:
    answer, record = Answer(), {"inputs": inputs.model_dump()}
    try:
        calculator.work(inputs, answer)
    except CalculationError as error:
        return record | {"error": [error.reason.ja, error.reason.en]}
    warnings = [[note.ja, note.en] for note in answer.sheet.notes("warning")]
    return record | {"outputs": answer.outputs, "warnings": warnings, **answer.curves}


def _saved(file: Path) -> dict[str, Any] | None:
    with suppress(OSError, ValueError):
        record = json.loads(file.read_bytes())
        if isinstance(record, dict) and ("error" in record or {"outputs", "warnings"} <= set(record)):
            return record
    return None


def run_table(
    calculator: Calculator[Any],
    given: dict[str, Any],
    path: Path,
    flags: TableFlags,
    out: Path | None,
    reports: list[Path],
    as_json: bool,
    language: Language,
) -> int:
    folder = out or path.with_name(f"{path.stem}-fem")

    def file_of(inputs: Model) -> Path:
        """By the inputs, so that an edited row is run again and a moved one is not."""
        return folder / "cases" / f"{input_hash([__version__, repr(inputs)])[:20]}.json"

    def look_up(inputs: Model, answer: Answer) -> None:
        if (record := _saved(file_of(inputs))) is None:
            raise MissingData(_NOT_RUN)
        if "error" in record:
            raise NoSolution(Text(*record["error"]))
        answer.outputs |= record["outputs"]
        for warning in record["warnings"]:
            answer.sheet.warn(Text(*warning))

    cases: dict[Path, Model] = {}
    reading = replace(calculator, work=lambda inputs, _: cases.update({file_of(inputs): inputs}))
    list(run_cases(read_cases(path, calculator, Choice(*flags, "--")), reading, given))
    make_folder(folder / "cases")
    waiting = [file for file in cases if _saved(file) is None]
    if done := len(cases) - len(waiting):
        note = Text(
            f"{done} ケースは {folder} の計算済みの結果を使います。",
            f"Results for {done} cases are taken from {folder}.",
        )
        output.show([Paragraph(note)], language, as_error=True)
    with suppress(KeyboardInterrupt), progress(calculator.title[language]) as show:
        for count, (index, record) in enumerate(
            as_finished(partial(_solve, calculator), map(cases.__getitem__, waiting)), 1
        ):
            save(waiting[index], json.dumps(record, ensure_ascii=False).encode())
            show(count / len(waiting))
    results = folder / "results.csv"
    status = calc_table.run_table(
        replace(calculator, work=look_up),
        given,
        path,
        flags,
        results,
        reports,
        as_json,
        language,
        also_print=True,
    )
    output.tell_saved([results], language)
    return status
