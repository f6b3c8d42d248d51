"""A table of reactions by node and case, as MIDAS writes it."""

import math
import re
from pathlib import Path

from kuicalc.core.errors import InputError
from kuicalc.core.schema import messages
from kuicalc.core.schema.number import normalise, read_number
from kuicalc.core.text import Message, Text
from kuicalc.files import limits
from kuicalc.files.programs.building import UNKNOWN, Building, Foot, Keys, counted, tidy
from kuicalc.files.reader import refusal
from kuicalc.files.tables.cells import Cell, Grid, name_in, some
from kuicalc.files.tables.units import factor_to

_HEADER = re.compile(r"(node|節点|load|荷重|荷重ケース|荷重条件|[fm][xyz])(?:[(\[](.*)[)\]])?")
_SPELT = {"節点": "node", "荷重": "load", "荷重ケース": "load", "荷重条件": "load"}
_UNITS = {"fx": "kN", "fy": "kN", "fz": "kN", "mx": "kNm", "my": "kNm"}
_HEADER_WITHIN = 30
_LEAST_SHEAR_KN, _LEAST_MOMENT_KNM, _LARGEST = 0.5, 0.05, 1e12
_COPY_AGAIN = Text(
    "MIDAS の結果テーブルの「反力」を、見出しと合計を含めて保存し直してください。",
    "Save MIDAS's result table Reaction again, with its header and its totals.",
)
_Forces = dict[str, float]


def _headers(row: list[Cell]) -> dict[str, tuple[int, str | None]]:
    """Each known header's column and unit."""
    found = (
        (at, _HEADER.fullmatch(re.sub(r"\s", "", normalise(name_in(cell)).lower())))
        for at, cell in enumerate(row)
    )
    return {_SPELT.get(match[1], match[1]): (at, match[2]) for at, match in found if match}


def header_row(grid: Grid) -> int | None:
    """The row of a table of reactions' header, if the sheet has one."""
    rows = enumerate(grid.rows[:_HEADER_WITHIN])
    return next((at for at, row in rows if {"node", "load", "fz"} <= _headers(row).keys()), None)


class _Table:
    def __init__(self, grid: Grid, path: Path, header: int) -> None:
        self.grid, self.path, self.header = grid, path, header
        self.headers = _headers(grid.rows[header])
        self.factors = {}
        for key, unit in _UNITS.items():
            if key in self.headers:
                stated = self.headers[key][1]
                if not stated or (factor := factor_to(unit, stated)) is None:
                    example = f"{key.upper()} ({unit})"
                    message = Message(
                        "reaction-unit-unknown",
                        f"単位がわかりません。見出しを {example} のようにしてください。",
                        f"The unit is not known. Write the header as in {example}.",
                    )
                    raise self.fault(header, key, message)
                self.factors[key] = factor

    def fault(self, row: int, key: str, message: Text) -> InputError:
        return refusal(self.path, message, self.grid.place(row, self.headers[key][0]))

    def name(self, row: int, key: str) -> str:
        return name_in(self.grid.at(row, self.headers[key][0]))

    def forces(self, row: int, keys: tuple[str, ...] = tuple(_UNITS)) -> _Forces:
        forces = {}
        for key in (key for key in keys if key in self.factors):
            cell = self.grid.at(row, self.headers[key][0])
            number = read_number(
                cell.replace(",", ".") if isinstance(cell, str) and self.grid.has_decimal_commas else cell
            )
            if number is None or abs(number) > _LARGEST:
                raise self.fault(row, key, messages.not_a_number(cell or "").then(_COPY_AGAIN))
            forces[key] = number * self.factors[key]
        return forces

    def read(self) -> tuple[dict[str, dict[str, _Forces]], dict[str, tuple[int, float]]]:
        """The forces by case and node, and each printed total of FZ with its row."""
        cases: dict[str, dict[str, _Forces]] = {}
        totals: dict[str, tuple[int, float]] = {}
        is_summing = False
        for row in range(self.header + 1, len(self.grid.rows)):
            cells = self.grid.rows[row]
            node, case = self.name(row, "node"), self.name(row, "load")
            if any(isinstance(cell, str) and "SUMMATION" in cell.upper() for cell in cells):
                is_summing = True
            elif not any(cell is not None for cell in cells) or "fz" in _headers(cells):
                continue
            elif is_summing and case and not node:
                totals[case] = row, self.forces(row, ("fz",))["fz"]
            elif not (node and case) or is_summing:
                message = Message(
                    "not-a-reaction-row",
                    "節点と荷重ケースの行として読めません。",
                    "This is not a row of a node and a case.",
                )
                raise self.fault(row, "node", message.then(_COPY_AGAIN))
            elif node in cases.setdefault(case, {}):
                message = Message(
                    "reaction-repeated",
                    f"節点 {node} のケース {case} は 2 行目です。",
                    f"Node {node} has a second row for {case}.",
                    node=node,
                    case=case,
                )
                raise self.fault(row, "node", message.then(_COPY_AGAIN))
            else:
                cases[case][node] = self.forces(row)
        return cases, totals


def read_midas(grid: Grid, path: Path, header: int) -> Building:
    table, building = _Table(grid, path, header), Building(path)
    cases, totals = table.read()
    nodes = dict.fromkeys(node for by_node in cases.values() for node in by_node)
    limits.CASES.require(len(cases), path)
    limits.SUPPORTS.require(len(nodes), path)
    if not nodes:
        raise table.fault(
            header,
            "node",
            Message("no-reactions", "反力の行がありません。", "There are no rows of reactions.").then(
                _COPY_AGAIN
            ),
        )
    building.feet = {node: Foot(node, node=node) for node in nodes}
    for case in cases | totals:
        by_node = cases.get(case, {})
        if lacking := [node for node in nodes if node not in by_node]:
            names = some(lacking)
            message = Message(
                "reactions-lacking",
                f"ケース {case} に節点 {names.ja} の行がありません。",
                f"Case {case} has no row for node {names.en}.",
                case=case,
            )
            raise table.fault(header, "load", message.then(_COPY_AGAIN))
        if case in totals:
            _require_total(table, case, [forces["fz"] for forces in by_node.values()], *totals[case])
        building.cases[case] = _case(list(by_node.values()))
        for node, forces in by_node.items():
            building.feet[node].axial_kn[case] = tidy(forces["fz"])
            # The column's moment is the reaction's opposite. About +Y it presses +X down, and about +X it lifts +Y.
            mx, my = forces.get("mx", 0.0), -forces.get("my", 0.0)
            if max(abs(mx), abs(my)) > _LEAST_MOMENT_KNM:
                building.feet[node].moments_knm[case] = tidy(mx), tidy(my)
    building.took(counted("節点反力のケース", "Cases of reactions by node", len(cases)), grid.place(header))
    _tell(building, bool(totals))
    return building


def _require_total(table: _Table, case: str, forces_kn: list[float], row: int, printed_kn: float) -> None:
    total, rounding = math.fsum(forces_kn), 0.06 * table.factors["fz"] * (len(forces_kn) + 1)
    if abs(total - printed_kn) > max(rounding, 1e-5 * abs(printed_kn)):
        message = Message(
            "total-differs",
            f"ケース {case} の FZ の和 {total:,.1f} kN が合計 {printed_kn:,.1f} kN と合いません。節点が抜けています。",
            f"FZ adds up to {total:,.1f} kN in {case}, and not to its total of {printed_kn:,.1f} kN. Nodes are missing.",
            case=case,
            total_kn=total,
            printed_kn=printed_kn,
        )
        raise table.fault(row, "fz", message.then(_COPY_AGAIN))


def _case(reactions: list[_Forces]) -> Keys:
    """The shear is the opposite of the reactions' sum. With no horizontal reactions, it is not known."""
    if not {"fx", "fy"} <= reactions[0].keys():
        return {}
    x, y = (-math.fsum(forces[key] for forces in reactions) for key in ("fx", "fy"))
    if math.hypot(x, y) < _LEAST_SHEAR_KN:
        return {"shear_kn": 0}
    return {
        "shear_kn": tidy(math.hypot(x, y), 1),
        "direction_deg": tidy(math.degrees(math.atan2(y, x)), 1) % 360,
    }


def _tell(building: Building, has_totals: bool) -> None:
    building.foundation["add_cap_weight"] = UNKNOWN
    building.account.notes.append(
        Text(
            "反力の表には荷重の種別がありません。各ケースの term を、組合せ前のケースには base を、"
            "地震時には必要に応じて foundation_seismic_factor を入力してください。FZ は上向きの反力（圧縮）を正としています。"
            "基礎自重を含まない場合は add_cap_weight を true に、含む場合は false にしてください。",
            "A table of reactions does not say what its cases are. Give each its term, a base if it is not combined, and in "
            "an earthquake any foundation_seismic_factor. An upward FZ is taken as compression. Set add_cap_weight to true "
            "if the reactions leave out the caps' weight, and else to false.",
        )
    )
    if not has_totals:
        building.account.notes.append(
            Text(
                "合計の行（SUMMATION）がないため、節点の抜けを確認できません。ケースの合計を MIDAS と照合してください。",
                "There are no totals (SUMMATION) by which to tell that no node is missing. Compare each case's total with MIDAS.",
            )
        )
