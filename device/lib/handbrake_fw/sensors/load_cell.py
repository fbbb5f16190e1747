"""What the 24-bit load cell converters have in common, and how they go wrong."""

from __future__ import annotations

from .. import TYPE_CHECKING, const
from ..sensor import NOTHING, STUCK, WILD, Sensor

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

_TICKS = const((1 << 29) - 1)
_MOST_REPEATS = const(8)  # with noise of only 5 counts, that comes once in four years
_LONGEST_OVERLOAD_MS = const(30_000)


class LoadCell(Sensor):
    default_span = 250_000  # about 2.5 kg on a 1 mV/V, 20 kg cell at a gain of 128
    jitter = 2000
    top_speed = 200_000  # from nothing to the converter's limit in 40 ms
    is_load_cell = True


def checked_readings(cell: Sensor, ms: Callable[[], int]) -> Iterator[int]:
    """The cell's readings, less those that cannot be conversions. True ones always have noise."""
    read = cell.read
    previous = plausible = NOTHING
    repeats = changed_at = 0
    while True:
        reading = read()
        if reading <= NOTHING:
            yield reading
            continue
        if reading == previous:
            repeats += 1
        else:
            previous, repeats = reading, 0
            changed_at = ms()
        if not cell.rail_low < reading < cell.rail_high:
            is_stuck = ((ms() - changed_at) & _TICKS) > _LONGEST_OVERLOAD_MS
            yield STUCK if is_stuck else reading
        elif ((reading + 1) & 0xFFE) == 0 and abs(reading - plausible) > cell.jitter:
            # A frame that went wrong part way ends in all ones, or all zeros.
            yield STUCK if repeats > 1 else WILD
        elif repeats:
            yield STUCK if repeats >= _MOST_REPEATS else NOTHING
        else:
            plausible = reading
            yield reading
