"""Messages as the page puts them: with labels in place of keys, and with the user's own words as they are."""

import re
from collections.abc import Callable, Iterable
from itertools import chain

from kuicalc.api.view import View
from kuicalc.core.schema.plain_words import in_words, names_a_key
from kuicalc.core.text import Language, Text
from kuicalc.design.input.project import Project
from kuicalc.document.blocks import Block
from kuicalc.files.project.draft import NAMED, Draft
from kuicalc.reports.project.wording import Wording

_LOWER_CASE = re.compile("[a-z]")


def worded_view(blocks: Iterable[Block], project: Project) -> View:
    """Blocks about a project, worded as its report is."""
    return View(map(Wording(project).block, blocks))


def wording(draft: Draft, language: Language) -> Callable[[Text], str]:
    """A function that words a message about a draft, which need not be sound."""
    groups = (table for key in NAMED if isinstance(table := draft.data.get(key), dict))
    entries = accepted.values() if isinstance(accepted := draft.data.get("accepted"), dict) else ()
    reasons = (entry.get("reason") if isinstance(entry, dict) else entry for entry in entries)
    own = {str(one) for one in chain(*groups, reasons, (row.get("support") for row in draft.loads))}
    kept = [one for one in own if _LOWER_CASE.search(one) and names_a_key(one)]
    return lambda text: in_words(text, kept)[language]
