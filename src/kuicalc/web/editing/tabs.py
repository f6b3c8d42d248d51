"""Bring the edits of a tab that has fallen behind up to date, so that none of them vanishes."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

from kuicalc.core.text import Language
from kuicalc.files.project.draft import Draft
from kuicalc.web.editing.merging import Clash, changed_places, merged
from kuicalc.web.editing.places import place_label
from kuicalc.web.editing.workspace import Workspace

_MOST_TOLD = 20


def joined_with_latest(
    workspace: Workspace, base: Draft, mine: Draft, opening: int, language: Language
) -> dict[str, Any]:
    """What a tab may send in place of `mine`, which it made from `base`. The project is not changed.

    Of the two drafts, `mine` and `theirs` say which side has won the `clashes`.
    If another project has been opened meanwhile, there is only a list of the edits that are `lost`.
    """
    latest = workspace.draft
    if opening != workspace.opening:
        lost = (Clash(location, value, None) for location, value in changed_places(base, mine))
        return {"lost": clash_records(lost, mine, language)}
    joined, clashes = merged(base, mine, latest)
    return {
        "latest": vars(latest),
        "mine": vars(joined),
        "theirs": vars(merged(base, latest, mine)[0]),
        "clashes": clash_records(clashes, mine, language),
    }


def clash_records(clashes: Iterable[Clash], draft: Draft, language: Language) -> list[dict[str, Any]]:
    return [
        {"label": place_label(location, draft)[language], "mine": mine, "theirs": theirs}
        for location, mine, theirs in islice(clashes, _MOST_TOLD)
    ]
