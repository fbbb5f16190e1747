"""A load cell on a NAU7802: channel 1 at a gain of 128, and 320 readings a second.

CedarGrove's driver (2.1.4) is not used: it sleeps 1.6 s each time it finds the chip, takes a
result's three bytes in three transfers, and returns a float. i2c.py says why not `busio`.
"""

from __future__ import annotations

from .. import TYPE_CHECKING, const
from ..sensor import NOTHING, SILENT
from .i2c import BUSY, FAILED, Bus, Transfer
from .load_cell import LoadCell

if TYPE_CHECKING:
    from ..settings.schema import Slot

_ADDRESS = const(0x2A)
_PU_CTRL = const(0x00)
_CTRL1 = const(0x01)
_CTRL2 = const(0x02)
_RESULT = const(0x12)
_ADC = const(0x15)
_POWER = const(0x1C)

_READY = const(0xAE)  # PU_CTRL with a result, on a chip that has kept its set-up
_CALIBRATING = const(0x04)
_CALIBRATION_FAILED = const(0x08)
_UNSETTLED = const(6)

# Waits are counted in passes of a millisecond, so a loop that is held up blames no chip.
_PATIENCE = const(15)
_RETRY = const(50)
_CALIBRATION_POLL = const(20)
_CALIBRATION_POLLS = const(50)

_GET_STATUS = Transfer(_ADDRESS, _PU_CTRL, count=1)
_GET_RESULT = Transfer(_ADDRESS, _RESULT, count=3)
_GET_CALIBRATION = Transfer(_ADDRESS, _CTRL2, count=1)

# Each transfer, and the wait before it.
_SET_UP = (
    (Transfer(_ADDRESS, _PU_CTRL, 0x01), _RETRY),  # reset
    (Transfer(_ADDRESS, _PU_CTRL, 0x02), 10),  # digital side on
    (Transfer(_ADDRESS, _CTRL1, 0x2F), 2),  # regulator at 3.0 V, gain of 128
    (Transfer(_ADDRESS, _CTRL2, 0x70), 1),  # 320 a second
    (Transfer(_ADDRESS, _ADC, 0x30), 1),  # chopper clock off
    (Transfer(_ADDRESS, _POWER, 0x80), 1),  # use the filter capacitor on channel 2
    (Transfer(_ADDRESS, _PU_CTRL, 0x96), 1),  # regulator and analog side on, and convert
    (Transfer(_ADDRESS, _CTRL2, 0x74), 250),  # once the supply is steady, null the chip's offset
    (_GET_CALIBRATION, _CALIBRATION_POLL),
    (_GET_STATUS, 1),
)


class Nau7802(LoadCell):
    rate_hz = 320

    def __init__(self, device: Slot) -> None:
        self._bus = Bus(device)
        self._transfer, self._pause = _SET_UP[0][0], 1
        self._step = self._waited = 0
        self._unsettled = _UNSETTLED
        self._no_reading = self._doubted = NOTHING

    def deinit(self) -> None:
        self._bus.deinit()

    def read(self) -> int:
        bus, transfer = self._bus, self._transfer
        if self._pause:
            self._pause -= 1
            if not self._pause:
                bus.start(transfer)
            return self._no_reading
        answer = bus.finish(transfer)
        if answer == BUSY:
            return self._no_reading
        if transfer is _GET_STATUS:
            self._waited += 1
            if self._waited > _PATIENCE:
                return self._start_over()
            if answer != FAILED and (answer & _READY) == _READY:
                self._transfer = _GET_RESULT
            bus.start(self._transfer)
            doubted, self._doubted = self._doubted, self._no_reading
            return self._no_reading if answer == FAILED else doubted
        if transfer is _GET_RESULT:
            self._transfer = _GET_STATUS
            bus.start(_GET_STATUS)
            return self._no_reading if answer == FAILED else self._take(answer)
        return self._set_up(answer)

    def _take(self, result: int) -> int:
        self._waited = 0
        if self._unsettled:
            self._unsettled -= 1
            return self._no_reading
        self._no_reading = self._doubted = NOTHING
        reading = (result ^ 0x800000) - 0x800000
        # A chip that goes in mid-result leaves ones. Believe those if it answers once more.
        if (result & 0xFF) == 0xFF:
            self._doubted = reading
            return NOTHING
        return reading

    def _set_up(self, answer: int) -> int:
        if answer == FAILED or self._waited > _CALIBRATION_POLLS:
            return self._start_over()
        if answer & _CALIBRATING:
            self._waited += 1
        elif answer & _CALIBRATION_FAILED:
            return self._start_over()
        else:
            self._step += 1
            self._waited = 0
        self._transfer, self._pause = _SET_UP[self._step]
        return self._no_reading

    def _start_over(self) -> int:
        self._transfer, self._pause = _SET_UP[0]
        self._step = self._waited = 0
        self._unsettled = _UNSETTLED
        self._no_reading = self._doubted = SILENT
        return SILENT


def connect(device: Slot) -> Nau7802:
    return Nau7802(device)
