"""Read a file's bytes and decode them, whatever program saved it."""

import codecs
import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from kuicalc.errors import InputError, Problem
from kuicalc.inputs import archive, limits
from kuicalc.text import Text

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def refusal(path: Path, message: Text, place: Text | str = "") -> InputError:
    return InputError([Problem(message, place, str(path))])


@contextmanager
def gathering(problems: list[Problem], path: Path, place: Text | str = "") -> Iterator[None]:
    """Note the block's input errors and go on, so that all are reported together."""
    try:
        yield
    except InputError as error:
        problems += [
            problem if problem.file else problem.within(str(path), place) for problem in error.problems
        ]


class Files:
    """Reads files, and keeps the hash of each so that a report can identify its inputs."""

    def __init__(self) -> None:
        self.hashes: dict[Path, str] = {}

    def read(self, path: Path, limit: limits.Limit = limits.FILE) -> bytes:
        """The path may lead through a zip file."""
        try:
            zipped = next(
                (above for above in path.parents if above.suffix.lower() == ".zip" and above.is_file()), None
            )
            if zipped:
                with archive.opened(zipped, zipped) as delivered:
                    if (name := path.relative_to(zipped).as_posix()) not in delivered.entries:
                        raise refusal(path, _not_a_file(path))
                    content = delivered.read(name, limit)
            elif path.is_file():
                limit.require(path.stat().st_size, path)
                content = path.read_bytes()
            else:
                raise refusal(path, _not_a_file(path))
        except OSError as error:
            raise refusal(
                path,
                Text(
                    f"ファイルを読めません（{error.strerror}）。他のプログラムで開いていないか、権限を確認してください。",
                    f"Cannot read the file ({error.strerror}). Close it in other programs, and check its permissions.",
                ),
            ) from None
        self.hashes[path] = hashlib.sha256(content).hexdigest()
        return content

    def text(self, path: Path, limit: limits.Limit = limits.FILE) -> str:
        return decode(self.read(path, limit), path)


def _not_a_file(path: Path) -> Text:
    if path.is_dir():
        return Text("これはフォルダです。ファイルを指定してください。", "This is a folder. Name a file.")
    return Text(
        "ファイルが見つかりません。名前と場所を確認してください。", "No such file. Check its name and folder."
    )


def decode(content: bytes, path: Path) -> str:
    """By the byte-order mark, else by the bytes: declarations in real files are often wrong."""
    encodings = [name for mark, name in _MARKS if content.startswith(mark)][:1]
    if not encodings and b"\0" in content[:2000]:
        encodings = ["utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"]
    # EUC-JP text decodes as cp932 too, into half-width kana, while cp932 text almost never passes as EUC-JP.
    for encoding in encodings or ["utf-8", *(["euc-jp"] if _has_euc_kana(content) else []), "cp932"]:
        try:
            text = content.decode(encoding)
        except UnicodeError:
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    raise refusal(
        path,
        Text(
            "テキストとして読めません。UTF-8 か Shift_JIS で保存し直してください。",
            "This cannot be read as text. Save it again as UTF-8 or Shift_JIS.",
        ),
    )


def _has_euc_kana(content: bytes) -> bool:
    return any("ぁ" <= letter <= "ヶ" for letter in content[:4000].decode("euc-jp", "ignore"))


def beside(project_file: Path, name: str) -> Path:
    """A path written in a project file, with either kind of slash."""
    return project_file.parent / name.strip().strip('"').replace("\0", "").replace("￥", "/").replace(
        "\\", "/"
    ).replace("¥", "/")
