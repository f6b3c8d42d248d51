"""Files that are dropped on the page. They are kept in the project's folder, and only if they can be read."""

import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from kuicalc.api.view import account
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Language, Message
from kuicalc.files import limits
from kuicalc.files.borings import soil_tests
from kuicalc.files.borings.delivery import Delivery
from kuicalc.files.borings.layer_table import read_layer_table
from kuicalc.files.project.contents import stated
from kuicalc.files.project.folder import plain_name, unused
from kuicalc.files.project.mapping import plain
from kuicalc.files.reader import Files, refusal
from kuicalc.files.saving import make_folder, save
from kuicalc.web.editing.replaced_logs import KnownBorings
from kuicalc.web.editing.workspace import Workspace

_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xls")
DATA_ENDINGS = (".xml", ".zip", *_TABLES)


@contextmanager
def kept(
    workspace: Workspace, parent: Path, dropped: Mapping[str, bytes], usable: tuple[str, ...]
) -> Iterator[list[Path]]:
    """Keep dropped files in a new folder, which goes again if the block fails or empties it."""
    dropped = {plain(name): content for name, content in dropped.items()}
    for name in dropped:
        if Path(plain_name(name)).suffix.lower() not in usable:
            endings = " ".join(usable)
            raise refusal(
                Path(name),
                Message(
                    "kind-of-file-unusable",
                    f"この種類のファイルは使えません（{endings}）。",
                    f"This kind of file cannot be used. Give {endings}.",
                ),
            )
    limits.FILE.require(sum(map(len, dropped.values())), Path(min(dropped)))
    workspace.folder.require(parent)
    had_parent, folder = parent.exists(), unused(parent / Path(min(dropped)).stem.replace(".", "-").strip())
    make_folder(folder)
    try:
        for name, content in dropped.items():
            save(folder / name, content)
        yield [folder / name for name in sorted(dropped)]
    except BaseException as error:
        shutil.rmtree(folder, ignore_errors=True)
        if isinstance(error, InputError):
            raise InputError(
                replace(p, file=p.file.removeprefix(str(folder)).lstrip("/\\")) for p in error.problems
            ) from None
        raise
    finally:
        for empty in (folder, *([] if had_parent else [parent])):
            with suppress(OSError):
                empty.rmdir()


def add_borings(workspace: Workspace, dropped: Mapping[str, bytes], language: Language) -> dict[str, Any]:
    """The dropped `borings`, a list of `soil_tests` that came with no log, and an `account` of the tables of layers.

    For each boring, `replacements` tells of the project's own that it is a new copy of, if there is one.
    """
    files, known = Files(), KnownBorings(workspace)
    home, borings, lone_tests = workspace.path.parent, list[tuple[str, dict[str, Any]]](), None

    def name_of(path: Path) -> str:
        return path.relative_to(home).as_posix()

    with kept(workspace, home / "borings", dropped, DATA_ENDINGS) as paths:
        xml = [path for path in paths if path.suffix.lower() == ".xml"]
        loose = Delivery(paths[0].parent, xml)
        for path in paths:
            if path.suffix.lower() in _TABLES:
                borings.append((path.stem, {"layers": stated(read_layer_table(files, path))}))
                path.unlink()
            elif path in loose.test_lists:
                soil_tests.read_samples(Files(), path, [])
                lone_tests = None if loose.logs else name_of(path)
            else:
                delivery = Delivery(path) if path.suffix.lower() == ".zip" else loose
                limits.KINDS.require(len(delivery.logs), path)
                for file in [path] if delivery is loose else delivery.logs:
                    log = delivery.read(Files(), file)
                    tests = {"soil_tests": name_of(log.soil_tests)} if log.soil_tests else {}
                    borings.append((log.name or file.stem, {"log": name_of(file), **tests}))
                    if delivery is loose and not tests and len(loose.logs) == len(loose.test_lists) == 1:
                        borings[-1][1]["soil_tests"] = name_of(
                            loose.test_lists[0]
                        )  # any mismatch is then shown
    read = [replace(reading, file=Path(reading.file).name) for reading in files.readings]
    return {
        "borings": borings,
        "replacements": [known.replacement(name, source) for name, source in borings],
        "soil_tests": lone_tests,
        "account": account(read).markup(language),
    }


def open_project(workspace: Workspace, dropped: Mapping[str, bytes]) -> None:
    """Open a dropped project.

    A browser does not tell where a file is, so the project is a copy, with the files that came with it.
    """
    dropped = {plain(name): content for name, content in dropped.items()}
    names = [name for name in dropped if name.lower().endswith(".toml")] or [
        name for name in dropped if name.lower().endswith(".xlsx")
    ]
    if len(names) != 1:
        message = Message(
            "not-one-project",
            "プロジェクト（.toml か .xlsx）を 1 つと、その軸力表・柱状図を一緒に選んでください。",
            "Choose one project, .toml or .xlsx, together with its loads and logs.",
        )
        raise InputError([Problem(message)])
    with kept(
        workspace, workspace.folder.root, {names[0]: b"", **dropped}, (".toml", *DATA_ENDINGS)
    ) as paths:
        workspace.open(paths[0].with_name(names[0]))
