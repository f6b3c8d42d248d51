from kuicalc.core.errors import Problem, grouped
from kuicalc.core.schema.messages import missing, not_a_number, unknown_key
from kuicalc.core.text import Message, Text


def told(messages, file="a.toml"):
    return grouped(Problem(message, f"row {row}", file) for row, message in enumerate(messages, 1))


def test_a_problem_has_its_messages_code_and_values():
    problem = Problem(not_a_number("abc")).within("a.toml", "row 1")
    assert (problem.code, problem.values) == ("not-a-number", {"value": '"abc"'})


def test_problems_of_one_code_are_told_as_one_whatever_their_words():
    (first,) = told(Message("bad", word, word) for word in ("North.", "South.", "East.", "West."))
    assert first.code == "bad" and first.message.en.startswith("North. This is the first of 4 like it.")
    assert len(told(map(missing, ("wall_mm", "grade", "length_m", "bars")))) == 1
    assert len(told(Message(code, "同じ", "Same.") for code in "abcd")) == 4
    assert len(told(Text(word, word) for word in "abcd")) == 4


def test_a_key_tells_them_apart_unless_it_is_numbered():
    assert len(told(unknown_key(key, ["grade"]) for key in ("wal", "lenght", "bar", "hoop"))) == 4
    assert len(told(unknown_key(key, ["grade"]) for key in ("x1", "x2", "x3", "x4"))) == 1
