"""The gaps round the cam and the rocker, through the travel."""

import numpy as np

from ..core.gaps import MOVING, Clearance, Clearances
from ..core.plane import Circle, least, most, to_segment
from ..design.sections import Design
from ..frames.steel.clearances import cover_clearance, gap_to_strut, hand_room
from ..frames.steel.layout import BOX_TOP
from ..frames.steel.mounts.kinds import sensor_cover
from ..frames.steel.outline import Outline, outline_of
from ..frames.steel.stops import Stops
from ..stock.sections import tube
from ..units import Real
from .layout import MOST_STROKE, CamDrive, xy
from .profile import synthesis
from .profile.contact import Contact
from .profile.edge import run_outs
from .profile.rocker import turned

_SOLVE = "'solve' finds a rocker that fits."


def surround_clearances(design: Design) -> Clearances:
    """Between what moves and the stops, the feet, the plates and the hand."""
    drive, outline, poses = CamDrive(design), outline_of(design), synthesis.poses(design)
    return {
        "stop_clash": Clearance(
            _guard_gap(drive, poses),
            MOVING,
            "stops clear of the cam",
            "Raise stop.height_mm.",
        ),
        "frame_clash": Clearance(
            _tie_gap(drive, poses, outline), MOVING, "strut clear of the feet", _SOLVE
        ),
        "hand_room": hand_room(design, outline.circles),
    }


def rocker_clearances(design: Design) -> Clearances:
    """Among the cam, the rocker and the strut, and round the rocker's pivot."""
    drive, poses = CamDrive(design), synthesis.poses(design)
    stroke = drive.rocker.stroke(poses[-1].swing)
    return {
        "strut_stroke": Clearance(
            MOST_STROKE * design.spring.max_deflection_mm - stroke,
            0.0,
            "stroke left in the frame",
            "Raise spring.preload_mm, which shortens the stroke, or choose a stiffer spring.",
            f"The plates leave room for a stroke of {MOST_STROKE:.0%} of the spring's largest "
            "deflection. The cam must not ask for more.",
        ),
        "cam_clash": Clearance(_cam_gap(drive, poses), MOVING, "cam clear of the rocker", _SOLVE),
        "clevis_clash": Clearance(
            _rocker_gap(drive, poses), 1.0, "rocker clear of the strut", _SOLVE
        ),
        "cover_clash": _cover(drive),
    }


def least_cam_stop_height(design: Design) -> Real:
    """In whole mm: the lowest stops whose guard is outside all that the cam and rocker sweep."""
    drive, poses, radius = CamDrive(design), synthesis.poses(design), Stops(design).guard_radius
    reach = most(np.abs(corner) for corner in _corners(drive, poses))
    height = np.ceil(np.maximum(reach, BOX_TOP + radius) + MOVING)
    for _ in range(8):
        raised = CamDrive(design.changed(stop={"height_mm": height}))
        short = np.nan_to_num(MOVING - _guard_gap(raised, poses))
        if np.all(short <= 0):
            break
        height = height + np.ceil(np.maximum(short, 0) * 1.1)
    return np.nan_to_num(height, nan=BOX_TOP)


def _corners(drive: CamDrive, poses: list[Contact]) -> list[Real]:
    """Points on the cam's edge, from the end of one run-out to the end of the other."""
    edge = [pose.on_cam(drive.roller.radius) for pose in poses]
    (first, before), (last, after) = edge[0], edge[-1]
    rest, full = run_outs(drive.design)
    return [first - rest * before, *(point for point, _ in edge), last + full * after]


def _cam_gap(drive: CamDrive, poses: list[Contact]) -> Real:
    """The cam passes beside the rocker and the bar, but not their spacers, nor the clevis."""
    rocker, corners = drive.rocker, _corners(drive, poses)
    spacer = tube(drive.frame.pivot.size).outer / 2
    lower_screw = 1j * drive.screws[0][1]
    gaps = [np.abs(lower_screw) - drive.boss_radius - spacer]
    for pose in poses:
        edge = [turned(point, pose.angle) for point in corners]
        under = xy(turned(lower_screw - 1j * drive.boss_radius, pose.angle)), xy(edge[0])
        gaps.append(to_segment(xy(rocker.pivot), *under) - spacer)
        gaps += [np.abs(point - rocker.pivot) - spacer for point in edge]
        gaps += [
            np.abs(point - rocker.joint_at(pose.swing)) - drive.clevis_radius for point in edge
        ]
    # The whole edge lies beyond the screws, or the cam has no body.
    gaps += [point.real - drive.boss_radius for point in corners]
    return least(gaps)


def _rocker_gap(drive: CamDrive, poses: list[Contact]) -> Real:
    rocker, strut = drive.rocker, drive.strut
    pivot, axle, joint = drive.rocker_circles
    half_bar = drive.design.handle.bar_width_mm / 2
    gaps = [np.abs(rocker.joint - rocker.roller) - drive.roller.radius - drive.clevis_radius]
    for pose in poses:
        at = rocker.joint_at(pose.swing)
        parts = (
            (rocker.pivot, pivot.radius),
            (pose.roller, axle.radius),
            (at, drive.clevis_radius),
        )
        gaps += [turned(point, -pose.angle).real - radius - half_bar for point, radius in parts]
        gaps.append(gap_to_strut(strut, xy(rocker.pivot), xy(at)) - pivot.radius)
        gaps.append(gap_to_strut(strut, xy(pose.roller), xy(at)) - drive.roller.radius)
        # The rocker's edge, from the joint to the pivot, must miss the bottom of the clevis's slot.
        along = -rocker.strut_push(pose.swing)
        for corner in (1j, -1j):
            slot = at + along * (strut.clevis.depth + corner * strut.clevis.square / 2)
            edge = to_segment(xy(slot), xy(at), xy(rocker.pivot))
            gaps.append(edge - np.maximum(pivot.radius, joint.radius))
    return least(gaps)


def _guard_gap(drive: CamDrive, poses: list[Contact]) -> Real:
    stops, corners = Stops(drive.design), _corners(drive, poses)
    upper_screw = 1j * drive.screws[1][1]
    gaps = []
    for pose in poses:
        joint = drive.rocker.joint_at(pose.swing)
        circles = (
            (pose.roller, drive.roller.radius),
            (joint, drive.clevis_radius),
            (turned(upper_screw, pose.angle), drive.boss_radius),
            *((turned(point, pose.angle), 0.0) for point in corners),
        )
        gaps += [to_segment(xy(at), stops.rest, stops.full) - radius for at, radius in circles]
        gaps.append(gap_to_strut(drive.strut, stops.full, xy(joint)))
    over_cam = to_segment((0.0, 0.0), stops.rest, stops.full) - most(map(np.abs, corners))
    return least([over_cam, *gaps]) - stops.guard_radius


def _tie_gap(drive: CamDrive, poses: list[Contact], outline: Outline) -> Real:
    joints = [xy(drive.rocker.joint_at(pose.swing)) for pose in (poses[0], poses[-1])]
    gaps = (gap_to_strut(drive.strut, tie, joint) for tie in outline.ties for joint in joints)
    return least(gaps) - Stops(drive.design).tube_radius


def _cover(drive: CamDrive) -> Clearance:
    design = drive.design
    heads = (
        Circle(*xy(drive.rocker.pivot), drive.frame.bearing.flange / 2),
        Circle(*drive.swing.anchor, drive.strut.stub.washer_diameter / 2),
    )
    return cover_clearance(design, sensor_cover(design).outside, heads)._replace(
        advice="Raise stop.height_mm or cam.rocker_x_mm, or use smaller gears or a smaller board."
    )
