"""Asks which of several handbrakes to open, or waits for the one that was named.

With no handbrake at all, the set-up guide shows instead.
"""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widgets import OptionList

from ...connecting import Source, demo_board
from ...errors import HandbrakeError
from ...text import quoted
from ..setup.page import failure
from ..widgets.actions import Action, Actions
from ..widgets.menu import Menu
from ..widgets.note import Note, Part
from ..widgets.panel import Panel
from .pane import Pane


class WaitingPane(Pane):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("d", "demo", "Try the demo")]
    _serials: tuple[str, ...] = ()

    def compose(self) -> ComposeResult:
        buttons = Actions(Action("Try the demo", "demo", "d"), Action("Set-up guide", "set_up"))
        yield Panel("USB Handbrake", Note(id="advice"), Menu(), buttons)

    def sync(self) -> None:
        absence, menu = self.tuner.absence, self.query_one(Menu)
        serials = absence.serials if absence else ()
        self.query_one("#advice", Note).say(*self._advice())
        menu.display = bool(serials)
        if serials != self._serials:
            self._serials = serials
            menu.show([Content(serial or "(no serial number)") for serial in serials])
            self.screen.set_focus(menu if serials else self.query_one(Action))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.tuner.open(self.tuner.source, self._serials[event.option_index])

    def action_demo(self) -> None:
        try:
            self.tuner.open(Source(demo_board()))
        except HandbrakeError as error:
            self.tuner.complain(error)

    async def action_set_up(self) -> None:
        await self.app.run_action("set_up")

    def _advice(self) -> list[Part]:
        absence, wanted = self.tuner.absence, self.tuner.wanted_serial
        if not absence:
            return [("Looking for a handbrake…", "bold")]
        if absence.reason:
            return [failure(absence.reason), "\n\nIt keeps trying."]
        if wanted is not None:
            other = "\n\nOr take another:" if absence.serials else ""
            return [(f"Waiting for the handbrake with the serial {quoted(wanted)}.", "bold"), other]
        if absence.serials:
            return [("Which handbrake?", "bold")]
        return [("Waiting for a handbrake.", "bold")]
