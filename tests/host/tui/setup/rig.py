"""Runs the set-up guide at a Desk: a PC whose board, drives and clock are all stand-ins."""

import contextlib
import re
import threading
import time
from functools import partial

from handbrake_cfg.tui.app import Configurator
from handbrake_cfg.tui.model.tuner import Tuner
from handbrake_cfg.tui.setup.demo import DemoComputer
from handbrake_cfg.virtual import VirtualBoard
from tests.host.install.samples import SERIAL
from tests.host.tui.rig import SMALL, Rig, SteppedWorker, Usb

SOUND = {"calibrated_for": "potentiometer", "rest": 22400, "full": 35500, "layout": "linux"}

_STUCK_S = 120
_COMMAND_LINE = re.compile(r"handbrake-cfg|udisksctl|`|\s--[a-z]")


class DeskUsb(Usb):
    """The desk's handbrake, if it has one, as a real one on USB."""

    def __init__(self, desk):
        self.board = self.error = None
        self._desk = desk

    @property
    def boards(self):
        return [self._desk.board] if self._desk.board else []

    def devices(self):
        self._desk.sleep(0.5)
        return self._desk.devices()


class Gate:
    """Holds the installer where a test calls `wait`, so that the test can look and press keys."""

    def __init__(self):
        self.holding = False
        self._opened = threading.Event()

    def wait(self):
        self.holding = not self._opened.is_set()
        assert self._opened.wait(_STUCK_S)

    def open(self):
        self.holding = False
        self._opened.set()


class InstallingWorker(SteppedWorker):
    """An install is one long turn. `is_held` says that it waits for the test, in mid-turn."""

    def __init__(self, is_held, *arguments):
        super().__init__(*arguments)
        self._is_held, self._in_turn = is_held, False

    def step(self):
        if not self._in_turn:
            self._go.release()
        self._in_turn, deadline = True, time.monotonic() + _STUCK_S
        while self._in_turn and not self._is_held():
            self._in_turn = not self._parked.acquire(timeout=0.005)
            assert time.monotonic() < deadline


class GuideRig(Rig):
    """Each screen that it settles on is checked for advice that needs a command line."""

    async def settle(self):
        await super().settle()
        if self.app.setup and self.app.is_running:
            assert not _COMMAND_LINE.search(self.text), self.text

    async def open_guide(self):
        await self.app.run_action("set_up")
        await self.run(400)

    async def choose(self, words):
        """Go down the menu to the choice with these words, and press Enter."""
        await self.see(words)
        labels = [choice.label for choice in self.app.setup.page.choices]
        index = next(index for index, label in enumerate(labels) if words in label)
        await self.press("home", *["down"] * index, "enter")

    async def calibrate(self, board):
        await self.see("▸ 2 Pull")
        board.lever.move_to(1, 0.2)
        await self.see("▸ 3 Let go")
        board.lever.move_to(0, 0.2)
        await self.see("Save it")


@contextlib.asynccontextmanager
async def guide(source, serial=None, size=SMALL, plain=False, gate=None):
    def is_held():
        job = app.setup and app.setup.guide.job
        return bool(gate and gate.holding) or bool(job and job.question and not job.stopping)

    tuner = Tuner(source, serial, partial(InstallingWorker, is_held))
    app = Configurator(tuner, plain)
    DemoComputer.real_time = False
    try:
        async with app.run_test(size=size) as pilot:
            rig = GuideRig(app, pilot)
            await rig.settle()
            await rig.run(100)
            yield rig
    finally:
        if gate:
            gate.open()
        tuner.close()
        DemoComputer.real_time = True


def replug(desk):
    """As on a real board, the firmware starts only now, and only if boot.py is there."""
    if (desk.drive / "boot.py").exists():
        desk.board = desk.board or VirtualBoard(serial=SERIAL)
        desk.board.plug()
    desk.plug_circuitpython()
    return desk.board
