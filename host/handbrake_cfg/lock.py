"""A lock between programs. The system releases it however its holder ends."""

import contextlib
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from .errors import HandbrakeError
from .files import data_folder

_TRY_EVERY_S = 0.02
_TRIES_TO_BE_SURE = 3

if sys.platform == "win32":
    import msvcrt

    def _lock(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _lock(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


def folder() -> Path:
    return data_folder() / "locks"


@contextlib.contextmanager
def held(name: str, patience_s: float, refusal: str) -> Iterator[None]:
    """Raises HandbrakeError with the `refusal` if another program keeps the lock that long."""
    try:
        folder().mkdir(parents=True, exist_ok=True)
        file = (folder() / name).open("ab")
    except OSError as error:
        raise HandbrakeError(f"cannot write in {data_folder()}: {error.strerror}") from None
    with file:
        deadline = time.monotonic() + patience_s
        while not _take(file.fileno()):
            if time.monotonic() >= deadline:
                raise HandbrakeError(refusal)
            time.sleep(_TRY_EVERY_S)
        yield


def is_held(name: str) -> bool:
    """Asking takes the lock for an instant, so it asks again in case another is only asking too."""
    try:
        with (folder() / name).open("rb") as file:
            for _ in range(_TRIES_TO_BE_SURE):
                if _take(file.fileno()):
                    return False
                time.sleep(0.001)
    except OSError:
        return False
    return True


def _take(descriptor: int) -> bool:
    try:
        _lock(descriptor)
    except (BlockingIOError, PermissionError):
        return False
    except OSError:
        # A network folder may have no locks, and nothing here is lost without one. Windows'
        # folders all have them, and Wine does not say why it refuses.
        return sys.platform != "win32"
    return True
