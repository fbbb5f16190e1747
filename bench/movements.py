"""Lever movements, and how a host's view of them is scored. Positions are shares of the travel."""

from dataclasses import dataclass

import numpy as np

from tests import handle

SETTLE_MS = 400
DEAD_ZONE = 0.03  # the default at rest, which the peers' models are given too
FALL = handle.Fall(ms=40, energy=0.3)
_LET_GO_AT_MS = 200
_BETWEEN_RELEASES_MS = 600.37  # so that each falls at another phase to the polls


@dataclass(frozen=True)
class Trace:
    """The values that the host got, and when. It holds each until the next."""

    times: np.ndarray
    values: np.ndarray

    def held_at(self, times: np.ndarray) -> np.ndarray:
        return self.values[np.maximum(np.searchsorted(self.times, times, "right") - 1, 0)]


@dataclass(frozen=True)
class Movement:
    """Straight lines through (ms, position) corners."""

    times: np.ndarray
    positions: np.ndarray

    @property
    def duration(self) -> float:
        return float(self.times[-1])

    def at(self, times: np.ndarray) -> np.ndarray:
        return np.interp(times, self.times, self.positions)

    def scored_times(self) -> np.ndarray:
        return np.arange(SETTLE_MS, self.duration, 0.1)


def through(*corners: tuple[float, float]) -> Movement:
    return Movement(*np.array(corners, dtype=float).T)


def pulls(count: int, stroke_ms: float = 50, seed: int = 1, top: float = 1.0) -> Movement:
    """Pulls and releases. The pauses are random, and spread the strokes evenly between polls."""
    random = np.random.default_rng(seed)
    corners, now = [(0, 0)], 0
    for stroke in range(2 * count):
        now += random.integers(60, 100) + 1 / (2 * count)
        corners += [(now, top * (stroke % 2)), (now + stroke_ms, top * (1 - stroke % 2))]
        now += stroke_ms
    return through(*corners, (now + 100, 0))


def releases(count: int) -> Movement:
    """Pulls to full. After each the handle is let go, and bounces on its stop."""
    once = handle.joined(handle.smooth(0, 1, 80), handle.hold(1, _LET_GO_AT_MS - 80), FALL.path())
    once = handle.joined(once, handle.hold(0, _BETWEEN_RELEASES_MS - once[0][-1]))
    return Movement(*handle.joined(*[once] * count))


def hold(ms: float, position: float = 0.5) -> Movement:
    return through((0, position), (SETTLE_MS + ms, position))


def slow_sine(ms: float) -> Movement:
    times = np.arange(0, SETTLE_MS + ms + 1, 2.0)
    return Movement(times, 0.5 + 0.02 * np.sin(2 * np.pi * 2 * times / 1000))


def creep(ms: float) -> Movement:
    return through((0, 0), (SETTLE_MS, 0), (SETTLE_MS + ms, 1))


def zigzag(ms: float) -> Movement:
    """Brisk, since an unchanged value is not sent. One in 2,000 still repeats, as at a turn."""
    corners = np.arange(0, ms + 125, 125)
    legs = Movement(corners, 0.1 + 0.8 * (np.arange(len(corners)) % 2))
    times = np.append(corners[corners < ms], ms)
    return Movement(times, legs.at(times))


def latencies(movement: Movement, trace: Trace) -> np.ndarray:
    """For each stroke, the ms from the lever passing half way to the host holding that."""
    found = []
    for n in np.flatnonzero(np.diff(movement.positions > 0.5)):
        (began, ended), (start, end) = movement.times[n : n + 2], movement.positions[n : n + 2]
        passed = began + (ended - began) * (0.5 - start) / (end - start)
        there = trace.values >= 0.5 if end > start else trace.values < 0.5
        found.append(trace.times[there & (trace.times > began)][0] - passed)
    return np.array(found)


def release_ms(movement: Movement, trace: Trace) -> float:
    """For `releases`: the longest time from letting go until the brake stays at 0."""
    found = []
    for began in np.arange(0, movement.duration - 1, _BETWEEN_RELEASES_MS):
        times = np.arange(_LET_GO_AT_MS, _BETWEEN_RELEASES_MS, 0.1)
        braking = trace.held_at(began + times) > DEAD_ZONE
        found.append(times[braking][-1] + 0.1 - _LET_GO_AT_MS)
    return float(max(found))


def noise(movement: Movement, trace: Trace) -> float:
    """The standard deviation, in % of the travel."""
    return 100 * trace.held_at(movement.scored_times()).std()


def tracking_error(movement: Movement, trace: Trace) -> float:
    """RMS, in % of the travel. The dead zones are left out."""
    times = movement.scored_times()
    times = times[abs(movement.at(times) - 0.5) < 0.45]
    return 100 * np.sqrt(np.mean((trace.held_at(times) - movement.at(times)) ** 2))
