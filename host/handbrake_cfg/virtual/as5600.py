"""The virtual lever's magnetic angle sensor, under the firmware's own driver."""

import random

from handbrake_fw.sensors import i2c

from .lever import VirtualLever
from .sensors import PASS_US
from .usb import Bus

_STEPS = 4096
_STEPS_A_CODE = 0.49 / 4  # the lever's usual noise stands for the chip's 0.043°
_CONF = 0x07
_STATUSES = {"ok": 0x67, "weak": 0x77, "missing": 0x13}


class FakeAs5600(i2c.Bus):
    """The chip and its I²C bus. As on a board, a pass gets what the pass before it asked for."""

    def __init__(self, lever: VirtualLever, usb: Bus, seed: int) -> None:
        self.deinit = lambda: None
        self._lever = lever
        self._usb = usb
        self._random = random.Random(seed)
        self._conf = 0
        self._answer = i2c.FAILED

    def start(self, transfer: i2c.Transfer) -> None:
        lever = self._lever
        if lever.wire != "ok" or transfer.address != lever.as5600_address:
            self._answer = i2c.FAILED
        elif transfer.register != _CONF:
            self._answer = (_STATUSES[lever.magnet] << 16) | self._angle()
        elif transfer.count:
            self._answer = self._conf
        else:
            self._conf, self._answer = transfer.value, 0

    def finish(self, transfer: i2c.Transfer) -> int:
        self._usb.advance(PASS_US)
        return self._answer

    def _angle(self) -> int:
        lever = self._lever
        if lever.magnet == "missing":
            return self._random.randrange(_STEPS)
        degrees = lever.rest_degrees + lever.position() * (lever.full_degrees - lever.rest_degrees)
        steps = round(self._random.gauss(degrees * _STEPS / 360, lever.noise * _STEPS_A_CODE))
        return (-steps if lever.counts_backwards() else steps) % _STEPS
