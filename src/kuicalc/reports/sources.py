"""The works and coefficients that a calculation rests on."""

from collections.abc import Iterable, Iterator

from kuicalc.core.formula import Basis, Citation
from kuicalc.core.formula.coefficient import UsedCoefficient
from kuicalc.core.formula.sheet import Step, citation_of
from kuicalc.core.text import Text, listed
from kuicalc.document.blocks import Block, Table
from kuicalc.document.working import values_table

Cited = dict[Citation, dict[Text, None]]
UNBACKED = (Basis.UNCONFIRMED, Basis.ASSUMED)


def cited_in(steps: Iterable[Step]) -> Cited:
    """What is taken from each work, on each basis. Geometry and statics are left out."""
    names: Cited = {}
    seen = set()
    for step in steps:
        if (
            (cited := citation_of(step))
            and cited[1].basis
            and (key := (id(cited[1]), cited[0].ja)) not in seen
        ):
            seen.add(key)
            names.setdefault(cited[1].at(""), {})[cited[0]] = None
    return names


def works_table(citations: Iterable[Citation]) -> Table:
    works = {citation.name: citation.work for citation in citations}
    return Table((Text("略称", "Short name"), Text("文献", "Work")), list(works.items()))


def source_blocks(steps: Iterable[Step]) -> Iterator[Block]:
    """The basis of one method: its works on each basis, and by name whatever no document backs."""
    if not (cited := cited_in(steps)):
        return
    rows = [
        (
            basis.label,
            basis.meaning,
            listed(
                work.name.aside(listed(cited[work])) if basis in UNBACKED else work.name for work in works
            ),
        )
        for basis in Basis
        if (works := [work for work in cited if work.basis is basis])
    ]
    yield Table((Text("根拠", "Basis"), Text("意味", "Meaning"), Text("出典", "Sources")), rows)
    yield works_table(cited)


def coefficient_blocks(used: Iterable[UsedCoefficient]) -> Iterator[Block]:
    """Each coefficient that was used, with its source."""
    rows = [
        (c.name, "", c.value, c.unit, c.citation.reference if c.citation else Text("入力値", "as given"))
        for c in used
    ]
    if rows:
        yield values_table(rows)
