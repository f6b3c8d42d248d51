"""An import's account: what was taken from where, each case's total, what is missing, and what changes."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from kuicalc.core.text import Text, Words, texts_from
from kuicalc.document.blocks import Block, Bullets, Cell, Fixed, Heading, Paragraph, Table
from kuicalc.files.programs.building import Account
from kuicalc.files.programs.changes import Change
from kuicalc.mechanics.catalog.terms import TERM_NAMES

_MOST_SHOWN = 30
_WORDS = texts_from("""
earthquake | 地震 | earthquake
wind | 風 | wind
other | その他 | other
loads | 軸力表 | Loads
cases | ケース | Cases
borings | ボーリング | Borings
piles | 杭符号 | Piles
caps | キャップ | Caps
beams | 基礎梁 | Beams
grid | 通り芯 | Grid
moments | 柱の曲げ | Moments
offsets | 杭の偏心 | Offsets
foundation | 基礎 | Foundation
""")


def account_blocks(
    account: Account, cases: Mapping[str, Mapping[str, Any]], supports: int, piles: int
) -> Iterator[Block]:
    yield Heading(1, Text("取り込んだ内容", "What was taken"))
    if account.taken:
        yield Table([Text("ファイル", "File"), Text("内容", "What"), Text("表・要素", "From")], account.taken)
    yield Paragraph(
        Text(
            f"支点 {supports:,}、位置のわかる杭 {piles:,} 本",
            f"{supports:,} supports, and {piles:,} piles with a layout",
        )
    )
    if cases:
        headers = [
            Text("ケース", "Case"),
            Text("区分", "Term"),
            Text("種類", "Cause"),
            Text("方向 (°)", "Direction (°)"),
        ]
        yield Table(
            [*headers, Text("水平力 (kN)", "Shear (kN)"), Text("軸力の合計 (kN)", "Total axial force (kN)")],
            [
                [name, TERM_NAMES.get(keys["term"]), _WORDS.get(keys["cause"]), keys["direction_deg"]]
                + [None if keys[key] is None else Fixed(keys[key], 1) for key in ("shear_kn", "total_kn")]
                for name, keys in cases.items()
            ],
        )
    for title, texts in (
        (Text("読み方について", "How it was read"), account.notes),
        (Text("対応がつかないもの", "What does not match"), account.unmatched),
        (
            Text(
                "不足しているもの（入力するまで検定できません）", "What is missing, and is needed for a check"
            ),
            account.missing,
        ),
    ):
        if texts:
            yield from (Heading(1, title), Bullets(texts))


def _size(change: Change) -> float:
    """The size of a change. One that is not between numbers counts as large."""
    before, after = change.before, change.after
    return abs(after - before) if isinstance(before, int | float) and isinstance(after, int | float) else 1e18


def _cells(change: Change) -> list[Cell]:
    table: Words = _WORDS.get(change.table, change.table)
    if change.key is None:
        return [
            table,
            change.name,
            Text("追加", "added") if change.before is None else Text("削除", "removed"),
            None,
            None,
        ]
    values = (
        None if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)
        for value in change[3:]
    )
    return [table, change.name, change.key, *values]


def change_blocks(changes: Sequence[Change]) -> Iterator[Block]:
    yield Heading(1, Text("プロジェクトの変更点", "What changes in the project"))
    if not changes:
        yield Paragraph(Text("変更はありません。", "Nothing changes."))
        return
    groups: dict[tuple[str, bool], list[Change]] = {}
    for change in changes:
        groups.setdefault((change.table, change.key is None), []).append(change)
    shown = [
        change
        for (_, is_whole), own in groups.items()
        for change in (
            own if is_whole or len(own) <= _MOST_SHOWN else sorted(own, key=_size, reverse=True)[:_MOST_SHOWN]
        )
    ]
    headers = [
        Text("表", "Table"),
        Text("名前", "Name"),
        Text("項目", "Key"),
        Text("変更前", "Before"),
        Text("変更後", "After"),
    ]
    yield Table(headers, [*map(_cells, shown)])
    if rest := len(changes) - len(shown):
        yield Paragraph(
            Text(
                f"ほかに、より小さな変更が {rest:,} 件あります（--json ですべて表示）。",
                f"There are {rest:,} smaller changes, which --json lists.",
            )
        )
