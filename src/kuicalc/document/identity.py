"""What ties a report to the run that made it."""

import hashlib
from collections.abc import Iterable
from datetime import date

from kuicalc.core.text import Text, Words
from kuicalc.core.version import __version__

PROGRAM, INPUT_HASH = Text("プログラム", "Program"), Text("入力のハッシュ値", "Hash of the inputs")


def input_hash(parts: Iterable[str]) -> str:
    """SHA-256 of the parts, sorted and a line each."""
    return hashlib.sha256("".join(f"{part}\n" for part in sorted(parts)).encode(errors="replace")).hexdigest()


def facts(day: date, inputs: Iterable[str]) -> list[tuple[Text, Words]]:
    return [
        (Text("作成日", "Date"), Text(f"{day.year}年{day.month}月{day.day}日", day.isoformat())),
        (PROGRAM, f"kuicalc {__version__}"),
        (INPUT_HASH, input_hash(inputs)),
    ]
