"""Accepts what a lever can do, holds through dropouts, and tells when the sensor has failed.

Where a reading lies does not matter, only how it got there. A lever slides, even to a rail. A
broken wire jumps. A jump is a step that no hand could make after the step before it.

    STARTING ── calm for 62 ms ──▶ FOLLOWING ◀── calm for 50 ms ── FAULT
       │                            │     ▲                          ▲
       │                     a jump │     │ it came back, it is a    │
       │                            │     │ fast hand, or it is      │
       │                            ▼     │ steady after 21 ms       │
       │                            HOLDING ── after 21 ms it is at ─┤
       │                                       a rail, or scatters   │
       └────────────── it scatters, or it is at a rail ──────────────┘

Readings are accepted only in FOLLOWING. In HOLDING the brake keeps its value, and in the other two
states it is 0. A sensor that reports its own failure leads to FAULT from any state.

Each rule here has a name in quotes, and so has each rule in the other files of this folder. The
test of that name is in tests/firmware/signal/test_rules.py, and fails if the rule is removed.
"""

from __future__ import annotations

from .. import TYPE_CHECKING, const, faults
from ..sensor import BAD_DIRECTION, NO_MAGNET, NOTHING, SILENT, STUCK, WILD
from ..stage import stage
from .hum import HumDetector
from .jump import JumpTracker
from .noise import NoiseMeter
from .rails import Rails

if TYPE_CHECKING:
    from collections.abc import Callable, Generator

    from ..sensor import Sensor
    from .climb import ClimbDetector
    from .slide import SlideDetector

STARTING = const(0)
FOLLOWING = const(1)
HOLDING = const(2)
FAULT = const(3)

_TICKS = const((1 << 29) - 1)
_FAR = const(1 << 25)  # beyond any reading
_HOLD_MS = const(21)  # longer than a worn track's dropouts
_LONGEST_HOLD_MS = const(25)
_CALM_BETWEEN_SPIKES = const(5)  # readings
_STEPS_OF_ONE_JUMP = const(5)  # a load cell's converter spreads a jump over this many
_REPORTED_FAULTS = {
    SILENT: faults.SILENT,
    NO_MAGNET: faults.MAGNET,
    STUCK: faults.STUCK,
    BAD_DIRECTION: faults.DIRECTION,
}


class Guard:
    """`accepts(reading)` says whether to use a reading. Give `noise` each reading that is used."""

    def __init__(self, sensor: Sensor, ms: Callable[[], int]) -> None:
        self._sensor = sensor
        self._ms = ms
        self.state = STARTING
        self.fault = faults.NONE  # why the state is FAULT
        self.rejected = 0  # readings that no lever made, modulo 65536
        self.has_jumped = False  # FOLLOWING last began somewhere that the lever did not slide to
        self._calm_score = 0  # in STARTING and FAULT: up for a calm reading, down for a jump
        self._was_moving = False  # before the last step that was accepted
        self._start_wait(ms())
        self.noise = NoiseMeter(sensor, ms)
        self.hum = HumDetector()
        self._rails = Rails(sensor)
        self._jump = JumpTracker(sensor)
        self._jump.begin(NOTHING, 0, 0)
        self._hand = self._hand_detector()
        self.noise.set_travel(sensor.default_span)
        self.accepts = stage(self._verdicts())

    def set_travel(self, rest: int, span: int) -> None:
        """Until this is called, rest may be anywhere, so no rail is a fault."""
        self._rails.set_travel(rest, span)
        self.noise.set_travel(abs(span))

    def _hand_detector(self) -> SlideDetector | ClimbDetector:
        # Imported here, so that a board compiles only the one that it needs.
        if self._sensor.is_load_cell:
            from .climb import ClimbDetector

            return ClimbDetector(self._jump, self.noise, self._sensor)
        from .slide import SlideDetector

        return SlideDetector(self._jump, self.noise, self._rails)

    def _start_wait(self, now: int) -> None:
        self._waiting_since = now  # ms
        self._readings = 0  # in this wait
        self._jumps = 0  # readings in this wait that were not calm
        self._lowest, self._highest = _FAR, -_FAR  # counts: the range of this wait's readings

    def _verdicts(self) -> Generator[bool, int, None]:
        ms, noise = self._ms, self.noise
        reading = yield False
        while True:
            while not self._judge(reading):
                reading = yield False
            # FOLLOWING is this short loop. It runs before nearly every report, so it must be quick.
            speed = self._jump.step
            speed_2 = speed_3 = speed_4 = self._jump.step_before  # the steps before `speed`
            trail = reading  # a slow average, which is seven readings behind a steady hand
            while True:
                accepted, accepted_at = reading, ms()
                reading = yield True
                step, tolerance = reading - accepted, noise.tolerance
                # Rule "what a hand can do": stop dead, or double its speed, give or take a little.
                if speed > 0:
                    follows = -tolerance <= step <= tolerance + 2 * speed
                else:
                    follows = 2 * speed - tolerance <= step <= tolerance
                if not (follows or self._is_first_swing(step, speed, accepted - trail)):
                    fastest = _longest(_longest(speed, speed_2), _longest(speed_3, speed_4))
                    if not self._is_rebound(step, fastest):
                        break
                if noise.is_over_limit:
                    break
                trail += (reading - trail) >> 3
                speed_4 = speed_3
                speed_3 = speed_2
                speed_2 = speed
                speed = step
            self._hold(accepted, accepted_at, speed, speed_2, accepted - trail)

    def _is_first_swing(self, step: int, speed: int, lead: int) -> bool:
        """Rule "no pause in a pull": HOLDING allows for new interference too, but takes a poll."""
        sensor = self._sensor
        return (
            sensor.filter_is_new
            and self._is_moving(speed, lead)
            and abs(step - speed) <= self.noise.tolerance + 2 * sensor.swing
        )

    def _is_moving(self, speed: int, lead: int) -> bool:
        """`lead` is how far the lever is ahead of its slow average. One step is not enough."""
        return abs(lead - speed) > 2 * self.noise.margin

    def _is_rebound(self, step: int, fastest: int) -> bool:
        """Rule "rebound": a lever that hits a stop can leave it as fast as it came."""
        if fastest < 0:
            step, fastest = -step, -fastest
        tolerance = self.noise.tolerance
        is_fast = 2 * fastest > tolerance and not self._sensor.is_load_cell
        return is_fast and -fastest - tolerance <= step < 0

    def _hold(
        self, accepted: int, accepted_at: int, speed: int, speed_before: int, lead: int
    ) -> None:
        self.state = HOLDING
        self._was_moving = self._is_moving(speed, lead)
        self._hand.begin(speed, speed_before, lead // 7)
        # Rule "one short step": a wide code or an early reading does not mean that it has stopped.
        speed = _longest(speed, speed_before)
        margin = self.noise.margin
        # Rule "one step is no speed": out of a standstill, it may be the start of a tone.
        has_speed = abs(speed) > margin and (self._was_moving or abs(speed_before) > margin)
        self._jump.begin(accepted, speed if has_speed else 0, accepted_at)
        if not self._sensor.is_load_cell:
            self.hum.watch_from(accepted if self._was_moving else accepted - lead)
        self._start_wait(self._ms())

    def _judge(self, reading: int) -> bool:
        """Every state but FOLLOWING. Returns whether this reading leads back to FOLLOWING."""
        jump, noise = self._jump, self.noise
        now = self._ms()
        # Rule "the sensor's word on noise": it sees interference before the noise meter does.
        noise.raise_to(self._sensor.swing)
        self._readings += 1
        rail, is_hand = faults.NONE, False
        if reading > NOTHING:
            rail = self._rails.fault_at(reading, noise.size)
            self._measure(reading, now, rail)
            is_hand = self.state == HOLDING and self._hand.is_hand(reading)
        else:
            jump.skip()
            if reading != WILD:  # Rule "the sensor's word on failure"
                return self._fail(_REPORTED_FAULTS[reading], now)
        if noise.is_over_limit:  # Rule "too much noise": no average of it would be the lever.
            return self._fail(faults.UNSTEADY, now)
        if self.state != HOLDING:
            if self._has_been_calm(rail):
                return self._follow(has_jumped=True)
        elif is_hand:
            jump.out_of_reach = 0
            return self._follow(has_jumped=False)
        elif self._sensor.filter_is_new and not self._was_moving:
            # Rule "still before interference": its first swing must not pass for a hand's speed.
            jump.forget_motion()
        elif jump.is_back or self._interference_explains(reading, rail):
            return self._follow(has_jumped=False)
        return self._judge_by_time(rail, now)

    def _measure(self, reading: int, now: int, rail: int) -> None:
        jump, noise = self._jump, self.noise
        jump.update(reading, now, noise.tolerance, self._rails.max_margin >> 1 if rail else 0)
        if reading < self._lowest:
            self._lowest = reading
        if reading > self._highest:
            self._highest = reading
        if not jump.calm:
            self._jumps += 1
        # Rule "noise is measured meanwhile": it must be known before the first reading is used.
        # A load cell has no dropouts, so all of its readings count.
        if self._sensor.is_load_cell or (self.state != HOLDING and jump.calm):
            noise.update(reading)

    def _interference_explains(self, reading: int, rail: int) -> bool:
        """Rule "new interference": it spoiled the last readings, and now the sensor filters it."""
        if rail or reading <= NOTHING or not self._sensor.filter_is_new:
            return False
        return self._jump.is_within(reading, min(8 * self._sensor.swing, self.noise.limit // 3))

    def _has_been_calm(self, rail: int) -> bool:
        """Whether a new or mended sensor can be trusted."""
        jump = self._jump
        # Rule "calm first": a loose wire can be still for a moment. At the start, the wait is a
        # little longer, so that the noise meter can finish a round.
        needed = max(3, self._sensor.rate_hz // (16 if self.state == STARTING else 20))
        self._calm_score = 0 if rail else max(0, self._calm_score + (1 if jump.calm else -2))
        if jump.calm >= needed:
            # Rule "a calm rail is still broken": unless the lever was there before the fault.
            return jump.is_back or not rail
        # Rule "calm between spikes": a spike now and then must not keep the brake off for ever.
        return self._calm_score >= 2 * needed and jump.calm >= _CALM_BETWEEN_SPIKES

    def _judge_by_time(self, rail: int, now: int) -> bool:
        waited = (now - self._waiting_since) & _TICKS
        # Rule "hold": a dropout is over by then. A slow sensor gets three readings.
        if waited <= _HOLD_MS or self._readings < 3:
            return False
        if rail:  # Rule "broken wire": it jumped to a rail, and stays there.
            return self._fail(rail, now)
        has_enough_readings = self._readings > _STEPS_OF_ONE_JUMP + 1
        if has_enough_readings and self._is_interference():
            self.noise.raise_to(self._highest - self._lowest)
        elif self._jump.calm < 2:
            # Rule "loose wire": it still scatters. The wait is longer, as it may just have landed.
            is_late = waited > _LONGEST_HOLD_MS and has_enough_readings
            return is_late and self._fail(faults.UNSTEADY, now)
        elif self.state == HOLDING:
            # Rule "steady elsewhere": a gear has slipped, or a dropout hid a pull.
            self._jump.out_of_reach = 1
            return self._follow(has_jumped=True)
        self._start_wait(now)
        return False

    def _is_interference(self) -> bool:
        """Rule "interference": it keeps jumping, but within bounds, which a loose wire does not."""
        is_bounded = self.noise.size < self._highest - self._lowest <= self.noise.limit
        return is_bounded and 3 * self._jumps > self._readings

    def _follow(self, has_jumped: bool) -> bool:
        self._count_rejected()
        self.state, self.fault = FOLLOWING, faults.NONE
        self.has_jumped = has_jumped
        return True

    def _fail(self, fault: int, now: int) -> bool:
        self._count_rejected()
        self.state, self.fault = FAULT, fault
        self._calm_score = 0
        self._jump.forget_motion()
        self._start_wait(now)
        return False

    def _count_rejected(self) -> None:
        if self.state == HOLDING:
            self.rejected = (self.rejected + self._jump.out_of_reach) & 0xFFFF
        self._jump.out_of_reach = 0


def _longest(step: int, other: int) -> int:
    return step if abs(step) > abs(other) else other
