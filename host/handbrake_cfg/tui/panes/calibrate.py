"""Guided calibration, and for a load cell, weighing and full brake as a force."""

from typing import ClassVar, cast

from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from handbrake_fw.settings.schema import LOAD_CELLS

from ...device.status import Sample
from ...errors import BadInput
from ...tuning.calibration import Calibration, CalibrationRefused, Measurement, Step
from ...tuning.force import (
    TIME_TO_HANG_MS,
    counts_per_kg,
    full_brake_at,
    full_brake_kg,
    weighing_step,
)
from ...tuning.proposal import Proposal
from ..dialogs.prompt import Prompt
from ..dialogs.weights import ask_for_weights, kilograms_in
from ..widgets.actions import Action, Actions
from ..widgets.note import Note, Part
from ..widgets.panel import Panel
from ..widgets.trace import trace_panel
from ..wording import sentence, value_text
from .pane import Pane

_STEPS = (Step.REST, Step.PULL, Step.RETURN)
_LEAST_PRELOAD_SHOWN = 10  # grams


class CalibratePane(Pane):
    """The result waits in the tuner, so that a save or a quit on any page knows of it."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "cancel", "Cancel")]

    _run: Calibration | None = None
    _measured: tuple[Measurement, ...] = ()
    _weights: tuple[float, ...] = ()
    _rest_kg = 0.0
    _refusal = _sensor = ""

    @property
    def hint(self) -> str:
        if self.tuner.proposal:
            return "Apply lets you try it before you save. s applies it and saves."
        return "It watches the lever and moves on by itself, so no key is needed on the way."

    @property
    def _weight(self) -> float | None:
        """The one that is being measured, or was last."""
        if not (self._weights and (self._run or self.tuner.proposal)):
            return None
        return self._weights[len(self._measured) if self._run else -1]

    def compose(self) -> ComposeResult:
        buttons = Actions(
            Action("Start", "start"),
            Action("Apply", "apply"),
            Action("Apply, but keep my dead zones", "apply_travel"),
            Action("Cancel", "cancel"),
            Action("Weigh…", "weigh"),
            Action("Full brake in kg…", "force"),
        )
        yield Panel("Calibrate", Note(id="steps"), Note(id="outcome"), buttons, id="guide")
        yield trace_panel(self.tuner)

    def leave(self) -> None:
        if self._run:
            self.action_cancel()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "cancel" or bool(self._run or self.tuner.proposal)

    def sync(self) -> None:
        tuner = self.tuner
        if self._run and not tuner.connected:
            self._stop("the handbrake is not connected")
        if self._run and tuner.settings["sensor"] != self._sensor:
            self._stop("the sensor was changed")
        offered = ["start"]
        if self._run:
            offered = ["cancel"]
        elif tuner.proposal:
            spares = ["apply_travel"] * tuner.proposal.replaces_dead_zones(tuner.settings)
            offered = ["apply", *spares, "cancel"]
        elif tuner.settings["sensor"] in LOAD_CELLS:
            offered += ["weigh", "force"] if counts_per_kg(tuner.settings) else ["weigh"]
        self.query_one(Actions).offer(*offered)
        self.query_one("#steps", Note).say(*self._steps())
        self.query_one("#outcome", Note).say(*self._outcome())
        super().sync()

    def advance(self, samples: list[Sample]) -> None:
        if run := self._run:
            step = run.step
            try:
                run.feed(samples)
                if run.result:
                    self._take(run.result)
                elif run.step != step:
                    self._guide(run.step)
            except (CalibrationRefused, BadInput) as refusal:
                self._stop(str(refusal))
        super().advance(samples)

    def action_start(self, weights: tuple[float, ...] = (), rest_kg: float = 0.0) -> None:
        self._sensor = str(self.tuner.settings["sensor"])
        self._measured, self._weights, self._rest_kg, self._refusal = (), weights, rest_kg, ""
        self.tuner.propose(None)
        self.tuner.say("")
        self._measure()

    def action_cancel(self) -> None:
        self._stop()
        self.tuner.propose(None)
        self.tuner.say("Nothing was changed.")

    def action_apply(self, keep_dead_zones: bool = False) -> None:
        if self.tuner.apply_proposal(keep_dead_zones):
            self._changed()
            self.tuner.say("The calibration is in use. Try it, then press s to save it.")

    def action_apply_travel(self) -> None:
        self.action_apply(keep_dead_zones=True)

    def action_weigh(self) -> None:
        ask_for_weights(self.app, self.action_start)

    def action_force(self) -> None:
        tuner = self.tuner

        def use(changes: dict[str, object] | None) -> None:
            if changes:
                tuner.edit(changes, said="Full brake is set. Try it, then press s to save it.")

        drifted_rest = tuner.device.status.rest if tuner.device else None
        question = Prompt(
            "Full brake",
            "How many kilograms on the handle give full brake?",
            f"{full_brake_kg(tuner.settings) or 0:.1f}",
            lambda text: full_brake_at(kilograms_in(text), tuner.settings, drifted_rest),
        )
        self.app.push_screen(question, use)

    def _measure(self) -> None:
        sensor = self._sensor
        self._run = Calibration(sensor, TIME_TO_HANG_MS) if self._weights else Calibration(sensor)
        self._guide(Step.REST)

    def _take(self, result: Measurement) -> None:
        self._measured += (result,)
        if len(self._measured) < len(self._weights):
            self._measure()
            return
        proposal, settings = (
            Proposal(self._measured, self._weights, self._rest_kg),
            self.tuner.settings,
        )
        settings.changed(proposal.changes(settings))  # raises if it cannot be used
        self.tuner.propose(proposal)
        self._stop()

    def _guide(self, step: Step) -> None:
        if demo := self.tuner.demo:
            pull = demo.lever.position_under(self._weight) if self._weight else 1
            demo.guide(pull if step == Step.PULL else 0, 0.3)
        self._changed()

    def _stop(self, refusal: str = "") -> None:
        self._run, self._refusal = None, refusal
        if self.tuner.demo:
            self.tuner.demo.end_guidance()
        self._changed()

    def _changed(self) -> None:
        self.tuner.changes += 1
        self.refresh_bindings()

    def _steps(self) -> list[Part]:
        now = len(_STEPS) if self.tuner.proposal else -1
        if self._run:
            now = _STEPS.index(self._run.step)
        parts: list[Part] = []
        for index, step in enumerate(_STEPS):
            text = weighing_step(step, self._weight) if self._weight else step.value
            mark, style = ("✓", "$success") if index < now else (" ", "$muted" if now >= 0 else "")
            if index == now:
                mark, style = "▸", "bold reverse $primary"
            parts += ["\n" * bool(index), (f"{mark} {index + 1}  {text} ", style)]
        return parts

    def _outcome(self) -> list[Part]:
        settings = self.tuner.settings
        if self.tuner.proposal:
            return self._proposal(self.tuner.proposal)
        if self._run:
            return [f"Weight {len(self._measured) + 1} of 2."] if len(self._weights) > 1 else []
        if self._refusal:
            return [(f"✖ {sentence(self._refusal)}", "bold $error"), " Nothing was changed."]
        sensor = value_text("sensor", settings["sensor"])
        if settings["calibrated_for"] != settings["sensor"]:
            return [(f"! The {sensor} is not calibrated yet.", "bold $warning"), " It takes 5 s."]
        travel = f" Rest reads {settings['rest']}, and full brake {settings['full']}"
        force = "" if (kg := full_brake_kg(settings)) is None else f", which is {kg:.1f} kg"
        return [(f"✓ The {sensor} is calibrated.", "bold $success"), f"{travel}{force}."]

    def _proposal(self, proposal: Proposal) -> list[Part]:
        result, settings = proposal.last, self.tuner.settings
        direction = "rises" if result.full > result.rest else "falls"
        rows = {
            "Travel": f"{result.rest} to {result.full}; the reading {direction} as you pull",
            "Noise": f"{result.noise:.2f}% of the travel",
            "Returns to within": f"{result.return_error:.2f}%",
        }
        if proposal.weights:
            try:
                changes = proposal.changes(settings)
            except BadInput as error:  # the settings have changed since
                return [(f"✖ {sentence(str(error))}", "bold $error")]
            weights = " and ".join(f"{kg:g} kg" for kg in proposal.weights)
            rows["Proposed scale"] = f"{changes['counts_per_kg']} counts for 1 kg, from {weights}"
            if (grams := cast(int, changes["preload_grams"])) >= _LEAST_PRELOAD_SHOWN:
                rows["Spring at rest"] = f"it holds back {grams / 1000:.2f} kg"
        else:
            zones = "{:.1f}% at rest, {:.1f}% at full"
            rows["Proposed dead zones"] = zones.format(result.dead_zone_rest, result.dead_zone_full)
            if proposal.replaces_dead_zones(settings):
                own = settings["dead_zone_rest"], settings["dead_zone_full"]
                rows["Your dead zones"] = zones.format(*own)
        parts: list[Part] = []
        for label, value in rows.items():
            parts += ["\n" * bool(parts), (f"{label:<21}", "$muted"), (value, "bold")]
        return [*parts, (f"\n! {result.warning}", "$warning")] if result.warning else parts
