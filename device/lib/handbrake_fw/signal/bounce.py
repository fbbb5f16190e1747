"""Keeps the brake off while a released handle bounces on its rest stop.

    watching ── it falls freely to rest ──▶ landed ── it leaves at once ──▶ flying
       ▲                                     │  ▲                           │  │
       ├──────────── it lies still ──────────┘  └─────── it lands again ────┘  │
       └──────────── it does what only a hand can make it do ──────────────────┘

A bounce leaves rest at once, slower than it came, and then only slows until it falls back. Anything
else is a hand. While it is watching, the filter changes nothing. It works after the report.
Heights and times are as in fall.py.
"""

from __future__ import annotations

from .. import TYPE_CHECKING, const
from ..sensor import NOTHING
from ..stage import stage
from .fall import FallDetector
from .flight import CatchDetector

if TYPE_CHECKING:
    from collections.abc import Callable, Generator

    from ..sensor import Sensor
    from .noise import NoiseMeter
    from .window import Window

_TICKS = const((1 << 29) - 1)
_POSITIONS_A_HEIGHT = const(8)
_AT_REST = const(40)  # 1% of the travel
_CONTACT_MS = const(7)  # on the bumper
_FASTEST_PUMPING = const(36)  # heights of the stroke a second


class BounceFilter:
    """Once `fall.has_landed`, call `ceiling_after(index)` with each reading, until it is 0.

    The next position, from 0 to 32767, is part of the bounce if it is no higher than that ceiling.
    """

    def __init__(
        self, sensor: Sensor, window: Window, noise: NoiseMeter, ms: Callable[[], int]
    ) -> None:
        self._window = window
        self._ms = ms
        self._rate_hz = sensor.rate_hz
        self._contact = _CONTACT_MS * sensor.rate_hz // 1000  # readings
        self.fall = FallDetector(sensor, window, noise)
        self._catch = CatchDetector(self.fall, window, sensor.rate_hz)
        self.reset()

    def reset(self) -> None:
        """Forgets any bounce that is under way."""
        self.ceiling_after = stage(self._ceilings())

    def _ceilings(self) -> Generator[int, int, None]:
        """The inner loop takes one reading at a time, and each `break` goes back to watching.

        The state is in local variables, since attributes are too slow at 125 MHz.
        """
        fall, catch = self.fall, self._catch
        ms, contact = self._ms, self._contact
        while True:
            height = fall.height_at((yield 0))
            catch.measure_spring()
            noise, speed = fall.noise, fall.speed  # `speed` is that of the last landing
            top = self._top_after(fall.top)  # the height that this bounce cannot pass
            # Rule "head start": a reading may come late. No hand leaves rest as fast as this.
            head_start = speed if speed * self._rate_hz > _FASTEST_PUMPING * fall.top else 0
            # From a height to a position: the rest point's offset, and room for noise.
            lift = ((fall.floor - self._window.rest) << 6) // fall.unit + 2 * noise
            longest_flight = min(4 * fall.top // fall.least_speed, self._rate_hz // 7)  # readings
            limit = head_start + max(height, 0)  # the height that it cannot pass yet
            peak = 0  # the greatest height of this flight so far
            age = 0  # readings since it landed, or left
            missed = False  # the last reading was rejected
            is_flying, updated_at = False, ms()
            while top > _AT_REST:
                limit += speed - (speed >> 3)  # half of the energy is 71% of the speed
                if limit > top:
                    limit = top
                # While the guard waits, as at each turn of a load cell, only `top` is known.
                ceiling = _POSITIONS_A_HEIGHT * ((top if missed or fall.blur else limit) + lift)
                reading = fall.readings[(yield ceiling if ceiling > 0 else 1)]

                age += 1
                if reading <= NOTHING:
                    missed = True
                    if age > longest_flight:
                        break
                    continue
                step = ((reading - fall.floor) << 6) // fall.unit - height
                height += step
                before, updated_at = updated_at, ms()
                if missed or ((updated_at - before) & _TICKS) > 2 + 4 * fall.blur:
                    # Rule "late reading": nothing is known of the time before it.
                    missed, step = False, 1
                    limit = max(limit, height)
                    catch.start()
                if height > limit + 2 * noise + _AT_REST:
                    break  # Rule "too fast"
                if not is_flying:
                    limit = head_start + (height if height > 0 else 0)
                    if height > _AT_REST + noise and step > 0:
                        is_flying, age = True, 0
                        peak = height
                        catch.start()
                    elif age > contact and age > self._longest_stay(height, speed):
                        break
                elif height <= _AT_REST or (  # it lands, or will before the next reading
                    -step > noise and height + (step << fall.blur) <= _AT_REST
                ):
                    top -= top >> 3  # Rule "bounces end": hum must not keep the filter busy.
                    if age > contact:  # Rule "a blip is no flight": it may be noise.
                        speed = min(speed, 4 * peak // age + 1)
                        top = min(top, self._top_after(peak))
                    is_flying, age = False, 0
                    limit = head_start + (height if height > 0 else 0)
                elif age > longest_flight:
                    break  # Rule "too long": in much noise, only time shows that a hand holds it.
                elif catch.is_caught(height):
                    break
                elif height > peak:
                    peak = height

    def _top_after(self, peak: int) -> int:
        """Rule "too high": half of the energy takes the lever to 65% of its last height at most."""
        return peak * 4 // 5 + self.fall.noise

    def _longest_stay(self, height: int, speed: int) -> int:
        """Rule "leaves at once": after the contact, and the time for a slow bounce to show."""
        if height > _AT_REST // 2:  # it may be on its way up already
            return self._rate_hz // 17
        to_show = min(5 * (_AT_REST + self.fall.noise) // speed, self._rate_hz // 40)
        return self._contact + 3 * self.fall.blur + to_show
