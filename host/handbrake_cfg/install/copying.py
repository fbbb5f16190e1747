"""Carries a plan out on a CIRCUITPY drive: back up, remove, write, verify."""

import errno
import os
import shutil
import sys
import tempfile
from datetime import datetime
from pathlib import Path

from ..errors import HandbrakeError
from ..files import data_folder, name_for_serial, write_whole
from ..text import printable
from .dialogue import Progress
from .drives import is_present
from .flushing import flush_folder, flush_renamed
from .plan import Plan

_READ_ONLY = (errno.EROFS, errno.EACCES, errno.EPERM)
_IN_USE = (5, 32, 33)  # Windows' errors for a file that is open elsewhere; 19 is write protection
_CLUSTER = 1024  # no smaller than a Pico's
_ROOM_FOR_FOLDERS = 8 * _CLUSTER
_AGAIN = "and install again"


def check_writable(plan: Plan) -> None:
    """Refuse a full or read-only drive while it still holds all that it did."""
    if not plan.writes:
        return
    if not os.access(plan.root, os.W_OK):
        raise _failure(plan.root, OSError(errno.EROFS, "read-only"))
    sizes = [_on_disk(plan.wanted[name]) for name in plan.writes]
    freed = sum(_on_disk(plan.present.get(name, b"")) for name in {*plan.writes, *plan.removals})
    # A file's old copy stays until the new one is whole.
    needed = sum(sizes) - freed + max(sizes) + _ROOM_FOR_FOLDERS
    try:
        short = needed - shutil.disk_usage(plan.root).free
    except OSError as error:
        raise _failure(plan.root, error) from None
    if short > 0:
        raise HandbrakeError(
            f"the drive {printable(str(plan.root))} is too full, so nothing was changed: "
            f"free {short // 1024 + 1} kB (hidden trash counts), {_AGAIN}"
        )


def back_up_foreign(plan: Plan, serial: str) -> Path:
    """Copy other people's files to a new folder on this PC, laid out as on the drive."""
    parent = data_folder() / "replaced-files"
    name = f"{name_for_serial(serial)}_{datetime.now():%Y-%m-%d_%H%M}_"
    try:
        parent.mkdir(parents=True, exist_ok=True)
        folder = Path(tempfile.mkdtemp(prefix=name, dir=parent))
        for file in plan.foreign:
            _write(folder / file, plan.present[file])
    except OSError as error:
        raise HandbrakeError(
            f"nothing was changed, because no backup could be kept in {parent}: {error.strerror}"
        ) from None
    return folder


def carry_out(plan: Plan, show: Progress) -> None:
    total, done = sum(len(plan.wanted[name]) for name in plan.writes), 0
    try:
        for name in plan.removals:
            _remove(plan.root, name)
        for name in plan.writes:
            _write(plan.root / name, plan.wanted[name])
            if _read_back(plan.root / name) != plan.wanted[name]:
                _remove(plan.root, name)
                raise HandbrakeError(
                    f"{name} did not read back as it was written: try another cable or port, "
                    + _AGAIN
                )
            done += len(plan.wanted[name])
            show(done, total)
    except OSError as error:
        raise _failure(plan.root, error) from None


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, content)
    flush_renamed(path)


def _remove(root: Path, name: str) -> None:
    path = root / name
    if path.is_dir():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)
    # An empty folder would be imported in place of a module of its name.
    while path.parent.is_relative_to(root / "lib") and not any(path.parent.iterdir()):
        path = path.parent
        path.rmdir()
    flush_folder(path.parent)


def _read_back(path: Path) -> bytes:
    with path.open("rb") as file:
        if sys.platform == "linux":  # from the board, and not from the PC's cache
            os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
        return file.read()


def _on_disk(content: bytes) -> int:
    return -(-len(content) // _CLUSTER) * _CLUSTER


def _failure(root: Path, error: OSError) -> HandbrakeError:
    drive = f"the drive {printable(str(root))}"
    if error.errno == errno.ENOSPC:
        return HandbrakeError(f"{drive} is full: delete files that you can spare, {_AGAIN}")
    # Windows denies permission for a drive that has gone, too.
    refused = error.errno in _READ_ONLY and is_present(root)
    if refused and getattr(error, "winerror", None) in _IN_USE:
        return HandbrakeError(
            f"{printable(str(error.filename2 or error.filename))} is in use or protected: "
            f"close any editor that has it open, {_AGAIN}"
        )
    if refused:
        return HandbrakeError(
            f"{drive} is read-only: plug the board in again, or start it in safe mode if its "
            f"boot.py keeps the drive to itself, {_AGAIN}"
        )
    if isinstance(error, FileExistsError | NotADirectoryError | IsADirectoryError):
        return HandbrakeError(f"{printable(str(error.filename))} is in the way: move it, {_AGAIN}")
    return HandbrakeError(
        f"the copy to {drive} was interrupted ({error.strerror}): plug the board in, {_AGAIN}"
    )
