"""Follows the readings after a jump, to see if they are calm and if they have come back.

A dropout lands at once and stays there, or scatters. Then the reading comes back to where the
lever would be by now.
"""

from __future__ import annotations

from .. import TYPE_CHECKING, const

if TYPE_CHECKING:
    from ..sensor import Sensor

_TICKS = const((1 << 29) - 1)
_LONGEST_COAST = const(22)  # readings for which a hidden lever may keep its speed
_LONGEST_BLIND_MS = const(50)  # after this long with no reading, a lever could be anywhere


class JumpTracker:
    def __init__(self, sensor: Sensor) -> None:
        self._is_load_cell = sensor.is_load_cell
        self._period_ms = max(1, 1000 // sensor.rate_hz)
        self.gap_ms = 0  # between the latest two readings
        self.step_before = 0  # counts a reading: the one before `step`
        self.is_back = False  # the latest reading is the lever again
        self.begin(0, 0, 0)

    def begin(self, origin: int, speed: int, at_ms: int) -> None:
        self.origin = origin  # counts: the last accepted reading
        self._speed = speed  # counts a reading, at the origin
        self._previous = origin  # counts: the latest reading
        self._previous_at = at_ms
        self.periods = 0  # readings that were due since the origin
        self._blind_ms = 0  # time since the origin in which no readings came
        self._in_reach = 0  # readings in a row that the lever could have reached
        self.step = speed  # counts a reading, between the latest two
        self.calm = 0  # readings in a row that followed smoothly from the one before
        self.out_of_reach = 0  # readings that the lever cannot have made

    def forget_motion(self) -> None:
        """For when the lever's old speed says nothing."""
        self._speed = self._blind_ms = self._in_reach = 0

    def skip(self) -> None:
        """The sensor gave no usable reading."""
        self.is_back = False
        self.calm = self._in_reach = 0
        self.out_of_reach += 1

    def update(self, reading: int, now: int, tolerance: int, rail_hop: int) -> None:
        """`rail_hop` is 0, or for a reading at a rail the size of the track's last hop."""
        self.gap_ms = gap = (now - self._previous_at) & _TICKS
        is_first, periods = not self.periods, 1
        # Rule "missed readings": the lever moves on while the loop is held up.
        if gap > 2 * self._period_ms:
            self._blind_ms = min(self._blind_ms + gap, _LONGEST_BLIND_MS)
            periods = 1 if self._is_load_cell else gap // self._period_ms
        self.periods = min(self.periods + periods, _LONGEST_COAST)
        step = (reading - self._previous) // periods
        is_calm = abs(step) <= tolerance or abs(step - self.step) <= tolerance
        # Rule "slow sensor": at ten readings a second, any step can be a hand's.
        self.calm = self.calm + 1 if is_calm or gap >= _LONGEST_BLIND_MS else 0

        moved = reading - self.origin
        if is_calm and not is_first:
            # Rule "judged where it lands": the reach grows, and would take in a steady dropout.
            in_reach = self._in_reach > 0 or abs(moved) <= tolerance
            # Rule "passing through": a tone crosses the lever's place, but far too fast.
            if abs(step) > 3 * tolerance + 2 * abs(self._speed) and not self._blind_ms:
                in_reach = False
        else:
            in_reach = self._can_reach(moved, tolerance, rail_hop)
        self._in_reach = self._in_reach + 1 if in_reach else 0
        self.out_of_reach += not in_reach
        # Rule "two to come back": one scattered reading can be in reach by chance. After a blind
        # time much is in reach, so the two must also agree.
        self.is_back = self._in_reach > 1 and (is_calm or not self._blind_ms)
        # Rule "on course": a moving lever is not kept waiting if nothing speaks against it.
        if is_first and self._speed and self._is_on_course(moved, max(periods, gap), tolerance):
            self.is_back = True
        self._previous, self._previous_at = reading, now
        self.step_before, self.step = self.step, step

    def is_within(self, reading: int, error: int) -> bool:
        """Whether the lever can be here, if its last place and speed were wrong by `error`."""
        return abs(reading - self.origin) <= error + abs(self._speed) * self.periods

    def _is_on_course(self, moved: int, gap_ms: int, tolerance: int) -> bool:
        coast = 2 * self._speed * gap_ms
        is_brief = not self._is_load_cell and gap_ms <= 4
        return is_brief and min(coast, 0) - tolerance <= moved <= max(coast, 0) + tolerance

    def _can_reach(self, moved: int, tolerance: int, rail_hop: int) -> bool:
        # Rule "coasting": a hidden lever may stop, or go on at up to twice its speed.
        coast = 2 * self._speed * self.periods
        if rail_hop:  # Rule "last hop": a track's last few percent may come as one step.
            tolerance += rail_hop
        elif not self._is_load_cell:  # Rule "blind time": a hand may have pulled meanwhile.
            tolerance += (min(tolerance, 1 << 18) * self._blind_ms * self._blind_ms) >> 1
        return min(coast, 0) - tolerance <= moved <= max(coast, 0) + tolerance
