"""A load cell on an HX711: channel A at a gain of 128, at whichever rate its RATE pin sets.

PIO makes the clock, so no interrupt can hold it high for the 60 µs that power the chip down.
Adafruit's driver (1.1.2) is not used: it waits for two conversions with no time-out, masks
interrupts while it clocks, and returns a negative count as about 4.29 billion.
"""

from __future__ import annotations

from array import array

from supervisor import ticks_ms

from .. import TYPE_CHECKING, const
from ..sensor import NOTHING, SILENT, WILD
from .load_cell import LoadCell
from .pio import start_machine

if TYPE_CHECKING:
    from ..settings.schema import Slot

_TICKS = const((1 << 29) - 1)
_UNSETTLED = const(5)  # the datasheet's four, and one that may have begun at another gain
_LONGEST_PERIOD_MS = const(320)  # a slow chip may say nothing for its first 400 ms
_TAIL = const(0x7FF)  # a break within these last bits adds under 1,024 counts

# A frame is the 24 bits and then DOUT after the 25th pulse, which a live chip has raised.
_PROGRAM = array(
    "H",
    (
        0x2320,  # 0: wait 0 pin 0   side 0 [3]
        0x00C0,  # 1: jmp pin 0      side 0      only a glitch
        0xE038,  # 2: set x, 24      side 0
        0xB142,  # 3: nop            side 1 [1]
        0x4001,  # 4: in pins, 1     side 0
        0x0043,  # 5: jmp x-- 3      side 0
        0x8000,  # 6: push noblock   side 0
        0xE03F,  # 7: set x, 31      side 0
        0x0F48,  # 8: jmp x-- 8      side 0 [15] rest for 1 ms, in case DOUT is stuck low
    ),
)


class Hx711(LoadCell):
    rate_hz = 80

    def __init__(self, device: Slot) -> None:
        # Pulled down, a wire that breaks in mid-frame spoils the last bit, and so is noticed.
        self._machine = start_machine(
            _PROGRAM, device, ("first_in_pin", "jmp_pin"), frequency=500_000, pull_in_pin_down=1
        )
        self._frame = array("L", [0])
        self._heard_at = ticks_ms()
        self._period_ms = _LONGEST_PERIOD_MS
        self._unsettled = _UNSETTLED
        self._ended_in_ones = False

    def deinit(self) -> None:
        self._machine.deinit()

    def read(self) -> int:
        machine = self._machine
        waiting = machine.in_waiting
        now = ticks_ms()
        waited = (now - self._heard_at) & _TICKS
        if not waiting:
            # Even one missed conversion means that the chip has stopped, or started afresh.
            return NOTHING if waited < ((self._period_ms * 3) >> 1) + 4 else self._lose()
        machine.readinto(self._frame)
        if waiting > 1:  # the loop was held up, and these are old
            machine.clear_rxfifo()
        frame = self._frame[0]
        if not frame & 1:
            if self._unsettled:
                return self._lose()
            # One spoilt frame is a glitch, though the chip may have started afresh.
            self._heard_at, self._unsettled = now, _UNSETTLED
            return WILD
        self._heard_at = now
        # It shrinks slowly, because a frame that is fetched late makes the next seem early.
        self._period_ms = max(min(waited, _LONGEST_PERIOD_MS), (self._period_ms * 7) >> 3)
        if self._unsettled:
            self._unsettled -= 1
            return NOTHING
        # A wire that breaks in mid-frame can also stay high: early RP2350s beat their own
        # pull-down (erratum E9). So a frame that ends in a run of ones counts only after another.
        after_ones, self._ended_in_ones = self._ended_in_ones, (frame & _TAIL) == _TAIL
        if waiting > 1 or (self._ended_in_ones and not after_ones):
            return NOTHING
        return ((frame >> 1) ^ 0x800000) - 0x800000

    def _lose(self) -> int:
        self._unsettled = _UNSETTLED
        return SILENT


def connect(device: Slot) -> Hx711:
    return Hx711(device)
