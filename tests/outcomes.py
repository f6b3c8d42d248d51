"""All that a user can see of an outcome as plain values, and a comparison of two to round-off."""

import math

from kuicalc.api.project_results import result_of
from kuicalc.core.formula.notation import PLAIN
from kuicalc.core.formula.sheet import citation_of
from kuicalc.design.analysis.building import Analysis
from kuicalc.document import blocks


def analysis_of(result):
    """A live analysis of a result's foundation, for tests that look under the results."""
    return Analysis(result._outcome.foundation)


def seen(outcome):
    values = result_of(outcome, "en", ()).to_dict()
    values["cited"] = {
        method: list(dict.fromkeys(filter(None, map(citation_of, steps))))
        for method, steps in outcome.steps.items()
    }
    values["coefficients"] = [(one.key, one.value) for one in outcome.coefficients]
    values["liquefactions"] = [len(found) for found in outcome.liquefaction.values()]
    values["springs"] = len(outcome.springs)
    return values


def assert_same(one, other, within=0.0, place=()):
    if isinstance(one, dict):
        assert one.keys() == other.keys(), place
        for key in one:
            assert_same(one[key], other[key], within, (*place, one.get("check", ""), key))
    elif isinstance(one, list | tuple):
        assert len(one) == len(other), place
        for at, pair in enumerate(zip(one, other, strict=True)):
            assert_same(*pair, within, (*place, at))
    elif isinstance(one, float):
        assert math.isclose(one, other, rel_tol=within, abs_tol=within), (place, one, other)
    else:
        assert one == other, place


def words_of(document, language="en"):
    """All that a document says, line by line, with its workbook's rows and without its figures' marks."""
    rows = []
    for block in document.blocks:
        match block:
            case blocks.Heading():
                rows.append([block.number, block.title])
            case blocks.Paragraph():
                rows.append([block.text])
            case blocks.Bullets():
                rows += [[item] for item in block.items]
            case blocks.Figure():
                rows.append([block.caption])
            case blocks.Equation():
                rows.append([block.name, *block.parts(PLAIN), block.source])
            case blocks.Table():
                rows += [block.headers, *block.rows, *(block.records.rows() if block.records else ())]
    for records in document.records:
        rows += [[records.name], records.headers, *records.rows()]
    return [" | ".join(blocks.cell_text(cell, language) for cell in row) for row in rows]
