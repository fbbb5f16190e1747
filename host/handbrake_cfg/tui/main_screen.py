"""The frame around the pages, and the keys that work on all of them."""

import asyncio
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container
from textual.screen import Screen

from ..device.status import Sample
from .dialogs.files import restore_backup
from .dialogs.help import Help
from .dialogs.leaving import leave
from .dialogs.presets import pick_preset
from .dialogs.proposal import with_proposal
from .model.tuner import Tuner
from .panes.calibrate import CalibratePane
from .panes.check import CheckPane
from .panes.device import DevicePane
from .panes.pane import Pane
from .panes.profiles import ProfilesPane
from .panes.tune import TunePane
from .panes.waiting import WaitingPane
from .widgets.banner import Banner
from .widgets.bars import Bars
from .widgets.demo_bar import DemoBar
from .widgets.hint_line import HintLine
from .widgets.key_bar import KeyBar
from .widgets.tab_bar import PAGES, SET_UP_KEY, TabBar

_PANES: dict[str, type[Pane]] = {
    "waiting": WaitingPane,
    "tune": TunePane,
    "profiles": ProfilesPane,
    "calibrate": CalibratePane,
    "check": CheckPane,
    "device": DevicePane,
}
_DEMO_KEYS = {
    "k": "'nudge', 0.1",
    "j": "'nudge', -0.1",
    "l": "'yank'",
    "d": "'let_go'",
    "m": "'toggle_automatic'",
    "w": "'break_wire'",
    "t": "'toggle_wear'",
    "i": "'toggle_interference'",
    "n": "'move_magnet'",
    "h": "'toggle_rate'",
    "g": "'press_grip'",
    "z": "'toggle_plug'",
}
_NEED_A_DEVICE = ("page", "save", "undo", "redo", "revert", "remedy")


class MainScreen(Screen[None]):
    AUTO_FOCUS = ""
    HORIZONTAL_BREAKPOINTS = [(0, "narrow"), (100, "wide")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "short"), (32, "tall")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("s", "save", "Save"),
        Binding("ctrl+s", "save", show=False),
        Binding("u", "undo", "Undo"),
        Binding("ctrl+z", "undo", show=False),
        Binding("r", "revert", "Revert"),
        Binding("U", "redo", "Redo"),
        Binding("ctrl+y", "redo", show=False),
        Binding("f", "remedy", show=False),
        Binding("plus", "next_notice", show=False),
        Binding("question_mark", "help", "Help"),
        Binding("f1", "help", show=False),
        Binding("q", "app.quit", "Quit"),
        Binding(SET_UP_KEY, "app.set_up", show=False),
        *(Binding(str(n), f"page('{page}')", show=False) for n, page in enumerate(PAGES, 1)),
        *(Binding(key, f"demo_key({call})", show=False) for key, call in _DEMO_KEYS.items()),
    ]

    def __init__(self, tuner: Tuner) -> None:
        super().__init__()
        self.tuner = tuner
        self.pane: Pane | None = None
        self._synced = -1
        self._turning = asyncio.Lock()
        self._tabs, self._banner, self._bars = TabBar(tuner), Banner(tuner), Bars(tuner)
        self._pages, self._hint = Container(id="pages"), HintLine()
        self._demo, self._keys = DemoBar(tuner), KeyBar(tuner)

    def compose(self) -> ComposeResult:
        yield from (self._tabs, self._banner, self._bars, self._pages)
        yield from (self._hint, self._demo, self._keys)

    def frame(self, samples: list[Sample]) -> None:
        if not self.is_active:  # drawing under a dialog would repaint the whole screen
            if self.pane:
                self.pane.leave()
            return
        if samples and self.pane:
            self._bars.redraw()
            self.pane.advance(samples)
        if self._synced != self.tuner.changes and not self._turning.locked():
            self._synced = self.tuner.changes
            self._sync()

    def on_descendant_focus(self) -> None:
        self.tuner.changes += 1

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "demo_key":
            return self.tuner.demo is not None
        return action not in _NEED_A_DEVICE or self.tuner.device is not None

    async def action_page(self, page: str) -> None:
        """A page is built when first asked for, so that the first frame comes sooner."""
        async with self._turning:
            if self.pane and self.pane.id == page:
                return
            with self.app.batch_update():
                if old := self.pane:
                    self.pane, old.display = None, False
                    old.leave()
                if page == "waiting":  # what the pages measured was of another handbrake
                    await self._pages.remove_children()
                if not self._pages.query(f"#{page}"):
                    await self._pages.mount(_PANES[page](self.tuner, page))
                self.pane = self._pages.get_child_by_id(page, Pane)
                self.pane.display = True
                self.pane.enter()
                self._sync()
                self.refresh_bindings()

    def action_save(self) -> None:
        with_proposal(self.app, self.tuner, self.tuner.save)

    def action_presets(self) -> None:
        pick_preset(self.app, self.tuner, self.tuner.profile)

    def action_undo(self) -> None:
        self.tuner.undo()

    def action_redo(self) -> None:
        self.tuner.redo()

    def action_revert(self) -> None:
        self.tuner.revert()

    def action_help(self) -> None:
        self.app.push_screen(Help(demo=self.tuner.demo is not None))

    def action_next_notice(self) -> None:
        self._banner.next()

    async def action_remedy(self) -> None:
        match self._banner.remedy:
            case "calibrate":
                await self.action_page("calibrate")
            case "restore":
                restore_backup(self.app, self.tuner)
            case "restart":
                with_proposal(self.app, self.tuner, self.tuner.restart)
            case "install":
                await self.app.run_action("set_up")
            case "choose":
                self.action_choose_device()

    def action_choose_device(self) -> None:
        tuner = self.tuner
        leave(self.app, tuner, "switch", lambda: tuner.open(tuner.first_source, ask=True))

    def action_demo_key(self, method: str, *arguments: float) -> None:
        getattr(self.tuner.demo, method)(*arguments)
        self.tuner.changes += 1

    def _sync(self) -> None:
        tuner = self.tuner
        page = self.pane.id or "" if self.pane else ""
        if not page or (page == "waiting") == bool(tuner.device):
            if tuner.device or tuner.absence or page:
                self.call_later(self.action_page, "tune" if tuner.device else "waiting")
            return
        self._tabs.page = page
        self._bars.display = tuner.device is not None
        self._demo.display = tuner.demo is not None
        self._demo.taken = self.pane.own_keys if self.pane else ()
        self._banner.sync(page)
        self._hint.sync(tuner, self.focused, self.pane)
        for canvas in (self._tabs, self._bars, self._demo):
            canvas.redraw()
        if self.pane:
            self.pane.sync()
