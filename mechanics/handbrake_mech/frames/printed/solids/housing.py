"""The two halves of the housing. Each is modelled upward from its outer face, which is z = 0."""

from functools import lru_cache

from build123d import Axis, Face, Location, Pos, Rot

from ....checks.preload import most_preload
from ....core.plane import Circle, Point, on_handle
from ....design.sections import Design
from ....kit.model import Item
from ....kit.shapes import Shape, band, block, cylinder, hexagon, polygon, prism
from ....stock.electronics import PICO
from .. import layout
from ..layout import (
    BEARING,
    BLOCK,
    CASE_BOSS,
    DOME,
    FLOOR,
    FOOT_HEIGHT,
    FRONT,
    M8,
    OUTSIDE,
    PICO_Y,
    ROD,
    SIDE_BOSS,
    WALL,
    WIRES_Y,
    Housing,
    Stops,
)
from . import fits
from .fits import LEFT, RIGHT, at, disc, hole, link, loose, push_fit, rectangle, tight

PLATE = OUTSIDE - layout.INSIDE
PAD = OUTSIDE - layout.BEARING_SIDE  # the plate's thickness round the bearing
RIB = 6.0  # and round each stop
SPIGOT, SPIGOT_HEIGHT = 12.0, 3.0  # a hexagon round each side hole lines the halves up
_BEVEL = 1.5
_GUSSET, _GUSSET_TOP = 5.0, 8.0
_GILL = 4.5  # too narrow for a finger
_FAR = 200.0


def adjuster_stop(design: Design) -> float:
    """The preload at which the adjuster's head meets the housing: the most that is safe."""
    most = most_preload(design)
    return min(design.spring.preload_mm, layout.PRELOAD_ROOM) if most is None else most


def on_screw(housing: Housing, level: float = 0.0) -> Location:
    """Its z runs back along the adjuster from the slack spring's seat, and its x is across."""
    x, y = map(float, housing.strut.linkage.anchor)
    return Pos(x, y, level) * Rot(0, 0, -float(housing.strut.slope_deg)) * Rot(0, 90, 0)


def _outline(housing: Housing, inset: float, floor: float) -> Face:
    """The dome, the roof over the spring and the tail, less a wall of this thickness."""
    strut, rear = housing.strut, housing.rear - inset
    roof = housing.roof - inset
    dome = disc((0, 0), DOME - inset) & rectangle((FRONT + inset, _FAR), (0, _FAR))
    eaves = strut.on_screw(-24.0, roof)
    under_roof = [(FRONT + inset, 0), (FRONT + inset, floor), (rear, floor), (rear, 0)]
    under_roof += [strut.on_screw(0.0), eaves, strut.on_screw(-75.0, roof)]
    tail = [
        Circle(*strut.on_screw(-24.0, roof - 3), 3),
        Circle(*housing.tail_screw, CASE_BOSS - inset),
        Circle(rear - 3, -3, 3),
    ]
    return (dome + polygon(under_roof) + band(tail)).face()


def _shell(housing: Housing) -> Shape:
    """The walls and the feet. The gussets of the feet are a part of the side."""
    front, rear = housing.ends
    top = FLOOR + FOOT_HEIGHT
    feet = rectangle((front, rear), (FLOOR, top))
    gussets = [
        polygon([(end, top), (wall, top), (wall, _GUSSET_TOP)][::way])
        for end, wall, way in ((front, FRONT, 1), (rear, housing.rear, -1))
    ]
    walls = (_outline(housing, 0.0, FLOOR) + feet).face()
    side = prism((walls + gussets).face(), 0, _GUSSET)
    side = side.chamfer(_BEVEL, None, side.faces().sort_by(Axis.Z)[0].edges())
    return side + prism(walls, _GUSSET, OUTSIDE)


def _hollow(design: Design, housing: Housing) -> Shape:
    """What is cut out of the shell: everything inside the walls but the posts and the pads."""
    strut, stops = housing.strut, Stops(design)
    block_corners = [(BLOCK[0], -layout.BLOCK_BELOW), (40, -layout.BLOCK_BELOW), (40, 30)]
    front_hole, rear_hole = housing.side_holes
    full_height = [
        *(disc(screw, CASE_BOSS) for screw in housing.case_screws),
        polygon(strut.on_screw(*corner) for corner in (*block_corners, (BLOCK[0], 30))),
        # The two corners that the feet grow from.
        band([Circle(*front_hole, SIDE_BOSS), *(Circle(x, FLOOR, 1) for x in (FRONT, -57))]),
        rectangle((FRONT, front_hole[0]), (FLOOR, front_hole[1] + 5)),
        link(rear_hole, (rear_hole[0], FLOOR), SIDE_BOSS),
        rectangle((rear_hole[0], housing.rear), (FLOOR, rear_hole[1] + 5)),
    ]
    inside = _outline(housing, WALL, FLOOR + layout.FLOOR_WALL) - full_height
    hollow = prism(max(inside.faces(), key=lambda face: face.area), PLATE, OUTSIDE)

    post_top = OUTSIDE - design.printed.bumper_height_mm / 2 + layout.NIP
    pad = polygon([(23, FLOOR), (16, 7), (7, 16), (-7, 16), (-16, 7), (-23, FLOOR)])
    beyond_rest = stops.rest[0] - 9, stops.rest[1] + 8
    pico_front, pico_rear = housing.pico
    ledge, edge = (PICO_Y - 3, PICO_Y + 4), OUTSIDE - PICO.width / 2 + 2
    kept = [
        prism(pad, 0, PAD),
        cylinder(23, 0, RIB, stops.rest),
        prism(link((0, 0), stops.full, 12, 12), 0, RIB),
        prism(link(stops.rest, beyond_rest, stops.post, 6), 0, post_top),
        cylinder(2 * stops.post, 0, post_top, stops.full),
        block((pico_front - 3, pico_front + 5), ledge, (0, edge)),
        block((pico_rear - 4, housing.rear), ledge, (0, edge)),
    ]
    if not design.has_gears:
        kept += [prism(link((0, 0), peg, 7), 0, PAD) for peg in layout.cover_pegs(design)]
    return hollow - kept


def _openings(design: Design, housing: Housing) -> list[Shape]:
    """Everything else that both halves have cut out of them."""
    stops, strut = Stops(design), housing.strut
    slot = [(0, 0), *(on_handle(0.0, 150.0, end) for end in housing.slot_deg[::-1])]
    slot_floor = OUTSIDE - layout.SLOT_SIDE
    pocket_floor = PAD - BEARING.width + layout.NIP
    m8, rod_end = loose(design, M8.size) + 0.2, OUTSIDE - layout.LONG_ROD / 2 - 0.2
    nut = layout.NUT_FACE - M8.lock_nut - 0.3, layout.NUT_FACE
    screw_line = on_screw(housing, OUTSIDE)
    pico_front, pico_rear = housing.pico
    board = PICO_Y, PICO_Y + loose(design, PICO.thickness) - 0.1
    plug = PICO_Y + 2.35
    tie = housing.rear + 5, FLOOR + FOOT_HEIGHT + 7
    return [
        prism((polygon(slot) - disc((0, 0), DOME - 10)).face(), slot_floor, OUTSIDE),
        prism(push_fit(design, BEARING.outer), pocket_floor, PAD),
        cylinder(BEARING.outer - 4, 0, PAD),  # only the outer ring touches the housing
        *(hole(push_fit(design, ROD), stop, rod_end, OUTSIDE) for stop in (stops.rest, stops.full)),
        *(cylinder(m8, 0, OUTSIDE, point) for point in housing.side_holes),
        *(
            Pos(float(x), FLOOR, OUTSIDE) * Rot(-90, 0, 0) * cylinder(m8, 0, FOOT_HEIGHT)
            for x in housing.feet
        ),
        screw_line * cylinder(m8, 0, 40),
        screw_line * prism(hexagon(loose(design, M8.flats)), *nut),
        screw_line * cylinder(layout.M8_HEAD + 0.8, layout.M8_LENGTH - adjuster_stop(design), 45),
        block(
            (pico_front - 0.3, pico_rear + 0.1), board, (OUTSIDE - PICO.width / 2 - 0.1, OUTSIDE)
        ),
        block((pico_rear, housing.rear), (plug - 4.3, plug + 4.3), (OUTSIDE - 6.5, OUTSIDE)),
        prism(link(tie, (tie[0] + 4, tie[1]), 1.5), 0, _GUSSET),  # for the cable's tie
        *(
            prism(link(strut.on_screw(x - 4, -7), strut.on_screw(x + 4, 7), _GILL / 2), 0, PLATE)
            for x in range(-55, -14, 10)
        ),
    ]


def _for_the_cover(design: Design) -> list[Shape]:
    """The AS5600's cover fits on either side: two holes for its pegs, and one for its wires."""
    pegs = [hole(push_fit(design, ROD), peg, 0, PAD) for peg in layout.cover_pegs(design)]
    return [cylinder(5, 0, PAD, (0, WIRES_Y)), *pegs]


def _spigots(design: Design, housing: Housing) -> list[tuple[Point, float]]:
    """Each one's place, and the height of what goes on it before the left half does."""
    front, rear = housing.side_holes
    return [(front, layout.HOLDER_HEIGHT * design.has_gears), (rear, 0.0)]


@lru_cache(maxsize=2)
def halves(design: Design) -> dict[str, Item]:
    housing = Housing(design)
    openings = _openings(design, housing) + ([] if design.has_gears else _for_the_cover(design))
    both = _shell(housing) - _hollow(design, housing) - openings
    depth, m8 = OUTSIDE - layout.WEB, loose(design, M8.size) + 0.2

    turn = float(housing.on_bed[1])
    square_on_bed = Rot(0, 0, -turn)  # so that the bridges run along the printer's axes

    nut_pocket = square_on_bed * fits.screw_pocket(design, depth, OUTSIDE, layout.T_NUT)
    right = both - [at(screw, nut_pocket) for screw in housing.case_screws]
    spigots = [
        at(point, prism(hexagon(SPIGOT), OUTSIDE, top) - cylinder(m8, 0, top))
        for point, held in _spigots(design, housing)
        for top in [OUTSIDE + held + SPIGOT_HEIGHT]
    ]
    fence = block((-38, 30), (WIRES_Y + 3, WIRES_Y + 4.6), (PLATE, PAD + 8))
    right += [*spigots, fence]

    head_pocket = square_on_bed * fits.screw_pocket(design, depth, OUTSIDE)
    cuts = [at(screw, head_pocket) for screw in housing.case_screws]
    for point, held in _spigots(design, housing):
        socket = hexagon(tight(design, SPIGOT) + 0.1)
        cuts.append(hole(socket, point, OUTSIDE - held - SPIGOT_HEIGHT - 0.5, OUTSIDE))
        if held:
            cuts.append(cylinder(2 * SIDE_BOSS + 0.6, OUTSIDE - held, OUTSIDE, point))
    left = both - cuts

    return {
        side: fits.printed(
            f"{side} housing",
            fits.as_printed(shape, side, bed_turn(side, turn)),
            fits.DARK,
            "It lies askew, to fit the bed.",
        )
        for side, shape in ((RIGHT, right), (LEFT, left))
    }


def bed_turn(side: str, turn_deg: float) -> float:
    return turn_deg if side == RIGHT else -turn_deg
