"""A switch on the grip, wired to ground, debounced."""

from __future__ import annotations

from .. import TYPE_CHECKING, const

if TYPE_CHECKING:
    from ..ports import DigitalPin

_DEBOUNCE_POLLS = const(4)


class Grip:
    """Poll it every 8 ms. A change counts if seen twice running, and then stands for 32 ms."""

    def __init__(self, pin: DigitalPin) -> None:
        self.deinit = pin.deinit
        self._pin = pin
        self.pressed = self._seen = not pin.value
        self._polls_to_ignore = 0

    def was_just_pressed(self) -> bool:
        before, self._seen = self._seen, not self._pin.value
        if self._polls_to_ignore:
            self._polls_to_ignore -= 1
        elif before == self._seen != self.pressed:
            self.pressed = before
            self._polls_to_ignore = _DEBOUNCE_POLLS
            return before
        return False
