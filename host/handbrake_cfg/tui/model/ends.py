"""The curve's two ends. Across, an end is the edge of a dead zone. Up, it is the brake there."""

from enum import Enum
from typing import cast

from handbrake_fw.settings.fields import Percent

from ...settings.model import WIDEST_DEAD_ZONES, Settings, field_of

_NARROWEST_OUTPUT = 1.0  # % between the bite point and the cap
_PAIRS = {
    "dead_zone_rest": "dead_zone_full",
    "dead_zone_full": "dead_zone_rest",
    "output_min": "output_max",
    "output_max": "output_min",
}


class End(Enum):
    """Each has its dead zone's key, and its brake's."""

    START = "dead_zone_rest", "output_min"
    FINISH = "dead_zone_full", "output_max"


def place_of(end: End, settings: Settings, profile: int) -> tuple[float, float]:
    """In % of the whole travel, and of full brake."""
    zone, brake = (cast(float, settings[f"profile.{profile}.{name}"]) for name in end.value)
    return zone if end is End.START else round(100 - zone, 1), brake


def moved_end(
    end: End, settings: Settings, profile: int, lever: float | None, brake: float | None
) -> dict[str, float]:
    """The changes that move an end as far toward this place as it can go. None is for no move."""
    zone = lever if lever is None or end is End.START else 100 - lever
    return {
        f"profile.{profile}.{name}": nearest_allowed(name, value, settings, profile)
        for name, value in zip(end.value, (zone, brake), strict=True)
        if value is not None
    }


def nearest_allowed(name: str, percent: float, settings: Settings, profile: int) -> float:
    """A percentage, kept within its own range and clear of the setting at the other end."""
    field = cast(Percent, field_of(name))
    low, high = field.low / 10, field.high / 10
    if name in _PAIRS:
        own, other = (cast(float, settings[f"profile.{profile}.{n}"]) for n in (name, _PAIRS[name]))
        if name == "output_min":
            high = min(high, max(own, other - _NARROWEST_OUTPUT))
        elif name == "output_max":
            low = max(low, min(own, other + _NARROWEST_OUTPUT))
        else:
            high = min(high, WIDEST_DEAD_ZONES - other)
    return round(min(max(percent, low), high), 1)
