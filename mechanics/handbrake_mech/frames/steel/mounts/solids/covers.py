"""A sensor's cover, and the screws that hold printed posts to tapped holes in its plate."""

from collections.abc import Iterable, Sequence

from build123d import Pos

from .....core.plane import Circle, Point
from .....design.sections import Design
from .....kit import hardware
from .....kit.model import Hole, Item, Making, Placement
from .....kit.placing import Line
from .....kit.shapes import Shape, as_part, band, block, cylinder, prism, upside_down
from .....kit.sheet import hole
from .....stock.fasteners import longest_screw, thread
from ...layout import Frame
from ..boards import BoardCover
from ..cover import COVER_WALL, POST_RADIUS
from ..pot import PotDrive

SCREW = thread(4)
_HEAD_ROOM = SCREW.cap_diameter + 0.6
_LAYER = 0.25  # holds at least one layer of the print


def post_screw(design: Design, height: float) -> tuple[float, float]:
    """The length of a screw sunk in a post, and the level of its seat. It ends in the plate."""
    in_plate = design.frame.plate_mm - 0.1
    length = longest_screw(height - 2 + in_plate)
    return length, length - in_plate


def post_screws(
    design: Design, name: str, posts: Sequence[Point], height: float, away: float
) -> tuple[Placement, ...]:
    length, seat = post_screw(design, height)
    screw, level = hardware.cap_screw(SCREW.size, length), Frame(design).outer_width / 2 + seat
    return tuple(
        Line.across(at).put(f"{name} screw {number}", screw, level, away)
        for number, at in enumerate(posts, 1)
    )


def counterbore(height: float, sunk: float, slide: float = 0) -> Shape:
    """The hollow for a screw whose head goes in from the bed, and can slide this far along x.

    A plain seat would be printed in the air. So one layer bridges either side of the hole, and
    the next bridges across those two.
    """
    half = SCREW.clearance / 2
    head, shank = (
        band(Circle(x, 0, radius) for x in (-slide, slide)) for radius in (_HEAD_ROOM / 2, half)
    )
    slot = block((-_HEAD_ROOM, _HEAD_ROOM), (-half, half), (sunk, sunk + _LAYER))
    square = block((-half - slide, half + slide), (-half, half), (sunk, sunk + 2 * _LAYER))
    pocket = prism(head, 0, sunk) + (slot & prism(head, sunk, sunk + _LAYER))
    return pocket + square + prism(shank, sunk, height)


def tapped(posts: Iterable[Point]) -> tuple[Hole, ...]:
    return tuple(hole(at, SCREW.tap_drill, f"tap M{SCREW.size:g}") for at in posts)


def cover(name: str, drive: PotDrive | BoardCover, fittings: Sequence[Shape] = ()) -> Item:
    """Printed on its roof. Fittings are given at their levels from the plate."""
    roof = float(drive.roof_level)
    top = roof + COVER_WALL
    body = prism(band(drive.outside), 0, top) - prism(band(drive.inside), 0, roof)
    body += [*fittings, *(cylinder(2 * POST_RADIUS, 0, top, at) for at in drive.pillars)]
    hollow = counterbore(top, top - post_screw(drive.design, roof)[1])
    printed = upside_down(Pos(0, 0, -top) * body) - [Pos(x, -y) * hollow for x, y in drive.pillars]
    return Item(name, Making.PRINTED, as_part(printed), hardware.PLASTIC)


def covered(drive: PotDrive | BoardCover, item: Item) -> tuple[Placement, ...]:
    """The cover in its place, and then its screws."""
    roof = float(drive.roof_level)
    top = drive.frame.outer_width / 2 + roof + COVER_WALL
    screws = post_screws(drive.design, "cover", drive.pillars, roof, 100)
    return Line.across().reversed.put(item.name, item, -top, -50), *screws
