"""Long work, done beside the page: sizing, and the head's finite element analysis."""

import copy
import threading
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from kuicalc.api.editing.draft import Draft
from kuicalc.api.editing.results import markup
from kuicalc.core.errors import CalculationError, InputError, Problem
from kuicalc.core.schema import parse
from kuicalc.core.text import Language, Text
from kuicalc.core.workers import task_runner
from kuicalc.design.model.project import Project
from kuicalc.design.sizing.changes import counts_of, pile_changes
from kuicalc.design.sizing.search import size
from kuicalc.design.solids import head
from kuicalc.document.blocks import Block, Heading
from kuicalc.files.project.edited import apply
from kuicalc.mechanics.fem.push import Push
from kuicalc.reports.fem import head_findings
from kuicalc.reports.sizing import sizing_blocks


class Done(NamedTuple):
    """`proposal` is a draft that the user may accept."""

    blocks: Sequence[Block]
    proposal: Draft | None = None


class _Cancelled(Exception):
    pass


class Job:
    """It is about `draft`, and is stale once the project is another."""

    def __init__(self, draft: Draft, work: Callable[["Job"], Done]) -> None:
        self.draft, self.share = draft, 0.0
        self.asked: dict[str, Any] = {}
        self.done: Done | None = None
        self.problems: Sequence[Problem] = ()
        self._is_cancelled = False
        self._markup: dict[Language, str] = {}
        self.thread = threading.Thread(target=self._run, args=(work,), daemon=True)
        self.thread.start()

    def _run(self, work: Callable[["Job"], Done]) -> None:
        try:
            self.done = work(self)
        except InputError as error:
            self.problems = error.problems
        except CalculationError as error:
            self.problems = [Problem(error.reason)]
        except _Cancelled:
            pass

    def show(self, share: float | None = None) -> None:
        """The work calls this often, and is ended here if it has been cancelled."""
        if self._is_cancelled:
            raise _Cancelled
        self.share = self.share if share is None else share

    def cancel(self) -> None:
        self._is_cancelled = True

    def markup(self, language: Language) -> str | None:
        if self.done and language not in self._markup:
            self._markup[language] = markup(self.done.blocks, language)
        return self._markup.get(language)


def sizing_job(draft: Draft, project: Project) -> Job:
    def work(job: Job) -> Done:
        with task_runner(job.show) as runner:
            sizing = size(project, runner, job.show)
        data, counts = copy.deepcopy(draft.data), counts_of(sizing.best.design)
        apply(data, pile_changes(sizing.space, sizing.best.design))
        rows = [
            row | {"count": counts[support.name]}
            for row, support in zip(draft.loads, project.supports, strict=True)
        ]
        return Done(list(sizing_blocks(sizing)), Draft.of(data, rows) if sizing.best.passes else None)

    return Job(draft, work)


def head_values(project: Project, pile: str) -> dict[str, Any]:
    in_group = any(support.pile == pile and support.count > 1 for support in project.supports)
    values = head.inputs_of(project.piles[pile], in_group) if pile in project.piles else None
    if values is None:
        message = Text(
            "この解析には、上杭が鋼管の杭種を選んでください。",
            "Choose a pile type whose top segment is a steel pipe.",
        )
        raise InputError([Problem(message)])
    return values


def head_job(draft: Draft, project: Project, pile: str, settings: Mapping[str, Any]) -> Job:
    inputs = parse(head.HeadInputs, head_values(project, pile) | dict(settings))

    def work(job: Job) -> Done:
        push = Push(inputs.specimen(), inputs)
        for share in push.advance():
            job.show(share)
        return Done([Heading(1, head.TITLE.aside(pile)), *head_findings(inputs, push, ()).blocks()])

    return Job(draft, work)
