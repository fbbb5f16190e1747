"""The watch command: game switching in this terminal, in the background, or from login."""

import contextlib
import dataclasses
import os
import signal
import sys
import time
from collections.abc import Callable, Iterator
from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from ..errors import BadInput
from ..games import switching
from ..games.game_list import games_file, load_games
from ..games.login import login_entry
from ..games.switcher import Switch
from ..text import printable
from .session import Session, session_of

commands = typer.Typer()


@commands.command()
def watch(
    context: typer.Context,
    now: Annotated[
        bool | None,
        typer.Option("--start/--stop", help="Start game switching with no window, or stop it."),
    ] = None,
    at_login: Annotated[
        bool | None,
        typer.Option(
            "--at-login/--not-at-login",
            help="Start game switching at each login, or no longer do so.",
        ),
    ] = None,
    # What --start and a login run. Each names the data folder, which a login cannot know.
    background: Annotated[Path | None, typer.Option(hidden=True)] = None,
    from_login: Annotated[Path | None, typer.Option(hidden=True)] = None,
) -> None:
    """Switch to each listed game's profile while it runs, until Ctrl-C. See `games`."""
    session = session_of(context)
    if now is not None or at_login is not None:
        _turn_on_or_off(session, now, at_login)
        return
    if folder := background or from_login:
        os.environ["USB_HANDBRAKE_DATA"] = str(folder)
    with switching.only_watch(session.virtual, session.serial) as must_stop:
        if folder:
            entry = login_entry()
            with _into_log():
                _watch(session, lambda: must_stop() or bool(from_login and not entry.exists()))
            return
        if count := len(load_games()):
            session.say(f"Watching for {count} program{'s' * (count > 1)}. Ctrl-C stops.")
        else:
            session.say(f"No games are in {games_file()} yet: see `handbrake-cfg games add`.")
        _watch(session, must_stop)


def _watch(session: Session, must_stop: Callable[[], bool]) -> None:
    from ..games.watcher import POLL_EVERY_S, Watcher

    def on_switch(switch: Switch) -> None:
        profile = f"profile {switch.active_profile} ({printable(switch.profile_name)})"
        line = f"{switch.game}: {profile}" if switch.game else f"Back to {profile}"
        session.report(dataclasses.asdict(switch), [f"{datetime.now():%H:%M:%S}  {line}"])

    def warn(problem: str) -> None:
        print(f"{datetime.now():%H:%M:%S}  ! {printable(problem)}", file=sys.stderr, flush=True)

    watcher = Watcher(session.source, session.serial, on_switch, warn)
    with _signals_noted() as signals:
        try:
            while not signals and not must_stop():
                watcher.poll()
                time.sleep(POLL_EVERY_S)
        except KeyboardInterrupt:
            pass
        finally:
            watcher.stop()


@contextlib.contextmanager
def _signals_noted() -> Iterator[list[int]]:
    """A logout or a closed terminal ends it as tidily as Ctrl-C, and none cuts a switch short."""
    noted: list[int] = []
    with contextlib.ExitStack() as undo:
        for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"):
            number = getattr(signal, name, None)
            if number and signal.getsignal(number) != signal.SIG_IGN:  # as nohup leaves it
                with contextlib.suppress(ValueError):  # only the main thread may
                    before = signal.signal(number, lambda number, _: noted.append(number))
                    undo.callback(signal.signal, number, before)
        yield noted


@contextlib.contextmanager
def _into_log() -> Iterator[None]:
    with (
        switching.log_file().open("w", encoding="utf-8") as log,
        contextlib.redirect_stdout(log),
        contextlib.redirect_stderr(log),
    ):
        yield


def _turn_on_or_off(session: Session, now: bool | None, at_login: bool | None) -> None:
    if session.virtual and (now or at_login):
        raise BadInput(
            "the virtual handbrake starts nothing in the background or at login: "
            f"leave out {'--demo' if session.demo else '--blinka'}"
        )
    lines = []
    if now is False and not switching.stop(session.virtual, session.serial):
        lines.append("`watch` was not running.")
    if now and at_login is False:  # one that a login started would end with its entry
        switching.stop(session.virtual, session.serial)
    if at_login is not None and session.virtual:
        lines.append("The virtual handbrake has no login entry, so nothing was changed.")
    elif at_login is not None:
        existed = switching.set_at_login(at_login, session.serial)
        if at_login:
            lines.append(f"The login entry is {login_entry()}")
        elif existed:
            lines.append("`watch` no longer starts at login, and one that did so stops now.")
        else:
            lines.append("`watch` was not set to start at login.")
    if now and not switching.start(session.serial):
        lines.append("`watch` was running already.")
    state = switching.switching_state(session.virtual, session.serial)
    if now is not None or at_login:  # else the state may be about to change
        lines.append(f"Game switching is {state.summary}.")
    if at_login and now is None and not state.running:
        lines.append("To start it now as well, run `handbrake-cfg watch --start`.")
    if state.login_problem:
        lines.append(f"! {state.login_problem}")
    session.report({**state.as_json(), "entry": str(login_entry())}, lines)
