"""Import, export and restore."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from textual.app import App

from ...errors import BadInput
from ...settings.backups import Backup, Save, saves_of
from ...settings.model import without_hardware
from ...settings.settings_file import SettingsFile, write_settings
from ...text import printable
from ..model.tuner import Tuner
from ..wording import profile_title, summary_text
from .file_picker import FilePicker
from .pick import Pick
from .review import Review

_Choices = dict[str, Mapping[str, object]]  # each choice's label, and its changes


def export_file(app: App[Any], tuner: Tuner, profile: int | None) -> None:
    """One profile, or with None all the settings."""
    name = str(tuner.settings[f"profile.{profile}.name"]) if profile else "handbrake"
    stem = re.sub(r"\W+", "-", name).strip("-").lower() or "profile"
    what = f"profile {profile_title(tuner.settings, profile)}" if profile else "all settings"

    def write(path: Path | None) -> None:
        try:
            if path:
                write_settings(path, tuner.settings, profile)
                tuner.folder = path.parent
                tuner.say(f"Exported {what} to {printable(str(path.absolute()))}.")
        except BadInput as error:
            tuner.complain(error)

    def chosen(found: tuple[Path, bool] | None) -> None:
        if found and found[1]:
            text = f"{printable(str(found[0]))} is there already."
            choices: dict[Path | None, str] = {None: "Cancel", found[0]: "Replace"}
            app.push_screen(Pick[Path | None]("Replace it?", text, choices), write)
        elif found:
            write(found[0])

    def named(path: Path) -> tuple[Path, bool]:
        """The path, with the ending that the picker lists, and whether it is taken."""
        path = path if path.suffix else path.with_name(f"{path.name}.toml")
        return path, path.exists()

    text = "Name the file, and choose its folder."
    app.push_screen(FilePicker(f"Export {what}", text, tuner.folder, f"{stem}.toml", named), chosen)


def import_profile(app: App[Any], tuner: Tuner, profile: int) -> None:
    """One of the file's profiles replaces `profile`, and nothing else changes."""
    _import(app, tuner, profile, whole=False)


def import_all(app: App[Any], tuner: Tuner) -> None:
    """A file of one profile replaces the profile in use."""
    _import(app, tuner, tuner.profile, whole=True)


def _import(app: App[Any], tuner: Tuner, profile: int, whole: bool) -> None:
    target = profile_title(tuner.settings, profile)

    def read(path: Path) -> tuple[SettingsFile, str, _Choices]:
        file = SettingsFile(path)
        changes, names = file.changes(profile), file.profiles()
        tuner.folder = path.parent
        if whole and not all(key.startswith(f"profile.{profile}.") for key in changes):
            return file, "Which part of the file do you want?", _parts(changes)
        if not names:
            raise BadInput("this file holds no profile: import it on the Device page")
        if len(names) == 1:
            ((number, name),) = names.items()
            only: _Choices = {printable(name): file.one_profile(str(number), profile)}
            return file, f"This profile replaces {target}.", only
        choices: _Choices = {
            printable(f"{number}: {name}"): file.one_profile(str(number), profile)
            for number, name in names.items()
        }
        return file, f"Which of the file's profiles replaces {target}?", choices

    def review(found: tuple[SettingsFile, str, _Choices] | None) -> None:
        if not found:
            return
        file, text, choices = found

        def use(label: str | None) -> None:
            if label:
                tuner.replace(choices[label], f"Imported. {file.warning or ''}".strip())

        labels = {label: label for label in choices}
        app.push_screen(Review(tuner, "Import", text, labels, choices.__getitem__), use)

    text = "Choose a file. Next you will see what would change."
    title = "Import" if whole else f"Import into {target}"
    app.push_screen(FilePicker(title, text, tuner.folder, "", read), review)


def _parts(changes: Mapping[str, object]) -> _Choices:
    profiles = {key: value for key, value in changes.items() if key.startswith("profile.")}
    return {
        "All but my sensor, pins and calibration": without_hardware(changes),
        "Only the profiles": profiles,
        "Everything, with the file's sensor and calibration": changes,
    }


def restore_backup(app: App[Any], tuner: Tuner) -> None:
    saves = {s.backup: s for s in saves_of(tuner.device.serial)} if tuner.device else {}
    if not saves:
        tuner.say("This PC has no backup of this handbrake yet. Each save makes one.")
        return

    def chosen(backup: Backup | None) -> None:
        try:
            if backup and tuner.edit(backup.load()):
                tuner.save(lambda: tuner.say(f"Restored the backup of {backup.when}, and saved."))
        except BadInput as error:
            tuner.complain(error)

    labels = {backup: f"{backup.when}  {_what_changed(save)}" for backup, save in saves.items()}
    text = "This PC keeps a copy of each save. The one you pick replaces everything."
    app.push_screen(Review(tuner, "Restore a backup", text, labels, Backup.load), chosen)


def _what_changed(save: Save) -> str:
    if not save.after:
        return "cannot be read"
    return summary_text(save.before, save.after) if save.before else ""
