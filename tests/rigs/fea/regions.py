"""Regions of space. Each takes an array of points, and says which of them lie inside."""

from collections.abc import Callable, Sequence

import numpy as np

Vector = Sequence[float]
Region = Callable[[np.ndarray], np.ndarray]
Span = tuple[float | None, float | None]  # None leaves that end open

X, Y, Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
_OPEN: Span = (None, None)
_SLACK = 1e-3  # so that a face which lies on the border counts as inside


def unit(vector: Vector) -> np.ndarray:
    return np.asarray(vector, float) / np.linalg.norm(vector)


def _between(values: np.ndarray, span: Span) -> np.ndarray:
    low = -np.inf if span[0] is None else span[0]
    high = np.inf if span[1] is None else span[1]
    return (values >= low - _SLACK) & (values <= high + _SLACK)


def box(x: Span = _OPEN, y: Span = _OPEN, z: Span = _OPEN) -> Region:
    return lambda at: _between(at[:, 0], x) & _between(at[:, 1], y) & _between(at[:, 2], z)


def sphere(centre: Vector, radius: float) -> Region:
    return lambda at: _between(np.linalg.norm(at - centre, axis=1), (None, radius))


def cylinder(centre: Vector, axis: Vector, radius: float, along: Span = _OPEN) -> Region:
    """`along` is measured on the axis, from the centre. A hole's own radius picks its wall."""

    def inside(at: np.ndarray) -> np.ndarray:
        distance = np.linalg.norm(np.cross(at - centre, unit(axis)), axis=1)
        return _between(distance, (None, radius)) & _between((at - centre) @ unit(axis), along)

    return inside


def within(*regions: Region) -> Region:
    """What lies in all of these."""
    return lambda at: np.all([region(at) for region in regions], axis=0)


def outside(*regions: Region) -> Region:
    """What lies in none of these."""
    return lambda at: ~np.any([region(at) for region in regions], axis=0)
