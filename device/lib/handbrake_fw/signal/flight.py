"""Tells a lever in free flight from one that a hand has caught.

The spring bends a free flight towards rest by a known amount. A hand that holds the lever, or pulls
it, takes that bend away. Heights and times are as in fall.py.

The bend is measured over seven equal blocks of readings: how far do the five in the middle lie
above the two at the ends? That sees through noise nearly as well as fitting a parabola would.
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
_RING = const(63)  # masks an index into the last 64 sums


class CatchDetector:
    """Call `start` when the lever leaves rest, and then `is_caught(height)` with each reading."""

    def __init__(self, fall: FallDetector, window: Window, rate_hz: int) -> None:
        self._fall = fall
        self._straightened = window.wide_codes.straightened
        self._usual_block = usual = max(1, rate_hz // 250)  # readings; seven of them take 28 ms
        # Short blocks see a firm hand sooner, and long ones see a gentle hand through noise.
        self._blocks = (usual, max(1, usual // 2), usual, (3 * usual + 1) // 2)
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
        """Rule "only slows": a flight that bends less than the spring would make it is held."""
        fall, sums, usual_block = self._fall, self._sums, self._usual_block
        is_caught = False
        while True:
            height = yield is_caught
            # Rule "wide codes": left as they are, they would look like a push.
            reading = fall.floor + (((height >> 3) * fall.unit) >> 3)
            height += ((self._straightened(reading << 4) - (reading << 4)) << 2) // fall.unit
            self._count = count = self._count + 1
            sums[count & _RING] = total = sums[(count - 1) & _RING] + height
            block = self._blocks[count & 3]
            if 7 * block > count:
                block = count // 7
            if not block:
                is_caught = False
                continue
            middle_end = sums[(count - block) & _RING]
            middle_start = sums[(count - 6 * block) & _RING]
            oldest = middle_start - sums[(count - 7 * block) & _RING]
            middle, newest = middle_end - middle_start, total - middle_end
            bend = 2 * middle - 5 * (newest + oldest)
            stretch = (middle // (5 * block) + _SLACK) >> 4
            expected = (((self._stiffness * stretch) >> 8) * 35 * block * block * block) >> 8
            # Noise can hide some of the bend. The usual block is the last one that answers in
            # time, so it gives noise less benefit of the doubt than the others do.
            noise = (fall.noise * (block + 4) * (3 if block == usual_block else 4)) >> 1
            # A reading that comes late can hide some too.
            lateness = 5 * (newest - oldest if newest > oldest else oldest - newest) // (6 * block)
            is_caught = bend < expected - noise - lateness and (bend < noise or 4 * bend < expected)
