"""Long work, done beside the page: sizing, and the finite element analyses of a head and a wing."""

import threading
import time
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial
from typing import Any, Literal

from kuicalc.api.running import Watch
from kuicalc.api.sizing import applied, search
from kuicalc.api.solids import Part, Solid, values_of
from kuicalc.api.view import View, heading
from kuicalc.core.errors import CalculationError, Cancelled, InputError, Problem
from kuicalc.core.text import Language
from kuicalc.design.input.project import Project
from kuicalc.design.sizing.search import Sizing
from kuicalc.files.project.draft import Draft
from kuicalc.files.project.mapping import plain
from kuicalc.reports.sizing import sizing_blocks
from kuicalc.web.editing.wording import worded_view
from kuicalc.web.editing.workspace import Workspace

Kind = Literal["size", "head", "wing"]
_FORETELLS_FROM = 0.1  # of the work; before that its pace says little


class Found:
    """Something that a job has to show, and perhaps a `proposal` that the user may accept. It is drawn when asked for."""

    def __init__(self, view: Callable[[], View], proposal: Draft | None = None) -> None:
        self._make_view, self.proposal = view, proposal
        self._markup: dict[Language, str] = {}

    @cached_property
    def _view(self) -> View:
        return self._make_view()

    def markup(self, language: Language) -> str:
        if language not in self._markup:
            self._markup[language] = self._view.markup(language)
        return self._markup[language]


Work = Callable[[Watch, Callable[[Found], None]], None]


class Job:
    """Work on its own thread. It is about `draft`, and is stale once the project is another.

    `found` has all that it has had to show, so that the user takes the very design that was on the screen.
    """

    def __init__(self, draft: Draft, work: Work, asked: Mapping[str, Any]) -> None:
        self.draft, self.asked, self.share = draft, asked, 0.0
        self.found: list[Found] = []
        self.problems: Sequence[Problem] = ()
        self.ending: Literal["done", "stopped", "broken"] = "broken"
        self._cancel, self._start = threading.Event(), time.monotonic()
        self._end: float | None = None
        self.thread = threading.Thread(target=self._run, args=(work,), daemon=True)
        self.thread.start()

    def _run(self, work: Work) -> None:
        try:
            work(Watch(self._advance, self._cancel), self.found.append)
            self.ending = "done"
        except InputError as error:
            self.problems = error.problems
        except CalculationError as error:
            self.problems = [Problem(error.reason)]
        except Cancelled:
            self.ending = "stopped"

    def _advance(self, share: float) -> None:
        if share > self.share:
            self.share = share
            if share >= _FORETELLS_FROM:
                self._end = self._start + (time.monotonic() - self._start) / share

    @property
    def seconds_left(self) -> float | None:
        """The time left at the pace so far, or None while that cannot be told."""
        left = self._end - time.monotonic() if self._end else 0.0
        return left if left > 0 else None

    def cancel(self) -> None:
        self._cancel.set()


def solid_values(workspace: Workspace, revision: int, part: Part, pile: str) -> dict[str, Any]:
    return values_of(part, workspace.outcome(revision).project, pile, workspace.path)


def started(workspace: Workspace, revision: int, kind: Kind, pile: str, settings: Mapping[str, Any]) -> Job:
    """A job of sizing, or of analysing the head or the wing of `pile`."""
    outcome, settings = workspace.outcome(revision), plain(settings)
    draft = workspace.checked(revision).draft
    if kind == "size":
        work = partial(_size, draft, draft.project(workspace.folder, workspace.path))
    else:
        solid = Solid(kind, values_of(kind, outcome.project, pile, workspace.path) | dict(settings))
        work = partial(_analyse, solid.require_sound(), pile, outcome.project)
    return Job(draft, work, {"pile": pile, "values": settings})


def _size(draft: Draft, project: Project, watch: Watch, show: Callable[[Found], None]) -> None:
    def found(sizing: Sizing) -> None:
        proposal = Draft.of(*applied(sizing, draft.data, draft.loads)) if sizing.best.passes else None
        show(Found(lambda: worded_view(sizing_blocks(sizing), project), proposal))

    found(search(project, watch, found))


def _analyse(solid: Solid, pile: str, project: Project, watch: Watch, show: Callable[[Found], None]) -> None:
    title, blocks = solid.solve(watch).appendix(pile)
    show(Found(lambda: heading(title) + worded_view(blocks, project)))
