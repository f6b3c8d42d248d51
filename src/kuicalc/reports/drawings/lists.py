"""The lists that go with the plan: pile types, caps, quantities, and every pile."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from functools import reduce
from itertools import count

import numpy as np

from kuicalc.core.text import Text, Words, as_text
from kuicalc.design.foundation import Foundation
from kuicalc.design.foundation.building import PlacedSupport
from kuicalc.design.foundation.quantities import quantities_of
from kuicalc.design.foundation.splices import site_splices, tube_index
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import (
    VERDICT_WORDS,
    Block,
    Cell,
    Document,
    Fixed,
    Heading,
    Paragraph,
    Table,
    filterable,
)
from kuicalc.document.identity import facts
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.ground.profile import Array
from kuicalc.reports.capacities import GOVERNED_BY, GOVERNORS
from kuicalc.reports.layout import fixed_if_any

PILE_LIST = Text("杭リスト", "Pile list")
MARK, COUNT = Text("杭符号", "Mark"), Text("本数", "Piles")
HEAD_LEVEL, TIP_LEVEL = Text("杭天端\n(GL m)", "Top\n(GL m)"), Text("杭先端\n(GL m)", "Tip\n(GL m)")
_QUANTITY_NOTE = Text(
    "杭長はキャップへの埋込みを含みます。鋼材には定着筋、ずれ止め、羽根を含み、継手、節、キャップの鉄筋、ロスは含みません。",
    "Lengths include the embedment in the cap. Steel includes anchor bars, rings and wings, "
    "but not splices, nodes, the caps' bars or waste.",
)


def numbered_piles(foundation: Foundation) -> Iterator[tuple[int, PlacedSupport, int, Array]]:
    """Each pile's serial number, its support, its number in the cap, and its place as designed."""
    serial = count(1)
    for support in foundation.supports:
        footing = foundation.footings[support.name]
        for number, place in enumerate(footing.on_plan(footing.design_mm), 1):
            yield next(serial), support, number, place


def levels(pile: Pile) -> tuple[Fixed, Fixed]:
    """The levels of a pile's two ends, up from the ground."""
    return Fixed(pile.head.embedment_mm / 1e3 - pile.head_depth_m, 3), Fixed(-pile.tip_depth_m, 3)


def _whole_length_m(pile: Pile) -> float:
    return pile.length_m + pile.head.embedment_mm / 1e3


def _lines(lines: list[Words]) -> Text | None:
    return reduce(lambda above, line: above + "\n" + line, map(as_text, lines)) if lines else None


def _segments(pile: Pile) -> Text | None:
    lines: list[Words] = []
    for at, segment in enumerate(pile.segments):
        wall = f" t={segment.wall:g}" if segment.has_concrete_wall else ""
        lines.append(
            f"{segment.description}{wall}  L={segment.length_m + pile.head.embedment_mm / 1e3 * (at == 0):.6g} m"
        )
    if tube_index(pile):
        lines[-1] = as_text(lines[-1]).aside(Text("工場溶接", "shop weld"))
    return _lines(lines)


def _head(pile: Pile) -> Text | None:
    head = pile.joint_head
    lines: list[Words] = [f"{bars.number}-D{bars.size} {head.bar_grade}" for bars, _ in head.rings]
    lines.append(Text("埋込み ", "Embedded ") + f"{head.embedment_mm:g}")
    if head.infill_length_mm:
        lines.append(Text("中詰め ", "Infill ") + f"{head.infill_length_mm:g}")
    return _lines(lines)


def _pile_types(outcome: Outcome) -> Table:
    foundation, bearing = outcome.foundation, outcome.long_term_bearing
    rows: list[list[Cell]] = []
    for name, number in foundation.pile_counts.items():
        pile, (least, check) = foundation.piles[name], bearing.get(name, (None, ""))
        tip = pile.widest_mm if pile.has_wide_tip else None
        sizes = [f"{size:g}" if size else None for size in (pile.segments[0].diameter_mm, tip)]
        rows.append(
            [
                name,
                pile.method_name,
                *sizes,
                _segments(pile),
                Fixed(_whole_length_m(pile), 2),
                *levels(pile),
                fixed_if_any(least, 0),
                GOVERNORS.get(check),
                number,
                site_splices(pile),
                _head(pile),
            ]
        )
    headers = (
        MARK,
        Text("工法", "Method"),
        Text("軸径\n(mm)", "Shaft\n(mm)"),
        Text("先端径\n(mm)", "Wing or base\n(mm)"),
        Text("杭体\n（上から、埋込みを含む）", "Segments, from the top\n(with the embedment)"),
        Text("杭長\n(m)", "Length\n(m)"),
        HEAD_LEVEL,
        TIP_LEVEL,
        Text("地盤の長期許容\n支持力 (kN/本)", "Long-term bearing\nof the ground (kN)"),
        GOVERNED_BY,
        COUNT,
        Text("現場継手\n(か所/本)", "Site splices\nper pile"),
        Text("杭頭 (mm)", "Head (mm)"),
    )
    return Table(headers, rows)


def _caps(foundation: Foundation) -> Table:
    alike: dict[tuple[Cell, ...], int] = Counter()
    for support in foundation.supports:
        footing = foundation.footings[support.name]
        cap, size = footing.cap, " × ".join(f"{side:.0f}" for side in (*footing.size_mm, footing.height_mm))
        bars = (
            " / ".join(name or "-" for name in pair) if any(pair) else None
            for pair in ((cap.bars_x, cap.bars_y), (cap.top_bars_x, cap.top_bars_y))
        )
        underside = Fixed(-footing.depth_m, 3)
        places = [f"({x:z.0f}, {y:z.0f})" for x, y in footing.design_mm]
        layout = _lines([" ".join(places[first : first + 4]) for first in range(0, len(places), 4)])
        alike[
            support.cap,
            f"{support.count}-{support.pile}",
            layout,
            size,
            underside,
            f"{footing.fc_mpa:g}",
            *bars,
            cap.bar_grade,
        ] += 1
    headers = (
        Text("符号", "Mark"),
        Text("杭", "Piles"),
        Text("柱心からの杭位置 (mm)", "Piles from the column (mm)"),
        Text("X × Y × せい (mm)", "X × Y × height (mm)"),
        Text("下端 (GL m)", "Underside (GL m)"),
        "Fc",
        Text("下端筋 X / Y", "Bottom bars, X / Y"),
        Text("上端筋 X / Y", "Top bars, X / Y"),
        Text("鉄筋", "Grade"),
        Text("か所", "Number"),
    )
    return Table(headers, [[*cells, number] for cells, number in alike.items()])


def _quantities(foundation: Foundation) -> Table:
    caps = dict.fromkeys(foundation.pile_counts, 0.0)
    for support in foundation.supports:
        footing = foundation.footings[support.name]
        caps[support.pile] += footing.volume_m3
    amounts = {}
    for name, number in foundation.pile_counts.items():
        pile = foundation.piles[name]
        # Quantities run from the cap's underside, so the embedded length is added.
        top = pile.segments[0].model_copy(
            update={"length_m": _whole_length_m(pile) - pile.length_m + pile.segments[0].length_m}
        )
        one = quantities_of(pile.model_copy(update={"segments": (top, *pile.segments[1:])}))
        amounts[name] = [
            *(number * each for each in (1, one.length_m, one.steel_t, one.pile_concrete_m3, one.grout_m3)),
            caps[name],
        ]
    rows: list[tuple[Words, list[float]]] = [
        *amounts.items(),
        (Text("合計", "Total"), np.sum(list(amounts.values()), axis=0).tolist()),
    ]
    headers = (
        MARK,
        COUNT,
        Text("延長 (m)", "Length (m)"),
        Text("鋼材 (t)", "Steel (t)"),
        Text("杭のコンクリート (m³)", "Piles' concrete (m³)"),
        Text("根固め (m³)", "Grout (m³)"),
        Text("キャップのコンクリート (m³)", "Caps' concrete (m³)"),
    )
    return Table(headers, [[name, *map(Fixed, values, (0, 1, 2, 1, 1, 1))] for name, values in rows])


def lists(outcome: Outcome) -> list[tuple[Words, Table]]:
    return [
        (PILE_LIST, _pile_types(outcome)),
        (Text("キャップリスト", "Cap list"), _caps(outcome.foundation)),
        (Text("数量", "Quantities"), _quantities(outcome.foundation)),
    ]


def _every_pile(foundation: Foundation) -> Table:
    headers = (
        Text("杭番号", "No."),
        Text("支点", "Support"),
        Text("キャップ内の番号", "No. in the cap"),
        MARK,
        "X (m)",
        "Y (m)",
        HEAD_LEVEL,
        TIP_LEVEL,
    )
    rows: list[list[Cell]] = [
        [
            serial,
            s.name,
            number,
            s.pile,
            *(Fixed(at, 3) if foundation.has_plan else None for at in place.tolist()),
            *levels(foundation.piles[s.pile]),
            next(iter(foundation.site.candidates[s.name])),
        ]
        for serial, s, number, place in numbered_piles(foundation)
    ]
    return Table((*headers, Text("ボーリング", "Boring")), rows)


def list_document(outcome: Outcome, day: date) -> Document:
    """The lists for a workbook, with a sheet for each."""
    foundation = outcome.foundation
    blocks: list[Block] = [
        Paragraph(Text("検定結果：", "Verdict: ") + VERDICT_WORDS[outcome.verdict], "verdict"),
        Paragraph(_QUANTITY_NOTE),
    ]
    for title, table in (*lists(outcome), (Text("杭一覧", "Every pile"), _every_pile(foundation))):
        rows = [[_one_line(cell) for cell in row] for row in table.rows]
        headers = [
            Text(*(words.replace("\n", " ") for words in (header.ja, header.en)))
            for header in map(as_text, table.headers)
        ]
        blocks += [
            Heading(2, title),
            Table((), (), records=filterable(as_text(title), headers, rows).records),
        ]
    return Document(
        PILE_LIST,
        foundation.project.title,
        day,
        facts(day, foundation.project.files.values()),
        blocks,
        has_cover=False,
    )


def _one_line(cell: Cell) -> Cell:
    return Text(cell.ja.replace("\n", "; "), cell.en.replace("\n", "; ")) if isinstance(cell, Text) else cell
