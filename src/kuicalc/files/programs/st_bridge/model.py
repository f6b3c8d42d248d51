"""An ST-Bridge file's elements, with the spellings of 1.x, 2.0 and 2.1 made one."""

from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element

from kuicalc.core.errors import InputError
from kuicalc.core.schema import messages
from kuicalc.core.schema.number import read_number
from kuicalc.core.text import Message, Text
from kuicalc.files.reader import Files, refusal
from kuicalc.files.xml import read_xml

ROOT = "ST_BRIDGE"
EXPORT_AGAIN = Text(
    "元のプログラムで ST-Bridge を出力し直してください。", "Export ST-Bridge from the building program again."
)
_LARGEST = 1e9


@lru_cache(maxsize=4096)
def _folded(name: str) -> str:
    """1.x has idNode_start and StbNodeid where 2.x has id_node_start and StbNodeId."""
    return name.replace("_", "").lower()


class Item:
    """An element. Tags and attributes are asked for as 2.x spells them."""

    def __init__(self, element: Element, path: Path) -> None:
        self._element, self._path, self.tag = element, path, element.tag
        self._values = {_folded(key): value.strip() for key, value in element.attrib.items()}

    def text(self, *names: str) -> str:
        """The first of these attributes that has a value."""
        return next((value for name in names if (value := self._values.get(_folded(name)))), "")

    def number(self, *names: str) -> float | None:
        if not (text := self.text(*names)):
            return None
        if (number := read_number(text)) is None or abs(number) > _LARGEST:
            raise self.fault(names[0], messages.not_a_number(text))
        return number

    def offset(self, *names: str) -> float:
        return self.number(*names) or 0.0

    def required(self, name: str) -> float:
        if (number := self.number(name)) is None:
            raise self.fault(name, Message("attribute-missing", "値がありません。", "This has no value."))
        return number

    def within(self, *tags: str) -> Iterator["Item"]:
        """The elements with one of these tags at any depth, or all of them."""
        wanted = {*map(_folded, tags)}
        return (
            Item(element, self._path)
            for element in self._element.iter()
            if not tags or _folded(element.tag) in wanted
        )

    def having(self, *names: str) -> list["Item"]:
        """The elements within that have one of these attributes."""
        return [item for item in self.within() if item.text(*names)]

    def fault(self, attribute: str, message: Text) -> InputError:
        return refusal(
            self._path, message.then(EXPORT_AGAIN), f'{self.tag} id="{self.text("id")}", {attribute}'
        )


class Node(NamedTuple):
    id: str
    x: float
    y: float
    z: float


class Model:
    def __init__(self, files: Files, path: Path) -> None:
        self.path, self.root = path, Item(read_xml(files, path, EXPORT_AGAIN), path)
        self.version = self.root.text("version")
        model = next(self.root.within("StbModel"), None)
        if self.root.tag != ROOT or model is None:
            raise refusal(
                path,
                Message(
                    "no-model",
                    "ST-Bridge のモデル（StbModel）がありません。",
                    "This has no ST-Bridge model (StbModel).",
                ).then(EXPORT_AGAIN),
            )
        if self.version.partition(".")[0] not in ("1", "2"):
            raise refusal(
                path,
                Message(
                    "model-version-not-read",
                    f"ST-Bridge {self.version} は読めません。バージョン 2.0 で出力してください。",
                    f"ST-Bridge {self.version} is not read. Export version 2.0.",
                    version=self.version,
                ),
            )
        self._items: dict[str, list[Item]] = {}
        for item in model.within():
            self._items.setdefault(_folded(item.tag), []).append(item)
        self._by_id: dict[str, dict[str, Item]] = {}
        self.concrete = next(
            (c.text("strength_concrete", "concrete_strength") for c in self.root.within("StbCommon")), ""
        )

    def all(self, tag: str) -> list[Item]:
        return self._items.get(_folded(tag), [])

    def find(self, number: str, *tags: str) -> Item | None:
        """The element of one of these kinds that has this id."""
        for tag in tags:
            if tag not in self._by_id:
                self._by_id[tag] = {}
                for item in self.all(tag):
                    if self._by_id[tag].setdefault(item.text("id"), item) is not item:
                        raise item.fault(
                            "id",
                            Message("id-repeated", "同じ id が 2 回あります。", "This id appears twice."),
                        )
            if found := self._by_id[tag].get(number):
                return found
        return None

    def named_by(self, item: Item, attribute: str, *tags: str) -> Item:
        if (found := self.find(number := item.text(attribute), *tags)) is None:
            raise item.fault(
                attribute,
                Message(
                    "unknown-id",
                    f'{tags[0]} id="{number}" がありません。',
                    f'There is no {tags[0]} with id="{number}".',
                    key=tags[0],
                    id=number,
                ),
            )
        return found

    def node(self, item: Item, attribute: str = "id_node") -> Node:
        node = self.named_by(item, attribute, "StbNode")
        return Node(node.text("id"), node.required("X"), node.required("Y"), node.required("Z"))
