"""Tell which of a project's borings a dropped log or table is a new copy of, and what replacing that one would give."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import PureWindowsPath
from typing import Any

from kuicalc.core.errors import InputError
from kuicalc.files.borings.boring import read_boring
from kuicalc.files.borings.delivery import Delivery, is_delivery
from kuicalc.files.borings.soil_tests import hole_key
from kuicalc.files.paths import beside
from kuicalc.web.editing.workspace import Workspace

_TEST_KEYS = ("soil_tests", "soil_tests_hole")
_SOURCE_KEYS = ("log", "hole", "layers", "layers_sheet", "layers_range", "layers_unit", *_TEST_KEYS)


class KnownBorings:
    """The project's borings, each under its own name and under that of the hole or the table that it was read from."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._borings = workspace, workspace.draft.data["borings"]
        self._by_key = {
            hole_key(other): name for name, boring in self._borings.items() for other in self._sources(boring)
        } | {hole_key(name): name for name in self._borings}

    def _sources(self, boring: Mapping[str, Any]) -> Iterator[str]:
        if isinstance(table := boring.get("layers"), str):
            yield PureWindowsPath(table).stem
        if isinstance(log := boring.get("log"), str):
            with suppress(InputError):  # the check tells of a log that cannot be read
                files = self._workspace.folder.files(self._workspace.path, {"borings": {"": boring}})
                path = beside(self._workspace.path, log)
                delivery = Delivery(path) if is_delivery(path) else Delivery(path.parent, [path])
                path = delivery.log_of(str(boring.get("hole", "")) or None) if is_delivery(path) else path
                yield delivery.read(files, path).name or path.stem

    def replacement(self, name: str, source: Mapping[str, Any]) -> dict[str, Any] | None:
        """The `name` of the boring that a dropped one would replace, and its `values` then. None if it is a new one.

        What the engineer has given it stays. But overrides go by the layers' numbers, so they are `lost` with those.
        """
        if (known := self._by_key.get(hole_key(name))) is None:
            return None
        old = self._borings[known]
        self._by_key = {key: other for key, other in self._by_key.items() if other != known}
        keeps_tests = "log" in source and "soil_tests" not in source
        values = dict(source) | {
            key: value
            for key, value in old.items()
            if key not in _SOURCE_KEYS or (keeps_tests and key in _TEST_KEYS)
        }
        overrides = old.get("overrides")
        is_lost = isinstance(overrides, list) and not (
            "log" in source and self._bottoms(old) == self._bottoms(values) != []
        )
        lost = len(values.pop("overrides")) if is_lost else 0
        return {"name": known, "values": values, "lost": lost}

    def _bottoms(self, boring: Mapping[str, Any]) -> list[float]:
        source = {key: value for key, value in boring.items() if key in _SOURCE_KEYS}
        with suppress(InputError):
            files = self._workspace.folder.files(self._workspace.path, {"borings": {"": source}})
            return [
                layer.bottom_m for layer in read_boring(files, self._workspace.path, "", source, []).layers
            ]
        return []
