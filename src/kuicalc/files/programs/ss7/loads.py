"""SS7's cases: their axial forces, shears and column moments."""

import cmath
import math
import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from kuicalc.core.errors import InputError
from kuicalc.core.schema.number import read_number
from kuicalc.core.text import Message, Text
from kuicalc.files import limits
from kuicalc.files.programs.building import UNKNOWN, Building, Foot, Keys, counted, present, tidy
from kuicalc.files.programs.ss7.eccentricity import enter_eccentricity
from kuicalc.files.programs.ss7.sections import EXPORT_AGAIN, Export, Section, key_of
from kuicalc.files.programs.ss7.supports import Crossing, by_crossing, first_rows
from kuicalc.files.tables.cells import some

AXIAL = "支持力検討用軸力表"
_SHEAR, _ELASTIC, _COMBINED = "杭の負担水平力", "支点応力表(一次)", "基礎設計用曲げ応力表"
_PUSHED, _GRAVITY = "支点応力表(二次)", "支点初期応力表"
_LATERAL = re.compile(r"([+-])([EW])([xy])$", re.IGNORECASE)
_PUSHOVER = re.compile(r"[A-Z]+([XY])([+-])")
_FOUNDATION_FACTOR = 0.1  # Enforcement Order, article 88, at ground level with Z = 1
_LEAST_MOMENT_KNM = 0.05
_ROUNDING_KN = 0.1  # of each support's shear


class _Reaction(NamedTuple):
    """A support's reaction. The moment and the shear are in the frames along X, then along Y. The shear is the load's."""

    axial: float
    moments: tuple[float, float]
    shears: tuple[float, float]

    def plus(self, other: "_Reaction") -> "_Reaction":
        (m_x, m_y), (q_x, q_y) = other.moments, other.shears
        return _Reaction(
            self.axial + other.axial,
            (self.moments[0] + m_x, self.moments[1] + m_y),
            (self.shears[0] + q_x, self.shears[1] + q_y),
        )


_Reactions = dict[Crossing, _Reaction]
_NONE = _Reaction(0, (0, 0), (0, 0))


def ask_for(*titles: str) -> Text:
    return Text(
        f"SS7 の結果 CSV 出力で「{'」「'.join(titles)}」を選んでください。",
        f"In SS7's result CSV export, choose {' and '.join(titles)}.",
    )


def _reactions(section: Section | None) -> _Reactions:
    if section is None:
        return {}
    # Under 破壊形式 there is another 鉛直.
    axial = next(
        (section.in_unit(at, "kN") for at, path in enumerate(section.paths) if path[:1] == ("鉛直",)), None
    ) or section.column("鉛直", "kN")
    moments = [section.column(f"{axis}方向", "曲げ", unit="kNm") for axis in "XY"]
    shears = [section.column(f"{axis}方向", "水平", unit="kN") for axis in "XY"]
    return {
        crossing: _Reaction(
            row.number(axial) or 0.0,
            (row.number(moments[0]) or 0.0, row.number(moments[1]) or 0.0),
            (-(row.number(shears[0]) or 0.0), -(row.number(shears[1]) or 0.0)),
        )
        for crossing, row in first_rows(section).items()
    }


def _combined_reactions(section: Section) -> _Reactions:
    """From the table that has a row for each direction, and no axial force."""
    way, moment, shear = (
        section.column("方向"),
        section.column("支点M", unit="kNm"),
        section.column("支点Q", unit="kN"),
    )
    reactions = {}
    for crossing, rows in by_crossing(section).items():
        by_way = {
            row.text(way).lower(): (row.number(moment) or 0.0, row.number(shear) or 0.0) for row in rows
        }
        (m_x, q_x), (m_y, q_y) = (by_way.get(axis, (0.0, 0.0)) for axis in "xy")
        reactions[crossing] = _Reaction(0, (m_x, m_y), (q_x, q_y))
    return reactions


def _whole_shear(reactions: Iterable[_Reaction]) -> complex:
    """The sum of the supports' shears, as X + iY."""
    return sum((complex(*reaction.shears) for reaction in reactions), 0j)


def _shear_kn(reactions: Iterable[_Reaction], less: complex = 0) -> float:
    return tidy(abs(_whole_shear(reactions) - less), 1)


class Loads:
    """Enters every case in a building whose `feet` are the supports."""

    def __init__(self, export: Export, building: Building, feet: Mapping[Crossing, Foot]) -> None:
        self.export, self.building, self.feet = export, building, feet
        self._reactions: dict[str, _Reactions] = {}
        self._shear_sources: dict[str, None] = {}
        self._own_inertia: list[str] = []
        self._lasting_kn = 0j

    def enter(self, table: Section) -> None:
        first = table.column("Y軸").at
        columns = {
            path[-1]: table.in_unit(at, "kN")
            for at, path in reversed(list(enumerate(table.paths)))
            if at > first and len(path) > 1 and re.match(r"N(\[|$)", path[0])
        }
        limits.CASES.require(len(columns), self.export.path)
        columns = dict(sorted(columns.items(), key=lambda item: item[1].at)) or {
            "L": table.column("L", unit="kN")
        }
        for crossing, row in first_rows(table).items():
            self.feet[crossing].axial_kn = {
                case: tidy(row.required(column)) for case, column in columns.items()
            }
        self.building.took(
            counted(
                "軸力（基礎自重を含む）のケース", "Cases of axial force, with the caps' weight", len(columns)
            ),
            AXIAL,
        )
        still = self._reactions_in("L") if "L" in columns else {}
        if abs(lasting := _whole_shear(still.values())) > 1 + _ROUNDING_KN * len(still):
            self._lasting_kn = lasting
        self.building.cases = {case: self._case(case) for case in columns}
        self._enter_pushovers()
        self._enter_moments()
        self._enter_lasting_shear()
        bare = {at: one.axial for at, one in _reactions(self.export.section(_ELASTIC, "G+P")).items()}
        enter_eccentricity(self.export, self.building, self.feet, columns, bare)
        self._tell_shears()

    def _case(self, name: str) -> Keys:
        self._reactions[name] = reactions = self._reactions_in(name)
        if name == "L":
            return {"term": "long"}
        if name == "L+S":
            return {"term": "short", "cause": "other", "shear_kn": 0}
        if not (match := _LATERAL.search(name)):
            return {}
        sign, cause, axis = (part.upper() for part in match.groups())
        keys = {
            "term": "short",
            "cause": "earthquake" if cause == "E" else "wind",
            "direction_deg": self._direction(axis, sign, cause),
        }
        if cause == "E" and (on_piles := self._piles_shear_kn(axis)):
            self._shear_sources[_SHEAR] = None
            keys["shear_kn"] = on_piles
        elif shear := (reactions and _shear_kn(reactions.values(), self._lasting_kn)) or (
            cause == "E" and self._storey_shear_kn(axis)
        ):
            if reactions:
                self._shear_sources[_COMBINED if name in self.export.cases(_COMBINED) else _ELASTIC] = None
            keys["shear_kn"] = shear
            if cause == "E":
                keys["foundation_seismic_factor"] = _FOUNDATION_FACTOR
                self._own_inertia.append(name)
        if cause == "E" and self._returns_moments(f"E{axis}{sign}"):
            keys["includes_beam_forces"] = True
        return keys

    def _reactions_in(self, name: str) -> _Reactions:
        """The shears and moments at the supports in a combined case."""
        if combined := self.export.section(_COMBINED, name):
            return self._of_every_support(combined, _combined_reactions(combined))
        match = _LATERAL.search(name)
        parts = [
            "G+P",
            *["S"] * (name == "L+S"),
            *([f"{match[2]}{match[3]}{match[1]}".upper()] if match else []),
        ]
        sections = [self.export.section(_ELASTIC, part) for part in parts]
        if not sections[-1]:
            return {}
        total: _Reactions = {}
        for section in filter(None, sections):
            for crossing, reaction in self._of_every_support(section, _reactions(section)).items():
                total[crossing] = total.get(crossing, _NONE).plus(reaction)
        return total

    def _of_every_support(self, section: Section, reactions: _Reactions) -> _Reactions:
        """A table that lacks supports would understate the shear."""
        if lacking := [
            foot.name for crossing, foot in self.feet.items() if foot.axial_kn and crossing not in reactions
        ]:
            raise cut_short(section, lacking)
        return reactions

    def _direction(self, axis: str, sign: str, cause: str = "E") -> float:
        angle = 90.0 * (axis == "Y")
        if (
            cause == "E"
            and (stated := basic_values(self.export, "地震力の作用角度")[-2:])
            and len(stated) == 2
        ):
            angle = stated[axis == "Y"]
        return tidy((angle + 180 * (sign == "-")) % 360)

    def _piles_shear_kn(self, axis: str) -> float | None:
        if not (table := self.export.section(_SHEAR)):
            return None
        way, shear = table.column("方向"), table.column("杭水平力", unit="kN")
        levels = (row for rows in table.records(way) if rows[0].text(way).startswith(axis) for row in rows)
        return tidy(sum(abs(row.required(shear)) for row in levels), 1)

    def _storey_shear_kn(self, axis: str) -> float | None:
        if not (table := self.export.section("地震力", f"{axis}加力")):
            return None
        self._shear_sources["地震力"] = None
        return tidy(table.rows[-1].required(table.column("Qi1", unit="kN")))

    def _returns_moments(self, case: str) -> bool:
        """Whether SS7 has carried its own piles' head moments through the beams, into the axial forces."""
        if table := self.export.section("基礎反力表", case):
            return any(row.text(table.column("タイプ")) == "杭頭M" for row in table.rows)
        return bool(self.export.section(_SHEAR) or self.export.section("基礎梁への曲げ戻し応力表"))

    def _enter_pushovers(self) -> None:
        names = self.export.cases(_PUSHED)
        limits.CASES.require(len(names), self.export.path)
        eccentric: dict[str, None] = {}
        for name in names:
            if not (table := self.export.section(_PUSHED, name)):
                continue
            pushed = self._of_every_support(table, _reactions(table))
            keys: Keys = {"term": "ultimate", "cause": "earthquake", "shear_kn": _shear_kn(pushed.values())}
            if match := _PUSHOVER.fullmatch(name):
                keys["direction_deg"] = self._direction(match[1], match[2])
            keys["foundation_seismic_factor"] = self._ultimate_factor(
                keys["shear_kn"], match[1] if match else "X"
            )
            self.building.cases[name] = keys
            self._own_inertia.append(name)
            self._shear_sources[_PUSHED] = None
            if not (initial := self.export.section(_GRAVITY, name)):
                lack = Message(
                    "pushover-has-no-gravity",
                    "保有水平耐力時の支点反力に加える長期の反力がありません。",
                    "The pushover's reactions have no gravity to be added to.",
                )
                self.building.account.missing.append(lack.then(ask_for(_GRAVITY)))
                continue
            gravity = self._of_every_support(initial, _reactions(initial))
            self._reactions[name] = {
                crossing: one.plus(gravity.get(crossing, _NONE)) for crossing, one in pushed.items()
            }
            for crossing, foot in self.feet.items():
                if crossing in pushed and crossing in gravity:
                    foot.axial_kn[name] = tidy(self._reactions[name][crossing].axial)
                    if not math.isclose(
                        foot.axial_kn.get("L", 0), gravity[crossing].axial, rel_tol=0.01, abs_tol=1
                    ):
                        eccentric[foot.name] = None
        if eccentric:
            self.building.account.notes.append(
                Text(
                    "終局時の軸力には、基礎の偏心による付加軸力が含まれません：",
                    "The ultimate forces leave out what a footing's eccentricity adds at ",
                )
                + some(eccentric)
            )
        if ultimate := [name for name in names if name in self._reactions]:
            self.building.took(
                counted("終局時のケース", "Ultimate cases", len(ultimate)), f"{_PUSHED} + {_GRAVITY}"
            )

    def _ultimate_factor(self, shear_kn: float, axis: str) -> float:
        """The foundation's seismic coefficient grows with the building's shear."""
        first_stage = self._reactions.get(f"L+E{axis.lower()}")
        elastic = (
            _shear_kn(first_stage.values(), self._lasting_kn) if first_stage else self._storey_shear_kn(axis)
        )
        return (
            tidy(_FOUNDATION_FACTOR * min(max(shear_kn / elastic, 1), 5), 3)
            if elastic
            else _FOUNDATION_FACTOR
        )

    def _enter_lasting_shear(self) -> None:
        """Every case's forces hold the long term's, so its shear must hold any earth pressure too."""
        if not self._lasting_kn:
            return
        for name, keys in self.building.cases.items():
            if name == "L" or "shear_kn" in keys:
                own = keys.get("shear_kn", 0.0)
                if own and "direction_deg" not in keys:  # it may point any way, so take the worst
                    keys["shear_kn"] = tidy(own + abs(self._lasting_kn), 1)
                    continue
                whole = cmath.rect(own, math.radians(keys.get("direction_deg", 0.0))) + self._lasting_kn
                keys["shear_kn"] = tidy(abs(whole), 1)
                keys["direction_deg"] = tidy(math.degrees(cmath.phase(whole)) % 360, 1) % 360
        self.building.account.notes.append(
            Message(
                "long-term-shear-imported",
                f"長期に水平力 {abs(self._lasting_kn):.1f} kN があるため、すべてのケースの水平力に加算しました。"
                "作用線が長期軸力の重心を通らない場合は through_m を入力してください。",
                f"The long term has a shear of {abs(self._lasting_kn):.1f} kN, which is added to every case's. "
                "Give through_m if it does not pass through the centre of the long-term loads.",
                shear_kn=abs(self._lasting_kn),
            )
        )

    def _enter_moments(self) -> None:
        """SS7 states no sign for a support's moment. But an earthquake along +X presses the +X side down, which shows it."""
        signs = []
        for at, case in enumerate(("L+Ex", "L+Ey")):
            shaken, still = (
                math.fsum(one.moments[at] for one in self._reactions.get(name, {}).values())
                for name in (case, "L")
            )
            signs.append(
                math.copysign(1, shaken - still)
                if self._reactions.get(case) and abs(shaken - still) > 1
                else 0
            )
        for case, reactions in self._reactions.items():
            for crossing, reaction in reactions.items():
                if crossing in self.feet and max(map(abs, reaction.moments)) > _LEAST_MOMENT_KNM:
                    my, mx = (
                        tidy(moment * sign)
                        if sign or abs(moment) <= _LEAST_MOMENT_KNM
                        else f"{UNKNOWN}{abs(moment):g}"
                        for moment, sign in zip(reaction.moments, signs, strict=True)
                    )
                    self.feet[crossing].moments_knm[case] = mx, my
        if count := sum(bool(foot.moments_knm) for foot in self.feet.values()):
            self.building.took(
                counted("曲げモーメントのある支点", "Supports with moments", count),
                f"{_COMBINED}, {_ELASTIC}",
            )

    def _tell_shears(self) -> None:
        building, account = self.building, self.building.account
        if self._shear_sources:
            building.took(Text("水平力", "Shears"), ", ".join(self._shear_sources))
        lateral = {name: keys for name, keys in building.cases.items() if "direction_deg" in keys}
        if bare := [name for name, keys in lateral.items() if "shear_kn" not in keys]:
            lack = Text("水平力がないケース：", "These cases have no shear: ") + some(bare) + Text("。", ".")
            account.missing.append(lack.then(ask_for(_SHEAR, _ELASTIC)))
        if not self._own_inertia:
            return
        building.foundation |= present(foundation_weight_kn=self._foundation_weight_kn())
        account.notes.append(
            some(self._own_inertia)
            + Text(
                " の水平力は上部構造の分です。基礎部分の地震力として foundation_seismic_factor を設定しました"
                "（一次設計は 0.1、終局時は層せん断力の比で割増し）。確認してください。",
                ": the shear is the building's alone. For the foundation's own, foundation_seismic_factor is set to 0.1, "
                "and at ultimate is raised as the shear is. Check it.",
            )
        )

    def _foundation_weight_kn(self) -> float | None:
        if table := self.export.section(_SHEAR):
            way, weight = table.column("方向"), table.column("基礎重量", unit="kN")
            return tidy(sum(row.required(weight) for row in next(table.records(way), [])))
        if table := self.export.section("地震用重量"):
            *_, lowest = [table.rows, *table.records(table.column("層(階)"))]
            self.building.took(Text("基礎部分の重量", "The foundation's weight"), table.title)
            return tidy(lowest[0].required(table.column("wi", unit="kN")))
        return None


def cut_short(section: Section, lacking: list[str]) -> InputError:
    names = some(lacking)
    return section.fault(
        Message(
            "supports-lacking",
            f"ほかの表にある支点（{names.ja}）がこの表にありません。途中で切れているか、行が削除されています。",
            f"This table lacks supports that others have ({names.en}), so it is cut short or has lost rows.",
        ).then(EXPORT_AGAIN)
    )


def basic_values(export: Export, label: str) -> list[float]:
    """The numbers on one line of 地震力基本データ."""
    table = export.section("地震力基本データ")
    rows = [
        row for row in (table.rows if table else ()) if row.cells and key_of(row.cells[0]) == key_of(label)
    ]
    return [
        number
        for row in rows[:1]
        for cell in row.cells[1:]
        if (number := read_number(cell.replace(",", "."))) is not None
    ]
