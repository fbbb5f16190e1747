"""A magnet's angle on an AS5600 or AS5600L: its status and its raw angle, in one transfer a pass.

Only CONF is written, which the chip forgets at power-off. Register 0xFF would burn it for good.
"""

from __future__ import annotations

from .. import TYPE_CHECKING, const
from ..sensor import BAD_DIRECTION, NO_MAGNET, NOTHING, SILENT
from .angle import STEP, Angle, nearest
from .direction_pin import DirectionPin
from .i2c import BUSY, FAILED, Bus, Transfer

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from ..settings.schema import Slot

_ADDRESSES = (0x36, 0x40)  # an AS5600's, and an AS5600L's
_CONF = const(0x07)
_STATUS = const(0x0B)  # RAW ANGLE's two bytes follow it

# Bits of those three bytes.
_MAGNET_FOUND = const(0x200000)
_MAGNET_WEAK = const(0x100000)  # only a warning: the chip's gain is at its highest
_NOT_IN_AN_ANGLE = const(0xF000)

# It settles in 0.29 ms, where the default takes 2.2. Its half a step of noise lets the
# firmware's own filter find the angle between two steps.
_QUICKEST_FILTER = const(0x03)
_WARNING_TENDS = const(125)  # a second, so that a magnet at the limit gives a steady warning


class _Transfers:
    """All that is ever sent to one address. They are made ahead, since making one allocates."""

    def __init__(self, address: int) -> None:
        self.get_angle = Transfer(address, _STATUS, count=3)
        self.get_conf = Transfer(address, _CONF, count=1)
        # By CONF's top two bits, which may hold factory settings and must be kept.
        self.set_conf = [
            Transfer(address, _CONF, (top << 6) | _QUICKEST_FILTER) for top in range(4)
        ]


class As5600(Angle):
    def __init__(self, bus: Bus, ms: Callable[[], int], device: Slot) -> None:
        super().__init__()
        self._bus = bus
        self._chips = [_Transfers(address) for address in _ADDRESSES]
        self._direction_pin = DirectionPin(ms)
        is_calibrated = device.get("calibrated_for") == "as5600"
        self._travel = (device["rest"], device["full"]) if is_calibrated else None
        self._warning_tends = 0
        self.read = self._readings().__next__  # type: ignore[method-assign]
        self.read()  # starts the first transfer

    def tend(self) -> None:
        self.weak_magnet = self._warning_tends > 0
        if self._warning_tends:
            self._warning_tends -= 1

    def deinit(self) -> None:
        self._bus.deinit()

    def _readings(self) -> Iterator[int]:
        """Each pass takes one transfer's answer, and starts the next transfer."""
        start, finish = self._bus.start, self._bus.finish
        reading_for, direction_is_open = self.reading_for, self._direction_pin.is_open
        chip, other_chip = self._chips
        transfer = get_angle = chip.get_angle
        is_set_up, is_first_angle, result = False, True, NOTHING
        start(transfer)
        while True:
            yield result
            answer = finish(transfer)
            if answer == BUSY:
                result = self.no_reading
                continue
            if answer == FAILED or (transfer is get_angle and (answer & _NOT_IN_AN_ANGLE)):
                # It may have lost its power, or it may have the other address.
                is_set_up = False
                chip, other_chip = other_chip, chip
                transfer = get_angle = chip.get_angle
                start(transfer)
                result = self.missed(SILENT)
            elif transfer is not get_angle:  # CONF was read, or written
                is_set_up = transfer is not chip.get_conf or (answer & 0x3F) == _QUICKEST_FILTER
                transfer = get_angle if is_set_up else chip.set_conf[answer >> 6]
                start(transfer)
                result = self.no_reading
            elif answer & _MAGNET_FOUND:
                transfer = get_angle if is_set_up else chip.get_conf
                start(transfer)
                steps = answer & 0xFFF
                if answer & _MAGNET_WEAK:
                    self._warning_tends = _WARNING_TENDS
                if is_first_angle:
                    is_first_angle = False
                    self._check_first_angle(steps * STEP)
                result = reading_for(steps)
                if direction_is_open(steps):
                    result = BAD_DIRECTION
            else:
                start(transfer)
                result = self.missed(NO_MAGNET)

    def _check_first_angle(self, angle: int) -> None:
        """An open DIR pin may start on the wrong side, and then there is no flip to see."""
        if self._travel:
            rest, full = self._travel
            if _is_in_travel(-angle, rest, full) and not _is_in_travel(angle, rest, full):
                self._direction_pin.suspect_mirrored()


def _is_in_travel(angle: int, rest: int, full: int) -> bool:
    """With a tenth of the travel to spare at each end."""
    middle = (rest + full) // 2
    return abs(nearest(angle, middle) - middle) <= abs(full - rest) * 6 // 10


def connect(device: Slot) -> As5600:
    from supervisor import ticks_ms  # here, since the virtual board runs this driver too

    return As5600(Bus(device), ticks_ms, device)
