"""The feet and the plates' outline, which follow from all that the frame must hold."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core.plane import Circle, Footprint, Point, least, most
from ...design.sections import Design
from ...stock.sections import Angle, angle
from ...units import Real
from .drive import drive_of
from .layout import Frame
from .mounts.kinds import sensor_cover
from .stops import Stops

RIG_PITCH = 40.0  # of the slots in 40-series profile, and of every other one in 20-series
RIG_HOLE = 9.0  # for M8, or M5 with a large washer
_RIG_WASHER = 8.0  # radius
_FOOT_END = 12.0  # beyond the last hole
_CORNER = 4.0


@dataclass(frozen=True)
class Outline:
    design: Design
    footprints: tuple[Footprint, ...]

    @cached_property
    def frame(self) -> Frame:
        return Frame(self.design)

    @property
    def rig_span(self) -> Real:
        """Across the frame, between the two rows of holes."""
        return np.ceil((self.frame.outer_width + 4 * _RIG_WASHER) / RIG_PITCH) * RIG_PITCH

    @cached_property
    def angle(self) -> Angle:
        for_rig = (self.rig_span - self.frame.outer_width) / 2 + _RIG_WASHER + 2
        return angle(np.maximum(for_rig, Stops(self.design).bolt.washer_diameter + 14))

    @cached_property
    def foot_top(self) -> Real:
        lowest = least([-self.frame.pivot_radius, *(one.lowest for one in self.footprints)])
        return np.floor(np.minimum(lowest - 2, -22))

    @property
    def floor(self) -> Real:
        return self.foot_top - self.angle.leg

    @cached_property
    def ties(self) -> tuple[Point, Point]:
        """The bolts through both feet. They lie midway between the holes for the rig."""
        reach = most(one.reach for one in self.footprints)
        y = self.foot_top - Stops(self.design).bolt.washer_diameter / 2 - 4
        return (0.0, y), (np.maximum(np.floor(reach / RIG_PITCH), 2) * RIG_PITCH, y)

    @property
    def rig_holes(self) -> tuple[Real, Real]:
        """The x of the first and of the last hole in a foot, both open from above."""
        ahead = np.ceil(-self.frame.box_front / RIG_PITCH - 0.5) + 0.5
        behind = np.ceil(self._back / RIG_PITCH - 1) + 0.5
        return -ahead * RIG_PITCH, behind * RIG_PITCH

    @property
    def foot_ends(self) -> tuple[Real, Real]:
        first, last = self.rig_holes
        return first - _FOOT_END, last + _FOOT_END

    @property
    def _back(self) -> Real:
        backs = (x + radius for one in self.footprints for x, _, radius in one.circles)
        return most([self.ties[1][0] + RIG_PITCH / 2, *backs])

    @property
    def circles(self) -> tuple[Circle, ...]:
        """A plate is a band stretched round these."""
        ends = (self.frame.box_front + _CORNER, self.foot_ends[1] - _CORNER)
        base = (Circle(x, self.floor + _CORNER, _CORNER) for x in ends)
        held = (circle for one in self.footprints for circle in one.circles)
        return (*self.frame.circles, *base, *held)


def outline_of(design: Design) -> Outline:
    return Outline(design, (drive_of(design).footprint(design), sensor_cover(design).footprint))
