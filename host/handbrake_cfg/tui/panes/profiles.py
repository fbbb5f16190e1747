"""The eight profiles: switch, rename, copy, reset, import, export and tie to a game."""

from collections.abc import Mapping
from typing import ClassVar

from rich.cells import set_cell_size
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content

from ...errors import HandbrakeError
from ...games.game_list import Game, load_games
from ...games.switching import SwitchingState
from ...settings.model import PROFILE_KEYS, PROFILES, Settings, as_profile, profile_values
from ...settings.values import Value
from ..dialogs.files import export_file, import_profile
from ..dialogs.games import games_note, tie_game
from ..dialogs.pick import Pick
from ..dialogs.switching import choose_switching, state_of
from ..dialogs.value import ask_for_value
from ..widgets.actions import Action, Actions
from ..widgets.curve_plot import CurvePlot
from ..widgets.menu import Menu
from ..widgets.note import Note, Part
from ..widgets.panel import Panel
from ..wording import label_of, profile_title, value_text
from .pane import Pane

_ACTIONS = (
    ("n", "rename", "Rename"),
    ("c", "copy", "Copy"),
    ("x", "reset", "Reset"),
    ("i", "import", "Import"),
    ("e", "export", "Export"),
    ("a", "game", "Add game"),
)
_LOOK_AT_SWITCHING_EVERY_S = 2  # another program can start or stop it


class _ProfileMenu(Menu):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter", "select", "Use", key_display="enter")]

    def on_click(self, event: events.Click) -> None:
        """One click only shows a profile, so that it can be renamed or copied unfelt."""
        if event.chain == 1 and "option" in event.style.meta:
            event.prevent_default()
            self.highlighted = event.style.meta["option"]


class ProfilesPane(Pane):
    BINDINGS: ClassVar[list[BindingType]] = [
        *(Binding(key, action, label, show=False) for key, action, label in _ACTIONS),
        Binding("w", "switching", show=False),
    ]
    own_keys = (*(key for key, _, _ in _ACTIONS), "w")
    hint = "Enter or a double click puts a profile to use. Any change can be undone."
    _games: tuple[Game, ...] = ()
    _switching = SwitchingState(running=False)

    @property
    def chosen(self) -> int:
        return (self.query_one(Menu).highlighted or 0) + 1

    def compose(self) -> ComposeResult:
        yield Panel("Profiles", _ProfileMenu(), Note(id="details"), id="list")
        yield Panel("", CurvePlot(self.tuner), Note(id="games"), id="preview")
        yield Actions(Action("Use", "use"), *(Action(text, do, key) for key, do, text in _ACTIONS))

    def on_mount(self) -> None:
        self.set_interval(_LOOK_AT_SWITCHING_EVERY_S, self._read_switching)

    def enter(self) -> None:
        self.query_one(Menu).show(self._entries(), self.tuner.profile - 1)
        self._read_games()
        self._read_switching()
        super().enter()

    def sync(self) -> None:
        settings = self.tuner.settings
        self.query_one(Menu).show(self._entries())
        self.query_one(CurvePlot).profile = self.chosen
        curve = value_text("curve", settings[f"profile.{self.chosen}.curve"])
        self.query_one("#preview", Panel).caption(profile_title(settings, self.chosen), curve)
        self.query_one("#details", Note).say(*_details(profile_values(settings, self.chosen)))
        note = games_note(self._games, self._switching, settings, self.chosen)
        self.query_one("#games", Note).say(*note)
        super().sync()

    def on_option_list_option_highlighted(self) -> None:
        self.sync()

    def on_option_list_option_selected(self) -> None:
        self.action_use()

    def action_use(self) -> None:
        said = f"Now using {profile_title(self.tuner.settings, self.chosen)}."
        self.tuner.edit({"active_profile": self.chosen}, said=said)

    def action_rename(self) -> None:
        ask_for_value(self.app, self.tuner, f"profile.{self.chosen}.name")

    def action_copy(self) -> None:
        source, tuner = self.chosen, self.tuner

        def copy_to(target: int | None) -> None:
            if target:
                values = profile_values(tuner.settings, source)
                tuner.replace(as_profile(values, target), f"Copied to profile {target}.")

        targets = {n: profile_title(tuner.settings, n) for n in PROFILES if n != source}
        unused = (n for n in targets if profile_values(tuner.settings, n) == _fresh(n))
        text = f"Which profile does {profile_title(tuner.settings, source)} replace?"
        self.app.push_screen(Pick("Copy", text, targets, next(unused, None)), copy_to)

    def action_reset(self) -> None:
        said = f"Profile {self.chosen} is back to the defaults."
        self.tuner.replace(as_profile(_fresh(self.chosen), self.chosen), said)

    def action_import(self) -> None:
        import_profile(self.app, self.tuner, self.chosen)

    def action_export(self) -> None:
        export_file(self.app, self.tuner, self.chosen)

    def action_game(self) -> None:
        tie_game(self.app, self.tuner, self.chosen, then=self._read_games)

    def action_switching(self) -> None:
        choose_switching(self.app, self.tuner, then=self._read_switching)

    def on_click(self, event: events.Click) -> None:
        if self.query_one("#games").region.contains_point(event.screen_offset):
            self.action_switching()

    def _read_switching(self) -> None:
        if self.display and (state := state_of(self.tuner)) != self._switching:
            self._switching = state
            self.tuner.changes += 1

    def _read_games(self) -> None:
        try:
            self._games = tuple(load_games())
        except HandbrakeError as error:
            self._games = ()
            self.tuner.complain(error)

    def _entries(self) -> list[Content]:
        tuner = self.tuner
        return [
            Content.assemble(
                set_cell_size(profile_title(tuner.settings, n), 23),
                ("in use" if n == tuner.profile else " " * 6, "bold $success"),
                (
                    " *" * any(f"profile.{n}.{k}" in tuner.draft.unsaved for k in PROFILE_KEYS),
                    "bold $warning",
                ),
            )
            for n in PROFILES
        ]


def _details(values: Mapping[str, Value]) -> list[Part]:
    """Four lines, which is what a small terminal has room for."""
    axis = [label_of(key).lower() for key in ("invert", "half_range") if values[key]]
    rows = {
        "Dead zones": f"{values['dead_zone_rest']}% and {values['dead_zone_full']}%",
        "Brake": f"{values['output_min']}% to {values['output_max']}%",
        "Button": f"at {values['button_threshold']}%" if values["button"] else "off",
        "Axis": ", ".join(axis) or "normal",
    }
    return [part for name, text in rows.items() for part in ((f"\n  {name:<13}", "$muted"), text)]


def _fresh(number: int) -> dict[str, object]:
    return dict(profile_values(Settings(), number))
