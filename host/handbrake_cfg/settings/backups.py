"""A copy on the PC of each save, since a power cut while flash is being erased loses it all."""

import contextlib
import re
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from ..errors import BadInput, HandbrakeError
from ..files import data_folder, name_for_serial, write_whole
from .changes import real_differences
from .model import Settings
from .settings_file import read_changes, to_toml

_KEPT = 100
_NAME = re.compile(r"(\d+)_(\d{8}T\d{6}Z)\.toml")  # counted, since a clock can be set back
# The defaults get no backup of their own, so the next backup notes that they came before it.
_AFTER_DEFAULTS = b"# This save replaced the default settings.\n"


@dataclass(frozen=True)
class Backup:
    path: Path
    number: int
    time: datetime

    @property
    def when(self) -> str:
        return f"{self.time.astimezone():%Y-%m-%d %H:%M:%S}"

    @property
    def follows_defaults(self) -> bool:
        with contextlib.suppress(OSError), self.path.open("rb") as file:
            return file.readline() == _AFTER_DEFAULTS
        return False

    def load(self) -> Settings:
        return Settings().changed(read_changes(self.path, 1))

    def try_to_load(self) -> Settings | None:
        try:
            return self.load()
        except BadInput:
            return None


@dataclass(frozen=True)
class Save:
    """A backup with what it holds, and what came before it. None is for unknown or unreadable."""

    backup: Backup
    before: Settings | None
    after: Settings | None


def folder_of(serial: str) -> Path:
    return data_folder() / "backups" / name_for_serial(serial)


def backups_of(serial: str) -> list[Backup]:
    """Newest first."""
    found = []
    for path in folder_of(serial).glob("*.toml"):
        if match := _NAME.fullmatch(path.name):
            with contextlib.suppress(ValueError):  # not a date, so not one of ours
                found.append(Backup(path, int(match[1]), datetime.fromisoformat(match[2])))
    return sorted(found, key=lambda backup: backup.number, reverse=True)


def saves_of(serial: str) -> list[Save]:
    """Newest first."""
    saves: list[Save] = []
    for backup in reversed(backups_of(serial)):
        before = saves[-1].after if saves else None
        if backup.number == 1 or backup.follows_defaults:
            before = Settings()
        saves.append(Save(backup, before, backup.try_to_load()))
    return saves[::-1]


def back_up(serial: str, settings: Settings, replacing: Settings | None = None) -> None:
    """The defaults need no copy, so the newest backup also undoes a reset.

    A switch of profile only updates the newest backup, so that it pushes no older one out.
    """
    backups = backups_of(serial)
    newest = backups[0].try_to_load() if backups else None
    if settings in (Settings(), newest):
        return
    if newest and not real_differences(newest, settings):
        _write(backups[0].path, settings, backups[0].follows_defaults)
    elif not (backups and _are_defaults(settings)):
        number = backups[0].number + 1 if backups else 1
        path = folder_of(serial) / f"{number:05}_{datetime.now(UTC):%Y%m%dT%H%M%SZ}.toml"
        _write(path, settings, replacing is not None and _are_defaults(replacing))
        with refusing_to_save():
            for old in backups[_KEPT - 1 :]:
                old.path.unlink(missing_ok=True)


def forget(serial: str) -> None:
    """Remove all that this PC keeps of a handbrake's saves."""
    shutil.rmtree(folder_of(serial), ignore_errors=True)


@contextlib.contextmanager
def refusing_to_save() -> Iterator[None]:
    """Turns a failure to write on the PC into the reason why nothing was saved."""
    try:
        yield
    except OSError as error:
        raise HandbrakeError(f"not saved, because no backup could be kept: {error}") from None


def _are_defaults(settings: Settings) -> bool:
    return not real_differences(Settings(), settings)


def _write(path: Path, settings: Settings, follows_defaults: bool) -> None:
    with refusing_to_save():
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, _AFTER_DEFAULTS * follows_defaults + to_toml(settings).encode())
