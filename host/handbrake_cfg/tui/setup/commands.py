"""The guide's choices that need more than the guide: a dialog, the terminal, or the demo."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from textual.app import App, SuspendNotSupported

from ...connecting import Source, demo_board
from ...device import udev
from ...errors import HandbrakeError
from ...install.drives import Bootloader
from ...install.flashing import ImageChoice
from ...install.releases import board_id
from ...install.uf2 import read_image
from ..dialogs.files import restore_backup
from ..dialogs.leaving import leave
from ..dialogs.pick import Pick
from ..dialogs.prompt import Prompt
from ..dialogs.value import ask_for_value
from .demo import DemoComputer
from .guide import Guide, computer_of
from .page import without_commands


class Commands:
    """`new_demo` makes the pretend computer. Whoever hands it in also closes that."""

    def __init__(self, app: App[Any], guide: Guide, new_demo: Callable[[], DemoComputer]) -> None:
        self._app, self._guide, self._tuner = app, guide, guide.tuner
        self._new_demo = new_demo

    def flash(self, bootloader: Bootloader, image: ImageChoice | None) -> None:
        if image:
            self._after_unsaved(lambda: self._guide.flash(bootloader, image))

    def install_on(self, serial: str) -> None:
        tuner = self._tuner
        if not (tuner.connected and tuner.device and tuner.device.serial == serial):
            self._after_unsaved(lambda: self._guide.install_on(serial))
        elif tuner.draft.unsaved:
            tuner.save(lambda: self._guide.install_on(serial))
        else:
            self._guide.install_on(serial)

    def ask_for_board(self, bootloader: Bootloader) -> None:
        text = (
            "Find the board on circuitpython.org/downloads. Type the last part of its page's "
            "address, such as adafruit_qtpy_rp2040."
        )
        prompt = Prompt("Another board", text, "", lambda name: ImageChoice(board_id(name.strip())))
        self._app.push_screen(prompt, lambda image: self.flash(bootloader, image))

    def ask_for_image(self, bootloader: Bootloader) -> None:
        def read(text: str) -> ImageChoice:
            return ImageChoice(own=read_image(_dropped_path(text)))

        text = (
            "Get the board's .uf2 file from circuitpython.org. Drag it onto this window, or type "
            "its path."
        )
        prompt = Prompt("CircuitPython file", text, "", read)
        self._app.push_screen(prompt, lambda image: self.flash(bootloader, image))

    def ask_for_pin(self, setting: str) -> None:
        ask_for_value(self._app, self._tuner, setting)

    def set_and_restart(self, key: str, value: str) -> None:
        if self._tuner.edit({key: value}):
            self._tuner.restart()

    def restore_backup(self) -> None:
        restore_backup(self._app, self._tuner)

    def install_rule(self) -> None:
        if udev.installed_rule(udev.RULES_FOLDER) in (None, udev.RULE):
            self._write_rule()
            return
        text = f"{udev.RULES_FOLDER / udev.RULE_FILE} holds another rule."
        question = Pick("Replace the rule?", text, {False: "Keep it", True: "Replace it"})
        self._app.push_screen(question, lambda replace: self._write_rule() if replace else None)

    def _write_rule(self) -> None:
        problem = None
        try:
            with self._app.suspend():  # sudo asks for the password on the terminal
                try:
                    print("Installing the udev rule. sudo may ask for your password.", flush=True)
                    udev.install_rule(udev.RULES_FOLDER)
                except (HandbrakeError, KeyboardInterrupt) as error:  # or the app would not resume
                    problem = without_commands(str(error)) or "the rule was not installed"
        except SuspendNotSupported:
            problem = "this terminal cannot ask for a password"
        if problem:
            self._tuner.complain(problem)
        else:
            self._tuner.say("The rule is installed. If nothing happens, plug the board in again.")

    def set_up_new_board(self) -> None:
        if self._guide.computer.virtual:
            self.start_guide_demo()
        else:
            self._guide.find_board()

    def start_guide_demo(self) -> None:
        self._after_unsaved(lambda: self._guide.use(self._new_demo()))

    def plug_demo_board(self) -> None:
        if demo := self._guide.demo:
            self._tuner.worker.run_errand(demo.plug_with_bootsel)

    def leave_demo(self) -> None:
        self._guide.use(computer_of(self._tuner.first_source))

    def start_demo(self) -> None:
        try:
            self._tuner.open(Source(demo_board()))
        except HandbrakeError as error:
            self._tuner.complain(error)
        else:
            self._guide.leave()

    def _after_unsaved(self, go: Callable[[], None]) -> None:
        """The tuner is about to let go of its handbrake."""
        leave(self._app, self._tuner, "go on", go)


def _dropped_path(text: str) -> Path:
    """A terminal puts quotes around a file that is dropped on it, or a \\ before each space."""
    path = Path(text.strip().strip("\"'"))
    try:
        return (path if path.exists() else Path(str(path).replace("\\ ", " "))).expanduser()
    except (OSError, RuntimeError):  # reading it will say what is wrong
        return path
