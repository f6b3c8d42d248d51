"""A project for other programs: its drawings and lists, and its piles in an ST-Bridge model."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from kuicalc.api.records import File
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Language, Message, Text

if TYPE_CHECKING:
    from kuicalc.design.results.outcome import Outcome

DRAWING_ENDINGS = (".dxf", ".pdf", ".svg", ".xlsx")
_NO_PLAN = Message(
    "no-plan",
    "支点に座標がないため、杭伏図は描いていません。軸力表に x_m と y_m を入力してください。",
    "The supports have no places, so there is no pile plan. Give x_m and y_m in the loads.",
)


def draw(
    project: File | Mapping[str, Any],
    out: File | Iterable[File],
    *,
    language: Language | None = None,
    folder: File | None = None,
) -> list[str]:
    """Save the pile plan, the lists and the elevations as .dxf, .pdf or .svg, or the lists as .xlsx. Returns any warnings.

    The project is checked first, and each sheet shows the verdict. Raises `InputError` with every fault in the input.
    """
    from kuicalc.api.source import opened
    from kuicalc.design.evaluation import check_project
    from kuicalc.files.reader import gathering
    from kuicalc.files.saving import save

    targets = [Path(out)] if isinstance(out, str | PathLike) else [*map(Path, out)]
    source = opened(project, folder)
    _require_targets(targets, DRAWING_ENDINGS, source.inputs)
    outcome, spoken, problems = check_project(source.project), source.language(language), list[Problem]()
    for target in dict.fromkeys(targets):
        with gathering(problems, target):
            save(target, drawing_bytes(outcome, target.suffix.lower(), spoken))
    if problems:
        raise InputError(problems)
    return [text[spoken] for text in [_NO_PLAN] * (not source.project.has_plan) + _unless_ok(outcome)]


def drawing_bytes(outcome: "Outcome", ending: str, language: Language) -> bytes:
    from kuicalc.document.formats import document_bytes
    from kuicalc.document.formats.sheet_files import sheets_bytes
    from kuicalc.reports.drawings import drawing_sheets
    from kuicalc.reports.drawings.lists import list_document

    day = date.today()
    if ending == ".xlsx":
        return document_bytes(list_document(outcome, day), ending, language)
    return sheets_bytes(drawing_sheets(outcome, language, day), ending, day)


def write_st_bridge(
    project: File | Mapping[str, Any],
    model: File,
    out: File,
    *,
    language: Language | None = None,
    folder: File | None = None,
) -> list[str]:
    """Save a copy of an ST-Bridge 2.0 or 2.1 `model` with the project's piles, and all else as it was. Returns any warnings.

    Raises `InputError` if a support has no node in the model, or a pile has a shape that ST-Bridge lacks.
    """
    from kuicalc.api.source import opened
    from kuicalc.design.evaluation import check_project
    from kuicalc.files.programs.st_bridge.writer import with_piles
    from kuicalc.files.saving import save

    source = opened(project, folder)
    _require_targets([Path(out)], (".stb", ".xml"), (*source.inputs, Path(model)))
    content, warnings = with_piles(source.project, Path(model))
    warnings += _unless_ok(check_project(source.project))
    save(Path(out), content)
    return [text[source.language(language)] for text in warnings]


def _unless_ok(outcome: "Outcome") -> list[Text]:
    from kuicalc.document.blocks import VERDICT_WORDS

    verdict = VERDICT_WORDS[outcome.verdict]
    warning = Text(
        f"この設計の検定結果は「{verdict.ja}」です。kuicalc check で確認してください。",
        f"This design's verdict is {verdict.en}. kuicalc check tells why.",
    )
    return [warning] * (outcome.verdict != "ok")


def _require_targets(targets: Sequence[Path], endings: Sequence[str], inputs: Sequence[Path]) -> None:
    from kuicalc.files.saving import is_same_file

    names = ", ".join(endings)
    message = Message(
        "bad-target",
        f"入力ファイルとは別の、{names} のいずれかで終わる名前を指定してください。",
        f"Give a name that ends in one of {names}, and is not an input's.",
    )
    if bad := [
        t for t in targets if t.suffix.lower() not in endings or any(is_same_file(t, file) for file in inputs)
    ]:
        raise InputError(Problem(message, file=str(target)) for target in bad)
