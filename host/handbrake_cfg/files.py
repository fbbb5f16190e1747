"""Where this program keeps things, and how it writes them without ever leaving half a file."""

import contextlib
import os
import re
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import platformdirs

_Result = TypeVar("_Result")

_APP = "usb-handbrake"
# On Windows a virus scanner or the indexer holds a file that was just written, for a moment.
# And a file cannot be opened while another program replaces it.
_PAUSES_S = (0.05, 0.1, 0.2, 0.4) if sys.platform == "win32" else ()
_WINDOWS_DEVICE = re.compile(r"CON|PRN|AUX|NUL|(COM|LPT)\d", re.IGNORECASE)


def data_folder() -> Path:
    """Holds the backups and the virtual board's flash."""
    return Path(os.environ.get("USB_HANDBRAKE_DATA") or platformdirs.user_data_dir(_APP))


def cache_folder() -> Path:
    """Holds CircuitPython images."""
    return platformdirs.user_cache_path(_APP)


def name_for_serial(serial: str) -> str:
    """A file's or folder's name for this board, safe on any system whatever the board sent."""
    name = re.sub(r"[^A-Za-z0-9-]", "_", serial)[:126] or "unknown"  # the longest USB string
    return name + "_" if _WINDOWS_DEVICE.fullmatch(name) else name


def write_whole(path: Path, content: bytes) -> None:
    if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
        path.write_bytes(content)
        return
    path = path.resolve()
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        with partial.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        patiently(lambda: partial.replace(path))
    finally:
        partial.unlink(missing_ok=True)


def patiently(action: Callable[[], _Result]) -> _Result:
    """Does something to a file that another program may be using at this moment."""
    for pause in _PAUSES_S:
        with contextlib.suppress(PermissionError):
            return action()
        time.sleep(pause)
    return action()
