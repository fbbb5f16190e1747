"""Lets several programs run the demo at once, and lose none of their saves.

Each program has its own virtual board, and the boards keep their flash in one file. So before a
board answers a request, it takes in what the others have saved. Only one may save at a time.
"""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from handbrake_fw.controls.brake import Brake
from handbrake_fw.link import protocol
from handbrake_fw.settings import schema
from handbrake_fw.settings.store import Store

from .. import lock
from .flash import Flash

_COMMAND_AT = 2  # in a request
_PATIENCE_S = 10
_BUSY = "another demo program is still saving: close it, and try again"


@contextmanager
def answering(request: bytes, flash: Flash, brake: Brake) -> Iterator[None]:
    """Run the firmware inside this, while a request waits for it."""
    is_save = request[_COMMAND_AT] == protocol.SAVE
    with lock.held("demo-flash", _PATIENCE_S, _BUSY) if is_save else nullcontext():
        if flash.reload():
            _take_in_saves(flash, brake)
        yield


def _take_in_saves(flash: Flash, brake: Brake) -> None:
    """This board's unsaved changes stay in force, on top of the newly saved settings."""
    ours, saved_before = brake.settings, brake.store.saved
    brake.store = Store(flash)
    saved_now = brake.store.saved
    try:
        merged = schema.decode(schema.encode(ours, saved_before), saved_now)
    except schema.SettingError:  # they do not fit together, so each slot that we changed stays ours
        slots = zip(ours, saved_before, saved_now, strict=True)
        merged = [now if our == before else our for our, before, now in slots]
    brake.apply(merged)
