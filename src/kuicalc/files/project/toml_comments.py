"""A TOML file's comments, each tied to the table, key or entry of a list that it speaks of.

A comment speaks of what is on its own line, or else of the next thing below. One that closes a paragraph, with a
blank line or a bracket after it, stays under the line above.
"""

import re
import tomllib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

Location = tuple[str | int, ...]
_TOKEN = re.compile(
    r""""{3}(?:\\[\s\S]|[^\\])*?"{3,5}|\'\'\'[\s\S]*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|"""
    r"""#.*|[][{}=,\n]|(?:\d{4}-\d\d-\d\d (?=\d))?[^][{}=,\s#"']+"""
)


@dataclass
class _Item:
    """A header, a key with its value, or an entry of a list, and its first and last lines."""

    location: Location
    first: int
    last: int


class Comment(NamedTuple):
    """Whole lines `above` or `below` an item, or the end of its `first` or `last` line."""

    location: Location
    side: Literal["above", "first", "last", "below"]
    text: str


class _Scan:
    """The `items` of valid TOML, outer ones first, each line's comment in `remarks`, and the lines `in_strings`."""

    def __init__(self, text: str) -> None:
        self.items: list[_Item] = []
        self.remarks: dict[int, str] = {}
        self.in_strings: set[int] = set()
        self._line, self._ends_on = 0, 0  # the first and last lines of the token at hand
        self._tokens = self._without_remarks(text)
        self._counts: Counter[Location] = Counter()
        table: Location = ()
        for token in self._tokens:
            if token == "[":
                table = self._header()
            elif token != "\n":
                self._pair(table, token)

    def _without_remarks(self, text: str) -> Iterator[str]:
        for match in _TOKEN.finditer(text):
            if (token := match[0]).startswith("#"):
                self.remarks[self._line] = token
            else:
                self._ends_on = self._line + token.count("\n")
                if token != "\n":
                    self.in_strings.update(range(self._line + 1, self._ends_on))
                yield token
                self._line = self._ends_on

    def _key(self, token: str, end: str) -> Location:
        words = "".join([token, *iter(self._tokens.__next__, end)])
        if re.fullmatch(r"[\w.-]+", words):
            return tuple(words.split("."))
        parts, table = [], tomllib.loads(f"{words} = 0")
        while table:
            ((part, table),) = table.items()
            parts.append(part)
        return tuple(parts)

    def _header(self) -> Location:
        is_entry = (token := next(self._tokens)) == "["
        *parents, name = self._key(next(self._tokens) if is_entry else token, "]")
        location: Location = ()
        for part in parents:
            location = (*location, part)
            location += (self._counts[location] - 1,) if location in self._counts else ()
        location = (*location, name)
        if is_entry:
            next(self._tokens)
            self._counts[location] += 1
            location = (*location, self._counts[location] - 1)
        self.items.append(_Item(location, self._line, self._line))
        return location

    def _pair(self, table: Location, token: str) -> None:
        self._value((*table, *self._key(token, "=")), next(self._tokens))

    def _value(self, location: Location, token: str) -> None:
        self.items.append(item := _Item(location, self._line, self._line))
        if token in ("[", "{"):
            parts = iter(self._tokens.__next__, "]" if token == "[" else "}")
            for index, part in enumerate(part for part in parts if part not in (",", "\n")):
                self._value((*location, index), part) if token == "[" else self._pair(location, part)
        item.last = self._ends_on


def detached(text: str) -> tuple[str, list[Comment]]:
    """The text without its comments, and those. The lines that head and end the file have the empty location."""
    scan, lines, comments = _Scan(text), text.split("\n"), list[Comment]()
    starting, ending = defaultdict[int, list[_Item]](list), defaultdict[int, list[_Item]](list)
    for item in scan.items:
        starting[item.first].append(item)
        ending[item.last].append(item)
    kept: list[str] = []
    gap: list[str] = []  # the comments and blank lines since the last line of content
    previous: Location = ()

    def close_gap(following: Location | None) -> None:
        """`following` is None before a closing bracket, and empty at the end of the file."""
        run = next((at for at, line in enumerate(gap) if not line.strip()), len(gap))
        below = run if previous and (run < len(gap) or not following) else 0
        blank = next((at for at in range(below, len(gap)) if gap[at].strip()), len(gap))
        if below:
            comments.append(Comment(previous, "below", "\n".join(gap[:below])))
        if not previous and blank < len(gap):
            comments.append(Comment((), "above", "\n".join(gap)))
        elif blank < len(gap) and not following:
            comments.append(Comment(previous if following is None else (), "below", "\n".join(gap[below:])))
        else:
            kept.extend(gap[below:blank])
            if following and blank < len(gap):
                comments.append(Comment(following, "above", "\n".join(gap[blank:])))
        gap.clear()

    for number, line in enumerate(lines):
        remark = scan.remarks.get(number, "")
        content = line.removesuffix(remark).rstrip() if remark else line
        if not (starting[number] or ending[number]) and not content.strip() and number not in scan.in_strings:
            gap.append(line)
            continue
        close_gap(starting[number][0].location if starting[number] else None)
        whole = [item for item in starting[number] if item.last == number]
        if items := whole or ending[number] or starting[number]:
            previous = items[0].location
        if remark:
            side: Literal["first", "last"] = "first" if items and items[0].last != number else "last"
            comments.append(Comment(previous, side, line[len(content) :]))
        kept.append(content)
    close_gap(())
    return "\n".join(kept).rstrip("\n") + "\n", comments


def attached(text: str, comments: list[Comment], moved: Callable[[Location], Location | None]) -> str:
    """Text that has no comments, with these beside their items, which have `moved`. Any whose item is gone go last."""
    items = {item.location: item for item in _Scan(text).items}
    lines = text.rstrip("\n").split("\n")
    around: dict[tuple[int, str], list[str]] = defaultdict(list)
    orphans = []
    for location, side, words in comments:
        item = items.get(moved(location) or ()) if location else _Item((), 0, len(lines) - 1)
        if item is None:
            orphans += [line.strip() for line in words.split("\n") if line.strip()]
        elif side in ("above", "below"):
            around[item.first if side == "above" else item.last, side].append(words)
        else:
            lines[item.first if side == "first" else item.last] += words
    whole = "\n".join(
        part for at, line in enumerate(lines) for part in (*around[at, "above"], line, *around[at, "below"])
    )
    return "\n".join([whole.rstrip("\n"), *[""] * bool(orphans), *orphans, ""])
