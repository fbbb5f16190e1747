"""The steel frame from the side, with the near plate off, to scale."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...core.plane import on_handle
from ...design.sections import Design
from ...physics.linkage import Linkage
from ...report.plots.palette import FAINT, INK
from ...report.plots.shapes import (
    PLATE,
    PRINTED,
    SOFT,
    STEEL,
    band_points,
    disc,
    draw_spring,
    fill_shape,
    rectangle,
)
from ...strut.layout import Strut
from ...strut.plots.parts import draw_strut
from ...strut.plots.side_view import Silhouette, side_view
from .layout import BOX_BOTTOM, BOX_TOP, Frame
from .outline import Outline, outline_of
from .stops import Stops


def draw_frame(axes: Axes, design: Design, outline: Outline) -> None:
    frame, stops = outline.frame, Stops(design)
    fill_shape(axes, band_points(outline.circles), PLATE)
    fill_shape(axes, rectangle(*outline.foot_ends, outline.floor, outline.foot_top), "none", FAINT)
    box = rectangle(frame.box_front, frame.box_back, max(BOX_BOTTOM, outline.floor), BOX_TOP)
    fill_shape(axes, box, PRINTED, FAINT)
    fill_shape(axes, band_points(stops.circles), PRINTED, FAINT)
    disc(axes, stops.rest, stops.bumper_radius, SOFT)
    for centre in (stops.rest, stops.full, *outline.ties):
        disc(axes, centre, stops.tube_radius, STEEL)
        disc(axes, centre, stops.bolt.size / 2, "white")


def draw_handle(axes: Axes, design: Design, angle: float) -> None:
    frame, half = Frame(design), design.handle.bar_width_mm / 2
    bar = rectangle(-half, half, -frame.bar_tail, frame.bar_top)
    grip = rectangle(-frame.grip_radius, frame.grip_radius, frame.grip_start, frame.grip_end)
    for points, fill in ((bar, STEEL), (grip, PRINTED)):
        fill_shape(axes, np.transpose(on_handle(points[:, 0], points[:, 1], angle)), fill)
    axes.plot(*on_handle(0.0, design.handle.length_mm, angle), "+", color=INK, markersize=10)
    disc(axes, (0.0, 0.0), design.shaft.handle_diameter_mm / 2, "white")


def steel_side_view(design: Design) -> Figure:
    linkage, frame = Linkage.of(design), Frame(design)
    strut, (x, y) = Strut(design, linkage), linkage.anchor
    radii = strut.seat_radius, strut.block_half_height
    if not design.has_frame:
        extent = -frame.grip_radius, min(y, -frame.bar_tail), x
        return side_view(design, Silhouette(partial(_draw_bare, design), *extent, *radii))
    outline, stops = outline_of(design), Stops(design)

    def draw(axes: Axes, angle: float, colour: str) -> None:
        draw_frame(axes, design, outline)
        draw_handle(axes, design, angle)
        draw_strut(axes, strut, angle, colour)

    left = min(outline.foot_ends[0], *(one.x - one.radius for one in outline.circles))
    extent = left, outline.floor, max(one.x + one.radius for one in outline.circles)
    return side_view(design, Silhouette(draw, *extent, *radii, stops.rest, stops.full))


def _draw_bare(design: Design, axes: Axes, angle: float, colour: str) -> None:
    """The handle and the spring alone, as the thesis has them."""
    linkage, spring = Linkage.of(design), design.spring
    pressed = min(spring.preload_mm + linkage.compression(angle), spring.max_deflection_mm)
    length, ends = spring.free_length_mm - pressed, (linkage.joint(angle), linkage.anchor)
    draw_handle(axes, design, angle)
    axes.plot(*np.transpose(ends), "o-", color=INK, markerfacecolor="white")
    start = (linkage.length(angle) - length) / 2
    draw_spring(axes, design, ends, (start, start + length), colour)
