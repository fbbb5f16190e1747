"""Shapes and fills for a side view that is drawn to scale."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle as Disc
from matplotlib.patches import Polygon

from ...core.plane import Circle, Point
from ...design.sections import Design
from ...physics.springs import coil
from ...units import Real
from .palette import INK

PLATE, STEEL, PRINTED, SOFT = "#f3f4f6", "#d5d9de", "#f6e3b4", "#cc79a7"
_TURNS = np.linspace(0, 2 * np.pi, 240)


def fill_shape(axes: Axes, points: Real, fill: str, edge: str = INK) -> None:
    axes.add_patch(Polygon(points, facecolor=fill, edgecolor=edge, linewidth=0.7))


def disc(axes: Axes, centre: Point, radius: float, fill: str) -> None:
    axes.add_patch(Disc(centre, radius, facecolor=fill, edgecolor=INK, linewidth=0.7, zorder=3))


def band_points(circles: Sequence[Circle]) -> Real:
    """The outline of a band stretched round the circles."""
    table, outward = np.array(circles, float), np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])
    farthest = table[np.argmax(outward @ table[:, :2].T + table[:, 2], axis=1)]
    return farthest[:, :2] + farthest[:, 2:] * outward


def rectangle(left: float, right: float, bottom: float, top: float) -> Real:
    return np.array([(left, bottom), (right, bottom), (right, top), (left, top)])


def along_line(points: Real, start: Point, end: Point) -> Real:
    """Points that were given along a line and across it."""
    along = np.subtract(end, start) / np.hypot(*np.subtract(end, start))
    return start + points @ np.array([along, [-along[1], along[0]]])


def draw_spring(
    axes: Axes, design: Design, ends: tuple[Point, Point], span: tuple[float, float], colour: str
) -> None:
    """On the line between the ends, over this span of it."""
    spring = coil(design.spring)
    steps = np.linspace(*span, 2 * int(np.clip(spring.active_coils + 2, 3, 30)))
    zigzag = (-1) ** np.arange(len(steps)) * spring.outer / 2
    axes.plot(*along_line(np.column_stack([steps, zigzag]), *ends).T, color=colour, zorder=4)
