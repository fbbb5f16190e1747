"""Asks for a TOML file. It can be picked from a list of the folder, or typed."""

import os
import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import ClassVar, TypeVar

import platformdirs
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widgets import Input, OptionList

from ...errors import BadInput, HandbrakeError
from ...text import printable
from ..widgets.menu import Menu
from ..widgets.note import Note
from ..widgets.panel import Panel
from ..wording import sentence
from .dialog import Dialog

Parsed = TypeVar("Parsed")

_MOST_LISTED = 300
_LONGEST_FOLDER_SHOWN = 58


class FilePicker(Dialog[Parsed]):
    """`parse` turns a file into the answer, or raises the error to show.

    With a `name`, the file is to be written, and the name stays while the folder is chosen.
    """

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down", "move(1)", show=False),
        Binding("up", "move(-1)", show=False),
        Binding("pagedown", "move(8)", show=False),
        Binding("pageup", "move(-8)", show=False),
    ]

    def __init__(
        self, title: str, text: str, folder: Path, name: str, parse: Callable[[Path], Parsed]
    ) -> None:
        super().__init__()
        self._heading, self._text, self._parse = title, text, parse
        self._folder, self._file_name = folder, name
        self._listed: list[Path] = []
        self._input = Input(name, "Type a name or a path, or pick with ↑↓", compact=True)
        self._input.cursor_blink = False
        self._where, self._menu, self._problem = Note(id="where"), Menu(), Note(id="problem")
        self._menu.can_focus = False  # typing must always reach the name

    def compose(self) -> ComposeResult:
        parts = Note(self._text), self._input, self._where, self._menu, self._problem
        panel = Panel(self._heading, *parts)
        panel.caption(self._heading, "↑↓ pick · enter open or accept · esc cancel")
        yield panel

    def on_mount(self) -> None:
        self._list(self._folder)

    def on_input_changed(self, event: Input.Changed) -> None:
        """The list follows what is typed: its folder, and the names that start so."""
        typed = "" if event.value == self._file_name else _unquoted(event.value)
        start = re.split(r"[/\\]", typed)[-1]
        try:
            self._list(self._path(typed.removesuffix(start)), start)
        except BadInput:
            self._list(self._folder, typed)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        if self._menu.highlighted is None:
            self._take(_unquoted(event.value))
        else:
            self._menu.action_select()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self._take(self._listed[event.option_index])

    def action_move(self, rows: int) -> None:
        """Above the list's first row is the typed name."""
        row = rows + (-1 if self._menu.highlighted is None else self._menu.highlighted)
        self._menu.highlighted = min(row, len(self._listed) - 1) if row >= 0 else None

    def _take(self, choice: str | Path) -> None:
        self._problem.say()
        try:
            if not choice:
                raise BadInput("type the name of a file, or pick one")
            path = choice if isinstance(choice, Path) else self._path(choice)
            if path.is_dir():
                self._open_folder(path)
            elif path.exists() and not path.is_file():  # a pipe would hang the screen
                raise BadInput(f"{printable(path.name)} is not a file")
            else:
                self.answer(self._parse(path))
        except (HandbrakeError, OSError) as error:
            problem = f"cannot use it: {error.strerror}" if isinstance(error, OSError) else error
            self._problem.say(f"✖ {sentence(str(problem))}")
            self._input.select_all()

    def _open_folder(self, folder: Path) -> None:
        typed = self._input.value
        if self._file_name and self._menu.highlighted is not None and typed.endswith(".toml"):
            self._file_name = re.split(r"[/\\]", typed)[-1]
        self._folder = folder.resolve()
        self._input.value = self._file_name
        self._input.select_all()
        self._list(self._folder)

    def _path(self, typed: str) -> Path:
        if "\0" in typed:
            raise BadInput("a name cannot hold control codes")
        try:
            return self._folder / Path(typed).expanduser()
        except RuntimeError:
            raise BadInput(f"there is no home folder for {printable(typed)}") from None

    def _list(self, folder: Path, start: str = "") -> None:
        entries: dict[str, Path] = {}
        whole, remark = folder, ""
        try:
            whole = folder.resolve()
            entries = _entries(folder, start)
        except (OSError, RuntimeError):  # the second is a loop of links
            remark = "  (cannot be opened)"
        where = printable(str(whole))
        if len(where) > _LONGEST_FOLDER_SHOWN:
            where = "…" + where[-_LONGEST_FOLDER_SHOWN:]
        if len(entries) > _MOST_LISTED:
            entries = dict(list(entries.items())[:_MOST_LISTED])
            remark = "  (type a few letters to see more)"
        if not start:
            entries |= _ways_out(whole)
        self._where.say(("In ", "$muted"), (where, "$secondary"), (remark, "$muted"))
        self._listed = list(entries.values())
        self._menu.show([Content(label) for label in entries], 0)
        self._menu.highlighted = None


def _entries(folder: Path, start: str) -> dict[str, Path]:
    """TOML files, then folders, by their labels. Hidden ones show once their dot is typed."""
    files, folders = {}, {}
    for path in sorted(folder.iterdir(), key=lambda path: path.name.casefold()):
        name = printable(path.name)
        if not name.casefold().startswith(start.casefold()) or (name[0] == "." and not start):
            continue
        if _is_folder(path):
            folders[name + os.sep] = path
        elif path.suffix.lower() == ".toml":
            files[name] = path
    return files | folders


def _ways_out(folder: Path) -> dict[str, Path]:
    places = {
        ".. (up one folder)": folder.parent,
        "Go to Downloads": platformdirs.user_downloads_path(),
        "Go to Documents": platformdirs.user_documents_path(),
        "Go to Desktop": platformdirs.user_desktop_path(),
    }
    ways = {label: path for label, path in places.items() if path != folder and _is_folder(path)}
    if sys.platform == "win32":
        import psutil

        drives = (Path(disk.mountpoint) for disk in psutil.disk_partitions())
        ways |= {f"Go to {drive}": drive for drive in drives if drive != folder}
    return ways


def _is_folder(path: Path) -> bool:
    try:
        return path.is_dir()
    except OSError:  # not allowed to look
        return False


def _unquoted(text: str) -> str:
    """A file that is dropped on a terminal comes in quotes."""
    return text.strip().strip("\"'")
