"""Asks for one of a list, and shows what each would change."""

from collections.abc import Callable, Mapping
from typing import ClassVar, TypeVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.widgets import OptionList

from ...errors import HandbrakeError
from ...settings.model import Settings, differences
from ..model.tuner import Tuner
from ..widgets.menu import Menu
from ..widgets.note import Note, Part
from ..widgets.panel import Panel
from ..wording import change_text, label_of, profile_title, sentence
from .pick import Pick

Item = TypeVar("Item")


class Review(Pick[Item]):
    """`changes_of` gives a choice's changes, or raises the error to show in their place."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("pagedown", "page(1)", show=False, priority=True),
        Binding("pageup", "page(-1)", show=False, priority=True),
    ]

    def __init__(
        self,
        tuner: Tuner,
        title: str,
        text: str,
        choices: Mapping[Item, str],
        changes_of: Callable[[Item], Mapping[str, object]],
    ) -> None:
        super().__init__(title, text, choices)
        self._tuner, self._changes_of = tuner, changes_of
        self._changes = Note()
        self._scroll = VerticalScroll(self._changes, id="changes", can_focus=False)

    def panel(self, menu: Menu) -> ComposeResult:
        panel = Panel(self._heading, Note(self._text), menu, self._scroll)
        panel.caption(self._heading, "↑↓ choose · pgup pgdn scroll · enter accept · esc cancel")
        yield panel

    def action_page(self, pages: int) -> None:
        self._scroll.scroll_relative(y=pages * (self._scroll.size.height - 1), animate=False)

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        old = self._tuner.settings
        try:
            new = old.changed(self._changes_of(self._answers[event.option_index]))
            self._tuner.check(differences(old, new))
            self._changes.say(*_table(old, new))
        except HandbrakeError as error:
            self._changes.say((f"✖ {sentence(str(error))}", "bold $error"))
        self._scroll.scroll_home(animate=False)


def _table(old: Settings, new: Settings) -> list[Part]:
    keys = list(differences(old, new))
    if not keys:
        return [("Nothing would change.", "bold")]
    parts: list[Part] = [(f"{len(keys)} setting{'s' * (len(keys) > 1)} would change:", "bold")]
    last_place = ""
    for key in keys:
        number = key.split(".")[1] if "." in key else ""
        place = f"Profile {profile_title(old, int(number))}" if number else "Device"
        if place != last_place:
            parts.append((f"\n{place}", "$secondary"))
            last_place = place
        parts += [(f"\n  {label_of(key):<18}", "$muted"), change_text(key, old, new)]
    return parts
