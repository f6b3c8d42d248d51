"""The table [accepted]: for each check a reason, or a reason with the supports and cases that it is limited to."""

import csv
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from kuicalc.core.errors import Problem
from kuicalc.core.schema import messages
from kuicalc.core.schema.number import normalise
from kuicalc.core.text import Message, Text
from kuicalc.design.checks import CHECKS, TITLES
from kuicalc.design.input.acceptance import Acceptance

LIMITS = ("supports", "cases")
_NOUNS = {"supports": Text("支点", "support"), "cases": Text("ケース", "case")}
_OF_PILES = {check.name for check in CHECKS}
# The checks of the whole building whose doubts are each about some cases.
_BY_CASE = ("load-cases", "load-totals")
_SEPARATOR = re.compile(r'("[^"]*")|[,，、\r\n]')


def limits_of(check: str) -> tuple[str, ...]:
    """What the acceptance of a check may be limited to."""
    return LIMITS if check in _OF_PILES else ("cases",) if check in _BY_CASE else ()


def names_in(cell: str) -> list[str]:
    """The names that a workbook's cell lists. One with a comma in it is in quotes."""
    (row,) = csv.reader([_SEPARATOR.sub(lambda match: match[1] or ",", cell)], skipinitialspace=True)
    return [name.strip() for name in row if name.strip()] or [cell]


def names_cell(names: Iterable[object]) -> str:
    return ", ".join(
        '"' + name.replace('"', '""') + '"' if re.search(r'[,，、"\r\n]', name) else name
        for name in map(str, names)
    )


def read_acceptances(
    table: Mapping[str, Any],
    supports: Sequence[str],
    cases: Sequence[str],
    path: Path,
    problems: list[Problem],
) -> dict[str, Acceptance]:
    """The sound entries. With no `supports` or `cases`, as when those have faults of their own, names are not looked up."""
    known = {
        key: {normalise(name): name for name in names} | {name: name for name in names}
        for key, names in zip(LIMITS, (supports, cases), strict=True)
    }
    found = {}
    for check, stated in table.items():
        entry = stated if isinstance(stated, dict) else {"reason": stated}
        faults = list(_faults(check, entry, known))
        for key, message in faults:
            place = f"accepted.{check}.{key}" if key and entry is stated else f"accepted.{check}"
            problems.append(Problem(message, place, str(path)))
        if not faults:
            limits = (
                tuple(dict.fromkeys(_own_name(name, known[key]) or "" for name in entry.get(key, ())))
                for key in LIMITS
            )
            found[check] = Acceptance(entry["reason"].strip(), *limits)
    return found


def _own_name(name: str | int, known: Mapping[str, str]) -> str | None:
    """A name as the project spells it, whatever the width of its letters here."""
    return known.get(str(name)) or known.get(normalise(str(name)))


def _faults(
    check: str, entry: Mapping[str, Any], known: Mapping[str, Mapping[str, str]]
) -> Iterator[tuple[str, Text]]:
    if check not in TITLES:
        unknown = Message(
            "unknown-check",
            f"{check} という検定はありません。",
            f"There is no check named {check}.",
            key=check,
        )
        yield "", unknown.then(messages.suggestion(check, TITLES))
        return
    if "reason" not in entry:
        yield "reason", messages.missing("reason")
    for key, value in entry.items():
        if key in LIMITS:
            yield from ((key, fault) for fault in _faults_of_names(check, key, value, known[key]))
        elif key != "reason":
            yield key, messages.unknown_key(key, ("reason", *LIMITS))
        elif not isinstance(value, str) or not value.strip():
            quoted = messages.quoted(value)
            yield (
                key,
                Message(
                    "not-a-reason",
                    f'{quoted} は理由になりません。計算書に載せる理由を "…" で囲んで入力してください。',
                    f'{quoted} is no reason. Write the reason that the report is to print, in "quotes".',
                    value=quoted,
                ),
            )


def _faults_of_names(check: str, key: str, names: Any, known: Mapping[str, str]) -> Iterator[Text]:
    noun = _NOUNS[key]
    if key not in limits_of(check):
        yield Message(
            "check-of-the-whole-building",
            f"{TITLES[check].ja}は建物全体の検定のため、{noun.ja}では限定できません。この指定を削除してください。",
            f"{TITLES[check].en} is a check of the whole building, and cannot be limited by {noun.en}. Remove this key.",
            check=check,
        )
    elif not (isinstance(names, list) and names and all(type(name) in (str, int) for name in names)):
        example = next(iter(known.values()), "…")
        yield Message(
            "not-a-list-of-names",
            f'{noun.ja}の名前を ["{example}"] のように 1 つ以上並べてください。すべての{noun.ja}に適用する場合は、この指定を削除します。',
            f'List one or more {noun.en}s by name, as in ["{example}"]. To cover every {noun.en}, remove this key.',
            value=messages.quoted(names),
        )
    elif known:
        for name in (str(name) for name in names if not _own_name(name, known)):
            yield Message(
                f"unknown-{noun.en}",
                f"{noun.ja} {name} はありません。",
                f"There is no {noun.en} named {name}.",
                key=name,
            ).then(messages.suggestion(name, dict.fromkeys(known.values())))
