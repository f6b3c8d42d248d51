"""A survey's whole delivery, as a folder or a zip: its logs, each with its soil tests."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from kuicalc.core.errors import InputError
from kuicalc.core.schema import messages
from kuicalc.core.text import Message
from kuicalc.files import archive, limits
from kuicalc.files.borings import soil_tests
from kuicalc.files.borings.log import BoringLog, read_log
from kuicalc.files.reader import Files, refusal

_LOG_NAME = re.compile(r"BED\d+\.XML", re.IGNORECASE)
_TESTS_NAME = re.compile(r"(STB\d+|STLIST)\.XML", re.IGNORECASE)
_ROOT = re.compile(r"<(ボーリング情報|SOILTESTLIST)[\s>]")


def is_delivery(path: Path) -> bool:
    return os.path.isdir(path) or path.suffix.lower() == ".zip"  # noqa: PTH112  (it never raises)


def _xml_files(path: Path) -> list[Path]:
    if path.suffix.lower() == ".zip" and not path.is_dir():
        with archive.opened(path, path) as delivered:
            found = [path / name for name in delivered.entries if not name.startswith("__MACOSX")]
    else:
        found = []
        for folder, _, names in os.walk(path):
            found += [Path(folder, name) for name in names]
            limits.ENTRIES.require(len(found), path)
    return sorted(file for file in found if file.suffix.lower() == ".xml")


class Delivery:
    """A survey's folder or zip. Files are known by their standard names, or else by their root element."""

    def __init__(self, path: Path, xml_files: list[Path] | None = None) -> None:
        self.path = path
        self.logs: list[Path] = []
        self.test_lists: list[Path] = []
        files = Files()
        for file in _xml_files(path) if xml_files is None else xml_files:
            root = (
                "ボーリング情報"
                if _LOG_NAME.fullmatch(file.name)
                else soil_tests.ROOT
                if _TESTS_NAME.fullmatch(file.name)
                else None
            )
            if root is None:
                with suppress(InputError):
                    root = (match := _ROOT.search(files.text(file)[:5000])) and match[1]
            if root:
                (self.test_lists if root == soil_tests.ROOT else self.logs).append(file)
        if xml_files is None and not self.logs:
            raise refusal(
                path,
                Message(
                    "no-log-in-delivery",
                    "ボーリング柱状図（BEDnnnn.XML）がありません。電子納品のフォルダか zip を指定してください。",
                    "There is no boring log (BEDnnnn.XML) in here. Give a delivery's folder or zip.",
                ),
            )

    @cached_property
    def _holes(self) -> dict[Path, set[str] | None]:
        """The holes that each soil test list names, or None if it cannot be read."""
        holes: dict[Path, set[str] | None] = dict.fromkeys(self.test_lists)
        for file in self.test_lists:
            with suppress(InputError):
                holes[file] = set(map(soil_tests.hole_key, soil_tests.read_samples(Files(), file, [])))
        return holes

    def read(self, files: Files, file: Path, tests_hole: str | None = None) -> BoringLog:
        """One log, with the soil tests that name its hole.

        File numbers are not trusted, as they do not always match.
        """
        log = read_log(files, file)
        key = soil_tests.hole_key(tests_hole or log.name)
        naming = [tests for tests, holes in self._holes.items() if key and key in (holes or ())]
        # Several surveys in one folder may each have a No.1. A delivery keeps its logs and tests side by side.
        naming = [tests for tests in naming if tests.parent == file.parent] or [
            t for t in naming if t.parent.parent == file.parent.parent
        ]
        if len(naming) == 1:
            return read_log(files, file, naming[0], tests_hole)
        if near := [
            tests.name
            for tests in self.test_lists
            if file.parent.parent in (tests.parent.parent, tests.parent)
        ]:
            names = ", ".join(near[:5])
            return log.with_warning(
                Message(
                    "soil-tests-ambiguous",
                    f"土質試験（{names}）をこの孔に対応づけられないため、用いていません。必要なら soil_tests で指定してください。",
                    f"No one soil test list ({names}) names this hole, so none is used. If one belongs to it, give it as soil_tests.",
                )
            )
        return log

    def log_of(self, hole: str | None) -> Path:
        """The file of one log, by the hole's name or the file's."""
        names = dict(self._names())
        matches = [
            file
            for file, name in names.items()
            if hole is None
            or soil_tests.hole_key(hole) in map(soil_tests.hole_key, (name, file.name, file.stem))
        ]
        if len(matches) == 1:
            return matches[0]
        if hole is not None and not matches:
            message = Message(
                "unknown-hole",
                f"孔 {hole} の柱状図がありません。",
                f"There is no log of the hole {hole}.",
                key=hole,
            )
            raise refusal(
                self.path,
                message.then(messages.suggestion(hole, [name or file.name for file, name in names.items()])),
                "hole",
            )
        choices = ", ".join(
            f"{names[file]} ({file.relative_to(self.path).as_posix()})" for file in matches[:20]
        )
        message = Message(
            "several-logs",
            f"柱状図が複数あります：{choices}。hole に孔名を、または log にファイルまでのパスを指定してください。",
            f"There are several logs: {choices}. Name one with hole, or give its whole path as log.",
        )
        raise refusal(self.path, message, "hole")

    def _names(self) -> Iterator[tuple[Path, str]]:
        for file in self.logs:
            try:
                yield file, read_log(Files(), file).name
            except InputError:  # it is reported if it is the one chosen
                yield file, ""


def read_alone(files: Files, path: Path, tests_path: Path | None) -> BoringLog:
    """Outside a project, where nothing names the soil tests, look for them beside the log."""
    if tests_path:
        return read_log(files, path, tests_path)
    neighbours: list[Path] = []
    for folder in (
        path.parent,
        *([path.parent.parent / "TEST"] if path.parent.name.upper() == "DATA" else []),
    ):
        with suppress(OSError):
            neighbours += sorted(file for file in folder.iterdir() if _TESTS_NAME.fullmatch(file.name))
    return Delivery(path.parent, neighbours).read(files, path)
