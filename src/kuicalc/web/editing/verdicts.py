"""A check's verdicts as the page shows them. This is worked out after every edit, so it holds only what is quick."""

from collections import Counter, defaultdict
from functools import lru_cache
from typing import Any

from kuicalc.api.view import View
from kuicalc.core.memory import without_collection
from kuicalc.core.text import Language, Text
from kuicalc.design.results.finding import PASSING, Finding
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import VERDICT_WORDS, Ratio, cell_text
from kuicalc.files.project.draft import Draft
from kuicalc.reports import readings
from kuicalc.reports.project.coverage import coverage_blocks
from kuicalc.web.editing.wording import worded_view, wording


def mark(index: int, finding: Finding, language: Language) -> dict[str, Any]:
    """One finding in short. `index` is its number in the outcome."""
    return dict(zip(("index", "verdict", "ratio", "text"), _cell(index, finding, language), strict=True))


def _cell(index: int, finding: Finding, language: Language) -> tuple[int, str, float | None, str]:
    """A mark's values without their names, which would be most of a large table."""
    ratio = finding.ratio
    return (
        index,
        finding.verdict,
        ratio,
        VERDICT_WORDS[finding.verdict][language] if ratio is None else _text(ratio),
    )


@lru_cache(maxsize=2**15)
def _text(ratio: float) -> str:
    """Kept, as an edit leaves most ratios as they were."""
    return cell_text(Ratio(ratio), "en")


def title_of(finding: Finding) -> Text:
    return f"{finding.support} / {finding.case}  " + finding.subject if finding.support else finding.subject


@without_collection()
def verdicts(outcome: Outcome, language: Language) -> dict[str, Any]:
    """The table of results: for each support and check, the worst of its cases and segments.

    A check that `is_dimension` judges a size and no load, so it governs a support only if it fails.
    """
    findings, worst = outcome.findings, defaultdict[str | None, dict[str, int]](dict)
    severities = [(finding.severity, finding.ratio or 0.0) for finding in findings]
    for index, finding in enumerate(findings):
        own = worst[finding.support]
        if severities[index] > severities[own.setdefault(finding.check.name, index)]:
            own[finding.check.name] = index
    examples = {name: findings[at] for support, own in worst.items() if support for name, at in own.items()}
    names = [name for name in outcome.checks if name in examples]
    top = max((at for own in worst.values() for at in own.values()), key=severities.__getitem__)
    counts = Counter[str](finding.verdict for finding in findings)
    return {
        "verdict": outcome.verdict,
        "verdict_text": VERDICT_WORDS[outcome.verdict][language],
        "counts": [(words[language], counts[one]) for one, words in VERDICT_WORDS.items() if one in counts],
        "worst": mark(top, findings[top], language) | {"title": title_of(findings[top])[language]},
        "checks": [
            {
                "name": name,
                "title": examples[name].title[language],
                "is_dimension": examples[name].check.is_dimension,
            }
            for name in names
        ],
        "rows": [
            {
                "support": support.name,
                "pile": support.pile,
                "boring": support.boring,
                "count": support.count,
                "cells": [
                    None
                    if (at := worst[support.name].get(name)) is None
                    else _cell(at, findings[at], language)
                    for name in names
                ],
            }
            for support in outcome.project.supports
        ],
        "building": [
            mark(at, findings[at], language) | {"name": name, "title": findings[at].title[language]}
            for name, at in worst[None].items()
        ],
        "open_checks": sorted({f.name for f in findings if f.verdict not in (*PASSING, "ng")}),
        "centres": {
            case: {
                "stiffness": [floor.centre_x_m, floor.centre_y_m],
                "shear": [floor.through_x_m, floor.through_y_m],
            }
            for case, floor in outcome.floors.items()
        },
    }


def remarks(outcome: Outcome, draft: Draft, language: Language) -> dict[str, Any]:
    """What stands beside the verdicts: the warnings, what the verdict covers, and the tables that were read."""
    return {
        "warnings": list(map(wording(draft, language), outcome.warnings)),
        "tables": View(readings.reading_blocks(outcome.project.readings)).markup(language),
        "coverage": worded_view(coverage_blocks(outcome.coverage, 4), outcome.project).markup(language),
    }
