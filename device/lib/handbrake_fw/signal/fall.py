"""Finds the moment at which a lever that was let go lands on its rest stop.

Heights are measured from where the lever really lies, and the travel is 4096. Time is counted in
readings.
"""

from __future__ import annotations

from .. import TYPE_CHECKING, const
from ..sensor import NOTHING
from ..stage import stage

if TYPE_CHECKING:
    from collections.abc import Generator

    from ..sensor import Sensor
    from .noise import NoiseMeter
    from .window import Window

_RING = const(63)  # masks an index into the last 64 readings
_TRAVEL = const(4096)
_AT_REST = const(40)  # 1% of the travel
_LOWEST_FALL = const(120)  # from lower than this, a bounce stays under 2%
_HIGHEST_FALL = const(8 * _TRAVEL)  # keeps every product a small integer
_LOOKS_BACK = (2, 3, 4, 6, 9, 13, 18, 25, 34, 46, 61)  # readings
# The time for the whole height, at the speed of landing.
_FASTEST_ARRIVAL_MS = const(8)
_SLOWEST_ARRIVAL_MS = const(46)


class FallDetector:
    """The caller keeps the latest readings in `readings`, with NOTHING for a rejected one.

    `has_landed(count)` takes the number of the newest reading, modulo 65536. Its low bits are that
    reading's index. Ask while the lever is near rest.
    """

    def __init__(self, sensor: Sensor, window: Window, noise: NoiseMeter) -> None:
        self._window = window
        self._meter = noise
        self._rate_hz = sensor.rate_hz
        # Rule "coarse steps": a still lever can hide its noise inside one step of the sensor.
        self._least_noise = 2 * sensor.resolution  # counts
        # A load cell's converter blurs a landing over the readings on both sides of it.
        self.blur = 1 if sensor.is_load_cell else 0
        self.readings = [NOTHING] * (_RING + 1)  # counts, as a ring
        self.floor = 0  # counts: where the lever lay last
        self.unit = 1  # counts in a 64th of the travel; negative if a pull lowers the reading
        self.noise = 0  # height, peak to peak, at the last landing
        self.top = 0  # the height that the last fall began at
        self.speed = 0  # height a reading, at the end of that fall
        self.least_speed = 0  # the same, less what may be noise
        self.aim()
        self.has_landed = stage(self._landings())

    def aim(self) -> None:
        """Call when the window has changed."""
        self.floor, self.unit = self._window.rest, self._window.span // 64 or 1

    def height_at(self, index: int) -> int:
        """A reading that was rejected is replaced by the one before it, or else counts as rest."""
        reading = self.readings[index]
        if reading <= NOTHING:
            reading = self.readings[index - 1]
        return ((reading - self.floor) << 6) // self.unit if reading > NOTHING else 0

    def _landings(self) -> Generator[bool, int, None]:
        readings, window = self.readings, self._window
        count = height = 0
        rested = 0  # readings in a row near the calibrated rest point
        was_lifted = has_landed = False
        while True:
            before, count = count, (yield has_landed)
            index = count & _RING
            reading, has_landed = readings[index], False
            if (count - before - 1) & 0xFFFF:  # it was far from rest, or bouncing
                height = self.height_at(index - 1)
                was_lifted, rested = height > _LOWEST_FALL, 0
            if reading <= NOTHING:
                continue
            step = ((reading - self.floor) << 6) // self.unit - height
            height += step
            if not was_lifted:
                was_lifted = height > _LOWEST_FALL
            elif step < 0 and height + (step << self.blur) <= _AT_REST:
                has_landed = self._is_free_fall(index, height, step)
                was_lifted = height > _AT_REST
            # Rule "real rest": a lever lies a little to one side of its calibrated rest point.
            rested = rested + 1 if -3 <= (reading - window.rest) // self.unit < 3 else 0
            if rested > (self._rate_hz >> 3):
                rested -= self._rate_hz >> 5
                most = abs(self.unit) >> 4  # so little that the start of a pull does not lift it
                self.floor += max(-most, min(most, (reading - self.floor + 2) >> 2))

    def _is_free_fall(self, index: int, height: int, step: int) -> bool:
        """The lever seems about to touch rest. Looks back at how it came."""
        counts = max(self._meter.measured, self._least_noise)
        self.noise = noise = min((counts << 6) // abs(self.unit), _TRAVEL) + 4
        if height > _AT_REST and -step <= noise:
            return False
        top = self._find_top(index, height)
        for back in _LOOKS_BACK:  # the speed is measured over the lowest third of the fall
            drop = self.height_at(index - back) - height
            if 3 * drop >= top - height:
                break
        if drop <= 0 or not _LOWEST_FALL < top < _HIGHEST_FALL:
            return False
        # Rule "hum is no fall": it swings through rest sooner than any handle, or is known noise.
        if drop * (_FASTEST_ARRIVAL_MS * self._rate_hz // 100) > 10 * top * back or top < 6 * noise:
            return False
        # Rule "arrives fast": a fall of 60 ms lands fast enough to cover its height in 38 ms.
        if (drop + noise) * (_SLOWEST_ARRIVAL_MS * self._rate_hz // 1000) < top * back:
            return False
        if self.blur:  # which hides the two signs below
            # Rule "a glitch is no fall": a load cell's fall shows in three readings at least.
            if self.height_at(index - 2) >= top - top // 32:
                return False
        else:
            # Rule "not slowed": a hand slows the lever before the stop, and a spring does not.
            if 2 * (self.height_at(index - 2) - height + 2 * noise) * back < 3 * drop:
                return False
            # Rule "not steady": only a hand keeps one speed. In a low fall, noise hides that.
            start = index - min((top - height) * back // drop + 1, _RING - 2)
            if top > 50 * noise and self.height_at(start) >= top - top // 32:
                return False
        self.top, self.speed = top, drop // back + 1
        self.least_speed = max(1, (drop - noise // 2) // back + 1)
        return True

    def _find_top(self, index: int, top: int) -> int:
        readings = self.readings
        for back in _LOOKS_BACK:
            if readings[index - back] > NOTHING:
                earlier = ((readings[index - back] - self.floor) << 6) // self.unit
                if earlier < top - 2 * self.noise or back * 16 > self._rate_hz:
                    break
                if earlier > top:
                    top = earlier
        return top
