"""Find the cam for a force curve. All the hand's work goes into the spring, which fixes its
compression at each angle, and so the path of the roller.

The method is from Mehmet Burak Ekinci's thesis, "Design and experimental analysis of mechanical
force generators for performance improvement of machines" (2019).
"""

import numpy as np

from ...design.sections import Design
from ...units import GRAVITY, Real
from ..feel import Feel
from ..keys import CutCam
from .contact import Contact
from .rocker import Rocker

_NUDGE = 1e-6  # of the travel


def asked_force(design: Design, feel: Feel, share: Real) -> Real:
    """At the grip, at a share of the travel."""
    return design.target.force_kg * GRAVITY * feel.force(share)


def hand_work(design: Design, feel: Feel, share: Real) -> Real:
    """In N·mm, since rest."""
    sweep = design.handle.length_mm * np.radians(design.handle.travel_deg)
    return design.target.force_kg * GRAVITY * sweep * feel.work(share)


def compression_for(work: Real, rate: Real, preload: Real) -> Real:
    return np.sqrt(preload**2 + 2 * work / rate)


def cut_preload(design: Design) -> Real:
    """The preload at which the cam gives the force asked for."""
    return design.cam.preload_mm if isinstance(design.cam, CutCam) else design.spring.preload_mm


def ideal_contact(design: Design, feel: Feel, share: Real) -> Contact:
    """The roller on a cam that gives exactly the force asked for."""
    spring, rocker = design.spring, Rocker.of(design.cam)
    work, preload = hand_work(design, feel, share), cut_preload(design)
    compression = compression_for(work, spring.rate_n_per_mm, preload)
    swing = rocker.swing_for(compression - preload)
    hand_torque = asked_force(design, feel, share) * design.handle.length_mm
    with np.errstate(invalid="ignore", divide="ignore"):
        ratio = hand_torque / (spring.rate_n_per_mm * compression * rocker.strut_arm(swing))
        roller = rocker.roller_at(swing)
        # Square to the roller's motion over the cam: the cam's own, less the rocker's.
        normal = roller - ratio * (roller - rocker.pivot)
        normal = normal / np.abs(normal)
    return Contact(design, np.radians(design.handle.travel_deg) * share, swing, normal)


def poses(design: Design) -> list[Contact]:
    """A few positions, from rest to full pull."""
    feel = Feel.parse(design.cam.feel)
    return [ideal_contact(design, feel, share) for share in np.linspace(0, 1, 5)]


def path_curvature(design: Design, feel: Feel, share: Real) -> Real:
    """Of the roller's path over the cam, in 1/mm: positive over a hump, negative in a hollow."""
    (here, heading), (there, next_heading) = (
        ideal_contact(design, feel, at).on_cam() for at in (share, share + _NUDGE)
    )
    with np.errstate(invalid="ignore"):
        return np.angle(next_heading / heading) / np.abs(there - here)
