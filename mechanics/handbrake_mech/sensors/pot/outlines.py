"""Flat outlines of involute sectors and racks, as counter-clockwise points."""

import math

import numpy as np

from ...physics.gears import DEDENDUM, Gear
from ...units import Real

_FLANK_POINTS = 12


def polar(radius: Real, angle: Real) -> Real:
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle)])


def tooth_places(reach: float, spare: int, *, gap_in_middle: bool) -> Real:
    """Tooth centres, in pitches from the middle: all within reach, then the spare ones."""
    shift = 0.5 if gap_in_middle else 0.0
    last = math.floor(reach - shift) + shift + spare
    return np.arange(-last, last + 0.5)


def sector_outline(gear: Gear, places: Real) -> Real:
    """Teeth about +x on a wedge that runs back to the axis, or a whole gear if they meet."""
    step = 2 * np.pi / gear.teeth
    # Even steps of roll angle put more points near the base circle, where the curve is tightest.
    ends = np.array([max(gear.root_radius, gear.base_radius), gear.tip_radius])
    first, last = np.sqrt((ends / gear.base_radius) ** 2 - 1)
    roll = np.linspace(first, last, _FLANK_POINTS)
    radii = gear.base_radius * np.sqrt(1 + roll**2)
    if gear.root_radius < gear.base_radius:
        radii = np.append(gear.root_radius, radii)
    half = gear.half_tooth_angle(radii)
    tooth_radii = np.concatenate([[gear.root_radius], radii, [gear.tip_radius], radii[::-1]])
    tooth_angles = np.concatenate([[-step / 2], -half, [0], half[::-1]])
    centres = places[: gear.teeth] * step
    points = np.vstack([polar(tooth_radii, centre + tooth_angles) for centre in centres])
    if len(centres) == gear.teeth:
        return points
    return np.vstack([points, polar(gear.root_radius, centres[-1] + step / 2), [[0, 0]]])


def rack_outline(pinion: Gear, places: Real, back: float) -> Real:
    """A rack along y, its pitch line on x = 0, its teeth toward +x and its back at x = -back."""
    root, tip = -DEDENDUM * pinion.module, pinion.module
    foot, crest = pinion.rack_thickness(root) / 2, pinion.rack_thickness(tip) / 2
    tooth = np.array([[root, -foot], [tip, -crest], [tip, crest], [root, foot]])
    end = (places[-1] + 0.5) * pinion.pitch
    teeth = [tooth + np.array([0, place * pinion.pitch]) for place in places]
    return np.vstack([[[-back, -end], [root, -end]], *teeth, [[root, end], [-back, end]]])
