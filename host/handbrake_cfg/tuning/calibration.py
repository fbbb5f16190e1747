"""Guided calibration: let go, pull, let go. It watches the samples, so no key has to be pressed."""

import statistics
from collections import deque
from dataclasses import dataclass, replace
from enum import Enum
from itertools import pairwise
from typing import cast

from handbrake_fw.sensors import hall, potentiometer
from handbrake_fw.sensors.angle import STEP, Angle, nearest
from handbrake_fw.sensors.load_cell import LoadCell
from handbrake_fw.settings.schema import SHORTEST_SPAN, WIDEST_DEAD_ZONES
from handbrake_fw.settings.sensor_kinds import ANGLE, FORCE, VOLTAGE, kind_named

from ..device.status import Fault, Sample
from ..errors import HandbrakeError
from ..settings.model import PROFILES, Settings, active_profile

_STILL_MS = 800
_SETTLE_WITHIN_MS = 6_000
_ACT_WITHIN_MS = 20_000
_NARROWEST_DEAD_ZONE = 2.0  # % of the travel, for the drift that one sitting does not show
_WORST_RETURN = 0.15
_WORST_NOISE = 0.02
_FILTERED_WANDER = 6  # interference, once filtered, wanders this many times as far as quiet noise
_RAIL_WIDTHS = {"potentiometer": potentiometer.RAIL_WIDTH, "hall": hall.RAIL_WIDTH}
_USUAL_SPANS = {
    VOLTAGE: potentiometer.DEFAULT_SPAN,
    FORCE: LoadCell.default_span,
    ANGLE: Angle.default_span,
}
_WIDEST_DEAD_ZONE = 40.0


class CalibrationRefused(HandbrakeError):
    """The measurement will not do, and nothing was changed."""


class Step(Enum):
    REST = "Let go of the lever, and leave it still."
    PULL = "Pull the lever all the way, and hold it there."
    RETURN = "Let go again."
    DONE = "Done."


@dataclass(frozen=True)
class Measurement:
    """Readings are in the sensor's counts, and the rest in % of the travel."""

    sensor: str
    rest: int
    full: int
    noise: float
    return_error: float
    dead_zone_rest: float
    dead_zone_full: float

    @property
    def warning(self) -> str | None:
        if at_rail(self.sensor, self.rest) or at_rail(self.sensor, self.full):
            return "The travel reaches a supply rail, so a broken wire there cannot be noticed."
        return None

    def changes(self, settings: Settings) -> dict[str, object]:
        return self.travel_changes(settings) | self.dead_zone_changes(settings)

    def travel_changes(self, settings: Settings) -> dict[str, object]:
        changes: dict[str, object] = {
            "calibrated_for": self.sensor,
            "rest": self.rest,
            "full": self.full,
        }
        if settings["calibrated_for"] != self.sensor:
            changes |= {"counts_per_kg": 0, "preload_grams": 0}
        return changes

    def dead_zone_changes(self, settings: Settings) -> dict[str, float]:
        """The active profile gets the dead zones. Others are only widened, if they need it."""
        changes = {}
        for profile in PROFILES:
            keys = [f"profile.{profile}.{name}" for name in ("dead_zone_rest", "dead_zone_full")]
            old = [cast(float, settings[key]) for key in keys]
            at_rest, at_full = self.dead_zone_rest, self.dead_zone_full
            is_active = profile == active_profile(settings)
            if not is_active:
                at_rest, at_full = max(at_rest, old[0]), max(at_full, old[1])
            # Rest comes first: with too little there, the brake would drag.
            at_full = min(at_full, round(WIDEST_DEAD_ZONES / 10 - at_rest, 1))
            for key, before, after in zip(keys, old, (at_rest, at_full), strict=True):
                if is_active or after != before:
                    changes[key] = after
        return changes

    def tuned_dead_zones_changed(self, settings: Settings) -> dict[str, float]:
        """Those of `dead_zone_changes` that would replace a value that is not the default."""
        defaults = Settings()
        return {
            key: value
            for key, value in self.dead_zone_changes(settings).items()
            if settings[key] not in (value, defaults[key])
        }


def at_rail(sensor: str, reading: int) -> bool:
    """Whether an analog sensor's reading is at ground or at the supply."""
    if kind_named(sensor).measures != VOLTAGE:
        return False
    return not _RAIL_WIDTHS[sensor] < reading < 65535 - _RAIL_WIDTHS[sensor]


def noise_of(readings: list[int]) -> float:
    """The standard deviation of white noise in the readings, which motion hardly affects."""
    fresh = [new for old, new in pairwise(readings) if new != old]  # a slow sensor repeats itself
    bends = [abs(a - 2 * b + c) for a, b, c in zip(fresh, fresh[1:], fresh[2:], strict=False)]
    return statistics.median(bends) / (0.6745 * 6**0.5) if bends else 0.0


class Calibration:
    """Feed it samples and show `step.value`. At Step.DONE, `result` is set."""

    def __init__(self, sensor: str, act_within_ms: int = _ACT_WITHIN_MS) -> None:
        self.step = Step.REST
        self.result: Measurement | None = None
        self._sensor = sensor
        self._measures = kind_named(sensor).measures
        self._act_within_ms = act_within_ms
        self._quiet = max(3 * STEP, _USUAL_SPANS[self._measures] / 200)
        self._shortest_span = max(SHORTEST_SPAN, 2 * self._quiet)
        self._recent: deque[Sample] = deque()
        self._step_began: int | None = None
        self._angle: int | None = None
        self._rest = self._full = self._noise = self._spread_at_full = self._farthest = 0.0

    def feed(self, samples: list[Sample]) -> None:
        """Raises CalibrationRefused, which says why."""
        for sample in samples:
            if self.step == Step.DONE:
                return
            # A lever that stood at a rail at power-up looks like a broken wire.
            if sample.fault and not (
                self._measures == VOLTAGE and sample.fault in (Fault.WIRE_LOW, Fault.WIRE_HIGH)
            ):
                raise CalibrationRefused(_why_faulty(sample.fault))
            if sample.no_reading:
                continue
            if self._measures == ANGLE:  # an old calibration may put the wrap inside the travel
                near = sample.reading if self._angle is None else self._angle
                self._angle = nearest(sample.reading, near)
                sample = replace(sample, reading=self._angle)
            if self._step_began is None:
                self._step_began = sample.time_ms
            self._recent.append(sample)
            if sample.time_ms - self._recent[0].time_ms >= _STILL_MS:
                self._judge([recent.reading for recent in self._recent], sample.time_ms)
                while self._recent and sample.time_ms - self._recent[0].time_ms > _STILL_MS - 100:
                    self._recent.popleft()

    def _judge(self, readings: list[int], now: int) -> None:
        ordered = sorted(readings)
        trim = len(ordered) // 50  # a stray spike is not movement
        level, spread = statistics.median(ordered), ordered[-1 - trim] - ordered[trim]
        if self._recent[0].noisy and self._recent[-1].noisy:
            noise, still = spread / 4, spread <= _FILTERED_WANDER * self._quiet
        else:
            noise = noise_of(readings)
            still = spread <= max(self._quiet, 7 * noise)
        waited = now - (self._step_began or 0)
        if self.step == Step.REST:
            if still:
                self._rest = self._full = level
                self._noise = noise
                self._advance(Step.PULL)
            elif waited > _SETTLE_WITHIN_MS:
                raise CalibrationRefused("the lever was not still: let go of it, and try again")
            return
        distance, span = abs(level - self._rest), abs(self._full - self._rest)
        self._farthest = max(self._farthest, distance)
        is_held = spread < distance / 12 or (still and self._recent[-1].noisy)
        if distance >= max(span, self._shortest_span) and is_held:
            self._full, self._spread_at_full = level, spread
            if self.step == Step.PULL:
                self._advance(Step.RETURN)
        elif self.step == Step.RETURN and still and distance <= span * _WORST_RETURN:
            self._finish(level, span)
        elif waited > self._act_within_ms:
            raise CalibrationRefused(self._why_stuck())

    def _why_stuck(self) -> str:
        if self.step == Step.RETURN:
            return "the lever did not come back to rest: check its spring and its coupling"
        if self._farthest < self._shortest_span:
            lifts = ", and that the pull lifts the handle off its stop"
            return (
                f"the span is too small: the reading moved {self._farthest:.0f} counts, and needs "
                f"{self._shortest_span:.0f}; check that the lever moves the sensor"
            ) + (lifts if self._measures == FORCE else "")
        return "the lever was not held still: pull it to its stop, and hold it for a second"

    def _finish(self, second_rest: float, span: float) -> None:
        noise, error = self._noise / span, abs(second_rest - self._rest) / span
        if noise > _WORST_NOISE:
            raise CalibrationRefused(
                f"the span is too small for the noise, which is {noise:.1%} of it: "
                "check the wiring, or gear the sensor up"
            )
        self.result = Measurement(
            sensor=self._sensor,
            rest=round(self._rest),
            full=round(self._full),
            noise=round(100 * noise, 3),
            return_error=round(100 * error, 2),
            dead_zone_rest=_dead_zone(1.5 * error + 4 * noise),
            dead_zone_full=_dead_zone(self._spread_at_full / span + 4 * noise),
        )
        self._advance(Step.DONE)

    def _advance(self, step: Step) -> None:
        self.step, self._step_began = step, None
        self._recent.clear()


def _dead_zone(share: float) -> float:
    return round(min(max(_NARROWEST_DEAD_ZONE, 1 + 100 * share), _WIDEST_DEAD_ZONE), 1)


def _why_faulty(fault: Fault) -> str:
    if fault == Fault.DIRECTION:
        return "the sensor has a fault: its DIR pin is not connected, so join that to ground first"
    return "the sensor has a fault: mend that first"
