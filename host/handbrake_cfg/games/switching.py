"""Says whether game switching is on, and turns it on and off: now, and at login.

Switching is on while a `watch` runs. Each `watch` holds a lock, which is how others know of it.
It ends when a stop file appears beside the lock. Unlike a signal, that works on Windows too, so
`watch` can always switch the profile back before it ends.
"""

import contextlib
import dataclasses
import os
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from .. import lock
from ..errors import HandbrakeError
from ..files import data_folder
from .login import login_entry
from .login_problems import login_problem

# In the Windows program, the copy of it that opens no window. It lies among the libraries.
WINDOWLESS_PROGRAM = "handbrake-watch.exe"

_ANY_HANDBRAKE, _DEMO = "watch-", "watch-demo"
_START_WITHIN_S = 30  # a virus scanner can hold up a program's first start
_STOP_WITHIN_S = 10


@dataclasses.dataclass(frozen=True)
class SwitchingState:
    """`login_problem` says why the login entry would not start, and what to do."""

    running: bool
    at_login: bool = False
    login_problem: str | None = None

    @property
    def summary(self) -> str:
        starts = self.at_login and not self.login_problem
        if self.running:
            return "on, and starts at login" if starts else "on, but not at login"
        return "off now, but starts at login" if starts else "off"

    def as_json(self) -> dict[str, object]:
        return dataclasses.asdict(self)


def switching_state(virtual: bool = False, serial: str | None = None) -> SwitchingState:
    """For the handbrake with this serial number, or for any. It never raises."""
    running = bool(_running_watches(virtual, serial))
    if virtual:
        return SwitchingState(running)
    try:
        entry = login_entry()
        at_login = entry.exists()
        return SwitchingState(running, at_login, login_problem(entry) if at_login else None)
    except (OSError, RuntimeError):  # the second is for a user with no home folder
        return SwitchingState(running)


def log_file() -> Path:
    """Where a `watch` with no window writes."""
    return data_folder() / "watch.log"


def start(serial: str | None) -> bool:
    """Start a `watch` that has no window and outlives this program. False if one runs already."""
    if _running_watches(False, serial):
        return False
    try:
        process = _start_detached(_watch_command("--background", serial))
    except OSError as error:
        raise HandbrakeError(f"cannot start game switching: {error.strerror}") from None
    _wait(lambda: process.poll() is not None or _running_watches(False, serial), _START_WITHIN_S)
    if not _running_watches(False, serial):
        raise HandbrakeError("game switching did not start: run `handbrake-cfg watch` to see why")
    return True


def stop(virtual: bool, serial: str | None) -> bool:
    """Ask each `watch` to end, and wait until it has. False if none was running."""
    names = _running_watches(virtual, serial)
    try:
        for name in names:
            _stop_file(name).touch()
    except OSError as error:
        raise HandbrakeError(f"cannot write in {lock.folder()}: {error.strerror}") from None
    if not _wait(lambda: not any(map(lock.is_held, names)), _STOP_WITHIN_S):
        raise HandbrakeError("a `watch` is still running: press Ctrl-C in its window")
    return bool(names)


def set_at_login(wanted: bool, serial: str | None) -> bool:
    """Write or remove the login entry. Returns whether there was one before."""
    entry = login_entry()
    try:
        existed = entry.exists()
        if wanted:
            entry.write(_watch_command("--from-login", serial))
        elif existed:
            entry.remove()
    except OSError as error:
        raise HandbrakeError(f"cannot change {entry}: {error.strerror}") from None
    return existed


@contextlib.contextmanager
def only_watch(virtual: bool, serial: str | None) -> Iterator[Callable[[], bool]]:
    """For `watch` to run in. It gives a function that says whether to stop."""
    name = _lock_name(virtual, serial)
    refusal = (
        "game switching is running already, perhaps since login. "
        "`handbrake-cfg watch --stop` ends it"
    )
    with lock.held(name, 0.2, refusal):  # someone may hold it for an instant, only to ask
        _stop_file(name).unlink(missing_ok=True)
        yield _stop_file(name).exists


def _lock_name(virtual: bool, serial: str | None) -> str:
    return _DEMO if virtual else _ANY_HANDBRAKE + re.sub(r"\W", "_", (serial or "").lower())[:64]


def _stop_file(lock_name: str) -> Path:
    return lock.folder() / f"stop-{lock_name}"


def _running_watches(virtual: bool, serial: str | None) -> list[str]:
    if virtual:
        names = {_DEMO}
    elif serial:
        names = {_ANY_HANDBRAKE, _lock_name(False, serial)}
    else:
        try:
            names = {path.name for path in lock.folder().glob(f"{_ANY_HANDBRAKE}*")} - {_DEMO}
        except OSError:
            names = set()
    return [name for name in names if lock.is_held(name)]


def _watch_command(option: str, serial: str | None) -> list[str]:
    """With full paths, since a login has none of this terminal's environment."""
    arguments = ["watch", option, str(data_folder().absolute())]
    arguments += ["--serial", serial] if serial else []
    if libraries := getattr(sys, "_MEIPASS", None):  # set by PyInstaller
        return [str(Path(libraries, WINDOWLESS_PROGRAM)), *arguments]
    python = Path(sys.executable)
    windowless = python.with_name("pythonw.exe")
    # -P keeps the folder that it starts in off the import path.
    program = [str(windowless if windowless.exists() else python), "-P", "-m", "handbrake_cfg"]
    return program + arguments


def _start_detached(command: list[str]) -> subprocess.Popen[bytes]:
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.DETACHED_PROCESS | subprocess.CREATE_NEW_PROCESS_GROUP
    return subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        cwd=Path(command[0]).parent,  # or it would keep the user's folder or drive in use
        env=os.environ | {"PYINSTALLER_RESET_ENVIRONMENT": "1"},
        start_new_session=True,
        creationflags=flags,
    )


def _wait(condition: Callable[[], object], seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.1)
    return True
