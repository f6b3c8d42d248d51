"""What an Excel number format adds to the number that a cell stores."""

import re

from kuicalc.files.tables.cells import Look
from kuicalc.files.tables.units import fold_unit, is_unit

PERCENT = Look("%", 100.0)
BUILT_IN = {9: PERCENT, 10: PERCENT}
# The dates of Japanese Excel, such as m月d日, are built in and have no code in the file.
BUILT_IN_DATES = frozenset((*range(27, 32), *range(34, 37), *range(50, 59)))
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')


def look_of(code: str) -> Look | None:
    """What a number format does to a number. None for a format that changes nothing that matters."""
    positive = re.sub(r"\[[^][]*\]|[_*].", "", code[:255]).split(";")[0]
    words = "".join(quoted or escaped for quoted, escaped in _LITERAL.findall(positive)).strip()
    digits = _LITERAL.sub("", positive).strip()
    if "%" in digits:
        return PERCENT
    if is_unit(words) and fold_unit(words) != "-":
        return Look(words)
    return Look(digits=len(digits)) if re.fullmatch("00+", digits) and not words else None
