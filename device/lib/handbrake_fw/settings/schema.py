"""Every setting's name, range and default, and the entries that carry their values.

Settings are a list of nine dicts, the slots: 0 is the device, and 1 to 8 are the profiles.
Slots are never changed in place, so old and new settings can share them.
"""

from __future__ import annotations

from .. import TYPE_CHECKING, const
from .fields import Choice, Field, Flag, Number, Percent, Points, Text
from .sensor_kinds import ANGLE, FORCE, KINDS, VOLTAGE, kind_named, names_measuring

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    Slot = dict[str, Any]
    Slots = list[Slot]

PROFILES = 8
SHORTEST_SPAN = 1000
LONGEST_TURN = 61440  # 337.5°: an angle sensor needs some of its turn to wrap in
WIDEST_DEAD_ZONES = 900  # both together, so that a tenth of the travel is left
SENSORS = tuple([kind.name for kind in KINDS])
LOAD_CELLS = names_measuring(FORCE)

# Versions 0.1 and 0.2 refuse all the settings if `dead_zone_full` is over 40%. So a wider one is
# two entries: 40% under its own number, then the true value under a number that they skip.
_DEAD_ZONE_FULL = const(3)
_WIDE_DEAD_ZONE_FULL = const(12)
_WIDEST_IN_OLD_VERSIONS = const(400)

_PINS = tuple([f"GP{number}" for number in range(48)])
_LOWEST, _HIGHEST = -(1 << 23), (1 << 23) - 1

# A key's code is its HID usage.
KEY = Choice(
    12,
    "key",
    "off",
    ("off",)
    + tuple("abcdefghijklmnopqrstuvwxyz1234567890")
    + ("enter", "escape", "backspace", "tab", "space", "right", "left", "down", "up")
    + ("left_ctrl", "left_shift", "left_alt", "right_ctrl", "right_shift", "right_alt"),
    b"\0" + bytes(range(0x04, 0x2D)) + b"\x4f\x50\x51\x52\xe0\xe1\xe2\xe4\xe5\xe6",
)

DEVICE_FIELDS = (
    Number(1, "active_profile", 1, 1, PROFILES),
    Choice(2, "layout", "standard", ("standard", "linux", "minimal")),
    Choice(3, "axis", "throttle", ("throttle", "rx", "slider")),
    Number(4, "smoothing", 5, 0, 10),
    Flag(5, "hide_drive", False),
    Choice(6, "sensor", "potentiometer", SENSORS, bytes([kind.code for kind in KINDS])),
    Choice(7, "analog_pin", "A0", ("A0", "A1", "A2", "A3", "A4", "A5")),
    Choice(8, "data_pin", "GP4", _PINS),
    Choice(9, "clock_pin", "GP5", _PINS),
    Choice(10, "grip_switch", "off", ("off", "button", "profile", "hold")),
    Choice(11, "grip_pin", "GP6", _PINS),
    KEY,
    Choice(
        13,
        "calibrated_for",
        "none",
        ("none",) + SENSORS,
        bytes([0] + [kind.code + 1 for kind in KINDS]),
    ),
    Number(14, "rest", 0, _LOWEST, _HIGHEST),
    Number(15, "full", 0, _LOWEST, _HIGHEST),
    Number(16, "counts_per_kg", 0, _LOWEST, _HIGHEST),
    Flag(17, "fast_clock", True),
    Flag(18, "bounce_filter", True),
    Number(19, "preload_grams", 0, 0, 50_000),
)

PROFILE_FIELDS = (
    Text(1, "name", "Profile"),
    Percent(2, "dead_zone_rest", 30, 0, 400),
    Percent(_DEAD_ZONE_FULL, "dead_zone_full", 30, 0, 800),
    Points(4, "curve", ((0, 0), (1000, 1000))),
    Flag(5, "invert", False),
    Flag(6, "half_range", False),
    Flag(7, "button", True),
    Percent(8, "button_threshold", 500, 10, 1000),
    Percent(9, "button_hysteresis", 50, 0, 500),
    Percent(10, "output_min", 0, 0, 990),
    Percent(11, "output_max", 1000, 10, 1000),
    # 12 is taken: see _WIDE_DEAD_ZONE_FULL.
)

_DEVICE_FIELD_BY_NUMBER = {field.number: field for field in DEVICE_FIELDS}
_PROFILE_FIELD_BY_NUMBER = {field.number: field for field in PROFILE_FIELDS}
_PROFILE_FIELD_BY_NUMBER[_WIDE_DEAD_ZONE_FULL] = _PROFILE_FIELD_BY_NUMBER[_DEAD_ZONE_FULL]


class SettingError(ValueError):
    """Its two arguments are the slot and the number of the field that was refused."""


def fields_of(slot: int) -> tuple[Field, ...]:
    return PROFILE_FIELDS if slot else DEVICE_FIELDS


def field_numbered(slot: int, number: int) -> Field | None:
    """The field that an entry sets, or None if this version does not know it."""
    if slot > PROFILES:
        return None
    return (_PROFILE_FIELD_BY_NUMBER if slot else _DEVICE_FIELD_BY_NUMBER).get(number)


def defaults() -> Slots:
    slots = [{f.name: f.default for f in fields_of(slot)} for slot in range(PROFILES + 1)]
    for slot in range(1, PROFILES + 1):
        slots[slot]["name"] += f" {slot}"
    return slots


def usb_identity(device: Slot) -> bytes:
    """The part of the settings that counts at start-up, and only then, in four bytes."""
    chosen = [f.pack(device[f.name]) for f in DEVICE_FIELDS if f.number in (2, 3, 5)]
    switches = (device["key"] != "off") + 2 * (not device["fast_clock"])
    return b"".join(chosen) + bytes((switches,))


def encode(slots: Slots, base: Slots | None = None) -> bytes:
    """Entries of (slot, field, length, value): for every field, or those that differ from base."""
    entries = []
    for slot, values in enumerate(slots):
        if base and base[slot] == values:
            continue
        for field in fields_of(slot):
            value = values[field.name]
            if base and base[slot][field.name] == value:
                continue
            number = field.number
            if slot and number == _DEAD_ZONE_FULL and value > _WIDEST_IN_OLD_VERSIONS:
                entries.append(_entry(slot, number, field.pack(_WIDEST_IN_OLD_VERSIONS)))
                number = _WIDE_DEAD_ZONE_FULL
            entries.append(_entry(slot, number, field.pack(value)))
    return b"".join(entries)


def _entry(slot: int, number: int, data: bytes) -> bytes:
    return bytes((slot, number, len(data))) + data


def split_entries(entries: bytes) -> Iterator[tuple[int, int, bytes]]:
    """Each entry's slot, field number and value. Raises SettingError if one is cut short."""
    at = 0
    while at < len(entries):
        if at + 3 > len(entries):
            raise SettingError(0, 0)
        slot, number = entries[at], entries[at + 1]
        start, at = at + 3, at + 3 + entries[at + 2]
        if at > len(entries):
            raise SettingError(slot, number)
        yield slot, number, entries[start:at]


def decode(entries: bytes, base: Slots, skip_unknown: bool = False) -> Slots:
    """New settings: `base` with the entries applied. Raises SettingError unless all are good.

    `skip_unknown` is for entries that another version may have written.
    """
    slots = list(base)
    for slot, number, data in split_entries(entries):
        field = field_numbered(slot, number)
        if not field:
            if skip_unknown:
                continue
            raise SettingError(slot, number)
        try:
            value = field.unpack(data)
        except ValueError:
            raise SettingError(slot, number) from None
        if not field.allows(value):
            raise SettingError(slot, number)
        if slots[slot] is base[slot]:
            slots[slot] = dict(base[slot])
        slots[slot][field.name] = value
    if not calibration_is_sound(slots[0]):
        raise SettingError(0, 15)
    for slot in range(1, PROFILES + 1):
        profile = slots[slot]
        if profile is base[slot]:
            continue
        if not dead_zones_are_sound(profile):
            if not skip_unknown:
                raise SettingError(slot, _DEAD_ZONE_FULL)
            # An old firmware widened the dead zone at rest. This is the one at full that it saw.
            profile["dead_zone_full"] = _WIDEST_IN_OLD_VERSIONS
        if not output_range_is_sound(profile):
            raise SettingError(slot, 11)
    return slots


def calibration_is_sound(device: Slot) -> bool:
    if device["calibrated_for"] == "none":
        return True
    measures = kind_named(device["calibrated_for"]).measures
    rest, full = device["rest"], device["full"]
    if measures == VOLTAGE and not (0 <= rest <= 65535 and 0 <= full <= 65535):
        return False
    if measures == ANGLE and abs(full - rest) > LONGEST_TURN:
        return False
    return bool(abs(full - rest) >= SHORTEST_SPAN)


def dead_zones_are_sound(profile: Slot) -> bool:
    return bool(profile["dead_zone_rest"] + profile["dead_zone_full"] <= WIDEST_DEAD_ZONES)


def output_range_is_sound(profile: Slot) -> bool:
    return bool(profile["output_min"] < profile["output_max"])
