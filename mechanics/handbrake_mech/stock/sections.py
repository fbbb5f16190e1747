"""Steel sheet, flat bar, tube and angle, in the sizes that merchants commonly list (unchecked)."""

from typing import NamedTuple

from ..units import Real
from .table import row_for

PLATES_MM = (2.0, 3.0, 4.0, 5.0, 6.0)
# (width, thickness) after EN 10058, from the lightest up
FLAT_BARS_MM = (
    (20.0, 5.0),
    (20.0, 6.0),
    (25.0, 5.0),
    (30.0, 5.0),
    (25.0, 6.0),
    (20.0, 8.0),
    (30.0, 6.0),
    (25.0, 8.0),
    (35.0, 6.0),
    (30.0, 8.0),
    (40.0, 6.0),
    (35.0, 8.0),
    (30.0, 10.0),
    (40.0, 8.0),
    (35.0, 10.0),
    (40.0, 10.0),
)


class Tube(NamedTuple):
    """Precision tube after EN 10305, which slides over a thread of its inner diameter."""

    inner: Real
    outer: Real


class Angle(NamedTuple):
    """Equal angle after EN 10056."""

    leg: Real
    thickness: Real


_ANGLES = (Angle(30, 3), Angle(40, 4), Angle(50, 5))


def tube(thread: Real) -> Tube:
    """A spacer: thick enough to be clamped, and no wider than a bearing's inner ring."""
    return Tube(thread, thread + 4)


def thin_tube(thread: Real) -> Tube:
    return Tube(thread, thread + 2)


def angle(leg: Real) -> Angle:
    return row_for(_ANGLES, leg)
