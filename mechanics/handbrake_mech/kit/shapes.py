"""Shapes that several parts are made of."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
from build123d import Edge, Face, Part, Plane, Pos, Rot, Solid, Vector, Wire

from ..core.plane import Circle, Point

Shape = Any  # build123d's operators return a different type for each pair of operands
_DIRECTIONS = 3600
_TINY = 1e-4


def as_part(shape: Shape) -> Part:
    return Part(shape.solids())


def cylinder(diameter: float, bottom: float, top: float, at: Point = (0, 0)) -> Shape:
    return Solid.make_cylinder(diameter / 2, top - bottom, Plane((at[0], at[1], bottom)))


def ring(outer: float, inner: float, bottom: float, top: float) -> Shape:
    return cylinder(outer, bottom, top) - cylinder(inner, bottom, top)


def block(x: Point, y: Point, z: Point) -> Shape:
    """A box between two values on each axis."""
    sizes = (abs(ends[1] - ends[0]) for ends in (x, y, z))
    return Pos(min(x), min(y), min(z)) * Solid.make_box(*sizes)


def polygon(points: Iterable[Point]) -> Face:
    return Face(Wire.make_polygon([(float(x), float(y), 0.0) for x, y in points]))


def prism(face: Shape, bottom: float, top: float) -> Shape:
    return Pos(0, 0, bottom) * Solid.extrude(face, (0, 0, top - bottom))


def hexagon(flats: float) -> Face:
    """With two corners on the x axis."""
    turns = np.arange(6) * np.pi / 3
    return polygon(zip(*(flats / 3**0.5 * np.array([np.cos(turns), np.sin(turns)])), strict=True))


def roofed(diameter: float) -> Face:
    """A round hole to print on its side, with y up: 45° slopes lead to a short bridge."""
    radius = diameter / 2
    side, flat = radius * 0.5**0.5, radius * math.tan(math.pi / 8)
    corners = [(side, side), (flat, radius), (-flat, radius), (-side, side)]
    roof = [Edge.make_line(*corners[i : i + 2]) for i in range(3)]
    return Face(Wire([*roof, Edge.make_three_point_arc(corners[3], (0, -radius), corners[0])]))


def along_x(face: Shape, start: float, end: float, height: float) -> Shape:
    """A prism that lies along x at this height, the face's y pointing up."""
    return Plane.YZ.location * Pos(0, height) * prism(face, min(start, end), max(start, end))


def upside_down(shape: Shape) -> Part:
    """Turned over about x, and baked, so that a placement of it starts afresh."""
    return as_part(Rot(180, 0, 0) * shape)


def band(circles: Iterable[Circle]) -> Face:
    """The convex hull of circles, in exact lines and arcs."""
    x, y, radius = np.array([[float(value) for value in circle] for circle in circles]).T
    turns = (np.arange(_DIRECTIONS) + 0.37) * 2 * np.pi / _DIRECTIONS
    outermost = (np.outer(np.cos(turns), x) + np.outer(np.sin(turns), y) + radius).argmax(axis=1)
    order = outermost[outermost != np.roll(outermost, 1)]
    if not len(order):
        only = outermost[0]
        return Face(Wire.make_circle(radius[only], Plane((x[only], y[only], 0))))

    def normal(one: int, other: int) -> float:
        """Of the line that leaves one circle for the next."""
        run, rise = x[other] - x[one], y[other] - y[one]
        lean = math.acos((radius[one] - radius[other]) / math.hypot(run, rise))
        return math.atan2(rise, run) - lean

    def point(index: int, turn: float) -> Vector:
        reach = radius[index]
        return Vector(x[index] + reach * math.cos(turn), y[index] + reach * math.sin(turn))

    edges = []
    for before, this, after in zip(np.roll(order, 1), order, np.roll(order, -1), strict=True):
        start, end = normal(before, this), normal(this, after)
        sweep = (end - start + _TINY) % math.tau - _TINY
        if sweep > _TINY:
            arc = (point(this, start + share * sweep) for share in (0, 0.5, 1))
            edges.append(Edge.make_three_point_arc(*arc))
        else:
            end = start
        edges.append(Edge.make_line(point(this, end), point(after, normal(this, after))))
    return Face(Wire(edges))
