"""An angle that wraps at a full turn, made into a reading that does not wrap within the travel."""

from .. import const
from ..sensor import NOTHING, Sensor

STEP = const(16)  # counts in one of the chip's 4096 steps, so that 6° are enough to calibrate
TURN = const(65536)

_HALF_TURN = const(TURN // 2)
# A little over half a turn, so that noise just opposite the centre cannot flip the reading.
_REACH = const(_HALF_TURN + TURN // 64)
_LEAP = const(192 * STEP)  # 17° a millisecond; two bytes of different angles are 256 steps out
_LEAPS_TO_ACCEPT = const(12)
_MISSES_FOR_A_FAULT = const(20)  # passes, so that a loop that is held up blames no chip


def nearest(angle: int, to: int) -> int:
    """The angle, give or take whole turns, that lies within half a turn of `to`."""
    return ((angle - to + _HALF_TURN) & (TURN - 1)) - _HALF_TURN + to


class Angle(Sensor):
    """Readings run on past 0 and past a turn. They wrap only opposite the travel's centre."""

    default_span = TURN * 20 // 360  # the magnet is on the handle's own shaft
    jitter = 4 * STEP
    resolution = STEP

    def __init__(self) -> None:
        self._centre = self._last = _HALF_TURN
        self._leaps = _LEAPS_TO_ACCEPT  # the first angle may be any
        self._misses = 0
        self.no_reading = NOTHING

    def centre_on(self, reading: int) -> None:
        self._centre = reading

    def reading_for(self, steps: int) -> int:
        """Takes the chip's angle. One that leaps is withheld until most of those after it agree."""
        self._misses, self.no_reading = 0, NOTHING
        last, leaps = self._last, self._leaps
        reading = nearest(steps * STEP, last)
        if leaps >= _LEAPS_TO_ACCEPT:
            self._leaps = 0
        elif not -_LEAP < reading - last < _LEAP:
            self._leaps = leaps + 1
            return NOTHING
        elif leaps:
            self._leaps = leaps - 2 if leaps > 2 else 0
        if not -_REACH < reading - self._centre < _REACH:
            reading = nearest(reading, self._centre)
        self._last = reading
        return reading

    def missed(self, why: int) -> int:
        """A pass brought no angle. That is NOTHING at first, and `why` once it has lasted."""
        if self._misses < _MISSES_FOR_A_FAULT:
            self._misses += 1
        else:
            self.no_reading, self._leaps = why, _LEAPS_TO_ACCEPT
        return self.no_reading
