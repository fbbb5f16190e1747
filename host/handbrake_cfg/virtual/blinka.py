"""The bench mode: the virtual board, with a real lever read through Blinka's `analogio`."""

import atexit
import contextlib
import importlib.util
import sys
import threading
import time
from collections import deque
from pathlib import Path
from typing import Any

from handbrake_fw.sensor import NOTHING, SILENT, Sensor
from handbrake_fw.sensors.adc import PolledAdc
from handbrake_fw.settings.sensor_kinds import VOLTAGE, kind_named

from ..errors import BadInput, Disconnected, HandbrakeError, NoDevice
from ..files import data_folder
from .board import VirtualBoard

_RATE_HZ = 250
_BACKLOG = 8
_SILENT_AFTER_PASSES = 250
_GONE_AFTER_PASSES = 1000
_GONE = "the adapter was unplugged or stopped answering: plug it in, and start again"


class Adapter:
    """Reads an `AnalogIn` in a thread, since a read over USB is slow and may never return."""

    def __init__(self, analog_in: Any) -> None:
        self.unread: deque[int] = deque(maxlen=_BACKLOG)
        self.failed = False
        self.passes_waited = 0
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._keep_reading, args=(analog_in,), daemon=True)
        self._thread.start()
        atexit.register(self.stop)  # before Blinka closes the adapter under a read

    @property
    def value(self) -> int:
        return self.unread.popleft()

    def deinit(self) -> None:
        """The firmware is done with one sensor, but may open another."""

    def stop(self) -> None:
        self._stopping.set()
        self._thread.join(0.5)

    def _keep_reading(self, analog_in: Any) -> None:
        try:
            while not self._stopping.is_set():
                began = time.monotonic()
                self.unread.append(min(65535, max(0, int(analog_in.value))))
                time.sleep(max(0.0, began + 1 / _RATE_HZ - time.monotonic()))
        except Exception:  # each of Blinka's back ends has its own
            self.failed = True


class _PacedSensor(Sensor):
    """An analog sensor that has a reading only when the adapter has made a conversion."""

    rate_hz = _RATE_HZ

    def __init__(self, sensor: Sensor, adapter: Adapter) -> None:
        self.default_span, self.jitter = sensor.default_span, sensor.jitter
        self.rail_low, self.rail_high = sensor.rail_low, sensor.rail_high
        self._convert = sensor.read
        self._adapter = adapter

    def read(self) -> int:
        adapter = self._adapter
        if adapter.unread:
            adapter.passes_waited = 0
            return self._convert()
        adapter.passes_waited += 1
        return SILENT if adapter.passes_waited > _SILENT_AFTER_PASSES else NOTHING


class BenchBoard(VirtualBoard):
    """Its potentiometer or hall sensor is the adapter's pin, whatever `analog_pin` says."""

    def __init__(self, adapter: Adapter, flash_file: Path | None = None) -> None:
        self._adapter = adapter
        super().__init__(flash_file, real_time=True, serial="BENCH")

    def run(self, ms: float) -> None:
        super().run(ms)
        if self._adapter.failed or self._adapter.passes_waited > _GONE_AFTER_PASSES:
            raise Disconnected(_GONE)

    def open_sensor(self, device: dict[str, Any]) -> Sensor:
        if kind_named(device["sensor"]).measures != VOLTAGE:
            raise ValueError("the bench has only an analog pin")
        self.adc = PolledAdc(self._adapter, burst=1)
        return _PacedSensor(super().open_sensor(device), self._adapter)


def open_pin(name: str) -> Any:
    """Blinka's `AnalogIn` on the pin that its `board` module calls `name`."""
    if not importlib.util.find_spec("adafruit_blinka"):
        raise HandbrakeError("--blinka needs Blinka: pip install 'usb-handbrake[blinka]'")
    try:
        with contextlib.redirect_stdout(sys.stderr):  # its advice must stay out of the JSON
            import analogio
            import board
    except Exception:  # which one depends on the adapter, and on how far Blinka got
        raise NoDevice(
            "Blinka found no adapter with analog pins: plug it in, check that you may open it, "
            "and name it in the environment, as with BLINKA_MCP2221=1"
        ) from None
    pins = {label: pin for label, pin in vars(board).items() if type(pin).__name__ == "Pin"}
    if name not in pins:
        raise BadInput(f"the adapter has no pin {name}; it has {', '.join(sorted(pins))}")
    try:
        analog_in = analogio.AnalogIn(pins[name])
        int(analog_in.value)
    except OSError:
        raise Disconnected(_GONE) from None
    except Exception:
        raise BadInput(f"the adapter's pin {name} is not an analog input") from None
    return analog_in


def bench_board(pin: str) -> BenchBoard:
    return BenchBoard(Adapter(open_pin(pin)), data_folder() / "bench-flash.bin")
