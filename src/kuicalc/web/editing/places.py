"""The places of a draft, such as `piles.P1.segments[2].wall_mm`, as the page finds them and as a user reads them."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from kuicalc.core.errors import Problem, kind_of
from kuicalc.core.schema.messages import missing
from kuicalc.core.text import Language, Text, as_text, say
from kuicalc.files.project.draft import NAMED, Draft
from kuicalc.files.project.loads import CASE
from kuicalc.mechanics.body.kinds import blank_segment
from kuicalc.mechanics.body.segment import segment_name
from kuicalc.web.editing.forms import field_label
from kuicalc.web.editing.merging import Location
from kuicalc.web.editing.wording import wording
from kuicalc.web.editing.workspace import Outdated, Workspace

_HOW_TO_BEGIN = {
    "borings": Text(
        "柱状図をこの画面にドロップするか、地層を入力してください。",
        "Drop a boring log on this page, or type the layers.",
    ),
    "piles": Text("工法を選んで、杭を追加してください。", "Choose a method, to add a pile."),
    "cases": Text(
        "軸力がありません。SS7 の結果 CSV か MIDAS の反力表をドロップするか、軸力表を貼り付けてください。",
        "There are no loads. Drop SS7's result CSV or MIDAS's reactions, or paste a table of them.",
    ),
}
_FILL_IN = Text("入力してください。", "Fill this in.")
_PART = re.compile(r"\[(\d+)\]|\.?(case:.*|[^.\[]+)")


def location_of(place: str, draft: Draft) -> Location:
    """A place's keys and indices. The draft tells where a name ends, as one may hold a point."""
    group, _, rest = place.partition(".")
    known = draft.data.get(group) if group in NAMED else None
    names = (name for name in known if f"{rest}.".startswith(f"{name}.")) if isinstance(known, dict) else ()
    name = max(names, key=len, default=None)
    head, tail = ((), place) if name is None else ((group, name), rest[len(name) :])
    return (*head, *(int(number) - 1 if number else key for number, key in _PART.findall(tail)))


def place_label(location: Location, draft: Draft) -> Text:
    """A place in words, such as "P1 / 上杭 / 厚さ"."""
    parts: list[Text] = []
    value: Any = draft.data | {"loads": draft.loads}
    parent = ""
    for depth, part in enumerate(location):
        if isinstance(part, int):
            rows = value if isinstance(value, list) else []
            value = rows[part] if 0 <= part < len(rows) else None
            if parent == "segments" and isinstance(value, dict):
                parts[-1] = segment_name(part, len(rows), _is_cast(value))
            elif parent == "loads" and isinstance(value, dict) and value.get("support"):
                parts[-1] = as_text(str(value["support"]))
            else:
                parts[-1:] = [one + Text(f" {part + 1} 行目", f", row {part + 1}") for one in parts[-1:]]
            continue
        value = value.get(part) if isinstance(value, dict) else None
        if depth == 1 and parent in NAMED:
            parts = [as_text(part)]
        elif part.startswith(CASE):
            parts.append(Text("軸力 ", "Force in ") + part.removeprefix(CASE))
        else:
            parts.append(field_label(part, parent) or as_text(part))
            parent = part
    return Text(" / ".join(part.ja for part in parts), " / ".join(part.en for part in parts))


def place_record(location: Location, draft: Draft, language: Language) -> dict[str, Any]:
    return {"path": location, "label": place_label(location, draft)[language]}


def _for_the_page(location: Location, message: Text, draft: Draft) -> tuple[Location, Text]:
    """A missing value needs no more than a word, as its label says what it is. An empty group is told how to begin."""
    for group, advice in _HOW_TO_BEGIN.items():
        if location == (group,) and not draft.data.get(group):
            return location, advice
    for tag in ("method", "kind"):
        if message == f"{tag}: " + missing(tag):
            return (*location, tag), _FILL_IN
    return location, _FILL_IN if location and message == missing(str(location[-1])) else message


def problem_records(
    problems: Iterable[Problem], workspace: Workspace, language: Language
) -> list[dict[str, Any]]:
    """Problems as the page shows them.

    `place` and `path` lead to the field, and `label` names it. `file` is empty for the project's own.
    Problems with the same `kind` are told as one.
    """
    try:
        draft = workspace.draft
    except Outdated:
        draft = Draft({}, [])
    tables = {
        workspace.shown_name(workspace.path.parent / name): key
        for key, name in draft.data.items()
        if isinstance(name, str)
    }
    kinds: dict[object, int] = {}
    records, worded = [], wording(draft, language)
    for problem in problems:
        place, message = say(problem.place, language), problem.message
        file = "" if problem.file in ("", str(workspace.path)) else workspace.shown_name(problem.file)
        if file or not isinstance(problem.place, str):
            # One in another file is mended where that file is named. Most of those are logs.
            where = {"path": [tables.get(file, "borings")] * bool(file), "label": place}
        else:
            location, message = _for_the_page(location_of(place, draft), message, draft)
            where = place_record(location, draft, language)
        records.append(
            where
            | {
                "place": place,
                "file": file,
                "message": worded(message),
                "kind": kinds.setdefault(kind_of(problem), len(kinds)),
            }
        )
    return records


def _is_cast(segment: Mapping[str, Any]) -> bool:
    return bool((blank := blank_segment(segment.get("kind"))) and blank.is_cast_in_place)
