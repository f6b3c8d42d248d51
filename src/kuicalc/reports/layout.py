"""Small pieces that several chapters share."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from kuicalc.core.text import Text
from kuicalc.document.blocks import Paragraph

T = TypeVar("T")
MOST_CASE_COLUMNS = 9
BORING = Text("ボーリング", "Boring")
NONE = Paragraph(Text("なし。", "None."))


def chunks(items: Sequence[T], most: int) -> Iterator[Sequence[T]]:
    return (items[start : start + most] for start in range(0, len(items), most))


def pile_title(name: str) -> Text:
    return Text("杭 ", "Pile ") + name
