"""Commands for settings files: export and import."""

from pathlib import Path
from typing import Annotated

import typer

from ..errors import BadInput
from ..settings.changes import tuning_replaced
from ..settings.model import active_profile, find_profile, without_hardware
from ..settings.settings_file import SettingsFile, write_settings
from ..text import printable
from .session import Save, Yes, session_of

commands = typer.Typer()


@commands.command()
def export(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(help="The TOML file to write.")],
    profile: Annotated[
        str | None,
        typer.Option(
            "--profile", metavar="PROFILE", help="Write only this profile, by name or number."
        ),
    ] = None,
    yes: Yes = False,
) -> None:
    """Write the settings in use to a TOML file."""
    session = session_of(context)
    with session.connect() as client:
        settings = client.settings()
    number = None if profile is None else find_profile(settings, profile)
    if file.is_file() and file.stat().st_size:
        session.confirm(f"Replace {printable(str(file))}?", yes)
    write_settings(file, settings, number)
    session.report({"file": str(file)}, [f"Wrote {printable(str(file))}."])


@commands.command("import")
def import_file(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(help="The TOML file to load.")],
    which: Annotated[
        str | None,
        typer.Option(
            "--from",
            metavar="PROFILE",
            help="Take only this profile out of the file, by name or number.",
        ),
    ] = None,
    profile: Annotated[
        str | None,
        typer.Option(
            "--profile",
            metavar="PROFILE",
            help="The profile that a single imported profile replaces. "
            "The default is the one in use.",
        ),
    ] = None,
    keep_calibration: Annotated[
        bool,
        typer.Option(
            "--keep-calibration",
            help="Keep this handbrake's sensor, pins, calibration, grip switch and clock.",
        ),
    ] = False,
    save: Save = True,
    yes: Yes = False,
) -> None:
    """Load a TOML file, all or nothing. Settings that it leaves out stay as they are."""
    session = session_of(context)
    source = SettingsFile(file)
    if which is None and profile is not None and not source.has_lone_profile:
        which = _only_profile(source)
    _changes(source, which, 1)  # a bad file is refused even with no device
    with session.connect() as client:
        old = client.settings()
        number = active_profile(old) if profile is None else find_profile(old, profile)
        changes = _changes(source, which, number)
        if keep_calibration:
            changes = without_hardware(changes)
        new = old.changed(changes)
        if tuning_replaced(old, new):
            session.ask_before_replacing("Replace what you have set?", old, new, yes)
        session.change(client, changes, save)
    if source.warning:
        session.say(f"! {source.warning}")


def _changes(source: SettingsFile, which: str | None, target: int) -> dict[str, object]:
    return source.changes(target) if which is None else source.one_profile(which, target)


def _only_profile(source: SettingsFile) -> str:
    numbers = list(source.profiles())
    if len(numbers) > 1:
        raise BadInput(
            "the file holds several profiles, so choose one with --from: " + source.profile_list()
        )
    if not numbers:
        raise BadInput("--profile needs a file that holds a profile")
    return str(numbers[0])
