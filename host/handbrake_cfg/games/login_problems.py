"""The cases in which a login entry is written without an error, and yet never starts."""

import os
import shutil
import sys
import tempfile
from pathlib import Path

from ..text import printable
from .login import LoginEntry

_TURN_ON_AGAIN = "Turn it on again with `handbrake-cfg watch --at-login`."
_GUARDED_ON_MACOS = ("Desktop", "Documents", "Downloads")
# These window managers do not read the autostart folder by themselves.
_WITHOUT_AUTOSTART = {"i3", "sway", "hyprland"}


def login_problem(entry: LoginEntry) -> str | None:
    """Why this entry would not start, and what to do about it. May raise OSError."""
    program = entry.program()
    if entry.is_disabled():
        reason = f"it is disabled in the system's list of startup programs. {_TURN_ON_AGAIN}"
    elif not program:
        reason = f"its login entry is damaged. {_TURN_ON_AGAIN}"
    elif not (Path(program).is_file() or shutil.which(program)):
        reason = f"{printable(program)} has been moved or deleted. {_TURN_ON_AGAIN}"
    elif not (reason := _place_problem(Path(program))):
        return _desktop_problem() if sys.platform == "linux" else None
    return f"Game switching will not start at login: {reason}"


def _place_problem(program: Path) -> str:
    if sys.platform == "darwin":
        for name in _GUARDED_ON_MACOS:
            if program.is_relative_to(Path.home() / name):
                return (
                    f"macOS keeps login programs out of your {name} folder. Install "
                    f"usb-handbrake in another folder. {_TURN_ON_AGAIN}"
                )
    if sys.platform == "win32":
        if "windowsapps" in (part.lower() for part in Path(sys.base_prefix).parts):
            return (
                "the Microsoft Store's Python writes to a private copy of the registry. Use "
                "handbrake-cfg.exe from the Windows zip, or Python from python.org."
            )
        if program.resolve().is_relative_to(Path(tempfile.gettempdir()).resolve()):
            return (
                "the program is in a temporary folder, which gets emptied. Unzip it into a "
                f"folder of your own. {_TURN_ON_AGAIN}"
            )
    return ""


def _desktop_problem() -> str | None:
    desktops = os.environ.get("XDG_CURRENT_DESKTOP", "")
    if desktops and _WITHOUT_AUTOSTART.isdisjoint(desktops.lower().split(":")):
        return None
    reason = (
        f"{printable(desktops)} does not run the entries in the autostart folder by itself"
        if desktops
        else "only a desktop such as GNOME or KDE runs login entries, and none was found"
    )
    return (
        f"Game switching may not start at login: {reason}. "
        "Add `handbrake-cfg watch --start` to your own startup script."
    )
