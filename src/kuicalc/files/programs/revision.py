"""A project with a building taken into it. The files give loads and geometry; the piles and the ground stay the engineer's."""

import copy
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from kuicalc.core.schema.number import read_number
from kuicalc.core.text import Message, Text
from kuicalc.design.input.stated import stated
from kuicalc.files.paths import beside, rebased
from kuicalc.files.programs.beams import beams_of
from kuicalc.files.programs.building import UNKNOWN, Building, Foot, Keys, Pair, present, tidy
from kuicalc.files.programs.joining import paired, shifted, tell_unmatched
from kuicalc.files.programs.record import Record
from kuicalc.files.programs.revised_plan import revised_beams, revised_grid, revised_moments
from kuicalc.files.programs.sources import FoundBoring
from kuicalc.files.project.load_rows import Row
from kuicalc.files.project.loads import CASE
from kuicalc.files.project.model import FORMAT
from kuicalc.files.reader import refusal
from kuicalc.files.saving import is_same_file

# Where a file says what a case is, it takes these keys away, unless they were typed after it last did.
_OF_THE_FILE = ("base", "includes_beam_forces", "includes_eccentricity", "direction_deg")
_SUPPORT_KEYS = ("support", "from", "to")


@dataclass
class Job:
    """A project's keys, its rows of loads, and the rows of its plan's tables, complete or not; and its record of imports."""

    data: Keys = field(default_factory=lambda: {"format": FORMAT})
    loads: list[Row] = field(default_factory=list)
    tables: dict[str, list[Keys]] = field(default_factory=dict)
    record: Record = field(default_factory=dict)


def place_of(row: Row) -> Pair | None:
    x, y = (read_number(row.get(key)) for key in ("x_m", "y_m"))
    return None if x is None or y is None else (x, y)


def _has_forces(row: Row) -> bool:
    return any(key.startswith(CASE) and value != "" for key, value in row.items())


class Revision:
    """`job` is the new project. `names` gives the name in it of each foot, and `shift_m` leads to its origin."""

    def __init__(self, old: Job, building: Building, borings: Iterable[FoundBoring], path: Path) -> None:
        self.building, self.account, self._path = building, building.account, path
        self.job = copy.deepcopy(old)
        self.data = self.job.data
        for key in ("cases", "borings", "piles"):
            self.data.setdefault(key, {})
        self._rows = {str(row.get("support", "")): row for row in self.job.loads}
        self._follow_renames()
        self._last_cases = {row.get("case"): row for row in self.job.record.get("cases", ())}
        self._last_supports = {row.get("support"): row for row in self.job.record.get("loads", ())}
        self.names, self.shift_m = self._pair()
        self.data |= {
            key: value for key, value in building.top.items() if key not in self.data or key == "zone_factor"
        }
        self._add_borings(borings)
        self._revise_cases()
        if building.feet:
            self._revise_supports()
            self._revise_plan()
        self._fill_borings()
        self.job.record = present(**self.job.record)

    def _follow_renames(self) -> None:
        """A recorded support whose name is gone is the one that stands in its place, under a new name."""
        record = self.job.record
        recorded = {row.get("support"): place_of(row) for row in record.get("loads", ())}
        others = {place_of(row): name for name, row in self._rows.items() if name not in recorded}
        names = {
            name: others[place]
            for name, place in recorded.items()
            if name not in self._rows and place and place in others
        }
        for row in (row for rows in record.values() for row in rows):
            row |= {key: names[row[key]] for key in _SUPPORT_KEYS if row.get(key) in names}

    def _pair(self) -> tuple[dict[str, str], Pair]:
        building, theirs = self.building, {name: place_of(row) for name, row in self._rows.items()}
        # A model alone does not say which of its nodes have reactions, but the project does.
        is_model = not building.cases and any(map(_has_forces, self.job.loads))
        feet = (
            sorted(building.feet.values(), key=lambda foot: foot.kind == "node")
            if is_model
            else building.supports
        )
        pairs, shift = paired({foot.name: foot.place_m for foot in feet}, theirs)
        if feet and theirs and 2 * len(pairs) <= min(len(building.supports), len(theirs)):
            raise refusal(
                self._path,
                Message(
                    "another-building",
                    f"このプロジェクトの {len(theirs)} 支点のうち、取り込むファイルと名前か位置が一致するのは {len(pairs)} だけです。"
                    "別の建物なら別のフォルダを指定してください。節点番号の反力表は ST-Bridge と一緒に指定してください。",
                    f"Only {len(pairs)} of this project's {len(theirs)} supports match the files by name or place. "
                    "For another building, choose another folder. Give a table of reactions by node together with its ST-Bridge model.",
                    matched=len(pairs),
                    supports=len(theirs),
                ),
            )
        if is_model:
            for foot in feet:
                foot.kind = "foundation" if foot.name in pairs or foot.kind == "foundation" else "node"
        if any(shift):
            self.account.notes.append(
                Text(
                    f"ファイルの原点がプロジェクトと異なるため、座標に ({shift[0]:g}, {shift[1]:g}) m を加えました。",
                    f"The files' origin is not the project's, so ({shift[0]:g}, {shift[1]:g}) m is added to their places.",
                )
            )
        taken = {*pairs.values()}
        return {name: pairs.get(name, name + "_2" * (name in taken)) for name in building.feet}, shift

    def _add_borings(self, found: Iterable[FoundBoring]) -> None:
        borings = self.data["borings"]
        for boring in found:
            key, file = next(iter(boring.files.items()))
            named = (own[key] for own in borings.values() if isinstance(own.get(key), str))
            if not any(is_same_file(beside(self._path, name), file) for name in named):
                name = next(
                    name for n in range(1, 1000) if (name := boring.name + f"_{n}" * (n > 1)) not in borings
                )
                borings[name] = {
                    key: rebased(file.name, file, self._path) for key, file in boring.files.items()
                }

    def _revise_cases(self) -> None:
        cases, new = self.data["cases"], self.building.cases
        stale, typed = [], []
        for name, keys in new.items():
            own, last = cases.setdefault(name, {}), self._last_cases.get(name, {})
            stale += [name] * ("shear_kn" not in keys and bool(own.get("shear_kn")))
            of_the_file = (*_OF_THE_FILE, *["foundation_seismic_factor"] * bool(keys.get("shear_kn")))
            for key in (key for key in of_the_file if "term" in keys and key in own and key not in keys):
                if key == "direction_deg" and name in stale:  # a shear that is kept keeps its way
                    continue
                if "term" in last and key not in last:
                    typed.append(f"{name}.{key}")
                else:
                    del own[key]
            factor = own.get("foundation_seismic_factor")  # ours is only a custom, so the engineer's stands
            own |= keys | (
                present(foundation_seismic_factor=factor) if "foundation_seismic_factor" in keys else {}
            )
        tell_unmatched(
            self.account,
            "ファイルにないが残したケースの値（ファイルの荷重と合うか確認してください）",
            "Cases' values that the files lack, which are kept; check that they suit the files' loads",
            typed,
        )
        given = {name: {"case": name} | dict.fromkeys(keys, True) for name, keys in new.items()}
        self.job.record["cases"] = list((self._last_cases | given).values())
        if new:
            tell_unmatched(
                self.account,
                "ファイルにないため更新していないケース",
                "Cases that the files lack, which are not updated",
                (n for n in cases if n not in new),
            )
            tell_unmatched(
                self.account,
                "ファイルにないため水平力を更新していないケース",
                "Cases whose shear the files lack, which is not updated",
                stale,
            )
        for key, value in self.building.foundation.items():
            own = self.data.setdefault("foundation", {})
            own[key] = own.get(key, value) if value == UNKNOWN else value

    def _revise_supports(self) -> None:
        rows, kept_types, typed, record = {}, [], list[str](), {}
        for foot in self.building.supports:
            name = self.names[foot.name]
            row = rows[name] = self._rows.get(name, {"support": name})
            last = self._last_supports.get(name, {})
            if foot.place_m:
                row["x_m"], row["y_m"] = shifted(foot.place_m, self.shift_m)
            for case in self.building.cases:
                if case in foot.axial_kn:
                    row[CASE + case] = foot.axial_kn[case]
                elif case in self._last_cases and CASE + case not in last and row.get(CASE + case, "") != "":
                    typed.append(f"{name} {case}")
                else:
                    row.pop(CASE + case, None)  # an old force must not outlive its case's revision
            if not self._take_piles(row, foot):
                kept_types.append(name)
            record[name] = (
                {
                    key: cell
                    for key, cell in last.items()
                    if key not in (CASE + c for c in self.building.cases)
                }
                | {"support": name}
                | dict(zip(("x_m", "y_m"), place_of(row) or (), strict=False))
                | {CASE + case: True for case in foot.axial_kn}
            )
        absent = {name: row for name, row in self._rows.items() if name not in rows}
        left = {name: row for name, row in absent.items() if not self._is_gone(name, row)}
        record |= {name: self._last_supports[name] for name in left if name in self._last_supports}
        self.job.record["loads"] = list(record.values())
        for ja, en, names in (
            (
                "ファイルからなくなったため、基礎梁などとともに削除する支点",
                "Supports that the files no longer have, which are removed with their beams",
                [name for name in absent if name not in left],
            ),
            (
                "ファイルにないが残した支点（軸力は更新していません。不要なら削除してください）",
                "Supports that the files lack, which are kept with their old forces; delete any that are gone",
                list(left),
            ),
            (
                "ファイルにないため、入力のまま残した軸力",
                "Forces that the files lack, which are kept as typed",
                typed,
            ),
        ):
            tell_unmatched(self.account, ja, en, names)
        tell_unmatched(
            self.account,
            "杭やキャップがファイルと異なる支点（プロジェクトのまま）",
            "Supports whose piles or caps differ from the files', and are kept",
            kept_types,
        )
        every = rows | left
        self.job.loads = [every[name] for name in {**self._rows, **every} if name in every]

    def _is_gone(self, name: str, row: Row) -> bool:
        """Whether a support that the files lack was theirs to remove. A model may lack one that has forces."""
        if name not in self._last_supports:
            return False
        if _has_forces(row):
            return bool(self.building.cases) and _has_forces(self._last_supports[name])
        return not (self.building.cases and row.get("cap"))

    def _take_piles(self, row: Row, foot: Foot) -> bool:
        """Fill in what a row has not got. Returns whether it then agrees with the files."""
        if foot.pile and not row.get("pile"):
            self.data["piles"].setdefault(foot.pile, stated(self.building.piles[foot.pile]))
            row["pile"] = foot.pile
        if not (row.get("count") or row.get("cap")):
            if foot.cap:
                cap = self.data.setdefault("caps", {}).setdefault(
                    foot.cap, stated(self.building.caps[foot.cap])
                )
                row |= present(cap=foot.cap, angle_deg=foot.angle_deg or None)
                row |= present(
                    count=len(cap["piles_mm"]) if isinstance(cap.get("piles_mm"), list) else foot.count
                )
            else:
                row |= present(count=foot.count)
        theirs = present(pile=foot.pile, count=foot.count, cap=foot.cap)
        return all(row.get(key, value) == value for key, value in theirs.items())

    def _revise_plan(self) -> None:
        building, tables, record, names = self.building, self.job.tables, self.job.record, self.names
        gone = self._rows.keys() - {row["support"] for row in self.job.loads}
        for rows in (*tables.values(), *record.values()):
            rows[:] = [row for row in rows if gone.isdisjoint(str(row.get(key)) for key in _SUPPORT_KEYS)]
        if building.grid:
            lines: dict[str, Keys] = {}
            for line in building.grid:
                key, by = ("x_m", self.shift_m[0]) if "x_m" in line else ("y_m", self.shift_m[1])
                name = next(name for n in range(1000) if (name := line["name"] + "'" * n) not in lines)
                lines[name] = {"name": name, key: tidy(line[key] + by)}
            tables["grid"], record["grid"] = revised_grid(
                tables.get("grid", []), list(lines.values()), record.get("grid", []), self.account
            )
        beams, left_out = beams_of(building)
        tell_unmatched(
            self.account,
            "支点どうしを結ばないため除いた基礎梁",
            "Foundation beams that join no two supports, which are left out",
            left_out,
        )
        if beams and any(map(place_of, self.job.loads)):
            beams = [beam | {"from": names[beam["from"]], "to": names[beam["to"]]} for beam in beams]
            tables["beams"], record["beams"] = revised_beams(
                tables.get("beams", []), beams, record.get("beams", []), {*self._rows}, self.account
            )
        moments = [
            {"support": names[foot.name], "case": case, "mx_knm": mx, "my_knm": my}
            for foot in building.supports
            for case, (mx, my) in foot.moments_knm.items()
        ]
        tables["moments"], record["moments"] = revised_moments(
            tables.get("moments", []), moments, record.get("moments", []), {*building.cases}, self.account
        )

    def _fill_borings(self) -> None:
        """With one boring there is nothing to choose."""
        if len(borings := self.data["borings"]) == 1:
            for row in self.job.loads:
                if not row.get("boring"):
                    row["boring"] = next(iter(borings))
