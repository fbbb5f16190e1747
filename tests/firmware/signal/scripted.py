"""The signal path alone, fed with a list of readings. Nothing is random unless a test says so."""

from handbrake_fw.retained_state import RetainedState
from handbrake_fw.sensor import NOTHING, Sensor
from handbrake_fw.sensors import potentiometer
from handbrake_fw.sensors.load_cell import LoadCell
from handbrake_fw.settings.schema import defaults
from handbrake_fw.signal.lever import Lever

REST, SPAN = 1200, 819


class Potentiometer(Sensor):
    default_span = potentiometer.DEFAULT_SPAN
    rail_low, rail_high = potentiometer.RAIL_WIDTH, 65535 - potentiometer.RAIL_WIDTH
    jitter = 320


class Scripted:
    """A calibrated lever. Levels are in ADC codes, and one comes in each millisecond."""

    counts_per_level = 16

    def __init__(self, rest=REST, full=REST + SPAN, *, sensor=None, period_ms=1, settle=True):
        self.sensor = sensor or Potentiometer()
        self.sensor.read = lambda: self._answer
        self.period_ms, self.now_ms, self.level = period_ms, 0, rest
        self.lever = Lever(self.sensor, RetainedState(bytearray(12)), lambda: self.now_ms)
        self.guard = self.lever.guard
        ends = {"rest": rest * self.counts_per_level, "full": full * self.counts_per_level}
        self.lever.configure(defaults()[0] | ends | {"calibrated_for": "potentiometer"})
        if settle:
            self.feed([rest] * 200)

    def feed(self, levels):
        """Returns the guard's state after each: Starting, Following, Holding, or X for a fault.

        A level may also be what a sensor answers in place of a reading. Afterwards `positions`
        has what the game would get, in % of the travel.
        """
        states, self.positions = "", []
        for level in levels:
            self.now_ms += self.period_ms
            self._answer = level
            if level > NOTHING:
                self.level, self._answer = level, self._reading(level)
            self.positions.append(self.lever.read() / 327.67)
            self.lever.after_report()
            states += "SFHX"[self.guard.state]
        return states

    def step(self, *steps):
        """Feeds readings that are these steps apart."""
        return "".join(self.feed([self.level + step]) for step in steps)

    def slide_to(self, level):
        """Slowly, and it stays there."""
        start, count = self.level, abs(level - self.level) // 10 + 1
        self.feed([start + (level - start) * n / count for n in range(count)] + [level] * 80)
        return self

    def noise(self):
        """As measured, from peak to peak."""
        return self.guard.noise.size / self.counts_per_level

    def _reading(self, level):
        return round(level * self.counts_per_level)


class ScriptedCell(Scripted):
    """A load cell's converter, whose levels are its counts."""

    counts_per_level = 1

    def __init__(self, period_ms=12, rate_hz=80):
        cell = LoadCell()
        cell.rate_hz = rate_hz
        super().__init__(10_000, 260_000, sensor=cell, period_ms=period_ms)

    def _reading(self, level):
        return round(level) + self.now_ms % 7  # a cell that repeats itself is taken to be stuck
