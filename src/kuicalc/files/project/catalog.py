"""A firm's own file of certified methods and products, whose entries a project takes by name."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from pydantic import Field

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import Faults, Model, messages, parse
from kuicalc.core.schema.model import Location, place_name
from kuicalc.core.schema.number import normalise, read_number
from kuicalc.core.text import Message, Text
from kuicalc.design.input.products import Products
from kuicalc.files.paths import beside
from kuicalc.files.project.toml_reader import read_toml
from kuicalc.files.reader import Files, gathering

Entries = dict[str, dict[str, Any]]
SHAFT = "shaft_diameter_mm"
_OF_THE_JOB = {
    "methods": ("method",),
    "products": ("product", "head_depth_m", "segments", "head", "spacing_mm", "weight_kn", "rules", "sizing"),
    "segments": ("product", "length_m", "sizing"),
}
_NO_CATALOG = Message(
    "no-catalog",
    'この名前を探すファイルがありません。プロジェクトの先頭に catalog = "ファイル名.toml" を入力してください。',
    'There is no file in which to look this name up. Give catalog = "FILE.toml" at the top of the project.',
)


class CatalogFile(Model):
    """A firm's file. `methods` have a certificate's keys, `products` a pile's and `segments` a segment's.

    A product may also name the shaft that it is for.
    """

    format: Literal[1]
    title: str = ""
    methods: Entries = Field(default_factory=dict)
    products: Entries = Field(default_factory=dict)
    segments: Entries = Field(default_factory=dict)

    def faults(self) -> Faults:
        message = Message(
            "belongs-to-a-job",
            "これは物件ごとの値です。プロジェクトに移してください。",
            "This belongs to one job. Move it to the project.",
        )
        for group, keys in _OF_THE_JOB.items():
            for name, entry in getattr(self, group).items():
                yield from (((group, name, key), message) for key in keys if key in entry)
        for name, entry in self.products.items():
            if SHAFT in entry and (fault := messages.number_fault(SHAFT, entry[SHAFT], 50, 3000)):
                yield ("products", name, SHAFT), fault


def _is_same(one: Any, other: Any) -> bool:
    if (number := read_number(one)) is not None:
        return number == read_number(other)
    return bool(one == other) or normalise(str(one)).lower() == normalise(str(other)).lower()


@dataclass
class Catalog:
    """A project's catalogue, if it names one. `origins` has the catalogue's place for each value that it has lent."""

    project: Path
    problems: list[Problem]
    path: Path | None = None
    entries: CatalogFile | None = None
    origins: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, data: Mapping[str, Any], files: Files, project: Path, problems: list[Problem]) -> "Catalog":
        if not isinstance(name := data.get("catalog"), str):
            return cls(project, problems)
        catalog = cls(project, problems, path := beside(project, name))
        with gathering(problems, path):
            catalog.entries = parse(CatalogFile, read_toml(files, path))
        return catalog

    @cached_property
    def products(self) -> Products:
        if not (file := self.entries):
            return Products()
        return Products(
            file.methods,
            {name: {k: v for k, v in entry.items() if k != SHAFT} for name, entry in file.products.items()},
            file.segments,
            {name: size for name, entry in file.products.items() if (size := read_number(entry.get(SHAFT)))},
        )

    def with_piles(self, data: Mapping[str, Any]) -> dict[str, Any]:
        """The project's values, with every entry that a pile names filled in. Raises if one cannot be."""
        known = len(self.problems)
        piles = data.get("piles")
        if isinstance(piles, dict):
            data = {
                **data,
                "piles": {name: self._pile(pile, ("piles", name)) for name, pile in piles.items()},
            }
        if len(self.problems) > known or (self.path and not self.entries):
            raise InputError([])
        return dict(data)

    def located(self, problem: Problem) -> Problem:
        """A problem with a value that was lent is a problem of the catalogue."""
        place = problem.place if isinstance(problem.place, str) else ""
        lent = next((key for key in self.origins if f"{place}.".startswith((f"{key}.", f"{key}["))), None)
        if lent is None or problem.file != str(self.project):
            return problem
        return replace(problem, file=str(self.path), place=self.origins[lent] + place.removeprefix(lent))

    def _pile(self, pile: Any, place: Location) -> Any:
        if not isinstance(pile := self._filled(pile, "product", "products", place), dict):
            return pile
        parts: dict[str, Any] = {}
        if "certificate" in pile:
            parts["certificate"] = self._filled(
                pile["certificate"], "method", "methods", (*place, "certificate")
            )
        if isinstance(segments := pile.get("segments"), list):
            parts["segments"] = [
                self._filled(segment, "product", "segments", (*place, "segments", index))
                for index, segment in enumerate(segments)
            ]
        self._require_shaft(pile | parts, place)
        return pile | parts

    def _require_shaft(self, pile: dict[str, Any], place: Location) -> None:
        """A product's capacity holds for the shaft that it names, and no other."""
        match pile:
            case {"product": str(name), "segments": [*above, {"diameter_mm": given}]}:
                shaft, size = self.products.shafts_mm.get(name), read_number(given)
                if shaft and size and size != shaft:
                    message = Message(
                        "product-for-another-shaft",
                        f"製品 {name} は軸径 {shaft:g} mm 用で、{size:g} mm の杭には使えません。杭径か製品を変えてください。",
                        f"The product {name} is for a shaft of {shaft:g} mm, not {size:g} mm. Change one or the other.",
                        key=name,
                        shaft_mm=shaft,
                        diameter_mm=size,
                    )
                    self._refuse(message, (*place, "segments", len(above), "diameter_mm"))

    def _filled(self, table: Any, key: str, group: str, place: Location) -> Any:
        if not isinstance(table, dict) or not isinstance(name := table.get(key), str):
            return table
        entries: Entries = getattr(self.products, group)
        if name in entries:
            return dict(self._joined(table, entries[name], place, (group, name)))
        if self.path is None:
            self._refuse(_NO_CATALOG, (*place, key))
        elif self.entries:
            message = Message(
                "not-in-catalog",
                f"{self.path.name} の [{group}] に {name} はありません。",
                f"{self.path.name} has no {name} under [{group}].",
                key=name,
                group=group,
            )
            self._refuse(message.then(messages.suggestion(name, entries)), (*place, key))
        return table

    def _joined(
        self, own: dict[str, Any], entry: dict[str, Any], place: Location, origin: Location
    ) -> Iterator[tuple[str, Any]]:
        """The keys of both. They may not differ, or a product's capacity would go with sizes that are not its own."""
        yield from own.items()
        for key, value in entry.items():
            if key not in own or (isinstance(value, dict) and isinstance(own[key], dict)):
                if isinstance(value, dict):
                    value = dict(self._joined(own.get(key, {}), value, (*place, key), (*origin, key)))
                else:
                    self.origins[place_name((*place, key))] = place_name((*origin, key))
                yield key, value
            elif not _is_same(own[key], value):
                ours, theirs, where = messages.quoted(own[key]), messages.quoted(value), place_name(origin)
                message = Message(
                    "contradicts-catalog",
                    f"{ours} は {where} の {theirs} と異なります。この値を削除するか、別の製品・工法として登録してください。",
                    f"{ours} is not the {theirs} of {where}. Remove this value, or enter another product or method.",
                    value=ours,
                    entry=theirs,
                )
                self._refuse(message, (*place, key))

    def _refuse(self, message: Text, place: Location) -> None:
        self.problems.append(Problem(message, place_name(place), str(self.project)))


def as_stated(filled: Any, own: Any) -> Any:
    """A pile's values without those that the catalogue lent it. `own` is the pile as the project has it."""
    if isinstance(filled, dict) and isinstance(own, dict):
        return {key: as_stated(value, own[key]) for key, value in filled.items() if key in own}
    if isinstance(filled, list) and isinstance(own, list) and len(filled) == len(own):
        return [*map(as_stated, filled, own)]
    return filled
