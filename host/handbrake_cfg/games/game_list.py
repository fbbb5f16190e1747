"""The list of games, in a TOML file. A change keeps the rest of it as its owner wrote it."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from .. import lock
from ..errors import BadInput, HandbrakeError
from ..files import data_folder, write_whole
from ..settings.model import PROFILES, Settings
from ..settings.toml_text import parse, read_text
from ..text import printable, quoted
from .known import game_titled, meant_programs
from .names import match_key, program_name

FORMAT = 1

_NEW_FILE = f"""\
# The profile that `handbrake-cfg watch` switches to while a game runs.
# Each line is "program" = the profile's number, or its name in quotes.
format = {FORMAT}

[games]
"""
_HEADING = re.compile(r"^[ \t]*\[[ \t]*games[ \t]*\]", re.IGNORECASE | re.MULTILINE)
_BARE_NAME = re.compile(r"""^([ \t]*)([^\s"#\[='][^\n"#=]*?)(?=[ \t]*=)""", re.MULTILINE)
_PATIENCE_S = 10


@dataclass(frozen=True)
class Game:
    """`profile` is a number, or a name to look for on the handbrake."""

    program: str
    profile: int | str

    @property
    def key(self) -> str:
        return match_key(self.program)


@dataclass(frozen=True)
class Change:
    """What a change did to the list. Each mapping is by match key, and None is for no entry."""

    before: Mapping[str, Game | None]
    after: Mapping[str, Game | None]
    text_before: str
    text_after: str

    @property
    def replaced(self) -> list[Game]:
        return [game for game in self.before.values() if game]

    def undo(self) -> None:
        _change(self.before, undoing=self)

    def redo(self) -> None:
        _change(self.after)


def games_file() -> Path:
    return data_folder() / "games.toml"


def profile_choice(value: object) -> int | str:
    """A profile as far as it can be checked with no handbrake at hand."""
    text = str(value).strip()
    if text in map(str, PROFILES):
        return int(text)
    if not isinstance(value, str):
        raise BadInput(
            f"the profile must be a number from 1 to {PROFILES[-1]}, or a name in quotes, "
            f"not {quoted(value)}"
        )
    try:
        return str(Settings().changed({"name": text})["name"])
    except BadInput as error:
        raise BadInput(f"the profile's {error}") from None


def load_games() -> list[Game]:
    """With no file there are none. Any BadInput names the file."""
    return _read()[1]


def by_match_key(games: Iterable[Game]) -> dict[str, Game]:
    """The entry that each program gets. A title in the file stands for that game's programs."""
    own = {game.key: game for game in games}
    meant = {
        match_key(program): game
        for game in own.values()
        for program in meant_programs(game.program)
    }
    return meant | own


def add_game(*games: Game) -> Change:
    """Each takes the place of any other entry for its program."""
    new: dict[str, Game | None] = {game.key: game for game in games}
    outdated = [
        game.key
        for game in load_games()
        if (meant := meant_programs(game.program)) and all(match_key(p) in new for p in meant)
    ]
    return _change(dict.fromkeys(outdated) | new)


def remove_game(*names: str) -> Change:
    """Each is a program's name, or a title, which takes all of that game's programs off."""
    listed = load_games()
    keys: list[str] = []
    for name in map(program_name, names):
        wanted = {match_key(name)}
        if game_titled(name) or not any(game.key in wanted for game in listed):
            wanted |= set(map(match_key, meant_programs(name)))
        found = [game.key for game in listed if game.key in wanted]
        found = found or [game.key for key, game in by_match_key(listed).items() if key in wanted]
        if not found:
            raise BadInput(f"{quoted(name)} is not on the list: `handbrake-cfg games` shows it")
        keys += found
    return _change(dict.fromkeys(keys))


def _read() -> tuple[str, list[Game]]:
    path = games_file()
    try:
        text = _with_names_quoted(read_text(path)) if path.exists() else ""
        return (text, _games_in(parse(text))) if text.strip() else (_NEW_FILE, [])
    except BadInput as error:
        raise BadInput(f"{printable(str(path))}: {error}") from None
    except OSError as error:
        raise BadInput(f"cannot read {printable(str(path))}: {error.strerror}") from None


def _games_in(document: dict[str, Any]) -> list[Game]:
    # First, because a newer file's keys would only confuse.
    for version in (value for name, value in document.items() if name.lower() == "format"):
        if str(version) != str(FORMAT):
            raise BadInput(
                f"format must be {FORMAT}, not {quoted(version)}; "
                "a newer file needs a newer usb-handbrake"
            )
    games: dict[str, Game] = {}
    for name, table in document.items():
        if name.lower() == "format":
            continue
        if name.lower() != "games" or not isinstance(table, dict):
            raise BadInput(f'{quoted(name)} is out of place: write "program" = 2 under [games]')
        for written, value in table.items():
            program = program_name(written)
            try:
                game = Game(program, profile_choice(value))
            except BadInput as error:
                raise BadInput(f"for {quoted(program)}, {error}") from None
            if games.setdefault(game.key, game).profile != game.profile:
                raise BadInput(f"{quoted(program)} is there twice, with two profiles")
    return list(games.values())


def _with_names_quoted(text: str) -> str:
    """To TOML a bare acs.exe is exe in a table called acs, and a name with a space is wrong."""
    heading = _HEADING.search(text)
    start = heading.end() if heading else len(text)
    return text[:start] + _BARE_NAME.sub(
        lambda m: m[1] + tomlkit.key(m[2]).as_string(), text[start:]
    )


def _change(entries: Mapping[str, Game | None], undoing: Change | None = None) -> Change:
    """Put each game, or nothing, in place of the program with its key."""
    path = games_file()
    with lock.held("games", _PATIENCE_S, "another program is changing the list: try again"):
        text, games = _read()
        listed: dict[str, Game | None] = {game.key: game for game in games}
        after = {key: game for key, game in entries.items() if listed.get(key) != game}
        before = {key: listed.get(key) for key in after}
        if not after:
            return Change(before, after, text, text)
        expected = {game for game in (listed | after).values() if game}
        try:
            edited = text
            for key, game in after.items():
                edited = _edited(edited, key, game)
            if undoing and text == undoing.text_after:  # a removed line's comment comes back too
                edited = undoing.text_before
            is_right = set(_games_in(parse(edited))) == expected
        except (TOMLKitError, KeyError, ValueError):
            is_right = False
        if not is_right:
            raise BadInput(f"cannot keep the form of {printable(str(path))}: edit it by hand")
        try:
            write_whole(path, edited.encode())
        except OSError as error:
            raise HandbrakeError(f"cannot write {printable(str(path))}: {error.strerror}") from None
    return Change(before, after, text, edited)


def _edited(text: str, key: str, game: Game | None) -> str:
    document: Any = tomlkit.parse(text if text.endswith("\n") else text + "\n")
    table = document.setdefault(next((n for n in document if n.lower() == "games"), "games"), {})
    for written in list(table):
        if match_key(program_name(written)) == key and not (game and written == game.program):
            del table[written]
    if game:
        table[game.program] = game.profile
    return tomlkit.dumps(document)
