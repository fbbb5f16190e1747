"""Put the cam on the handle, and the rocker and the strut behind it.

The cam and the roller are on the plain plate's side, where no sensor hides the cam's screws.
"""

from dataclasses import replace

import numpy as np
from build123d import Pos, Rot

from ...design.sections import Design
from ...frames.steel.solids.pivot import pivot
from ...kit import hardware
from ...kit.model import Placement
from ...kit.placing import Line, labels
from ...kit.sheet import hole
from ...kit.unit import Stage, Unit
from ...strut.solids.unit import Insert, cartridge, clevis_pin
from ..feel import Feel
from ..layout import CamDrive, xy
from ..profile.synthesis import ideal_contact
from . import parts, steps
from .jigs import jigs

_SCREWS = ("first", "second")


def cam_unit(design: Design, at_deg: float, insert: Insert | None = None) -> Unit:
    drive, share = CamDrive(design), at_deg / design.handle.travel_deg
    swing = float(ideal_contact(design, Feel.parse(design.cam.feel), share).swing)
    strut_at, turned_deg = drive.swing.at_deg(swing), float(np.degrees(swing))
    # Preloaded before the stops are in, the strut would push the roller off the end of the cam.
    strut = cartridge(drive.strut, float(drive.frame.inner_width), strut_at, insert, slack=True)
    pin = clevis_pin(drive.strut, strut_at)
    thick, at = design.handle.bar_thickness_mm, xy(drive.rocker.pivot)
    hinge = pivot(design, thick, at=at, name="rocker's pivot", turned_deg=turned_deg)
    (washers, cam), rocker, plugs = _cam(drive, at_deg), _rocker(drive, turned_deg), _plugs(drive)
    own = {
        Stage.BENCH: (
            steps.fit_roller(drive, labels(rocker)),
            steps.pin_strut(labels(rocker), labels(pin), strut.with_handle),
            steps.stick_washers(labels(washers)),
            steps.fit_cam(drive, labels(washers), labels(cam)),
        ),
        Stage.PLAIN_PLATE: (hinge.begin,),
        Stage.BETWEEN: (
            steps.lay_in_rocker((*labels((*rocker, *pin)), *strut.with_handle)),
            steps.rocker_spacer(hinge.spacer),
        ),
        Stage.CLOSED: (hinge.finish,),
        Stage.OUTSIDE: (steps.fit_plugs(labels(plugs)),),
    }
    stages = {stage: (*strut.steps.get(stage, ()), *own.get(stage, ())) for stage in Stage}
    access = tuple(hole(screw, drive.access_hole) for screw in drive.screws)
    return replace(
        strut,
        footprint=drive.footprint,
        placements=(*strut.placements, *pin, *hinge.placements, *washers, *cam, *rocker, *plugs),
        steps=stages | {Stage.FINISH: (steps.set_preload(drive), steps.change_feel(drive))},
        plain_holes=(*strut.plain_holes, hinge.hole, *access),
        sensor_holes=(*strut.sensor_holes, hinge.hole),
        handle_holes=tuple(
            hole(screw, drive.screw.tap_drill, f"tap M{drive.screw.size:g}")
            for screw in drive.screws
        ),
        with_handle=labels((*washers, *cam)),
        supplies=(*strut.supplies, *((jig, 1) for jig in jigs(design))),
    )


def _cam(drive: CamDrive, at_deg: float) -> tuple[tuple[Placement, ...], tuple[Placement, ...]]:
    """The washers under it, and then the cam with its screws."""
    design, size = drive.design, drive.screw.size
    face = drive.cam_level + design.cam.thickness_mm
    screw = hardware.cap_screw(size, float(drive.screw_length))
    lines = dict(
        zip(_SCREWS, (Line.across(at, at_deg).reversed for at in drive.screws), strict=True)
    )
    washer, bar = hardware.washer(size), design.handle.bar_thickness_mm / 2
    washers = tuple(line.put(f"{name} cam washer", washer, bar, 40) for name, line in lines.items())
    return washers, (
        Line.across(turned_deg=at_deg).put(parts.CAM, parts.cam(design), -face, -30),
        *(line.put(f"{name} cam screw", screw, face, 60) for name, line in lines.items()),
    )


def _rocker(drive: CamDrive, turned_deg: float) -> tuple[Placement, ...]:
    design, size, (x, y) = drive.design, drive.axle.size, xy(drive.rocker.pivot)
    half = design.handle.bar_thickness_mm / 2
    swung = Line(Pos(x, y) * Rot(0, 0, -turned_deg) * Pos(-x, -y))
    axle = swung.moved(Pos(*xy(drive.rocker.roller)))
    screw = hardware.hex_screw(size, float(drive.axle_length))
    return (
        swung.put(parts.ROCKER, parts.rocker(design), -half),
        axle.reversed.put("roller washer", hardware.washer(size), half, 12),
        axle.reversed.put(parts.ROLLER, parts.roller(design), drive.roller_level, 24),
        axle.reversed.put("roller screw", screw, drive.roller_level + drive.roller.width, 65),
        axle.put("roller nut", hardware.lock_nut(size), half, 25),
    )


def _plugs(drive: CamDrive) -> tuple[Placement, ...]:
    level = -drive.frame.outer_width / 2 - parts.PLUG_HEAD
    return tuple(
        Line.across(at).put(f"{name} plug", parts.plug(drive.design), level, -30)
        for name, at in zip(_SCREWS, drive.screws, strict=True)
    )
