"""The two stops, which are bolts in tubes, the bumper, and the guard that they carry."""

from dataclasses import dataclass

import numpy as np

from ...core.plane import Circle, Point, on_handle
from ...design.sections import Design
from ...stock.fasteners import Thread, thread
from ...stock.sections import tube
from ...units import Real

BESIDE_BAR = 1.0  # between the bar and each cheek of the guard
LEAN = 0.2  # of that gap, which a bar may lose because its spacers are not quite square
_BUMPER_PLAY = 0.4


@dataclass(frozen=True)
class Stops:
    design: Design

    @property
    def bolt(self) -> Thread:
        return thread(self.design.frame.bolt_mm)

    @property
    def tube_radius(self) -> Real:
        return tube(self.bolt.size).outer / 2

    @property
    def bumper_radius(self) -> Real:
        return self.tube_radius + self.design.frame.bumper_mm

    @property
    def slot(self) -> Real:
        """The width of the gap in the guard that the bar moves in."""
        return self.design.handle.bar_thickness_mm + 2 * BESIDE_BAR

    @property
    def bumper_width(self) -> Real:
        return self.slot - _BUMPER_PLAY

    @property
    def guard_radius(self) -> Real:
        return np.maximum(self.bumper_radius + 2, self.bolt.washer_diameter / 2 + 5)

    @property
    def rest(self) -> Point:
        """The centre of the hole whose bumper the bar touches at 0°."""
        return -self.design.handle.bar_width_mm / 2 - self.bumper_radius, self.design.stop.height_mm

    @property
    def full(self) -> Point:
        """The centre of the hole whose tube the bar touches at full pull."""
        handle = self.design.handle
        out = handle.bar_width_mm / 2 + self.tube_radius
        return on_handle(out, self.design.stop.height_mm, handle.travel_deg)

    @property
    def circles(self) -> tuple[Circle, Circle]:
        """The guard is a band round these."""
        return Circle(*self.rest, self.guard_radius), Circle(*self.full, self.guard_radius)
