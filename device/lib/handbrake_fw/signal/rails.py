"""The two ends of a sensor's range. A broken wire pulls the reading to one of them."""

from __future__ import annotations

from .. import TYPE_CHECKING, const, faults

if TYPE_CHECKING:
    from ..sensor import Sensor

_NEVER = const(-1)


class Rails:
    def __init__(self, sensor: Sensor) -> None:
        self._sensor = sensor
        # Counts: interference can lift a broken wire this far off its rail.
        self.max_margin = (sensor.rail_high - sensor.rail_low) >> 4
        # Counts: a reading this near to a rail is at that rail. `_NEVER` if none is.
        self._low_margin = self._high_margin = _NEVER

    def set_travel(self, rest: int, span: int) -> None:
        sensor = self._sensor
        room_below = min(rest, rest + span) - sensor.rail_low
        room_above = sensor.rail_high - max(rest, rest + span)
        self._low_margin = self._margin(rest - sensor.rail_low, room_below)
        self._high_margin = self._margin(sensor.rail_high - rest, room_above)

    def _margin(self, distance_from_rest: int, room: int) -> int:
        # Rule "rest at a rail": a lever may rest at the end of its track, and that is no fault.
        if distance_from_rest <= self._sensor.jitter:
            return _NEVER
        # Rule "near a rail": an open wire picks up hum. But the lever's own travel is never a rail.
        return min(self.max_margin, max(0, room >> 1))

    def fault_at(self, reading: int, noise: int) -> int:
        """The fault that this reading would be after a jump, or `faults.NONE`."""
        if self.distance(reading) > self.max_margin:
            return faults.NONE
        sensor = self._sensor
        low, high = self._low_margin, self._high_margin
        # Rule "clipped noise": a rail cuts off one side of the noise, which moves the mean.
        clipped = min(sensor.swing + noise, self.max_margin)
        if low > _NEVER and reading <= sensor.rail_low + max(low, clipped):
            return faults.WIRE_LOW
        if high > _NEVER and reading >= sensor.rail_high - max(high, clipped):
            return faults.WIRE_HIGH
        return faults.NONE

    def distance(self, reading: int) -> int:
        """Counts to the nearer rail."""
        above, below = reading - self._sensor.rail_low, self._sensor.rail_high - reading
        return above if above < below else below
