"""The virtual board's ADC, under the firmware's own analog driver."""

import math
import random
from array import array
from types import ModuleType
from typing import Any

from handbrake_fw.sensors.adc import Adc
from handbrake_fw.sensors.analog import AnalogSensor

from .lever import VirtualLever
from .sensors import PASS_US
from .usb import Bus

_CONVERSION_S = 1 / 480_000
_SWITCH_US = 800  # between the burst and the ring, as the emulator takes
_LEAP = 100  # codes; within a reading, a smaller move is taken for a straight one
_WORN_PATCHES = ((0.40, 0.44, 0.10), (0.70, 0.72, 0.25))  # from, to, chance of losing contact


class FakeAdc(Adc):
    """Its codes are all equally wide. `spike` gives the next reading's first conversions."""

    can_stream = True

    def __init__(self, lever: VirtualLever, bus: Bus, seed: int) -> None:
        self.spike: list[int] = []
        self._lever = lever
        self._bus = bus
        self._random = random.Random(seed)
        self._noise = [self._random.gauss(0, 1) for _ in range(4096)]
        self._ring: Any = None
        self._due: list[int] = []

    def readinto(self, buffer: Any, /) -> int:
        codes = self._convert(len(buffer), self._bus.now_us / 1e6, _CONVERSION_S)
        buffer[:] = array("H", [(code << 4) | (code >> 8) for code in codes])
        return len(buffer)

    def stream(self, ring: Any) -> None:
        self._ring = ring
        self._bus.advance(_SWITCH_US)
        self._fill_ring()

    def deinit(self) -> None:
        self._ring = None

    def begin_pass(self) -> None:
        """Brings the ring up to date, as DMA has meanwhile."""
        self._due, self.spike = self.spike, []
        self._fill_ring()

    def _fill_ring(self) -> None:
        if self._ring:
            count = len(self._ring)
            newest = self._bus.now_us * count // 1000
            codes = self._convert(count, (newest + 1 - count) / count / 1000, 0.001 / count)
            self._ring[:] = array("H", codes)

    def end_pass(self) -> None:
        self._bus.advance(PASS_US)

    def _convert(self, count: int, start: float, every: float) -> list[int]:
        lever = self._lever
        first, last, rms = self._voltages(start, start + count * every)
        at = self._random.randrange(len(self._noise) - count)
        slope = (last - first) / count
        if abs(last - first) > _LEAP:
            levels = [self._voltages(start + n * every, 0)[0] for n in range(count)]
        else:
            levels = [first + slope * n for n in range(count)]
        levels = [
            old + rms * x for old, x in zip(levels, self._noise[at : at + count], strict=True)
        ]
        for amplitude, hz in lever.interference:
            phase, turn = math.tau * hz * start + 1, math.tau * hz * every
            levels = [old + amplitude * math.sin(phase + turn * n) for n, old in enumerate(levels)]
        codes = [int(level + 0.5) for level in levels]
        codes[: len(self._due)], self._due = self._due, []
        if min(codes) < 0 or max(codes) > 4095:
            codes = [min(4095, max(0, code)) for code in codes]
        return codes

    def _voltages(self, start: float, end: float) -> tuple[float, float, float]:
        """In codes: at the start, at the end, and the noise."""
        lever = self._lever
        if lever.wire == "loose":
            level = self._random.uniform(300, 3800)
            return level, level, 60
        if lever.wire != "ok":
            level = 12 if lever.wire == "low" else 4095
            return level, level, lever.noise
        places, contact = (lever.position(start), lever.position(end)), 1.0
        for low, high, chance in _WORN_PATCHES if lever.worn else ():
            if low < places[0] < high and self._random.random() < chance:
                contact = self._random.uniform(0, 0.9)
        span = lever.full_code - lever.rest_code
        first, last = (contact * (lever.rest_code + span * place) for place in places)
        return first, last, lever.noise


class _SensorOnFakeAdc(AnalogSensor):
    def __init__(self, adc: FakeAdc, default_span: int, rail_width: int) -> None:
        super().__init__(adc, default_span, rail_width)
        read = self.read

        def read_in_virtual_time() -> int:
            adc.begin_pass()
            reading = read()
            adc.end_pass()
            return reading

        self.read = read_in_virtual_time  # type: ignore[method-assign]


def analog_sensor(adc: Adc, kind: ModuleType) -> AnalogSensor:
    """`kind` is the firmware's module for that sensor."""
    adc.deinit()  # a restart would have stopped the ring
    if isinstance(adc, FakeAdc):
        return _SensorOnFakeAdc(adc, kind.DEFAULT_SPAN, kind.RAIL_WIDTH)
    return AnalogSensor(adc, kind.DEFAULT_SPAN, kind.RAIL_WIDTH)
