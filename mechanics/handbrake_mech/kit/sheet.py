"""Flat parts with round holes."""

from build123d import Face, Part, Plane, Wire

from ..core.plane import Point
from .model import Hole
from .shapes import as_part, prism


def hole(at: Point, diameter: float, note: str = "") -> Hole:
    return Hole(float(at[0]), float(at[1]), float(diameter), note)


def pierced(outline: Face, holes: tuple[Hole, ...], thickness: float) -> Part:
    rims = [Wire.make_circle(one.diameter_mm / 2, Plane((one.x_mm, one.y_mm, 0))) for one in holes]
    return as_part(prism(outline - [Face(rim) for rim in rims], 0, thickness))


def to_drill(holes: tuple[Hole, ...]) -> tuple[Hole, ...]:
    return tuple(one for one in holes if one.note)
