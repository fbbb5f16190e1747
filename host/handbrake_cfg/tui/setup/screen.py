"""Draws the guide's page, and passes the keys on."""

from collections.abc import Callable
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.content import Content
from textual.screen import Screen
from textual.widgets import OptionList

from ...device.status import Sample
from ..dialogs.leaving import leave
from ..dialogs.pick import Pick
from ..widgets.bars import Bars
from ..widgets.canvas import Row
from ..widgets.hint_line import HintLine
from ..widgets.link_bar import Link, LinkBar, key_link
from ..widgets.menu import Menu
from ..widgets.note import Note, Part
from ..widgets.panel import Panel
from .board_pages import board_page, find_page, install_page
from .check_up import check_up_page
from .commands import Commands
from .demo import DemoComputer
from .guide import Guide, Stage
from .lever_pages import bind_page, calibrate_page, pins_page, sensor_page
from .needed import has_nothing_to_tune
from .page import STEPS, Page

_BAR_LENGTH = 60


class EdgeBar(LinkBar):
    """A line at the top or the bottom, which shows what it is given."""

    links: tuple[list[Link], list[Link]] = [], []

    def show(self, left: list[Link], right: list[Link]) -> None:
        self.links = left, right
        self.redraw()

    def draw(self, width: int, height: int) -> list[Row]:
        return self.lay_out(*self.links, width)


class SetupScreen(Screen[None]):
    AUTO_FOCUS = ""
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "back"),
        Binding("q", "app.quit"),
        Binding("pageup", "scroll_text(-1)", priority=True),
        Binding("pagedown", "scroll_text(1)", priority=True),
    ]

    def __init__(self, guide: Guide, new_demo: Callable[[], DemoComputer]) -> None:
        super().__init__()
        self.guide, self._tuner = guide, guide.tuner
        self.page = Page("", "", [])
        self._commands = Commands(self.app, guide, new_demo)
        self._quitting = False
        self._steps, self._keys = EdgeBar(guide.tuner), EdgeBar(guide.tuner)
        self._bars, self._hint = Bars(guide.tuner), HintLine()
        self._text, self._progress, self._menu = Note(), Note(id="progress"), Menu()
        self._scroll = VerticalScroll(self._text, can_focus=False)
        self._panel = Panel("", self._scroll, self._progress, self._menu)

    def compose(self) -> ComposeResult:
        yield from (self._steps, self._bars, self._panel, self._hint, self._keys)

    def frame(self, samples: list[Sample]) -> None:
        self.guide.frame(samples)
        if not (self.is_active and self.is_mounted):
            return
        if self._quitting and not self.guide.installing:
            self.app.exit()
        page = self._current_page()
        before, self.page = self.page, page
        if page != before:
            self._show(page, before)
        if page.lever:
            self._bars.redraw()
        self._hint.sync(self._tuner)
        self._steps.show(*self._step_links())
        self._keys.show(*self._key_links())

    def ask_to_quit(self) -> None:
        job = self.guide.job
        if not (job and self.guide.installing):
            leave(self.app, self._tuner, "quit", self.app.exit)
            return

        def answered(stop: bool | None) -> None:
            if stop:
                self._quitting = True
                job.stop()

        text = "If you stop now, start this program again later to finish the install."
        choices = {False: "Go on installing", True: "Stop, and quit"}
        self.app.push_screen(Pick("The install is not finished", text, choices), answered)

    def action_back(self) -> None:
        if self._back_label():
            self.guide.back()

    def action_scroll_text(self, pages: int) -> None:
        self._scroll.scroll_relative(y=pages * (self._scroll.size.height - 1), animate=False)

    def on_key(self, event: events.Key) -> None:
        for choice in self.page.choices:
            if choice.key and choice.key == event.key.lower():
                choice.run()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        # The page can change by itself between the key and this message.
        for choice in self.page.choices:
            if str(event.option.prompt)[2:] == str(_entry(choice.label, choice.key)):
                choice.run()

    def _current_page(self) -> Page:
        guide, commands = self.guide, self._commands
        if guide.job and (guide.installing or guide.job.error):
            return install_page(guide, guide.job)
        if guide.bootloaders:
            return board_page(guide, commands)
        if guide.job:
            return install_page(guide, guide.job)
        match guide.stage:
            case Stage.SENSOR:
                return sensor_page(guide)
            case Stage.PINS:
                return pins_page(guide, commands)
            case Stage.CALIBRATE:
                return calibrate_page(guide)
            case Stage.BIND:
                return bind_page(guide, commands)
            case Stage.CHECK_UP:
                return check_up_page(guide, commands)
        return find_page(guide, commands)

    def _show(self, page: Page, before: Page) -> None:
        self._panel.caption(page.title)
        self._text.say(*page.text)
        self._bars.display = page.lever
        self._progress.display = page.progress is not None
        self._progress.say(*_progress_bar(page.progress or 0))
        if (page.title, page.choices) != (before.title, before.choices):
            self._scroll.scroll_home(animate=False)
            self._menu.display = bool(page.choices)
            self._menu.show([_entry(c.label, c.key) for c in page.choices], page.cursor or 0)
            if page.cursor is None:
                self._menu.highlighted = None
            self.set_focus(self._menu if page.choices else None)

    def _step_links(self) -> tuple[list[Link], list[Link]]:
        now = STEPS.index(self.page.step) if self.page.step else -1
        left: list[Link] = [([(" SET-UP ", "strong")], "")]
        for index, name in enumerate(STEPS if self.page.step else ()):
            mark = "✓" if index < now else str(index + 1)
            look = [(f" {mark}", "good" if index < now else "muted"), (f" {name} ", "muted")]
            left.append(([(f"▸{mark} {name} ", "chosen")] if index == now else look, ""))
        return left, [([("Demo ", "lever")], "")] * self.guide.computer.virtual

    def _key_links(self) -> tuple[list[Link], list[Link]]:
        left = []
        if self._scroll.max_scroll_y:  # first, because a narrow window drops the last keys
            left.append(key_link("pagedown", "page down", "More text"))
        if self.page.choices:
            left += [key_link("down", "↑↓", "Choose"), key_link("enter", "enter", "Accept")]
        if label := self._back_label():
            left.append(key_link("escape", "esc", label))
        return left, [key_link("q", "q", "Quit")]

    def _back_label(self) -> str:
        guide = self.guide
        if guide.installing:
            return "Stop"
        if guide.stage == Stage.FIND and has_nothing_to_tune(guide.tuner):
            return ""
        return "Close the guide" if guide.stage in (Stage.CHECK_UP, Stage.BIND) else "Back"


def _entry(label: str, key: str) -> Content:
    return Content.assemble((f"{key} ", "bold $primary") if key else "", label)


def _progress_bar(share: float) -> list[Part]:
    done = round(share * _BAR_LENGTH)
    return [("█" * done, "$primary"), ("░" * (_BAR_LENGTH - done), "$muted"), f" {share:4.0%}"]
