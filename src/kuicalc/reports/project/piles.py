"""The pile plan, the list of piles with their details, and each support's governing check."""

from collections.abc import Callable, Iterator, Mapping

from kuicalc.core.schema.glossary import CHOICES
from kuicalc.core.text import Text, Words, as_text, listed
from kuicalc.design.input.project import Support
from kuicalc.design.results.chapters import Chapter
from kuicalc.document.blocks import Block, Cell, Fixed, Heading, Mark, Paragraph, Table, as_words, filterable
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.reports.layout import BORING, chunks, level_cells, level_headers
from kuicalc.reports.project import checks
from kuicalc.reports.project.defaults import RULES
from kuicalc.reports.project.plan import plan_figure
from kuicalc.reports.project.plan_tables import CAP
from kuicalc.reports.project.report import Report
from kuicalc.reports.project.site import TIED
from kuicalc.reports.project.summary import CASE, PILE, RATIO, SUPPORT, VERDICT, ratio_cell
from kuicalc.reports.settings import Setting, label_of, settings_of

_COUNT = Text("本数", "Piles")
_GENERAL = Text("全般", "General")
_FROM_THE_CAP = Text(
    "上端と長さはパイルキャップの下端から測り、埋込み長を含まない。",
    "A pile's top and length are from its cap's underside, without the embedment.",
)
_MOST_PILE_COLUMNS = 4
_IN_THE_LIST = ("method", "head_depth_m")
_OF_SEGMENTS_IN_THE_LIST = ("kind", "length_m", "diameter_mm", "wall_mm", "grade")


def blocks(report: Report) -> Iterator[Block]:
    yield from lists(report)
    yield report.section(Text("杭の諸元", "Details of the piles"))
    yield Paragraph(
        Text("* は未入力のため既定値とした項目。", "* marks a default, where nothing was given."), "aside"
    )
    for names in chunks(list(report.outcome.by_pile), _MOST_PILE_COLUMNS):
        yield _details({name: report.foundation.piles[name] for name in names})
    yield from checks.blocks(report, Chapter.PILES)


def lists(report: Report) -> Iterator[Block]:
    if report.project.has_plan:
        yield report.section(Text("杭伏図", "Pile plan"))
        yield plan_figure(report.outcome)
    yield report.section(Text("杭リスト", "List of piles"))
    yield _pile_list(report)
    yield Paragraph(_FROM_THE_CAP, "aside")
    yield Heading(4, Text("各支点の杭と、最も厳しい検定", "Each support's piles and governing check"))
    yield _supports(report)


def _pile_list(report: Report) -> Table:
    counts, level = report.foundation.pile_counts, report.project.plan.ground_level_m
    rows: list[tuple[Cell, ...]] = []
    for name in report.outcome.by_pile:
        pile = report.foundation.piles[name]
        for index, (top, bottom, segment) in enumerate(pile.placed):
            rows.append(
                (
                    *(("", "", "") if index else (name, pile.method_name, counts[name])),
                    pile.segment_name(index),
                    segment.description,
                    segment.wall if segment.is_hollow else None,
                    Fixed(segment.length_m, 2),
                    *level_cells(top, level),
                    *level_cells(bottom, level),
                )
            )
    headers = (
        PILE,
        Text("工法", "Method"),
        _COUNT,
        Text("部位", "Segment"),
        Text("杭体", "Section"),
        Text("厚さ (mm)", "Wall (mm)"),
        Text("長さ (m)", "Length (m)"),
        *level_headers(Text("上端", "Top"), level),
        *level_headers(Text("下端", "Bottom"), level),
    )
    return Table(headers, rows)


def _supports(report: Report) -> Table:
    project, worst = report.project, {finding.support: finding for finding in report.outcome.governing}
    places: dict[Words, Callable[[Support], Cell]] = {}
    if project.has_plan:
        places["X (m)"] = lambda s: s.place_m and Fixed(s.place_m[0], 3)
        places["Y (m)"] = lambda s: s.place_m and Fixed(s.place_m[1], 3)
    if any(support.cap for support in project.supports):
        places[CAP] = lambda s: s.cap
    if any(support.angle_deg for support in project.supports):
        places[Text("回転角 (°)", "Turn (°)")] = lambda s: s.angle_deg
    rows = [
        (
            s.name,
            *(cell(s) for cell in places.values()),
            (f := worst[s.name]).pile,
            s.count,
            as_text(s.boring).aside(TIED) if s.is_tied else f.boring,
            f.subject,
            f.case,
            ratio_cell(f),
            Mark(f.verdict),
        )
        for s in project.supports
    ]
    headers = (
        SUPPORT,
        *places,
        PILE,
        _COUNT,
        BORING,
        Text("最も厳しい検定", "Governing check"),
        CASE,
        RATIO,
        VERDICT,
    )
    return filterable(Text("支点別", "by support"), headers, rows)


def _details(piles: Mapping[str, Pile]) -> Table:
    """A row for each key that any of the piles has, with those of one part together."""
    parts: dict[Text, dict[Text, dict[str, Cell]]] = {_GENERAL: {}}
    for name, pile in piles.items():
        for setting in settings_of(pile, rules=RULES):
            if setting.location == ("head", "fixity"):
                setting = setting._replace(value=Text(CHOICES[pile.restraint], pile.restraint))
            if not _is_in_the_list(setting):
                label = setting.label + f" ({setting.unit})" if setting.unit else setting.label
                value = as_words(setting.value) + (" *" if setting.is_default else "")
                parts.setdefault(_part(pile, setting), {}).setdefault(label, {})[name] = value
    rows = [
        ("" if index else part, label, *map(values.get, piles))
        for part, of_part in parts.items()
        for index, (label, values) in enumerate(of_part.items())
    ]
    return Table(
        (Text("部位", "Part"), Text("項目", "Item"), *piles), rows, shares=(16, 42, *[24] * len(piles))
    )


def _is_in_the_list(setting: Setting) -> bool:
    first, *rest = setting.location
    return first in _IN_THE_LIST or (
        first == "segments" and len(rest) == 2 and rest[1] in _OF_SEGMENTS_IN_THE_LIST
    )


def _part(pile: Pile, setting: Setting) -> Text:
    names = [
        pile.segment_name(key).capitalised() if isinstance(key, int) else label_of(key)
        for key in setting.location[:-1]
        if key != "segments"
    ]
    return listed(names) if names else _GENERAL
