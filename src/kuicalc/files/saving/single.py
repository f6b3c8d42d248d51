"""Write a file whole or not at all."""

import os
import secrets
import sys
import time
from contextlib import suppress
from pathlib import Path

from kuicalc.files.saving.failures import explained, require_writable


def save(path: Path, content: bytes) -> None:
    """Write beside the target and rename, so that a failure leaves the old file as it was."""
    staged = path.parent / f".kuicalc-{secrets.token_hex(4)}.tmp"
    try:
        require_writable(path)
        with explained(path):
            write_new(staged, content)
        with explained(path, is_replacing=True):
            rename_over(staged, path)
    finally:
        with suppress(OSError, ValueError):
            staged.unlink()


def write_new(path: Path, content: bytes) -> None:
    """Make a file, whose content is on the disk when this returns."""
    with path.open("xb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def rename_over(source: Path, target: Path) -> None:
    """Windows refuses while any program reads the target, as a virus scanner does for a moment. So it is asked again."""
    for _ in range(10 if sys.platform == "win32" else 0):
        with suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(0.05)
    source.replace(target)


def is_same_file(one: Path, other: Path) -> bool:
    """Whether two paths are one file, also through a link, or a name that differs only in case on Windows."""
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return False


def make_folder(path: Path) -> None:
    with explained(path, is_folder=True):
        path.mkdir(parents=True, exist_ok=True)


def remove(path: Path) -> None:
    with explained(path, is_replacing=True):
        path.unlink(missing_ok=True)
