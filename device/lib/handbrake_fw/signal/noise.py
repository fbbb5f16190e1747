"""Measures how much the reading moves when no hand moves it: noise, hum or vibration.

The readings are cut into blocks of 20 ms, and three blocks make a round. A moving hand does not
pass the same place in all three blocks. So the range that they share is noise, at any frequency
from about 30 Hz up.
"""

from __future__ import annotations

from .. import TYPE_CHECKING, const
from ..stage import stage

if TYPE_CHECKING:
    from collections.abc import Callable, Generator

    from ..sensor import Sensor

_TICKS = const((1 << 29) - 1)
_FAR = const(1 << 25)  # beyond any reading
_SLOWEST_ROUND_MS = const(250)


class NoiseMeter:
    """Give it readings with `update(reading)`."""

    def __init__(self, sensor: Sensor, ms: Callable[[], int]) -> None:
        self._sensor = sensor
        self._ms = ms
        self.max_acceleration = 0  # counts a reading, from one reading to the next
        self.size = 0  # counts, peak to peak
        self.measured = 0  # counts: what `size` would be without `raise_to`
        self.margin = 0  # counts: a step this small may be noise alone
        self.tolerance = 0  # counts: noise and a hand together can change a step by this much
        self.loud = 0  # counts: a larger `size` is interference
        self.limit = 0  # counts: with more noise than this, the lever cannot be read
        self.is_over_limit = False  # for two rounds in a row
        self.middle: int | None = None  # counts: the centre of the noise, if the lever is still
        self.fresh_start: int | None = None  # counts: the centre of new hum, for the smoothing
        self.update = stage(self._rounds((0,) * max(4, sensor.rate_hz // 50)))

    def set_travel(self, span: int) -> None:
        sensor = self._sensor
        # In one millisecond, a hand gains less speed than 2.7% of the travel a millisecond.
        self.max_acceleration = max(sensor.jitter, span * 27 // 1000)
        self.loud = max(sensor.jitter * 3 // 5, span // 50)
        self.limit = max(sensor.default_span, span if sensor.is_load_cell else 0)
        self._set_size(self.size)

    def raise_to(self, size: int) -> None:
        """For noise that was found sooner than a round could measure it."""
        if size > self.size:
            self._set_size(size)

    def _set_size(self, size: int) -> None:
        self.size = size = size if size < self.limit else self.limit
        self.margin = size + (self._sensor.jitter >> 2)
        self.tolerance = self.max_acceleration + size + (size >> 2)

    def _rounds(self, block: tuple[int, ...]) -> Generator[None, int, None]:
        ms = self._ms
        ended_at = ms()
        was_too_wide = False  # in the round before
        size_before_rise = -1  # counts, if `size` leapt in the round before
        while True:
            floor = -_FAR
            ceiling = narrowest = _FAR
            for _ in (1, 2, 3):
                low, high = _FAR, -_FAR
                for _ in block:
                    reading = yield
                    if reading < low:
                        low = reading
                    if reading > high:
                        high = reading
                if low > floor:
                    floor = low
                if high < ceiling:
                    ceiling = high
                if high - low < narrowest:
                    narrowest = high - low

            shared = ceiling - floor if ceiling > floor else 0
            began_at, ended_at = ended_at, ms()
            # In a round that took long, as at ten readings a second, a hand can come and go.
            if ((ended_at - began_at) & _TICKS) > _SLOWEST_ROUND_MS and shared < 5 * self.limit:
                shared = 0
            self.middle = (floor + ceiling) >> 1 if shared else None
            size = 0 if self.is_over_limit else self.size
            if was_too_wide:
                self.is_over_limit = shared > self.limit
            was_too_wide = shared > self.limit
            # Rule "one loud round": if stillness follows it, that was a rebound, and no noise.
            if 0 <= size_before_rise < size and 4 * narrowest < size:
                size = self.measured = size_before_rise
            size_before_rise = size if shared > 4 * size else -1
            # Movement hides noise, so the old size is forgotten more slowly while the lever moves.
            slowness = 3 if 2 * shared >= narrowest else 5
            size += (shared - size) >> slowness
            measured = self.measured + ((shared - self.measured) >> slowness)
            self.measured = measured if measured > shared else shared
            self._set_size(size if size > shared else shared)
