"""Messages without the project file's keys, for readers who never see that file.

A message names the key to change, as a user at a terminal needs. A report and the page show its label instead.
"""

import re
from collections.abc import Iterable
from functools import lru_cache, partial

from kuicalc.core.formula.coefficient import REGISTRY
from kuicalc.core.schema.glossary import CHOICES, LABELS
from kuicalc.core.text import Language, Text

_KEY = r"[a-z][a-z0-9]*(?:[_.][a-z0-9]+)*"
_VALUE = r'"[^"]*"|true(?: か | or )false|true|false|-?[0-9]+(?:\.[0-9]+)?'
# Brackets that hold only keys, or a place in a table, repeat the words before them.
_ASIDE = re.compile(
    rf"(?:（| \()(?:\[({_KEY})\][^()（）]*|({_KEY}(?:(?:、|, ){_KEY})*)( = (?:{_VALUE}))?)[）)]"
)
_MENTION = re.compile(
    rf'( ?)(?<![\w"./\\-])(?:\[({_KEY})\]|({_KEY})(?: = ({_VALUE}))?|"([a-z0-9-]+)")(?![\w(-])( ?)', re.ASCII
)
_SWITCHES = {"true": Text("する", "yes"), "false": Text("しない", "no")}
# These keys are also symbols in formulas.
_SYMBOLS = ("n", "x", "y", "log")


def in_words(text: Text, kept: Iterable[str] = ()) -> Text:
    """`text` with labels in place of keys. Each of `kept`, such as a name that the user chose, stays as it is."""
    kept = tuple(sorted(kept, key=len, reverse=True))
    return text.reworded(_in_words(text.ja, "ja", kept), _in_words(text.en, "en", kept))


def names_a_key(words: str) -> bool:
    """Whether `in_words` could change these words in a sentence, so that a user's own must be `kept`."""
    sentence = Text(f"（{words}）、{words}", f" ({words}), {words}")
    return in_words(sentence) != sentence


@lru_cache(maxsize=8192)
def _in_words(words: str, language: Language, kept: tuple[str, ...]) -> str:
    if held := next((one for one in kept if one in words), None):
        return held.join(_in_words(part, language, kept) for part in words.split(held))
    return _MENTION.sub(partial(_mention, language), _ASIDE.sub(partial(_aside, language), words))


def _label(key: str, language: Language) -> str | None:
    parts = [REGISTRY[part].name if part in REGISTRY else LABELS.get(part) for part in key.split(".")]
    if not all(parts):
        return None
    # What a label has in brackets, or after a colon, is help for a form.
    labels = [re.sub(r"（.*?）|: .*", "", part[language]) for part in parts if part]
    return ("・" if language == "ja" else ": ").join(labels)


def _is_plain_word(key: str, language: Language) -> bool:
    return language == "en" and not re.search("[_.]", key)


def _aside(language: Language, match: re.Match[str]) -> str:
    table, keys, value = match.groups()
    if keys and not value and _is_plain_word(keys, language):
        return match[0]
    return "" if all(_label(key, language) for key in re.split("、|, ", table or keys)) else match[0]


def _mention(language: Language, match: re.Match[str]) -> str:
    before, table, key, value, choice, after = match.groups()
    if choice:
        shown = CHOICES.get(choice) if language == "ja" else None
    elif key in _SYMBOLS or (key and not value and _is_plain_word(key, language)):
        shown = None
    elif (shown := _label(table or key, language)) and value:
        shown += ("：" if language == "ja" else ": ") + _value(value, language)
    if not shown:
        return match[0]
    return f"「{shown}」" if language == "ja" else f"{before}“{shown}”{after}"


def _value(value: str, language: Language) -> str:
    if value.startswith(tuple(_SWITCHES)):
        return re.sub("true|false", lambda word: _SWITCHES[word[0]][language], value)
    word = value.strip('"')
    return CHOICES.get(word, word) if language == "ja" else word
