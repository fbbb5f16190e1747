"""A running average that is slow while the hand is still, and gone as soon as it moves.

It measures the sensor's noise as it goes. Noise leaves errors on both sides of the average,
while a hand, however slow, leaves them on one side: that trend opens the filter.
"""

from __future__ import annotations

from .. import TYPE_CHECKING, const

if TYPE_CHECKING:
    from collections.abc import Generator

    from ..sensor import Sensor
    from .noise import NoiseMeter

_WHOLE = const(256)

# By smoothing level: the weight of a new reading at a standstill, and how readily it grows.
_LEAST_WEIGHT = (_WHOLE, 96, 56, 32, 18, 10, 8, 6, 4, 3, 2)
_EAGERNESS = (0, 1600, 1200, 850, 600, 400, 260, 160, 100, 60, 30)
_LEVEL_IN_INTERFERENCE = const(6)  # or the user's, if that is higher
_MOST_NOISE = const(1_000_000)  # keeps every product a small integer


def averages(
    level: int, sensor: Sensor, meter: NoiseMeter, average: int
) -> Generator[int, int, None]:
    """A stage from each reading to the average, in sixteenths of a count."""
    fast = sensor.rate_hz >= 500
    trend_shift = 4 if fast else 2
    between_noise_checks = (0,) * (8 if fast else 1)
    measured, most_measured = sensor.jitter, sensor.jitter * 16
    least_weights = _LEAST_WEIGHT if fast else tuple(4 * weight for weight in _LEAST_WEIGHT)
    level_in_interference = max(level, _LEVEL_IN_INTERFERENCE)
    trend = newest = older = 0
    while True:
        size = -1
        for _ in between_noise_checks:
            oldest, older = older, newest
            newest = (yield average) << 4
            if size - meter.size:  # `!=` takes six times as long
                size = meter.size
                if meter.fresh_start is not None:
                    average, trend = meter.fresh_start << 4, 0
                    meter.fresh_start = None
                # Hum is too smooth to be measured below, and new interference too sudden.
                noise = 16 * size - 2 * measured
                if noise < measured:
                    noise = measured
                if noise > _MOST_NOISE:
                    noise = _MOST_NOISE
                surely_a_move = noise << 2  # 6.6 standard deviations
                strength = level_in_interference if size > meter.loud else level
                least_weight, eagerness = least_weights[strength], _EAGERNESS[strength]
            error = newest - average
            if -surely_a_move < error < surely_a_move:
                trend += (error - trend) >> trend_shift
                motion = (trend << 6) // noise
                weight = least_weight + ((motion * motion * eagerness) >> 12)
                average += (error * weight + 128) >> 8 if weight < _WHOLE else error
            else:
                average = newest
                trend = noise if error > 0 else -noise
        # The median second difference: noise shows in it, and steady motion does not.
        if -measured < newest - older - (older - oldest) < measured:
            measured -= measured >> 5
        elif measured < most_measured + 32 * size:
            measured += (measured >> 5) + 1
