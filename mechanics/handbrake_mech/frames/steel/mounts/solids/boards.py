"""Hold a sensor's board by its corners, in the roof of its cover."""

from dataclasses import dataclass
from functools import lru_cache

from build123d import Plane, Pos

from .....core.plane import Point
from .....kit import hardware
from .....kit.model import Item, Making, Placement, Step, View
from .....kit.placing import Line, labels, offset
from .....kit.shapes import Shape, as_part, block
from .....kit.unit import FROM_SENSOR_SIDE
from ..boards import BOARD_THICKNESS, CHIP_HEIGHT, GUIDE, BoardCover
from . import covers

_PAD = 2.5  # under each corner of the board
SUPPLIES = (
    (hardware.supply("wire", "stranded copper", "0.14 mm², 4 colours, 250 long"), 4),
    (hardware.supply("epoxy glue", "two-part"), 1),
)


@dataclass(frozen=True)
class Mounting:
    placements: tuple[Placement, ...]
    steps: tuple[Step, ...]


def _rectangle(cover: BoardCover, beyond: float, levels: Point) -> Shape:
    (left, bottom), *_, (right, top) = cover.board_corners
    return block((left - beyond, right + beyond), (bottom - beyond, top + beyond), levels)


@lru_cache(maxsize=4)
def breakout(cover: BoardCover, name: str, chip: Point, note: str, colour: str) -> Item:
    """Its chip is at the origin, and stands on z = 0."""
    (x, y), (length, width) = chip, cover.board_size
    sheet = Pos(0, 0, -BOARD_THICKNESS) * _rectangle(cover, 0, (0, BOARD_THICKNESS))
    body = sheet.mirror(Plane.XZ) + block((-x / 2, x / 2), (-y / 2, y / 2), (0, CHIP_HEIGHT))
    size = f"{length:g}×{width:g}, without pin headers"
    return Item(name, Making.BOUGHT, as_part(body), "", size=size, note=note, colour=colour)


@lru_cache(maxsize=4)
def _cover(cover: BoardCover) -> Item:
    face, middle = float(cover.board_level), cover.board_centre
    play = cover.design.print.clearance_mm / 2
    pocket = _rectangle(cover, play, (face, face + BOARD_THICKNESS))
    corners = []
    for corner in cover.board_corners:
        x, y = (
            (at - _PAD, at + GUIDE) if at > mid else (at - GUIDE, at + _PAD)
            for at, mid in zip(corner, middle, strict=True)
        )
        corners.append(block(x, y, (face, cover.roof_level)) - pocket)
    return covers.cover("sensor cover", cover, corners)


def mounted(cover: BoardCover, board: Item, soldering: str, closing: str) -> Mounting:
    level = cover.frame.outer_width / 2 + cover.board_level
    held = Line.across().reversed.put(board.name, board, -level, 35)
    shell, *screws = covers.covered(cover, _cover(cover))
    both = labels((shell, held))
    steps = (
        Step(
            f"Put the {board.name} in its cover",
            f"{soldering}\n\nGlue it into the four corners with epoxy, its chip facing out of the "
            "cover, and press it down on all four.",
            both,
            ("soldering iron",),
            View(125, 25),
            onto=(),
        ),
        Step(
            "Put on the cover",
            closing,
            both,
            view=FROM_SENSOR_SIDE,
            comes_from=offset(0, 0, 60),
        ),
        Step(
            "Screw the cover down",
            "See that no wire is pinched under its edge, or lies on the pivot.",
            labels(screws),
            (hardware.key(covers.SCREW.size),),
            FROM_SENSOR_SIDE,
        ),
    )
    return Mounting((shell, held, *screws), steps)
