"""What was read from each table, so that an engineer can match it with its source."""

from collections.abc import Iterable, Iterator

from kuicalc.core.text import Text, listed
from kuicalc.design.input.reading import Reading
from kuicalc.document.blocks import Block, Bullets, Fixed, Table

TITLE = Text("読み込んだ表", "Tables that were read")
_CASES_TO_A_ROW = 8


def units_text(reading: Reading) -> Text:
    """A table's units, such as "tf → kN", with the columns' names unless all have one unit."""
    headers: dict[str, list[str]] = {}
    for header, theirs, ours in reading.units:
        headers.setdefault(theirs if theirs == ours else f"{theirs} → {ours}", []).append(header)
    if len(headers) == 1:
        return listed(headers)
    converted = {unit: names for unit, names in headers.items() if "→" in unit or reading.supports}
    return listed(f"{' '.join(converted[unit])}: {unit}" if unit in converted else unit for unit in headers)


def _size(reading: Reading) -> Text:
    if reading.supports:
        return Text(
            f"{reading.supports:,} 支点", f"{reading.supports:,} support{'s' * (reading.supports > 1)}"
        )
    return Text(f"{reading.rows:,} 行", f"{reading.rows:,} row{'s' * (reading.rows > 1)}")


def reading_blocks(readings: Iterable[Reading]) -> Iterator[Block]:
    readings = list(readings)
    if not readings:
        return
    yield Table(
        (
            Text("ファイル", "File"),
            Text("シート", "Sheet"),
            Text("範囲", "Range"),
            Text("件数", "Size"),
            Text("単位", "Units"),
        ),
        [
            (
                r.file or Text("画面で入力", "entered in the page"),
                r.sheet or None,
                r.range or None,
                _size(r),
                units_text(r),
            )
            for r in readings
        ],
    )
    for reading in readings:
        for start in range(0, len(reading.totals_kn), _CASES_TO_A_ROW):
            cases, totals = zip(*reading.totals_kn[start : start + _CASES_TO_A_ROW], strict=True)
            label = Text("表の軸力の合計 (kN)", "Total in the table (kN)")
            yield Table((Text("ケース", "Case"), *cases), [(label, *(Fixed(total, 1) for total in totals))])
    lines = [
        (f"{r.file} " if r.file else "") + Text("読み飛ばし：", "skipped: ") + skipped.line
        for r in readings
        for skipped in r.skipped
    ]
    if lines:
        yield Bullets(lines)
