"""Finds hum that is too strong for the guard to let through.

The noise meter sees only accepted readings, so it would measure such hum late, or never. This sees
every reading for a while after a jump. Hum swings evenly about a centre and never rests. Dropouts
go to one side, with the lever's own steady reading in between.
"""

from __future__ import annotations

from .. import TYPE_CHECKING, const
from ..stage import stage

if TYPE_CHECKING:
    from collections.abc import Generator

_SHORT_WATCH = const(6)  # readings
_LONG_WATCH = const(24)
_LONGEST_WATCH = const(48)


class HumDetector:
    """After `watch_from`, call `finds_hum(reading)` with each reading while `is_watching`."""

    def __init__(self) -> None:
        self.is_watching = False
        self._start = 0  # counts: where the lever was before the jump
        self.size = 0  # counts, peak to peak, of the hum that was found
        self.middle = 0  # counts: its centre
        self.finds_hum = stage(self._findings())

    def watch_from(self, reading: int) -> None:
        if not self.is_watching:
            self.is_watching, self._start = True, reading

    def _findings(self) -> Generator[bool, int, None]:
        found = False
        while True:
            reading = yield found
            start = previous = low = high = self._start
            total = 0  # counts above `start`, added up
            distance = 0  # counts: all steps added up, whichever way they went
            readings = flat_steps = 0
            while True:
                step = reading - previous if reading > previous else previous - reading
                if reading < low:
                    low = reading
                elif reading > high:
                    high = reading
                size, middle = high - low, (high + low) >> 1
                total, distance = total + reading - start, distance + step
                readings, previous = readings + 1, reading
                if step <= (size >> 5):
                    flat_steps += 1
                found = is_new = False
                # Rule "hum never rests": a quarter of its steps at most are flat.
                if distance >= 2 * size and readings >= _SHORT_WATCH and 4 * flat_steps <= readings:
                    # Rule "new hum": one swing up and one down, equally far from a still lever.
                    is_new = 8 * abs(middle - start) < size
                    # Rule "lasting hum": if it began while the lever moved, more swings are needed.
                    has_lasted = readings >= _LONG_WATCH and distance > 3 * size
                    is_even = 8 * abs(middle - start - total // readings) < size
                    found = is_new or (has_lasted and is_even)
                if found or readings >= _LONGEST_WATCH or 4 * flat_steps > _LONGEST_WATCH:
                    break
                reading = yield False
            self.is_watching = False
            self.size, self.middle = size, start if is_new else middle
