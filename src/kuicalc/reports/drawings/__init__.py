"""A project's drawings: the pile plan, the lists, and each pile type's elevation and details."""

from collections.abc import Iterator
from datetime import date

from kuicalc.core.text import Language, Text
from kuicalc.core.version import __version__
from kuicalc.design.foundation import Foundation
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import VERDICT_WORDS, Figure
from kuicalc.document.identity import input_hash
from kuicalc.document.sheets import DrawingSheet, figure_sheets, table_sheets
from kuicalc.reports.drawings.lists import PILE_LIST, lists
from kuicalc.reports.drawings.pile_plan import pile_plan
from kuicalc.reports.figures.column import column_figures
from kuicalc.reports.figures.head import head_figure
from kuicalc.reports.figures.tip import tip_figure


def drawing_sheets(outcome: Outcome, language: Language, day: date) -> list[DrawingSheet]:
    """Each title block has the verdict, so that a design that fails is not taken for one that passed."""
    foundation = outcome.foundation
    sheets = [pile_plan(foundation, language)] if foundation.has_plan else []
    sheets += table_sheets(PILE_LIST, lists(outcome), language)
    for name in foundation.pile_counts:
        sheets += figure_sheets(
            Text("杭姿図・詳細図 ", "Elevation and details, ") + name, _figures(foundation, name), language
        )
    for number, sheet in enumerate(sheets, 1):
        sheet.frame(
            [
                (Text("工事名", "Job"), foundation.project.title, 0),
                (Text("図面名", "Drawing"), sheet.title, 75),
                (
                    Text("縮尺", "Scale"),
                    f"1/{sheet.scale:g} ({sheet.paper})" if sheet.scale else f"- ({sheet.paper})",
                    32,
                ),
                (Text("検定結果", "Verdict"), VERDICT_WORDS[outcome.verdict], 26),
                (Text("作成日", "Date"), day.isoformat(), 26),
                (f"kuicalc {__version__}", input_hash(foundation.project.files.values())[:12], 32),
                ("No.", f"{number}/{len(sheets)}", 20),
            ]
        )
    return sheets


def _figures(foundation: Foundation, name: str) -> Iterator[Figure]:
    pile = foundation.piles[name]
    first, *others = (
        figure
        for log, piles in foundation.piles_on.items()
        if name in piles
        for figure in column_figures(log, foundation.site.datum.logs[log], {name: pile})
    )
    yield from (first, head_figure(name, pile), tip_figure(name, pile), *others)
