"""Like supports and cases, gathered so that each check is made once for them all."""

from collections.abc import Iterable
from contextlib import suppress

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula.batch import in_step, several
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.workings import Workings
from kuicalc.design.model.project import Support


def batches_of(workings: Workings, places: Iterable[tuple[Support, str, int | None, int]]) -> list[Situation]:
    """Supports, cases, piles and signs of offset, gathered by what most checks would split them by."""
    groups: dict[tuple[int | None, int, str, str, int, object], list[tuple[Support, str]]] = {}
    by_case = workings.project.is_laid_out
    for support, case, member, sign in places:
        key = member, sign, support.pile, support.boring, support.count, by_case and case
        groups.setdefault(key, []).append((support, case))
    batches = []
    for (member, sign, *_), pairs in groups.items():
        supports, cases = (several(list(column)) for column in zip(*pairs, strict=True))
        whole = Situation(workings, supports, cases, member=member, offset_sign=sign, size=len(pairs))
        batches += [part for part, _ in in_step(_prepared, whole)]
    return batches


def _prepared(batch: Situation) -> object:
    """Read what most checks read, so that each part and segment of the batch inherits it."""
    with suppress(CalculationError):
        return batch.names, batch.term, batch.is_sheared, batch.is_pulled, batch.ground
    return None
