"""A magnet in a cap on the pivot's nut, and the AS5600 that faces it."""

from functools import lru_cache

from .....design.sections import Design
from .....kit import hardware
from .....kit.model import Item, Making, Step, View
from .....kit.placing import Line, labels
from .....kit.shapes import as_part, cylinder, hexagon, prism
from .....kit.unit import Stage, Unit
from .....sensors.as5600.solids import magnet_disc
from ..boards import MagnetCover
from . import covers
from .boards import SUPPLIES, breakout, mounted

_OFF_THE_BEARING = 1.0
_SOIC_8 = (4.9, 3.9)


@lru_cache(maxsize=4)
def _cap(design: Design) -> Item:
    """Printed on the magnet's face. It rests on the nut, which sets the gap."""
    cover, magnet, play = MagnetCover(design), design.as5600, design.print.clearance_mm
    pivot, shoulder = cover.frame.pivot, cover.magnet_level - cover.frame.pivot_nut_face
    tip = cover.magnet_level - cover.frame.pivot_tip(cover.tail)
    top = shoulder + pivot.nut - _OFF_THE_BEARING
    body = cylinder(2 * cover.cap_radius, 0, top) - [
        cylinder(magnet.magnet_diameter_mm + play, 0, magnet.magnet_thickness_mm),
        cylinder(pivot.clearance + play, tip - 1, shoulder),
        prism(hexagon(pivot.flats + play), shoulder, top),
    ]
    return Item("magnet cap", Making.PRINTED, as_part(body), hardware.PLASTIC)


def as5600_unit(design: Design, at_deg: float) -> Unit:
    cover, line = MagnetCover(design), Line.across(turned_deg=at_deg).reversed
    face = cover.frame.outer_width / 2 + cover.magnet_level
    turning = (
        line.put("magnet cap", _cap(design), -face, -25),
        line.put("magnet", magnet_disc(design), -face, -45),
    )
    gluing = Step(
        "Glue the magnet to the pivot",
        "Degrease the pivot's nut. Put a little epoxy in the cap's hexagon and push it on until "
        "it stops, keeping the glue off the bearing. Glue the magnet in flush, turned any way "
        "round. Any play here is play in the brake, so let it set.",
        labels(turning),
        view=View(-40, 20, close_on=("pivot bearing, sensor side",)),
    )
    note = "Boards differ: measure yours, and where its chip is, into [as5600] in the design file."
    board = mounted(
        cover,
        breakout(cover, "AS5600 board", _SOIC_8, note, "#3f7fc4"),
        "Solder wires of four colours to VCC, GND, SDA and SCL from the back, and link DIR to "
        "GND. Trim the joints flat." + _which_way(design),
        "Pass the four wires through the hole in the plate. The chip now faces the magnet, "
        f"{design.as5600.gap_mm:g} mm away.",
    )
    return Unit(
        cover.footprint,
        (*turning, *board.placements),
        {Stage.OUTSIDE: (gluing, *board.steps)},
        sensor_holes=covers.tapped(cover.pillars),
        pivot_tail=float(cover.tail),
        supplies=SUPPLIES,
    )


def _which_way(design: Design) -> str:
    """Seen from the chip's side, the cover may want the mirror image of the builder's board."""
    board = design.as5600
    if not (board.chip_along_mm or board.chip_across_mm):
        return ""
    return " Turn the board so that its chip lies as in the picture, on the pivot's axis."
