"""Many boring logs at once, from files, folders and zips, to show or to save."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from kuicalc.api import view
from kuicalc.api.boring import Boring, boring_of
from kuicalc.api.view import View
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Language, Message, Text
from kuicalc.files.borings.delivery import Delivery, is_delivery, read_alone
from kuicalc.files.borings.log import BoringLog
from kuicalc.files.reader import Files
from kuicalc.files.saving import is_same_file
from kuicalc.reports.ground import log_blocks

_ENDINGS = (".csv", ".xlsx", ".pdf", ".html", ".png")
_TABLE_NOTE = Text(
    "この表は layers に指定できます。試験値が変わる深さで層を分けています。地下水位は water_depth_m に入力してください。",
    "A project can take this table as layers. A stratum is split wherever its tests differ. Give the water level as water_depth_m.",
)


class Log(NamedTuple):
    file: str
    read: BoringLog

    def result(self, language: Language) -> Boring:
        return boring_of(self.file, self.read, language)

    def summary(self) -> View:
        return View(log_blocks(self.file, self.read))


def require_target(target: Path, sources: Iterable[str]) -> None:
    if target.suffix.lower() not in _ENDINGS or any(is_same_file(target, Path(name)) for name in sources):
        endings = ", ".join(_ENDINGS)
        message = Message(
            "bad-target",
            f"{endings} のいずれかで終わる名前を指定してください。",
            f"Give a name that ends in one of {endings}.",
        )
        raise InputError([Problem(message, "--out", str(target))])


class Logs:
    """The logs that have been read so far."""

    def __init__(self) -> None:
        self._files, self._logs = Files(), dict[str, BoringLog]()

    def __bool__(self) -> bool:
        return bool(self._logs)

    def read(self, name: str, soil_tests: Path | None) -> Iterator[tuple[str, Log | InputError]]:
        """Each log of a file or a delivery, or its refusal. One that is refused does not stop the others."""
        try:
            delivery = Delivery(Path(name)) if is_delivery(Path(name)) else None
        except InputError as error:
            yield name, error
            return
        for file in map(str, delivery.logs) if delivery else [name]:
            try:
                if delivery and not soil_tests:
                    log = delivery.read(self._files, Path(file))
                else:
                    log = read_alone(self._files, Path(file), soil_tests)
            except InputError as error:
                yield file, error
            else:
                self._logs[log.name if log.name and log.name not in self._logs else file] = log
                yield file, Log(file, log)

    def save(self, target: Path, language: Language) -> View:
        """Save them as a table of layers or as soil columns, and give what the user must know of the file."""
        from kuicalc.reports.boring_files import save_logs

        save_logs(self._logs, self._files.hashes, target, language)
        if target.suffix.lower() not in (".csv", ".xlsx"):
            return View()
        return view.notes(_TABLE_NOTE) + view.bullets(next(iter(self._logs.values())).warnings)
