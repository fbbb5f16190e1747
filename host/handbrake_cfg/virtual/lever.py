"""A make-believe lever, and the hand on it."""

import math
import random
from bisect import bisect
from collections.abc import Callable, Iterable

# (seconds, position) corners of the demo's loop: a yank, a feathered pull, and two jabs.
_ROUTINE = (
    *((0.0, 0.0), (0.4, 0.0), (0.52, 1.0), (1.3, 1.0), (1.45, 0.0)),
    *((2.3, 0.0), (3.3, 0.62), (3.7, 0.45), (4.2, 0.78), (5.0, 0.0)),
    *((5.7, 0.0), (5.8, 0.9), (6.0, 0.9), (6.1, 0.0), (6.4, 0.0), (6.5, 0.55), (6.75, 0.0)),
    (7.6, 0.0),
)
_REMEMBERED_S = 0.5  # a load cell's converter averages over the past four conversions

# A handle that is let go. Its spring's force falls in a straight line, to a fifth at rest.
_SPRING_PRELOAD = 0.25  # of the travel
_FALL_S = 0.04  # from full to rest, as the recommended handle takes
_ENERGY_RETURNED = 0.3  # by the bumper
_CONTACT_S = 0.003  # on the bumper
_SMALLEST_BOUNCE = 0.002
_STEP_S = 0.0005


class VirtualLever:
    """Positions run from 0 at rest to 1 at the stop. Any thread may change the attributes.

    `automatic` makes it pull by itself. `wire` is "ok", or broken: "low", "high" or "loose"; a
    converter on a chip of its own then goes silent. `worn` wears a potentiometer's track in two
    places. `magnet` is "ok", "weak" or "missing". `direction_pin` is an AS5600's DIR: "low",
    "high" or "open". A load cell's converter gives `false_counts`, one by one, in place of its
    next results. A pull of `preload_kg` lifts the handle off rest, and `full_kg` reaches the stop.
    """

    def __init__(self, seconds: Callable[[], float]) -> None:
        self.automatic = self.worn = self.grip_pressed = False
        self.wire = self.magnet = "ok"
        self.direction_pin = "low"
        self.as5600_address = 0x36
        self.noise = 4.0  # RMS, in ADC codes
        self.interference: tuple[tuple[float, float], ...] = ()  # sines: ADC codes, and Hz
        self.rest_code, self.full_code = 1400.0, 1400.0 + 4095 * 60 / 300
        self.rest_degrees, self.full_degrees = 353.0, 373.0
        self.rest_count, self.counts_per_kg, self.full_kg = -42_000.0, 107_000.0, 2.5
        self.preload_kg = 0.0
        self.false_counts: list[int] = []
        self.hx711_rate = 80
        self._seconds = seconds
        self._routine_begins = 0.0
        self._path = [(0.0, 0.0)]  # (seconds, position) corners

    @property
    def target(self) -> float:
        return self.position() if self.automatic else self._path[-1][1]

    def move_to(self, position: float, seconds: float = 0.0) -> None:
        """Take the lever over, and move it at a steady speed."""
        self.follow([(seconds, position)])

    def follow(self, corners: Iterable[tuple[float, float]]) -> None:
        """The same through several (seconds from now, position) corners."""
        now = self._seconds()
        since = now - _REMEMBERED_S
        past = [
            (since, self.position(since)),
            *(old for old in self._path if since < old[0] <= now),
        ]
        coming = [(now + after, place) for after, place in corners]
        self._path = [*([] if self.automatic else past), (now, self.position()), *coming]
        self.automatic = False

    def let_go(self, fall_s: float = _FALL_S, energy_returned: float = _ENERGY_RETURNED) -> None:
        """The handle falls, and bounces on its stop. `fall_s` is the time to fall from full."""
        self.follow(free_fall(self.position(), fall_s, energy_returned))

    def pull_and_let_go(self) -> None:
        pull_s, held_until_s = 0.15, 0.6
        fall = free_fall(1, _FALL_S, _ENERGY_RETURNED)
        falling = [(held_until_s + after, place) for after, place in fall]
        self.follow([(pull_s, 1), (held_until_s, 1), *falling])

    def position_under(self, kg: float) -> float:
        """Where a weight on the handle takes it."""
        return max(0.0, (kg - self.preload_kg) / (self.full_kg - self.preload_kg))

    def counts_backwards(self) -> bool:
        """An open DIR pin takes a new level at random, five times a second."""
        if self.direction_pin == "open":
            return random.Random(int(self._seconds() * 5)).random() < 0.5
        return self.direction_pin == "high"

    def start_routine_in(self, seconds: float) -> None:
        """The automatic hand lets go until then, so that a new sensor can find its rest point."""
        self._routine_begins = self._seconds() + seconds

    def position(self, at: float | None = None) -> float:
        now, path = self._seconds() if at is None else at, self._path
        if self.automatic:
            return _routine_at(max(0.0, now - self._routine_begins) % _ROUTINE[-1][0])
        index = bisect(path, (now, math.inf))
        if index in (0, len(path)):
            return path[max(0, index - 1)][1]
        (began, start), (ends, end) = path[index - 1 : index + 1]
        return start + (end - start) * (now - began) / (ends - began)


def free_fall(height: float, fall_s: float, energy_returned: float) -> list[tuple[float, float]]:
    """(seconds, position) corners of a fall from a standstill, and of the bounces after it."""
    preload = _SPRING_PRELOAD
    rate = math.acos(preload / (1 + preload)) / fall_s  # of the swing, in radians a second
    corners: list[tuple[float, float]] = []
    top_at, time = 0.0, _STEP_S
    while height > _SMALLEST_BOUNCE:
        lands_at = top_at + math.acos(preload / (height + preload)) / rate
        while time < lands_at:
            corners.append((time, (height + preload) * math.cos(rate * (time - top_at)) - preload))
            time += _STEP_S
        energy = (height + preload) ** 2 - preload**2  # the square of the speed, over the rate's
        depth = math.sqrt(energy) * rate * _CONTACT_S / math.pi * (1 + energy_returned**0.5) / 2
        while time < lands_at + _CONTACT_S:
            corners.append((time, -depth * math.sin(math.pi * (time - lands_at) / _CONTACT_S)))
            time += _STEP_S
        height = math.sqrt(energy * energy_returned + preload**2) - preload
        top_at = lands_at + _CONTACT_S + math.acos(preload / (height + preload)) / rate
    return [*corners, (time, 0.0)]


def _routine_at(time: float) -> float:
    index = next(index for index, corner in enumerate(_ROUTINE) if corner[0] > time)
    (began, start), (ends, end) = _ROUTINE[index - 1], _ROUTINE[index]
    return start + (end - start) * (1 - math.cos(math.pi * (time - began) / (ends - began))) / 2
