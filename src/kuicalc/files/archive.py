"""Zip files are read in memory and never unpacked, so no entry's name can put a file anywhere."""

import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Message
from kuicalc.files import limits

_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    NotImplementedError,
    RuntimeError,
    OSError,
    ValueError,
)


def _name(entry: zipfile.ZipInfo) -> str:
    """Japanese Windows writes names in cp932, and macOS in UTF-8, both without saying so."""
    name = entry.filename
    if not entry.flag_bits & 0x800:
        for encoding in ("utf-8", "cp932"):
            try:
                name = entry.orig_filename.encode("cp437").decode(encoding)
                break
            except UnicodeError:
                continue
    return "/".join(part for part in name.replace("\\", "/").split("/") if part not in ("", ".", ".."))


class Archive:
    def __init__(self, opened: zipfile.ZipFile, path: Path) -> None:
        limits.ENTRIES.require(len(opened.infolist()), path)
        self._opened, self._path = opened, path
        self.entries = {_name(entry): entry for entry in opened.infolist() if not entry.is_dir()}

    def read(self, name: str, limit: limits.Limit = limits.FILE) -> bytes:
        """One entry's content. No more is unpacked than the entry declares."""
        limit.require(size := self.entries[name].file_size, self._path / name)
        return self.start_of(name, size + 1)

    def start_of(self, name: str, size: int) -> bytes:
        entry = self.entries[name]
        if entry.compress_type not in (
            zipfile.ZIP_STORED,
            zipfile.ZIP_DEFLATED,
        ):  # the others cannot be held to a size
            raise NotImplementedError(f"compression method {entry.compress_type}")
        with self._opened.open(entry) as file:
            return file.read(size)


@contextmanager
def opened(source: Path | IO[bytes], path: Path) -> Iterator[Archive]:
    with refusing_damage(path), zipfile.ZipFile(source) as file:
        yield Archive(file, path)


@contextmanager
def refusing_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except _DAMAGE as error:
        message = Message(
            "archive-damaged",
            f"壊れているか、パスワード付きのため読めません（{error}）。保存または圧縮をやり直してください。",
            f"This is damaged or has a password ({error}). Save or zip it again.",
        )
        raise InputError([Problem(message, file=str(path))]) from None
