"""The emulated Pico as a rig for tests/field.py."""

from handbrake_fw.usb.descriptors import JOYSTICK_ID
from tests.emulator.bench_board import axis_values, connect, start
from tests.field import held_brake


class EmulatedRig:
    def __init__(self, power_up, version):
        self._power_up = power_up
        self._version = version

    def start(self, level, settings=None):
        self.pico = pico = self._power_up(settings, version=self._version)
        pico.adc.supply = 4092
        sensor = (settings or {}).get("sensor")
        chips = {"hx711": pico.add_hx711, "nau7802": pico.add_nau7802, "as5600": pico.add_as5600}
        add = chips.get(sensor)
        self._input = add(4, 5).input if add else pico.lever
        self._input.set(level)
        if sensor != "as5600":  # whose model has the datasheet's noise
            self._input.noise = 60 if add else 4
        self.stop_sines = self._input.stop_sines
        self.follow, self.add_sine = self._input.follow, self._input.add_sine
        self.client = connect(start(pico))
        pico.run_until(lambda: not self.client.status().no_reading, 1500, step_ms=50)
        return self

    @property
    def reports(self):
        reports = [report for report in self.pico.usb.reports if report.data[0] == JOYSTICK_ID]
        return list(zip([report.time_us for report in reports], axis_values(reports), strict=True))

    @property
    def now_us(self):
        return self.pico.now_us

    def set_noise(self, codes):
        self._input.noise = codes

    def give_false_counts(self, counts):
        if len(set(counts)) == 1:
            self._input.spike(counts[0], len(counts))
            return
        for count in counts:
            self._input.spike(count)
            made = self._input.conversions
            self.pico.run_until(lambda made=made: self._input.conversions > made, step_ms=1)

    def brake(self, ms):
        began = self.now_us
        self.pico.run(ms)
        return held_brake(self.reports, began, began + int(ms) * 1000)
