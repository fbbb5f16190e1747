"""Where the cam and its roller lie across the frame: beside the bar, each on a washer."""

from dataclasses import dataclass

import numpy as np

from ..design.sections import Design
from ..stock.fasteners import Thread, screw_length, thread
from ..units import Real
from .materials import ROLLERS, Roller

SCREW_PITCH = 36.0  # between the cam's two screws
_PAST_HEADS = 1.0


@dataclass(frozen=True)
class CamStack:
    design: Design

    @property
    def roller(self) -> Roller:
        return ROLLERS[self.design.cam.roller]

    @property
    def axle(self) -> Thread:
        return thread(self.roller.bore)

    @property
    def screw(self) -> Thread:
        """Of the two that hold the cam, in tapped holes in the bar."""
        return thread(6.0)

    @property
    def cam_level(self) -> Real:
        """From the middle of the frame to the nearer face of the cam."""
        return self.design.handle.bar_thickness_mm / 2 + self.screw.washer

    @property
    def roller_level(self) -> Real:
        return self.design.handle.bar_thickness_mm / 2 + self.axle.washer

    @property
    def offset(self) -> Real:
        """From the middle of the frame to the roller's push."""
        return self.roller_level + self.roller.width / 2

    @property
    def touching(self) -> Real:
        """The length of the line on which they meet. The roller's edges are chamfered."""
        near, far = self.roller_level, self.roller_level + self.roller.width
        far = np.minimum(far - self.roller.chamfer, self.cam_level + self.design.cam.thickness_mm)
        return far - np.maximum(near + self.roller.chamfer, self.cam_level)

    @property
    def screw_length(self) -> Real:
        """With a diameter of thread in the bar, or right through it."""
        held = self.design.cam.thickness_mm + self.screw.washer
        return screw_length(held + np.minimum(self.design.handle.bar_thickness_mm, self.screw.size))

    @property
    def axle_length(self) -> Real:
        held = self.roller.width + self.axle.washer + self.design.handle.bar_thickness_mm
        return screw_length(held + self.axle.lock_nut + 2 * self.axle.pitch)

    @property
    def width(self) -> Real:
        """What the cam's and the roller's screws need between the plates."""
        cam = self.cam_level + self.design.cam.thickness_mm + self.screw.size
        roller = self.roller_level + self.roller.width
        most = np.maximum(roller + self.axle.hex_head, self.axle_length - roller)
        return 2 * (np.maximum(cam, most) + _PAST_HEADS)
