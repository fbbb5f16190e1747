"""From the sensor to the lever's position: guard, smoothing, window and bounce filter."""

from __future__ import annotations

from .. import TYPE_CHECKING, const
from ..sensor import NOTHING
from ..stage import stage
from .bounce import BounceFilter
from .guard import FOLLOWING, HOLDING, Guard
from .smoothing import averages
from .window import Window

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from ..retained_state import RetainedState
    from ..sensor import Sensor
    from ..settings.schema import Slot
    from .drift import Drift
    from .learner import Learner

_TICKS = const((1 << 29) - 1)
_LOUD_TENDS_FOR_NOISY = const(32)  # a quarter of a second
_RING = const(63)  # masks an index into the bounce filter's readings
_NEAR_REST = const(32767 * 8 // 100)
_SLOWEST_RATE_FOR_BOUNCES = const(300)  # readings a second; a slower sensor cannot see a landing


class Lever:
    """Call `configure` first. Then, in each pass:

    - `read()` gives the position to report: 0 to 32767, and 0 in a fault or a bounce.
    - `after_report()` learns from the latest reading, which the report need not wait for.
    """

    def __init__(self, sensor: Sensor, retained: RetainedState, ms: Callable[[], int]) -> None:
        self.sensor = sensor
        self.guard = Guard(sensor, ms)
        self.window = Window(0, sensor.default_span)
        # These four give 0 until `configure` replaces them.
        self.position: Callable[[], int] = int  # 0 to 32767: where the lever is, even in a bounce
        self._readings: Callable[[], int] = int  # how many have come, modulo 65536
        self._latest_reading: Callable[[], int] = int  # counts
        self._average: Callable[[], int] = int  # sixteenths of a count
        self._counted = 0  # `_readings()` at the last `count_readings`
        self.noisy = False  # interference is being filtered out
        self._bounce = BounceFilter(sensor, self.window, self.guard.noise, ms)
        self._filters_bounces = False
        self._loud_tends = 0  # up for each `tend` with interference, and down for each without
        self._retained = retained
        self._ms = ms
        self._rest_is_due = False
        self._followed_at = 0  # ms, at the last `_follow_rest`
        self._calibration: object = "not yet known"
        self._smoothing = -1
        self._learner: Learner | None = None
        self._drift: Drift | None = None
        self._read_sensor = sensor.read
        if sensor.is_load_cell:
            from ..sensors.load_cell import checked_readings

            self._read_sensor = checked_readings(sensor, ms).__next__

    def configure(self, device: Slot) -> None:
        if device["smoothing"] != self._smoothing:
            self._smoothing = device["smoothing"]
            self._restart_smoothing(self._average())
        is_fast_enough = self.sensor.rate_hz >= _SLOWEST_RATE_FOR_BOUNCES
        self._filters_bounces = device["bounce_filter"] and is_fast_enough
        calibrated = device["calibrated_for"] == device["sensor"]
        calibration = (device["rest"], device["full"]) if calibrated else None
        if calibration != self._calibration:
            self._calibration, self._learner = calibration, None
            if calibration:
                self.window.aim(device["rest"], device["full"] - device["rest"])
                self._follow_window()
            elif self._retained.rest is not None:
                self._learn_from(self._retained.rest, remembered=True)
        self._bounce.reset()
        self._start_passes()

    def reading(self) -> int:
        """The latest, as the converter gave it. One reading says little in interference."""
        if self.noisy and not self.guard.fault:
            return (self._average() + 8) >> 4
        return self._latest_reading()

    def count_readings(self) -> int:
        """How many have come since the last call."""
        before, self._counted = self._counted, self._readings()
        return (self._counted - before) & 0xFFFF

    def _start_passes(self) -> None:
        """Makes `read`, `after_report`, and the functions that tell what they have found.

        What they share is in local variables: setting five attributes would cost 4% of a pass.
        """
        answer: int | None = None  # the sensor's latest, until `after_report` has taken it
        reading, average = self._latest_reading(), self._average()
        position, readings = self.position(), self._readings()
        guard, nothing = self.guard, NOTHING
        is_interrupted = guard.state != FOLLOWING  # the latest reading was not accepted
        ceiling = 0  # a position no higher than this is part of a bounce

        def positions() -> Iterator[int]:
            nonlocal answer, average, position, is_interrupted
            read, accepts = self._read_sensor, guard.accepts
            smooth, place = self._smooth, self.window.place
            while True:
                answer = new = read()
                if new > nothing or new < nothing:  # `!=` is slower
                    if accepts(new):
                        if is_interrupted:
                            self._resume(new)
                            smooth, is_interrupted = self._smooth, False
                        average = smooth(new)
                        position = place(average)
                    else:
                        is_interrupted = True
                        if guard.fault:
                            position = 0
                yield position if position > ceiling else 0

        def lessons() -> Iterator[None]:
            nonlocal answer, reading, readings, ceiling
            hum, measure_noise = guard.hum, guard.noise.update
            recent, has_landed = self._bounce.fall.readings, self._bounce.fall.has_landed
            ceiling_after = self._bounce.ceiling_after
            filters_bounces, is_load_cell = self._filters_bounces, self.sensor.is_load_cell
            count = before = 0
            watches_hum = True
            while True:
                yield
                if answer is None:
                    continue
                usable, answer = answer, None
                if usable > nothing:
                    reading, readings = usable, (readings + 1) & 0xFFFF
                    if is_interrupted:
                        watches_hum = True
                        if not is_load_cell:  # which has no dropouts, and no readings to spare
                            usable = nothing
                    elif not ceiling:  # Rule "a bounce is no noise"
                        measure_noise(usable)
                    if watches_hum:
                        watches_hum = hum.is_watching
                        if watches_hum and hum.finds_hum(reading):
                            self._filter_hum()
                elif is_load_cell:  # which has no reading in most passes
                    continue
                count = (count + 1) & 0xFFFF
                recent[count & _RING] = usable
                # To save time, a landing is looked for only if it can come in two readings.
                is_near_rest = 3 * position - 2 * before < _NEAR_REST or is_load_cell
                if ceiling or (is_near_rest and filters_bounces and has_landed(count)):
                    ceiling = ceiling_after(count & _RING)
                before = position

        self.read, self.after_report = positions().__next__, lessons().__next__
        self.after_report()  # runs it to its first `yield`
        self.position, self._readings = lambda: position, lambda: readings
        self._latest_reading, self._average = lambda: reading, lambda: average

    def _filter_hum(self) -> None:
        hum, noise = self.guard.hum, self.guard.noise
        if noise.size < hum.size * 3 // 4 and hum.size <= noise.limit and not self.guard.fault:
            noise.raise_to(hum.size)
            noise.fresh_start = hum.middle  # the average may have followed the first swing

    def _resume(self, reading: int) -> None:
        """The guard accepts readings again, or for the first time."""
        guard = self.guard
        if not self._average() and guard.noise.middle is not None:
            reading = guard.noise.middle  # nearer the truth than any one reading
            self._restart_smoothing(reading << 4)
        if not (self._calibration or self._learner):
            self._learn_from(reading)
        elif self._learner and guard.has_jumped and self._learner.note_jump(reading):
            self._follow_window()

    def tend(self) -> None:
        """Call every 8 ms, after the sensor's own `tend`."""
        sensor, window = self.sensor, self.window
        noise = self.guard.noise
        if sensor.swing:
            noise.raise_to(sensor.swing >> 1)
            sensor.filter_is_new = False
        is_loud = noise.size > noise.loud or 2 * sensor.swing > noise.loud
        if is_loud or self._loud_tends:
            self._note_noise(is_loud)
        if sensor.blur != window.wide_codes.blur:
            window.wide_codes.blur = sensor.blur
            window.move(window.rest)
        if self._learner or self._drift:
            self._rest_is_due = not self._rest_is_due  # every other time is enough, and saves time
            if self._rest_is_due:
                self._follow_rest()

    def _follow_rest(self) -> None:
        """Follows a load cell's drift, and learns an uncalibrated travel."""
        now = self._ms()
        elapsed, self._followed_at = (now - self._followed_at) & _TICKS, now
        if not FOLLOWING <= self.guard.state <= HOLDING:
            return
        level = (self._average() + 8) >> 4
        if self._drift:
            self._drift.watch(level - self.window.rest)
        if self._learner and self._learner.watch(level, elapsed, self.guard.noise.size):
            self._follow_window()

    def each_second(self) -> None:
        if self._drift:
            self.window.move(self._drift.rest_after_a_second(self.window.rest))

    def _note_noise(self, is_loud: bool) -> None:
        if is_loud and not self.guard.fault:
            self._loud_tends = min(self._loud_tends + 1, _LOUD_TENDS_FOR_NOISY)
        elif self._loud_tends:
            self._loud_tends -= 1
        if self._loud_tends in (0, _LOUD_TENDS_FOR_NOISY):
            self.noisy = self._loud_tends > 0

    def _restart_smoothing(self, average: int) -> None:
        self._smooth = stage(averages(self._smoothing, self.sensor, self.guard.noise, average))

    def _learn_from(self, rest: int, remembered: bool = False) -> None:
        from .learner import Learner  # here, since a calibrated board need not compile it

        self._learner = Learner(self.window, self.sensor, rest, remembered)
        self._followed_at = self._ms()
        self._follow_window()

    def _follow_window(self) -> None:
        window = self.window
        self.guard.set_travel(window.rest, window.span)
        self._bounce.fall.aim()
        self.sensor.centre_on(window.rest + (0 if window.two_sided else window.span // 2))
        if self._learner:
            self._retained.note_rest(window.rest)
        if self.sensor.is_load_cell:
            from .drift import Drift

            self._drift = Drift(window)
