"""The bundled font: its files, which letters it has, and how wide they are."""

import re
import threading
import unicodedata
from functools import cache, lru_cache
from pathlib import Path

import noto_cjk_sans_jp_bold
import noto_cjk_sans_jp_regular
from matplotlib.ft2font import FT2Font, LoadFlags

from kuicalc.core.text import Language, Words, say

FAMILY = "Noto Sans CJK JP"
REGULAR, BOLD = Path(noto_cjk_sans_jp_regular.FONT_PATH), Path(noto_cjk_sans_jp_bold.FONT_PATH)
VARIATION_SELECTORS = re.compile("[\ufe00-\ufe0f\U000e0100-\U000e01ef]")
# Control codes break XML, and those that turn the writing direction could make a name read as another.
_UNPRINTABLE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_FACE_LOCK = (
    threading.Lock()
)  # FreeType's face holds one glyph at a time, and the page draws on several threads


@cache
def _face() -> FT2Font:
    return FT2Font(str(REGULAR))


@cache
def _advance_em(letter: str) -> float | None:
    """A letter's width. None for a letter that the font lacks."""
    if letter == "\n" or VARIATION_SELECTORS.match(letter):
        return 0.0
    with _FACE_LOCK:
        face = _face()
        if not face.get_char_index(ord(letter)):
            return None
        return face.load_char(ord(letter), LoadFlags.NO_SCALE).horiAdvance / face.units_per_EM


def without_controls(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


@lru_cache(maxsize=1 << 14)
def printable(text: str) -> str:
    """A letter that the font lacks is spelt by its code, where it would otherwise be an empty box."""
    text = without_controls(text)
    if any(map(unicodedata.combining, text)):
        text = unicodedata.normalize("NFC", text)
    return "".join(f"[U+{ord(letter):04X}]" if _advance_em(letter) is None else letter for letter in text)


@lru_cache(maxsize=1 << 14)
def width_em(text: str) -> float:
    """The width of the longest line."""
    return max(sum(_advance_em(letter) or 0.0 for letter in line) for line in text.split("\n"))


def shortened(text: str, most_em: float) -> str:
    """One line of at most this width. Names often differ only at their ends, so the middle goes."""
    text = text.replace("\n", " ")
    if width_em(text) <= most_em:
        return text
    keep = min(len(text) // 2, int(4 * most_em))
    while keep > 1 and width_em(f"{text[:keep]}…{text[-keep:]}") > most_em:
        keep -= 1
    return f"{text[:keep]}…{text[-keep:]}"


def lettering(words: Words, language: Language, most_em: float) -> str:
    """Words as one line of a chart or a drawing."""
    return shortened(VARIATION_SELECTORS.sub("", printable(say(words, language))), most_em)
