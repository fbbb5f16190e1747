"""The curve, with points and two ends that the keys and the mouse move."""

from dataclasses import dataclass
from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType

from ...device.status import FULL
from ...errors import BadInput
from ...settings.model import firmware_curve
from ...settings.presets import Points
from ..model.ends import End, moved_end, place_of
from ..model.points import added, moved, removed, widest_gap_middle
from ..wording import value_text
from .canvas import Row
from .curve_plot import CurvePlot
from .panel import Panel

_RIGHT_BUTTON = 3
_MOVES = {"left": (-1, 0), "right": (1, 0), "up": (0, 1), "down": (0, -1)}
_HINTS = {
    None: "Drag a point, or click to add one. Home, End: the ends. Tab: the settings.",
    End.START: "←→ set the dead zone at rest. ↑↓ set the bite point, where the brake starts.",
    End.FINISH: "←→ set the dead zone at full. ↑↓ set the cap, the most brake that you get.",
}


@dataclass(eq=False)
class _Drag:
    """`cell` is where it began, and `place` is where the end then was, if it drags one."""

    cell: tuple[int, int]
    place: tuple[float, float] = (0, 0)
    sideways: bool = False
    has_moved: bool = False


class CurveEditor(CurvePlot, can_focus=True):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("p", "preset", "Presets"),
        Binding("up", "move(0, 1)", "Move", key_display="←↑↓→"),
        *(Binding(key, f"move({x}, {y})", show=False) for key, (x, y) in _MOVES.items() if y < 1),
        *(
            Binding(f"shift+{key}", f"move({5 * x}, {5 * y})", show=False)
            for key, (x, y) in _MOVES.items()
        ),
        Binding("space", "select(1)", "Next"),
        Binding("right_square_bracket", "select(1)", show=False),
        Binding("left_square_bracket", "select(-1)", show=False),
        Binding("home", "select_end('START')", show=False),
        Binding("end", "select_end('FINISH')", show=False),
        Binding("a", "add", "Add"),
        Binding("insert", "add", show=False),
        Binding("x", "remove", "Remove"),
        Binding("delete,backspace", "remove", show=False),
    ]
    shows_ends = True
    _end: End | None = None  # the chosen end. With none, the inner point `_wanted` is chosen.
    _wanted = 1
    _drag: _Drag | None = None

    @property
    def hint(self) -> str:
        return _HINTS[self._end]

    def draw(self, width: int, height: int) -> list[Row]:
        points = self.points
        self.selected = self._index(points)
        if isinstance(self.parent, Panel):
            unsaved = f"profile.{self.number}.curve" in self.tuner.draft.unsaved
            title = f"Curve: {value_text('curve', points)}{' *' * unsaved}"
            self.parent.caption(title, self._where(points))
        return super().draw(width, height)

    def action_select(self, step: int) -> None:
        index, count = self._index(self.points), len(self.points)
        self._select((-(step < 0) if index is None else index + step) % count)

    def action_select_end(self, name: str) -> None:
        self._select(0 if End[name] is End.START else len(self.points) - 1)

    def action_move(self, right: int, up: int) -> None:
        if end := self._end:
            lever, brake = place_of(end, self.settings, self.number)
            self._move_end(end, lever + right, brake + up, ("nudge", self.number, end))
            return
        points = self.points
        if len(points) == 2:
            points, self._wanted = added(points, 50, 50)
        if index := self._index(points):
            lever, brake = points[index]
            gesture = "nudge", self.number, index
            self._use(moved(points, index, lever + right, brake + up), gesture)

    def action_add(self) -> None:
        """In the widest gap, and on the curve, so that the feel stays as it was."""
        lever = widest_gap_middle(self.points)
        whole = {"dead_zone_rest": 0, "dead_zone_full": 0, "output_min": 0, "output_max": 100}
        curve = firmware_curve(self.settings.changed(whole), self.number)
        self._add(lever, round(100 * curve.brake(round(lever * FULL / 100)) / FULL))

    def action_remove(self) -> None:
        index = self._index(self.points)
        if index and not self._end:
            self._use(removed(self.points, index))
        else:
            self.tuner.say("There is no point to remove: the two ends always stay.")

    async def action_preset(self) -> None:
        await self.screen.run_action("presets")

    def on_mouse_down(self, event: events.MouseDown) -> None:
        cell = event.x, event.y
        near, drag = self._point_near(*cell), _Drag(cell)
        if near is not None:
            self._select(near)
        if event.button == _RIGHT_BUTTON:
            if near is not None:
                self.action_remove()
            return
        if near is None:
            if not self.is_inside(*cell):
                return
            lever, brake = self.point_at(*cell)
            if not 0 < lever < 100:  # in a dead zone
                self._select(0 if lever <= 0 else len(self.points) - 1)
                drag.sideways = True
            elif not self._add(lever, brake, drag):
                return
        if self._end:
            drag.place = place_of(self._end, self.settings, self.number)
        self._drag = drag
        self.capture_mouse()

    def on_mouse_move(self, event: events.MouseMove) -> None:
        drag, index = self._drag, self._index(self.points)
        if not drag or not (drag.has_moved or (event.x, event.y) != drag.cell):
            return
        drag.has_moved = True
        if self._end:
            # A cell is several percent wide. So an end keeps its exact place in one direction
            # until the mouse leaves its column, or its row.
            lever, brake = self.place_at(event.x, event.y)
            lever = drag.place[0] if event.x == drag.cell[0] else round(lever)
            brake = drag.place[1] if event.y == drag.cell[1] or drag.sideways else round(brake)
            self._move_end(self._end, lever, brake, drag)
        elif index:
            self._use(moved(self.points, index, *self.point_at(event.x, event.y)), drag)

    def on_mouse_up(self) -> None:
        self._drag = None
        self.release_mouse()

    def _where(self, points: Points) -> str:
        if self._end:
            zone, brake = (self.settings[name] for name in self._end.value)
            name = "bite point" if self._end is End.START else "cap"
            return f"◆ dead zone {zone}%, {name} {brake}%"
        if not self.selected:
            return "lever % → brake %"
        lever, brake = points[self.selected]
        return f"◆ point {self.selected} of {len(points) - 2}: {lever:g}% → {brake:g}%"

    def _index(self, points: Points) -> int | None:
        if self._end:
            return 0 if self._end is End.START else len(points) - 1
        return min(self._wanted, len(points) - 2) or None

    def _select(self, index: int) -> None:
        self._end = {0: End.START, len(self.points) - 1: End.FINISH}.get(index)
        self._wanted = self._wanted if self._end else index
        self.tuner.changes += 1  # the hint line follows
        self.redraw()

    def _point_near(self, x: int, y: int) -> int | None:
        distances = {
            index: (abs(at_x - x) + 2 * abs(at_y - y), index != self.selected)
            for index, (at_x, at_y) in enumerate(map(self.cell_of, self.points))
            if abs(at_x - x) <= 2 and abs(at_y - y) <= 1
        }
        return min(distances, key=distances.__getitem__, default=None)

    def _add(self, lever: float, brake: float, gesture: object = None) -> bool:
        try:
            points, self._wanted = added(self.points, lever, brake)
        except BadInput as error:
            self.tuner.complain(error)
            return False
        self._end = None
        self._use(points, gesture)
        return True

    def _move_end(self, end: End, lever: float, brake: float, gesture: object) -> None:
        self.tuner.edit(moved_end(end, self.settings, self.number, lever, brake), gesture)

    def _use(self, points: Points, gesture: object = None) -> None:
        self.tuner.edit({"curve": points}, gesture)
