"""Ties a game to a profile, or unties it."""

from collections.abc import Callable, Sequence
from enum import Enum
from functools import partial

from textual.app import App
from textual.suggester import SuggestFromList

from ...errors import BadInput, HandbrakeError
from ...games.game_list import Change, Game, add_game, load_games, remove_game
from ...games.known import KnownGame, known_games, title_of
from ...games.lookup import Found, find_programs, is_launcher
from ...games.names import match_key
from ...games.switching import SwitchingState
from ...settings.model import Settings, find_profile
from ...text import printable
from ..model.tuner import Tuner
from ..widgets.note import Part
from .pick import Pick
from .prompt import Prompt
from .switching import state_of

_MOST_GAMES_NAMED = 3


class _OtherChoice(Enum):
    TYPE = "Type a title or a program's name..."
    KNOWN = "Pick from the known games..."


def _number_of(game: Game, settings: Settings) -> int | None:
    try:
        return find_profile(settings, str(game.profile))
    except BadInput:
        return None


def games_note(
    games: Sequence[Game], state: SwitchingState, settings: Settings, profile: int
) -> list[Part]:
    """For the Profiles page: this profile's games, and whether switching is on."""
    names = list(_by_name(games, settings, profile))
    more = len(names) - _MOST_GAMES_NAMED
    listed = ", ".join(names[:_MOST_GAMES_NAMED]) + f" and {more} more" * (more > 0)
    parts: list[Part] = [("Games ", "$muted"), f"{listed}\n"] if names else []
    style = "$success" if state.running else "$warning" if games else ""
    parts += [("w ", "bold $primary"), ("Game switching ", "$muted"), (state.summary, style)]
    if state.login_problem:
        parts.append(("\n! Press w: there is a login problem", "$warning"))
    return parts


def _by_name(games: Sequence[Game], settings: Settings, profile: int) -> dict[str, list[str]]:
    """A profile's programs, under their game's title where that is known."""
    programs: dict[str, list[str]] = {}
    for game in games:
        if _number_of(game, settings) == profile:
            programs.setdefault(title_of(game.program) or game.program, []).append(game.program)
    return programs


def tie_game(app: App[None], tuner: Tuner, profile: int, then: Callable[[], None]) -> None:
    """The list is a file on the PC, so a change to it needs no save. `then` follows a change."""
    try:
        _Tie(app, tuner, profile, then).ask()
    except HandbrakeError as error:
        tuner.complain(error)


class _Tie:
    """The questions, one after another. Escape leaves at any of them."""

    def __init__(self, app: App[None], tuner: Tuner, profile: int, then: Callable[[], None]):
        from ...games.processes import running_programs

        self._app, self._tuner, self._profile, self._then = app, tuner, profile, then
        self._profile_title = f"profile {profile} ({tuner.settings[f'profile.{profile}.name']})"
        self._running = running_programs()

    def ask(self) -> None:
        games, settings = load_games(), self._tuner.settings
        numbers = {game.key: _number_of(game, settings) for game in games}
        # A tuple is the programs to untie, and a string is a running program to tie.
        choices: dict[tuple[str, ...] | _OtherChoice | str, str] = {
            tuple(programs): f"Untie {name}"
            for name, programs in _by_name(games, settings, self._profile).items()
        }
        choices |= {other: other.value for other in _OtherChoice}
        offered = [name for name in self._running if numbers.get(match_key(name)) != self._profile]
        offered.sort(key=lambda name: (not title_of(name), is_launcher(name)))
        for name in offered:
            label = f"{title_of(name)} ({name})" if title_of(name) else printable(name)
            number = numbers.get(match_key(name))
            choices[name] = label + f"  (now profile {number})" * bool(number)
        text = f"Which game gets {self._profile_title}? The running programs are listed too."
        self._app.push_screen(Pick("Game", text, choices, next(iter(offered), None)), self._chosen)

    def _chosen(self, choice: tuple[str, ...] | _OtherChoice | str | None) -> None:
        if choice is _OtherChoice.TYPE:
            text = "Type the game's title, or its program's name. The whole path will do."
            titles = SuggestFromList([game.title for game in known_games()], case_sensitive=False)
            parse = partial(find_programs, running=self._running)
            self._app.push_screen(Prompt("Game", text, "", parse, titles), self._check)
        elif choice is _OtherChoice.KNOWN:
            games = {_found(game): game.title for game in known_games()}
            text = f"Which game gets {self._profile_title}? Type a letter to jump."
            self._app.push_screen(Pick("Game", text, games), self._check)
        elif isinstance(choice, tuple):
            name = title_of(choice[0]) or choice[0]
            self._change(partial(remove_game, *choice), f"untying {name}", f"Untied {name}.")
        elif isinstance(choice, str):
            try:
                self._check(find_programs(choice, self._running))
            except BadInput as error:
                self._tuner.complain(error)

    def _check(self, found: Found | None) -> None:
        if found and found.warning:
            choices = {_found(game): f"Use {game.title}" for game in found.instead}
            choices[Found(found.programs)] = f"Use {found.programs[0]} anyway"
            self._app.push_screen(Pick("Is that the game?", found.warning, choices), self._check)
        elif found:
            name = found.title or found.programs[0]
            said = f"{name} gets {self._profile_title}."
            if not state_of(self._tuner).running:
                said += " Press w to turn switching on."
            games = [Game(program, self._profile) for program in found.programs]
            self._change(partial(add_game, *games), f"tying {name}", said)

    def _change(self, make: Callable[[], Change], what: str, said: str) -> None:
        try:
            change = make()
        except HandbrakeError as error:
            self._tuner.complain(error)
            return
        if change.after:
            self._tuner.record(what, self._and_show(change.undo), self._and_show(change.redo))
        self._tuner.say(said)
        self._then()

    def _and_show(self, step: Callable[[], None]) -> Callable[[], None]:
        def run() -> None:
            step()
            self._then()

        return run


def _found(game: KnownGame) -> Found:
    return Found(game.programs)
