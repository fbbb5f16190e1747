"""Everything that the screens show and change. It lives on the UI's thread, and does no I/O."""

from collections.abc import Callable, Hashable, Mapping
from pathlib import Path
from typing import NamedTuple

from ...connecting import Source
from ...device.client import Client
from ...device.status import Sample
from ...errors import HandbrakeError
from ...settings.model import Settings, active_profile
from ...settings.old_firmware import check_firmware
from ...settings.values import Value
from ...tuning.force import kilograms
from ...tuning.proposal import Proposal
from ..wording import describe, sentence
from .demo import demo_of
from .draft import Draft, Edit, OtherChange, Step
from .live import Live
from .worker import Absent, Present, Worker

_UNDO = "Undo takes it back."


class Message(NamedTuple):
    text: str
    is_error: bool = False


class Tuner:
    """`device` is the last that was heard of the handbrake, and `absence` is set while it is gone.

    `changes` goes up whenever anything but the samples has changed.
    """

    def __init__(self, source: Source, serial: str | None, worker: type[Worker] = Worker) -> None:
        self.first_source = source
        self.changes = 0
        self.folder = Path()  # where a file was last read or written
        self.message: Message | None = None
        self._proposal: Proposal | None = None
        self._new_worker = worker
        self._begin(source, serial, ask=False)

    def open(self, source: Source, serial: str | None = None, ask: bool = False) -> None:
        """Leave this handbrake for another."""
        self.worker.stop()
        self._begin(source, serial, ask)
        self.worker.start()

    def close(self) -> None:
        self.worker.stop()
        self.worker.join()

    @property
    def settings(self) -> Settings:
        return self.draft.settings

    @property
    def profile(self) -> int:
        return active_profile(self.settings)

    @property
    def connected(self) -> bool:
        return self.device is not None and self.absence is None

    @property
    def proposal(self) -> Proposal | None:
        """A calibration of the sensor in use that was measured, and not applied yet."""
        waiting = self._proposal
        return waiting if waiting and waiting.last.sensor == self.settings["sensor"] else None

    def kilograms(self, reading: int) -> float | None:
        return kilograms(reading, self.device.status.rest, self.settings) if self.device else None

    def catch_up(self) -> list[Sample]:
        """Take in what the worker has found, and return the new samples."""
        worker = self.worker
        # Before the state, which is then at least as new as they are.
        outcomes = [worker.outcomes.popleft() for _ in range(len(worker.outcomes))]
        samples = [worker.samples.popleft() for _ in range(len(worker.samples))]
        before = self.live.clock_ms
        self.live.feed(samples)
        if self.demo:
            self.demo.advance(self.live.clock_ms - before)
        if (state := worker.state) is not self._state and state:
            self._take(state)
        while worker.refusals:
            self.complain(worker.refusals.popleft())
        for done, problem in outcomes:
            done(problem)
        return samples

    def say(self, text: str) -> None:
        self.message = Message(text) if text else None
        self.changes += 1

    def complain(self, problem: object) -> None:
        self.message = Message(sentence(str(problem)), is_error=True)
        self.changes += 1

    def edit(self, changes: Mapping[str, object], gesture: Hashable = None, said: str = "") -> bool:
        try:
            self.draft.edit(changes, gesture)
        except HandbrakeError as error:
            self.complain(error)
            return False
        self.say(said)
        return True

    def replace(self, changes: Mapping[str, object], said: str) -> None:
        """An edit of many settings. It offers Undo only if there is something to take back."""
        before = self.settings
        if self.edit(changes):
            same = self.settings == before
            self.say("Nothing to change: it is so already." if same else f"{said} {_UNDO}")

    def check(self, changes: Mapping[str, Value]) -> None:
        """Raise HandbrakeError if the handbrake's firmware is too old for these."""
        if self.device:
            check_firmware(self.device.firmware, changes)

    def propose(self, proposal: Proposal | None) -> None:
        self._proposal = proposal
        self.changes += 1

    def apply_proposal(self, keep_dead_zones: bool = False) -> bool:
        try:
            if self.proposal:
                self.draft.edit(self.proposal.changes(self.settings, keep_dead_zones))
        except HandbrakeError as error:
            self.complain(error)
            return False
        self.propose(None)
        return True

    def record(self, what: str, undo: Callable[[], None], redo: Callable[[], None]) -> None:
        """Let undo and redo reach a change that was just made to something other than a setting."""
        self.draft.record(OtherChange(what, undo, redo))

    def undo(self) -> None:
        self._retrace(self.draft.undo, "Undid {}.", "Nothing to undo.")

    def redo(self) -> None:
        self._retrace(self.draft.redo, "Redid {}.", "Nothing to redo.")

    def revert(self) -> None:
        done = "Back to the saved settings. Undo brings the changes back."
        saved = self.draft.revertible
        waiting = " The new calibration still waits on the Calibrate page." * bool(self.proposal)
        self.edit(saved, said=(done if saved else "Nothing to revert.") + waiting)

    def save(self, then: Callable[[], None] | None = None) -> None:
        """`then` is called only if it worked."""

        def done(problem: str | None) -> None:
            if problem:
                self.complain(problem if "not saved" in problem else f"not saved: {problem}")
                return
            self.say("Saved to the handbrake's flash.")
            if then:
                then()

        self.worker.do(Client.save, done)

    def restart(self) -> None:
        """A restart drops what is not saved, so that is saved first."""
        if self.draft.unsaved:
            self.save(self._restart)
        else:
            self._restart()

    def _restart(self) -> None:
        def done(problem: str | None) -> None:
            if problem:
                self.restarting = False
                self.complain(f"not restarted: {problem}")
            else:
                self.say("Saved, and restarted the board.")

        self.restarting = True
        self.worker.do(Client.restart, done)

    def _begin(self, source: Source, serial: str | None, ask: bool) -> None:
        self.source, self.wanted_serial = source, serial
        self.worker = self._new_worker(source, serial, ask)
        self.draft = Draft(self._send)
        self.live = Live()
        self.demo = demo_of(source, self.worker.run_errand)
        self.device: Present | None = None
        self.absence: Absent | None = None
        self.message = None
        self.restarting = False
        self._proposal = None
        self._state: Present | Absent | None = None
        self.changes += 1

    def _send(self, changes: Mapping[str, Value]) -> None:
        self.check(changes)
        self.worker.edit(changes)

    def _take(self, state: Present | Absent) -> None:
        self._state = state
        self.changes += 1
        if isinstance(state, Absent):
            self.absence = state
            self.live.interrupt()
            return
        if self.absence:
            self.restarting = False
        self.device, self.absence = state, None
        caught_up = state.edits == self.worker.edits
        self.draft.adopt(state.settings if caught_up else self.settings, state.saved)

    def _retrace(self, take_step: Callable[[], Step | None], done: str, nothing: str) -> None:
        try:
            step = take_step()
        except HandbrakeError as error:
            self.complain(error)
            return
        if step:
            self.say(done.format(describe(step.after) if isinstance(step, Edit) else step.what))
        else:
            self.say(nothing)
