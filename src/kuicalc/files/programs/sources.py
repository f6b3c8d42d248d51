"""Tell what each given file is, by its content, and read them all as one building and its borings."""

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Message, Text
from kuicalc.files import limits
from kuicalc.files.borings.delivery import Delivery, is_delivery, read_alone
from kuicalc.files.borings.layer_table import read_layer_table
from kuicalc.files.encoding import decode
from kuicalc.files.programs import midas
from kuicalc.files.programs.building import Building
from kuicalc.files.programs.joining import joined
from kuicalc.files.programs.ss7.reader import read_ss7
from kuicalc.files.programs.ss7.sections import is_export
from kuicalc.files.programs.st_bridge.model import ROOT, Model
from kuicalc.files.programs.st_bridge.reader import read_st_bridge
from kuicalc.files.reader import Files, gathering, refusal
from kuicalc.files.tables.book import WORKBOOK_MARKS, open_book

_UNKNOWN_KIND = Message(
    "cannot-be-imported",
    "取り込める形式ではありません。SS7 は結果の CSV 出力（支持力検討用軸力表を含む）、MIDAS は反力の結果テーブル、"
    "ほかのプログラムは ST-Bridge（.stb）を出力してください。SS3、BUS、SEIN、BUILD.一貫などの反力は、"
    "kuicalc init が作る軸力表に貼り付けてください。",
    "This is no file that can be imported. From SS7 export the result CSV, with 支持力検討用軸力表; from MIDAS the result "
    "table Reaction; and from any program ST-Bridge (.stb). Paste the reactions of SS3, BUS, SEIN, BUILD.一貫 and others "
    "into the table of loads that kuicalc init writes.",
)


class FoundBoring(NamedTuple):
    """A log or a table of layers. `files` has the keys that name files."""

    name: str
    files: dict[str, Path]


class _Found:
    def __init__(self) -> None:
        self.loads: list[Building] = []
        self.models: list[Building] = []
        self.borings: list[FoundBoring] = []
        self.xml: list[Path] = []

    def read(self, path: Path) -> None:
        if is_delivery(path):
            delivery = Delivery(path)
            return self.read_logs(delivery, delivery.logs)
        content = Files().read(path)
        text = "" if content.startswith(WORKBOOK_MARKS) else decode(content, path)
        del content
        if is_export(text):
            self.loads.append(read_ss7(text, path))
        elif re.match(r"\s*<", text):
            if re.search(rf"<(\w+:)?{ROOT}[\s>]", text[:20_000]) or path.suffix.lower() == ".stb":
                self.models.append(read_st_bridge(Model(Files(), path)))
            elif (loose := Delivery(path.parent, [path])).logs or loose.test_lists:
                self.xml.append(path)
            else:
                raise refusal(path, _UNKNOWN_KIND)
        else:
            self._read_table(path)
        return None

    def _read_table(self, path: Path) -> None:
        book = open_book(Files(), path)
        grids = book.grids([sheet for sheet, is_visible in book.sheets.items() if is_visible])
        tables = [
            midas.read_midas(grid, path, row) for grid in grids if (row := midas.header_row(grid)) is not None
        ]
        self.loads += tables
        if not tables:
            with suppress(InputError):
                read_layer_table(Files(), path)
                return self.borings.append(FoundBoring(path.stem, {"layers": path}))
            raise refusal(path, _UNKNOWN_KIND)
        return None

    def read_logs(self, delivery: Delivery, logs: list[Path]) -> None:
        limits.KINDS.require(len(logs), delivery.path)
        for file in logs:
            log = delivery.read(Files(), file) if delivery.test_lists else read_alone(Files(), file, None)
            self.borings.append(
                FoundBoring(
                    log.name or file.stem,
                    {"log": file} | ({"soil_tests": log.soil_tests} if log.soil_tests else {}),
                )
            )


def read_sources(paths: Sequence[Path]) -> tuple[Building, list[FoundBoring]]:
    found, problems = _Found(), list[Problem]()
    limits.KINDS.require(len(paths), Path())
    for path in dict.fromkeys(paths):
        with gathering(problems, path):
            found.read(path)
    loose = Delivery(Path(), found.xml)
    for file in loose.logs:
        with gathering(problems, file):
            found.read_logs(loose, [file])
    idle = [building for building in found.loads if not building.cases]
    loads = [building for building in found.loads if building.cases] or idle[:1]
    for rivals in (loads, found.models):
        problems += [Problem(_one_only(rivals[0].path), file=str(other.path)) for other in rivals[1:]]
    if problems:
        raise InputError(problems)
    building = (
        joined(loads[0], found.models[0])
        if loads and found.models
        else next(iter(loads + found.models), Building(Path()))
    )
    building.account.unmatched += [
        Text(
            f"{other.path.name} には基礎の軸力がないため、用いていません。",
            f"{other.path.name} has no axial forces for the foundation, and is not used.",
        )
        for other in idle
        if other is not loads[0]
    ]
    used = {file for boring in found.borings for file in boring.files.values()}
    building.account.unmatched += [
        Text(
            f"土質試験 {file.name} に対応する柱状図がありません。",
            f"The soil tests in {file.name} belong to none of the logs.",
        )
        for file in loose.test_lists
        if file not in used
    ]
    for boring in found.borings:
        building.account.taken.append(
            (next(iter(boring.files.values())).name, Text("ボーリング", "Boring"), boring.name)
        )
    return building, found.borings


def _one_only(first: Path) -> Text:
    return Message(
        "two-of-one-kind",
        f"{first.name} も同じ種類の内容（反力またはモデル）です。どちらか一方を指定してください。",
        f"{first.name} holds the same kind of thing, reactions or a model. Give one of the two.",
        other=first.name,
    )
