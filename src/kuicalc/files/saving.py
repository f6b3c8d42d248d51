"""Write a file whole or not at all."""

import os
import secrets
from contextlib import suppress
from pathlib import Path

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Text


def save(path: Path, content: bytes) -> None:
    """Write beside the target and rename, so that a failure leaves the old file as it was."""
    draft = path.parent / f".kuicalc-{secrets.token_hex(4)}.tmp"
    try:
        if path.exists() and not os.access(path, os.W_OK):
            raise PermissionError(13, "read-only")
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        raise InputError([Problem(_advice(error), file=str(path))]) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _advice(error: OSError) -> Text:
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return Text(
            "保存先のフォルダがありません。フォルダを作るか、別の場所を指定してください。",
            "The folder does not exist. Create it, or choose another place.",
        )
    return Text(
        f"保存できません（{error.strerror}）。Excel などで開いていれば閉じるか、別の名前を指定してください。"
        "元のファイルは変更していません。",
        f"Cannot save ({error.strerror}). Close the file if Excel or a viewer has it open, or choose another name. "
        "The old file is unchanged.",
    )


def is_same_file(one: Path, other: Path) -> bool:
    """Whether two paths are one file, also through a link, or a name that differs only in case on Windows."""
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return False


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        message = Text(
            f"フォルダを作れません（{error.strerror}）。別の場所を指定してください。",
            f"Cannot make this folder ({error.strerror}). Choose another place.",
        )
        raise InputError([Problem(message, file=str(path))]) from None


def remove(path: Path) -> None:
    try:
        path.unlink(missing_ok=True)
    except OSError as error:
        raise InputError([Problem(_advice(error), file=str(path))]) from None
