"""The figures: the last pull, and the sensor's reading, noise and interference."""

from ...tuning.interference import is_high
from .canvas import Canvas, Row, spread

_EVERY_MS = 250  # any faster cannot be read

_Figure = tuple[str, str]


class Readouts(Canvas):
    """What a racer needs comes first, since a small terminal shows only the first rows."""

    live = True
    _drawn_for: object = None

    def draw(self, width: int, height: int) -> list[Row]:
        live = self.tuner.live
        moment = live.clock_ms // _EVERY_MS, live.pulls.last, self.tuner.connected
        if moment == self._drawn_for and self._rows:
            return self._rows
        self._drawn_for = moment
        left = (width - 2) * 4 // 9
        return [
            [*_figure(*pull, left), ("  ", ""), *_figure(*sensor, width - left - 2)]
            for pull, sensor in zip(self._pull(), self._sensor(), strict=True)
        ]

    def _pull(self) -> list[_Figure]:
        labels = ("Peak", "Duration", "Rise", "Average")
        pull = self.tuner.live.pulls.last
        if not pull:
            return [(label, "—") for label in labels]
        seconds = pull.duration_ms / 1000
        values = (
            f"{pull.peak:.0%}",
            f"{seconds:.{2 if seconds < 10 else 0}f} s",
            f"{pull.rise_ms:.0f} ms",
            f"{pull.average:.0%}",
        )
        return list(zip(labels, values, strict=True))

    def _sensor(self) -> list[_Figure]:
        tuner = self.tuner
        labels = ("Noise", "Interference", "Raw")
        if not (tuner.device and tuner.live.newest):
            return [*((label, "—") for label in labels), ("", "")]
        status, pull = tuner.device.status, tuner.live.pulls.last
        noise = f"{tuner.live.noise() / max(1, abs(status.full - status.rest)):.2%}"
        interference = "high" if is_high(status) else "—"
        if status.interference is not None and not status.fault:
            interference = f"{status.interference:.{1 if status.interference < 10 else 0}f}%"
        # Once the firmware filters the readings, their noise says nothing of the sensor's.
        values = "filtered" if status.noisy else noise, interference, str(tuner.live.newest.reading)
        force = tuner.kilograms(pull.peak_reading) if pull else None
        last = ("", "") if force is None else ("Peak force", f"{force:z.1f} kg")
        return [*zip(labels, values, strict=True), last]


def _figure(label: str, value: str, width: int) -> Row:
    return spread([(label, "muted")], [(value, "strong")], width)
