"""Asks for one of a list."""

from collections.abc import Mapping
from typing import TypeVar

from textual import events
from textual.app import ComposeResult
from textual.content import Content
from textual.widgets import OptionList

from ..widgets.menu import Menu
from ..widgets.note import Note
from ..widgets.panel import Panel
from .dialog import Dialog

Item = TypeVar("Item")


class Pick(Dialog[Item]):
    """`choices` gives each answer's label. Typing goes to the next label that starts so."""

    def __init__(
        self, title: str, text: str, choices: Mapping[Item, str], current: Item | None = None
    ) -> None:
        super().__init__()
        self._heading, self._text = title, text
        self._answers, self._labels = list(choices), list(choices.values())
        self._start = self._answers.index(current) if current and current in choices else 0

    def compose(self) -> ComposeResult:
        menu = Menu()
        menu.show([Content(label) for label in self._labels], self._start)
        yield from self.panel(menu)

    def panel(self, menu: Menu) -> ComposeResult:
        panel = Panel(self._heading, Note(self._text), menu)
        panel.caption(self._heading, "↑↓ choose · enter accept · esc cancel")
        yield panel

    def on_mount(self) -> None:
        self.call_after_refresh(self.query_one(Menu).scroll_to_highlight)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.answer(self._answers[event.option_index])

    def on_key(self, event: events.Key) -> None:
        menu, count = self.query_one(Menu), len(self._labels)
        if event.is_printable and event.character:
            for step in range(1, count + 1):
                index = ((menu.highlighted or 0) + step) % count
                if self._labels[index].lower().startswith(event.character.lower()):
                    menu.highlighted = index
                    return
