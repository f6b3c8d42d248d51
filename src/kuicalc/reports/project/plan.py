"""The caps and the beams, with each pile's forces."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from kuicalc.core.text import Language, Text
from kuicalc.design.foundation import Foundation
from kuicalc.design.results.chapters import Chapter
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import (
    Block,
    Cell,
    Figure,
    Fixed,
    Heading,
    Mark,
    Paragraph,
    Records,
    Table,
    filterable,
)
from kuicalc.reports.csv_records import save_records
from kuicalc.reports.figures.plan import largest_moment, moment_plan, ratio_plan
from kuicalc.reports.layout import folded, grouped
from kuicalc.reports.project import checks
from kuicalc.reports.project.plan_tables import BARS, CAP, bars_table
from kuicalc.reports.project.report import Report
from kuicalc.reports.project.summary import CASE, PILE, RATIO, SUPPORT, VERDICT, ratio_cell

_NUMBER = Text("杭", "Pile no.")
_MOST_ROWS = 40
_NO_LAYOUT = Text(
    "杭の配置が入力されていないため、パイルキャップと基礎梁は本計算の範囲外である。別途検討する。",
    "The piles have no layout, so the caps and the beams are outside this calculation and left to the engineer.",
)
_LARGEST_ONLY = Text(
    "支点または梁ごとに、許容応力度設計と終局時のそれぞれで値が最大となるケースを示す。"
    "すべてのケースは Excel 形式の計算書に示す。",
    "Each support or beam has its largest case in allowable-stress design, and at ultimate. "
    "The report as a workbook has every case.",
)
_SHARING = Text(
    "支点の曲げは、柱の偏心と曲げ Me と、杭頭の曲げ戻し Mb = Σ(M0 + Q·h) である。"
    "h は、各支点の杭頭から最も高い基礎梁の梁心まで（梁がなければキャップ上端まで）の高さで、杭頭の段差を含む。"
    "これを、杭の鉛直ばねをもつキャップと基礎梁（曲げのみ）からなる格子に与え、"
    "剛性に応じて分担させる。杭の軸力は N = (N0 + Nfb)/n + Nfm で、Nfb は梁のせん断力の差、Nfm はキャップの回転による分である。"
    "軸力が接合部の剛性を変えるため、両者が一致するまで繰り返す。X は +X 側、Y は +Y 側を押す向きを正とする。",
    "A support's moments are Me, from its column's offset and moments, and Mb = Σ(M0 + Q·h), from its heads. "
    "h runs from its own heads to its highest beam's axis, or else its cap's top, and includes any step. A grillage of the "
    "beams, which only bend, and the caps on their piles' springs shares them by stiffness. A pile has N = (N0 + Nfb)/n + Nfm, "
    "where Nfb is from the beams' shears and Nfm from the cap's turning. The forces change the joints, so this is repeated until "
    "they agree. X is positive if it pushes the +X side down, and Y likewise.",
)
_ONE_WEIGHT = Text(
    "N に含むキャップの重量は、支点の軸力が引抜きなら最小値、それ以外は最大値である。検定には、杭ごとに不利な方を用いる。",
    "N holds the cap's least weight where the support is pulled, and otherwise its most. The checks take the worse for each pile.",
)
_BEAMS = Text(
    "上部構造の応力に加算する値である。支点の中心での値で、下端引張を正、せん断力は終端側に押込みを加える向きを正とする。"
    "終局時に杭頭接合部が降伏する場合は、その耐力を割り増した解析との大きい方の値である。"
    "施工誤差による曲げは、正負どちらにも加算する。梁の断面は検定していない。",
    "Add these to the building's own forces. They are at the supports' centres, with tension at the bottom positive, and a positive "
    "shear adds a push at the beam's end. Where joints yield at ultimate, each value is the larger of the runs with and without "
    "their overstrength. The moments of a construction offset act either way. The beams' sections are not checked.",
)


def _fixed(values: Iterable[float], decimals: int) -> list[Cell]:
    return [Fixed(float(value), decimals) for value in values]


def _table(report: Report, records: Records, name_columns: slice, size_columns: slice) -> Iterator[Block]:
    """A table whose rows begin with a case.

    A standard report gives a long one by the largest row of each support or beam, in allowable-stress design and at ultimate.
    """
    rows = records.rows()
    if report.is_full or len(rows) <= _MOST_ROWS:
        yield Table(records.headers, rows, records=records)
        return

    def size(row: Sequence[Cell]) -> float:
        return max(abs(cell.value) for cell in row[size_columns] if isinstance(cell, Fixed))

    def subject(row: Sequence[Cell]) -> tuple[Cell, ...]:
        return report.project.cases[str(row[0])].term == "ultimate", *row[name_columns]

    yield Paragraph(_LARGEST_ONLY, "aside")
    yield Table(
        records.headers,
        [max(group, key=size) for group in grouped(rows, subject).values()],
        records=records,
    )


def blocks(report: Report) -> Iterator[Block]:
    outcome, project = report.outcome, report.project
    if not project.is_laid_out:
        yield Paragraph(_NO_LAYOUT)
        yield from checks.blocks(report, Chapter.CAPS)
        return
    yield report.section(Text("パイルキャップ", "Caps"))
    yield _caps(report.foundation)
    if needed := list(bars_table(outcome)):
        yield Heading(4, BARS)
        yield from needed
    yield report.section(Text("支点の曲げと各杭の軸力", "The supports' moments, and each pile's force"))
    yield Paragraph(_SHARING)
    yield from _table(report, _support_records(outcome), slice(1, 2), slice(3, 7))
    yield Heading(4, Text("各杭の応力", "Each pile"))
    if project.plan.foundation.add_cap_weight:
        yield Paragraph(_ONE_WEIGHT, "aside")
    yield from _table(report, _pile_records(outcome), slice(1, 2), slice(3, 4))
    yield from checks.blocks(report, Chapter.CAPS)
    if project.plan.beams:
        yield report.section(Text("基礎梁の付加応力", "What the piles add to the beams"))
        yield from _beams(report)
    if project.plan.offsets:
        yield report.section(Text("実測の偏心による変化", "What the measured offsets change"))
        yield from _offsets(outcome)


def plan_figure(outcome: Outcome) -> Figure:
    floors, title = (
        outcome.floors,
        Text("杭伏図と各支点の最大検定比", "The plan, with each support's largest ratio"),
    )
    case = max(floors, key=lambda name: floors[name].eccentricity_m, default=None)
    if case:
        title += Text(f"。剛心は {case} のもの", f", and the centres in {case}")
    return ratio_plan(
        outcome.foundation,
        {finding.support: finding for finding in outcome.governing},
        floors.get(case or ""),
        title,
    )


def _caps(foundation: Foundation) -> Table:
    rows = []
    for (cap, pile, count), support in {(s.cap, s.pile, s.count): s for s in foundation.supports}.items():
        footing = foundation.footings[support.name]
        size = " × ".join(f"{side:.0f}" for side in (*footing.size_mm, footing.height_mm))
        column = footing.cap.column_mm and " × ".join(f"{side:g}" for side in footing.cap.column_mm)
        places = " ".join(f"({x:z.0f}, {y:z.0f})" for x, y in footing.design_mm)
        rows.append(
            (cap or Text("標準配置", "usual layout"), f"{count}-{pile}", size, column, footing.fc_mpa, places)
        )
    headers = (
        Text("寸法 (mm)", "Size (mm)"),
        Text("柱 (mm)", "Column (mm)"),
        "Fc",
        Text("柱心からの杭の位置 (mm)", "Piles, from the column (mm)"),
    )
    return Table((CAP, PILE, *headers), rows, shares=(12, 10, 22, 14, 6, 36))


def _support_records(outcome: Outcome) -> Records:
    def rows() -> list[tuple[Cell, ...]]:
        levers = outcome.foundation.levers_m
        return [
            (
                case,
                support.name,
                Fixed(float(levers[at]), 3),
                *_fixed((*forces.standing_knm[at], *forces.returned_knm[at]), 1),
                *_fixed((forces.total_kn[at] - forces.added_kn[at], forces.added_kn[at]), 1),
            )
            for case, forces in outcome.forces.items()
            if forces.is_whole
            for at, support in enumerate(outcome.project.supports)
        ]

    moments = (f"{symbol} {axis} (kN·m)" for symbol in ("Me", "Mb") for axis in "XY")
    return Records(
        Text("支点の曲げ", "support moments"), (CASE, SUPPORT, "h (m)", *moments, "N0 (kN)", "Nfb (kN)"), rows
    )


def _pile_records(outcome: Outcome) -> Records:
    def rows() -> list[tuple[Cell, ...]]:
        return [
            (
                one.case,
                one.support,
                one.pile_number,
                *_fixed(
                    (one.axial_kn, one.offset_kn, one.shear_x_kn, one.shear_y_kn, one.head_moment_knm), 1
                ),
                Fixed(one.head_displacement_mm, 2),
                Text("後方", "behind") if one.is_behind else "",
            )
            for one in outcome.piles
        ]

    offset = Text("施工誤差 ± (kN)", "Offset ± (kN)")
    headers = (
        CASE,
        SUPPORT,
        _NUMBER,
        "N (kN)",
        offset,
        "Qx (kN)",
        "Qy (kN)",
        "M0 (kN·m)",
        "y0 (mm)",
        Text("位置", "Row"),
    )
    return Records(Text("各杭の応力", "each pile"), headers, rows)


def beam_records(outcome: Outcome) -> Records:
    def rows() -> list[tuple[Cell, ...]]:
        return [
            (
                row.case,
                row.name,
                row.start,
                row.end,
                *_fixed(
                    (
                        row.start_moment_knm,
                        (row.start_moment_knm + row.end_moment_knm) / 2,
                        row.end_moment_knm,
                    ),
                    1,
                ),
                *_fixed((row.shear_kn, row.start_offset_knm, row.end_offset_knm), 1),
            )
            for row in outcome.beams
        ]

    start, end = Text("始端", "Start"), Text("終端", "End")
    moments = (place + " M (kN·m)" for place in (start, Text("中央", "Middle"), end))
    offsets = (Text("施工誤差 ", "Offset, ") + place + " ± (kN·m)" for place in (start, end))
    return Records(
        Text("基礎梁の付加応力", "beams"),
        (CASE, Text("梁", "Beam"), start, end, *moments, "Q (kN)", *offsets),
        rows,
    )


def save_beams(outcome: Outcome, target: Path, inputs: Iterable[Path], language: Language) -> None:
    save_records(beam_records(outcome), target, inputs, language)


def _beams(report: Report) -> Iterator[Block]:
    outcome = report.outcome
    yield Paragraph(_BEAMS)
    by_case = grouped(outcome.beams, lambda row: row.case)
    largest = {case: max(map(largest_moment, rows)) for case, rows in by_case.items()}
    bent = [case for case in by_case if largest[case] >= 1]
    if not report.is_full:  # the worst case of each term and axis
        cases = report.project.cases
        alike = grouped(bent, lambda case: (cases[case].term, round(cases[case].heading_deg / 90) % 2))
        bent = [max(group, key=largest.__getitem__) for group in alike.values()]
    for case in bent:
        yield moment_plan(
            outcome.foundation,
            by_case[case],
            Text("基礎梁の付加曲げモーメント (kN·m) ", "Moments added to the beams, in kN·m, in ") + case,
        )
    yield from _table(report, beam_records(outcome), slice(1, 4), slice(4, 7))
    yield Heading(4, Text("梁の諸元", "The beams as given"))
    headers = Text("梁", "Beam"), Text("始端", "Start"), Text("終端", "End"), "b (mm)", "D (mm)", "Fc"
    beams = outcome.project.plan.beams
    yield folded(Table(headers, [(b.name, b.from_, b.to, b.width_mm, b.depth_mm, b.fc_mpa) for b in beams]))


def _offsets(outcome: Outcome) -> Iterator[Block]:
    yield Table(
        (SUPPORT, _NUMBER, "ΔX (mm)", "ΔY (mm)"),
        [(one.support, one.pile_number, one.dx_mm, one.dy_mm) for one in outcome.project.plan.offsets],
    )
    before, after = Text("設計時 ", "As drawn, "), Text("実測後 ", "As built, ")
    yield filterable(
        Text("偏心による変化", "offsets' changes"),
        (
            SUPPORT,
            Text("杭の軸力の最大変化 (kN)", "Most change of a pile's force (kN)"),
            Text("梁の曲げの最大変化 (kN·m)", "Most change of a beam's moment (kN·m)"),
            before + RATIO,
            after + RATIO,
            Text("最も厳しい検定", "Governing check"),
            VERDICT,
        ),
        [
            (
                name,
                *_fixed((one.pile_kn, one.beam_knm), 1),
                ratio_cell(one.before),
                ratio_cell(one.after),
                one.after.subject,
                Mark(one.after.verdict),
            )
            for name, one in outcome.offset_changes.items()
        ],
    )
