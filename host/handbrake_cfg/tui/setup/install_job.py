"""One run of the installer, on the worker's thread, with its progress kept for the screen."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ...errors import HandbrakeError
from ...install.computer import Computer
from ...install.dialogue import Progress
from ...install.flashing import ImageChoice
from ...install.installer import Installer, Outcome
from ...text import printable


class Stopped(HandbrakeError):
    """The user stopped the install, or answered no."""


class InstallJob:
    """The installer's `Dialogue`. The screen reads the attributes, and calls `answer` and `stop`.

    `lines` are what has happened, and `doing` is the step in progress. Once `finished` is set,
    there is either an `outcome` or an `error`. The demo slows each step down by `pause_s`.
    """

    def __init__(self, computer: Computer, pause_s: float = 0) -> None:
        self.lines: list[str] = []
        self.doing = self.question = ""
        self.share_done: float | None = None
        self.outcome: Outcome | None = None
        self.error: HandbrakeError | None = None
        self.finished = self.stopping = False
        self.may_stop = True
        self._computer, self._pause_s = computer, pause_s
        self._answered = threading.Event()

    def run(self, drive: Path | None, serial: str | None, image: ImageChoice) -> None:
        try:
            self.outcome = Installer(self._computer, self).install(drive, serial, image)
        except HandbrakeError as error:
            self.error = error
        except Exception as error:  # the screen would otherwise wait for ever
            self.error = HandbrakeError(f"unexpected error: {printable(repr(error))}")
        self.finished = True

    def answer(self, yes: bool) -> None:
        if self.question:
            self.question = ""
            self.stopping |= not yes
            self._answered.set()

    def stop(self) -> None:
        """It stops as soon as that is safe."""
        self.stopping = True
        self._answered.set()

    def say(self, text: str) -> None:
        self.lines.append(text)

    def confirm(self, question: str) -> None:
        self._answered.clear()
        self._stop_if_asked()
        self.question = question
        self._answered.wait()
        self.question = ""
        self._stop_if_asked()

    @contextmanager
    def step(self, label: str, may_stop: bool = True) -> Iterator[Progress]:
        def show(done: int, total: int | None) -> None:
            self.share_done = min(1, done / total) if total else None
            time.sleep(self._pause_s)
            if may_stop:
                self._stop_if_asked()

        self.may_stop = may_stop
        try:
            self._stop_if_asked()
            self.doing, self.share_done = label, None
            yield show
            self.lines.append(f"{label}: done.")
        finally:
            self.doing, self.may_stop = "", True

    def _stop_if_asked(self) -> None:
        if self.stopping:
            raise Stopped("the install was stopped")
