"""Looks at the list and the running programs, again and again, and has the profile follow."""

import contextlib
import time
from collections.abc import Callable

from ..connecting import Source
from ..errors import HandbrakeError
from ..text import printable
from .game_list import Game, by_match_key, games_file, load_games
from .processes import Processes
from .switcher import Switch, Switcher

POLL_EVERY_S = 0.8

_SLEEP_S = 5  # a longer gap between two polls means that the PC slept
_EMPTIED = object()


class Watcher:
    """`on_switch` gets each switch, and `warn` each problem once. No problem stops it."""

    def __init__(
        self,
        source: Source,
        serial: str | None,
        on_switch: Callable[[Switch], None],
        warn: Callable[[str], None],
    ) -> None:
        self._on_switch, self._warn = on_switch, warn
        self._switcher = Switcher(source, serial, warn)
        self._processes = Processes()
        self._games: dict[str, Game] = {}
        self._file_stamp: object = ()
        self._running: list[Game] = []
        self._problem: str | None = None
        self._just_failed = False
        self._polled_at = time.time()  # the monotonic clock stands still through a sleep

    def poll(self) -> None:
        if time.time() - self._polled_at > _SLEEP_S:
            self._switcher.note_sleep()
        self._polled_at = time.time()
        self._reload()
        keys = self._processes.running(set(self._games)) if self._games else set()
        games = dict.fromkeys(game for key, game in self._games.items() if key in keys)
        before = self._running
        self._running = [g for g in before if g in games] + [g for g in games if g not in before]
        if self._just_failed and self._running == before:
            self._just_failed = False  # search USB half as often
        else:
            self._follow()

    def stop(self) -> None:
        """Switch back, since nothing else will."""
        self._running = []
        with contextlib.closing(self._switcher):
            self._follow()

    def _follow(self) -> None:
        switch = problem = None
        try:
            switch = self._switcher.follow(self._running)
        except HandbrakeError as error:
            problem = str(error)
        except Exception as error:  # a garbled reply must not end a watch that nobody sees
            problem = f"unexpected error: {printable(repr(error))}"
        if problem and problem != self._problem:
            self._warn(problem)
        self._problem, self._just_failed = problem, bool(problem)
        if switch:
            self._on_switch(switch)

    def _reload(self) -> None:
        try:
            stat = games_file().stat()
            stamp: object = stat.st_mtime_ns, stat.st_size, stat.st_ino
        except OSError:
            stamp = None
        if stamp == self._file_stamp:
            return
        try:
            games = by_match_key(load_games())
        except HandbrakeError as error:
            self._warn(f"{error}; the list stays as it was")
        else:
            if self._games and not games and self._file_stamp is not _EMPTIED:
                stamp = _EMPTIED  # look once more: editors empty a file as they save it
            else:
                self._games = games
        self._file_stamp = stamp
