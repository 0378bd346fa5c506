"""Writing a file whole or not at all."""

import errno
import os
import secrets
import stat
import time
from contextlib import suppress
from itertools import count
from os import PathLike
from pathlib import Path

from ..errors import LopaError

_RETRY_SECONDS = (0.05, 0.1, 0.2, 0.4)
_FULL = "the disk is full. Free some space, or save to another place"
_REFUSED = "it is open in another program, or you may not write there. Close it, or save to another place"
_REASONS = {
    errno.ENOSPC: _FULL,
    errno.EDQUOT: _FULL,
    errno.EACCES: _REFUSED,
    errno.EPERM: _REFUSED,
    errno.EROFS: "the disk is read-only. Save to another place",
    errno.ENOENT: "its folder does not exist",
}


def write_atomic(path: str | PathLike[str], content: bytes) -> None:
    """Replace a file's content, or raise `LopaError` and leave the file as it was.

    The file keeps its permissions, and a link to it stays a link.
    """
    try:
        target = Path(os.path.realpath(path))
        _write(target, content, _replaceable(target))
    except OSError as error:
        reason = _REASONS.get(error.errno or 0) or error.strerror or str(error)
        raise LopaError(f"{path}: not saved, because {reason}. Nothing on disk was changed.") from None


def write_beside(path: Path, label: str, content: bytes) -> Path:
    """Write a new file such as ``tank (label).yaml`` next to ``path``, with the same permissions."""
    names = (f"{path.stem} ({label}{f' {n}' if n > 1 else ''}){path.suffix}" for n in count(1))
    free = next(path.with_name(name) for name in names if not os.path.lexists(path.with_name(name)))
    write_atomic(free, content)
    with suppress(OSError):
        free.chmod(stat.S_IMODE(path.stat().st_mode) | stat.S_IWUSR)
    return free


def _replaceable(target: Path) -> os.stat_result | None:
    try:
        status = target.stat()
    except FileNotFoundError:
        return None
    if not stat.S_ISREG(status.st_mode):
        raise OSError("this is a folder or a device. Name a file")
    # A rename ignores the file's own permissions, and so does an administrator's access check.
    if not status.st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH) or not os.access(target, os.W_OK):
        raise OSError("the file is read-only. Make it writable, or save under another name")
    return status


def _write(target: Path, content: bytes, old: os.stat_result | None) -> None:
    temporary = target.with_name(f".lopa-{secrets.token_hex(6)}.tmp")
    try:
        with temporary.open("xb") as file:
            if old:
                _copy_rights(temporary, old)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        _replace(temporary, target)
    finally:
        with suppress(OSError):
            temporary.unlink()


def _copy_rights(path: Path, old: os.stat_result) -> None:
    """As far as the file system and the user's own rights allow."""
    if hasattr(os, "chown"):
        for owner in (-1, old.st_uid):
            with suppress(OSError):
                os.chown(path, owner, old.st_gid)
    with suppress(OSError):
        path.chmod(stat.S_IMODE(old.st_mode))


def _replace(temporary: Path, target: Path) -> None:
    """On Windows, a virus scanner or a sync client often holds a file for a moment."""
    for seconds in _RETRY_SECONDS:
        with suppress(PermissionError):
            temporary.replace(target)
            return
        time.sleep(seconds)
    temporary.replace(target)
