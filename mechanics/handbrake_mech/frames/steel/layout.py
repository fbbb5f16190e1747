"""Widths and lengths of the frame, the handle, the pivot and the board's box."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core.plane import Circle, Point
from ...design.sections import Design
from ...stock.bearings import Bearing, bearing
from ...stock.fasteners import Thread, screw_length, thread
from ...strut.layout import StrutParts
from ...units import Real
from .drive import drive_of
from .stops import Stops

# A flange stands this far off its plate, so that a spacer sawn short cannot load the balls.
FLANGE_GAP = 0.25
BOX_DEPTH, BOX_BOTTOM, BOX_TOP = 31.0, -50.0, 58.0
WIRE_HOLE = 8.0
_LEAST_WIDTH = 38.0
_GRIP_CAP = 5.0


@dataclass(frozen=True)
class Frame:
    design: Design

    @cached_property
    def inner_width(self) -> Real:
        """Between the plates, in even mm."""
        least = drive_of(self.design).width(self.design)
        least = np.maximum(np.maximum(least, StrutParts(self.design).width), _LEAST_WIDTH)
        return 2 * np.ceil(least / 2)

    @property
    def outer_width(self) -> Real:
        return self.inner_width + 2 * self.design.frame.plate_mm

    @cached_property
    def bearing(self) -> Bearing:
        return bearing(self.design.shaft.handle_diameter_mm)

    @cached_property
    def pivot(self) -> Thread:
        return thread(self.bearing.bore)

    @property
    def bearing_face(self) -> Real:
        """From the middle of the frame to the outer face of a pivot bearing."""
        return self.outer_width / 2 + FLANGE_GAP + self.bearing.flange_width

    @property
    def bearing_span(self) -> Real:
        return 2 * self.bearing_face - self.bearing.width

    def spacer_length(self, clamped: Real) -> Real:
        """Of the tube from a pivot bearing to something this thick in the middle."""
        return self.bearing_face - self.bearing.width - clamped / 2

    @property
    def pivot_nut_face(self) -> Real:
        """From the sensor's plate to the outer face of the nut that clamps the pivot."""
        return self.bearing_face - self.outer_width / 2 + self.pivot.nut

    def pivot_length(self, tail: Real) -> Real:
        """Of the pivot's screw, with at least this much thread beyond its nut."""
        return screw_length(2 * self.bearing_face + self.pivot.nut + tail)

    def pivot_tip(self, tail: Real) -> Real:
        """From the sensor's plate to the tip of that screw."""
        return self.pivot_length(tail) - self.bearing_face - self.outer_width / 2

    def tie_length(self, outside: Real = 0.0) -> Real:
        """Of a bolt through both plates and this much on each, with washers and a locking nut."""
        bolt = Stops(self.design).bolt
        clamped = self.outer_width + 2 * (outside + bolt.washer)
        return screw_length(clamped + bolt.lock_nut + 2 * bolt.pitch)

    @property
    def bar_tail(self) -> Real:
        """How far the bar reaches below the pivot."""
        return 1.5 * self.pivot.size + 3

    @property
    def bar_top(self) -> Real:
        return self.grip_end - _GRIP_CAP

    @property
    def grip_start(self) -> Real:
        return self.design.handle.length_mm - self.design.frame.grip_length_mm / 2

    @property
    def grip_end(self) -> Real:
        return self.grip_start + self.design.frame.grip_length_mm

    @property
    def grip_radius(self) -> Real:
        handle = self.design.handle
        round_bar = np.hypot(handle.bar_width_mm, handle.bar_thickness_mm) / 2 + 4
        return np.maximum(self.design.frame.grip_diameter_mm / 2, round_bar)

    @property
    def pivot_radius(self) -> Real:
        """Holds the bar's tail as it swings, and the bearings."""
        swept = np.hypot(self.bar_tail, self.design.handle.bar_width_mm / 2)
        return np.ceil(np.maximum(swept, self.bearing.flange / 2) + 2)

    @property
    def box_back(self) -> Real:
        """The x of the wall of the board's box that faces the handle."""
        return -self.pivot_radius

    @property
    def box_front(self) -> Real:
        return self.box_back - BOX_DEPTH

    @property
    def wire_hole(self) -> Point:
        """In the sensor's plate, into the box."""
        return self.box_back - 10, 8.0

    @property
    def circles(self) -> tuple[Circle, ...]:
        """What every plate covers above its feet."""
        box = Circle(self.box_front + 4, BOX_TOP, 4.0)
        return (Circle(0.0, 0.0, self.pivot_radius), box, *Stops(self.design).circles)
