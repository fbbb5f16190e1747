"""The guest as a test sees it: a PC with udev, a user at its screen, and three USB ports."""

import os
import shutil
import subprocess
import sysconfig
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from pathlib import Path

from handbrake_cfg.device import udev

from . import readers
from .board import Board
from .command import Command
from .direct_input import DirectInputGame
from .gadget import Gadget
from .trigger_rally import TriggerRally
from .worker import Job, Worker

_RULE = Path("/etc/udev/rules.d") / udev.RULE_FILE
_BOARD_PRIORITY, _READER_PRIORITY = 20, 10
_TRIES, _BETWEEN_TRIES_S = 500, 0.02


class Device:
    """The kernel's side of whatever is in a USB port."""

    def __init__(self, port: int) -> None:
        self._port = Path(f"/sys/devices/platform/dummy_hcd.{port}")

    def nodes(self, kind: str) -> list[Path]:
        """Of the kind "hidraw", "event" or "js", in the order that the kernel made them."""
        inner, folder = ("hidraw", "/dev") if kind == "hidraw" else ("input/*", "/dev/input")
        found = self._port.glob(f"usb*/*-1/*:1.0/0003:*/{inner}/{kind}[0-9]*")
        return [Path(folder, path.name) for path in sorted(found, key=lambda path: path.name)]

    def node(self, kind: str) -> Path:
        return self.nodes(kind)[0]

    def wait_for_udev(self) -> None:
        Pc.wait_until(lambda: self.nodes("hidraw"))
        _udevadm("settle", "--timeout=1000000")


class Handbrake(Device):
    """`board` takes the calls of `Board`."""

    def __init__(self, port: int, board: Worker) -> None:
        super().__init__(port)
        self.port, self.board = port, board

    def unplug(self) -> None:
        self.board.unplug()
        Pc.wait_until(lambda: not self.nodes("hidraw"))

    def replug(self) -> None:
        self.board.plug()
        self.wait_for_udev()


class Pc:
    """It starts with the shipped udev rule installed. Whatever a test starts ends with it."""

    RACER, VISITOR = 1000, 1001  # user IDs; only the racer is logged in at the screen

    def __init__(self, cleanup: ExitStack) -> None:
        self._cleanup = cleanup
        self._free_ports = [0, 1, 2]
        self._home = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
        shutil.chown(self._home, self.RACER)
        if not _RULE.exists():
            _RULE.write_text(udev.RULE)
            _udevadm("control", "--reload", "--timeout=1000000")

    def remove_udev_rule(self) -> None:
        _RULE.unlink()
        _udevadm("control", "--reload", "--timeout=1000000")

    def plug_handbrake(self, serial: str = "E660C0D1C7", **settings: object) -> Handbrake:
        port = self._free_ports.pop(0)
        board = self._start(partial(Board, port, serial, settings), _BOARD_PRIORITY)
        handbrake = Handbrake(port, board)
        handbrake.wait_for_udev()
        return handbrake

    def remove(self, handbrake: Handbrake) -> None:
        """Unplug it for good, which frees its port."""
        handbrake.unplug()
        self._free_ports.append(handbrake.port)

    def plug_other_device(self, product: str, descriptor: bytes) -> Device:
        """Another project on the same kind of board, so with the same USB IDs."""
        port = self._free_ports.pop(0)
        self._cleanup.callback(Gadget(port, product, "OTHER", descriptor).close)
        device = Device(port)
        device.wait_for_udev()
        return device

    def start_game(self) -> Worker:
        game = self._start(readers.SdlGame, _READER_PRIORITY)
        self.wait_until(game.name)
        return game

    def start_windows_game(self) -> DirectInputGame:
        prefix = Path(self._cleanup.enter_context(tempfile.TemporaryDirectory()))
        with self.steady_clock():
            return self._cleanup.enter_context(closing(DirectInputGame(prefix)))

    def start_trigger_rally(self) -> TriggerRally:
        folder = Path(self._cleanup.enter_context(tempfile.TemporaryDirectory()))
        with self.steady_clock():
            return self._cleanup.enter_context(closing(TriggerRally(folder)))

    def read(self, device: Device, kind: str) -> Worker:
        reader = {"event": readers.Evdev, "js": readers.Joydev, "hidraw": readers.ReportCounter}
        return self._start(partial(reader[kind], device.node(kind)), _READER_PRIORITY)

    def udev_properties(self, node: Path) -> dict[str, str]:
        lines = _udevadm("info", "--query=property", str(node)).splitlines()
        return dict(line.split("=", 1) for line in lines)

    def may_open(self, user: int, node: Path) -> bool:
        opening = [*_as_user(user), "/rig/bin/sh", "-c", 'exec <>"$0"', str(node)]
        return subprocess.run(opening, capture_output=True, check=False).returncode == 0

    def racer_runs_cfg(self, *arguments: str) -> tuple[int, str, str]:
        """The installed `handbrake-cfg`. Returns its exit code, output and errors."""
        script = Path(sysconfig.get_path("scripts"), "handbrake-cfg")
        command = [*_as_user(self.RACER), "env", f"HOME={self._home}", str(script), *arguments]
        result = subprocess.run(command, capture_output=True, text=True, check=False)
        return result.returncode, result.stdout, result.stderr

    def start_cfg(self, *arguments: str) -> Command:
        """The same code, much sooner, and as root."""
        return self._cleanup.enter_context(closing(Command(arguments)))

    @staticmethod
    @contextmanager
    def steady_clock() -> Iterator[None]:
        """For programs that time their own start. The clock races only while nothing runs."""
        with subprocess.Popen(["/rig/bin/sh", "-c", "while :; do :; done"]) as filler:
            os.sched_setscheduler(filler.pid, os.SCHED_IDLE, os.sched_param(0))
            try:
                yield
            finally:
                filler.kill()

    @staticmethod
    def wait_until(condition: Callable[[], object]) -> None:
        """Not for a program that is starting: the clock races while it waits for host files."""
        for _ in range(_TRIES):
            if condition():
                return
            time.sleep(_BETWEEN_TRIES_S)
        raise AssertionError("it never happened")

    def _start(self, job: Callable[[], Job], priority: int) -> Worker:
        worker = Worker(job, priority)
        self._cleanup.callback(worker.stop)
        return worker


def _as_user(user: int) -> list[str]:
    # The checkout may be private to its owner. This lets a user read it, but write nothing more.
    reading = [f"--{kind}-caps=+dac_read_search" for kind in ("inh", "ambient")]
    return ["/usr/bin/setpriv", f"--reuid={user}", f"--regid={user}", "--clear-groups", *reading]


def _udevadm(*arguments: str) -> str:
    return subprocess.check_output(["/rig/bin/udevadm", *arguments], text=True)
