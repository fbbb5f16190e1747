"""Tells a lever in free flight from one that a hand has caught.

The spring bends a free flight towards rest by a known amount. A hand that holds the lever, or pulls
it, takes that bend away. Heights and times are as in fall.py.
"""

from __future__ import annotations

from .. import TYPE_CHECKING, const
from ..stage import stage

if TYPE_CHECKING:
    from collections.abc import Generator

    from .fall import FallDetector
    from .window import Window

_TRAVEL = const(4096)
_SLACK = const(1024)  # the spring is taken to be slack this far past rest
_RING = const(31)  # masks an index into the last 32 sums


class CatchDetector:
    """Call `start` when the lever leaves rest, and then `is_caught(height)` with each reading."""

    def __init__(self, fall: FallDetector, window: Window, rate_hz: int) -> None:
        self._fall = fall
        self._straightened = window.wide_codes.straightened
        # Readings: long blocks see a gentle hand through noise, and short ones a firm hand sooner.
        self._blocks = (rate_hz // 250, rate_hz // 105)
        self._sums = [0] * (_RING + 1)  # the flight's heights added up, as a ring
        self._count = 0  # readings in this flight
        self._stiffness = 0  # the spring slows the lever by this times (height + _SLACK), over 2²⁰
        self.is_caught = stage(self._verdicts())

    def measure_spring(self) -> None:
        """From the fall that has just ended."""
        speed, top = min(self._fall.least_speed, _TRAVEL), self._fall.top
        mean_deceleration = min(16 * speed * speed // top, 1 << 13)  # in 32nds
        self._stiffness = (mean_deceleration << 15) // (top // 2 + _SLACK)

    def start(self) -> None:
        self._count = self._sums[0] = 0

    def _verdicts(self) -> Generator[bool, int, None]:
        """Rule "only slows": compares the mean heights of the last three blocks of readings."""
        fall, sums = self._fall, self._sums
        is_caught = False
        while True:
            height = yield is_caught
            # Rule "wide codes": left as they are, they would look like a push.
            reading = fall.floor + (((height >> 3) * fall.unit) >> 3)
            height += ((self._straightened(reading << 4) - (reading << 4)) << 2) // fall.unit
            self._count = count = self._count + 1
            sums[count & _RING] = total = sums[(count - 1) & _RING] + height
            block = self._blocks[count & 1]
            if 3 * block > count:
                block = count // 3
            if block < 3 - fall.blur:
                is_caught = False
                continue
            one_back, two_back = sums[(count - block) & _RING], sums[(count - 2 * block) & _RING]
            newest, middle = total - one_back, one_back - two_back
            oldest = two_back - sums[(count - 3 * block) & _RING]
            bend, stretch = 2 * middle - newest - oldest, (middle // block + _SLACK) >> 4
            expected = (((self._stiffness * stretch) >> 8) * block * block * block) >> 8
            # Noise can hide some of the bend. So can a block that comes one reading late.
            noise = (fall.noise * (block + 8)) >> 1
            lateness = (newest - oldest if newest > oldest else oldest - newest) // (2 * block)
            is_caught = bend < expected - noise - lateness and (bend < noise or 4 * bend < expected)
