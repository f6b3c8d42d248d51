"""A splice between two segments, with the capacities that its maker gives."""

from typing import Annotated, Literal

from kuicalc.core.errors import MissingData
from kuicalc.core.schema import Model, Within
from kuicalc.core.text import Message
from kuicalc.mechanics.catalog.terms import TERM_NAMES, Term

Capacity = Annotated[float, Within(0.1, 1e6)]


class SpliceCapacity(Model):
    tension_kn: Capacity | None = None
    moment_knm: Capacity | None = None
    shear_kn: Capacity | None = None


class Splice(Model):
    long: SpliceCapacity | None = None
    short: SpliceCapacity | None = None
    ultimate: SpliceCapacity | None = None

    def capacity(self, term: Term, key: Literal["tension_kn", "moment_knm", "shear_kn"]) -> float:
        value: float | None = getattr(getattr(self, term), key, None)
        if value is None:
            name = TERM_NAMES[term]
            raise MissingData(
                Message(
                    "splice-capacity-missing",
                    f"継手の耐力（{name.ja}）がありません。splice.{term}.{key} を入力してください。",
                    f"The splice has no {name.en} capacity for this force. Give splice.{term}.{key}.",
                    keys=("splice",),
                    term=term,
                    key=key,
                )
            )
        return value
