"""The virtual lever's load cell and grip switch."""

import random

from handbrake_fw.sensor import NOTHING, SILENT
from handbrake_fw.sensors.load_cell import LoadCell

from .lever import VirtualLever
from .usb import Bus

PASS_US = 300  # stands for all the time that a pass takes on a board

# A converter's sinc⁴ filter weighs its last four periods by a cubic B-spline.
_AGES = [(tap + 0.5) / 16 for tap in range(64)]  # in periods
_SPLINE = [(2 - abs(age - 2)) ** 3 - 4 * max(0, 1 - abs(age - 2)) ** 3 for age in _AGES]
_WEIGHTS = [height / sum(_SPLINE) for height in _SPLINE]


class FakeLoadCell(LoadCell):
    """Stands in for a converter and its driver. The emulator's tests hold it to their delays."""

    def __init__(self, sensor: str, lever: VirtualLever, bus: Bus, seed: int) -> None:
        self.rate_hz = {"hx711": 80, "nau7802": 320}[sensor]
        self._is_hx711 = sensor == "hx711"
        self._lever = lever
        self._bus = bus
        self._random = random.Random(seed)
        self._heard_us = self._began_us = bus.now_us
        self._no_reading = NOTHING

    @property
    def period_us(self) -> int:
        return 1_000_000 // (self._lever.hx711_rate if self._is_hx711 else self.rate_hz)

    @property
    def silent_after_us(self) -> int:
        return self.period_us * 3 // 2 + 6_000 if self._is_hx711 else 20_000

    @property
    def settling_us(self) -> int:
        return 6 * self.period_us + (2_000 if self._is_hx711 else 760_000)

    def read(self) -> int:
        self._bus.advance(PASS_US)
        lever, now, period = self._lever, self._bus.now_us, self.period_us
        waited = now - self._heard_us
        if lever.wire != "ok":
            self._began_us = now
            if waited > self.silent_after_us:
                self._no_reading = SILENT
            return self._no_reading
        if waited < period:
            return self._no_reading
        self._heard_us += waited - waited % period
        if now - self._began_us < self.settling_us:
            return self._no_reading
        self._no_reading = NOTHING
        pull = sum(
            weight * lever.position((self._heard_us - age * period) / 1e6)
            for age, weight in zip(_AGES, _WEIGHTS, strict=True)
        )
        load = lever.counts_per_kg * (lever.full_kg - lever.preload_kg) * pull
        count = round(self._random.gauss(lever.rest_count + load, 15 * lever.noise))
        if lever.false_counts:
            count = lever.false_counts.pop(0)
        return min(self.rail_high, max(self.rail_low, count))


class FakeSwitch:
    def __init__(self, lever: VirtualLever) -> None:
        self._lever = lever

    @property
    def value(self) -> bool:
        return not self._lever.grip_pressed

    def deinit(self) -> None:
        pass
