"""The board's box, which slides between the plates ahead of the handle. A plate is its lid."""

from dataclasses import dataclass
from functools import lru_cache

from build123d import Pos

from ....core.plane import Circle, Point
from ....design.sections import Design
from ....kit import hardware
from ....kit.model import Hole, Item, Making, Placement, Step, View
from ....kit.pico import pico, pico_holes
from ....kit.placing import Line, labels, offset
from ....kit.shapes import as_part, band, block, cylinder, prism
from ....kit.sheet import hole
from ....stock.electronics import PICO
from ....stock.fasteners import longest_screw, thread
from ..layout import BOX_BOTTOM, BOX_TOP, WIRE_HOLE, Frame

_WALL, _FLOOR, _STANDOFF, _END_PLAY = 2.0, 6.0, 3.0, 0.2
_SCREW, _BOARD_SCREW = thread(4), thread(2)
_BOARD_Y = BOX_TOP - _WALL - 1.5 - PICO.length / 2
_CABLE_Y, _CABLE = BOX_BOTTOM + 8, 6.0
_WIRE_NOTCH, _NOTCH_WIDTH = 6.0, WIRE_HOLE + 1
SUPPLIES = (
    (hardware.supply("USB cable", "", "A or C to Micro-B", "It must carry data."), 1),
    (hardware.supply("cable tie", "nylon", "2.5 wide"), 1),
    (hardware.supply("heat-shrink sleeve", "polyolefin", "Ø4, 200 long"), 1),
)


@dataclass(frozen=True)
class Box:
    plain_holes: tuple[Hole, ...]
    sensor_holes: tuple[Hole, ...]
    placements: tuple[Placement, ...]
    steps: tuple[Step, ...]


def _middle(frame: Frame) -> float:
    return float(frame.box_front + frame.box_back) / 2


def _fixings(frame: Frame) -> tuple[Point, Point]:
    return (_middle(frame), -10.0), (_middle(frame), 40.0)


@lru_cache(maxsize=4)
def _shell(design: Design) -> Item:
    frame = Frame(design)
    front, back, height = frame.box_front, frame.box_back, frame.inner_width - 2 * _END_PLAY
    corners = [(x, y) for x in (front + 4, back - 4) for y in (BOX_BOTTOM + 4, BOX_TOP - 4)]
    shell = prism(band(Circle(*at, 4) for at in corners), 0, height)
    shell -= prism(band(Circle(*at, 4 - _WALL) for at in corners), _FLOOR, height)
    posts, top = pico_holes(_middle(frame), _BOARD_Y), _FLOOR + _STANDOFF
    cable = (_CABLE_Y - _CABLE / 2, _CABLE_Y + _CABLE / 2)
    wires = (frame.wire_hole[1] - _NOTCH_WIDTH / 2, frame.wire_hole[1] + _NOTCH_WIDTH / 2)
    saddle = block((front + 1, front + 13), cable, (0, _FLOOR + 4))
    shell += [saddle, *(cylinder(4.6, 0, top, at) for at in posts)]
    shell -= [
        block((front + 5, front + 9), cable, (_FLOOR, _FLOOR + 2)),
        block((front, front + _WALL), cable, (_FLOOR + 4, height)),
        # This wall passes over the grommet as the box slides, and must not shear the wires.
        block((back - _WALL, back), wires, (height - _WIRE_NOTCH, height)),
        *(cylinder(_BOARD_SCREW.tap_drill + 0.1, 2, top, at) for at in posts),
        *(cylinder(_SCREW.tap_drill + 0.1, 0, _FLOOR, at) for at in _fixings(frame)),
    ]
    return Item("board box", Making.PRINTED, as_part(shell), hardware.PLASTIC)


def box(design: Design) -> Box:
    frame = Frame(design)
    floor = _END_PLAY - frame.inner_width / 2
    seat, small = floor + _FLOOR + _STANDOFF, hardware.cap_screw(_BOARD_SCREW.size, 6)
    inside = (
        Line.across().put("board box", _shell(design), floor),
        Line(Pos(_middle(frame), _BOARD_Y)).put("board", pico(), seat, 45),
        *(
            Line.across(at).put(f"board screw {number}", small, seat + PICO.thickness, 65)
            for number, at in enumerate(pico_holes(_middle(frame), _BOARD_Y), 1)
        ),
    )
    to_board = design.frame.plate_mm + _END_PLAY + _FLOOR + _STANDOFF
    screw = hardware.cap_screw(_SCREW.size, longest_screw(to_board - 1))
    screws = [
        Line.across(at).reversed.put(f"box screw {number}", screw, frame.outer_width / 2, 30)
        for number, at in enumerate(_fixings(frame), 1)
    ]
    steps = (
        Step(
            "Put the board in its box",
            "Screw the board to the four posts, its socket toward the long empty end. The screws "
            "cut their own threads.\n\n"
            "Plug in the USB cable and lead it out through the notch. Strap it to the saddle with "
            "a cable tie, so that a tug never reaches the socket.",
            labels(inside),
            (hardware.key(_BOARD_SCREW.size),),
            View(-65, 25),
            onto=(),
        ),
        Step(
            "Slide the box in",
            "Lay the sensor's wires in the notch of the back wall, and fold them into the box as "
            "it goes. The sensor plate becomes its lid. The wires are long enough to draw it out "
            "again, should you need the BOOTSEL button.",
            labels(inside),
            view=View(-130, 20),
            comes_from=offset(-60, 0, 0),
        ),
        Step(
            "Screw the box to the plain plate",
            "These screws also cut their own threads. Stop when they are snug.",
            labels(screws),
            (hardware.key(_SCREW.size),),
            View(135, 20),
        ),
    )
    fixings = tuple(hole(at, _SCREW.clearance) for at in _fixings(frame))
    return Box(fixings, (hole(frame.wire_hole, WIRE_HOLE),), (*inside, *screws), steps)
