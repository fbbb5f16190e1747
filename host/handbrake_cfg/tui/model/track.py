"""The sensor check: finds where along the travel the reading drops out or spikes."""

import statistics
from collections import deque
from dataclasses import dataclass
from itertools import groupby

from ...device.status import Sample, Status
from ...tuning.interference import ADVICE, is_high

BINS = 50
_WINDOW = 7  # samples; the middle one is judged against the others
_WILD = 0.04  # of the travel, away from neighbours that agree
_LEAP = 0.08
_SLOW = 0.8  # travels a second
_SPEED_OVER_MS = 120
_LONGEST_FAULT_MS = 3000
_STRAYS = 2


@dataclass(frozen=True)
class Verdict:
    good: bool
    headline: str
    advice: str


class TrackCheck:
    """Feed it a slow sweep. `seen` and `glitches` have one entry for each of BINS stretches.

    A glitch is a wild reading that the firmware withheld, a wild sample, or the start of a fault.
    """

    def __init__(self, sensor: str, rest: int, full: int, calibrated: bool) -> None:
        self.seen = [False] * BINS
        self.glitches = [0] * BINS
        self.position = 0.0
        self.too_fast = self.failed = False
        self._sensor = sensor
        self._rest, self._span, self._calibrated = rest, full - rest, calibrated
        self._window: deque[Sample] = deque(maxlen=_WINDOW)
        self._path: deque[tuple[int, float]] = deque()
        self._lost_at: int | None = None
        self._was_faulty = False
        self._high_interference: list[float] = []

    @property
    def coverage(self) -> float:
        return sum(self.seen) / BINS

    @property
    def finished(self) -> bool:
        return self.failed or (all(self.seen) and self.position < 0.05)

    def feed(self, samples: list[Sample]) -> None:
        for sample in samples:
            self._window.append(sample)
            if len(self._window) == _WINDOW and not self.finished:
                self._judge()

    def note_status(self, status: Status) -> None:
        """Samples hide interference, since the firmware filters them. The status shows it."""
        if is_high(status) and not status.fault and not self.finished:
            self._high_interference.append(status.interference or 0)

    def patches(self) -> list[tuple[int, int]]:
        """From and to, in % of the travel. One clean stretch does not split a patch."""
        hit = [0, *self.glitches, 0]
        bad = [bool(hit[n + 1] or (hit[n] and hit[n + 2])) for n in range(BINS)]
        runs = [list(run) for is_bad, run in groupby(range(BINS), bad.__getitem__) if is_bad]
        return [(run[0] * 100 // BINS, (run[-1] + 1) * 100 // BINS) for run in runs]

    def verdict(self) -> Verdict:
        total, patches = sum(self.glitches), self.patches()
        places = ", ".join(f"{start}–{end}%" for start, end in patches)
        if self.failed:
            return Verdict(False, "No steady reading.", "Mend the sensor's wiring first.")
        if len(patches) > 5 or sum(end - start for start, end in patches) > 50:
            advice = "That is a loose wire or interference, not wear: check the joints and ground."
            return Verdict(False, "Wild readings all along the travel.", advice)
        if total > _STRAYS and self._sensor == "potentiometer":
            advice = "Try contact cleaner, or else a new potentiometer or a hall sensor."
            return Verdict(False, f"Worn at {places} of the travel.", advice)
        if total > _STRAYS:
            advice = "This sensor has no track to wear: look for a wire that flexes there."
            return Verdict(False, f"Wild readings at {places} of the travel.", advice)
        if self._high_interference:
            worst = max(self._high_interference)
            size = f" of up to {worst:.0f}% of the travel" if worst else ""
            return Verdict(False, f"Interference{size}.", ADVICE)
        if total:
            advice = "Too few to call it wear. Check again: wear shows at the same place."
            return Verdict(False, f"A stray reading at {places} of the travel.", advice)
        if not all(self.seen):
            advice = "Sweep slowly from stop to stop. If the lever cannot reach 100%, calibrate."
            return Verdict(False, f"Clean, but only {self.coverage:.0%} was checked.", advice)
        return Verdict(True, "The sensor is clean.", "No dropout or spike over the whole travel.")

    def _judge(self) -> None:
        window, middle = self._window, _WINDOW // 2
        sample = window[middle]
        places = [self._place(each.reading) for each in window]
        level = statistics.median(places)
        if not self._path:
            self.position = _on_track(level)
            self._path.append((sample.time_ms, self.position))
        withheld = (sample.rejected - window[middle - 1].rejected) & 0xFFFF
        others = sorted(places[:middle] + places[middle + 1 :])
        wild = abs(places[middle] - level) > _WILD and others[-2] - others[1] < _WILD / 2
        new_fault = bool(sample.fault) and not self._was_faulty
        self._was_faulty = bool(sample.fault)
        if not self.too_fast:  # the count comes late, and a quick lever is elsewhere by then
            self.glitches[_bin(self.position)] += withheld or int(wild or new_fault)
        troubled = bool(sample.fault) or window[-1].rejected != window[0].rejected
        self._follow(level, sample, troubled)

    def _follow(self, level: float, sample: Sample, troubled: bool) -> None:
        """During a dropout the reading says nothing of the lever, so its last place stands."""
        now, step = sample.time_ms, abs(_on_track(level) - self.position)
        if self._lost_at is None and (sample.fault or (troubled and step > _LEAP)):
            self._lost_at = now
        lost = self._lost_at is not None and not self.too_fast
        if self._lost_at is not None:
            waited = now - self._lost_at
            self.failed = bool(sample.fault) and waited > _LONGEST_FAULT_MS
            if sample.fault or step > _LEAP + waited / 1000 * _SLOW / 4:
                return
            self._lost_at = None
        first, last = sorted((_bin(self.position), _bin(level)))
        self.position = _on_track(level)
        self._path.append((now, self.position))
        while len(self._path) > 2 and now - self._path[1][0] >= _SPEED_OVER_MS:
            self._path.popleft()
        then, before = self._path[0]
        self.too_fast = abs(self.position - before) > _SLOW * max(now - then, _SPEED_OVER_MS) / 1000
        for index in range(first, last + 1):
            self.seen[index] |= lost or not self.too_fast
            if lost:
                self.glitches[index] = max(1, self.glitches[index])

    def _place(self, reading: int) -> float:
        place = (reading - self._rest) / self._span
        return place if self._calibrated else abs(place)  # the direction is not known yet


def _on_track(place: float) -> float:
    return min(max(place, 0.0), 1.0)


def _bin(place: float) -> int:
    return min(int(_on_track(place) * BINS), BINS - 1)
