"""The lateral analysis of one case: every pile of the building under the rigid floor."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from kuicalc.design import beams
from kuicalc.design.workings import Workings, once
from kuicalc.errors import CalculationError, MissingData, NoSolution
from kuicalc.lateral.beam import Beam, Deflection
from kuicalc.lateral.floor import share_shear
from kuicalc.text import Text, listed


class SwayedRow(NamedTuple):
    row: beams.Row
    beam: Beam
    deflection: Deflection


@dataclass(frozen=True)
class Sway:
    """By support: its solved piles, or why there are none."""

    supports: dict[str, list[SwayedRow] | CalculationError]

    def of(self, support: str) -> list[SwayedRow]:
        if isinstance(rows := self.supports[support], CalculationError):
            raise type(rows)(rows.reason)
        return rows

    def solved(self) -> dict[str, list[SwayedRow]]:
        return {name: rows for name, rows in self.supports.items() if isinstance(rows, list)}


@once
def sway(workings: Workings, case_name: str) -> Sway:
    project, case = workings.project, workings.project.cases[case_name]
    names = [support.name for support in project.supports]
    if case.term == "ultimate":
        reason = Text(
            "終局時の水平方向の検定には未対応です。", "Lateral checks of ultimate cases are not made."
        )
        return Sway(dict.fromkeys(names, MissingData(reason)))
    models: dict[str, list[tuple[beams.Row, Beam]]] = {}
    failures: dict[str, CalculationError] = {}
    for support in project.supports:
        try:
            ground, axial = (
                workings.ground(support.boring, case_name),
                support.axial_kn[case_name] / support.count,
            )
            models[support.name] = [
                (row, beams.elastic_beam(workings, support.pile, ground, row.position, axial))
                for row in beams.rows_of(workings, support)
            ]
        except CalculationError as error:
            failures[support.name] = error
    if failures:
        return Sway({name: failures.get(name) or _share_unknown(list(failures)) for name in names})

    counts: Counter[Beam] = Counter()
    for rows in models.values():
        for row, beam in rows:
            counts[beam] += row.piles
    try:
        solved = dict(
            zip(counts, share_shear(list(counts), list(counts.values()), abs(case.shear_kn)), strict=True)
        )
    except NoSolution as error:
        return Sway(dict.fromkeys(names, error))
    return Sway(
        {name: [SwayedRow(row, beam, solved[beam]) for row, beam in rows] for name, rows in models.items()}
    )


def _share_unknown(supports: list[str]) -> MissingData:
    names = listed([*supports[:3], *(["…"] if len(supports) > 3 else [])])
    return MissingData(
        Text(
            f"{names.ja} の杭をモデル化できないため、水平力の分担が決まりません。先にその支点を解決してください。",
            f"The piles of {names.en} cannot be modelled, so the shear cannot be shared out. Mend that first.",
        )
    )
