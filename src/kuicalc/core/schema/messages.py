"""Turn a validation error into a sentence with the value and the fix."""

import difflib
from collections.abc import Iterable

from pydantic_core import ErrorDetails

from kuicalc.core.schema.glossary import LABELS, unit_of
from kuicalc.core.schema.number import normalise, read_number
from kuicalc.core.text import Message, Text

# A key's unit, and the units that it gets mistaken for, with the factor that would mend the value.
_MISTAKEN_UNITS = {
    "mm": (("m", 1e3),),
    "m": (("mm", 1e-3),),
    "kN": (("N", 1e-3),),
    "N/mm²": (("kN/m²", 1e-3), ("kgf/cm²", 0.098)),
    "kN/m³": (("g/cm³", 9.8),),
    "m/s²": (("gal", 0.01),),
}


def quoted(value: object) -> str:
    text = (
        f'"{value}"'
        if isinstance(value, str)
        else str(value).lower()
        if isinstance(value, bool)
        else str(value)
    )
    return text if len(text) <= 60 else text[:57] + "..."


def closest(word: str, choices: Iterable[str], likeness: float = 0.7) -> str | None:
    folded = {normalise(choice).lower(): choice for choice in choices}
    matches = difflib.get_close_matches(normalise(word[:200]).lower(), folded, n=1, cutoff=likeness)
    return folded[matches[0]] if matches else None


def suggestion(word: str, choices: Iterable[str]) -> Text:
    """The nearest valid name, or else all of them."""
    choices = list(choices)
    if match := closest(word, choices):
        return Text(f"{match} の誤りではありませんか。", f"Did you mean {match}?")
    names = ", ".join(choices[:60]) + ", …" * (len(choices) > 60)
    return Text(f"使えるのは {names} です。", f"Use one of: {names}.")


def unknown_key(key: str, choices: Iterable[str]) -> Message:
    return Message(
        "unknown-key", f"{key} という項目はありません。", f"There is no key named {key}.", key=key
    ).then(suggestion(key, choices))


def out_of_range(key: str, number: float, lowest: float, highest: float) -> Message:
    unit = unit_of(key)
    span = f"{lowest:.10g}", f"{highest:.10g} {unit}".strip()
    message = Message(
        "out-of-range",
        f"{number:.10g} は範囲外です。{span[0]}～{span[1]} で入力してください。",
        f"{number:.10g} is out of range. Give a value from {span[0]} to {span[1]}.",
        value=number,
        lowest=lowest,
        highest=highest,
    )
    for other, factor in _MISTAKEN_UNITS.get(unit, ()):
        if lowest <= (mended := number * factor) <= highest:
            return message.then(
                Text(
                    f"{number:.10g} {other} のつもりであれば {mended:.6g} と入力します。",
                    f"If you meant {number:.10g} {other}, write {mended:.6g}.",
                )
            )
    return message


def not_a_number(value: object) -> Message:
    return Message(
        "not-a-number",
        f"{quoted(value)} は数値として読めません。単位を付けない数値で入力してください。",
        f"{quoted(value)} is not a number. Give a plain number, with no unit.",
        value=quoted(value),
    )


def number_fault(key: str, value: object, lowest: float, highest: float) -> Message | None:
    """What is wrong with a value that should be a number in a range, if anything is."""
    if (number := read_number(value)) is None:
        return not_a_number(value)
    return None if lowest <= number <= highest else out_of_range(key, number, lowest, highest)


def missing(key: str) -> Message:
    label = LABELS.get(key, Text("値", "a value"))
    if unit := unit_of(key):
        label += f" [{unit}]"
    return Message(
        "missing",
        f"入力がありません。{label.ja} を指定してください。",
        f"This is missing. Add it: {label.en}.",
        needed=key,
    )


_EXPECTED = {
    "int": Text("整数", "a whole number"),
    "bool": Text("true か false", "true or false"),
    "string": Text('"…" で囲んだ文字列', 'text in "quotes"'),
    "tuple": Text("[ … ] で囲んだ並び", "a list in [brackets]"),
    "dict": Text("表（{ 項目 = 値 }）", "a table, { key = value }"),
    "model": Text("表（{ 項目 = 値 }）", "a table, { key = value }"),
}


def explain(error: ErrorDetails) -> Text:
    kind, context, value = error["type"], error.get("ctx", {}), quoted(error["input"])
    key = next((part for part in reversed(error["loc"]) if isinstance(part, str)), "")
    wrong = Message("not-valid", f"{value} は使えません。", f"{value} is not valid.", value=value)
    match kind:
        case "problem":
            text: Text = context["text"]
            return text
        case "missing":
            return missing(key)
        case "not_a_number":
            return not_a_number(error["input"])
        case "out_of_range":
            return out_of_range(key, **context)
        case "too_short":
            return Message(
                "empty", "空です。1 つ以上入力してください。", "This is empty. Give at least one entry."
            )
        case "too_long":
            most = context["max_length"]
            return Message(
                "too-many",
                f"数が上限の {most} を超えています。まとめてください。",
                f"There are more than the limit of {most}. Join some.",
                most=most,
            )
        case "string_too_long":
            most = context["max_length"]
            return Message(
                "too-long",
                f"長すぎます。{most} 文字以内にしてください。",
                f"This is too long. Keep it to {most} characters.",
                most=most,
            )
        case "union_tag_not_found":
            tag = context["discriminator"].strip("'")
            return f"{tag}: " + missing(tag).having(key=tag)
        case "union_tag_invalid":
            tag = context["discriminator"].strip("'") + f' = "{context["tag"]}"'
            choices = context["expected_tags"].replace("'", "").split(", ")
            return Message(
                "unknown-tag",
                f"{tag} は使えません。",
                f"{tag} is not valid.",
                key=context["discriminator"].strip("'"),
                value=context["tag"],
            ).then(suggestion(context["tag"], choices))
        case "literal_error" | "enum":
            choices = context["expected"].replace("'", "").replace(" or ", ", ")
            return wrong.then(Text(f"使えるのは {choices} です。", f"Use one of: {choices}."))
    for prefix, expected in _EXPECTED.items():
        if kind.startswith(prefix):
            return wrong.then(Text(f"{expected.ja}で入力してください。", f"Give {expected.en}."))
    return wrong + f" ({error['msg']})"
