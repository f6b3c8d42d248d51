"""Files that belong together change together, whatever stops the save."""

import errno
import json
import os
import shutil
import subprocess
import sys
import threading
from itertools import count
from pathlib import Path

import pytest
from conftest import ROOT

import kuicalc
from kuicalc.files import saving
from kuicalc.files.project.draft import Draft
from kuicalc.files.project.stored import Conflict
from kuicalc.files.reader import Files
from kuicalc.files.saving import journal, together
from kuicalc.web.editing.workspace import Workspace


def tree(folder):
    return {
        path.relative_to(folder).as_posix(): path.is_file() and path.read_bytes()
        for path in folder.rglob("*")
    }


def state(project):
    """The title from the project's file, and the force from its table."""
    read = kuicalc.read_project(project)
    return read["title"], read["loads"][0]["L"]


@pytest.fixture
def versions(draft, tmp_path):
    """A project that is on disk as ("old", 800), and its files as ("new", 900)."""
    draft.data["title"], draft.rows[0][4] = "new", 900
    new = {file: file.read_bytes() for file in (draft.write(), tmp_path / "loads.csv")}
    draft.data["title"], draft.rows[0][4] = "old", 800
    return draft.write(), new | {tmp_path / "copies/loads.csv": b"kept"}


def stop_at(patch, step, error):
    """Fail the step of this number, among all that put something on the disk."""
    steps = count()

    def failing(real):
        def call(*arguments, **options):
            if next(steps) == step:
                raise error
            return real(*arguments, **options)

        return call

    patch.setattr(journal, "_flush", lambda _: None)
    patch.setattr(os, "fsync", failing(os.fsync))
    patch.setattr(Path, "replace", failing(Path.replace))


def kill_at_rename(patch, name):
    """Stop as a killed process does, with no chance to tidy up."""
    rename = journal.rename_over

    def dying(source, target):
        if target.name == name:
            patch.setattr(journal, "resolve", lambda _: None)
            raise SystemExit
        rename(source, target)

    patch.setattr(journal, "rename_over", dying)


@pytest.fixture
def interrupted(versions, monkeypatch, tmp_path):
    """The old project's file over new loads."""
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        kill_at_rename(patch, "project.toml")
        saving.save_together(versions[1])
    assert b"900" in (tmp_path / "loads.csv").read_bytes()
    return versions[0]


@pytest.mark.parametrize(
    "error", [KeyboardInterrupt(), MemoryError(), OSError(errno.ENOSPC, "full")], ids=repr
)
def test_a_save_that_fails_at_any_step_changes_nothing(versions, monkeypatch, tmp_path, error):
    project, new = versions
    before = tree(tmp_path)
    for step in count():
        with monkeypatch.context() as patch:
            stop_at(patch, step, error)
            try:
                saving.save_together(new)
                break
            except (kuicalc.InputError, KeyboardInterrupt, MemoryError):
                assert tree(tmp_path) == before
    assert step == 10  # the journal, three new files and two old ones are written, and the first four renamed
    assert state(project) == ("new", 900)
    assert tree(tmp_path).keys() == {*before, "copies", "copies/loads.csv"}


@pytest.mark.slow
def test_a_process_that_is_killed_at_any_step_leaves_no_mixed_project(versions, tmp_path):
    project, new = versions
    script = """
import itertools, json, os, sys
from pathlib import Path
from kuicalc.files.saving import save_together
steps = itertools.count()
sys.addaudithook(lambda event, _: event in ("os.rename", "os.remove") and next(steps) == int(sys.argv[1]) and os._exit(9))
save_together({Path(name): text.encode() for name, text in json.loads(sys.argv[2]).items()})
"""
    files = json.dumps({str(file): content.decode() for file, content in new.items()})
    seen = []
    while len(seen) < 7:
        assert subprocess.run([sys.executable, "-c", script, str(len(seen)), files]).returncode == 9
        seen.append(state(project))
        assert not [name for name in tree(tmp_path) if name.endswith((".new", ".old", "journal"))]
    assert seen[0] == ("old", 800) and seen[-1] == ("new", 900) and len({*seen}) == 2


def test_every_reader_undoes_an_interrupted_save(interrupted, tmp_path_factory, run):
    def copy():
        return shutil.copytree(interrupted.parent, tmp_path_factory.mktemp("copy") / "job") / "project.toml"

    assert run("check", copy(), "--json").json()["tables"][0]["totals_kn"]["L"] == 800
    assert Workspace.at(copy(), "en").draft.loads[0]["case:L"] == 800
    run("convert", project := copy(), project.with_name("book.xlsx"))
    assert state(project.with_name("book.xlsx")) == ("old", 800)
    assert tree(project.parent).keys() == {"project.toml", "loads.csv", "book.xlsx"}


def test_a_project_elsewhere_that_shares_the_table_does_not_read_half_a_save(interrupted, tmp_path):
    (other := tmp_path / "v2/sized.toml").parent.mkdir()
    other.write_text(interrupted.read_text("utf-8").replace("loads.csv", "../loads.csv"), "utf-8")
    assert state(other) == ("old", 800)


def test_a_file_that_was_edited_after_the_interruption_is_not_undone(interrupted, tmp_path, run):
    loads = tmp_path / "loads.csv"
    loads.write_bytes(edited := loads.read_bytes().replace(b"900", b"950"))
    result = run("check", interrupted)
    assert result.exit_code == 2 and "interrupted" in result.stderr and journal.NAME in result.stderr
    assert loads.read_bytes() == edited
    (tmp_path / journal.NAME).unlink()
    assert state(interrupted) == ("old", 950)


@pytest.mark.parametrize("content", [b"", b"{}x", b"[1]", b'[["loads.csv", "../x", null, "0"]]'])
def test_a_damaged_journal_gives_no_verdict(versions, tmp_path, content):
    (tmp_path / journal.NAME).write_bytes(content)
    with pytest.raises(kuicalc.InputError, match="interrupted"):
        kuicalc.check(versions[0])


def test_a_save_between_reading_the_project_and_its_loads_has_both_read_again(versions, monkeypatch):
    project, new = versions
    read, pending = Files.read, [new]

    def overtaken(files, path, *limit):
        if path.name == "loads.csv" and pending:
            saving.save_together(pending.pop())
        return read(files, path, *limit)

    monkeypatch.setattr(Files, "read", overtaken)
    assert state(project) == ("new", 900)


def test_of_two_servers_that_save_at_once_one_is_told(draft):
    for _ in range(15):
        project, start, saved = draft.write(), threading.Barrier(2), []

        def save(workspace, title, start=start, saved=saved):
            workspace.change(Draft(workspace.draft.data | {"title": title}, workspace.draft.loads))
            start.wait()
            try:
                workspace.save(workspace.revision, None, False)
                saved.append(title)
            except Conflict:
                workspace.keeper.drop()

        threads = [threading.Thread(target=save, args=(Workspace.at(project, "en"), title)) for title in "AB"]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        assert saved == [state(project)[0]]
        assert tree(project.parent).keys() == {"project.toml", "loads.csv"}


def test_a_save_does_not_wait_for_ever_for_another(versions, monkeypatch, tmp_path):
    monkeypatch.setattr(together, "_PATIENCE_S", 0)
    with saving.sole_writer(tmp_path), pytest.raises(kuicalc.InputError, match="Another kuicalc is saving"):
        saving.save_together(versions[1])
    assert state(versions[0]) == ("old", 800)


@pytest.mark.parametrize("command", ["init", "convert", "size"])
def test_a_command_that_cannot_write_its_project_leaves_nothing(command, run, tmp_path, monkeypatch):
    source, target, rename = ROOT / "examples/screw/project.toml", tmp_path / "a/b/new.toml", Path.replace

    def full(staged, path):
        if path == target:
            raise OSError(errno.ENOSPC, "No space left on device")
        return rename(staged, path)

    monkeypatch.setattr(Path, "replace", full)
    arguments = {"init": [], "convert": [source], "size": [source, "--out"]}[command]
    result = run(command, *arguments, target, "--lang", "en")
    assert (
        result.exit_code == 2
        and "is full" in " ".join(result.stderr.split())
        and "Excel" not in result.stderr
    )
    assert tree(tmp_path) == {}


def on_windows(number, code):
    error = OSError(number, "refused")
    error.winerror = code
    return error


@pytest.mark.parametrize(
    ("step", "error", "advice"),
    [
        (0, OSError(errno.ENOSPC, "refused"), "is full"),
        (0, OSError(errno.EDQUOT, "refused"), "is full"),
        (0, on_windows(errno.EINVAL, 1295), "is full"),
        (0, OSError(errno.EROFS, "refused"), "drive is read-only"),
        (0, on_windows(errno.EACCES, 19), "drive is read-only"),
        (0, OSError(errno.EACCES, "refused"), "may not write in this folder"),
        (0, on_windows(errno.ENOENT, 53), "Check the network"),
        (1, on_windows(errno.EACCES, 32), "Close the file"),
        (1, OSError(errno.ENAMETOOLONG, "refused"), "too long"),
        (1, OSError(errno.EMFILE, "refused"), "Try again"),
    ],
)
def test_each_cause_of_a_failed_write_has_its_own_advice(step, error, advice, tmp_path, monkeypatch):
    def refuse(*_):
        raise error

    monkeypatch.setattr(*[(os, "fsync"), (Path, "replace")][step], refuse)
    with pytest.raises(kuicalc.InputError, match=advice) as caught:
        saving.save(tmp_path / "report.pdf", b"")
    assert ("Excel" in str(caught.value)) == (advice == "Close the file")
    assert tree(tmp_path) == {}


def test_a_name_that_cannot_be_a_files_is_told(tmp_path):
    (tmp_path / "folder").mkdir()
    for name, advice in (("folder", "A folder has this name"), ("none/a.pdf", "folder does not exist")):
        with pytest.raises(kuicalc.InputError, match=advice):
            saving.save(tmp_path / name, b"")
