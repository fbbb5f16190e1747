"""The strut, as a stack of real parts.

From the joint: a clevis, a jam nut, bare rod, the adjusting nut, a washer, a seat, the spring, a
seat, any load cell, and the trunnion. A smooth sleeve on the rod guides the spring and slides
through the trunnion, and a tail nut behind it locks the adjusting nut.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from ..core.mechanisms import sensor_of
from ..core.plane import Circle, Footprint, Point, least, toward
from ..design.sections import Design
from ..physics.springs import Coil, coil
from ..stock.bearings import Bearing, bearing
from ..stock.clevises import Clevis, clevis
from ..stock.fasteners import Thread, screw_length, thread
from ..stock.sections import thin_tube
from ..units import Real

SLOT_PLAY = 1.0  # the least by which the clevis's slot is wider than the bar
END_FLOAT = 0.25  # of the trunnion, at each stub
STUB_RELIEF = 4.0  # behind each of its bearings, for the tip of the stub
SLEEVE_SHOWING = 1.0  # behind the trunnion, with no preload
_WALL = 4.0
_SLIDING = 0.2  # round the sleeve, on top of the printer's clearance
_TALLEST_SPIGOT = 8.0


class Swing(Protocol):
    """How a strut's ends move. A Linkage is one."""

    @property
    def anchor(self) -> Point: ...
    @property
    def rest_length(self) -> Real: ...
    @property
    def stroke(self) -> Real: ...
    def joint(self, at_deg: Real) -> Point: ...


@dataclass(frozen=True)
class StrutParts:
    """The sizes that do not depend on where the strut is."""

    design: Design

    @cached_property
    def thread(self) -> Thread:
        frame, handle = self.design.frame, self.design.handle
        return thread(np.maximum(frame.rod_mm, handle.bar_thickness_mm + SLOT_PLAY))

    @cached_property
    def clevis(self) -> Clevis:
        return clevis(self.rod)

    @cached_property
    def bearing(self) -> Bearing:
        return bearing(self.design.shaft.strut_diameter_mm)

    @cached_property
    def stub(self) -> Thread:
        return thread(self.bearing.bore)

    @property
    def coil(self) -> Coil:
        return coil(self.design.spring)

    @property
    def rod(self) -> Real:
        return self.thread.size

    @property
    def sleeve(self) -> Real:
        """Its outer diameter."""
        return thin_tube(self.rod).outer

    @property
    def guide_bore(self) -> Real:
        """Of the printed parts that slide on the sleeve."""
        return self.sleeve + self.design.print.clearance_mm + _SLIDING

    @property
    def seat(self) -> Real:
        """Its thickness under the spring."""
        return self.design.frame.seat_mm

    @property
    def spigot_diameter(self) -> Real:
        """A spigot centres a spring that is much wider than its guide, and stiffens the seat."""
        return self.coil.inner - 0.6

    @property
    def spigot_height(self) -> Real:
        """Zero if there is no room for one. The two never meet inside the spring."""
        spring = self.design.spring
        height = min(_TALLEST_SPIGOT, (spring.free_length_mm - spring.max_deflection_mm) / 2 - 1)
        return np.where((self.spigot_diameter >= self.guide_bore + 1.6) & (height >= 1), height, 0)

    @property
    def seat_radius(self) -> Real:
        """Nothing on the sleeve is wider."""
        held = np.maximum(self.coil.outer, self.thread.washer_diameter) / 2 + 1
        return np.maximum(held, sensor_of(self.design).on_strut(self.design)[1])

    @property
    def extra(self) -> Real:
        """Of the stack, between the second seat and the trunnion."""
        return sensor_of(self.design).on_strut(self.design)[0]

    @property
    def block_half_length(self) -> Real:
        """From the trunnion's axis to the face that the spring pushes, and to its back."""
        return self.bearing.outer / 2 + _WALL

    @property
    def block_half_height(self) -> Real:
        return np.maximum(self.block_half_length, self.seat_radius - 1)

    @property
    def block_radius(self) -> Real:
        return np.hypot(self.block_half_length, self.block_half_height)

    @property
    def stub_overhang(self) -> Real:
        """From a plate to the middle of the bearing on its stub."""
        return self.stub.thin_nut + END_FLOAT + self.bearing.width / 2

    @property
    def stub_length(self) -> Real:
        held = self.stub.washer + self.design.frame.plate_mm
        return screw_length(held + self.stub_overhang + self.bearing.width / 2 - 1)

    @property
    def width(self) -> Real:
        """What it needs between the plates."""
        core = self.sleeve / 2 + 1.5 + STUB_RELIEF
        half = self.stub_overhang + self.bearing.width / 2 + core
        return 2 * np.maximum(half, self.seat_radius + 3)

    @property
    def head(self) -> Real:
        """From the joint to the first seat, with the adjusting nut run back to the jam nut."""
        return self.clevis.reach + self.thread.thin_nut + self.thread.nut + self.thread.washer

    @property
    def fittings(self) -> Real:
        """All of the length between joint and anchor that cannot be spring."""
        return self.head + 2 * self.seat + self.extra + self.block_half_length

    @property
    def least_length(self) -> Real:
        """At rest. It holds the spring at its free length, so it goes together unloaded."""
        return self.fittings + self.design.spring.free_length_mm


@dataclass(frozen=True)
class Strut(StrutParts):
    swing: Swing

    @property
    def preload_range(self) -> tuple[Real, Real]:
        """What the adjusting nut can set. The rod is cut for all that the spring can take."""
        spare = self.design.spring.max_deflection_mm - self.swing.stroke
        return np.maximum(self.least_length - self.swing.rest_length, 0), np.maximum(spare, 0)

    def first_seat(self, preload: Real) -> Real:
        """From the joint to the back of the seat that the adjusting nut pushes."""
        return self.head + self.swing.rest_length - self.least_length + preload

    @property
    def sleeve_length(self) -> Real:
        stack = 2 * self.seat + self.design.spring.free_length_mm + self.extra
        return np.ceil(stack + 2 * self.block_half_length + SLEEVE_SHOWING)

    @property
    def rod_start(self) -> Real:
        """From the joint. The rod fills the clevis's thread."""
        return self.clevis.depth

    @property
    def rod_length(self) -> Real:
        tail = self.thread.lock_nut + 2 * self.thread.pitch
        end = self.first_seat(self.preload_range[1]) + self.sleeve_length + tail
        return np.ceil(end - self.rod_start)

    def tail(self, at_deg: Real) -> Point:
        """The far end of the rod."""
        return toward(self.swing.joint(at_deg), self.swing.anchor, self.rod_start + self.rod_length)

    @property
    def footprint(self) -> Footprint:
        anchor, radius = self.swing.anchor, self.thread.corners / 2 + 2
        tails = [Circle(*self.tail(at), radius) for at in (0.0, self.design.handle.travel_deg)]
        # A tail may dip between the feet, whose legs are at least 30 high.
        lowest = least([anchor[1] - self.block_radius, *(y - radius + 24 for _, y, _ in tails)])
        return Footprint((Circle(*anchor, self.block_radius), *tails), lowest, anchor[0] - 5)
