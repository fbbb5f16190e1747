"""Tells a fast hand from a glitch or a broken wire, for a load cell.

A converter makes few readings, and its filter spreads every change over four of them. So even a
break climbs to the limit. A hand's climb is the slower of the two.
"""

from __future__ import annotations

from .. import TYPE_CHECKING

if TYPE_CHECKING:
    from ..sensor import Sensor
    from .jump import JumpTracker
    from .noise import NoiseMeter


class ClimbDetector:
    def __init__(self, jump: JumpTracker, noise: NoiseMeter, sensor: Sensor) -> None:
        self._jump = jump
        self._noise = noise
        self._sensor = sensor
        self.begin(0, 0, 0)

    def begin(self, speed: int, speed_before: int, mean_speed: int) -> None:
        self._step = speed  # counts: the latest step
        self._step_before = speed_before  # counts
        self._readings = 0  # since the jump

    def is_hand(self, reading: int) -> bool:
        """Call with each reading, after the jump tracker has had it."""
        first, second = self._step_before, self._step
        third = self._jump.step
        self._step_before, self._step = second, third
        self._readings += 1
        if second < 0:
            first, second = -first, -second
            third = -third
        # Rule "keeps climbing": the filter cannot stop dead, but two equal glitches do.
        if third <= (second >> 3):
            return False
        # Rule "one reading is a glitch": but the limit cuts a climb short, so it cannot wait there.
        if self._readings < 2 and self._sensor.rail_low < reading < self._sensor.rail_high:
            return False
        is_gentle = self._readings == 2 and self._is_gentle(second, third)
        return is_gentle or _is_slower_than_a_break(first - self._noise.margin, second, third)

    def _is_gentle(self, first: int, second: int) -> bool:
        """Rule "gentle climb": two steps are enough if they are far smaller than a break's."""
        top_step = self._sensor.top_speed * max(1, min(self._jump.gap_ms, 1000))
        return max(first, second) <= top_step and second <= max(4 * first, top_step * 2 // 5)


def _is_slower_than_a_break(first: int, second: int, third: int) -> bool:
    """Rule "slower than a break": judges three steps in a row, whatever their size.

    A sudden change gives the sharpest peak that the filter can make: its steps are the filter's
    own shape. For a sinc⁴ filter, `second² / (first × third)` is then always more than the sum
    below, wherever the readings fall. A change that takes 12 ms on an HX711 gives less.
    """
    if first <= 0 or second <= 0 or third > 4 * second:
        return False
    growth = third / second  # floats do not allocate in CircuitPython, but large integers do
    return second / first < growth * (8.4 + growth + growth * growth)
