"""Words for the user. A `Text` holds both languages, so neither can be forgotten."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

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
        return Text(self.ja + sentence.ja, f"{self.en} {sentence.en}")

    def capitalised(self) -> "Text":
        """The same, fit to begin an English sentence."""
        return Text(self.ja, self.en[:1].upper() + self.en[1:])

    def aside(self, remark: "Text | str") -> "Text":
        """Append a remark in brackets."""
        remark = as_text(remark)
        return Text(f"{self.ja}（{remark.ja}）", f"{self.en} ({remark.en})")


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
