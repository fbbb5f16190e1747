"""The grip: a printed sleeve on the top of the bar, held by two screws."""

from dataclasses import dataclass
from functools import lru_cache

from build123d import Axis, Edge, Face, Plane, Pos, Solid, Wire

from ....design.sections import Design
from ....kit import hardware
from ....kit.model import Hole, Item, Making, Placement, Step, View
from ....kit.placing import Line, labels
from ....kit.shapes import along_x, as_part, block, hexagon, roofed
from ....kit.sheet import hole
from ....stock.fasteners import longest_screw, thread
from ..layout import Frame

_SCREW = thread(4)
_WAIST, _CHAMFER = 1.5, 3.0


@dataclass(frozen=True)
class Grip:
    holes: tuple[Hole, ...]  # in the bar
    placements: tuple[Placement, ...]
    steps: tuple[Step, ...]


def _screw(design: Design) -> tuple[float, float, float]:
    """Its length, and how far from the middle its head and its nut are seated."""
    length = longest_screw(2 * Frame(design).grip_radius - 10)
    head = (length - _SCREW.size) / 2
    return length, head, length - head - _SCREW.lock_nut - _SCREW.pitch


def _depths(design: Design) -> tuple[float, float]:
    """Of the screws, below the top."""
    return 0.25 * design.frame.grip_length_mm, 0.75 * design.frame.grip_length_mm


@lru_cache(maxsize=4)
def _sleeve(design: Design) -> Item:
    """It prints on its top. The screws lie along x."""
    frame, handle, play = Frame(design), design.handle, design.print.clearance_mm
    radius, length = float(frame.grip_radius), design.frame.grip_length_mm
    waist = radius - _WAIST
    top = [(waist, _CHAMFER), (waist - 0.8 * _CHAMFER, 0), (0, 0), (0, length), (radius, length)]
    points = [*top, (radius, length - 2), (waist, length - 6)]
    edges = [Edge.make_line(*points[i : i + 2]) for i in range(len(points) - 1)]
    swell = Edge.make_three_point_arc(points[-1], (radius, length / 2), points[0])
    body = Solid.revolve(Plane.XZ * Face(Wire([*edges, swell])), 360, Axis.Z)
    thick, wide = (size / 2 + play for size in (handle.bar_thickness_mm, handle.bar_width_mm))
    cuts = [block((-thick, thick), (-wide, wide), (frame.grip_end - frame.bar_top, length))]
    _, head, nut = _screw(design)
    for depth in _depths(design):
        cuts += [
            along_x(roofed(_SCREW.clearance), -radius, radius, depth),
            along_x(roofed(_SCREW.cap_diameter + 0.6), head, radius + 1, depth),
            along_x(hexagon(_SCREW.flats + play), -nut, -radius - 1, depth),
        ]
    solid = as_part(body - cuts)
    return Item("grip", Making.PRINTED, solid, hardware.PLASTIC, colour=hardware.BLACK)


def grip(design: Design, at_deg: float) -> Grip:
    top, (length, head, nut) = float(Frame(design).grip_end), _screw(design)
    down = Plane((0, top, 0), x_dir=(0, 0, 1), z_dir=(0, -1, 0)).location
    sleeve = Line.across(turned_deg=at_deg).moved(down).put("grip", _sleeve(design), away=-120)
    screws: list[Placement] = []
    for name, depth in zip(("upper", "lower"), _depths(design), strict=True):
        line = Line.across(turned_deg=at_deg).moved(Pos(0, top - depth))
        screws += [
            line.put(f"{name} grip screw", hardware.cap_screw(_SCREW.size, length), head, 45),
            line.reversed.put(f"{name} grip nut", hardware.lock_nut(_SCREW.size), nut, 25),
        ]
    steps = (
        Step("Push the grip on", "It goes down until its holes meet the bar's.", (sleeve.label,)),
        Step(
            "Screw the grip to the bar",
            "Press the nuts into their pockets, nylon outward. Tighten the screws until the grip "
            "cannot rock.",
            labels(screws),
            (hardware.key(_SCREW.size),),
            View(-30, 15, close_on=(sleeve.label,)),
        ),
    )
    holes = tuple(hole((0, top - depth), _SCREW.clearance, "grip") for depth in _depths(design))
    return Grip(holes, (sleeve, *screws), steps)
