"""Remembers a set-up that was left before its calibration, so that the guide can go on with it.

The note is only a convenience, so a disk that refuses it is no error.
"""

import contextlib
from pathlib import Path

from ...files import data_folder, name_for_serial


def remember(serial: str) -> None:
    with contextlib.suppress(OSError):
        _note(serial).parent.mkdir(parents=True, exist_ok=True)
        _note(serial).touch()


def forget(serial: str) -> None:
    with contextlib.suppress(OSError):
        _note(serial).unlink()


def is_remembered(serial: str) -> bool:
    with contextlib.suppress(OSError):
        return _note(serial).exists()
    return False


def _note(serial: str) -> Path:
    return data_folder() / "unfinished-set-ups" / name_for_serial(serial.upper())
