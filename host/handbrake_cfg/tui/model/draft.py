"""The settings as the user sees them, with undo and redo."""

from collections import deque
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass

from ...settings.model import Settings, differences
from ...settings.values import Value

_MOST_UNDOS = 500


@dataclass
class Edit:
    """Only the keys that it touched, so that an undo spares what others changed meanwhile."""

    before: dict[str, Value]
    after: dict[str, Value]


@dataclass
class OtherChange:
    """A change to something that is not a setting, such as the list of games."""

    what: str
    undo: Callable[[], None]
    redo: Callable[[], None]


Step = Edit | OtherChange


class Draft:
    """`settings` run ahead of the device's while an edit is on its way through `send`.

    `send` may refuse an edit by raising HandbrakeError, and then nothing changes.
    """

    def __init__(self, send: Callable[[Mapping[str, Value]], None]) -> None:
        self.settings = self.saved = Settings()
        self.unsaved: dict[str, Value] = {}
        self._send = send
        self._undos: deque[Step] = deque(maxlen=_MOST_UNDOS)
        self._redos: deque[Step] = deque()
        self._gesture: Hashable = None
        self._own_profile: Value | None = None

    @property
    def revertible(self) -> dict[str, Value]:
        """The saved value of each unsaved key, but for a profile that `watch` or the grip chose."""
        keys = set(self.unsaved)
        if self.settings["active_profile"] != self._own_profile:
            keys.discard("active_profile")
        return {key: self.saved[key] for key in self.unsaved if key in keys}

    def adopt(self, settings: Settings, saved: Settings) -> None:
        if saved != self.saved:
            self._gesture = None
        if (settings, saved) != (self.settings, self.saved):
            self.settings, self.saved = settings, saved
            self.unsaved = differences(saved, settings)

    def edit(self, changes: Mapping[str, object], gesture: Hashable = None) -> None:
        """Edits in a row with the same `gesture` are undone as one. Raises HandbrakeError."""
        old = self.settings
        after = self._apply(changes)
        if not after:
            return
        before = {key: old[key] for key in after}
        last = self._undos[-1] if self._undos else None
        if gesture is not None and gesture == self._gesture and isinstance(last, Edit):
            self._undos.pop()
            before, after = before | last.before, last.after | after
        self.record(Edit(before, after))
        self._gesture = gesture

    def record(self, step: Step) -> None:
        """Note a step that has been taken."""
        self._undos.append(step)
        self._redos.clear()
        self._gesture = None

    def undo(self) -> Step | None:
        """Returns the step that was taken back. If this raises, the step can be tried again."""
        if not self._undos:
            return None
        step = self._undos[-1]
        if isinstance(step, Edit):
            self._apply(step.before)
        else:
            step.undo()
        return self._move_last(self._undos, self._redos)

    def redo(self) -> Step | None:
        if not self._redos:
            return None
        step = self._redos[-1]
        if isinstance(step, Edit):
            self._apply(step.after)
        else:
            step.redo()
        return self._move_last(self._redos, self._undos)

    def _move_last(self, source: deque[Step], target: deque[Step]) -> Step:
        target.append(source.pop())
        self._gesture = None
        return target[-1]

    def _apply(self, changes: Mapping[str, object]) -> dict[str, Value]:
        new = self.settings.changed(changes)
        changed = differences(self.settings, new)
        if changed:
            self._send(changed)
            self._own_profile = changed.get("active_profile", self._own_profile)
            self.adopt(new, self.saved)
        return changed
