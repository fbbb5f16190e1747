"""The profile command."""

from typing import Annotated

import typer

from ..errors import BadInput
from ..settings.model import (
    PROFILES,
    Settings,
    active_profile,
    as_profile,
    find_profile,
    profile_values,
)
from ..settings.values import as_text
from ..text import printable
from .session import Save, Yes, session_of

commands = typer.Typer()


@commands.command()
def profile(
    context: typer.Context,
    which: Annotated[
        str | None, typer.Argument(help="The profile's number, from 1 to 8, or its name.")
    ] = None,
    rename: Annotated[
        str | None, typer.Option(metavar="NAME", help="Give the profile this name.")
    ] = None,
    copy_to: Annotated[
        str | None, typer.Option(metavar="PROFILE", help="Copy the profile over this other one.")
    ] = None,
    reset: Annotated[
        bool, typer.Option("--reset", help="Put the profile back to the defaults.")
    ] = False,
    save: Save = True,
    yes: Yes = False,
) -> None:
    """List the profiles, switch to one, or rename, copy or reset it."""
    session = session_of(context)
    if (rename is not None) + (copy_to is not None) + reset > 1:
        raise BadInput("give only one of --rename, --copy-to and --reset")
    with session.connect() as client:
        settings = client.settings()
        number = active_profile(settings) if which is None else find_profile(settings, which)
        changes: dict[str, object]
        if rename is not None:
            changes = {f"profile.{number}.name": rename}
        elif copy_to is not None:
            target = find_profile(settings, copy_to)
            if profile_values(settings, target) != profile_values(Settings(), target):
                session.confirm(f"Replace profile {target}?", yes)
            changes = as_profile(profile_values(settings, number), target)
        elif reset:
            session.confirm(f"Put profile {number} back to the defaults?", yes)
            changes = as_profile(profile_values(Settings(), number), number)
        elif which is not None:
            changes = {"active_profile": number}
        else:
            rows = [
                {"number": n, "active": n == number, **profile_values(settings, n)}
                for n in PROFILES
            ]
            session.report(rows, [_line(settings, n, n == number) for n in PROFILES])
            return
        session.change(client, changes, save)


def _line(settings: Settings, number: int, active: bool) -> str:
    values = profile_values(settings, number)
    ends = values["output_min"], values["output_max"]
    output = "" if ends == (0, 100) else "  output {}% to {}%".format(*ends)
    return (
        f"{'*' if active else ' '} {number}  {printable(str(values['name'])):<20}  dead zones "
        f"{values['dead_zone_rest']}% {values['dead_zone_full']}%  curve {as_text(values['curve'])}"
    ) + output
