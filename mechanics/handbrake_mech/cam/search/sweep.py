"""Lay out the springs, preloads and rockers that the search for a cam build tries."""

from collections.abc import Sequence
from dataclasses import asdict
from itertools import product

import numpy as np

from ...checks.spring import spring_checks
from ...design.sections import Design, Spring
from ...frames.steel.clearances import spring_clearances
from ...units import GRAVITY, Real
from ..checks import force
from ..feel import PRESETS
from ..layout import MOST_STROKE, CamDrive
from ..materials import ROLLERS

_PRELOADS = np.array([0.08, 0.14, 0.2, 0.26, 0.32, 0.38, 0.44, 0.5])  # of the largest deflection
_SHAPES = np.array(
    list(
        product(
            (70, 82, 94, 108, 124),  # from the handle's pivot to the roller
            np.radians((36, 47, 58)),  # and that line's lean toward the driver
            (-4, 8, 20, 34),  # from the roller back to the rocker's pivot
            np.radians((-35, 5, 45)),  # the slope from the roller to the strut's joint
            (0, 25),  # the height of the strut's fixed end
        )
    )
).T
# The roller's push has about this lever arm on the handle, over 20° of travel.
_USUAL_ARM_MM = 55.0
_SPARE_STRUT_MM = 2.0


def preloads(design: Design) -> Real:
    return np.round(_PRELOADS * design.spring.max_deflection_mm, 1).clip(0.1)


def holds(design: Design, feel: str) -> Real:
    """For each of the preloads, whether the spring can take that feel's work."""
    block = design.changed(cam={"feel": feel}, spring={"preload_mm": preloads(design)})
    compression, its = force.compression(block, block.handle.travel_deg), block.spring
    held = compression - its.preload_mm <= MOST_STROKE * its.max_deflection_mm
    for check in spring_checks(block, compression):
        held = held & check.passed
    return held


def likeliest(design: Design, springs: Sequence[Spring]) -> list[Design]:
    """The design with each spring: first those that fit, hold most feels, and are smallest."""

    def doubt(one: Design) -> float:
        its = one.spring
        pushes = _usual_push(one) / (0.55 * its.rate_n_per_mm * its.max_deflection_mm)
        bore = spring_clearances(one)["spring_bore"]
        doubt = abs(np.log(pushes)) + its.free_length_mm / 100 + 100 * (bore.gap < bore.least)
        if not holds(one, one.cam.feel).any():
            return float(doubt + 50)
        return float(doubt + sum(not holds(one, name).any() for name in PRESETS) / 2)

    return sorted((design.changed(spring=asdict(one)) for one in springs), key=doubt)


def roller_for(design: Design) -> str:
    """The lightest that is likely to hold."""
    push = _usual_push(design)
    enough = [name for name, one in ROLLERS.items() if force.UNHOUSED * one.static_rating >= push]
    return enough[0] if enough else list(ROLLERS)[-1]


def rockers(design: Design) -> Design:
    """A block of them, in whole mm."""
    reach, lean, behind, slope, anchor_y = _SHAPES
    roller = np.round(1j * reach * np.exp(-1j * lean))
    joint = roller + np.exp(1j * slope)
    places = {
        "roller_x_mm": roller.real,
        "roller_y_mm": roller.imag,
        "rocker_x_mm": roller.real + behind,
        "rocker_y_mm": np.zeros_like(behind),
        "joint_x_mm": joint.real,
        "joint_y_mm": joint.imag,
        "anchor_y_mm": anchor_y,
    }
    return snug(design.changed(cam=places))


def snug(design: Design) -> Design:
    """With the strut's joint just clear of the roller, and the strut just long enough."""
    drive = CamDrive(design)
    roller, way = drive.rocker.roller, drive.rocker.joint - drive.rocker.roller
    joint = np.round(roller + (drive.roller.radius + drive.clevis_radius + 2) * way / np.abs(way))
    length, drop = drive.strut.least_length + _SPARE_STRUT_MM, joint.imag - design.cam.anchor_y_mm
    run = np.sqrt(np.maximum(length**2 - drop**2, (length / 2) ** 2))
    places = {"joint_x": joint.real, "joint_y": joint.imag, "anchor_x": np.ceil(joint.real + run)}
    return design.changed(cam={f"{key}_mm": value for key, value in places.items()})


def with_preloads(design: Design, preloads: Real) -> Design:
    """A block with every rocker of the design at the first preload, then at the next, and so on."""
    count = np.size(design.cam.roller_x_mm)
    tiled = {
        name: {key: np.tile(v, len(preloads)) for key, v in vars(section).items() if np.ndim(v)}
        for name, section in design.sections().items()
    }
    tiled["cam"]["roller_x_mm"] = np.tile(design.cam.roller_x_mm, len(preloads))
    tiled["spring"]["preload_mm"] = np.repeat(preloads, count)
    return design.changed(**tiled)


def _usual_push(design: Design) -> float:
    return design.target.force_kg * GRAVITY * design.handle.length_mm / _USUAL_ARM_MM
