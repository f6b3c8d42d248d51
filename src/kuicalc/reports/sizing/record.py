"""What sizing found, as the values of its JSON."""

from typing import Any

from kuicalc.core.schema.model import place_name
from kuicalc.core.text import Language
from kuicalc.design.sizing.changes import counts_of, pile_changes, supports_of
from kuicalc.design.sizing.keys import Key
from kuicalc.design.sizing.search import Proposal, Sizing
from kuicalc.design.sizing.trial import Failure
from kuicalc.reports.sizing import words
from kuicalc.reports.sizing.order import cautions


def _names(key: Key) -> list[dict[str, Any]]:
    """What names a choice. Alike supports have a row each."""
    if key.name == "count":
        return [{"support": support, "choice": key.name} for support in key.supports]
    return [
        {"pile": key.owner, "choice": key.name}
        | ({} if key.segment is None else {"segment": key.segment + 1})
    ]


def _other(proposal: Proposal) -> dict[str, Any]:
    space, trial = proposal
    named = {"method": words.method_name(space.project).en, "passes": trial.verdict == "ok"}
    return words.amounts(space, trial) | named


def sizing_record(sizing: Sizing, language: Language) -> dict[str, Any]:
    space, best, target = sizing.space, sizing.best, sizing.space.project.sizing.target_ratio

    def failed(failure: Failure) -> dict[str, Any]:
        reason = words.reason_of(failure, target)
        named = {key: getattr(failure, key) for key in ("check", "pile", "supports", "case", "ratio")}
        return named | {"reason": reason and reason[language]}

    def before(key: Key, support: str | None) -> Any:
        if support and not space.baseline.is_bare:
            return space.baseline.start.by_name[support].count
        return words.plain(words.value_before(space, key))

    old, new, supports = (
        words.amounts_before(sizing),
        words.amounts(space, best),
        supports_of(space, best.design),
    )
    counts = counts_of(best.design)
    return {
        "verdict": best.verdict,
        "is_optimum": sizing.is_optimum and best.passes,
        "designs_checked": sizing.designs_checked,
        "target_ratio": target,
        "before": old | {"passes": sizing.before.verdict == "ok" and not space.baseline.is_bare},
        "after": new | {"passes": best.verdict == "ok"},
        "saving": words.saving(old, new),
        "choices": [
            name
            | {
                "before": before(key, name.get("support")),
                "after": words.plain(best.design[key]),
                "bound_by": failed(sizing.binding[key]) if key in sizing.binding else None,
            }
            for key in words.keys_that_matter(space, best)
            for name in _names(key)
        ],
        "changes": {place_name(change.location): change.after for change in pile_changes(space, best.design)},
        "counts": {support.name: counts[support.name] for support in supports},
        "types": {support.name: support.pile for support in supports},
        "caps": {support.name: support.cap for support in supports if support.cap},
        "warnings": [text[language] for text in cautions(sizing)],
        "runners_up": [
            words.amounts(space, trial)
            | {
                "differs": [
                    name | {"value": words.plain(trial.design[key])}
                    for key in words.keys_that_matter(space, trial)
                    if trial.design[key] != best.design[key]
                    for name in _names(key)
                ]
            }
            for trial in sizing.runners_up
        ],
        "one_more_type": sizing.one_more and _other(sizing.one_more),
        "methods": [*map(_other, sizing.methods)],
        "blocked_by": [*map(failed, best.failures)],
        "left_open": [*map(failed, best.left_open)],
    }
