"""Opens the sensor and the grip switch that the settings name, and closes those they drop."""

from __future__ import annotations

from .. import TYPE_CHECKING, faults
from ..sensor import Sensor
from ..signal.lever import Lever
from .grip import Grip

if TYPE_CHECKING:
    from ..ports import Hardware
    from ..retained_state import RetainedState
    from ..settings.schema import Slot

_WIRING = ("sensor", "analog_pin", "data_pin", "clock_pin")


class Inputs:
    """`fault` is set if a pin is missing or taken. A plain `Sensor`, which is silent, stands in."""

    def __init__(self, hardware: Hardware, retained: RetainedState) -> None:
        self._hardware = hardware
        self._retained = retained
        self._wiring: list[object] = []
        self.lever = Lever(Sensor(), retained, hardware.ticks_ms)
        self.grip: Grip | None = None
        self.fault = faults.NONE

    def configure(self, device: Slot) -> None:
        wiring = [device[name] for name in _WIRING]
        wiring.append(device["grip_switch"] != "off" and device["grip_pin"])
        if wiring != self._wiring:
            if self._wiring and wiring[:-1] != self._wiring[:-1]:
                self._retained.note_rest(None)
            self._wiring = wiring
            self.lever = Lever(self._open(device), self._retained, self._hardware.ticks_ms)
        self.lever.configure(device)

    def _open(self, device: Slot) -> Sensor:
        self.lever.sensor.deinit()
        if self.grip:
            self.grip.deinit()
        self.grip, self.fault = None, faults.NONE
        try:
            sensor = self._hardware.open_sensor(device)
        except (ValueError, ImportError, RuntimeError):  # also a board that lacks PIO
            self.fault = faults.SENSOR_PIN
            return Sensor()
        try:
            if device["grip_switch"] != "off":
                self.grip = Grip(self._hardware.open_switch(device["grip_pin"]))
        except ValueError:
            sensor.deinit()
            self.fault = faults.GRIP_PIN
            return Sensor()
        return sensor
