"""Paths as a project file holds them. Users write them the Windows way, on any system."""

import os
import re
from pathlib import Path
from types import ModuleType

_ABSOLUTE = re.compile(r"/|[A-Za-z]:/")


def _with_slashes(name: str) -> str:
    """Japanese Windows shows a backslash as a yen sign, and its "copy as path" adds quotes."""
    return re.sub(r"[\\¥￥]", "/", name.strip().strip('"').replace("\0", ""))


def beside(project_file: Path, name: str) -> Path:
    """The file that a project names."""
    return project_file.parent / _with_slashes(name)


def name_from(project_file: Path, file: Path) -> str:
    """A file's name as a report gives it: from the project's folder, if it is in there."""
    return (
        file.relative_to(project_file.parent) if file.is_relative_to(project_file.parent) else file
    ).as_posix()


def rebased(name: str, old_project: str | Path, new_project: str | Path, paths: ModuleType = os.path) -> str:
    """A path written in one project file, as it must be written in another. `paths` has the system's rules.

    An absolute path, on a share or a drive, stays as it is. A relative one becomes absolute if no relative path
    leads to its drive or share.
    """
    old, new = (paths.dirname(paths.realpath(project)) for project in (old_project, new_project))
    name = _with_slashes(name)
    is_on_projects_drive = re.match("/(?!/)", name) and paths.splitdrive(old)[0] != paths.splitdrive(new)[0]
    if _ABSOLUTE.match(name) and not is_on_projects_drive:
        return name
    file = paths.realpath(paths.join(old, name))
    try:
        return _with_slashes(paths.relpath(file, new))
    except ValueError:
        return _with_slashes(file)
