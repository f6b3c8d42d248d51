"""Classify a Japanese soil name by its grammar: modifiers come first, and the last noun rules."""

import re
from functools import lru_cache
from typing import Literal

from kuicalc.core.schema.number import normalise
from kuicalc.core.text import Text

Soil = Literal["sand", "gravel", "clay", "peat", "rock", "fill", "unknown"]

SOIL_NAMES: dict[Soil, Text] = {
    "sand": Text("砂質土", "sand"),
    "gravel": Text("礫質土", "gravel"),
    "clay": Text("粘性土", "clay"),
    "peat": Text("高有機質土", "peat"),
    "rock": Text("岩", "rock"),
    "fill": Text("盛土・表土", "fill"),
    "unknown": Text("不明", "unknown"),
}

_MAN_MADE = re.compile(
    "盛り?土|埋め?土|埋め?立|埋め?戻|表土|耕作?土|客土|砕石|捨石|舗装|路盤|人工|廃棄|瓦礫|コンクリ|アスファルト"
)
_MODIFIER = "質|混じり|混り|まじり|交じり|交り|混|入り|状|化|分|を?含|を?挟"
# Alternatives are tried in order at each position, so compounds stand before their parts.
_NOUN = re.compile(
    "(?:(?P<unknown>土砂|岩[片塊屑]|転石|火山灰|軽石)"
    "|(?P<rock>[砂礫泥]岩|シルト岩|粘土岩|岩盤|岩|チャート|土丹)"
    "|(?P<gravel>礫質土|砂礫|砂利|玉石|礫|れき|レキ)"
    "|(?P<sand>砂質土|砂|[まマ][さサ]土?|真砂土?|シラス|しらす)"
    "|(?P<peat>高有機質土|腐[植食]土|泥炭|黒泥|ピート|(?i:peat(?!y)))"
    "|(?P<clay>粘性土|粘土|シルト|ローム|有機質土)"
    f"|(?P<bare>土))(?P<modifier>{_MODIFIER})?"
)
_BRACKETED = re.compile(r"\([^)]*\)")


def plain_name(name: str) -> str:
    """A name without the spaces that justify it, and with a dash after kana as the long vowel that it stands for."""
    return re.sub(r"(?<=[ァ-ヶ])[-‐−―─]", "ー", re.sub(r"\s", "", normalise(name)))


def _nouns(name: str) -> list[Soil]:
    """The class of each noun that is not a modifier. A bare 土 says nothing of its grain."""
    return [
        next((soil for soil in SOIL_NAMES if match.groupdict().get(soil)), "unknown")
        for match in _NOUN.finditer(name)
        if not match["modifier"]
    ]


@lru_cache(maxsize=1024)
def grain(name: str) -> Soil:
    """What the soil is made of, whether it is natural or placed. Brackets speak where the rest does not."""
    name = _MAN_MADE.sub("・", plain_name(name))
    nouns = _nouns(_BRACKETED.sub("", name))
    if not nouns or nouns[-1] == "unknown":
        nouns = _nouns(name)
    if not nouns:
        return "unknown"
    if "互層" in name and len(kinds := set(nouns)) > 1:
        return "peat" if "peat" in kinds else "sand" if kinds == {"sand", "gravel"} else "unknown"
    # 有機質土（腐植土）, or peat and clay under one name, is no better than its peat.
    return "peat" if nouns[-1] == "clay" and "peat" in _nouns(name) else nouns[-1]


def classify(name: str) -> Soil:
    return "fill" if _MAN_MADE.search(plain_name(name)) else grain(name)


def is_cavity(name: str) -> bool:
    return bool(re.search(r"空\s*[洞隙]|(?i:\b(cavity|void)\b)", name))
