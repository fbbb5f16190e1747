"""Points, circles and distances in the plane of the plates."""

from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

import numpy as np

from ..units import Real

Point = tuple[Real, Real]


class Circle(NamedTuple):
    x: Real
    y: Real
    radius: Real


class Footprint(NamedTuple):
    """What a force unit or a sensor asks of the frame."""

    circles: tuple[Circle, ...]  # the plates cover these
    lowest: Real = 0.0  # the feet stay below this
    reach: Real = 0.0  # the rear bolt of the feet is no farther back than this, nor much less


def least(values: Iterable[Real]) -> Real:
    return reduce(np.minimum, values)


def most(values: Iterable[Real]) -> Real:
    return reduce(np.maximum, values)


def on_handle(out: Real, up: Real, at_deg: Real) -> Point:
    """Where a point of the upright handle is when the handle has turned."""
    sin, cos = np.sin(np.radians(at_deg)), np.cos(np.radians(at_deg))
    return up * sin + out * cos, up * cos - out * sin


def distance(one: Point, other: Point) -> Real:
    return np.hypot(one[0] - other[0], one[1] - other[1])


def toward(start: Point, end: Point, length: Real) -> Point:
    """The point this far from the start, on the line through the end."""
    share = length / np.maximum(distance(start, end), 1e-9)
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def to_segment(point: Point, start: Point, end: Point) -> Real:
    run, rise = end[0] - start[0], end[1] - start[1]
    x, y = point[0] - start[0], point[1] - start[1]
    share = np.clip((x * run + y * rise) / np.maximum(run**2 + rise**2, 1e-9), 0, 1)
    return np.hypot(x - share * run, y - share * rise)


def to_hull(point: Point, circles: Iterable[Circle], directions: int = 24) -> Real:
    """How far a point is outside a band stretched round the circles; never an overestimate."""
    turns = np.linspace(0, 2 * np.pi, directions, endpoint=False)

    def along(x: Real, y: Real) -> Real:
        return np.multiply.outer(x, np.cos(turns)) + np.multiply.outer(y, np.sin(turns))

    edge = most(along(x, y) + np.expand_dims(radius, -1) for x, y, radius in circles)
    return (along(*point) - edge).max(axis=-1)


def hull_area(circles: Iterable[Circle]) -> float:
    """Inside a band stretched round the circles of a single design."""
    x, y, radius = np.array([[float(value) for value in circle] for circle in circles]).T
    ways = np.exp(1j * np.linspace(0, 2 * np.pi, 360, endpoint=False))
    centres = x + 1j * y
    outermost = (np.outer(ways.conj(), centres).real + radius).argmax(axis=1)
    edge = centres[outermost] + radius[outermost] * ways
    return float((edge.conj() * np.roll(edge, -1)).imag.sum() / 2)
