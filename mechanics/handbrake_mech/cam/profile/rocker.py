"""The rocker, which carries the roller and passes its push on to the strut."""

from dataclasses import dataclass

import numpy as np

from ...units import Real
from ..keys import Cam


def turned(point: Real, angle: Real, about: Real = 0) -> Real:
    return about + (point - about) * np.exp(-1j * angle)


def moment(point: Real, force: Real) -> Real:
    """About the origin, clockwise."""
    return (point * np.conj(force)).imag


def corner(side: Real, other: Real, opposite: Real) -> Real:
    """The angle between two sides of a triangle; NaN if the three make none."""
    with np.errstate(invalid="ignore", divide="ignore"):
        return np.arccos(np.divide(side**2 + other**2 - opposite**2, 2 * side * other))


@dataclass(frozen=True)
class Rocker:
    """Its points with the handle at rest. The cam swings it clockwise."""

    pivot: Real
    roller: Real
    joint: Real  # of the strut
    anchor: Real  # the strut's fixed end

    @classmethod
    def of(cls, cam: Cam) -> "Rocker":
        return cls(
            cam.rocker_x_mm + 1j * cam.rocker_y_mm,
            cam.roller_x_mm + 1j * cam.roller_y_mm,
            cam.joint_x_mm + 1j * cam.joint_y_mm,
            cam.anchor_x_mm + 1j * cam.anchor_y_mm,
        )

    @property
    def strut_length(self) -> Real:
        return np.abs(self.anchor - self.joint)

    @property
    def dead_centre(self) -> Real:
        """The swing at which the strut points at the rocker's pivot, and locks."""
        return np.angle((self.joint - self.pivot) / (self.anchor - self.pivot))

    def roller_at(self, swing: Real) -> Real:
        return turned(self.roller, swing, self.pivot)

    def joint_at(self, swing: Real) -> Real:
        return turned(self.joint, swing, self.pivot)

    def stroke(self, swing: Real) -> Real:
        """How much the strut has shortened since rest."""
        return self.strut_length - np.abs(self.anchor - self.joint_at(swing))

    def swing_for(self, stroke: Real) -> Real:
        """NaN where the strut cannot get that short."""
        lever, base = self.joint - self.pivot, self.anchor - self.pivot
        return self.dead_centre - corner(np.abs(lever), np.abs(base), self.strut_length - stroke)

    def strut_push(self, swing: Real) -> Real:
        """The direction in which the strut pushes the rocker."""
        line = self.joint_at(swing) - self.anchor
        return line / np.abs(line)

    def strut_arm(self, swing: Real) -> Real:
        """The strut's lever arm about the rocker's pivot."""
        return -moment(self.anchor - self.pivot, self.strut_push(swing))

    def swing_to_reach(self, radius: Real) -> Real:
        """The swing that puts the roller this far from the handle's pivot."""
        lever = self.roller - self.pivot
        at_rest = np.angle(lever / -self.pivot)
        return at_rest - np.sign(at_rest) * corner(np.abs(lever), np.abs(self.pivot), radius)
