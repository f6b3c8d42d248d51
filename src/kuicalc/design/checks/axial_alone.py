"""A check of N and M together, which can fail on N alone even where M cannot be had."""

from collections.abc import Callable

from kuicalc.core.errors import MissingData, OutOfScope
from kuicalc.core.formula import Sheet
from kuicalc.core.text import Text

_UNKNOWN = Text("曲げモーメント（不明のため 0 とする）", "Moment, which is not known and is taken as 0")
_FAILS_ANYWAY = Text(
    "水平力に対する解析の結果はないが、軸力だけで許容値を超える。",
    "The lateral analysis has no result, but the axial force alone exceeds the limit.",
)


def compare_with_moment(
    sheet: Sheet, enter_moment: Callable[[], object], compare: Callable[[], object]
) -> Sheet:
    """Enter M and compare. A doubt about M may be accepted, so it must not hide a failure that needs no M."""
    try:
        enter_moment()
    except (MissingData, OutOfScope):
        sheet.given("M", 0.0, "kN·m", _UNKNOWN)
        compare()
        if sheet.ratio <= 1:
            raise
        sheet.remark(_FAILS_ANYWAY)
    else:
        compare()
    return sheet
