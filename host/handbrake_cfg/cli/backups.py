"""Commands that go back to earlier settings: undo, restore and reset."""

from typing import Annotated

import typer

from ..device.client import Client
from ..errors import BadInput, HandbrakeError
from ..settings.backups import Save, backups_of, saves_of
from ..settings.changes import real_differences, summary
from ..settings.meanings import SENSOR_KEYS
from ..settings.model import Settings, defaults_keeping, differences
from .session import Yes, listed_changes, session_of

commands = typer.Typer()


@commands.command()
def undo(context: typer.Context) -> None:
    """Take back the last saved change. Run it again to take back the one before."""
    session = session_of(context)
    with session.connect() as client:
        in_use, old = client.settings(), client.settings(saved=True)
        changed = client.undo()
        if not changed:
            raise HandbrakeError("nothing to undo: this PC knows of no earlier saved change")
        new = old.changed(changed)
        lines = ["Undid the last saved change:"]
        lines += [f"  {line}" for line in listed_changes(old, new)]
        lines.append(f"Saved.{_way_back(client, old)}")
        if unsaved := real_differences(new, client.settings()):
            lines.append(f"Still in use, and still not saved: {', '.join(unsaved)}.")
        data = {"changed": changed, "before": {key: old[key] for key in changed}, "saved": True}
        session.report_change(client, in_use, data, lines)


@commands.command()
def restore(
    context: typer.Context,
    number: Annotated[
        int | None,
        typer.Argument(help="The backup's number in `restore --list`. The default is the newest."),
    ] = None,
    show: Annotated[
        bool, typer.Option("--list", help="List the backups, with what each save changed.")
    ] = False,
    yes: Yes = False,
) -> None:
    """Bring back all settings from a backup. This PC keeps one of each save."""
    session = session_of(context)
    with session.connect() as client:
        if show:
            saves = saves_of(client.serial)
            lines = [f"{s.backup.number:>4}  {s.backup.when}  {_what_changed(s)}" for s in saves]
            lines.append(f"They are in {saves[0].backup.path.parent}" if saves else "No backups.")
            session.report([_as_json(save) for save in saves], lines)
            return
        backups = backups_of(client.serial)
        if not backups:
            raise HandbrakeError(
                f"this PC has no backup of {client.serial}: import an exported file instead"
            )
        chosen = next((backup for backup in backups if number in (None, backup.number)), None)
        if not chosen:
            raise BadInput(
                f"the backup must be from {backups[-1].number} to {backups[0].number}, not {number}"
            )
        old, new = client.settings(), chosen.load()
        if _unsaved_changes_lost(client, new):
            session.ask_before_replacing("The unsaved changes would be lost. Go on?", old, new, yes)
        session.say(f"Restoring the backup of {chosen.when}.")
        session.change(client, new, save=True)
        if number is None and new == old:
            session.say("To take back the last saved change, run `handbrake-cfg undo`.")


@commands.command()
def reset(
    context: typer.Context,
    keep_calibration: Annotated[
        bool,
        typer.Option(
            "--keep-calibration", help="Keep this handbrake's sensor, its pins and its calibration."
        ),
    ] = False,
    yes: Yes = False,
) -> None:
    """Put every setting back to its default. `undo` brings the saved settings back."""
    session = session_of(context)
    with session.connect() as client:
        defaults = defaults_keeping(client.settings(), SENSOR_KEYS if keep_calibration else ())
        warning = "The unsaved changes would be lost. " * _unsaved_changes_lost(client, defaults)
        session.confirm(f"{warning}Put every setting back to its default?", yes)
        session.change(client, defaults, save=True)


def _unsaved_changes_lost(client: Client, new: Settings) -> bool:
    """No backup holds them, so no undo could bring them back."""
    in_use = client.settings()
    saved = client.settings(saved=True) if client.status().unsaved else in_use
    return any(new[key] != value for key, value in real_differences(saved, in_use).items())


def _way_back(client: Client, undone: Settings) -> str:
    for backup in backups_of(client.serial)[:3]:  # an undo adds at most two
        if backup.try_to_load() == undone:
            return f" `handbrake-cfg restore {backup.number}` brings the change back."
    return ""


def _what_changed(save: Save) -> str:
    if not save.after:
        return "this backup cannot be read"
    return summary(save.before, save.after) if save.before else "the one before it is not kept"


def _as_json(save: Save) -> dict[str, object]:
    backup, old, new = save.backup, save.before, save.after
    changed = before = None
    if old and new:
        changed = real_differences(old, new) or differences(old, new)
        before = {key: old[key] for key in changed}
    return {
        "number": backup.number,
        "time": backup.when,
        "file": str(backup.path),
        "changed": changed,
        "before": before,
    }
