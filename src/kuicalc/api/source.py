"""A project as a caller gives it: the name of a file, or a mapping."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from kuicalc.api.records import File
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import messages
from kuicalc.core.text import Language, Message, Text
from kuicalc.design.input.project import Project
from kuicalc.files.project import mapping
from kuicalc.files.project.model import Source
from kuicalc.files.project.presets import with_a_placeholder
from kuicalc.files.project.reader import project_from, read_with_source
from kuicalc.files.reader import Files

_KINDS = {"pile": Text("杭符号", "pile type"), "boring": Text("ボーリング", "boring")}


@dataclass(frozen=True)
class Opened:
    """A sound project, and the values that it was made from. For a mapping, `path` is where its file would be."""

    project: Project
    source: Source
    path: Path
    is_file: bool

    @property
    def inputs(self) -> tuple[Path, ...]:
        """Every file that was read, none of which may be overwritten."""
        return tuple((self.path.parent / name).absolute() for name in self.project.files)

    def language(self, chosen: Language | None) -> Language:
        return chosen or self.project.language or "en"


def opened(project: File | Mapping[str, Any], folder: File | None = None, to_size: bool = False) -> Opened:
    """Read a project. The paths in a mapping are from `folder`. One that is read `to_size` need have no piles."""
    if not isinstance(project, Mapping):
        path = Path(folder or "") / project
        source, sound = read_with_source(path, with_a_placeholder if to_size else None)
        return Opened(sound, source, path, True)
    files, path = Files(), Path(folder or "") / mapping.NAME
    source = mapping.read_mapping(files, project, path)
    source = with_a_placeholder(source) if to_size else source
    return Opened(project_from(source, files, path, []), source, path, False)


def one_of(names: Collection[str], name: str | None, key: str, place: str, path: Path) -> str:
    """The pile type or boring of this name, which may be left out where there is only one."""
    if (chosen := name or (next(iter(names)) if len(names) == 1 else "")) in names:
        return chosen
    message = (
        Message(
            "unknown-reference",
            f"{_KINDS[key].ja} {name} はありません。",
            f"There is no {_KINDS[key].en} named {name}.",
            key=key,
            name=name,
        )
        if name
        else messages.missing(key)
    )
    raise InputError([Problem(message.then(messages.suggestion(chosen, names)), place, str(path))])
