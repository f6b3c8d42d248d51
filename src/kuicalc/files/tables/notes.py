"""What a title, a note or a header says about units, and how firmly it says it."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from kuicalc.core.schema.number import normalise
from kuicalc.files.tables.units import fold_unit, has_force, is_unit

_FORCE = (
    "kgf|kg|kn|mn|tonnes?|tonf|tons?|tf|(?<![ァ-ー])(?:キロニュートン|トン)(?![ァ-ー])|kips?|lbf?|dan|n|t"
)
_UNIT = re.compile(
    r"(?P<number>(?:(?<![a-z])[x×]\s?)?(?<![a-z\d.,^])\d[\d.,^]{0,12}+\s?|[千百万])?(?<![a-z_])"
    rf"(?P<unit>(?:{_FORCE})(?:[·・\u22c5*.-]?[cm]?m)?(?:\s?/\s?(?:[cm]?m\^?[234]?|rad|本|pile))?"
    r"|g/cm\^?3|[kmg]pa|[kp]s[if]|pcf|c?m/s\^?2|gal|m?rad|[cm]?m|ft|%|g)(?![a-z\d_])",
    re.IGNORECASE,
)
_WORD_UNIT = re.compile(
    r"(?:単位(?!体積|重量|面積|長さ)系?|(?<![a-z])units?(?![a-z]| ?weight)(?: (?:of|for) (?P<of>[^\s:=]+))?)"
    r"\s*(?P<mark>[:=は]|is |are )?\s*(?P<open>[(\[])?(?P<rest>[^()\[\]。]{0,80})[)\]]?(?P<next>.?)",
    re.IGNORECASE,
)
_IN_BRACKETS = re.compile(r"[(\[]([^()\[\]]{1,40})[)\]]")
_BRACKETS = str.maketrans("〔【<〕】>", "[[[]]]")
_LOADS = "軸力|反力|荷重|数値|値|本表|表|loads?|forces?|reactions?|table|values?"
_ABOUT_THE_TABLE = re.compile(
    rf"(?:{_LOADS}|.*(?:軸力|反力|(?:鉛直|支点|柱|杭|設計)荷重)|長期|短期|終局|地震時)?(?:表|一覧表?)?\W*",
    re.IGNORECASE,
)
_OTHER_QUANTITY = re.compile(
    r"(?:厚さ?|厚み|時間|時刻|支持力|耐力|N値|thickness|time|capacity)\W*$", re.IGNORECASE
)
_OTHER_FORCE = re.compile(
    r"(?:重量|自重|重さ|質量|水平力|せん断力|weights?|mass|shears?)(?:表|一覧)?は?\W*$", re.IGNORECASE
)
_PLAIN_SENTENCE = re.compile(
    rf"\W*(?:all )?(?:{_LOADS})(?:は(?:すべて|全て)?|(?: are)? in)\s*(\S+?)\s*(?:単位|表示|とする|で示す|です)?[。.]?",
    re.IGNORECASE,
)
_OF_ANOTHER_TIME = re.compile(
    r"換算|変換|旧|元の|以前|参考|convert|\bold\b|\bwas\b|former|previous", re.IGNORECASE
)
_OLD_SYSTEM = re.compile("(?:工学|重力|従来)単位")
# These are also the symbols of a thickness, an axial force or a blow count.
_SYMBOLS = ("t", "n", "g", "kg")
NOTE_MARKS = ("#", "※", "注", "*", "Note", "note", "NOTE")
_LONGEST = 1000

Firmness = Literal["stated", "hinted", "stray"]


class Mention(NamedTuple):
    """A unit in a cell's text. `subject` is what it is said of, or empty.

    One that is `stated` converts. One that is `hinted` never does, but is a doubt unless it agrees with the reading.
    One that is `stray` belongs to something else. `is_plain` is whether it would be stated, were its subject a column.
    """

    unit: str
    firmness: Firmness
    subject: str = ""
    is_plain: bool = False


def units_in(words: str) -> list[str]:
    """The units among the words inside a bracket or after 単位. A first one keeps its multiplier, as in ×10kN."""
    if is_unit(words):
        return [] if fold_unit(words) == "-" else [words.strip()]
    found = _UNIT.finditer(words := words.strip())
    return [match[0] for match in found if not match["number"] or _is_multiplier(match, words)]


def _is_multiplier(match: re.Match[str], words: str) -> bool:
    is_round = re.fullmatch(r"[x×]?\s?10[\d,^]*\s?|[千百万]", match["number"], re.IGNORECASE)
    return bool(is_round) and not match.start() and "=" not in words


def mentions_in(cell: str) -> list[Mention]:
    text = normalise(cell[:_LONGEST]).translate(_BRACKETS)
    if is_unit(text):
        return [Mention(unit.strip("()[]"), "stated") for unit in units_in(text)]
    if (sentence := _PLAIN_SENTENCE.fullmatch(text)) and has_force(sentence[1]):
        return [Mention(sentence[1], "stated")]
    found = {fold_unit(m.unit): m for m in (*_in_prose(text), *_in_brackets(text))}
    said = list(_after_the_word_unit(text))
    every = [*said, *(m for key, m in found.items() if key not in {fold_unit(one.unit) for one in said})]
    if _OF_ANOTHER_TIME.search(text):
        return [Mention(m.unit, "stray" if m.firmness == "stray" else "hinted", m.subject) for m in every]
    return every


def _subject_before(text: str, end: int) -> str:
    return re.split(r"[\s、,。※*#:()\[\]]", text[max(end - 40, 0) : end].rstrip(" :"))[-1]


def _firmness_about(subject: str) -> Firmness:
    if _OTHER_QUANTITY.search(subject):
        return "stray"
    return "stated" if _ABOUT_THE_TABLE.fullmatch(subject) else "hinted"


def _after_the_word_unit(text: str) -> Iterator[Mention]:
    for match in _WORD_UNIT.finditer(text):
        before, rest, is_marked = text[: match.start()], match["rest"].strip(), match["mark"] or match["open"]
        subject = match["of"] or (_subject_before(text, len(before) - 1) if before.endswith("の") else "")
        if not subject and (_OTHER_FORCE.search(before) or _OTHER_QUANTITY.search(before)):
            subject = _subject_before(text, len(before.rstrip(" ([、,")))
        units = units_in(rest)
        if (
            not units
            and match["mark"] in (":", "=")
            and re.match(r"(?!si\b)[a-z\dァ-ヶ×]", rest, re.IGNORECASE)
        ):
            units = [rest]
        runs_on = re.match("[ぁ-ん]", match["next"]) or (
            not is_marked and before.rstrip().endswith(("、", ","))
        )
        firmness = _firmness_about(subject)
        for unit in units:
            yield Mention(
                unit, "hinted" if runs_on and firmness == "stated" else firmness, subject, not runs_on
            )


def _in_brackets(text: str) -> Iterator[Mention]:
    for match in _IN_BRACKETS.finditer(text):
        subject = _subject_before(text, match.start())
        is_after_other_words = not subject and text[: match.start()].strip(" ※*#注")
        firmness = "hinted" if is_after_other_words else _firmness_about(subject)
        runs_on = re.match(r"\s*[ぁ-ん=:]|\s+[a-z]", text[match.end() :])
        units = units_in(match[1])
        is_alone = len(units) == 1 and fold_unit(units[0]) == fold_unit(match[1])
        for unit in units:
            is_symbol = fold_unit(unit) in _SYMBOLS
            if is_symbol and not is_alone and not re.search(rf"(^|[,、\s]){unit}\s*($|[,、])", match[1]):
                continue
            is_loose = runs_on or (is_symbol and not is_alone) or not (has_force(unit) or is_alone)
            yield Mention(
                unit, "hinted" if is_loose and firmness == "stated" else firmness, subject, not is_loose
            )


def _in_prose(text: str) -> Iterator[Mention]:
    """A unit after a number belongs to that number."""
    if _OLD_SYSTEM.search(text):
        yield Mention("tf", "hinted")
    for match in _UNIT.finditer(text):
        unit, after = match["unit"], text[match.end() :]
        is_symbol = fold_unit(unit) in _SYMBOLS and not (
            unit == "t" and re.match(r"\s*(単位|表示|で|とする)", after)
        )
        if (
            not match["number"]
            and not is_symbol
            and (has_force(unit) or unit.lower() == "gal" or not is_unit(unit))
        ):
            subject = _subject_before(text, match.start()).removesuffix("は")
            yield Mention(unit, "stray" if _OTHER_QUANTITY.search(subject) else "hinted", subject)
