"""The outline of the cam: its working edge, and a body that reaches the two screws in the bar."""

import numpy as np

from ..design.sections import Design
from ..files import InputError
from .feel import Feel
from .layout import CamDrive
from .profile.arcs import Arc
from .profile.edge import undercut, whole_edge


def cam_plate(design: Design) -> tuple[Arc, ...]:
    """A closed path, anticlockwise, with the handle at rest and its pivot at the origin."""
    if undercut(design, Feel.parse(design.cam.feel).stations(400)).any():
        raise InputError(
            "cam.feel: the cam undercuts itself, so there is no such part to cut; "
            "the report gives the nearest feel that can be made"
        )
    drive, edge = CamDrive(design), whole_edge(design)
    (lower, upper), radius = (1j * y for _, y in drive.screws), drive.boss_radius
    over = _tangent(edge[-1].end, upper, radius, 1)
    under = _tangent(edge[0].start, lower, radius, -1)
    return (
        *edge,
        Arc(edge[-1].end, over),
        Arc(over, upper - radius, float(np.angle(-1 / (over - upper)) % (2 * np.pi))),
        Arc(upper - radius, lower - radius),
        Arc(lower - radius, under, float(np.angle(lower - under) % (2 * np.pi))),
        Arc(under, edge[0].start),
    )


def _tangent(point: complex, centre: complex, radius: float, side: int) -> complex:
    """Where a line from the point touches the circle."""
    away = point - centre
    turn = side * np.arccos(min(radius / abs(away), 1))
    return complex(centre + radius * away / abs(away) * np.exp(1j * turn))
