"""Works out which programs a user means by a game's name, and warns if the name looks wrong."""

import difflib
import re
from collections.abc import Sequence
from dataclasses import dataclass

from ..errors import BadInput
from ..text import printable, quoted
from .known import KnownGame, game_of, known_games, letters, meant_programs, title_of
from .names import LINUX_NAME_BYTES, is_cut_from, match_key, program_name

# By match key: shops, and the layers that run games. All run for longer than any one game.
_LAUNCHERS = re.compile(
    r"steam|steamwebhelper|eadesktop|origin|galaxyclient|ubisoftconnect|xboxpcapp|lutris|heroic"
    r"|proton|wine(64)?|wineserver|.*launcher.*|launch[\W_].*"
)
_FILE_ENDING = re.compile(r"\.(exe|app|x64|x86|x86_64|sh|bin|appimage)$", re.IGNORECASE)
_MOST_SUGGESTIONS = 3


@dataclass(frozen=True)
class Found:
    """`instead` has the known games that may have been meant, when there is a `warning`."""

    programs: tuple[str, ...]
    warning: str | None = None
    instead: tuple[KnownGame, ...] = ()

    @property
    def title(self) -> str | None:
        return title_of(self.programs[0])


def find_programs(text: str, running: Sequence[str]) -> Found:
    """From a title, a program's name or path, or a name that Linux has cut. Raises BadInput."""
    name = program_name(text)
    programs = meant_programs(name) or _completed(name, running)
    is_running = match_key(name) in map(match_key, running)
    if is_running and not game_of(name):  # a real program, whatever else its name looks like
        programs = (*programs, name)
    if warned := _launcher(programs or (name,)):
        return warned
    if programs or game_of(name):
        return Found(programs or (name,))
    return _unknown(name)


def is_launcher(program: str) -> bool:
    if game_of(program):
        return not title_of(program)
    return bool(_LAUNCHERS.fullmatch(match_key(program)))


def _completed(name: str, running: Sequence[str]) -> tuple[str, ...]:
    whole = tuple(program for program in running if is_cut_from(name, program))
    if len(whole) > 1:
        raise BadInput(
            f"{quoted(name)} could be {' or '.join(map(printable, whole))}: give the whole name"
        )
    return whole


def _launcher(programs: tuple[str, ...]) -> Found | None:
    program = programs[0]
    if not is_launcher(program):
        return None
    if game := game_of(program):
        warning = (
            f"{program} only launches {game.title}, so the profile would not follow the game. "
            f"The game itself is {' or '.join(game.programs)}."
        )
        return Found(programs, warning, (game,))
    warning = (
        f"{program} looks like a launcher, so the profile would not follow the game. "
        "Start the game, and choose its own program from the running ones."
    )
    return Found(programs, warning)


def _unknown(name: str) -> Found:
    """For a name that is neither known nor running. A file's name may well be right."""
    is_file = bool(_FILE_ENDING.search(name))
    similar = _similar_games(name, is_file)
    if is_file and not similar:
        return Found((name,))
    warning = f"{quoted(name)} is not a known game, and no program of that name is running."
    if similar:
        warning += f" Did you mean {' or '.join(game.title for game in similar)}?"
    elif len(name.encode(errors="replace")) == LINUX_NAME_BYTES:
        warning += " Linux may have cut the name short. Start the game, and add it again."
    else:
        warning += " Start the game, and choose its program from the running ones."
    return Found((name,), warning, similar)


def _similar_games(name: str, is_file: bool) -> tuple[KnownGame, ...]:
    typed = letters(match_key(name))
    games = {
        letters(match_key(known)): game
        for game in known_games()
        for known in (game.title, *game.programs)
    }
    close = difflib.get_close_matches(typed, games, _MOST_SUGGESTIONS, cutoff=0.87)
    if not is_file and len(typed) > 3:  # a part of a title, or a title with more words
        close += [key for key in games if typed in key or (len(key) > 5 and key in typed)]
    return tuple(dict.fromkeys(games[key] for key in close))[:_MOST_SUGGESTIONS]
