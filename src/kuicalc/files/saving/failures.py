"""Why a write failed, and what the user can do about it."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Message, Text

_FULL = Text(
    "ディスクの空き容量が足りません。不要なファイルを削除するか、別のドライブを指定してください。",
    "The disk, or your share of it, is full. Free some space, or choose another drive.",
)
_PROTECTED = Text(
    "このドライブは書き込み禁止です。別の場所を指定してください。",
    "This drive is read-only. Choose another place.",
)
_NO_FOLDER = Text(
    "保存先のフォルダがありません。フォルダを作るか、別の場所を指定してください。",
    "The folder does not exist. Create it, or choose another place.",
)
_FILE_IN_THE_WAY = Text(
    "フォルダと同じ名前のファイルがあります。別の名前を指定してください。",
    "A file has the folder's name. Choose another name.",
)
_IS_A_FOLDER = Message(
    "is-a-folder",
    "同じ名前のフォルダがあります。別の名前を指定してください。",
    "A folder has this name. Choose another.",
)
_BAD_NAME = Text(
    "名前かパスが長すぎるか、使えない文字を含んでいます。短く簡単な名前にしてください。",
    "The name or the path is too long, or has a letter that is not allowed. Choose a shorter, plainer one.",
)
_UNREACHABLE = Text(
    "ドライブが応答しません。ネットワークやドライブの接続を確認して、もう一度保存してください。",
    "The drive does not answer. Check the network or the drive's connection, and save again.",
)
_IN_USE = Text(
    "Excel などで開いていれば閉じるか、別の名前を指定してください。",
    "Close the file if Excel or a viewer has it open, or choose another name.",
)
_NOT_ALLOWED = Text(
    "このフォルダに書き込む権限がありません。別の場所を指定するか、管理者に確認してください。",
    "You may not write in this folder. Choose another place, or ask for permission.",
)
_READ_ONLY = Message(
    "read-only",
    "このファイルは読み取り専用です。読み取り専用を解除するか、別の名前を指定してください。",
    "This file is read-only. Allow it to be written, or choose another name.",
)
_OTHER = Text("もう一度保存するか、別の場所を指定してください。", "Try again, or choose another place.")
# Each cause's errno codes, and then Windows' own, which Python folds into too few of those.
_CAUSES = (
    (_FULL, (errno.ENOSPC, errno.EDQUOT, errno.EFBIG), (39, 112, 223, 1295, 1816)),
    (_PROTECTED, (errno.EROFS,), (19,)),
    (_IN_USE, (errno.EBUSY, errno.ETXTBSY), (32, 33, 1224)),
    (
        _UNREACHABLE,
        (errno.EIO, errno.ESTALE, errno.ETIMEDOUT, errno.EHOSTDOWN, errno.ENETDOWN, errno.ENODEV),
        (21, 51, 53, 55, 59, 64, 67, 121, 1231),
    ),
    (_BAD_NAME, (errno.ENAMETOOLONG, errno.EINVAL, errno.EILSEQ), (123, 206)),
    (_NO_FOLDER, (errno.ENOENT,), ()),
    (_FILE_IN_THE_WAY, (errno.ENOTDIR, errno.EEXIST), (267,)),
    (_IS_A_FOLDER, (errno.EISDIR,), ()),
)


def _advice(error: OSError, is_replacing: bool) -> Text:
    windows_code = getattr(error, "winerror", None)
    known = [text for text, _, codes in _CAUSES if windows_code in codes]
    known += [text for text, codes, _ in _CAUSES if error.errno in codes]
    if known:
        return known[0]
    if isinstance(error, PermissionError):  # Windows denies both an open file and a forbidden folder so
        return _IN_USE if is_replacing else _NOT_ALLOWED
    return _OTHER


@contextmanager
def explained(path: Path, *, is_replacing: bool = False, is_folder: bool = False) -> Iterator[None]:
    """Turn the block's failure to write `path` into an input error that tells its cause."""
    try:
        yield
    except OSError as error:
        what = (
            Message(
                "cannot-make-folder",
                f"フォルダを作れません（{error.strerror}）。",
                f"Cannot make this folder ({error.strerror}).",
                errno=error.errno,
            )
            if is_folder
            else Message(
                "cannot-save",
                f"保存できません（{error.strerror}）。",
                f"Cannot save ({error.strerror}).",
                errno=error.errno,
            )
        )
        message = what.then(_advice(error, is_replacing))
        if os.path.isfile(path) and not is_folder:  # noqa: PTH113  (it never raises)
            message = message.then(Text("元のファイルは変更していません。", "The old file is unchanged."))
        raise InputError([Problem(message, file=str(path))]) from None


def require_writable(path: Path) -> None:
    """Refuse a folder, and a read-only file, which a rename would replace without a word."""
    with explained(path):
        if path.is_dir():
            raise InputError([Problem(_IS_A_FOLDER, file=str(path))])
        if path.exists() and not os.access(path, os.W_OK):
            raise InputError([Problem(_READ_ONLY, file=str(path))])
