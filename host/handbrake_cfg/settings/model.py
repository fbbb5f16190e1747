"""A handbrake's settings, by key."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from handbrake_fw.settings import schema as firmware
from handbrake_fw.settings.fields import Field
from handbrake_fw.signal.curve import Curve, curve_of

from ..errors import BadInput
from ..text import quoted
from .meanings import HARDWARE_KEYS
from .values import Value, from_stored, to_stored

PROFILES = range(1, firmware.PROFILES + 1)
DEVICE_KEYS = tuple(field.name for field in firmware.DEVICE_FIELDS)
PROFILE_KEYS = tuple(field.name for field in firmware.PROFILE_FIELDS)
WIDEST_DEAD_ZONES = firmware.WIDEST_DEAD_ZONES / 10  # both together, in %

_PLACES: dict[str, tuple[int, Field]] = {
    f"profile.{slot}.{field.name}" if slot else field.name: (slot, field)
    for slot in range(firmware.PROFILES + 1)
    for field in firmware.fields_of(slot)
}
_KEY_WITH_PROFILE_NAME = re.compile(r"profile\.(.+)\.([\w-]+)", re.IGNORECASE)


class Settings(Mapping[str, Value]):
    """All settings, read-only. `Settings()` is the defaults.

    Keys are `smoothing` for the device and `profile.2.curve` for a profile. A bare `curve` means
    the active profile's. A profile's name works wherever its number does: `profile.Drift.curve`,
    or `{"active_profile": "Drift"}`.
    """

    def __init__(self) -> None:
        self._slots: list[dict[str, Any]] = firmware.defaults()

    def __getitem__(self, key: str) -> Value:
        try:
            slot, field = _PLACES.get(key) or _PLACES[_resolve(key, self)]
        except BadInput:
            raise KeyError(key) from None
        return from_stored(field, self._slots[slot][field.name])

    def __iter__(self) -> Iterator[str]:
        return iter(_PLACES)

    def __len__(self) -> int:
        return len(_PLACES)

    def __eq__(self, other: object) -> bool:
        return self._slots == other._slots if isinstance(other, Settings) else NotImplemented

    def __repr__(self) -> str:
        return f"Settings().changed({differences(Settings(), self)!r})"

    def changed(self, changes: Mapping[str, object]) -> "Settings":
        """A copy with the changes made. Values may be text. Raises BadInput if any is bad."""
        slots = [dict(slot) for slot in self._slots]
        new = _with_slots(slots)
        # New names and a switch of profile go first, since the other keys may depend on them.
        for key in sorted(changes, key=_turn_of):
            name, value = _resolve(key, new), changes[key]
            if name == "active_profile" and _is_profile_name(value, new):
                value = find_profile(new, str(value))
            slot, field = _PLACES[name]
            slots[slot][field.name] = to_stored(key, field, value)
        _check_together(new)
        return new


def _turn_of(key: str) -> int:
    name = _tidy(key)
    if name in _PLACES and name.endswith(".name"):
        return 0
    return 1 if name == "active_profile" else 2


def _is_profile_name(value: object, settings: Settings) -> bool:
    """Whether it is any text but a number. A number that is some profile's name counts too."""
    if not isinstance(value, str):
        return False
    return not re.fullmatch(r"[\s\d.,+-]*", value) or bool(_profiles_called(settings, value))


def _check_together(settings: Settings) -> None:
    """The rules that span more than one setting."""
    device = settings._slots[0]
    if not firmware.calibration_is_sound(device):
        raise BadInput(
            f"rest and full must be at least {firmware.SHORTEST_SPAN} apart, from 0 to "
            f"65535 for an analog sensor, and at most {firmware.LONGEST_TURN} apart for an "
            f"AS5600, not {device['rest']} and {device['full']}"
        )
    for number in PROFILES:
        tenths = settings._slots[number]
        if not firmware.dead_zones_are_sound(tenths):
            raise BadInput(
                f"dead_zone_rest and dead_zone_full must add up to {WIDEST_DEAD_ZONES:g}% or less, "
                f"to leave a tenth of the travel. Profile {number} would have "
                f"{tenths['dead_zone_rest'] / 10:g}% and {tenths['dead_zone_full'] / 10:g}%"
            )
        if not firmware.output_range_is_sound(tenths):
            raise BadInput(
                f"output_min must be less than output_max. Profile {number} would have "
                f"{tenths['output_min'] / 10:g}% and {tenths['output_max'] / 10:g}%"
            )


def _tidy(key: object) -> str:
    return str(key).strip().lower().replace("-", "_")


def _split_named(key: str) -> tuple[str, str] | None:
    """`profile.Drift.curve` gives the profile's name and the bare key. Other keys give None."""
    match = _KEY_WITH_PROFILE_NAME.fullmatch(str(key).strip())
    if match and _tidy(match[2]) in PROFILE_KEYS and _tidy(key) not in _PLACES:
        return match[1], _tidy(match[2])
    return None


def _resolve(key: str, settings: Settings) -> str:
    if key in _PLACES:
        return key
    named = _split_named(key)
    if named and _is_profile_name(named[0], settings):
        return full_key(named[1], find_profile(settings, named[0]))
    return full_key(key, active_profile(settings))


def value_of(settings: Settings, key: str) -> Value:
    """Like `settings[key]`, but a wrong key raises BadInput, which says what is wrong."""
    return settings[_resolve(key, settings)]


def full_key(key: str, profile: int) -> str:
    """The key as `Settings` lists it, with a bare profile key taken to mean `profile`'s."""
    name = _tidy(key)
    if name in PROFILE_KEYS:
        return f"profile.{profile}.{name}"
    if name in _PLACES:
        return name
    last = name.rpartition(".")[2]
    if last in PROFILE_KEYS:
        hint = f"write profile.N.{last}, with N from 1 to {firmware.PROFILES}"
    elif close := difflib.get_close_matches(last[:40], DEVICE_KEYS + PROFILE_KEYS, n=1):
        hint = f"did you mean {close[0]}?"
    else:
        hint = "the keys are " + ", ".join(DEVICE_KEYS + PROFILE_KEYS)
    raise BadInput(f"there is no setting {quoted(key)}: {hint}")


def field_of(key: str) -> Field:
    named = None if key in _PLACES else _split_named(key)
    return _PLACES[full_key(named[1] if named else key, 1)][1]


def differences(old: Settings, new: Settings) -> dict[str, Value]:
    """The new value of each setting that differs."""
    return {
        key: from_stored(field, new._slots[slot][field.name])
        for key, (slot, field) in _PLACES.items()
        if old._slots[slot][field.name] != new._slots[slot][field.name]
    }


def profile_values(settings: Settings, profile: int) -> dict[str, Value]:
    return {key: settings[f"profile.{profile}.{key}"] for key in PROFILE_KEYS}


def as_profile(values: Mapping[str, object], profile: int) -> dict[str, object]:
    """Bare profile keys, turned into changes to one profile."""
    return {f"profile.{profile}.{key}": value for key, value in values.items()}


def without_hardware(changes: Mapping[str, object]) -> dict[str, object]:
    """The changes that leave a handbrake's sensor, pins and calibration as they are."""
    return {key: value for key, value in changes.items() if key not in HARDWARE_KEYS}


def defaults_keeping(settings: Settings, keys: Iterable[str]) -> Settings:
    return Settings().changed({key: settings[key] for key in keys})


def active_profile(settings: Settings) -> int:
    return int(settings._slots[0]["active_profile"])


def find_profile(settings: Settings, which: str, among: Iterable[int] = PROFILES) -> int:
    """The number of the profile with this number or name. Raises BadInput if there is not one."""
    numbers = list(among)
    matches = [n for n in numbers if which.strip() == str(n)] or [
        n for n in _profiles_called(settings, which) if n in numbers
    ]
    if len(matches) == 1:
        return matches[0]
    if matches:
        raise BadInput(
            f"profiles {' and '.join(map(str, matches))} have the same name, {quoted(which)}: "
            "give the number instead"
        )
    if which.strip().lstrip("+-").isdecimal() and numbers == list(PROFILES):
        raise BadInput(f"the profile must be from 1 to {PROFILES[-1]}, not {quoted(which)}")
    raise BadInput(
        f"no profile is called {quoted(which)}. The profiles are: {profile_list(settings, numbers)}"
    )


def profile_list(settings: Settings, numbers: Iterable[int] = PROFILES) -> str:
    return ", ".join(f"{n} {quoted(settings[f'profile.{n}.name'])}" for n in numbers)


def _profiles_called(settings: Settings, name: str) -> list[int]:
    wanted = unicodedata.normalize("NFC", name).strip().casefold()
    return [n for n in PROFILES if settings._slots[n]["name"].casefold() == wanted]


def firmware_curve(settings: Settings, profile: int) -> Curve:
    """The very table that the board uses: `.brake(lever)`, both from 0 to 32767."""
    return curve_of(settings._slots[profile])


def encode_changes(old: Settings, new: Settings) -> bytes:
    return firmware.encode(new._slots, old._slots)


def decode(entries: bytes) -> Settings:
    """Entries that a newer firmware added are left out."""
    return _with_slots(firmware.decode(entries, firmware.defaults(), skip_unknown=True))


def _with_slots(slots: list[dict[str, Any]]) -> Settings:
    settings = Settings()
    settings._slots = slots
    return settings
