"""Decode a file in the encodings that Japanese programs write, and refuse any other."""

import codecs
import re
from pathlib import Path

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Message

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 20_000
_HALF_WIDTH = re.compile("[｡-ﾟ]+")
_SOUND_KANA = re.compile("(?:[ｳｶ-ﾄﾊ-ﾎ]ﾞ|[ﾊ-ﾎ]ﾟ|[ｦｱ-ﾝ])(?:[ｳｶ-ﾄﾊ-ﾎ]ﾞ|[ﾊ-ﾎ]ﾟ|[ｦ-ﾝ･])++")
_SURELY_KANA = re.compile("ﾎﾞｰﾘﾝｸﾞ|ｹｰｽ|ｼﾙﾄ|ﾛｰﾑ|ｺﾝｸﾘｰﾄ|ﾀｲﾌﾟ|ﾃﾞｰﾀ|^ﾒﾓ$|^ﾚｷ$")


def decode(content: bytes, path: Path) -> str:
    """The text, by the byte-order mark or else by the bytes. Declarations in real files are often wrong."""
    encodings = [name for mark, name in _MARKS if content.startswith(mark)][:1]
    start = content[:2000]
    if not encodings and (b"\n\0" in start or b"\0\n" in start or 8 * start.count(0) > len(start)):
        encodings = ["utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"]
    # EUC-JP text decodes as cp932 too, into half-width kana, while cp932 text almost never passes as EUC-JP.
    for encoding in encodings or ["utf-8", *(["euc-jp"] if _has_euc_kana(content) else []), "cp932"]:
        try:
            text = content.decode(encoding)
        except UnicodeError:
            continue
        if "\0" not in text and "\x1b$" not in text and (encoding != "cp932" or _is_japanese(text)):
            return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    message = Message(
        "not-text",
        "テキストとして読めません。文字コードを UTF-8 か Shift_JIS にして保存し直してください。",
        "This cannot be read as text. Save it again with its encoding set to UTF-8 or Shift_JIS.",
    )
    raise InputError([Problem(message, file=str(path))])


def _has_euc_kana(content: bytes) -> bool:
    return any("ぁ" <= letter <= "ヶ" for letter in content[:4000].decode("euc-jp", "ignore"))


def _is_japanese(text: str) -> bool:
    """Whether text that decodes as cp932 was written in it.

    Chinese, Korean and European text decodes too, into half-width kana that spell nothing and into rare kanji.
    """
    runs = [
        match[0][:_SAMPLE]
        for match, _ in zip(re.finditer(r"[^\0-\x7f]+", text), range(_SAMPLE), strict=False)
    ]
    wide = "".join(_HALF_WIDTH.sub("", run) for run in runs)[:_SAMPLE]
    kana = [word for run in runs for word in _HALF_WIDTH.findall(run)]
    # The common kanji and all kana begin with these bytes. Gravel's kanji is rare everywhere but here.
    leads = [letter.encode("cp932", "replace")[0] for letter in wide if letter != "礫"]
    rare = sum(not 0x81 <= lead <= 0x97 for lead in leads)
    sure = len(wide) - rare + sum(len(word) for word in kana if _SURELY_KANA.search(word))
    nonsense = sum(len(word) for word in kana if not _SOUND_KANA.fullmatch(word))
    return sure > 0 and 2 * (rare + nonsense) <= sure + 2
