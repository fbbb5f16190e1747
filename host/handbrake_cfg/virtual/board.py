"""A Raspberry Pi Pico in virtual time, with every kind of sensor wired to one lever."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from handbrake_fw.handbrake import Handbrake
from handbrake_fw.retained_state import RetainedState
from handbrake_fw.sensor import Sensor
from handbrake_fw.sensors import hall, potentiometer
from handbrake_fw.sensors.adc import Adc
from handbrake_fw.sensors.as5600 import As5600
from handbrake_fw.settings.schema import usb_identity
from handbrake_fw.settings.sensor_kinds import kind_named
from handbrake_fw.settings.store import Store
from handbrake_fw.usb import descriptors

from .adc import FakeAdc, analog_sensor
from .as5600 import FakeAs5600
from .flash import Flash, PowerCut
from .handle import VirtualHandle
from .lever import VirtualLever
from .sensors import FakeLoadCell, FakeSwitch
from .sharing import answering
from .usb import Bus, HidDevice, without_blinkas_usb_hid

KEYBOARD_ID = 1
_WRAP = 1 << 27
_WATCHDOG_US = 3_000_000
_LONGEST_CATCH_UP_US = 250_000
_PINS = {f"GP{number}" for number in (*range(23), 26, 27, 28)} | {"A0", "A1", "A2"}
_SAME_PIN = {"A0": "GP26", "A1": "GP27", "A2": "GP28"}


class _Restart(BaseException):
    pass


@dataclass
class Game:
    """What a game holds: the latest reports. `keys` are HID usages."""

    axis: int | None = None
    buttons: int = 0
    keys: tuple[int, ...] = ()

    def receive(self, report: bytes) -> None:
        if report[0] == descriptors.JOYSTICK_ID:
            self.axis, self.buttons = int.from_bytes(report[3:5], "little"), report[5]
        elif report[0] == KEYBOARD_ID:
            modifiers = [0xE0 + bit for bit in range(8) if (report[1] >> bit) & 1]
            self.keys = (*modifiers, *filter(None, report[3:]))


@dataclass
class _Led:
    value: bool = False

    def show(self, lit: bool) -> None:
        self.value = lit


class VirtualBoard:
    """The firmware's `Hardware`. It runs inside `run`, or while a handle from `open` waits.

    With `real_time` it keeps pace with the wall clock; otherwise it runs as fast as it can, and
    repeats exactly. `adc` may be replaced before a `plug`, to read a real lever.
    """

    def __init__(
        self,
        flash_file: Path | None = None,
        *,
        real_time: bool = False,
        poll_ms: int = 1,
        serial: str = "DEMO",
        seed: int = 0,
    ) -> None:
        self.serial = serial
        self.bus = self.runtime = Bus(poll_ms * 1000)
        self.nvm = Flash(self.bus.advance, flash_file)
        self.lever = VirtualLever(lambda: self.bus.now_us / 1e6)
        self.adc: Adc = FakeAdc(self.lever, self.bus, seed)
        self.game = Game()
        self.led = _Led()
        self.report_waits: Callable[[], int] | None = self.bus.report_waits
        self.delay_us = self.bus.advance
        self.boots = self._fed_us = 0
        self.bus.listeners.append(self.game.receive)
        self._seed = seed
        self._wall_origin = time.monotonic() if real_time else None
        self.plug()

    def plug(self) -> None:
        """Power up, or cycle the power."""
        self.retained = bytearray(b"\xa5" * 256)
        self._boot(hung=False)
        self.plugged = True

    def unplug(self) -> None:
        self.plugged = False

    def open(self) -> VirtualHandle:
        return VirtualHandle(self)

    def clock(self) -> float:
        """In place of `time.monotonic`."""
        return self.bus.now_us / 1e6 if self._wall_origin is None else time.monotonic()

    def run(self, ms: float) -> None:
        end = self.bus.now_us + ms * 1000
        while self.plugged and self.bus.now_us < end:
            try:
                self._step()
                self.bus.advance(20)
                if self.bus.now_us - self._fed_us > _WATCHDOG_US:
                    self._boot(hung=True)
            except _Restart:
                self._boot(hung=False)
            except PowerCut:
                self.unplug()

    def catch_up(self) -> None:
        """In real time, run what is due. After a long pause, the time is let go instead."""
        if self._wall_origin is not None:
            behind = (time.monotonic() - self._wall_origin) * 1e6 - self.bus.now_us
            self._wall_origin += max(0.0, behind - _LONGEST_CATCH_UP_US) / 1e6
            self.run(min(behind, _LONGEST_CATCH_UP_US) / 1000)

    def wait_a_moment(self) -> None:
        if self._wall_origin is None:
            self.run(0.001)
        else:
            time.sleep(0.004)
            self.catch_up()

    # Both clocks start two seconds short of wrapping, so that every longer run crosses the wrap.
    def ticks_ms(self) -> int:
        return (self.bus.now_us // 1000 - 2000) % (1 << 29)

    def micros(self) -> int:
        return (self.bus.now_us - 2_000_000) % _WRAP

    def start_watchdog(self) -> None:
        self._fed_us = self.bus.now_us

    def feed_watchdog(self) -> None:
        if self.bus.now_us - self._fed_us <= _WATCHDOG_US:
            self._fed_us = self.bus.now_us

    def restart(self) -> None:
        raise _Restart

    def open_sensor(self, device: dict[str, Any]) -> Sensor:
        self._claimed: set[str] = set()
        kind = kind_named(device["sensor"])
        for setting in kind.pin_settings:
            self._claim(device[setting])
        self.lever.start_routine_in(0)
        match kind.name:
            case "potentiometer":
                return analog_sensor(self.adc, potentiometer)
            case "hall":
                return analog_sensor(self.adc, hall)
            case "as5600":
                return As5600(FakeAs5600(self.lever, self.bus, self._seed), self.ticks_ms, device)
            case "hx711" | "nau7802":
                cell = FakeLoadCell(kind.name, self.lever, self.bus, self._seed)
                self.lever.start_routine_in(cell.settling_us / 1e6)
                return cell
        # Not a ValueError, which the firmware would report as a wrong pin.
        raise LookupError(f"the virtual board has no stand-in for the {kind.title}")

    def open_switch(self, pin: str) -> Any:
        self._claim(pin)
        return FakeSwitch(self.lever)

    def _step(self) -> None:
        if self.link.unread and self.nvm.file:
            with answering(self.link.unread, self.nvm, self.firmware.brake):
                self.firmware.step()
        else:
            self.firmware.step()

    def _claim(self, name: str) -> None:
        pin = _SAME_PIN.get(name, name)
        if name not in _PINS or pin in self._claimed:
            raise ValueError(name)
        self._claimed.add(pin)

    def _boot(self, hung: bool) -> None:
        """What boot.py and code.py do."""
        self.nvm.reload()
        bus, device = self.bus, Store(self.nvm).saved[0]
        self.boots += 1
        self.game.axis, self.game.buttons, self.game.keys = None, 0, ()
        bus.queued = None
        self.joystick = HidDevice(bus, descriptors.JOYSTICK_ID, descriptors.JOYSTICK_SIZE, (1, 4))
        self.link = HidDevice(
            bus, descriptors.LINK_ID, descriptors.LINK_SIZE, (descriptors.LINK_PAGE, 1)
        )
        self.keyboard = None if device["key"] == "off" else HidDevice(bus, KEYBOARD_ID, 8, (1, 6))
        self.report_descriptor = (
            descriptors.joystick(device["layout"], device["axis"]) + descriptors.link()
        )
        RetainedState(self.retained).note_boot(usb_identity(device), after_crash=hung)
        with without_blinkas_usb_hid():
            self.firmware = Handbrake(self)
