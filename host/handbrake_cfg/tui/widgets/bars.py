"""Bars for the lever and for what the game gets, with the dead zones and threshold marked.

The dead zones' marks can be dragged.
"""

from typing import cast

from textual import events

from ...device.status import FULL, Sample
from ...settings.model import Settings
from ..model.ends import End, moved_end
from .canvas import Canvas, Row, Span, joined, write

_EIGHTHS = " ▏▎▍▌▋▊▉"
_LABEL, _FIGURES = 7, 18


class Bars(Canvas):
    live = True
    _marked: tuple[Settings, int] | None = None
    _edges: tuple[tuple[End, int], ...] = ()  # the cell of each dead zone's mark
    _drag: tuple[End, object] | None = None

    def draw(self, width: int, height: int) -> list[Row]:
        length = max(10, width - _LABEL - _FIGURES)
        settings, sample = self.tuner.settings, self.tuner.live.newest
        if not self._marked or self._marked[0] is not settings or self._marked[1] != length:
            self._marked = settings, length
            self._mark(settings, length)
        lever = _bar(sample.lever if sample else 0, self._lever_track, "lever-bar")
        game = _bar(sample.axis if sample else 0, [(" ", "game-bar")] * length, "game-bar")
        rows = [
            [(" Lever ", "lever"), *lever, *self._lever_figures(sample)],
            [(" " * _LABEL, ""), *self._marks, *self._lamp(sample)],
            [(" Game  ", "game"), *game, *self._game_figures(sample)],
        ]
        return [[]] * ((height - len(rows)) // 2) + rows

    def on_mouse_down(self, event: events.MouseDown) -> None:
        distances = {end: abs(event.x - _LABEL - cell) for end, cell in self._edges}
        end = min(distances, key=distances.__getitem__, default=None)
        if end and distances[end] <= 1:
            self._drag, self._dragged_to = (end, object()), event.x
            self.capture_mouse()

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if self._drag and self._marked and event.x != self._dragged_to:
            tuner, end, self._dragged_to = self.tuner, self._drag[0], event.x
            edge = event.x - _LABEL + (end is End.START)  # a mark stands inside its dead zone
            lever = round(100 * edge / self._marked[1])
            tuner.edit(moved_end(end, tuner.settings, tuner.profile, lever, None), self._drag)

    def on_mouse_up(self) -> None:
        self._drag = None
        self.release_mouse()

    def _mark(self, settings: Settings, length: int) -> None:
        rest, full, threshold, cap = (
            cast(float, settings[key]) / 100
            for key in ("dead_zone_rest", "dead_zone_full", "button_threshold", "output_max")
        )
        threshold = min(threshold, cap)  # as in the firmware
        first, last = round(rest * length), length - round(full * length)
        self._lever_track = [
            (" ", "lever-bar") if first <= x < last else ("░", "dead-bar") for x in range(length)
        ]
        cells: list[Span] = [(" ", "")] * length
        self._pressed = "BUTTON" if settings["button"] else "KEY" * (settings["key"] != "off")
        axis = 0.5 + threshold / 2 if settings["half_range"] else threshold
        at = min(int((1 - axis if settings["invert"] else axis) * length), length - 1)
        if self._pressed:
            write(cells, at, "▼", "game")
        start, end = max(first - 1, 0), min(last, length - 1)
        self._edges = (End.START, start), (End.FINISH, end)
        marked = write(cells, start, "▲", "lever"), write(cells, end, "▲", "lever")
        if self._pressed:
            name = self._pressed.lower()
            _ = write(cells, at + 1, f" {name} ", "muted") or write(
                cells, at - len(name) - 2, f" {name} ", "muted"
            )
        if marked[0]:
            write(cells, start + 1, " dead zone", "muted")
        if marked[1]:
            write(cells, end - 10, "dead zone ", "muted")
        self._marks = joined(cells)

    def _lever_figures(self, sample: Sample | None) -> Row:
        if not sample:
            return [("      —", "muted")]
        force = None if sample.fault else self.tuner.kilograms(sample.reading)
        in_kg = "" if force is None else f"{force:z7.2f} kg"
        return [(f"{sample.lever / FULL:7.1%}", "strong"), (in_kg, "lever")]

    def _lamp(self, sample: Sample | None) -> Row:
        if sample and sample.past_threshold and self._pressed:
            return [(" " * 8, ""), (f" {self._pressed} ", "lamp")]
        return []

    def _game_figures(self, sample: Sample | None) -> Row:
        if not sample:
            return [("      —", "muted")]
        row = [(f"{sample.axis / FULL:7.1%} ", "strong")]
        if sample.fault:
            return [*row, (" RELEASED ", "alarm")]
        return [*row, (" HELD ", "chosen")] if sample.holding else row


def _bar(value: int, track: list[Span], name: str) -> Row:
    whole, eighths = divmod(round(value / FULL * len(track) * 8), 8)
    tip = _EIGHTHS[eighths] if eighths else ""
    return [("█" * whole + tip, name), *joined(track[whole + len(tip) :])]
