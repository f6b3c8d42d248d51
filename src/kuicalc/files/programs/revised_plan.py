"""The plan's tables with the files' rows taken into them. What the engineer typed stays, and is told."""

from collections.abc import Hashable

from kuicalc.core.schema.number import read_number
from kuicalc.files.programs.building import UNKNOWN, Account, Keys
from kuicalc.files.programs.joining import tell_unmatched


def _is_same(one: object, other: object) -> bool:
    return one == other or (read_number(one) is not None and read_number(one) == read_number(other))


def _ends(beam: Keys) -> Hashable:
    return frozenset((str(beam.get("from")), str(beam.get("to"))))


def _label(beam: Keys) -> str:
    return f"{beam.get('from')}/{beam.get('to')}"


def _shown(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)


def revised_beams(
    own: list[Keys], given: list[Keys], recorded: list[Keys], supports: set[str], account: Account
) -> tuple[list[Keys], list[Keys]]:
    """The project's beams and their record. `supports` are those that the project had before."""
    mine, last = ({_ends(beam): beam for beam in beams} for beams in (own, recorded))
    rows, deleted, kept, overruled = [], [], [], []
    for beam in given:
        ends = _ends(beam)
        if own and ends in last and ends not in mine and {beam["from"], beam["to"]} <= supports:
            deleted.append(_label(beam))
            continue
        rows.append(row := beam | {key: cell for key, cell in mine.get(ends, {}).items() if cell != ""})
        for key in (key for key in beam if key not in ("from", "to") and not _is_same(row[key], beam[key])):
            difference = f"{_label(row)} {key} {_shown(row[key])} ≠ {_shown(beam[key])}"
            if ends not in last or _is_same(beam[key], last[ends].get(key)):
                kept.append(difference)
            else:
                overruled += [difference] * (not _is_same(row[key], last[ends].get(key)))
                row[key] = beam[key]
    in_files = {*map(_ends, given)}
    added = [beam for beam in own if _ends(beam) not in in_files and _ends(beam) not in last]
    for ja, en, names in (
        (
            "ファイルと異なる基礎梁の値（プロジェクトのまま。空欄にして取り込むとファイルの値になります）",
            "Beams' values that differ from the files', and are kept; clear one and import again to take the files'",
            kept,
        ),
        (
            "入力されていたが、ファイルの新しい値に置き換えた基礎梁の値",
            "Beams' values that were typed, and give way to the files' new ones",
            overruled,
        ),
        (
            "ファイルにないが残した基礎梁（不要なら削除してください）",
            "Beams that the files lack, which are kept; delete any that are gone",
            map(_label, added),
        ),
        (
            "プロジェクトで削除済みのため取り込まない基礎梁",
            "Beams that were deleted from the project, and stay so",
            deleted,
        ),
    ):
        tell_unmatched(account, ja, en, names)
    return rows + added, [last.get(_ends(beam), {}) | beam for beam in given]


def revised_grid(
    own: list[Keys], given: list[Keys], recorded: list[Keys], account: Account
) -> tuple[list[Keys], list[Keys]]:
    """The project's grid lines and their record."""
    notes = {str(line.get("name")): {"note": line["note"]} for line in own if "note" in line}
    imported = {line.get("name") for line in (*given, *recorded)}
    added = [line for line in own if str(line.get("name")) not in imported]
    tell_unmatched(
        account,
        "ファイルにないが残した通り芯",
        "Grid lines that the files lack, which are kept",
        (str(line.get("name")) for line in added),
    )
    rows = [line | notes.get(line["name"], {}) for line in given]
    return rows + added, [{"name": line["name"]} for line in given]


def _load(row: Keys) -> tuple[str, str]:
    return str(row.get("support")), str(row.get("case"))


def revised_moments(
    own: list[Keys], given: list[Keys], recorded: list[Keys], cases: set[str], account: Account
) -> tuple[list[Keys], list[Keys]]:
    """The project's column moments and their record. `cases` are those that the files have."""
    mine, rows = {_load(row): row for row in own}, []
    for moment in given:
        row = mine.get(_load(moment), {})
        signed = {  # where the files leave a sign open, the engineer's holds while the size does
            key: row[key]
            for key in ("mx_knm", "my_knm")
            if moment[key] == f"{UNKNOWN}{abs(read_number(row.get(key)) or 0):g}"
        }
        rows.append(row | moment | signed)
    in_files, revised = {*map(_load, given)}, cases if given else set()
    stale = {_load(row) for row in recorded if row.get("case") in revised}
    others = [row for row in own if _load(row) not in in_files and _load(row) not in stale]
    if cases:
        tell_unmatched(
            account,
            "柱の曲げモーメントを更新していないケース",
            "Cases whose column moments are not updated",
            dict.fromkeys(case for _, case in map(_load, others) if case not in revised),
        )
        tell_unmatched(
            account,
            "ファイルにないが残した柱の曲げモーメント",
            "Column moments that the files lack, which are kept",
            (f"{support} {case}" for support, case in map(_load, others) if case in revised),
        )
    record = [{"support": row["support"], "case": row["case"]} for row in given]
    return rows + others, record + [row for row in recorded if row.get("case") not in revised]
