"""The tables of docs/settings.md, from the firmware's schema."""

from collections.abc import Iterable
from functools import partial

from handbrake_cfg.settings.meanings import CALIBRATION_KEYS, MEANINGS, RESTART_KEYS
from handbrake_cfg.settings.presets import preset_name
from handbrake_cfg.settings.values import allowed, as_text, from_stored
from handbrake_fw.settings.fields import Field
from handbrake_fw.settings.schema import DEVICE_FIELDS, PROFILE_FIELDS, defaults

from .tables import Rows


def default_of(field: Field) -> str:
    device, first_profile, *_ = defaults()
    value = from_stored(field, (device | first_profile)[field.name])
    return f"`{preset_name(value) if isinstance(value, tuple) else as_text(value)}`"


def meaning_of(field: Field) -> str:
    meaning = MEANINGS[field.name]
    if field.name == "key":
        return f"{meaning}. Turning it on or off applies after a restart"
    return f"{meaning}. Applies after a restart" if field.name in RESTART_KEYS else meaning


def settings_table(fields: Iterable[Field]) -> Rows:
    rows = [[f"`{f.name}`", meaning_of(f), allowed(f), default_of(f)] for f in fields]
    return [["Setting", "Meaning", "Values", "Default"], *rows]


TABLES = {
    "profile-settings": partial(settings_table, PROFILE_FIELDS),
    "device-settings": partial(
        settings_table, [field for field in DEVICE_FIELDS if field.name not in CALIBRATION_KEYS]
    ),
    "calibration-settings": partial(
        settings_table, [field for field in DEVICE_FIELDS if field.name in CALIBRATION_KEYS]
    ),
}
