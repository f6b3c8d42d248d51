"""The one project that the page edits: its history of drafts, and the check of the latest."""

import os
import threading
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Language, Message
from kuicalc.design.evaluation import Checker
from kuicalc.design.results.outcome import Outcome
from kuicalc.files.paths import name_from
from kuicalc.files.project.draft import Draft
from kuicalc.files.project.folder import Folder, plain_name, unused
from kuicalc.files.project.mapping import plain
from kuicalc.files.project.reader import named_from
from kuicalc.files.project.stored import Stored, digest, on_disk
from kuicalc.files.project.workbook_reader import is_workbook
from kuicalc.files.reader import read_whole
from kuicalc.web.editing import starts
from kuicalc.web.editing.merging import Clash, merged
from kuicalc.web.editing.unsaved import Keeper, Unsaved

_MOST_UNDONE = 200


class Outdated(Exception):
    """A refusal to answer. The request is about a draft that is no longer the latest."""


@dataclass(frozen=True)
class Checked:
    """A draft's outcome, or else the problems in its way."""

    revision: int
    draft: Draft
    outcome: Outcome | None
    problems: tuple[Problem, ...] = ()

    @property
    def sound_outcome(self) -> Outcome:
        if self.outcome is None:
            raise InputError(
                [
                    Problem(
                        Message(
                            "input-has-problems",
                            "先に入力の誤りを直してください。",
                            "Mend the input's problems first.",
                        )
                    )
                ]
            )
        return self.outcome


class Workspace:
    """The project that the page edits.

    Every change raises `revision`, and whatever is asked of a result names the revision that it means.
    `opening` counts the projects that have been opened, so that a tab can tell when its own is gone.
    """

    def __init__(self, root: Path) -> None:
        self.folder = Folder(root)
        self.stored: Stored | None = None
        self.revision, self.opening = 0, 0
        self.keeper = Keeper()
        self.lock, self._checking = threading.RLock(), threading.Lock()
        self._history: list[Draft] = []
        self._place, self._field = 0, ""
        self._checked: Checked | None = None
        self._checker = Checker()
        self._awaited = Counter[int]()  # the revisions of which documents have been asked for

    @classmethod
    def at(cls, path: Path, language: Language | None) -> "Workspace":
        """A folder to choose in, a project, or the name for a new one, which states `language` if there is one."""
        if os.path.isdir(path):  # noqa: PTH112  (it never raises)
            return cls(path)
        workspace = cls(path.parent)
        path = workspace.folder.root / path.name
        if not os.path.lexists(path) and path.suffix.lower() == ".toml" and workspace.folder.root.is_dir():
            workspace._begin(Stored(path), starts.empty(language))
        else:
            workspace._begin(Stored.read(workspace.folder, path, may_name_others=True))
        return workspace

    @property
    def draft(self) -> Draft:
        if not self._history:
            raise Outdated
        return self._history[self._place]

    @property
    def path(self) -> Path:
        return self.stored.path if self.stored else self.folder.root / "project.toml"

    @property
    def is_dirty(self) -> bool:
        return self.stored is not None and self.draft != self.stored.draft

    @property
    def has_edits(self) -> bool:
        """Whether a stop would lose something. A new project that was never touched is not worth keeping."""
        return self.is_dirty and (self.can_step(-1) or self.can_step(1))

    @property
    def language(self) -> Language | None:
        stated = self.draft.data.get("language") if self.stored else None
        return "ja" if stated == "ja" else "en" if stated == "en" else None

    @property
    def needs_name(self) -> bool:
        """Whether a save must be under a new name.

        A workbook is not saved over, as that would lose its own layout and formulas.
        """
        return self.stored is None or self.stored.draft is None or is_workbook(self.path)

    @property
    def suggested_name(self) -> str:
        return unused(self.path.with_suffix(".toml")).name

    def can_step(self, by: int) -> bool:
        return 0 <= self._place + by < len(self._history)

    def start(self, name: str, language: Language) -> None:
        text, draft = starts.start(name, language)
        self._begin(Stored(unused(self.folder.root / "project.toml"), text), draft)

    def open(self, path: Path) -> None:
        self._begin(Stored.read(self.folder, path))

    def reload(self) -> None:
        """Read the files again, as one more step, so that the edits that it replaces can be had back."""
        with self.lock:
            self.stored = Stored.read(self.folder, self.path)
            self.change(self.stored.draft or self.draft)

    def restore(self, unsaved: Unsaved) -> list[Clash]:
        """Open the project that some edits were left of, and make them again as one step.

        What its files have gained since is kept. Where both changed a value the edit wins, and that clash is returned.
        """
        with self.lock:
            if unsaved.saved and os.path.lexists(unsaved.project):
                self.open(unsaved.project)
                draft, clashes = merged(unsaved.saved, unsaved.draft, self.draft)
            else:
                self._begin(Stored(unused(unsaved.project), unsaved.text), starts.empty(None))
                draft, clashes = unsaved.draft, []
            self.change(draft)
            return clashes

    def _begin(self, stored: Stored, draft: Draft | None = None) -> None:
        with self.lock:
            first = draft or stored.draft
            assert first is not None
            self.stored, self._history, self._place = stored, [first], 0
            self.opening += 1
            self._moved()

    def _moved(self, field: str = "") -> None:
        self.revision, self._field = self.revision + 1, field
        self._keep()

    def _keep(self) -> None:
        if self.stored and self.has_edits:
            self.keeper.keep(self.stored, self.draft)
        else:
            self.keeper.drop()

    def edit(self, draft: Draft, field: str, base: int) -> None:
        """Take an edit from a tab, which must have seen the latest revision. It is on the disk when this returns."""
        with self.lock:
            self.require(base)
            self.change(draft, field)

    def change(self, draft: Draft, field: str = "") -> None:
        """Make this draft the latest. Typing on in one field is one step to undo."""
        with self.lock:
            if draft == self.draft:
                field = self._field
            else:
                kept = self._history[: self._place + (not field or field != self._field)]
                self._history = [*kept[-_MOST_UNDONE:], draft]
                self._place = len(self._history) - 1
            self._moved(field)

    def step(self, by: int) -> None:
        with self.lock:
            self._place += by * self.can_step(by)
            self._moved()

    def require(self, revision: int) -> None:
        if revision != self.revision:
            raise Outdated

    def checked(self, revision: int) -> Checked:
        """One check runs at a time, and gives up as soon as a later edit has made it useless."""
        with self.lock:
            self.require(revision)
            draft, stored = self.draft, self.stored
        assert stored is not None
        checked = self._check(revision, draft, stored, lambda: self._require_wanted(revision))
        self.require(revision)  # it may have been finished only for a document's sake
        return checked

    def _require_wanted(self, revision: int) -> None:
        if not self._awaited[revision]:
            self.require(revision)

    def _check(self, revision: int, draft: Draft, stored: Stored, between: Callable[[], None]) -> Checked:
        with self._checking:
            between()
            if self._checked and self._checked.revision == revision:
                return self._checked
            if is_latest := revision == self.revision:
                self._checked = None
            reading = stored.reading_for(draft)
            try:
                project = read_whole(stored.path, lambda: draft.project(self.folder, stored.path, reading))
                stored.require_own_tables(project.files)
            except InputError as error:
                checked = Checked(revision, draft, None, error.problems)
            else:
                checked = Checked(revision, draft, self._checker.check(project, lambda _: between()))
            if is_latest:
                self._checked = checked
            return checked

    def outcome(self, revision: int) -> Outcome:
        return self.checked(revision).sound_outcome

    def holding(self, index: int, revision: int) -> Outcome:
        """The outcome, which must have a finding of this number."""
        if not 0 <= index < len((outcome := self.outcome(revision)).findings):
            raise Outdated
        return outcome

    def signed_outcome(self, revision: int) -> Outcome:
        """The outcome for a report, with the hashes of the project's own files, as they are or as a save would write them.

        The revision must be the latest when this is called. Later edits and saves do not stop it, or change it.
        """
        with self.lock:
            self.require(revision)
            draft, before = self.draft, self.stored
            assert before is not None
            stored = (
                before.after_saving(draft, self.path.with_suffix(".toml"), self.folder)
                if self.is_dirty
                else before
            )
            self._awaited[revision] += 1
        try:
            outcome = self._check(revision, draft, before, lambda: None).sound_outcome
        finally:
            with self.lock:
                self._awaited -= Counter([revision])
        own = [(name_from(stored.path, path), digest(content)) for path, content in stored.contents.items()]
        files = dict(
            [*own[:1], *outcome.project.files.items(), *own[1:]]
        )  # in the order in which `check` reads them
        loads, *others = outcome.project.readings
        if stored.reading:
            loads = replace(
                named_from(stored.path, stored.reading), supports=loads.supports, totals_kn=loads.totals_kn
            )
        return outcome.with_project(replace(outcome.project, files=files, readings=(loads, *others)))

    def inputs_changed(self) -> bool:
        """Whether a log or a table of layers is no longer as the last check read it."""
        outcome = self._checked and self._checked.outcome
        read = outcome.project.files.items() if outcome else ()
        return any(digest(on_disk(self.path.parent / name) or b"") != known for name, known in read)

    def save(self, revision: int, name: str | None, overwrite: bool) -> None:
        with self.lock:
            self.require(revision)
            if self.stored is None:
                raise Outdated
            if name is None and self.needs_name:
                name = self.suggested_name
            target = self.path
            if name is not None:
                name = str(plain(name))
                target = target.with_name(
                    plain_name(name if name.lower().endswith(".toml") else f"{name}.toml")
                )
            self.stored = self.stored.save(self.draft, target, self.folder, overwrite)
            self._field = ""
            self._keep()

    def shown_name(self, path: Path | str) -> str:
        with suppress(ValueError):
            return Path(path).relative_to(self.folder.root).as_posix()
        return str(path)
