"""Offer the unsaved edits that a stopped server left behind, and restore or discard them."""

from pathlib import Path
from typing import Any

from kuicalc.core.errors import InputError
from kuicalc.core.text import Language
from kuicalc.files.saving import remove
from kuicalc.web.editing.merging import changed_places
from kuicalc.web.editing.places import place_label
from kuicalc.web.editing.tabs import clash_records
from kuicalc.web.editing.unsaved import left_behind, read_unsaved
from kuicalc.web.editing.workspace import Outdated, Workspace

_MOST_NAMED = 3


def on_offer(workspace: Workspace, language: Language) -> list[dict[str, Any]]:
    """The copies that could be restored. With a project open, only its own, and those of projects never saved."""
    offers = []
    for file, written in left_behind(workspace.folder, workspace.keeper):
        offer = {"name": workspace.shown_name(file), "time": written}
        try:
            unsaved = read_unsaved(file)
        except InputError as error:
            offers.append(offer | {"fault": error.problems[0].message[language]})
            continue
        if workspace.stored and unsaved.saved and unsaved.project != workspace.path:
            continue
        places = [place for place, _ in changed_places(unsaved.saved, unsaved.draft)] if unsaved.saved else []
        labels = [place_label(place, unsaved.draft)[language] for place in places[:_MOST_NAMED]]
        offers.append(
            offer | {"project": workspace.shown_name(unsaved.project), "places": labels, "count": len(places)}
        )
    return offers


def _offered(workspace: Workspace, name: str) -> Path:
    for file, _ in left_behind(workspace.folder, workspace.keeper):
        if workspace.shown_name(file) == name:
            return file
    raise Outdated


def restore(workspace: Workspace, name: str, language: Language) -> list[dict[str, Any]]:
    """Restore a copy, and give the values in which it overrules a file that has changed since."""
    with workspace.lock:
        clashes = workspace.restore(read_unsaved(file := _offered(workspace, name)))
        if not workspace.keeper.has_failed:
            remove(file)
        return clash_records(clashes, workspace.draft, language)


def discard(workspace: Workspace, name: str) -> None:
    remove(_offered(workspace, name))
