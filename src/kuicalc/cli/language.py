"""Which language to speak."""

import locale
import os
import re
from collections.abc import Sequence
from contextlib import suppress

from kuicalc.api.messages import (
    Language,
)


def system_language() -> Language:
    names = [os.environ.get(variable) for variable in ("LC_ALL", "LC_MESSAGES", "LANG")]
    with suppress(ValueError):  # Windows sets none of those, and names its locale Japanese_Japan
        names.append(locale.getlocale()[0])
    return "ja" if next(filter(None, names), "").lower().startswith("ja") else "en"


def language_for_help(arguments: Sequence[str]) -> Language:
    """The language of the help. Help is built before the arguments are parsed."""
    if match := re.search(r"--lang[ =](ja|en)\b", " ".join(arguments)):
        return "ja" if match[1] == "ja" else "en"
    return system_language()
