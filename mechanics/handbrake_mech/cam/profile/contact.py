"""The roller on the cam: where they touch, and the forces that follow."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...design.sections import Design
from ...units import Real
from .rocker import Rocker, moment, turned


@dataclass(frozen=True)
class Contact:
    """At one position of the handle, or at an array of them."""

    design: Design
    angle: Real  # of the handle
    swing: Real  # of the rocker
    normal: Real  # the direction in which the cam pushes the roller

    @cached_property
    def rocker(self) -> Rocker:
        return Rocker.of(self.design.cam)

    @cached_property
    def roller(self) -> Real:
        return self.rocker.roller_at(self.swing)

    @cached_property
    def compression(self) -> Real:
        return self.design.spring.preload_mm + self.rocker.stroke(self.swing)

    @property
    def spring_force(self) -> Real:
        return self.design.spring.rate_n_per_mm * self.compression

    @cached_property
    def roller_force(self) -> Real:
        torque = self.spring_force * self.rocker.strut_arm(self.swing)
        return torque / moment(self.roller - self.rocker.pivot, self.normal)

    @property
    def hand_force(self) -> Real:
        return self.roller_force * moment(self.roller, self.normal) / self.design.handle.length_mm

    @property
    def rocker_load(self) -> Real:
        """On the rocker's bearings."""
        strut = self.spring_force * self.rocker.strut_push(self.swing)
        return np.abs(self.roller_force * self.normal + strut)

    @property
    def pressure_angle(self) -> Real:
        """Between the cam's push and the way that the roller can move."""
        return np.abs(np.angle(1j * self.normal / (self.roller - self.rocker.pivot)))

    def on_cam(self, offset: Real = 0.0) -> tuple[Real, Real]:
        """The roller's path over the cam at rest, moved toward the cam, and its direction."""
        point = self.roller - offset * self.normal
        return turned(point, -self.angle), turned(1j * self.normal, -self.angle)

    def tilted(self, slope: float) -> "Contact":
        """As if the edge had been cut at a slightly wrong slope."""
        return Contact(self.design, self.angle, self.swing, turned(self.normal, slope))
