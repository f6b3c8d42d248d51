"""TOML as Notepad and a Japanese keyboard leave it."""

import re
import tomllib
from pathlib import Path
from typing import Any

from kuicalc.core.text import Message, Text
from kuicalc.files import limits
from kuicalc.files.reader import Files, refusal

_FILE_NAME = re.compile(
    r"""((?:^|[{,.])[^\S\n]{0,80}"?(?:loads|catalog|beams|grid|moments|offsets|log|soil_tests|layers)"?[^\S\n]*=[^\S\n]*")([^"\n]*)""",
    re.MULTILINE,
)
_MEANT_ESCAPE = re.compile(r"\\\\|\\u[0-9a-fA-F]{4}")
_STRING_COMMENT_OR_WIDE_SPACE = re.compile(
    r'''"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*+"?|'[^'\n]*'|#.*|([\u3000\u00a0])'''
)


def read_toml(files: Files, path: Path) -> dict[str, Any]:
    return parse_toml(files.text(path, limits.PROJECT_FILE), path)


def _escaped(name: str) -> str:
    """A path in double quotes, with slashes for its backslashes unless TOML already reads them as they are meant.

    In "data\\new.csv" nobody means a newline, and the two backslashes that begin a share's path are both meant.
    """
    if "\\" not in _MEANT_ESCAPE.sub("", name) and not re.match(r"\\\\[^\\]", name):
        return name
    return "/" * name.startswith("\\\\") + re.sub(r"\\+", "/", name)


def as_valid_toml(original: str) -> str:
    text = _FILE_NAME.sub(lambda match: match[1] + _escaped(match[2]), original)
    return _STRING_COMMENT_OR_WIDE_SPACE.sub(lambda match: " " if match[1] else match[0], text)


def comments_in(text: str) -> list[str]:
    return [
        match[0].rstrip()
        for match in _STRING_COMMENT_OR_WIDE_SPACE.finditer(text)
        if match[0].startswith("#")
    ]


def _require_shallow(text: str, path: Path) -> None:
    """Refuse TOML that is nested too deeply.

    A long dotted key takes the parser quadratic time and memory, and deep brackets its stack.
    """
    bare, depth = _STRING_COMMENT_OR_WIDE_SPACE.sub("x", text), 0
    for part in re.split(r"[=,\n]", bare):
        limits.NESTING.require(part.count("."), path)
    for bracket in re.findall(r"[][{}]", bare):
        depth += 1 if bracket in "[{" else -1
        limits.NESTING.require(depth, path)


def parse_toml(original: str, path: Path) -> dict[str, Any]:
    text = as_valid_toml(original)
    _require_shallow(text, path)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        detail, _, position = str(error).partition(" (at ")
        lines = original.split("\n")
        number = int(found[0]) if (found := re.search(r"\d+", position)) else len(lines)
        line = lines[number - 1].strip()[:80]
        raise refusal(
            path,
            Message(
                "not-toml",
                f'TOML として読めません（{detail}）：{line}　記号と数字は半角で、文字列と日本語や + を含む名前は "…" で囲んでください。',
                f"This is not valid TOML ({detail}): {line}  "
                'Use half-width signs and digits, and put text, and names with + or Japanese, in "quotes".',
            ),
            Text(f"{number} 行目", f"line {number}"),
        ) from None
