"""Words for the user. A `Text` holds both languages, and a `Message` also has a code for programs to read."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

Language = Literal["ja", "en"]


@dataclass(frozen=True, slots=True)
class Text:
    """One phrase in Japanese (`ja`) and English (`en`)."""

    ja: str
    en: str

    def __getitem__(self, language: Language) -> str:
        return self.ja if language == "ja" else self.en

    def __add__(self, other: "Text | str") -> "Text":
        other = as_text(other)
        return Text(self.ja + other.ja, self.en + other.en)

    def __radd__(self, other: str) -> "Text":
        return as_text(other) + self

    def then(self, sentence: "Text") -> "Text":
        """Append a sentence. Japanese puts no space between sentences."""
        ja, en = self.ja + sentence.ja, f"{self.en} {sentence.en}"
        return sentence.reworded(ja, en) if type(sentence) is Message else Text(ja, en)

    def reworded(self, ja: str, en: str) -> "Text":
        """The same thing in other words."""
        return Text(ja, en)

    def capitalised(self) -> "Text":
        """The same, fit to begin an English sentence."""
        return Text(self.ja, self.en[:1].upper() + self.en[1:])

    def aside(self, remark: "Text | str") -> "Text":
        """Append a remark in brackets."""
        remark = as_text(remark)
        return Text(f"{self.ja}（{remark.ja}）", f"{self.en} ({remark.en})")


Plain = str | int | float | tuple["Plain", ...] | None


def _plain(value: Any) -> Plain:
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, tuple | list):
        return tuple(map(_plain, value))
    # `float` splits a batch whose lanes differ, as the sentence's own f-string does.
    return float(value) if hasattr(value, "__float__") else str(value)


class Values(Mapping[str, Any]):
    """A message's values by name. They cannot be changed, and can be hashed."""

    __slots__ = ("_values",)

    def __init__(self, values: Mapping[str, Any]) -> None:
        self._values = {name: _plain(value) for name, value in values.items()}

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __hash__(self) -> int:
        return hash(frozenset(self._values.items()))

    def __repr__(self) -> str:
        return repr(self._values)


@dataclass(frozen=True, slots=True, init=False, eq=False)
class Message(Text):
    """A warning, reason or problem: its words for people, and its `code` and `values` for programs.

    It equals the `Text` with the same words. Joined to other words it keeps its code, and of two codes the first.
    In a batch, round a value to the digits that the words show, so that it splits no lanes which they keep together.
    """

    code: str
    values: Values

    def __init__(self, code: str, ja: str, en: str, /, **values: Any) -> None:
        self._fill(code, ja, en, Values(values))

    def _fill(self, code: str, ja: str, en: str, values: Values) -> None:
        object.__setattr__(self, "code", code)
        object.__setattr__(self, "ja", ja)
        object.__setattr__(self, "en", en)
        object.__setattr__(self, "values", values)

    @classmethod
    def of(cls, code: str, text: Text, /, **values: Any) -> "Message":
        """A message from words that are already put together."""
        return cls(code, text.ja, text.en, **values)

    def having(self, **values: Any) -> "Message":
        """The same with more values."""
        return Message(self.code, self.ja, self.en, **{**self.values, **values})

    def reworded(self, ja: str, en: str) -> "Message":
        message = Message.__new__(Message)
        message._fill(self.code, ja, en, self.values)
        return message

    def __eq__(self, other: object) -> bool:
        return self.ja == other.ja and self.en == other.en if isinstance(other, Text) else NotImplemented

    __hash__ = Text.__hash__

    def __add__(self, other: Text | str) -> "Message":
        return self._saying(Text.__add__(self, other))

    def __radd__(self, other: Text | str) -> "Message":
        return self._saying(Text.__add__(as_text(other), self))

    def then(self, sentence: Text) -> "Message":
        return self._saying(Text.then(self, sentence))

    def capitalised(self) -> "Message":
        return self._saying(Text.capitalised(self))

    def aside(self, remark: Text | str) -> "Message":
        return self._saying(Text.aside(self, remark))

    def _saying(self, text: Text) -> "Message":
        return self.reworded(text.ja, text.en)


def code_of(text: Text | None) -> str | None:
    return text.code if isinstance(text, Message) else None


def values_of(text: Text) -> Values:
    return text.values if isinstance(text, Message) else Values({})


Words = Text | str


def as_text(words: Text | str) -> Text:
    return words if isinstance(words, Text) else Text(words, words)


def say(words: Text | str, language: Language) -> str:
    return words if isinstance(words, str) else words[language]


def listed(items: Iterable[Text | str]) -> Text:
    texts = [as_text(item) for item in items]
    return Text("、".join(text.ja for text in texts), ", ".join(text.en for text in texts))


def texts_from(table: str) -> dict[str, Text]:
    """Texts by key, from lines of `key | Japanese | English`."""
    return {key: Text(ja, en) for key, ja, en in (line.split(" | ") for line in table.strip().splitlines())}
