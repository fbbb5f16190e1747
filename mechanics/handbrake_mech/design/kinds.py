"""The one table of the kinds of frame, force unit and sensor, and the keys that choose one.

Each kind is a folder whose kind.py has a KIND, as core.mechanisms describes. It is imported when a
design first needs it, so nothing else has to name it.
"""

from dataclasses import dataclass

from .keys import text

FRAMES = {"steel": "frames.steel", "printed": "frames.printed"}
FORCE_UNITS = {"strut": "strut", "cam": "cam"}
SENSORS = {"pot": "sensors.pot", "load_cell": "sensors.load_cell", "as5600": "sensors.as5600"}


def _one_of(kinds: dict[str, str]) -> str:
    *others, last = (f'"{name}"' for name in kinds)
    return f"{', '.join(others)} or {last}" if others else last


@dataclass(frozen=True)
class KitChoice:
    """Which kit is built."""

    frame: str = text("steel", f"which kit is built: {_one_of(FRAMES)}", *FRAMES)


@dataclass(frozen=True)
class Sensor:
    """What reads the handle."""

    kind: str = text("pot", f"which sensor: {_one_of(SENSORS)}", *SENSORS)
