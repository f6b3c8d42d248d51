import pickle
import re

import pytest
from conftest import ROOT

from kuicalc.core.formula.batch import by_lane
from kuicalc.core.text import Message, Text, code_of

WORDS = Text("粘性土", "clay")
CLAY = Message("tip-in-clay", "粘性土", "clay", depth_m=12.0, piles=["P1", "P2"])
MORE = Text("続き", "more")


def test_a_message_is_the_text_with_its_words():
    assert CLAY == WORDS and WORDS == CLAY and CLAY != MORE and MORE != CLAY and CLAY != "clay"
    assert {WORDS: 1}[CLAY] == 1
    assert (code_of(CLAY), code_of(WORDS), code_of(None)) == ("tip-in-clay", None, None)


def test_its_values_are_frozen_and_pickle_with_it():
    again = pickle.loads(pickle.dumps(CLAY))
    assert (again, again.code, again.values) == (WORDS, "tip-in-clay", {"depth_m": 12, "piles": ("P1", "P2")})
    assert hash(again.values) == hash(CLAY.values)
    with pytest.raises(TypeError):
        CLAY.values["depth_m"] = 1
    assert CLAY.having(depth_m=3, n=2).values == {"depth_m": 3, "piles": ("P1", "P2"), "n": 2}


@pytest.mark.parametrize(
    "join",
    [
        lambda words: words + MORE,
        lambda words: words + "!",
        lambda words: "P1" + ": " + words,
        lambda words: MORE + words,
        lambda words: words.then(MORE),
        lambda words: MORE.then(words),
        lambda words: words.aside("B1"),
        lambda words: words.capitalised(),
    ],
)
def test_it_keeps_its_code_among_other_words(join):
    joined = join(CLAY)
    assert (joined, joined.code, joined.values) == (join(WORDS), CLAY.code, CLAY.values)


def test_of_two_codes_the_first_is_kept():
    other = Message.of("other", MORE)
    assert (CLAY + other).code == CLAY.then(other).code == CLAY.aside(other).code == "tip-in-clay"


def test_each_lane_of_a_batch_gets_its_own_values_and_rounded_ones_stay_together():
    depths = [1.1, 1.2, 1.3, 2.1]
    exact = by_lane(lambda depth: Message("deep", "", f"{depth:.0f}", depth_m=depth), depths)
    assert [message.values["depth_m"] for message in exact] == depths
    rounded = by_lane(lambda depth: Message("deep", "", f"{depth:.0f}", depth_m=round(depth)), depths)
    assert [message.values["depth_m"] for message in rounded] == [1, 1, 1, 2] and rounded[0] is rounded[2]


def test_every_code_in_the_source_is_in_kebab_case():
    sources = (path.read_text("utf-8") for path in (ROOT / "src/kuicalc").rglob("*.py"))
    codes = {code for source in sources for code in re.findall(r'\bMessage(?:\.of)?\(\s*"([^"]*)"', source)}
    assert "tip-liquefies" in codes
    assert not [code for code in codes if not re.fullmatch(r"[a-z][a-z0-9]*(-[a-z0-9]+)*", code)]
