"""What differs between two sets of settings, in words."""

from collections.abc import Callable

from .meanings import CALIBRATION_KEYS
from .model import PROFILE_KEYS, PROFILES, Settings, differences
from .presets import preset_name
from .values import Value, as_text

_MOST_SPELT_OUT = 2


def real_differences(old: Settings, new: Settings) -> dict[str, Value]:
    """Like `differences`, but a switch of profile does not count."""
    return {key: value for key, value in differences(old, new).items() if key != "active_profile"}


def tuning_replaced(old: Settings, new: Settings) -> list[str]:
    """The keys that change, and that did not have their default value before."""
    tuned = real_differences(Settings(), old)
    return [key for key in differences(old, new) if key in tuned]


def change_line(key: str, old: Settings, new: Settings) -> str:
    return f"{key}: {_short_text(old[key])} -> {_short_text(new[key])}"


def change_lines(old: Settings, new: Settings) -> list[str]:
    return [change_line(key, old, new) for key in differences(old, new)]


def summary(
    old: Settings,
    new: Settings,
    spell_out: Callable[[str, Settings, Settings], str] = change_line,
    name: Callable[[str], str] = str,
) -> str:
    """One line. A few changes are spelt out with their values, and more are only named."""
    keys = list(real_differences(old, new) or differences(old, new))
    if len(keys) <= _MOST_SPELT_OUT:
        return "; ".join(spell_out(key, old, new) for key in keys) or "no change"
    device = [key for key in keys if not key.startswith("profile.")]
    parts = list(dict.fromkeys(name("calibration" if k in CALIBRATION_KEYS else k) for k in device))
    profiles_by_names: dict[str, list[str]] = {}
    for number in PROFILES:
        if names := [name(key) for key in PROFILE_KEYS if f"profile.{number}.{key}" in keys]:
            profiles_by_names.setdefault(", ".join(names), []).append(str(number))
    for changed, numbers in profiles_by_names.items():
        parts.append(f"profile{'s' * (len(numbers) > 1)} {', '.join(numbers)}: {changed}")
    return "; ".join(parts)


def _short_text(value: Value) -> str:
    if isinstance(value, tuple) and preset_name(value) != "custom":
        return preset_name(value)
    return as_text(value)
