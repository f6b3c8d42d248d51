"""Many finite element analyses over all cores. Each is saved as it ends, so a second run resumes."""

import json
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from kuicalc.api.calculators import TableChoice
from kuicalc.api.case_table import CaseTable
from kuicalc.api.running import Watch
from kuicalc.api.solids import Solid
from kuicalc.core.errors import CalculationError, MissingData, NoSolution
from kuicalc.core.schema import Model
from kuicalc.core.text import Language, Message, Text
from kuicalc.core.version import __version__
from kuicalc.core.workers import as_finished
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.document.identity import input_hash
from kuicalc.files.saving import make_folder, save
from kuicalc.files.tables.calculator_cases import read_cases, run_cases
from kuicalc.files.tables.choice import Choice

_NOT_RUN = Message(
    "case-not-run",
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


class FemTable:
    """A table of analyses, whose results are kept in `folder`. `reused` counts those that are there already."""

    def __init__(self, solid: Solid, path: Path, choice: TableChoice, out: Path | None) -> None:
        self._solid, self._path, self._choice = solid, path, choice
        self.folder = out or path.with_name(f"{path.stem}-fem")
        cases: dict[Path, Model] = {}
        listing = replace(
            solid.calculator, work=lambda inputs, _: cases.update({self._file_of(inputs): inputs})
        )
        list(run_cases(read_cases(path, listing, Choice(*choice)), listing, solid.given))
        make_folder(self.folder / "cases")
        self._waiting = {file: inputs for file, inputs in cases.items() if _saved(file) is None}
        self.reused = len(cases) - len(self._waiting)

    def _file_of(self, inputs: Model) -> Path:
        """Where one case's result is kept.

        A case's file is named by its inputs, so that an edited row is run again and a moved one is not.
        """
        return self.folder / "cases" / f"{input_hash([__version__, repr(inputs)])[:20]}.json"

    def solve(self, watch: Watch) -> None:
        files, solved = (
            list(self._waiting),
            as_finished(partial(_solve, self._solid.calculator), self._waiting.values()),
        )
        for count, (index, record) in enumerate(solved, 1):
            save(files[index], json.dumps(record, ensure_ascii=False).encode())
            watch(count / len(files))

    def results(self, language: Language) -> CaseTable:
        calculator = replace(self._solid.calculator, work=self._look_up)
        return CaseTable(calculator, self._solid.given, self._path, self._choice, language)

    def _look_up(self, inputs: Model, answer: Answer) -> None:
        if (record := _saved(self._file_of(inputs))) is None:
            raise MissingData(_NOT_RUN)
        if "error" in record:
            raise NoSolution(Text(*record["error"]))
        answer.outputs |= record["outputs"]
        for warning in record["warnings"]:
            answer.sheet.warn(Text(*warning))
