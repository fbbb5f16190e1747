"""Finds an uncalibrated lever's rest point, and which way it is pulled.

Rest is first taken to be where the lever stood at power-up. But a hand may have held it there, and
letting go then looks exactly like a pull that is held. Released is the safer reading of the two,
so a lever that lies still somewhere else, for longer than it ever lay at rest, is at rest there.

Only what the lever slid to can teach anything. A place that the reading jumped to may be a dropout.
"""

from __future__ import annotations

from .. import TYPE_CHECKING, const

if TYPE_CHECKING:
    from ..sensor import Sensor
    from .window import Window

# The least time for that. As the docs wire it, a pull raises the reading and letting go lowers it.
_PATIENCE_BELOW_MS = const(3000)
_PATIENCE_ABOVE_MS = const(8000)
_PATIENCE_AFTER_A_PULL_MS = const(15_000)
_FOR_EVER_MS = const(1 << 28)
_SETTLED_MS = const(40)
_PAUSE_AFTER_A_JUMP_MS = const(100)
_LOOKS_AT_A_NEW_REST = const(32)


class Learner:
    """Keeps the window aimed. `remembered` says that `rest` has served an earlier run."""

    def __init__(self, window: Window, sensor: Sensor, rest: int, remembered: bool = False) -> None:
        self._window = window
        self._sensor = sensor
        self._rail: int | None = None  # counts: a rest point that may have been a broken wire
        self._old_rest: int | None = None  # counts: a proven rest point, left during a long hold
        self._start_from(rest)
        if remembered:
            self._has_been_pulled, self._looks = True, _LOOKS_AT_A_NEW_REST

    def _start_from(self, rest: int, span: int = 0) -> None:
        """With no `span`, the direction is still to be learnt."""
        sensor, travel = self._sensor, self._sensor.default_span
        room_above, room_below = rest + travel < sensor.rail_high, rest - travel > sensor.rail_low
        self._may_turn = room_above and room_below and not span  # a pull may go either way
        self._window.aim(rest, span or (travel if room_above else -travel), self._may_turn)
        if self._is_at_rail(rest) and not span:
            self._rail = rest
        self._still_at = rest  # counts: where the lever has been for `_still_ms`
        self._still_ms = 0
        self._rested_ms = 0  # all the time that it has spent at this rest point
        self._above = self._below = 0  # counts: the farthest that it has slid each way
        self._sum = self._looks = 0  # for the mean of the first looks at a new rest point
        self._has_been_pulled = False  # and has come back
        self._jumped_to: int | None = None  # counts: nothing is learnt while the lever is there
        self._pause_ms = 0  # nothing is learnt for this long either

    def note_jump(self, reading: int) -> bool:
        """The guard has followed a jump. Returns whether the window has changed."""
        if self._window.rest == self._rail and not self._is_at_rail(reading):
            self._start_from(reading)  # that rest was a broken wire, and this is the mended one
            return True
        self._jumped_to, self._pause_ms = reading, _PAUSE_AFTER_A_JUMP_MS
        return False

    def watch(self, level: int, elapsed_ms: int, noise: int) -> bool:
        """Call every few ms with the smoothed reading. Returns whether the window has changed."""
        travel, window = self._sensor.default_span, self._window
        if abs(level - self._still_at) > travel // 200 + noise // 2:
            self._still_at = level
            if self._still_ms or self._looks < _LOOKS_AT_A_NEW_REST:  # writing takes time
                self._still_ms, self._looks = 0, _LOOKS_AT_A_NEW_REST
        else:
            self._still_ms = min(self._still_ms + elapsed_ms, _FOR_EVER_MS)
        if self._looks < _LOOKS_AT_A_NEW_REST and window.rest != self._rail:
            self._looks += 1
            self._sum += level
            window.move(self._sum // self._looks)
        offset = level - window.rest
        if abs(offset) <= travel // 40:
            self._note_rest(elapsed_ms)
            return False
        if self._rail is not None and abs(level - self._rail) < self._sensor.jitter:
            self._start_from(level)  # the wire has broken again
            return True
        if self._jumped_to is not None:
            self._wait_for_a_slide(level - self._jumped_to, elapsed_ms)
            return False
        if self._old_rest is not None and abs(level - self._old_rest) <= travel // 40:
            self._start_from(self._old_rest, window.span)  # that was a long hold after all
            self._old_rest = None
            return True
        if self._still_ms > _PATIENCE_BELOW_MS and self._still_ms > self._patience_ms(offset):
            self._move_rest(level, offset)
            return True
        return self._learn_direction(offset)

    def _note_rest(self, elapsed_ms: int) -> None:
        self._jumped_to = None
        self._rested_ms = min(self._rested_ms + elapsed_ms, _FOR_EVER_MS)
        farthest = max(self._above, self._below)
        if self._still_ms > _SETTLED_MS and farthest > self._sensor.default_span // 8:
            self._has_been_pulled = True

    def _wait_for_a_slide(self, moved: int, elapsed_ms: int) -> None:
        self._pause_ms = max(0, self._pause_ms - elapsed_ms)
        if not self._pause_ms and abs(moved) > self._sensor.default_span // 8:
            self._jumped_to = None  # it has slid on from there, so it is the lever

    def _move_rest(self, level: int, offset: int) -> None:
        """After a rest point that pulls have proved, this is most likely a long hold.

        So the direction is kept, and letting go does not brake.
        """
        window = self._window
        if self._has_been_pulled and not window.two_sided and (offset > 0) == (window.span > 0):
            self._old_rest = window.rest
            self._start_from(level, window.span)
        else:
            self._old_rest = None
            self._start_from(level)

    def _learn_direction(self, offset: int) -> bool:
        """The first real pull settles it. Only one twice as far the other way overrules that."""
        window, travel = self._window, self._sensor.default_span
        if offset > self._above:
            self._above = offset
        elif -offset > self._below:
            self._below = -offset
        if (offset > 0) == (window.span > 0) and not window.two_sided:
            return False
        farthest, other = (self._above, self._below) if offset > 0 else (self._below, self._above)
        if not self._may_turn or farthest <= max(travel // 8, 2 * other):
            return False
        window.aim(window.rest, travel if offset > 0 else -travel)
        return True

    def _patience_ms(self, offset: int) -> int:
        least = _PATIENCE_ABOVE_MS if offset > 0 else _PATIENCE_BELOW_MS
        return max(_PATIENCE_AFTER_A_PULL_MS if self._has_been_pulled else least, self._rested_ms)

    def _is_at_rail(self, reading: int) -> bool:
        sensor = self._sensor
        return not sensor.rail_low + sensor.swing < reading < sensor.rail_high - sensor.swing
