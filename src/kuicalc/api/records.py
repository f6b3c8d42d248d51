"""What the library's results share: plain values, their JSON, and their tables in a notebook."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from html import escape
from os import PathLike
from typing import Any, Self

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Message

File = str | PathLike[str]
Row = Mapping[str, Any]
_MOST_ROWS = 40
_DETACHED = Message(
    "result-is-a-copy",
    "複製した結果からは保存できません。もう一度計算してください。",
    "A copy of a result holds its values only. Run the job again.",
)


@dataclass(frozen=True, kw_only=True)
class Record:
    """A frozen result whose fields are the keys of its command's JSON."""

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with `--json`. A field that is optional is left out while it is None."""
        return {
            field.name: _plain(value)
            for field in fields(self)
            if (value := getattr(self, field.name)) is not None or field.default is not None
        }

    def _repr_html_(self) -> str:
        return notebook_tables(self.to_dict())

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @classmethod
    def _of(cls, values: Row, working: object = None) -> Self:
        """A result from the JSON's values.

        The `working` behind them, which a report needs, is no field and is never copied.
        """
        record = cls(
            **{key: tuple(value) if isinstance(value, list) else value for key, value in values.items()}
        )
        vars(record)["_kept"] = working
        return record

    @property
    def _working(self) -> Any:
        if (working := vars(self).get("_kept")) is None:
            raise InputError([Problem(_DETACHED)])
        return working


def _plain(value: Any) -> Any:
    if isinstance(value, Record):
        return value.to_dict()
    if isinstance(value, Mapping):
        return {key: _plain(part) for key, part in value.items()}
    return [*map(_plain, value)] if isinstance(value, list | tuple) else value


def given_only(inputs: Row) -> dict[str, Any]:
    """A caller's keyword arguments, less those that are None."""
    return {key: value for key, value in inputs.items() if value is not None}


def notebook_tables(values: Row) -> str:
    """HTML with a table of the single values, and one for each list."""
    return "\n".join(_tables(values, ""))


def _tables(values: Row, prefix: str) -> Iterator[str]:
    if single := [(key, value) for key, value in values.items() if not isinstance(value, dict | list)]:
        yield _table(prefix.rstrip("."), (), single)
    for key, value in values.items():
        if isinstance(value, dict):
            yield from _tables(value, f"{prefix}{key}.")
        elif isinstance(value, list) and value:
            rows = [row if isinstance(row, dict) else {"": row} for row in value]
            headers = list(dict.fromkeys(name for row in rows for name in row))
            more = f" (first {_MOST_ROWS} of {len(rows)})" * (len(rows) > _MOST_ROWS)
            yield _table(
                prefix + key + more, headers, [[*map(row.get, headers)] for row in rows[:_MOST_ROWS]]
            )


def _table(caption: str, headers: Sequence[str], rows: Sequence[Sequence[Any]]) -> str:
    head = "".join(f"<th>{escape(header)}</th>" for header in headers if header)
    body = "".join(f"<tr>{''.join(f'<td>{escape(_shown(cell))}</td>' for cell in row)}</tr>" for row in rows)
    return f"<table><caption>{escape(caption)}</caption><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"


def _shown(cell: Any) -> str:
    if isinstance(cell, dict):
        return ", ".join(f"{key}: {_shown(part)}" for key, part in cell.items() if part is not None)
    if isinstance(cell, list):
        return "; ".join(map(_shown, cell[:3])) + " …" * (len(cell) > 3)
    return "" if cell is None else f"{cell:.6g}" if isinstance(cell, float) else str(cell)
