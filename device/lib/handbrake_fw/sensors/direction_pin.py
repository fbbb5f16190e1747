"""Notices that an AS5600's DIR pin is not connected.

DIR chooses which way the angle counts. An open pin changes level at random, so the angle of a
still magnet flips between A and its mirror image, 4096 - A. A hand cannot do that: it cannot
leave one place, and stand still at a distant one, within 4 ms.

After a flip the angle is not trusted. It is trusted again once it has flipped back, and has then
stayed on that side for three seconds.
"""

from __future__ import annotations

from .. import TYPE_CHECKING, const
from ..stage import stage

if TYPE_CHECKING:
    from collections.abc import Callable, Generator

_TICKS = const((1 << 29) - 1)

# Angles are in the chip's steps, 4096 to a turn.
_STILL = const(4)  # two angles this close are the same place
_SMALLEST_FLIP = const(32)  # a smaller one could be a hand
_LONGEST_FLIP_MS = const(4)  # the chip's filter may show an angle or two on the way
_STILL_BEFORE = const(2)  # readings
_DISTRUST_MS = const(3000)


def steps_apart(first: int, second: int) -> int:
    """The short way round."""
    return abs(((first - second + 2048) & 4095) - 2048)


def is_mirror_image(angle: int, of: int) -> bool:
    return steps_apart(angle, -of) <= _STILL and steps_apart(angle, of) >= _SMALLEST_FLIP


class DirectionPin:
    """Give each angle to `is_open(angle)`, which is true while the angles are not to be trusted."""

    def __init__(self, ms: Callable[[], int]) -> None:
        self._ms = ms
        self._distrusted = self._mirrored = self._has_flipped = False
        self._distrusted_at = 0
        self.is_open = stage(self._verdicts())

    def suspect_mirrored(self) -> None:
        """The first angle looks mirrored. That is forgotten in three seconds unless it flips."""
        self._distrusted = self._mirrored = True
        self._distrusted_at = self._ms()

    def _verdicts(self) -> Generator[bool, int, None]:
        ms = self._ms
        place = seen_at = still_for = 0  # where the magnet last was, when, and for how many angles
        just_flipped = False
        while True:
            angle = yield self._distrusted and self._is_still_distrusted()
            now = ms()
            if ((angle - place + _STILL) & 4095) <= 2 * _STILL:
                if just_flipped:
                    self._note_flip(now)
                just_flipped, still_for = False, 1 + (still_for > 0)
            elif still_for < _STILL_BEFORE or ((now - seen_at) & _TICKS) > _LONGEST_FLIP_MS:
                just_flipped, still_for = False, 0  # it is moving
            elif is_mirror_image(angle, place):
                if just_flipped:  # there and straight back
                    self._note_flip(now)
                just_flipped = True
            elif just_flipped:
                just_flipped, still_for = False, 0  # it only passed through the mirror image
            else:
                continue  # perhaps on the way to the mirror image
            place, seen_at = angle, now

    def _note_flip(self, now: int) -> None:
        self._distrusted = self._has_flipped = True
        self._distrusted_at = now
        self._mirrored = not self._mirrored

    def _is_still_distrusted(self) -> bool:
        has_waited = ((self._ms() - self._distrusted_at) & _TICKS) >= _DISTRUST_MS
        if has_waited and not (self._mirrored and self._has_flipped):
            self._distrusted = self._mirrored = False
        return self._distrusted
