"""Find the screws, nuts and holes of an assembly from its solids."""

import math
import re
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

import numpy as np

NUTS = ("ISO 4032", "ISO 4035", "ISO 10511")
SOCKET_SCREW, HEX_SCREW, SET_SCREW, ROD = "ISO 4762", "ISO 4017", "ISO 4026", "DIN 976"
HEADED = (SOCKET_SCREW, HEX_SCREW)


class Bore(NamedTuple):
    owner: str
    diameter: float
    ends: np.ndarray  # the two ends of its axis

    def beside(self, origin, axis):
        """How far its ends are from a line, at most."""
        return np.linalg.norm(np.cross(self.ends - origin, axis), axis=1).max()

    def span(self, origin, axis):
        return sorted((self.ends - origin) @ axis)


def size_of(body):
    return float(re.match(r"M([\d.]+)", body.item.size)[1])


def of_kind(bodies, *standards):
    return [body for body in bodies if body.item.standard in standards]


@lru_cache(maxsize=200)
def _own_bores(item):
    """Hollow cylinders that go more than half way round, so no slots and no fillets."""
    from build123d import GeomType
    from OCP.BRepAdaptor import BRepAdaptor_Surface
    from OCP.TopAbs import TopAbs_REVERSED

    turns = defaultdict(float)
    for face in item.solid.faces().filter_by(GeomType.CYLINDER):
        surface = BRepAdaptor_Surface(face.wrapped)
        shape = surface.Cylinder()
        if (face.wrapped.Orientation() == TopAbs_REVERSED) != shape.Direct():
            continue
        start, way = np.array(shape.Location().Coord()), np.array(shape.Axis().Direction().Coord())
        ends = [start + way * v for v in (surface.FirstVParameter(), surface.LastVParameter())]
        key = round(2 * shape.Radius(), 3), tuple(sorted(tuple(end.round(3)) for end in ends))
        turns[key] += surface.LastUParameter() - surface.FirstUParameter()
    return [key for key, turn in turns.items() if turn > 1.2 * math.pi]


def bores(bodies):
    return [
        Bore(body.label, diameter, np.array(ends) @ body.matrix[:, :3].T + body.origin)
        for body in bodies
        for diameter, ends in _own_bores(body.item)
    ]


def passed_through(shaft, all_bores):
    """The bores that a shaft's axis runs along inside, and for how far."""
    low, high = shaft.span(shaft.origin, shaft.axis)
    found = []
    for bore in all_bores:
        if bore.owner != shaft.label and bore.beside(shaft.origin, shaft.axis) < bore.diameter / 2:
            start, end = bore.span(shaft.origin, shaft.axis)
            is_parallel = end - start > 0.99 * np.linalg.norm(bore.ends[1] - bore.ends[0])
            if is_parallel and (length := min(end, high) - max(start, low)) > 0.01:
                found.append((bore, length))
    return found


def nuts_on(screw, bodies):
    """Those of its size on its axis, with no more than a few mm between them and it."""
    low, high = screw.span(screw.origin, screw.axis)
    return [
        nut
        for nut in of_kind(bodies, *NUTS)
        if np.linalg.norm(np.cross(nut.origin - screw.origin, screw.axis)) < 0.5
        and low - 3 < (nut.origin - screw.origin) @ screw.axis < high + 3
    ]
