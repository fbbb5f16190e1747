"""The entry that starts `watch` when this user logs in: on Windows, macOS and Linux."""

import contextlib
import os
import plistlib
import re
import shlex
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from ..errors import HandbrakeError
from ..files import write_whole

RUN_KEY = r"Software\Microsoft\Windows\CurrentVersion\Run"
# Where Windows notes the entries that the user has disabled under "Startup apps".
APPROVED_KEY = r"Software\Microsoft\Windows\CurrentVersion\Explorer\StartupApproved\Run"

_NAME = "usb-handbrake-watch"
_LONGEST_RUN_COMMAND = 260  # Windows silently skips a longer one


class LoginEntry(Protocol):
    """`str` says where it is. Its methods may raise OSError."""

    def exists(self) -> bool: ...
    def write(self, command: Sequence[str]) -> None: ...
    def remove(self) -> None: ...

    def program(self) -> str | None:
        """The path of the program that it starts, or None if the entry is damaged."""

    def is_disabled(self) -> bool:
        """Whether the user has turned it off in the system's own settings."""


def login_entry() -> LoginEntry:
    if sys.platform == "win32":
        return _RunValue()
    if sys.platform == "darwin":
        return _LaunchAgent(Path.home() / "Library" / "LaunchAgents" / f"{_NAME}.plist")
    config = Path(os.environ.get("XDG_CONFIG_HOME", ""))
    config = config if config.is_absolute() else Path.home() / ".config"
    return _DesktopEntry(config / "autostart" / f"{_NAME}.desktop")


@dataclass(frozen=True)
class _File:
    path: Path

    def __str__(self) -> str:
        return str(self.path)

    def exists(self) -> bool:
        return self.path.exists()

    def remove(self) -> None:
        self.path.unlink()

    def _store(self, content: bytes) -> None:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(self.path, content)


class _LaunchAgent(_File):
    def write(self, command: Sequence[str]) -> None:
        agent = {"Label": _NAME, "ProgramArguments": list(command), "RunAtLoad": True}
        self._store(plistlib.dumps(agent))

    def program(self) -> str | None:
        words = self._read().get("ProgramArguments")
        return str(words[0]) if isinstance(words, list) and words else None

    def is_disabled(self) -> bool:
        return bool(self._read().get("Disabled"))

    def _read(self) -> dict[str, object]:
        content = self.path.read_bytes()
        try:
            return dict(plistlib.loads(content))
        except Exception:  # plistlib raises many kinds for a damaged file
            return {}


class _DesktopEntry(_File):
    def write(self, command: Sequence[str]) -> None:
        lines = (
            "[Desktop Entry]",
            "Type=Application",
            "Name=USB Handbrake",
            "Comment=Switches the handbrake's profile to suit the game",
            "Exec=" + " ".join(map(_desktop_word, command)),
            "Terminal=false",
        )
        self._store(os.fsencode("".join(f"{line}\n" for line in lines)))

    def program(self) -> str | None:
        line = re.sub(r"\\([\\n])", lambda m: m[1].replace("n", "\n"), self._value("Exec"))
        try:
            word = shlex.split(line)[0]
        except (ValueError, IndexError):
            return None
        return re.sub(r"\\([$`])", r"\1", word).replace("%%", "%")

    def is_disabled(self) -> bool:
        hidden, enabled = self._value("Hidden"), self._value("X-GNOME-Autostart-enabled")
        return hidden == "true" or enabled == "false"

    def _value(self, key: str) -> str:
        line = re.search(rf"^{key} *=(.*)", os.fsdecode(self.path.read_bytes()), re.MULTILINE)
        return line[1].strip() if line else ""


def _desktop_word(word: str) -> str:
    """Escaped twice, as the format asks: as a word of a command, then as a line's value."""
    if not re.fullmatch(r"[\w./-]+", word):
        word = '"' + re.sub(r'["`$\\]', r"\\\g<0>", word) + '"'
    return word.replace("\\", "\\\\").replace("\n", "\\n").replace("%", "%%")


if sys.platform == "win32":
    import winreg

    class _RunValue:
        def __str__(self) -> str:
            return rf"HKEY_CURRENT_USER\{RUN_KEY}\{_NAME}"

        def exists(self) -> bool:
            return _registry_value(RUN_KEY) is not None

        def write(self, command: Sequence[str]) -> None:
            line = subprocess.list2cmdline(command)
            if len(line) > _LONGEST_RUN_COMMAND:
                raise HandbrakeError(
                    f"Windows starts no command of over {_LONGEST_RUN_COMMAND} characters at "
                    "login: install usb-handbrake in a folder with a shorter path"
                )
            with winreg.CreateKey(winreg.HKEY_CURRENT_USER, RUN_KEY) as key:
                winreg.SetValueEx(key, _NAME, 0, winreg.REG_SZ, line)
            if self.is_disabled():  # the user has just asked for it again
                _delete_registry_value(APPROVED_KEY)

        def remove(self) -> None:
            _delete_registry_value(RUN_KEY)

        def program(self) -> str | None:
            first_word = re.match(r'"([^"]+)"|([^\s"]+)', str(_registry_value(RUN_KEY) or ""))
            return first_word[1] or first_word[2] if first_word else None

        def is_disabled(self) -> bool:
            state = _registry_value(APPROVED_KEY)  # its first byte is odd when disabled
            return isinstance(state, bytes) and bool(state and state[0] & 1)

    def _registry_value(key_name: str) -> object:
        with (
            contextlib.suppress(FileNotFoundError),
            winreg.OpenKey(winreg.HKEY_CURRENT_USER, key_name) as key,
        ):
            return winreg.QueryValueEx(key, _NAME)[0]
        return None

    def _delete_registry_value(key_name: str) -> None:
        with winreg.CreateKey(winreg.HKEY_CURRENT_USER, key_name) as key:
            winreg.DeleteValue(key, _NAME)
