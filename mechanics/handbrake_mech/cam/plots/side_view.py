"""A cam build from the side, to scale, at rest and at full pull."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...design.sections import Design
from ...frames.steel.outline import outline_of
from ...frames.steel.side_view import draw_frame, draw_handle
from ...report.plots.palette import DESIGN, FAINT, REST
from ...report.plots.shapes import STEEL, band_points, disc, fill_shape
from ...strut.plots.parts import draw_strut
from ..feel import Feel
from ..layout import CamDrive, xy
from ..plate import cam_plate
from ..profile.contact import Contact
from ..profile.edge import undercut
from ..profile.rocker import turned
from ..profile.synthesis import ideal_contact


def cam_view(design: Design) -> Figure:
    feel, drive = Feel.parse(design.cam.feel), CamDrive(design)
    figure = Figure(figsize=(13, 6.5), layout="constrained")
    figure.suptitle("Side view, in mm (the driver sits to the right)", fontweight="bold")
    panels = figure.subplots(1, 2, sharex=True, sharey=True)
    for axes, name, share, colour in zip(
        panels, ("At rest", "Full pull"), (0.0, 1.0), (REST, DESIGN), strict=True
    ):
        pose = ideal_contact(design, feel, share)
        length = design.spring.free_length_mm - pose.compression
        axes.set_title(f"{name}: spring {length:.1f} long", color=colour)
        draw_frame(axes, design, outline_of(design))
        draw_handle(axes, design, share * design.handle.travel_deg)
        _rocker(axes, drive, pose)
        _cam(axes, pose, feel, colour)
        draw_strut(axes, drive.strut, drive.swing.at_deg(pose.swing), colour)
        axes.set_aspect("equal")
        axes.grid(alpha=0.15)
        axes.spines[:].set_visible(False)
    rocker = drive.rocker
    for words, point, shift in (
        ("roller", rocker.roller, (15, 85)),
        ("joint", rocker.joint, (55, 30)),
        ("rocker's pivot", rocker.pivot, (-110, -35)),
        ("fixed end", rocker.anchor, (-60, -45)),
    ):
        label, line = f"{words} {point.real:g}, {point.imag:g}", {"arrowstyle": "-", "color": FAINT}
        panels[0].annotate(label, xy(point), shift, textcoords="offset points", arrowprops=line)
    return figure


def _cam(axes: Axes, pose: Contact, feel: Feel, colour: str) -> None:
    design, share = pose.design, feel.stations(400)
    drive = CamDrive(design)
    if undercut(design, share).any():
        edge, _ = ideal_contact(design, feel, share).on_cam(drive.roller.radius)
        axes.plot(*xy(turned(edge, pose.angle)), color=colour)
        axes.text(*xy(turned(edge[0], pose.angle)), "undercut ", ha="right", color=colour)
        return
    outline = np.concatenate([arc.point(np.linspace(0, 1, 12)) for arc in cam_plate(design)])
    fill_shape(axes, np.transpose(xy(turned(outline, pose.angle))), colour)
    for _, y in drive.screws:
        disc(axes, xy(turned(1j * y, pose.angle)), drive.screw.size / 2, "white")


def _rocker(axes: Axes, drive: CamDrive, pose: Contact) -> None:
    outline = turned(band_points(drive.rocker_circles) @ [1, 1j], pose.swing, drive.rocker.pivot)
    fill_shape(axes, np.transpose(xy(outline)), STEEL)
    disc(axes, xy(drive.rocker.pivot), drive.frame.pivot.size / 2, "white")
    disc(axes, xy(pose.roller), drive.roller.radius, "white")
    disc(axes, xy(pose.roller), drive.axle.size / 2, STEEL)
