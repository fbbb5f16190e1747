"""The games command, which keeps the list that `watch` follows."""

from typing import Annotated

import typer

from ..errors import BadInput, HandbrakeError
from ..games.game_list import Game, add_game, games_file, load_games, profile_choice, remove_game
from ..games.known import known_games, meant_programs, title_of
from ..games.lookup import find_programs, is_launcher
from ..games.switching import switching_state
from ..settings.model import PROFILES, Settings, find_profile
from ..text import printable, quoted
from .session import Session, aligned, session_of

commands = typer.Typer()
_games = typer.Typer()
commands.add_typer(_games, name="games")

GameName = Annotated[
    str,
    typer.Argument(
        metavar="GAME",
        help='The game\'s title, such as "DiRT Rally 2.0", or its program, such as acs.exe.',
    ),
]


@_games.callback(invoke_without_command=True)
def games(
    context: typer.Context,
    running: Annotated[
        bool, typer.Option("--running", help="List the running programs, newest first.")
    ] = False,
    known: Annotated[
        bool, typer.Option("--known", help="List the games that can be added by title.")
    ] = False,
) -> None:
    """List the games that have a profile of their own. `watch` does the switching."""
    session = session_of(context)
    if context.invoked_subcommand:
        return
    if running and known:
        raise BadInput("--running and --known are two different lists: choose one")
    if running:
        programs = _running_programs()
        session.report(programs, (printable(name) + _remark(name) for name in programs))
    elif known:
        session.report(
            [{"title": game.title, "programs": game.programs} for game in known_games()],
            aligned((game.title, ", ".join(game.programs)) for game in known_games()),
        )
    else:
        _show_list(session)


def _show_list(session: Session) -> None:
    listed = load_games()
    settings = _settings_at_hand(session) if listed else None
    lines = aligned((g.program, _profile_text(g, settings) + _remark(g.program)) for g in listed)
    lines = lines or ["No games yet. Add one with `handbrake-cfg games add GAME PROFILE`."]
    lines += [f"The list is {games_file()}", *_switching_lines(session)]
    session.report(list(map(_data, listed)), lines)


@_games.command()
def add(
    context: typer.Context,
    program: GameName,
    profile: Annotated[str, typer.Argument(help="The profile's number, from 1 to 8, or its name.")],
) -> None:
    """Choose the profile that a game gets."""
    session, found = session_of(context), find_programs(program, _running_programs())
    settings = _settings_at_hand(session)
    choice: int | str
    if settings:  # a number stays right when the profile is renamed
        choice = find_profile(settings, profile)
    else:
        choice = profile_choice(profile)
        if isinstance(choice, str) and choice.lstrip("+-").isdecimal():
            raise BadInput(f"the profile must be from 1 to {PROFILES[-1]}, not {quoted(profile)}")
    added = [Game(name, choice) for name in found.programs]
    add_game(*added)
    names = ", ".join(found.programs)
    subject = f"{found.title} ({names})" if found.title else names
    lines = [f"{subject} gets {_profile_text(added[0], settings)}."]
    if isinstance(choice, str):
        lines.append("No handbrake could be asked whether it has a profile of that name.")
    if found.warning:
        lines.append(f"! {found.warning}")
        lines.append(f'To take it off the list, run `handbrake-cfg games remove "{names}"`.')
    data = _data(added[0]) | {"programs": found.programs, "warning": found.warning}
    session.report(data, lines + _switching_lines(session))


@_games.command()
def remove(context: typer.Context, program: GameName) -> None:
    """Take a game off the list."""
    removed = remove_game(program).replaced
    names = [game.program for game in removed]
    data = _data(removed[0]) | {"programs": names}
    session_of(context).report(data, [f"Removed {', '.join(names)}."])


def _running_programs() -> list[str]:
    from ..games.processes import running_programs

    return running_programs()


def _remark(program: str) -> str:
    if title := title_of(program):
        return f"  [{title}]"
    if meant := meant_programs(program):
        return f"  [{', '.join(meant)}]"
    return "  [a launcher, not a game]" * is_launcher(program)


def _switching_lines(session: Session) -> list[str]:
    state = switching_state(session.virtual, session.serial)
    lines = [f"Game switching is {state.summary}."]
    if not state.running:
        command = "--demo watch" if session.virtual else "watch --start --at-login"
        lines[0] += f" To turn it on, run `handbrake-cfg {command}`."
    return lines + [f"! {state.login_problem}"] * bool(state.login_problem)


def _settings_at_hand(session: Session) -> Settings | None:
    """The list is the PC's, so it needs no handbrake."""
    try:
        with session.connect() as client:
            return client.settings()
    except HandbrakeError:
        return None


def _data(game: Game) -> dict[str, object]:
    return {"program": game.program, "profile": game.profile}


def _profile_text(game: Game, settings: Settings | None) -> str:
    if not settings:
        return f"profile {quoted(game.profile) if isinstance(game.profile, str) else game.profile}"
    try:
        number = find_profile(settings, str(game.profile))
    except BadInput as error:
        return f"no profile ({error})"
    return f"profile {number} ({printable(str(settings[f'profile.{number}.name']))})"
