"""How the installer speaks to its user, and waits for a board.

The same messages serve the `install` command and the set-up guide. So a command or a flag stands
in brackets, and the sentence is whole without it: the guide leaves such brackets out.
"""

import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Protocol, TypeVar

PATIENCE_S = 60  # Windows can take half of this to set up a drive that it has not seen before
_LOOK_EVERY_S = 0.25

Found = TypeVar("Found")
Progress = Callable[[int, int | None], None]  # how much is done, and of what total if known


class Dialogue(Protocol):
    def say(self, text: str) -> None: ...

    def confirm(self, question: str) -> None:
        """Raises HandbrakeError unless the user agrees."""

    def step(self, label: str, may_stop: bool = True) -> AbstractContextManager[Progress]:
        """With `may_stop`, its `Progress` raises HandbrakeError if the user has asked to stop."""


def wait_for(
    dialogue: Dialogue, what: str, look: Callable[[], Found | None], seconds: float = PATIENCE_S
) -> Found | None:
    """The first thing that `look` finds, or None when patience runs out."""
    deadline = time.monotonic() + seconds
    with dialogue.step(f"Waiting for {what}") as show:
        while (found := look()) is None and time.monotonic() < deadline:
            show(0, None)
            time.sleep(_LOOK_EVERY_S)
    return found
