"""The cap as a slab on its piles, and whether anything takes the moments at a support."""

import math
from collections.abc import Callable, Iterator

from kuicalc.core.errors import MissingData, NoSolution
from kuicalc.core.formula import Sheet
from kuicalc.core.formula.batch import each, entries, largest
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis import cap_loads
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.sway import sway
from kuicalc.design.checks.check import Check, Screen
from kuicalc.design.foundation.weight import WEIGHT
from kuicalc.design.results.chapters import Chapter
from kuicalc.mechanics.cap import faces, strength
from kuicalc.mechanics.catalog import concrete
from kuicalc.mechanics.catalog.bars import Bars
from kuicalc.mechanics.catalog.works import MECHANICS

_USUAL_SIZE = 22
_END_COVER_MM = 70
_AT_THE_FACE = Text(
    "柱面より外側の杭の反力と、その杭頭の M0 + Q·h/2 を合計し、柱面より外側のキャップの重量 w を差し引く。"
    "w と施工誤差は、とりうる値のうち最も不利なものとする。",
    "Add up the reactions of the piles outside the column's face, with their heads' M0 + Q·h/2, and take off the "
    "weight w of the cap outside the face. That weight and any construction offset are the worst that they may be.",
)


def _loaded(situation: Situation) -> cap_loads.LoadedSlab:
    return situation.by_place(cap_loads.loaded, situation.has_overstrong_forces)


def _section(situation: Situation) -> Sheet:
    footing, sheet = situation.footing, situation.sheet()
    strength.enter_section(sheet, footing.height_mm, footing.bar_level_mm, footing.fc_mpa, situation.term)
    return sheet


def bars_key(face: faces.Face) -> str:
    """The key of the bars that a face's moment puts in tension."""
    return f"{'top_' * (face.moment_knm < 0)}bars_{'xy'[face.axis]}"


def at_faces(situation: Situation, in_shear: bool = False) -> Iterator[tuple[faces.Face, Sheet]]:
    """The working for M and Q at each face, when its moment is largest, or else its shear."""
    found, section = _loaded(situation), _section(situation)
    for face in found.sheared if in_shear else found.bent:
        sheet, side = section.branch(), f"{'+' if face.side > 0 else '−'}{'xy'[face.axis]}"
        sheet.heading(Text(f"{side} 側の柱面", f"The column's {side} face"))
        sheet.given("l", 1e3 * face.width_m, "mm", Text("キャップの幅", "Width of the cap"))
        sheet.given("w", face.weight_kpa, "kN/m²", WEIGHT.name)
        if face.shift_m:
            name = Text(
                "柱面からの距離に加えた施工誤差", "Construction offset, added to the distances from the face"
            )
            sheet.given("e", 1e3 * face.shift_m, "mm", name)
        sheet.listing(
            (Text("杭", "Pile"), "R (kN)", Text("柱面からの距離 (m)", "From the face (m)")),
            [(pile + 1, *own) for pile, *own in zip(face.piles, face.piles_kn, face.arms_m, strict=True)],
        )
        tension = (
            Text("上端引張", "tension at the top")
            if face.moment_knm < 0
            else Text("下端引張", "tension at the bottom")
        )
        sheet.solved(
            _AT_THE_FACE,
            MECHANICS,
            Value("Q", abs(face.shear_kn), "kN", Text("せん断力", "Shear")),
            Value("M", abs(face.moment_knm), "kN·m", Text("曲げモーメント", "Moment").aside(tension)),
        )
        yield face, sheet


def needed_mm2(situation: Situation, face: faces.Face, sheet: Sheet) -> float:
    """The bars that a face needs: of the size and grade given, or else of the weakest."""
    cap = situation.footing.cap
    size = Bars.named(bars).size if (bars := getattr(cap, bars_key(face))) else _USUAL_SIZE
    concrete.enter_bar_limit(sheet, "f_t", cap.bar_grade or "SD295", size, situation.term)
    return sheet.calculate(strength.NEEDED)


def _worst(sheets: list[Sheet]) -> Sheet:
    return max(sheets, key=lambda sheet: sheet.ratio)


def _enter_bars(situation: Situation, face: faces.Face, sheet: Sheet) -> bool:
    cap = situation.footing.cap
    if not (bars := getattr(cap, bars_key(face))) or not cap.bar_grade:
        return False
    strength.enter_bars(sheet, Bars.named(bars), cap.bar_grade, situation.term)
    return True


def _bending(situation: Situation) -> Sheet:
    sheets, lacking = [], []
    for face, sheet in at_faces(situation):
        has_bars = _enter_bars(situation, face, sheet)
        capacity = sheet.calculate(strength.MOMENT if has_bars else strength.PLAIN_MOMENT)
        # Plain concrete may take what heads and weight bend into a top. It may hold down no column.
        if has_bars or (face.moment_knm <= 0 and not face.is_pulled and sheet["M"] <= capacity):
            sheet.compare("M", "M_a", "kN·m", Text("曲げモーメント", "The moment"))
            sheets.append(sheet)
        else:
            lacking.append((math.ceil(needed_mm2(situation, face, sheet)), bars_key(face)))
    # A failure comes first, as a doubt can be accepted.
    if lacking and (not sheets or largest(sheet.ratio for sheet in sheets) <= 1):
        area, key = max(lacking)
        raise MissingData(
            Message(
                "cap-needs-bars",
                f"{area} mm² の鉄筋が必要です。キャップに {key} を入力してください。",
                f"The cap needs {area} mm² of bars. Give its {key}.",
                area_mm2=area,
                keys=(key,),
            )
        )
    return _worst(sheets)


def _shear(situation: Situation) -> Sheet:
    sheets = [sheet for _, sheet in at_faces(situation, in_shear=True)]
    for sheet in sheets:
        sheet.calculate(strength.SHEAR)
        sheet.compare("Q", "Q_a", "kN", Text("せん断力", "The shear"))
    return _worst(sheets)


def _largest_moment_knm(sheared: faces.Face, bent: list[faces.Face]) -> float:
    same = sheared.axis, sheared.side, bars_key(sheared)
    return max(abs(face.moment_knm) for face in bent if (face.axis, face.side, bars_key(face)) == same)


def _enter_largest_moment(situation: Situation, face: faces.Face, sheet: Sheet) -> None:
    """The mean bond goes by the bars' largest moment, which may not come with the largest shear."""
    moment = each(_largest_moment_knm, face, _loaded(situation).bent)
    if moment > sheet["M"]:
        name = Text("この柱面の最大の曲げモーメント", "Largest moment at this face")
        sheet.given("M", moment, "kN·m", name)


def _bonded(situation: Situation) -> list[Sheet]:
    sheets = []
    for face, sheet in at_faces(situation, in_shear=True):
        if _enter_bars(situation, face, sheet):
            sheet.given(
                "l_d",
                1e3 * face.overhang_m - _END_COVER_MM,
                "mm",
                Text("柱面から鉄筋端まで", "From the face to the bars' end"),
            )
            _enter_largest_moment(situation, face, sheet)
            strength.compare_bond(sheet, face.moment_knm < 0)
            sheets.append(sheet)
    return sheets


def _has_bond(situation: Situation) -> bool:
    if not has_bars(situation) or (situation.is_sheared and not situation.by_case(sway).heads):
        return False
    return any(getattr(situation.footing.cap, bars_key(face)) for face in _loaded(situation).bent)


def _punching_perimeters(situation: Situation) -> tuple[float, dict[int, float]]:
    column, piles = situation.by_support(cap_loads.perimeters)
    return column, dict(piles)


def _punching(situation: Situation) -> Sheet:
    found, sheet = _loaded(situation), _section(situation)
    column, piles = _punching_perimeters(situation)
    inside, name = (
        Text("周長のうちキャップ内の割合", "Share of the perimeter within the cap"),
        Text("押抜きせん断力", "The punching shear"),
    )
    sheet.heading(Text("柱の周り", "Round the column"))
    for symbol, side in zip(("a_x", "a_y"), found.slab.column.tolist(), strict=True):
        sheet.given(symbol, 1e3 * side, "mm", Text("柱の寸法", "Side of the column"))
    sheet.given("r_b", column, "", inside)
    sheet.given(
        "Q_p",
        found.most_kn(piles),
        "kN",
        Text("算定断面より外側の杭の反力の合計", "Reactions of the piles outside that perimeter"),
    )
    sheet.calculate(strength.ROUND_THE_COLUMN, strength.PUNCHING)
    sheet.compare("Q_p", "Q_pa", "kN", name.aside(Text("柱", "column")))
    # A perimeter that lies wholly outside the cap leaves a beam, whose shear is checked.
    if punching := [pile for pile, share in piles.items() if share]:
        reactions = {pile: found.most_kn([pile]) for pile in punching}
        pile = max(punching, key=lambda pile: reactions[pile] / piles[pile])
        sheet.heading(Text(f"杭 {pile + 1} の周り", f"Round pile {pile + 1}"))
        sheet.given("D", situation.pile.segments[0].diameter_mm, "mm", Text("杭径", "Pile diameter"))
        sheet.given("r_b", piles[pile], "", inside)
        sheet.given("Q_p", reactions[pile], "kN", Text("杭の反力", "Reaction of the pile"))
        sheet.calculate(strength.ROUND_A_PILE, strength.PUNCHING)
        sheet.compare("Q_p", "Q_pa", "kN", name.aside(Text("杭", "pile")))
    return sheet


def _unheld_knm(situation: Situation) -> float:
    return (
        entries(situation.by_case(cap_loads.unheld_moments_knm), situation.support.number)
        if situation.is_laid_out
        else 0.0
    )


def _unheld(situation: Situation) -> Sheet:
    size = f"{(moment := _unheld_knm(situation)):.0f} kN·m"
    if situation.has_beams:
        raise NoSolution(
            Message(
                "no-beam-takes-the-moment",
                f"{size} の曲げを受ける基礎梁がその方向になく、杭の配置でも受けられません。",
                f"No beam runs the way of a moment of {size}, and the piles' layout cannot take it.",
                moment_knm=round(moment),
            )
        )
    raise MissingData(
        Message(
            "layout-cannot-take-the-moment",
            f"柱の偏心と曲げによる {size} を、この杭の配置では受けられません。"
            "基礎梁（beams）を入力するか、柱を杭の図心に合わせてください。",
            f"The piles' layout cannot take the {size} of the column's offset and moments. "
            "Give the beams, or centre the column on its piles.",
            moment_knm=round(moment),
        )
    )


def is_slab(situation: Situation) -> bool:
    return situation.is_laid_out and situation.by_support(cap_loads.is_slab)


def has_bars(situation: Situation) -> bool:
    return is_slab(situation) and situation.footing.has_bars


def _check(
    name: str,
    title: Text,
    applies: Callable[[Situation], bool],
    work: Callable[[Situation], Sheet],
    advice: Text,
    keys: str,
) -> Check:
    return Check(
        f"cap-{name}",
        title,
        applies,
        work,
        advice,
        chapter=Chapter.CAPS,
        method="cap",
        remedies=f"{keys} row.cap",
        is_of_support=True,
    )


_BARS, _SIZES = (
    "cap.bars_x cap.bars_y cap.height_mm",
    "cap.height_mm cap.width_x_mm cap.width_y_mm cap.fc_mpa",
)
_DEEPER = Text(
    "キャップを高くするか広げる、またはコンクリート強度を上げてください。",
    "Deepen or widen the cap, or raise its fc_mpa.",
)
BENDING = _check(
    "bending",
    Text("パイルキャップの曲げ", "Cap bending"),
    has_bars,
    _bending,
    Text("キャップの鉄筋を増やすか、キャップを高くしてください。", "Give the cap more bars, or deepen it."),
    _BARS,
)
SHEAR = _check("shear", Text("パイルキャップのせん断", "Cap shear"), is_slab, _shear, _DEEPER, _SIZES)
PUNCHING = _check(
    "punching",
    Text("パイルキャップのパンチング", "Cap punching"),
    lambda s: is_slab(s) and bool(_punching_perimeters(s)[1]),
    _punching,
    _DEEPER,
    _SIZES,
)
BOND = _check(
    "bond",
    Text("パイルキャップの鉄筋の付着", "Bond of the cap's bars"),
    _has_bond,
    lambda s: _worst(_bonded(s)),
    Text(
        "細い鉄筋を数多く入れるか、キャップを高くしてください。",
        "Use more and thinner bars, or deepen the cap.",
    ),
    _BARS,
)
MOMENT = Check(
    "cap-moment",
    Text("杭頭曲げの処理", "A moment that nothing takes"),
    lambda s: _unheld_knm(s) > 0,
    _unheld,
    Text(
        "その方向に基礎梁を設けるか、杭を並べてください。",
        "Add a beam that way, or spread the piles along it.",
    ),
    chapter=Chapter.CAPS,
    method="cap",
    remedies="project.beams cap.piles_mm row.count",
    is_of_support=True,
    screen=Screen(
        Text(
            "杭の配置と基礎梁で受けられない曲げがない。",
            "No moment is beyond the piles' layout and the beams.",
        ),
        needs_layout=True,
    ),
)
