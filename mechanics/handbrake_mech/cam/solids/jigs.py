"""Cut jigs, which place the drilled holes that the feel depends on.

A hole that is punched through paper may be 0.3 mm off, which changes the force by 5%.
"""

from functools import lru_cache

from build123d import Face

from ...design.sections import Design
from ...kit import hardware
from ...kit.model import Hole, Item, Making
from ...kit.shapes import band, polygon
from ...kit.sheet import hole, pierced
from ..layout import CamDrive
from .parts import rocker

_MARGIN = 12.0  # beyond the last hole


def _jig(design: Design, part: str, outline: Face, holes: tuple[Hole, ...]) -> Item:
    # A laser cuts no hole that is smaller than the sheet is thick.
    plate = design.frame.plate_mm
    thick = plate if plate <= min(one.diameter_mm for one in holes) else 3.0
    note = f"A tool: it guides the drill in the {part}. Have it cut as exactly as the cam."
    solid = pierced(outline, holes, thick)
    return Item(
        f"drilling jig for the {part}",
        Making.CUT,
        solid,
        hardware.STEEL,
        thickness_mm=thick,
        note=note,
    )


@lru_cache(maxsize=4)
def jigs(design: Design) -> tuple[Item, Item]:
    """For the handle and for the rocker. Each has the edges of its part, to line it up."""
    drive, half = CamDrive(design), design.handle.bar_width_mm / 2
    bottom, top = -drive.frame.bar_tail, drive.screws[1][1] + _MARGIN
    strip = polygon([(-half, bottom), (half, bottom), (half, top), (-half, top)])
    in_bar = (
        hole((0, 0), drive.frame.pivot.size),
        *(hole(at, drive.screw.tap_drill) for at in drive.screws),
    )
    return (
        _jig(design, "handle", strip, in_bar),
        _jig(design, "rocker", band(drive.rocker_circles), rocker(design).drilled),
    )
