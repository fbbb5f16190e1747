"""Shows the brake's health on the LED: lit if all is well, and otherwise blinking a number."""

from __future__ import annotations

from . import TYPE_CHECKING, const, faults
from .settings.store import DAMAGED

if TYPE_CHECKING:
    from .controls.brake import Brake
    from .ports import Hardware

_DAMAGED_SETTINGS = const(7)  # the other numbers are the faults
_BEAT_SHIFT = const(8)  # 256 ms
# Nobody can count 9 or 10 blinks. These faults blink like another fault of the same part.
_BLINKS_LIKE = {faults.STUCK: faults.SILENT, faults.DIRECTION: faults.MAGNET}


def is_lit(blinks: int, ms: int) -> bool:
    """A round takes 4 s, or 8 s if the blinks would leave no pause."""
    beat = (ms >> _BEAT_SHIFT) % (16 if blinks < 8 else 32)
    return beat < 2 * blinks and not (beat & 1)


class Health:
    def __init__(self, hardware: Hardware, brake: Brake) -> None:
        self._hardware = hardware
        self._brake = brake
        self._lit: bool | None = None

    def show(self) -> None:
        hardware, brake = self._hardware, self._brake
        blinks = brake.fault() or (_DAMAGED_SETTINGS if brake.store.state == DAMAGED else 0)
        blinks = _BLINKS_LIKE.get(blinks, blinks)
        lit = is_lit(blinks, hardware.ticks_ms()) if blinks else hardware.runtime.usb_connected
        if hardware.led and lit != self._lit:  # a write to a Pico W's LED blocks for 1 ms
            hardware.led.show(lit)
            self._lit = lit
