"""The sensor check: sweep the lever slowly, and see where the reading misbehaves."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from ...device.status import Sample
from ...tuning.interference import interference_text, is_high
from ..model.track import TrackCheck
from ..widgets.actions import Action, Actions
from ..widgets.note import Note, Part
from ..widgets.panel import Panel
from ..widgets.track_map import TrackMap
from .pane import Pane

_SWEEP_S = 4.0
_SETTLE_MS = 400  # for the demo's hand to drop the lever first


class CheckPane(Pane):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "finish", "Finish")]
    hint = "The brake keeps working during the check, and nothing is changed."

    _began_ms = 0
    _aim = 0.0

    def compose(self) -> ComposeResult:
        self._map = TrackMap(self.tuner)
        buttons = Actions(Action("Start", "start"), Action("Finish", "finish"))
        yield Panel("Sensor check", Note(id="verdict"), buttons, id="guide")
        yield Panel("Dropouts and spikes along the travel", self._map, id="track")

    def leave(self) -> None:
        self.action_finish()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "finish" or self._map.running

    def sync(self) -> None:
        if not self.tuner.connected:
            self.action_finish()
        self.query_one(Actions).offer("finish" if self._map.running else "start")
        self._tell()
        super().sync()

    def advance(self, samples: list[Sample]) -> None:
        check = self._map.check
        if check and self._map.running:
            check.feed(samples)
            if self.tuner.device:
                check.note_status(self.tuner.device.status)
            self._guide(check)
            self._tell()
            if check.finished:
                self.action_finish()
        super().advance(samples)

    def action_start(self) -> None:
        tuner = self.tuner
        if not (tuner.device and tuner.connected):
            tuner.complain("the handbrake is not connected")
            return
        status = tuner.device.status
        self._map.check = TrackCheck(status.sensor, status.rest, status.full, status.calibrated)
        self._began_ms, self._aim = tuner.live.clock_ms, 0.0
        if tuner.demo:
            tuner.demo.guide(0, 0.15)
        self._set_running(True)

    def action_finish(self) -> None:
        if self._map.running:
            if self.tuner.demo:
                self.tuner.demo.end_guidance()
            self._set_running(False)

    def _set_running(self, running: bool) -> None:
        self._map.running = running
        self.tuner.say("")
        self.refresh_bindings()

    def _guide(self, check: TrackCheck) -> None:
        """The demo's hand sweeps up and down until the check is content."""
        elapsed = (self.tuner.live.clock_ms - self._began_ms - _SETTLE_MS) / 1000
        aim = float(elapsed >= 0 and elapsed // (_SWEEP_S + 0.2) % 2 == 0)
        if self.tuner.demo and aim != self._aim:
            self._aim = aim
            self.tuner.demo.guide(aim, _SWEEP_S)

    def _tell(self) -> None:
        check = self._map.check
        parts: list[Part] = [
            ("A worn potentiometer drops out or spikes at the same places on its track.", "bold"),
            "\nStart, then take about 4 s to pull the lever to its stop, and 4 s to let it back.",
        ]
        progress = "░ not swept · █ clean · × wild"
        if check:
            progress += f" · {check.coverage:.0%} swept, {sum(check.glitches)} wild readings"
        if check and self._map.running:
            step = "Now let it back, slowly." if all(check.seen) else "Sweep the lever slowly."
            advice = ("Too fast: slow down.", "bold $warning")
            parts = [(f"▸ {step} ", "bold reverse $primary"), "\n"]
            parts.append(advice if check.too_fast else "From rest to the stop, and back.")
        elif check:
            verdict = check.verdict()
            mark, style = ("✓", "bold $success") if verdict.good else ("✖", "bold $error")
            parts = [(f"{mark} {verdict.headline}", style), f"\n{verdict.advice}"]
        self.query_one("#verdict", Note).say(*parts, *self._interference())
        title = "Dropouts and spikes along the travel"
        self.query_one("#track", Panel).caption(title, progress)

    def _interference(self) -> list[Part]:
        """A live figure, to watch while moving cables."""
        if not (self.tuner.device and self.tuner.connected):
            return []
        status = self.tuner.device.status
        line = f"\nInterference: {interference_text(status)}."
        if is_high(status) and not status.fault:
            return [(line, "bold $warning"), " Watch it as you move the cables."]
        return [line]
