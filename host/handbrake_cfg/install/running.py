"""What the installer needs of a handbrake that is running: its drive, and a restart."""

import contextlib
from pathlib import Path

from ..connecting import Source
from ..device.client import Client
from ..errors import HandbrakeError
from ..files import data_folder, name_for_serial
from .dialogue import Dialogue, wait_for


def serials(source: Source) -> list[str]:
    """Copying files needs no hidapi, so a broken one only hides the handbrakes."""
    try:
        return [device.serial for device in source.devices()]
    except HandbrakeError:
        return []


def try_to_connect(source: Source, serial: str) -> Client | None:
    try:
        return source.connect(serial)
    except HandbrakeError:
        return None


def may_hide_drive(client: Client) -> bool:
    """The setting that it started with is unknown once a change is waiting for a restart."""
    return bool(client.settings(saved=True)["hide_drive"]) or client.status().restart_needed


def show_drive(client: Client) -> None:
    """Restart with the drive. A note on this PC lets even a later run hide it again."""
    if client.settings()["hide_drive"]:
        note = _note(client.serial)
        try:
            note.parent.mkdir(parents=True, exist_ok=True)
            note.touch()
        except OSError as error:
            raise HandbrakeError(f"cannot write {note}: {error.strerror}") from None
        client.set({"hide_drive": False})
    restart(client)


def was_hidden(serial: str) -> bool:
    return _note(serial).exists()


def hide_drive_again(client: Client) -> None:
    client.set({"hide_drive": True})
    restart(client)
    with contextlib.suppress(OSError):
        _note(client.serial).unlink()


def restart(client: Client) -> None:
    if client.status().unsaved:  # a restart would lose them
        client.save()
    client.restart()


def reconnect(source: Source, serial: str, dialogue: Dialogue) -> Client:
    client = wait_for(dialogue, "the handbrake", lambda: try_to_connect(source, serial))
    if not client:
        raise HandbrakeError(
            "the handbrake did not come back from its restart: plug it in again "
            "(`handbrake-cfg doctor` looks for the reason)"
        )
    return client


def _note(serial: str) -> Path:
    return data_folder() / "drives-to-hide" / name_for_serial(serial.upper())
