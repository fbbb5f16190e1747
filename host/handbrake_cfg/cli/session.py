"""What every command shares: the chosen device, and how to speak to the user."""

import contextlib
import ctypes
import json
import sys
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Annotated, TextIO

import typer

from ..connecting import Source, demo_board
from ..device.client import Client
from ..device.discovery import INPUT_MONITORING
from ..errors import BadInput, HandbrakeError
from ..games.game_list import Game, load_games
from ..settings.changes import change_lines, real_differences, summary
from ..settings.model import Settings, differences, find_profile
from ..settings.values import as_text
from ..text import printable, quoted
from ..tuning.notices import Notice, notices

Yes = Annotated[bool, typer.Option("--yes", "-y", help="Answer yes to every question.")]
Save = Annotated[
    bool,
    typer.Option(help="Save the change in the handbrake. If not, it lasts until an unplug."),
]

_MOST_CHANGES_SHOWN = 12


class Session:
    def __init__(
        self, demo: bool, serial: str | None, as_json: bool, blinka: str | None = None
    ) -> None:
        if demo and blinka is not None:
            raise BadInput("--demo and --blinka are two different levers: choose one")
        self.demo = demo
        self.blinka = blinka
        self.virtual = demo or blinka is not None
        self.serial = serial
        self.as_json = as_json

    @cached_property
    def source(self) -> Source:
        if self.blinka is not None:
            from ..virtual.blinka import bench_board

            return Source(bench_board(self.blinka))
        return Source(demo_board() if self.demo else None)

    def connect(self) -> Client:
        return self.source.connect(self.serial)

    def report(self, data: object, lines: Iterable[str]) -> None:
        """A command's result. Plain `print`, so that no name is ever taken for markup."""
        print(json.dumps(data) if self.as_json else "\n".join(lines), flush=True)

    def say(self, text: str) -> None:
        """Words for a person, which stay out of the JSON."""
        print(text, file=sys.stderr if self.as_json else sys.stdout, flush=True)

    @property
    def is_interactive(self) -> bool:
        """Whether a person can see a question and answer it."""
        return not self.as_json and _is_terminal(sys.stdin) and _is_terminal(sys.stderr)

    def agrees(self, question: str, default: bool = False) -> bool:
        """Ask for a yes or a no. Enter alone gives `default`."""
        print(f"{question} [{'Y/n' if default else 'y/N'}] ", end="", file=sys.stderr, flush=True)
        line = sys.stdin.readline() if sys.stdin else ""
        if not line:
            print(file=sys.stderr)
            raise BadInput("nothing was changed: answer y, or add --yes")
        answer = line.strip().lower()
        return answer in ("y", "yes") if answer else default

    def confirm(self, question: str, yes: bool) -> None:
        """Stop the command unless the answer is yes. A script must pipe one in, or give --yes."""
        if not yes and not self.agrees(question):
            raise HandbrakeError("nothing was changed")

    def ask_on_terminal(self, question: str, yes: bool) -> None:
        """Like `confirm`, but a script is not asked."""
        if self.is_interactive:
            self.confirm(question, yes)

    def ask_before_replacing(self, question: str, old: Settings, new: Settings, yes: bool) -> None:
        """Like `ask_on_terminal`, and it shows what would change."""
        lines = "".join(f"  {line}\n" for line in listed_changes(old, new))
        self.ask_on_terminal(f"This would change:\n{lines}{question}", yes)

    def change(
        self,
        client: Client,
        changes: Mapping[str, object],
        save: bool,
        extra: Mapping[str, object] | None = None,
    ) -> None:
        """Make changes, perhaps save them, and report both. `extra` joins the JSON."""
        old, status = client.settings(), client.status()
        saved = client.settings(saved=True) if status.unsaved else old
        restorable = any(n.remedy == "restore" for n in notices(status, old, client.serial))
        new = client.set(changes)
        if save:
            client.save()
        changed = differences(old, new)
        lines = [f"{key} = {as_text(value)}" for key, value in changed.items()]
        if len(lines) > _MOST_CHANGES_SHOWN:
            lines = [f"{len(lines)} settings changed: {summary(old, new)}."]
        lines.append(self._outcome(bool(changed), save))
        earlier = [key for key in real_differences(saved, old) if key not in changed]
        if save and earlier:
            lines.append(f"Earlier changes were saved with it: {', '.join(earlier)}.")
        if restorable and not isinstance(changes, Settings):
            lines.append("Its stored settings had been lost: see `handbrake-cfg restore --list`.")
        self.report_change(client, old, {"changed": changed, "saved": save, **(extra or {})}, lines)

    def report_change(
        self, client: Client, old: Settings, data: Mapping[str, object], lines: list[str]
    ) -> None:
        """Report a change from the `old` settings, with what the user must now do, if anything."""
        new, status = client.settings(), client.status()
        if sys.platform == "darwin" and old["key"] == "off" != new["key"] and not self.virtual:
            lines.append(f"macOS guards keyboards. To tune it from now on, {INPUT_MONITORING}.")
        lines += [
            f"! {printable(game.program)} is tied to the profile {quoted(game.profile)}, and no "
            "single profile has that name now. Tie it again with `handbrake-cfg games add`."
            for game in _games_cut_loose(old, new)
        ]
        found = notices(status, new, client.serial)
        lines += [advice(n) for n in found if n.name in ("restart", "fault")]
        self.report({**data, "restart_needed": status.restart_needed}, lines)

    def _outcome(self, changed: bool, save: bool) -> str:
        if save:
            return "Saved." if changed else "Nothing to change; saved as it is."
        if self.virtual:
            return "Not saved. The virtual handbrake forgets this when the command ends."
        return "Not saved: it lasts until an unplug. `handbrake-cfg save` keeps it."


def listed_changes(old: Settings, new: Settings) -> list[str]:
    """A line for each change, or if there are many, one line that names them."""
    lines = change_lines(old, new)
    return lines if len(lines) <= _MOST_CHANGES_SHOWN else [summary(old, new)]


def _games_cut_loose(old: Settings, new: Settings) -> list[Game]:
    """The games that are tied to a profile by a name that no longer finds one."""

    def finds_profile(game: Game, settings: Settings) -> bool:
        with contextlib.suppress(BadInput):
            return bool(find_profile(settings, str(game.profile)))
        return False

    if any(key.endswith(".name") for key in differences(old, new)):
        with contextlib.suppress(HandbrakeError):  # `games` says what is wrong with the list
            return [g for g in load_games() if finds_profile(g, old) and not finds_profile(g, new)]
    return []


def _is_terminal(stream: TextIO | None) -> bool:
    if not (stream and stream.isatty()):
        return False
    if sys.platform == "win32":  # there NUL claims to be a terminal too
        import msvcrt

        handle = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))
        mode = ctypes.c_ulong()
        return bool(ctypes.WinDLL("kernel32").GetConsoleMode(handle, ctypes.byref(mode)))
    return True


def advice(notice: Notice) -> str:
    command = f" (handbrake-cfg {notice.remedy})" if notice.remedy else ""
    return f"! {notice.problem} {notice.fix}{command}"


def session_of(context: typer.Context) -> Session:
    session: Session = context.obj
    return session


def aligned(rows: Iterable[tuple[str, object]]) -> list[str]:
    table = list(rows)
    width = max((len(label) for label, _ in table), default=0)
    return [f"{label:<{width}}  {value}" for label, value in table]
