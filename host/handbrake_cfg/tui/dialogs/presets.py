"""Picks a ready-made curve, and draws each before it is taken."""

from typing import Any, cast

from textual.app import App, ComposeResult
from textual.containers import Horizontal
from textual.widgets import OptionList

from ...settings.model import Settings
from ...settings.presets import PRESET_MEANINGS, PRESETS, Points, preset_name
from ..model.tuner import Tuner
from ..widgets.curve_plot import CurvePlot
from ..widgets.menu import Menu
from ..widgets.note import Note
from ..widgets.panel import Panel
from ..wording import value_text
from .pick import Pick

_OWN = "custom"  # what `preset_name` calls any other curve
_FRAMES_A_SECOND = 30


class _Preview(CurvePlot):
    shown = Settings()

    @property
    def settings(self) -> Settings:
        return self.shown

    def on_mount(self) -> None:
        self.set_interval(1 / _FRAMES_A_SECOND, self.redraw)  # the dot follows the lever


class PresetList(Pick[str]):
    def __init__(self, tuner: Tuner, profile: int) -> None:
        self._key, self._tuner = f"profile.{profile}.curve", tuner
        current = preset_name(cast(Points, tuner.settings[self._key]))
        labels = {name: value_text("curve", name) for name in dict.fromkeys([*PRESETS, current])}
        labels[current] += " (in use)"
        super().__init__("Presets", "", labels, current)
        self._plot, self._meaning = _Preview(tuner), Note(id="meaning")
        self._plot.profile, self._plot.shown = profile, tuner.settings

    def panel(self, menu: Menu) -> ComposeResult:
        panel = Panel(self._heading, Horizontal(menu, self._plot, id="presets"), self._meaning)
        panel.caption(self._heading, "↑↓ choose · enter use it · esc cancel")
        yield panel

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        name = self._answers[event.option_index]
        self._plot.shown = self._tuner.settings.changed({} if name == _OWN else {self._key: name})
        self._plot.redraw()
        self._meaning.say(PRESET_MEANINGS.get(name, "The curve that you drew."))


def pick_preset(app: App[Any], tuner: Tuner, profile: int) -> None:
    def use(name: str | None) -> None:
        if name and name != _OWN:
            tuner.edit({f"profile.{profile}.curve": name})

    app.push_screen(PresetList(tuner, profile), use)
