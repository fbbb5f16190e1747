"""A dimensioned side view, to scale, at rest and at full pull."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...core.plane import Point
from ...design.sections import Design
from ...physics.linkage import Linkage
from ...report.plots.palette import DESIGN, FAINT, INK, REST
from ...units import Real

_ORIGIN = np.zeros(2)


def _heading(from_upright_deg: Real) -> Real:
    angle = np.radians(from_upright_deg)
    return np.stack([np.sin(angle), np.cos(angle)], axis=-1)


class Silhouette(NamedTuple):
    """What a frame tells the side view."""

    draw: Callable[[Axes, float, str], None]  # all its parts: at an angle, with the spring's colour
    left: float  # how far it reaches, so that the dimension lines stay clear of it
    floor: float
    right: float
    spring_radius: float  # of the widest part along the spring
    anchor_radius: float  # of the part at the strut's fixed end
    rest_hole: Point | None = None  # of a stop, if a builder has to place it
    full_hole: Point | None = None


def side_view(design: Design, frame: Silhouette) -> Figure:
    linkage, travel = Linkage.of(design), design.handle.travel_deg
    gap = max(design.handle.length_mm, linkage.rest_length) / 11  # between dimension lines
    figure = Figure(figsize=(13, 7), layout="constrained")
    figure.suptitle("Side view, in mm (the driver sits to the right)", fontweight="bold")
    rest, full = figure.subplots(1, 2, sharex=True, sharey=True)
    for axes, name, angle, colour in (
        (rest, "At rest", 0, REST),
        (full, "Full pull", travel, DESIGN),
    ):
        length = (
            design.spring.free_length_mm - design.spring.preload_mm - linkage.compression(angle)
        )
        solid = design.spring.free_length_mm - design.spring.max_deflection_mm
        state = f"{length:.1f} long" if length >= solid else "solid before this"
        axes.set_title(f"{name}: spring {state}", color=colour)
        frame.draw(axes, angle, colour)
        joint = np.array(linkage.joint(angle))
        words = f"strut {linkage.length(angle):.1f}"
        beside = frame.anchor_radius + gap / 3
        _dimension(axes, joint, np.array(linkage.anchor), -beside, words)
        axes.set_aspect("equal")
        axes.set_axis_off()
    _rest_dimensions(rest, design, frame, gap)
    _full_pull_dimensions(full, design, frame, gap)
    return figure


def _hole(axes: Axes, name: str, centre: Real, shift: tuple[float, float]) -> None:
    words = f"{name}: hole at\n({centre[0]:.1f}, {centre[1]:.1f})"
    leader = {"arrowstyle": "-", "color": INK, "linewidth": 0.7, "shrinkB": 0}
    axes.annotate(words, centre, shift, textcoords="offset points", color=INK, arrowprops=leader)


def _rest_dimensions(axes: Axes, design: Design, frame: Silhouette, gap: float) -> None:
    mount, length = design.mount, design.handle.length_mm
    x, y = Linkage.of(design).anchor
    left, floor, right = frame.left, frame.floor, frame.right
    anchor, beside = np.array([x, y]), gap / 2 - left
    _dimension(axes, _ORIGIN, np.array([0, mount.height_mm]), beside, f"height {mount.height_mm:g}")
    _dimension(axes, _ORIGIN, np.array([0, length]), beside + gap, f"length {length:g}")
    level = np.array([x, mount.height_mm])
    _dimension(axes, level, anchor, right - x + gap / 2, f"drop {mount.drop_mm:g}")
    below = np.array([x, 0])
    _dimension(axes, _ORIGIN, below, floor - gap / 2, f"{x:.1f}")
    if abs(y) > 0.05:
        _dimension(axes, anchor, below, np.sign(y) * (right - x + 1.5 * gap), f"{abs(y):.1f}")
    for start, end in (((0, mount.height_mm), level), (_ORIGIN, below), (anchor, below)):
        _guide(axes, start, end)
    if frame.rest_hole:
        _hole(axes, "rest stop", frame.rest_hole, (80, 40))


def _full_pull_dimensions(axes: Axes, design: Design, frame: Silhouette, gap: float) -> None:
    handle, lean = design.handle, design.mount.angle_deg
    travel, linkage = handle.travel_deg, Linkage.of(design)
    reach = 0.7 * handle.length_mm
    _guide(axes, _ORIGIN, (0, handle.length_mm))
    _guide(axes, _ORIGIN, _heading(travel) * handle.length_mm)
    _arc(axes, _ORIGIN, reach, (0, travel))
    words = f"travel {travel:g}° "
    axes.text(0, reach, words, ha="right", va="center", color=INK)
    joint, normal = np.array(linkage.joint(travel)), travel + 90
    radius = max(0.3 * linkage.full_length, 1.5 * gap)
    _guide(axes, joint, joint + _heading(normal) * 1.25 * radius)
    _arc(axes, joint, radius, (normal, normal + lean))
    corner = joint + _heading(normal) * radius
    above = corner + _heading(travel) * (frame.spring_radius + gap / 2)
    _guide(axes, corner, above)
    axes.text(above[0], above[1], f"angle {lean:g}°", va="bottom", color=INK)
    if frame.full_hole:
        _hole(axes, "stop", frame.full_hole, (55, 35))


def _guide(axes: Axes, start: Real, end: Real) -> None:
    axes.plot(*np.array([start, end]).T, color=FAINT, linewidth=0.7)


def _arc(axes: Axes, centre: Real, radius: float, span_deg: tuple[float, float]) -> None:
    points = centre + radius * _heading(np.linspace(*span_deg, 30))
    axes.plot(*points.T, color=INK, linewidth=0.9)


def _dimension(axes: Axes, start: Real, end: Real, offset: float, words: str) -> None:
    """A dimension line, offset to the left as seen from start toward end."""
    along = (end - start) / np.linalg.norm(end - start)
    shift = offset * np.array([-along[1], along[0]])
    for point in (start, end):
        _guide(axes, point, point + 1.1 * shift)
    arrow = {"arrowstyle": "<|-|>", "color": INK, "linewidth": 0.8, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", start + shift, end + shift, arrowprops=arrow)
    slope = 90 - (90 - np.degrees(np.arctan2(along[1], along[0]))) % 180
    x, y = (start + end) / 2 + 1.04 * shift
    outward = shift @ _heading(-slope) > 0
    axes.text(
        x, y, words, rotation=slope, rotation_mode="anchor", color=INK,
        ha="center", va="bottom" if outward else "top",
    )  # fmt: skip
