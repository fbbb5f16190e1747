"""The cam, the rocker and its roller as real parts, and the strut that they work.

The rocker is a plate in the handle's plane, on a pivot like the handle's. Only the cam's own
outline depends on the feel.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..checks.mass import STEEL_DENSITY
from ..core.plane import Circle, Footprint, Point, hull_area
from ..design.sections import Design
from ..frames.steel.layout import Frame
from ..frames.steel.mass import pivot_volume, screw_volume
from ..physics.beams import tube_area
from ..strut.layout import Strut
from ..units import Real
from .profile.rocker import Rocker
from .stack import SCREW_PITCH, CamStack

# Shares of the spring's largest deflection that the rod and the plates are cut to allow.
MOST_PRELOAD, MOST_STROKE = 0.6, 0.65
_HALF_EDGE = 20.0  # of a usual cam
_COVERED = 3.0  # by the plates, round what moves


def xy(point: Real) -> Point:
    return point.real, point.imag


@dataclass(frozen=True)
class StrutSwing:
    """The strut's ends, as layout.strut asks for them, for the longest stroke that is allowed."""

    design: Design

    @cached_property
    def rocker(self) -> Rocker:
        return Rocker.of(self.design.cam)

    @property
    def anchor(self) -> Point:
        return xy(self.rocker.anchor)

    @property
    def rest_length(self) -> Real:
        return self.rocker.strut_length

    @property
    def stroke(self) -> Real:
        """What is left of the spring at the most preload, which sets the rod's length."""
        return self.design.spring.max_deflection_mm * (1 - MOST_PRELOAD)

    @cached_property
    def most(self) -> Real:
        """The rocker's swing."""
        swing = self.rocker.swing_for(self.design.spring.max_deflection_mm * MOST_STROKE)
        return np.fmin(swing, self.rocker.dead_centre)

    def joint(self, at_deg: Real) -> Point:
        return xy(self.rocker.joint_at(self.most * at_deg / self.design.handle.travel_deg))

    def at_deg(self, swing: Real) -> Real:
        """What `joint` takes for this swing of the rocker."""
        return self.design.handle.travel_deg * swing / self.most


@dataclass(frozen=True)
class CamDrive(CamStack):
    @cached_property
    def swing(self) -> StrutSwing:
        return StrutSwing(self.design)

    @property
    def rocker(self) -> Rocker:
        return self.swing.rocker

    @cached_property
    def strut(self) -> Strut:
        return Strut(self.design, self.swing)

    @cached_property
    def frame(self) -> Frame:
        return Frame(self.design)

    @property
    def screws(self) -> tuple[Point, Point]:
        """On either side of the line of the roller's push."""
        upper = np.round(self.design.cam.roller_y_mm + 10)
        return (0.0, upper - SCREW_PITCH), (0.0, upper)

    @property
    def access_hole(self) -> Real:
        """In the plain plate, over each of those screws at rest. Its head passes through."""
        return np.ceil(self.screw.cap_diameter + 1)

    @property
    def boss_radius(self) -> Real:
        """Of the cam, round each screw."""
        return 1.5 * self.screw.size

    @property
    def clevis_radius(self) -> Real:
        """Round its pin, to its corners."""
        return np.hypot(self.strut.clevis.nose, self.strut.clevis.square / 2)

    @property
    def rocker_circles(self) -> tuple[Circle, Circle, Circle]:
        """The rocker is a band round these: its pivot, the roller's axle and the strut's joint."""
        rocker = self.rocker
        return (
            Circle(*xy(rocker.pivot), self.frame.pivot.size + 3),
            Circle(*xy(rocker.roller), self.axle.size + 1),
            Circle(*xy(rocker.joint), self.strut.rod + 2),
        )

    @property
    def mass(self) -> float:
        """In kg, roughly: the cam, the rocker with its pivot, and the roller."""
        design, (x, y) = self.design, xy(self.rocker.roller)
        edge = (Circle(x - self.roller.radius, y + up, 0.0) for up in (-_HALF_EDGE, _HALF_EDGE))
        cam = hull_area([*edge, *(Circle(*at, self.boss_radius) for at in self.screws)])
        flats = cam * design.cam.thickness_mm
        flats += hull_area(self.rocker_circles) * design.handle.bar_thickness_mm
        roller = tube_area(self.roller.diameter, self.roller.bore) * self.roller.width
        screws = screw_volume(self.axle, self.axle_length) + 2 * screw_volume(self.screw, 0)
        return float(STEEL_DENSITY * (flats + roller + screws + pivot_volume(self.frame)))

    @property
    def footprint(self) -> Footprint:
        """The plates cover all that moves, so that no finger gets in from the side."""
        rocker, strut, swing = self.rocker, self.strut.footprint, self.swing.most
        pivot = Circle(*xy(rocker.pivot), self.frame.pivot_radius)
        moving = (
            Circle(*xy(point), self.roller.radius + _COVERED)
            for at in (0.0, swing)
            for point in (rocker.roller_at(at), rocker.joint_at(at))
        )
        lowest = np.minimum(strut.lowest, pivot.y - pivot.radius)
        return Footprint((pivot, *moving, *strut.circles), lowest, strut.reach)
