"""Holes that print well and grip what goes in them, and the two ways in which a half is placed."""

import numpy as np
from build123d import Face, Plane, Pos, Rot, Wire

from ....core.plane import Circle, Point
from ....design.sections import Design
from ....kit.model import Item, Making, Placement
from ....kit.placing import Line
from ....kit.shapes import Shape, as_part, band, block, cylinder, polygon, prism
from ..layout import M5, M5_HEAD, ROD

DARK, BRIGHT = "#4b525d", "#f2642a"
RIGHT, LEFT = "right", "left"  # as the driver sees them
_GRIP = 0.2  # a push fit is this much tighter than a hole that just clears
_BRIDGE = 0.4  # two layers


def tight(design: Design, size: float) -> float:
    return size + design.print.clearance_mm - _GRIP


def loose(design: Design, size: float) -> float:
    return size + design.print.clearance_mm + _GRIP


def push_fit(design: Design, diameter: float) -> Face:
    """A polygon. Its flats squash a little round a rod or a bearing, as ribs would."""
    sides = 8 if diameter <= ROD else 12
    turns = (np.arange(sides) + 0.5) * 2 * np.pi / sides
    radius = tight(design, diameter) / 2 / np.cos(np.pi / sides)
    return polygon(zip(radius * np.cos(turns), radius * np.sin(turns), strict=True))


def at(point: Point, shape: Shape) -> Shape:
    return Pos(float(point[0]), float(point[1])) * shape


def disc(centre: Point, radius: float) -> Face:
    return Face(Wire.make_circle(radius, Plane((float(centre[0]), float(centre[1]), 0))))


def rectangle(x: Point, y: Point) -> Face:
    return polygon([(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])])


def link(start: Point, end: Point, radius: float, end_radius: float | None = None) -> Face:
    return band([Circle(*start, radius), Circle(*end, end_radius or radius)])


def screw_pocket(design: Design, depth: float, top: float, square: float = 0.0) -> Shape:
    """For an M5 head, or a square nut, that goes in from the bed.

    A ceiling with a hole in it cannot be printed. So the first layers bridge only beside the hole,
    and the next ones bridge across those.
    """
    half, wide = M5.clearance / 2, loose(design, square or M5_HEAD) / 2
    if square:
        pocket = block((-wide, wide), (-wide, wide), (0, depth + _BRIDGE))
    else:
        pocket = cylinder(2 * wide, 0, depth + _BRIDGE)
    beside = [block((-9, 9), (y * half, y * 9), (depth, depth + 1)) for y in (-1, 1)]
    return pocket - beside + block((-half, half), (-half, half), (0, top))


def printed(name: str, shape: Shape, colour: str = BRIGHT, note: str = "") -> Item:
    return Item(name, Making.PRINTED, as_part(shape), "PETG", note=note, colour=colour)


def as_printed(shape: Shape, side: str, turn_deg: float = 0.0) -> Shape:
    """A half is modelled in the layout's x and y, upward from its outer face.

    The left one is then mirrored, because it is turned over to be fitted.
    """
    return Rot(0, 0, turn_deg) * (shape.mirror(Plane.XZ) if side == LEFT else shape)


def outward(line: Line, side: str) -> Line:
    """Its z points away from the middle, toward this side."""
    return line if side == LEFT else line.reversed


def place_half(item: Item, line: Line, side: str, outer: float, turn_deg: float = 0) -> Placement:
    inward = line.reversed if side == LEFT else line
    return inward.moved(Rot(0, 0, -turn_deg)).put(item.name, item, -outer)


def hole(face: Face, point: Point, bottom: float, top: float) -> Shape:
    return at(point, prism(face, bottom, top))
