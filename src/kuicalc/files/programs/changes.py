"""What an import would change in a project, value by value."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from kuicalc.files.programs.building import Keys
from kuicalc.files.programs.revision import Job
from kuicalc.files.project.loads import CASE

_IDENTITY = {
    "loads": ("support",),
    "beams": ("from", "to"),
    "grid": ("name",),
    "moments": ("support", "case"),
    "offsets": ("support", "pile_number"),
}


class Change(NamedTuple):
    """A value of a `table` such as `loads` or `cases`. With no `key`, a whole entry is added or removed."""

    table: str
    name: str
    key: str | None
    before: Any
    after: Any


def _by_name(table: str, rows: list[Keys]) -> dict[str, Keys]:
    keys = _IDENTITY[table]
    order = sorted if table == "beams" else list
    return {
        " / ".join(order(str(row.get(key, 1)) for key in keys)): {
            key.removeprefix(CASE): value for key, value in row.items() if key not in keys and value != ""
        }
        for row in rows
    }


def _entries(job: Job) -> dict[str, Mapping[str, Keys]]:
    groups = {key: job.data.get(key, {}) for key in ("cases", "borings", "piles", "caps")}
    rows = {key: _by_name(key, own) for key, own in {"loads": job.loads, **job.tables}.items()}
    top = {key: job.data.get(key) for key in ("title", "zone_factor")}
    return {"": {"": top}, "foundation": {"": job.data.get("foundation", {})}, **groups, **rows}


def changes_between(old: Job, new: Job) -> Iterator[Change]:
    before, after = _entries(old), _entries(new)
    for table in {**after, **before}:
        were, are = before.get(table, {}), after.get(table, {})
        for name in {**were, **are}:
            if name not in were or name not in are:
                yield Change(table, name, None, were.get(name), are.get(name))
            else:
                for key in {**were[name], **are[name]}:
                    if (was := were[name].get(key)) != (now := are[name].get(key)):
                        yield Change(table, name, key, was, now)
