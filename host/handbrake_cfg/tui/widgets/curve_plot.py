"""A profile's curve, drawn from the firmware's own table, with a dot that follows the lever."""

from typing import cast

from ...device.status import FULL
from ...settings.model import Settings, firmware_curve
from ...settings.presets import Points
from ..braille import ACROSS, DOWN, character, stroke
from .canvas import Canvas, Row, Span, joined, write

_GUTTER = 5  # for the brake's scale
_FOOT = 1  # for the lever's


class CurvePlot(Canvas):
    """Shows `profile`, or else the active one. `selected` is the index of a point."""

    live = True
    shows_ends = False
    profile: int | None = None
    selected: int | None = None
    _settings: Settings | None = None
    _drawn_for: object = None

    @property
    def settings(self) -> Settings:
        return self.tuner.settings

    @property
    def number(self) -> int:
        return self.profile or self.tuner.profile

    @property
    def points(self) -> Points:
        return cast(Points, self.settings[f"profile.{self.number}.curve"])

    def draw(self, width: int, height: int) -> list[Row]:
        settings, view = self.settings, (self.number, self.selected, width, height)
        if settings is not self._settings or view != self._drawn_for:
            self._settings, self._drawn_for = settings, view
            self._across, self._down = max(4, width - _GUTTER), max(2, height - _FOOT)
            self._plot(settings)
        rows = list(self._still)
        if sample := self.tuner.live.newest:
            x, y = self._cell(sample.lever / FULL, self._curve.brake(sample.lever) / FULL)
            cells = list(self._cells[y])
            cells[x + _GUTTER] = "●", "dot"
            rows[y] = joined(cells)
        return rows

    def cell_of(self, point: tuple[float, float]) -> tuple[int, int]:
        """Where in the widget a point is drawn. Points are in % of the way from end to end."""
        lever, brake = point[0] / 100, point[1] / 100
        x, y = self._cell(self._start + self._span * lever, self._least + self._rise * brake)
        return x + _GUTTER, y

    def place_at(self, x: int, y: int) -> tuple[float, float]:
        """In % of the whole travel, and of full brake. The outermost cells reach 0 and 100."""
        return 100 * (x - _GUTTER) / (self._across - 1), 100 * (1 - y / (self._down - 1))

    def point_at(self, x: int, y: int) -> tuple[float, float]:
        lever = ((x - _GUTTER + 0.5) * ACROSS - 0.5) / (self._across * ACROSS - 1)
        brake = self.place_at(x, y)[1] / 100
        across, up = (lever - self._start) / self._span, (brake - self._least) / self._rise
        return round(100 * across), round(100 * up)

    def is_inside(self, x: int, y: int) -> bool:
        return x >= _GUTTER and y < self._down

    def _cell(self, lever: float, brake: float) -> tuple[int, int]:
        x = round(lever * (self._across * ACROSS - 1)) // ACROSS
        return x, self._down - 1 - round(brake * (self._down * DOWN - 1)) // DOWN

    def _plot(self, settings: Settings) -> None:
        rest, full, least, most = (
            cast(float, settings[f"profile.{self.number}.{name}"]) / 100
            for name in ("dead_zone_rest", "dead_zone_full", "output_min", "output_max")
        )
        self._start, self._span = rest, 1 - rest - full
        self._least, self._rise = least, most - least
        self._curve = firmware_curve(settings, self.number)
        self._cells = self._paper()
        for x, masks in enumerate(self._line()):
            for y, mask in enumerate(masks):
                if mask:
                    self._cells[y][x + _GUTTER] = character(mask), "game"
        points = self.points
        marks = dict.fromkeys((0, len(points) - 1) if self.shows_ends else (), "□")
        marks |= dict.fromkeys(range(1, len(points) - 1), "○")
        for index in sorted(marks, key=lambda index: index == self.selected):
            x, y = self.cell_of(points[index])
            chosen = index == self.selected
            self._cells[y][x] = ("◆", "warning") if chosen else (marks[index], "strong")
        self._still = [joined(cells) for cells in self._cells]

    def _line(self) -> list[list[int]]:
        last, top = self._across * ACROSS - 1, self._down * DOWN - 1
        dots = [round(self._curve.brake(x * FULL // last) * top / FULL) for x in range(last + 1)]
        strokes = [
            stroke(x % ACROSS, min(dot - 1, dots[max(x - 1, 0)]), dot, self._down)
            for x, dot in enumerate(dots)
        ]
        return [
            [a | b for a, b in zip(left, right, strict=True)]
            for left, right in zip(strokes[::2], strokes[1::2], strict=True)
        ]

    def _paper(self) -> list[list[Span]]:
        """The scales, the grid and the dead zones."""
        across = self._across
        shares = (0, 0.25, 0.5, 0.75, 1)
        columns = {self._cell(share, 0)[0]: share for share in shares}
        lines = {self._cell(0, s)[1]: s for s in (shares if self._down > 11 else shares[::2])}
        dead = [not 0 <= (x + 0.5) / across - self._start <= self._span for x in range(across)]
        rows: list[list[Span]] = []
        for y in range(self._down):
            label = f"{lines[y] * 100:3.0f} " if y in lines else "    "
            row = [(char, "muted") for char in label] + [("┤" if y in lines else "│", "rule")]
            for x in range(across):
                on_grid = (y in lines and x % 2 == 0) or (x and x in columns)
                row.append(("░" if dead[x] else "·" if on_grid else " ", "rule"))
            rows.append(row)
        scale: list[Span] = [(" ", "")] * across
        for x, share in columns.items():
            label = f"{share * 100:.0f}"
            write(scale, min(x - len(label) // 2, across - len(label)), label, "muted")
        axis = [("─", "rule") if cell[0] == " " else cell for cell in scale]
        return [*rows, [*((char, "rule") for char in "    └"), *axis]]
