"""The saved changes that `undo` can take back. They are kept in a file beside the backups.

The backups alone would not do: they leave out a reset, and an undo adds one of its own.
"""

import contextlib
import json
from collections.abc import Callable, Iterator

from .. import lock
from ..files import name_for_serial, write_whole
from .backups import folder_of, refusing_to_save, saves_of
from .changes import real_differences
from .model import Settings, differences
from .values import Value

FORMAT = 1

_KEPT = 100
_PATIENCE_S = 15
_BUSY = "not saved, because another program is still saving: close it, and try again"


class History:
    """`_saved` is what flash was last seen to hold.

    Each of `_steps` has the values that one save replaced. The newest is last.
    """

    def __init__(self, serial: str) -> None:
        self._path = folder_of(serial) / "undo.json"
        self._saved: Settings | None = None
        self._steps: list[dict[str, Value]] = []
        self._in_file = b""
        try:
            self._read()
        except (OSError, ValueError, LookupError, TypeError, RecursionError):
            self._rebuild(serial)

    def note(self, saved: Settings) -> None:
        """Flash now holds this. It is a step even if another PC saved it, or flash was wiped."""
        if self._saved and real_differences(self._saved, saved):
            self._steps = [*self._steps, differences(saved, self._saved)][-_KEPT:]
        elif self._saved and self._saved != saved:
            for step in self._steps:  # the user chose this profile, so no undo switches it back
                step.pop("active_profile", None)
        self._saved = saved

    def step_back(self) -> Settings | None:
        """Drop the newest step, and return the settings from before it."""
        if not (self._saved and self._steps):
            return None
        self._saved = self._saved.changed(self._steps.pop())
        return self._saved

    def write(self) -> None:
        saved = differences(Settings(), self._saved or Settings())
        content = json.dumps({"format": FORMAT, "saved": saved, "steps": self._steps}).encode()
        if content != self._in_file:
            write_whole(self._path, content)
            self._in_file = content

    def _read(self) -> None:
        content = self._path.read_bytes()
        stored = json.loads(content)
        if stored["format"] != FORMAT:
            raise ValueError
        saved = earlier = Settings().changed(dict(stored["saved"]))
        steps = [dict(step) for step in stored["steps"]]
        for step in reversed(steps):
            earlier = earlier.changed(step)  # raises if the file is damaged
        self._saved, self._steps, self._in_file = saved, steps, content

    def _rebuild(self, serial: str) -> None:
        """From the backups, which is all that versions before 0.3 kept."""
        for save in reversed(saves_of(serial)):
            for settings in filter(None, (save.before, save.after)):
                self.note(settings)


@contextlib.contextmanager
def history_of(serial: str, read_flash: Callable[[], Settings]) -> Iterator[History]:
    """The history up to now. No other program on this PC saves until the block ends."""
    with refusing_to_save():
        folder_of(serial).mkdir(parents=True, exist_ok=True)
    with lock.held(f"save-{name_for_serial(serial)}", _PATIENCE_S, _BUSY):
        history = History(serial)
        history.note(read_flash())
        with refusing_to_save():
            history.write()
        yield history
