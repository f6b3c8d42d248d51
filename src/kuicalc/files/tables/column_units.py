"""Settle each column's unit from what the sheet claims, or say which two readings differ."""

from collections.abc import Mapping
from typing import NamedTuple

from kuicalc.core.schema.glossary import unit_of
from kuicalc.core.text import Message, Text
from kuicalc.files.tables.cells import Grid
from kuicalc.files.tables.choice import Choice
from kuicalc.files.tables.claims import Claim
from kuicalc.files.tables.headers import Title
from kuicalc.files.tables.units import factor_to, fold_unit, has_force, is_unit

_STATE_IT = Text(
    "各列の見出しに単位を書き、合わない記載を削除してください。",
    "Write the unit in each column's header, and remove what contradicts it.",
)


class Settled(NamedTuple):
    """A column's unit, which is empty if none is stated. With a `doubt`, the table is refused."""

    unit: str = ""
    factor: float = 1.0
    doubt: Text | None = None


class ColumnUnits:
    """The units of a table's columns.

    `settled` has each known column's unit, by position. `unused` are the claims that agree with no column.
    """

    def __init__(self, grid: Grid, titles: list[Title], claims: list[Claim], choice: Choice) -> None:
        self._grid, self._titles, self._choice = grid, titles, choice
        self._wanted: Mapping[int, str] = {
            at: title.known.unit for at, title in enumerate(titles) if title.known
        }
        self._claims = claims
        self._firmest = {at: self._firmest_for(at) for at in self._wanted}
        self.settled = {at: self._settle(at) for at in self._wanted}
        self.unused = [claim for claim in self._claims if not self._is_used(claim)]

    def stated_for(self, column: int) -> str:
        """The unit of a column that is not known."""
        return next((c.unit for c in self._claims if c.rank == "own" and column in (c.about or ())), "")

    def _factor(self, column: int, unit: str) -> float | None:
        return factor_to(self._wanted[column], unit)

    def _about(self, column: int, *ranks: str) -> list[Claim]:
        """The claims that could be this column's. One in a unit that we do not know could be any column's."""
        return [
            claim
            for claim in self._claims
            if claim.rank in ranks
            and (claim.about is None or column in claim.about)
            and fold_unit(claim.unit) != "-"
            and (
                claim.rank == "own"
                or (self._wanted[column] and (self._factor(column, claim.unit) or not is_unit(claim.unit)))
            )
        ]

    def _has_unit_in_its_key(self, column: int) -> bool:
        return bool(unit_of(self._titles[column].text.lower()))

    def _firmest_for(self, column: int) -> list[Claim]:
        if claims := self._about(column, "own") or self._about(column, "group"):
            return claims
        stated, wanted = self._about(column, "stated"), self._wanted[column]
        stated = [claim for claim in stated if is_unit(claim.unit)] or stated
        if has_force(wanted):
            return stated
        # Tables have both metres and millimetres, and "単位：m, mm" or "単位：mm" does not change a column of the other.
        natural = [claim for claim in stated if self._factor(column, claim.unit) == 1]
        if natural or not self._has_unit_in_its_key(column):
            return natural or stated
        return [
            c for c in stated if not any(self._factor(at, c.unit) == 1 for at, u in self._wanted.items() if u)
        ]

    def _holds_somewhere(self, claim: Claim) -> bool:
        """Whether a wider statement is true of some column, so that the others are its stated exceptions."""
        return any(
            claim in self._about(at, claim.rank)
            and any(self._factor(at, c.unit) == self._factor(at, claim.unit) for c in firmest)
            for at, firmest in self._firmest.items()
        )

    def _rivals(self, column: int) -> list[Claim]:
        """The claims that the firmest do not overrule."""
        firmest, wanted = self._firmest[column], self._wanted[column]
        rank = firmest[0].rank if firmest else ""
        wider = [c for c in self._about(column, "group", "stated") if is_unit(c.unit) or c.rank == "group"]
        rivals = [claim for claim in wider if firmest and not self._holds_somewhere(claim)]
        if rank not in ("own", "group"):
            hints = self._about(column, "hinted", *["outside"] * (not firmest))
            rivals += [claim for claim in hints if is_unit(claim.unit) or wanted == "kN"]
        if not firmest and has_force(wanted):
            # A table in tonnes is unlikely to have one force, moment or stress in kilonewtons without saying so.
            rivals += [
                claim
                for claim in self._claims
                if factor_to("kN", claim.unit) not in (None, 1)
                and (
                    claim.rank == "stated"
                    or (
                        claim.rank in ("own", "group")
                        and wanted == "kN"
                        and not self._has_unit_in_its_key(column)
                    )
                )
                and (claim.about is None or claim.about & self._wanted.keys())
            ]
        return rivals

    def _settle(self, column: int) -> Settled:
        firmest, wanted = self._firmest[column], self._wanted[column]
        first = firmest[0] if firmest else None
        factor = self._factor(column, first.unit) if first else 1.0
        rivals = [c for c in (*firmest, *self._rivals(column)) if self._factor(column, c.unit) != factor]
        chosen = next((unit for unit in self._choice.units if wanted and self._factor(column, unit)), None)
        if first and factor is None and (first.rank != "stated" or not chosen):
            return Settled(doubt=self._unknown(first, wanted))
        settled = Settled(first.unit if first else "", factor or 1.0)
        if chosen:
            settled = Settled(chosen, self._factor(column, chosen) or 1.0)
            if (
                first
                and factor
                and settled.factor not in [factor, *(self._factor(column, c.unit) for c in rivals)]
            ):
                given = f"{self._choice.prefix}unit"
                return Settled(
                    doubt=self._differ(Text(f"{given} の {chosen}", f"{chosen} by {given}"), first)
                )
        elif rivals:
            example = first.unit if first else wanted
            return Settled(doubt=self._differ(self._reading(first, wanted), rivals[0], example))
        for claim in self._about(column, "midway"):
            if self._factor(column, claim.unit) != settled.factor:
                return Settled(doubt=self._changes(claim, settled.unit or wanted))
        return settled

    def _is_used(self, claim: Claim) -> bool:
        if claim.rank == "own":
            return True  # an unknown column's unit is skipped with that column
        return any(
            claim in self._about(at, claim.rank) and self._factor(at, claim.unit) == settled.factor
            for at, settled in self.settled.items()
            if claim.rank != "stray"
        )

    def _reading(self, claim: Claim | None, wanted: str = "") -> Text:
        if claim is None:
            return Text(f"単位の記載がない場合の {wanted}", f"{wanted}, as a column with no unit is")
        place = self._grid.place(claim.row, claim.column)
        return Text(f"{place.ja} の {claim.unit}", f"{claim.unit}, by {place.en}")

    def _differ(self, one: Text, other: Claim, example: str | None = None) -> Text:
        second = self._reading(other)
        return Message(
            "units-differ",
            f"単位が、{one.ja} とも、{second.ja} とも読めます。",
            f"The unit could be {one.en}, or {second.en}.",
            key=other.unit,
        ).then(self._choice.fix("unit", example, _STATE_IT) if example else _STATE_IT)

    def _unknown(self, claim: Claim, wanted: str) -> Text:
        reading = self._reading(claim)
        message = Message(
            "unit-unknown",
            f"{reading.ja} という単位は、この列には使えません。値を {wanted} に直し、そう書いてください。",
            f"The unit {reading.en}, is not known for this column. Give the values in {wanted}, and say so.",
            key=claim.unit,
            wanted=wanted,
        )
        if claim.unit.endswith(("本", "pile")):
            return message.then(PER_PILE)
        return message

    def _changes(self, claim: Claim, unit: str) -> Text:
        reading = self._reading(claim)
        message = Message(
            "unit-changes",
            f"この列の単位は {unit} ですが、表の途中に{reading.ja} があります。",
            f"This column is in {unit}, but part of the table may be in {reading.en}.",
            unit=unit,
        )
        return message.then(
            Text(
                "表全体を 1 つの単位にそろえ、見出しに書いてください。",
                "Put it all in one unit, and write that in the header.",
            )
        )


PER_PILE = Text(
    "軸力は杭 1 本あたりではなく、本数を掛けた支点全体の値で入力します。",
    "A force is that of the whole support: multiply one for each pile by the number of piles.",
)
