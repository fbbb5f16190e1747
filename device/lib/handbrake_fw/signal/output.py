"""From the lever's position to what the game gets, by one profile."""

from __future__ import annotations

from .. import TYPE_CHECKING, const
from ..stage import stage
from .curve import curve_of

if TYPE_CHECKING:
    from collections.abc import Generator

    from ..settings.schema import Slot

_FULL = const(32767)

# A "state" is the joystick's report as one integer: the axis, with these bits above it.
LEVER_BUTTON = const(1 << 16)
GRIP_BUTTON = const(1 << 17)


def button_level(profile: Slot) -> int:
    """The brake at which the button and the key go down. A cap never puts it out of reach."""
    tenths: int = min(profile["button_threshold"], profile["output_max"])
    return _FULL * tenths // 1000


class Output:
    """`state(lever)` gives the report, and `released` is the report at rest.

    `held` is a floor under the brake, and `grip_button` is added to the state.
    """

    def __init__(self, profile: Slot) -> None:
        self.profile = profile
        self.held = self.grip_button = 0
        self._latest_brake = [0]  # a list is quicker to write than an attribute
        self.past_threshold = False
        self.state = stage(self._states(profile))
        self.released = self.state(0)

    @property
    def brake(self) -> int:
        """After the curve, from 0 to 32767."""
        return self._latest_brake[0]

    def axis(self) -> int:
        """What the latest `brake` is to the game."""
        axis = 16384 + (self.brake >> 1) if self.profile["half_range"] else self.brake
        return _FULL - axis if self.profile["invert"] else axis

    def _states(self, profile: Slot) -> Generator[int, int, None]:
        curve, latest_brake = curve_of(profile).brake, self._latest_brake
        half_range = profile["half_range"]
        flip = _FULL if profile["invert"] else 0
        press_at = button_level(profile)
        let_go_below = max(1, press_at - _FULL * profile["button_hysteresis"] // 1000)
        pressed, button, state = False, 0, 0
        while True:
            brake = curve((yield state))
            if brake < self.held:
                brake = self.held
            latest_brake[0] = brake
            if brake < let_go_below if pressed else brake >= press_at:
                self.past_threshold = pressed = not pressed
                button = LEVER_BUTTON if pressed and profile["button"] else 0
            axis = 16384 + (brake >> 1) if half_range else brake
            state = (axis ^ flip) | button | self.grip_button
