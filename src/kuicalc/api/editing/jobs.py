"""Long work, done beside the page: sizing, and the head's finite element analysis."""

import copy
import threading
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from kuicalc.api.editing.draft import Draft
from kuicalc.api.editing.workspace import Workspace
from kuicalc.api.running import Watch
from kuicalc.api.sizing import search
from kuicalc.api.solids import Solid, values_of
from kuicalc.api.view import View, heading
from kuicalc.core.errors import CalculationError, Cancelled, InputError, Problem
from kuicalc.core.text import Language
from kuicalc.design.model.project import Project
from kuicalc.design.sizing.changes import counts_of, pile_changes
from kuicalc.files.project.edited import apply
from kuicalc.files.project.mapping import plain
from kuicalc.reports.sizing import sizing_blocks


class Done(NamedTuple):
    """What a job has to show, and perhaps a `proposal` that the user may accept."""

    view: View
    proposal: Draft | None = None


class Job:
    """Work on its own thread. It is about `draft`, and is stale once the project is another."""

    def __init__(self, draft: Draft, work: Callable[[Watch], Done], asked: Mapping[str, Any]) -> None:
        self.draft, self.asked, self.share = draft, asked, 0.0
        self.done: Done | None = None
        self.problems: Sequence[Problem] = ()
        self._cancel = threading.Event()
        self._markup: dict[Language, str] = {}
        self.thread = threading.Thread(target=self._run, args=(work,), daemon=True)
        self.thread.start()

    def _run(self, work: Callable[[Watch], Done]) -> None:
        try:
            self.done = work(Watch(lambda share: setattr(self, "share", share), self._cancel))
        except InputError as error:
            self.problems = error.problems
        except CalculationError as error:
            self.problems = [Problem(error.reason)]
        except Cancelled:
            pass

    def cancel(self) -> None:
        self._cancel.set()

    def markup(self, language: Language) -> str | None:
        if self.done and language not in self._markup:
            self._markup[language] = self.done.view.markup(language)
        return self._markup.get(language)


def head_values(workspace: Workspace, revision: int, pile: str) -> dict[str, Any]:
    return values_of("head", workspace.outcome(revision).project, pile, workspace.path)


def started(workspace: Workspace, revision: int, kind: str, pile: str, settings: Mapping[str, Any]) -> Job:
    """A job of sizing, or of analysing the head of `pile`."""
    project, settings = workspace.outcome(revision).project, plain(settings)
    with workspace.lock:
        workspace.require(revision)
        draft = workspace.draft
    if kind == "size":
        work = partial(_size, draft, project)
    else:
        solid = Solid("head", values_of("head", project, pile, workspace.path) | dict(settings))
        work = partial(_analyse, solid.require_sound(), pile)
    return Job(draft, work, {"pile": pile, "values": settings})


def _size(draft: Draft, project: Project, watch: Watch) -> Done:
    sizing = search(project, watch)
    data, counts = copy.deepcopy(draft.data), counts_of(sizing.best.design)
    apply(data, pile_changes(sizing.space, sizing.best.design))
    rows = [
        row | {"count": counts[support.name]}
        for row, support in zip(draft.loads, project.supports, strict=True)
    ]
    return Done(View(sizing_blocks(sizing)), Draft.of(data, rows) if sizing.best.passes else None)


def _analyse(solid: Solid, pile: str, watch: Watch) -> Done:
    title, blocks = solid.solve(watch).appendix(pile)
    return Done(heading(title) + View(blocks))
