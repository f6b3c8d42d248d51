"""Read an SS7 result CSV as a building."""

from collections import Counter
from pathlib import Path

from kuicalc.core.schema.number import normalise
from kuicalc.core.text import Message, Text
from kuicalc.files import limits
from kuicalc.files.programs.building import Building, Foot, present
from kuicalc.files.programs.ss7.loads import AXIAL, Loads, ask_for, basic_values, cut_short
from kuicalc.files.programs.ss7.piles import enter_piles
from kuicalc.files.programs.ss7.plan import enter_plan
from kuicalc.files.programs.ss7.sections import Export, Section
from kuicalc.files.programs.ss7.supports import Crossing, first_rows
from kuicalc.files.reader import refusal

_LESS_THE_WEIGHT = "基礎設計用軸力表"
# Tables with a row for each footing, and one with a row for each support of any kind.
_OF_FOOTINGS, _OF_SUPPORTS = (_LESS_THE_WEIGHT, "基礎自重", "偏心距離"), "支点反力表"


def read_ss7(text: str, path: Path) -> Building:
    export = Export(text, path)
    if "SS7" not in normalise(program := export.facts.get("ApName", "")):
        raise refusal(
            path,
            Message(
                "program-not-read",
                f"{program} の出力は読めません。SS7 の結果 CSV か ST-Bridge を指定するか、軸力を表にしてください。",
                f"The output of {program} is not read. Give SS7's result CSV or ST-Bridge, or put the loads in a table.",
                program=program,
            ),
        )
    zone = next(iter(basic_values(export, "地域係数 Z")), None)
    building = Building(path, top=present(title=export.facts.get("工事名"), zone_factor=zone))
    table = export.section(AXIAL)
    feet = _feet(export, table)
    if table:
        Loads(export, building, feet).enter(table)
        building.foundation["add_cap_weight"] = False
        enter_piles(export, building, table, feet)
    else:
        lack = Message(
            "no-axial-forces",
            f"{path.name} に基礎の軸力がありません。",
            f"{path.name} has no axial forces for the foundation.",
            file=path.name,
        )
        if export.section(_LESS_THE_WEIGHT):
            lack = lack.then(
                Text(
                    f"{_LESS_THE_WEIGHT}は基礎自重を含まないため用いません。",
                    f"{_LESS_THE_WEIGHT} is not used, as it leaves out the caps' weight.",
                )
            )
        building.account.missing.append(lack.then(ask_for(AXIAL)))
    if feet:
        enter_plan(export, building, feet)
    for foot in feet.values():
        building.feet.setdefault(foot.name, foot)
    return building


def _feet(export: Export, table: Section | None) -> dict[Crossing, Foot]:
    """The supports that any table names. Where two levels have one crossing, the names say which."""
    crossings = dict.fromkeys(first_rows(table))
    for title in _OF_FOOTINGS:
        others = first_rows(export.section(title))
        if table and (lacking := [crossing.name for crossing in others if crossing not in crossings]):
            raise cut_short(table, lacking)
        crossings |= dict.fromkeys(others)
    crossings |= dict.fromkeys(first_rows(export.section(_OF_SUPPORTS)))
    limits.SUPPORTS.require(len(crossings), export.path)
    names = Counter(crossing.name for crossing in crossings)
    return {c: Foot(c.name if names[c.name] == 1 else f"{c.name}_{c.level}") for c in crossings}
