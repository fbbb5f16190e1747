"""Tells a fast hand from a dropout, for a sensor of position.

A lever slides: it takes step after step the same way. A dropout gets there in one or two steps.
"""

from __future__ import annotations

from .. import TYPE_CHECKING, const

if TYPE_CHECKING:
    from .jump import JumpTracker
    from .noise import NoiseMeter
    from .rails import Rails

_STEPS_NEEDED = const(4)
_RULED_OUT = const(-1)


class SlideDetector:
    def __init__(self, jump: JumpTracker, noise: NoiseMeter, rails: Rails) -> None:
        self._jump = jump
        self._noise = noise
        self._rails = rails
        self._landed = 0  # counts: where the latest calm readings began
        self._longest = 0  # counts: the longest step of this slide
        self.begin(0, 0, 0)

    def begin(self, speed: int, speed_before: int, mean_speed: int) -> None:
        self._mean_speed = mean_speed  # counts a reading, before the jump; 0 once it is ruled out
        self._steps = 0  # steps the same way since the jump, or `_RULED_OUT`

    def is_hand(self, reading: int) -> bool:
        """Call with each reading, after the jump tracker has had it."""
        jump, rails = self._jump, self._rails
        if jump.calm < 2:  # a mean can split one jump into two equal steps
            self._landed = reading
        found = self._slides(jump.step, jump.step_before)
        if rails.distance(reading) <= (rails.max_margin >> 1):
            found = found or self._was_heading_there(reading) or self._slid_there()
        return found

    def _slides(self, step: int, before: int) -> bool:
        if self._steps == _RULED_OUT:
            return False
        if not self._steps:
            self._steps, self._longest = 1, abs(step)
            return False
        onward, before = step if before > 0 else -step, abs(before)
        # Rule "one way": a slide neither stops nor turns back.
        if onward <= self._noise.margin:
            self._steps = _RULED_OUT
            return False
        self._steps += 1
        # Rule "old steps fade": a step that spanned a missed reading is too long to keep pace with.
        if self._steps > _STEPS_NEEDED:
            self._longest -= self._longest >> 4
        if onward > self._longest:
            self._longest = onward
        # Rule "keeps pace": an open wire's charge leaks away in ever shorter steps.
        keeps_pace = 3 * onward >= 2 * self._longest
        # Rule "even steps": two long steps with a short one between are two dropouts.
        is_even = 3 * min(onward, before) >= self._longest + onward // 2
        # Rule "four steps": the edge of a dropout can be spread over as many as three.
        return self._steps >= _STEPS_NEEDED and keeps_pace and is_even

    def _was_heading_there(self, reading: int) -> bool:
        """Rule "heading for a rail": new interference spoils the last steps, but not their mean."""
        moved, speed = reading - self._jump.origin, self._mean_speed
        self._mean_speed = 0  # only the first reading at the rail tells when it got there
        if moved < 0:
            moved, speed = -moved, -speed
        reach = 2 * speed * self._jump.periods + self._noise.tolerance + self._rails.max_margin // 2
        return 2 * speed > self._noise.max_acceleration and moved <= reach

    def _slid_there(self) -> bool:
        """Rule "end of a slide": a dropout may hide how a slide began, and leave only its end."""
        rails = self._rails
        return self._jump.calm >= _STEPS_NEEDED and rails.distance(self._landed) > rails.max_margin
