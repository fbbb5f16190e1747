"""Commands for single settings: get, set, save and restart."""

from typing import Annotated

import typer

from ..errors import BadInput
from ..install import running
from ..settings.meanings import MEANINGS
from ..settings.model import DEVICE_KEYS, PROFILE_KEYS, field_of, value_of
from ..settings.values import allowed, as_text
from ..text import quoted
from .session import Save, aligned, session_of

commands = typer.Typer()


@commands.command()
def get(
    context: typer.Context,
    keys: Annotated[
        list[str] | None,
        typer.Argument(help="The settings to show, such as smoothing or profile.2.curve."),
    ] = None,
    explain: Annotated[
        bool,
        typer.Option("--explain", help="Say what each setting does, and which values it takes."),
    ] = False,
) -> None:
    """Show settings: those named, or the device's and the active profile's."""
    session = session_of(context)
    for key in keys or []:
        field_of(key)  # a wrong key is refused even with no device
    with session.connect() as client:
        settings = client.settings()
    values = {key: value_of(settings, key) for key in keys or DEVICE_KEYS + PROFILE_KEYS}
    if explain:
        lines = [
            f"{key} = {as_text(value)}\n    {MEANINGS[field_of(key).name]}.\n"
            f"    Takes {allowed(field_of(key))}."
            for key, value in values.items()
        ]
    elif len(values) == 1:
        lines = [as_text(value) for value in values.values()]
    else:
        lines = aligned((key, as_text(value)) for key, value in values.items())
    session.report(values, lines)


# Unknown options pass, so that a value can be negative.
@commands.command("set", context_settings={"ignore_unknown_options": True})
def set_values(
    context: typer.Context,
    pairs: Annotated[
        list[str],
        typer.Argument(
            metavar="KEY VALUE...", help="Each setting and its new value. KEY=VALUE works too."
        ),
    ],
    save: Save = True,
) -> None:
    """Change settings, all or none: set dead_zone_rest 5 curve progressive."""
    session = session_of(context)
    changes: dict[str, object] = {}
    words = iter(pairs)
    for word in words:
        key, equals, value = word.partition("=")
        takes = allowed(field_of(key))
        changes[key] = value if equals else next(words, None)
        if changes[key] is None:
            raise BadInput(f"{quoted(key)} needs a value: {takes}")
    with session.connect() as client:
        session.change(client, changes, save)


@commands.command("save")
def save_changes(context: typer.Context) -> None:
    """Save the settings in use in the handbrake, so that they outlast an unplug."""
    session = session_of(context)
    with session.connect() as client:
        client.save()
    session.report({"saved": True}, ["Saved."])


@commands.command()
def restart(context: typer.Context) -> None:
    """Save, then restart the board so that a new layout, axis, key, drive or clock applies."""
    session = session_of(context)
    with session.connect() as client:
        running.restart(client)
    session.report({"restarted": True}, ["Restarting; it is back in a few seconds."])
