"""A voltage on a 16-bit scale, as the mean of many conversions.

A quiet signal is read in one short burst, which adds no lag. But a burst turns interference into
what looks like a hand, so a rough signal is read from a ring that DMA fills once a millisecond.
That mean lags half a millisecond, and is deaf to just the frequencies that a burst would confuse.
"""

from __future__ import annotations

from array import array

from .. import TYPE_CHECKING, const
from ..sensor import NOTHING, WILD, Sensor
from .wide_codes import is_near

if TYPE_CHECKING:
    from collections.abc import Iterator

    from .adc import Adc

_CODE = const(16)  # counts
_MEAN = const(0)
_STEP = const(1)

# Limits on a burst's tilt, which is the difference between the sums of its two halves.
_SUSPECT_TILT = const(128 * _CODE)
_ROUGH = const(160 * _CODE)  # white noise of 20 codes passes this in one burst of six
_VERY_ROUGH = const(3 * _ROUGH)  # one such burst is enough to start the ring
_BENT = const(96 * _CODE)  # the same, between its middle and its ends; a wide code hides some
_LONG_STEP = const(64 * _CODE)  # after this, one burst that is rough or bent starts the ring
_SPIKE = const(96 * _CODE)  # a conversion this far from its burst's mean is no noise

# A second burst that misses the first by this much is interference. By more, it is a dropout.
_LEAST_MISS = const(8 * _CODE)
_MOST_MISS = const(300 * _CODE)

# Unrest is gained by rough bursts and misses, and is lost at each `tend`.
_PER_ROUGH_BURST = const(8)
_PER_MISS = const(20)
_PER_TEND = const(8)
_TOO_MUCH_UNREST = const(32)

_MOST_NOISE = const(2000)
_MOST_BLUR = const(1 + ((_MOST_NOISE * _MOST_NOISE) >> 8))

_RING = const(61)  # a prime number of kHz, which no usual PWM's harmonics land on
_FIRST_PART = const(24)  # conversions that a new ring's first reading is made of
_CHECKS_FOR_THE_FIRST_PART = const(100)  # about half a millisecond
_JERK = const(10 * _CODE)  # a change of speed that makes the ring worth a look
_SETTLING = const(0b111111)  # a bit for each mean since the last jerk
_UNFILLED = const(0xFFFF)
_QUIET_SWING = const(6 * _CODE)
_QUIET_TENDS = const(250)  # two seconds


class AnalogSensor(Sensor):
    jitter = 20 * _CODE

    def __init__(self, adc: Adc, default_span: int, rail_width: int) -> None:
        self.default_span = default_span
        self.rail_low = rail_width
        self.rail_high = 65535 - rail_width
        self._adc = adc
        self._burst = array("H", [0] * adc.burst)
        view = memoryview(self._burst)
        self._halves = view[: adc.burst // 2], view[adc.burst // 2 :]
        self._middle_half = view[adc.burst // 4 : adc.burst * 3 // 4]
        self._ring = array("H", [0] * _RING)
        self._first_part = memoryview(self._ring)[:_FIRST_PART]
        self._latest = [0, 0]  # counts, by `_MEAN` and `_STEP`: a list is quicker than attributes
        self._unrest = 0  # signs of interference; the ring starts at `_TOO_MUCH_UNREST`
        self._tends_to_quiet = 0  # the ring stops at 0
        self._last_swing = 0  # counts
        self._tilt = 100 << 5  # 32 times the usual difference between the halves
        self.read = self._readings().__next__  # type: ignore[method-assign]

    def deinit(self) -> None:
        self._adc.deinit()

    def tend(self) -> None:
        if self.swing:
            self._measure_swing()
        elif self._adc.can_stream and not self._tends_to_quiet:
            self._probe()
        if self._adc.wide_codes:
            noise = self.swing * 5 // 4 or self._tilt // 144  # RMS of one conversion
            self.blur = 1 + ((noise * noise) >> 8) if noise < _MOST_NOISE else _MOST_BLUR

    def _readings(self) -> Iterator[int]:
        while True:
            yield from self._burst_means()
            yield from self._ring_means()

    def _burst_means(self) -> Iterator[int]:
        convert, add_up = self._adc.readinto, sum
        burst, latest = self._burst, self._latest
        first_half, second_half = self._halves
        count, last = len(burst), latest[_MEAN]
        while self._unrest < _TOO_MUCH_UNREST:
            if convert(burst) < count:  # the ADC flagged an error
                yield WILD
                continue
            early = add_up(first_half)
            late = add_up(second_half)
            latest[_MEAN] = mean = (early + late + (count >> 1)) // count
            latest[_STEP] = step = mean - last
            last = mean
            if -_SUSPECT_TILT < late - early < _SUSPECT_TILT and (
                -_LONG_STEP < step < _LONG_STEP or not self._is_bent(mean)
            ):
                yield mean
            else:
                answer = self._check_burst(mean, late - early, step)
                # With no answer, another burst or the ring follows in this very pass.
                if answer != NOTHING and self._unrest < _TOO_MUCH_UNREST:
                    yield answer

    def _is_bent(self, mean: int) -> bool:
        """A burst on the crest of a tone has no tilt, but its middle differs from its ends."""
        return abs(2 * sum(self._middle_half) - len(self._burst) * mean) > _BENT

    def _check_burst(self, mean: int, tilt: int, step: int) -> int:
        """A burst is tilted or bent. Only then is the slow search for the cause worth its time."""
        burst = self._burst
        roughness = _beyond(tilt, (step * 3) >> 2) if self._adc.can_stream else 0
        is_rough = roughness > _ROUGH
        if is_rough:
            self._unrest += _PER_ROUGH_BURST
        above, below = max(burst) - mean, mean - min(burst)
        if above <= _SPIKE and below <= _SPIKE:
            if abs(step) >= _LONG_STEP and self._adc.can_stream:
                is_tone = is_rough or self._is_bent(mean)
            else:
                is_tone = roughness > _VERY_ROUGH
            if is_tone:
                self._unrest = _TOO_MUCH_UNREST
            return NOTHING if is_rough else mean
        # A spike goes one way. The edge of a dropout puts the whole range between the two halves.
        is_two_sided = 2 * min(above, below) > _SPIKE and (
            not is_rough or 3 * min(above, below) > 2 * max(above, below)
        )
        is_edge = 3 * abs(tilt) > len(burst) * (above + below)
        if self._adc.can_stream and ((is_two_sided and not is_edge) or self._is_wild_again()):
            self._unrest = _TOO_MUCH_UNREST  # since this is a tone
        return WILD

    def _is_wild_again(self) -> bool:
        """A spike or an edge is over by the next burst, and a tone is not."""
        burst = self._burst
        return self._adc.readinto(burst) == len(burst) and max(burst) - min(burst) > _SPIKE

    def _probe(self) -> None:
        """A burst later in the millisecond, which shows a tone that is in step with the passes."""
        if self._unrest:
            self._unrest = max(0, self._unrest - _PER_TEND)
        count = self._adc.burst
        if self._adc.readinto(self._burst) < count:
            return
        early, late = sum(self._halves[0]), sum(self._halves[1])
        mean = (early + late) // count
        last, step = self._latest
        if _LEAST_MISS < _beyond(mean - last, step) < _MOST_MISS:
            self._unrest += _PER_MISS
        elif -2 * _CODE < step < 2 * _CODE and not is_near(mean):
            self._tilt += min(abs(late - early), _ROUGH) - (self._tilt >> 5)

    def _ring_means(self) -> Iterator[int]:
        ring, latest = self._ring, self._latest
        add_up = sum
        self._tends_to_quiet = _QUIET_TENDS
        ring[_FIRST_PART - 1] = ring[-1] = _UNFILLED
        self._adc.stream(ring)
        for _ in range(_CHECKS_FOR_THE_FIRST_PART):  # waiting here is quicker than another pass
            if ring[_FIRST_PART - 1] < _UNFILLED:
                break
        while ring[_FIRST_PART - 1] == _UNFILLED:
            yield NOTHING
        filled = self._first_part if ring[-1] == _UNFILLED else ring
        latest[_MEAN] = last = min(add_up(filled) // len(filled), 4095) * _CODE
        # The report is waiting, and a quarter of the range is a quick guess at the swing.
        self._last_swing = abs((max(filled) & 0xFFF) - min(filled)) * _CODE >> 2
        self.swing = max(1, self._last_swing >> 1)
        self.filter_is_new = True
        yield last
        while ring[-1] == _UNFILLED:
            yield NOTHING
        step, unsettled = 0, _SETTLING
        while self._tends_to_quiet:
            total = add_up(ring)
            if total > 4095 * _RING:  # error flags
                yield WILD
                continue
            latest[_MEAN] = mean = total * 4097 // (256 * _RING)
            jerk, usual = mean - last - step, _JERK + (self.swing >> 1)
            last, step = mean, mean - last
            if -usual < jerk < usual:
                unsettled >>= 1
                yield mean
            else:
                yield self._check_ring(mean if unsettled else NOTHING, step)
                unsettled = _SETTLING
        self._adc.stream(None)
        self.swing = self._unrest = 0

    def _check_ring(self, answer: int, step: int) -> int:
        """The first few conversions of a break move the mean no farther than a hand could.

        Interference can hide them, so a jerk out of a settled signal is not answered at all.
        """
        mean = self._latest[_MEAN]
        farthest = max(max(self._ring) * _CODE - mean, mean - min(self._ring) * _CODE)
        return WILD if farthest > _SPIKE + 6 * self.swing + abs(step) else answer

    def _swing_in_ring(self) -> int:
        """How far twelve of the ring's conversions lie from the mean, on average."""
        ring, mean = self._ring, self._latest[_MEAN] // _CODE
        total = 0
        for index in range(12):
            total += abs((ring[5 * index] & 0xFFF) - mean)
        return total * _CODE // 12

    def _measure_swing(self) -> None:
        before, self._last_swing = self._last_swing, self._swing_in_ring()
        swing = min(before, self._last_swing)  # the edge of a dropout shows only once
        change = swing - self.swing
        self.swing = max(1, self.swing + (change >> 1 if change > 0 else change >> 3))
        if swing > _QUIET_SWING:
            self._tends_to_quiet = min(_QUIET_TENDS, self._tends_to_quiet + 8)
        elif self._tends_to_quiet:
            self._tends_to_quiet -= 1


def _beyond(change: int, movement: int) -> int:
    """How much of a change is not explained by the lever's own movement."""
    if change < 0:
        change, movement = -change, -movement
    return change - movement if movement > 0 else change
