"""The rocker of a cam build: its screws and bearings, and the preload that its strut can set."""

from dataclasses import dataclass

import numpy as np

from ...checks.adjuster import Adjuster
from ...core.plane import most
from ...core.results import Figures, Pull, figure
from ...core.topic import Check, Topic, Wording
from ...design.sections import Design
from ...frames.steel.layout import Frame
from ...physics import shafts
from ..layout import MOST_PRELOAD, CamDrive
from ..profile.duty import Duty
from ..profile.rocker import moment
from ..profile.synthesis import poses
from .force import CamPull

WORDING = {
    "dead_centre": Wording(
        "Rocker's angle to dead centre",
        "At dead centre the strut points at the rocker's pivot, and locks. Full pull must stay "
        "well short of it. The margin is assumed.",
        "Raise cam.anchor_y_mm, or spring.preload_mm, which shortens the stroke.",
    ),
    "rocker_shaft": Wording(
        "Rocker's pivot, bending",
        "The rocker's load and the roller's push bend the screw. The stress is taken at the root "
        "of its thread.",
        "Raise shaft.handle_diameter_mm, which both pivots have.",
        strength=True,
    ),
    "rocker_bearings": Wording(
        "Rocker's bearings, peak load",
        "The more loaded of the rocker's two bearings, against its static rating.",
        "Raise shaft.handle_diameter_mm, which both pivots have.",
        strength=True,
    ),
    "roller_axle": Wording(
        "Roller's screw, bending",
        "The roller bends its screw, which is held at one end. The stress is taken at the root of "
        "its thread, with no help from its clamping.",
        "Use a larger cam.roller.",
        strength=True,
    ),
    "cam_screws": Wording(
        "Cam's screws, shear",
        "The roller's push and its moment shear the two screws. Friction is not counted on.",
        "Use a stronger class of screw (frame.bolt_yield_mpa), or a larger cam, as 'solve' finds.",
        strength=True,
    ),
    "preload_room": Wording(
        "Preload for a soft spring",
        f"The strut's rod is cut for {MOST_PRELOAD:.0%} of the spring's largest deflection.",
        "Lower spring.preload_mm, or choose a stiffer spring.",
    ),
}


@dataclass(frozen=True)
class RockerLoads:
    """At the roller's peak load."""

    shaft_stress_mpa: float = figure("rocker.shaft_stress_mpa")
    bearing_load_n: float = figure("rocker.bearing_load_n")
    axle_stress_mpa: float = figure("rocker.axle_stress_mpa")
    screw_shear_mpa: float = figure("rocker.screw_shear_mpa")


def _figures(design: Design, found: Figures) -> RockerLoads:
    drive, frame = CamDrive(design), Frame(design)
    push, load = found[Duty].roller_load_n, found[Duty].rocker_load_n
    tipping = push * drive.offset
    overhang = drive.offset - design.handle.bar_thickness_mm / 2
    lower, upper = (1j * y for _, y in drive.screws)
    twist = most(
        np.abs(moment(point - (lower + upper) / 2, -1j * heading)) * pose.roller_force
        for pose in poses(design)
        for point, heading in [pose.on_cam()]
    )
    on_screw = push / 2 + twist / np.abs(upper - lower)
    return RockerLoads(
        shaft_stress_mpa=shafts.bending_stress(
            load * frame.bearing_span / 4 + tipping / 2, frame.pivot.root
        ),
        bearing_load_n=load / 2 + tipping / frame.bearing_span,
        axle_stress_mpa=shafts.bending_stress(push * overhang, drive.axle.root),
        screw_shear_mpa=on_screw / (np.pi / 4 * drive.screw.root**2),
    )


def _checks(design: Design, found: Figures) -> list[Check]:
    loads = found[RockerLoads]
    screw = design.frame.bolt_yield_mpa / design.limits.safety_factor
    left = found[Pull].dead_centre_deg - found[CamPull].swing_deg
    rating, room = Frame(design).bearing.static_n, MOST_PRELOAD * design.spring.max_deflection_mm
    return [
        Check("preload_room", found[Adjuster].soft_preload_mm, "mm", high=room),
        Check("dead_centre", left, "°", low=design.limits.dead_centre_margin_deg),
        Check("rocker_shaft", loads.shaft_stress_mpa, "MPa", high=screw),
        Check("rocker_bearings", loads.bearing_load_n, "N", high=rating),
        Check("roller_axle", loads.axle_stress_mpa, "MPa", high=screw),
        Check("cam_screws", loads.screw_shear_mpa, "MPa", high=screw / np.sqrt(3)),
    ]


TOPIC = Topic(_figures, _checks, WORDING)
