import pytest

from kuicalc.core.schema.plain_words import in_words, names_a_key
from kuicalc.core.text import Text, as_text
from kuicalc.mechanics.body.segment import segment_name


@pytest.mark.parametrize(
    ("message", "plain"),
    [
        ("パイルキャップの幅（cap_width_mm）を大きく", "パイルキャップの幅を大きく"),
        ("杭頭に weld_leg_mm を入力", "杭頭に「溶接脚長」を入力"),
        ('このケースに term = "long" と入力', "このケースに「荷重の区分：長期」と入力"),
        ('"fixed" にしてください', "「固定」にしてください"),
        ('設計者の判断（[accepted] の ground-displacement = "理由"）に記入', "設計者の判断に記入"),
        ("splice.short.moment_knm を入力", "「継手・短期・曲げモーメント」を入力"),
    ],
)
def test_keys_become_labels(message, plain):
    assert in_words(Text(message, "")).ja == plain


@pytest.mark.parametrize(
    "words",
    [
        "Sp = 0.1·Dp·{αs·x + (1 − αs)·x^ns}（x は先端荷重／Rp）",
        "h·Cc·log(max(σ2, σc)/σc)",
        "the resistance (friction, weight and wing)",
        "a report (title and author unknown)",
        "data/wall_mm.csv",
    ],
)
def test_formulas_prose_and_paths_stay(words):
    assert in_words(as_text(words)).en == words
    if "(t" not in words and "(f" not in words:
        assert in_words(as_text(words)).ja == words


def test_the_users_own_words_stay():
    reason = "fc_mpa は試験で確認"
    assert names_a_key(reason)
    assert not names_a_key("X1-Y2")
    assert in_words(as_text(f"{reason}。hoops を入力"), [reason]).ja == f"{reason}。「帯筋」を入力"


def test_segments_have_the_trades_names():
    def names(count):
        return [segment_name(index, count).ja for index in range(count)]

    assert names(2) == ["上杭", "下杭"]
    assert names(3) == ["上杭", "中杭", "下杭"]
    assert names(4) == ["上杭", "中杭 1", "中杭 2", "下杭"]
