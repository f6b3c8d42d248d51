"""An XML file's own bytes, changed only where elements are taken out or put in."""

import codecs
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.sax.saxutils import quoteattr

_TOKEN = re.compile(
    r"""<!--.*?-->|<!\[CDATA\[.*?]]>|<[?!][^>]*>|<(/?)([^\s/>]+)(?:"[^"]*"|'[^']*'|[^'">])*+>""", re.DOTALL
)
_CONTROLS = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


class New(NamedTuple):
    """An element to put in. An attribute that is None is left out."""

    tag: str
    values: Mapping[str, object] = {}
    children: Sequence["New"] = ()

    def lines(self, prefix: str) -> Iterator[str]:
        texts = {
            key: f"{value:.10g}" if isinstance(value, float) else str(value)
            for key, value in self.values.items()
            if value is not None
        }
        values = "".join(f" {key}={quoteattr(_CONTROLS.sub(' ', text))}" for key, text in texts.items())
        yield f"<{prefix}{self.tag}{values}{'>' if self.children else ' />'}"
        yield from (f"  {line}" for child in self.children for line in child.lines(prefix))
        yield from [f"</{prefix}{self.tag}>"] * bool(self.children)


@dataclass
class Place:
    """Where an element begins, where its start tag ends, and where it ends."""

    prefix: str
    tag: str
    start: int
    inside: int
    end: int = 0
    children: list["Place"] = field(default_factory=list)

    def named(self, *tags: str) -> list["Place"]:
        return [child for child in self.children if child.tag in tags]


class Markup:
    """A file that is known to be well formed.

    No byte of a Japanese letter is one of XML's signs, so Latin-1 finds the tags in any 8-bit encoding, and keeps each byte.
    """

    def __init__(self, content: bytes) -> None:
        is_wide = b"\0" in content[:8]
        is_big = content.startswith((codecs.BOM_UTF16_BE, b"\0"))
        self._encoding = ("utf-16-be" if is_big else "utf-16-le") if is_wide else "latin-1"
        self._text = content.decode(self._encoding)
        self._newline = "\r\n" if "\r\n" in self._text else "\n"
        self._edits: list[tuple[int, int, str]] = []
        opened = [Place("", "", 0, 0)]
        for token in _TOKEN.finditer(self._text):
            if token[1]:
                opened.pop().end = token.end()
            elif token[2]:
                prefix, colon, tag = token[2].rpartition(":")
                opened[-1].children.append(
                    place := Place(prefix + colon, tag, token.start(), token.end(), token.end())
                )
                opened += [] if token[0].endswith("/>") else [place]
        self.root = opened[0].children[0]

    def _space_before(self, place: Place) -> str:
        before = self._text[max(place.start - 200, 0) : place.start]
        return before[len(before.rstrip(" \t\r\n")) :]

    def remove(self, place: Place) -> None:
        self._edits.append((place.start - len(self._space_before(place)), place.end, ""))

    def insert(self, parent: Place, after: Place | None, elements: Sequence[New]) -> None:
        """Put elements after one of a parent's children, or first. Their letters are written as references, which suit any encoding."""
        indent = self._newline + self._space_before(parent).rpartition("\n")[2]
        text = "".join(f"{indent}  {line}" for element in elements for line in element.lines(parent.prefix))
        text = text.encode("ascii", "xmlcharrefreplace").decode()
        if parent.inside == parent.end:  # written as <Tag />, and so filled in one call
            self._edits.append((parent.end - 2, parent.end, f">{text}{indent}</{parent.prefix}{parent.tag}>"))
        else:
            at = after.end if after else parent.inside
            self._edits.append((at, at, text))

    def content(self) -> bytes:
        parts, done = [], 0
        for start, end, text in sorted(self._edits, key=lambda edit: edit[:2]):
            parts += [self._text[done:start], text]
            done = max(done, end)
        return "".join([*parts, self._text[done:]]).encode(self._encoding)
