"""The printed kit from the side, with the left housing off, to scale."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...core.plane import Circle, on_handle
from ...design.sections import Design
from ...report.plots.palette import INK
from ...report.plots.shapes import (
    PLATE,
    PRINTED,
    SOFT,
    STEEL,
    along_line,
    band_points,
    disc,
    draw_spring,
    fill_shape,
    rectangle,
)
from ...strut.plots.side_view import Silhouette, side_view
from ...units import Real
from . import layout
from .layout import FLOOR, FRONT, PROFILE, PROFILE_X, ROD, Housing, Stops


def _housing_outline(housing: Housing) -> Real:
    (front, rear), top = housing.ends, FLOOR + layout.FOOT_HEIGHT
    strut, start = housing.strut, np.degrees(np.arcsin(FRONT / layout.DOME))
    dome = np.transpose(on_handle(0.0, layout.DOME, np.linspace(start, 80, 120)))
    above_roof = strut.above_line((dome[:, 0], dome[:, 1])) >= housing.roof
    tail = [
        np.add(housing.tail_screw, layout.polar(layout.CASE_BOSS, turn)) for turn in (90, 60, 30, 0)
    ]
    over = [*dome[above_roof | (dome[:, 0] < 0)], strut.on_screw(-24.0, housing.roof), *tail]
    under = [(housing.rear, top), (rear, top), (rear, FLOOR), (front, FLOOR), (front, top)]
    return np.array([(FRONT, top), *over, *under], float)


def _draw_handle(axes: Axes, design: Design, angle: float) -> None:
    length, travel = design.handle.length_mm, design.handle.travel_deg
    radius, half = design.printed.grip_diameter_mm / 2, layout.GRIP_LENGTH / 2
    sides = PROFILE_X - PROFILE / 2, PROFILE_X + PROFILE / 2
    sweep = np.linspace(*Housing(design).hood_deg, 40)
    inner, outer = (np.transpose(on_handle(0.0, each, sweep)) for each in layout.HOOD)
    arm = band_points([Circle(*on_handle(x, y, -travel), r) for x, y, r in layout.ARM])
    for points, fill in (
        (np.vstack([inner, outer[::-1]]), PRINTED),
        (arm, PRINTED),
        (band_points([Circle(0.0, 0.0, 12.0)]), PRINTED),
        (rectangle(layout.HUB_FRONT, layout.HUB_REAR, layout.HUB_BOTTOM, layout.HUB_TOP), PRINTED),
        (rectangle(*sides, layout.PROFILE_BOTTOM, length), STEEL),
        (rectangle(PROFILE_X - radius, PROFILE_X + radius, length - half, length + half), PRINTED),
    ):
        fill_shape(axes, np.transpose(on_handle(points[:, 0], points[:, 1], angle)), fill)
    axes.plot(*on_handle(PROFILE_X, length, angle), "+", color=INK, markersize=10)
    disc(axes, (0.0, 0.0), ROD / 2, "white")


def _draw_strut(axes: Axes, housing: Housing, angle: float, colour: str) -> None:
    strut, preload = housing.strut, housing.design.spring.preload_mm
    ends = joint, _ = strut.linkage.joint(angle), strut.linkage.anchor
    tip = strut.linkage.length(angle) - preload
    seat, wide, neck = tip - layout.SEAT_FLOOR, strut.flange, layout.EYE
    for shape, fill in (
        (band_points([Circle(0.0, 0.0, neck), Circle(strut.clevis - neck, 0.0, neck)]), PRINTED),
        (rectangle(strut.clevis - 2, strut.clevis, -wide, wide), PRINTED),
        (rectangle(seat - strut.guide_rod, seat, -ROD / 2, ROD / 2), STEEL),
        (rectangle(seat, tip + layout.SEAT_SKIRT, -wide, wide), PRINTED),
        (rectangle(tip, tip + layout.M8_LENGTH, -ROD / 2, ROD / 2), STEEL),
    ):
        fill_shape(axes, along_line(shape, *ends), fill)
    draw_spring(axes, housing.design, ends, (strut.clevis, seat), colour)
    disc(axes, joint, ROD / 2, "white")


def _draw(housing: Housing, axes: Axes, angle: float, colour: str) -> None:
    stops = Stops(housing.design)
    fill_shape(axes, _housing_outline(housing), PLATE)
    _draw_handle(axes, housing.design, angle)
    _draw_strut(axes, housing, angle, colour)
    for centre in (stops.rest, stops.full):
        disc(axes, centre, stops.wall + ROD / 2, SOFT)
        disc(axes, centre, ROD / 2, STEEL)


def printed_side_view(design: Design) -> Figure:
    housing = Housing(design)
    (front, rear), radius = housing.ends, housing.strut.flange
    return side_view(
        design, Silhouette(partial(_draw, housing), front, FLOOR, rear, radius, radius)
    )
