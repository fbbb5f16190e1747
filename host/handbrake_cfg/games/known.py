"""The games in known_games.toml, found by title or by program."""

import re
import sys
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .names import is_cut_from, match_key


@dataclass(frozen=True)
class KnownGame:
    title: str
    windows: tuple[str, ...] = ()
    linux: tuple[str, ...] = ()
    launchers: tuple[str, ...] = ()

    @property
    def programs(self) -> tuple[str, ...]:
        """Those that can run on this PC, each once. Linux runs the Windows ones through Proton."""
        names = self.windows + self.linux
        if sys.platform == "win32":
            names = self.windows or self.linux
        by_key: dict[str, str] = {}
        for name in names:
            by_key.setdefault(match_key(name), name)
        return tuple(by_key.values())

    @property
    def every_name(self) -> tuple[str, ...]:
        return self.windows + self.linux + self.launchers


@cache
def known_games() -> tuple[KnownGame, ...]:
    text = Path(__file__).with_name("known_games.toml").read_text(encoding="utf-8")
    return tuple(
        KnownGame(title, **{kind: tuple(names) for kind, names in lists.items()})
        for title, lists in tomllib.loads(text).items()
    )


def game_of(program: str) -> KnownGame | None:
    """The game that has this program or launcher."""
    return _by_program().get(match_key(program))


def title_of(program: str) -> str | None:
    """The title of the game that this program is. A launcher has none."""
    game = game_of(program)
    is_launcher = game and match_key(program) in map(match_key, game.launchers)
    return game.title if game and not is_launcher else None


def game_titled(name: str) -> KnownGame | None:
    """Letter case, spaces and punctuation do not matter, unless they make it a program's name."""
    for game in known_games():
        if name.casefold() == game.title.casefold():
            return game
    if game_of(name) or name.lower().endswith((".exe", ".app")):
        return None
    wanted = letters(re.sub(r"\(.*\)$", "", name))  # as in "Forza Motorsport (Steam)"
    for game in known_games():
        if wanted in (letters(game.title), *(letters(match_key(p)) for p in game.programs)):
            return game
    return None


def meant_programs(name: str) -> tuple[str, ...]:
    """The programs that a title or a cut name stands for. Any other name has none."""
    if game := game_titled(name):
        return game.programs
    for game in known_games():
        if name.casefold() not in map(str.casefold, game.every_name):
            for program in game.every_name:
                if is_cut_from(name, program):
                    return (program,)
    return ()


def letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


@cache
def _by_program() -> dict[str, KnownGame]:
    return {match_key(name): game for game in known_games() for name in game.every_name}
