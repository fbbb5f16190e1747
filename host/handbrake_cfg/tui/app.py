"""The app: it starts the worker, and once a frame hands the screen its samples and a key.

It also opens the set-up guide over the main screen, and closes it.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING, ClassVar

from textual import events
from textual.app import App
from textual.binding import Binding, BindingType
from textual.filter import LineFilter
from textual.screen import Screen

from .dialogs.leaving import leave
from .main_screen import MainScreen
from .model.key_queue import KeyQueue
from .model.tuner import Tuner
from .plain import PlainCharacters
from .setup.needed import has_nothing_to_tune, was_left_unfinished
from .theme import THEME

if TYPE_CHECKING:  # the guide is loaded only when it opens, so that the first frame comes sooner
    from .setup.demo import DemoComputer
    from .setup.screen import SetupScreen

# Samples come in packets, 31 a second. Looking twice as often draws each without a beat.
_LOOKS_A_SECOND = 60


class Configurator(App[None]):
    TITLE = "USB Handbrake"
    CSS_PATH = ["configurator.tcss", "setup/setup.tcss"]  # noqa: RUF012
    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+c", "quit", show=False, priority=True)]

    def __init__(self, tuner: Tuner, plain: bool = False) -> None:
        super().__init__()
        self._plain_filters = [PlainCharacters()] if plain else []
        self.tuner = tuner
        self.key_queue: KeyQueue[events.Key] = KeyQueue()
        self.animation_level = "none"
        self.register_theme(THEME)
        self.theme = THEME.name
        self.setup: SetupScreen | None = None
        self._demo_computer: DemoComputer | None = None
        self._key_let_in: events.Key | None = None
        self._first_handbrake = True
        self._worker_before_setup = tuner.worker

    def get_default_screen(self) -> Screen[None]:
        self.main = MainScreen(self.tuner)
        return self.main

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *self._plain_filters]

    def on_mount(self) -> None:
        self.tuner.worker.start()
        self.set_interval(1 / _LOOKS_A_SECOND, self.frame)

    def on_unmount(self) -> None:
        if self.setup and self.setup.guide.job:
            self.setup.guide.job.stop()  # or its question would keep the worker waiting
        self._close_demo_computer()

    def frame(self) -> None:
        if not self.screen_stack or not self.is_running:
            return
        tuner = self.tuner
        samples = tuner.catch_up()
        self.key_queue.sift(samples, tuner.live.clock_ms, tuner.connected)
        self._let_a_key_in()
        self.main.frame(samples)
        if self.setup:
            self.setup.frame(samples)
            if self.setup.guide.finished and self.screen is self.setup:
                self._close_setup()
        elif self.screen is self.main and self._needs_setup():
            self._open_setup(check_up=False)

    def action_set_up(self) -> None:
        if self.screen is self.main:
            self._open_setup(check_up=True)

    async def on_event(self, event: events.Event) -> None:
        tuner = self.tuner
        if isinstance(event, events.Key | events.MouseDown) and not event.is_forwarded:
            if event is self._key_let_in:
                self._key_let_in = None
            elif isinstance(event, events.Key):
                # A virtual board's key goes nowhere.
                suspect = not tuner.source.board and event.key == tuner.settings["key"]
                self.key_queue.add(event, suspect, tuner.live.clock_ms)
                return
            if tuner.message:
                tuner.say("")
        await super().on_event(event)

    async def action_quit(self) -> None:
        if self.screen is self.main:
            leave(self, self.tuner, "quit", self.exit)
        elif self.setup and self.screen is self.setup:
            self.setup.ask_to_quit()
        else:
            await self.screen.run_action("cancel")
            self.call_later(self.action_quit)

    def _needs_setup(self) -> bool:
        if self.tuner.device and self._first_handbrake:
            self._first_handbrake = False
            return was_left_unfinished(self.tuner)
        return has_nothing_to_tune(self.tuner)

    def _open_setup(self, check_up: bool) -> None:
        from .setup.guide import Guide, computer_of
        from .setup.screen import SetupScreen

        demo, source = self._demo_computer, self.tuner.source
        computer = demo if demo and demo.source is source else computer_of(source)
        self._worker_before_setup = self.tuner.worker
        self.setup = SetupScreen(Guide(self.tuner, computer, check_up), self._start_demo_computer)
        self.push_screen(self.setup)

    def _close_setup(self) -> None:
        self.setup = None
        self.pop_screen()
        if self.tuner.worker is not self._worker_before_setup:
            # It may be another handbrake now. This drops what the pages measured.
            self.main.call_later(self.main.action_page, "waiting")
        self.tuner.changes += 1

    def _start_demo_computer(self) -> "DemoComputer":
        from .setup.demo import DemoComputer

        self._close_demo_computer()
        self._demo_computer = DemoComputer()
        return self._demo_computer

    def _close_demo_computer(self) -> None:
        if self._demo_computer:
            self._demo_computer.close()
            self._demo_computer = None

    def _let_a_key_in(self) -> None:
        """One at a time: Textual sends a whole burst to whatever had the focus at its start."""
        if not self.key_queue.ready or self._key_let_in or not self.screen.is_mounted:
            return
        route = self.focused.ancestors_with_self if self.focused else [self.screen, self]
        if not any(node.message_queue_size for node in route):
            self._key_let_in = self.key_queue.ready.popleft()
            self.post_message(self._key_let_in)
